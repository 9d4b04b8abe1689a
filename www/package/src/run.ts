// Runs a module, and finds out how it ended.

import { WASI, WASIProcExit, wasi } from "@bjorn3/browser_wasi_shim";

import { compiler } from "./compiler.js";
import { isStackOverflow, parseReport, placeless } from "./reports.js";
import { Input, Output } from "./streams.js";
import type { Compilation, Diagnostic, Outcome, RunOptions, RunResult } from "./types.js";

const FAULT_STATUS = 134;

/** A module from another compiler has only the first two. */
interface Exports {
  memory: WebAssembly.Memory;
  _start(): void;
  poolc_last_fault?(): number;
  __poolc_quiet?(): void;
  __poolc_flush?(): void;
  __poolc_site?(): number;
  __poolc_caller?(): number;
}

/**
 * Runs a program to its end, with no access to files. It holds the thread until then, so run a
 * program that may never end in a worker, and terminate that to stop it.
 *
 * Given bare bytes, it runs any WASI preview 1 command, but the report of a fault quotes no source.
 * What a callback throws ends the run, and rejects the promise.
 */
export async function run(program: Compilation | Uint8Array, options: RunOptions = {}): Promise<RunResult> {
  const { wasm, input } = program instanceof Uint8Array ? { wasm: program, input: undefined } : program;
  if (!wasm) throw new TypeError("the program has errors, so it cannot run");

  const [stdout, stderr] = [new Output(options.onStdout), new Output(options.onStderr)];
  const host = new WASI(
    [input?.files[0]?.name ?? "program", ...(options.args ?? [])],
    Object.entries(options.env ?? {}).map(([name, value]) => `${name}=${value}`),
    [new Input(options.stdin), stdout, stderr],
    { debug: false },
  );
  const { instance } = await WebAssembly.instantiate(wasm as BufferSource, { wasi_snapshot_preview1: imports(host) });
  const exports = instance.exports as unknown as Exports;
  if (typeof exports._start !== "function") throw new TypeError("the module has no `_start`, so it is no command");

  let outcome: Outcome;
  try {
    exports.__poolc_quiet?.();
    const status = host.start({ exports });
    const report = lastFault(exports);
    outcome = report === null ? { kind: "exit", status: status & 0xff } : await fault(report, exports, input);
  } catch (error) {
    if (!(error instanceof Error && (isStackOverflow(error) || error instanceof WebAssembly.RuntimeError))) throw error;
    flush(exports);
    outcome = isStackOverflow(error)
      ? await stackOverflow(error, input)
      : { kind: "trap", status: FAULT_STATUS, diagnostic: placeless("trap", error.message) };
  }
  return { ...outcome, stdout: stdout.finish(), stderr: stderr.finish() };
}

function imports(host: WASI): WebAssembly.ModuleImports {
  const start = performance.now();
  const calls: WASI["wasiImport"] = {
    ...host.wasiImport,
    // The shim's processor clocks stay at 0, which would stop C's `clock`. Here they count from the start of the run.
    clock_time_get(clock: number, precision: bigint, result: number) {
      if (clock <= wasi.CLOCKID_MONOTONIC) return host.wasiImport.clock_time_get(clock, precision, result);
      const nanoseconds = BigInt(Math.round((performance.now() - start) * 1e6));
      new DataView(host.inst.exports.memory.buffer).setBigUint64(result, nanoseconds, true);
      return wasi.ERRNO_SUCCESS;
    },
    // The shim counts UTF-16 units here, and then writes UTF-8.
    args_sizes_get(count: number, bytes: number) {
      const memory = new DataView(host.inst.exports.memory.buffer);
      memory.setUint32(count, host.args.length, true);
      memory.setUint32(bytes, new TextEncoder().encode(host.args.join(" ")).length + 1, true);
      return wasi.ERRNO_SUCCESS;
    },
  };
  // An address above 2 GiB arrives as a negative number.
  const unsigned = (value: unknown) => (typeof value === "number" ? value >>> 0 : value);
  const entries = Object.entries(calls);
  return Object.fromEntries(entries.map(([name, call]) => [name, (...args: unknown[]) => call(...args.map(unsigned))]));
}

function flush(exports: Exports): void {
  try {
    exports.__poolc_flush?.();
  } catch (error) {
    // Without checks, the program may have wrecked its own buffers.
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof WASIProcExit)) throw error;
  }
}

async function stackOverflow(error: Error, input?: Compilation["input"]): Promise<Outcome> {
  // A frame is `at NAME (wasm://...)` or `NAME@...`.
  const matches = (error.stack ?? "").matchAll(/^\s*(?:at )?\$?([^\s@]+)[ @].*wasm-function/gm);
  const frames = Array.from(matches, (match) => match[1]);
  const full = input && (await compiler.ask<Diagnostic | null>({ action: "stack-overflow", ...input, frames })).result;
  const diagnostic = full ?? placeless("stack-overflow", "the stack is used up");
  return { kind: "fault", status: FAULT_STATUS, diagnostic };
}

function lastFault(exports: Exports): string | null {
  const address = (exports.poolc_last_fault?.() ?? 0) >>> 0;
  if (address === 0) return null;
  const bytes = new Uint8Array(exports.memory.buffer, address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))).trimEnd();
}

async function fault(report: string, exports: Exports, input?: Compilation["input"]): Promise<Outcome> {
  const [site, caller] = [exports.__poolc_site?.(), exports.__poolc_caller?.()].map((number) => (number ?? 0) >>> 0);
  const request = { action: "fault", ...input, report, site, caller };
  const full = input && (await compiler.ask<Diagnostic | null>(request)).result;
  return { kind: "fault", status: FAULT_STATUS, diagnostic: full ?? parseReport(report) };
}
