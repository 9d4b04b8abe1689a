//! Constant expressions. The parser folds each node as it builds it, so operands are already folded.
//!
//! Folding gives what the compiled code would: integers wrap, a shift's count is taken modulo the
//! width, and a float saturates when it becomes an integer. A division by zero is left to fault.

use std::cmp::Ordering;

use cranelift_entity::EntityRef;

use super::tree::{Definition, Expr, ExprKind, Initialiser, SymbolId, Unit};
use super::types::Type;
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};

/// What a constant address counts its bytes from.
#[derive(Clone, Copy, PartialEq)]
enum Base<'a> {
    Zero,
    Symbol(SymbolId),
    String(Literal<'a>),
    Labels,
}

/// Two literals are different objects, even if they have the same bytes.
#[derive(Clone, Copy)]
struct Literal<'a>(&'a [u8]);

impl PartialEq for Literal<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

/// The constant that a node amounts to.
pub fn fold(unit: &Unit, kind: &ExprKind, ty: Type) -> Option<ExprKind> {
    let boolean = |value: bool| ExprKind::Integer(value as u64);
    match kind {
        ExprKind::Convert(operand) if unit.types.is_bool(ty) => truth(unit, operand).map(boolean),
        ExprKind::Convert(operand) => convert(unit, operand, ty),
        ExprKind::Unary(UnaryOp::Not, operand) => truth(unit, operand).map(|value| boolean(!value)),
        ExprKind::Unary(op, operand) => match (op, &operand.kind) {
            (UnaryOp::Negate, ExprKind::Float(value)) => Some(ExprKind::Float(-value)),
            (UnaryOp::Negate, ExprKind::Integer(bits)) => wrapped(unit, bits.wrapping_neg(), ty),
            (_, ExprKind::Integer(bits)) => wrapped(unit, !bits, ty),
            _ => None,
        },
        ExprKind::Binary(op, left, right) if op.is_comparison() => compare(unit, *op, left, right).map(boolean),
        ExprKind::Binary(op, left, right) => match (&left.kind, &right.kind) {
            (&ExprKind::Integer(left), &ExprKind::Integer(right)) => {
                wrapped(unit, integer_arithmetic(*op, left, right, unit.types.number(ty)?)?, ty)
            }
            (&ExprKind::Float(left), &ExprKind::Float(right)) => rounded(unit, float_arithmetic(*op, left, right), ty),
            (ExprKind::Convert(left), ExprKind::Convert(right)) if *op == BinaryOp::Subtract => {
                wrapped(unit, distance(unit, left, right).filter(|_| unit.types.size(ty) == Some(4))? as u64, ty)
            }
            _ => None,
        },
        ExprKind::Difference(left, right) => {
            let items = distance(unit, left, right)?.checked_div(stride(unit, left)?)?;
            wrapped(unit, items as u64, ty)
        }
        ExprKind::Logical(op, left, right) => match truth(unit, left)? {
            decided if decided == (*op == LogicalOp::Or) => Some(boolean(decided)),
            _ => truth(unit, right).map(boolean),
        },
        _ => None,
    }
}

/// The mathematical value of an integer constant.
pub fn integer(unit: &Unit, expr: &Expr) -> Option<i128> {
    let ExprKind::Integer(bits) = expr.kind else { return None };
    Some(if unit.types.number(expr.ty)?.is_signed() { bits as i64 as i128 } else { bits as i128 })
}

/// Whether a constant scalar differs from 0.
pub fn truth(unit: &Unit, expr: &Expr) -> Option<bool> {
    match expr.kind {
        ExprKind::Integer(bits) => Some(bits != 0),
        ExprKind::Float(value) => Some(value != 0.0),
        _ => match address(unit, expr)? {
            (Base::Zero, offset) => Some(offset != 0),
            (Base::Symbol(symbol), _) if unit.symbols[symbol].weak => None,
            _ => Some(true),
        },
    }
}

