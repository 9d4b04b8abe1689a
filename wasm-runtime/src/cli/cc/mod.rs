//! `poolc cc`

mod dependencies;
mod request;
mod response;

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory, Parser};
use poolc::{Diagnostic, MacroOption, Severity};
use poolc_core::separate::{self, File, Listing, Settings, Unit};

use self::request::{Input, Request, Stage};
use super::messages::{Failure, MessageFormat};
use super::object_file::{self, Entry};
use super::options::{CompileOptions, LibraryOptions};
use super::{files, link};

const TARGET: &str = "wasm32-wasi";
const STDIN_NAME: &str = "<stdin>";
/// What `-l` need not find, because the C library is always linked.
const BUILT_IN_LIBRARIES: &[&str] = &["c", "m", "dl", "rt", "pthread", "util", "gcc", "gcc_s", "atomic"];
/// gcc has one status for every failure, bad usage included.
const FAILED: u8 = 1;

#[derive(Args)]
#[command(disable_help_flag = true)]
pub struct Arguments {
    /// gcc's options and files. See `poolc cc --help`
    #[arg(allow_hyphen_values = true, value_name = "ARGS")]
    pub words: Vec<OsString>,
}

/// The options that are poolc's own.
#[derive(Parser)]
#[command(name = "poolc cc", no_binary_name = true, args_override_self = true, disable_help_flag = true)]
#[command(mut_arg("files", |files| files.required(false)))]
struct Own {
    #[command(flatten)]
    program: CompileOptions,

    #[command(flatten)]
    library: LibraryOptions,

    #[arg(long, value_enum)]
    message_format: Option<MessageFormat>,
}

fn version() -> String {
    format!("poolc {}\nTarget: {TARGET}", env!("CARGO_PKG_VERSION"))
}

pub fn run(arguments: &Arguments, messages: MessageFormat) -> u8 {
    let (result, messages) = match Driver::new(arguments, messages) {
        Ok(driver) => (driver.run(), driver.messages),
        Err(failure) => (Err(failure), messages),
    };
    match result.map_err(|failure| (matches!(failure, Failure::Usage(_)), failure.report(messages))) {
        Ok(()) => 0,
        Err((true, _)) => FAILED,
        Err((false, status)) => status,
    }
}

struct Driver {
    request: Request,
    program: CompileOptions,
    messages: MessageFormat,
}

impl Driver {
    fn new(arguments: &Arguments, messages: MessageFormat) -> Result<Self, Failure> {
        let text = |word: &OsString| {
            word.to_str().map(String::from).ok_or_else(|| Failure::Usage(format!("`{}` is not UTF-8", word.display())))
        };
        let words = response::expand(arguments.words.iter().map(text).collect::<Result<_, _>>()?)?;
        let request = Request::parse(words, &Own::command())?;
        let Own { program, library, message_format } = Own::try_parse_from(&request.own)
            .map_err(|error| Failure::Usage(error.to_string().trim_start_matches("error: ").trim_end().into()))?;
        let program = program.exporting(library.exports());
        Ok(Driver { request, program, messages: message_format.unwrap_or(messages) })
    }

    fn run(&self) -> Result<(), Failure> {
        let Request { stage, inputs, output, answer, verbose, .. } = &self.request;
        if let Some(answer) = answer {
            return files::write_stdout(format!("{answer}\n").as_bytes());
        }
        if *verbose {
            let _ = writeln!(std::io::stderr(), "{}", version());
        }
        if inputs.is_empty() {
            return if *verbose { Ok(()) } else { Err(Failure::Usage("there are no input files".into())) };
        }
        let sources = inputs.iter().filter(|input| matches!(input, Input::Source(_))).count();
        if sources > 1 && output.is_some() && matches!(stage, Stage::Preprocess | Stage::Compile) {
            return Err(Failure::Usage(
                "with -c, -E or -M, -o names the output of one file, but there are several".into(),
            ));
        }

        // Every file is tried, so that one run shows all the errors.
        let (mut entries, mut failed) = (Vec::new(), false);
        for input in inputs {
            match self.read(input) {
                Ok(more) => entries.extend(more),
                Err(Failure::Errors(errors)) => {
                    self.messages.diagnostics(&errors);
                    failed = true;
                }
                Err(other) => return Err(other),
            }
        }
        if failed { Err(Failure::Errors(Vec::new())) } else { self.link(entries) }
    }

