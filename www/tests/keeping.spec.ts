// Links, drafts and downloads. The fixtures are what version 1 wrote: they must keep opening, so never rewrite them.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { cMain, expect, fragmentOf, Playground, test } from "./playground";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();

async function expectFixture(app: Playground) {
  await expect(app.page.getByLabel("Build")).toHaveValue("unchecked");
  await expect(app.page.getByLabel("Optimise")).not.toBeChecked();
  await app.button("Run").click();
  await expect(app.output).toHaveText("héllo two words x");
}

async function storeDraft(page: Page, text: string) {
  await page.evaluate((text) => {
    localStorage.setItem("poolc.draft.old", text);
    localStorage.setItem("poolc.last", "poolc.draft.old");
  }, text);
  await page.reload();
}

test("a version 1 link opens, and Share makes a link that carries everything", async ({ app, page, site, browser }) => {
  await page.goto(site.isolated + fixture("link-v1.txt"));
  await expectFixture(app);
  await app.button("Share").click();
  const link = await page.getByLabel("Link").inputValue();
  expect(link.startsWith(`${site.isolated}#v1.`)).toBe(true);

  const other = await browser.newPage();
  await other.goto(link);
  await expectFixture(new Playground(other, site));
  await other.close();
});

test("a version 1 draft opens", async ({ app, page }) => {
  await app.lesson("new-c");
  await storeDraft(page, fixture("draft-v1.json"));
  await expectFixture(app);
});

test("a draft outlasts a reload, a link, an example and its own deletion", async ({ app, page }) => {
  await app.lesson("new-c");
  await app.write("// mine");
  const draft = await app.menu.inputValue();
  await page.reload();
  await expect(app.source).toHaveText("// mine");

  await app.open("// theirs");
  await expect(app.source).toHaveText("// theirs");
  await app.write("// theirs, changed");
  // The address no longer names the link, or a reload would open that.
  await expect(page).toHaveURL(app.site.isolated);
  await page.reload();
  await expect(app.source).toHaveText("// theirs, changed");

  await app.lesson("new-pool");
  await app.menu.selectOption(draft);
  await expect(app.source).toHaveText("// mine");
  await app.button("Delete draft").click();
  await expect(app.menu.locator("[label=Drafts] option")).toHaveCount(1);
  await app.button("Undo").click();
  await expect(app.source).toHaveText("// mine");
});

test("two tabs do not overwrite each other's draft", async ({ app, context, site }) => {
  await app.lesson("new-c");
  await app.write("// start");
  const other = new Playground(await context.newPage(), site);
  await other.page.goto(site.isolated);
  await expect(other.source).toHaveText("// start");
  await other.write("// second tab");
  await expect(app.menu).toHaveValue("");
  await app.write("// first tab");
  const stored = await app.page.evaluate(() => Object.values(localStorage).join());
  expect(stored).toContain("// first tab");
  expect(stored).toContain("// second tab");
});

test("a damaged or newer link gives a message, and the draft stays", async ({ app, page, site }) => {
  await app.lesson("new-c");
  await app.write("// mine");
  const link = fixture("link-v1.txt");
  const bad = [
    [link.slice(0, -9), "damaged"],
    [link.replace("#v1.", "#v2."), "newer version"],
    [fragmentOf({ files: [null] }), "damaged"],
    [fragmentOf({ ...JSON.parse(fixture("draft-v1.json")).project, qualifiers: "taint" }), "damaged"],
    [fragmentOf(" ".repeat(20 << 20)), "damaged"],
    ["#%%%", "damaged"],
  ];
  for (const [fragment, message] of bad) {
    await page.goto(site.isolated + fragment);
    await expect(app.notice).toContainText(message);
    await app.button("Dismiss").click();
  }
  await page.reload();
  await expect(app.notice).toContainText("damaged");
  await expect(app.source).toHaveText("// mine");
});

test("a damaged or newer draft gives a message, and is left as it is", async ({ app, page }) => {
  await app.lesson("new-c");
  const draft = fixture("draft-v1.json");
  for (const [text, message] of [
    [draft.slice(0, 90), "damaged"],
    [draft.replace('"version": 1', '"version": 2'), "newer"],
  ]) {
    await storeDraft(page, text);
    await expect(app.notice).toContainText(message);
    await app.write("// something else");
    expect(await page.evaluate(() => localStorage.getItem("poolc.draft.old"))).toBe(text);
    const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download it").click()]);
    expect(readFileSync(await download.path(), "utf8")).toBe(text);
  }
});

test("storage that is full gives a warning, and the page still works", async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.open("");
  await app.write(cMain('puts("unsaved");'));
  await expect(app.notice).toContainText("will not store");
  await app.button("Run").click();
  await expect(app.output).toHaveText("unsaved");
});

test("the downloaded module runs in another host", async ({ app, page }) => {
  await app.open(cMain('puts("from the page");'));
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download .wasm").click()]);
  expect(download.suggestedFilename()).toBe("main.wasm");
  const host = `const wasi = new (require("node:wasi").WASI)({ version: "preview1" });
    const compiled = new WebAssembly.Module(require("node:fs").readFileSync(process.argv[1]));
    wasi.start(new WebAssembly.Instance(compiled, wasi.getImportObject()));`;
  const { stdout } = spawnSync(process.execPath, ["-e", host, await download.path()], { encoding: "utf8" });
  expect(stdout).toBe("from the page\n");

  await app.write("int main(");
  await app.button("Download .wasm").click();
  await expect(app.notice).toContainText("has errors");
});
