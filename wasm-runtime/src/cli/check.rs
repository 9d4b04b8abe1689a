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
    let program = arguments.program.check(messages)?;
    arguments.program.print_stats(program.stats(), messages);
    if arguments.derivation {
        files::write_stdout(program.derivation().as_bytes())?;
    }
    Ok(0)
}
