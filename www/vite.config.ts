import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** These let a program wait for typed input. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

export default defineConfig({
  base: "./",
  resolve: {
    alias: { "poolc/inspect": path("package/dist/inspect.js"), poolc: path("package/dist/index.js") },
  },
  server: { headers },
  preview: { headers },
  worker: { format: "es" },
  build: {
    target: "es2022",
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: { index: path("index.html"), isolate: path("src/run/isolate.ts") },
      // A service worker controls only its own folder, and must keep its name.
      output: { entryFileNames: ({ name }) => (name === "isolate" ? "isolate.js" : "assets/[name]-[hash].js") },
    },
  },
});
