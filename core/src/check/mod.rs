//! The type checker. It and everything after it make up the trusted base.

pub mod tree;
pub mod types;

/// A program that passed the checker. Nothing outside this module can make or change one.
pub struct Checked(tree::Program);

impl std::ops::Deref for Checked {
    type Target = tree::Program;

    fn deref(&self) -> &tree::Program {
        &self.0
    }
}
