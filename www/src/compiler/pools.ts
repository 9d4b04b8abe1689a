// The pools of one program. Every view takes its colours from here, so they agree.

import type { Graph, GraphNode, Hover, NodeId, Place } from "poolc/inspect";
import { html } from "../ui/dom";
import { bySize, contains } from "./ranges";

/** The number of `.pool-N` classes in styles/theme.css. */
const colourCount = 10;

export class Pools {
  private readonly nodes: Map<NodeId, GraphNode>;
  private readonly ranks: Map<NodeId, number>;

  constructor(
    readonly graph: Graph,
    readonly hovers: Hover[],
  ) {
    this.nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    // In the order of the source, so that an edit seldom changes the colours above it.
    const firstLine = ({ ranges }: GraphNode): number => ranges.reduce((least, { line }) => Math.min(least, line), 1e9);
    const own = graph.nodes.filter((node) => !node.library).sort((a, b) => firstLine(a) - firstLine(b));
    this.ranks = new Map(own.map(({ id }, index) => [id, index]));
  }

  node(id: NodeId): GraphNode | undefined {
    return this.nodes.get(id);
  }

  /** Orders pools as the source mentions them, and the C library's last. */
  rank(id: NodeId): number {
    return this.ranks.get(id) ?? this.ranks.size;
  }

  /** The CSS class that sets a pool's colour. The C library's pools are grey. */
  colour(id: NodeId | undefined): string {
    const rank = this.ranks.get(id ?? "");
    return rank === undefined ? "pool-plain" : `pool-${rank % colourCount}`;
  }

  /** A pool's name, in its colour. */
  chip(id: NodeId): HTMLElement {
    return html("span", { class: `chip ${this.colour(id)}` }, this.node(id)?.name ?? id);
  }

  /** The innermost pointer at a place. */
  pointerAt(place: Place): Hover | undefined {
    return this.hovers.filter(({ range }) => contains(range, place)).sort((a, b) => bySize(a.range, b.range))[0];
  }
}

export function poolsOf(hover: Hover): NodeId[] {
  return [...new Set(hover.types.flatMap(({ pools }) => pools))];
}
