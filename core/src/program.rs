//! The way in: source files become a checked [`Program`].

use std::sync::Arc;

use crate::check::{self, Checked, derivation};
use crate::diagnostic::{Diagnostic, Problem};
use crate::options::Options;
use crate::pooled::{self, ast};
use crate::source::{Sources, Span};
use crate::stats::Stats;
use crate::text::Decoded;

/// One input file. The extension of its name says what language it is in.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Source {
    /// The name appears in errors and in fault reports.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Source { name: name.into(), bytes: bytes.into() }
    }

    pub(crate) fn has_extension(&self, wanted: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case(wanted))
    }
}

/// A program that has passed the type checker.
pub struct Program {
    pub(crate) sources: Arc<Sources>,
    pub(crate) syntax: ast::Program,
    pub(crate) checked: Checked,
    pub(crate) stats: Stats,
    warnings: Vec<Diagnostic>,
}

/// Parses and type-checks a program, which is one `.pool` file.
///
/// ```
/// use poolc_core::{Options, Source, check};
///
/// let source = Source::new("early.pool", "int*r p;");
/// let errors = check(&[source], &Options::default()).unwrap_err();
/// assert_eq!(errors[0].code, "SS21");
/// ```
pub fn check(sources: &[Source], options: &Options) -> Result<Program, Vec<Diagnostic>> {
    let mut files = Sources::default();
    let mut stats = Stats::default();
    match front_end(sources, options, &mut files, &mut stats) {
        Ok((syntax, checked)) => {
            count_pools(&checked, &mut stats);
            Ok(Program { sources: Arc::new(files), syntax, checked, stats, warnings: Vec::new() })
        }
        Err(problems) => Err(problems.into_iter().map(|problem| problem.resolve(&files)).collect()),
    }
}

fn front_end(
    sources: &[Source],
    options: &Options,
    files: &mut Sources,
    stats: &mut Stats,
) -> Result<(ast::Program, Checked), Vec<Problem>> {
    let source = only_pooled_file(sources)?;
    let file = files.add_decoded(&source.name, text_of(source)?);
    let syntax = stats.time(options, "parse", || pooled::parse(files, file))?;
    let checked = stats.time(options, "check", || check::check(&syntax))?;
    Ok((syntax, checked))
}

fn input_error(message: String, hint: &str) -> Vec<Problem> {
    vec![Problem::error("input", None::<Span>, message).hint(hint)]
}

fn only_pooled_file(sources: &[Source]) -> Result<&Source, Vec<Problem>> {
    let hint = "a program is one file whose name ends in `.pool`";
    match (sources, sources.iter().find(|source| !source.has_extension("pool"))) {
        (_, Some(other)) => Err(input_error(format!("`{}` is not a `.pool` file", other.name), hint)),
        ([only], None) => Ok(only),
        _ => Err(input_error(format!("expected one source file, found {}", sources.len()), hint)),
    }
}

fn text_of(Source { name, bytes }: &Source) -> Result<Decoded, Vec<Problem>> {
    Decoded::from_bytes(name, bytes).and_then(|text| text.only_unicode(name)).map_err(|problem| vec![problem])
}

fn count_pools(checked: &Checked, stats: &mut Stats) {
    let scopes = checked.functions.values().flat_map(|function| function.scopes.values());
    for &region in checked.pools.iter().chain(scopes.flat_map(|scope| &scope.pools)) {
        *if checked.types.is_unknown(region) { &mut stats.unknown_pools } else { &mut stats.typed_pools } += 1;
    }
}

impl Program {
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The number of pools, and the time that checking took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The program in the pooled language, as text that checks and runs with the same result.
    pub fn to_pool_text(&self) -> String {
        pooled::print(&self.syntax)
    }

    /// The typing rules that the checker applied, one to a line, each above its premises.
    pub fn derivation(&self) -> String {
        derivation::render(&check::derive(&self.syntax), &self.sources)
    }
}

impl std::fmt::Debug for Program {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Program").field("stats", &self.stats).finish_non_exhaustive()
    }
}