/// Whether an object of static storage may start with this value.
pub fn is_static(unit: &Unit, expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Integer(_) | ExprKind::Float(_) | ExprKind::String(_) | ExprKind::Invalid => true,
        ExprKind::Convert(operand) if unit.types.size(expr.ty) == Some(4) && !unit.types.is_float(expr.ty) => {
            is_static(unit, operand)
        }
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, left, right) => {
            is_static(unit, left) && is_static(unit, right)
        }
        _ => address(unit, expr).is_some(),
    }
}

pub fn has_effects(expr: &Expr) -> bool {
    use ExprKind::*;
    let mut found =
        matches!(expr.kind, Assign { .. } | Update { .. } | Call { .. } | Statements { .. } | Alloca(_) | VaArg(_));
    expr.for_each_operand(|operand| found = found || has_effects(operand));
    found
}

fn wrapped(unit: &Unit, bits: u64, ty: Type) -> Option<ExprKind> {
    Some(ExprKind::Integer(unit.types.number(ty)?.wrap(bits)))
}

fn rounded(unit: &Unit, value: f64, ty: Type) -> Option<ExprKind> {
    Some(ExprKind::Float(if unit.types.number(ty)? == Number::Float { value as f32 as f64 } else { value }))
}

fn convert(unit: &Unit, operand: &Expr, ty: Type) -> Option<ExprKind> {
    if unit.types.is_pointer(ty) {
        return matches!(operand.kind, ExprKind::Null | ExprKind::Integer(0)).then_some(ExprKind::Null);
    }
    match (&operand.kind, unit.types.number(ty)?) {
        (ExprKind::Integer(_), Number::Float) => Some(ExprKind::Float(integer(unit, operand)? as f32 as f64)),
        (ExprKind::Integer(_), Number::Double) => Some(ExprKind::Float(integer(unit, operand)? as f64)),
        (&ExprKind::Integer(bits), _) => wrapped(unit, bits, ty),
        (&ExprKind::Float(value), Number::Float | Number::Double) => rounded(unit, value, ty),
        (&ExprKind::Float(value), Number::Uint64) => wrapped(unit, value as u64, ty),
        (&ExprKind::Float(value), Number::Int64) => wrapped(unit, value as i64 as u64, ty),
        (&ExprKind::Float(value), Number::Uint) => wrapped(unit, value as u32 as u64, ty),
        (&ExprKind::Float(value), _) => wrapped(unit, value as i32 as u64, ty),
        _ => match address(unit, operand)? {
            (Base::Zero | Base::Labels, offset) => wrapped(unit, offset as u32 as u64, ty),
            _ => None,
        },
    }
}

fn integer_arithmetic(op: BinaryOp, left: u64, right: u64, number: Number) -> Option<u64> {
    let count = right as u32 % (8 * number.size());
    Some(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide | BinaryOp::Remainder if right == 0 => return None,
        BinaryOp::Divide if number.is_signed() => (left as i64).wrapping_div(right as i64) as u64,
        BinaryOp::Divide => left / right,
        BinaryOp::Remainder if number.is_signed() => (left as i64).wrapping_rem(right as i64) as u64,
        BinaryOp::Remainder => left % right,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::ShiftLeft => left << count,
        BinaryOp::ShiftRight if number.is_signed() => (left as i64 >> count) as u64,
        BinaryOp::ShiftRight => left >> count,
        _ => return None,
    })
}

/// A `double` is wide enough that rounding its result to `float` equals computing in `float`.
fn float_arithmetic(op: BinaryOp, left: f64, right: f64) -> f64 {
    let value = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        _ => left / right,
    };
    // The sign of a NaN must not depend on the machine that compiles.
    if value.is_nan() { f64::NAN } else { value }
}

fn compare(unit: &Unit, op: BinaryOp, left: &Expr, right: &Expr) -> Option<bool> {
    let order = match (&left.kind, &right.kind) {
        (ExprKind::Integer(_), ExprKind::Integer(_)) => Some(integer(unit, left)?.cmp(&integer(unit, right)?)),
        (ExprKind::Float(left), ExprKind::Float(right)) => left.partial_cmp(right),
        (_, ExprKind::Null) => Some(truth(unit, left)?.cmp(&false)),
        _ => Some(distance(unit, left, right)?.cmp(&0)),
    };
    Some(match op {
        BinaryOp::Equal => order == Some(Ordering::Equal),
        BinaryOp::NotEqual => order != Some(Ordering::Equal),
        BinaryOp::Less => order.is_some_and(Ordering::is_lt),
        BinaryOp::LessEqual => order.is_some_and(Ordering::is_le),
        BinaryOp::Greater => order.is_some_and(Ordering::is_gt),
        _ => order.is_some_and(Ordering::is_ge),
    })
}

