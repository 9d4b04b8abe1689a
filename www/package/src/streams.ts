// A program's standard streams, as the WASI shim wants them.

import { ConsoleStdout, Fd, wasi } from "@bjorn3/browser_wasi_shim";

import type { RunOptions } from "./types.js";

function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : data;
}

export class Input extends Fd {
  #waiting: Uint8Array;
  #more: () => string | Uint8Array | null;

  constructor(source: RunOptions["stdin"] = "") {
    super();
    this.#waiting = toBytes(typeof source === "function" ? "" : source);
    this.#more = typeof source === "function" ? source : () => null;
  }

  override fd_fdstat_get(): { ret: number; fdstat: wasi.Fdstat } {
    const fdstat = new wasi.Fdstat(wasi.FILETYPE_CHARACTER_DEVICE, 0);
    fdstat.fs_rights_base = BigInt(wasi.RIGHTS_FD_READ);
    return { ret: wasi.ERRNO_SUCCESS, fdstat };
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    if (size > 0 && this.#waiting.length === 0) this.#waiting = toBytes(this.#more() ?? "");
    const data = this.#waiting.subarray(0, size);
    this.#waiting = this.#waiting.subarray(size);
    return { ret: wasi.ERRNO_SUCCESS, data };
  }
}

/** It is a character device, so a module writes each line as it ends. */
export class Output extends ConsoleStdout {
  #text = "";
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(take: RunOptions["onStdout"]) {
    super((bytes) => {
      if (take) take(bytes as Uint8Array<ArrayBuffer>);
      else this.#text += this.#decoder.decode(bytes, { stream: true });
    });
  }

  override fd_write(data: Uint8Array): { ret: number; nwritten: number } {
    // The callback may transfer the bytes to another thread, which empties them.
    const nwritten = data.length;
    if (nwritten > 0) this.write(data);
    return { ret: wasi.ERRNO_SUCCESS, nwritten };
  }

  /** What no callback took. */
  finish(): string {
    return this.#text + this.#decoder.decode();
  }
}
