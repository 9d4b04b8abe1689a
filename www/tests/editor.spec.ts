import { cMain, expect, test } from "./playground";

test("both languages are highlighted", async ({ app }) => {
  await app.lesson("new-c");
  await expect(app.source.locator(".tok-keyword")).toHaveText(["return"]);
  await expect(app.source.locator(".tok-string")).toHaveText(['"Hello!\\n"']);
  await app.lesson("new-pool");
  await expect(app.source.locator(".tok-keyword")).toHaveText(["poolinit", "poolalloc", "store", "load"]);
});

test("errors are underlined as they are typed, at the right characters", async ({ app, page }) => {
  await app.open(cMain(""));
  await expect(app.verdict).toHaveText("No errors");
  await app.write(cMain('puts("🙂🙂"); return missing;'));
  await expect(page.locator(".cm-lintRange-error")).toHaveText("missing");
  await expect(app.verdict).toHaveText("1 error");
  await page
    .locator("#problems")
    .getByRole("button", { name: /main.c:4:20/ })
    .click();
  await page.keyboard.type("0;//");
  await expect(app.verdict).toHaveText("No errors");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("files are added, linked, renamed, removed and restored", async ({ app, page }) => {
  await app.open("int twice(int);\n" + cMain('printf("%d", twice(21));'));
  await app.button("Add file").click();
  for (const [name, problem] of [
    ["notes.txt", "ends in .c"],
    ["main.c", "already a file"],
  ]) {
    await page.getByLabel("File name").fill(name);
    await page.keyboard.press("Enter");
    await expect(page.locator("#file-form")).toContainText(problem);
  }
  await page.getByLabel("File name").fill("twice.c");
  await page.keyboard.press("Enter");
  await app.write("int twice(int x) { return 2 * x; }");
  await app.button("Run").click();
  await expect(app.output).toHaveText("42");

  await app.button("Rename file").click();
  await page.getByLabel("File name").fill("double.c");
  await page.keyboard.press("Enter");
  await expect(page.locator("#files").getByRole("tab")).toHaveText(["main.c", "double.c"]);
  await app.button("Remove file").click();
  await expect(page.locator("#problems")).toContainText("error[link]");
  await app.button("Undo").click();
  await expect(app.source).toContainText("2 * x");
  await expect(app.verdict).toHaveText("No errors");
});

test("a pointer shows its type and pool, under the mouse and at the cursor", async ({ app, page }) => {
  await app.lesson("two-lists");
  const odds = app.line("*odds = NULL").locator(".pointer", { hasText: "odds" });
  await odds.hover();
  await expect(page.locator(".pointer-tip")).toHaveText(/^struct node.*\*r_\S+ points into r_\S+$/);
  const pool = await page.locator(".pointer-tip .chip").innerText();
  await app.line("*evens = NULL").locator(".pointer", { hasText: "evens" }).click();
  await expect(page.locator("#pointer .chip")).toHaveText(/^r_/);
  await expect(page.locator("#pointer .chip")).not.toHaveText(pool);
});
