//! The C front end: source files in, one linked program of [plain C](crate::plain) out.

pub mod constant;
pub mod library;
pub mod literal;
pub mod parse;
pub mod preprocess;
pub mod token;
pub mod tree;
pub mod types;
