// Loads the package in Chromium as it is published, with no bundler.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { basename, dirname, extname, join, resolve } from "node:path";
import { env, getuid } from "node:process";
import { json } from "node:stream/consumers";
import { test } from "node:test";

import { examples, native } from "./support.js";

const dist = dirname(createRequire(import.meta.url).resolve("poolc/poolc.wasm"));

const pages = {
  "index.html": `<script type="module">
    const post = (result) => fetch("result", { method: "POST", body: JSON.stringify(result) });
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => post(data);
    worker.onerror = (event) => post({ error: event.message ?? "the worker does not load" });
  </script>`,
  "worker.js": `
    import { check, compile, run } from "./index.js";
    import { tryLimits } from "./nesting.js";
    const wrongLimits = await tryLimits({ check, compile });
    const modules = {};
    for (const file of ${JSON.stringify(examples())}) modules[file.name] = [...(await compile([file])).wasm];
    const { stdout } = await run(await compile([{ name: "a.pool", text: "print(6 * 7);" }]));
    postMessage({ modules, stdout, wrongLimits });`,
  "nesting.js": readFileSync("nesting.js"),
};

function openChromium(url) {
  const flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"];
  flags.push("--disable-component-update", "--disable-sync", `--user-data-dir=${mkdtempSync(resolve("profile-"))}`);
  // Chromium does not start as root with its sandbox on.
  if (getuid?.() === 0) flags.push("--no-sandbox");
  return spawn(env.CHROMIUM ?? "chromium", [...flags, url], { stdio: "ignore" });
}

test("a browser has the command line's limits and bytes", { timeout: 300_000 }, async (context) => {
  const server = createServer(async (request, response) => {
    const name = basename(request.url);
    const type = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" }[extname(name)];
    if (name === "result") server.emit("result", await json(request));
    if (!type) return response.end();
    response.setHeader("Content-Type", type).end(pages[name] ?? readFileSync(join(dist, name)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = openChromium(`http://127.0.0.1:${server.address().port}/some/path/index.html`);
  const exited = once(browser, "exit");
  context.after(() => (browser.kill(), server.close(), server.closeAllConnections(), exited));

  const [result] = await Promise.race([once(server, "result"), exited.then(() => [{ error: "Chromium has ended" }])]);
  assert.deepEqual([result.error, result.stdout, result.wrongLimits], [undefined, "42\n", []]);
  for (const { name } of examples()) {
    assert.ok(native("build", "-o", "-", name).equals(Buffer.from(result.modules[name])), name);
  }
});
