// A worker that holds one instance of the compiler.

import { check, compile, load } from "poolc";
import * as inspect from "poolc/inspect";
import { messageOf } from "../ui/dom";

const methods = { check, compile, ...inspect };
export type Methods = typeof methods;

export type Request = { compiler: WebAssembly.Module } | { id: number; method: keyof Methods; args: unknown[] };
export type Reply = { id: number; result: unknown } | { id: number; error: string };

async function answer(request: Request): Promise<void> {
  if ("compiler" in request) return void load(request.compiler);
  const { id, method, args } = request;
  try {
    const result = await (methods[method] as (...args: unknown[]) => Promise<unknown>)(...args);
    postMessage({ id, result } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: messageOf(error) } satisfies Reply);
  }
}

addEventListener("message", (event: MessageEvent<Request>) => void answer(event.data));
