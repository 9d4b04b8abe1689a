//! Fuzzes one of poolc's readers. See docs/testing.md.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use poolc_tests::fuzz::{Fuzzer, Input, Target, Verdict};

/// Feed damaged cases to a part of poolc, and keep those that it mishandles
#[derive(Parser)]
struct Arguments {
    target: Target,
    /// Where to keep the findings, each in a folder named after its seed
    folder: PathBuf,
    #[arg(long, default_value_t = 20 * 60)]
    seconds: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    start: u64,
}

fn main() -> std::io::Result<ExitCode> {
    let Arguments { target, folder, seconds, start } = Arguments::parse();
    let (fuzzer, began) = (Fuzzer::new(target), Instant::now());
    let (mut accepted, mut rejected, mut findings) = (0, 0, 0);
    for seed in (start..).take_while(|_| began.elapsed() < Duration::from_secs(seconds)) {
        let input = fuzzer.input(seed);
        // A stack overflow ends this process, and leaves its input here.
        save(&folder.join("last"), &input)?;
        match fuzzer.test(input.clone(), seed) {
            Ok(Verdict::Accepted) => accepted += 1,
            Ok(Verdict::Rejected) => rejected += 1,
            Err(finding) => {
                println!("seed {seed}: {finding}");
                save(&folder.join(seed.to_string()), &input)?;
                findings += 1;
            }
        }
    }
    println!("accepted: {accepted}, rejected: {rejected}, findings: {findings}");
    Ok(if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn save(folder: &Path, input: &Input) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    input.iter().try_for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes))
}
