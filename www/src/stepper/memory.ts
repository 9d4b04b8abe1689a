// Draws the interpreter's variables and pools, and the pointers between them.

import type { Cell, Frame, LivePool, PoolObject, State } from "poolc/inspect";
import type { Pools } from "../compiler/pools";
import { html, plural, setChildren, svg } from "../ui/dom";
import { arrowhead } from "../ui/arrowhead";

interface Pointer {
  dot: HTMLElement;
  /** The keys of the slot and the object that it leads to, the more exact first. */
  targets: string[];
  class: string;
}

/** Such an array is drawn in rows, without its indices. */
function isPlainArray({ slots }: PoolObject): boolean {
  return slots.every(({ name, target }) => /^\[\d+\]$/.test(name) && !target);
}

export class MemoryPicture {
  readonly element = html("div", { class: "memory" });
  private readonly arrows = svg("svg", { class: "arrows", "aria-hidden": "true" });
  private pointers: Pointer[] = [];
  private targets = new Map<string, HTMLElement>();
  /** The value of each cell in the last picture, to show which have changed. */
  private values = new Map<string, string>();

  constructor() {
    new ResizeObserver(() => this.drawArrows()).observe(this.element);
  }

  draw(state: State, pools: Pools, withLibrary: boolean): void {
    const before = this.values;
    this.values = new Map();
    this.pointers = [];
    this.targets = new Map();
    const poolById = new Map(state.pools.map((pool) => [pool.id, pool]));
    const freed = new Set(
      state.pools.flatMap(({ objects }) => objects.filter((each) => each.freed).map(({ id }) => id)),
    );

    const cell = (key: string, { name, value, target }: Cell, type?: string): HTMLElement => {
      this.values.set(key, value);
      const colour = pools.colour(target ? poolById.get(target.pool)?.node : undefined);
      const dangles = target?.object != null && freed.has(target.object);
      const dot =
        target && html("span", { class: `dot ${colour}`, role: "img", "aria-label": dangles ? "dangling" : "pointer" });
      if (dot && target.object !== null) {
        const targets = [...(target.slot ? [`${target.object}/${target.slot}`] : []), `${target.object}`];
        this.pointers.push({ dot, targets, class: `${colour}${dangles ? " dangling" : ""}` });
      }
      const attributes = {
        class: `cell${before.has(key) && before.get(key) !== value ? " changed" : ""}`,
        title: type ?? name,
      };
      return html("div", attributes, html("span", { class: "muted" }, name), html("span", {}, value), dot);
    };

    const drawFrame = (frame: Frame, depth: number): HTMLElement => {
      const cells = frame.variables.map((each, at) => cell(`${depth}/${frame.function}/${at}`, each, each.type));
      return html("section", { class: "frame" }, html("h3", {}, frame.function || "top level"), ...cells);
    };

    const drawObject = (object: PoolObject): HTMLElement => {
      const title = html("h4", {}, `0x${object.address.toString(16)}`, object.freed && html("b", {}, " freed"));
      this.targets.set(`${object.id}`, title);
      const cells = object.slots.map((slot, at) => {
        const element = cell(`${object.address}/${at}`, slot);
        this.targets.set(`${object.id}/${at}`, element);
        return element;
      });
      const more = object.omitted > 0 && html("div", { class: "cell muted" }, `${object.omitted} more`);
      return html(
        "div",
        { class: `object ${object.freed ? "freed" : "live"}` },
        title,
        html("div", { class: isPlainArray(object) && "array" }, ...cells),
        more,
      );
    };

    const drawPool = (pool: LivePool): HTMLElement =>
      html(
        "section",
        { class: `pool ${pools.colour(pool.node)}` },
        html("h3", {}, pool.name, html("span", { class: "muted" }, ` holds ${pool.holds}`)),
        html("div", { class: "objects" }, ...pool.objects.map(drawObject)),
        pool.omitted > 0 && html("p", { class: "muted" }, `and ${plural(pool.omitted, "more object")}`),
      );

    const isShown = ({ library }: Frame | LivePool): boolean => withLibrary || !library;
    const more = state.omitted > 0 && html("p", { class: "muted" }, `and ${plural(state.omitted, "more pool")}`);
    setChildren(
      this.element,
      html("div", { class: "frames" }, ...state.frames.filter(isShown).map(drawFrame)),
      html(
        "div",
        { class: "pools" },
        ...state.pools
          .filter(isShown)
          .sort((a, b) => pools.rank(a.node) - pools.rank(b.node))
          .map(drawPool),
        more,
      ),
      this.arrows,
    );
    this.drawArrows();
  }

  private drawArrows(): void {
    const origin = this.element.getBoundingClientRect();
    const arrows = this.pointers.flatMap((pointer) => {
      const target = pointer.targets.map((key) => this.targets.get(key)).find(Boolean);
      if (!target) return [];
      const [source, goal] = [pointer.dot.getBoundingClientRect(), target.getBoundingClientRect()];
      const from = { x: source.x + source.width / 2 - origin.x, y: source.y + source.height / 2 - origin.y };
      // An arrow leaves to the right, and arrives at whichever side of its target is nearer.
      const side = goal.left > source.x ? -1 : 1;
      const to = { x: (side < 0 ? goal.left : goal.right) - origin.x, y: goal.y + goal.height / 2 - origin.y };
      const pull = side < 0 ? Math.max(20, (to.x - from.x) / 2) : Math.min(80, 24 + Math.abs(to.y - from.y) / 4);
      const approach = { x: to.x + side * pull, y: to.y };
      const path = `M${from.x},${from.y} C${from.x + pull},${from.y} ${approach.x},${approach.y} ${to.x},${to.y}`;
      return svg("g", { class: `arrow ${pointer.class}` }, svg("path", { d: path }), arrowhead(approach, to));
    });
    setChildren(this.arrows, ...arrows);
  }
}
