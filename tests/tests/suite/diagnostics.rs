//! The parser and the checker: their errors, their explanations, the text they print, and their limits.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use poolc::{Host, Outcome};
use poolc_core::{
    Diagnostic, Options, Program, QualifierCheck, QualifierOptions, Source, check_qualifiers, explain, explained_codes,
};
use poolc_tests::{cases, root};
use regex::Regex;

fn check_file(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Program, Vec<Diagnostic>> {
    poolc_core::check(&[Source::new(name, bytes)], &Options::default())
}

/// An explanation's example in C says so in its first line.
fn name_of(text: &str) -> &'static str {
    if text.starts_with("// main.c\n") { "main.c" } else { "main.pool" }
}

fn check(text: &str) -> Result<Program, Vec<Diagnostic>> {
    check_file(name_of(text), text)
}

fn accepted(text: &str) -> Program {
    check(text).unwrap_or_else(|errors| panic!("{}\n\nin\n{text:.2000}", errors[0]))
}

fn codes(text: &str) -> BTreeSet<String> {
    check(text).err().into_iter().flatten().map(|error| error.code).collect()
}

/// The name and the text of each `.pool` file under a folder.
fn pool_files(folder: &str) -> Vec<(String, String)> {
    let paths = cases::find(&root().join(folder)).into_iter().map(|case| case.path);
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "pool"));
    paths.map(|path| (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap())).collect()
}

fn rejected_cases() -> impl Iterator<Item = (String, String, Vec<Diagnostic>)> {
    let files = pool_files("tests/cases/rules").into_iter().filter(|(name, _)| name.ends_with("-rejected.pool"));
    files.map(|(name, text)| {
        let errors = check_file(&name, &*text).expect_err(&name);
        (name, text, errors)
    })
}

#[test]
fn rejected_cases_render_as_recorded() {
    let mut groups = BTreeMap::<_, String>::new();
    for (name, _, errors) in rejected_cases() {
        let group = if name.starts_with("ss") { "paper_rules" } else { "added_rules" };
        groups.entry(group).or_default().extend(errors.iter().map(|error| format!("{error}\n\n")));
    }
    assert_eq!(groups.len(), 2);
    for (group, rendered) in groups {
        insta::assert_snapshot!(group, rendered);
    }
}

#[test]
fn each_marked_line_has_one_error_and_no_other_line_has_any() {
    for (name, text, errors) in rejected_cases() {
        let marked = (1..).zip(text.lines()).filter(|(_, line)| line.contains("// <- here")).map(|(number, _)| number);
        let reported: Vec<u32> = errors.iter().map(|error| error.location.as_ref().unwrap().line).collect();
        assert_eq!(reported, marked.collect::<Vec<_>>(), "{name}");
        for Diagnostic { code, .. } in &errors {
            assert!(text.contains(&format!("// stderr: error\\[{code}\\]")), "{name} does not expect {code}");
            assert!(explain(code).is_some(), "{code} is not explained");
        }
    }
}

#[test]
fn a_type_error_carries_both_types() {
    let errors = check("poolinit(a, int) ha, (b, int) hb { int*a p = poolalloc(hb, 1); }").unwrap_err();
    assert_eq!((errors[0].expected.as_deref(), errors[0].actual.as_deref()), (Some("int*a"), Some("int*b")));
}

