//! Embeds the C library: writes the sorted tables that `src/c/library.rs` searches.

#![allow(clippy::disallowed_methods, clippy::disallowed_macros, reason = "a build script is not part of the core")]

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=libc");
    let mut paths = Vec::new();
    list_files("", &mut paths)?;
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
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("library.rs"), tables)?)
}

/// Empties the lines that are only a comment, which a browser need not download. The others keep their numbers.
fn without_comments(text: &str) -> String {
    text.lines().flat_map(|line| [if line.trim_start().starts_with("//") { "" } else { line }, "\n"]).collect()
}

/// Adds the `.c` and `.h` files under `folder`, which is empty or ends in `/`, as paths from `libc`.
fn list_files(folder: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(Path::new("libc").join(folder))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            list_files(&format!("{path}/"), paths)?;
        } else if path.ends_with(".c") || path.ends_with(".h") {
            paths.push(path);
        }
    }
    Ok(())
}
