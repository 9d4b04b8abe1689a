//! Which pools C programs get. That they run correctly is tested by the cases in tests/cases/c/inference.

use poolc_core::{Options, Program, Source, check};
use regex::Regex;

fn infer(text: &str) -> Program {
    let program = check(&[Source::new("main.c", text)], &Options::default()).unwrap_or_else(|e| panic!("{}", e[0]));
    assert!(program.warnings().iter().all(|warning| warning.code != "inference"), "{}", program.warnings()[0]);
    program
}

/// The region or set in the type of a variable.
fn region_of(pooled: &str, variable: &str) -> String {
    let declaration = Regex::new(&format!(r"\*(?:seq\(|tame\(|\()?([\w$]+)(?:, \d+)?\)? {variable}[;, )]")).unwrap();
    declaration.captures(pooled).unwrap_or_else(|| panic!("no `{variable}` in\n{pooled}"))[1].to_owned()
}

/// The text of a function, from its name to its closing brace.
fn function<'a>(pooled: &'a str, name: &str) -> &'a str {
    Regex::new(&format!(r"(?ms)^\S[^\n]* {}[<(].*?^\}}", regex::escape(name))).unwrap().find(pooled).unwrap().as_str()
}

const LISTS: &str = "
#include <stdio.h>
#include <stdlib.h>
struct node { int value; struct node *next; };
static void *allocate(size_t size) { void *block = malloc(size); if (!block) exit(1); return block; }
static struct node *build(int count) {
  struct node *list = NULL;
  while (count--) { struct node *node = allocate(sizeof *node); node->value = count; node->next = list; list = node; }
  return list;
}
static int sum(struct node *list) { return list ? list->value + sum(list->next) : 0; }
static int scratch(int count) { struct node *work = build(count); return sum(work); }
int main(void) {
  struct node *first = build(3), *second = build(4);
  double *reals = allocate(8 * sizeof *reals), *walk = reals + 1;
  *walk = scratch(5);
  printf(\"%d %d %g\\n\", sum(first), sum(second), reals[1]);
}";

#[test]
fn two_lists_from_one_function_land_in_two_typed_pools() {
    let program = infer(LISTS);
    let pooled = program.to_pool_text();
    assert_ne!(region_of(&pooled, "first"), region_of(&pooled, "second"));
    assert_eq!(program.stats().unknown_pools, 0);
    assert!(!pooled.contains("build$"), "lists of one type share their builder");
}

#[test]
fn scratch_data_ends_with_its_call() {
    let pooled = infer(LISTS).to_pool_text();
    let scratch = function(&pooled, "scratch");
    assert!(scratch.contains(&format!("poolinit({},", region_of(scratch, "work"))), "{scratch}");
}

#[test]
fn only_pointers_that_arithmetic_reaches_are_seq() {
    let pooled = infer(LISTS).to_pool_text();
    let region = region_of(&pooled, "reals");
    assert!(pooled.contains(&format!("double*{region} reals;")), "{pooled}");
    assert!(pooled.contains(&format!("double*seq({region}) walk;")), "{pooled}");
    assert!(!function(&pooled, "sum").contains("seq"));
}

#[test]
fn the_checker_rejects_every_corrupted_region() {
    let pooled = infer(LISTS).to_pool_text();
    let (first, second) = (region_of(&pooled, "first"), region_of(&pooled, "second"));
    let is_accepted = |text: String| check(&[Source::new("main.pool", text)], &Options::default()).is_ok();
    assert!(is_accepted(pooled.clone()));
    let uses = Regex::new(&format!(r"{}[^\w$]", regex::escape(&first))).unwrap();
    let places: Vec<usize> = uses.find_iter(function(&pooled, "main$1")).map(|found| found.start()).collect();
    assert!(places.len() >= 3);
    let start = pooled.find(function(&pooled, "main$1")).unwrap();
    for place in places {
        let mut corrupted = pooled.clone();
        corrupted.replace_range(start + place..start + place + first.len(), &second);
        assert!(!is_accepted(corrupted), "accepted with the region at {place} changed");
    }
}

#[test]
fn library_calls_neither_merge_pools_nor_make_them_unknown() {
    let program = infer(
        "#include <stdio.h>
         #include <stdlib.h>
         #include <string.h>
         struct item { char name[8]; int *count; };
         static int by_name(const void *a, const void *b) { return strcmp(((struct item *)a)->name, ((struct item *)b)->name); }
         static int by_size(const void *a, const void *b) { return *(double *)a > *(double *)b; }
         int main(int argc, char **argv) {
           struct item *items = calloc(4, sizeof *items), *copies = malloc(4 * sizeof *items);
           double *sizes = calloc(4, sizeof *sizes);
           char *left = malloc(9), *right = malloc(9);
           items = realloc(items, 8 * sizeof *items);
           items->count = &argc;
           memcpy(items->name, argv[0], argc);
           memcpy(copies, items, argc * sizeof *items);
           memcpy(left, right, strlen(strcpy(right, items->name)));
           qsort(copies, 4, sizeof *items, by_name);
           qsort(sizes, 4, sizeof *sizes, by_size);
           printf(\"%s %s %s %d\", left, right, copies->name, *copies->count);
         }",
    );
    let pooled = program.to_pool_text();
    let main = function(&pooled, "main$1");
    let mut regions = ["items", "copies", "sizes", "left", "right"].map(|name| region_of(main, name)).to_vec();
    regions.sort();
    regions.dedup();
    assert_eq!((regions.len(), program.stats().unknown_pools), (5, 0));
    for comparator in ["by_name", "by_size"] {
        assert!(pooled.contains(&format!("fset set_{comparator} = {comparator}$1;")), "{pooled}");
    }
}

#[test]
fn the_common_idioms_stay_typed() {
    for name in ["links-to-fields", "embedded-head", "escaping-locals", "function-pointers", "out-of-range-pointers"] {
        let text = std::fs::read_to_string(poolc_tests::root().join(format!("tests/cases/c/inference/{name}.c")));
        assert_eq!(infer(&text.unwrap()).stats().unknown_causes, [], "{name}");
    }
}

#[test]
fn the_statistics_name_the_line_that_made_a_pool_unknown() {
    let program =
        infer("#include <stdlib.h>\nint main(void) {\n  int *n = malloc(4);\n  *n = 1;\n  return *(float *)n;\n}");
    let [cause] = &program.stats().unknown_causes[..] else { panic!("{}", program.stats()) };
    assert_eq!((cause.location.line, cause.reason.as_str()), (5, "it is used both as `int` and as `float`"));
}

#[test]
fn a_graph_that_doubles_at_each_level_is_merged_instead_of_refused() {
    let mut text = "#include <stdlib.h>\nstruct t { struct t *a, *b; };\nstruct t *f0(void) { return 0; }\n".to_owned();
    for level in 1..=40 {
        let below = level - 1;
        text += &format!(
            "struct t *f{level}(void) {{ struct t *t = malloc(8); t->a = f{below}(); t->b = f{below}(); return t; }}\n"
        );
    }
    let program = infer(&(text + "int main(void) { return !f40(); }"));
    assert!(program.stats().typed_pools < 10_000);
}
