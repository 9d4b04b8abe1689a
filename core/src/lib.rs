//! The poolc compiler: sources in; diagnostics, reports and WebAssembly out.
//!
//! The core does no I/O and has no clock or threads, so it runs in a browser as it does natively.

mod check;
mod diagnostic;
mod explain;
mod fault;
pub mod interpret;
mod options;
mod pooled;
mod program;
mod source;
mod stats;

pub use diagnostic::{Diagnostic, Severity};
pub use explain::{explain, explained_codes};
pub use options::{CheckKind, Checks, Options};
pub use program::{Program, Source, check};
pub use source::Location;
pub use stats::{CheckCount, Stats};
