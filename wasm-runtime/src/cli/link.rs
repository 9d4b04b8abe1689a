//! Gathering a program's translation units from objects and archives.

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::Path;

use object::read::archive::ArchiveFile;
use poolc::{Diagnostic, Options, Source};
use poolc_core::separate::{self, File, Settings, Unit};

use super::files;
use super::messages::{Failure, MessageFormat};
use super::object_file::{self, Entry};
use super::options::CompileOptions;

fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(&object::archive::MAGIC) || bytes.starts_with(&object::archive::THIN_MAGIC)
}

/// Whether the file is an object or an archive, or is named as one.
pub fn is_linkable(path: &Path) -> bool {
    let start = files::first_bytes(path);
    start.starts_with(object_file::MAGIC) || is_archive(&start) || files::has_extension(path, &["o", "obj", "a", "so"])
}

/// The units of an object, or of each member of an archive.
pub fn read(path: &Path) -> Result<Vec<Entry>, Failure> {
    let (name, bytes) = (path.display().to_string(), files::read(path)?);
    if !is_archive(&bytes) {
        return decode(&name, &bytes);
    }
    let damaged = |error: object::Error| bad_input(format!("`{name}` is a damaged archive: {error}"));
    let mut entries = Vec::new();
    for member in ArchiveFile::parse(&*bytes).map_err(damaged)?.members() {
        let member = member.map_err(damaged)?;
        let member_name = String::from_utf8_lossy(member.name());
        let full_name = format!("{name}({member_name})");
        entries.extend(match member.is_thin() {
            true => decode(&full_name, &files::read(&path.with_file_name("").join(&*member_name))?)?,
            false => decode(&full_name, member.data(&*bytes).map_err(damaged)?)?,
        });
    }
    Ok(entries.into_iter().map(|entry| Entry { on_demand: true, ..entry }).collect())
}

fn decode(name: &str, bytes: &[u8]) -> Result<Vec<Entry>, Failure> {
    object_file::decode(bytes).map_err(|complaint| bad_input(format!("`{name}` {complaint}")))
}

fn bad_input(message: String) -> Failure {
    Diagnostic::new("input", &message).into()
}

/// The sources of a command such as `poolc run` whose files include objects or archives.
pub fn read_program(program: &CompileOptions, messages: MessageFormat) -> Result<Vec<Source>, Failure> {
    let options = program.options();
    let (mut entries, mut errors) = (Vec::new(), Vec::new());
    for path in &program.files {
        if files::has_extension(path, &["c"]) {
            let file = File { name: path.display().to_string(), bytes: files::read(path)? };
            let (unit, diagnostics) = separate::compile(file, &Settings::from(&options), &options);
            match unit {
                Some(_) => messages.diagnostics(&program.shown(&diagnostics)),
                None => errors.extend(program.shown(&diagnostics)),
            }
            entries.extend(unit.map(|unit| Entry { unit, on_demand: false }));
        } else if !files::has_extension(path, &["h"]) {
            entries.extend(read(path)?);
        }
    }
    if errors.is_empty() { sources(entries, &[], &options) } else { Err(errors.into()) }
}

/// The sources of a whole program. It needs the names in `wanted` as well as its entry points.
pub fn sources(entries: Vec<Entry>, wanted: &[String], options: &Options) -> Result<Vec<Source>, Failure> {
    let entry_points = options.exports.clone().unwrap_or_else(|| vec!["main".to_owned()]);
    let units = select(entries, &[&entry_points[..], wanted].concat());
    if units.is_empty() {
        let message = format!("no member of the archives defines `{}`", entry_points.join("` or `"));
        return Err(Diagnostic::new("link", &message).into());
    }
    Ok(separate::sources(units))
}

/// Leaves out the members that nothing needs. A name that several define is taken from the first,
/// wherever it is needed, so archives may come in any order and depend on each other.
pub fn select(entries: Vec<Entry>, wanted: &[String]) -> Vec<Unit> {
    let mut chosen: Vec<bool> = entries.iter().map(|entry| !entry.on_demand).collect();
    let mut providers: HashMap<&String, usize> = HashMap::new();
    for (index, entry) in entries.iter().enumerate().rev() {
        providers.extend(entry.unit.defines.iter().map(|name| (name, index)));
    }
    let objects = entries.iter().filter(|entry| !entry.on_demand).map(|entry| &entry.unit);
    let mut defined: HashSet<&String> = objects.clone().flat_map(|unit| &unit.defines).collect();
    let mut needed: VecDeque<&String> = wanted.iter().chain(objects.flat_map(|unit| &unit.needs)).collect();
    while let Some(name) = needed.pop_front() {
        if let Some(&index) = providers.get(name).filter(|_| !defined.contains(name)) {
            chosen[index] = true;
            defined.extend(&entries[index].unit.defines);
            needed.extend(&entries[index].unit.needs);
        }
    }
    entries.into_iter().zip(chosen).filter(|&(_, chosen)| chosen).map(|(entry, _)| entry.unit).collect()
}
