//! The text of `--emit pool` is the whole program: it parses, checks and runs as the C does.

use std::process::Command;

use poolc_tests::cases::{Case, Run};
use poolc_tests::process::{self, Finished};

use crate::poolc;

/// The exit status, the code of the fault and the output.
fn result(run: &Finished) -> (i32, Option<&str>, String) {
    let fault = run.stderr.rsplit_once("error[").and_then(|(_, report)| report.split(']').next());
    (run.status, fault, run.stdout.escape_ascii().to_string())
}

fn compare(case: &Case, run: &Run) -> Result<(), String> {
    let scratch = tempfile::tempdir().unwrap();
    let text = scratch.path().join("case.pool");
    let emit = ["build", "--emit", "pool", "-o", text.to_str().unwrap()].map(String::from);
    let emitted = case.run(poolc(), &[&emit[..], &run.source_options, &run.compiler_options].concat())?;
    if emitted.status != 0 {
        return Err(format!("--emit pool fails:\n{:.600}", emitted.stderr));
    }

    let from_c = case.run(poolc(), run.command)?;
    let mut command = Command::new(poolc());
    command.arg("run").args(&run.compiler_options).args(&run.host_options).arg(text).current_dir(case.folder());
    let from_text = process::run(&mut command, &case.stdin).map_err(|error| error.to_string())?;
    if result(&from_c) != result(&from_text) {
        let [c, text] = [&from_c, &from_text].map(|run| format!("{:?}", result(run)));
        return Err(format!("the C gives {c:.300}, and its text {text:.300}\n{:.600}", from_text.stderr));
    }
    Ok(())
}

#[test]
fn every_c_case_runs_the_same_as_pooled_text() {
    crate::cases::test_each("differ as pooled text", |case| {
        case.first_run().filter(|_| case.is_c()).map(|run| compare(case, &run))
    });
}
