// Calls histogram.wasm from JavaScript. Both node.mjs and index.html use this.

/**
 * Pointers are numbers: offsets into `memory`.
 * @typedef {object} Library
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(bytes: number) => number} poolc_alloc
 * @property {(pointer: number) => void} poolc_free
 * @property {() => number} poolc_last_fault
 * @property {() => number} histogram_new
 * @property {(histogram: number, bytes: number, length: number) => number} histogram_add
 * @property {(histogram: number, byte: number) => number} histogram_count
 * @property {(histogram: number) => void} histogram_free
 */

/**
 * @param {BufferSource} wasm
 * @param {(line: string) => void} print
 */
export async function demo(wasm, print) {
  const { instance } = await WebAssembly.instantiate(wasm);
  const library = /** @type {Library} */ (instance.exports);
  library._initialize();

  const text = new TextEncoder().encode("abracadabra");
  const buffer = library.poolc_alloc(text.length);
  if (buffer === 0) throw new Error("the library is out of memory");
  bytesAt(library, buffer).set(text);

  const histogram = library.histogram_new();
  const total = library.histogram_add(histogram, buffer, text.length);
  library.poolc_free(buffer);
  print(`${total} bytes, of which ${library.histogram_count(histogram, "a".charCodeAt(0))} are 'a'`);

  try {
    library.histogram_count(histogram, 1_000_000);
    library.histogram_free(histogram);
  } catch (error) {
    const address = library.poolc_last_fault();
    if (address === 0) throw error;
    const report = bytesAt(library, address);
    print(new TextDecoder().decode(report.subarray(0, report.indexOf(0))).trimEnd());
  }
}

/**
 * Any call may grow the memory, which empties older views, so a view is never kept.
 * @param {Library} library
 * @param {number} pointer
 */
function bytesAt(library, pointer) {
  return new Uint8Array(library.memory.buffer, pointer >>> 0);
}
