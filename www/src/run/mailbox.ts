// Typed input. A running program cannot receive messages, so it sleeps on shared memory until the page fills it.

const capacity = 4096;
const header = 4;
/** The header holds this, or else the number of bytes, where 0 is the end of the input. */
const empty = -1;

export function newMailbox(): SharedArrayBuffer {
  return new SharedArrayBuffer(header + capacity);
}

/** In the worker: calls `ask`, and blocks until the page has answered. */
export function receive(mailbox: SharedArrayBuffer, ask: () => void): Uint8Array {
  const length = new Int32Array(mailbox, 0, 1);
  Atomics.store(length, 0, empty);
  ask();
  while (Atomics.load(length, 0) === empty) Atomics.wait(length, 0, empty);
  return new Uint8Array(mailbox, header, Atomics.load(length, 0)).slice();
}

/** In the page, once asked. Returns the bytes that did not fit. */
export function send(mailbox: SharedArrayBuffer, bytes: Uint8Array): Uint8Array {
  const sent = bytes.subarray(0, capacity);
  new Uint8Array(mailbox, header).set(sent);
  const length = new Int32Array(mailbox, 0, 1);
  Atomics.store(length, 0, sent.length);
  Atomics.notify(length, 0);
  return bytes.subarray(capacity);
}
