//! Assignments. As in clang, a scalar's right side is evaluated before its left, and a record's after.

use super::body::Body;
use super::build;
use super::calls::Want;
use super::layouts::Block;
use super::places::Place;
use crate::c::tree::{self as c, ExprKind as C};
use crate::plain::{Builtin, Expr, ExprKind};
use crate::source::Span;

impl<'a> Body<'a, '_> {
    /// If it is `wanted`, the result is the assignment's value.
    #[inline(never)]
    pub fn assign(&mut self, target: &'a c::Expr, value: &'a c::Expr, wanted: bool) -> Expr {
        if matches!(target.without_round_trips().kind, C::Local(_) | C::Symbol(_))
            && let Place::Variable(variable) = self.place(target)
        {
            self.assign_variable(&variable, value);
            return variable;
        }
        let value = self.value(value);
        let value = self.hold(value);
        let place = self.place(target);
        let value = self.release(value);
        self.write(place, value, target, wanted)
    }

    /// A call's result goes straight to the variable.
    pub fn assign_variable(&mut self, variable: &Expr, mut value: &'a c::Expr) {
        while let C::Convert(operand) = &value.kind
            && self.types.scalar(operand.ty) == Some(variable.ty)
            && !self.types.is_bool(value.ty)
            && self.container_size(operand.ty, value.ty).is_none()
        {
            value = operand;
        }
        let value =
            if let C::Call { .. } = value.kind { self.call(value, Want::In(variable)) } else { self.value(value) };
        self.set(variable, value);
    }

    #[inline(never)]
    pub fn update(&mut self, target: &'a c::Expr, value: &'a c::Expr, postfix: bool, wanted: bool) -> Expr {
        // The operations on the way from the previous value to the new one, innermost first.
        let mut steps: Vec<&c::Expr> = std::iter::successors(Some(value), |step| operands(step).0).collect();
        steps.pop();
        steps.reverse();
        let mut rights = Vec::new();
        for right in steps.iter().filter_map(|step| operands(step).1) {
            let right = self.value(right);
            rights.push(self.hold(right));
        }
        let place = self.place(target);
        let place = self.reusable(place);
        let mut rights = self.release_all(rights).into_iter();

        let mut value = self.read(place.clone(), target);
        let previous = (postfix && wanted).then(|| self.save(value.clone()));
        value = previous.clone().unwrap_or(value);
        for step in steps {
            value = self.bounded(value);
            value = match step.kind {
                C::Convert(_) => self.convert(value, step.ty),
                C::Unary(op, _) => value.unary(op),
                _ => self.combine(step, value, rights.next().expect("each other step has a right operand")),
            };
        }
        let value = self.bounded(value);
        let current = self.write(place, value, target, wanted && !postfix);
        previous.unwrap_or(current)
    }

    /// Yields the target's address.
    #[inline(never)]
    pub fn assign_record(&mut self, target: &'a c::Expr, value: &'a c::Expr) -> Expr {
        let address = self.address(target);
        if let ExprKind::Object(_) = address.kind {
            self.record_into(address.clone(), value, target.span);
            return address;
        }
        let address = self.reusable_address(address);
        let address = self.hold(address);
        let source = self.record(value);
        let (address, block) = (self.release(address), self.block(target.ty));
        self.copy(address.clone(), source, block, target.span);
        address
    }

    /// Nothing changes the value of `address`, which is valid. A callee writes its result last, so it
    /// can be given the final place.
    pub fn record_into(&mut self, address: Expr, value: &'a c::Expr, span: Span) {
        let source = match value.kind {
            C::Call { .. } if address.is_leaf() => self.call(value, Want::In(&address)),
            _ => self.record(value),
        };
        let is_there = match (&address.kind, &source.kind) {
            (ExprKind::Object(target), ExprKind::Object(source)) => target == source,
            (ExprKind::Variable(target), ExprKind::Variable(source)) => target == source,
            _ => false,
        };
        if !is_there {
            let block = self.block(value.ty);
            self.copy(address, source, block, span);
        }
    }

    pub fn copy(&mut self, to: Expr, from: Expr, Block { item, bytes }: Block, span: Span) {
        if bytes > 0 {
            self.builtin(None, Builtin::Copy(Some(item), Some(item)), vec![to, from, build::uint(bytes, span)], span);
        }
    }
}

fn operands(step: &c::Expr) -> (Option<&c::Expr>, Option<&c::Expr>) {
    match &step.kind {
        C::Convert(only) | C::Unary(_, only) => (Some(only), None),
        C::Binary(_, left, right) | C::Advance { pointer: left, index: right, .. } | C::Difference(left, right) => {
            (Some(left), Some(right))
        }
        _ => (None, None),
    }
}
