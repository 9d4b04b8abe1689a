//! Every program under `tests/cases` and `examples` does what its comments say.
//!
//! Set `CASE` to run only those with that text in their path.

use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering};

use poolc_tests::cases::{self, Case};
use poolc_tests::{process, root};

use crate::poolc;

pub fn all() -> Vec<Case> {
    let filter = std::env::var("CASE").unwrap_or_default();
    let mut all: Vec<Case> = ["tests/cases", "examples"].iter().flat_map(|at| cases::find(&root().join(at))).collect();
    all.retain(|case| case.name().contains(&filter));
    assert!(!all.is_empty(), "no case has {filter:?} in its path");
    all
}

/// Tests the cases for which `test` has a verdict. `failing` says what is wrong with those that fail.
pub fn test_each(failing: &str, test: impl Fn(&Case) -> Option<Result<(), String>> + Sync) {
    let tested = AtomicUsize::new(0);
    let failures = process::failures(&all(), |case| {
        let Some(verdict) = test(case) else { return Ok(()) };
        tested.fetch_add(1, Ordering::Relaxed);
        verdict.map_err(|problem| format!("{}: {problem}", case.name()))
    });
    let tested = tested.into_inner();
    assert!(failures.is_empty(), "{}\n\n{} of {tested} cases {failing}", failures.join("\n"), failures.len());
    assert!(tested > 0 || std::env::var_os("CASE").is_some(), "no case was tested");
    println!("{tested} cases passed");
}

#[test]
fn every_case_does_what_it_says() {
    let cases = all();
    let failures = process::failures(&cases, |case| case.test(poolc()));
    assert!(failures.is_empty(), "{}\n\n{} of {} cases failed", failures.join("\n"), failures.len(), cases.len());
    println!("{} cases passed", cases.len());
}

#[test]
fn the_runner_notices_each_wrong_expectation() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.pool");
    let verdict = |expectation: &str| {
        fs::write(&path, format!("// poolc: run\nprint(getchar());\n// stdin: A\n{expectation}\n")).unwrap();
        Case::read(&path).unwrap().test(poolc())
    };
    assert_eq!(verdict("// stdout: 65\n// exit: 0|134"), Ok(()));
    for (expectation, complaint) in [
        ("// stdout: 66", r#"line 1 of stdout is "65\n", expected "66\n""#),
        ("// stdout: 65\n// stdout: 65", "line 2 of stdout is the end"),
        ("// exit: 1|134", "exit 0, expected [1, 134]"),
        ("// stderr: error", "stderr lacks /error/"),
        ("// <- here", r"stderr lacks /case\.pool:4:/"),
    ] {
        let failure = verdict(expectation).unwrap_err();
        assert!(failure.contains(complaint), "{failure}");
    }
    fs::write(path.with_extension("out"), "").unwrap();
    assert!(verdict("").unwrap_err().contains("expected the end"));
}
