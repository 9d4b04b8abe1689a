//! Expressions become steps that leave a value in a variable.

use super::Entity;
use super::annotations::Target;
use super::calls::named_callee;
use super::functions::{Builder, Place};
use crate::c::tree::{Claim, Expr, ExprKind};
use crate::c::types::{Qualifiers, Type};
use crate::pooled::number::{BinaryOp, Number, UnaryOp};
use crate::qualifiers::program::{Exit, Op, Role, SHORT_TEXT, Var};
use crate::source::Span;

/// An expression without the casts around it.
pub fn uncast(mut expr: &Expr) -> &Expr {
    while let ExprKind::Convert(operand) = &expr.kind {
        expr = operand;
    }
    expr
}

pub fn is_null(expr: &Expr) -> bool {
    matches!(uncast(expr).kind, ExprKind::Null | ExprKind::Integer(0))
}

impl<'a> Builder<'a, '_> {
    pub fn value(&mut self, expr: &'a Expr) -> Var {
        use ExprKind::*;
        let (ty, span, is_pointer) = (expr.ty, expr.span, self.can_hold_pointer(expr.ty));
        match &expr.kind {
            _ if self.null_files.is_in_result && self.is_null_file(expr) => self.null_file(span),
            Integer(bits) if *bits < 1 << 31 || *bits as i32 as u64 == *bits || self.types().size(ty) == Some(4) => {
                self.constant(*bits as i32, span)
            }
            Null => self.constant(0, span),
            Integer(_) | Float(_) | LabelAddress(_) | Invalid => self.define(false, span, |to| Op::Unknown { to }),
            Load(operand) => {
                let place = self.place(operand);
                if let (Place::Memory(pointer), true) = (place, operand.ty.qualifiers.contains(Qualifiers::VOLATILE)) {
                    self.emit(Op::Unstable { pointer }, span);
                }
                self.read(place, ty, span)
            }
            Local(_) | Symbol(_) | String(_) | Deref(_) | Member { .. } | Compound(..) => {
                let place = self.place(expr);
                self.read(place, ty, span)
            }
            Address(place) | Decay(place) => self.address(place),
            Convert(operand) if self.types().is_bool(ty) && !self.types().is_bool(operand.ty) => self.truth(expr),
            Convert(operand) => self.conversion(operand, ty, span),
            Unary(UnaryOp::Not, _) | Logical(..) | Binary(BinaryOp::Equal | BinaryOp::NotEqual, ..) => self.truth(expr),
            Unary(_, operand) => {
                let operand = self.value(operand);
                self.define(false, span, |to| Op::Combine { to, from: [operand; 2], operator: None })
            }
            Binary(op, left, right) if !op.is_comparison() => {
                let from = [self.value(left), self.value(right)];
                let keeps_pointer =
                    matches!(op, BinaryOp::Add | BinaryOp::Subtract | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor);
                self.define(is_pointer && keeps_pointer, span, |to| Op::Combine { to, from, operator: Some(*op) })
            }
            Binary(_, left, right) | Difference(left, right) => {
                self.value(left);
                self.value(right);
                self.define(false, span, |to| Op::Unknown { to })
            }
            Advance { pointer, index, backwards } => {
                let (base, index) = (self.value(pointer), self.value(index));
                let bytes = self.types().pointee(ty).map_or(1, |item| self.types().size_factors(item).0) as i32;
                let item_bytes = if *backwards { bytes.wrapping_neg() } else { bytes };
                self.define(true, span, |to| Op::Advance { to, base, index, item_bytes })
            }
            Conditional(condition, yes, no) => self
                .choose(condition, is_pointer, span, |builder, is_true| builder.value(if is_true { yes } else { no })),
            Comma(parts) => parts.iter().map(|part| self.value(part)).last().expect("it has two parts or more"),
            Assign { target, value } => {
                let is_handed_back = matches!(target.kind, Deref(_)) && self.is_null_file(value);
                let value = if is_handed_back { self.null_file(span) } else { self.value(value) };
                let place = self.place(target);
                self.assign(place, value, target.ty, span);
                value
            }
            Update { target, value, postfix } => self.update(target, value, *postfix, span),
            Previous => {
                let (place, ty) = *self.updated.last().expect("it is inside an `Update`");
                self.read(place, ty, span)
            }
            Call { callee, arguments } => {
                let result = self.call_expression(callee, arguments, ty, span);
                if let Some(symbol) = named_callee(callee) {
                    self.end_if_never_returns(Entity { unit: self.unit, symbol });
                }
                result
            }
            Statements { body, value } => self.scope(body, value.as_deref()).unwrap_or_else(|| self.variable(false)),
            Alloca(bytes) => {
                self.value(bytes);
                self.define(true, span, |to| Op::Allocate { to, on_heap: true })
            }
            VaStart => self.function.rest.unwrap_or_else(|| self.variable(true)),
            VaArg(list) => {
                let place = self.place(list);
                let list = self.read(place, list.ty, span);
                self.define(is_pointer, span, |to| Op::Combine { to, from: [list; 2], operator: None })
            }
            Claim { claim, operand, written } => self.claim(*claim, operand, *written),
        }
    }

    /// 1 or 0, by way of a branch, so that what the test shows is known along with its result.
    fn truth(&mut self, condition: &'a Expr) -> Var {
        self.choose(condition, false, condition.span, |builder, is_true| {
            builder.constant(is_true.into(), condition.span)
        })
    }

    fn choose(
        &mut self,
        condition: &'a Expr,
        is_pointer: bool,
        span: Span,
        arm: impl Fn(&mut Self, bool) -> Var,
    ) -> Var {
        let (to, [yes, no, end]) = (self.variable(is_pointer), [(); 3].map(|()| self.new_block()));
        self.branch(condition, yes, no, yes);
        for (is_true, next) in [(true, no), (false, end)] {
            let from = arm(self, is_true);
            self.emit(Op::Copy { to, from }, span);
            self.leave(Exit::Jump(vec![end]), next);
        }
        to
    }

    fn conversion(&mut self, operand: &'a Expr, ty: Type, span: Span) -> Var {
        let types = self.types();
        if let Some(outer) = types.pointee(ty).filter(|&outer| types.record(outer).is_some())
            && let ExprKind::Advance { pointer, index, backwards: true } = &uncast(operand).kind
            && let ExprKind::Integer(offset) = index.kind
            && types.pointee(pointer.ty).is_some_and(|item| types.size_factors(item).0 == 1)
        {
            let member = self.value(pointer);
            return self.container(member, outer, offset as u32, span);
        }
        let (from, is_pointer) = (self.value(operand), self.can_hold_pointer(ty));
        if !self.keeps_value(operand.ty, ty) {
            self.define(is_pointer, span, |to| Op::Combine { to, from: [from; 2], operator: None })
        } else if is_pointer && types.is_pointer(ty) && !self.function.variables[from].is_pointer {
            self.define(true, span, |to| Op::Copy { to, from })
        } else {
            from
        }
    }

    /// Whether a conversion leaves a constant as it is. Constants are followed as signed 32-bit numbers.
    fn keeps_value(&self, from: Type, to: Type) -> bool {
        let number = |ty| self.types().number(ty).unwrap_or(Number::Uint);
        let (from, to) = (number(from), number(to));
        from == to
            || !from.is_float()
                && !to.is_float()
                && to.size() >= from.size().max(4)
                && (from != Number::Uint || to.size() == 4)
    }

    fn update(&mut self, target: &'a Expr, value: &'a Expr, postfix: bool, span: Span) -> Var {
        let (place, ty) = (self.place(target), target.ty);
        let previous = postfix.then(|| {
            let from = self.read(place, ty, span);
            self.define(self.can_hold_pointer(ty), span, |to| Op::Copy { to, from })
        });
        self.updated.push((place, ty));
        let value = self.value(value);
        self.updated.pop();
        self.assign(place, value, ty, span);
        previous.unwrap_or(value)
    }

    fn claim(&mut self, claim: Claim, operand: &'a Expr, written: Type) -> Var {
        let span = operand.span;
        let (target, value) = match (claim, &operand.kind) {
            (Claim::Change, _) => (self.place(operand).into(), self.variable(false)),
            // A qualifier of the location can be asserted too, so this keeps the address.
            (Claim::Assert, ExprKind::Load(place)) => match self.place(place) {
                Place::Memory(from) => {
                    let address = self.define(true, span, |to| Op::Copy { to, from });
                    (Target::Object(address), self.read(Place::Memory(from), operand.ty, span))
                }
                Place::Variable(from) => (Target::Value(self.copy(from, span)), from),
            },
            _ => {
                let from = self.value(operand);
                let value = self.copy(from, span);
                (Target::Value(value), value)
            }
        };
        let (role, words) = match claim {
            Claim::Cast => (Role::Cast, "this cast"),
            Claim::Assert => (Role::Assert, "the operand of `assert_type`"),
            Claim::Change => (Role::Change, "`change_type`"),
        };
        self.annotate(target, written, role, &|| words.to_owned(), span);
        value
    }

    pub fn copy(&mut self, from: Var, span: Span) -> Var {
        self.define(self.function.variables[from].is_pointer, span, |to| Op::Copy { to, from })
    }

    pub fn address(&mut self, place: &'a Expr) -> Var {
        let (Place::Memory(address) | Place::Variable(address)) = self.place(place);
        address
    }

    pub fn place(&mut self, expr: &'a Expr) -> Place {
        let (expr, span) = (expr.without_round_trips(), expr.span);
        let place = match &expr.kind {
            ExprKind::Local(local) => self.locals.get(local).copied().unwrap_or_else(|| self.declare(*local)),
            &ExprKind::Symbol(symbol) if self.types().is_function(expr.ty) => {
                let function = self.lowering.function(self.lowering.resolve(Entity { unit: self.unit, symbol }));
                self.lowering.address_taken.push(function);
                return Place::Memory(self.define(true, span, |to| Op::Function { to, function }));
            }
            &ExprKind::Symbol(symbol) => {
                let object = self.lowering.object(Entity { unit: self.unit, symbol }, span);
                Place::Memory(self.define(true, span, |to| Op::Static { to, object, is_declaration: false }))
            }
            ExprKind::String(bytes) => return Place::Memory(self.string(bytes, span)),
            ExprKind::Deref(pointer) => return Place::Memory(self.value(pointer)),
            ExprKind::Member { base, index } => {
                let (address, record) = (self.address(base), self.types().record(base.ty));
                let record = record.expect("only a record has members");
                if record.is_union {
                    self.emit(Op::Unstable { pointer: address }, span);
                }
                Place::Memory(self.member(address, &record.members[*index as usize], span))
            }
            ExprKind::Compound(local, initialiser) => {
                let place = self.declare(*local);
                self.initialise(place, expr.ty, initialiser);
                self.annotate(place.into(), expr.ty, Role::Initialised, &|| "this literal".to_owned(), span);
                return place;
            }
            _ => return Place::Memory(self.value(expr)),
        };
        let (Place::Variable(var) | Place::Memory(var)) = place;
        self.function.mentions.push((span, var));
        place
    }

    fn string(&mut self, bytes: &[u8], span: Span) -> Var {
        let value = (bytes.len() <= 4).then(|| bytes.iter().rev().fold(0, |value, &byte| value << 8 | i32::from(byte)));
        self.define(true, span, |to| {
            value.map_or(Op::Unknown { to }, |value| Op::Constant { to, value: value | SHORT_TEXT })
        })
    }
}
