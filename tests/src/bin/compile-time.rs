//! Times the compiler, phase by phase, on a generated C program and on one that is ten times its size.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use clap::Parser;
use poolc::{Diagnostic, Options, QualifierCheck, QualifierOptions, Source};
use poolc_tests::large;

/// Times the compiler on a generated C program, and on one ten times its size
#[derive(Parser)]
struct Arguments {
    /// The size of the smaller program
    #[arg(default_value_t = 10_000)]
    lines: usize,
    /// How often to compile each
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Time the built-in qualifier checks instead
    #[arg(long)]
    qualifiers: bool,
    /// Print the smaller program instead
    #[arg(long)]
    print: bool,
}

/// The time of each phase, and last the total.
type Times = Vec<(&'static str, Duration)>;

fn main() -> Result<(), Vec<Diagnostic>> {
    let Arguments { lines, rounds, qualifiers, print } = Arguments::parse();
    if print {
        print!("{}", large::program(lines));
        return Ok(());
    }
    let sources = [lines, 10 * lines].map(|lines| [Source::new("large.c", large::program(lines))]);
    let mut runs: [Vec<Times>; 2] = Default::default();
    for _ in 0..rounds {
        for (source, runs) in sources.iter().zip(&mut runs) {
            runs.push(if qualifiers { check_qualifiers(source) } else { compile(source)? });
        }
    }

    println!("Medians of {rounds} rounds, in milliseconds.\n");
    println!("{:<12}{:>14}{:>14}{:>8}", "", format!("{lines} lines"), format!("{} lines", 10 * lines), "ratio");
    for &(phase, _) in &runs[0][0] {
        let [small, large] = runs.each_ref().map(|runs| median(runs, phase));
        println!("{phase:<12}{small:>14.1}{large:>14.1}{:>8.1}", large / small);
    }
    Ok(())
}

fn compile(sources: &[Source]) -> Result<Times, Vec<Diagnostic>> {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let mut options = Options::default();
    options.clock = Some(|| START.elapsed());
    let start = Instant::now();
    let module = poolc::compile(sources, &options)?;
    Ok([&module.stats().phases[..], &[("total", start.elapsed())]].concat())
}

fn check_qualifiers(sources: &[Source]) -> Times {
    let mut qualifiers = QualifierOptions::default();
    qualifiers.checks = QualifierCheck::ALL.to_vec();
    let start = Instant::now();
    std::hint::black_box(poolc::check_qualifiers(sources, &Options::default(), &qualifiers));
    vec![("total", start.elapsed())]
}

fn median(runs: &[Times], phase: &str) -> f64 {
    let mut times: Vec<Duration> = runs.iter().flatten().filter(|run| run.0 == phase).map(|run| run.1).collect();
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e3
}
