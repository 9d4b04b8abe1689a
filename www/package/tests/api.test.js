import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

import { check, compile, load, run } from "poolc";

import { build, c, pooled } from "./support.js";

const STDIO = "#include <stdio.h>";
const compilerBytes = () => readFileSync(createRequire(import.meta.url).resolve("poolc/poolc.wasm"));

test("a program gets its arguments, environment and input", async () => {
  const files = c(
    STDIO,
    "#include <stdlib.h>",
    "int main(int argc, char **argv) {",
    '  int n; scanf("%d", &n);',
    '  printf("%d %s %s %s %d\\n", argc, argv[1], argv[2], getenv("K"), n);',
    '  fputs("done", stderr); return 3; }',
  );
  const result = await run(await build(files), { args: ["größe€€€€", "b"], env: { K: "é" }, stdin: "42" });
  assert.deepEqual(result, { kind: "exit", status: 3, stdout: "3 größe€€€€ b é 42\n", stderr: "done" });
});

test("output streams by the line, and a prompt comes before the wait for input", async () => {
  const files = c(
    STDIO,
    'int main() { int n; puts("a"); puts("b"); printf("n? "); scanf("%d", &n); printf("%d", n); }',
  );
  const [events, lines] = [[], ["7\n"]];
  const stdin = () => (events.push("read"), lines.shift() ?? null);
  const result = await run(await build(files), { stdin, onStdout: (bytes) => events.push(String(Buffer.from(bytes))) });
  assert.deepEqual(events, ["a\n", "b\n", "n? ", "read", "7"]);
  assert.equal(result.stdout, "");
});

test("the processor clock advances", async () => {
  const files = c(
    "#include <time.h>",
    "int main() { for (int n = 0; n < 1e7; n++) if (clock() > 0) return 0; return 1; }",
  );
  assert.equal((await run(await build(files))).status, 0);
});

test("what a callback throws ends the run", async () => {
  const program = await build(pooled("while (1) print(1);"));
  await assert.rejects(run(program, { onStdout: () => assert.fail("enough") }), /enough/);
});

test("options reach the compiler", async () => {
  const files = [...c("#include <n.h>", "int main() { return N + M; }"), { name: "inc/n.h", text: "#define N 4" }];
  const options = { defines: ["M=3"], includeDirectories: ["inc"] };
  const variants = [{}, { optimise: false }, { checks: "none", singleHeap: true }];
  for (const variant of variants) assert.equal((await run(await build(files, { ...options, ...variant }))).status, 7);

  const wild = c("int a[4], b[4];", "int main(int n, char **v) { b[0] = 1; return a[n + 4]; }");
  assert.equal((await run(await build(wild))).kind, "fault");
  assert.equal((await run(await build(wild, { checks: "none" }))).kind, "exit");
});

test("a library exports its functions", async () => {
  const program = await build(c("int twice(int n) { return 2 * n; }"), { exports: ["twice"] });
  const { exports } = (await WebAssembly.instantiate(program.wasm)).instance;
  exports._initialize();
  assert.equal(exports.twice(21), 42);
  await assert.rejects(run(program), /no command/);
});

test("a fault has its full report, and differs from the same status", async () => {
  const program = await build(c(STDIO, "int *p;", 'int main() { printf("so far"); return *p; }'));
  await check(pooled("print(1);"));
  const { kind, status, stdout, stderr, diagnostic } = await run(program);
  assert.deepEqual([kind, status, stdout, stderr], ["fault", 134, "so far", ""]);
  assert.deepEqual([diagnostic.code, diagnostic.file, diagnostic.line], ["uninit-pointer", "main.c", 3]);
  assert.match(diagnostic.rendered, /return \*p;/);

  const bare = (await run(program.wasm)).diagnostic;
  assert.deepEqual([bare.code, bare.line, bare.column], ["uninit-pointer", 3, diagnostic.column]);
  assert.equal((await run(await build(c("int main() { return 134; }")))).kind, "exit");
});

