import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/chromium.mjs";

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  // These only end a test that hangs. Speed is measured by tests/bench.mjs.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { launchOptions, viewport: { width: 1280, height: 800 } },
});
