/** A program is C files with their headers, or one `.pool` file. The name's extension tells which. */
export interface SourceFile {
  name: string;
  text: string;
}

export interface Options {
  /** "pool" by default. "exact" checks each object. "none" gives no guarantee, and exists to measure the checks. */
  checks?: "pool" | "exact" | "none";
  /** True by default. */
  optimise?: boolean;
  /** Puts all of a C program's memory in one pool, as an ordinary compiler would. It needs `checks: "none"`. */
  singleHeap?: boolean;
  /** Macros, as `-D` takes them: `NAME` or `NAME=VALUE`. */
  defines?: string[];
  /** Where `#include` looks among the files, as `-I` gives them. */
  includeDirectories?: string[];
  /** Builds a library that exports these functions, as `--lib --export` does. Instantiate it yourself. */
  exports?: string[];
}

/** The object that `--message-format json` prints. Lines and columns start at 1, and a column is one code point. */
export interface Diagnostic {
  severity: "error" | "warning";
  /** The rule that failed, or the kind of fault. */
  code: string;
  message: string;
  file: string | null;
  line: number | null;
  column: number | null;
  end_line: number | null;
  /** The column just after the range. */
  end_column: number | null;
  expected: string | null;
  actual: string | null;
  hint: string | null;
  /** More about the cause, such as where an object was freed. */
  notes: Note[];
  /** For a fault under exact checks: the functions by name, innermost first. A last `...` stands for more. */
  call_stack: Note[];
  /** As the command line prints it. */
  rendered: string;
}

export type Note = Pick<Diagnostic, "message" | "file" | "line" | "column" | "end_line" | "end_column">;

/** Plain data, so it can be posted to a worker and run there. */
export interface Compilation {
  /** A WASI preview 1 module, or null if the program has errors. */
  wasm: Uint8Array<ArrayBuffer> | null;
  diagnostics: Diagnostic[];
  /** What was compiled. `run` quotes it in the report of a fault. */
  input: { files: SourceFile[]; options: Options };
}

export interface RunOptions {
  /** The arguments after the program's name. */
  args?: string[];
  env?: Record<string, string>;
  /**
   * All of the input, or a function that blocks until it has more. It yields null, or nothing but
   * an empty array, at the end. Empty by default.
   */
  stdin?: string | Uint8Array | (() => string | Uint8Array | null);
  /** Takes the output as it is written, line by line. The bytes are yours to keep, and may end inside a character. */
  onStdout?: (bytes: Uint8Array<ArrayBuffer>) => void;
  onStderr?: (bytes: Uint8Array<ArrayBuffer>) => void;
}

export type Outcome =
  /** The program ended by itself. */
  | { kind: "exit"; status: number }
  /** A check failed, or the stack or memory ran out. */
  | { kind: "fault"; status: 134; diagnostic: Diagnostic }
  /** The engine stopped it. */
  | { kind: "trap"; status: 134; diagnostic: Diagnostic };

export type RunResult = Outcome & {
  /** The output as text. It is empty if `onStdout` took it. */
  stdout: string;
  /** Likewise. The report of a fault is not in it, but in `diagnostic`. */
  stderr: string;
};

/** The compiler's .wasm file, or where to fetch it. */
export type CompilerSource = string | URL | Response | BufferSource | WebAssembly.Module;
