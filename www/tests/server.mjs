// Serves www/dist on loopback, from two sub-paths: one with the headers that isolate a page, and one without.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { URL } from "node:url";

const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
const isolation = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

export async function serve() {
  /** The bytes of each file that has been asked for. */
  const served = new Map();
  const server = createServer(async (request, response) => {
    const [, host, path] =
      /^\/(isolated|plain)\/sub\/path\/(.*)$/.exec(new URL(request.url, "http://x").pathname) ?? [];
    const name = path || "index.html";
    const body = host && (await readFile(new URL(`../dist/${name}`, import.meta.url)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    served.set(name, body);
    response.writeHead(200, { "Content-Type": types[extname(name)], ...(host === "isolated" && isolation) }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    isolated: `${origin}/isolated/sub/path/`,
    plain: `${origin}/plain/sub/path/`,
    served,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
