//! The command line. Each subcommand has a file, with its arguments and a `run` that yields the exit status.

mod build;
mod check;
mod explain;
mod files;
mod gcc;
mod messages;
mod options;
mod run;
mod trace;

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
}

impl CommandLine {
    /// Exits if the process's arguments are malformed.
    pub fn read() -> Self {
        Self::parse_from(gcc::simplify(std::env::args_os()))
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
        };
        result.unwrap_or_else(|failure: Failure| failure.report(messages))
    }
}
