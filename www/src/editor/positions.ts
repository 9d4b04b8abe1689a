// Between the compiler's places and CodeMirror's offsets, which count UTF-16 units.

import type { Text } from "@codemirror/state";
import type { Place, Range } from "poolc/inspect";

function offsetOf(doc: Text, lineNumber: number, column: number): number {
  if (lineNumber > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(1, lineNumber));
  let offset = 0;
  for (let at = 1; at < column && offset < text.length; at++)
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return from + offset;
}

export function spanOf(doc: Text, range: Range): { from: number; to: number } {
  const from = offsetOf(doc, range.line, range.column);
  return { from, to: Math.max(from, offsetOf(doc, range.end_line, range.end_column)) };
}

export function placeOf(doc: Text, file: string, offset: number): Place {
  const { number, from, text } = doc.lineAt(offset);
  return { file, line: number, column: [...text.slice(0, offset - from)].length + 1 };
}
