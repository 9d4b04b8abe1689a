//! The end-to-end tests, one module per topic. They are one binary because each would link wasmtime.

mod benchmark;
mod c_command_line;
mod c_diagnostics;
mod cases;
mod cc;
mod command_line;
mod confinement;
mod csmith;
mod diagnostics;
mod differential;
mod embedding;
mod exact;
mod fuzz;
mod guarantee;
mod host;
mod inference;
mod library;
mod limits;
mod manual;
mod math;
mod node;
mod normalise;
mod oracle;
mod qualifiers;
mod round_trip;
mod saved_files;
mod specifications;
mod trace;

use std::path::Path;

/// The command line, which Cargo builds before it runs these tests.
fn poolc() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_poolc-under-test"))
}
