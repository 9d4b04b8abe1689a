//! The builtins on numbers. Those that take any type are spelled out with C's own operators.

use super::{Name, Parser};
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Basic, Type};
use crate::pooled::number::BinaryOp::{self, *};
use crate::pooled::number::LogicalOp;
use crate::source::Span;

/// Builds one builtin's expression. Its operands are saved first, so they may be used many times.
struct Formula<'a> {
    parser: &'a mut Parser,
    span: Span,
    steps: Vec<Expr>,
}

fn float_constant(builtin: &str) -> Option<(f64, Basic)> {
    let value = |stem| match stem {
        "inf" | "huge_val" => Some(f64::INFINITY),
        "nan" | "nans" => Some(f64::NAN),
        _ => None,
    };
    let sizes = [("", Basic::Double), ("f", Basic::Float), ("l", Basic::LongDouble)];
    sizes.into_iter().find_map(|(suffix, basic)| Some((value(builtin.strip_suffix(suffix)?)?, basic)))
}

/// The operator of `add_overflow` or `umulll_overflow`, and for the second kind the operands' type.
fn overflow_operation(builtin: &str) -> Option<(BinaryOp, Option<Basic>)> {
    let stem = builtin.strip_suffix("_overflow")?;
    let (op, (sign, size)) = [("add", Add), ("sub", Subtract), ("mul", Multiply)]
        .into_iter()
        .find_map(|(word, op)| Some((op, stem.split_once(word)?)))?;
    let basic = match (sign, size) {
        ("", "") => return Some((op, None)),
        ("s", "" | "l") => Basic::Int,
        ("u", "" | "l") => Basic::UnsignedInt,
        ("s", "ll") => Basic::LongLong,
        ("u", "ll") => Basic::UnsignedLongLong,
        _ => return None,
    };
    Some((op, Some(basic)))
}

/// The value of a call on a constant, for the builtins that programs use in constant expressions.
fn evaluate(builtin: &str, argument: &Expr) -> Option<u64> {
    let width = if builtin.ends_with("ll") { 64 } else { 32 };
    match (builtin.trim_end_matches('l'), &argument.kind) {
        ("strlen", ExprKind::Convert(pointer)) => evaluate(builtin, pointer),
        ("strlen", ExprKind::Decay(array)) => {
            let ExprKind::String(bytes) = &array.kind else { return None };
            bytes.iter().position(|&byte| byte == 0).map(|length| length as u64)
        }
        ("clz", &ExprKind::Integer(bits @ 1..)) => Some(bits.leading_zeros() as u64 + width - 64),
        ("ctz", &ExprKind::Integer(bits @ 1..)) => Some(bits.trailing_zeros() as u64),
        ("popcount", &ExprKind::Integer(bits)) => Some(bits.count_ones() as u64),
        ("bswap16", &ExprKind::Integer(bits)) => Some(bits.swap_bytes() >> 48),
        ("bswap32", &ExprKind::Integer(bits)) => Some(bits.swap_bytes() >> 32),
        ("bswap64", &ExprKind::Integer(bits)) => Some(bits.swap_bytes()),
        _ => None,
    }
}

