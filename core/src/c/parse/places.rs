//! The operators that make places or need them: `*`, `[]`, `.`, `->`, `&` and the assignments.

use super::conversions::Purpose;
use super::errors::{invalid, type_error};
use super::scopes::Meaning;
use super::{Name, Parser};
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Basic, BitField};
use crate::pooled::number::BinaryOp;
use crate::source::Span;

/// What a chain of `.` starts from.
fn whole(mut place: &Expr) -> &Expr {
    while let ExprKind::Member { base, .. } = &place.kind {
        place = base;
    }
    place
}

impl Parser {
    /// The bit-field that an expression is, or whose value it has.
    pub(super) fn bit_field(&self, expr: &Expr) -> Option<BitField> {
        match &expr.kind {
            ExprKind::Member { base, index } => self.unit.types.record(base.ty)?.members[*index as usize].bits,
            ExprKind::Load(target)
            | ExprKind::Assign { target, .. }
            | ExprKind::Update { target, postfix: false, .. } => self.bit_field(target),
            ExprKind::Comma(parts) => self.bit_field(parts.last()?),
            _ => None,
        }
    }

    pub(super) fn dereference(&mut self, pointer: Expr, span: Span) -> Expr {
        let pointer = self.value(pointer);
        match self.unit.types.pointee(pointer.ty) {
            Some(ty) => self.node(ExprKind::Deref(Box::new(pointer)), ty, span),
            None => self.reject_operand(&pointer, "`*` needs a pointer"),
        }
    }

    #[inline(never)]
    pub(super) fn subscript(&mut self, array: Expr, index: Expr, span: Span) -> Expr {
        let (array, index) = (self.value(array), self.value(index));
        let types = &self.unit.types;
        let is_reversed = types.is_integer(array.ty) && types.is_pointer(index.ty);
        let (pointer, index) = if is_reversed { (index, array) } else { (array, index) };
        if types.pointee(pointer.ty).is_none_or(|item| types.is_function(item)) {
            return self.reject_operand(&pointer, "`[]` needs an array or a pointer");
        } else if !types.is_integer(index.ty) {
            return self.reject_operand(&index, "an index must be an integer");
        }
        let address = self.binary(BinaryOp::Add, pointer, index, span);
        self.dereference(address, span)
    }

    #[inline(never)]
    pub(super) fn member(&mut self, base: Expr, name: &Name, arrow: bool) -> Expr {
        let span = base.span.to(name.span);
        let mut place = if arrow { self.value(base) } else { base };
        let types = &self.unit.types;
        let pointee = types.pointee(place.ty);
        let slip = match pointee {
            Some(target) if !arrow && types.record(target).is_some() => Some(("is a pointer", "->")),
            None if arrow && types.record(place.ty).is_some() => Some(("is not a pointer", ".")),
            None if arrow => return self.reject_operand(&place, "`->` needs a pointer to a struct or a union"),
            _ => None,
        };
        if let Some((fact, operator)) = slip {
            let problem = type_error(place.span, format!("this has type {}, which {fact}", self.show(place.ty)));
            return self.reject(problem.hint(format!("write `{operator}{}`", name.text)));
        } else if arrow {
            place = self.dereference(place, span);
        }
        let (outer, mut offset) = (place.ty, 0u32);
        let Some(path) = self.member_path(outer, name) else { return invalid(span) };
        for index in path {
            let Some(record) = self.unit.types.record(place.ty) else { return invalid(span) };
            let member = &record.members[index as usize];
            offset = offset.wrapping_add(member.offset);
            let ty = self.unit.types.qualified(member.ty, place.ty.qualifiers);
            place = self.node(ExprKind::Member { base: Box::new(place), index }, ty, span);
        }
        // `&((T *)0)->member` is the old way to write `offsetof`.
        if matches!(&whole(&place).kind, ExprKind::Deref(pointer) if matches!(pointer.kind, ExprKind::Null)) {
            self.note_measure(outer, offset);
        }
        place
    }

