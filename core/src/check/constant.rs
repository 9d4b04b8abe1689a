//! Evaluates the checked expressions that must be known before the program starts.
//!
//! It makes the tests that a run would make, so a constant safe pointer is a valid one. What would fault
//! is not a constant.

use super::tree::{Constant, Expr, ExprKind, Intrinsic, Math};
use super::types::{PointerKind, Type, TypeId};
use super::{Checker, Result};
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::source::Span;

use Constant::{Address, Bits};

/// Where evaluation stopped, and why.
pub(super) struct Stuck(Span, &'static str);

type Evaluated<T = Constant> = std::result::Result<T, Stuck>;

const NOT_CONSTANT: &str = "this is not a constant";
const NOT_VALID: &str = "this constant is not a valid pointer into a static";

impl Checker<'_> {
    pub(super) fn constant(&mut self, expr: &Expr) -> Result<Constant> {
        self.evaluate(expr).map_err(|Stuck(span, why)| {
            let hint = "a constant is made of literals, operators, casts, `sizeof`, `&f`, consts and statics";
            self.error("constant", span, why, (why == NOT_CONSTANT).then_some(hint))
        })
    }

    pub(super) fn evaluate(&mut self, expr: &Expr) -> Evaluated {
        match &expr.kind {
            ExprKind::Constant(constant) => Ok(*constant),
            ExprKind::Sequence(first, second) => self.evaluate(first).and_then(|_| self.evaluate(second)),
            ExprKind::Unary(UnaryOp::Not, operand) => Ok(Bits((!self.truth(operand)?).into())),
            ExprKind::Unary(op, operand) => Ok(Bits(unary(*op, self.as_number(operand), self.bits(operand)?))),
            ExprKind::Binary(op, left, right) => {
                let operands = (self.evaluate(left)?, self.evaluate(right)?);
                binary(*op, self.as_number(left), operands).map_err(|why| Stuck(expr.span, why))
            }
            ExprKind::Logical(op, left, right) => {
                let first = self.truth(left)?;
                let decided = first == (*op == LogicalOp::Or);
                Ok(Bits(if decided { first } else { self.truth(right)? }.into()))
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let chosen = if self.truth(condition)? { then } else { otherwise };
                self.evaluate(chosen)
            }
            ExprKind::Convert(operand) => match (self.evaluate(operand)?, self.as_number(expr)) {
                (Bits(bits), to) => Ok(Bits(convert(self.as_number(operand), to, bits))),
                (address, Number::Int | Number::Uint) => Ok(address),
                _ => Err(Stuck(expr.span, "a constant address needs 32 bits")),
            },
            ExprKind::Intrinsic(Intrinsic::Math(Math::Bits), arguments) => self.bits(&arguments[0]).map(Bits),
            _ => self.evaluate_pointer(expr),
        }
    }

    #[inline(never)]
    fn evaluate_pointer(&mut self, expr: &Expr) -> Evaluated {
        let invalid = Stuck(expr.span, NOT_VALID);
        match &expr.kind {
            ExprKind::Narrow(operand) | ExprKind::IntToPointer(operand) => match self.evaluate(operand)? {
                value if value == Bits(0) || self.is_valid_pointer(value, expr) => Ok(value),
                _ => Err(invalid),
            },
            ExprKind::IntToFunction(operand) => match (self.bits(operand)? as u32, &self.types[expr.ty]) {
                (0, _) => Ok(Bits(0)),
                (address, Type::Function { set, .. }) if self.is_member(address, *set) => Ok(Bits(address.into())),
                _ => Err(Stuck(expr.span, "this constant is not a function of the set")),
            },
            ExprKind::Index { pointer, index } => {
                let Address(object, offset) = self.evaluate(pointer)? else { return Err(invalid) };
                let stride = self.types.size(self.types.element(self.output.statics[object].region));
                let moved = i64::from(offset) + self.bits(index)? as i64 * i64::from(stride);
                let moved = u32::try_from(moved).map(|moved| Address(object, moved));
                moved.ok().filter(|&moved| self.is_valid_pointer(moved, expr)).ok_or(invalid)
            }
            ExprKind::Field { pointer, offset } => match self.evaluate(pointer)? {
                Bits(_) if self.loose_pointer(pointer.ty).is_none() => Err(invalid),
                base => Ok(advance(base, *offset)),
            },
            ExprKind::Element { pointer, index, stride, length } => {
                let (base, index) = (self.evaluate(pointer)?, self.bits(index)? as u32);
                if length.is_some_and(|length| index >= length) {
                    return Err(Stuck(expr.span, "this constant index is outside its array"));
                }
                Ok(advance(base, index.wrapping_mul(*stride)))
            }
            _ => Err(Stuck(expr.span, NOT_CONSTANT)),
        }
    }

    /// Whether the value lies in a static of the right pool, on the slot that the expression's type demands.
    fn is_valid_pointer(&mut self, value: Constant, expr: &Expr) -> bool {
        let (Address(object, offset), Some(pointer)) = (value, self.types.pointer(expr.ty)) else { return false };
        let object = &self.output.statics[object];
        if object.region != pointer.region || offset >= object.size {
            return false;
        }
        let element = self.types.element(pointer.region);
        let offset = offset % self.types.size(element);
        match pointer.kind {
            PointerKind::Field(wanted) if !self.types.is_unknown(pointer.region) => {
                self.offset_of_part(element, offset, pointer.pointee) == Some(wanted)
            }
            PointerKind::Part(_) => self.offset_of_part(element, offset, pointer.pointee).is_some(),
            _ => offset == 0,
        }
    }

    /// If a `part` starts at this offset of `ty`, its offset when every array index counts as 0.
    fn offset_of_part(&self, mut ty: TypeId, mut offset: u32, part: TypeId) -> Option<u32> {
        let mut counted = 0;
        while ty != part || offset != 0 {
            (ty, offset) = match self.types[ty] {
                _ if offset >= self.types.size(ty) => return None,
                Type::Array(element, _) => (element, offset % self.types.size(element)),
                Type::Struct(..) => {
                    let field = self.types.instances.get(&ty)?.iter().rfind(|field| field.offset <= offset)?;
                    counted += field.offset;
                    (field.ty, offset - field.offset)
                }
                _ => return None,
            };
        }
        Some(counted)
    }

    /// A pointer counts as a `uint`.
    fn as_number(&self, expr: &Expr) -> Number {
        self.types.number(expr.ty).unwrap_or(Number::Uint)
    }

    fn bits(&mut self, expr: &Expr) -> Evaluated<u64> {
        match self.evaluate(expr)? {
            Bits(bits) => Ok(bits),
            Address(..) => Err(Stuck(expr.span, "the value of this address is not known before the program starts")),
        }
    }

    pub(super) fn truth(&mut self, expr: &Expr) -> Evaluated<bool> {
        match (self.evaluate(expr)?, self.as_number(expr)) {
            (Bits(bits), number) if number.is_float() => Ok(to_double(number, bits) != 0.0),
            (Bits(bits), _) => Ok(bits != 0),
            (Address(object, offset), _) if offset <= self.output.statics[object].size => Ok(true),
            _ => Err(Stuck(expr.span, NOT_CONSTANT)),
        }
    }
}

