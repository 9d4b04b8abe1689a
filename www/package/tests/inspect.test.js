import assert from "node:assert/strict";
import { test } from "node:test";

import { run } from "poolc";
import { checks, derivation, explain, graph, hovers, pooledText, qualifiers, step, wasmText } from "poolc/inspect";

import { build, c, examples, native, pooled } from "./support.js";

const lists = c(
  "#include <stdio.h>",
  "#include <stdlib.h>",
  "struct Node { int value; struct Node *next; };",
  "static struct Node *push(struct Node *list, int value) {",
  "  struct Node *node = malloc(sizeof *node);", // 5
  "  node->value = value;",
  "  node->next = list;",
  "  return node;",
  "}",
  "int main(int argc, char **argv) {", // 10
  "  struct Node *first = NULL; first = push(first, 1); first = push(first, 2);",
  "  struct Node *other = NULL; other = push(other, 3);",
  "  int table[4] = {0};",
  "  table[argc] = other->value;",
  "  free(first->next);", // 15
  '  printf("%d\\n", first->value);',
  "  return table[1];",
  "}",
);

const textOf = (files, { line, column, end_column }) =>
  files[0].text.split("\n")[line - 1].slice(column - 1, end_column - 1);

async function typesAt(files, line, text) {
  return (await hovers(files)).find(({ range }) => range.line === line && textOf(files, range) === text)?.types;
}

test("declarations and pointer expressions hover, with the pools behind a parameter", async () => {
  const [[first], [other]] = [await typesAt(lists, 11, "first"), await typesAt(lists, 12, "other")];
  assert.equal(first.type, `struct Node*${first.region}`);
  assert.notDeepEqual(first.pools, other.pools);
  assert.deepEqual((await typesAt(lists, 4, "list"))[0].pools.sort(), [...first.pools, ...other.pools].sort());
  assert.deepEqual(await typesAt(lists, 15, "first->next"), [first]);
  assert.match((await typesAt(lists, 7, "node->next"))[0].type, /^struct Node\*\w+$/);
  assert.match((await typesAt(lists, 13, "table"))[0].type, /^int\*/);
  assert.equal(await typesAt(lists, 6, "node->value"), undefined);
  assert.equal(await typesAt(lists, 16, "first->value"), undefined);

  const text = pooled("poolinit(r, int) h {", "  int*r p = poolalloc(h, 1);", "}");
  assert.equal((await typesAt(text, 2, "p"))[0].type, "int*r");
});

test("the graph tells the program's pools from the library's, and why one is Unknown", async () => {
  const { nodes, edges } = await graph(lists);
  const own = nodes.filter((node) => node.holds === "struct Node");
  assert.deepEqual(
    own.map((node) => node.library),
    [false, false],
  );
  for (const { id } of own)
    assert.deepEqual(
      edges.filter(({ from }) => from === id),
      [{ from: id, to: id, label: "next" }],
    );
  assert.ok(own.some((node) => node.ranges.some((range) => textOf(lists, range) === "other")));
  assert.ok(nodes.find((node) => node.holds.includes("FILE")).library);

  const punned = c("int x; int *p = &x;", "int main() {", "  *(double *)&p = 1.5;", "  return *p; }");
  const { cause } = (await graph(punned)).nodes.find((node) => node.unknown && !node.library);
  assert.ok(cause.reason.length > 0);
  assert.equal(cause.range.file, "main.c");
});

test("the pooled text maps its lines to the source", async () => {
  const { text, lines } = await pooledText(lists);
  const origin = (pattern) => lines[text.split("\n").findIndex((line) => pattern.test(line))];
  assert.equal(origin(/store list, &node->next/).line, 7);
  assert.equal(origin(/ other;/).line, 12);
  assert.equal(origin(/^library void main/), null);
});

test("a derivation is that of the statement at the place", async () => {
  const at = (files, line, column) => derivation(files, { file: files[0].name, line, column });
  const steps = await at(lists, 7, 1);
  assert.deepEqual([steps[0].rule, steps[0].depth], ["SS14", 0]);
  assert.ok(steps.some(({ text, depth, type }) => text === "list" && depth === 1 && type.startsWith("struct Node")));
  assert.ok(steps.every(({ range }) => range.line === 7));
  assert.ok((await at(lists, 14, 3)).some(({ rule, text, range }) => rule === "SS18" && text === "int" && !range));
  assert.deepEqual(await at(lists, 1, 1), []);
  assert.equal((await at(pooled("int a = 1; while (a) a = 0;"), 1, 13))[0].text, "while (a) a = 0;");
  assert.match(await explain("SS14"), /store/);
  assert.equal(await explain("SS99"), null);
});

