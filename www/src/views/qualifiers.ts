// Qualifier checks: each report with its path from source to sink, and the names in their qualifiers' colours.

import type { Diagnostic } from "poolc";
import type { QualifierCheck, Qualifiers } from "poolc/inspect";
import { rangeOf } from "../compiler/ranges";
import type { Editor } from "../editor/editor";
import type { Mark } from "../editor/marks";
import { isLattice, programFiles, qualifierChecks } from "../project/project";
import { checkbox, html, plural, prose, setChildren } from "../ui/dom";
import { noteList, placeLink } from "../ui/notes";
import { colourMarks, legend } from "./qualifier-colours";
import type { Context, View } from "./view";

const meanings: Record<QualifierCheck, string> = {
  taint: "Arguments, the environment or input reaching a format string",
  files: "Use after close, the wrong mode, or an unchecked fopen",
  locks: "A mutex that is locked or unlocked twice",
  restrict: "A restrict pointer whose object is reached another way",
  const: "Parameters that could be const",
};

const nothing: Qualifiers = { diagnostics: [], colours: [] };

function reportItem(report: Diagnostic, editor: Editor): HTMLElement {
  const label = html("b", { class: report.severity }, `${report.severity}[${report.code}]: `);
  return html(
    "li",
    {},
    html("p", {}, label, ...prose(report.message), " ", placeLink(report, editor)),
    noteList(report, editor),
    report.hint && html("p", { class: "muted" }, "Hint: ", ...prose(report.hint)),
  );
}

/** Every report is underlined, and the lines on the path of one are marked. */
function reportMarks(reports: Diagnostic[], chosen: Diagnostic | undefined): Mark[] {
  const underlines = reports.flatMap((report) => {
    const range = rangeOf(report);
    const lineClass = report === chosen ? "path-line" : undefined;
    return range ? { range, class: `reported reported-${report.severity}`, lineClass } : [];
  });
  const steps = (chosen?.notes ?? []).flatMap((note) => rangeOf(note) ?? []);
  return [...underlines, ...steps.map((range) => ({ range, class: "path-step", lineClass: "path-line" }))];
}

export function createView(context: Context): View {
  const { compiler, editor } = context;
  const boxes = qualifierChecks.map((name) => ({ name, ...checkbox(name, choose) }));
  for (const { name, label } of boxes) label.title = meanings[name];
  const choices = html("div", { class: "toolbar", role: "group", "aria-label": "Built-in checks" });
  choices.append(...boxes.map(({ label }) => label));
  const summary = html("span", { role: "status" });
  const key = html("ul", { class: "group", "aria-label": "Legend" });
  const list = html("ul", { class: "reports", "aria-label": "Reports" });
  let found = nothing;
  /** The files that `found` is about. */
  let checked = context.project().files;

  function choose(): void {
    context.change({ qualifiers: boxes.filter(({ input }) => input.checked).map(({ name }) => name) });
    context.redraw();
  }

  function markPath(index: number): void {
    if (checked !== context.project().files) return;
    for (const [at, item] of [...list.children].entries()) item.classList.toggle("current", at === index);
    editor.mark("reports", reportMarks(found.diagnostics, found.diagnostics.at(index)));
  }

  async function draw(): Promise<void> {
    const project = context.project();
    const checks = project.qualifiers;
    const lattices = project.files.filter(({ name }) => isLattice(name));
    for (const { name, input } of boxes) input.checked = checks.includes(name);
    const isIdle = checks.length + lattices.length === 0;
    found = isIdle ? nothing : await compiler.call("qualifiers", programFiles(project), { checks, lattices });
    checked = project.files;

    const items = found.diagnostics.map((report) => reportItem(report, editor));
    for (const [index, item] of items.entries()) {
      for (const type of ["mouseenter", "focusin"]) item.addEventListener(type, () => markPath(index));
    }
    list.replaceChildren(...items);
    key.replaceChildren(...legend(found.colours));
    const count = html("b", {}, items.length > 0 ? plural(items.length, "report") : "No reports");
    const own = lattices.length > 0 && `, with ${lattices.map(({ name }) => name).join(", ")}`;
    if (isIdle) setChildren(summary, ...prose("Choose a check, or add a file whose name ends in `.lattice`."));
    else setChildren(summary, count, own);
  }

  return {
    element: html(
      "div",
      { class: "view" },
      choices,
      html("div", { class: "toolbar legend" }, summary, key),
      html("div", { class: "scroller" }, list),
    ),
    draw,
    drawDespiteErrors: draw,
    markSource() {
      if (checked !== context.project().files) return;
      editor.mark("qualifiers", colourMarks(found.colours));
      markPath(0);
    },
  };
}
