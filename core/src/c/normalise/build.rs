//! Makes plain expressions, and folds what the translation itself would otherwise leave lying about.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;

use crate::plain::layout::{LayoutId, Scalar};
use crate::plain::{Expr, ExprKind, Function};
use crate::pooled::number::{BinaryOp, Number, UnaryOp};
use crate::source::Span;

pub const INT: Scalar = Scalar::Number(Number::Int);
pub const UINT: Scalar = Scalar::Number(Number::Uint);

pub fn empty_function(name: Rc<str>, span: Span) -> Function {
    Function {
        name,
        span,
        library: false,
        parameters: 0,
        rest: None,
        result: None,
        locals: PrimaryMap::new(),
        objects: PrimaryMap::new(),
        labels: PrimaryMap::new(),
        body: Vec::new(),
    }
}

/// Pointers and lists count as `uint`s.
pub fn number_of(ty: Scalar) -> Number {
    if let Scalar::Number(number) = ty { number } else { Number::Uint }
}

pub fn number(ty: Scalar, bits: u64, span: Span) -> Expr {
    Expr { kind: ExprKind::Number(number_of(ty).wrap(bits)), ty, span }
}

pub fn uint(value: u32, span: Span) -> Expr {
    number(UINT, value.into(), span)
}

pub fn zero(ty: Scalar, span: Span) -> Expr {
    if ty == Scalar::Pointer { pointer(ExprKind::Null, span) } else { number(ty, 0, span) }
}

pub fn pointer(kind: ExprKind, span: Span) -> Expr {
    Expr { kind, ty: Scalar::Pointer, span }
}

pub fn member(base: Expr, record: LayoutId, offset: u32, span: Span) -> Expr {
    pointer(ExprKind::Member { base: base.into(), record, offset, reach: None }, span)
}

pub fn element(base: Expr, index: Expr, stride: u32, span: Span) -> Expr {
    if stride == 0 || index.as_number() == Some(0) {
        return base;
    }
    pointer(ExprKind::Element { base: base.into(), index: index.into(), stride }, span)
}

pub fn offset(base: Expr, bytes: i32, span: Span) -> Expr {
    if bytes == 0 { base } else { pointer(ExprKind::Offset { base: base.into(), bytes }, span) }
}

pub fn load(address: Expr, ty: Scalar, span: Span) -> Expr {
    Expr { kind: ExprKind::Load(address.accessed_at(span).into()), ty, span }
}

impl Expr {
    /// Gives the chain of members and elements the span of the whole lvalue, where faults are reported.
    pub(super) fn accessed_at(mut self, span: Span) -> Expr {
        let mut link = &mut self;
        while let ExprKind::Member { base, .. } | ExprKind::Element { base, .. } = &mut link.kind {
            link.span = span;
            link = base;
        }
        self
    }

    /// Widens the span, unless this is a load, whose fault is reported at its lvalue.
    pub(super) fn spanning(self, span: Span) -> Expr {
        if let ExprKind::Load(_) = self.kind { self } else { Expr { span, ..self } }
    }

    pub(super) fn height(&self) -> u32 {
        1 + self.operands().map(Expr::height).max().unwrap_or(0)
    }

    /// Converts between any two types, as a cast would.
    pub(super) fn convert(self, ty: Scalar) -> Expr {
        let span = self.span;
        let is_integer = |ty| !number_of(ty).is_float();
        let is_word = |ty: Scalar| is_integer(ty) && ty.size() == 4;
        if self.ty == ty {
            return self;
        }
        if ty == Scalar::Pointer {
            return match self.convert(UINT) {
                Expr { kind: ExprKind::Number(0), .. } => zero(ty, span),
                Expr { kind: ExprKind::ToInteger(original), .. } => *original,
                address => pointer(ExprKind::ToPointer(address.into()), span),
            };
        }
        match self.kind {
            ExprKind::ToPointer(address) => address.convert(ty),
            _ if self.ty == Scalar::Pointer => match self.fixed_address() {
                Some(address) => uint(address, span).convert(ty),
                None => Expr { kind: ExprKind::ToInteger(self.into()), ty: UINT, span }.convert(ty),
            },
            ExprKind::Number(bits) if is_integer(self.ty) && is_integer(ty) => number(ty, bits, span),
            ExprKind::Convert(original)
                if is_word(ty) && is_word(original.ty) && is_integer(self.ty) && self.ty.size() >= 4 =>
            {
                original.convert(ty)
            }
            _ => Expr { kind: ExprKind::Convert(self.into()), ty, span },
        }
    }

