//! Tests generated programs against the interpreter and the audit. See docs/testing.md.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use poolc_tests::differential::Tally;
use poolc_tests::generate;
use poolc_tests::sandbox::Sandbox;

const PROGRESS_INTERVAL: u64 = 1000;

/// Compare the interpreter, -O0 and -O2 on generated programs, and audit every access
#[derive(Parser)]
struct Arguments {
    /// The first seed
    #[arg(required_unless_present = "file")]
    start: Option<u64>,
    /// The seed after the last [default: START + 1]
    end: Option<u64>,
    /// Print the programs instead of running them
    #[arg(long)]
    print: bool,
    /// Make exact checks, without the audit
    #[arg(long)]
    exact: bool,
    /// Test this program instead of generated ones
    #[arg(long, conflicts_with_all = ["start", "print"])]
    file: Option<PathBuf>,
}

fn main() -> wasmtime::Result<ExitCode> {
    let Arguments { start, end, print, exact, file } = Arguments::parse();
    let seeds = start.map_or(0..0, |start| start..end.unwrap_or(start.saturating_add(1)));
    if print {
        seeds.for_each(|seed| print!("{}", generate::program(seed)));
        return Ok(ExitCode::SUCCESS);
    }
    let file = file.map(|path| std::fs::read_to_string(&path).map(|text| (path.display().to_string(), text)));
    let programs =
        file.transpose()?.into_iter().chain(seeds.map(|seed| (format!("seed {seed}"), generate::program(seed))));

    let (sandbox, mut tally, mut failures) = (Sandbox::new()?, Tally::default(), 0);
    if exact {
        tally.checks = poolc_core::Checks::Exact;
    }
    for (name, text) in programs {
        let result = catch_unwind(AssertUnwindSafe(|| tally.test(&sandbox, &text)));
        if let Err(failure) = result.unwrap_or_else(|_| Err("poolc panics".to_owned())) {
            println!("{name}: {failure}");
            failures += 1;
        } else if tally.programs.is_multiple_of(PROGRESS_INTERVAL) {
            eprintln!("up to {name}:\n{tally}\n");
        }
    }
    println!("{tally}\nfailures: {failures}");
    Ok(if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
