// `npm run lint` starts ESLint at the root of the repository, so the paths here are from there.

import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["target/", "**/dist/"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: { TextDecoder: "readonly", TextEncoder: "readonly", WebAssembly: "readonly" } } },
];