fn advance(pointer: Constant, bytes: u32) -> Constant {
    match pointer {
        Bits(address) => Bits((address as u32).wrapping_add(bytes).into()),
        Address(object, offset) => Address(object, offset.wrapping_add(bytes)),
    }
}

fn to_double(number: Number, bits: u64) -> f64 {
    if number == Number::Float { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) }
}

/// One operation on floats, done in a `double` and rounded again, gives the correctly rounded `float`.
fn from_double(number: Number, value: f64) -> u64 {
    if number == Number::Float { (value as f32).to_bits().into() } else { value.to_bits() }
}

pub(super) fn to_integer(number: Number, bits: u64) -> i128 {
    if number.is_signed() { (bits as i64).into() } else { bits.into() }
}

fn convert(from: Number, to: Number, bits: u64) -> u64 {
    match to {
        _ if from == to => bits,
        _ if from.is_float() && to.is_float() => from_double(to, to_double(from, bits)),
        Number::Float => (to_integer(from, bits) as f32).to_bits().into(),
        Number::Double => (to_integer(from, bits) as f64).to_bits(),
        _ if !from.is_float() => to.wrap(bits),
        Number::Int64 => to_double(from, bits) as i64 as u64,
        Number::Uint64 => to_double(from, bits) as u64,
        _ if to.is_signed() => to.wrap(to_double(from, bits) as i32 as u64),
        _ => to.wrap((to_double(from, bits) as u32).into()),
    }
}

fn unary(op: UnaryOp, number: Number, bits: u64) -> u64 {
    match op {
        UnaryOp::Negate if number.is_float() => bits ^ 1 << (8 * number.size() - 1),
        UnaryOp::Negate => number.wrap(bits.wrapping_neg()),
        _ => number.wrap(!bits),
    }
}

fn binary(op: BinaryOp, number: Number, operands: (Constant, Constant)) -> std::result::Result<Constant, &'static str> {
    use BinaryOp::{Add, Equal, NotEqual, Subtract};
    match (op, operands) {
        (_, (Bits(left), Bits(right))) if number.is_float() => Ok(Bits(float_binary(op, number, left, right))),
        (_, (Bits(left), Bits(right))) => integer_binary(op, number, left, right).map(Bits),
        (Add, (address @ Address(..), Bits(bytes)) | (Bits(bytes), address)) => Ok(advance(address, bytes as u32)),
        (Subtract, (address, Bits(bytes))) => Ok(advance(address, (bytes as u32).wrapping_neg())),
        (Subtract | Equal | NotEqual, (Address(first, left), Address(second, right))) if first == second => {
            integer_binary(op, number, left.into(), right.into()).map(Bits)
        }
        _ => Err("only an offset can be added to a constant address"),
    }
}

fn compare<T: PartialOrd>(op: BinaryOp, left: T, right: T) -> u64 {
    u64::from(match op {
        BinaryOp::Equal => left == right,
        BinaryOp::NotEqual => left != right,
        BinaryOp::Less => left < right,
        BinaryOp::LessEqual => left <= right,
        BinaryOp::Greater => left > right,
        _ => left >= right,
    })
}

fn float_binary(op: BinaryOp, number: Number, left: u64, right: u64) -> u64 {
    let (left, right) = (to_double(number, left), to_double(number, right));
    let value = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        _ => return compare(op, left, right),
    };
    // The sign of a NaN varies between processors, and the same input must give the same module.
    from_double(number, if value.is_nan() { f64::from_bits(0x7ff8 << 48) } else { value })
}

fn integer_binary(op: BinaryOp, number: Number, left: u64, right: u64) -> std::result::Result<u64, &'static str> {
    let count = right as u32 % (8 * number.size());
    let (left, right) = (to_integer(number, left), to_integer(number, right));
    let value = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide | BinaryOp::Remainder if right == 0 => return Err("this constant divides by zero"),
        BinaryOp::Divide => left / right,
        BinaryOp::Remainder => left % right,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::ShiftLeft => left << count,
        BinaryOp::ShiftRight => left >> count,
        _ => return Ok(compare(op, left, right)),
    };
    Ok(number.wrap(value as u64))
}
