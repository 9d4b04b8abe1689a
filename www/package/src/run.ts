import type { Compilation, RunOptions, RunResult } from "./types.js";

export declare function run(program: Compilation | Uint8Array, options?: RunOptions): Promise<RunResult>;
