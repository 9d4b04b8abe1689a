//! The guarantee holds in generated C that is full of memory errors.

use poolc_core::{Checks, Options, Source};
use poolc_tests::injected::{self, HARMED, INPUTS};
use poolc_tests::process;
use poolc_tests::sandbox::{Ending, Run, Sandbox};

const FAULT: u8 = 134;

/// `INJECTED_SEEDS` asks for more programs.
fn seeds() -> Vec<u64> {
    (0..std::env::var("INJECTED_SEEDS").map_or(20, |count| count.parse().unwrap())).collect()
}

fn run(sandbox: &Sandbox, seed: u64, options: &Options) -> Vec<Run> {
    let module = poolc::compile(&[Source::new("injected.c", injected::program(seed))], options);
    sandbox.run_each(module.unwrap_or_else(|errors| panic!("seed {seed}: {}", errors[0])).wasm(), INPUTS.to_vec(), None)
}

#[test]
fn errors_stay_in_their_pool_and_on_slots_of_their_type() {
    let (sandbox, tally) = (Sandbox::new().unwrap(), std::sync::Mutex::new((0, 0, 0)));
    let failures = process::failures(&seeds(), |&seed| {
        for optimise in [false, true] {
            let mut options = Options::default();
            (options.optimise, options.testing.audit, options.testing.verify) = (optimise, true, true);
            for (trial, Run { ending, stdout, audited_accesses, .. }) in
                run(&sandbox, seed, &options).iter().enumerate()
            {
                if !matches!(ending, Ending::Exit(0 | FAULT)) {
                    return Err(format!("seed {seed}, trial {trial}, optimised {optimise}: {ending:?}"));
                }
                let (survived, faults, accesses) = &mut *tally.lock().unwrap();
                *survived += stdout.len();
                *faults += usize::from(*ending == Ending::Exit(FAULT));
                *accesses += audited_accesses;
            }
        }
        Ok(())
    });
    assert_eq!(failures, [""; 0]);
    let (survived, faults, accesses) = tally.into_inner().unwrap();
    println!("statements survived: {survived}, faults: {faults}, accesses audited: {accesses}");
    assert!(survived > faults / 2 && faults > 0 && accesses > 0);
}

#[test]
fn without_pools_the_same_errors_harm_the_bystanders() {
    let (sandbox, mut options) = (Sandbox::new().unwrap(), Options::default());
    (options.checks, options.single_heap) = (Checks::None, true);
    let harms = |seed| {
        let module = poolc::compile(&[Source::new("injected.c", injected::program(seed))], &options).unwrap();
        sandbox
            .run_each(module.wasm(), INPUTS.to_vec(), Some(10_000_000))
            .iter()
            .any(|run| run.ending == Ending::Exit(HARMED))
    };
    assert!((0..20).any(harms));
}
