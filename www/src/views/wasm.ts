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
  for (const [at, { line, range, check }] of sites.entries()) {
    const site = lines[line - 1];
    site.range = range;
    if (!check) continue;
    const before = sites[at - 1] as (typeof sites)[number] | undefined;
    const continues = before?.line === line - 1 && before.check === check && before.range?.line === range?.line;
    site.class = continues ? "check-line" : "check-line check-start";
    if (!continues) site.text += `  ;; ${check} check, ${range ? `line ${range.line}` : "in the C library"}`;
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
  const whole = checkbox("Whole module", redraw);
  const count = html("span", { class: "muted grow" });
  const isCheck = (line: Line): boolean =>
    Boolean(line.class?.includes("check-start") && (line.range || whole.input.checked));
  const next = button("Next check", () => listing.selectNext(isCheck));
  const toolbar = html("div", { class: "toolbar" }, count, next, whole.label);
  return {
    element: html("div", { class: "view" }, toolbar, listing.element),
    async draw({ files, options }) {
      const module = await compiler.call("wasmText", files, options);
      if (!module) return;
      const lines = linesOf(module, whole.input.checked);
      const checks = lines.filter(isCheck).length;
      count.textContent = `${plural(checks, "check")} in ${plural(lines.length, "line")}`;
      next.disabled = checks === 0;
      listing.setLines(lines, language);
    },
    follow: (place) => listing.follow(place),
  };
}
