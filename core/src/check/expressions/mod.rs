//! C ⊢ e : τ.
//!
//! Types flow upwards. The type that the context expects is passed down only as a hint, for `Uninit`,
//! `&f` and the regions of a call's result; whoever passes it still compares.

mod calls;
mod casts;
mod intrinsics;
mod memory;
mod operators;

use super::items::Meaning;
use super::tree::{Constant, Expr, ExprKind, Variable};
use super::types::{PointerKind, RegionId, Type, TypeId};
use super::typing::Place;
use super::{Checker, Premise, Reported, Result};
use crate::pooled::ast::{self, ExprKind as Syntax};
use crate::pooled::number::Number;
use crate::source::Span;

pub(super) fn bits(bits: u64, ty: TypeId, span: Span) -> Expr {
    Expr { kind: ExprKind::Constant(Constant::Bits(bits)), ty, span }
}

pub(super) fn convert(value: Expr, ty: TypeId) -> Expr {
    if value.ty == ty { value } else { Expr { span: value.span, kind: ExprKind::Convert(Box::new(value)), ty } }
}

/// A handle's value is in its type, so a handle is kept only if evaluating it could have an effect.
fn after_handle(handle: Expr, value: Expr) -> Expr {
    if matches!(handle.kind, ExprKind::Constant(_)) {
        return value;
    }
    Expr { ty: value.ty, span: value.span, kind: ExprKind::Sequence(Box::new(handle), Box::new(value)) }
}

/// Whether only its context can say what type this expression has.
fn needs_context(expr: &ast::Expr) -> bool {
    let mut pending = Vec::new();
    let mut next = Some(expr);
    while let Some(expr) = next {
        match &expr.kind {
            Syntax::Uninit | Syntax::FunctionAddress(_) => {}
            Syntax::Conditional(_, then, otherwise) => pending.extend([&**otherwise, &**then]),
            _ => return false,
        }
        next = pending.pop();
    }
    true
}

impl<'a> Checker<'a> {
    pub(super) fn expr(&mut self, expr: &'a ast::Expr, hint: Option<TypeId>) -> Result<Expr> {
        self.open_step(expr.span);
        let checked = self.descend(1, expr.span, |this| this.apply_rule(expr, hint));
        self.close_step(checked.as_ref().ok().map(|checked| checked.ty));
        checked
    }

    /// The rules stay out of line, so that a tall expression needs only small stack frames.
    fn apply_rule(&mut self, expr: &'a ast::Expr, hint: Option<TypeId>) -> Result<Expr> {
        let span = expr.span;
        match &expr.kind {
            Syntax::Variable(name) => self.ss0_variable(name, span),
            Syntax::Number(number, value) => self.ss1_number(*number, *value, span),
            Syntax::SizeOf(ty) => self.ss1_size_of(ty, span),
            Syntax::Unary(op, operand) => self.ss2_unary(*op, operand, span),
            Syntax::Binary(..) | Syntax::Logical(..) => self.ss2_chain(expr),
            Syntax::Conditional(..) => self.ss2_ladder(expr, hint),
            Syntax::Uninit => self.ss3_uninit(span, hint),
            Syntax::Load { handle: None, char, pointer } => self.ss4_load(*char, pointer, span),
            Syntax::Load { handle: Some(handle), char, pointer } => self.ss5_load_unknown(*char, handle, pointer, span),
            Syntax::Alloc { handle, count } => self.ss6_alloc(handle, count, span),
            Syntax::IntToPointer { handle, value, ty } => self.ss7_int_to_pointer(handle, value, ty, span),
            Syntax::Cast { value, ty } => self.cast(value, ty, span),
            Syntax::Index { handle, pointer, index } => self.ss9_index(handle, pointer, index, span),
            Syntax::Assign { name, op, value, yields_old } => self.ss13_assign(name, *op, value, *yields_old, span),
            Syntax::Handle(region) => self.handle_of(region, span),
            Syntax::Field { pointer, path } => self.field(pointer, path, span),
            Syntax::FunctionAddress(name) => self.function_address(name, hint, span),
            Syntax::Call { callee, regions, arguments } => self.call(callee, regions.as_deref(), arguments, hint, span),
            Syntax::Intrinsic { name, arguments } => self.intrinsic(name, arguments, span),
        }
    }

    /// Checks an expression that must have exactly this type.
    pub(super) fn expect(&mut self, expr: &'a ast::Expr, ty: TypeId, premise: Premise) -> Result<Expr> {
        let checked = self.expr(expr, Some(ty))?;
        self.require(checked, ty, premise)
    }

    fn require(&mut self, expr: Expr, ty: TypeId, premise: Premise) -> Result<Expr> {
        let expr = self.adapt(expr, ty);
        self.same_type(premise, expr.span, ty, expr.ty)?;
        Ok(expr)
    }

    /// In the runtime alone, a constant `int` stands for a `uint` or a `uint64`.
    fn adapt(&mut self, expr: Expr, ty: TypeId) -> Expr {
        if self.is_runtime
            && let (Some(Number::Int), Some(to @ (Number::Uint | Number::Uint64))) =
                (self.types.number(expr.ty), self.types.number(ty))
            && let Ok(Constant::Bits(value)) = self.evaluate(&expr)
        {
            return bits(to.wrap(value), ty, expr.span);
        }
        expr
    }

    pub(super) fn same_type(&mut self, premise: Premise, span: Span, expected: TypeId, actual: TypeId) -> Result<()> {
        if expected == actual { Ok(()) } else { Err(self.mismatch(premise, span, expected, actual)) }
    }

