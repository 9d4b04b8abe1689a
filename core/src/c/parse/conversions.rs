//! Builds nodes, and converts values: from places, by promotion, as if by assignment, and by casts.

use super::Parser;
use super::errors::{invalid, type_error, warning};
use crate::c::constant;
use crate::c::tree::{Entry, Expr, ExprKind, Initialiser, LocalId, MAX_DEPTH, SymbolId};
use crate::c::types::{Basic, Qualifiers, Type, TypeKind};
use crate::source::Span;

/// Why a value is converted as if by assignment.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    Assignment,
    Initialiser,
    Return,
    /// Its index, and the function's name.
    Argument(usize, &'a str),
}

impl std::fmt::Display for Purpose<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Purpose::Assignment => write!(formatter, "the assigned value"),
            Purpose::Initialiser => write!(formatter, "the initialiser"),
            Purpose::Return => write!(formatter, "the returned value"),
            Purpose::Argument(index, "") => write!(formatter, "argument {}", index + 1),
            Purpose::Argument(index, function) => write!(formatter, "argument {} of `{function}`", index + 1),
        }
    }
}

impl Parser {
    /// Makes a node, or the constant that it amounts to.
    pub(super) fn node(&mut self, kind: ExprKind, ty: Type, span: Span) -> Expr {
        let kind = constant::fold(&self.unit, &kind, ty).unwrap_or(kind);
        self.bounded(Expr::new(kind, ty, span))
    }

    pub(super) fn bounded(&mut self, expr: Expr) -> Expr {
        if expr.height > MAX_DEPTH {
            self.limit(expr.span, format!("this expression is nested more than {MAX_DEPTH} deep"));
            return invalid(expr.span);
        }
        self.tallest = self.tallest.max(expr.height);
        expr
    }

    pub(super) fn integer(&self, bits: u64, basic: Basic, span: Span) -> Expr {
        Expr::new(ExprKind::Integer(basic.number().wrap(bits)), basic.ty(), span)
    }

    pub(super) fn local(&self, local: LocalId, span: Span) -> Expr {
        Expr::new(ExprKind::Local(local), self.unit.locals[local].ty, span)
    }

    pub(super) fn symbol(&self, symbol: SymbolId, span: Span) -> Expr {
        Expr::new(ExprKind::Symbol(symbol), self.unit.symbols[symbol].ty, span)
    }

    pub(super) fn assign_local(&mut self, local: LocalId, value: Expr) -> Expr {
        let (target, span) = (self.local(local, value.span), value.span);
        let (ty, value) = (target.ty, self.convert(value, target.ty));
        self.node(ExprKind::Assign { target: Box::new(target), value: Box::new(value) }, ty, span)
    }

    /// Yields an expression for the value that may be cloned. Any step that it needs first goes to `steps`.
    pub(super) fn save(&mut self, value: Expr, steps: &mut Vec<Expr>) -> Expr {
        if matches!(value.kind, ExprKind::Integer(_) | ExprKind::Float(_) | ExprKind::Null | ExprKind::Invalid) {
            return value;
        }
        let (span, local) = (value.span, self.hidden_local("value", value.ty, value.span));
        steps.push(self.assign_local(local, value));
        self.value(self.local(local, span))
    }

    /// `steps..., last`
    pub(super) fn after(&mut self, mut steps: Vec<Expr>, last: Expr) -> Expr {
        if steps.is_empty() {
            return last;
        }
        let (ty, span) = (last.ty, last.span);
        steps.push(last);
        self.node(ExprKind::Comma(steps), ty, span)
    }

    /// Reads a place. An array or a function becomes a pointer instead.
    pub(super) fn value(&mut self, expr: Expr) -> Expr {
        let (ty, span) = (expr.ty.unqualified(), expr.span);
        match self.unit.types[ty] {
            TypeKind::Invalid => invalid(span),
            _ if !expr.is_place() => expr,
            TypeKind::Array(item, _) => {
                let pointer = self.unit.types.pointer_to(item);
                self.node(ExprKind::Decay(Box::new(expr)), pointer, span)
            }
            TypeKind::Function(_) => self.address_of(expr, span),
            TypeKind::Void => {
                let address = self.address_of(expr, span);
                self.convert(address, ty)
            }
            _ if !self.unit.types.is_complete(ty) => {
                self.reject(type_error(span, format!("this has type {}, which is not defined here", self.show(ty))))
            }
            _ => {
                let kind = self.known_value(&expr).unwrap_or_else(|| ExprKind::Load(Box::new(expr)));
                self.node(kind, ty, span)
            }
        }
    }

    /// As in gcc and clang, a `const` number with a constant initialiser is a constant. Where a static
    /// object needs one, so is any scalar in a `const` object or in a literal.
    fn known_value(&self, place: &Expr) -> Option<ExprKind> {
        if self.in_static_initialiser
            && self.unit.types.is_scalar(place.ty)
            && !matches!(place.kind, ExprKind::Local(_))
        {
            let is_fixed =
                |symbol| self.histories[symbol].literal || self.unit.types.is_const(self.unit.symbols[symbol].ty);
            return constant::stored(&self.unit, place, is_fixed).filter(|_| self.bit_field(place).is_none());
        }
        let kind = match place.kind {
            _ if place.ty.qualifiers != Qualifiers::CONST => None,
            ExprKind::Local(local) => self.constant_locals.get(&local).cloned(),
            ExprKind::Symbol(_) => constant::stored(&self.unit, place, |_| true),
            _ => None,
        };
        kind.filter(|kind| matches!(kind, ExprKind::Integer(_) | ExprKind::Float(_)))
    }

