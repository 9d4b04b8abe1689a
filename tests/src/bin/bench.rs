//! Times the examples against the same algorithms in C, built by `clang-19 --target=wasm32-wasi -O2`.
//!
//! Every module is built first and then run by `poolc run`, so all pay the same start-up and engine.
//! The builds take turns within each round, so that a slow spell of the machine falls on all alike.

use std::error::Error;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

use clap::Parser;
use poolc_tests::root;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Times the examples against clang's unchecked builds of the same programs in C
#[derive(Parser)]
struct Arguments {
    /// Run only the benchmarks with this text in their name
    #[arg(default_value = "")]
    filter: String,
    /// How often to time each build
    #[arg(long, default_value_t = 7, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Use tiny inputs, to see that the benchmarks work
    #[arg(long)]
    quick: bool,
    /// The command line to measure [default: the poolc beside this program]
    #[arg(long, value_name = "PATH")]
    poolc: Option<PathBuf>,
}

/// `examples/NAME.pool` and `tests/bench/NAME.c`, which read the size of their work from stdin.
struct Benchmark {
    name: &'static str,
    size: usize,
    quick_size: usize,
    input: fn(size: usize) -> Vec<u8>,
}

const BENCHMARKS: &[Benchmark] = &[
    Benchmark { name: "binary-trees", size: 17, quick_size: 8, input: number },
    Benchmark { name: "hash-table", size: 20_000_000, quick_size: 20_000, input: number },
    Benchmark { name: "matrix-multiply", size: 700, quick_size: 30, input: number },
    Benchmark { name: "word-count", size: 10_000_000, quick_size: 10_000, input: words },
];

fn number(size: usize) -> Vec<u8> {
    format!("{size}\n").into_bytes()
}

/// Text from a vocabulary of 20,000 words, of which a few are common and most are rare.
fn words(count: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let vocabulary: Vec<Vec<u8>> =
        (0..20_000).map(|_| (0..random.usize(2..10)).map(|_| random.u8(b'a'..=b'z')).collect()).collect();
    let mut text = Vec::new();
    for index in 1..=count {
        let rank = (vocabulary.len() as f64).powf(random.f64()) as usize;
        text.extend(&vocabulary[rank - 1]);
        text.push(if index % 12 == 0 { b'\n' } else { b' ' });
    }
    text
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    let beside = std::env::current_exe()?.with_file_name(format!("poolc{}", std::env::consts::EXE_SUFFIX));
    let poolc = arguments.poolc.as_ref().unwrap_or(&beside);
    let chosen: Vec<_> = BENCHMARKS.iter().filter(|benchmark| benchmark.name.contains(&arguments.filter)).collect();
    if chosen.is_empty() {
        return Err(format!("no benchmark has `{}` in its name", arguments.filter).into());
    }

    println!("Medians of {} rounds, in milliseconds. `none` and `pool` are poolc's --checks.\n", arguments.rounds);
    println!("{:<18}{:>9}{:>9}{:>9}{:>12}{:>12}", "", "clang", "none", "pool", "pool/clang", "pool/none");
    let (mut against_clang, mut against_none) = (Vec::new(), Vec::new());
    for benchmark in chosen {
        let name = benchmark.name;
        let [clang, none, pool] = measure(benchmark, poolc, arguments).map_err(|error| format!("{name}: {error}"))?;
        println!("{name:<18}{clang:>9.0}{none:>9.0}{pool:>9.0}{:>12.2}{:>12.2}", pool / clang, pool / none);
        against_clang.push(pool / clang);
        against_none.push(pool / none);
    }
    println!("{:<45}{:>12.2}{:>12.2}", "geometric mean", geometric_mean(&against_clang), geometric_mean(&against_none));
    Ok(())
}

/// The median times of clang's build, and of poolc's without and with checks.
fn measure(benchmark: &Benchmark, poolc: &Path, arguments: &Arguments) -> Result<[f64; 3]> {
    let scratch = tempfile::tempdir()?;
    let input = scratch.path().join("input");
    fs::write(&input, (benchmark.input)(if arguments.quick { benchmark.quick_size } else { benchmark.size }))?;

    let modules = ["clang", "none", "pool"].map(|build| scratch.path().join(format!("{build}.wasm")));
    let c = root().join(format!("tests/bench/{}.c", benchmark.name));
    let pooled = root().join(format!("examples/{}.pool", benchmark.name));
    // Without its debugging sections, which the engine would take time to read.
    output(Command::new("clang-19").args(["--target=wasm32-wasi", "-O2", "-s", "-o"]).arg(&modules[0]).arg(c))?;
    for (checks, module) in ["none", "pool"].into_iter().zip(&modules[1..]) {
        output(Command::new(poolc).args(["build", "--checks", checks, "-o"]).arg(module).arg(&pooled))?;
    }

    let run = |module: &Path| output(Command::new(poolc).arg("run").arg(module).stdin(File::open(&input)?));
    let expected = run(&modules[0])?;
    let mut times: [Vec<f64>; 3] = Default::default();
    for _ in 0..arguments.rounds {
        for (module, times) in modules.iter().zip(&mut times) {
            let start = Instant::now();
            let printed = run(module)?;
            times.push(start.elapsed().as_secs_f64() * 1e3);
            if printed != expected {
                return Err(format!("{} printed {printed:?}, and clang's {expected:?}", module.display()).into());
            }
        }
    }
    Ok(times.map(median))
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
