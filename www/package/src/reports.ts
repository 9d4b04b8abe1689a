// The diagnostics that the package makes without the compiler.

import type { Diagnostic, Note } from "./types.js";

/** Chromium and Safari throw a RangeError, and Firefox an InternalError. */
export function isStackOverflow(error: Error): boolean {
  return /call stack|too much recursion/i.test(error.message);
}

/** Reads what a module writes by itself: two lines, and under exact checks its notes. */
export function parseReport(report: string): Diagnostic {
  const [body, frames = ""] = report.split("\nnote: the call stack, innermost first");
  const [first, ...notes] = body.split("\nnote: ").map((part) => parseNote(part, "\n --> "));
  const title = /^error\[(.*?)\]: (.*)$/.exec(first.message);
  if (!title || first.file === null) return placeless("trap", report);
  const call_stack = frames
    .split("\n  ")
    .slice(1)
    .map((frame) => parseNote(frame, " at "));
  return { ...placeless(title[1], ""), ...first, message: title[2], notes, call_stack, rendered: report };
}

const nowhere = { file: null, line: null, column: null, end_line: null, end_column: null };

function parseNote(text: string, separator: string): Note {
  const parts = new RegExp(`^(.*?)${separator}(.*):(\\d+):(\\d+)$`).exec(text);
  if (!parts) return { message: text, ...nowhere };
  const [line, column] = parts.slice(3).map(Number);
  return { message: parts[1], file: parts[2], line, column, end_line: line, end_column: column };
}

export function placeless(code: string, message: string): Diagnostic {
  const details = { expected: null, actual: null, hint: null, notes: [], call_stack: [] };
  return { severity: "error", code, message, ...nowhere, ...details, rendered: `error[${code}]: ${message}` };
}