/// The bytes from `right` to `left`, if both are constant pointers into one object.
fn distance(unit: &Unit, left: &Expr, right: &Expr) -> Option<i64> {
    let ((base, left), (other, right)) = (address(unit, left)?, address(unit, right)?);
    (base == other).then_some(left as u32 as i64 - right as u32 as i64)
}

fn stride(unit: &Unit, pointer: &Expr) -> Option<i64> {
    let (bytes, lengths) = unit.types.size_factors(unit.types.pointee(pointer.ty)?);
    lengths.is_empty().then_some(bytes as i64)
}

/// The value of a constant pointer.
fn address<'a>(unit: &Unit, pointer: &'a Expr) -> Option<(Base<'a>, i64)> {
    match &pointer.kind {
        ExprKind::Null => Some((Base::Zero, 0)),
        ExprKind::LabelAddress(label) => Some((Base::Labels, label.index() as i64 + 1)),
        ExprKind::Address(place) | ExprKind::Decay(place) => place_address(unit, place),
        ExprKind::Convert(operand) if unit.types.is_pointer(pointer.ty) => match operand.kind {
            ExprKind::Integer(bits) => Some((Base::Zero, bits as u32 as i64)),
            _ => address(unit, operand),
        },
        ExprKind::Advance { pointer, index, backwards } => {
            let bytes = (integer(unit, index)? as i64).wrapping_mul(stride(unit, pointer)?);
            let (base, offset) = address(unit, pointer)?;
            Some((base, if *backwards { offset.wrapping_sub(bytes) } else { offset.wrapping_add(bytes) }))
        }
        _ => None,
    }
}

fn place_address<'a>(unit: &Unit, place: &'a Expr) -> Option<(Base<'a>, i64)> {
    match &place.kind {
        ExprKind::Symbol(symbol) => Some((Base::Symbol(*symbol), 0)),
        ExprKind::String(bytes) => Some((Base::String(Literal(bytes)), 0)),
        ExprKind::Deref(pointer) => address(unit, pointer),
        ExprKind::Member { base, index } => {
            let member = &unit.types.record(base.ty)?.members[*index as usize];
            place_address(unit, base).map(|(base, offset)| (base, offset.wrapping_add(member.offset as i64)))
        }
        _ => None,
    }
}

/// The constant that a scalar place starts with, in a string literal or in an object that `is_fixed`.
pub fn stored(unit: &Unit, place: &Expr, is_fixed: impl Fn(SymbolId) -> bool) -> Option<ExprKind> {
    let (base, offset) = place_address(unit, place)?;
    let offset = u32::try_from(offset).ok()?;
    let character = |bytes: &[u8], index: u32| {
        let byte = bytes.get(index as usize).filter(|_| unit.types.size(place.ty) == Some(1))?;
        wrapped(unit, *byte as u64, place.ty)
    };
    let definition = match base {
        Base::String(bytes) => return character(bytes.0, offset),
        Base::Symbol(symbol) if is_fixed(symbol) && !unit.symbols[symbol].weak => &unit.symbols[symbol].definition,
        _ => return None,
    };
    let Definition::Object(Initialiser { entries, .. }) = definition else { return None };
    let entry = entries[..entries.partition_point(|entry| entry.offset <= offset)].last()?;
    let fits =
        entry.offset == offset && entry.bits.is_none() && unit.types.compatible_unqualified(entry.value.ty, place.ty);
    match &entry.value.kind {
        ExprKind::String(bytes) => character(bytes, offset - entry.offset),
        kind => fits.then(|| kind.clone()),
    }
}
