// Lays out and draws boxes with arrows between them.

import { Graph, graphlib, layout } from "@dagrejs/dagre";
import { arrowhead, type Point } from "../ui/arrowhead";
import { svg } from "../ui/dom";

export interface Box {
  id: string;
  /** The first is the title. */
  lines: string[];
  class: string;
}

export interface Arrow {
  from: string;
  to: string;
  label: string;
  class: string;
}

/** The text is monospaced, at the size that styles/views.css sets. */
const characterWidth = 7.9;
const lineHeight = 19;
const padding = 12;
const maxCharacters = 32;

function shorten(text: string): string {
  return text.length > maxCharacters ? `${text.slice(0, maxCharacters - 1)}…` : text;
}

/** A curve from the first point to the last, pulled towards the others. */
function curve(points: Point[]): string {
  const bends = points.slice(1, -1).map(({ x, y }, index, inner) => {
    const next = points[index + 2];
    return index === inner.length - 1
      ? `Q${x},${y} ${next.x},${next.y}`
      : `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return `M${points[0].x},${points[0].y} ${bends.join(" ") || `L${points[1].x},${points[1].y}`}`;
}

function drawArrow(arrow: Arrow, points: Point[], label: Point): SVGElement {
  return svg(
    "g",
    { class: `arrow ${arrow.class}`, "aria-hidden": "true" },
    svg("path", { d: curve(points) }),
    arrowhead(points[points.length - 2], points[points.length - 1]),
    svg("text", { x: label.x, y: label.y + 4 }, shorten(arrow.label)),
  );
}

function drawComponent(boxes: Box[], arrows: Arrow[]): { picture: SVGElement; elements: Map<string, SVGElement> } {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 24, ranksep: 36, marginx: 12, marginy: 12 });
  const loops = new Map(arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]));
  const between = arrows.filter(({ from, to }) => from !== to);
  // An arrow from a box to itself is drawn above it, in room that the layout counts as part of the box.
  const loopRoom = (id: string): number => (loops.has(id) ? 44 : 0);
  const heightOf = ({ lines }: Box): number => lines.length * lineHeight + padding;
  for (const box of boxes) {
    const width = Math.max(8, ...box.lines.map((line) => shorten(line).length)) * characterWidth + 2 * padding;
    graph.setNode(box.id, { width, height: heightOf(box) + loopRoom(box.id) });
  }
  for (const { from, to, label } of between) {
    graph.setEdge(from, to, { width: shorten(label).length * characterWidth, height: lineHeight, labelpos: "c" });
  }
  layout(graph);

  const placed = (id: string): Point & { width: number } => {
    const { x, y, width } = graph.node(id) as Point & { width: number };
    return { x, y: y + loopRoom(id) / 2, width };
  };
  const drawn = between.map((arrow) => {
    const edge = graph.edge(arrow.from, arrow.to) as Point & { points: Point[] };
    const [from, to] = [placed(arrow.from), placed(arrow.to)];
    const side = Math.sign(to.x - from.x);
    const start = { x: from.x + (side * from.width) / 2, y: from.y };
    const end = { x: to.x - (side * to.width) / 2, y: to.y };
    return drawArrow(arrow, [start, ...edge.points.slice(1, -1), end], { x: edge.x || 0, y: (edge.y || 0) - 10 });
  });

  const elements = new Map<string, SVGElement>();
  for (const box of boxes) {
    const { x, y, width } = placed(box.id);
    const height = heightOf(box);
    const top = y - height / 2;
    const texts = box.lines.map((line, index) =>
      svg("text", { x, y: top + (index + 1) * lineHeight + 1 }, shorten(line)),
    );
    const frame = svg("rect", { x: x - width / 2, y: top, width, height, rx: 10 });
    elements.set(box.id, svg("g", { class: `node ${box.class}` }, frame, ...texts));
    const loop = loops.get(box.id);
    if (!loop) continue;
    const points = [
      { x: x + 20, y: top },
      { x: x + 24, y: top - 26 },
      { x: x - 24, y: top - 26 },
      { x: x - 20, y: top },
    ];
    drawn.push(drawArrow(loop, points, { x, y: top - 36 }));
  }

  const { width, height } = graph.graph() as { width: number; height: number };
  const picture = svg("svg", { width, viewBox: `0 0 ${width} ${height}` }, ...drawn, ...elements.values());
  // It shrinks to fit, but only while it can be read.
  picture.style.minWidth = `${width * 0.7}px`;
  return { picture, elements };
}

/** Each connected part is a picture of its own, so that the page can wrap them to its width. */
export function drawGraph(
  boxes: Box[],
  arrows: Arrow[],
): { pictures: SVGElement[]; elements: Map<string, SVGElement> } {
  const whole = new Graph();
  for (const { id } of boxes) whole.setNode(id);
  for (const { from, to } of arrows) whole.setEdge(from, to);
  const firstBox = (ids: string[]): number => boxes.findIndex(({ id }) => ids.includes(id));
  const parts = graphlib.alg
    .components(whole)
    .sort((a, b) => firstBox(a) - firstBox(b))
    .map((ids) =>
      drawComponent(
        boxes.filter(({ id }) => ids.includes(id)),
        arrows.filter(({ from }) => ids.includes(from)),
      ),
    );
  return {
    pictures: parts.map(({ picture }) => picture),
    elements: new Map(parts.flatMap(({ elements }) => [...elements])),
  };
}