    /// The value of a pointer that is made of numbers alone, such as `&((T *)0)->f`.
    pub(super) fn fixed_address(&self) -> Option<u32> {
        let (base, bytes) = match &self.kind {
            ExprKind::Null => return Some(0),
            ExprKind::ToPointer(address) => return Some(address.as_number()? as u32),
            ExprKind::Member { base, offset, .. } => (base, *offset),
            ExprKind::Offset { base, bytes } => (base, *bytes as u32),
            ExprKind::Element { base, index, stride } => (base, stride.wrapping_mul(index.as_number()? as u32)),
            _ => return None,
        };
        Some(base.fixed_address()?.wrapping_add(bytes))
    }

    /// The right operand is converted to the type of this one.
    pub(super) fn binary(self, op: BinaryOp, right: Expr) -> Expr {
        use BinaryOp::*;
        let (ty, span, right) = (self.ty, self.span, right.convert(self.ty));
        if !number_of(ty).is_float() {
            match (op, self.as_number(), right.as_number()) {
                (Add | Or | ShiftLeft | ShiftRight, _, Some(0)) | (Multiply | Divide, _, Some(1)) => return self,
                (Multiply, Some(1), _) | (Or, Some(0), _) => return right,
                (Multiply, Some(left), Some(right)) => return number(ty, left.wrapping_mul(right), span),
                (And, Some(left), Some(right)) => return number(ty, left & right, span),
                (ShiftLeft, Some(left), Some(count)) if count < 32 => return number(ty, left << count, span),
                _ => {}
            }
        }
        Expr {
            kind: ExprKind::Binary(op, self.into(), right.into()),
            ty: if op.is_comparison() { INT } else { ty },
            span,
        }
    }

    pub(super) fn with(self, op: BinaryOp, constant: impl Into<u64>) -> Expr {
        let constant = number(self.ty, constant.into(), self.span);
        self.binary(op, constant)
    }

    pub(super) fn unary(self, op: UnaryOp) -> Expr {
        let (ty, span) = (self.ty, self.span);
        match (op, self.as_number(), self.known_truth()) {
            (UnaryOp::Not, _, Some(truth)) => number(INT, (!truth).into(), span),
            (UnaryOp::Not, ..) => Expr { kind: ExprKind::Unary(op, self.into()), ty: INT, span },
            (UnaryOp::Negate, Some(bits), _) if !number_of(ty).is_float() => number(ty, bits.wrapping_neg(), span),
            _ => Expr { kind: ExprKind::Unary(op, self.into()), ty, span },
        }
    }

    /// The opposite condition.
    pub(super) fn inverted(self) -> Expr {
        if let ExprKind::Unary(UnaryOp::Not, condition) = self.kind { *condition } else { self.unary(UnaryOp::Not) }
    }

    /// A condition as the `int` 0 or 1.
    pub(super) fn truth(self) -> Expr {
        let span = self.span;
        if let Some(truth) = self.known_truth() {
            return number(INT, truth.into(), span);
        }
        match self.kind {
            ExprKind::Unary(UnaryOp::Not, _) | ExprKind::Compare { .. } | ExprKind::Logical(..) => self,
            ExprKind::Binary(op, ..) if op.is_comparison() => self,
            _ if self.ty == Scalar::Pointer => self.unary(UnaryOp::Not).unary(UnaryOp::Not),
            _ if self.ty.size() < 4 => self.convert(INT).with(BinaryOp::NotEqual, 0u32),
            _ => self.with(BinaryOp::NotEqual, 0u32),
        }
    }

    pub(super) fn known_truth(&self) -> Option<bool> {
        match self.kind {
            ExprKind::Number(bits) if !number_of(self.ty).is_float() => Some(bits != 0),
            ExprKind::Null => Some(false),
            ExprKind::Object(_) | ExprKind::Static(_) | ExprKind::Function(_) => Some(true),
            _ => None,
        }
    }

    /// The default argument promotions.
    pub(super) fn promoted(self) -> Expr {
        let ty = promoted(self.ty);
        self.convert(ty)
    }
}

pub fn promoted(ty: Scalar) -> Scalar {
    match ty {
        Scalar::Number(Number::Float) => Scalar::Number(Number::Double),
        _ if ty.size() < 4 => INT,
        _ => ty,
    }
}
