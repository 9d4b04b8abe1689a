//! Evaluates pure instructions on constants, and applies algebraic identities.
//!
//! The operands are already folded. Every rule makes the instruction simpler, so repeating them ends.

use smallvec::{SmallVec, smallvec};

use crate::runtime::layout::KEY_FIXED;
use crate::ssa::builder::Builder;
use crate::ssa::{Binary, Fact, Function, Instruction, Op, Ty, Unary, Value};

enum Folded {
    Value(Value),
    /// An instruction of the same type.
    Instruction(Op, SmallVec<[Value; 4]>),
}

/// Folds an instruction as far as it goes. Returns the value that it equals, if that is another.
pub fn settle(function: &mut Function, value: Value) -> Option<Value> {
    loop {
        match fold(function, value)? {
            Folded::Value(same) => return Some(same),
            Folded::Instruction(op, operands) => {
                let instruction = &mut function.values[value];
                (instruction.op, instruction.arguments) = (op, operands);
            }
        }
    }
}

/// Building that folds as it goes, for passes that need to see the constants in what they build.
impl Builder {
    fn fold_typed(&mut self, op: Op, ty: Ty, operands: &[Value]) -> Value {
        let value = self.function.values.push(Instruction::new(op, ty, operands));
        settle(&mut self.function, value).unwrap_or_else(|| {
            self.append(value);
            value
        })
    }

    /// For `Offset`, `Select` and `IsMultiple`.
    pub(super) fn fold_op(&mut self, op: Op, operands: &[Value]) -> Value {
        let ty = self.ty(operands[usize::from(op == Op::Select)]);
        self.fold_typed(op, ty, operands)
    }

    pub(super) fn fold(&mut self, op: Binary, left: Value, right: Value) -> Value {
        self.fold_typed(Op::Binary(op), if op.is_comparison() { Ty::I32 } else { self.ty(left) }, &[left, right])
    }

    pub(super) fn fold_with(&mut self, op: Binary, left: Value, right: u32) -> Value {
        let right = self.constant(self.ty(left), right.into());
        self.fold(op, left, right)
    }

    pub(super) fn widen(&mut self, op: Unary, word: Value) -> Value {
        self.fold_typed(Op::Unary(op), Ty::I64, &[word])
    }
}

fn fold(function: &mut Function, value: Value) -> Option<Folded> {
    if let Instruction { op: Op::Binary(op), ty, ref arguments, .. } = function[value] {
        return binary(function, op, ty, arguments[0], arguments[1]);
    }
    let Instruction { op, ty, arguments, .. } = function[value].clone();
    let constant = |function: &mut Function, bits| Some(Folded::Value(function.constant(ty, bits)));
    let first = *arguments.first()?;
    let (inner, known) = (function[first].clone(), function.as_constant(first));
    match op {
        Op::Unary(op) => match known {
            Some(bits) => constant(function, evaluate_unary(op, inner.ty, ty, bits)?),
            None => unary(function, op, ty, first),
        },
        Op::Select if arguments[1] == arguments[2] => Some(Folded::Value(arguments[1])),
        Op::Select if let Some(bits) = known => Some(Folded::Value(arguments[if bits != 0 { 1 } else { 2 }])),
        Op::Select if ty == Ty::I32 => match [arguments[1], arguments[2]].map(|arm| function.as_constant(arm)) {
            [Some(1), Some(0)] => with_zero(function, Binary::Ne, first),
            [Some(0), Some(1)] => with_zero(function, Binary::Eq, first),
            [_, Some(0)] if [first, arguments[1]].iter().all(|&truth| possible_bits(function, truth, 2) == 1) => {
                Some(Folded::Instruction(Op::Binary(Binary::And), smallvec![first, arguments[1]]))
                    .filter(|_| inner.ty == ty)
            }
            _ => None,
        },
        Op::Cast if inner.ty == ty => Some(Folded::Value(first)),
        Op::Cast if inner.op == Op::Cast => Some(Folded::Instruction(Op::Cast, inner.arguments)),
        Op::Cast => constant(function, known?),
        Op::IsMultiple(divisor) if is_multiple(function, first, divisor) => constant(function, 1),
        Op::IsMultiple(_) => known.and_then(|_| constant(function, 0)),
        Op::Of(fact) => match (fact, &inner.op) {
            (_, Op::Const(0)) => constant(function, 0),
            (Fact::Key, Op::StaticTag | Op::FrameTag) => constant(function, KEY_FIXED.into()),
            (Fact::Base, Op::StaticTag | Op::FrameTag) => Some(Folded::Value(inner.arguments[1])),
            (Fact::Size, Op::StaticTag | Op::FrameTag) => Some(Folded::Value(inner.arguments[2])),
            _ => None,
        },
        Op::Recover if matches!(function[arguments[2]].op, Op::StaticTag | Op::FrameTag) => {
            Some(Folded::Value(arguments[2]))
        }
        Op::Recover if function.as_constant(arguments[1]) == Some(0) => constant(function, 0),
        Op::Field(0) => Some(Folded::Value(first)),
        Op::Field(offset) => match inner.op {
            Op::Field(before) => Some(Folded::Instruction(Op::Field(before.checked_add(offset)?), inner.arguments)),
            _ => constant(function, known? + u64::from(offset)),
        },
        Op::Offset => match (function.as_constant(arguments[1])?, known) {
            (0, _) => Some(Folded::Value(first)),
            (offset, Some(address)) => constant(function, address + offset),
            (offset, None) if inner.op == Op::Offset => {
                let sum = function.as_constant(inner.arguments[1])? + offset;
                Some(Folded::Instruction(Op::Offset, smallvec![inner.arguments[0], function.constant(Ty::I32, sum)]))
            }
            _ => None,
        },
        _ => None,
    }
}

