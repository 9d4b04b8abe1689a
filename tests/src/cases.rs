//! A case is a `.pool` or `.c` file that says in comments what the command line must do with it.
//!
//! | Comment | Meaning |
//! |---|---|
//! | `// poolc: ARGS` | The command, before the file's name. Repeat it to run several. See [`DEFAULT_COMMANDS`] |
//! | `// stdin: LINE` | Repeatable |
//! | `// stdout: LINE` | Repeatable, or a `NAME.out` file beside the case. With neither, stdout is not compared |
//! | `// exit: N` | 0 by default. `0\|134` accepts either, and compares stdout only after 0 |
//! | `// stderr: REGEX` | Repeatable |
//! | `// <- here` | stderr must name the line that carries this mark |
//! | `// exact: CODE` | The case has an error that pools only contain, and exact checks must stop it with this fault. `none` and a reason leave it out |
//! | `// oracle: clang FLAGS` | Which compiler must agree with a C case: `clang` by default, `gcc`, or `none` and a reason |
//!
//! A folder named `parts` holds the other files of the cases beside it. One named `embedding` holds a
//! library and its hosts. Neither has cases.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex::Regex;

use crate::process::{self, Finished};

/// What a case with no `// poolc:` line runs.
pub const DEFAULT_COMMANDS: [&str; 3] = ["run", "run -O0", "trace --quiet"];

pub struct Case {
    pub path: PathBuf,
    /// The arguments of each command.
    pub commands: Vec<Vec<String>>,
    pub stdin: Vec<u8>,
    pub oracle: Oracle,
    pub exact_fault: Option<String>,
    stdout: Option<Vec<u8>>,
    statuses: Vec<i32>,
    stderr: Vec<Regex>,
}

/// A conventional compiler, with the flags that it needs for the case.
#[derive(PartialEq, Eq)]
pub enum Oracle {
    Clang(Vec<String>),
    Gcc(Vec<String>),
    None,
}

/// A `poolc run` command, and its options by whom they are for.
#[derive(Default)]
pub struct Run<'a> {
    pub command: &'a [String],
    /// Further files, `-I`, `-D` and the like, which any C compiler takes.
    pub source_options: Vec<String>,
    pub compiler_options: Vec<String>,
    pub host_options: Vec<String>,
}

/// What a program may see and use up. Each takes a value.
pub const HOST_OPTIONS: [&str; 5] = ["--timeout", "--fuel", "--max-memory", "--dir", "--env"];

const REJECTED: i32 = 1;
const FAULT: i32 = 134;

/// Every case under `folder`, in the order of their paths. Panics on a malformed one.
pub fn find(folder: &Path) -> Vec<Case> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("the folder is readable").path()).collect();
    paths.sort();
    let mut cases = Vec::new();
    for path in paths {
        if path.is_dir() && !path.ends_with("parts") && !path.ends_with("embedding") {
            cases.extend(find(&path));
        } else if path.extension().is_some_and(|extension| extension == "pool" || extension == "c") {
            cases.push(Case::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())));
        }
    }
    cases
}

impl Case {
    pub fn read(path: &Path) -> Result<Case, Box<dyn std::error::Error>> {
        let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();

        let mut commands = directives(&text, "poolc");
        if commands.is_empty() {
            commands.extend(DEFAULT_COMMANDS);
        }
        let commands = commands.into_iter().map(shlex::split).collect::<Option<_>>().ok_or("a quote is not closed")?;

        let stated_stdout = Some(lines(&text, "stdout")).filter(|bytes| !bytes.is_empty());
        let statuses = directives(&text, "exit").first().copied().unwrap_or("0").split('|');

        let name = regex::escape(&path.file_name().unwrap_or_default().to_string_lossy());
        let marked = text.lines().zip(1..).filter(|(line, _)| line.contains("// <- here"));
        let places = marked.map(|(_, number)| Regex::new(&format!("{name}:{number}:")));

        Ok(Case {
            path: path.to_owned(),
            commands,
            stdin: lines(&text, "stdin"),
            oracle: oracle(directives(&text, "oracle").first().copied().unwrap_or("clang"))?,
            exact_fault: directives(&text, "exact")
                .first()
                .and_then(|words| words.split([' ', ',']).next())
                .map(String::from),
            stdout: fs::read(path.with_extension("out")).ok().or(stated_stdout),
            statuses: statuses.map(|status| status.trim().parse()).collect::<Result<_, _>>()?,
            stderr: directives(&text, "stderr").into_iter().map(Regex::new).chain(places).collect::<Result<_, _>>()?,
        })
    }

