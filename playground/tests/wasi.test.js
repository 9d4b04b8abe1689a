// Just enough of WASI for browser.rs to run a module that uses only its standard streams.

const NOT_SUPPORTED = 52;

class Exit {
  constructor(status) {
    this.status = status;
  }
}

export function run(wasm, stdin) {
  let input = new TextEncoder().encode(stdin);
  const output = { 1: [], 2: [] };

  // Offers each buffer of an I/O vector to `move`, and stores the total that it moved.
  function transfer(vector, count, result, move) {
    const { buffer } = instance.exports.memory;
    const view = new DataView(buffer);
    let total = 0;
    for (let at = vector; at < vector + 8 * count; at += 8) {
      total += move(new Uint8Array(buffer, view.getUint32(at, true), view.getUint32(at + 4, true)));
    }
    view.setUint32(result, total, true);
    return 0;
  }

  const calls = {
    fd_read: (_, vector, count, result) =>
      transfer(vector, count, result, (bytes) => {
        const part = input.subarray(0, bytes.length);
        bytes.set(part);
        input = input.subarray(part.length);
        return part.length;
      }),
    fd_write: (descriptor, vector, count, result) =>
      transfer(vector, count, result, (bytes) => {
        output[descriptor].push(...bytes);
        return bytes.length;
      }),
    proc_exit(status) {
      throw new Exit(status);
    },
  };
  const wasi = new Proxy(calls, { get: (known, name) => known[name] ?? (() => NOT_SUPPORTED) });
  const instance = new WebAssembly.Instance(new WebAssembly.Module(wasm), { wasi_snapshot_preview1: wasi });

  let status = 0;
  try {
    instance.exports._start();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    status = error.status;
  }
  const text = (bytes) => new TextDecoder().decode(new Uint8Array(bytes));
  return { status, stdout: text(output[1]), stderr: text(output[2]) };
}
