import { cMain, expect, test } from "./playground";

const adder = cMain(`int n, sum = 0;
printf("Numbers? ");
while (scanf("%d", &n) == 1) printf("sum %d\\n", sum += n);
puts("done");`);

test("Ctrl+Enter runs with the arguments, and leaves the text alone", async ({ app, page }) => {
  await app.open(cMain('for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);\nfputs("é!", stderr);\nreturn 3;'));
  await page.getByLabel("Arguments").fill(`one "two words" '' a\\ b "q\\"" it's`);
  const before = await app.source.innerText();
  await app.source.press("Control+Enter");
  await expect(app.status).toHaveText("Exited with status 3");
  await expect(app.output.locator(".stdout")).toHaveText(`[one][two words][][a b][q"][it's]`);
  await expect(app.output.locator(".stderr")).toHaveText("é!");
  expect(await app.source.innerText()).toBe(before);
});

test("output streams from an endless loop, which Stop ends", async ({ app }) => {
  await app.open(cMain('for (int i = 0; i < 1000; i++) printf("line %d\\n", i);\nfor (;;) {}'));
  await app.button("Run").click();
  await expect(app.output).toContainText("line 999");
  await expect(app.status).toHaveText("Running…");
  await app.write(cMain('puts("again");'));
  await app.button("Stop").click();
  await expect(app.status).toHaveText("Stopped");
  await app.button("Run").click();
  await expect(app.output).toHaveText("again");
});

test("a flood of output leaves the page usable, and its end is kept", async ({ app, page }) => {
  await app.open(cMain('for (;;) { puts("flood flood flood"); fputs("x", stderr); }'));
  await app.button("Run").click();
  await expect(page.locator(".omitted")).toContainText(/first \d+,\d{3},\d{3}/);
  await app.write(cMain('for (int i = 1; i <= 100000; i++) printf("%d\\n", i);'));
  await app.button("Stop").click();
  await expect(app.status).toHaveText("Stopped");
  await app.button("Run").click();
  await expect(app.status).toHaveText("Exited with status 0");
  const text = (await app.output.textContent()) ?? "";
  expect(text.length).toBe(200_000);
  expect(text.endsWith("99999\n100000\n")).toBe(true);
  await expect(page.locator(".omitted")).toHaveText("Not shown: the first 388,895 characters.");
});

test("a compiler that crashes or hangs loses nothing, and the next run works", async ({ app, page }) => {
  await app.open(cMain('puts("fine");'));
  await app.button("Run").click();
  await expect(app.status).toHaveText("Exited with status 0");
  await expect(app.verdict).toHaveText("No errors");
  // The package parses each of the compiler's replies, so a failure there stands in for a trap or a hang.
  const sabotage = async (hangs: boolean) => {
    for (const worker of page.workers().filter((each) => each.url().includes("compiler.worker"))) {
      await worker.evaluate((hangs) => {
        const parse = JSON.parse;
        JSON.parse = (text) => {
          if (!text.includes('"result"')) return parse(text);
          JSON.parse = parse;
          while (hangs) performance.now();
          throw new WebAssembly.RuntimeError("unreachable");
        };
      }, hangs);
    }
  };

  await sabotage(false);
  await app.button("Run").click();
  await expect(page.locator(".terminal")).toContainText("the compiler crashed");
  await app.write(cMain('puts("better");'));
  await expect(app.verdict).toContainText("Not checked: the compiler crashed");
  await app.write(cMain('puts("best");'));
  await expect(app.verdict).toHaveText("No errors");

  await sabotage(true);
  await app.button("Run").click();
  await expect(app.status).toHaveText("Compiling…");
  await app.button("Stop").click();
  await app.button("Run").click();
  await expect(app.output).toHaveText("best");
});

test("a compiler that cannot be downloaded is reported, and tried again", async ({ app, page, context }) => {
  await context.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await app.open(cMain('puts("back");'));
  await app.button("Run").click();
  await expect(page.locator(".terminal")).toContainText("cannot load the compiler");
  await context.unrouteAll();
  await app.button("Run").click();
  await expect(app.output).toHaveText("back");
});

test("scanf waits for typed input", async ({ app, page }) => {
  await app.open(adder);
  await app.button("Run").click();
  await expect(app.status).toHaveText("Waiting for input");
  await expect(app.output).toHaveText("Numbers?");
  await expect(page.getByLabel("Type a line")).toBeFocused();
  await page.keyboard.type("40\n");
  await expect(app.output).toHaveText("Numbers? 40 sum 40");
  // This is more than the mailbox holds at once.
  await page.keyboard.insertText(`${" ".repeat(5000)}2`);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Control+d");
  await expect(app.output).toHaveText("Numbers? 40 sum 40 2 sum 42 done");
  await expect(app.status).toHaveText("Exited with status 0");
});

test.describe("with no headers and no service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("input is given in advance", async ({ app, page, site }) => {
    await app.open(adder, {}, site.plain);
    await app.button("Run").click();
    await expect(app.output).toHaveText("Numbers? done");
    await app.button("Give input in advance").click();
    await page.keyboard.type("1 2");
    await app.button("Run").click();
    await expect(app.output).toHaveText("Numbers? sum 1 sum 3 done");
  });
});

test("on a plain host, a reload lets input be typed", async ({ app, page, site }) => {
  await app.open(adder, {}, site.plain);
  await app.button("Run").click();
  await Promise.all([page.waitForEvent("load"), app.button("Reload to type input").click()]);
  await expect(app.source).toContainText("Numbers?");
  await app.button("Run").click();
  await page.getByLabel("Type a line").fill("7");
  await app.button("Send").click();
  await app.button("End input").click();
  await expect(app.output).toHaveText("Numbers? 7 sum 7 done");
});

test("a fault marks its line, in its own file, and explains itself", async ({ app, page }) => {
  const files = [
    { name: "main.c", text: "int get(int *);\n" + cMain('puts("before");\nreturn get(argc > 5 ? &argc : NULL);') },
    { name: "get.c", text: "int get(int *p) {\n  return *p;\n}\n" },
  ];
  await app.open("", { files });
  await app.button("Run").click();
  await expect(app.status).toHaveText("Stopped by a fault");
  await expect(app.output).toHaveText("before");
  await expect(page.locator(".fault")).toHaveText(/error\[uninit-pointer\].* get\.c:2:/);
  await expect(page.locator(".fault-line")).toHaveText("return *p;");
  await expect(page.locator(".terminal .explanation")).toContainText("Uninit");
  await app.write("int get(int *p) { return 0; }");
  await expect(page.locator(".fault-line")).toHaveCount(0);
});
