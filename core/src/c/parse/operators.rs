//! The types of the operators on values (C17 6.5.3 to 6.5.15).

use super::Parser;
use super::errors::{invalid, type_error};
use crate::c::constant;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Basic, Type, Types};
use crate::pooled::number::{BinaryOp, LogicalOp, UnaryOp};
use crate::source::Span;

impl Parser {
    #[inline(never)]
    pub(super) fn prefix(&mut self, word: &str, operand: Expr, span: Span) -> Expr {
        match word {
            "&" => self.address_of(operand, span),
            "*" => self.dereference(operand, span),
            "++" | "--" => self.increment(word, operand, false, span),
            "__extension__" => operand,
            "__real__" => {
                self.unsupported(span, "complex numbers are");
                invalid(span)
            }
            "!" => {
                let operand = self.scalar(operand, "the operand of `!`");
                if self.is_invalid(&operand) {
                    return operand;
                }
                self.node(ExprKind::Unary(UnaryOp::Not, Box::new(operand)), Basic::Int.ty(), span)
            }
            _ => self.sign_or_complement(word, operand, span),
        }
    }

    fn sign_or_complement(&mut self, word: &str, operand: Expr, span: Span) -> Expr {
        let operand = self.value(operand);
        if word == "~" && !self.unit.types.is_integer(operand.ty) {
            return self.reject_operand(&operand, "`~` needs an integer");
        } else if self.unit.types.basic(operand.ty).is_none() {
            return self.reject_operand(&operand, &format!("`{word}` needs a number"));
        }
        let operand = self.promote(operand);
        let (op, ty) = (if word == "-" { UnaryOp::Negate } else { UnaryOp::Complement }, operand.ty);
        if word == "+" { Expr { span, ..operand } } else { self.node(ExprKind::Unary(op, Box::new(operand)), ty, span) }
    }

    pub(super) fn logical(&mut self, op: LogicalOp, left: Expr, right: Expr, span: Span) -> Expr {
        let what = if op == LogicalOp::And { "an operand of `&&`" } else { "an operand of `||`" };
        let (left, right) = (self.scalar(left, what), self.scalar(right, what));
        if self.is_invalid(&left) || self.is_invalid(&right) {
            return invalid(span);
        }
        self.node(ExprKind::Logical(op, Box::new(left), Box::new(right)), Basic::Int.ty(), span)
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        use BinaryOp::*;
        let (left, right) = (self.value(left), self.value(right));
        let types = &self.unit.types;
        let both = |test: fn(&Types, Type) -> bool| test(types, left.ty) && test(types, right.ty);
        let steps = |pointer: &Expr, index: &Expr| types.is_pointer(pointer.ty) && types.is_integer(index.ty);
        let takes_floats = op.is_comparison() || matches!(op, Add | Subtract | Multiply | Divide);
        match op {
            _ if types.is_invalid(left.ty) || types.is_invalid(right.ty) => invalid(span),
            _ if both(Types::is_integer) || takes_floats && both(|types, ty| types.basic(ty).is_some()) => {
                self.arithmetic(op, left, right, span)
            }
            Add | Subtract if steps(&left, &right) => self.advance_pointer(left, right, op == Subtract, span),
            Add if steps(&right, &left) => self.advance_pointer(right, left, false, span),
            Subtract if both(Types::is_pointer) => self.difference(left, right, span),
            _ if op.is_comparison() && (both(Types::is_pointer) || steps(&left, &right) || steps(&right, &left)) => {
                self.compare_pointers(op, left, right, span)
            }
            _ => {
                let message =
                    format!("`{}` cannot take {} and {}", op.symbol(), self.show(left.ty), self.show(right.ty));
                let mut problem = type_error(span, message);
                if op == Remainder && (types.is_float(left.ty) || types.is_float(right.ty)) {
                    problem = problem.hint("use `fmod`, from <math.h>");
                } else if op.is_comparison() && types.record(left.ty).is_some() {
                    problem = problem.hint("compare the members one by one");
                }
                self.reject(problem)
            }
        }
    }