    #[cold]
    fn mismatch(&mut self, premise: Premise, span: Span, expected: TypeId, actual: TypeId) -> Reported {
        let shown = self.show(expected);
        let hint = if shown == self.show(actual) {
            Some("these are different regions that have one name".to_owned())
        } else {
            self.conversion_hint(expected, actual, &shown)
        };
        self.wrong(premise, span, &shown, actual, hint.as_deref())
    }

    /// The usual way to get from one type to the other.
    fn conversion_hint(&self, expected: TypeId, actual: TypeId, shown: &str) -> Option<String> {
        let is_loose = self.loose_pointer(expected).is_some();
        let is_field = |kind| matches!(kind, PointerKind::Field(_));
        Some(match (&self.types[expected], &self.types[actual]) {
            (Type::Pointer(to), Type::Pointer(from)) if to.region != from.region => {
                "a pointer never changes its region; allocate both objects from one pool".to_owned()
            }
            (Type::Pointer(to), Type::Pointer(from)) if !is_loose && (is_field(to.kind) || is_field(from.kind)) => {
                "a field pointer has its own type, `τ*(ρ, offset)`, and serves `load` and `store`".to_owned()
            }
            (Type::Pointer(_), Type::Number(_)) if !is_loose => {
                "the null pointer is `Uninit`; any other integer needs `castint2ptr`".to_owned()
            }
            (Type::Number(_) | Type::Pointer(_), Type::Number(_) | Type::Pointer(_))
            | (Type::Function { .. }, Type::Number(_)) => format!("convert it with `cast ... to {shown}`"),
            (Type::Function { set, .. }, Type::Function { set: other, .. }) if set == other => {
                format!("convert it with `cast ... to {shown}`")
            }
            _ => return None,
        })
    }

    /// A number, pointer or function pointer, to be compared with 0.
    pub(super) fn condition(&mut self, expr: &'a ast::Expr) -> Result<Expr> {
        let checked = self.expr(expr, None)?;
        self.as_condition(checked)
    }

    fn as_condition(&mut self, expr: Expr) -> Result<Expr> {
        if !self.is_scalar(expr.ty) {
            return Err(self.wrong(Premise("SS2", "the condition"), expr.span, "a number or a pointer", expr.ty, None));
        }
        Ok(expr)
    }

    /// The premise C ⊢ x : handle(ρ, τ), which gives ρ.
    fn handle(&mut self, expr: &'a ast::Expr, rule: &'static str) -> Result<(Expr, RegionId)> {
        let checked = self.expr(expr, None)?;
        match self.types[checked.ty] {
            Type::Handle(region) => Ok((checked, region)),
            _ => Err(self.wrong(Premise(rule, "the first operand"), expr.span, "a pool's handle", checked.ty, None)),
        }
    }

    /// SS0: a name has the type that Γ gives it.
    #[inline(never)]
    fn ss0_variable(&mut self, name: &'a ast::Name, span: Span) -> Result<Expr> {
        self.rule("SS0");
        let (kind, ty) = match self.meaning(name)? {
            Meaning::Local(local) => (ExprKind::Variable(Variable::Local(local)), self.body.local_type(local)),
            Meaning::Global(global) => (ExprKind::Variable(Variable::Global(global)), self.output.globals[global].ty),
            Meaning::Const(position, ty) => (ExprKind::Constant(self.initial_value(position, ty)?), ty),
            Meaning::Static(object) => {
                (ExprKind::Constant(Constant::Address(object, 0)), self.output.statics[object].ty)
            }
            Meaning::Handle(region) => return Ok(bits(0, self.types.intern(Type::Handle(region)), span)),
            Meaning::Function(_) => {
                let hint =
                    format!("write `&{0}` for a pointer to it, or `call {0}<r>(...)` to give regions", name.text);
                return Err(self.error(
                    "SS0",
                    span,
                    &format!("`{}` is a function, not a value", name.text),
                    Some(&hint),
                ));
            }
        };
        Ok(if matches!(self.types[ty], Type::Handle(_)) { bits(0, ty, span) } else { Expr { kind, ty, span } })
    }

    /// SS1: a literal has its own type.
    #[inline(never)]
    fn ss1_number(&mut self, number: Number, value: u64, span: Span) -> Result<Expr> {
        self.rule("SS1");
        Ok(bits(number.wrap(value), self.number(number), span))
    }

    #[inline(never)]
    fn ss1_size_of(&mut self, ty: &'a ast::Type, span: Span) -> Result<Expr> {
        let ty = self.well_formed(ty, Place::Pool)?;
        self.ss1_number(Number::Int, self.types.size(ty).into(), span)
    }

    /// SS3: Uninit has any type but a handle's.
    #[inline(never)]
    pub(super) fn ss3_uninit(&mut self, span: Span, hint: Option<TypeId>) -> Result<Expr> {
        self.rule("SS3");
        match hint {
            Some(ty) if matches!(self.types[ty], Type::Handle(_)) => {
                let hint = "give it the handle from a `poolinit`, or `handle(r)`";
                Err(self.error("SS3", span, "a handle can never be Uninit", Some(hint)))
            }
            Some(ty) if self.is_scalar(ty) => Ok(bits(0, ty, span)),
            _ => Ok(bits(0, self.int(), span)),
        }
    }

    /// `handle(ρ)`, for any region in scope.
    #[inline(never)]
    fn handle_of(&mut self, region: &ast::Name, span: Span) -> Result<Expr> {
        self.rule("SS23");
        let region = self.region(region, &self.body.env.clone())?;
        Ok(bits(0, self.types.intern(Type::Handle(region)), span))
    }
}
