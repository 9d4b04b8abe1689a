//! Lowers expressions, as values and as conditions.

use super::Unit;
use super::exact::classes::variadic_pointer;
use super::function::{Lowering, variable};
use crate::check::tree::{Constant, Expr, ExprKind, Variable};
use crate::check::types::TypeId;
use crate::pooled::number::{LogicalOp, UnaryOp};
use crate::ssa::{Binary, BlockId, Op, Ty, Value};

impl Lowering<'_, '_> {
    pub fn expression(&mut self, expr: &Expr) -> Value {
        let ty = self.value_type(expr.ty);
        match &expr.kind {
            ExprKind::Constant(constant) => {
                let value = self.code.constant(ty, self.link.memory.bits(*constant));
                self.tagged_constant(value, *constant, expr.ty)
            }
            ExprKind::Variable(variable) => self.read(*variable, ty),
            ExprKind::Assign { variable, value, yields_old } => {
                let old = yields_old.then(|| self.read(*variable, ty));
                let new = self.expression(value);
                self.write(*variable, new);
                old.unwrap_or(new)
            }
            ExprKind::Sequence(first, second) => {
                self.expression(first);
                self.expression(second)
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right, expr.span),
            ExprKind::Logical(..) => self.choose(expr, expr.ty, |this, truth| this.code.word(truth.into())),
            ExprKind::Conditional(condition, yes, no) => self.conditional(condition, yes, no, expr.ty),
            ExprKind::Convert(_)
                if !self.planes(expr.ty).is_empty()
                    && let Some(list) = variadic_pointer(expr) =>
            {
                self.variadic_pointer(list, expr)
            }
            ExprKind::Convert(operand) => {
                let value = self.expression(operand);
                // A load can extend its bytes either way.
                if let (ExprKind::Load(_), Some(to)) = (&operand.kind, self.types.number(expr.ty))
                    && let Op::Load(from, _) = &mut self.code.function.values[value].op
                    && from.size() == to.size()
                    && to.size() < 4
                {
                    *from = to;
                    return value;
                }
                let value = self.convert(value, operand.ty, expr.ty);
                self.tagged_by_address(value, operand, expr.ty)
            }
            ExprKind::Narrow(pointer) => self.narrow(pointer, expr),
            ExprKind::IntToPointer(integer) => self.int_to_pointer(integer, expr),
            ExprKind::IntToFunction(integer) => self.int_to_function(integer, expr),
            ExprKind::Load(pointer) => self.load(pointer, expr),
            ExprKind::Alloc(count) => self.pool_alloc(count, expr),
            ExprKind::Index { pointer, index } => self.index(pointer, index, expr),
            ExprKind::Field { .. } | ExprKind::Element { .. } => self.address(expr).value,
            ExprKind::Call(call) => self.call(call, expr),
            ExprKind::SetJump { target, value } => self.set_jump(*target, *value),
            ExprKind::Intrinsic(intrinsic, arguments) => self.intrinsic(*intrinsic, arguments, expr),
        }
    }

    pub fn expressions(&mut self, exprs: &[Expr]) -> Vec<Value> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    fn read(&mut self, source: Variable, ty: Ty) -> Value {
        match source {
            Variable::Local(local) => self.get(variable(local)),
            Variable::Global(_) if ty == Ty::Void => self.nothing(),
            Variable::Global(global) => {
                let value = self.code.add(Op::GlobalGet(self.link.global(self.unit, global)), ty, &[]);
                let tags = self.tag_globals(global);
                self.tagged_from(value, &tags)
            }
        }
    }

    fn write(&mut self, target: Variable, value: Value) {
        match target {
            Variable::Local(local) => self.set(variable(local), value),
            Variable::Global(_) if self.code.ty(value) == Ty::Void => {}
            Variable::Global(global) => {
                self.code.set_global(self.link.global(self.unit, global), value);
                let tags = self.tag_globals(global);
                self.put_tags(value, &tags);
            }
        }
    }

    fn conditional(&mut self, condition: &Expr, yes: &Expr, no: &Expr, ty: TypeId) -> Value {
        let is_ready = |arm: &Expr| matches!(arm.kind, ExprKind::Constant(_) | ExprKind::Variable(_));
        if self.value_type(ty) != Ty::Void && self.planes(ty).is_empty() && is_ready(yes) && is_ready(no) {
            let (condition, yes, no) = (self.truth(condition), self.expression(yes), self.expression(no));
            return self.code.select(condition, yes, no);
        }
        self.choose(condition, ty, |this, truth| this.expression(if truth { yes } else { no }))
    }

    /// The value that `arm` makes for the way that the condition goes.
    fn choose(&mut self, condition: &Expr, ty: TypeId, mut arm: impl FnMut(&mut Self, bool) -> Value) -> Value {
        let (yes, no, after, result) = (self.code.block(), self.code.block(), self.code.block(), self.temporary(ty));
        self.branch(condition, yes, no);
        for (block, truth) in [(yes, true), (no, false)] {
            self.code.current = block;
            let value = arm(self, truth);
            self.set(result, value);
            self.code.jump(after);
        }
        self.code.current = after;
        self.get(result)
    }

    /// A 32-bit value that is 0 exactly when the condition is false.
    fn truth(&mut self, condition: &Expr) -> Value {
        let value = self.expression(condition);
        if self.code.ty(value).machine() == Ty::I32 { value } else { self.code.with(Binary::Ne, value, 0u32) }
    }

    pub fn branch(&mut self, condition: &Expr, yes: BlockId, no: BlockId) {
        match &condition.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.branch(operand, no, yes),
            // The runtime's switches rule code out even at -O0.
            ExprKind::Constant(Constant::Bits(bits @ (0 | 1))) if self.unit == Unit::Runtime => {
                self.code.jump(if *bits == 1 { yes } else { no })
            }
            ExprKind::Logical(op, left, right) => {
                let undecided = self.code.block();
                match op {
                    LogicalOp::And => self.branch(left, undecided, no),
                    LogicalOp::Or => self.branch(left, yes, undecided),
                }
                self.code.current = undecided;
                self.branch(right, yes, no);
            }
            _ => {
                let truth = self.truth(condition);
                self.code.branch(truth, yes, no);
            }
        }
    }
}
