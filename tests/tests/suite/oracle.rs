//! What a C case expects is what a conventional compiler gives: clang for wasm32-wasi, or the machine's gcc.

use std::process::Command;

use poolc_tests::cases::{Case, Oracle, Run};
use poolc_tests::process::{self, Finished};

use crate::poolc;

const CLANG_FLAGS: &str =
    "--target=wasm32-wasi -Wno-everything -s -D_WASI_EMULATED_PROCESS_CLOCKS -lwasi-emulated-process-clocks";
/// As on poolc's target, `char` is signed.
const GCC_FLAGS: &str = "-w -fsigned-char -fcommon -lm";

fn conventional_run(case: &Case, run: &Run) -> Result<Finished, String> {
    let scratch = tempfile::tempdir().unwrap();
    let (compiler, usual, flags, program) = match &case.oracle {
        Oracle::Clang(flags) => ("clang-19", CLANG_FLAGS, flags, scratch.path().join("case.wasm")),
        Oracle::Gcc(flags) => ("gcc", GCC_FLAGS, flags, scratch.path().join("case")),
        Oracle::None => unreachable!("such cases are left out"),
    };
    let mut build = Command::new(compiler);
    build.current_dir(case.folder()).args(&run.source_options).args(case.path.file_name());
    build.args(usual.split(' ')).args(flags).arg("-o").arg(&program);
    let built = process::run(&mut build, b"").map_err(|error| format!("{compiler}: {error}"))?;
    if built.status != 0 {
        return Err(format!("{compiler} rejects it:\n{:.600}", built.stderr));
    }

    let mut command;
    if matches!(case.oracle, Oracle::Gcc(_)) {
        let variables = run.host_options.windows(2).filter(|pair| pair[0] == "--env").map(|pair| &pair[1]);
        // The shell turns a fatal signal into the status that poolc's library gives it: 128 and its number.
        command = Command::new("sh");
        command.args(["-c", r#"env -i "$@"; exit $?"#, "sh"]).args(variables).arg(program);
    } else {
        command = Command::new(poolc());
        command.arg("run").args(&run.host_options).arg(program);
    }
    process::run(command.current_dir(case.folder()), &case.stdin).map_err(|error| error.to_string())
}

/// A program that faults has no meaning to compare.
fn compare(case: &Case) -> Option<Result<(), String>> {
    let run = case.first_run().filter(|_| case.is_c() && !case.may_fault() && case.oracle != Oracle::None)?;
    Some(conventional_run(case, &run).and_then(|finished| case.judge_output(&finished)))
}

#[test]
fn a_conventional_compiler_agrees_with_every_c_case() {
    crate::cases::test_each("differ from the oracle", compare);
}

#[test]
fn the_oracle_notices_a_wrong_expectation() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.c");
    for oracle in ["clang", "gcc"] {
        let program = "#include <stdio.h>\nint main(void) { puts(\"yes\"); }";
        std::fs::write(&path, format!("// oracle: {oracle}\n// stdout: no\n{program}")).unwrap();
        assert!(compare(&Case::read(&path).unwrap()).unwrap().unwrap_err().contains(r#"is "yes\n""#));
    }
}

#[test]
fn clang_agrees_on_the_program_that_times_the_compiler() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.c");
    std::fs::write(&path, poolc_tests::large::program(1000)).unwrap();
    let case = Case::read(&path).unwrap();
    let ours = case.run(poolc(), &["run"]).unwrap();
    assert!(ours.status == 0 && ours.stdout_text().lines().count() > 10, "{ours:?}");
    assert_eq!(conventional_run(&case, &Run::default()), Ok(ours));
}
