//! C becomes well-formed plain C, however long its chains and however deep its nesting.

use std::fs;
use std::process::Command;

use poolc_core::{Options, Source, check};
use poolc_tests::{cases, process, root};

use crate::poolc;

fn verify(name: &str, text: impl Into<Vec<u8>>) {
    let mut options = Options::default();
    options.testing.verify = true;
    let program = check(&[Source::new(name, text)], &options).unwrap_or_else(|errors| panic!("{}", errors[0]));
    assert!(program.warnings().iter().all(|warning| warning.code != "inference"), "{name}");
}

#[test]
fn the_lowering_cases_pass_the_verifier() {
    for case in cases::find(&root().join("tests/cases/c/lowering")) {
        verify(&case.name(), fs::read(&case.path).unwrap());
    }
}

/// Runs `body` as `main`, which has `n`, of the value 1. `f` yields its argument and counts its `calls`.
fn result(body: &str) -> i32 {
    let text = format!("int calls; int f(int x) {{ calls++; return x; }} int main(int n, char **v) {{ {body} }}");
    verify("long.c", &*text);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("long.c"), text).unwrap();
    process::run(Command::new(poolc()).args(["trace", "--quiet", "long.c"]).current_dir(&folder), b"").unwrap().status
}

#[test]
fn a_ladder_with_calls_in_its_conditions_stays_flat() {
    let arms: String = (0..10_000).map(|arm| format!("if (f(9000) == {arm}) n = {arm}; else ")).collect();
    assert_eq!(result(&format!("{arms} n = 0; return n == 9000 && calls == 9001 ? 42 : 1;")), 42);
}

#[test]
fn long_chains_of_operators_are_split() {
    assert_eq!(result(&format!("return 0 {} - 4999 * 5000 / 2 - 4958;", "+ calls + f(n)".repeat(5000))), 42);
    assert_eq!(result(&format!("if (n {}) return calls - 4958;", "&& n && f(n)".repeat(5000))), 42);
    assert_eq!(result(&format!("return n == 0 {} ? 1 : 42;", "|| n == 2".repeat(5000))), 42);
    assert_eq!(result(&format!("return {} 42;", "n == 2 ? 1 :".repeat(200))), 42);
}

#[test]
fn long_lvalues_are_split() {
    let list = "struct link { struct link *next; int bits : 9; } only = {&only, 41}, *p = &only;";
    assert_eq!(result(&format!("{list} return ++p{}->bits;", "->next".repeat(100))), 42);
    let (lengths, indices) = ("[n]".repeat(40), "[n - 1]".repeat(40));
    assert_eq!(result(&format!("int a{lengths}; a{indices} = 40; return a{indices} += 2;")), 42);
}