#[test]
fn every_explanation_shows_its_error_and_a_fix_that_works() {
    let example = Regex::new(r"(?s)(\w+):\n\n```(\w+)\n(.*?)```").unwrap();
    let fault = |code: &str, text: &str| {
        let mut options = Options::default();
        if explain(code).unwrap().starts_with("With `--checks exact`") {
            options.checks = poolc::Checks::Exact;
        }
        let module = poolc::compile(&[Source::new(name_of(text), text)], &options).unwrap();
        match Host::new().run(&module).unwrap().outcome {
            Outcome::Fault(report) => Some(report.code),
            _ => None,
        }
    };
    for code in explained_codes() {
        let examples: Vec<_> = example.captures_iter(explain(&code.to_uppercase()).unwrap()).collect();
        assert!(matches!(&examples.last().expect(code)[1], "Fixed" | "Accepted"), "{code}");
        for (_, [label, language, text]) in examples.iter().map(|example| example.extract()) {
            match (label, language) {
                (_, "c") if matches!(code, "qualifier" | "restrict") => {
                    let mut qualifiers = QualifierOptions::default();
                    qualifiers.checks = vec![QualifierCheck::Taint, QualifierCheck::Restrict];
                    let found = check_qualifiers(&[Source::new("main.c", text)], &Options::default(), &qualifiers);
                    assert_eq!(
                        found.first().map(|found| &*found.code),
                        (label == "Rejected").then_some(code),
                        "{text}"
                    );
                }
                (_, "lattice") => {
                    let mut qualifiers = QualifierOptions::default();
                    qualifiers.lattices = vec![Source::new("own.lattice", text)];
                    let found = check_qualifiers(&[Source::new("main.c", "int x;")], &Options::default(), &qualifiers);
                    assert_eq!(
                        found.first().map(|found| &*found.code),
                        (label == "Rejected").then_some(code),
                        "{text}"
                    );
                }
                ("Rejected", "c") => assert_eq!(codes(text), [code.to_owned()].into(), "{text}"),
                ("Warns", "c") => assert_eq!(accepted(text).warnings()[0].code, code, "{text}"),
                ("Faults", "c") => assert_eq!(fault(code, text).as_deref(), Some(code), "{text}"),
                ("Fixed" | "Accepted", "c") => assert_eq!(fault(code, text), None, "{text}"),
                _ => assert_eq!(language, "sh", "{code}"),
            }
        }
    }
    assert!((0..=24).all(|rule| explain(&format!("ss{rule}")).is_some()));
}

#[test]
fn a_derivation_lists_each_rule_above_its_premises() {
    let (_, text) = pool_files("tests/cases/rules").into_iter().find(|it| it.0 == "ss23-handle-accepted.pool").unwrap();
    insta::assert_snapshot!(
        accepted(&text).derivation() + &accepted("print(1 + 2 * 3 - (0 ? 4 : 1 ? 5 : 6));").derivation()
    );
}

#[test]
fn every_accepted_program_prints_as_text_with_the_same_derivation() {
    // The source text and the line numbers differ; the depth, the rule and the type may not.
    let step = Regex::new(r"(?m)^ *\d* \|( *\[\w+\])").unwrap();
    let skeleton = |program: &Program| -> Vec<String> {
        step.captures_iter(&program.derivation()).map(|step| step[1].to_owned()).collect()
    };
    let mut count = 0;
    for (name, text) in [pool_files("tests/cases"), pool_files("examples")].concat() {
        let Ok(original) = check(&text) else { continue };
        let printed = original.to_pool_text();
        let reparsed = accepted(&printed);
        assert_eq!(reparsed.to_pool_text(), printed, "{name}");
        assert_eq!(skeleton(&reparsed), skeleton(&original), "{name}");
        count += 1;
    }
    assert!(count > 40, "only {count} programs were accepted");
}

#[test]
fn what_is_not_one_pooled_text_file_is_refused() {
    let message = |name, bytes: &[u8]| check_file(name, bytes).unwrap_err().remove(0).message;
    assert_eq!(message("notes.txt", b""), "`notes.txt` is neither a `.c` file nor a `.pool` file");
    assert_eq!(message("a.pool", b";\n\0"), "`a.pool` is not text: line 2 has the byte 0x00");
    assert_eq!(message("a.pool", b"\0asm"), "`a.pool` is not text: line 1 has the byte 0x00");
    assert_eq!(poolc_core::check(&[], &Options::default()).unwrap_err()[0].code, "input");
    assert!(check_file("A.POOL", "\u{feff}print(1);\r\n// é").is_ok());
}

/// A truncated or damaged program is what an editor sends while someone types.
#[test]
fn a_damaged_program_gets_errors_that_have_a_place() {
    let mut random = fastrand::Rng::with_seed(1);
    let token = Regex::new(r"\w+|\S").unwrap();
    let comment = Regex::new("//.*").unwrap();
    for (name, text) in pool_files("tests/cases/rules") {
        let text = comment.replace_all(&text, "");
        let tokens: Vec<_> = token.find_iter(&text).collect();
        for _ in 0..100 {
            let [old, new] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
            let (before, after) = (&text[..old.start()], &text[old.end()..]);
            for damaged in [before.to_owned(), [before, after].concat(), [before, new.as_str(), after].concat()] {
                let errors = check(&damaged).err().unwrap_or_default();
                assert!(errors.iter().all(|error| error.location.is_some()), "{name}: {damaged}");
            }
        }
    }
}

