//! Expressions, in three uses: for a scalar value, for a record, and for their effects alone.

use cranelift_entity::EntityRef;

use super::body::Body;
use super::build::{self, INT, UINT};
use super::calls::Want;
use crate::c::tree::{self as c, ExprKind as C};
use crate::c::types::{Qualifiers, Type};
use crate::plain::layout::Scalar;
use crate::plain::{Builtin, Expr, ExprKind};
use crate::pooled::number::{LogicalOp, Number};

impl<'a> Body<'a, '_> {
    pub fn value(&mut self, expr: &'a c::Expr) -> Expr {
        let value = match &expr.kind {
            C::Load(place) => self.load(place),
            C::Address(place) | C::Decay(place) => {
                let address = self.address_value(place);
                self.within_field(address, place)
            }
            C::Convert(operand) => {
                let value = self.value(operand);
                let value = self.convert(value, expr.ty);
                self.as_container(value, operand.ty, expr.ty)
            }
            C::Unary(op, operand) => self.value(operand).unary(*op),
            C::Binary(_, left, right) | C::Advance { pointer: left, index: right, .. } | C::Difference(left, right) => {
                self.pair(expr, left, right)
            }
            C::Logical(op, left, right) => self.logical(*op, left, right),
            C::Conditional(condition, yes, no) => self.conditional(condition, yes, no),
            C::Comma(parts) => {
                let last = self.all_but_last(parts);
                return self.value(last);
            }
            C::Assign { target, value } => self.assign(target, value, true),
            C::Update { target, value, postfix } => self.update(target, value, *postfix, true),
            C::Call { .. } => self.call(expr, Want::Value),
            C::Statements { body, value } => self.statement_value(body, value.as_deref(), expr),
            C::Alloca(bytes) => {
                self.allocas += 1;
                self.alloca(bytes, expr)
            }
            C::VaArg(list) => self.next_argument(list, expr),
            _ => self.constant(expr),
        };
        self.bounded(value)
    }

    #[inline(never)]
    fn constant(&mut self, expr: &c::Expr) -> Expr {
        let (ty, span) = (self.scalar(expr.ty), expr.span);
        match expr.kind {
            C::Integer(bits) if ty == Scalar::Pointer => build::number(UINT, bits, span).convert(ty),
            C::Integer(bits) => build::number(ty, bits, span),
            C::Float(value) if ty.size() == 4 => build::number(ty, (value as f32).to_bits().into(), span),
            C::Float(value) => build::number(ty, value.to_bits(), span),
            C::Null => build::zero(ty, span),
            C::LabelAddress(label) => build::uint(label.index() as u32 + 1, span).convert(ty),
            C::VaStart => self.output.rest.map_or(build::zero(ty, span), |rest| self.read_local(rest, span)),
            _ => unreachable!("a place, or a part of an invalid unit, is used as a value"),
        }
    }

    pub fn convert(&self, value: Expr, to: Type) -> Expr {
        if self.types.is_bool(to) { value.truth() } else { value }.convert(self.scalar(to))
    }

    /// A value of which only the truth matters.
    pub fn condition(&mut self, mut expr: &'a c::Expr) -> Expr {
        while let C::Convert(operand) = &expr.kind
            && (self.types.is_bool(expr.ty) || self.types.is_bool(operand.ty))
        {
            expr = operand;
        }
        self.value(expr)
    }

    #[inline(never)]
    fn pair(&mut self, expr: &'a c::Expr, left: &'a c::Expr, right: &'a c::Expr) -> Expr {
        let left = self.value(left);
        let left = self.hold(left);
        let right = self.value(right);
        let left = self.release(left);
        self.combine(expr, left, right)
    }

    /// Applies the operator of `expr` to the values of its two operands.
    #[inline(never)]
    pub fn combine(&mut self, expr: &'a c::Expr, left: Expr, right: Expr) -> Expr {
        match &expr.kind {
            C::Binary(op, first, second) if left.ty == Scalar::Pointer => {
                self.compare(*op, [first, second], left, right)
            }
            C::Binary(op, ..) => left.binary(*op, right).spanning(expr.span),
            C::Advance { pointer, backwards, .. } => self.advance(pointer, left, right, *backwards, expr.span),
            C::Difference(pointer, _) => self.difference(pointer.ty, left, right, expr.span),
            _ => unreachable!("the expression has two operands"),
        }
    }

    #[inline(never)]
    fn logical(&mut self, op: LogicalOp, left: &'a c::Expr, right: &'a c::Expr) -> Expr {
        let (span, left) = (left.span, self.condition(left));
        match left.known_truth() {
            Some(truth) if truth == (op == LogicalOp::Or) => return left.truth(),
            Some(_) => return self.condition(right).truth(),
            None => {}
        }
        let (mut effects, right) = self.nested(|body| body.condition(right));
        if effects.is_empty() {
            return Expr { kind: ExprKind::Logical(op, left.into(), right.into()), ty: INT, span };
        }
        let result = self.temporary(if op == LogicalOp::And { "both" } else { "either" }, INT, span);
        self.set(&result, left.truth());
        effects.extend(self.nested(|body| body.set(&result, right.truth())).0);
        let undecided = if op == LogicalOp::And { result.clone() } else { result.clone().inverted() };
        self.branch(undecided, effects, Vec::new());
        result
    }

    #[inline(never)]
    fn conditional(&mut self, condition: &'a c::Expr, yes: &'a c::Expr, no: &'a c::Expr) -> Expr {
        let condition = self.condition(condition);
        if let Some(truth) = condition.known_truth() {
            return self.value(if truth { yes } else { no });
        }
        let (mut then, yes) = self.nested(|body| body.value(yes));
        let (mut otherwise, no) = self.nested(|body| body.value(no));
        let (ty, span) = (yes.ty, condition.span);
        if then.is_empty() && otherwise.is_empty() {
            return Expr { kind: ExprKind::Conditional(condition.into(), yes.into(), no.into()), ty, span };
        }
        let result = self.temporary("choice", ty, span);
        then.extend(self.nested(|body| body.set(&result, yes)).0);
        otherwise.extend(self.nested(|body| body.set(&result, no)).0);
        self.branch(condition, then, otherwise);
        result
    }

    /// Evaluates one of two expressions, in the given way.
    #[inline(never)]
    fn either(&mut self, condition: Expr, arms: [Option<&'a c::Expr>; 2], evaluate: &dyn Fn(&mut Self, &'a c::Expr)) {
        if let Some(truth) = condition.known_truth() {
            return arms[usize::from(!truth)].into_iter().for_each(|arm| evaluate(self, arm));
        }
        let [then, otherwise] = arms.map(|arm| self.nested(|body| arm.map(|arm| evaluate(body, arm))).0);
        self.branch(condition, then, otherwise);
    }

    fn all_but_last(&mut self, parts: &'a [c::Expr]) -> &'a c::Expr {
        let (last, others) = parts.split_last().expect("a comma has operands");
        others.iter().for_each(|part| self.effect(part));
        last
    }

    #[inline(never)]
    fn alloca(&mut self, bytes: &'a c::Expr, expr: &c::Expr) -> Expr {
        let bytes = self.value(bytes).convert(UINT);
        let result = self.temporary("memory", Scalar::Pointer, expr.span);
        self.builtin(Some(&result), Builtin::Alloca, vec![bytes], expr.span);
        result
    }

    /// `va_arg`. For a record it yields the address.
    #[inline(never)]
    fn next_argument(&mut self, list: &'a c::Expr, expr: &c::Expr) -> Expr {
        let place = self.place(list);
        let place = self.reusable(place);
        let current = self.read(place.clone(), list).convert(Scalar::List);
        let current = self.simple(current);
        let wanted = self.types.scalar(expr.ty).unwrap_or(Scalar::Pointer);
        let (builtin, ty) = match wanted {
            Scalar::Pointer => {
                let target = self.types.pointee(expr.ty).unwrap_or(expr.ty);
                (Builtin::VaPointer(self.program.catalogue.item(self.entity.unit, target)), wanted)
            }
            Scalar::Number(number) if number.is_float() => {
                (Builtin::Numeric("vadouble"), Scalar::Number(Number::Double))
            }
            _ => (Builtin::Numeric("vaint"), Scalar::Number(Number::Int64)),
        };
        let argument = self.temporary("argument", ty, expr.span);
        self.builtin(Some(&argument), builtin, vec![current.clone()], expr.span);
        self.builtin(Some(&current), Builtin::Numeric("vanext"), vec![current.clone()], expr.span);
        self.write(place, current, list, false);
        argument.convert(wanted)
    }

    /// A scalar's value, or a record's address.
    pub fn operand(&mut self, expr: &'a c::Expr) -> Expr {
        if self.types.scalar(expr.ty).is_some() { self.value(expr) } else { self.record(expr) }
    }

    /// The address of memory that holds the value. It may be the original, so it is to be copied at once.
    pub fn record(&mut self, expr: &'a c::Expr) -> Expr {
        match &expr.kind {
            C::Load(place) => self.address(place),
            C::Convert(operand) => self.record(operand),
            C::Comma(parts) => {
                let last = self.all_but_last(parts);
                self.record(last)
            }
            C::Assign { target, value } => self.assign_record(target, value),
            C::Call { .. } => self.call(expr, Want::Value),
            C::Statements { body, value } => self.statement_value(body, value.as_deref(), expr),
            C::VaArg(list) => self.next_argument(list, expr),
            C::Conditional(condition, yes, no) => {
                // A choice between the two addresses would merge their pools.
                let (condition, block) = (self.condition(condition), self.block(expr.ty));
                let result = self.temporary_object("choice", block, expr.span);
                self.either(condition, [Some(yes), Some(no)], &|body, arm| {
                    body.record_into(result.clone(), arm, arm.span)
                });
                result
            }
            _ => self.address(expr),
        }
    }

    pub fn effect(&mut self, expr: &'a c::Expr) {
        match &expr.kind {
            C::Convert(operand) => self.effect(operand),
            C::Comma(parts) => parts.iter().for_each(|part| self.effect(part)),
            C::Assign { target, value } if self.types.scalar(expr.ty).is_some() => {
                _ = self.assign(target, value, false)
            }
            C::Update { target, value, postfix } => _ = self.update(target, value, *postfix, false),
            C::Call { .. } => _ = self.call(expr, Want::Nothing),
            C::Statements { body, value } => {
                self.scope(body, |body, _| value.iter().for_each(|value| body.effect(value)))
            }
            C::Logical(op, left, right) => {
                let left = self.condition(left);
                let undecided = if *op == LogicalOp::And { left } else { left.inverted() };
                self.either(undecided, [Some(right), None], &Self::effect);
            }
            C::Conditional(condition, yes, no) => {
                let condition = self.condition(condition);
                self.either(condition, [Some(yes), Some(no)], &Self::effect);
            }
            C::Load(place) if place.ty.qualifiers.contains(Qualifiers::VOLATILE) && self.types.is_scalar(expr.ty) => {
                let value = self.value(expr);
                self.simple(value);
            }
            C::Load(place) => _ = self.place(place),
            _ if expr.is_place() => _ = self.place(expr),
            _ if self.types.is_void(expr.ty) => expr.for_each_operand(|operand| self.effect(operand)),
            _ => _ = self.operand(expr),
        }
    }
}