    /// Does the work for one input, and yields what it adds to the link.
    fn read(&self, input: &Input) -> Result<Vec<Entry>, Failure> {
        let links = self.request.stage > Stage::Compile;
        let (path, whole) = match input {
            Input::Source(name) => return self.source(name),
            Input::File { path, whole } if links => (Some(path.into()), *whole),
            Input::Library { name, whole } if links => (self.find_library(name)?, *whole),
            Input::File { path, .. } => {
                files::read(Path::new(path))?;
                let warning = Diagnostic::warning("input", &format!("`{path}` is unused, as nothing is linked"));
                self.messages.diagnostics(&self.program.shown(&[warning]));
                (None, false)
            }
            Input::Library { .. } => (None, false),
        };
        let entries = path.map(|path| link::read(&path)).transpose()?.unwrap_or_default();
        Ok(entries.into_iter().map(|entry| Entry { on_demand: entry.on_demand && !whole, ..entry }).collect())
    }

    fn find_library(&self, name: &str) -> Result<Option<PathBuf>, Failure> {
        let names = match name.strip_prefix(':') {
            Some(exact) => vec![exact.to_owned()],
            None => vec![format!("lib{name}.a"), format!("lib{name}.so")],
        };
        let directories = self.request.library_directories.iter().map(Path::new);
        let mut paths = directories.flat_map(|directory| names.iter().map(move |name| directory.join(name)));
        let found = paths.find(|path| path.is_file());
        if found.is_none() && !BUILT_IN_LIBRARIES.contains(&name) {
            let message = format!("cannot find -l{name}: no directory given by -L has `{}`", names[0]);
            return Err(Diagnostic::new("link", &message).into());
        }
        Ok(found)
    }

    fn source(&self, name: &str) -> Result<Vec<Entry>, Failure> {
        let Request { stage, output, dependencies, .. } = &self.request;
        let settings = &self.settings_for(name);
        let file = match name {
            "-" => File { name: STDIN_NAME.into(), bytes: files::read_stdin()? },
            _ => File { name: name.into(), bytes: files::read(Path::new(name))? },
        };
        let options = self.program.options();
        if *stage == Stage::Preprocess {
            let listing = match self.request {
                Request { lists_macros: true, .. } => Listing::Macros,
                Request { omits_markers: true, .. } => Listing::Plain,
                _ => Listing::Marked,
            };
            let (unit, text) = self.report(separate::preprocess(file, settings, &options, listing))?;
            self.write_rules(name, &unit)?;
            if !dependencies.only {
                write(output.as_deref().unwrap_or("-"), text.as_bytes())?;
            }
            return Ok(Vec::new());
        }
        let unit = self.report(separate::compile(file, settings, &options))?;
        self.write_rules(name, &unit)?;
        let entries = vec![Entry { unit, on_demand: false }];
        if *stage == Stage::Compile {
            write(&output.clone().unwrap_or_else(|| renamed(name, "o")), &object_file::encode(&entries))?;
            return Ok(Vec::new());
        }
        Ok(entries)
    }

    /// CMake takes the `__GNUC__` of its probe to mean which standards the compiler knows, and would refuse
    /// a project that asks for C11. Programs take it to mean which extensions, so theirs stays low.
    fn settings_for(&self, source: &str) -> Settings {
        let mut settings = self.request.settings.clone();
        if Path::new(source).ends_with("CMakeCCompilerId.c") {
            settings
                .macros
                .extend([MacroOption::Undefine("__GNUC__".into()), MacroOption::Define("__GNUC__=12".into())]);
        }
        settings
    }

