// An error in a program is a result. A promise is rejected with a TypeError for a malformed argument,
// and with an Error if the compiler cannot be loaded or crashes. The next call then starts afresh.

import { compiler } from "./compiler.js";
import type { Compilation, CompilerSource, Diagnostic, Options, SourceFile } from "./types.js";

export { run } from "./run.js";
export type * from "./types.js";

/**
 * Loads the compiler. The other functions do so when they first need it, so call this only to start
 * early, or to say where `poolc.wasm` is. The result can be posted to a worker and loaded there.
 */
export function load(source?: CompilerSource): Promise<WebAssembly.Module> {
  return compiler.load(source);
}

/** Checks a program, and yields its errors and warnings. */
export async function check(files: SourceFile[], options: Options = {}): Promise<Diagnostic[]> {
  return (await compiler.ask<Diagnostic[]>({ action: "check", files, options })).result;
}

/** Compiles a program. The same files and options always give the same bytes. */
export async function compile(files: SourceFile[], options: Options = {}): Promise<Compilation> {
  const input = JSON.parse(JSON.stringify({ files, options })) as Compilation["input"];
  const { result, wasm } = await compiler.ask<Diagnostic[]>({ action: "compile", ...input });
  return { wasm: wasm.length > 0 ? wasm : null, diagnostics: result, input };
}
