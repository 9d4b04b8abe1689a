// The open project, and where it came from. Changing an example or a link makes a new draft of it.

import { lessons, starters, type Lesson } from "../lessons/lessons";
import { button, download, messageOf } from "../ui/dom";
import { clearNotice, showNotice } from "../ui/notice";
import { Signal } from "../ui/signal";
import { isDraftKey, loadDraft, newDraftKey, saveDraft } from "./drafts";
import { fromFragment } from "./link";
import type { Project } from "./project";
import * as storage from "./storage";

const lastKey = "poolc.last";

export class Workspace {
  readonly project = new Signal<Project>(lessons[0].project);
  /** Set when another project replaces the open one, to its lesson if it has one. */
  readonly opened = new Signal<Lesson | undefined>(undefined);
  /** A lesson's id or a draft's key. It is empty for a link. */
  readonly source = new Signal("");
  private isSaved = true;

  constructor() {
    addEventListener("hashchange", () => location.hash && void this.openLink());
    // Once another tab has changed this draft, changes here go to a new one.
    addEventListener("storage", (event) => event.key === this.source.value && this.source.set(""));
    addEventListener("beforeunload", (event) => this.isSaved || event.preventDefault());
  }

  /** Opens the link in the address, or else what was open last. */
  async restore(): Promise<void> {
    if (location.hash && (await this.openLink())) return;
    if (!this.load(storage.read(lastKey) ?? "")) this.load(lessons[0].id);
  }

  /** Opens a lesson or a draft that the user chose. */
  open(source: string): void {
    if (!this.mayLeave()) return this.source.set(this.source.value);
    clearNotice();
    if (this.load(source)) this.remember(source);
    else this.source.set(this.source.value);
  }

  change(changes: Partial<Project>): void {
    const project = { ...this.project.value, ...changes };
    const key = isDraftKey(this.source.value) ? this.source.value : newDraftKey();
    const wasSaved = this.isSaved;
    this.isSaved = saveDraft(key, project);
    if (this.isSaved) this.remember(key);
    else if (wasSaved) showNotice("The browser will not store this draft. Use Share to keep it.");
    if (this.isSaved && key !== this.source.value) this.source.set(key);
    this.project.set(project);
  }

  deleteDraft(): void {
    const key = this.source.value;
    const stored = storage.read(key);
    storage.write(key, null);
    this.open(lessons[0].id);
    const undo = (): void => {
      storage.write(key, stored);
      this.open(key);
    };
    showNotice("The draft is deleted.", button("Undo", undo));
  }

  private mayLeave(): boolean {
    return this.isSaved || confirm("Your changes are not stored. Discard them?");
  }

  private remember(source: string): void {
    storage.write(lastKey, source);
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  }

  private load(source: string): boolean {
    const lesson = [...lessons, ...starters].find(({ id }) => id === source);
    if (lesson) return this.replace(lesson.project, source, lesson);
    const stored = isDraftKey(source) ? storage.read(source) : null;
    if (stored === null) return false;
    const draft = loadDraft(source);
    if (typeof draft !== "string") return this.replace(draft.project, source);
    const rescue = button("Download it", () => download("draft.json", stored, "application/json"));
    showNotice(`${draft} It is kept as it is.`, rescue);
    return false;
  }

  private async openLink(): Promise<boolean> {
    try {
      const project = await fromFragment(location.hash);
      clearNotice();
      return this.mayLeave() && this.replace(project, "");
    } catch (error) {
      showNotice(`${messageOf(error)} Your drafts are untouched.`);
      return false;
    }
  }

  private replace(project: Project, source: string, lesson?: Lesson): true {
    this.isSaved = true;
    this.project.set(project);
    this.source.set(source);
    this.opened.set(lesson);
    return true;
  }
}