impl Parser {
    /// `None` after an error.
    pub(super) fn numeric_builtin(
        &mut self,
        builtin: &str,
        name: &Name,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Option<Expr> {
        if let Some((value, basic)) = float_constant(builtin) {
            return Some(Expr::new(ExprKind::Float(value), basic.ty(), span));
        }
        let mut formula = Formula { parser: self, span, steps: Vec::new() };
        let result = match builtin {
            "isnan" | "isinf" | "isinf_sign" | "isfinite" | "isnormal" | "signbit" | "signbitf" | "signbitl" => {
                let [x] = formula.numbers(name, arguments)?;
                formula.classify(builtin, x)?
            }
            "isgreater" | "isgreaterequal" | "isless" | "islessequal" | "islessgreater" | "isunordered" => {
                let [x, y] = formula.numbers(name, arguments)?;
                formula.compare(builtin, &x, &y)
            }
            "fpclassify" => {
                let [nan, infinite, normal, subnormal, zero, x] = formula.numbers(name, arguments)?;
                let is_zero = formula.with(Equal, &x, 0.0);
                let mut result = formula.parser.choose(is_zero, zero, subnormal);
                for (test, class) in [("isnormal", normal), ("isinf", infinite), ("isnan", nan)] {
                    let test = formula.classify(test, x.clone())?;
                    result = formula.parser.choose(test, class, result);
                }
                result
            }
            _ => match overflow_operation(builtin) {
                Some((op, basic)) => formula.overflow(op, basic, name, arguments)?,
                None => return self.library_call(builtin, name, arguments, span),
            },
        };
        let steps = formula.steps;
        Some(self.after(steps, result))
    }

    fn library_call(&mut self, builtin: &str, name: &Name, arguments: Vec<Expr>, span: Span) -> Option<Expr> {
        let Some(function) = self.library_builtin(name) else {
            self.unsupported(name.span, &format!("{name} is"));
            return None;
        };
        let call = self.call(function, arguments, span);
        let ExprKind::Call { arguments, .. } = &call.kind else { return None };
        let constant = arguments.first().and_then(|argument| evaluate(builtin, argument));
        Some(constant.map(|bits| Expr::new(ExprKind::Integer(bits), call.ty, span)).unwrap_or(call))
    }
}

impl Formula<'_> {
    fn save(&mut self, value: Expr) -> Expr {
        self.parser.save(value, &mut self.steps)
    }

    fn numbers<const N: usize>(&mut self, name: &Name, arguments: Vec<Expr>) -> Option<[Expr; N]> {
        let values = self.parser.exactly(name, arguments)?.map(|argument| self.parser.value(argument));
        if let Some(other) = values.iter().find(|value| self.parser.unit.types.basic(value.ty).is_none()) {
            self.parser.reject_operand(other, &format!("{name} needs a number"));
            return None;
        }
        Some(values.map(|value| self.save(value)))
    }

