import type { Locator } from "@playwright/test";
import { cMain, expect, test } from "./playground";

/** A view may redraw between finding an element and reading it, and an element that is gone has no colour. */
async function colourOf(element: Locator): Promise<string> {
  let hue = "";
  await expect(async () => {
    hue = await element.first().evaluate((each) => getComputedStyle(each).getPropertyValue("--hue"));
    expect(hue).not.toBe("");
  }).toPass({ timeout: 10_000 });
  return hue;
}

test("the pooled program and the source point at each other", async ({ app, page }) => {
  await app.lesson("two-lists");
  const view = await app.view("Pooled");
  await app.line("node->value = value").click();
  await expect(view.locator(".current")).toHaveText("store value, &node->value;");
  await view.locator(".cm-line", { hasText: "store list" }).hover();
  await expect(app.line("node->next = list").locator(".linked").first()).toBeVisible();

  await expect(view).not.toContainText("_IO_FILE");
  await page.getByRole("checkbox", { name: "Show the C library" }).check();
  await view.locator(".cm-content").press("Control+Home");
  await expect(view).toContainText("_IO_FILE");
});

test("the graph has a box for each pool, and follows edits", async ({ app, page }) => {
  await app.lesson("two-lists");
  const view = await app.view("Graph");
  const lists = view.locator(".node", { hasText: "struct node" });
  await expect(lists).toHaveCount(2);
  await expect(view.locator(".arrow")).toHaveText(["next", "next"]);

  await lists.filter({ hasText: "evens" }).press("Enter");
  await expect(view.locator(".detail")).toContainText("Its field next points into");
  await expect(app.line("*evens = NULL").locator(".linked").first()).toBeVisible();
  await expect(app.line("*odds = NULL").locator(".linked")).toHaveCount(0);
  await app.line("*odds = NULL").getByText("odds").click();
  await expect(view.locator(".node.current")).toContainText("odds");

  await app.line("// odds = evens").click();
  await page.keyboard.press("Control+/");
  await expect(lists).toHaveCount(1);
  await app.write("int main(");
  await expect(page.getByText("once the program has no errors")).toBeVisible();
});

test("the graph says why a pool is Unknown", async ({ app }) => {
  await app.lesson("union");
  const view = await app.view("Graph");
  await view.locator(".node.unknown").first().click();
  await expect(view.locator(".detail")).toContainText(/Unknown, as it holds the union cell: line \d+/);
});

test("a pool has one colour in every view, and another pool has another", async ({ app }) => {
  await app.lesson("two-lists");
  const graph = await app.view("Graph");
  const colours = [];
  for (const list of ["odds", "evens"]) {
    const colour = await colourOf(app.line(`*${list} = NULL`).locator(".pointer", { hasText: list }));
    const node = (await app.view("Graph")).locator(".node", { hasText: list });
    const name = (await node.locator("text").first().textContent()) ?? "";
    expect(await colourOf(node)).toBe(colour);
    expect(
      await colourOf(
        (await app.view("Pooled"))
          .locator(".pointer")
          .getByText(name, { exact: true })
          .locator("xpath=ancestor-or-self::*[contains(@class,'pointer')]"),
      ),
    ).toBe(colour);
    const stepper = await app.view("Stepper");
    await app.button("Forward").click();
    expect(await colourOf(stepper.locator(".pool", { hasText: `${name} holds` }))).toBe(colour);
    colours.push(colour);
  }
  await expect(graph).toBeHidden();
  expect(new Set(colours).size).toBe(2);
});

test("the derivation is of the statement at the cursor", async ({ app }) => {
  await app.lesson("list");
  const view = await app.view("Typing");
  await app.line("store i,").getByText("store").click();
  await expect(view.locator(".rule")).toHaveText(["SS14", "field", "SS0", "SS0"]);
  await app.line("= poolalloc").getByText("poolalloc").click();
  await view.getByRole("button", { name: /^SS6/ }).click();
  await expect(view.locator(".explanation")).toContainText("poolalloc");
  await expect(app.line("= poolalloc").locator(".linked").first()).toContainText("poolalloc");
});

test("checks are listed as kept or removed, and the kept ones are marked in the Wasm", async ({ app, page }) => {
  await app.open(
    cMain(
      "int *p = malloc(argc * sizeof *p);\np[argc * argc] = 1;\nint rest = 100 % argc;\nreturn *p / rest + 7 / argc;",
    ),
  );
  const checks = await app.view("Checks");
  const bounds = checks.getByRole("row", { name: /argc \* argc.*in its pool/ });
  await expect(bounds).toContainText("kept");
  await expect(checks.getByRole("row", { name: /100 % argc/ })).toContainText("kept");
  await expect(checks.getByRole("row", { name: /7 \/ argc/ }).last()).toContainText("removed");
  await bounds.click();
  await expect(app.line("argc * argc").locator(".linked").first()).toBeVisible();

  const wasm = await app.view("Wasm");
  await app.line("*p / rest").click();
  await expect(wasm.locator(".check-line.current", { hasText: "divisor check, line 7" }).first()).toBeInViewport();
  await app.button("Next check").click();
  await expect(wasm.locator(".check-line.current")).toHaveCount(1);
  await expect(app.source.locator(".linked").first()).toBeVisible();

  await app.view("Output");
  await page.getByLabel("Build").selectOption("unchecked");
  await expect(await app.view("Checks")).toContainText("This build checks no pointers.");
  await expect(bounds).toHaveCount(0);
});

test("the stepper goes forward and back, and draws live and freed objects", async ({ app, page }) => {
  await app.lesson("reuse");
  const view = await app.view("Stepper");
  const forwardTo = async (text: string) => {
    while (!(await app.source.locator(".current").allInnerTexts()).join().includes(text)) {
      const before = await view.locator(".step").innerText();
      await app.button("Forward").click();
      await expect(view.locator(".step")).not.toHaveText(before, { useInnerText: true });
    }
  };
  await forwardTo("poolfree");
  await expect(view.locator(".step .rule")).toHaveText("R14");
  await expect(view.locator(".object.live")).toHaveCount(2);
  await expect(view.locator(".object.freed")).toHaveCount(1);
  // The variable `cat`, and Ann's field.
  await expect(view.locator(".arrow.dangling")).toHaveCount(2);
  await expect(view.locator(".arrow")).toHaveCount(5);

  await page.keyboard.press("ArrowLeft");
  await expect(view.locator(".object.live")).toHaveCount(3);
  await expect(view.locator(".arrow.dangling")).toHaveCount(0);

  await app.button("End").click();
  await expect(view.locator(".step")).toContainText("exited with status 0");
  await expect(view.getByLabel("Output so far")).toHaveText("2");
  await app.button("Start").click();
  await page.getByLabel("Step by").selectOption("rule");
  await app.button("Forward").click();
  await app.button("Forward").click();
  await expect(view.locator(".step")).toContainText("Step 2 R1 ");
});

test("the stepper shows a fault, and survives an endless loop", async ({ app }) => {
  await app.lesson("null");
  const view = await app.view("Stepper");
  await app.button("End").click();
  await expect(view.locator(".step")).toContainText("error[uninit-pointer]");
  await app.write(cMain("for (;;) {}"));
  await expect(view.locator(".step")).toContainText("Press Forward");
  await app.button("End").click();
  await expect(view.locator(".step")).toContainText("goes no further");
});
