//! What the cases in `tests/cases/qualifiers` cannot show: paths, colours, unchanged code and large programs.

use std::fmt::Write;

use poolc_core::{Diagnostic, Options, QualifierCheck, QualifierOptions, Severity, Source, check_qualifiers, inspect};
use poolc_tests::{cases, process, root};
use regex::Regex;

use crate::command_line::Project;

const HEADERS: &str = "#include <pthread.h>\n#include <stdio.h>\n#include <stdlib.h>\n";

fn every_check() -> QualifierOptions {
    let mut qualifiers = QualifierOptions::default();
    qualifiers.checks = QualifierCheck::ALL.to_vec();
    qualifiers
}

/// Line 1 is the first of `text`.
fn errors(text: &str) -> Vec<Diagnostic> {
    let sources = [Source::new("main.c", format!("#include \"all.h\"\n{text}")), Source::new("all.h", HEADERS)];
    let mut found = check_qualifiers(&sources, &Options::default(), &every_check());
    assert!(found.iter().all(|found| found.code != "limit"), "{}", found[0]);
    found.retain(|found| found.severity == Severity::Error);
    found
}

/// The lines of the notes, and then the line of the error.
fn path(error: &Diagnostic) -> Vec<u32> {
    let places = error.notes.iter().map(|note| &note.location).chain([&error.location]);
    places.map(|place| place.as_ref().unwrap().line - 1).collect()
}

#[test]
fn an_error_shows_the_shortest_path_line_by_line() {
    let [error] = &errors(
        "int main(void) {
           char *first = getenv(\"A\");
           char *second = first;
           char *third = second;
           char *format = third;
           if (rand()) format = first;
           printf(format);
         }",
    )[..] else {
        panic!("not one error")
    };
    assert_eq!(path(error), [2, 6, 7]);
    assert_eq!((error.expected.as_deref(), error.actual.as_deref()), (Some("$untainted"), Some("$tainted")));
}

