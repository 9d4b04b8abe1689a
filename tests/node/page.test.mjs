// page.test.mjs CHROMIUM FOLDER: opens the embedding example's page, and prints what it shows.

import { join } from "node:path";
import { argv, stdout } from "node:process";
import { URL } from "node:url";

import { chromium } from "playwright-core";

const [executablePath, folder] = argv.slice(2);
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage();
  await page.route("**", (route) => route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }));
  await page.goto("http://localhost/index.html");
  stdout.write(await page.locator("pre[aria-busy=false]").textContent());
} finally {
  await browser.close();
}
