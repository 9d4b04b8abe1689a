// Themes, phones, keyboards, and what the page must never do.

import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { cMain, expect, test } from "./playground";

const views = ["Output", "Graph", "Pooled", "Typing", "Checks", "Qualifiers", "Wasm", "Stepper"];

test("the theme is the system's until one is chosen", async ({ app, page }) => {
  const body = page.locator("body");
  const [light, dark] = ["rgb(243, 245, 248)", "rgb(15, 19, 26)"];
  await app.open(cMain(""));
  await expect(body).toHaveCSS("background-color", light);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(body).toHaveCSS("background-color", dark);
  await expect(app.button("Dark theme")).toHaveAttribute("aria-pressed", "true");
  await app.button("Dark theme").click();
  await page.reload();
  await expect(body).toHaveCSS("background-color", light);
});

test("every view fits a phone, and has the labels that a screen reader needs", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 720 });
  await app.lesson("sieve");
  await app.line("count++").click();
  for (const name of views) {
    await app.view(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
    await expect(app.button("Run")).toBeInViewport({ ratio: 1 });
    const audit = new AxeBuilder({ page }).withTags(["wcag2a", "wcag21a"]);
    const { violations } = await (name === "Output" ? audit : audit.include("#results")).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
  }
});

test("the keyboard indents, leaves the editor, moves among views and stops a run", async ({ app, page }) => {
  await app.open(cMain("for (;;) {}"));
  await app.source.press("Tab");
  expect(await app.line("stdio").textContent()).toBe("  #include <stdio.h>");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("tab", { name: "Output" })).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Graph" })).toBeVisible();
  await page.keyboard.press("End");
  await expect(page.getByRole("tab", { name: "Stepper", selected: true })).toBeFocused();
  await page.keyboard.press("Control+Enter");
  await expect(app.status).toHaveText("Running…");
  await page.keyboard.press("Control+.");
  await expect(app.status).toHaveText("Stopped");
});

test("markup in names, source, output and errors stays text", async ({ app, page }) => {
  const markup = "<marquee>hi</marquee>";
  await app.open("", { files: [{ name: `<marquee>.c`, text: `#warning ${markup}\n${cMain(`puts("${markup}");`)}` }] });
  await app.button("Run").click();
  await expect(app.output).toHaveText(markup);
  await expect(page.locator("#problems")).toContainText("marquee>hi");
  await expect(page.locator("#files")).toHaveText("<marquee>.c");
  await app.line("puts").click();
  for (const name of views) await app.view(name);
  await app.button("End").click();
  await expect(page.getByLabel("Output so far")).toHaveText(markup);
  await expect(page.locator("marquee")).toHaveCount(0);
});

test("the policy refuses another origin", async ({ page, site }) => {
  await page.goto(site.plain);
  // The same server under another name is another origin.
  const refused = page.evaluate(
    (url) =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(url, { mode: "no-cors" }).then(
          () => resolve("allowed"),
          () => undefined,
        );
      }),
    site.plain.replace("127.0.0.1", "localhost"),
  );
  expect(await refused).toBe("connect-src");
});

test("the first run downloads no view, and at most 1.2 MB gzipped", async ({ app, page, site }) => {
  site.served.clear();
  await page.goto(site.plain);
  await expect(app.status).toHaveText(["Exited with status 0", "Stopped by a fault"]);
  expect([...site.served.keys()].filter((name) => /graph|stepper|qualifiers|listing|views/.test(name))).toEqual([]);
  expect([...site.served.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0)).toBeLessThan(1_200_000);
});
