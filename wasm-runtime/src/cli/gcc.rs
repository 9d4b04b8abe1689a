//! The options that poolc takes as gcc does, so that an existing command line works as it is.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use poolc::MacroOption;

/// Options that have no effect: whole, by how they begin, and with a value that may be the next argument.
const IGNORED: &[&str] = &["-m32", "-pipe", "-pthread", "-static"];
const IGNORED_PREFIXES: &[&str] = &["-f", "-g", "-l", "-L", "-march=", "-mtune=", "-pedantic", "-std=", "--std=", "-W"];
const IGNORED_WITH_VALUE: &[&str] = &["-l", "-L"];

pub fn is_ignored(flag: &str) -> bool {
    IGNORED.contains(&flag) || IGNORED_PREFIXES.iter().any(|prefix| flag.starts_with(prefix))
}

/// Takes out the spellings that the argument parser has no way to describe. What follows `--` is the program's.
pub fn simplify(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments = arguments.into_iter();
    let mut kept = Vec::from_iter(arguments.next());
    while let Some(argument) = arguments.next() {
        match argument.to_str().unwrap_or_default() {
            "--" => kept.extend([argument].into_iter().chain(&mut arguments)),
            "-O" => kept.push("-O1".into()),
            // As in gcc, this hides what ISO C lacks, so that a program may have its own `getline`.
            flag if flag == "-ansi" || flag.trim_start_matches('-').starts_with("std=c") => {
                kept.push("-D__STRICT_ANSI__".into())
            }
            flag if IGNORED_WITH_VALUE.contains(&flag) => _ = arguments.next(),
            flag if is_ignored(flag) => {}
            _ => kept.push(argument),
        }
    }
    kept
}

/// `-D` and `-U`, in the order in which they were given.
#[derive(Clone)]
pub struct Macros(pub Vec<MacroOption>);

impl Args for Macros {
    fn augment_args(command: Command) -> Command {
        let option = |name, short| Arg::new(name).short(short).action(ArgAction::Append);
        command
            .arg(option("define", 'D').value_name("NAME[=VALUE]").help("Define a macro for C files"))
            .arg(option("undefine", 'U').value_name("NAME").help("Undefine a macro for C files"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Macros {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |name, option: fn(String) -> MacroOption| {
            let values = matches.get_many::<String>(name).into_iter().flatten().cloned().map(option);
            matches.indices_of(name).into_iter().flatten().zip(values)
        };
        let mut all: Vec<_> =
            given("define", MacroOption::Define).chain(given("undefine", MacroOption::Undefine)).collect();
        all.sort_by_key(|&(position, _)| position);
        Ok(Macros(all.into_iter().map(|(_, option)| option).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