#[test]
fn the_path_of_a_state_goes_through_the_calls() {
    let found = errors(
        "static void finish(FILE *file) { fclose(file); }
         static void greet(FILE *file) { fputs(\"hello\", file); }
         int main(void) {
           FILE *file = fopen(\"a\", \"w\");
           if (!file) return 1;
           finish(file);
           greet(file);
         }",
    );
    assert_eq!(Vec::from_iter(found.iter().map(path)), [[6, 1, 7, 2]]);
}

#[test]
fn the_path_of_a_lock_shows_the_test_that_skips_a_call() {
    let (lock, unlock) = ("pthread_mutex_lock(&m);", "pthread_mutex_unlock(&m);");
    for (body, expected) in [
        (["if (n > 1)", lock, "if (n > 2) puts(\"\");", unlock], &[1, 7, 3, 6][..]),
        (["if (n < 0) goto out;", lock, "out:", unlock], &[1, 7, 3, 6]),
        ([lock, "if (n) return;", "if (rand()) puts(\"\");", unlock], &[7, 3, 4, 8, 3]),
        // The test is not the cause, since the state changes after it.
        (["if (n) { pthread_mutex_lock(&m);", "pthread_mutex_unlock(&m); }", lock, lock], &[7, 5, 6]),
    ] {
        let (mutex, body) = ("pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;", body.join("\n"));
        let text = format!("{mutex}\nvoid f(int n) {{\n{body} }}\nint main(int n) {{ f(n);\nf(n); }}");
        assert_eq!(path(errors(&text).last().unwrap()), expected, "{text}");
    }
}

/// The text that includes every header of the library, and each function in them with its parameters.
fn library() -> (String, Vec<(String, Vec<String>)>) {
    let (mut includes, mut functions) = ("#define _GNU_SOURCE\n".to_owned(), Vec::new());
    let prototype = Regex::new(r"(\w+)\(([^()]*)\)[,;]").unwrap();
    for folder in ["", "sys/", "arpa/", "netinet/"] {
        for entry in std::fs::read_dir(root().join("core/libc/include").join(folder)).unwrap() {
            let file = entry.unwrap().path();
            if file.is_file() {
                writeln!(includes, "#include <{folder}{}>", file.file_name().unwrap().display()).unwrap();
                for found in prototype.captures_iter(&std::fs::read_to_string(&file).unwrap()) {
                    functions.push((found[1].to_owned(), found[2].split(',').map(|it| it.trim().to_owned()).collect()));
                }
            }
        }
    }
    (includes, functions)
}

#[test]
fn every_library_function_with_a_file_or_a_format_has_a_model() {
    let (includes, functions) = library();
    let mut calls = Vec::new();
    for (name, parameters) in &functions {
        for (index, parameter) in parameters.iter().enumerate() {
            let is_before_rest = parameters.get(index + 1).is_some_and(|it| it == "..." || it.ends_with("va_list"));
            let (wrong, qualifier) = match &**parameter {
                "FILE *" => ("closed()", "$closed"),
                "const char *" | "const wchar_t *" if is_before_rest => ("(void *)getenv(\"A\")", "$tainted"),
                _ => continue,
            };
            let plain = parameters.iter().map(|it| if it.ends_with("va_list") { "list" } else { "0" });
            let mut arguments = Vec::from_iter(plain);
            arguments[index] = wrong;
            calls.push((format!("{name}({})", arguments.join(", ")), qualifier));
        }
    }
    assert!(calls.len() > 90, "{}", calls.len());
    let mut text = String::from_iter(
        calls.iter().zip(0..).map(|((call, _), n)| format!("void f{n}(va_list list) {{ {call}; }}\n")),
    );
    text.insert_str(0, "#include \"library.h\"\n");
    let header = includes + "FILE *closed(void) { FILE *f = tmpfile(); if (!f) exit(1); fclose(f); return f; }";
    let sources = [Source::new("main.c", text), Source::new("library.h", header)];
    let found = check_qualifiers(&sources, &Options::default(), &every_check());
    let is_reported = |line: u32, qualifier: &str| {
        found.iter().any(|it| it.actual.as_deref() == Some(qualifier) && it.location.as_ref().unwrap().line == line)
    };
    let missed = calls.iter().zip(2..).filter(|((_, qualifier), line)| !is_reported(*line, qualifier));
    assert_eq!(Vec::from_iter(missed.map(|((call, _), _)| &**call)), [""; 0], "{:?}", found.first());
}

#[test]
fn the_models_have_no_warnings() {
    let found = check_qualifiers(&[Source::new("main.c", "int x;")], &Options::default(), &every_check());
    assert!(found.is_empty(), "{}", found[0]);
}

#[test]
fn the_last_note_is_at_the_declaration_that_has_the_qualifier() {
    // Only line 1 has the qualifier.
    let programs = [
        ["void f($untainted char *s);", "void f(char *s) {}", "int main(void) { f(getenv(\"A\")); }"],
        ["void f($untainted char *s) {}", "void f(char *s);", "int main(void) { f(getenv(\"A\")); }"],
        ["void f(int n, $untainted ...);", "void f(int n, ...) {}", "int main(void) { f(1, getenv(\"A\")); }"],
        ["void f($untainted char *s);", "void f(char *s) {} void (*p)(char *) = f;", "void g() { p(getenv(\"A\")); }"],
        ["$untainted char *f(void);", "char *f(void) {", "return getenv(\"A\"); }"],
        ["extern $untainted char *s;", "char *s;", "int main(void) { s = getenv(\"A\"); }"],
        ["void f($read FILE *file);", "void f(FILE *file) {}", "int main(void) { f(stdout); }"],
    ];
    for program in programs {
        let found = errors(&program.join("\n"));
        assert!(!found.is_empty() && found.iter().all(|error| matches!(path(error)[..], [.., 1, _])), "{program:?}");
    }
}

#[test]
fn names_take_the_colour_of_their_qualifier() {
    let text = format!("{HEADERS}int main(void) {{ char *own = \"a\", *other = getenv(own); return *other; }}");
    let view = inspect::qualifiers(&[Source::new("main.c", &*text)], &Options::default(), &every_check());
    let line = text.lines().last().unwrap();
    let names = view["colours"].as_array().unwrap().iter().map(|name| {
        let [start, end] = ["column", "end_column"].map(|key| name[key].as_u64().unwrap() as usize - 1);
        (&line[start..end], name["qualifier"].as_str().unwrap(), name["colour"].as_str().unwrap())
    });
    assert_eq!(Vec::from_iter(names), [("other", "$tainted", "red"); 2]);
}

#[test]
fn qualifiers_do_not_change_the_emitted_code() {
    let text = "#include <stdio.h>
        struct pair { $a int first; $b char * $c second; };
        static $a int *pick($a int *left, $_1 int * $c right, $b ...) { return left ? left : ($a int *)right; }
        int main(void) {
          struct pair pair = {1, \"two\"};
          printf(($untainted const char *)\"%d %s\", *pick(&pair.first, 0, 3), pair.second);
        }";
    // Blanks keep the columns, which a module has for its fault reports.
    let plain = Regex::new(r"\$\w+").unwrap().replace_all(text, |name: &regex::Captures| " ".repeat(name[0].len()));
    let project = Project::new("");
    let modules = [(text, ""), (text, "--qualifiers taint,restrict"), (&plain, "")].map(|(text, options)| {
        project.write("main.c", text);
        project.expect(0, &format!("build main.c {options}"));
        project.read("main.wasm")
    });
    assert!(modules[0] == modules[2] && modules[1] == modules[2]);
}

#[test]
fn an_error_stops_a_run_and_bad_usage_is_explained() {
    let project = Project::new("print(1);");
    project.write("main.c", "#include <stdio.h>\nint main(int count, char **words) { printf(words[1]); }");
    assert_eq!(project.expect(0, "run main.c -- hello").stdout_text(), "hello");
    assert_eq!(project.expect(1, "run --qualifiers taint main.c -- hello").stdout_text(), "");
    assert!(project.expect(2, "check --qualifiers tainted main.c").stderr.contains("taint, files, locks"));
    assert!(project.expect(1, "check --lattice absent.lattice main.c").stderr.contains("absent.lattice"));
    assert!(project.expect(1, "check --qualifiers taint main.pool").stderr.contains("only C has qualifiers"));
}

#[test]
fn names_are_bound_across_files() {
    let project = Project::new("");
    project.write("main.c", "extern char *name; void show(void);\nint main(int n, char **v) { name = *v; show(); }");
    project.write("show.c", "#include <stdio.h>\nchar *name;\nvoid show(void) { printf(name); }");
    assert!(project.expect(1, "check --qualifiers taint main.c show.c").stderr.contains("--> show.c:3:"));
    project.expect(0, "check --qualifiers taint show.c");
}

#[test]
fn the_manual_shows_the_example_as_it_is() {
    let manual = std::fs::read_to_string(root().join("docs/qualifiers.md")).unwrap();
    for (language, file) in [("lattice", "secret.lattice"), ("c", "leak.c")] {
        let shown =
            Regex::new(&format!("(?s)```{language}\n(.*?)\n```")).unwrap().captures(&manual).unwrap()[1].to_owned();
        assert!(
            std::fs::read_to_string(root().join("examples/qualifiers").join(file)).unwrap().contains(&shown),
            "{file}"
        );
    }
}

#[test]
fn every_c_case_is_analysed_to_the_end() {
    let mut all = cases::find(&root().join("tests/cases/c"));
    all.retain(|case| case.is_c() && case.first_run().is_some());
    assert!(all.len() > 100);
    let failures = process::failures(&all, |case| {
        let source = Source::new("main.c", std::fs::read(&case.path).unwrap());
        let found = check_qualifiers(&[source], &Options::default(), &every_check());
        found
            .iter()
            .find(|found| found.code == "limit")
            .map_or(Ok(()), |found| Err(format!("{}: {found}", case.name())))
    });
    assert_eq!(failures, [""; 0]);
}

/// Functions `f0` to `f{count - 1}`, of which the first closes the file, and a `main` that closes it again.
fn closed_twice(count: usize, body: impl Fn(usize) -> String) -> String {
    let mut text = String::from_iter((0..count).map(|index| format!("void f{index}(FILE *, int);")));
    for index in 1..count {
        write!(text, "void f{index}(FILE *file, int n) {{ {} }}", body(index)).unwrap();
    }
    text + &format!(
        "void f0(FILE *file, int n) {{ if (n == 1) {{ fclose(file); exit(0); }} {} }}
         int main(int n) {{
           FILE *file = tmpfile();
           if (!file) return 1;
           f{}(file, n);
           fclose(file);
           return fgetc(file);
         }}",
        body(0),
        count - 1
    )
}

#[test]
fn large_programs_get_the_same_verdict_as_small_ones() {
    let next = |index: usize| index.checked_sub(1).map_or(String::new(), |next| format!("f{next}(file, n);"));
    let arms = String::from_iter((0..10_000).map(|arm| format!("if (n == {arm}) fputc({arm}, file); else ")));
    for text in [
        closed_twice(10_000, next),
        closed_twice(10_000, |index| format!("if (fgetc(file)) f{}(file, n);", (index + 9_999) % 10_000)),
        closed_twice(60, |index| next(index).repeat(2)),
        closed_twice(1, |_| format!("{arms};")),
    ] {
        let lines = Vec::from_iter(errors(&text).iter().map(|error| *path(error).last().unwrap()));
        assert_eq!(lines, [7]);
    }
}
