//! What poolc's end-to-end tests and benchmarks are made of. The tests themselves are in `tests/suite`.

pub mod audit;
pub mod cases;
pub mod csmith;
pub mod differential;
pub mod fuzz;
pub mod generate;
pub mod injected;
pub mod large;
pub mod matrix;
pub mod process;
pub mod sandbox;

use std::path::Path;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this package is a member of the workspace")
}
