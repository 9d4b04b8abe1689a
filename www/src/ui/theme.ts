// The theme is the system's until the user chooses one.

import * as storage from "../project/storage";
import { byId } from "./dom";

const key = "poolc.theme";

export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("theme");
  let chosen = storage.read(key);
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.setAttribute("aria-pressed", String(isDark()));
  };
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    storage.write(key, chosen);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}
