// The points-to graph: a box for each pool, and an arrow where one holds pointers into another.

import type { GraphNode, NodeId } from "poolc/inspect";
import { poolsOf, type Pools } from "../compiler/pools";
import { isName, quoter } from "../compiler/ranges";
import { button, checkbox, html, prose, setChildren } from "../ui/dom";
import { drawGraph, type Arrow } from "./graph-drawing";
import { selectSource, tieToSource, type Context, type View } from "./view";

/** The layout runs on the page's own thread, so it must stay quick. */
const maxNodes = 120;

function describe(node: GraphNode, pools: Pools): string {
  if (node.kind === "functions") return `is a set of functions: ${node.holds}.`;
  const holds = node.unknown ? "has no type, so every access is checked" : `holds ${node.holds}`;
  const life = node.function ? `ends with each call of ${node.function}` : "lasts for the whole run";
  const pointers = pools.graph.edges
    .filter(({ from }) => from === node.id)
    .map(({ to, label }) => ` ${label ? `Its field ${label}` : "It"} points into ${pools.node(to)?.name}.`);
  return `${holds}, and ${life}.${pointers.join("")}`;
}

/** One arrow for each pair of pools, with the labels of all their edges. */
function arrowsOf(pools: Pools, shown: Set<NodeId>): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const { from, to, label } of pools.graph.edges) {
    if (!shown.has(from) || !shown.has(to)) continue;
    const key = JSON.stringify([from, to]);
    const labels = [arrows.get(key)?.label, label].filter(Boolean);
    arrows.set(key, { from, to, label: labels.join(", "), class: pools.colour(to) });
  }
  return [...arrows.values()];
}

export function createView({ editor, redraw }: Context): View {
  const library = checkbox("Show the C library", redraw);
  const summary = html("span", { class: "muted grow" });
  const canvas = html("div", { class: "scroller graph", role: "group", "aria-label": "Points-to graph" });
  const detail = html("div", { class: "detail", "aria-live": "polite" });
  let drawn: { pools: Pools; elements: Map<NodeId, SVGElement> } | undefined;

  function markCurrent(ids: NodeId[]): void {
    for (const [id, element] of drawn?.elements ?? []) element.classList.toggle("current", ids.includes(id));
  }

  function select(node: GraphNode, pools: Pools): void {
    markCurrent([node.id]);
    const { reason, range } = node.cause ?? {};
    const where = range && button(`line ${range.line}`, () => selectSource(editor, [range]), { class: "link" });
    const why = reason && html("p", {}, ...prose(`It is Unknown, as ${reason}: `), where);
    setChildren(detail, html("p", {}, pools.chip(node.id), ` ${describe(node, pools)}`), why);
  }

  return {
    element: html("div", { class: "view" }, html("div", { class: "toolbar" }, summary, library.label), canvas, detail),
    async draw({ files, pools }) {
      const wanted = pools.graph.nodes.filter((node) => library.input.checked || !node.library);
      const nodes = wanted.toSorted((a, b) => pools.rank(a.id) - pools.rank(b.id)).slice(0, maxNodes);
      const omitted = wanted.length > nodes.length ? ` Only ${nodes.length} of ${wanted.length} are drawn.` : "";
      summary.textContent = `Boxes are pools, and arrows are pointers.${omitted}`;
      setChildren(detail);
      if (nodes.length === 0) return setChildren(canvas, html("p", { class: "empty" }, "Your code uses no pools."));

      const quote = quoter(files);
      const boxes = nodes.map((node) => {
        const pointers = [...new Set(node.ranges.map(quote).filter(isName))];
        const lines = [node.name, node.holds, ...(pointers.length > 0 ? [`← ${pointers.join(", ")}`] : [])];
        return { id: node.id, lines, class: `${pools.colour(node.id)} ${node.unknown ? "unknown" : node.kind}` };
      });
      const { pictures, elements } = drawGraph(boxes, arrowsOf(pools, new Set(nodes.map(({ id }) => id))));
      for (const node of nodes) {
        const element = elements.get(node.id) as SVGElement;
        element.setAttribute("tabindex", "0");
        element.setAttribute("role", "button");
        element.setAttribute("aria-label", `${node.name} ${describe(node, pools)}`);
        tieToSource(element, editor, node.ranges, pools.colour(node.id));
        element.addEventListener("click", () => select(node, pools));
        element.addEventListener("keydown", (event) => {
          if (event.key !== "Enter" && event.key !== " ") return;
          event.preventDefault();
          element.dispatchEvent(new MouseEvent("click"));
        });
      }
      setChildren(canvas, ...pictures);
      drawn = { pools, elements };
    },
    follow(place) {
      const hover = drawn?.pools.pointerAt(place);
      markCurrent(hover ? poolsOf(hover) : []);
    },
  };
}
