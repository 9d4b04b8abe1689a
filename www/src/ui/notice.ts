// The message bar under the header.

import { button, byId, html, setChildren, type Child } from "./dom";

export function showNotice(text: string, ...controls: Child[]): void {
  setChildren(byId("notice"), html("span", {}, text), ...controls, button("Dismiss", clearNotice));
}

export function clearNotice(): void {
  setChildren(byId("notice"));
}
