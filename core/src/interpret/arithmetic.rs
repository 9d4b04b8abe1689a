//! What the operators and casts do to numbers, which are held as in `Value::bits`.
//!
//! Integers are computed exactly and then cut to their type. A `float` is computed as a `double` and
//! then rounded, which for `+ - * /` and square roots equals rounding once.

use std::cmp::Ordering;

use crate::check::tree::Math;
use crate::pooled::number::{BinaryOp, Number, UnaryOp};

/// The value of this type whose low bytes are those of `bits`.
pub fn canonical(number: Number, bits: u64) -> u64 {
    match number {
        Number::Char => bits as i8 as u64,
        Number::Short => bits as i16 as u64,
        Number::Int => bits as i32 as u64,
        Number::Uchar => bits as u8 as u64,
        Number::Ushort => bits as u16 as u64,
        Number::Uint | Number::Float => bits as u32 as u64,
        Number::Int64 | Number::Uint64 | Number::Double => bits,
    }
}

pub fn integer(number: Number, bits: u64) -> i128 {
    if number.is_signed() { bits as i64 as i128 } else { bits as i128 }
}

pub fn real(number: Number, bits: u64) -> f64 {
    if number == Number::Float { f32::from_bits(bits as u32) as f64 } else { f64::from_bits(bits) }
}

fn from_real(number: Number, value: f64) -> u64 {
    if number == Number::Float { (value as f32).to_bits() as u64 } else { value.to_bits() }
}

fn sign_bit(number: Number) -> u64 {
    1 << (8 * number.size() - 1)
}

pub fn is_true(number: Number, bits: u64) -> bool {
    if number.is_float() { real(number, bits) != 0.0 } else { bits != 0 }
}

pub fn unary(op: UnaryOp, number: Number, bits: u64) -> u64 {
    match op {
        UnaryOp::Not => u64::from(!is_true(number, bits)),
        UnaryOp::Negate if number.is_float() => bits ^ sign_bit(number),
        UnaryOp::Negate => canonical(number, bits.wrapping_neg()),
        UnaryOp::Complement => canonical(number, !bits),
    }
}

/// An integer divisor is not 0.
pub fn binary(op: BinaryOp, number: Number, left: u64, right: u64) -> u64 {
    if number.is_float() {
        let (left, right) = (real(number, left), real(number, right));
        let result = match op {
            BinaryOp::Add => left + right,
            BinaryOp::Subtract => left - right,
            BinaryOp::Multiply => left * right,
            BinaryOp::Divide => left / right,
            _ => return compare(op, left.partial_cmp(&right)),
        };
        return from_real(number, result);
    }
    let places = right as u32 & (8 * number.size() - 1);
    let (left, right) = (integer(number, left), integer(number, right));
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide => left / right,
        BinaryOp::Remainder => left % right,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::ShiftLeft => left << places,
        BinaryOp::ShiftRight => left >> places,
        _ => return compare(op, Some(left.cmp(&right))),
    };
    canonical(number, result as u64)
}

/// A NaN has no order.
fn compare(op: BinaryOp, order: Option<Ordering>) -> u64 {
    u64::from(match op {
        BinaryOp::Equal => order.is_some_and(Ordering::is_eq),
        BinaryOp::NotEqual => !order.is_some_and(Ordering::is_eq),
        BinaryOp::Less => order.is_some_and(Ordering::is_lt),
        BinaryOp::LessEqual => order.is_some_and(Ordering::is_le),
        BinaryOp::Greater => order.is_some_and(Ordering::is_gt),
        BinaryOp::GreaterEqual => order.is_some_and(Ordering::is_ge),
        _ => unreachable!("the checker allows `{}` on integers only", op.symbol()),
    })
}

pub fn convert(from: Number, to: Number, bits: u64) -> u64 {
    match (from.is_float(), to) {
        _ if from == to => bits,
        // Going through a `double` would round a 64-bit integer twice.
        (false, Number::Float) => (integer(from, bits) as f32).to_bits() as u64,
        (false, Number::Double) => (integer(from, bits) as f64).to_bits(),
        (false, _) => canonical(to, bits),
        (true, Number::Float | Number::Double) => from_real(to, real(from, bits)),
        (true, Number::Int64) => real(from, bits) as i64 as u64,
        (true, Number::Uint64) => real(from, bits) as u64,
        (true, _) if to.is_signed() => canonical(to, real(from, bits) as i32 as u64),
        (true, _) => canonical(to, real(from, bits) as u32 as u64),
    }
}

/// `sign` is the second operand of `@copysign`.
pub fn math(math: Math, number: Number, bits: u64, sign: u64) -> u64 {
    let rounded = |function: fn(f64) -> f64| from_real(number, function(real(number, bits)));
    let width = 8 * number.size();
    let unsigned = bits & (u64::MAX >> (64 - width));
    match math {
        Math::Sqrt => rounded(f64::sqrt),
        Math::Floor => rounded(f64::floor),
        Math::Ceil => rounded(f64::ceil),
        Math::Trunc => rounded(f64::trunc),
        Math::Nearest => rounded(f64::round_ties_even),
        Math::Abs => bits & !sign_bit(number),
        Math::CopySign => bits & !sign_bit(number) | sign & sign_bit(number),
        Math::Clz => (unsigned.leading_zeros() - (64 - width)).into(),
        Math::Ctz => unsigned.trailing_zeros().min(width).into(),
        Math::PopCount => unsigned.count_ones().into(),
        Math::Bits => bits,
    }
}
