// The module in Wasm's text format, with its checks marked.

import { StreamLanguage } from "@codemirror/language";
import { wast } from "@codemirror/legacy-modes/mode/wast";
import type { WasmText } from "poolc/inspect";
import { button, checkbox, html, plural } from "../ui/dom";
import { Listing, type Line } from "./listing";
import type { Context, View } from "./view";

const language = StreamLanguage.define(wast);

function linesOf({ text, functions, sites }: WasmText, withLibrary: boolean): Line[] {
  const lines: Line[] = text.split("\n").map((line, at) => ({ text: line, number: at + 1, range: null }));
  for (const { line, range } of functions) lines[line - 1].range = range;
  for (const { line, range, check } of sites) {
    const site = lines[line - 1];
    site.range = range;
    if (!check) continue;
    site.class = "check-line";
    site.text += `  ;; ${check} check${range ? `, line ${range.line}` : ""}`;
  }
  if (withLibrary) return lines;
  // The program's own code may be inlined into a function of the library.
  const shown = functions.map(({ library, line, end_line }) => ({ library, body: lines.slice(line - 1, end_line) }));
  const own = shown.filter(({ library }) => !library);
  return (own.length > 0 ? own : shown.filter(({ body }) => body.some(({ range }) => range))).flatMap(
    ({ body }) => body,
  );
}

export function createView({ compiler, editor, redraw }: Context): View {
  const listing = new Listing(editor, "The Wasm text");
  const whole = checkbox("Show the whole module", redraw);
  const count = html("span", { class: "muted grow" });
  const isCheck = (line: Line): boolean => line.class !== undefined;
  const next = button("Next check", () => listing.selectNext(isCheck));
  const toolbar = html("div", { class: "toolbar" }, count, next, whole.label);
  return {
    element: html("div", { class: "view" }, toolbar, listing.element),
    async draw({ files, options }) {
      const module = await compiler.call("wasmText", files, options);
      if (!module) return;
      const lines = linesOf(module, whole.input.checked);
      const checks = lines.filter(isCheck).length;
      count.textContent = `${plural(lines.length, "line")}, ${checks} marked as checks`;
      next.disabled = checks === 0;
      listing.setLines(lines, language);
    },
    follow: (place) => listing.follow(place),
  };
}
