//! Reading gcc's command line. Its order matters and its spellings are irregular, so clap reads only
//! poolc's own options.

use std::collections::VecDeque;
use std::path::Path;

use poolc::MacroOption;
use poolc_core::separate::Settings;

use super::dependencies::{self, Dependencies};
use crate::cli::messages::Failure;
use crate::cli::{files, gcc, link};

/// Options whose value is joined to them or is the next word.
const WITH_VALUE: &str = "-o -I -D -U -L -l -x -u -MF -MT -MQ -include -isystem -iquote -isysroot -Xlinker -z -B";
/// Options whose value is the next word, or follows `=`, and which have no effect.
const IGNORED_WITH_VALUE: &[&str] = &["--param", "--sysroot", "--target", "-target", "-rpath", "-Xassembler"];
/// These have no effect either, nor have those that every subcommand ignores.
const IGNORED: &str = "-rdynamic -s -pie -no-pie -static-libgcc -shared-libgcc -static-pie -nostdlib \
    -nodefaultlibs -nostartfiles -Qunused-arguments -C -CC -H -pg";

/// Where the work ends. Of several, the earliest counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Preprocess,
    Check,
    Compile,
    /// `-r`
    Combine,
    /// `-shared`
    Bundle,
    #[default]
    Link,
}

pub enum Input {
    /// A C file, or `-`.
    Source(String),
    /// `whole` is `--whole-archive`.
    File {
        path: String,
        whole: bool,
    },
    Library {
        name: String,
        whole: bool,
    },
}

#[derive(Default)]
pub struct Request {
    pub stage: Stage,
    pub inputs: Vec<Input>,
    pub output: Option<String>,
    pub settings: Settings,
    pub system_directories: Vec<String>,
    pub library_directories: Vec<String>,
    /// The names that `-u` asks for.
    pub wanted: Vec<String>,
    pub dependencies: Dependencies,
    pub omits_markers: bool,
    pub lists_macros: bool,
    pub verbose: bool,
    /// What an option such as `--version` prints, in place of any work.
    pub answer: Option<String>,
    /// The words of poolc's own options.
    pub own: Vec<String>,
    /// The state of `-x` and `--whole-archive`, which hold for the files after them.
    all_are_c: bool,
    whole_archives: bool,
}

impl Request {
    /// `own` describes poolc's own options.
    pub fn parse(words: Vec<String>, own: &clap::Command) -> Result<Self, Failure> {
        let mut request = Request::default();
        let mut words = VecDeque::from(words);
        while let Some(word) = words.pop_front() {
            let mut next = || words.pop_front().ok_or_else(|| Failure::Usage(format!("`{word}` needs a value")));
            let name = word.split('=').next().unwrap_or_default();
            let is_own =
                |option: &&clap::Arg| option.get_long().is_some_and(|long| name.strip_prefix("--") == Some(long));
            if word == "-" || !word.starts_with('-') {
                request.input(&word)?;
            } else if let Some(option) = own.get_arguments().find(is_own) {
                request.own.push(word.clone());
                request.own.extend((option.get_action().takes_values() && name == word).then(next).transpose()?);
            } else if IGNORED_WITH_VALUE.contains(&name) {
                (name == word).then(next).transpose()?;
            } else if let Some(option) = WITH_VALUE.split(' ').find(|&option| word.starts_with(option)) {
                let value = if word == option { next()? } else { word[option.len()..].to_owned() };
                request.option(option, value)?;
            } else if let Some(list) = word.strip_prefix("-Wp,") {
                // Here `-MD` and `-MMD` take the file's name.
                for part in list.rsplit(',') {
                    if matches!(part, "-MD" | "-MMD") {
                        words.push_front("-MF".into());
                    }
                    words.push_front(part.into());
                }
            } else {
                request.flag(&word)?;
            }
        }
        // A directory that is given both ways is searched as a system one, after the others.
        let Request { settings, system_directories, .. } = &mut request;
        settings.include_directories.retain(|directory| !system_directories.contains(directory));
        settings.include_directories.extend(system_directories.iter().cloned());
        Ok(request)
    }

    fn input(&mut self, name: &str) -> Result<(), Failure> {
        let path = Path::new(name);
        if self.all_are_c || name == "-" || files::has_extension(path, &["c", "i", "h"]) {
            self.inputs.push(Input::Source(name.into()));
        } else if files::has_extension(path, &["cc", "cpp", "cxx", "c++", "m", "s", "asm", "pool"])
            && !link::is_linkable(path)
        {
            return Err(Failure::Usage(format!("{name} is not C, which is all that `poolc cc` compiles")));
        } else {
            self.inputs.push(Input::File { path: name.into(), whole: self.whole_archives });
        }
        Ok(())
    }

