// A colour for each qualifier. styles/qualifiers.css keeps only its hue and chroma, so any colour suits both themes.

import type { Qualifiers } from "poolc/inspect";
import type { Mark } from "../editor/marks";
import { html } from "../ui/dom";

type Names = Qualifiers["colours"];

/** Neither red nor green, which a lattice is likely to name itself. */
const palette = ["royalblue", "darkorange", "darkviolet", "darkturquoise", "gold", "deeppink"];

/** A lattice may come from a link, so its text must be one colour and nothing more, such as `var(...)` or `inherit`. */
function isColour(text: string): boolean {
  return (
    /^(#?\w+|(rgb|hsl|hwb|(ok)?l(ab|ch))a?\([\w\s.,%/+-]*\))$/i.test(text) &&
    CSS.supports("color", `rgb(from ${text} r g b)`)
  );
}

/** The style of each qualifier, in the order of their names. */
function stylesOf(names: Names): Map<string, string> {
  const given = new Map(names.map(({ qualifier, colour }) => [qualifier, colour]));
  let used = 0;
  return new Map(
    [...given.keys()].sort().map((qualifier) => {
      const colour = given.get(qualifier) ?? "";
      return [qualifier, `--qualifier: ${isColour(colour) ? colour : palette[used++ % palette.length]}`];
    }),
  );
}

export function legend(names: Names): HTMLElement[] {
  return [...stylesOf(names)].map(([qualifier, style]) => html("li", { class: "qualified", style }, qualifier));
}

/** A name with several qualifiers has the colour of the first, and all of them as its tooltip. */
export function colourMarks(names: Names): Mark[] {
  const styles = stylesOf(names);
  const marks = new Map<string, Mark & { attributes: { title: string } }>();
  for (const { qualifier, ...range } of names) {
    const place = JSON.stringify(range);
    const earlier = marks.get(place);
    const attributes = { style: styles.get(qualifier) ?? "", title: qualifier };
    if (earlier) earlier.attributes.title += ` ${qualifier}`;
    else marks.set(place, { range, class: "qualified", attributes });
  }
  return [...marks.values()];
}
