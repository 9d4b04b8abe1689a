//! The C front end: source files in, one linked program of [plain C](crate::plain) out.

pub mod constant;
pub mod library;
mod link;
pub mod literal;
mod normalise;
pub mod parse;
pub mod preprocess;
mod prototypes;
pub mod token;
pub mod tree;
pub mod types;

pub use self::link::{external_names, survey};
use self::preprocess::Preprocessor;
use crate::diagnostic::{Problem, Severity};
use crate::input::Source;
use crate::options::Options;
use crate::plain;
use crate::source::{FileId, Sources, Span};
use crate::stats::Stats;

/// Each `.c` file of `inputs` is a unit, and the rest can be included. Warnings go to `problems` too,
/// which holds an error if there is no result.
pub fn translate(
    inputs: &[Source],
    options: &Options,
    files: &mut Sources,
    stats: &mut Stats,
    problems: &mut Vec<Problem>,
) -> Option<plain::Program> {
    let mut reader = Reader { preprocessor: Preprocessor::new(inputs, options), options, files, keeps_labels: false };
    let (units, first_file) = reader.user_units(inputs, stats, problems)?;
    if let ([Source { name, context: None, .. }], Some(start), None) = (inputs, first_file, &options.exports)
        && reader.files[start.file].text.trim().is_empty()
    {
        problems.push(Problem::error("link", start, format!("the program has no `main` function: `{name}` is empty")));
        return None;
    }

    // Reading the library counts as linking.
    let mut load = |path, text, problems: &mut Vec<Problem>| {
        let file = reader.preprocessor.load_library(reader.files, path, text);
        reader.unit(file, true, &mut Stats::default(), problems)
    };
    let linked = stats
        .time(options, "link", || link::link(units, first_file, options.exports.as_deref(), &mut load, problems))?;
    succeeded(problems)?;

    let program =
        stats.time(options, "normalise", || normalise::normalise(&linked, files, options.is_exact(), problems));
    succeeded(problems)?;
    if options.testing.verify {
        plain::verify::verify(&program);
    }
    Some(program)
}

/// For the qualifier checks: the units of `inputs` with their `$name` qualifiers, and last that of `models`.
pub fn parse_with_labels(
    inputs: &[Source],
    (path, models): (&str, &str),
    options: &Options,
    files: &mut Sources,
    problems: &mut Vec<Problem>,
) -> Option<Vec<tree::Unit>> {
    let mut reader = Reader { preprocessor: Preprocessor::new(inputs, options), options, files, keeps_labels: true };
    let (mut units, _) = reader.user_units(inputs, &mut Stats::default(), problems)?;
    let file = reader.preprocessor.load_library(reader.files, path, models);
    units.push(reader.unit(file, true, &mut Stats::default(), problems)?);
    Some(units)
}

fn succeeded(problems: &[Problem]) -> Option<()> {
    problems.iter().all(|problem| problem.severity != Severity::Error).then_some(())
}

/// A program's own `printf` may have formats of its own.
pub fn withdraw_format_warnings(units: &[tree::Unit], problems: &mut Vec<Problem>) {
    for unit in units {
        for &(called, span) in &unit.format_warnings {
            let called = &unit.symbols[called];
            let defines = |symbol: &tree::Symbol| {
                symbol.link_name == called.link_name
                    && symbol.linkage != tree::Linkage::Internal
                    && !matches!(symbol.definition, tree::Definition::None)
            };
            if called.linkage != tree::Linkage::Library && units.iter().any(|unit| unit.symbols.values().any(defines)) {
                problems.retain(|problem| problem.span != Some(span) || problem.severity == Severity::Error);
            }
        }
    }
}

struct Reader<'a> {
    preprocessor: Preprocessor<'a>,
    options: &'a Options,
    files: &'a mut Sources,
    keeps_labels: bool,
}

impl<'a> Reader<'a> {
    /// Yields the start of the first file too.
    fn user_units(
        &mut self,
        inputs: &'a [Source],
        stats: &mut Stats,
        problems: &mut Vec<Problem>,
    ) -> Option<(Vec<tree::Unit>, Option<Span>)> {
        let (mut units, mut first_file) = (Vec::new(), None);
        for source in inputs.iter().filter(|source| source.has_extension("c")) {
            match self.preprocessor.load(self.files, source) {
                Ok(file) => {
                    first_file.get_or_insert(Span { file, start: 0, end: 0 });
                    let mut found = Vec::new();
                    units.extend(self.unit(file, false, stats, &mut found));
                    // An object's warnings were given when it was made.
                    found.retain(|problem| source.context.is_none() || problem.severity == Severity::Error);
                    problems.append(&mut found);
                }
                Err(problem) => problems.push(problem),
            }
        }
        withdraw_format_warnings(&units, problems);
        succeeded(problems).map(|()| (units, first_file))
    }

    /// Preprocesses and parses one file. `None` means that it has an error.
    fn unit(
        &mut self,
        file: FileId,
        is_library: bool,
        stats: &mut Stats,
        problems: &mut Vec<Problem>,
    ) -> Option<tree::Unit> {
        let mut tokens =
            stats.time(self.options, "preprocess", || self.preprocessor.run(self.files, file, is_library, problems));
        if is_library && !self.keeps_labels {
            prototypes::drop_unused(&mut tokens);
        }
        let earlier = problems.len();
        let unit = stats.time(self.options, "parse", || parse::parse(tokens, self.keeps_labels, problems));
        self.preprocessor.note_includes(&mut problems[earlier..]);
        succeeded(&problems[earlier..]).map(|()| unit)
    }
}
