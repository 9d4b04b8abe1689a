// Generated text whose lines are tied to the source. CodeMirror draws only the lines in sight, so it may be long.

import { defaultKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Place, Range } from "poolc/inspect";
import { startsOnLine } from "../compiler/ranges";
import type { Editor } from "../editor/editor";
import { highlighting } from "../editor/languages";
import { html } from "../ui/dom";
import { previewSource, selectSource } from "./view";

export interface Line {
  text: string;
  /** Its number in the whole text, of which some lines may be left out. */
  number: number;
  range: Range | null;
  class?: string;
}

export class Listing {
  readonly element = html("div", { class: "listing" });
  private readonly view = new EditorView({ parent: this.element });
  private readonly current = new Compartment();
  private lines: Line[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly label: string,
  ) {
    let hovered: Range | null = null;
    const hover = (range: Range | null): void => {
      if (range !== hovered) previewSource(editor, range ? [range] : []);
      hovered = range;
    };
    this.element.addEventListener("mouseleave", () => hover(null));
    this.element.addEventListener("mousemove", (event) =>
      hover(this.lines[this.indexAt(this.view.posAtCoords(event, false))]?.range ?? null),
    );
  }

  setLines(lines: Line[], extensions: Extension): void {
    this.lines = lines;
    const { scrollTop } = this.view.scrollDOM;
    const state = EditorState.create({
      doc: lines.map(({ text }) => text).join("\n"),
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": this.label, inputmode: "none", tabindex: "0" }),
        lineNumbers({ formatNumber: (number) => String((lines[number - 1] ?? lines.at(-1))?.number ?? "") }),
        keymap.of([...defaultKeymap, ...searchKeymap]),
        highlighting,
        extensions,
        this.lineClasses((line) => line.class),
        this.current.of([]),
        EditorView.updateListener.of((update) => update.selectionSet && this.selected()),
      ],
    });
    this.view.setState(state);
    this.view.scrollDOM.scrollTop = scrollTop;
  }

  /** Marks the lines that come from a line of the source. */
  follow(place: Place): void {
    const isCurrent = ({ range }: Line): boolean => startsOnLine(range, place);
    this.markCurrent(isCurrent);
    this.scrollTo(this.lines.findIndex(isCurrent));
  }

  /** Selects the next line of some kind, starting over at the end. */
  selectNext(isWanted: (line: Line) => boolean): void {
    const at = this.indexAt(this.view.state.selection.main.head);
    const after = this.lines.findIndex((line, index) => index > at && isWanted(line));
    const index = after < 0 ? this.lines.findIndex(isWanted) : after;
    if (index < 0) return;
    this.view.dispatch({ selection: { anchor: this.view.state.doc.line(index + 1).from } });
    this.scrollTo(index);
  }

  scrollTo(index: number): void {
    if (index < 0) return;
    const scroller = this.view.scrollDOM;
    this.view.requestMeasure({
      read: ({ state }) => this.view.lineBlockAt(state.doc.line(Math.min(index + 1, state.doc.lines)).from),
      write({ top, bottom }) {
        const isInSight = top >= scroller.scrollTop && bottom + 16 <= scroller.scrollTop + scroller.clientHeight;
        if (!isInSight) scroller.scrollTop = top - scroller.clientHeight / 3;
      },
    });
  }

  private indexAt(offset: number): number {
    return this.view.state.doc.lineAt(offset).number - 1;
  }

  private selected(): void {
    const line = this.lines.at(this.indexAt(this.view.state.selection.main.head));
    selectSource(this.editor, line?.range ? [line.range] : []);
    this.markCurrent((other) => other === line);
  }

  private markCurrent(isCurrent: (line: Line) => boolean): void {
    this.view.dispatch({ effects: this.current.reconfigure(this.lineClasses((line) => isCurrent(line) && "current")) });
  }

  private lineClasses(classOf: (line: Line) => string | false | undefined): Extension {
    return EditorView.decorations.compute([], ({ doc }) =>
      Decoration.set(
        this.lines.flatMap((line, index) => {
          const name = classOf(line);
          return name ? Decoration.line({ class: name }).range(doc.line(index + 1).from) : [];
        }),
      ),
    );
  }
}
