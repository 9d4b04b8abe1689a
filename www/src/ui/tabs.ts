// A tab list as ARIA describes it: one stop for the Tab key, and arrows to move inside.

import { button } from "./dom";

export class Tabs {
  private tabs = new Map<string, HTMLElement>();

  constructor(
    private readonly list: HTMLElement,
    private readonly choose: (id: string) => void,
  ) {
    list.addEventListener("keydown", (event) => {
      const tabs = [...this.tabs.values()];
      const at = tabs.indexOf(event.target as HTMLElement);
      const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      const tab = tabs.at(to % tabs.length);
      tab?.focus();
      tab?.click();
    });
  }

  set(entries: { id: string; label: string; panel: string }[]): void {
    this.tabs = new Map(
      entries.map(({ id, label, panel }) => [
        id,
        button(label, () => this.choose(id), { role: "tab", "aria-controls": panel }),
      ]),
    );
    this.list.replaceChildren(...this.tabs.values());
  }

  select(selected: string): void {
    for (const [id, tab] of this.tabs) {
      tab.setAttribute("aria-selected", String(id === selected));
      tab.tabIndex = id === selected ? 0 : -1;
    }
  }
}
