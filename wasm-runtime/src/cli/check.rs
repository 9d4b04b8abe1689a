//! `poolc check`

use clap::Args;

use super::files;
use super::messages::{Failure, MessageFormat};
use super::options::CompileOptions;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    program: CompileOptions,

    /// Print the typing rules that were applied, on stdout
    #[arg(long)]
    derivation: bool,
}

pub fn run(arguments: &Arguments, messages: MessageFormat) -> Result<u8, Failure> {
    // Qualifiers alone need no whole program, and no pools.
    if arguments.program.qualifiers.are_chosen() && !arguments.derivation && !arguments.program.stats {
        arguments.program.check_qualifiers(&arguments.program.sources(messages)?, messages)?;
        return Ok(0);
    }
    let program = arguments.program.check(messages)?;
    arguments.program.print_stats(program.stats(), messages);
    if arguments.derivation {
        files::write_stdout(program.derivation().as_bytes())?;
    }
    Ok(0)
}
