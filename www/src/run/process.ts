// The page's side of one running program.

import { load, type Compilation, type Outcome } from "poolc";
import { newMailbox, send } from "./mailbox";
import type { Terminal } from "./terminal";
import type { Job, Report } from "./program.worker";

export class Process {
  /** Whether the program is blocked until something is typed. */
  isWaiting = false;
  /** Whether it read input where none could be typed. */
  missedInput = false;
  private readonly worker = new Worker(new URL("./program.worker.ts", import.meta.url), { type: "module" });
  private readonly mailbox = crossOriginIsolated ? newMailbox() : null;
  /** Typed but not yet read. An empty entry is the end of the input. */
  private readonly typed: Uint8Array[] = [];
  private readonly ended: Promise<Outcome | Error | "stopped">;
  private end!: (result: Outcome | Error | "stopped") => void;

  constructor(
    private readonly terminal: Terminal,
    private readonly onWait: () => void,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
    this.worker.onerror = (event) => this.end(new Error(event.message || "the program's worker cannot be loaded"));
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === "output") terminal.write(data.excerpt);
      else if (data.kind === "read") this.read();
      else this.end(data.kind === "end" ? data.outcome : new Error(data.message));
    };
  }

  async run(program: Compilation, args: string[], stdin: string): Promise<Outcome | "stopped"> {
    this.worker.postMessage({ compiler: await load(), program, args, stdin: stdin || this.mailbox } satisfies Job);
    const result = await this.ended;
    if (result instanceof Error) throw result;
    return result;
  }

  /** Empty text ends the input. */
  type(text: string): void {
    if (text) this.terminal.write({ pieces: [{ stream: "stdin", text }], dropped: 0 });
    this.typed.push(new TextEncoder().encode(text));
    if (this.isWaiting) this.read();
  }

  stop(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.isWaiting = false;
    this.end("stopped");
  }

  private read(): void {
    if (!this.mailbox) return void (this.missedInput = true);
    const bytes = this.typed.shift();
    this.isWaiting = !bytes;
    if (!bytes) {
      this.terminal.setStatus("waiting", "Waiting for input");
      return this.onWait();
    }
    const rest = send(this.mailbox, bytes);
    if (rest.length > 0) this.typed.unshift(rest);
    this.terminal.setStatus("busy", "Running…");
  }
}
