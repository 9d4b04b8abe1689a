//! Expressions, with the parentheses that precedence demands.

use std::fmt::{Display, Formatter, Result, Write, from_fn};

use super::commas;
use crate::pooled::ast::{Expr, ExprKind, Name, PathStep};
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::pooled::precedence::{ASSIGNMENT, CONDITIONAL, Infix, POSTFIX, UNARY};

/// An expression in a place that needs at least this level of precedence.
struct Operand<'a>(&'a Expr, u8);

impl Display for Operand<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        enclose_if(out, level(self.0) < self.1, self.0)
    }
}

fn enclose_if(out: &mut Formatter<'_>, enclose: bool, expr: &Expr) -> Result {
    if enclose { write!(out, "({expr})") } else { expr.fmt(out) }
}

fn level(expr: &Expr) -> u8 {
    match &expr.kind {
        ExprKind::Assign { yields_old: true, .. } => POSTFIX,
        ExprKind::Assign { .. } => ASSIGNMENT,
        ExprKind::Conditional(..) => CONDITIONAL,
        ExprKind::Binary(op, ..) => Infix::Binary(*op).level(),
        ExprKind::Logical(op, ..) => Infix::Logical(*op).level(),
        ExprKind::Number(..)
        | ExprKind::FunctionAddress(_)
        | ExprKind::Unary(..)
        | ExprKind::Load { .. }
        | ExprKind::Cast { .. }
        | ExprKind::IntToPointer { .. }
        | ExprKind::Field { .. } => UNARY,
        _ => POSTFIX,
    }
}

/// Whether the text may end with a type, which could take a following `*` for its own.
fn ends_with_type(mut expr: &Expr) -> bool {
    loop {
        expr = match &expr.kind {
            ExprKind::Cast { .. } | ExprKind::IntToPointer { .. } => return true,
            ExprKind::Number(number, _) => return matches!(number, Number::Uchar | Number::Short | Number::Ushort),
            ExprKind::Binary(_, _, last) if level(last) > level(expr) => last,
            ExprKind::Unary(_, last) | ExprKind::Load { pointer: last, .. } if level(last) >= UNARY => last,
            _ => return false,
        }
    }
}

impl Display for Expr {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match &self.kind {
            ExprKind::Binary(op, left, right) => {
                let level = level(self);
                let ambiguous = *op == BinaryOp::Multiply && ends_with_type(left);
                enclose_if(out, ambiguous || self::level(left) < level, left)?;
                write!(out, " {} {}", op.symbol(), Operand(right, level + 1))
            }
            ExprKind::Logical(op, left, right) => {
                Operand(left, level(self)).fmt(out)?;
                out.write_str(if *op == LogicalOp::And { " && " } else { " || " })?;
                Operand(right, level(self) + 1).fmt(out)
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                write!(out, "{} ? {then} : ", Operand(condition, CONDITIONAL + 1))?;
                Operand(otherwise, CONDITIONAL).fmt(out)
            }
            kind => form(out, kind),
        }
    }
}

