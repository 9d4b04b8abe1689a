//! SS2, for every operator, and SS13, for assignment.

use super::{bits, convert, needs_context};
use crate::check::items::Meaning;
use crate::check::tree::{Expr, ExprKind, Variable};
use crate::check::types::{Type, TypeId};
use crate::check::{Checker, Premise, Reported, Result};
use crate::pooled::ast::{self, ExprKind as Syntax};
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::source::Span;

const OPERAND: Premise = Premise("SS2", "the operand");
const ASSIGNED: Premise = Premise("SS13", "the assigned value");

fn is_comparison(expr: &ast::Expr) -> bool {
    matches!(expr.kind, Syntax::Binary(op, ..) if op.is_comparison())
}

/// Whether an operand must take its type from the sibling that follows it.
fn waits_for(operand: &ast::Expr, sibling: &ast::Expr) -> bool {
    needs_context(operand) && !matches!(sibling.kind, Syntax::Uninit)
}

fn type_hint(sibling: &Result<Expr>) -> Result<Option<TypeId>> {
    sibling.as_ref().map(|sibling| Some(sibling.ty)).map_err(|reported| *reported)
}

impl<'a> Checker<'a> {
    /// What is narrower than `int` becomes an `int`.
    pub(in crate::check) fn promote(&mut self, expr: Expr) -> Expr {
        match self.types.number(expr.ty) {
            Some(number) if number.size() < 4 => convert(expr, self.int()),
            _ => expr,
        }
    }

    /// An index or a count of bytes: an `int` or a `uint`.
    pub(super) fn word(&mut self, expr: Expr, premise: Premise) -> Result<Expr> {
        let expr = self.promote(expr);
        match self.types.number(expr.ty) {
            Some(Number::Int | Number::Uint) => Ok(expr),
            _ => Err(self.wrong(premise, expr.span, "int or uint", expr.ty, None)),
        }
    }

    fn arithmetic_operand(&mut self, operand: Expr, floats: bool) -> Result<Expr> {
        match self.types.number(operand.ty) {
            Some(number) if floats || !number.is_float() => Ok(self.promote(operand)),
            _ => Err(self.not_arithmetic(&operand, floats)),
        }
    }

    #[cold]
    fn not_arithmetic(&mut self, operand: &Expr, floats: bool) -> Reported {
        let hint = self.types.pointer(operand.ty).map(|_| {
            "read what it points to with `load`, index it with `(h, &p[i])`, or take its address with `cast p to int`"
        });
        self.wrong(OPERAND, operand.span, if floats { "a number" } else { "an integer" }, operand.ty, hint)
    }

    #[inline(never)]
    pub(super) fn ss2_unary(&mut self, op: UnaryOp, operand: &'a ast::Expr, span: Span) -> Result<Expr> {
        self.rule("SS2");
        let (ty, operand) = if op == UnaryOp::Not {
            (self.int(), self.condition(operand)?)
        } else {
            let operand = self.expr(operand, None)?;
            let operand = self.arithmetic_operand(operand, op == UnaryOp::Negate)?;
            (operand.ty, operand)
        };
        Ok(Expr { kind: ExprKind::Unary(op, Box::new(operand)), ty, span })
    }

    /// A chain such as `a + b - c` is walked in a loop from its first operand, so it takes no stack.
    #[inline(never)]
    pub(super) fn ss2_chain(&mut self, whole: &'a ast::Expr) -> Result<Expr> {
        let mut links = Vec::new();
        let mut first = whole;
        while let Syntax::Binary(_, left, right) | Syntax::Logical(_, left, right) = &first.kind {
            self.open_link(first.span, links.is_empty());
            links.push((first, &**right));
            first = left;
        }
        // In `Uninit == p`, the left operand takes its type from the right.
        let swapped = matches!(links.last(), Some((link, second)) if is_comparison(link) && waits_for(first, second));
        let mut left = (!swapped).then(|| self.operand(first, Ok(None), links.len() - 1));
        while let Some((link, right)) = links.pop() {
            let hint = left.as_ref().filter(|_| is_comparison(link)).map_or(Ok(None), type_hint);
            let right = self.operand(right, hint, links.len());
            let operand = left.unwrap_or_else(|| self.operand(first, type_hint(&right), links.len()));
            left = Some(self.close_link(links.is_empty(), |this| this.link(link, operand?, right?)));
        }
        left.expect("a chain has a link")
    }

