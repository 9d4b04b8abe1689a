//! `poolc build`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::files;
use super::messages::{Failure, MessageFormat};
use super::options::{CompileOptions, LibraryOptions};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    program: CompileOptions,

    /// Where to write, or - for stdout [default: NAME.wasm for a module, stdout for text]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// What to write
    #[arg(long, value_enum, value_name = "FORM", default_value = "wasm")]
    emit: Emit,

    #[command(flatten)]
    library: LibraryOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Emit {
    /// A WASI preview 1 command
    Wasm,
    /// The same module, as text
    Wat,
    /// The program, in the pooled language
    Pool,
    /// The points-to graph, for Graphviz
    Dot,
}

pub fn run(Arguments { program, output, emit, library }: &Arguments, messages: MessageFormat) -> Result<u8, Failure> {
    let program = &program.exporting(library.exports());
    let bytes = match emit {
        Emit::Wasm => program.compile(messages)?.wasm().to_vec(),
        Emit::Wat => program.compile(messages)?.to_wat().into_bytes(),
        Emit::Pool | Emit::Dot => {
            let checked = program.check(messages)?;
            program.print_stats(checked.stats(), messages);
            if matches!(emit, Emit::Dot) { checked.to_dot() } else { checked.to_pool_text() }.into_bytes()
        }
    };
    match (output, emit) {
        (Some(path), _) if path != Path::new("-") => files::write(path, &bytes)?,
        (None, Emit::Wasm) => files::write(&default_output(&program.files[0]), &bytes)?,
        _ => files::write_stdout(&bytes)?,
    }
    Ok(0)
}

/// `src/tree.pool` gives `tree.wasm`, in the current directory.
fn default_output(input: &Path) -> PathBuf {
    Path::new(input.file_name().unwrap_or_default()).with_extension("wasm")
}
