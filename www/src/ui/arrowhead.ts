import { svg } from "./dom";

export interface Point {
  x: number;
  y: number;
}

/** A triangle whose tip is at `to`. */
export function arrowhead(from: Point, to: Point): SVGElement {
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  return svg("path", {
    class: "head",
    d: "M0,0 -9,-4 -9,4Z",
    transform: `translate(${to.x},${to.y}) rotate(${degrees})`,
  });
}