    pub(super) fn address_of(&mut self, place: Expr, span: Span) -> Expr {
        let is_register = |local| matches!(self.lookup(&self.unit.locals[local].name), Some(Meaning::Register(named)) if named == local);
        let message = match whole(&place).kind {
            _ if self.is_invalid(&place) => return invalid(span),
            _ if !whole(&place).is_place() => "this is only a value, so it has no address",
            _ if self.bit_field(&place).is_some() => "a bit-field has no address",
            ExprKind::Local(local) if is_register(local) => "a `register` variable has no address",
            _ => {
                let ty = self.unit.types.pointer_to(place.ty);
                return match place.kind {
                    ExprKind::Deref(pointer) => Expr { span, ..*pointer },
                    _ => self.node(ExprKind::Address(Box::new(place)), ty, span),
                };
            }
        };
        self.reject(type_error(span, message))
    }

    /// Reports it if the target cannot be assigned.
    pub(super) fn is_assignable(&mut self, target: &Expr) -> bool {
        let (types, ty, span) = (&self.unit.types, target.ty, target.span);
        let this = || match target.kind {
            ExprKind::Local(local) => format!("`{}`", self.unit.locals[local].name),
            ExprKind::Symbol(symbol) => format!("`{}`", self.unit.symbols[symbol].name),
            _ => "this".to_owned(),
        };
        let cannot = |why: &str| type_error(span, format!("{} {why}, so it cannot be assigned", this()));
        let problem = match () {
            _ if types.is_invalid(ty) => return false,
            _ if !whole(target).is_place() => cannot("is only a value"),
            _ if types.is_array(ty) => {
                cannot("is an array").hint("copy its items with `memcpy`, or a string with `strcpy`")
            }
            _ if types.is_function(ty) => cannot("is a function"),
            _ if !types.is_complete(ty) => cannot(&format!("has the incomplete type {}", self.show(ty))),
            _ if types.is_const(ty) => cannot("is `const`"),
            _ if types.record(ty).is_some_and(|record| record.has_const_member) => cannot("has a `const` member"),
            _ => return true,
        };
        self.report(problem);
        false
    }

    pub(super) fn assign(&mut self, target: Expr, value: Expr, span: Span) -> Expr {
        if !self.is_assignable(&target) {
            return invalid(span);
        }
        let (ty, value) = (target.ty.unqualified(), self.coerce(value, target.ty, Purpose::Assignment));
        self.node(ExprKind::Assign { target: Box::new(target), value: Box::new(value) }, ty, span)
    }

    /// `target op= operand`
    pub(super) fn update(&mut self, op: BinaryOp, target: Expr, operand: Expr, postfix: bool, span: Span) -> Expr {
        if !self.is_assignable(&target) {
            return invalid(span);
        }
        let (ty, operand) = (target.ty.unqualified(), self.value(operand));
        if self.unit.types.is_pointer(operand.ty) {
            return self.reject_operand(&operand, &format!("`{}=` needs a number on its right", op.symbol()));
        }
        let previous = self.convert(Expr::new(ExprKind::Previous, ty, target.span), self.promoted_type(&target));
        let value = self.binary(op, previous, operand, span);
        let value = self.convert(value, ty);
        self.node(ExprKind::Update { target: Box::new(target), value: Box::new(value), postfix }, ty, span)
    }

    /// `word` is `++` or `--`.
    pub(super) fn increment(&mut self, word: &str, target: Expr, postfix: bool, span: Span) -> Expr {
        if !self.unit.types.is_scalar(target.ty) {
            return self.reject_operand(&target, &format!("`{word}` needs a number or a pointer"));
        }
        let op = if word == "++" { BinaryOp::Add } else { BinaryOp::Subtract };
        self.update(op, target, self.integer(1, Basic::Int, span), postfix, span)
    }
}
