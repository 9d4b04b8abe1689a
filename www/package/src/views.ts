// The data of `poolc/inspect`. Every range is in one of the files that were handed in, never in the C library.

import type { Diagnostic, SourceFile } from "./types.js";

/** Lines and columns start at 1, and a column is one code point. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** `end_column` is just after the range. */
export interface Range extends Place {
  end_line: number;
  end_column: number;
}

/** The `id` of a node of the points-to graph. Every view of one program uses the same ones. */
export type NodeId = string;

/** A pointer variable or expression. Ranges nest, so show the smallest one under the cursor. */
export interface Hover {
  range: Range;
  /** One for each different type that the copies of a C function give it. */
  types: {
    /** In the pooled language, such as `struct Node*r1`. */
    type: string;
    /** The region's name in that type, or the name of a function pointer's set. */
    region: string;
    /** The pools that the region stands for: several if it is a parameter, and none if nothing calls the function. */
    pools: NodeId[];
  }[];
}

export interface PooledText {
  text: string;
  /** For each line of `text`, the source that it comes from. Null for the C library and for blank lines. */
  lines: (Range | null)[];
}

export interface GraphNode {
  id: NodeId;
  /** A "functions" node is the set that a function pointer can reach. */
  kind: "pool" | "functions";
  /** The region's name in the pooled text, or the set's. */
  name: string;
  /** The type of an element, such as `int`, `struct Node` or `Unknown`. For a set, its members with commas between. */
  holds: string;
  /** The function that makes the pool. Null for a global pool and for a set. */
  function: string | null;
  /** True if only the C library uses it. */
  library: boolean;
  unknown: boolean;
  /** For an `Unknown` pool of a C program, what made it so. */
  cause: { reason: string; range: Range | null } | null;
  /** The pointer variables and expressions that point into it. */
  ranges: Range[];
}

export interface Graph {
  nodes: GraphNode[];
  /** `label` is the path of fields to the pointer. It is empty if the element is itself the pointer. */
  edges: { from: NodeId; to: NodeId; label: string }[];
}

/** One use of a typing rule. The steps that follow it at the next depth are its premises. */
export interface DerivationStep {
  /** Such as `SS4`. `explain` describes it. */
  rule: string;
  /** 0 for a statement. A C statement may become several. */
  depth: number;
  range: Range | null;
  /** The start of the source text, or the type that the step proves well formed. */
  text: string;
  /** The type of an expression. */
  type: string | null;
}

export type CheckKind = "uninit" | "pool-bounds" | "alignment" | "index" | "block" | "function-set" | "divisor" | "object-bounds" | "liveness";

export interface WasmText {
  text: string;
  /** In the order of the text. Lines start at 1, and `end_line` is the function's last. */
  functions: { name: string; line: number; end_line: number; library: boolean; range: Range | null }[];
  /** The lines that belong to a check or to a call that may fault, in order. `check` is null for the latter. */
  sites: { line: number; range: Range | null; check: CheckKind | null }[];
}

/** A run-time check of the program's own code. It is kept if any copy of it is left in the module. */
export interface Check {
  kind: CheckKind;
  range: Range;
  kept: boolean;
}

export type QualifierCheck = "taint" | "files" | "locks" | "restrict" | "const";

export interface QualifierRequest {
  /** The built-in checks, as `--qualifiers` names them. */
  checks?: QualifierCheck[];
  /** Partial orders of your own, as `--lattice` reads them. */
  lattices?: SourceFile[];
}

export interface Qualifiers {
  /** The notes of a report are its path, from the source to the sink. Errors that prevent the checks are here too. */
  diagnostics: Diagnostic[];
  /** Names, and a qualifier of each, such as `$tainted`. `colour` is whatever text its lattice gives. */
  colours: (Range & { qualifier: string; colour: string | null })[];
}

export interface StepRequest {
  args?: string[];
  stdin?: string;
  /** How many steps have been taken. 0 is the start, and a number past the end gives the end. */
  step: number;
  /** Moves on from `step`. Without it, the result is the state at `step` itself. */
  direction?: "forward" | "back";
  /**
   * How far a move goes: one "rule" (the default), to the next rule of the program's "own" code,
   * or to the last rule of the next or previous "line" of its own code.
   */
  by?: "rule" | "own" | "line";
}

/** A variable or a slot of an object. */
export interface Cell {
  /** A variable's name, or a path such as `[2].next`. It is empty for an object of one plain slot. */
  name: string;
  /** Such as `42`, `Uninit` or an address. */
  value: string;
  /** Where a pointer leads. `object` is null if no object that is shown is there, and `slot` if no slot is. */
  target: { pool: number; object: number | null; slot: number | null } | null;
}

export interface PoolObject {
  /** Unique among all pools of one state. */
  id: number;
  address: number;
  bytes: number;
  freed: boolean;
  /** `Cell.target.slot` is an index of this. */
  slots: Cell[];
  /** How many more slots it has. */
  omitted: number;
}

/** One live instance of a pool. A recursive function has several of one node. */
export interface LivePool {
  id: number;
  node: NodeId;
  name: string;
  holds: string;
  library: boolean;
  objects: PoolObject[];
  /** How many more objects it has. */
  omitted: number;
}

export interface Frame {
  function: string;
  library: boolean;
  variables: (Cell & { type: string })[];
}

/** The reference interpreter after some number of steps. */
export interface State {
  step: number;
  /** The step that was just taken, or null at the start. Inside the C library, `range` is the call that led there. */
  last: { rule: string; description: string; range: Range | null; library: boolean } | null;
  /** Null while the program can go on. At "limit" it could, but the stepper replays no further. */
  outcome: { kind: "exit"; status: number } | { kind: "fault"; diagnostic: Diagnostic } | { kind: "limit" } | null;
  /** What has been written to both streams so far. */
  output: string;
  /** The program's global variables, and pointers to its static objects. In C, those include `main`'s arrays. */
  globals: Frame["variables"];
  /** The innermost calls, the outermost of them first. */
  frames: Frame[];
  pools: LivePool[];
  /** How many more pools are live. */
  omitted: number;
}
