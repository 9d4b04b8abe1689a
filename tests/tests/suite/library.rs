//! The C library as a whole: its headers, its `// provides:` lines and its effect on pools.
//! gcc and clang say what each file declares and defines.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use poolc_tests::{process, root};
use regex::Regex;

use crate::poolc;

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let within = |path: PathBuf| if path.is_dir() { files(&path, extension) } else { vec![path] };
    paths.into_iter().flat_map(within).filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// The output of a command that succeeds and warns of nothing.
fn output(command: &mut Command) -> Result<String, String> {
    let run = process::run(command, b"").map_err(|error| error.to_string())?;
    if run.status == 0 && run.stderr.is_empty() { Ok(run.stdout_text()) } else { Err(run.stderr) }
}

/// Another compiler, which sees only our headers.
fn foreign(compiler: &str) -> Command {
    let mut command = Command::new(compiler);
    command.args(["-w", "-nostdinc", "-fno-builtin", "-I"]).arg(root().join("core/libc/include"));
    command
}

/// An `#include` line for each public header.
fn includes() -> Vec<String> {
    let folder = root().join("core/libc/include");
    let names = files(&folder, "h").into_iter().map(|path| path.strip_prefix(&folder).unwrap().to_owned());
    names.filter(|name| !name.starts_with("poolc")).map(|name| format!("#include <{}>\n", name.display())).collect()
}

#[test]
fn each_source_provides_what_it_defines() {
    let failures = process::failures(&files(&root().join("core/libc/src"), "c"), |path| {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().filter_map(|line| line.strip_prefix("// provides:"));
        let provided: BTreeSet<_> = lines.flat_map(str::split_whitespace).collect();

        // clang lets nobody define its builtins, so they get other names.
        let builtins = provided.iter().filter(|name| name.starts_with("__builtin_"));
        let mut clang = foreign("clang-19");
        clang.args(builtins.map(|name| format!("-D{name}=renamed{name}")));
        let assembly = output(clang.args(["--target=wasm32-wasi", "-S", "-o-"]).arg(path))?;
        let globals = assembly.lines().filter_map(|line| line.trim().strip_prefix(".globl")?.split_whitespace().next());
        let defined: BTreeSet<_> = globals.map(|name| name.trim_start_matches("renamed")).collect();
        let differing: Vec<_> = provided.symmetric_difference(&defined).collect();
        if differing.is_empty() { Ok(()) } else { Err(format!("{}: {differing:?}", path.display())) }
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_header_stands_alone() {
    let failures = process::failures(&includes(), |include| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("alone.c");
        fs::write(&path, format!("{include}{include}int main(void) {{}}\n")).unwrap();
        output(Command::new(poolc()).arg("check").arg(path)).map(drop)
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_declared_function_links() {
    let folder = tempfile::tempdir().unwrap();
    let (program, listing) = (folder.path().join("all.c"), folder.path().join("declarations"));
    let headers = format!("#define _GNU_SOURCE\n{}", includes().concat());
    fs::write(&program, &headers).unwrap();
    output(foreign("gcc").args(["-fsyntax-only", "-aux-info"]).args([&listing, &program])).unwrap();

    let listing = fs::read_to_string(listing).unwrap();
    let declaration = Regex::new(r"(?m)\*/ extern .*?(\w+) \([^*]").unwrap();
    let mut names: BTreeSet<_> = declaration.captures_iter(&listing).map(|found| found[1].to_owned()).collect();
    names.retain(|name| !name.starts_with("__poolc_"));
    assert!(["signal", "qsort", "fmal", "printf"].iter().all(|name| names.contains(*name)), "{names:?}");

    let uses: Vec<_> = names.iter().map(|name| format!("  __typeof__({name}) *use_{name} = {name};\n")).collect();
    fs::write(&program, format!("{headers}int main(void) {{\n{}}}\n", uses.concat())).unwrap();
    output(Command::new(poolc()).arg("run").arg(program)).unwrap_or_else(|errors| panic!("{errors}"));
}

#[test]
fn calls_leave_their_arguments_in_typed_pools_of_their_own() {
    let mut build = Command::new(poolc());
    build.args(["build", "--emit", "pool", "-o", "-"]).arg(root().join("tests/library/apart.c"));
    let program = output(&mut build).unwrap();
    let declaration = Regex::new(r"\*(?:seq\()?([\w$]+)\)? lone_\w+;").unwrap();
    let regions: Vec<_> = declaration.captures_iter(&program).map(|found| found[1].to_owned()).collect();
    assert_eq!((regions.len(), regions.iter().collect::<BTreeSet<_>>().len()), (14, 14), "{regions:?}");
    assert!(!program.contains(", Unknown)"));
}