test("checks are listed, and the kept ones are marked in the Wasm text", async () => {
  const files = pooled(
    "poolinit(r, int) h {",
    "  int*r p = getchar() ? poolalloc(h, 1) : Uninit;",
    "  print(load p);",
    "  print(load p);",
    "}",
  );
  const summary = async (options) =>
    (await checks(files, options)).map((check) => [check.range.line, check.kind, check.kept]);
  assert.deepEqual(await summary(), [
    [3, "uninit", true],
    [4, "uninit", false],
  ]);
  assert.deepEqual(await summary({ optimise: false }), [
    [3, "uninit", true],
    [4, "uninit", true],
  ]);

  const { text, sites, functions } = await wasmText(files);
  const [lines, marked] = [text.split("\n"), sites.filter((site) => site.check === "uninit")];
  assert.ok(marked.every((site) => site.range.line === 3));
  assert.match(marked.map((site) => lines[site.line - 1].trim()).join(" "), /^if .*fault.* end$/);
  const around = functions.find(({ line, end_line }) => line < marked[0].line && marked[0].line < end_line);
  assert.deepEqual([around.library, lines[around.end_line - 1]], [false, "  )"]);
});

test("the stepper goes by line, forward and back", async () => {
  const visited = [await step(lists, { step: 0 })];
  assert.equal(visited[0].last, null);
  while (!visited.at(-1).outcome)
    visited.push(await step(lists, { step: visited.at(-1).step, direction: "forward", by: "line" }));
  const lines = visited.slice(1, -1).map((state) => state.last.range.line);
  assert.deepEqual(lines.slice(lines.lastIndexOf(12)), [12, 13, 14, 15, 16]);
  assert.deepEqual([visited.at(-2).output, visited.at(-1).outcome], ["2\n", { kind: "exit", status: 3 }]);
  for (let n = 1; n < visited.length; n++) {
    assert.deepEqual(await step(lists, { step: visited[n].step, direction: "back", by: "line" }), visited[n - 1]);
  }

  const { frames, pools } = visited.at(-2);
  const objectOf = ({ target }) =>
    pools.find(({ id }) => id === target.pool).objects.find(({ id }) => id === target.object);
  const head = objectOf(frames.at(-1).variables.find(({ name }) => name === "first"));
  assert.deepEqual([head.freed, head.slots[0]], [false, { name: "value", value: "2", target: null }]);
  const next = objectOf(head.slots[1]);
  assert.deepEqual([next.freed, next.slots.map(({ value }) => value)], [true, ["1", "Uninit"]]);
});

test("the stepper names rules, reports faults, and bounds its work and its drawing", async () => {
  const files = pooled("poolinit(r, int) h { int*r p; print(getchar()); print(load p); }");
  assert.equal((await step(files, { step: 2, direction: "forward" })).last.rule, "R15");
  const end = await step(files, { step: Infinity, stdin: "A" });
  assert.deepEqual([end.output, end.outcome.diagnostic.code], ["65\n", "uninit-pointer"]);
  assert.equal((await step(files, { step: end.step, stdin: "A", direction: "back" })).step, end.step - 1);

  const endless = pooled("poolinit(r, int) h { for (int n = 0; n < 100; n++) poolalloc(h, 50); while (1) {} }");
  const { outcome, pools } = await step(endless, { step: Infinity });
  assert.deepEqual([outcome, pools[0].omitted, pools[0].objects[0].omitted], [{ kind: "limit" }, 68, 18]);
});

test("a program with errors has no views", async () => {
  for (const view of [hovers, pooledText, graph, wasmText, checks]) assert.equal(await view(pooled("print(")), null);
});

test("the views of every example agree with the command line and with a run", async () => {
  for (const file of examples()) {
    const { text, lines } = await pooledText([file]);
    assert.equal(text, String(native("build", "--emit", "pool", "-o", "-", file.name)), file.name);
    assert.equal(lines.length, text.split("\n").length - 1);

    const ids = new Set((await graph([file])).nodes.map(({ id }) => id));
    for (const { types } of await hovers([file]))
      assert.ok(types.every(({ pools }) => pools.every((id) => ids.has(id))));

    const { outcome, output } = await step([file], { step: Infinity });
    if (outcome.kind === "exit") assert.equal(output, (await run(await build([file]))).stdout, file.name);
  }
});

test("qualifier checks need no main, and give a path and the names' qualifiers", async () => {
  const files = c(
    "#include <stdio.h>",
    "#include <stdlib.h>",
    "void greet(void) {",
    '  const char *words = getenv("WORDS");',
    "  printf(words);", // 5
    "}",
  );
  const { diagnostics, colours } = await qualifiers(files, { checks: ["taint"] });
  assert.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [["qualifier", 5]],
  );
  assert.equal(diagnostics[0].notes[0].line, 4);
  assert.ok(colours.some((name) => name.qualifier === "$tainted" && textOf(files, name) === "words"));
  assert.deepEqual((await qualifiers(files, { checks: ["locks"] })).diagnostics, []);
  await assert.rejects(qualifiers(files, { checks: ["paint"] }), { name: "TypeError", message: /`paint`/ });
  await assert.rejects(qualifiers(files, { lattices: ["text"] }), { name: "TypeError", message: /^lattices must/ });
});
