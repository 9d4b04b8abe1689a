//! The accuracy of `<math.h>`: `tests/math/sample.c` runs under poolc, and `judge.c` natively.
//!
//! Set `MATH_SAMPLES` for a longer run, and pass `--nocapture` to see each function's worst error.

use std::process::Command;

use poolc_tests::process::{self, Finished};
use poolc_tests::root;

use crate::poolc;

fn succeed(command: &mut Command, stdin: &[u8]) -> Finished {
    let run = process::run(command.current_dir(root().join("tests/math")), stdin).unwrap();
    assert_eq!(run.status, 0, "{}", run.stderr);
    run
}

/// The judge's line for each function, with the worst error and the count of samples that it gives.
fn judge(samples: &[u8]) -> Vec<(String, f64, usize)> {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("judge");
    succeed(Command::new("gcc").args(["judge.c", "-lm", "-o"]).arg(&program), b"");
    let parse = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        (line.to_owned(), words[1].parse().unwrap(), words[2].parse().unwrap())
    };
    succeed(&mut Command::new(program), samples).stdout_text().lines().map(parse).collect()
}

#[test]
fn every_result_is_within_one_ulp() {
    let count = std::env::var("MATH_SAMPLES").map_or(5000, |text| text.parse().unwrap());
    let samples = succeed(Command::new(poolc()).args(["run", "sample.c", "--", &count.to_string()]), b"").stdout;
    let verdicts = judge(&samples);
    assert!(verdicts.len() > 100);
    for (line, worst, judged) in verdicts {
        println!("{line}");
        assert!(worst < 1.0 && judged > count, "{line}");
    }
}

#[test]
fn the_judge_notices_a_wrong_last_bit() {
    // A sample of the first function, in double: exp(0).
    let error = |result: f64| judge(&[0.0, 0.0, 0.0, 0.0, result].map(f64::to_le_bytes).concat())[0].1;
    assert_eq!([error(1.0), error(1.0 + f64::EPSILON), error(f64::NAN)], [0.0, 1.0, f64::INFINITY]);
}
