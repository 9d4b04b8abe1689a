//! Exact checks stop every error of the matrix, and change nothing in a correct program.

use poolc_core::interpret::{Host, Outcome};
use poolc_core::{Checks, Diagnostic, Options, Source};
use poolc_tests::cases::{Case, Run};
use poolc_tests::differential::{agrees, summary};
use poolc_tests::matrix::{self, Program};
use poolc_tests::process;
use poolc_tests::sandbox::{Ending, Sandbox};

use crate::poolc;

struct Input(&'static [u8]);

impl Host for Input {
    fn write(&mut self, _: u32, _: &[u8]) -> Result<(), u16> {
        Ok(())
    }

    fn read(&mut self, _: u32, buffer: &mut [u8]) -> Result<usize, u16> {
        Ok(std::io::Read::read(&mut self.0, buffer).unwrap_or(0))
    }
}

/// The interpreter gives each trial's verdict, and both levels of optimisation give its very report.
fn test_trials(sandbox: &Sandbox, program: &Program) -> Result<(), String> {
    let mut options = Options::default();
    (options.checks, options.testing.verify) = (Checks::Exact, true);
    let checked = poolc_core::check(&[Source::new("trial.c", &*program.text)], &options)
        .map_err(|errors| errors[0].to_string())?;
    if let Some(warning) = checked.warnings().iter().find(|warning| warning.code == "inference") {
        return Err(warning.to_string());
    }
    let inputs = program.trials.iter().map(|trial| trial.input);
    let builds = [false, true].map(|optimise| {
        options.optimise = optimise;
        sandbox.run_each(checked.compile(&options).unwrap().wasm(), inputs.clone().collect(), None)
    });
    for (number, trial) in program.trials.iter().enumerate() {
        let outcome =
            checked.interpreter(&mut Input(trial.input), 1 << 26).run(1 << 26).cloned().ok_or("it does not end")?;
        let is_right = match (&outcome, trial.fault) {
            (Outcome::Fault(fault), Some((code, line))) => {
                // A fault in a function that the library calls back is reported there.
                let mut lines = fault.call_stack.iter().filter_map(|frame| frame.location.as_ref().map(|at| at.line));
                fault.code == code && lines.any(|at| at == line)
            }
            (outcome, expected) => *outcome == Outcome::Exit(0) && expected.is_none(),
        };
        let expected = summary(&outcome);
        if !is_right {
            return Err(format!("trial {number} ends with {expected}, and should with {:?}", trial.fault));
        }
        for (run, level) in builds.iter().map(|runs| &runs[number]).zip(["-O0", "-O2"]) {
            let actual = match (&run.ending, Diagnostic::from_report(&String::from_utf8_lossy(&run.stderr))) {
                (Ending::Exit(134), Some(report)) => summary(&Outcome::Fault(report.into())),
                (&Ending::Exit(status), _) => summary(&Outcome::Exit(status)),
                (other, _) => format!("{other:?}"),
            };
            if !agrees(&actual, &expected) {
                return Err(format!(
                    "trial {number} ends at {level} with {actual}, and in the interpreter with {expected}"
                ));
            }
        }
    }
    Ok(())
}

fn test_all(programs: &[Program]) {
    let sandbox = Sandbox::new().unwrap();
    let test =
        |program: &Program| test_trials(&sandbox, program).map_err(|problem| format!("{}: {problem}", program.name));
    let failures = process::failures(programs, test);
    assert!(failures.is_empty(), "{}\n\n{} of {} programs failed", failures.join("\n"), failures.len(), programs.len());
    let errors = programs.iter().flat_map(|program| &program.trials).filter(|trial| trial.fault.is_some()).count();
    assert!(errors >= 2 * programs.len());
    println!("{errors} errors were caught, and their twins ran clean");
}

#[test]
fn overflows_are_caught_by_every_route() {
    test_all(&matrix::overflows());
}

#[test]
fn overflows_are_caught_in_the_library() {
    test_all(&matrix::library_calls());
}

#[test]
fn dangling_uses_are_caught_by_every_route() {
    test_all(&matrix::dangling_uses());
}

fn run_exactly(case: &Case, run: &Run, level: &str) -> Result<(), String> {
    let options = run.command.iter().map(String::as_str).filter(|word| !word.starts_with("-O"));
    let finished = case.run(poolc(), &Vec::from_iter(options.chain(["--checks", "exact", level])))?;
    match &case.exact_fault {
        Some(code) if finished.stderr.contains(&format!("error[{code}]")) => Ok(()),
        Some(code) => Err(format!("{level} gives no {code}\n{:.600}", finished.stderr)),
        None => case.judge_output(&finished).map_err(|problem| format!("{level}: {problem}")),
    }
}

#[test]
fn c_must_be_checked_with_exact_checks_too() {
    let mut options = Options::default();
    let program = poolc_core::check(&[Source::new("main.c", "int main(void) {}")], &options).unwrap();
    options.checks = Checks::Exact;
    assert_eq!(program.compile(&options).err().unwrap().code, "input");
}

/// A case that faults in pool mode does so in exact mode too, though it may name another cause.
#[test]
fn every_case_does_the_same_with_exact_checks() {
    crate::cases::test_each("differ with exact checks", |case| {
        let run = case.first_run().filter(|run| !run.command.iter().any(|word| word == "--checks"))?;
        let is_left_out = case.exact_fault.as_deref() == Some("none");
        let is_short = case.commands.iter().flatten().any(|word| word == "-O0");
        let levels = if is_short { &["-O0", "-O2"][..] } else { &["-O2"] };
        (!is_left_out).then(|| levels.iter().try_for_each(|level| run_exactly(case, &run, level)))
    });
}
