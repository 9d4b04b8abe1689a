// The Share button.

import { byId, html } from "../ui/dom";
import { showNotice } from "../ui/notice";
import { toFragment } from "./link";
import type { Project } from "./project";
import type { Workspace } from "./workspace";

async function share(project: Project): Promise<void> {
  const link = new URL(await toFragment(project), location.href).href;
  let message = "The link is copied. It holds the whole program.";
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    message = "Copy this link. It holds the whole program.";
  }
  const field = html("input", { type: "text", readonly: true, value: link, "aria-label": "Link" });
  showNotice(message, field);
  field.select();
}

export function setUpShare(workspace: Workspace): void {
  byId("share").addEventListener("click", () => void share(workspace.project.value));
}
