//! The poolc compiler: sources in; diagnostics, reports and WebAssembly out.
//!
//! The core does no I/O and has no clock or threads, so it runs in a browser as it does natively.

mod c;
mod check;
mod diagnostic;
mod dot;
mod emit;
mod explain;
mod fault;
mod graph;
mod ids;
mod infer;
mod input;
#[doc(hidden)]
pub mod inspect;
pub mod interpret;
mod lower;
mod module;
mod optimise;
mod options;
mod order;
mod plain;
mod points_to;
mod pooled;
mod program;
mod qualifiers;
mod runtime;
#[doc(hidden)]
pub mod separate;
mod source;
mod ssa;
mod stats;
mod text;

pub use diagnostic::{Diagnostic, Note, Severity};
pub use explain::{explain, explained_codes};
pub use input::Source;
pub use module::Module;
pub use options::{CheckKind, Checks, HeaderReader, MacroOption, Options};
pub use program::{Program, check};
pub use qualifiers::{AliasAnalysis, QualifierCheck, QualifierOptions, check_qualifiers};
pub use source::Location;
pub use stats::{CheckCount, Stats, UnknownCause};
