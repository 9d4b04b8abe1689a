//! Finds the programs in a folder, and reads the side files that say how to build and run them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;

#[derive(Default)]
pub struct Program {
    pub name: String,
    /// Where it is built and run. It may use the files there.
    pub folder: PathBuf,
    pub sources: Vec<PathBuf>,
    /// What poolc builds in place of `sources`.
    pub pooled_twin: Option<PathBuf>,
    pub flags: Vec<String>,
    pub clang_flags: Vec<String>,
    pub arguments: Vec<String>,
    pub stdin: Option<PathBuf>,
}

/// Each C file in `folder` is a program, and so is each sub-folder that holds C files.
pub fn find(folder: &Path) -> Result<Vec<Program>> {
    let folder = std::path::absolute(folder)?;
    let mut programs = Vec::new();
    for path in entries(&folder)? {
        let (name, home, files) = if path.is_dir() {
            (path.file_name(), &path, entries(&path)?)
        } else {
            (path.file_stem(), &folder, vec![path.clone()])
        };
        let c_files = files.iter().filter(|file| file.extension().is_some_and(|extension| extension == "c"));
        // Relative names keep `__FILE__`, and so the modules, the same wherever the folder is.
        let sources: Vec<_> = c_files.filter_map(|file| Some(Path::new(".").join(file.file_name()?))).collect();
        if !sources.is_empty() {
            programs.push(read(&name.unwrap_or_default().to_string_lossy(), home, sources)?);
        }
    }
    if programs.is_empty() {
        return Err(format!("{} holds no C programs", folder.display()).into());
    }
    Ok(programs)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn read(name: &str, folder: &Path, sources: Vec<PathBuf>) -> Result<Program> {
    let side_file = |extension: &str| Some(folder.join(format!("{name}.{extension}"))).filter(|path| path.exists());
    let words_in = |extension: &str| side_file(extension).map_or(Ok(Vec::new()), |path| words(&path));
    Ok(Program {
        name: name.to_owned(),
        folder: folder.to_owned(),
        sources,
        pooled_twin: None,
        flags: words_in("flags")?,
        clang_flags: words_in("clang-flags")?,
        arguments: words_in("args")?,
        stdin: side_file("stdin"),
    })
}

fn words(path: &Path) -> Result<Vec<String>> {
    let text = fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(shlex::split(&text).ok_or_else(|| format!("{}: a quotation or escape does not end", path.display()))?)
}
