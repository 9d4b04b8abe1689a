//! Lowers operators and the casts that cannot fault.

use super::Unit;
use super::function::Lowering;
use crate::check::tree::{Expr, Math};
use crate::check::types::TypeId;
use crate::fault::Fault;
use crate::options::CheckKind;
use crate::pooled::number::{BinaryOp, Number, UnaryOp};
use crate::source::Span;
use crate::ssa::{Binary, Op, Ty, Unary, Value};

impl Lowering<'_, '_> {
    /// How a value is kept in memory and converted. A pointer counts as a `uint`.
    pub fn number(&self, ty: TypeId) -> Number {
        self.types.number(ty).unwrap_or(Number::Uint)
    }

    pub fn unary(&mut self, op: UnaryOp, operand: &Expr) -> Value {
        let value = self.expression(operand);
        let ty = self.code.ty(value);
        match op {
            UnaryOp::Not => self.code.with(Binary::Eq, value, 0u32),
            UnaryOp::Complement => self.code.with(Binary::Xor, value, u64::MAX),
            UnaryOp::Negate if ty.is_float() => self.code.unary(Unary::Negate, ty, value),
            UnaryOp::Negate => self.negate(value),
        }
    }

    fn negate(&mut self, value: Value) -> Value {
        let zero = self.code.constant(self.code.ty(value), 0);
        self.code.binary(Binary::Sub, zero, value)
    }

    pub fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr, span: Span) -> Value {
        let number = self.number(left.ty);
        let by_sign = |signed, unsigned| if number.is_signed() || number.is_float() { signed } else { unsigned };
        let (mut left, mut right) = (self.expression(left), self.expression(right));
        if matches!(op, BinaryOp::Greater | BinaryOp::GreaterEqual) {
            (left, right) = (right, left);
        }
        if matches!(op, BinaryOp::Divide | BinaryOp::Remainder) && !number.is_float() {
            self.check_divisor(right, span);
        }
        let op = match op {
            BinaryOp::Add => Binary::Add,
            BinaryOp::Subtract => Binary::Sub,
            BinaryOp::Multiply => Binary::Mul,
            BinaryOp::Divide if number.is_signed() => return self.divide(left, right),
            BinaryOp::Divide => by_sign(Binary::DivS, Binary::DivU),
            BinaryOp::Remainder => by_sign(Binary::RemS, Binary::RemU),
            BinaryOp::And => Binary::And,
            BinaryOp::Or => Binary::Or,
            BinaryOp::Xor => Binary::Xor,
            BinaryOp::ShiftLeft => Binary::Shl,
            BinaryOp::ShiftRight => by_sign(Binary::ShrS, Binary::ShrU),
            BinaryOp::Equal => Binary::Eq,
            BinaryOp::NotEqual => Binary::Ne,
            BinaryOp::Less | BinaryOp::Greater => by_sign(Binary::LtS, Binary::LtU),
            BinaryOp::LessEqual | BinaryOp::GreaterEqual => by_sign(Binary::LeS, Binary::LeU),
        };
        self.code.binary(op, left, right)
    }

    fn check_divisor(&mut self, divisor: Value, span: Span) {
        if self.unit == Unit::Program && self.code.function.as_constant(divisor).is_none_or(|bits| bits == 0) {
            let nonzero = self.code.with(Binary::Ne, divisor, 0u32);
            self.check(Op::Guard, CheckKind::Divisor, Fault::DivideByZero, span, &[nonzero]);
        }
    }

    /// Wasm traps on the least integer divided by -1, where the language wraps.
    fn divide(&mut self, left: Value, right: Value) -> Value {
        let negates = self.code.with(Binary::Eq, right, u64::MAX);
        let (negated, one) = (self.negate(left), self.code.constant(self.code.ty(right), 1));
        let (left, right) = (self.code.select(negates, negated, left), self.code.select(negates, one, right));
        self.code.binary(Binary::DivS, left, right)
    }

    pub fn convert(&mut self, value: Value, from: TypeId, to: TypeId) -> Value {
        let (target, from, to) = (self.value_type(to), self.number(from), self.number(to));
        if self.code.ty(value).region().is_some() && target.region().is_some() {
            return self.code.cast(value, target);
        }
        let value = self.code.raw(value);
        let value = self.convert_number(value, from, to);
        self.code.cast(value, target)
    }

    pub fn convert_number(&mut self, mut value: Value, from: Number, to: Number) -> Value {
        if Ty::of(from) != Ty::of(to) {
            let integer = if from.is_float() { to } else { from };
            let op = if integer.is_signed() { Unary::ConvertS } else { Unary::ConvertU };
            value = self.code.unary(op, Ty::of(to), value);
        }
        if from == to { value } else { self.code.extend(value, to) }
    }

    pub fn math(&mut self, math: Math, operands: &[Value], result: Ty) -> Value {
        let op = match math {
            Math::CopySign => return self.code.binary(Binary::CopySign, operands[0], operands[1]),
            Math::Sqrt => Unary::Sqrt,
            Math::Floor => Unary::Floor,
            Math::Ceil => Unary::Ceil,
            Math::Trunc => Unary::Trunc,
            Math::Nearest => Unary::Nearest,
            Math::Abs => Unary::Abs,
            Math::Clz => Unary::Clz,
            Math::Ctz => Unary::Ctz,
            Math::PopCount => Unary::PopCount,
            Math::Bits => Unary::Bits,
        };
        self.code.unary(op, result, operands[0])
    }
}
