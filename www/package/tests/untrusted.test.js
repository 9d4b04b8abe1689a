// A stranger's source reaches no file, and is refused where it is too large.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";

import { check, compile } from "poolc";

import { tryLimits } from "./nesting.js";
import { c } from "./support.js";

test("#include reads only the files that were handed in", async () => {
  writeFileSync("private.h", "int value;");
  const options = { includeDirectories: [resolve(".")] };
  for (const header of ['"private.h"', "<private.h>", `"${resolve("private.h")}"`]) {
    const files = c(`#include ${header}`, "int main() { return value; }");
    assert.match((await check(files, options))[0].message, /^cannot find the header/);
    assert.deepEqual(await check([...files, { name: resolve("private.h"), text: "int value;" }], options), []);
  }
});

test("the stated limits on nesting are reached before the engine's", async () => {
  assert.deepEqual(await tryLimits({ check, compile }), []);
});

test("macros that double at each level are refused", async () => {
  const levels = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`);
  const [error] = await check(c("#define M0 ;", ...levels, "M40"));
  assert.deepEqual([error.code, error.file], ["limit", "main.c"]);
});
