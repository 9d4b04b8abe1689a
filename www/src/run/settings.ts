// The fields above and below the output.

import type { Mode } from "../project/project";
import type { Workspace } from "../project/workspace";
import { byId } from "../ui/dom";

export function setUpSettings(workspace: Workspace): void {
  const mode = byId<HTMLSelectElement>("mode");
  const optimise = byId<HTMLInputElement>("optimise");
  const args = byId<HTMLInputElement>("args");
  const stdin = byId<HTMLTextAreaElement>("stdin");

  mode.addEventListener("change", () => workspace.change({ mode: mode.value as Mode }));
  optimise.addEventListener("change", () => workspace.change({ optimise: optimise.checked }));
  args.addEventListener("input", () => workspace.change({ args: args.value }));
  stdin.addEventListener("input", () => workspace.change({ stdin: stdin.value }));

  workspace.opened.watch(() => {
    const project = workspace.project.value;
    mode.value = project.mode;
    optimise.checked = project.optimise;
    args.value = project.args;
    stdin.value = project.stdin;
    byId<HTMLDetailsElement>("advance").open = project.stdin !== "";
  });
}