    fn arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let (left_type, right_type) = (self.promoted_type(&left), self.promoted_type(&right));
        let ty = if op.is_shift() { left_type } else { self.unit.types.common(left_type, right_type) };
        let (left, right) = (self.convert(left, ty), self.convert(right, if op.is_shift() { right_type } else { ty }));
        let result = if op.is_comparison() { Basic::Int.ty() } else { ty };
        self.node(ExprKind::Binary(op, Box::new(left), Box::new(right)), result, span)
    }

    /// Reports it if the size of what the pointer points to is unknown.
    fn can_step(&mut self, pointer: &Expr) -> bool {
        let types = &self.unit.types;
        let item = types.pointee(pointer.ty).unwrap_or(Types::invalid());
        let can = types.is_complete(item) || types.is_void(item) || types.is_function(item);
        if !can {
            self.error(pointer.span, format!("this points to {}, whose size is unknown here", self.show(item)));
        }
        can
    }

    fn advance_pointer(&mut self, pointer: Expr, index: Expr, backwards: bool, span: Span) -> Expr {
        if !self.can_step(&pointer) {
            return invalid(span);
        }
        let (ty, index) = (pointer.ty, Box::new(self.promote(index)));
        self.node(ExprKind::Advance { pointer: Box::new(pointer), index, backwards }, ty, span)
    }

    fn targets(&self, left: &Expr, right: &Expr) -> Option<(Type, Type)> {
        self.unit.types.pointee(left.ty).zip(self.unit.types.pointee(right.ty))
    }

    fn difference(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        if !self.targets(&left, &right).is_some_and(|(left, right)| self.unit.types.compatible_unqualified(left, right))
        {
            let message =
                format!("`-` needs pointers to one type, not {} and {}", self.show(left.ty), self.show(right.ty));
            return self.reject(type_error(span, message));
        } else if !self.can_step(&left) {
            return invalid(span);
        }
        self.node(ExprKind::Difference(Box::new(left), Box::new(right)), Basic::Long.ty(), span)
    }

    fn compare_pointers(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let types = &self.unit.types;
        let targets = self.targets(&left, &right);
        let agree =
            targets.is_some_and(|(a, b)| types.is_void(a) || types.is_void(b) || types.compatible_unqualified(a, b));
        let ty = if types.is_pointer(left.ty) { left.ty } else { right.ty };
        if !agree && !self.is_null_constant(&left) && !self.is_null_constant(&right) {
            self.warn(span, format!("this compares {} with {}", self.show(left.ty), self.show(right.ty)));
        }
        let (left, right) =
            if targets.is_some() { (left, right) } else { (self.convert(left, ty), self.convert(right, ty)) };
        self.node(ExprKind::Binary(op, Box::new(left), Box::new(right)), Basic::Int.ty(), span)
    }

    /// `condition ? yes : no`
    pub(super) fn choose(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let span = condition.span.to(no.span);
        let (condition, yes, no) = (self.scalar(condition, "a condition"), self.value(yes), self.value(no));
        if [&condition, &yes, &no].into_iter().any(|part| self.is_invalid(part)) {
            return invalid(span);
        }
        let Some(ty) = self.type_of_choice(&yes, &no, span) else {
            let message =
                format!("the results of `?:` have the different types {} and {}", self.show(yes.ty), self.show(no.ty));
            return self.reject(type_error(span, message));
        };
        match constant::truth(&self.unit, &condition) {
            Some(truth) => self.cast(if truth { yes } else { no }, ty, span),
            None => {
                let (yes, no) = (self.convert(yes, ty), self.convert(no, ty));
                self.node(ExprKind::Conditional(Box::new(condition), Box::new(yes), Box::new(no)), ty, span)
            }
        }
    }

    /// `first ?: second`
    pub(super) fn choose_first(&mut self, first: Expr, second: Expr) -> Expr {
        let (first, mut steps) = (self.scalar(first, "a condition"), Vec::new());
        let first = self.promote(first);
        let first = if constant::truth(&self.unit, &first).is_some() { first } else { self.save(first, &mut steps) };
        let choice = self.choose(first.clone(), first, second);
        self.after(steps, choice)
    }

    fn type_of_choice(&mut self, yes: &Expr, no: &Expr, span: Span) -> Option<Type> {
        let types = &self.unit.types;
        let is_fit = |pointer: &Expr, other: &Expr| types.is_pointer(pointer.ty) && self.is_null_constant(other);
        let is_mixed = |pointer: &Expr, other: &Expr| types.is_pointer(pointer.ty) && types.is_integer(other.ty);
        let ty = match self.targets(yes, no) {
            None if types.basic(yes.ty).is_some() && types.basic(no.ty).is_some() => {
                return Some(types.common(self.promoted_type(yes), self.promoted_type(no)));
            }
            None if types.is_void(yes.ty) || types.is_void(no.ty) => return Some(Types::void()),
            _ if yes.ty.id == no.ty.id || is_fit(yes, no) => return Some(yes.ty),
            _ if is_fit(no, yes) => return Some(no.ty),
            None if is_mixed(yes, no) => yes.ty,
            None if is_mixed(no, yes) => no.ty,
            None => return None,
            Some((left, right)) => {
                let qualifiers = types.innermost(left).qualifiers | types.innermost(right).qualifiers;
                let (agree, has_void) =
                    (types.compatible_unqualified(left, right), types.is_void(left) || types.is_void(right));
                let target = if agree { self.unit.types.composite(left, right) } else { Types::void() };
                let target = self.unit.types.qualified(target, qualifiers);
                let pointer = self.unit.types.pointer_to(target);
                if agree || has_void {
                    return Some(pointer);
                }
                pointer
            }
        };
        self.warn(
            span,
            format!("the results of `?:` have the different types {} and {}", self.show(yes.ty), self.show(no.ty)),
        );
        Some(ty)
    }
}
