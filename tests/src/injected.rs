//! Random C programs that are full of memory errors, to test the guarantee itself.
//!
//! A program holds several trials, and its first byte of input chooses one. A trial makes its errors on some
//! objects, and after each one it follows their pointers and looks at bystanders in other pools. If one of
//! those has changed, it exits with [`HARMED`].

use std::fmt::Write;

use fastrand::Rng;

pub const HARMED: u8 = 99;
pub const INPUTS: [&[u8]; 12] = [b"a", b"b", b"c", b"d", b"e", b"f", b"g", b"h", b"i", b"j", b"k", b"l"];

const MEMBERS: [&str; 5] = ["char tag[3];", "short code;", "double weight;", "long long stamp;", "int spare[2];"];

/// Each makes `@` point to six items of type `T`.
const STORAGES: [&str; 5] = [
    "T *@ = calloc(6, sizeof(T)), *@_next = calloc(6, sizeof(T)); if (never) @ = @_next;",
    "T @_own[6] = {0}, @_next[6] = {0}, *@ = never ? @_next : @_own;",
    "static T @_own[6], @_next[6]; T *@ = never ? @_next : @_own;",
    "T *@ = realloc(calloc(1, sizeof(T)), 6 * sizeof(T)); memset(@, 0, 6 * sizeof(T));",
    "T @_own[6 + never]; memset(@_own, 0, sizeof @_own); T *@ = @_own;",
];

/// `I` is an index, and `N` a count. Either may be out of range.
const ERRORS: [&str; 28] = [
    "ints[I] = 0x41414141;",
    "sink += ints[I];",
    "for (int i = 0; i < N; i++) ints[i] = -1;",
    "for (int *p = ints + 5, n = N; n--; p--) *p = n;",
    "text[I] = 'A';",
    "memset(text, 'A', N);",
    "memcpy(text + I, LONG, 5);",
    "strncpy(text, LONG, N);",
    "snprintf(text, N, \"%s\", LONG);",
    "sink += fread(text, 1, N, stdin);",
    "sink += strlen(text + I);",
    "nodes[I].number = 0x41414141;",
    "nodes[1].row[I] = 0x41414141;",
    "nodes[I].next = &nodes[I];",
    "nodes[I] = nodes[I];",
    "memmove(nodes + 1, nodes, N * sizeof *nodes);",
    "memset(nodes + I, 0, sizeof *nodes);",
    "memset(nodes, 'A', N);",
    "nodes[2].target = ints + I;",
    "*(int *)((char *)nodes + N) = 0x41414141;",
    "nodes[3].next = (struct node *)((uintptr_t)nodes + N);",
    "*(int *)((uintptr_t)ints + I * 1024) = 1;",
    "{ struct node *dead = calloc(1, sizeof *dead); nodes->next = dead; free(dead); int *other = malloc(sizeof *dead); \
       *other = 0x41414141; dead->number = *other; }",
    "{ int *dead = malloc(N); nodes->target = dead; free(dead); dead[0] = dead[1] = -1; nodes[1].target = malloc(8); }",
    "{ int *old = malloc(8); nodes->target = realloc(old, 4000); old[1] = 0x41414141; }",
    "nodes->target = departed(never); *nodes->target = 0x41414141;",
    "sink += total(N, ints, 0x41414141);",
    "free(ints + I);",
];

const PRELUDE: &str = "#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define LONG \"AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\"
static int never, sink, calm_global[8];
static int *departed(int n) { int local[2] = {n}; int *volatile kept = local; return kept; }
static int total(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count-- > 0) *va_arg(list, int *) += 1;
  return count;
}
static void settle(int *calm) { for (int i = 0; i < 8; i++) calm[i] = 1000 + i + never; }
static int is_harmed(const int *calm) { for (int i = 0; i < 8; i++) if (calm[i] != 1000 + i) return 1; return 0; }
static void walk(struct node *nodes) {
  for (int i = 0; i < 6; i++) {
    if (nodes[i].next) nodes[i].next->number++;
    if (nodes[i].target) ++*nodes[i].target;
  }
}
";

pub fn program(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut members = vec!["int number;", "int row[3];", "struct node *next;", "int *target;"];
    members.extend(MEMBERS.into_iter().filter(|_| random.bool()));
    random.shuffle(&mut members);
    let mut text = format!("struct node {{ {} }};\n{PRELUDE}", members.join(" "));
    for number in 0..INPUTS.len() {
        trial(&mut random, number, &mut text);
    }
    text += "int main(void) {\n  int choice = getchar() - 'a';\n  never = choice < 0;\n  settle(calm_global);\n";
    (0..INPUTS.len()).for_each(|number| writeln!(text, "  if (choice == {number}) trial{number}();").unwrap());
    text + "  return sink == 1 && never;\n}\n"
}

fn trial(random: &mut Rng, number: usize, text: &mut String) {
    writeln!(text, "static void trial{number}(void) {{\n  int calm_local[8], *calm_before = malloc(32);").unwrap();
    for (name, ty) in [("ints", "int"), ("text", "char"), ("nodes", "struct node")] {
        writeln!(text, "  {}", random.choice(STORAGES).unwrap().replace('T', ty).replace('@', name)).unwrap();
    }
    *text += "  int *calm_after = malloc(32);\n  settle(calm_local), settle(calm_before), settle(calm_after);\n";
    for _ in 0..6 {
        let mut error = String::new();
        for word in random.choice(ERRORS).unwrap().split_inclusive(|it: char| !it.is_ascii_alphabetic()) {
            let value = match (word.trim_end_matches(|it: char| !it.is_ascii_alphabetic()), random.u8(..12)) {
                ("I", 0) => random.choice([-1025, 100, 2048, 1 << 28, 1 << 30, i32::MAX, -i32::MAX]).unwrap(),
                ("N", 0) => random.choice([100, 9000, 1 << 20, -1]).unwrap(),
                ("I", _) => random.i32(-2..12),
                ("N", _) => random.i32(1..14),
                _ => {
                    error += word;
                    continue;
                }
            };
            write!(error, "({value}{}){}", if random.bool() { " + never" } else { "" }, &word[1..]).unwrap();
        }
        let harmed = "is_harmed(calm_global) | is_harmed(calm_local) | is_harmed(calm_before) | is_harmed(calm_after)";
        writeln!(text, "  {error}\n  walk(nodes);\n  if ({harmed}) exit({HARMED});\n  putchar('.');").unwrap();
    }
    *text += "}\n";
}
