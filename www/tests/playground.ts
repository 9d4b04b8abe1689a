// What the tests share. Every test also fails if the page throws, breaks its policy or asks another origin.

import { deflateSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { newProject, type Project } from "../src/project/project";
import { serve } from "./server.mjs";

export { expect };

type Site = Awaited<ReturnType<typeof serve>>;

export function fragmentOf(value: unknown): string {
  return `#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;
}

export function cMain(body: string): string {
  return `#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) {\n${body}\n}\n`;
}

export class Playground {
  readonly source: Locator;
  readonly output: Locator;
  readonly status: Locator;
  readonly notice: Locator;
  readonly menu: Locator;
  readonly verdict: Locator;

  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {
    this.source = page.locator("#editor .cm-content");
    this.output = page.locator(".terminal .output");
    this.status = page.locator(".terminal .status");
    this.notice = page.locator("#notice");
    this.menu = page.getByLabel("Open an example or a draft");
    this.verdict = page.locator("#verdict");
  }

  async open(text: string, settings: Partial<Project> = {}, url = this.site.isolated): Promise<void> {
    await this.page.goto(url + fragmentOf(newProject([{ name: "main.c", text }], settings)));
    await expect(this.source).toBeVisible();
    await expect(this.page.getByText("Press Run, or")).toBeVisible();
  }

  async lesson(id: string): Promise<void> {
    if (this.page.url() === "about:blank") await this.page.goto(this.site.isolated);
    await this.menu.selectOption(id);
  }

  async write(text: string): Promise<void> {
    await this.source.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  line(text: string): Locator {
    return this.source.locator(".cm-line", { hasText: text });
  }

  /** Shows a view, and waits until it is drawn. */
  async view(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name, exact: true }).click();
    const panel = this.page.getByRole("tabpanel", { name, exact: true });
    await expect(panel).toBeVisible();
    await expect(panel).not.toHaveAttribute("aria-busy", "true");
    return panel;
  }
}

export const test = base.extend<{ app: Playground }, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  async app({ page, context, site }, use) {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
    );
    context.on("request", (request) => new URL(request.url()).origin === site.origin || faults.push(request.url()));
    context.on("response", (response) => response.status() === 404 && faults.push(`missing: ${response.url()}`));
    await use(new Playground(page, site));
    expect(faults).toEqual([]);
  },
});
