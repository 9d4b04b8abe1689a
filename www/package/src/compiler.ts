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

/** A build of the compiler, which is loaded when it is first needed. */
export class Compiler {
  #locate: () => URL;
  #module: Promise<WebAssembly.Module> | undefined;
  #instance: Promise<Exports> | undefined;

  constructor(locate: () => URL) {
    this.#locate = locate;
  }

  load(source?: CompilerSource): Promise<WebAssembly.Module> {
    if (this.#module && source === undefined) return this.#module;
    const loading = read(source ?? this.#locate());
    // A failed download can be tried again.
    loading.catch(() => {
      if (this.#module === loading) this.#module = this.#instance = undefined;
    });
    this.#instance = undefined;
    return (this.#module = loading);
  }

  async #instantiate(): Promise<Exports> {
    return (await WebAssembly.instantiate(await this.load())).exports as unknown as Exports;
  }

  /** Yields the reply's result, and the module that came with it. */
  async ask<T>(request: Request): Promise<{ result: T; wasm: Uint8Array<ArrayBuffer> }> {
    // A lone surrogate has no UTF-8, so it becomes U+FFFD.
    const wellFormed = (_: string, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
    const bytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));

    const mine = this.#instance ?? (this.#instance = this.#instantiate());
    let exports: Exports;
    try {
      exports = await mine;
    } catch (error) {
      if (this.#instance === mine) this.#instance = undefined;
      throw error;
    }
    // Another request has crashed it meanwhile.
    if (this.#instance !== mine) return this.ask(request);

    const view = (address: number, length: number) => new Uint8Array(exports.memory.buffer, address >>> 0, length);
    let reply: { result: T; error?: string };
    try {
      view(exports.poolc_request(bytes.length), bytes.length).set(bytes);
      const length = exports.poolc_call();
      reply = JSON.parse(new TextDecoder().decode(view(exports.poolc_reply(), length))) as typeof reply;
    } catch (cause) {
      // A trap leaves the instance's memory in any state.
      this.#instance = undefined;
      throw new Error(`the compiler crashed: ${String(cause)}`, { cause });
    }
    if (reply.error !== undefined) throw new TypeError(reply.error);
    return { result: reply.result, wasm: view(exports.poolc_module(), exports.poolc_module_length()).slice() };
  }
}

export const compiler = new Compiler(() => new URL("./poolc.wasm", import.meta.url));

async function read(source: CompilerSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return WebAssembly.compile(source);
  if (source instanceof URL && source.protocol === "file:") {
    // The name is hidden from bundlers, which would look for it on behalf of browsers too.
    const name = "node:fs/promises";
    const fs = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      readFile(path: URL): Promise<BufferSource>;
    };
    return WebAssembly.compile(await fs.readFile(source));
  }
  if (typeof source === "string" || source instanceof URL) return read(await fetch(source));
  if (!source.ok) throw new Error(`cannot load the compiler from ${source.url}: status ${source.status}`);
  return source.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(source)
    : WebAssembly.compile(await source.arrayBuffer());
}
