// The text of `poolc explain`: paragraphs, and then examples between fences.

import { html, prose } from "./dom";

export function explanation(text: string): HTMLElement {
  const blocks = text.split(/^```.*\n?/m).flatMap((part, index): HTMLElement[] => {
    if (index % 2) return [html("pre", { tabindex: 0 }, part.trimEnd())];
    return part.split(/\n\n+/).flatMap((paragraph) => (paragraph.trim() ? html("p", {}, ...prose(paragraph)) : []));
  });
  const example = blocks.length > 1 && html("details", {}, html("summary", {}, "Example"), ...blocks.slice(1));
  return html("div", { class: "explanation" }, blocks[0], example);
}
