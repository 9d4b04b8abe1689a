/* global document, fetch */

import { demo } from "./demo.mjs";

const output = /** @type {HTMLElement} */ (document.querySelector("pre"));
try {
  const response = await fetch("histogram.wasm");
  if (!response.ok) throw new Error(`cannot load histogram.wasm: ${response.status}`);
  await demo(await response.arrayBuffer(), (line) => output.append(`${line}\n`));
} catch (error) {
  output.append(String(error));
}
output.ariaBusy = "false";
