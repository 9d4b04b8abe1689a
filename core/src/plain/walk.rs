//! Visits the parts of a plain program.

use super::layout::Scalar;
use super::{Callee, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Variable};

impl Program {
    /// `function` is the one that the variable is named in.
    pub fn type_of(&self, function: Option<FunctionId>, variable: Variable) -> Scalar {
        match variable {
            Variable::Local(local) => self.functions[function.expect("constants have no locals")].locals[local].ty,
            Variable::Global(global) => self.globals[global].ty,
        }
    }
}

/// Visits every statement, each before those inside it.
pub fn statements<'a>(body: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for statement in body {
        visit(statement);
        match &statement.kind {
            StmtKind::If { arms, otherwise } => {
                arms.iter().map(|(_, arm)| arm).chain([otherwise]).for_each(|arm| statements(arm, visit));
            }
            StmtKind::Loop { step, body, .. } => [body, step].into_iter().for_each(|part| statements(part, visit)),
            StmtKind::DoWhile { body, .. } | StmtKind::Switch { body, .. } | StmtKind::Frame(body) => {
                statements(body, visit)
            }
            _ => {}
        }
    }
}

impl Stmt {
    /// The expressions that belong to this statement itself.
    pub fn operands(&self) -> Vec<&Expr> {
        match &self.kind {
            StmtKind::Assign(_, only)
            | StmtKind::DoWhile { condition: only, .. }
            | StmtKind::Switch { value: only, .. } => vec![only],
            StmtKind::Loop { condition: optional, .. } | StmtKind::Return(optional) => optional.iter().collect(),
            StmtKind::Store { pointer, value } => vec![pointer, value],
            StmtKind::Call(call) => {
                let callee = if let Callee::Indirect(pointer) = &call.callee { Some(pointer) } else { None };
                callee
                    .into_iter()
                    .chain(&call.arguments)
                    .chain(call.rest.iter().flatten().map(|(value, _)| value))
                    .collect()
            }
            StmtKind::Builtin { arguments, .. } => arguments.iter().collect(),
            StmtKind::If { arms, .. } => arms.iter().map(|(condition, _)| condition).collect(),
            _ => Vec::new(),
        }
    }
}

impl Expr {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        use ExprKind::*;
        let operands = match &self.kind {
            Number(_) | Null | Variable(_) | Object(_) | Static(_) | Function(_) => [None; 3],
            Load(only)
            | Member { base: only, .. }
            | Offset { base: only, .. }
            | Unbound { base: only, .. }
            | Unary(_, only)
            | Convert(only)
            | ToInteger(only)
            | ToPointer(only) => [Some(only), None, None],
            Element { base: first, index: second, .. }
            | Advance { base: first, bytes: second }
            | Bound { base: first, bytes: second }
            | Binary(_, first, second)
            | Compare { left: first, right: second, .. }
            | Distance(first, second)
            | Logical(_, first, second) => [Some(first), Some(second), None],
            Conditional(condition, yes, no) => [Some(condition), Some(yes), Some(no)],
        };
        operands.into_iter().flatten().map(|operand| &**operand)
    }

    /// Visits this expression, then all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.operands().for_each(|operand| operand.walk(visit));
    }

    pub fn as_number(&self) -> Option<u64> {
        if let ExprKind::Number(bits) = self.kind { Some(bits) } else { None }
    }
}
