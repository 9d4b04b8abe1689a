// A worker that runs one program once. Stopping the program ends the worker.

import { load, run, type Compilation, type Outcome } from "poolc";
import { messageOf } from "../ui/dom";
import { receive } from "./mailbox";
import { Outbox } from "./outbox";
import type { Excerpt, Stream } from "./transcript";

export interface Job {
  compiler: WebAssembly.Module;
  program: Compilation;
  args: string[];
  /** Input given in advance, or the mailbox for typed input, or null if there can be neither. */
  stdin: string | SharedArrayBuffer | null;
}

export type Report =
  | { kind: "output"; excerpt: Excerpt }
  | { kind: "read" }
  | { kind: "end"; outcome: Outcome }
  | { kind: "error"; message: string };

const report = (message: Report): void => postMessage(message);

async function runJob({ compiler, program, args, stdin }: Job): Promise<void> {
  const outbox = new Outbox((excerpt) => report({ kind: "output", excerpt }));
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  const write = (stream: Stream & keyof typeof decoders, bytes?: Uint8Array): void => {
    const text = decoders[stream].decode(bytes, { stream: bytes !== undefined });
    if (text) outbox.write(stream, text);
  };
  let hasAsked = false;
  const read = (): Uint8Array | null => {
    outbox.flush();
    if (stdin && typeof stdin !== "string") return receive(stdin, () => report({ kind: "read" }));
    if (!hasAsked) report({ kind: "read" });
    hasAsked = true;
    return null;
  };

  let last: Report;
  try {
    await load(compiler);
    const outcome = await run(program, {
      args,
      stdin: typeof stdin === "string" ? stdin : read,
      onStdout: (bytes) => write("stdout", bytes),
      onStderr: (bytes) => write("stderr", bytes),
    });
    last = { kind: "end", outcome };
  } catch (error) {
    last = { kind: "error", message: messageOf(error) };
  }
  write("stdout");
  write("stderr");
  outbox.flush();
  report(last);
}

addEventListener("message", (event: MessageEvent<Job>) => void runJob(event.data));
