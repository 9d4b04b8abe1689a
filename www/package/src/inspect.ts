// UNSTABLE: what the playground shows of a program. Any release may change this entry point.
//
// Each view but `qualifiers` is null if the program has errors. The compiler remembers the last program,
// so several views of it cost one check.

import { Compiler, compiler } from "./compiler.js";
import type { Options, SourceFile } from "./types.js";
import type { Check, DerivationStep, Graph, Hover, Place, PooledText, QualifierRequest, Qualifiers, State, StepRequest, WasmText } from "./views.js";

export type * from "./views.js";

/** The same compiler with the views that would make the first download too large. */
const withLargeViews = new Compiler(() => new URL("./poolc-views.wasm", import.meta.url));
const largeViews = ["step", "wasm", "qualifiers"];

async function view<T>(name: string, files: SourceFile[], options: Options, details = {}): Promise<T> {
  const build = largeViews.includes(name) ? withLargeViews : compiler;
  return (await build.ask<T>({ action: "inspect", view: name, files, options, details })).result;
}

/** The type and pool of each pointer variable and expression. */
export function hovers(files: SourceFile[], options: Options = {}): Promise<Hover[] | null> {
  return view("hovers", files, options);
}

/** The program in the pooled language. */
export function pooledText(files: SourceFile[], options: Options = {}): Promise<PooledText | null> {
  return view("pooled", files, options);
}

/** The points-to graph. */
export function graph(files: SourceFile[], options: Options = {}): Promise<Graph | null> {
  return view("graph", files, options);
}

/** The typing derivation of the statement at a place, or else of one on its line. It is empty if there is none. */
export function derivation(files: SourceFile[], place: Place, options: Options = {}): Promise<DerivationStep[] | null> {
  return view("derivation", files, options, place);
}

/** The module in Wasm's text format. */
export function wasmText(files: SourceFile[], options: Options = {}): Promise<WasmText | null> {
  return view("wasm", files, options);
}

/** The run-time checks, in the order of the source. */
export function checks(files: SourceFile[], options: Options = {}): Promise<Check[] | null> {
  return view("checks", files, options);
}

/** A state of the reference interpreter. Each call replays the run from its start, so there is nothing to close. */
export function step(files: SourceFile[], request: StepRequest, options: Options = {}): Promise<State | null> {
  const args = [files[0]?.name ?? "program", ...(request.args ?? [])];
  return view("step", files, options, { ...request, args, step: Math.min(request.step, 2 ** 32 - 1) });
}

/** What `poolc check --qualifiers` finds, and the qualifier of each name. The program need not link. */
export function qualifiers(files: SourceFile[], request: QualifierRequest, options: Options = {}): Promise<Qualifiers> {
  return view("qualifiers", files, options, { checks: request.checks ?? [], lattices: request.lattices ?? [] });
}

/** What `poolc explain` says about a rule or an error's code, or null if it is not one. */
export async function explain(code: string): Promise<string | null> {
  return (await compiler.ask<string | null>({ action: "explain", code })).result;
}