    fn apply(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Expr {
        self.parser.binary(op, left.clone(), right.clone(), self.span)
    }

    /// `left op constant`, in the type of `left` if that is a float.
    fn with(&mut self, op: BinaryOp, left: &Expr, constant: f64) -> Expr {
        let ty = if self.parser.unit.types.is_float(left.ty) { left.ty } else { Basic::Double.ty() };
        self.apply(op, left, &Expr::new(ExprKind::Float(constant), ty, self.span))
    }

    fn with_zero(&mut self, op: BinaryOp, left: &Expr) -> Expr {
        self.apply(op, left, &self.parser.integer(0, Basic::Int, self.span))
    }

    fn cast(&mut self, value: &Expr, ty: Type) -> Expr {
        self.parser.convert(value.clone(), ty)
    }

    fn classify(&mut self, test: &str, x: Expr) -> Option<Expr> {
        let mut both_ends = |above, join, below, bound: f64| {
            let (high, low) = (self.with(above, &x, bound), self.with(below, &x, -bound));
            self.apply(join, &high, &low)
        };
        Some(match test {
            "isinf" => both_ends(Equal, Or, Equal, f64::INFINITY),
            "isinf_sign" => both_ends(Equal, Subtract, Equal, f64::INFINITY),
            "isfinite" => both_ends(Less, And, Greater, f64::INFINITY),
            "isnormal" => {
                let least = if x.ty.id == Basic::Float.ty().id { f32::MIN_POSITIVE as f64 } else { f64::MIN_POSITIVE };
                let (large, finite) =
                    (both_ends(GreaterEqual, Or, LessEqual, least), both_ends(Less, And, Greater, f64::INFINITY));
                self.apply(And, &large, &finite)
            }
            "isnan" => self.apply(NotEqual, &x, &x),
            _ => {
                let function = self.parser.library_function("__poolc_double_bits", self.span)?;
                let bits = self.parser.call(function, vec![x], self.span);
                let bits = self.cast(&bits, Basic::LongLong.ty());
                self.with_zero(Less, &bits)
            }
        })
    }

    fn compare(&mut self, test: &str, x: &Expr, y: &Expr) -> Expr {
        let (first, second) = match test {
            "isgreater" => return self.apply(Greater, x, y),
            "isgreaterequal" => return self.apply(GreaterEqual, x, y),
            "isless" => return self.apply(Less, x, y),
            "islessequal" => return self.apply(LessEqual, x, y),
            "islessgreater" => (self.apply(Less, x, y), self.apply(Greater, x, y)),
            _ => (self.apply(NotEqual, x, x), self.apply(NotEqual, y, y)),
        };
        self.apply(Or, &first, &second)
    }

    /// Stores the wrapped result, and tells whether it differs from the exact one. That is worked out as
    /// 64 low bits, and the number of times that 2^64 has been borrowed to keep them positive.
    fn overflow(&mut self, op: BinaryOp, basic: Option<Basic>, name: &Name, arguments: Vec<Expr>) -> Option<Expr> {
        let [a, b, pointer] = self.parser.exactly(name, arguments)?.map(|argument| self.parser.value(argument));
        let types = &self.parser.unit.types;
        if let Some(other) = [&a, &b].into_iter().find(|operand| !types.is_integer(operand.ty)) {
            self.parser.reject_operand(other, &format!("{name} needs an integer"));
            return None;
        }
        let Some(ty) = types.pointee(pointer.ty).filter(|&ty| types.is_integer(ty)) else {
            self.parser.reject_operand(&pointer, &format!("{name} needs a pointer to an integer"));
            return None;
        };
        let is_narrow =
            [a.ty, b.ty, ty].into_iter().all(|ty| types.size(ty) <= Some(4)) && basic < Some(Basic::LongLong);
        let [a, b] = [a, b].map(|operand| {
            let operand = self.cast(&operand, basic.map_or(operand.ty, Basic::ty));
            self.save(operand)
        });
        let wide = Basic::UnsignedLongLong.ty();
        let (wide_a, wide_b) = (self.cast(&a, wide), self.cast(&b, wide));
        let low = self.apply(op, &wide_a, &wide_b);
        let low = self.save(low);
        let result = self.cast(&low, ty);
        let mut overflows = self.apply(NotEqual, &result, &low);
        if !is_narrow {
            let (a_negative, b_negative) = (self.with_zero(Less, &a), self.with_zero(Less, &b));
            let borrowed = if op == Multiply {
                let too_large = self.product_exceeds_64_bits([(&a_negative, &wide_a), (&b_negative, &wide_b)]);
                overflows = self.apply(Or, &overflows, &too_large);
                let (signs_differ, nonzero) =
                    (self.apply(Xor, &a_negative, &b_negative), self.with_zero(NotEqual, &low));
                self.apply(And, &signs_differ, &nonzero)
            } else {
                let carry =
                    if op == Add { self.apply(Less, &low, &wide_a) } else { self.apply(Less, &wide_a, &wide_b) };
                let borrowed = self.apply(op, &a_negative, &b_negative);
                self.apply(if op == Add { Subtract } else { Add }, &borrowed, &carry)
            };
            let negative = self.with_zero(Less, &result);
            let differs = self.apply(NotEqual, &borrowed, &negative);
            overflows = self.apply(Or, &overflows, &differs);
        }
        let target = self.parser.dereference(pointer, self.span);
        self.steps.push(self.parser.assign(target, result, self.span));
        Some(self.cast(&overflows, Basic::Bool.ty()))
    }

    /// Each factor is given as whether it is negative, and its low 64 bits.
    fn product_exceeds_64_bits(&mut self, factors: [(&Expr, &Expr); 2]) -> Expr {
        let [a, b] = factors.map(|(negative, bits)| {
            let negated = self.parser.prefix("-", bits.clone(), self.span);
            let magnitude = self.parser.choose(negative.clone(), negated, bits.clone());
            self.save(magnitude)
        });
        let most = self.apply(Divide, &self.parser.integer(u64::MAX, Basic::UnsignedLongLong, self.span), &a);
        let exceeds = self.apply(Greater, &b, &most);
        self.parser.logical(LogicalOp::And, a, exceeds, self.span)
    }
}
