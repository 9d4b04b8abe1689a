// The editor. Each file keeps its own CodeMirror state, and with it its cursor, history and marks.

import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type TransactionSpec } from "@codemirror/state";
import { EditorView, hoverTooltip, type Tooltip, type ViewUpdate } from "@codemirror/view";
import type { Diagnostic, SourceFile } from "poolc";
import type { Place, Range } from "poolc/inspect";
import { rangeOf } from "../compiler/ranges";
import type { Workspace } from "../project/workspace";
import { byId } from "../ui/dom";
import { Signal } from "../ui/signal";
import { editing } from "./editing";
import { languageOf } from "./languages";
import { markLayers, setMarks, type Layer, type Mark } from "./marks";
import { placeOf, spanOf } from "./positions";

export class Editor {
  /** The name of the file that is shown. */
  readonly file = new Signal("");
  readonly cursor = new Signal<Place>({ file: "", line: 1, column: 1 });
  /** What to show when the mouse rests on a place. */
  describe: (place: Place) => { range: Range; dom: HTMLElement } | undefined = () => undefined;
  private readonly view = new EditorView({ parent: byId("editor") });
  private readonly states = new Map<string, EditorState>();

  constructor(private readonly workspace: Workspace) {
    workspace.opened.watch(() => {
      this.states.clear();
      this.setFiles(workspace.project.value.files[0].name);
    });
  }

  /** Follows the project's list of files, and shows one of them. */
  setFiles(shown: string): void {
    const { files } = this.workspace.project.value;
    for (const name of this.states.keys()) if (!files.some((file) => file.name === name)) this.states.delete(name);
    for (const file of files) if (!this.states.has(file.name)) this.states.set(file.name, this.newState(file));
    this.show(shown);
  }

  show(name: string): void {
    const state = this.states.get(name);
    if (!state) return;
    if (state !== this.view.state) this.view.setState(state);
    this.view.dispatch({ scrollIntoView: true });
    this.file.set(name);
    this.cursor.set(placeOf(state.doc, name, state.selection.main.head));
  }

  focus(): void {
    this.view.focus();
  }

  mark(layer: Layer, marks: Mark[]): void {
    this.updateAll((name, { doc }) => ({
      effects: setMarks(
        doc,
        layer,
        marks.filter(({ range }) => range.file === name),
      ),
    }));
  }

  underline(diagnostics: Diagnostic[]): void {
    this.updateAll((name, state) =>
      setDiagnostics(
        state,
        diagnostics.flatMap((diagnostic) => {
          const { severity, code, message, hint } = diagnostic;
          const range = rangeOf(diagnostic);
          if (range?.file !== name) return [];
          return {
            ...spanOf(state.doc, range),
            severity,
            source: code,
            message: hint ? `${message}\n${hint}` : message,
          };
        }),
      ),
    );
  }

  /** Scrolls the editor, but never the page, to a range. */
  reveal(range: Range): void {
    if (range.file !== this.file.value) this.show(range.file);
    if (range.file !== this.file.value) return;
    const { top, bottom } = this.view.lineBlockAt(spanOf(this.view.state.doc, range).from);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom + 16 > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }

  /** Puts the cursor at a range. */
  goTo(range: Range): void {
    this.show(range.file);
    if (range.file !== this.file.value) return;
    this.view.dispatch({ selection: { anchor: spanOf(this.view.state.doc, range).from }, scrollIntoView: true });
    this.view.focus();
  }

  private updateAll(change: (name: string, state: EditorState) => TransactionSpec): void {
    for (const [name, state] of this.states) {
      if (name === this.file.value) this.view.dispatch(change(name, this.view.state));
      else this.states.set(name, state.update(change(name, state)).state);
    }
  }

  private newState({ name, text }: SourceFile): EditorState {
    return EditorState.create({
      doc: text,
      extensions: [
        editing,
        languageOf(name),
        markLayers,
        hoverTooltip((_, offset) => this.tooltip(name, offset), { hideOnChange: true }),
        EditorView.contentAttributes.of({
          tabindex: "0",
          "aria-label": `Source of ${name}`,
          "aria-description": "Press Escape and then Tab to leave the editor.",
        }),
        EditorView.updateListener.of((update) => this.updated(name, update)),
      ],
    });
  }

  private tooltip(name: string, offset: number): Tooltip | null {
    const { doc } = this.view.state;
    const found = this.describe(placeOf(doc, name, offset));
    if (!found) return null;
    const { from, to } = spanOf(doc, found.range);
    return { pos: from, end: to, above: true, create: () => ({ dom: found.dom }) };
  }

  private updated(name: string, { state, docChanged, selectionSet }: ViewUpdate): void {
    this.states.set(name, this.view.state);
    if (docChanged) {
      const text = state.doc.toString();
      const files = this.workspace.project.value.files.map((file) => (file.name === name ? { name, text } : file));
      this.workspace.change({ files });
    }
    if (docChanged || selectionSet) this.cursor.set(placeOf(state.doc, name, state.selection.main.head));
  }
}
