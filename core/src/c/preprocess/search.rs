//! Finding the file that an `#include` names: among the inputs, through the caller's reader, or in
//! the library. Each file is decoded and added to the sources once.

use std::collections::hash_map::Entry;
use std::io::ErrorKind;

use rustc_hash::FxHashMap;

use crate::c::library;
use crate::diagnostic::Problem;
use crate::input::Source;
use crate::options::{HeaderReader, Options};
use crate::separate::{Context, File, Settings};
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
    pub settings: Settings,
    read_header: Option<HeaderReader>,
    /// The headers that have been read, if they are wanted.
    pub recorded: Option<Vec<File>>,
    /// A directory that the last search passed over.
    pub directory: Option<String>,
    /// By name and contents, because many objects hold the same header.
    decoded_inputs: FxHashMap<(&'a str, &'a [u8]), FileId>,
    /// These maps are keyed by normalised path. `None` records that there is no such file.
    inputs: FxHashMap<String, &'a Source>,
    user_files: FxHashMap<String, Option<FileId>>,
    library_files: FxHashMap<String, FileId>,
}

impl<'a> Search<'a> {
    pub fn new(inputs: &'a [Source], options: &'a Options) -> Self {
        Search {
            settings: options.into(),
            read_header: options.read_header,
            recorded: None,
            directory: None,
            decoded_inputs: FxHashMap::default(),
            inputs: by_path(inputs),
            user_files: FxHashMap::default(),
            library_files: FxHashMap::default(),
        }
    }

    /// From here on, the user's only headers are those of one object.
    pub fn switch_to(&mut self, context: &'a Context) {
        self.settings = context.settings.clone();
        self.read_header = None;
        self.inputs = by_path(&context.headers);
        self.user_files.clear();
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
        self.directory = None;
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
            let Settings { quote_directories, include_directories, .. } = &self.settings;
            let skipped = first_directory.max(if header.is_quoted { 0 } else { quote_directories.len() });
            let directories = quote_directories.iter().chain(include_directories).map(String::as_str).enumerate();
            let directories = directories.skip(skipped).chain(is_absolute(&header.name).then_some((0, "")));
            let paths: Vec<_> = directories.map(|(index, directory)| (index, join(directory, &header.name))).collect();
            for (index, path) in paths {
                if let Some(file) = self.user_file(files, &path)? {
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
            Some(&source) => Some(match self.decoded_inputs.entry((&source.name, &source.bytes)) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(place) => *place.insert(decode(files, &source.name, &source.bytes)?),
            }),
            None => self.read(path)?.map(|bytes| decode(files, path, &bytes)).transpose()?,
        };
        self.user_files.insert(key, file);
        Ok(file)
    }

    fn read(&mut self, path: &str) -> Result<Option<Vec<u8>>, Problem> {
        use ErrorKind::{IsADirectory, NotADirectory, NotFound};
        match self.read_header.map(|read| read(path)).transpose() {
            Ok(bytes) => {
                if let (Some(recorded), Some(bytes)) = (&mut self.recorded, &bytes) {
                    recorded.push(File { name: path.to_owned(), bytes: bytes.clone() });
                }
                Ok(bytes)
            }
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => Ok(None),
            Err(error) if error.kind() == IsADirectory => {
                self.directory = Some(path.to_owned());
                Ok(None)
            }
            Err(error) => Err(Problem::error("input", None, format!("cannot read `{path}`: {error}"))),
        }
    }
}

fn by_path(sources: &[Source]) -> FxHashMap<String, &Source> {
    sources.iter().map(|source| (normalise(&source.name), source)).collect()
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
