//! Compiling C one file at a time, for `poolc cc`. This is not part of the stable API.
//!
//! Inference needs the whole program, so the result for one file is still source: a [`Unit`] holds
//! all that is needed to preprocess the file again, with no file system.

use std::sync::Arc;

use crate::c::preprocess::Preprocessor;
use crate::c::{self, parse};
use crate::diagnostic::{Diagnostic, Problem, Severity};
use crate::input::Source;
use crate::options::{MacroOption, Options};
use crate::source::{FileId, Sources};

#[derive(Clone, Debug, Default)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The options that may differ between the files of one program.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Searched before `include_directories`, but only for `"name"`.
    pub quote_directories: Vec<String>,
    pub include_directories: Vec<String>,
    pub macros: Vec<MacroOption>,
    /// Included before the file's first line.
    pub forced_includes: Vec<String>,
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Self {
        let (include_directories, macros) = (options.include_directories.clone(), options.macros.clone());
        Settings { include_directories, macros, ..Settings::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Unit {
    pub file: File,
    pub settings: Settings,
    /// The user's headers that it reads. The library's are not among them.
    pub headers: Vec<File>,
    /// The external names that it defines, and those that it uses without defining them.
    pub defines: Vec<String>,
    pub needs: Vec<String>,
}

/// The sources to hand to [`check`](crate::check), with no others. Their warnings are not given again.
pub fn sources(units: Vec<Unit>) -> Vec<Source> {
    let source = |File { name, bytes }| Source::new(name, bytes);
    let stored = |unit: Unit| {
        let context = Context { settings: unit.settings, headers: unit.headers.into_iter().map(source).collect() };
        Source { context: Some(Arc::new(context)), ..source(unit.file) }
    };
    units.into_iter().map(stored).collect()
}

/// What a [`Source`] that was a [`Unit`] is preprocessed with, in place of the program's options.
#[derive(Debug)]
pub(crate) struct Context {
    pub settings: Settings,
    pub headers: Vec<Source>,
}

/// What [`preprocess`] writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    /// With markers such as `# 7 "file"`.
    Marked,
    Plain,
    /// The `#define` of each macro that is left at the end.
    Macros,
}

/// The result, unless there is an error, and the errors and warnings.
pub type Reported<T> = (Option<T>, Vec<Diagnostic>);

/// Preprocesses and parses one file. Headers come from `options.read_header`.
pub fn compile(file: File, settings: &Settings, options: &Options) -> Reported<Unit> {
    let (result, diagnostics) = read(file, settings, options, |preprocessor, files, file, problems| {
        let tokens = preprocessor.run(files, file, false, problems);
        let earlier = problems.len();
        let tree = parse::parse(tokens, false, problems);
        preprocessor.note_includes(&mut problems[earlier..]);
        c::withdraw_format_warnings(std::slice::from_ref(&tree), problems);
        tree
    });
    let with_names = |(unit, tree)| {
        let (defines, needs) = c::external_names(&tree);
        Unit { defines, needs, ..unit }
    };
    (result.map(with_names), diagnostics)
}

/// The unit that comes with the text has its headers, but no names.
pub fn preprocess(file: File, settings: &Settings, options: &Options, listing: Listing) -> Reported<(Unit, String)> {
    read(file, settings, options, |preprocessor, files, file, problems| {
        preprocessor.list(files, file, listing, problems)
    })
}

fn read<T>(
    file: File,
    settings: &Settings,
    options: &Options,
    work: impl FnOnce(&mut Preprocessor, &mut Sources, FileId, &mut Vec<Problem>) -> T,
) -> Reported<(Unit, T)> {
    let (mut files, mut problems) = (Sources::default(), Vec::new());
    let source = Source::new(&file.name, file.bytes.clone());
    let mut preprocessor = Preprocessor::recording(settings.clone(), options);
    let result = match preprocessor.load(&mut files, &source) {
        Ok(file) => Some(work(&mut preprocessor, &mut files, file, &mut problems)),
        Err(problem) => {
            problems.push(problem);
            None
        }
    };
    let unit = Unit { file, settings: settings.clone(), headers: preprocessor.into_headers(), ..Unit::default() };
    let succeeded = problems.iter().all(|problem| problem.severity != Severity::Error);
    let diagnostics = problems.into_iter().map(|problem| problem.resolve(&files)).collect();
    (result.filter(|_| succeeded).map(|result| (unit, result)), diagnostics)
}
