//! Casts. None moves a pointer to another region, and each one that makes a safe pointer out of
//! something less is checked when it runs.

use super::{after_handle, bits, convert};
use crate::check::tree::{Constant, Expr, ExprKind};
use crate::check::types::{Pointer, PointerKind, SetId, Type, TypeId};
use crate::check::typing::Place;
use crate::check::{Checker, Premise, Result};
use crate::pooled::ast;
use crate::pooled::number::Number;
use crate::source::Span;

const OPERAND: &str = "the operand of the cast";

/// The node that makes a cast.
type Conversion = fn(Box<Expr>) -> ExprKind;

impl<'a> Checker<'a> {
    /// SS7: an `int` becomes a Δ(ρ)*ρ.
    #[inline(never)]
    pub(super) fn ss7_int_to_pointer(
        &mut self,
        handle: &'a ast::Expr,
        value: &'a ast::Expr,
        target: &'a ast::Type,
        span: Span,
    ) -> Result<Expr> {
        self.rule("SS7");
        let (handle, region) = self.handle(handle, "SS7")?;
        let (ty, int) = (self.element_pointer(region)?, self.int());
        let value = self.expect(value, int, Premise("SS7", OPERAND))?;
        let written = self.well_formed(target, Place::Value)?;
        if written != ty {
            let (expected, hint) = (self.show(ty), "the result points to what the handle's pool holds");
            return Err(self.wrong(Premise("SS7", "the result"), target.span, &expected, written, Some(hint)));
        }
        Ok(after_handle(handle, Expr { kind: ExprKind::IntToPointer(Box::new(value)), ty, span }))
    }

    #[inline(never)]
    pub(super) fn cast(&mut self, value: &'a ast::Expr, target: &'a ast::Type, span: Span) -> Result<Expr> {
        let ty = self.well_formed(target, Place::Value)?;
        let value = match self.types[ty] {
            Type::Function { .. } | Type::Pointer(_) => self.expr(value, Some(ty))?,
            _ => self.untyped_value(value)?,
        };
        let conversion = match self.types[ty] {
            Type::Number(number) => self.ss10_cast_to_number(&value, number)?,
            Type::Pointer(pointer) => self.ss8_cast_to_pointer(&value, pointer)?,
            Type::Function { set, seq, .. } => return self.cast_to_function(value, set, seq, ty, span),
            _ => return Err(self.error("cast", target.span, "nothing can be cast to a handle", None)),
        };
        Ok(if value.ty == ty { value } else { Expr { kind: conversion(Box::new(value)), ty, span } })
    }

    /// A value of which only the bits matter. Here `&f` is a `uint`, and needs no set.
    pub(in crate::check) fn untyped_value(&mut self, value: &'a ast::Expr) -> Result<Expr> {
        let ast::ExprKind::FunctionAddress(name) = &value.kind else { return self.expr(value, None) };
        let function = self.addressed_function(name)?;
        Ok(bits(function.address().into(), self.number(Number::Uint), value.span))
    }

    /// SS10: anything but a handle becomes an integer. Only a number becomes a float.
    fn ss10_cast_to_number(&mut self, value: &Expr, to: Number) -> Result<Conversion> {
        self.rule("SS10");
        if self.types.number(value.ty).is_some() || self.is_scalar(value.ty) && !to.is_float() {
            return Ok(ExprKind::Convert);
        }
        let expected = if to.is_float() { "a number" } else { "a number or a pointer" };
        Err(self.wrong(Premise("SS10", OPERAND), value.span, expected, value.ty, None))
    }

    /// SS8: a pointer may change what it points to, and its kind, but never its region.
    fn ss8_cast_to_pointer(&mut self, value: &Expr, to: Pointer) -> Result<Conversion> {
        use PointerKind::{Field, Part, Safe, Seq, Tame};
        self.rule("SS8");
        let from = self.types.pointer(value.ty);
        if from == Some(to) && matches!(value.kind, ExprKind::Constant(Constant::Bits(0))) {
            return Ok(ExprKind::Convert);
        }
        let (kind, hint) = match (from.filter(|from| from.region == to.region).map(|from| from.kind), to.kind) {
            (Some(_), Seq | Tame) | (Some(Safe), Safe) => return Ok(ExprKind::Convert),
            (Some(Seq | Tame), Safe | Field(_) | Part(_)) => return Ok(ExprKind::Narrow),
            (Some(_), Part(_)) if from.is_some_and(|from| from.pointee == to.pointee) => return Ok(ExprKind::Convert),
            (Some(_), Part(_)) => ("a seq", "any other pointer keeps its pointee when it becomes a part pointer"),
            (None, Seq | Tame) if self.is_integer(value.ty) => return Ok(ExprKind::Convert),
            (Some(Field(_) | Part(_)), Safe) => {
                ("a safe, seq or tame", "a field pointer is not the address of an element")
            }
            (Some(_), Field(_)) => ("a seq or tame", "take a field with `&p->field`"),
            (None, _) if from.is_some() => ("a", "a pointer never changes its region"),
            (None, _) => ("a", "an integer needs the checked `castint2ptr h, e to τ*ρ`"),
        };
        let expected = format!("{kind} pointer into {}", self.types.regions[to.region].name);
        Err(self.wrong(Premise("SS8", OPERAND), value.span, &expected, value.ty, Some(hint)))
    }

    /// The members of a set accept any regions, so a cast within one set may change them.
    fn cast_to_function(&mut self, value: Expr, set: SetId, seq: bool, ty: TypeId, span: Span) -> Result<Expr> {
        self.rule("cast");
        let (is_member, value) = match self.types[value.ty] {
            _ if value.ty == ty => return Ok(value),
            Type::Function { set: from, seq: was_seq, .. } if from == set => (!was_seq, value),
            Type::Number(number) if !number.is_float() && number.size() == 4 => (false, value),
            Type::Number(number) if !number.is_float() => (false, convert(value, self.number(Number::Uint))),
            _ => {
                let expected = format!("an integer or a pointer of the set {}", self.output.sets[set].name);
                let hint = "cast it to `int` first, and the set is checked at run time";
                return Err(self.wrong(Premise("cast", OPERAND), value.span, &expected, value.ty, Some(hint)));
            }
        };
        let conversion: Conversion = if seq || is_member { ExprKind::Convert } else { ExprKind::IntToFunction };
        Ok(Expr { kind: conversion(Box::new(value)), ty, span })
    }
}
