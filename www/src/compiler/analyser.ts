// Checks the program as it is typed, and then finds its pools.

import type { Diagnostic, Options, SourceFile } from "poolc";
import { programFiles, type Project } from "../project/project";
import { coalesce } from "../ui/coalesce";
import { messageOf } from "../ui/dom";
import { Signal } from "../ui/signal";
import { CompilerClient, optionsFor } from "./client";
import { Pools } from "./pools";

/** A pause in typing. Errors in a word that is half written only distract. */
const pauseMilliseconds = 150;

export interface Analysis {
  files: SourceFile[];
  options: Options;
  pools: Pools;
}

export class Analyser {
  /** What the last check found, or else why it failed. */
  readonly problems = new Signal<Diagnostic[] | string>([]);
  /** Null if the program has errors, and undefined while it is being checked. */
  readonly analysis = new Signal<Analysis | null | undefined>(undefined);
  private readonly compiler = new CompilerClient();
  private wanted: Project | undefined;

  constructor(project: Signal<Project>) {
    const analyse = coalesce(() => this.analyse());
    let timer: ReturnType<typeof setTimeout> | undefined;
    project.watch((next) => {
      const { files, mode, optimise } = this.wanted ?? {};
      if (next.files === files && next.mode === mode && next.optimise === optimise) return;
      this.wanted = next;
      this.analysis.set(undefined);
      clearTimeout(timer);
      timer = setTimeout(analyse, pauseMilliseconds);
    });
  }

  private async analyse(): Promise<void> {
    const project = this.wanted;
    if (!project) return;
    const files = programFiles(project);
    const options = optionsFor(project.mode, project.optimise);
    try {
      const start = performance.now();
      const diagnostics = await this.compiler.call("check", files, options);
      if (project !== this.wanted) return;
      this.problems.set(diagnostics);
      performance.measure("check", { start });
      if (diagnostics.some(({ severity }) => severity === "error")) return this.analysis.set(null);

      const [graph, hovers] = await Promise.all([
        this.compiler.call("graph", files, options),
        this.compiler.call("hovers", files, options),
      ]);
      if (project === this.wanted)
        this.analysis.set(graph && hovers && { files, options, pools: new Pools(graph, hovers) });
    } catch (error) {
      if (project !== this.wanted) return;
      this.problems.set(messageOf(error));
      this.analysis.set(null);
    }
  }
}
