// Sends output from the worker to the page, at a rate that the page can bear.
//
// A busy worker has no timers, so a write that is held back waits for the next write. Ordinary output is therefore
// sent at once. Only a flood, which uses up an allowance, is batched.

import { Transcript, type Excerpt, type Stream } from "./transcript";

const fullAllowance = 5_000;
const charactersPerUnit = 256;
const unitsPerMillisecond = 0.1;
const batchMilliseconds = 50;

export class Outbox {
  private held: Transcript | undefined;
  private allowance = fullAllowance;
  private lastSent = performance.now();

  constructor(private readonly send: (excerpt: Excerpt) => void) {}

  write(stream: Stream, text: string): void {
    (this.held ??= new Transcript()).add(stream, text);
    this.allowance = Math.max(0, this.allowance - 1 - text.length / charactersPerUnit);
    if (this.allowance > 0 || performance.now() - this.lastSent >= batchMilliseconds) this.flush();
  }

  flush(): void {
    if (!this.held) return;
    this.send(this.held.tail());
    this.held = undefined;
    const now = performance.now();
    this.allowance = Math.min(fullAllowance, this.allowance + (now - this.lastSent) * unitsPerMillisecond);
    this.lastSent = now;
  }
}