fn with_zero(function: &mut Function, op: Binary, value: Value) -> Option<Folded> {
    Some(Folded::Instruction(Op::Binary(op), smallvec![value, function.constant(function[value].ty, 0)]))
}

fn unary(function: &Function, op: Unary, ty: Ty, operand: Value) -> Option<Folded> {
    let inner = &function[operand];
    let source = inner.arguments.first().copied().filter(|&source| function[source].ty == ty);
    match (op, &inner.op) {
        (Unary::Bits, Op::Unary(Unary::Bits)) => source.map(Folded::Value),
        (Unary::ConvertS | Unary::ConvertU, Op::Unary(Unary::ConvertS | Unary::ConvertU))
            if (ty, inner.ty) == (Ty::I32, Ty::I64) =>
        {
            source.map(Folded::Value)
        }
        (Unary::Extend8, _) if is_extended(inner, 1) => Some(Folded::Value(operand)),
        (Unary::Extend16, _) if is_extended(inner, 2) => Some(Folded::Value(operand)),
        _ => None,
    }
}

fn is_multiple(function: &Function, value: Value, divisor: u32) -> bool {
    match function.as_constant(value) {
        Some(bits) => bits.is_multiple_of(divisor.into()),
        None => divisor.is_power_of_two() && possible_bits(function, value, 4).is_multiple_of(divisor.into()),
    }
}

/// Whether the value fits a signed integer of this many bytes.
fn is_extended(instruction: &Instruction, bytes: u32) -> bool {
    match instruction.op {
        Op::Load(number, _) => number.size() < bytes || (number.size() == bytes && number.is_signed()),
        Op::Unary(Unary::Extend8) => true,
        Op::Unary(Unary::Extend16) => bytes == 2,
        _ => false,
    }
}

/// A mask that holds every bit that the integer can have set.
fn possible_bits(function: &Function, value: Value, depth: u32) -> u64 {
    let Instruction { op, ty, arguments, .. } = &function[value];
    let operand = |index: usize| possible_bits(function, arguments[index], depth - 1);
    let shift = || function.as_constant(arguments[1]).map(|count| count as u32 % ty.bits());
    let bits = match *op {
        Op::Const(bits) => bits,
        Op::Load(number, _) if !number.is_signed() => number.wrap(u64::MAX),
        Op::Binary(op) if op.is_comparison() => 1,
        Op::IsMultiple(_) | Op::Reaches(_) => 1,
        Op::Slot(_) => !u64::from(crate::ssa::SLOT_ALIGN - 1),
        _ if depth == 0 => u64::MAX,
        Op::Cast => operand(0),
        Op::Select => operand(1) | operand(2),
        Op::Binary(Binary::And) => operand(0) & operand(1),
        Op::Binary(Binary::Or | Binary::Xor) => operand(0) | operand(1),
        Op::Binary(Binary::Shl) => shift().map_or(u64::MAX, |count| operand(0) << count),
        Op::Binary(Binary::ShrU) => shift().map_or(u64::MAX, |count| operand(0) >> count),
        // A sum has no bit set below the lowest that its terms can have.
        Op::Binary(Binary::Add | Binary::Sub) | Op::Offset => {
            u64::MAX.unbounded_shl((operand(0) | operand(1)).trailing_zeros())
        }
        Op::Field(offset) => u64::MAX.unbounded_shl((operand(0) | u64::from(offset)).trailing_zeros()),
        _ => u64::MAX,
    };
    bits & ty.mask()
}

