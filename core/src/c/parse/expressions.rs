//! The grammar of expressions, from the comma down to the postfix operators.
//!
//! What these functions yield may still be a place. `Parser::value` reads it.
//!
//! Each level reads its first operand, and leaves the rest to a function that is never inlined. That keeps the frames
//! small which nested brackets pile up, as a browser's stack demands.

use super::errors::type_error;
use super::{Parsed, Parser};
use crate::c::constant;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Basic, RecordId, Type, Types};
use crate::pooled::number::{BinaryOp, LogicalOp};
use crate::source::Span;

/// A chain of binary operators is cut at this height.
const CHAIN_HEIGHT: u32 = 100;

/// A `sizeof` of a record, or an offset in one.
#[derive(Clone, Copy)]
pub struct Measure {
    position: usize,
    record: RecordId,
    bytes: u32,
}

#[derive(Clone, Copy)]
enum Infix {
    Binary(BinaryOp),
    Logical(LogicalOp),
}

/// The operator, and how tightly it binds.
fn infix(word: &str) -> Option<(Infix, u8)> {
    use BinaryOp::*;
    let (op, precedence) = match word {
        "||" => return Some((Infix::Logical(LogicalOp::Or), 1)),
        "&&" => return Some((Infix::Logical(LogicalOp::And), 2)),
        "|" => (Or, 3),
        "^" => (Xor, 4),
        "&" => (And, 5),
        "==" => (Equal, 6),
        "!=" => (NotEqual, 6),
        "<" => (Less, 7),
        "<=" => (LessEqual, 7),
        ">" => (Greater, 7),
        ">=" => (GreaterEqual, 7),
        "<<" => (ShiftLeft, 8),
        ">>" => (ShiftRight, 8),
        "+" => (Add, 9),
        "-" => (Subtract, 9),
        "*" => (Multiply, 10),
        "/" => (Divide, 10),
        "%" => (Remainder, 10),
        _ => return None,
    };
    Some((Infix::Binary(op), precedence))
}

