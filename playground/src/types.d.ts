/** A program is C files with their headers, or one `.pool` file. The name's extension tells which. */
export interface SourceFile {
  name: string;
  text: string;
}

export interface CompileOptions {
  /** True by default. */
  optimise?: boolean;
  /** "pool" by default. "exact" checks each object. "none" gives no guarantee, and exists to measure the checks. */
  checks?: "pool" | "exact" | "none";
}

/** The same object that `--message-format json` prints. Lines and columns start at 1. */
export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  file: string | null;
  line: number | null;
  column: number | null;
  end_line: number | null;
  end_column: number | null;
  expected: string | null;
  actual: string | null;
  hint: string | null;
  /** More about the cause, such as where an object was freed. */
  notes: Note[];
  /** For a fault under exact checks: the functions by name, innermost first. A last `...` stands for more. */
  call_stack: Note[];
  rendered: string;
}

export type Note = Pick<Diagnostic, "message" | "file" | "line" | "column" | "end_line" | "end_column">;

export interface Compilation {
  /** Null if the program has errors. */
  wasm: Uint8Array | null;
  diagnostics: Diagnostic[];
}
