// Calls the compiler in a worker. A worker that dies, hangs or is stopped is replaced at the next call.

import { load, type Options } from "poolc";
import type { Mode } from "../project/project";
import type { Methods, Reply, Request } from "./compiler.worker";

const patienceSeconds = 60;

export function optionsFor(mode: Mode, optimise: boolean): Options {
  if (mode === "single-heap") return { optimise, checks: "none", singleHeap: true };
  if (mode === "exact" || mode === "all") return { optimise, checks: "exact" };
  return { optimise, checks: mode === "unchecked" ? "none" : "pool" };
}

export class CompilerClient {
  private worker: Worker | undefined;
  private hasCompiler = false;
  private nextId = 0;
  private readonly pending = new Map<number, (reply: Reply) => void>();

  async call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    // The worker starts while the compiler downloads.
    this.start();
    const compiler = await load();
    const worker = this.start();
    if (!this.hasCompiler) worker.postMessage({ compiler } satisfies Request);
    this.hasCompiler = true;

    const id = this.nextId++;
    const timer = setTimeout(() => this.abort(`the compiler took over ${patienceSeconds} s`), patienceSeconds * 1000);
    worker.postMessage({ id, method, args } satisfies Request);
    const reply = await new Promise<Reply>((resolve) => this.pending.set(id, resolve));
    clearTimeout(timer);
    this.pending.delete(id);
    if ("error" in reply) throw new Error(reply.error);
    return reply.result as Awaited<ReturnType<Methods[Name]>>;
  }

  /** Fails the calls in progress, if there are any. */
  interrupt(): void {
    if (this.pending.size > 0) this.abort("the compiler was stopped");
  }

  private abort(error: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.hasCompiler = false;
    for (const [id, resolve] of this.pending) resolve({ id, error });
  }

  private start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(new URL("./compiler.worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.pending.get(data.id)?.(data);
    worker.onerror = (event) => this.abort(`the compiler's worker failed: ${event.message || "it cannot be loaded"}`);
    return (this.worker = worker);
  }
}
