// Marks on the source, in layers that are replaced separately.

import { StateEffect, StateField, type Extension, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Range } from "poolc/inspect";
import { spanOf } from "./positions";

const layers = ["pools", "qualifiers", "reports", "linked", "hovered", "fault"] as const;
export type Layer = (typeof layers)[number];

/** Colours follow the text until the next check, so that they do not flicker. An edit outdates the other marks. */
const colourLayers: Layer[] = ["pools", "qualifiers"];

export interface Mark {
  range: Range;
  class: string;
  /** A class for the whole of the range's first line. */
  lineClass?: string;
  attributes?: Record<string, string>;
}

const replace = StateEffect.define<{ layer: Layer; decorations: DecorationSet }>();

export const markLayers: Extension = layers.map((layer) =>
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, transaction) {
      for (const effect of transaction.effects) {
        if (effect.is(replace) && effect.value.layer === layer) return effect.value.decorations;
      }
      return transaction.docChanged && !colourLayers.includes(layer)
        ? Decoration.none
        : decorations.map(transaction.changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
);

export function setMarks(doc: Text, layer: Layer, marks: Mark[]): StateEffect<unknown> {
  const decorations = marks.flatMap((mark) => {
    const { from, to } = spanOf(doc, mark.range);
    return [
      ...(mark.lineClass ? [Decoration.line({ class: mark.lineClass }).range(doc.lineAt(from).from)] : []),
      ...(from < to ? [Decoration.mark({ class: mark.class, attributes: mark.attributes }).range(from, to)] : []),
    ];
  });
  return replace.of({ layer, decorations: Decoration.set(decorations, true) });
}
