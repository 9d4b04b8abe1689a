// What a terminal says beside a program's own output.

import type { Diagnostic } from "poolc";
import type { Editor } from "../editor/editor";
import { button, byId, html, prose } from "../ui/dom";
import { placeLink } from "../ui/notes";
import { installIsolation } from "./isolation";

export function errorReport(diagnostics: Diagnostic[]): HTMLElement {
  return html(
    "pre",
    { class: "report", tabindex: 0 },
    diagnostics.map(({ rendered }) => rendered.trimEnd()).join("\n\n"),
  );
}

export function faultReport(fault: Diagnostic, editor: Editor): HTMLElement {
  return html(
    "p",
    { class: "fault" },
    html("b", { class: "error" }, `error[${fault.code}]: `),
    ...prose(fault.message),
    " ",
    placeLink(fault, editor),
  );
}

export async function missedInputReport(): Promise<HTMLElement> {
  const giveInAdvance = (): void => {
    byId<HTMLDetailsElement>("advance").open = true;
    byId("stdin").focus();
  };
  return html(
    "p",
    { class: "group" },
    "The program asked for input, and got none.",
    button("Give input in advance", giveInAdvance),
    (await installIsolation()) && button("Reload to type input", () => location.reload()),
  );
}
