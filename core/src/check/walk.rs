//! Visits every expression of a checked statement, each before its operands.

use super::tree::{Callee, Expr, ExprKind, Stmt, StmtKind};

impl Stmt {
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        match &self.kind {
            StmtKind::Expr(expr)
            | StmtKind::Free { pointer: expr }
            | StmtKind::Branch { condition: expr, .. }
            | StmtKind::Switch { value: expr, .. }
            | StmtKind::Return(Some(expr)) => expr.walk(visit),
            StmtKind::Store { value, pointer } => [value, pointer].into_iter().for_each(|expr| expr.walk(visit)),
            StmtKind::Enter(_)
            | StmtKind::Leave(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Return(None) => {}
        }
    }
}

impl Expr {
    fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        use ExprKind::*;
        visit(self);
        match &self.kind {
            Constant(_) | Variable(_) | SetJump { .. } => {}
            Assign { value: only, .. }
            | Unary(_, only)
            | Convert(only)
            | Narrow(only)
            | IntToPointer(only)
            | IntToFunction(only)
            | Load(only)
            | Alloc(only)
            | Field { pointer: only, .. } => only.walk(visit),
            Sequence(first, second)
            | Binary(_, first, second)
            | Logical(_, first, second)
            | Index { pointer: first, index: second }
            | Element { pointer: first, index: second, .. } => {
                [first, second].into_iter().for_each(|expr| expr.walk(visit))
            }
            Conditional(condition, yes, no) => [condition, yes, no].into_iter().for_each(|expr| expr.walk(visit)),
            Call(call) => {
                if let Callee::Indirect(pointer) = &call.callee {
                    pointer.walk(visit);
                }
                call.arguments.iter().chain(call.rest.iter().flatten()).for_each(|expr| expr.walk(visit));
            }
            Intrinsic(_, arguments) => arguments.iter().for_each(|expr| expr.walk(visit)),
        }
    }
}
