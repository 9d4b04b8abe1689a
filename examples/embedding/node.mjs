// node node.mjs histogram.wasm

import { log } from "node:console";
import { readFileSync } from "node:fs";
import { argv } from "node:process";

import { demo } from "./demo.mjs";

await demo(readFileSync(argv[2] ?? "histogram.wasm"), log);
