// The notes and the call stack of a diagnostic, each with a link to its place.

import type { Diagnostic, Note } from "poolc";
import { rangeOf } from "../compiler/ranges";
import type { Editor } from "../editor/editor";
import { button, html, prose } from "./dom";

export function placeLink(note: Note, editor: Editor): HTMLElement | null {
  const range = rangeOf(note);
  return range && button(`${range.file}:${range.line}:${range.column}`, () => editor.goTo(range), { class: "link" });
}

export function noteList({ notes, call_stack }: Diagnostic, editor: Editor): HTMLElement | null {
  const frames = call_stack.map((frame, depth) => ({
    ...frame,
    message: frame.file === null ? frame.message : `${depth === 0 ? "in" : "called from"} \`${frame.message}\``,
  }));
  const items = [...notes, ...frames].map((note) =>
    html("li", {}, ...prose(note.message), " ", placeLink(note, editor)),
  );
  return items.length > 0 ? html("ol", { class: "notes", "aria-label": "Notes" }, ...items) : null;
}
