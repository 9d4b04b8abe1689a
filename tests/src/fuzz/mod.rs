//! Feeds damaged copies of the project's own cases to its readers.
//!
//! Whatever the input, poolc must answer without a panic or a hang, each error must be one that `explain`
//! knows, and a program that it accepts must compile to Wasm that validates.

mod mutate;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::ValueEnum;
use poolc_core::separate::{self, File, Listing, Settings};
use poolc_core::{AliasAnalysis, Checks, Diagnostic, Options, QualifierCheck, QualifierOptions, Severity, Source};
use wasmtime::{Engine, Module};

use self::mutate::{Style, mutate};
use crate::cases::{self, Case};
use crate::{generate, root};

/// Only a hang takes this long. Its thread is left behind.
const DEADLINE: Duration = Duration::from_secs(60);
/// As much as the main thread of a native program has, which is far less than the command line takes.
const STACK_BYTES: usize = 8 << 20;
const MAX_SAMPLE_BYTES: usize = 6000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Target {
    Preprocessor,
    /// The C parser, and all that follows it
    C,
    /// The parser of the pooled language
    Pooled,
    /// The checker, with programs that mostly parse
    Checker,
    /// The reader of lattice files, and the qualifier checks
    Lattice,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
}

pub struct Fuzzer {
    target: Target,
    samples: Vec<Vec<u8>>,
    lattices: Vec<Vec<u8>>,
    /// The programs that come with a lattice, each with its own.
    pairs: Vec<[Vec<u8>; 2]>,
    engine: Engine,
}

/// The files of one input. The first is the program.
pub type Input = Vec<(&'static str, Vec<u8>)>;

fn files(folder: &std::path::Path, extension: &str) -> Vec<Vec<u8>> {
    let mut paths = Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    let contents = paths.iter().flat_map(|path| match path.extension() {
        _ if path.is_dir() => files(path, extension),
        Some(own) if own == extension => vec![std::fs::read(path).unwrap()],
        _ => Vec::new(),
    });
    contents.filter(|bytes| bytes.len() <= MAX_SAMPLE_BYTES).collect()
}

fn with_its_lattice(case: &Case) -> Option<[Vec<u8>; 2]> {
    let program = std::fs::read_to_string(&case.path).ok()?;
    let name = program.split_once("--lattice ")?.1.split_whitespace().next()?;
    let lattice = std::fs::read(case.path.with_file_name(name)).ok()?;
    Some([program.into_bytes(), lattice])
}

impl Fuzzer {
    pub fn new(target: Target) -> Self {
        let (folder, extension) = match target {
            Target::Preprocessor => ("c/preprocessor", "c"),
            Target::C => ("c", "c"),
            Target::Pooled | Target::Checker => ("", "pool"),
            Target::Lattice => ("qualifiers", "c"),
        };
        let cases = root().join("tests/cases");
        let mut samples = files(&cases.join(folder), extension);
        if target == Target::Checker {
            samples.extend((0..20).map(|seed| generate::program(seed).into_bytes()));
        }
        let pairs = cases::find(&cases.join("qualifiers")).iter().filter_map(with_its_lattice).collect();
        Fuzzer { target, samples, lattices: files(&cases, "lattice"), pairs, engine: Engine::default() }
    }

    /// The texts that it damages.
    pub fn samples(&self) -> &[Vec<u8>] {
        &self.samples
    }

    pub fn input(&self, seed: u64) -> Input {
        let mut random = fastrand::Rng::with_seed(seed);
        let style = match self.target {
            Target::Preprocessor | Target::Pooled => Style::Wild,
            Target::Checker => Style::Gentle,
            Target::C | Target::Lattice => {
                if random.u8(..4) == 0 {
                    Style::Wild
                } else {
                    Style::Gentle
                }
            }
        };
        // Only a program and a lattice that belong together get as far as the analysis.
        if self.target == Target::Lattice && random.bool() {
            let (mut pair, damaged) = (self.pairs[random.usize(..self.pairs.len())].clone(), random.usize(..2));
            pair[damaged] = mutate(&mut random, &pair[damaged..=damaged], style);
            return ["main.c", "own.lattice"].into_iter().zip(pair).collect();
        }
        let name = if matches!(self.target, Target::Pooled | Target::Checker) { "main.pool" } else { "main.c" };
        let mut input = vec![(name, mutate(&mut random, &self.samples, style))];
        if self.target == Target::Lattice {
            let style = if random.bool() { Style::Wild } else { Style::Gentle };
            input.push(("own.lattice", mutate(&mut random, &self.lattices, style)));
        }
        input
    }

    /// The seed chooses the options.
    pub fn test(&self, input: Input, seed: u64) -> Result<Verdict, String> {
        let (target, engine, (sender, receiver)) = (self.target, self.engine.clone(), mpsc::channel());
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread
            .spawn(move || sender.send(judge(target, &engine, input, seed)).ok())
            .map_err(|error| error.to_string())?;
        receiver.recv_timeout(DEADLINE).unwrap_or_else(|error| {
            Err(if error == RecvTimeoutError::Timeout { "poolc hangs" } else { "poolc panics" }.to_owned())
        })
    }
}

fn judge(target: Target, engine: &Engine, input: Input, seed: u64) -> Result<Verdict, String> {
    let mut options = Options::default();
    options.testing.verify = true;
    options.optimise = seed.is_multiple_of(2);
    options.checks = if seed.is_multiple_of(3) { Checks::Exact } else { Checks::Pool };
    let sources = Vec::from_iter(input.iter().map(|(name, bytes)| Source::new(*name, bytes.clone())));
    let diagnostics = match target {
        Target::Preprocessor => {
            let file = File { name: input[0].0.into(), bytes: input[0].1.clone() };
            separate::preprocess(file, &Settings::default(), &options, Listing::Plain).1
        }
        Target::Lattice => {
            let mut qualifiers = QualifierOptions::default();
            qualifiers.checks = QualifierCheck::ALL.to_vec();
            qualifiers.aliases = if options.optimise { AliasAnalysis::Flow } else { AliasAnalysis::Classes };
            // A bad lattice would keep the program from being analysed.
            let alone = poolc_core::check_qualifiers(&sources[..1], &options, &qualifiers);
            qualifiers.lattices = sources[1..].to_vec();
            [alone, poolc_core::check_qualifiers(&sources[..1], &options, &qualifiers)].concat()
        }
        _ => match poolc_core::check(&sources, &options) {
            Ok(program) => {
                if let Some(warning) = program.warnings().iter().find(|warning| warning.code == "inference") {
                    return Err(warning.to_string());
                }
                match program.compile(&options) {
                    Ok(module) => Module::validate(engine, module.wasm())
                        .map(|()| Vec::new())
                        .map_err(|error| format!("{error:?}"))?,
                    Err(error) => vec![error],
                }
            }
            Err(errors) if errors.iter().all(|error| error.severity != Severity::Error) => {
                return Err("it is rejected without an error".to_owned());
            }
            Err(errors) => errors,
        },
    };
    verdict(&diagnostics)
}

fn verdict(diagnostics: &[Diagnostic]) -> Result<Verdict, String> {
    match diagnostics.iter().find(|found| poolc_core::explain(&found.code).is_none()) {
        Some(unknown) => Err(format!("`explain` does not know the code of {unknown}")),
        None if diagnostics.iter().any(|found| found.severity == Severity::Error) => Ok(Verdict::Rejected),
        None => Ok(Verdict::Accepted),
    }
}
