// An error in a program is a result. A promise is rejected with a TypeError for a malformed argument,
// and with an Error if the compiler cannot be loaded or crashes. The next call then starts afresh.

import { ask } from "./compiler.js";
import type { Compilation, Diagnostic, Options, SourceFile } from "./types.js";

export { load } from "./compiler.js";
export { run } from "./run.js";
export type * from "./types.js";

/** Checks a program, and yields its errors and warnings. */
export async function check(files: SourceFile[], options: Options = {}): Promise<Diagnostic[]> {
  return (await ask<Diagnostic[]>({ action: "check", files, options })).result;
}

/** Compiles a program. The same files and options always give the same bytes. */
export async function compile(files: SourceFile[], options: Options = {}): Promise<Compilation> {
  const input = JSON.parse(JSON.stringify({ files, options })) as Compilation["input"];
  const { result, wasm } = await ask<Diagnostic[]>({ action: "compile", ...input });
  return { wasm: wasm.length > 0 ? wasm : null, diagnostics: result, input };
}
