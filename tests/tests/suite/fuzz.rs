//! A few inputs for each fuzz target. The `fuzz` binary tries any number.

use clap::ValueEnum;
use poolc_tests::fuzz::{Fuzzer, Target, Verdict};

#[test]
fn damaged_cases_get_an_answer() {
    for &target in Target::value_variants() {
        let fuzzer = Fuzzer::new(target);
        let test = |seed| {
            fuzzer.test(fuzzer.input(seed), seed).unwrap_or_else(|finding| panic!("{target:?} {seed}: {finding}"))
        };
        let verdicts = Vec::from_iter((0..150).map(test));
        assert!(verdicts.contains(&Verdict::Accepted) && verdicts.contains(&Verdict::Rejected), "{target:?}");
    }
}