/// The expressions that cannot form long chains.
#[inline(never)]
fn form(out: &mut Formatter<'_>, kind: &ExprKind) -> Result {
    match kind {
        ExprKind::Binary(..) | ExprKind::Logical(..) | ExprKind::Conditional(..) => unreachable!("these form chains"),
        ExprKind::Number(ty, bits) => number(out, *ty, *bits),
        ExprKind::Uninit => out.write_str("Uninit"),
        ExprKind::Variable(name) => name.fmt(out),
        ExprKind::FunctionAddress(name) => write!(out, "&{name}"),
        ExprKind::SizeOf(ty) => write!(out, "sizeof({ty})"),
        ExprKind::Handle(region) => write!(out, "handle({region})"),
        // `-1` is a literal, and `--x` a decrement.
        ExprKind::Unary(UnaryOp::Negate, operand)
            if matches!(operand.kind, ExprKind::Number(..) | ExprKind::Unary(UnaryOp::Negate, _)) =>
        {
            write!(out, "-({operand})")
        }
        ExprKind::Unary(op, operand) => write!(out, "{}{}", ["-", "~", "!"][*op as usize], Operand(operand, UNARY)),
        ExprKind::Assign { name, op, value, yields_old } => assignment(out, name, *op, value, *yields_old),
        ExprKind::Load { handle, char, pointer } => {
            let (keyword, pointer) = (if *char { "loadc" } else { "load" }, Operand(pointer, UNARY));
            match handle {
                Some(handle) => write!(out, "{keyword}FromU {handle}, {pointer}"),
                None => write!(out, "{keyword} {pointer}"),
            }
        }
        ExprKind::Alloc { handle, count } => write!(out, "poolalloc({handle}, {count})"),
        ExprKind::Cast { value, ty } => write!(out, "cast {value} to {ty}"),
        ExprKind::IntToPointer { handle, value, ty } => write!(out, "castint2ptr {handle}, {value} to {ty}"),
        ExprKind::Index { handle, pointer, index } => {
            write!(out, "({handle}, &{}[{index}])", Operand(pointer, POSTFIX))
        }
        ExprKind::Field { pointer, path } => {
            write!(out, "&{}->", Operand(pointer, POSTFIX))?;
            path.iter().enumerate().try_for_each(|(position, step)| match step {
                PathStep::Field(name) => write!(out, "{}{name}", if position == 0 { "" } else { "." }),
                PathStep::Index(index) => write!(out, "[{index}]"),
            })
        }
        ExprKind::Call { callee, regions: None, arguments } => {
            write!(out, "{}({})", Operand(callee, POSTFIX), commas(arguments))
        }
        ExprKind::Call { callee, regions: Some(regions), arguments } => {
            out.write_str("call ")?;
            enclose_if(out, !matches!(callee.kind, ExprKind::Variable(_)), callee)?;
            write!(out, "<{}>({})", commas(regions), commas(arguments))
        }
        ExprKind::Intrinsic { name, arguments } => write!(out, "@{name}({})", commas(arguments)),
    }
}

fn assignment(out: &mut Formatter<'_>, name: &Name, op: Option<BinaryOp>, value: &Expr, yields_old: bool) -> Result {
    let symbol = op.map_or("", BinaryOp::symbol);
    match (yields_old, symbol, &value.kind) {
        (false, ..) => write!(out, "{name} {symbol}= {value}"),
        (true, "+" | "-", ExprKind::Number(Number::Int, 1)) => write!(out, "{name}{symbol}{symbol}"),
        (true, ..) => write!(out, "@old({name} {symbol}= {value})"),
    }
}

fn number(out: &mut Formatter<'_>, ty: Number, bits: u64) -> Result {
    let bits = ty.wrap(bits);
    let (float, double) = (f32::from_bits(bits as u32), f64::from_bits(bits));
    match ty {
        Number::Char => write!(out, "'{}'", escaped(&[bits as u8], b'\'')),
        Number::Uchar | Number::Short | Number::Ushort => write!(out, "cast {} to {}", bits as i64, ty.name()),
        Number::Int => write!(out, "{}", bits as i64),
        Number::Uint => write!(out, "{bits}u"),
        Number::Int64 => write!(out, "{}ll", bits as i64),
        Number::Uint64 => write!(out, "{bits}ull"),
        // The debug form is the shortest that reads back exactly, and always has a `.` or an exponent.
        Number::Float if float.is_finite() => write!(out, "{float:?}f"),
        Number::Double if double.is_finite() => write!(out, "{double:?}"),
        Number::Float => write!(out, "@bits({bits:#x}u)"),
        Number::Double => write!(out, "@bits({bits:#x}ull)"),
    }
}

/// Uses octal escapes, which end after three digits; a hex escape would run on into the next character.
pub fn escaped(bytes: &[u8], quote: u8) -> impl Display {
    from_fn(move |out| {
        bytes.iter().enumerate().try_for_each(|(index, &byte)| match byte {
            b'\n' => out.write_str("\\n"),
            b'\t' => out.write_str("\\t"),
            0 if !bytes.get(index + 1).is_some_and(u8::is_ascii_digit) => out.write_str("\\0"),
            _ if byte == quote || byte == b'\\' => write!(out, "\\{}", char::from(byte)),
            b' '..=b'~' => out.write_char(byte.into()),
            _ => write!(out, "\\{byte:03o}"),
        })
    })
}