fn binary(function: &mut Function, op: Binary, result: Ty, left: Value, right: Value) -> Option<Folded> {
    use Binary::*;
    let ty = function[left].ty;
    let constant = |function: &mut Function, bits| Some(Folded::Value(function.constant(result, bits)));
    let with = |function: &mut Function, op, left, bits| {
        Some(Folded::Instruction(Op::Binary(op), smallvec![left, function.constant(ty, bits)]))
    };
    let bits = match (function.as_constant(left), function.as_constant(right)) {
        (Some(left), Some(right)) => return constant(function, evaluate_binary(op, ty, left, right)?),
        // The reciprocal of a power of two is exact.
        (None, Some(bits)) if ty.is_float() && op == DivS => {
            let inverse = Some(1.0 / float(ty, bits)).filter(|inverse| (1e-30..1e30).contains(&inverse.abs()))?;
            let is_power = float(ty, bits).to_bits() << 12 == 0;
            return with(function, Mul, left, float_bits(ty, inverse).filter(|_| is_power)?);
        }
        _ if ty.is_float() => return None,
        (Some(0), None) if op == LeU => return constant(function, 1),
        (Some(_), None) if op.commutes() => return Some(Folded::Instruction(Op::Binary(op), smallvec![right, left])),
        (_, Some(bits)) => bits,
        (None, None) if left == right && matches!(op, And | Or) => return Some(Folded::Value(left)),
        (None, None) if left == right && (op.is_comparison() || matches!(op, Sub | Xor)) => {
            return constant(function, evaluate_binary(op, ty, 0, 0)?);
        }
        (None, None)
            if op == Sub
                && let Some(distance) = distance(function, right, left) =>
        {
            return Some(Folded::Value(distance));
        }
        (None, None) if op.commutes() && right < left => {
            return Some(Folded::Instruction(Op::Binary(op), smallvec![right, left]));
        }
        _ => return None,
    };
    let possible = || possible_bits(function, left, 4);
    let (inner, operands) = (&function[left].op, &function[left].arguments);
    match (op, bits) {
        (Add | Sub | Or | Xor | Shl | ShrS | ShrU | RotateRight, 0) | (Mul | DivS | DivU, 1) => {
            Some(Folded::Value(left))
        }
        (Mul | LtU, 0) | (RemS | RemU, 1) => constant(function, 0),
        (And, _) if possible() & bits == 0 => constant(function, 0),
        (And, _) if possible() & !bits == 0 => Some(Folded::Value(left)),
        (LtU, _) if possible() < bits => constant(function, 1),
        (LeU, _) if possible() <= bits => constant(function, 1),
        (Ne, 0) if ty == Ty::I32 && possible() == 1 => Some(Folded::Value(left)),
        (Eq, 0)
            if let &Op::Binary(test) = inner
                && test.is_comparison()
                && !function[operands[0]].ty.is_float() =>
        {
            Some(Folded::Instruction(Op::Binary(test.converse()), smallvec![operands[1], operands[0]]))
        }
        (Sub, _) => with(function, Add, left, bits.wrapping_neg()),
        (Mul, _) if bits.is_power_of_two() => with(function, Shl, left, bits.trailing_zeros().into()),
        (DivU, _) if bits.is_power_of_two() => with(function, ShrU, left, bits.trailing_zeros().into()),
        (RemU, _) if bits.is_power_of_two() => with(function, And, left, bits - 1),
        (Add | Mul | And | Or | Xor, _) if *inner == Op::Binary(op) => {
            let combined = evaluate_binary(op, ty, function.as_constant(operands[1])?, bits)?;
            let operand = operands[0];
            with(function, op, operand, combined)
        }
        _ => None,
    }
}

