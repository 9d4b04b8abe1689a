//! Finding the file that an `#include` names: among the inputs, through the caller's reader, or in
//! the library. Each file is decoded and added to the sources once.

use std::io::ErrorKind;

use rustc_hash::FxHashMap;

use crate::c::library;
use crate::diagnostic::Problem;
use crate::options::Options;
use crate::program::Source;
use crate::source::{FileId, Sources};
use crate::text::Decoded;

pub struct Header {
    pub name: String,
    /// `"name"`, not `<name>`.
    pub is_quoted: bool,
}

#[derive(Clone, Copy)]
pub struct Found {
    pub file: FileId,
    pub in_library: bool,
    /// The include directory at which `#include_next` goes on.
    pub next_directory: usize,
}

pub struct Search<'a> {
    options: &'a Options,
    /// These maps are keyed by normalised path. `None` records that there is no such file.
    inputs: FxHashMap<String, &'a Source>,
    user_files: FxHashMap<String, Option<FileId>>,
    library_files: FxHashMap<String, FileId>,
}

impl<'a> Search<'a> {
    pub fn new(inputs: &'a [Source], options: &'a Options) -> Self {
        let inputs = inputs.iter().map(|source| (normalise(&source.name), source)).collect();
        Search { options, inputs, user_files: FxHashMap::default(), library_files: FxHashMap::default() }
    }

    pub fn load(&mut self, files: &mut Sources, source: &Source) -> Result<FileId, Problem> {
        let file = decode(files, &source.name, &source.bytes)?;
        self.user_files.entry(normalise(&source.name)).or_insert(Some(file));
        Ok(file)
    }

    pub fn load_library(&mut self, files: &mut Sources, path: &str, text: &str) -> FileId {
        let add = || files.add(&format!("{}{path}", library::PREFIX), text);
        *self.library_files.entry(path.to_owned()).or_insert_with(add)
    }

    /// The library's own files include only each other, whatever headers the user has.
    pub fn find(
        &mut self,
        files: &mut Sources,
        header: &Header,
        includer: Found,
        is_next: bool,
    ) -> Result<Option<Found>, Problem> {
        let first_directory = if is_next { includer.next_directory } else { 0 };
        if header.is_quoted && first_directory == 0 {
            let includer_name = &files[includer.file].name;
            let folder = &includer_name[..includer_name.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
            let path = join(folder, &header.name);
            let file = match includer.in_library {
                true => path.strip_prefix(library::PREFIX).and_then(|path| self.library_file(files, path)),
                false => self.user_file(files, &path)?,
            };
            if let Some(file) = file.filter(|&file| !is_next || file != includer.file) {
                return Ok(Some(Found { file, ..includer }));
            }
        }
        if !includer.in_library {
            let options = self.options;
            let directories = options.include_directories.iter().map(String::as_str).enumerate().skip(first_directory);
            for (index, directory) in directories.chain(is_absolute(&header.name).then_some((0, ""))) {
                if let Some(file) = self.user_file(files, &join(directory, &header.name))? {
                    return Ok(Some(Found { file, in_library: false, next_directory: index + 1 }));
                }
            }
        }
        let file = self.library_file(files, &format!("include/{}", header.name));
        Ok(file.map(|file| Found { file, in_library: true, next_directory: 0 }))
    }

    fn library_file(&mut self, files: &mut Sources, path: &str) -> Option<FileId> {
        let path = normalise(path);
        Some(self.load_library(files, &path, library::file(&path)?))
    }

    fn user_file(&mut self, files: &mut Sources, path: &str) -> Result<Option<FileId>, Problem> {
        let key = normalise(path);
        if let Some(&known) = self.user_files.get(&key) {
            return Ok(known);
        }
        let file = match self.inputs.get(&key) {
            Some(source) => Some(decode(files, &source.name, &source.bytes)?),
            None => self.read(path)?.map(|bytes| decode(files, path, &bytes)).transpose()?,
        };
        self.user_files.insert(key, file);
        Ok(file)
    }

    fn read(&self, path: &str) -> Result<Option<Vec<u8>>, Problem> {
        use ErrorKind::{IsADirectory, NotADirectory, NotFound};
        match self.options.read_header.map(|read| read(path)).transpose() {
            Ok(bytes) => Ok(bytes),
            Err(error) if matches!(error.kind(), NotFound | NotADirectory | IsADirectory) => Ok(None),
            Err(error) => Err(Problem::error("input", None, format!("cannot read `{path}`: {error}"))),
        }
    }
}

fn decode(files: &mut Sources, name: &str, bytes: &[u8]) -> Result<FileId, Problem> {
    Ok(files.add_decoded(name, Decoded::from_bytes(name, bytes)?))
}

fn is_absolute(path: &str) -> bool {
    matches!(path.as_bytes(), [b'/', ..] | [_, b':', b'/' | b'\\', ..])
}

/// A backslash in `name` is taken for a slash, as code from Windows expects.
fn join(folder: &str, name: &str) -> String {
    let folder = if is_absolute(name) { "" } else { folder };
    let slash = if folder.is_empty() || folder.ends_with(['/', '\\']) { "" } else { "/" };
    format!("{folder}{slash}{}", name.replace('\\', "/"))
}

/// Removes `.`, `folder/..` and repeated slashes.
fn normalise(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    format!("{}{}", if path.starts_with('/') { "/" } else { "" }, parts.join("/"))
}
