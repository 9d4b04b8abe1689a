// Measures the built package for docs/javascript.md. The arguments are another poolc.wasm, and a count.

import { log } from "node:console";
import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { argv, cpuUsage } from "node:process";
import { URL } from "node:url";
import { gzipSync } from "node:zlib";

import { check, compile, load } from "poolc";

const wasm = readFileSync(argv[2] ?? new URL("../dist/poolc.wasm", import.meta.url));
log(`poolc.wasm: ${wasm.length} bytes, ${gzipSync(wasm, { level: 9 }).length} gzipped`);

let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (module) => {
  const instance = await instantiate(module);
  memory = instance.exports.memory;
  return instance;
};
await load(wasm);

const numbers = Array.from({ length: 19 }, (_, n) => n);
const list = (n) => `struct Node${n} { char *name; int count; struct Node${n} *next; };
static struct Node${n} *add${n}(struct Node${n} *list, const char *name) {
  for (struct Node${n} *node = list; node; node = node->next)
    if (strcmp(node->name, name) == 0) { node->count++; return list; }
  struct Node${n} *node = malloc(sizeof *node);
  *node = (struct Node${n}){strdup(name), 1, list};
  return node;
}
static void report${n}(int count, char **words) {
  struct Node${n} *list = NULL;
  for (int i = 0; i < count; i++)
    list = add${n}(list, words[i]);
  for (; list; list = list->next)
    printf("%s %d\\n", list->name, list->count + ${n});
}
`;
const text = `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${numbers.map(list).join("")}
int main(int argc, char **argv) {\n${numbers.map((n) => `  report${n}(argc, argv);\n`).join("")}}`;
log(`the program has ${text.split("\n").length} lines`);

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1].toFixed(1);

/** Each edit differs, so that nothing is remembered. */
async function measure(action, count) {
  const [elapsed, processor, sizes] = [[], [], []];
  for (let n = 0; n < count; n++) {
    const [start, before] = [performance.now(), cpuUsage()];
    await action([{ name: "main.c", text: `${text} // ${n}` }]);
    const { user, system } = cpuUsage(before);
    elapsed.push(performance.now() - start);
    processor.push((user + system) / 1000);
    sizes.push((memory.buffer.byteLength / 2 ** 20).toFixed(1));
  }
  log(`${action.name}: median ${median(elapsed)} ms, and ${median(processor)} ms of processor time`);
  log(`  memory: ${sizes[0]} MiB after 1, ${sizes[9]} after 10, ${sizes.at(-1)} after ${count}`);
}

for (const action of [check, compile]) await measure(action, Number(argv[3] ?? 100));
