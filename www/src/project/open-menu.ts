// The menu of examples and drafts.

import { lessons, starters } from "../lessons/lessons";
import { button, byId, html, setChildren } from "../ui/dom";
import { isDraftKey, listDrafts } from "./drafts";
import type { Workspace } from "./workspace";

export function setUpOpenMenu(workspace: Workspace): void {
  const menu = byId<HTMLSelectElement>("open");
  const remove = button("Delete draft", () => workspace.deleteDraft(), { hidden: true });
  byId("share").before(remove);

  const option = (value: string, label: string): HTMLElement => html("option", { value }, label);
  const draw = (): void => {
    const source = workspace.source.value;
    const drafts = listDrafts();
    setChildren(
      menu,
      source === "" && option("", workspace.project.value.files[0].name),
      html("optgroup", { label: "Tour" }, ...lessons.map(({ id, title }, at) => option(id, `${at + 1}. ${title}`))),
      html("optgroup", { label: "New" }, ...starters.map(({ id, title }) => option(id, title))),
      drafts.length > 0 && html("optgroup", { label: "Drafts" }, ...drafts.map(({ key, label }) => option(key, label))),
    );
    menu.value = source;
    remove.hidden = !isDraftKey(source);
  };
  workspace.source.watch(draw);
  menu.addEventListener("focus", draw);
  menu.addEventListener("change", () => workspace.open(menu.value));
}
