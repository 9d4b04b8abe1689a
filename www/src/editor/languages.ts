// Highlighting. The colours are in styles/editor.css, so that they follow the theme.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { c, clike } from "@codemirror/legacy-modes/mode/clike";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";
import { isLattice, isPooled } from "../project/project";

function words(list: string): Record<string, boolean> {
  return Object.fromEntries(list.split(/\s+/).map((word) => [word, true]));
}

const cLanguage = StreamLanguage.define(c);

const pooledLanguage = StreamLanguage.define(
  clike({
    name: "pool",
    keywords: words(`if else while do for switch case default break continue return goto struct sizeof global const
      static library fset call to cast castint2ptr castintpointer poolinit poolalloc poolfree load loadc store storec
      loadFromU loadcFromU storeToU storecToU loadU loadcU storeU storecU`),
    types: words("void char short int int64 uchar ushort uint uint64 float double Unknown auto seq tame handle"),
    builtin: words("print putchar getchar"),
    blockKeywords: words("if else while do for switch struct poolinit"),
    atoms: words("Uninit"),
    hooks: { "@": (stream: { eatWhile(pattern: RegExp): boolean }) => stream.eatWhile(/\w/) && "builtin" },
  }),
);

const latticeLanguage = StreamLanguage.define(
  clike({
    name: "lattice",
    keywords: words("partial order level sign color"),
    atoms: words("flow sensitive insensitive nonprop ref value pos neg eq"),
    hooks: { $: (stream: { eatWhile(pattern: RegExp): boolean }) => stream.eatWhile(/\w/) && "builtin" },
  }),
);

export const highlighting: Extension = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.keyword, class: "tok-keyword" },
    { tag: tags.typeName, class: "tok-type" },
    { tag: [tags.number, tags.atom], class: "tok-number" },
    { tag: tags.string, class: "tok-string" },
    { tag: tags.comment, class: "tok-comment" },
    { tag: [tags.meta, tags.standard(tags.variableName)], class: "tok-meta" },
  ]),
);

export function languageOf(name: string): Extension {
  if (isLattice(name)) return latticeLanguage;
  return isPooled(name) ? pooledLanguage : cLanguage;
}
