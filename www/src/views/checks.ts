// Which run-time checks were kept, and which removed.

import type { Check, CheckKind } from "poolc/inspect";
import { quoter, startsOnLine } from "../compiler/ranges";
import { button, html, plural, setChildren } from "../ui/dom";
import { scrollWithin, tieToSource, type Context, type View } from "./view";

const meanings: Record<CheckKind, string> = {
  uninit: "the pointer is not null",
  "pool-bounds": "the address is in its pool",
  alignment: "the slot has the right type",
  index: "the index is in its array",
  block: "the whole block is in its pool",
  "function-set": "the function is in its set",
  divisor: "the divisor is not 0",
  "object-bounds": "the access is in its object",
  liveness: "the object still exists",
};

export function createView({ compiler, editor }: Context): View {
  const summary = html("div", { class: "toolbar" });
  const body = html("tbody");
  const headings = ["Place", "Code", "Tests that", "Result"].map((text) => html("th", { scope: "col" }, text));
  const table = html("table", { class: "checks" }, html("thead", {}, html("tr", {}, ...headings)), body);
  const scroller = html("div", { class: "scroller" }, table);
  let rows: { check: Check; element: HTMLElement }[] = [];

  return {
    element: html("div", { class: "view" }, summary, scroller),
    async draw({ files, options }) {
      const checks = (await compiler.call("checks", files, options)) ?? [];
      const quote = quoter(files);
      rows = checks.map((check) => {
        const { range, kind, kept } = check;
        const place = `${files.length > 1 ? `${range.file}:` : ""}${range.line}:${range.column}`;
        const result = kept ? "kept" : "removed";
        const cells = [
          // Its click reaches the row.
          button(place, () => undefined, { class: "link" }),
          html("code", {}, quote(range)),
          html("span", { title: kind }, meanings[kind]),
          html("span", { class: `badge ${result}` }, result),
        ];
        const element = html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));
        tieToSource(element, editor, [range]);
        return { check, element };
      });
      body.replaceChildren(...rows.map(({ element }) => element));
      table.hidden = checks.length === 0;

      const kept = checks.filter((check) => check.kept).length;
      const none = "Your code has no checks of its own.";
      const counts = `${plural(checks.length, "check")} in your code: ${kept} kept, ${checks.length - kept} removed.`;
      const note =
        options.checks === "none"
          ? "This build checks no pointers."
          : "A check counts as kept if any copy is left, even outside its loop.";
      setChildren(summary, html("b", {}, checks.length ? counts : none), html("span", { class: "muted" }, note));
    },
    follow(place) {
      for (const { check, element } of rows) element.classList.toggle("current", startsOnLine(check.range, place));
      const first = body.querySelector(".current");
      if (first) scrollWithin(scroller, first);
    },
  };
}
