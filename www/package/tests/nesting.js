// Programs at the stated limits on nesting. Both Node and a browser's worker load this file.

const wrap = (open, middle, close) => (depth) => open.repeat(depth) + middle + close.repeat(depth);
const statement = (make) => (depth) => `int id(int x) { return x; } int main(int n, char **v) { ${make(depth)}; }`;
const value = (make) => statement((depth) => `return ${make(depth)}`);
const numbered = (depth, part) => Array.from({ length: depth }, (_, n) => part(n)).join("");

const shapes = [
  ["main.c", value(wrap("(", "n", ")"))],
  ["main.c", value(wrap("(n + ", "n", ")"))],
  ["main.c", value(wrap("id(", "n", ")"))],
  ["main.c", value(wrap("v[0][", "n", "]"))],
  ["main.c", value(wrap("(char)", "n", ""))],
  ["main.c", value(wrap("~", "n", ""))],
  ["main.c", value(wrap("id(n) ? ", "n", " : 0"))],
  ["main.c", value(wrap("id(n) && (", "n", ")"))],
  ["main.c", value(wrap("({ ", "n", "; })"))],
  ["main.c", statement(wrap("{", "n++;", "}"))],
  ["main.c", statement(wrap("if (n--) ", "n++", ""))],
  ["main.c", statement(wrap("while (n--) ", "n++", ""))],
  ["main.c", statement(wrap("switch (n) case 1: ", "n++", ""))],
  ["main.c", statement((depth) => `int ${wrap("(*", "p", ")")(depth)} = 0; return !p`)],
  ["main.c", statement((depth) => `${wrap("struct { ", "int x;", " } s;")(depth)} return sizeof s`)],
  ["main.c", statement((depth) => `int a${"[1]".repeat(depth)} = ${wrap("{", "n", "}")(depth)}`)],
  ["main.c", (depth) => `#define M(x) x\n${value(wrap("M(", "n", ")"))(depth)}`],
  ["main.c", (depth) => `#if ${wrap("(", "1", ")")(depth)}\nint main() {}\n#endif`],
  ["main.c", (depth) => `#if __INCLUDE_LEVEL__ < ${depth}\n#include "main.c"\n#else\nint main() {}\n#endif`],
  ["main.pool", (depth) => `print(${wrap("(getchar() + ", "1", ")")(depth)});`],
  ["main.pool", (depth) => `${numbered(depth, (n) => `poolinit(r${n}, int) h${n} {`)}${"}".repeat(depth)}`],
];

/** Compiles the deepest program of each shape that is accepted, and yields what went wrong. */
export async function tryLimits({ check, compile }) {
  const wrong = [];
  for (const [name, make] of shapes) {
    const files = (depth) => [{ name, text: make(depth) }];
    let [accepted, refused] = [1, 4096];
    while (refused - accepted > 1) {
      const depth = (accepted + refused) >> 1;
      if ((await check(files(depth))).length === 0) accepted = depth;
      else refused = depth;
    }
    const [[error], { wasm }] = [await check(files(refused)), await compile(files(accepted))];
    // An engine's own limit has no place.
    if (accepted < 100 || !wasm || error?.code !== "limit" || error.file !== name) {
      wrong.push(`${make(2)}: ${accepted} deep ${wasm ? "compiles" : "fails"}, and then ${error?.message}`);
    }
  }
  return wrong;
}
