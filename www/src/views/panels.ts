// The tabs on the right. A view's code is downloaded when it is first shown, and only the one in sight is drawn.

import type { Analyser } from "../compiler/analyser";
import { CompilerClient } from "../compiler/client";
import type { Editor } from "../editor/editor";
import type { Workspace } from "../project/workspace";
import { coalesce } from "../ui/coalesce";
import { byId, html, messageOf } from "../ui/dom";
import { Tabs } from "../ui/tabs";
import type { Context, View } from "./view";

interface Entry {
  label: string;
  load?: () => Promise<{ createView(context: Context): View }>;
}

const entries = {
  output: { label: "Output" },
  graph: { label: "Graph", load: () => import("./graph") },
  pooled: { label: "Pooled", load: () => import("./pooled") },
  derivation: { label: "Typing", load: () => import("./derivation") },
  checks: { label: "Checks", load: () => import("./checks") },
  qualifiers: { label: "Qualifiers", load: () => import("./qualifiers") },
  wasm: { label: "Wasm", load: () => import("./wasm") },
  stepper: { label: "Stepper", load: () => import("../stepper/stepper") },
} satisfies Record<string, Entry>;

export type ViewId = keyof typeof entries;

export class Panels {
  private readonly tabs = new Tabs(byId("views"), (id) => this.show(id as ViewId));
  private readonly views = new Map<ViewId, View>();
  private readonly message = html("p", { class: "empty", role: "status", hidden: true });
  private readonly redraw = coalesce(() => this.draw());
  private readonly context: Context;
  private shown: ViewId = "output";

  constructor(
    private readonly analyser: Analyser,
    private readonly editor: Editor,
    workspace: Workspace,
  ) {
    this.context = {
      compiler: new CompilerClient(),
      editor,
      project: () => workspace.project.value,
      change: (changes) => workspace.change(changes),
      redraw: this.redraw,
    };
    const list = Object.entries(entries).map(([id, { label }]) => ({ id, label, panel: `panel-${id}` }));
    this.tabs.set(list);
    const panels = list
      .slice(1)
      .map(({ label, panel }) =>
        html("div", { id: panel, class: "panel", role: "tabpanel", "aria-label": label, hidden: true }),
      );
    byId("results").append(this.message, ...panels);
    analyser.analysis.watch(this.redraw);
    editor.cursor.watch((place) => analyser.analysis.value && this.views.get(this.shown)?.follow?.(place));
  }

  show(id: ViewId): void {
    byId(`panel-${this.shown}`).hidden = true;
    this.shown = id;
    this.tabs.select(id);
    for (const layer of ["qualifiers", "reports", "linked", "hovered"] as const) this.editor.mark(layer, []);
    this.say(id === "output" ? "" : "Loading…");
    this.redraw();
  }

  /** Shows a message in place of the view, or else the view. */
  private say(text: string): void {
    this.message.textContent = text;
    this.message.hidden = text === "";
    byId(`panel-${this.shown}`).hidden = text !== "";
  }

  private async draw(): Promise<void> {
    const id = this.shown;
    const { load }: Entry = entries[id];
    const analysis = this.analyser.analysis.value;
    if (!load) return;
    const panel = byId(`panel-${id}`);
    panel.ariaBusy = "true";
    try {
      const view = this.views.get(id) ?? (await load()).createView(this.context);
      if (!this.views.has(id)) panel.append(view.element);
      this.views.set(id, view);
      if (id !== this.shown || analysis === undefined) return;
      if (analysis === null && !view.drawDespiteErrors)
        return this.say("This view appears once the program has no errors.");
      this.say("");
      await (analysis ? view.draw(analysis) : view.drawDespiteErrors?.());
      if (id !== this.shown || analysis !== this.analyser.analysis.value) return;
      view.markSource?.();
      view.follow?.(this.editor.cursor.value);
      panel.ariaBusy = "false";
    } catch (error) {
      if (id === this.shown) this.say(`This view cannot be shown: ${messageOf(error)}`);
    }
  }
}