fn repeat(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| item(n) + "\n").collect()
}

/// Programs that nest `depth` levels, or chain `length` operators.
fn deep_programs(depth: usize, length: usize) -> Vec<String> {
    let nest = |open: &str, inside: &str, close: &str| open.repeat(depth) + inside + &close.repeat(depth);
    let bodies = [
        nest("(", "x", ")") + ";",
        nest("f(", "x", ")") + ";",
        nest("@clz(", "x", ")") + ";",
        nest("cast ", "x", " to int") + ";",
        nest("x = ", "x", "") + ";",
        nest("!", "x", "") + ";",
        nest("{", "", "}"),
        nest("for (;;) ", ";", ""),
        nest("switch (x) {", "", "}"),
        repeat(depth, |n| format!("poolinit(r{n}, int) h{n} {{")) + &"}".repeat(depth),
        format!("int{} p;", "*u".repeat(depth)),
        "x + ".repeat(length) + "x;",
        "x && ".repeat(length) + "x;",
        "x ? 1 : ".repeat(length) + "x;",
        format!("const int sum = {}1;", "1 + ".repeat(length)),
        repeat(depth, |n| format!("struct S{n} {{ struct S{} inner; }};", n + 1))
            + &format!("struct S{depth} {{ int n; }};"),
        repeat(depth, |n| format!("poolinit(r{n}, auto*r{}) h{n};", n + 1)) + &format!("poolinit(r{depth}, int) last;"),
        repeat(depth, |n| format!("const int c{n} = c{};", n + 1)) + &format!("const int c{depth} = 1;"),
    ];
    bodies.map(|body| format!("poolinit(u, Unknown) h; int f(int n) {{ return n; }} int x; {body}")).into()
}

#[test]
fn nesting_is_bounded_so_that_it_fits_in_a_browser_stack() {
    let test = || {
        for text in deep_programs(250, 999) {
            let program = accepted(&text);
            assert!(!program.to_pool_text().is_empty() && !program.derivation().is_empty());
        }
        for text in [deep_programs(400, 1000), deep_programs(50_000, 50_000)].concat() {
            assert_eq!(codes(&text), ["limit".to_owned()].into(), "{text:.200}");
        }
    };
    // Frames are several times larger in a debug build.
    let stack = if cfg!(debug_assertions) { 8 << 20 } else { 1 << 20 };
    std::thread::Builder::new().stack_size(stack).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_programs_have_no_limit() {
    let ladder = repeat(50_000, |n| format!("if (x == {n}) x++; else "));
    let items = repeat(100_000, |n| format!("{n}, "));
    let ring = repeat(5_000, |n| format!("struct S{n}<u> {{ struct S{}<u>*u next; }};", (n + 1) % 5_000));
    let functions = repeat(10_000, |n| format!("void f{n}<u: Unknown>(struct S{}<u>*u p) {{ f{n}(p); }}", n % 5_000));
    let typed_ring = repeat(5_000, |n| {
        format!("struct T{n} {{ struct T{0}*r{0} next; }}; poolinit(r{n}, struct T{n}) h{n};", (n + 1) % 5_000)
    });
    let text = format!(
        "{ring}{functions}{typed_ring} poolinit(g, int) h; static int*g a[100000] = {{{items}}}; int x; {ladder};"
    );
    let program = accepted(&text);
    assert_eq!(program.stats().typed_pools, 5_001);
    accepted(&program.to_pool_text());
}

#[test]
fn structs_with_exponentially_many_instances_are_refused() {
    let regions: Vec<_> = (0..14).map(|n| format!("r{n}")).collect();
    let (all, rest) = (regions.join(", "), regions[2..].join(", "));
    let fields = format!("struct S<r1, r0, {rest}>*u swapped; struct S<r1, {rest}, r0>*u rotated;");
    let pools = repeat(14, |n| format!(", (r{n}, int) h{n}"));
    let text =
        format!("struct S<{all}> {{ {fields} }}; poolinit(u, Unknown) hu; poolinit(s, struct S<{all}>) h{pools} {{}}");
    assert_eq!(codes(&text), ["limit".to_owned()].into());
}

#[test]
fn one_run_reports_at_most_fifty_errors() {
    for mistake in ["int = 1;", "$;", "print(1 + 1u);"] {
        assert_eq!(check(&mistake.repeat(1000)).unwrap_err().len(), 50, "{mistake}");
    }
}