impl Parser {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let first = self.assignment()?;
        if self.at(",") { self.commas_after(first) } else { Ok(first) }
    }

    #[inline(never)]
    fn commas_after(&mut self, first: Expr) -> Parsed<Expr> {
        let (mut parts, mut last) = (Vec::new(), self.value(first));
        while self.eat(",") {
            let next = self.assignment()?;
            parts.push(std::mem::replace(&mut last, self.value(next)));
        }
        let span = self.since(parts[0].span);
        Ok(Expr { span, ..self.after(parts, last) })
    }

    pub(super) fn assignment(&mut self) -> Parsed<Expr> {
        let first = self.conditional()?;
        self.assignment_after(first)
    }

    #[inline(never)]
    fn assignment_after(&mut self, target: Expr) -> Parsed<Expr> {
        let op = match self.word().strip_suffix('=').map(|operator| (operator, infix(operator))) {
            Some(("", _)) => None,
            Some((_, Some((Infix::Binary(op), _)))) => Some(op),
            _ => return Ok(target),
        };
        self.advance();
        let start = self.cursor.position;
        let value = self.nested(Self::assignment)?;
        let span = target.span.to(value.span);
        let Some(op) = op else { return Ok(self.assign(target, value, span)) };
        self.note_adjustment(op, self.measured(&value, start));
        Ok(self.update(op, target, value, false, span))
    }

    pub(super) fn conditional(&mut self) -> Parsed<Expr> {
        let first = self.binary_chain(1)?;
        if self.at("?") { self.choices_after(first) } else { Ok(first) }
    }

    /// A chain `a ? b : c ? d : e` is read in a loop, and built from its end.
    #[inline(never)]
    fn choices_after(&mut self, mut last: Expr) -> Parsed<Expr> {
        let mut arms = Vec::new();
        while self.eat("?") {
            let yes = if self.at(":") { None } else { Some(self.nested(Self::expression)?) };
            self.expect(":")?;
            arms.push((std::mem::replace(&mut last, self.binary_chain(1)?), yes));
        }
        Ok(arms.into_iter().rfold(last, |no, (condition, yes)| match yes {
            Some(yes) => self.choose(condition, yes, no),
            None => self.choose_first(condition, no),
        }))
    }

    fn binary_chain(&mut self, least: u8) -> Parsed<Expr> {
        let start = self.cursor.position;
        let first = self.unary()?;
        self.operators_after(first, start, least)
    }

    #[inline(never)]
    fn operators_after(&mut self, mut left: Expr, start: usize, least: u8) -> Parsed<Expr> {
        let mut steps = Vec::new();
        while let Some((op, precedence)) = infix(self.word()).filter(|&(_, precedence)| precedence >= least) {
            let measured = self.measured(&left, start);
            if left.height > CHAIN_HEIGHT {
                let value = self.value(left);
                let value = self.promote(value);
                left = self.save(value, &mut steps);
            }
            self.advance();
            let right_start = self.cursor.position;
            let right = self.nested(|parser| parser.binary_chain(precedence + 1))?;
            let span = left.span.to(right.span);
            left = match op {
                Infix::Logical(op) => self.logical(op, left, right, span),
                Infix::Binary(op) => {
                    self.note_adjustment(op, measured);
                    self.note_adjustment(op, self.measured(&right, right_start));
                    self.binary(op, left, right, span)
                }
            };
        }
        Ok(self.after(steps, left))
    }

    pub(super) fn note_measure(&mut self, ty: Type, bytes: u32) {
        let position = self.cursor.position;
        self.last_measure = self.unit.types.record_id(ty).map(|record| Measure { position, record, bytes });
    }

    /// The record that an operand measures. It has just been read, from the token at `start` on.
    fn measured(&self, operand: &Expr, start: usize) -> Option<RecordId> {
        let measure = self.last_measure.filter(|measure| measure.position > start)?;
        matches!(operand.kind, ExprKind::Integer(bytes) if bytes == measure.bytes as u64).then_some(measure.record)
    }

    fn note_adjustment(&mut self, op: BinaryOp, measured: Option<RecordId>) {
        if let (BinaryOp::Add | BinaryOp::Subtract, Some(record)) = (op, measured) {
            self.unit.types.records[record].size_is_adjusted = true;
        }
    }

    /// Casts too.
    fn unary(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let start = parser.span();
            match parser.keyword_at(0) {
                "(" if parser.at_parenthesised_type() => parser.cast_or_literal(),
                "sizeof" | "_Alignof" => parser.size_or_alignment(),
                "&&" => parser.address_of_label(),
                word @ ("&" | "*" | "+" | "-" | "~" | "!" | "++" | "--" | "__extension__" | "__real__") => {
                    parser.advance();
                    let operand = parser.unary()?;
                    Ok(parser.prefix(word, operand, parser.since(start)))
                }
                _ => {
                    let primary = parser.primary()?;
                    parser.postfix(primary)
                }
            }
        })
    }

    fn at_parenthesised_type(&self) -> bool {
        let is_unknown_pointer = || self.word_at(2) == "*" && !self.is_name_at(3) && self.is_unknown_type_at(1);
        self.at("(") && (self.is_type_at(1) || is_unknown_pointer())
    }

    #[inline(never)]
    fn address_of_label(&mut self) -> Parsed<Expr> {
        let start = self.advance();
        let name = self.name("a label")?;
        if self.body.is_none() {
            return Ok(self.reject(type_error(name.span, "a label's address can be taken only inside a function")));
        }
        let (label, ty) = (self.label_address(&name), self.unit.types.pointer_to(Types::void()));
        Ok(self.node(ExprKind::LabelAddress(label), ty, self.since(start)))
    }

    #[inline(never)]
    fn cast_or_literal(&mut self) -> Parsed<Expr> {
        let (start, mark) = (self.span(), self.lengths.len());
        let ty = self.parenthesised(Self::type_name)?;
        let lengths = self.lengths_since(mark);
        if self.at("{") {
            return self.literal_with_postfix(ty, lengths, start);
        }
        let operand = self.unary()?;
        let cast = self.cast(operand, ty, self.since(start));
        let cast = self.labelled_cast(cast, ty);
        Ok(self.after(lengths, cast))
    }

    fn literal_with_postfix(&mut self, ty: Type, lengths: Vec<Expr>, start: Span) -> Parsed<Expr> {
        let mut literal = self.compound_literal(ty, start)?;
        if !lengths.is_empty() {
            let span = literal.span;
            let address = self.address_of(literal, span);
            let address = self.after(lengths, address);
            literal = self.dereference(address, span);
        }
        self.postfix(literal)
    }

    #[inline(never)]
    fn size_or_alignment(&mut self) -> Parsed<Expr> {
        let is_size = self.at("sizeof");
        let (start, mark) = (self.advance(), self.lengths.len());
        let open = self.span();
        let written = if self.at_parenthesised_type() { Some(self.parenthesised(Self::type_name)?) } else { None };
        let mut effects = self.lengths_since(mark);
        let operand = match written {
            Some(ty) if self.at("{") => Some(self.literal_with_postfix(ty, std::mem::take(&mut effects), open)?),
            Some(_) => None,
            None => Some(self.unary()?),
        };
        let span = self.since(start);
        let ty = operand.as_ref().map(|operand| operand.ty).or(written).unwrap_or(Types::invalid());
        let types = &self.unit.types;
        if types.is_invalid(ty) {
            return Ok(super::errors::invalid(span));
        } else if operand.as_ref().is_some_and(|operand| self.bit_field(operand).is_some()) {
            return Ok(self.reject(type_error(span, "a bit-field has no size or alignment in bytes")));
        } else if !types.is_complete(ty) && !types.is_void(ty) && !types.is_function(ty) {
            return Ok(
                self.reject(type_error(span, format!("{} is incomplete here, so its size is unknown", self.show(ty))))
            );
        } else if !is_size {
            let align = operand.and_then(|operand| self.declared_alignment(&operand)).unwrap_or(types.align(ty));
            return Ok(self.integer(align as u64, Basic::UnsignedLong, span));
        }
        let (bytes, lengths) = types.size_factors(ty);
        let mut size = self.integer(bytes as u64, Basic::UnsignedLong, span);
        self.note_measure(ty, bytes);
        if lengths.is_empty() {
            return Ok(size);
        }
        effects.extend(operand.filter(constant::has_effects).map(|operand| self.value(operand)));
        for length in lengths {
            size = self.binary(BinaryOp::Multiply, self.local(length, span), size, span);
        }
        Ok(self.after(effects, size))
    }

    fn declared_alignment(&self, place: &Expr) -> Option<u32> {
        let align = match &place.kind {
            ExprKind::Local(local) => self.unit.locals[*local].align,
            ExprKind::Symbol(symbol) => self.unit.symbols[*symbol].align,
            ExprKind::Member { base, index } => self.unit.types.record(base.ty)?.members[*index as usize].align,
            _ => 0,
        };
        (align != 0).then_some(align)
    }

    fn postfix(&mut self, mut expr: Expr) -> Parsed<Expr> {
        loop {
            let start = expr.span;
            expr = match self.word() {
                "[" if !self.is_attribute_at(0) => {
                    self.advance();
                    let index = self.expression()?;
                    self.expect("]")?;
                    self.subscript(expr, index, self.since(start))
                }
                "(" => {
                    let arguments = self.arguments()?;
                    self.call(expr, arguments, self.since(start))
                }
                word @ ("." | "->") => {
                    self.advance();
                    let name = self.name("a member's name")?;
                    self.member(expr, &name, word == "->")
                }
                word @ ("++" | "--") => {
                    self.advance();
                    self.increment(word, expr, true, self.since(start))
                }
                _ => return Ok(expr),
            };
        }
    }

    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        self.expect("(")?;
        let mut arguments = Vec::new();
        while !self.eat(")") {
            if !arguments.is_empty() && !self.eat(",") {
                return Err(self.expected("`,` or `)`"));
            }
            arguments.push(self.assignment()?);
        }
        Ok(arguments)
    }

    /// `None` after an error. `what` names the constant's job.
    pub(super) fn integer_constant(&mut self, what: &str) -> Parsed<Option<i128>> {
        let expr = self.conditional()?;
        let expr = self.value(expr);
        Ok(self.require_integer_constant(&expr, what))
    }

    pub(super) fn require_integer_constant(&mut self, value: &Expr, what: &str) -> Option<i128> {
        let constant = constant::integer(&self.unit, value);
        if !self.unit.types.is_integer(value.ty) {
            self.reject_operand(value, &format!("{what} must be an integer"));
        } else if constant.is_none() {
            self.error(value.span, format!("{what} must be a constant"));
        }
        constant
    }
}