    /// The value of something that is tested for being 0. `what` names its job.
    pub(super) fn scalar(&mut self, expr: Expr, what: &str) -> Expr {
        let value = self.value(expr);
        if self.unit.types.is_scalar(value.ty) {
            return value;
        }
        self.reject_operand(&value, &format!("{what} must be a number or a pointer"))
    }

    /// Converts a value, where that is known to be allowed.
    pub(super) fn convert(&mut self, value: Expr, ty: Type) -> Expr {
        let (ty, span) = (ty.unqualified(), value.span);
        if self.is_invalid(&value) || self.unit.types.is_invalid(ty) {
            invalid(span)
        } else if value.ty.id == ty.id {
            Expr { ty, ..value }
        } else {
            self.node(ExprKind::Convert(Box::new(value)), ty, span)
        }
    }

    /// The type after the integer promotions, which look at a bit-field's width.
    pub(super) fn promoted_type(&self, expr: &Expr) -> Type {
        let is_signed = || self.unit.types.number(expr.ty).is_some_and(|number| number.is_signed());
        match self.bit_field(expr).map(|bits| bits.width) {
            Some(32) if !is_signed() => Basic::UnsignedInt.ty(),
            Some(..=32) => Basic::Int.ty(),
            _ => self.unit.types.promoted(expr.ty),
        }
    }

    pub(super) fn promote(&mut self, value: Expr) -> Expr {
        let ty = self.promoted_type(&value);
        self.convert(value, ty)
    }

    pub(super) fn is_null_constant(&self, value: &Expr) -> bool {
        let types = &self.unit.types;
        match value.kind {
            ExprKind::Integer(bits) => bits == 0,
            ExprKind::Null => {
                types.pointee(value.ty).is_some_and(|to| types.is_void(to) && to.qualifiers == Qualifiers::NONE)
            }
            _ => false,
        }
    }

    /// Converts as if by assignment (C17 6.5.16.1).
    pub(super) fn coerce(&mut self, expr: Expr, ty: Type, purpose: Purpose) -> Expr {
        let (value, ty) = (self.value(expr), ty.unqualified());
        let types = &self.unit.types;
        let complaint = match (types.pointee(ty), types.pointee(value.ty)) {
            _ if types.is_invalid(ty) || types.is_invalid(value.ty) || ty.id == value.ty.id => None,
            (Some(to), Some(from)) => self.pointer_complaint(to, from),
            (Some(_), None) if self.is_null_constant(&value) => None,
            (Some(_), None) if types.is_integer(value.ty) => Some("makes a pointer from an integer without a cast"),
            (None, Some(_)) if types.is_bool(ty) => None,
            (None, Some(_)) if types.is_integer(ty) => Some("makes an integer from a pointer without a cast"),
            _ if types.basic(ty).is_some() && types.basic(value.ty).is_some() => None,
            (to, from) => {
                let mut problem = type_error(value.span, format!("{purpose} has the wrong type"));
                if to.is_some_and(|to| to.id == value.ty.id) && !types.is_void(value.ty) {
                    problem = problem.hint("take its address with `&`");
                } else if from.is_some_and(|from| from.id == ty.id) {
                    problem = problem.hint("follow the pointer with `*`");
                }
                return self.reject(problem.mismatch(types.display(ty), types.display(value.ty)));
            }
        };
        if let Some(complaint) = complaint {
            let problem = warning(value.span, format!("{purpose} {complaint}"));
            self.report(problem.mismatch(types.display(ty), types.display(value.ty)));
        }
        self.convert(value, ty)
    }

    fn pointer_complaint(&self, to: Type, from: Type) -> Option<&'static str> {
        let types = &self.unit.types;
        let differ_in_sign = || types.is_integer(to) && types.is_integer(from) && types.size(to) == types.size(from);
        if !(types.is_void(to) || types.is_void(from) || types.compatible_unqualified(to, from) || differ_in_sign()) {
            Some("points to an incompatible type")
        } else if types.is_const(from) && !types.is_const(to) {
            Some("loses its `const`")
        } else {
            None
        }
    }

    pub(super) fn cast(&mut self, operand: Expr, ty: Type, span: Span) -> Expr {
        let (value, ty) = (Expr { span, ..self.value(operand) }, ty.unqualified());
        let types = &self.unit.types;
        let mixes = |pointer, float| types.is_pointer(pointer) && types.is_float(float);
        let is_scalar =
            types.is_scalar(ty) && types.is_scalar(value.ty) && !mixes(ty, value.ty) && !mixes(value.ty, ty);
        if ty.id == value.ty.id && self.bit_field(&value).is_some() {
            // The node keeps the result from being promoted as a bit-field.
            return self.node(ExprKind::Convert(Box::new(value)), ty, span);
        } else if is_scalar || types.is_void(ty) || types.compatible_unqualified(ty, value.ty) {
            return self.convert(value, ty);
        }
        let union = types.record(ty).filter(|record| record.is_union);
        let Some(member) = union
            .and_then(|union| union.members.iter().find(|member| types.compatible_unqualified(member.ty, value.ty)))
        else {
            return self
                .reject(type_error(span, format!("{} cannot be cast to {}", self.show(value.ty), self.show(ty))));
        };
        let initialiser = Initialiser {
            bytes: types.size(ty).unwrap_or(0),
            entries: vec![Entry { offset: 0, bits: member.bits, value }],
        };
        let local = self.hidden_local("literal", ty, span);
        let literal = self.node(ExprKind::Compound(local, Box::new(initialiser)), ty, span);
        self.value(literal)
    }
}
