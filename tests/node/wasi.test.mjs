// Runs a module under Node's own WASI, for tests/suite/node.rs: node wasi.test.mjs MODULE.wasm NAME

import { readFileSync, writeSync } from "node:fs";
import process from "node:process";
import { WASI } from "node:wasi";

const [file, name] = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args: [name], returnOnExit: true });
const { instance } = await WebAssembly.instantiate(readFileSync(file), wasi.getImportObject());
try {
  process.exitCode = wasi.start(instance);
} catch (error) {
  if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
  writeSync(2, "Node's stack is used up\n");
  process.exitCode = 1;
}
