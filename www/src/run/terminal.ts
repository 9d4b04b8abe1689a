// Shows one run: its output, and how it ended.

import { html, plural, setChildren, type Child } from "../ui/dom";
import { Transcript, type Excerpt } from "./transcript";

const redrawMilliseconds = 60;
/** Laying out text is slow, so less is shown while more keeps coming. */
const busyCharacters = 10_000;

export type RunState = "busy" | "waiting" | "success" | "failure" | "stopped";

export class Terminal {
  readonly element: HTMLElement;
  private readonly transcript = new Transcript();
  private readonly text: HTMLElement;
  private readonly omitted = html("p", { class: "omitted" });
  private readonly status = html("span", { class: "status", role: "status" });
  private readonly notes = html("div", { class: "notes" });
  private state: RunState = "busy";
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastDrawn = -Infinity;

  constructor(title: string) {
    this.text = html("pre", { class: "output", tabindex: 0, role: "log", "aria-live": "off", "aria-label": "Output" });
    const header = html("header", {}, html("h2", {}, title), this.status);
    const attributes = { class: "terminal", "aria-label": title };
    this.element = html("section", attributes, header, this.omitted, this.text, this.notes);
  }

  write(excerpt: Excerpt): void {
    this.transcript.addExcerpt(excerpt);
    this.timer ??= setTimeout(() => this.draw(), Math.max(0, this.lastDrawn + redrawMilliseconds - performance.now()));
  }

  setStatus(state: RunState, text: string): void {
    this.state = state;
    this.element.dataset.state = state;
    this.status.textContent = text;
    this.draw();
  }

  addNote(...children: Child[]): void {
    this.notes.append(html("div", { class: "note" }, ...children));
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { pieces, dropped } = this.transcript.tail(this.state === "busy" ? busyCharacters : undefined);
    const follows = this.text.scrollHeight - this.text.scrollTop - this.text.clientHeight < 40;
    this.omitted.textContent = dropped ? `Not shown: the first ${plural(dropped, "character")}.` : "";
    setChildren(this.text, ...pieces.map(({ stream, text }) => html("span", { class: stream }, text)));
    if (follows) this.text.scrollTop = this.text.scrollHeight;
    this.lastDrawn = performance.now();
  }
}
