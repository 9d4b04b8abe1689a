//! A few inputs for each fuzz target. The `fuzz` binary tries any number.

use clap::ValueEnum;
use poolc_tests::fuzz::{Fuzzer, Target, Verdict};
use poolc_tests::process;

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

#[test]
fn every_pass_leaves_the_undamaged_c_cases_well_formed() {
    const OPTIMISED_WITH_POOL_CHECKS: u64 = 2;
    let fuzzer = Fuzzer::new(Target::C);
    let test = |text: &Vec<u8>| fuzzer.test(vec![("main.c", text.clone())], OPTIMISED_WITH_POOL_CHECKS).map(drop);
    assert_eq!(process::failures(fuzzer.samples(), test), [""; 0]);
}