    /// The case's path from the root of the repository.
    pub fn name(&self) -> String {
        self.path.strip_prefix(crate::root()).unwrap_or(&self.path).display().to_string()
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new("."))
    }

    pub fn is_c(&self) -> bool {
        self.path.extension().is_some_and(|extension| extension == "c")
    }

    pub fn may_fault(&self) -> bool {
        self.statuses.contains(&FAULT)
    }

    /// The first `run` command, unless the case is one that poolc must reject.
    pub fn first_run(&self) -> Option<Run<'_>> {
        let is_rejected = self.statuses == [REJECTED] && self.stderr.iter().any(|it| it.as_str().contains(r"error\["));
        let command = self.commands.iter().find(|command| !is_rejected && command[0] == "run")?;
        let mut run = Run { command, ..Run::default() };
        let mut words = command[1..].iter().cloned();
        while let Some(word) = words.next() {
            match &*word {
                option if HOST_OPTIONS.contains(&option) => {
                    run.host_options.extend([word].into_iter().chain(words.next()))
                }
                "--checks" => run.compiler_options.extend([word].into_iter().chain(words.next())),
                option if option.starts_with("--") || option.starts_with("-O") => run.compiler_options.push(word),
                _ => run.source_options.push(word),
            }
        }
        Some(run)
    }

    /// Runs `poolc ARGUMENTS FILE` in the case's folder, with the case's input.
    pub fn run(&self, poolc: &Path, arguments: &[impl AsRef<std::ffi::OsStr>]) -> Result<Finished, String> {
        let mut command = Command::new(poolc);
        command.args(arguments).args(self.path.file_name()).current_dir(self.folder());
        process::run(&mut command, &self.stdin).map_err(|error| error.to_string())
    }

    /// Runs each of the case's commands, and describes the ones that do not do as it says.
    pub fn test(&self, poolc: &Path) -> Result<(), String> {
        let failure = |arguments: &Vec<String>| {
            let problem = self.run(poolc, arguments).and_then(|run| self.judge(&run)).err()?;
            Some(format!("{} ({}): {problem}", self.name(), arguments.join(" ")))
        };
        let failures: Vec<String> = self.commands.iter().filter_map(failure).collect();
        if failures.is_empty() { Ok(()) } else { Err(failures.join("\n")) }
    }

    /// Compares the exit status and stdout.
    pub fn judge_output(&self, run: &Finished) -> Result<(), String> {
        if run.stderr.contains("warning[inference]") {
            return Err(format!("the inferred types do not check\n{:.600}", run.stderr));
        }
        if !self.statuses.contains(&run.status) {
            return Err(format!("exit {}, expected {:?}\n{:.600}", run.status, self.statuses, run.stderr));
        }
        if let Some(expected) = &self.stdout
            && (self.statuses.len() == 1 || run.status == 0)
            && run.stdout != *expected
        {
            return Err(first_difference(&run.stdout, expected));
        }
        Ok(())
    }

    fn judge(&self, run: &Finished) -> Result<(), String> {
        self.judge_output(run)?;
        match self.stderr.iter().find(|pattern| !pattern.is_match(&run.stderr)) {
            Some(pattern) => Err(format!("stderr lacks /{pattern}/\n{:.600}", run.stderr)),
            None => Ok(()),
        }
    }
}

fn oracle(directive: &str) -> Result<Oracle, &'static str> {
    let (name, rest) = directive.split_once(' ').unwrap_or((directive, ""));
    let flags = rest.split_whitespace().filter(|word| word.starts_with('-')).map(String::from).collect();
    match name.trim_end_matches([',', ':']) {
        "clang" => Ok(Oracle::Clang(flags)),
        "gcc" => Ok(Oracle::Gcc(flags)),
        "none" if !rest.is_empty() => Ok(Oracle::None),
        _ => Err("the oracle must be `clang`, `gcc`, or `none` and a reason"),
    }
}

fn directives<'a>(text: &'a str, name: &str) -> Vec<&'a str> {
    let prefix = format!("// {name}:");
    let values = text.lines().filter_map(|line| line.strip_prefix(&prefix));
    values.map(|value| value.strip_prefix(' ').unwrap_or(value)).collect()
}

fn lines(text: &str, name: &str) -> Vec<u8> {
    directives(text, name).into_iter().flat_map(|line| line.bytes().chain([b'\n'])).collect()
}

fn first_difference(actual: &[u8], expected: &[u8]) -> String {
    let [actual, expected] = [actual, expected].map(|bytes| Vec::from_iter(bytes.split_inclusive(|&b| b == b'\n')));
    let index = actual.iter().zip(&expected).take_while(|(actual, expected)| actual == expected).count();
    let [actual, expected] = [actual, expected].map(|lines| match lines.get(index) {
        Some(line) => format!("\"{}\"", line.escape_ascii()),
        None => "the end".to_owned(),
    });
    format!("line {} of stdout is {actual}, expected {expected}", index + 1)
}
