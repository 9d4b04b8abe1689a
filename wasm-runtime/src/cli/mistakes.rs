//! Warnings for command lines that are valid, and probably not what was meant.

use std::path::{Path, PathBuf};

use poolc::Diagnostic;

use super::files::has_extension;

/// What C programs include, besides each other.
const HEADERS: &[&str] = &["h", "inc", "inl", "def"];

pub fn among_files(paths: &[PathBuf]) -> Vec<Diagnostic> {
    let has_c = paths.iter().any(|path| has_extension(path, &["c"]));
    let mistake = |(index, path): (usize, &PathBuf)| {
        let complaint = match path {
            _ if paths[..index].contains(path) => "is given twice",
            _ if has_extension(path, &["pool"]) && is_empty(path) => "is empty, so the program does nothing",
            _ if !has_c || has_extension(path, &["c", "pool"]) || has_extension(path, HEADERS) => return None,
            _ if has_extension(path, &["lattice"]) => "is not C, so it is not read. A lattice goes after `--lattice`",
            _ => "is not a `.c` file, so it is not compiled. A program's own arguments go after `--`",
        };
        Some(Diagnostic::warning("input", &format!("`{}` {complaint}", path.display())))
    };
    paths.iter().enumerate().filter_map(mistake).collect()
}

fn is_empty(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0)
}

pub fn checks_on_a_module(path: &Path) -> Diagnostic {
    let message = format!("`{}` is compiled already, so it has only the checks that it was built with", path.display());
    Diagnostic::warning("input", &message)
}
