//! `poolc run`

use clap::Args;
use poolc::Host;

use super::messages::{Failure, MessageFormat};
use super::options::{CompileOptions, RunOptions};
use super::{files, mistakes};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    program: CompileOptions,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments, messages: MessageFormat) -> Result<u8, Failure> {
    let host = host(arguments);
    let run = match arguments.program.files.as_slice() {
        [file] if files::is_wasm(file) => {
            if arguments.program.chooses_checks() {
                messages.diagnostics(&arguments.program.shown(&[mistakes::checks_on_a_module(file)]));
            }
            host.run_wasm(&files::read(file)?)?
        }
        _ => host.run(&arguments.program.compile(messages)?)?,
    };
    Ok(messages.outcome(&run.outcome))
}

fn host(Arguments { program, run }: &Arguments) -> Host {
    let mut host = Host::new().inherit_stdin().inherit_stdout().inherit_stderr().args(run.arguments(program));
    for path in &run.directories {
        host = host.dir(path, path);
    }
    for (name, value) in &run.environment {
        host = host.env(name, value);
    }
    if let Some(time) = run.timeout {
        host = host.timeout(time);
    }
    if let Some(fuel) = run.fuel {
        host = host.fuel(fuel);
    }
    if let Some(bytes) = run.max_memory_bytes {
        host = host.max_memory(bytes);
    }
    host
}
