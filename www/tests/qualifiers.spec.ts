import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { cMain, expect, Playground, test } from "./playground";

const reportsIn = (view: Locator) => view.getByRole("list", { name: "Reports" }).locator("> li");
const ticked = (view: Locator) => view.locator("label:has(:checked)");

function secrets(colour: string) {
  const program =
    "void publish($public int value);\n$secret int key;\nvoid leak(void) {\n  int copy = key;\n  publish(copy);\n}\n";
  const lattice = `partial order {
  $public [level = value, sign = neg]
  $secret [level = value, sign = pos, color = "${colour}"]
  $public < $secret
}`;
  const files = [
    { name: "main.c", text: program },
    { name: "secrets.lattice", text: lattice },
  ];
  return { files, qualifiers: [] };
}

test("a report's path leads from the source to the sink, and each step is a link", async ({ app, page }) => {
  await app.lesson("taint");
  const view = await app.view("Qualifiers");
  await expect(reportsIn(view)).toHaveCount(1);
  await expect(page.locator(".cm-line:has(.reported)")).toHaveText("printf(text);");
  for (const step of ["argv[1]", "message->text = words", "show(name->text)"]) {
    await expect(app.line(step)).toHaveClass(/path-line/);
  }
  await expect(app.line("printf(greeting")).not.toHaveClass(/path-line/);

  const links = await view.getByRole("list", { name: "Notes" }).getByRole("button").all();
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    await link.click();
    await expect(page.locator("#editor .cm-activeLineGutter")).toHaveText((await link.innerText()).split(":")[1]);
  }

  // The lesson's exercise.
  const text = readFileSync(new URL("../src/lessons/programs/taint.c", import.meta.url), "utf8");
  await app.write(text.replace("printf(text)", 'printf("%s", text)'));
  await expect(view.getByRole("status")).toHaveText("No reports");
  await expect(page.locator(".reported, .path-line")).toHaveCount(0);
});

test("names have their qualifiers' colours while the view is shown, legibly in both themes", async ({ app, page }) => {
  await app.lesson("taint");
  const view = await app.view("Qualifiers");
  const name = app.line("printf(text)").locator(".qualified", { hasText: "text" });
  await expect(name).toHaveAttribute("title", "$tainted");
  const entry = view.getByRole("list", { name: "Legend" }).getByText("$tainted");
  const fills = new Set<string>();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const fill = await entry.evaluate((element) => getComputedStyle(element).backgroundColor);
    await expect(name).toHaveCSS("background-color", fill);
    fills.add(fill);
    const { violations } = await new AxeBuilder({ page }).include("main").withTags(["wcag2a", "wcag2aa"]).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
  expect(fills.size).toBe(2);

  await app.view("Graph");
  await expect(app.source.locator(".qualified, .reported, .path-line")).toHaveCount(0);
});

test("the chosen checks apply at once, and drafts and links keep them", async ({ app, page, site, browser }) => {
  await app.open(
    cMain('FILE *file = fopen("a", "r");\nif (!file) return 1;\nfclose(file);\nfgetc(file);\nprintf(argv[0]);'),
  );
  const view = await app.view("Qualifiers");
  await expect(reportsIn(view)).toHaveCount(2);
  const sinkOfPath = page.locator(".cm-line.path-line:has(.reported)");
  await reportsIn(view).filter({ hasText: "tainted" }).hover();
  await expect(sinkOfPath).toHaveText("printf(argv[0]);");
  await reportsIn(view).filter({ hasNotText: "tainted" }).hover();
  await expect(sinkOfPath).toHaveText("fgetc(file);");
  await expect(app.line("fclose")).toHaveClass(/path-line/);

  await view.getByLabel("taint").uncheck();
  // A list waits for the other report to go, where a string would fail at once.
  await expect(page.locator(".cm-line:has(.reported)")).toHaveText(["fgetc(file);"]);
  await page.reload();
  await expect(ticked(await app.view("Qualifiers"))).toHaveText(["files", "locks"]);

  await app.button("Share").click();
  const other = new Playground(await browser.newPage(), site);
  await other.page.goto(await page.getByLabel("Link").inputValue());
  await expect(ticked(await other.view("Qualifiers"))).toHaveText(["files", "locks"]);
  await other.page.close();

  for (const name of ["files", "locks"]) await view.getByLabel(name).uncheck();
  await expect(view.getByRole("status")).toContainText("Choose a check");
});

test("a link that names no checks gets the usual ones", async ({ app, page, site }) => {
  await page.goto(site.isolated + readFileSync(new URL("fixtures/link-v1.txt", import.meta.url), "utf8").trim());
  await expect(ticked(await app.view("Qualifiers"))).toHaveText(["taint", "files", "locks"]);
});

test("a .lattice file defines a check, on a program that does not link", async ({ app, page }) => {
  await app.open("", secrets("teal"));
  await expect(app.verdict).toHaveText("1 error");
  const view = await app.view("Qualifiers");
  await expect(view.getByRole("status")).toHaveText("1 report, with secrets.lattice");
  await expect(page.locator(".cm-line:has(.reported)")).toHaveText("publish(copy);");
  await expect(app.line("int copy").locator(".qualified").first()).toHaveCSS("--qualifier", "teal");

  await page.getByRole("tab", { name: "secrets.lattice" }).click();
  await app.write("partial order {\n  $a [sign = sideways]\n}");
  await page.getByRole("tab", { name: "main.c" }).click();
  await view.getByRole("button", { name: /^secrets.lattice:2:/ }).click();
  await expect(page.locator(".cm-line:has(.reported)")).toContainText("sideways");
});

test("a lattice's colour that is no plain CSS colour gives way to the palette", async ({ app }) => {
  for (const colour of ["pam-color-secret", "inherit", "var(--error)", "red; display: none"]) {
    await app.page.goto("about:blank");
    await app.open("", secrets(colour));
    const entry = (await app.view("Qualifiers")).getByRole("list", { name: "Legend" }).getByText("$secret");
    await expect(entry).toHaveAttribute("style", /^--qualifier: (royalblue|darkorange)$/);
  }
});

test("a program runs and downloads beside a lattice", async ({ app, page }) => {
  const files = [secrets("teal").files[1], { name: "main.c", text: cMain('$secret int key = 7;\nprintf("%d", key);') }];
  await app.open("", { files });
  await expect(app.verdict).toHaveText("No errors");
  await app.button("Run").click();
  await expect(app.output).toHaveText("7");
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download .wasm").click()]);
  expect(download.suggestedFilename()).toBe("main.wasm");
});
