//! C's parser and type checker: their errors and their limits.

use std::fs;

use poolc_core::{Diagnostic, Options, Source, explain};
use poolc_tests::{cases, root};

/// The errors, or else the warnings.
fn diagnostics(name: &str, text: &str) -> Vec<Diagnostic> {
    let program = poolc_core::check(&[Source::new(name, text)], &Options::default());
    program.map_or_else(|errors| errors, |program| program.warnings().to_vec())
}

fn codes(text: &str) -> Vec<String> {
    diagnostics("main.c", text).into_iter().map(|diagnostic| diagnostic.code).collect()
}

fn repeat(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// The name and the text of each case in a folder of tests/cases/c.
fn files(folder: &str) -> Vec<(String, String)> {
    let paths = cases::find(&root().join("tests/cases/c").join(folder)).into_iter().map(|case| case.path);
    paths.map(|path| (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn each_marked_line_has_one_diagnostic_and_it_renders_as_recorded() {
    for (name, text) in files("errors") {
        let found = diagnostics(&format!("{name}.c"), &text);
        let marked = (1..).zip(text.lines()).filter(|(_, line)| line.contains("// <- here")).map(|(number, _)| number);
        let mut reported: Vec<u32> = found.iter().map(|found| found.location.as_ref().unwrap().line).collect();
        reported.sort();
        assert_eq!(reported, marked.collect::<Vec<_>>(), "{name}");
        assert!(found.iter().all(|found| explain(&found.code).is_some()), "{name}");
        insta::assert_snapshot!(name, repeat(found.len(), |index| format!("{}\n\n", found[index])));
    }
}

#[test]
fn a_file_that_is_cut_short_is_rejected() {
    for (name, text) in files("language") {
        // Without the headers, each of the many runs is quick.
        let text: String =
            text.lines().filter(|line| !line.starts_with("#include")).map(|line| format!("{line}\n")).collect();
        let (start, end) = (text.find("main(").unwrap(), text.find("main(").unwrap() + 200);
        for length in (start..end.min(text.len() - 2)).step_by(7).filter(|&length| text.is_char_boundary(length)) {
            assert!(codes(&text[..length]).iter().any(|code| code != "c-warning"), "{name}, {length} bytes");
        }
    }
}

fn in_main(statements: String) -> String {
    format!("int x, *p = &x; int f(int n) {{ return n; }} int main(void) {{ {statements}; }}")
}

fn deep_programs(depth: usize) -> Vec<String> {
    let wrap = |open: &str, middle: &str, close: &str| open.repeat(depth) + middle + &close.repeat(depth);
    let bodies = [
        wrap("(", "x", ")"),
        wrap("f(", "x", ")"),
        wrap("p[", "0", "]"),
        wrap("!", "x", ""),
        wrap("(int)", "x", ""),
        wrap("x = ", "1", ""),
        wrap("x ? ", "1", " : 2"),
        wrap("x || x & x == x + x * (", "x", ")"),
        wrap("{", "", "}"),
        wrap("if (x) ", "x++", ""),
        wrap("for (int i = 0; i < x; i++) ", "x++", ""),
        "({".repeat(depth / 2) + "x" + &";})".repeat(depth / 2),
        format!("int {}", wrap("(", "y", ")")),
        format!("int {}", wrap("*", "y", "")),
        format!("int y = {}", wrap("{", "1", "}")),
        format!("{} y", wrap("typeof(", "int", ")")),
        wrap("struct { ", "int y", "; } y"),
        "struct s0 { int n; };".to_owned() + &repeat(depth, |n| format!("struct s{} {{ struct s{n} inner; }};", n + 1)),
    ];
    bodies.map(in_main).into()
}

#[test]
fn nesting_is_bounded() {
    let test = || {
        // C17 5.2.4.1 asks for 127 levels of blocks, and 63 of the rest.
        for text in deep_programs(63) {
            assert_eq!(codes(&text), [""; 0], "{text:.200}");
        }
        for text in deep_programs(20_000) {
            assert_eq!(codes(&text), ["limit"], "{text:.200}");
        }
    };
    // The playground has 8 MiB. Frames are several times larger in a debug build.
    let stack = if cfg!(debug_assertions) { 32 << 20 } else { 8 << 20 };
    std::thread::Builder::new().stack_size(stack).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_programs_have_no_limit() {
    let bodies = [
        repeat(10_000, |n| format!("if (x == {n}) x++; else ")),
        format!("switch (x) {{ {} x++; }}", repeat(10_000, |n| format!("case {n}: "))),
        format!("static int items[] = {{{}}}; x = items[x]", repeat(100_000, |n| format!("{n}, "))),
        format!("x = {}x", "x + ".repeat(10_000)),
        format!("x = {}x", "x && ".repeat(10_000)),
        "x++, ".repeat(10_000) + "x",
    ];
    for text in bodies.map(in_main) {
        assert_eq!(codes(&text), [""; 0], "{text:.200}");
    }
}

#[test]
fn one_file_reports_at_most_fifty_errors() {
    for mistake in ["int = 1 + 2;", "*1;"] {
        assert_eq!(codes(&in_main(mistake.repeat(1000))).len(), 50, "{mistake}");
    }
}
