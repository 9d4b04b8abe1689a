// What a view is, and how it points at the source.

import type { Place, Range } from "poolc/inspect";
import type { Analysis } from "../compiler/analyser";
import type { CompilerClient } from "../compiler/client";
import type { Editor } from "../editor/editor";
import type { Project } from "../project/project";

export interface Context {
  compiler: CompilerClient;
  editor: Editor;
  project(): Project;
  change(changes: Partial<Project>): void;
  /** Asks for `draw` to be called again. */
  redraw(): void;
}

export interface View {
  element: HTMLElement;
  /** Shows a program that has no errors. Calls never overlap. */
  draw(analysis: Analysis): Promise<void>;
  /** Takes the place of `draw` for a program that has errors, in a view that can show one. */
  drawDespiteErrors?(): Promise<void>;
  /** Called after either, if the view is still in sight and the source is unchanged. */
  markSource?(): void;
  /** Called after `draw`, and when the cursor moves in the source. */
  follow?(place: Place): void;
}

export function previewSource(editor: Editor, ranges: Range[], colour = ""): void {
  editor.mark(
    "hovered",
    ranges.map((range) => ({ range, class: `linked ${colour}` })),
  );
}

export function selectSource(editor: Editor, ranges: Range[], colour = ""): void {
  editor.mark(
    "linked",
    ranges.map((range) => ({ range, class: `linked ${colour}` })),
  );
  const first = ranges.find(({ file }) => file === editor.file.value) ?? ranges.at(0);
  if (first) editor.reveal(first);
}

/** Hovering over the element or focusing it marks the ranges, and a click scrolls to them too. */
export function tieToSource(element: Element, editor: Editor, ranges: Range[], colour = ""): void {
  for (const type of ["mouseenter", "focusin"])
    element.addEventListener(type, () => previewSource(editor, ranges, colour));
  for (const type of ["mouseleave", "focusout"]) element.addEventListener(type, () => previewSource(editor, []));
  element.addEventListener("click", () => selectSource(editor, ranges, colour));
}

/** Scrolls a container, but never the page, until an element is in sight. */
export function scrollWithin(container: Element, element: Element): void {
  const outer = container.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    container.scrollTop += inner.top - outer.top - outer.height / 3;
}
