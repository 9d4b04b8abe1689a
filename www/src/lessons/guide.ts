// The lesson's text, above the editor.

import type { Workspace } from "../project/workspace";
import { button, byId, html, prose, setChildren } from "../ui/dom";
import { lessons, type Lesson } from "./lessons";

export function showGuide(workspace: Workspace): void {
  const guide = byId("guide");
  const words = html("div");
  const position = html("span", { class: "muted" });
  let at = -1;
  const previous = button("Previous", () => workspace.open(lessons[at - 1].id));
  const next = button("Next", () => workspace.open(lessons[at + 1].id));
  const close = button("×", () => draw(undefined), { "aria-label": "Hide the guide", class: "quiet" });
  guide.append(words, html("nav", { class: "group", "aria-label": "Tour" }, position, previous, next, close));

  function draw(lesson: Lesson | undefined): void {
    at = lesson ? lessons.indexOf(lesson) : -1;
    guide.hidden = at < 0;
    if (!lesson) return;
    const exercise = html("span", { class: "exercise" }, html("b", {}, "Try: "), ...prose(lesson.exercise ?? ""));
    setChildren(words, html("h2", {}, lesson.title), html("p", {}, ...prose(lesson.text ?? ""), " ", exercise));
    position.textContent = `${at + 1} of ${lessons.length}`;
    previous.disabled = at === 0;
    next.disabled = at === lessons.length - 1;
  }
  draw(undefined);
  workspace.opened.watch(draw);
}