    fn option(&mut self, option: &str, value: String) -> Result<(), Failure> {
        match option {
            "-o" => self.output = Some(value),
            "-I" => self.settings.include_directories.push(value),
            "-iquote" => self.settings.quote_directories.push(value),
            "-isystem" => self.system_directories.push(value),
            "-include" => self.settings.forced_includes.push(value),
            "-D" => self.settings.macros.push(MacroOption::Define(value)),
            "-U" => self.settings.macros.push(MacroOption::Undefine(value)),
            "-L" => self.library_directories.push(value),
            "-l" => self.inputs.push(Input::Library { name: value, whole: self.whole_archives }),
            "-u" => self.wanted.push(value),
            "-Xlinker" => self.linker_options(&[&value]),
            "-MF" => self.dependencies.file = Some(value),
            "-MT" => self.dependencies.targets.push(value),
            "-MQ" => self.dependencies.targets.push(dependencies::escape(&value)),
            "-x" if matches!(&*value, "c" | "c-header" | "cpp-output" | "none") => self.all_are_c = value != "none",
            "-x" => return Err(Failure::Usage(format!("`-x {value}` is not supported: `poolc cc` compiles only C"))),
            _ => {}
        }
        Ok(())
    }

    /// Only those that choose the members of archives have an effect.
    fn linker_options(&mut self, words: &[&str]) {
        for (index, &word) in words.iter().enumerate() {
            match word {
                "--whole-archive" | "--no-whole-archive" => self.whole_archives = word == "--whole-archive",
                "-u" | "--undefined" => self.wanted.extend(words.get(index + 1).map(|&name| name.to_owned())),
                _ if word.ends_with(".a") && !word.starts_with('-') && Path::new(word).is_file() => {
                    self.inputs.push(Input::File { path: word.into(), whole: self.whole_archives });
                }
                _ => self.wanted.extend(word.strip_prefix("--undefined=").map(String::from)),
            }
        }
    }

    fn stop_at(&mut self, stage: Stage) {
        self.stage = self.stage.min(stage);
    }

    fn flag(&mut self, flag: &str) -> Result<(), Failure> {
        match flag {
            "-E" => self.stop_at(Stage::Preprocess),
            "-fsyntax-only" => self.stop_at(Stage::Check),
            "-c" => self.stop_at(Stage::Compile),
            "-r" => self.stop_at(Stage::Combine),
            "-shared" => self.stop_at(Stage::Bundle),
            "-M" | "-MM" => {
                self.stop_at(Stage::Preprocess);
                (self.dependencies.only, self.dependencies.omits_system) = (true, flag == "-MM");
            }
            "-MD" | "-MMD" => (self.dependencies.as_well, self.dependencies.omits_system) = (true, flag == "-MMD"),
            "-MP" => self.dependencies.phony = true,
            "-P" => self.omits_markers = true,
            "-dM" => self.lists_macros = true,
            "-v" => self.verbose = true,
            "--help" => self.answer = Some(include_str!("help.txt").trim_end().into()),
            "--version" => self.answer = Some(super::version()),
            "-dumpversion" | "-dumpfullversion" => self.answer = Some(env!("CARGO_PKG_VERSION").into()),
            "-dumpmachine" | "-print-multiarch" => self.answer = Some(super::TARGET.into()),
            "-S" => {
                return Err(Failure::Usage(
                    "`-S` is not supported: code is made for a whole program, and `poolc build --emit wat` shows it"
                        .into(),
                ));
            }
            "-O" => self.own.push("-O1".into()),
            _ if flag == "-w" || flag.starts_with("-O") => self.own.push(flag.into()),
            _ if flag.starts_with("-print-prog-name=") || flag.starts_with("-print-file-name=") => {
                self.answer = flag.split_once('=').map(|(_, name)| name.into());
            }
            _ if flag.starts_with("-Wl,") => self.linker_options(&flag.split(',').collect::<Vec<_>>()[1..]),
            _ if gcc::is_ignored(flag) || IGNORED.split(' ').any(|ignored| ignored == flag) => {}
            _ => return Err(Failure::Usage(format!("`{flag}` is not an option of `poolc cc`. See `poolc cc --help`"))),
        }
        Ok(())
    }
}
