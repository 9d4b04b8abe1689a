//! Arithmetic on pointers, and what a pointer visibly points to.

use super::body::Body;
use super::build::{self, INT, UINT};
use crate::c::tree::{self as c, ExprKind as C};
use crate::c::types::{Basic, Type};
use crate::plain::{Expr, ExprKind, Pointee};
use crate::pooled::number::{BinaryOp, UnaryOp};
use crate::source::Span;

/// The levels that an index leaves free, so that a tall one is saved rather than the address made of it.
const ROOM_ABOVE_INDEX: u32 = 4;

impl<'a> Body<'a, '_> {
    pub fn compare(&self, op: BinaryOp, sources: [&c::Expr; 2], left: Expr, right: Expr) -> Expr {
        let targets = sources.map(|source| self.visible_target(source));
        let may_be_disguised = self.program.linked.disguises_functions
            && matches!(op, BinaryOp::Equal | BinaryOp::NotEqual)
            && targets.iter().all(|&ty| self.types.is_void(ty));
        let (functions, span) = (may_be_disguised || targets.iter().any(|&ty| self.types.is_function(ty)), left.span);
        Expr { kind: ExprKind::Compare { op, left: left.into(), right: right.into(), functions }, ty: INT, span }
    }

    /// `base` is the value of `source`.
    pub fn advance(&mut self, source: &c::Expr, base: Expr, index: Expr, backwards: bool, span: Span) -> Expr {
        let target = self.target(source.ty);
        let index = if backwards || index.ty != UINT { index.convert(INT) } else { index };
        let mut index = if backwards { index.unary(UnaryOp::Negate) } else { index };
        if let Some(bytes) = index.as_number()
            && self.is_bytes(target)
            && !self.is_bytes(self.types.innermost(self.visible_target(source)))
        {
            return build::offset(base, bytes as i32, span);
        }
        let mut stride = self.types.size_factors(target).0;
        if self.types.is_variable_array(target) {
            stride = self.types.size_factors(self.types.innermost(target)).0;
            index = self.scaled(index, target, stride);
        }
        let index = self.bounded_with_room(index, ROOM_ABOVE_INDEX);
        build::element(base, index, stride, span)
    }

    pub fn difference(&mut self, pointer: Type, left: Expr, right: Expr, span: Span) -> Expr {
        let bytes = match (left.fixed_address(), right.fixed_address()) {
            (Some(left), Some(right)) => build::number(INT, left.wrapping_sub(right).into(), span),
            // `p - (char *)0` is an old way to take an address as a number.
            (None, Some(0)) => left.convert(INT),
            _ => Expr { kind: ExprKind::Distance(left.into(), right.into()), ty: INT, span },
        };
        let size = self.scaled(build::number(INT, 1, span), self.target(pointer), 1);
        if size.as_number() == Some(0) { bytes } else { bytes.binary(BinaryOp::Divide, size) }
    }

    /// `count` times the size of a type, which may be a variable array, in units of so many bytes.
    pub fn scaled(&mut self, mut count: Expr, ty: Type, unit: u32) -> Expr {
        let (bytes, lengths) = self.types.size_factors(ty);
        for length in lengths {
            let length = self.load_local(length, count.span);
            count = self.bounded(count.binary(BinaryOp::Multiply, length));
        }
        count.with(BinaryOp::Multiply, bytes / unit.max(1))
    }

    fn target(&self, pointer: Type) -> Type {
        self.types.pointee(pointer).expect("the operand is a pointer")
    }

    /// Whether it is `void` or a character type.
    fn is_bytes(&self, ty: Type) -> bool {
        self.types.is_void(ty)
            || matches!(self.types.basic(ty), Some(Basic::Char | Basic::SignedChar | Basic::UnsignedChar))
    }

    /// What a pointer points to, seen through casts to pointers to bytes.
    pub fn visible_target(&self, pointer: &c::Expr) -> Type {
        let mut target = self.target(pointer.ty);
        let mut pointer = pointer;
        while self.is_bytes(target) {
            match &pointer.kind {
                C::Convert(operand) if self.types.is_pointer(operand.ty) => {
                    pointer = operand;
                    if !self.types.is_void(self.target(operand.ty)) {
                        target = self.target(operand.ty);
                    }
                }
                C::Load(place) if let C::Local(local) = place.kind => {
                    return *self.disguised.get(&local).unwrap_or(&target);
                }
                _ => break,
            }
        }
        target
    }

    /// What an operand of a block copy points to.
    pub fn block_pointee(&mut self, argument: &c::Expr) -> Pointee {
        self.types.pointee(argument.ty)?;
        self.program.catalogue.item(self.entity.unit, self.visible_target(argument))
    }

    /// What a variadic argument points to. Unlike a block's operand, a `char *` is taken at its word.
    pub fn argument_pointee(&mut self, argument: &c::Expr) -> Pointee {
        let target = self.types.pointee(argument.ty)?;
        if self.types.is_void(target) {
            self.block_pointee(argument)
        } else {
            self.program.catalogue.item(self.entity.unit, target)
        }
    }
}