test("the engine's stack overflow is a fault, and output is flushed", async () => {
  const files = pooled("", "int down(int n) { return down(n + 1) / down(n); }", "putchar(65); down(0);");
  const { kind, stdout, diagnostic } = await run(await build(files));
  assert.deepEqual([kind, stdout, diagnostic.code, diagnostic.line], ["fault", "A", "stack-overflow", 2]);
});

test("a trap is told apart, and output is flushed", async () => {
  const files = c(STDIO, 'int main(int n, char **v) { int a[1] = {0}; printf("x"); return a[n << 29]; }');
  const { kind, stdout, diagnostic } = await run(await build(files, { checks: "none" }));
  assert.deepEqual([kind, stdout, diagnostic.code], ["trap", "x", "trap"]);
});

test("errors in a program are results", async () => {
  const files = pooled("int x;", "print(load x);");
  const [{ code, line }] = await check(files);
  assert.deepEqual([code, line], ["SS4", 2]);
  const program = await compile(files);
  assert.deepEqual([program.wasm, program.diagnostics[0].code], [null, "SS4"]);
  await assert.rejects(run(program), TypeError);
  assert.deepEqual(await check(pooled("// \ud800")), []);
});

test("malformed arguments are refused", async () => {
  for (const files of ["print(1);", [null], [{ name: "a.c" }], undefined])
    await assert.rejects(check(files), TypeError);
  for (const options of [{ checks: "some" }, { optimize: true }, { defines: "A" }, { singleHeap: true }]) {
    await assert.rejects(compile(pooled(""), options), TypeError);
  }
});

test("the compiler loads from bytes, and again after a failure", async () => {
  await assert.rejects(load(new Uint8Array(8)), WebAssembly.CompileError);
  assert.deepEqual(await check(pooled("")), []);
  assert.deepEqual(WebAssembly.Module.imports(await load(compilerBytes())), []);
  assert.deepEqual(await check(pooled("")), []);
});

/** Starts the compiler afresh, and yields the exports of each instance that is made from now on. */
async function watchInstances(context) {
  const [instantiate, seen] = [WebAssembly.instantiate, []];
  context.mock.method(WebAssembly, "instantiate", async (module) => {
    seen.push({ ...(await instantiate(module)).exports });
    return { exports: seen.at(-1) };
  });
  await load(await load());
  await check(pooled(""));
  return seen;
}

test("an instance that has trapped is replaced", async (context) => {
  const instances = await watchInstances(context);
  instances[0].poolc_call = () => {
    throw new WebAssembly.RuntimeError("unreachable");
  };
  const [first, second] = await Promise.allSettled([check(pooled("")), check(pooled(""))]);
  assert.match(first.reason.message, /the compiler crashed/);
  assert.deepEqual([second.value, instances.length], [[], 2]);
});

test("an engine that runs out of stack gives a limit error", async (context) => {
  const instances = await watchInstances(context);
  const descend = () => 1 + descend();
  instances[0].poolc_call = descend;
  const { wasm, diagnostics } = await compile(pooled(""));
  assert.deepEqual([wasm, diagnostics.map(({ code }) => code)], [null, ["limit"]]);
  assert.deepEqual(await check(pooled("")), []);
});

test("memory after 1,000 compiles is within 10% of that after 10", async (context) => {
  const [{ memory }] = await watchInstances(context);
  const sizes = [];
  for (let n = 0; n < 1000; n++) {
    await build(c(STDIO, "#include <stdlib.h>", `int main() { int *p = malloc(${n}); return putchar(*p); }`));
    sizes.push(memory.buffer.byteLength);
  }
  context.diagnostic(`${sizes[9]} bytes after 10, and ${sizes[999]} after 1,000`);
  assert.ok(sizes[999] <= 1.1 * sizes[9], `${sizes[9]} bytes grew to ${sizes[999]}`);
});
