// Loads the compiler, and speaks its byte interface.

import type { CompilerSource, Options, SourceFile } from "./types.js";

interface Exports {
  memory: WebAssembly.Memory;
  poolc_request(length: number): number;
  poolc_call(): number;
  poolc_reply(): number;
  poolc_module_length(): number;
  poolc_module(): number;
}

export interface Request {
  action: string;
  files?: SourceFile[];
  options?: Options;
  [field: string]: unknown;
}

let compiler: Promise<WebAssembly.Module> | undefined;
let instance: Promise<Exports> | undefined;

/**
 * Loads the compiler. The other functions do so when they first need it, so call this only to start
 * early, or to say where `poolc.wasm` is. The result can be posted to a worker and loaded there.
 */
export function load(source?: CompilerSource): Promise<WebAssembly.Module> {
  if (compiler && source === undefined) return compiler;
  const loading = read(source ?? new URL("./poolc.wasm", import.meta.url));
  // A failed download can be tried again.
  loading.catch(() => {
    if (compiler === loading) compiler = instance = undefined;
  });
  instance = undefined;
  return (compiler = loading);
}

async function read(source: CompilerSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (source instanceof URL && source.protocol === "file:") {
    // The name is hidden from bundlers, which would look for it on behalf of browsers too.
    const name = "node:fs/promises";
    const fs = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      readFile(path: URL): Promise<BufferSource>;
    };
    return WebAssembly.compile(await fs.readFile(source));
  }
  if (typeof source === "string" || source instanceof URL) return read(await fetch(source));
  if (!(source instanceof Response)) return WebAssembly.compile(source);
  if (!source.ok) throw new Error(`cannot load the compiler from ${source.url}: status ${source.status}`);
  return source.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(source)
    : WebAssembly.compile(await source.arrayBuffer());
}

async function instantiate(): Promise<Exports> {
  return (await WebAssembly.instantiate(await load())).exports as unknown as Exports;
}

/** Yields the reply's result, and the module that came with it. */
export async function ask<T>(request: Request): Promise<{ result: T; wasm: Uint8Array<ArrayBuffer> }> {
  // A lone surrogate has no UTF-8, so it becomes U+FFFD.
  const wellFormed = (_: string, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
  const bytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));

  const mine = instance ?? (instance = instantiate());
  let exports: Exports;
  try {
    exports = await mine;
  } catch (error) {
    if (instance === mine) instance = undefined;
    throw error;
  }
  // Another request has crashed it meanwhile.
  if (instance !== mine) return ask(request);

  const view = (address: number, length: number) => new Uint8Array(exports.memory.buffer, address >>> 0, length);
  let reply: { result: T; error?: string };
  try {
    view(exports.poolc_request(bytes.length), bytes.length).set(bytes);
    const length = exports.poolc_call();
    reply = JSON.parse(new TextDecoder().decode(view(exports.poolc_reply(), length))) as typeof reply;
  } catch (cause) {
    // A trap leaves the instance's memory in any state.
    instance = undefined;
    throw new Error(`the compiler crashed: ${String(cause)}`, { cause });
  }
  if (reply.error !== undefined) throw new TypeError(reply.error);
  return { result: reply.result, wasm: view(exports.poolc_module(), exports.poolc_module_length()).slice() };
}
