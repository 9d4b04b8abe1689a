//! Measures poolc's builds of C programs against those of `clang-19 --target=wasm32-wasi -O2`.
//!
//! `programs` and `pooled` say what to measure, `measure` builds and runs it, and `report` prints the ratios.

mod measure;
mod pooled;
mod programs;
mod report;
mod usage;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use poolc_tests::root;

use crate::measure::Method;
use crate::programs::Program;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Compares the run time, peak memory and compile time of poolc's builds with clang's unchecked ones
#[derive(Parser)]
struct Arguments {
    /// Run only the programs with one of these texts in their name
    filters: Vec<String>,
    /// A folder of C programs, laid out as docs/testing.md says [default: tests/bench/programs]
    #[arg(long, value_name = "FOLDER")]
    programs: Option<PathBuf>,
    /// Measure the examples in the pooled language, against their twins in C
    #[arg(long, conflicts_with = "programs")]
    pooled: bool,
    /// Use tiny inputs, to see that the project's own benchmarks work
    #[arg(long, conflicts_with = "programs")]
    quick: bool,
    /// Summarise memory over the programs for which clang's build, with the engine, uses more than this
    #[arg(long, value_name = "MB", default_value_t = 20.0)]
    memory_floor: f64,
    #[command(flatten)]
    method: Method,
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
    let scratch = tempfile::tempdir()?;
    let programs =
        if arguments.pooled { pooled::programs(arguments.quick, scratch.path())? } else { c_programs(arguments)? };
    let filters = &arguments.filters;
    if let Some(filter) = filters.iter().find(|&filter| !programs.iter().any(|program| program.name.contains(filter))) {
        return Err(format!("no program has `{filter}` in its name").into());
    }
    let chosen = |program: &&Program| filters.is_empty() || filters.iter().any(|filter| program.name.contains(filter));

    // One program's failure does not cost the figures of the others.
    let (mut rows, mut failed) = (Vec::new(), Vec::new());
    for program in programs.iter().filter(chosen) {
        match arguments.method.measure(program) {
            Ok(figures) => rows.push((program.name.as_str(), figures)),
            Err(error) => {
                eprintln!("error: {}: {error}", program.name);
                failed.push(program.name.as_str());
            }
        }
    }
    if !rows.is_empty() {
        report::print(&arguments.method, arguments.memory_floor, &rows);
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("no figures for {}", failed.join(", ")).into()) }
}

fn c_programs(arguments: &Arguments) -> Result<Vec<Program>> {
    let own = root().join("tests/bench/programs");
    let mut programs = programs::find(arguments.programs.as_ref().unwrap_or(&own))?;
    if arguments.quick {
        // Each of the project's programs takes the percentage of its work to do.
        programs.iter_mut().for_each(|program| program.arguments = vec!["1".into()]);
    }
    Ok(programs)
}
