// The typing derivation of the statement at the cursor.

import type { DerivationStep, Place } from "poolc/inspect";
import type { Pools } from "../compiler/pools";
import { button, html, setChildren, type Child } from "../ui/dom";
import { explanation } from "../ui/explanation";
import { tieToSource, type Context, type View } from "./view";

/** A type, with each region that names one pool in that pool's colour. */
function colouredType(type: string, pools: Pools): Child[] {
  return type.split(/([\w$]+)/).map((word) => {
    const named = pools.graph.nodes.filter(({ name }) => name === word);
    return named.length === 1 ? html("span", { class: `pointer ${pools.colour(named[0].id)}` }, word) : word;
  });
}

export function createView({ compiler, editor, redraw }: Context): View {
  const heading = html("div", { class: "toolbar muted" });
  const tree = html("div", { class: "scroller derivation" });
  const about = html("div", { class: "detail", "aria-live": "polite" });
  let drawnAt: Place | undefined;

  async function explain(rule: string): Promise<void> {
    const text = await compiler.call("explain", rule).catch(() => null);
    const body = text ? explanation(text) : html("p", {}, "This rule has no error of its own to explain.");
    setChildren(about, html("b", {}, rule), body);
  }

  function row({ rule, text, type, range }: DerivationStep, pools: Pools): HTMLElement {
    const judgement = html(
      "code",
      {},
      text,
      type && html("span", { class: "muted" }, " : ", ...colouredType(type, pools)),
    );
    const label = html("span", {}, html("span", { class: "badge rule" }, rule), " ", judgement);
    const element = button(label, () => void explain(rule), { class: "row" });
    tieToSource(element, editor, range ? [range] : []);
    return element;
  }

  return {
    element: html("div", { class: "view" }, heading, tree, about),
    async draw({ files, options, pools }) {
      const place = (drawnAt = editor.cursor.value);
      const steps = (await compiler.call("derivation", files, place, options)) ?? [];
      // lists[depth] is the list that a step of that depth joins.
      const lists = [html("ul", { "aria-label": "Derivation" })];
      for (const step of steps) {
        const depth = Math.min(step.depth, lists.length - 1);
        const premises = html("ul");
        lists[depth].append(html("li", {}, row(step, pools), premises));
        lists.splice(depth + 1, Infinity, premises);
      }
      heading.textContent = steps.length
        ? `Line ${place.line}. Each rule rests on those under it. Click one to read about it.`
        : "Put the cursor on a statement to see the rules that type it.";
      setChildren(tree, lists[0]);
      setChildren(about);
    },
    follow(place) {
      if (place !== drawnAt) redraw();
    },
  };
}
