//! Prepares the sources that the compiler embeds, without the comments, which a browser need not download.

#![allow(clippy::disallowed_methods, clippy::disallowed_macros, reason = "a build script is not part of the core")]

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    let output = PathBuf::from(env::var("OUT_DIR")?);
    write_library(&output)?;
    Ok(write_runtime(&output.join("runtime"))?)
}

/// Writes the sorted tables that `src/c/library.rs` searches.
fn write_library(output: &Path) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=libc");
    let mut paths = Vec::new();
    list_files(Path::new("libc"), "", &[".c", ".h"], &mut paths)?;
    paths.sort();

    let mut tables = String::from("static FILES: &[(&str, &str)] = &[\n");
    let mut symbols = BTreeMap::new();
    for (index, path) in paths.iter().enumerate() {
        let text = fs::read_to_string(Path::new("libc").join(path))?;
        writeln!(tables, r#"    ("{path}", {:?}),"#, without_comments(&text))?;
        for symbol in text.lines().filter_map(|line| line.strip_prefix("// provides:")).flat_map(str::split_whitespace)
        {
            if let Some(earlier) = symbols.insert(symbol.to_owned(), index) {
                println!("cargo::warning=both {} and {path} provide `{symbol}`", paths[earlier]);
            }
        }
    }
    tables.push_str("];\n\nstatic SYMBOLS: &[(&str, u16)] = &[\n");
    for (symbol, index) in symbols {
        writeln!(tables, r#"    ("{symbol}", {index}),"#)?;
    }
    tables.push_str("];\n");
    Ok(fs::write(output.join("library.rs"), tables)?)
}

/// Copies the `.pool` files for `src/runtime/mod.rs`. No user sees a place in them, so the indentation goes too.
fn write_runtime(output: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-changed=src/runtime");
    let (root, mut paths) = (Path::new("src/runtime"), Vec::new());
    list_files(root, "", &[".pool"], &mut paths)?;
    for path in paths {
        let text = without_comments(&fs::read_to_string(root.join(&path))?);
        let copy = output.join(path);
        fs::create_dir_all(copy.parent().unwrap_or(output))?;
        fs::write(copy, String::from_iter(text.lines().flat_map(|line| [line.trim_start(), "\n"])))?;
    }
    Ok(())
}

/// Empties the lines that are only a comment. The others keep their numbers.
fn without_comments(text: &str) -> String {
    text.lines().flat_map(|line| [if line.trim_start().starts_with("//") { "" } else { line }, "\n"]).collect()
}

/// Adds the files under `folder` that have one of the endings, as paths from `root`. `folder` is empty or ends in `/`.
fn list_files(root: &Path, folder: &str, endings: &[&str], paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            list_files(root, &format!("{path}/"), endings, paths)?;
        } else if endings.iter().any(|ending| path.ends_with(ending)) {
            paths.push(path);
        }
    }
    Ok(())
}
