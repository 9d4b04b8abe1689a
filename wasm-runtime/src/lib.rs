//! Compiles programs with poolc and runs them under wasmtime.
//!
//! ```
//! use poolc::{Host, Options, Outcome, Source};
//!
//! let source = Source::new("echo.pool", "print(getchar());".as_bytes());
//! let module = poolc::compile(&[source], &Options::default()).expect("the program is well typed");
//!
//! let run = Host::new().stdin("A").fuel(1_000_000).run(&module)?;
//! assert_eq!(run.outcome, Outcome::Exit(0));
//! assert_eq!(run.stdout, b"65\n");
//! # Ok::<(), poolc::Diagnostic>(())
//! ```

#![warn(missing_docs)]

mod guest;
mod hooks;
mod host;
mod memory_limit;
mod outcome;
mod streams;
mod supervisor;

pub use host::Host;
pub use outcome::{Outcome, Run};
pub use poolc_core::{
    AliasAnalysis, Checks, Diagnostic, HeaderReader, Location, MacroOption, Module, Note, Options, Program,
    QualifierCheck, QualifierOptions, Severity, Source, Stats, check, check_qualifiers, explain,
};

#[cfg(doctest)]
#[doc = include_str!("../../docs/embedding.md")]
struct EmbeddingGuide;

/// The stack that [`compile`] gives the compiler. Only the pages that it touches take memory.
const COMPILER_STACK_BYTES: usize = 256 << 20;

/// Checks and compiles a program, on a thread with a large stack, so that the caller's may be small.
///
/// For warnings, call [`check`] and then [`Program::compile`] instead.
pub fn compile(sources: &[Source], options: &Options) -> Result<Module, Vec<Diagnostic>> {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(COMPILER_STACK_BYTES)
            .spawn_scoped(scope, || check(sources, options)?.compile(options).map_err(|error| vec![error]))
            .map_err(|error| vec![Diagnostic::new("io", &format!("cannot start the compiler's thread: {error}"))])?
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
