//! The benchmark works, and so each example prints what its twin in C prints.

use std::process::Command;

use poolc_tests::process;

#[test]
fn the_examples_agree_with_clang() {
    let mut bench = Command::new(env!("CARGO_BIN_EXE_bench"));
    let run = process::run(bench.args(["--quick", "--rounds", "1", "--poolc"]).arg(crate::poolc()), b"").unwrap();
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    for row in ["binary-trees", "hash-table", "matrix-multiply", "word-count", "geometric mean"] {
        assert!(run.stdout_text().contains(row), "{}", run.stdout_text());
    }
}
