//! Ties the null that a function hands back to the file that it found to be null.
//!
//! After `if (!file)`, `return NULL` means the same as `return file`, and only that form shows the caller a failed
//! open. So such a null is read from a hidden variable, which takes each file that a test shows to be null.

use super::expressions::is_null;
use super::functions::Builder;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::Type;
use crate::pooled::number::BinaryOp;
use crate::qualifiers::program::{BlockId, Exit, Op, Test, Var};
use crate::source::Span;

#[derive(Default)]
pub struct NullFiles {
    /// Whether the expression at hand is part of a result that can hold a file.
    pub is_in_result: bool,
    hidden: Option<Var>,
    /// The empty blocks that are reached when a file is null.
    failures: Vec<(BlockId, Var, Span)>,
}

impl<'a> Builder<'a, '_> {
    pub fn is_file(&self, ty: Type) -> bool {
        let record = self.types().pointee(ty).and_then(|target| self.types().record(target));
        record.is_some_and(|record| record.tag.as_deref() == Some("_IO_FILE"))
    }

    pub fn is_null_file(&self, expr: &Expr) -> bool {
        self.is_file(expr.ty) && is_null(expr)
    }

    pub fn null_file(&mut self, span: Span) -> Var {
        let hidden = self.null_files.hidden.unwrap_or_else(|| self.variable(true));
        self.null_files.hidden = Some(hidden);
        self.copy(hidden, span)
    }

    /// The value of a `return`.
    pub fn result_value(&mut self, value: &'a Expr) -> Var {
        self.null_files.is_in_result = self.is_file(value.ty) || self.is_aggregate(value.ty);
        let result = self.value(value);
        self.null_files.is_in_result = false;
        result
    }

    /// The file that a condition tests for null, and whether it is null where the condition holds.
    pub fn tested_file(&self, condition: &'a Expr) -> Option<(&'a Expr, bool)> {
        let tested = match &condition.kind {
            ExprKind::Binary(op @ (BinaryOp::Equal | BinaryOp::NotEqual), left, right)
                if is_null(left) || is_null(right) =>
            {
                (if is_null(left) { &**right } else { &**left }, *op == BinaryOp::Equal)
            }
            _ => (condition, false),
        };
        self.is_file(tested.0.ty).then_some(tested)
    }

    pub fn branch_on_file(&mut self, file: &'a Expr, null: BlockId, other: BlockId, next: BlockId) {
        let (value, failure, span) = (self.value(file), self.new_block(), file.span);
        let test = Test::Compare(BinaryOp::NotEqual, value, self.constant(0, span));
        self.leave(Exit::Branch { test, yes: other, no: failure, span }, failure);
        self.leave(Exit::Jump(vec![null]), next);
        self.null_files.failures.push((failure, value, span));
    }

    /// The copies join classes, so they are made only if the hidden variable is used.
    pub fn finish_null_files(&mut self) {
        let Some(to) = self.null_files.hidden else { return };
        let (entry, start) = (self.function.layout[0], (Op::Constant { to, value: 0 }, self.function.span));
        self.function.blocks[entry].steps.insert(0, start);
        for &(block, from, span) in &self.null_files.failures {
            self.function.blocks[block].steps.push((Op::Copy { to, from }, span));
        }
    }
}
