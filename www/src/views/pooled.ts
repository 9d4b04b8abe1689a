// The program in the pooled language.

import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Pools } from "../compiler/pools";
import { languageOf } from "../editor/languages";
import { checkbox, html } from "../ui/dom";
import { Listing, type Line } from "./listing";
import type { Context, View } from "./view";

/** Gives each region's name the colour of its pool, unless several pools have that name. */
function regionColours(pools: Pools): Extension {
  const marks = new Map<string, Decoration | null>();
  for (const { id, name } of pools.graph.nodes) {
    marks.set(name, marks.has(name) ? null : Decoration.mark({ class: `pointer ${pools.colour(id)}` }));
  }
  const matcher = new MatchDecorator({ regexp: /[\w$]+/g, decoration: ([name]) => marks.get(name) ?? null });
  return ViewPlugin.define(
    (view: EditorView) => ({
      decorations: matcher.createDeco(view),
      update(update: ViewUpdate) {
        this.decorations = matcher.updateDeco(update, this.decorations);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}

/** Splits the text into its top-level items, each with the blank lines after it. */
function itemsOf(lines: Line[]): Line[][] {
  const items: Line[][] = [];
  for (const line of lines) {
    // An indented line, a closing brace and a label all belong to the item above.
    const last = /^([\s}]|$|[\w$]+:)/.test(line.text) ? items.at(-1) : undefined;
    if (last) last.push(line);
    else items.push([line]);
  }
  return items;
}

/** The items that come from the source, with the declarations of the structs, pools and data that they name. */
function withoutLibrary(lines: Line[]): Line[] {
  const items = itemsOf(lines);
  const own = new Set(items.filter((item) => item.some(({ range }) => range)));
  const names = new Set([...own].flat().flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
  const declaration = /^struct ([\w$]+)(?:<.*>)? \{|^poolinit\(([\w$]+)|^fset ([\w$]+)|^static \S.*? ([\w$]+)\[/;
  return items.flatMap((item) => {
    const declared = declaration.exec(item[0].text)?.slice(1).find(Boolean);
    return own.has(item) || (declared && names.has(declared)) ? item : [];
  });
}

export function createView({ compiler, editor, redraw }: Context): View {
  const listing = new Listing(editor, "The pooled program");
  const library = checkbox("Show the C library", redraw);
  const about = html("span", { class: "muted grow" }, "The program that the checker sees.");
  return {
    element: html("div", { class: "view" }, html("div", { class: "toolbar" }, about, library.label), listing.element),
    async draw({ files, options, pools }) {
      const pooled = await compiler.call("pooledText", files, options);
      if (!pooled) return;
      const lines = pooled.text
        .split("\n")
        .map((text, at) => ({ text, number: at + 1, range: pooled.lines[at] ?? null }));
      listing.setLines(library.input.checked ? lines : withoutLibrary(lines), [
        EditorView.lineWrapping,
        languageOf(".pool"),
        regionColours(pools),
      ]);
    },
    follow: (place) => listing.follow(place),
  };
}
