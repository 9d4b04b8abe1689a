// The installed Chromium: the one that CHROMIUM names, or else the first on PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { env } from "node:process";

const candidates = (env.PATH ?? "")
  .split(delimiter)
  .flatMap((directory) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(directory, name)));
const executablePath = env.CHROMIUM ?? candidates.find((path) => existsSync(path));
if (!executablePath) throw new Error("install Chromium, or set CHROMIUM to its path");

export const launchOptions = { executablePath, args: ["--disable-gpu", "--disable-quic"] };
