//! The rules that reach pool memory: loads, stores, allocation, indices and fields.

use super::after_handle;
use crate::check::tree::{Expr, ExprKind, StmtKind};
use crate::check::types::{Pointer, PointerKind, RegionId, Type, TypeId};
use crate::check::{Checker, Premise, Reported, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast::{self, PathStep};
use crate::pooled::number::Number;
use crate::source::Span;

/// A form of load or store, with the keywords of its siblings for the hints.
#[derive(Clone, Copy)]
struct Access {
    rule: &'static str,
    char: bool,
    /// `load` or `store`
    verb: &'static str,
    /// `FromU` or `ToU`
    unknown_suffix: &'static str,
}

impl<'a> Checker<'a> {
    pub(super) fn data_pointer_operand(&mut self, expr: &'a ast::Expr, premise: Premise) -> Result<(Expr, Pointer)> {
        let checked = self.expr(expr, None)?;
        match self.types.pointer(checked.ty) {
            Some(pointer) => Ok((checked, pointer)),
            None => Err(self.wrong(premise, expr.span, "a pointer to data", checked.ty, None)),
        }
    }

    /// SS4 and SS4char: a load through τ*ρ yields τ.
    #[inline(never)]
    pub(super) fn ss4_load(&mut self, char: bool, pointer: &'a ast::Expr, span: Span) -> Result<Expr> {
        let rule = if char { "SS4char" } else { "SS4" };
        let (pointer, ty) = self.typed_access(Access { rule, char, verb: "load", unknown_suffix: "FromU" }, pointer)?;
        Ok(Expr { kind: ExprKind::Load(Box::new(pointer)), ty, span })
    }

    /// SS14 and SS14char: a store through τ*ρ takes a τ.
    #[inline(never)]
    pub(in crate::check) fn ss14_store(
        &mut self,
        char: bool,
        value: &'a ast::Expr,
        pointer: &'a ast::Expr,
    ) -> Result<StmtKind> {
        let rule = if char { "SS14char" } else { "SS14" };
        let (pointer, ty) = self.typed_access(Access { rule, char, verb: "store", unknown_suffix: "ToU" }, pointer)?;
        Ok(StmtKind::Store { value: self.expect(value, ty, Premise(rule, "the stored value"))?, pointer })
    }

    /// The premises that SS4 and SS14 share. Yields the pointer, and the type of its slot.
    fn typed_access(&mut self, access: Access, expr: &'a ast::Expr) -> Result<(Expr, TypeId)> {
        self.rule(access.rule);
        let (checked, pointer) = self.data_pointer_operand(expr, Premise(access.rule, "the address"))?;
        self.accessible(access, &checked, pointer)?;
        Ok((checked, pointer.pointee))
    }

    #[inline(never)]
    fn accessible(&mut self, access: Access, expr: &Expr, pointer: Pointer) -> Result<()> {
        let Access { rule, char, verb, unknown_suffix } = access;
        let is_char = self.types[pointer.pointee] == Type::Number(Number::Char);
        let is_tame = pointer.kind == PointerKind::Tame;
        let (expected, hint) = if !is_tame && self.holds_unknown(pointer.region)? {
            let form = format!("{verb}{}{unknown_suffix}", if char { "c" } else { "" });
            ("a pointer into a typed pool", format!("this pool holds `Unknown`; use `{form}` with its handle"))
        } else if char && !is_char {
            ("a pointer to char", format!("use `{verb}`"))
        } else if is_char && !char {
            ("a pointer to something other than char", format!("use `{verb}c`"))
        } else if !self.is_scalar(pointer.pointee) {
            ("a pointer to a number or a pointer", format!("{verb} one field at a time, through `&p->field`"))
        } else if is_tame && !self.admits_any_bits(pointer.pointee) {
            let hint = "any bits may lie in an `Unknown` pool; keep a seq or tame pointer there, and cast it";
            ("a tame pointer to a number, or to a seq or tame pointer", hint.to_owned())
        } else {
            return self.require_slot(rule, expr, pointer);
        };
        Err(self.wrong(Premise(rule, "the address"), expr.span, expected, expr.ty, Some(&hint)))
    }

    /// Whether every bit pattern is a harmless value of this type.
    fn admits_any_bits(&self, ty: TypeId) -> bool {
        matches!(self.types[ty], Type::Number(_) | Type::Function { seq: true, .. }) || self.loose_pointer(ty).is_some()
    }

    /// An access through τ*seq(ρ) needs some slot of ρ to be a τ.
    pub(super) fn require_slot(&mut self, rule: &'static str, expr: &Expr, pointer: Pointer) -> Result<()> {
        let element = self.ss20_element(pointer.region)?;
        if pointer.kind != PointerKind::Seq || self.has_part(element, pointer.pointee, expr.span)? {
            return Ok(());
        }
        let message = format!("no slot of `{}` has the type pointed to", self.types.regions[pointer.region].name);
        let expected = format!("{} or a part of it", self.show(element));
        let problem = Problem::error(rule, expr.span, message).mismatch(expected, self.show(pointer.pointee));
        Err(self.report(problem.hint("memory that is used as several types needs a pool of `Unknown`")))
    }

    /// SS5 and SS5char: what comes out of an `Unknown` pool is a number, never a pointer.
    #[inline(never)]
    pub(super) fn ss5_load_unknown(
        &mut self,
        char: bool,
        handle: &'a ast::Expr,
        pointer: &'a ast::Expr,
        span: Span,
    ) -> Result<Expr> {
        let (rule, number) = if char { ("SS5char", Number::Char) } else { ("SS5", Number::Int) };
        let (handle, region) = self.unknown_handle(handle, rule)?;
        let pointer = self.pointer_into(region, pointer, rule)?;
        Ok(after_handle(handle, Expr { kind: ExprKind::Load(Box::new(pointer)), ty: self.number(number), span }))
    }

    /// SS15 and SS15char: any four bytes, or a char, may go into an `Unknown` pool.
    #[inline(never)]
    pub(in crate::check) fn ss15_store_unknown(
        &mut self,
        char: bool,
        handle: &'a ast::Expr,
        value: &'a ast::Expr,
        pointer: &'a ast::Expr,
    ) -> Result<StmtKind> {
        let rule = if char { "SS15char" } else { "SS15" };
        let premise = Premise(rule, "the stored value");
        let (handle, region) = self.unknown_handle(handle, rule)?;
        let value = if char {
            let ty = self.number(Number::Char);
            self.expect(value, ty, premise)?
        } else {
            let value = self.untyped_value(value)?;
            self.promote(value)
        };
        if !char && (self.types.size(value.ty) != 4 || self.types.number(value.ty) == Some(Number::Float)) {
            let hint = self.types.number(value.ty).map(|_| "other numbers are stored through a tame pointer");
            return Err(self.wrong(premise, value.span, "an int, a char or a pointer", value.ty, hint));
        }
        Ok(StmtKind::Store { value: after_handle(handle, value), pointer: self.pointer_into(region, pointer, rule)? })
    }

    fn unknown_handle(&mut self, expr: &'a ast::Expr, rule: &'static str) -> Result<(Expr, RegionId)> {
        self.rule(rule);
        let (handle, region) = self.handle(expr, rule)?;
        if !self.holds_unknown(region)? {
            let hint = "a typed pool takes `load` and `store`, without a handle";
            let expected = format!("handle({}, Unknown)", self.types.regions[region].name);
            return Err(self.wrong(Premise(rule, "the handle"), expr.span, &expected, handle.ty, Some(hint)));
        }
        Ok((handle, region))
    }

    /// A pointer of any kind, to any type, in this region.
    pub(super) fn pointer_into(&mut self, region: RegionId, expr: &'a ast::Expr, rule: &'static str) -> Result<Expr> {
        let hint = self.element_pointer(region)?;
        let checked = self.expr(expr, Some(hint))?;
        if self.types.pointer(checked.ty).is_none_or(|pointer| pointer.region != region) {
            let expected = format!("a pointer into {}", self.types.regions[region].name);
            let hint = "the pointer and the handle must belong to one pool";
            return Err(self.wrong(Premise(rule, "the address"), expr.span, &expected, checked.ty, Some(hint)));
        }
        Ok(checked)
    }

    /// SS6: the objects of a pool have the type Δ(ρ)*ρ.
    #[inline(never)]
    pub(super) fn ss6_alloc(&mut self, handle: &'a ast::Expr, count: &'a ast::Expr, span: Span) -> Result<Expr> {
        self.rule("SS6");
        let int = self.int();
        let (handle, region) = self.handle(handle, "SS6")?;
        let count = self.expect(count, int, Premise("SS6", "the count"))?;
        Ok(after_handle(
            handle,
            Expr { kind: ExprKind::Alloc(Box::new(count)), ty: self.element_pointer(region)?, span },
        ))
    }

    /// SS9: an index keeps the type Δ(ρ)*ρ.
    #[inline(never)]
    pub(super) fn ss9_index(
        &mut self,
        handle: &'a ast::Expr,
        pointer: &'a ast::Expr,
        index: &'a ast::Expr,
        span: Span,
    ) -> Result<Expr> {
        self.rule("SS9");
        let (handle, region) = self.handle(handle, "SS9")?;
        let (ty, int) = (self.element_pointer(region)?, self.int());
        let pointer = self.expect(pointer, ty, Premise("SS9", "the indexed pointer")).map(Box::new);
        let index = self.expect(index, int, Premise("SS9", "the index")).map(Box::new);
        Ok(after_handle(handle, Expr { kind: ExprKind::Index { pointer: pointer?, index: index? }, ty, span }))
    }

    /// SS16: a pool frees only its own objects.
    #[inline(never)]
    pub(in crate::check) fn ss16_free(&mut self, handle: &'a ast::Expr, pointer: &'a ast::Expr) -> Result<StmtKind> {
        self.rule("SS16");
        let (handle, region) = self.handle(handle, "SS16")?;
        let ty = self.element_pointer(region)?;
        let pointer = self.expect(pointer, ty, Premise("SS16", "the freed pointer"))?;
        Ok(StmtKind::Free { pointer: after_handle(handle, pointer) })
    }

    /// `&e->a.b[i]` yields a field pointer, whose type keeps the offset. Any other pointer keeps its kind.
    #[inline(never)]
    pub(super) fn field(&mut self, pointer: &'a ast::Expr, path: &'a [PathStep], span: Span) -> Result<Expr> {
        self.rule("field");
        let (mut expr, mut pointer) = self.data_pointer_operand(pointer, Premise("field", "the operand of `->`"))?;
        if !matches!(path.first(), Some(PathStep::Field(_))) {
            (expr, pointer) = self.step_to_part(expr, pointer, pointer.pointee, 0, span);
        }
        self.descend(path.len(), span, |this| {
            for step in path {
                (expr, pointer) = match step {
                    PathStep::Field(name) => {
                        let field = this.find_field(pointer.pointee, name)?;
                        let field = field.ok_or_else(|| this.no_such_field(pointer.pointee, name))?;
                        this.step_to_part(expr, pointer, field.ty, field.offset, span)
                    }
                    PathStep::Index(index) => this.step_to_element(expr, pointer, index, span)?,
                };
            }
            Ok(expr)
        })
    }

    fn step_to_part(&mut self, expr: Expr, from: Pointer, pointee: TypeId, offset: u32, span: Span) -> (Expr, Pointer) {
        let kind = match from.kind {
            PointerKind::Safe => PointerKind::Field(offset),
            // It can wrap only in an `Unknown` pool, where it means nothing.
            PointerKind::Field(start) => PointerKind::Field(start.wrapping_add(offset)),
            other => other,
        };
        let to = Pointer { pointee, kind, ..from };
        let kind = ExprKind::Field { pointer: Box::new(expr), offset };
        (Expr { kind, ty: self.types.intern(Type::Pointer(to)), span }, to)
    }

    /// The index of a field pointer stays inside its array, so it cannot reach a slot of another type.
    fn step_to_element(
        &mut self,
        expr: Expr,
        from: Pointer,
        index: &'a ast::Expr,
        span: Span,
    ) -> Result<(Expr, Pointer)> {
        let Type::Array(pointee, length) = self.types[from.pointee] else {
            let hint = "index a pointer with `(h, &p[i])`";
            return Err(self.wrong(Premise("field", "the indexed field"), span, "an array", from.pointee, Some(hint)));
        };
        let index = self.expr(index, None)?;
        let index = Box::new(self.word(index, Premise("field", "the index"))?);
        let length = matches!(from.kind, PointerKind::Field(_) | PointerKind::Part(_)).then_some(length);
        let kind = ExprKind::Element { pointer: Box::new(expr), index, stride: self.types.size(pointee), length };
        let to = Pointer { pointee, ..from };
        Ok((Expr { kind, ty: self.types.intern(Type::Pointer(to)), span }, to))
    }

    #[cold]
    fn no_such_field(&mut self, ty: TypeId, name: &ast::Name) -> Reported {
        const SHOWN: usize = 12;
        let mut names: Vec<_> = self.field_names(ty).take(SHOWN + 1).collect();
        names.iter_mut().skip(SHOWN).for_each(|name| *name = "...");
        let hint = match self.types[ty] {
            Type::Struct(..) => format!("its fields are {}", names.join(", ")),
            Type::Pointer(_) => "follow the pointer first: `&(load p)->field`".to_owned(),
            _ => "only a struct has fields".to_owned(),
        };
        let message = format!("`{}` has no field `{}`", self.show(ty), name.text);
        self.error("field", name.span, &message, Some(&hint))
    }
}