/// What was added to `from` to make `to`.
fn distance(function: &mut Function, from: Value, to: Value) -> Option<Value> {
    let sum = &function[function.uncast(to)];
    let is_from = |index: usize| function.uncast(sum.arguments[index]) == function.uncast(from);
    match sum.op {
        Op::Offset | Op::Binary(Binary::Add) if is_from(0) => Some(sum.arguments[1]),
        Op::Binary(Binary::Add) if is_from(1) => Some(sum.arguments[0]),
        Op::Field(offset) if is_from(0) => Some(function.constant(Ty::I32, offset.into())),
        _ => None,
    }
}

fn float(ty: Ty, bits: u64) -> f64 {
    if ty == Ty::F32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) }
}

/// A NaN's bits differ between machines, so it is left to run time. A `float` operation that was done
/// as a `double` rounds twice, which is harmless for the basic operations.
fn float_bits(ty: Ty, value: f64) -> Option<u64> {
    (!value.is_nan()).then(|| if ty == Ty::F32 { (value as f32).to_bits().into() } else { value.to_bits() })
}

fn evaluate_unary(op: Unary, from: Ty, to: Ty, bits: u64) -> Option<u64> {
    let (real, signed) = (float(from, bits), from.signed(bits));
    Some(match op {
        Unary::Negate => bits ^ 1 << (from.bits() - 1),
        Unary::Abs => bits & from.mask() >> 1,
        Unary::Sqrt => float_bits(to, real.sqrt())?,
        Unary::Floor => float_bits(to, real.floor())?,
        Unary::Ceil => float_bits(to, real.ceil())?,
        Unary::Trunc => float_bits(to, real.trunc())?,
        Unary::Nearest => float_bits(to, real.round_ties_even())?,
        Unary::Clz => (bits.leading_zeros() - (64 - from.bits())).into(),
        Unary::Ctz => bits.trailing_zeros().min(from.bits()).into(),
        Unary::PopCount => bits.count_ones().into(),
        Unary::Extend8 => bits as i8 as u64,
        Unary::Extend16 => bits as i16 as u64,
        Unary::Bits => bits,
        Unary::ConvertS | Unary::ConvertU => {
            let integer = if op == Unary::ConvertS { i128::from(signed) } else { i128::from(bits) };
            match (from.is_float(), to, op) {
                (false, Ty::F32, _) => (integer as f32).to_bits().into(),
                (false, Ty::F64, _) => (integer as f64).to_bits(),
                (false, ..) => integer as u64,
                (true, Ty::F32 | Ty::F64, _) => float_bits(to, real)?,
                (true, Ty::I32, Unary::ConvertS) => real as i32 as u64,
                (true, Ty::I32, _) => (real as u32).into(),
                (true, _, Unary::ConvertS) => real as i64 as u64,
                (true, ..) => real as u64,
            }
        }
    })
}

pub fn evaluate_binary(op: Binary, ty: Ty, left: u64, right: u64) -> Option<u64> {
    use Binary::*;
    if ty.is_float() {
        let (left, right) = (float(ty, left), float(ty, right));
        return match op {
            Add => float_bits(ty, left + right),
            Sub => float_bits(ty, left - right),
            Mul => float_bits(ty, left * right),
            DivS => float_bits(ty, left / right),
            Eq => Some((left == right).into()),
            Ne => Some((left != right).into()),
            LtS => Some((left < right).into()),
            LeS => Some((left <= right).into()),
            _ => None,
        };
    }
    let (signed_left, signed_right, count) = (ty.signed(left), ty.signed(right), right as u32 % ty.bits());
    Some(match op {
        Add => left.wrapping_add(right),
        Sub => left.wrapping_sub(right),
        Mul => left.wrapping_mul(right),
        DivS => signed_left.checked_div(signed_right)? as u64,
        DivU => left.checked_div(right)?,
        RemS => signed_left.checked_rem(signed_right)? as u64,
        RemU => left.checked_rem(right)?,
        And => left & right,
        Or => left | right,
        Xor => left ^ right,
        Shl => left << count,
        ShrS => (signed_left >> count) as u64,
        ShrU => left >> count,
        RotateRight => left >> count | left.unbounded_shl(ty.bits() - count),
        CopySign => return None,
        Eq => (left == right).into(),
        Ne => (left != right).into(),
        LtS => (signed_left < signed_right).into(),
        LtU => (left < right).into(),
        LeS => (signed_left <= signed_right).into(),
        LeU => (left <= right).into(),
    })
}
