// Drafts. Each has a key of its own, so that no link, example, other tab or unreadable draft overwrites one.

import { parseProject, type Project } from "./project";
import * as storage from "./storage";

const version = 1;
const prefix = "poolc.draft.";

export interface Draft {
  /** Milliseconds since 1970. */
  saved: number;
  project: Project;
}

export function newDraftKey(): string {
  return `${prefix}${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function isDraftKey(key: string): boolean {
  return key.startsWith(prefix);
}

export function saveDraft(key: string, project: Project): boolean {
  return storage.write(key, JSON.stringify({ version, saved: Date.now(), project }));
}

/** The draft, or else a message for the user. */
export function loadDraft(key: string): Draft | string {
  try {
    const stored = JSON.parse(storage.read(key) ?? "") as Record<string, unknown>;
    if (Number(stored.version) > version) return "This draft is from a newer version of the playground.";
    if (stored.version !== version) throw new Error("no version");
    return { saved: Number(stored.saved) || 0, project: parseProject(stored.project) };
  } catch {
    return "This draft is damaged.";
  }
}

/** The latest comes first. */
export function listDrafts(): { key: string; label: string }[] {
  const drafts = storage
    .keys()
    .filter(isDraftKey)
    .map((key) => {
      const draft = loadDraft(key);
      if (typeof draft === "string") return { key, saved: 0, label: "Unreadable draft" };
      const time = new Date(draft.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      return { key, saved: draft.saved, label: `${draft.project.files[0].name}, ${time}` };
    });
  return drafts.sort((a, b) => b.saved - a.saved);
}
