// Run, Stop and Download, and the terminals that they fill.

import type { Diagnostic } from "poolc";
import { CompilerClient, optionsFor } from "../compiler/client";
import { rangeOf } from "../compiler/ranges";
import type { Editor } from "../editor/editor";
import { programFiles, type Mode, type Project } from "../project/project";
import type { Workspace } from "../project/workspace";
import { byId, download, html, messageOf, setChildren } from "../ui/dom";
import { explanation } from "../ui/explanation";
import { noteList } from "../ui/notes";
import { showNotice } from "../ui/notice";
import { splitArguments } from "./arguments";
import { installIsolation } from "./isolation";
import { Process } from "./process";
import { errorReport, faultReport, missedInputReport } from "./reports";
import { Terminal } from "./terminal";

type Build = Exclude<Mode, "both" | "all">;

function buildsOf(mode: Mode): Build[] {
  if (mode === "both") return ["single-heap", "pools"];
  return mode === "all" ? ["unchecked", "pools", "exact"] : [mode];
}

const titles: Record<Build, string> = {
  pools: "With pools",
  exact: "Exact checks",
  unchecked: "Pools, no checks",
  "single-heap": "Single heap, no checks",
};

export class RunPanel {
  private readonly compiler = new CompilerClient();
  /** The builds that are being compiled or run. */
  private readonly active = new Map<Process, Terminal>();
  private readonly line = byId<HTMLInputElement>("line");

  constructor(
    private readonly workspace: Workspace,
    private readonly editor: Editor,
    private readonly show: () => void,
  ) {
    const run = (): void => {
      show();
      byId("results").scrollIntoView({ block: "nearest" });
      void this.run();
    };
    byId("run").addEventListener("click", run);
    byId("stop").addEventListener("click", () => this.stop());
    byId("download").addEventListener("click", () => void this.download());
    byId("end-input").addEventListener("click", () => this.type(""));
    byId("typing").addEventListener("submit", (event) => {
      event.preventDefault();
      this.type(`${this.line.value}\n`);
    });
    // These come before the editor's own keys.
    const shortcut = (event: KeyboardEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      if (event.key === "Enter") run();
      else if (event.key === ".") this.stop();
      else if (event.key === "d" && event.target === this.line) this.type(this.line.value);
      else return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("keydown", shortcut, { capture: true });
  }

  clear(): void {
    this.stop();
    setChildren(byId("terminals"), html("p", { class: "empty" }, "Press Run, or Ctrl+Enter."));
  }

  async run(): Promise<void> {
    this.stop();
    this.editor.mark("fault", []);
    const project = this.workspace.project.value;
    setChildren(byId("terminals"));
    await Promise.all(buildsOf(project.mode).map((build) => this.runBuild(project, build)));
    void installIsolation();
  }

  private async runBuild(project: Project, build: Build): Promise<void> {
    const terminal = new Terminal(titles[build]);
    byId("terminals").append(terminal.element);
    terminal.setStatus("busy", "Compiling…");
    const process = new Process(terminal, () => this.prompt());
    this.active.set(process, terminal);
    this.updateControls();
    try {
      const options = optionsFor(build, project.optimise);
      const program = await this.compiler.call("compile", programFiles(project), options);
      if (!this.active.has(process)) return;
      if (!program.wasm) {
        terminal.setStatus("failure", "Rejected");
        return terminal.addNote(errorReport(program.diagnostics));
      }
      terminal.setStatus("busy", "Running…");
      const outcome = await process.run(program, splitArguments(project.args), project.stdin);
      if (outcome === "stopped") return;
      if (outcome.kind === "exit") {
        terminal.setStatus(outcome.status === 0 ? "success" : "failure", `Exited with status ${outcome.status}`);
      } else {
        terminal.setStatus("failure", outcome.kind === "fault" ? "Stopped by a fault" : "Stopped by the engine");
        void this.showFault(outcome.diagnostic, project, terminal);
      }
      if (process.missedInput) void missedInputReport().then((report) => terminal.addNote(report));
    } catch (error) {
      if (!this.active.has(process)) return;
      terminal.setStatus("failure", "Failed");
      terminal.addNote(html("p", { class: "error" }, `Your text is safe, but the run failed: ${messageOf(error)}`));
    } finally {
      process.stop();
      this.active.delete(process);
      this.updateControls();
    }
  }

  private async showFault(fault: Diagnostic, project: Project, terminal: Terminal): Promise<void> {
    const report = html("div", {}, faultReport(fault, this.editor), noteList(fault, this.editor));
    terminal.addNote(report);
    const range = rangeOf(fault);
    // After an edit the place may be wrong.
    if (range && project.files === this.workspace.project.value.files) {
      this.editor.mark("fault", [{ range, class: "fault-span", lineClass: "fault-line" }]);
      this.editor.reveal(range);
    }
    const text = await this.compiler.call("explain", fault.code).catch(() => null);
    if (text) report.append(explanation(text));
  }

  private stop(): void {
    if (this.active.size > 0) this.compiler.interrupt();
    for (const [process, terminal] of this.active) {
      process.stop();
      terminal.setStatus("stopped", "Stopped");
    }
    this.active.clear();
    this.updateControls();
  }

  private updateControls(): void {
    const isIdle = this.active.size === 0;
    const loser = document.activeElement;
    byId<HTMLButtonElement>("stop").disabled = isIdle;
    if (!isIdle) return;
    byId("typing").hidden = true;
    if (loser?.closest("#stop, #typing")) byId("run").focus({ preventScroll: true });
  }

  private prompt(): void {
    if (!byId("typing").hidden) return;
    this.show();
    byId("typing").hidden = false;
    this.line.focus();
  }

  private type(text: string): void {
    for (const process of this.active.keys()) process.type(text);
    this.line.value = "";
  }

  private async download(): Promise<void> {
    const project = this.workspace.project.value;
    const files = programFiles(project);
    try {
      const { wasm } = await this.compiler.call("compile", files, optionsFor(project.mode, project.optimise));
      if (wasm) download(files[0].name.replace(/^.*\/|\.\w+$/g, "") + ".wasm", wasm, "application/wasm");
      else showNotice("There is nothing to download: the program has errors.");
    } catch (error) {
      showNotice(`There is nothing to download: ${messageOf(error)}`);
    }
  }
}
