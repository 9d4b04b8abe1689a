//! C programs with one memory error each, for every way that an object is stored and its pointer travels.
//!
//! A program holds several trials, and its first byte of input chooses one. Each faulty trial has a twin that
//! differs only in staying inside the object, or in coming before its end.

pub struct Program {
    pub name: String,
    pub text: String,
    pub trials: Vec<Trial>,
}

pub struct Trial {
    pub input: &'static [u8],
    /// The code and the line of its fault. A twin has none.
    pub fault: Option<(&'static str, u32)>,
}

const INPUTS: [&[u8]; 8] = [
    b"0 abcdefghijklmnop",
    b"1 abcdefghijklmnop",
    b"2 abcdefghijklmnop",
    b"3 abcdefghijklmnop",
    b"4",
    b"5",
    b"6",
    b"7",
];

/// Each makes `object` point to eight items. Others lie around it in its pool, so that an overflow stays there.
const STORAGES: [(&str, &str); 6] = [
    ("heap", "T *all[3]; for (int i = 0; i < 3; i++) all[i] = calloc(8, sizeof(T)); T *object = all[1];"),
    ("stack", "T a[8], b[8], c[8]; T *object = never > 1 ? a : never ? c : b;"),
    ("global", "static T a[8], b[8], c[8]; T *object = never > 1 ? a : never ? c : b;"),
    ("heap field", "struct Three *three = calloc(1, sizeof *three); T *object = three->middle;"),
    ("stack field", "struct Three three; T *object = three.middle;"),
    ("field beside a union", "static struct Mixed mixed; T *object = mixed.middle;"),
];

/// Each takes `object` to `p`.
const ROUTES: [(&str, &str); 17] = [
    ("directly", "T *p = object;"),
    ("a global", "static T *kept; kept = object; barrier(); T *p = kept;"),
    ("memory", "T **cell = malloc(sizeof *cell); *cell = object; barrier(); T *p = *cell;"),
    ("a call", "T *p = same(object, never);"),
    ("a function pointer", "T *(*volatile f)(T *, int) = same; T *p = f(object, never);"),
    ("varargs", "T *p = second(0, 1.5, object);"),
    (
        "a union",
        "union Either *u = malloc(sizeof *u); u->number = 1; u->pointer = object; barrier(); T *p = u->pointer;",
    ),
    (
        "a copy of a union",
        "union Either u = {.pointer = object}, *v = malloc(sizeof u); *v = u; barrier(); T *p = v->pointer;",
    ),
    (
        "a struct copy",
        "struct Box box = {1, object}, *to = malloc(sizeof box); *to = box; barrier(); T *p = to->pointer;",
    ),
    ("a struct by value", "struct Box box = {1, object}; T *p = passed(box, never).pointer;"),
    (
        "memcpy",
        "struct Box from[3] = {[2] = {1, object}}, to[3]; memcpy(to, from, sizeof from - never); T *p = to[2].pointer;",
    ),
    ("memmove", "T *row[4] = {0, object}; memmove(row + 1, row, (3 + never) * sizeof *row); T *p = row[2];"),
    (
        "a buffer of bytes",
        "char bytes[16]; T *p; memcpy(bytes + 4, &object, sizeof p); barrier(); memcpy(&p, bytes + 4, sizeof p);",
    ),
    ("realloc", "T **row = malloc(2 * sizeof *row); row[1] = object; row = realloc(row, 40000); T *p = row[1];"),
    (
        "qsort",
        "struct Box row[3] = {{3, object}, {2, 0}, {1, 0}}; qsort(row, 3, sizeof *row, by_key); T *p = row[2].pointer;",
    ),
    ("void *", "void *any = object; T *p = any;"),
    ("an integer", "uintptr_t tagged = (uintptr_t)object | 1u << 31; barrier(); T *p = (T *)(tagged & ~(1u << 31));"),
];

/// The ways to reach item `@`, from the start of the object.
const ACCESSES: [(&str, &str); 3] =
    [("a constant index", "p[@]"), ("an index", "p[@ + never]"), ("a pointer that steps", "*stepped(p, @)")];

/// Each uses `q` for `n` items, or as a string. `text` takes `n` items with its terminator, and `other` is longer.
const NARROW_CALLS: &str = "memcpy(q, other, n); memcpy(other, q, n); memmove(q, other, n); memmove(other, q, n); \
    memset(q, 1, n); mempcpy(q, other, n); memccpy(q, other, 'z', n); memccpy(other, q, 'z', n); memcmp(q, other, n); \
    memcmp(other, q, n); memchr(q, 'z', n); memrchr(q, 'z', n); memmem(q, n, \"z\", 1); bcmp(q, other, n); \
    bcopy(other, q, n), 0; bzero(q, n), 0; explicit_bzero(q, n), 0; strlen(q); strnlen(q, n); strcpy(q, text); \
    strcpy(other, q); stpcpy(q, text); strncpy(q, text, n); strncpy(other, q, n); stpncpy(q, text, n); \
    *object = 0, strcat(q, text); strcat(text, q); *object = 0, strncat(q, other, n - 1); strncat(text, q, n); \
    strlcpy(q, other, n); strlcpy(other, q, 32); *object = 0, strlcat(q, other, n); strxfrm(q, text, n); strdup(q); \
    strndup(q, n); strcmp(q, other); strcmp(other, q); strncmp(q, other, n); strcoll(q, other); strcasecmp(q, other); \
    strncasecmp(q, other, n); strchr(q, 'z'); strchrnul(q, 'z'); strrchr(q, 'a'); index(q, 'z'); rindex(q, 'z'); \
    strspn(q, \"a\"); strspn(\"z\", q); strcspn(q, \"z\"); strpbrk(q, \"z\"); strstr(q, \"z\"); strstr(other, q); \
    strcasestr(q, \"z\"); strtok(q, \"z\"); strtok_r(q, \"z\", &rest); rest = q, strsep(&rest, \"z\"); \
    strerror_r(2, q, n); sprintf(q, \"%s\", text); snprintf(q, n, \"%s\", other); sprintf(other, \"%s\", q); \
    sprintf(other, \"%.*s\", (int)n, q); sscanf(text, \"%s\", q); puts(q); fputs(q, stdout); fwrite(q, 1, n, stdout); \
    fgets(q, n, stdin); fread(q, 1, n, stdin); strtol(q, 0, 16); qsort(q, n, 1, by_byte), 0";

const WIDE_CALLS: &str = "wmemcpy(q, other, n); wmemcpy(other, q, n); wmemmove(q, other, n); wmemset(q, 1, n); \
    wmemchr(q, 'z', n); wmemcmp(q, other, n); wcslen(q); wcsnlen(q, n); wcscpy(q, text); wcscpy(other, q); \
    wcsncpy(q, text, n); *object = 0, wcscat(q, text); wcsncat(text, q, n); wcsdup(q); wcscmp(q, other); \
    wcsncmp(q, other, n); wcscoll(q, other); wcsxfrm(q, text, n); wcschr(q, 'z'); wcsrchr(q, 'a'); wcsstr(q, L\"z\"); \
    wcspbrk(q, L\"z\"); wcsspn(q, L\"a\"); wcscspn(q, L\"z\"); wcstok(q, L\"z\", &rest)";

/// Each ends the object that `p` points to. The last is a local of a function that has returned.
const ENDINGS: [(&str, &str); 4] = [
    ("freed", "free(object);"),
    ("freed and reused", "free(object); for (int i = 0; i < 1000; i++) free(object = made()); object = made();"),
    ("moved by realloc", "object = realloc(object, 50000);"),
    ("resized in place", "object = realloc(object, 7 * sizeof(T));"),
];

const PRELUDE: &str = "#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>
struct Three { T before[8], middle[8], after[8]; };
union Either { T *pointer; long long number; };
struct Mixed { union Either first; T middle[8]; T after[8]; };
struct Box { int key; T *pointer; };
static int choice, never;
static volatile intptr_t sink;
static void barrier(void) { if (never) getchar(); }
static T *made(void) { return calloc(8, sizeof(T)); }
static T *same(T *p, int depth) { return depth ? same(p, depth - 1) : p; }
static T *stepped(T *p, int by) { for (; by > 0; by--) p++; for (; by < 0; by++) p--; return p; }
static struct Box passed(struct Box box, int depth) { return depth ? passed(box, depth - 1) : box; }
static int by_key(const void *a, const void *b) { return ((struct Box *)a)->key - ((struct Box *)b)->key; }
static int by_byte(const void *a, const void *b) { return *(char *)a - *(char *)b; }
static T *second(int first, ...) {
  va_list list;
  va_start(list, first);
  va_arg(list, double);
  return va_arg(list, T *);
}
";

const MAIN: &str = "int main(void) { choice = getchar() - '0'; never = choice > 9; trial(); }\n";

/// Trial `n` runs the line that is marked `@n`. Those with odd numbers are faulty.
fn program(name: String, item: &str, code: &'static str, body: &str, count: usize) -> Program {
    let text = format!("#define T {item}\n{PRELUDE}{body}\n{MAIN}");
    let trial = |index: usize| {
        let line = text.lines().position(|line| line.contains(&format!("@{index}")) || line.ends_with("@all"));
        Trial { input: INPUTS[index], fault: line.filter(|_| index % 2 == 1).map(|line| (code, line as u32 + 1)) }
    };
    Program { name: format!("{name}, of {item}"), trials: (0..count).map(trial).collect(), text }
}

/// Over and under, read and write, by each route.
pub fn overflows() -> Vec<Program> {
    let mut programs = Vec::new();
    for (row, (storage, made)) in STORAGES.into_iter().enumerate() {
        // An integer keeps nothing of a field.
        let routes = ROUTES.into_iter().filter(|route| route.0 != "an integer" || !storage.contains("field"));
        for (column, (route, moved)) in routes.enumerate() {
            for (number, (access, place)) in ACCESSES.into_iter().enumerate() {
                // The ways of access take turns, except for the direct route, which gets them all.
                if column > 0 && (row + column) % ACCESSES.len() != number {
                    continue;
                }
                let statements = ["sink = #;", "# = 1;"]
                    .into_iter()
                    .flat_map(|form| ["7", "8", "0", "-1"].map(|index| form.replace('#', &place.replace('@', index))));
                let cases: String = statements
                    .enumerate()
                    .map(|(case, text)| format!("  if (choice == {case}) {text} // @{case}\n"))
                    .collect();
                let body = format!("static void trial(void) {{\n  {made}\n  {moved}\n{cases}}}");
                for item in ["char", "int"] {
                    programs.push(program(
                        format!("{storage} by {route}, with {access}"),
                        item,
                        "object-bounds",
                        &body,
                        8,
                    ));
                }
            }
        }
    }
    programs
}

/// Over and under, inside each string and memory function.
pub fn library_calls() -> Vec<Program> {
    let calls = [("char", NARROW_CALLS), ("wchar_t", WIDE_CALLS)];
    let calls = calls.into_iter().flat_map(|(item, calls)| calls.split("; ").map(move |call| (item, call)));
    let each_storage = |(item, call): (&'static str, &'static str)| {
        STORAGES[..4].iter().map(move |(storage, made)| {
            let body = format!(
                "static void trial(void) {{
  {made}
  int is_wrong = choice & 1, is_under = choice & 2;
  size_t n = is_under ? 4 : 8 + is_wrong;
  T *q = object - (is_under && is_wrong), *rest, text[32], other[32];
  for (int i = 0; i < 32; i++) text[i] = other[i] = object[i % 8] = 'a';
  text[n - 1] = other[15] = 0;
  if (is_under || !is_wrong) object[7] = 0;
  sink = !({call}); // @all
}}"
            );
            program(format!("{storage} in `{call}`"), item, "object-bounds", &body, 4)
        })
    };
    calls.flat_map(each_storage).collect()
}

/// A read and a write after each kind of end, by each route.
pub fn dangling_uses() -> Vec<Program> {
    let uses = "  if (choice < 2) sink = p[1]; // @0 @1\n  else p[1] = 1; // @2 @3\n";
    let mut programs = Vec::new();
    for (route, moved) in ROUTES {
        for (ending, ended) in ENDINGS {
            let body = format!(
                "static void trial(void) {{\n  T *object = made();\n  {moved}\n  if (choice & 1) {{ {ended} }}\n{uses}}}"
            );
            programs.push(program(format!("{ending}, by {route}"), "int", "use-after-free", &body, 4));
        }
        let body = format!(
            "static void use(T *p) {{\n{uses}}}
static T *escape(int is_early, T *earlier) {{
  T local[8], *object = local;
  {moved}
  if (is_early) use(earlier ? earlier : p);
  return p;
}}
static void trial(void) {{ escape(1, choice & 1 ? escape(0, 0) : 0); }}"
        );
        programs.push(program(format!("returned, by {route}"), "int", "use-after-free", &body, 4));
    }
    programs
}
