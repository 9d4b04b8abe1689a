// An error in a program is a result. A promise is rejected with a TypeError for a malformed argument,
// and with an Error if the compiler cannot be loaded or crashes. The next call then starts afresh.

import { type Request, compiler } from "./compiler.js";
import { isStackOverflow, placeless } from "./reports.js";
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
  return (await diagnose({ action: "check", files, options })).result;
}

/** Compiles a program. The same files and options always give the same bytes. */
export async function compile(files: SourceFile[], options: Options = {}): Promise<Compilation> {
  const input = JSON.parse(JSON.stringify({ files, options })) as Compilation["input"];
  const { result, wasm } = await diagnose({ action: "compile", ...input });
  return { wasm: wasm.length > 0 ? wasm : null, diagnostics: result, input };
}

/** An engine's stack may run out before a stated limit on nesting is reached. */
async function diagnose(request: Request): Promise<{ result: Diagnostic[]; wasm: Uint8Array<ArrayBuffer> }> {
  try {
    return await compiler.ask<Diagnostic[]>(request);
  } catch (error) {
    if (!(error instanceof Error && isStackOverflow(error))) throw error;
    return { result: [placeless("limit", "the program nests too deeply for this engine's stack")], wasm: new Uint8Array() };
  }
}
