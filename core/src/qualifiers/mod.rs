//! Qualifier checks: they find taint, file and lock bugs in C without running it, and change no code.
//!
//! ```text
//! C trees ─ lower ─ instances and points-to classes ─ flows ─┬─ subtyping (flow-insensitive)
//!                                                            ├─ states (flow-sensitive)
//!                                                            ├─ restrict
//!                                                            └─ constness
//! ```

mod apart;
mod classes;
mod cloning;
mod constness;
mod flows;
mod instances;
mod lattice;
mod lattice_file;
mod lower;
mod program;
mod report;
mod restrict;
mod states;
mod subtyping;

use self::flows::Flows;
use self::instances::World;
use self::lattice::{Lattice, variable_numbers};
use self::report::Report;
use crate::c;
use crate::c::tree::Unit;
use crate::diagnostic::{Diagnostic, Problem, Severity};
use crate::input::{Source, language_of};
use crate::options::Options;
use crate::order::Order;
use crate::source::{Sources, Span};
use crate::text::Decoded;

const MODELS: (&str, &str) = ("models.c", include_str!("built_in/models.c"));

/// A check that needs no qualifiers in the user's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QualifierCheck {
    /// Arguments, the environment and input must not reach a format string.
    Taint,
    /// A file must be tested for null, be open, and be used as its mode allows.
    Files,
    /// A mutex must not be locked or unlocked twice.
    Locks,
    /// A `restrict` pointer must be the only way to its object.
    Restrict,
    /// Warns of the parameters that could point to `const`.
    Const,
}

impl QualifierCheck {
    pub const ALL: &'static [QualifierCheck] = &[Self::Taint, Self::Files, Self::Locks, Self::Restrict, Self::Const];

    pub fn name(self) -> &'static str {
        ["taint", "files", "locks", "restrict", "const"][self as usize]
    }

    fn lattice(self) -> Option<&'static str> {
        match self {
            Self::Taint => Some(include_str!("built_in/taint.lattice")),
            Self::Files => Some(include_str!("built_in/files.lattice")),
            Self::Locks => Some(include_str!("built_in/locks.lattice")),
            Self::Restrict | Self::Const => None,
        }
    }
}

/// What tells the flow-sensitive checks which pointers may alias, and which must.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AliasAnalysis {
    /// Follows pointers from statement to statement.
    #[default]
    Flow,
    /// Knows only the points-to classes, and `restrict`.
    Classes,
}

/// Start from `QualifierOptions::default()`, which checks nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct QualifierOptions {
    pub checks: Vec<QualifierCheck>,
    /// Files that define the user's own qualifiers.
    pub lattices: Vec<Source>,
    pub aliases: AliasAnalysis,
}

/// Checks the qualifiers of C files, which need not make a whole program. Yields errors and warnings.
///
/// ```
/// use poolc_core::{Options, QualifierCheck, QualifierOptions, Source, check_qualifiers};
///
/// let text = "#include <stdio.h>\nint main(int count, char **words) { printf(words[1]); }";
/// let mut qualifiers = QualifierOptions::default();
/// qualifiers.checks.push(QualifierCheck::Taint);
/// let found = check_qualifiers(&[Source::new("echo.c", text)], &Options::default(), &qualifiers);
/// assert_eq!(found[0].code, "qualifier");
/// ```
pub fn check_qualifiers(sources: &[Source], options: &Options, qualifiers: &QualifierOptions) -> Vec<Diagnostic> {
    let Findings { files, problems, .. } = analyse(sources, options, qualifiers);
    problems.into_iter().map(|problem| problem.resolve(&files)).collect()
}

#[derive(Default)]
pub(crate) struct Findings {
    pub files: Sources,
    pub problems: Vec<Problem>,
    /// Names in the source, each with its qualifier and that qualifier's colour.
    pub colours: Vec<(Span, String, Option<String>)>,
}

pub(crate) fn analyse(sources: &[Source], options: &Options, qualifiers: &QualifierOptions) -> Findings {
    let mut findings = Findings::default();
    let Findings { files, problems, colours } = &mut findings;
    let lattice = match require_c(sources).and_then(|()| read_lattices(qualifiers, files)) {
        Ok(lattice) => lattice,
        Err(problem) => return Findings { problems: vec![*problem], ..findings },
    };
    let Some(units) = c::parse_with_labels(sources, MODELS, options, files, problems) else { return findings };
    problems.extend(unknown_names(&units[..units.len() - 1], &lattice));

    let program = lower::lower(&units, &lattice);
    let world = World::new(&program);
    let (flows, mut report) = (Flows::new(&world), Report::new(&world, &lattice, files));
    subtyping::check(&flows, &mut report);
    states::check(&flows, qualifiers.aliases, &mut report);
    if qualifiers.checks.contains(&QualifierCheck::Restrict) {
        restrict::check(&flows, &mut report);
    }
    if qualifiers.checks.contains(&QualifierCheck::Const) {
        constness::check(&flows, &mut report);
    }
    report.problems.order_by(|problem| problem.span);
    problems.append(&mut report.problems);
    let own = report.colours.iter().filter(|&(&span, _)| report.is_own(span));
    colours.extend(own.map(|(&span, &id)| (span, lattice[id].name.clone(), lattice[id].colour.clone())));
    findings
}

fn require_c(sources: &[Source]) -> Result<(), Box<Problem>> {
    let Some(Source { name, .. }) = language_of(sources)? else { return Ok(()) };
    Err(Problem::error("input", None, format!("`{name}` is in the pooled language, and only C has qualifiers")).into())
}

fn read_lattices(qualifiers: &QualifierOptions, files: &mut Sources) -> Result<Lattice, Box<Problem>> {
    let mut lattice = Lattice::default();
    let chosen = QualifierCheck::ALL.iter().filter(|check| qualifiers.checks.contains(check));
    for text in chosen.filter_map(|check| check.lattice()) {
        let file = files.add("<built-in>", text);
        lattice_file::read(files, file, true, &mut lattice)?;
    }
    for Source { name, bytes, .. } in &qualifiers.lattices {
        let file = files.add_decoded(name, Decoded::from_bytes(name, bytes)?);
        lattice_file::read(files, file, false, &mut lattice)?;
    }
    Ok(lattice)
}

/// A misspelt qualifier would check nothing. The names of built-in checks that are off pass in silence.
fn unknown_names(units: &[Unit], lattice: &Lattice) -> Vec<Problem> {
    let lattices = || QualifierCheck::ALL.iter().filter_map(|check| check.lattice());
    let is_built_in = |name: &str| lattices().flat_map(str::split_whitespace).any(|word| word == name);
    let mut unknown = indexmap::IndexMap::<&str, Span, rustc_hash::FxBuildHasher>::default();
    for (name, &span) in units.iter().flat_map(|unit| &unit.types.labels.places) {
        if lattice.named(name).is_empty() && variable_numbers(name).is_none() && !is_built_in(name) {
            unknown.entry(name).or_insert(span);
        }
    }
    let warning = |(name, span)| {
        let problem = Problem::error("lattice", span, format!("`{name}` is in no lattice, so it is not checked"));
        Problem { severity: Severity::Warning, ..problem.hint("declare it in a file, and pass that with --lattice") }
    };
    unknown.into_iter().map(warning).collect()
}
