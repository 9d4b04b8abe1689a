//! The C front end: source files in, one linked program of [plain C](crate::plain) out.

pub mod token;
pub mod tree;
pub mod types;
