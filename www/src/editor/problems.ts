// Errors and warnings: underlined, listed and counted.

import type { Diagnostic } from "poolc";
import type { Analyser } from "../compiler/analyser";
import { rangeOf } from "../compiler/ranges";
import { button, byId, html, plural, prose, setChildren } from "../ui/dom";
import type { Editor } from "./editor";

function item(diagnostic: Diagnostic, editor: Editor): HTMLElement {
  const range = rangeOf(diagnostic);
  const label = html(
    "span",
    {},
    html("b", { class: diagnostic.severity }, `${diagnostic.severity}[${diagnostic.code}] `),
    range && html("span", { class: "muted" }, `${range.file}:${range.line}:${range.column} `),
    ...prose(diagnostic.message),
    diagnostic.hint && html("span", { class: "muted hint" }, " Hint: ", ...prose(diagnostic.hint)),
  );
  return html(
    "li",
    {},
    button(label, () => range && editor.goTo(range), { class: "row" }),
  );
}

export function showProblems(analyser: Analyser, editor: Editor): void {
  const verdict = byId("verdict");
  analyser.problems.watch((problems) => {
    const diagnostics = typeof problems === "string" ? [] : problems;
    editor.underline(diagnostics);
    setChildren(byId("problems"), ...diagnostics.map((diagnostic) => item(diagnostic, editor)));

    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    const warnings = diagnostics.length - errors;
    const counts = [errors ? plural(errors, "error") : "No errors", ...(warnings ? [plural(warnings, "warning")] : [])];
    const text = typeof problems === "string" ? `Not checked: ${problems}` : counts.join(", ");
    // A screen reader would repeat it after every key.
    if (verdict.textContent !== text) verdict.textContent = text;
    verdict.className = errors || typeof problems === "string" ? "error" : "success";
  });
}
