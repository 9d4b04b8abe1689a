// What the user works on, and what a link or a draft holds.

import type { QualifierCheck } from "poolc/inspect";

export interface SourceFile {
  name: string;
  text: string;
}

/** How a program is built. `both` runs `single-heap` and `pools` side by side, and `all` each level of checks. */
export const modes = ["pools", "exact", "unchecked", "single-heap", "both", "all"] as const;
export type Mode = (typeof modes)[number];

export const qualifierChecks: QualifierCheck[] = ["taint", "files", "locks", "restrict", "const"];
const usualChecks: QualifierCheck[] = ["taint", "files", "locks"];

export interface Project {
  files: SourceFile[];
  /** The arguments as typed, with their quotes. */
  args: string;
  /** Input given in advance. If it is empty, the program waits for typed input. */
  stdin: string;
  mode: Mode;
  optimise: boolean;
  /** The built-in checks of the Qualifiers view. */
  qualifiers: QualifierCheck[];
}

export function newProject(files: SourceFile[], settings: Partial<Project> = {}): Project {
  return { files, args: "", stdin: "", mode: "pools", optimise: true, qualifiers: usualChecks, ...settings };
}

export function isPooled(name: string): boolean {
  return name.endsWith(".pool");
}

export function isLattice(name: string): boolean {
  return name.endsWith(".lattice");
}

/** The files that the compiler takes. */
export function programFiles({ files }: Project): SourceFile[] {
  return files.filter(({ name }) => !isLattice(name));
}

/** Why a file cannot have this name beside the others, if it cannot. */
export function nameProblem(name: string, others: string[]): string | undefined {
  if (!/^[^\s/][^\n]*\.(c|h|pool|lattice)$/.test(name)) return "A file's name ends in .c, .h, .pool or .lattice.";
  if (others.includes(name)) return `There is already a file called ${name}.`;
  return undefined;
}

/** A link or a draft may leave them out. */
function parseChecks(value: unknown = usualChecks): QualifierCheck[] {
  const isKnown = (name: unknown): name is QualifierCheck => qualifierChecks.some((known) => known === name);
  if (!Array.isArray(value) || !value.every(isKnown)) throw new Error("bad qualifier checks");
  return value;
}

/** Reads the JSON of a version 1 link or draft. Throws if it is not a project. */
export function parseProject(value: unknown): Project {
  const { files, args, stdin, mode, optimise, qualifiers } = (value ?? {}) as Record<string, unknown>;
  if (!Array.isArray(files) || files.length === 0) throw new Error("no files");
  const parsed: SourceFile[] = [];
  for (const file of files as Partial<Record<string, unknown>>[]) {
    const { name, text } = file;
    if (typeof name !== "string" || typeof text !== "string") throw new Error("a bad file");
    if (
      nameProblem(
        name,
        parsed.map((other) => other.name),
      )
    )
      throw new Error("a bad file name");
    parsed.push({ name, text });
  }
  const knownMode = modes.find((known) => known === mode);
  if (typeof args !== "string" || typeof stdin !== "string" || typeof optimise !== "boolean" || !knownMode) {
    throw new Error("bad settings");
  }
  return { files: parsed, args, stdin, mode: knownMode, optimise, qualifiers: parseChecks(qualifiers) };
}
