// tests/scripts/package runs these tests outside the checkout, and says where that is.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { env } from "node:process";

import { compile } from "poolc";

export const c = (...lines) => [{ name: "main.c", text: lines.join("\n") }];
export const pooled = (...lines) => [{ name: "main.pool", text: lines.join("\n") }];

export async function build(files, options) {
  const program = await compile(files, options);
  assert.deepEqual(program.diagnostics, []);
  return program;
}

const folder = () => join(env.POOLC_CHECKOUT, "examples");

/** The examples that are whole programs in one file. */
export function examples() {
  const names = readdirSync(folder(), { recursive: true }).filter((name) => /^(faults\/)?[^/]+\.(c|pool)$/.test(name));
  assert.ok(names.length > 10);
  return names.map((name) => ({ name, text: readFileSync(join(folder(), name), "utf8") }));
}

/** What the command line prints, when it is run among the examples. */
export function native(...args) {
  return execFileSync(env.POOLC, args, { cwd: folder(), stdio: "pipe" });
}
