//! The pooled language as text and as a syntax tree.

pub mod ast;
pub mod number;
pub mod wasi;
