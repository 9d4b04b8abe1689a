//! Compares poolc with clang on a range of Csmith's programs. See docs/testing.md.

use std::path::{PathBuf, absolute};
use std::process::ExitCode;

use clap::Parser;
use poolc_tests::csmith::{Verdict, compare};

/// Compare the checksums of Csmith's programs under poolc and under clang for wasm32
#[derive(Parser)]
struct Arguments {
    /// The first seed
    start: u64,
    /// The seed after the last [default: START + 1]
    end: Option<u64>,
    /// Keep the programs and clang's results in this folder, and use those that are there
    #[arg(long)]
    keep: Option<PathBuf>,
    /// The option of each build
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true, default_value = "-O0,-O2,--checks=exact")]
    builds: Vec<String>,
    /// The command line to test [default: the one built with this tool]
    #[arg(long)]
    poolc: Option<PathBuf>,
}

fn main() -> std::io::Result<ExitCode> {
    let Arguments { start, end, keep, builds, poolc } = Arguments::parse();
    let poolc = absolute(poolc.unwrap_or(std::env::current_exe()?.with_file_name("poolc-under-test")))?;
    let scratch = tempfile::tempdir()?;
    let folder = keep.as_deref().unwrap_or(scratch.path());
    std::fs::create_dir_all(folder)?;

    let (mut agreed, mut skipped, mut failures) = (0, 0, 0);
    for seed in start..end.unwrap_or(start.saturating_add(1)) {
        match compare(&poolc, folder, seed, &Vec::from_iter(builds.iter().map(String::as_str))) {
            Ok(Verdict::Agrees) => agreed += 1,
            Ok(Verdict::Skipped) => skipped += 1,
            Err(failure) => {
                println!("seed {seed}: {failure}");
                failures += 1;
            }
        }
    }
    println!("agree: {agreed}\nskipped, as clang's build does not finish: {skipped}\nfailures: {failures}");
    Ok(if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
