// Measures the built site: the size of the first run, the time to its first output, and the time to check an edit.
/* global console, document, MutationObserver, performance */

import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.mjs";
import { serve } from "./server.mjs";

const loads = 7;
const edits = 31;

/** 300 lines: twelve kinds of list, each built, sorted, printed and freed. */
function program() {
  const kinds = Array.from({ length: 12 }, (_, index) => index);
  const lists = kinds.map(
    (n) => `struct item${n} { int key; char name[16]; struct item${n} *next; };
static struct item${n} *insert${n}(struct item${n} *list, int key) {
  struct item${n} *item = malloc(sizeof *item), **link = &list;
  if (!item) exit(1);
  item->key = key;
  snprintf(item->name, sizeof item->name, "item %d", key);
  while (*link && (*link)->key < key) link = &(*link)->next;
  item->next = *link;
  *link = item;
  return list;
}
static void report${n}(int count) {
  struct item${n} *list = NULL;
  for (int i = 0; i < count; i++) {
    list = insert${n}(list, rand() % 100);
  }
  while (list) {
    struct item${n} *next = list->next;
    printf("%s has %zu letters\\n", list->name, strlen(list->name));
    free(list);
    list = next;
  }
}`,
  );
  const headers = ["stdio", "stdlib", "string"].map((name) => `#include <${name}.h>`);
  const main = ["int main(void) {", ...kinds.map((n) => `  report${n}(${n});`), "  return 0;", "}"];
  return [...headers, "", ...lists, "", ...main, "", "", "", "int edited = 0;"].join("\n");
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms of ${sorted.length} (${sorted[0]} to ${sorted.at(-1)})`;
}

const site = await serve();
const browser = await chromium.launch(launchOptions);

const firstOutputs = [];
for (let load = 0; load < loads; load++) {
  // Each page has a new profile, so nothing is cached.
  const page = await browser.newPage();
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => document.querySelector(".stdout") && performance.mark("output"));
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.goto(site.plain);
  await page.locator(".fault").waitFor();
  firstOutputs.push(await page.evaluate(() => performance.getEntriesByName("output")[0].startTime));
  await page.close();
}
const sizes = [...site.served].map(([name, bytes]) => ({ name, size: gzipSync(bytes).length }));
const total = (files) => files.reduce((sum, { size }) => sum + size, 0).toLocaleString("en");
const compiler = sizes.filter(({ name }) => name.endsWith(".wasm"));
console.log(`First run: ${total(sizes)} bytes gzipped, of which the compiler is ${total(compiler)}`);
console.log(`First output: ${summary(firstOutputs)}`);

const page = await browser.newPage();
await page.goto(site.plain);
await page.locator("#open").selectOption("new-c");
await page.locator(".cm-content").press("ControlOrMeta+a");
const checks = [];
for (let edit = 0; edit <= edits; edit++) {
  await page.evaluate(() => performance.clearMeasures());
  await page.keyboard.insertText(edit === 0 ? program() : ` int edit${edit};`);
  const measure = await page.waitForFunction(() => performance.getEntriesByName("check")[0]?.duration, null, {
    polling: 300,
  });
  if (edit > 0) checks.push(await measure.jsonValue());
}
const verdict = await page.locator("#verdict").innerText();
if (verdict !== "No errors") throw new Error(`the program was not accepted: ${verdict}`);
console.log(`Check of an edit to ${program().split("\n").length} lines: ${summary(checks)}`);

await browser.close();
site.close();