    /// Checks an operand that lies this many links down. The hint fails if it comes from a sibling that did.
    fn operand(&mut self, expr: &'a ast::Expr, hint: Result<Option<TypeId>>, levels: usize) -> Result<Expr> {
        let hint = if needs_context(expr) { hint? } else { hint.unwrap_or(None) };
        self.descend(levels, expr.span, |this| this.expr(expr, hint))
    }

    /// Each link has a step in the derivation. `expr` opens and closes that of the outermost.
    fn open_link(&mut self, span: Span, is_outermost: bool) {
        if !is_outermost {
            self.open_step(span);
        }
        self.rule("SS2");
    }

    #[inline(never)]
    fn close_link(&mut self, is_outermost: bool, join: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let joined = join(self);
        if !is_outermost {
            self.close_step(joined.as_ref().ok().map(|joined| joined.ty));
        }
        joined
    }

    fn link(&mut self, link: &ast::Expr, left: Expr, right: Expr) -> Result<Expr> {
        match link.kind {
            Syntax::Binary(op, ..) => self.ss2_binary(op, left, right, link.span),
            Syntax::Logical(op, ..) => self.ss2_logical(op, left, right, link.span),
            _ => unreachable!("only these form a chain"),
        }
    }

    /// SS2: both operands have one type, after promotion.
    fn ss2_binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Result<Expr> {
        use BinaryOp::*;
        let is_loose = self.loose_pointer(left.ty).is_some();
        let is_pointer = matches!(self.types[left.ty], Type::Pointer(_) | Type::Function { .. });
        if is_loose && matches!(op, Add | Subtract) {
            return self.move_pointer(op, left, right, span);
        }
        let (left, right) = if is_pointer && matches!(op, Equal | NotEqual) || is_loose && op.is_comparison() {
            (left, right)
        } else {
            let floats = op.is_comparison() || matches!(op, Add | Subtract | Multiply | Divide);
            (self.arithmetic_operand(left, floats)?, self.arithmetic_operand(right, floats)?)
        };
        let left = self.adapt(left, right.ty);
        let right = if op.is_shift() {
            convert(right, left.ty)
        } else {
            self.require(right, left.ty, Premise("SS2", "the right operand"))?
        };
        let ty = if op.is_comparison() { self.int() } else { left.ty };
        Ok(Expr { kind: ExprKind::Binary(op, Box::new(left), Box::new(right)), ty, span })
    }

    /// A seq or tame pointer may go anywhere, because each access through it is checked.
    fn move_pointer(&mut self, op: BinaryOp, pointer: Expr, index: Expr, span: Span) -> Result<Expr> {
        let mut index = self.word(index, Premise("SS2", "the offset"))?;
        if op == BinaryOp::Subtract {
            index = Expr { ty: index.ty, span: index.span, kind: ExprKind::Unary(UnaryOp::Negate, Box::new(index)) };
        }
        let ty = pointer.ty;
        let stride = self.types.pointer(ty).map_or(1, |pointer| self.types.size(pointer.pointee));
        let kind = ExprKind::Element { pointer: Box::new(pointer), index: Box::new(index), stride, length: None };
        Ok(Expr { kind, ty, span })
    }

    fn ss2_logical(&mut self, op: LogicalOp, left: Expr, right: Expr, span: Span) -> Result<Expr> {
        let (left, right) = (self.as_condition(left).map(Box::new), self.as_condition(right).map(Box::new));
        Ok(Expr { kind: ExprKind::Logical(op, left?, right?), ty: self.int(), span })
    }

