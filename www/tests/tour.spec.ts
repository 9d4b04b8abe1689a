import { lessonOutcomes } from "./fixtures/lessons";
import { expect, test } from "./playground";

test("the page opens on one program, run both ways", async ({ app, page, site }) => {
  await page.goto(site.plain);
  const heap = page.getByRole("region", { name: "Single heap, no checks" });
  const pools = page.getByRole("region", { name: "With pools" });
  await expect(heap.getByLabel("Output")).toHaveText("Before: guest After: administrator");
  await expect(pools).toContainText("error[pool-bounds]");
  await expect(pools.getByLabel("Output")).toHaveText("Before: guest");
  await expect(page.locator(".fault-line")).toContainText("strcpy");

  // It is live: the lesson's exercise changes both.
  await app.write(
    (await app.source.locator(".cm-line").allTextContents()).join("\n").replace("schlegelsteinhause", ""),
  );
  await app.button("Run").click();
  await expect(app.output).toHaveText(["Before: guest After: guest", "Before: guest After: guest"]);
});

test("each lesson does what its text says", async ({ app, page }) => {
  await app.lesson("overflow");
  for (const [title, outcomes] of Object.entries(lessonOutcomes)) {
    await page.getByRole("navigation", { name: "Tour" }).getByRole("button", { name: "Next" }).click();
    await expect(page.locator("#guide h2")).toHaveText(title);
    if (title === "Input and arguments") {
      await app.button("Run").click();
      await page.getByLabel("Type a line").fill("Ada");
      await page.keyboard.press("Enter");
    }
    await expect(page.locator(".terminal")).toContainText(outcomes);
  }
  await expect(app.button("Next")).toBeDisabled();
});
