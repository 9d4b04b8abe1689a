//! The manual is true: its commands run, its links lead somewhere, and the stages import as it says.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use poolc_tests::{process, root};
use regex::Regex;

use crate::command_line::Project;

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let mut paths = files_under(&root().join("docs"));
    paths.retain(|path| path.extension().unwrap() == "md");
    paths.push(root().join("README.md"));
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The examples, and the files that the manual makes up.
fn playing_field() -> Project {
    let project = Project::new("");
    for path in files_under(&root().join("examples")).into_iter().chain([root().join("README.md")]) {
        project.write(path.strip_prefix(root()).unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    for name in ["program.c", "src/main.c", "app.c"] {
        project.write(name, "int main(void) { return 0; }");
    }
    project.write("Makefile", "app: app.o\n");
    project.write(
        "counter.c",
        "int *counter_new(void) { static int n; return &n; } int counter_add(int *n) { return ++*n; }",
    );
    project
}

#[test]
#[cfg(unix)]
fn every_command_that_uses_poolc_runs() {
    let (project, block) = (playing_field(), Regex::new(r"(?s)```sh\n(.*?)```").unwrap());
    let uses_poolc = Regex::new(r"\bpoolc (run|build|check|trace|explain|cc)\b").unwrap();
    fs::create_dir(project.path("bin")).unwrap();
    std::os::unix::fs::symlink(crate::poolc(), project.path("bin/poolc")).unwrap();
    let search_path = format!("{}:{}", project.path("bin").display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for (path, text) in pages() {
        for block in block.captures_iter(&text) {
            let mut folder = project.path("");
            for line in block[1].replace("cargo run --release -- ", "poolc ").lines() {
                if let Some(inner) = line.strip_prefix("cd ") {
                    folder.push(inner);
                // CMake is not among the tools that the tests install.
                } else if uses_poolc.is_match(line) && !line.contains("cmake") {
                    let mut shell = Command::new("sh");
                    let run =
                        process::run(shell.args(["-c", line]).current_dir(&folder).env("PATH", &search_path), b"")
                            .unwrap();
                    let faults = |word: &str| {
                        fs::read_to_string(folder.join(word)).is_ok_and(|text| text.contains("// exit: 134"))
                    };
                    let status = if line.split_whitespace().any(faults) { 134 } else { 0 };
                    assert_eq!(run.status, status, "{}: {line}\n{}", path.display(), run.stderr);
                    count += 1;
                }
            }
        }
    }
    assert!(count >= 12, "only {count} commands were found");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let (link, code) =
        (Regex::new(r"\]\(([^):#]*)#?([^):]*)\)").unwrap(), Regex::new(r"(?s)```.*?```|`[^`\n]*`").unwrap());
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&it| it.is_alphanumeric() || it == '-' || it == '_').collect()
    };
    for (path, text) in pages() {
        for (whole, [file, heading]) in link.captures_iter(&code.replace_all(&text, "")).map(|link| link.extract()) {
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {whole}", path.display());
        }
    }
}

#[test]
fn each_stage_imports_only_earlier_ones() {
    let manual = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = manual.split_once("## The stages of the core").unwrap().1.split_once("\n## ").unwrap().0;
    let stages =
        Vec::from_iter(Regex::new(r"(?m)^\| `(\w+)/`").unwrap().captures_iter(table).map(|row| row[1].to_owned()));
    assert!(stages.len() > 10);
    let import = Regex::new(r"(?m)^[^/\n]*\bcrate::(\{[^;]*\}|\w+)").unwrap();
    let mut wrong = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        for path in files_under(&root().join("core/src").join(stage)) {
            let text = fs::read_to_string(&path).unwrap();
            let found = import
                .captures_iter(&text)
                .flat_map(|found| found.get(1).unwrap().as_str().split(['{', '}', ',', ' ']));
            wrong.extend(
                found
                    .filter(|name| stages[index + 1..].iter().any(|later| later == name))
                    .map(|name| format!("{} uses {name}", path.display())),
            );
        }
    }
    assert_eq!(wrong, [""; 0]);
}
