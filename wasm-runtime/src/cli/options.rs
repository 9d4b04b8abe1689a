//! The options that several subcommands share.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use poolc::{Checks, Diagnostic, Module, Options, Program, Severity, Source, Stats};

use super::messages::{Failure, MessageFormat};
use super::qualifiers::Qualifiers;
use super::{files, gcc, link, mistakes};

/// A program's files, and how to compile them.
#[derive(Args, Clone)]
pub struct CompileOptions {
    /// The program's files
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Which run-time checks to make
    #[arg(long, value_enum, default_value = "pool")]
    checks: CheckLevel,

    /// With --checks none: no pools either, as an ordinary C compiler would build it
    #[arg(long)]
    single_heap: bool,

    /// -O0 does not optimise, and the other levels all do
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s", "z", "g", "fast"], default_value = "2")]
    optimisation: String,

    /// Look for C headers in this directory too
    #[arg(short = 'I', value_name = "DIRECTORY")]
    include_directories: Vec<String>,

    #[command(flatten)]
    macros: gcc::Macros,

    #[command(flatten)]
    pub qualifiers: Qualifiers,

    /// Do not print warnings
    #[arg(short = 'w')]
    no_warnings: bool,

    /// Print pools, checks kept and removed, and the time of each phase, on stderr
    #[arg(long)]
    pub stats: bool,

    #[arg(skip)]
    exports: Option<Vec<String>>,
}

#[derive(Clone, Copy, ValueEnum)]
enum CheckLevel {
    /// Every access stays in its pool
    Pool,
    /// Every access stays in its object, which is still alive
    Exact,
    /// No checks and no guarantee, to measure what the checks cost
    None,
}

impl CompileOptions {
    /// The same, for a library if there are exports.
    pub fn exporting(&self, exports: Option<Vec<String>>) -> CompileOptions {
        CompileOptions { exports, ..self.clone() }
    }

    pub fn options(&self) -> Options {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        let mut options = Options::default();
        options.checks = match self.checks {
            CheckLevel::Pool => Checks::Pool,
            CheckLevel::Exact => Checks::Exact,
            CheckLevel::None => Checks::None,
        };
        options.optimise = self.optimisation != "0";
        options.single_heap = self.single_heap;
        options.exports = self.exports.clone();
        options.include_directories = self.include_directories.clone();
        options.macros = self.macros.0.clone();
        options.read_header = Some(files::read_header);
        options.clock = Some(|| START.elapsed());
        options
    }

    /// Whether the options ask for other checks than the default.
    pub fn chooses_checks(&self) -> bool {
        !matches!(self.checks, CheckLevel::Pool) || self.qualifiers.are_chosen()
    }

    pub fn sources(&self, messages: MessageFormat) -> Result<Vec<Source>, Failure> {
        if self.files.iter().any(|path| link::is_linkable(path)) {
            return link::read_program(self, messages);
        }
        let sources = self.files.iter().map(|path| files::read_source(path)).collect::<Result<_, _>>()?;
        messages.diagnostics(&self.shown(&mistakes::among_files(&self.files)));
        Ok(sources)
    }

    /// Reads and checks the files, and prints any warnings.
    pub fn check(&self, messages: MessageFormat) -> Result<Program, Failure> {
        self.check_sources(&self.sources(messages)?, messages)
    }

    /// Prints the warnings, the parser's too, if there is no error.
    pub fn check_qualifiers(&self, sources: &[Source], messages: MessageFormat) -> Result<(), Failure> {
        let found = self.shown(&poolc::check_qualifiers(sources, &self.options(), &self.qualifiers.options()?));
        if found.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            return Err(found.into());
        }
        messages.diagnostics(&found);
        Ok(())
    }

    pub fn check_sources(&self, sources: &[Source], messages: MessageFormat) -> Result<Program, Failure> {
        if self.single_heap && !matches!(self.checks, CheckLevel::None) {
            return Err(Failure::Usage("--single-heap leaves no pools to check, so it needs --checks none".into()));
        }
        if self.qualifiers.are_chosen() {
            self.check_qualifiers(sources, messages)?;
        }
        let program = poolc::check(sources, &self.options()).map_err(|errors| self.shown(&errors))?;
        let mut warnings = self.shown(program.warnings());
        // The qualifier checks have printed what the parser had to say.
        warnings.retain(|warning| !self.qualifiers.are_chosen() || warning.code == "inference");
        messages.diagnostics(&warnings);
        Ok(program)
    }

    pub fn shown(&self, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
        diagnostics.iter().filter(|each| !self.no_warnings || each.severity != Severity::Warning).cloned().collect()
    }

    /// Checks and compiles the files, and prints any warnings and the statistics.
    pub fn compile(&self, messages: MessageFormat) -> Result<Module, Failure> {
        let module = self.check(messages)?.compile(&self.options())?;
        self.print_stats(module.stats(), messages);
        Ok(module)
    }

    /// Does nothing without `--stats`.
    pub fn print_stats(&self, stats: &Stats, messages: MessageFormat) {
        if self.stats {
            messages.stats(stats);
        }
    }
}

#[derive(Args)]
pub struct LibraryOptions {
    /// Build a library that a host calls, and not a command
    #[arg(long, requires = "export")]
    lib: bool,

    /// The functions that the library exports
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', requires = "lib", action = clap::ArgAction::Append)]
    export: Vec<String>,
}

impl LibraryOptions {
    pub fn exports(&self) -> Option<Vec<String>> {
        self.lib.then(|| self.export.clone())
    }
}

/// What a running program may see and use up.
#[derive(Args)]
pub struct RunOptions {
    /// Let the program read and write under this directory
    #[arg(long = "dir", value_name = "PATH")]
    pub directories: Vec<String>,

    /// Give the program an environment variable
    #[arg(long = "env", value_name = "K=V", value_parser = parse_variable)]
    pub environment: Vec<(String, String)>,

    /// End the run after this much time
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,

    /// End the run after about this many instructions
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,

    /// Refuse the program more memory than this
    #[arg(long = "max-memory", value_name = "MIB", value_parser = parse_mebibytes)]
    pub max_memory_bytes: Option<u64>,

    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
}

impl RunOptions {
    /// The program's name, which is that of its first file, and then its arguments.
    pub fn arguments(&self, program: &CompileOptions) -> Vec<String> {
        let name = program.files[0].display().to_string();
        std::iter::once(name).chain(self.arguments.iter().cloned()).collect()
    }
}

fn parse_variable(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((name, value)) if !name.is_empty() => Ok((name.to_owned(), value.to_owned())),
        _ => Err("expected NAME=VALUE"),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    Duration::try_from_secs_f64(seconds.ok_or("expected a number of seconds above 0")?).map_err(|_| "it is too long")
}

fn parse_mebibytes(text: &str) -> Result<u64, &'static str> {
    text.parse().map(|mebibytes: u64| mebibytes.saturating_mul(1 << 20)).map_err(|_| "expected a whole number of MiB")
}
