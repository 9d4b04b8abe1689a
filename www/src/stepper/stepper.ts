// Steps through a run on the reference interpreter. The compiler replays the run for each move, so going back is
// no different from going forward.

import type { State, StepRequest } from "poolc/inspect";
import type { Analysis } from "../compiler/analyser";
import { splitArguments } from "../run/arguments";
import { button, checkbox, html, prose, setChildren, type Child } from "../ui/dom";
import type { Context, View } from "../views/view";
import { MemoryPicture } from "./memory";

type Move = "start" | "back" | "forward" | "end";

/** Past the end of any run that the interpreter replays. */
const lastStep = 2 ** 31 - 1;

function describeOutcome({ outcome }: State): Child {
  if (!outcome) return null;
  if (outcome.kind === "exit")
    return html("p", { class: "success" }, `The program exited with status ${outcome.status}.`);
  if (outcome.kind === "limit")
    return html("p", { class: "warning" }, "The stepper goes no further. Use Run for the rest.");
  const { code, message } = outcome.diagnostic;
  return html("p", { class: "error" }, `error[${code}]: `, ...prose(message));
}

function describeStep({ step, last }: State): Child[] {
  if (!last) return ["Press Forward to start. The arrow keys work too."];
  return [
    html("span", { class: "muted" }, `Step ${step} `),
    html("span", { class: "badge rule" }, last.rule),
    " ",
    ...prose(last.description),
    last.library && html("span", { class: "muted" }, " (in the C library)"),
  ];
}

export function createView({ compiler, editor, project, redraw }: Context): View {
  /** Moves that were asked for and not yet made. */
  const moves: Move[] = [];
  let current: { analysis: Analysis; input: string; state: State } | undefined;
  const ask = (move: Move): void => {
    // A key that is held down must not run far ahead of the picture.
    if (moves.length < 16) moves.push(move);
    redraw();
  };

  const labels = { start: "Start", back: "Back", forward: "Forward", end: "End" };
  const buttons = Object.entries(labels).map(([move, label]) =>
    button(label, () => ask(move as Move), { class: move === "forward" ? "primary" : undefined }),
  );
  const sizes = { line: "Line", own: "Rule", rule: "Rule, in the library too" };
  const size = html("select", {}, ...Object.entries(sizes).map(([value, label]) => html("option", { value }, label)));
  const library = checkbox("Show the C library", redraw);
  const controls = html("div", { class: "group" }, ...buttons);
  const toolbar = html("div", { class: "toolbar" }, controls, html("label", {}, "Step by", size), library.label);
  const account = html("div", { class: "step", role: "status" });
  const memory = new MemoryPicture();
  const output = html("pre", { class: "detail output", "aria-label": "Output so far", role: "log", tabindex: 0 });
  const scroller = html(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": "Memory" },
    memory.element,
  );
  const element = html("div", { class: "view" }, toolbar, account, scroller, output);
  element.addEventListener("keydown", (event) => {
    const move = ({ ArrowLeft: "back", ArrowRight: "forward" } as const)[event.key];
    if (!move || event.target === size || event.altKey) return;
    event.preventDefault();
    ask(move);
  });

  function requestFor(move: Move | undefined, step: number): StepRequest {
    if (move === "start" || move === "end") return { step: move === "start" ? 0 : lastStep };
    return { step, direction: move, by: size.value as StepRequest["by"] };
  }

  function show(state: State, { pools }: Analysis): void {
    setChildren(account, html("p", {}, ...describeStep(state)), describeOutcome(state));
    memory.draw(state, pools, library.input.checked);
    output.textContent = state.output.slice(-10_000);
    output.scrollTop = output.scrollHeight;
    // A disabled button would lose the focus, and the arrow keys with it.
    buttons.forEach((each, at) => (each.ariaDisabled = String(at < 2 ? state.step === 0 : state.outcome !== null)));
    const range = state.last?.range;
    editor.mark("linked", range ? [{ range, class: "linked", lineClass: "current" }] : []);
    if (range) editor.reveal(range);
  }

  return {
    element,
    async draw(analysis) {
      const { args, stdin } = project();
      const input = JSON.stringify([args, stdin]);
      const step = current?.analysis === analysis && current.input === input ? current.state.step : 0;
      const request = { ...requestFor(moves.shift(), step), args: splitArguments(args), stdin };
      const state = await compiler.call("step", analysis.files, request, analysis.options);
      if (moves.length > 0) redraw();
      if (!state) return;
      current = { analysis, input, state };
      if (element.checkVisibility()) show(state, analysis);
    },
  };
}
