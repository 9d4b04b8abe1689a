//! The benchmark programs print what clang's builds print, and the harness notices when a program does not.

use std::fs;
use std::process::Command;

use poolc_tests::process::{self, Finished};
use poolc_tests::root;

fn bench() -> Command {
    let mut bench = Command::new(env!("CARGO_BIN_EXE_bench"));
    bench.args(["--rounds", "1", "--poolc"]).arg(crate::poolc());
    bench
}

/// Measures a folder that holds these files.
fn measure(files: &[(&str, &str)], options: &[&str]) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    process::run(bench().current_dir(folder.path()).args(["--programs", "."]).args(options), b"").unwrap()
}

/// The other cells of the row with this name, in each table: run time, memory and compile time.
fn rows(run: &Finished, name: &str) -> Vec<Vec<String>> {
    let cells = |line: &str| line.split_terminator('|').skip(1).map(|cell| cell.trim().to_owned()).collect::<Vec<_>>();
    let text = run.stdout_text();
    text.lines()
        .map(cells)
        .filter(|row| row.first().is_some_and(|cell| cell == name))
        .map(|row| row[1..].to_vec())
        .collect()
}

fn assert_all_agree(folder: &str, options: &[&str]) {
    let run = process::run(bench().arg("--quick").args(options), b"").unwrap();
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert_eq!(rows(&run, name).len(), 3, "{name}\n{}", run.stdout_text());
    }
}

#[test]
fn the_programs_agree_with_clang() {
    assert_all_agree("tests/bench/programs", &["--checks", "none,pool,exact"]);
}

#[test]
fn the_programs_agree_with_clang_when_not_optimised() {
    assert_all_agree("tests/bench/programs", &["-O0", "--checks", "pool"]);
}

#[test]
fn the_examples_agree_with_clang() {
    assert_all_agree("tests/bench/pooled", &["--pooled"]);
}

#[test]
fn side_files_reach_the_compilers_and_the_program() {
    // The builds disagree on purpose, so that the error shows what each one saw.
    let main = r#"#include <stdio.h>
        int extra(void);
        int main(int argc, char **argv) {
            printf("%d %s %c %c %d", SHARED, argv[1], getchar(), fgetc(fopen("data", "r")), extra());
        }"#;
    let files = [
        ("two/main.c", main),
        ("two/extra.c", "#ifndef EXTRA\n#define EXTRA 0\n#endif\nint extra(void) { return EXTRA; }"),
        ("two/two.flags", "-DSHARED=7\n"),
        ("two/two.clang-flags", "-DEXTRA=1\n"),
        ("two/two.args", "'a b' # one argument\n"),
        ("two/two.stdin", "i"),
        ("two/data", "d"),
    ];
    let run = measure(&files, &[]);
    let expected = r#"error: two: --checks none: line 1 of stdout is "7 a b i d 0", not "7 a b i d 1""#;
    assert_eq!((run.status, run.stderr.lines().next()), (1, Some(expected)));
}

#[test]
fn a_failure_is_reported_and_the_other_programs_are_measured() {
    let files = [
        ("broken.c", "int main(void) { return }"),
        ("sound.c", "int main(void) { return 3; }"),
        ("status.c", "int main(void) {\n#ifdef ODD\nreturn 1;\n#endif\n}"),
        ("status.clang-flags", "-DODD"),
    ];
    let run = measure(&files, &["--checks", "pool"]);
    assert_eq!(run.status, 1);
    for message in [
        "broken: clang: the build fails",
        "status: --checks pool: the status is 0, not 1",
        "no figures for broken, status",
    ] {
        assert!(run.stderr.contains(message), "{}", run.stderr);
    }
    assert_eq!(rows(&run, "Program")[0], ["clang, ms", "pool / clang"]);
    assert_eq!((rows(&run, "sound").len(), rows(&run, "status").len()), (3, 0));
    assert_eq!(measure(&files, &["sound"]).status, 0);
}

#[test]
fn the_memory_summary_covers_only_large_programs() {
    let large = "static volatile char bytes[60000000];
        int main(void) { for (int i = 0; i < 60000000; i += 1000) bytes[i] = 1; }";
    let run =
        measure(&[("large.c", large), ("small.c", "int main(void) {}")], &["--checks", "pool", "--memory-floor", "50"]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let memory = |name| rows(&run, name).remove(1);
    assert!((60..120).contains(&memory("large")[0].parse().unwrap()), "{}", run.stdout_text());
    assert!(memory("small")[1].starts_with('('), "{}", run.stdout_text());
    assert_eq!(memory("Geometric mean")[1], memory("large")[1]);
    assert_eq!(memory("Maximum")[1], memory("large")[1]);
}

#[test]
fn bad_input_is_explained() {
    let program = ("a.c", "int main(void) {}");
    for (run, message) in [
        (measure(&[], &[]), "holds no C programs"),
        (measure(&[program], &["b"]), "no program has `b` in its name"),
        (measure(&[program, ("a.args", "'open")], &[]), "a.args: a quotation or escape does not end"),
        (measure(&[program], &["--checks", "some"]), "a: --checks some: the build fails"),
    ] {
        assert!(run.status == 1 && run.stderr.contains(message), "{run:?}");
    }
}
