//! The command line. Each subcommand has a file, with its arguments and a `run` that yields the exit status.

mod build;
mod cc;
mod check;
mod explain;
mod files;
mod gcc;
mod link;
mod messages;
mod mistakes;
mod object_file;
mod options;
mod qualifiers;
mod run;
mod trace;
mod world;

use clap::{Parser, Subcommand};

use messages::{Failure, MessageFormat};

/// Memory-safe C for WebAssembly
#[derive(Parser)]
#[command(name = "poolc", bin_name = "poolc", version, args_override_self = true)]
pub struct CommandLine {
    #[command(subcommand)]
    command: Command,

    /// How errors, faults and statistics are printed on stderr
    #[arg(long, global = true, value_enum, value_name = "FORMAT", default_value_t, display_order = 100)]
    message_format: MessageFormat,
}

#[derive(Subcommand)]
enum Command {
    /// Compile a program and run it, or run a WASI .wasm command
    Run(run::Arguments),
    /// Compile a program to a WebAssembly module
    Build(build::Arguments),
    /// Check a program's types
    Check(check::Arguments),
    /// Run a program on the reference interpreter, and print each step on stderr
    Trace(trace::Arguments),
    /// Describe an error code or a kind of fault
    Explain(explain::Arguments),
    /// Compile and link as gcc does, for make and CMake
    Cc(cc::Arguments),
}

impl CommandLine {
    /// Exits if the process's arguments are malformed.
    pub fn read() -> Self {
        let arguments: Vec<_> = std::env::args_os().collect();
        // `cc` reads its own arguments, and with them the one option that may come before it.
        let before = match arguments.get(1).and_then(|first| first.to_str()) {
            Some("--message-format") => 3,
            Some(first) if first.starts_with("--message-format=") => 2,
            _ => 1,
        };
        if arguments.get(before).is_none_or(|command| command != "cc") {
            return Self::parse_from(gcc::simplify(arguments));
        }
        let words = [&arguments[1..before], &arguments[before + 1..]].concat();
        CommandLine { command: Command::Cc(cc::Arguments { words }), message_format: MessageFormat::default() }
    }

    /// Yields the exit status.
    pub fn run(&self) -> u8 {
        let messages = self.message_format;
        let result = match &self.command {
            Command::Run(arguments) => run::run(arguments, messages),
            Command::Build(arguments) => build::run(arguments, messages),
            Command::Check(arguments) => check::run(arguments, messages),
            Command::Trace(arguments) => trace::run(arguments, messages),
            Command::Explain(arguments) => explain::run(arguments),
            Command::Cc(arguments) => Ok(cc::run(arguments, messages)),
        };
        result.unwrap_or_else(|failure: Failure| failure.report(messages))
    }
}
