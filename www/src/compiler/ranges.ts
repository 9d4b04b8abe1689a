// Places in the source, as the compiler counts them: from 1, and in code points.

import type { Note, SourceFile } from "poolc";
import type { Place, Range } from "poolc/inspect";

export function rangeOf({ file, line, column, end_line, end_column }: Note): Range | null {
  if (file === null || line === null || column === null) return null;
  return { file, line, column, end_line: end_line ?? line, end_column: end_column ?? column };
}

/** A cursor at either end counts as inside. */
export function contains(range: Range, { file, line, column }: Place): boolean {
  const isAfterStart = line > range.line || (line === range.line && column >= range.column);
  const isBeforeEnd = line < range.end_line || (line === range.end_line && column <= range.end_column);
  return file === range.file && isAfterStart && isBeforeEnd;
}

export function startsOnLine(range: Range | null, place: Place): boolean {
  return range?.file === place.file && range.line === place.line;
}

/** Orders nested ranges, the innermost first. */
export function bySize(a: Range, b: Range): number {
  return a.end_line - a.line - (b.end_line - b.line) || a.end_column - a.column - (b.end_column - b.column);
}

/** Yields a function that quotes a range, as far as the end of its first line. */
export function quoter(files: SourceFile[]): (range: Range) => string {
  const lines = new Map(files.map(({ name, text }) => [name, text.split(/\r\n?|\n/)]));
  return ({ file, line, column, end_line, end_column }) =>
    [...(lines.get(file)?.[line - 1] ?? "")].slice(column - 1, end_line === line ? end_column - 1 : undefined).join("");
}

/** Whether the text of a pointer is a variable. */
export function isName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text) && text !== "NULL" && text !== "Uninit";
}
