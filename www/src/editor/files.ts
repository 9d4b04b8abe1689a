// The tabs of the files, and adding, renaming and removing them.

import { nameProblem, type SourceFile } from "../project/project";
import type { Workspace } from "../project/workspace";
import { button, byId, html, setChildren } from "../ui/dom";
import { clearNotice, showNotice } from "../ui/notice";
import { Tabs } from "../ui/tabs";
import type { Editor } from "./editor";

export function setUpFiles(workspace: Workspace, editor: Editor): void {
  const files = (): SourceFile[] => workspace.project.value.files;
  const others = (): SourceFile[] => files().filter(({ name }) => name !== editor.file.value);
  const closeForm = (): void => setChildren(byId("file-form"));

  function setFiles(next: SourceFile[], shown: string): void {
    workspace.change({ files: next });
    editor.setFiles(shown);
    editor.focus();
  }

  function askName(initial: string, taken: SourceFile[], accept: (name: string) => void): void {
    const field = html("input", { type: "text", value: initial, autocapitalize: "off", spellcheck: "false" });
    const problem = html("span", { class: "error", role: "alert" });
    const cancel = (): void => {
      closeForm();
      editor.focus();
    };
    const controls = [html("label", {}, "File name", field), html("button", {}, "OK"), button("Cancel", cancel)];
    const form = html("form", { class: "toolbar" }, ...controls, problem);
    form.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const name = field.value.trim();
      problem.textContent =
        nameProblem(
          name,
          taken.map((file) => file.name),
        ) ?? "";
      if (!problem.textContent) accept(name);
    });
    setChildren(byId("file-form"), form);
    field.focus();
    field.select();
  }

  function add(): void {
    askName("", files(), (name) => setFiles([...files(), { name, text: "" }], name));
  }

  function rename(): void {
    const old = editor.file.value;
    askName(old, others(), (name) =>
      setFiles(
        files().map((file) => (file.name === old ? { ...file, name } : file)),
        name,
      ),
    );
  }

  function remove(): void {
    const removed = files().filter(({ name }) => name === editor.file.value)[0];
    setFiles(others(), others()[0].name);
    const undo = (): void => {
      clearNotice();
      const restore = (name: string): void => setFiles([...files(), { ...removed, name }], name);
      if (files().some(({ name }) => name === removed.name)) askName(removed.name, files(), restore);
      else restore(removed.name);
    };
    showNotice(`${removed.name} is removed.`, button("Undo", undo));
  }

  const removeButton = button("Remove", remove, { class: "quiet", "aria-label": "Remove file" });
  byId("file-actions").append(
    button("Add", add, { class: "quiet", "aria-label": "Add file" }),
    button("Rename", rename, { class: "quiet", "aria-label": "Rename file" }),
    removeButton,
  );

  const tabs = new Tabs(byId("files"), (name) => editor.show(name));
  let drawn = "";
  editor.file.watch((shown) => {
    const names = files().map(({ name }) => name);
    // Replacing the tabs would take the focus from them.
    if (names.join("\n") !== drawn) tabs.set(names.map((id) => ({ id, label: id, panel: "editor" })));
    drawn = names.join("\n");
    tabs.select(shown);
    removeButton.hidden = names.length === 1;
    closeForm();
  });
}
