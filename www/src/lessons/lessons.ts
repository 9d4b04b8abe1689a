// The guided tour. In its texts, `this` is code.

import { newProject, type Project } from "../project/project";
import type { ViewId } from "../views/panels";

export interface Lesson {
  id: string;
  title: string;
  text?: string;
  exercise?: string;
  project: Project;
  /** The view that it opens on. */
  view?: ViewId;
  /** Whether it runs as soon as it is opened. */
  runs?: boolean;
}

const programs = import.meta.glob<string>("./programs/*", { query: "?raw", import: "default", eager: true });

function project(names: string[], settings?: Partial<Project>): Project {
  return newProject(
    names.map((name) => ({ name, text: programs[`./programs/${name}`] })),
    settings,
  );
}

export const lessons: Lesson[] = [
  {
    id: "overflow",
    title: "An overflow, both ways",
    text: `One program, built twice and run just now in your browser. On a single heap, \`strcpy\` runs out of \`name\`
      and into the account. poolc puts the two in separate pools, and no access can leave its pool.`,
    exercise: "Shorten the name to 7 letters and run it again.",
    project: project(["overflow.c"], { mode: "both" }),
    runs: true,
  },
  {
    id: "two-lists",
    title: "Where pools come from",
    text: `Objects share a pool only if one pointer may point to both. So these two lists get a pool each, though one
      function builds them. Each pool has a colour: hover over a pointer to see its own.`,
    exercise: "Uncomment `odds = evens`, and watch the pools merge.",
    project: project(["two-lists.c"]),
    view: "graph",
    runs: true,
  },
  {
    id: "dangling",
    title: "A dangling pointer",
    text: `A single heap hands the freed score's memory to the wallet. With pools, freed memory stays in its pool,
      so the stale write can only ever land on a score, and no access has to test for it.`,
    exercise: "Free `score` a second time.",
    project: project(["dangling.c"], { mode: "both" }),
    runs: true,
  },
  {
    id: "null",
    title: "A null pointer",
    text: "In WebAssembly address 0 is ordinary memory, so a null pointer reads quietly. poolc makes it a fault.",
    exercise: "Test the result of `find` before you use it.",
    project: project(["null.c"], { mode: "both" }),
    runs: true,
  },
  {
    id: "inferred",
    title: "What C becomes",
    text: `poolc translates C to the pooled language, where \`T*r\` points into the pool of region \`r\`, and checks
      that. So a mistake in inference cannot break safety. Click a line on either side to find it on the other.`,
    exercise: "Find the region that each call of `push` passes.",
    project: project(["two-lists.c"]),
    view: "pooled",
    runs: true,
  },
  {
    id: "list",
    title: "The pooled language",
    text: `You can write it yourself. \`poolinit\` makes a pool for the length of a block, and \`load\` and \`store\`
      reach into it. Click a statement to see the typing rules that accept it.`,
    exercise: "Change `store i` to `store head`, which would put a pointer in an `int`.",
    project: project(["list.pool"]),
    view: "derivation",
    runs: true,
  },
  {
    id: "escape",
    title: "No pointer outlives its pool",
    text: `A pointer's type names its region, so no variable outside a pool's block can point into it. This program is
      rejected before it runs.`,
    exercise: "Copy the value instead: `store load brief, kept;`",
    project: project(["escape.pool"]),
    runs: true,
  },
  {
    id: "reuse",
    title: "Step by step",
    text: `The reference interpreter applies one rule at a time. Step forward, and watch the cat be freed and its slot
      go to the dog. Ann's pointer dangles, but it still finds a pet.`,
    exercise: "Step back over the `poolfree`.",
    project: project(["reuse.pool"]),
    view: "stepper",
    runs: true,
  },
  {
    id: "sieve",
    title: "What the checks cost",
    text: `Types make many checks needless, and the optimiser proves others away or moves them out of loops. Checks
      lists them all, and Wasm shows the code of those that are left.`,
    exercise: "Turn Optimise off under Output, and count the checks again.",
    project: project(["sieve.c"], { args: "1000000" }),
    view: "checks",
    runs: true,
  },
  {
    id: "union",
    title: "Pools with no type",
    text: `Memory that is used as two types gets an \`Unknown\` pool. Any bits may be in it, so each pointer that comes
      out is checked when it is used. That is slower, and as safe: the forged one faults, as Output shows.`,
    exercise: "Make the union a struct, and see the pool get its type back.",
    project: project(["union.c"]),
    view: "graph",
    runs: true,
  },
  {
    id: "same-pool",
    title: "What pools do not catch",
    text: `Checks are against the pool, not the object. An overflow into a neighbour of the same pool goes unnoticed,
      though it can only put an \`int\` where an \`int\` belongs.`,
    exercise: "Run the loop to 400, which leaves the pool.",
    project: project(["same-pool.c"]),
    runs: true,
  },
  {
    id: "exact",
    title: "Three levels of checks",
    text: `One overflow, three ways. Without checks it runs on unnoticed. Pools stop it where it would leave the pool,
      after it has spoilt a neighbour. Exact checks stop the first wrong write, and say whose bounds it crossed.`,
    exercise: "Make the loop stop at 4, and free `rows[0]` before it.",
    project: project(["three-levels.c"], { mode: "all" }),
    runs: true,
  },
  {
    id: "taint",
    title: "A bug found before it runs",
    text: `Whoever chooses a format string can read memory with it. Qualifiers follow the argument through the heap
      and two functions to \`printf\`, without running the program. Click a step of the path to go there.`,
    exercise: 'Write `printf("%s", text)` in `show`, and the report goes.',
    project: project(["taint.c"], { args: "Ada", qualifiers: ["taint"] }),
    view: "qualifiers",
    runs: true,
  },
  {
    id: "greet",
    title: "Input and arguments",
    text: "`scanf` waits while you type, or reads the input that you give in advance. Press Run to try it.",
    exercise: "Change the argument. Quotes keep words together.",
    project: project(["greet.c"], { args: '"Good morning"' }),
  },
  {
    id: "stack",
    title: "Several files",
    text: "All the `.c` files are linked as one program, and pools are inferred across them. Now write your own.",
    exercise: "Pop once too often.",
    project: project(["main.c", "stack.c", "stack.h"]),
    runs: true,
  },
];

export const starters: Lesson[] = [
  {
    id: "new-c",
    title: "New C program",
    project: newProject([
      { name: "main.c", text: '#include <stdio.h>\n\nint main(void) {\n  printf("Hello!\\n");\n  return 0;\n}\n' },
    ]),
  },
  {
    id: "new-pool",
    title: "New pooled program",
    project: newProject([
      {
        name: "main.pool",
        text: "poolinit(r, int) h {\n  int*r p = poolalloc(h, 1);\n  store 42, p;\n  print(load p);\n}\n",
      },
    ]),
  },
];
