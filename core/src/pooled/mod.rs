//! The pooled language as text and as a syntax tree.

pub mod ast;
mod lexer;
mod literal;
pub mod number;
mod parser;
mod precedence;
mod printer;
pub mod wasi;
mod words;

pub use parser::parse;
pub use printer::{print, print_with_origins};
pub use words::is_reserved;

/// How deeply blocks, parentheses, prefix operators and types may nest.
pub const MAX_NESTING: usize = 256;

/// How tall the tree of one expression may be. Each operator of a chain adds a level.
pub const MAX_HEIGHT: usize = 1000;

/// How many errors one run reports.
pub const MAX_PROBLEMS: usize = 50;
