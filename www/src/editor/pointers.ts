// Pointers in the source: each has its pool's colour, and shows its type under the mouse or the cursor.

import type { Hover } from "poolc/inspect";
import type { Analyser, Analysis } from "../compiler/analyser";
import { poolsOf, type Pools } from "../compiler/pools";
import { isName, quoter } from "../compiler/ranges";
import { byId, html, prose, setChildren } from "../ui/dom";
import type { Editor } from "./editor";
import type { Mark } from "./marks";

const maxChips = 6;

function describe({ types }: Hover, pools: Pools): HTMLElement[] {
  return types.map(({ type, pools: ids }) => {
    const relation = pools.node(ids[0])?.kind === "functions" ? " calls one of " : " points into ";
    const chips = ids.slice(0, maxChips).flatMap((id, index) => [index > 0 && " or ", pools.chip(id)]);
    const more = ids.length > maxChips && ` or ${ids.length - maxChips} more`;
    return html("span", { class: "pointer-type" }, html("code", {}, type), ids.length > 0 && relation, ...chips, more);
  });
}

function causes(hover: Hover, pools: Pools): HTMLElement[] {
  return poolsOf(hover).flatMap((id) => {
    const cause = pools.node(id)?.cause;
    return cause ? html("span", { class: "muted" }, ...prose(`It is Unknown, as ${cause.reason}.`)) : [];
  });
}

function colours({ files, pools }: Analysis): Mark[] {
  const quote = quoter(files);
  return pools.hovers
    .filter(({ range }) => isName(quote(range)))
    .map((hover) => {
      const ids = poolsOf(hover);
      return { range: hover.range, class: `pointer ${ids.length === 1 ? pools.colour(ids[0]) : "pool-plain several"}` };
    });
}

export function showPointers({ analysis }: Analyser, editor: Editor): void {
  editor.describe = (place) => {
    const pools = analysis.value?.pools;
    const hover = pools?.pointerAt(place);
    if (!pools || !hover) return undefined;
    const dom = html("div", { class: "pointer-tip" }, ...describe(hover, pools), ...causes(hover, pools));
    return { range: hover.range, dom };
  };

  const showAtCursor = (): void => {
    const pools = analysis.value?.pools;
    const hover = pools?.pointerAt(editor.cursor.value);
    setChildren(byId("pointer"), ...(pools && hover ? describe(hover, pools).slice(0, 1) : []));
  };
  editor.cursor.watch(showAtCursor);
  analysis.watch((current) => {
    if (current) editor.mark("pools", colours(current));
    showAtCursor();
  });
}
