// shrink LINKED FOLDER writes the package's two builds of the compiler, from one that has its functions' names.
// Binaryen's full optimiser is left out, because it takes minutes.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";

import binaryen from "binaryen";

const [linked, folder] = argv.slice(2);
const wasm = binaryen.readBinary(readFileSync(linked));
const { MutableGlobals, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SignExt } = binaryen.Features;
wasm.setFeatures(MutableGlobals | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SignExt);
wasm.runPasses(["strip-dwarf", "strip-producers", "strip-target-features"]);

/** Makes a function trap, so that what only it calls can go. */
function cut(pattern: RegExp): void {
  for (let index = 0; index < wasm.getNumFunctions(); index++) {
    const { name, params, results } = binaryen.getFunctionInfo(wasm.getFunctionByIndex(index));
    if (!pattern.test(name)) continue;
    wasm.removeFunction(name);
    wasm.addFunction(name, params, results, [], wasm.unreachable());
    return;
  }
  console.warn(`warning: no function matches ${pattern}, so the compiler is larger than it need be`);
}

/** The passes that take about a second each, and still save bytes after gzip. None inlines, so `cut` works later. */
function tidy(): void {
  binaryen.setOptimizeLevel(0);
  wasm.runPasses(["duplicate-function-elimination", "remove-unused-brs", "remove-unused-names", "optimize-instructions"]);
  wasm.runPasses(["precompute", "rse", "vacuum", "code-folding", "merge-blocks", "remove-unused-brs", "reorder-locals"]);
}

function write(name: string): void {
  // In the order of their names, the copies of a generic function lie within gzip's reach of each other.
  wasm.runPasses(["remove-unused-module-elements", "reorder-functions-by-name"]);
  if (!wasm.validate()) throw new Error(`${name} is not valid Wasm`);
  writeFileSync(join(folder, name), wasm.emitBinary());
}

// walrus decides at run time whether to write DWARF, so the linker keeps that code. poolc never asks for it.
cut(/^_ZN6walrus6module5debug15ModuleDebugData4emit17h/);
tidy();
write("poolc-views.wasm");
cut(/^_ZN16poolc_playground5views10large_view17h/);
write("poolc.wasm");