    fn is_system_header(&self, name: &str) -> bool {
        self.request.system_directories.iter().any(|directory| Path::new(name).starts_with(directory))
    }

    /// Prints a file's warnings, but for those in system headers, or fails with its errors.
    fn report<T>(&self, (result, mut diagnostics): separate::Reported<T>) -> Result<T, Failure> {
        let is_source = |name: &str| self.request.inputs.iter().any(|it| matches!(it, Input::Source(it) if it == name));
        diagnostics.retain(|each| {
            let file = each.location.as_ref().map(|place| place.file.as_str());
            each.severity == Severity::Error || file.is_none_or(|file| is_source(file) || !self.is_system_header(file))
        });
        let diagnostics = self.program.shown(&diagnostics);
        let Some(result) = result else { return Err(diagnostics.into()) };
        self.messages.diagnostics(&diagnostics);
        Ok(result)
    }

    fn write_rules(&self, source: &str, unit: &Unit) -> Result<(), Failure> {
        let Request { stage, output, dependencies, .. } = &self.request;
        let file = match (&dependencies.file, output) {
            _ if !dependencies.only && !dependencies.as_well => return Ok(()),
            (Some(file), _) => file.clone(),
            (None, _) if dependencies.only => output.clone().unwrap_or("-".into()),
            (None, Some(output)) => Path::new(output).with_extension("d").display().to_string(),
            (None, None) => renamed(source, "d"),
        };
        let target = output.clone().filter(|_| *stage != Stage::Preprocess).unwrap_or_else(|| renamed(source, "o"));
        write(&file, dependencies.rules(unit, &target, |name| self.is_system_header(name)).as_bytes())
    }

    fn link(&self, mut entries: Vec<Entry>) -> Result<(), Failure> {
        let Request { stage, output, wanted, .. } = &self.request;
        let output = output.as_deref().unwrap_or("a.out");
        match stage {
            Stage::Preprocess | Stage::Check | Stage::Compile => Ok(()),
            Stage::Combine => {
                let units = link::select(entries, wanted).into_iter();
                write(output, &object_file::encode(&Vec::from_iter(units.map(|unit| Entry { unit, on_demand: false }))))
            }
            Stage::Bundle => {
                entries.iter_mut().for_each(|entry| entry.on_demand = true);
                write(output, &object_file::encode(&entries))
            }
            Stage::Link => {
                let options = self.program.options();
                let sources = link::sources(entries, wanted, &options)?;
                let module = self.program.check_sources(&sources, self.messages)?.compile(&options)?;
                self.program.print_stats(module.stats(), self.messages);
                write(output, module.wasm())?;
                if output != "-" {
                    mark_executable(Path::new(output));
                }
                Ok(())
            }
        }
    }
}

/// `src/tree.c` gives `tree.o` or `tree.d`, in the current directory.
fn renamed(source: &str, extension: &str) -> String {
    Path::new(Path::new(source).file_name().unwrap_or_default()).with_extension(extension).display().to_string()
}

fn write(name: &str, bytes: &[u8]) -> Result<(), Failure> {
    if name == "-" { files::write_stdout(bytes) } else { files::write(Path::new(name), bytes) }
}

/// Lets whoever may read the file execute it, as build scripts expect. Not every file system can.
#[cfg(unix)]
fn mark_executable(path: &Path) {
    use std::os::unix::fs::PermissionsExt;
    if let Some(metadata) = path.metadata().ok().filter(|metadata| metadata.is_file()) {
        let mode = metadata.permissions().mode();
        let _ = std::fs::set_permissions(path, PermissionsExt::from_mode(mode | ((mode & 0o444) >> 2)));
    }
}

#[cfg(not(unix))]
fn mark_executable(_: &Path) {}