    /// A ladder such as `a ? x : b ? y : z` is walked in a loop too.
    #[inline(never)]
    pub(super) fn ss2_ladder(&mut self, whole: &'a ast::Expr, expected: Option<TypeId>) -> Result<Expr> {
        let mut rungs = Vec::new();
        let (mut last, mut hint) = (whole, Ok(expected));
        while let Syntax::Conditional(condition, then, otherwise) = &last.kind {
            self.open_link(last.span, rungs.is_empty());
            let condition = self.descend(rungs.len(), last.span, |this| this.condition(condition).map(Box::new));
            let early = (!waits_for(then, otherwise)).then(|| self.operand(then, hint, rungs.len()));
            hint = early.as_ref().map_or(hint, type_hint);
            rungs.push((condition, &**then, early, last.span));
            last = otherwise;
        }
        let mut rest = self.operand(last, hint, rungs.len() - 1);
        while let Some((condition, then, early, span)) = rungs.pop() {
            let then = early.unwrap_or_else(|| self.operand(then, type_hint(&rest), rungs.len()));
            rest = self
                .close_link(rungs.is_empty(), |this| this.ss2_conditional(condition?, [then?, rest?], expected, span));
        }
        rest
    }

    /// The arms of `?:` have one type. They are promoted only if they differ.
    fn ss2_conditional(
        &mut self,
        condition: Box<Expr>,
        arms: [Expr; 2],
        hint: Option<TypeId>,
        span: Span,
    ) -> Result<Expr> {
        let [then, otherwise] = if arms[0].ty == arms[1].ty { arms } else { arms.map(|arm| self.promote(arm)) };
        let then = self.adapt(then, otherwise.ty);
        let then = if let Some(hint) = hint { self.adapt(then, hint) } else { then };
        let ty = then.ty;
        if self.types[ty] == Type::Void {
            return Err(self.wrong(
                Premise("SS2", "this arm"),
                then.span,
                "a value",
                ty,
                Some("use an `if` statement"),
            ));
        }
        let otherwise = self.require(otherwise, ty, Premise("SS2", "the second arm"))?;
        Ok(Expr { kind: ExprKind::Conditional(condition, Box::new(then), Box::new(otherwise)), ty, span })
    }

    /// SS13: a variable takes a value of exactly its own type.
    #[inline(never)]
    pub(super) fn ss13_assign(
        &mut self,
        name: &'a ast::Name,
        op: Option<BinaryOp>,
        value: &'a ast::Expr,
        yields_old: bool,
        span: Span,
    ) -> Result<Expr> {
        self.rule("SS13");
        let (variable, ty) = match self.meaning(name)? {
            Meaning::Local(local) => (Some(Variable::Local(local)), self.body.local_type(local)),
            Meaning::Global(global) => (Some(Variable::Global(global)), self.output.globals[global].ty),
            Meaning::Handle(region) => (None, self.types.intern(Type::Handle(region))),
            _ => return Err(self.error("SS13", name.span, &format!("`{}` is not a variable", name.text), None)),
        };
        let value = match op {
            None => self.expect(value, ty, ASSIGNED)?,
            Some(op) => {
                let old = variable.map_or(bits(0, ty, span), |it| Expr { kind: ExprKind::Variable(it), ty, span });
                self.compound_value(old, op, value)?
            }
        };
        Ok(self.assignment(variable, value, yields_old, span))
    }

    /// A handle is never stored, since a type has only one.
    pub(in crate::check) fn assignment(&self, to: Option<Variable>, value: Expr, yields_old: bool, span: Span) -> Expr {
        match to {
            Some(variable) if self.is_scalar(value.ty) => {
                Expr { ty: value.ty, kind: ExprKind::Assign { variable, value: Box::new(value), yields_old }, span }
            }
            _ => value,
        }
    }

    /// The new value for `x op= e`. An `int` literal takes the type of `x`, and a narrow `x` wraps, so
    /// that `x++` works on every number.
    #[inline(never)]
    fn compound_value(&mut self, old: Expr, op: BinaryOp, value: &'a ast::Expr) -> Result<Expr> {
        let (ty, span) = (old.ty, old.span);
        let number = self.types.number(ty);
        let mut right = self.expr(value, None)?;
        if matches!(value.kind, Syntax::Number(Number::Int, _)) && number.is_some_and(|it| it.size() >= 4) {
            right = convert(right, ty);
        }
        let new = self.ss2_binary(op, old, right, span)?;
        if number.is_some() { Ok(convert(new, ty)) } else { self.require(new, ty, ASSIGNED) }
    }
}
