//! The arithmetic of `#if`, in `intmax_t` and `uintmax_t`, by precedence climbing.

use super::lexeme::{Kind, Lexeme, Spellings};
use super::{MAX_NESTING, Result, error};
use crate::c::literal::{self, Encoding, Number};
use crate::diagnostic::Problem;
use crate::source::Span;

/// Evaluates a line whose macros have been expanded. `directive` is the place of its `if`.
pub fn holds(line: &[Lexeme], directive: Span, spellings: &Spellings) -> Result<bool> {
    let mut parser = Parser { rest: line, last: directive, spellings, depth: 0 };
    let value = parser.expression(COMMA, true)?;
    match parser.rest.first() {
        Some(_) => Err(parser.expected("an operator")),
        None => Ok(value.bits != 0),
    }
}

#[derive(Clone, Copy)]
struct Value {
    bits: u64,
    unsigned: bool,
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value { bits: truth as u64, unsigned: false }
    }
}

impl Value {
    fn exact(self) -> i128 {
        if self.unsigned { self.bits as i128 } else { self.bits as i64 as i128 }
    }
}

const COMMA: u8 = 0;
const CONDITIONAL: u8 = 1;
const UNARY: u8 = 12;

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "," => COMMA,
        "?" => CONDITIONAL,
        "||" => 2,
        "&&" => 3,
        "|" => 4,
        "^" => 5,
        "&" => 6,
        "==" | "!=" => 7,
        "<" | ">" | "<=" | ">=" => 8,
        "<<" | ">>" => 9,
        "+" | "-" => 10,
        "*" | "/" | "%" => 11,
        _ => return None,
    })
}

struct Parser<'a> {
    rest: &'a [Lexeme],
    /// The place of the lexeme before `rest`.
    last: Span,
    spellings: &'a Spellings,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        self.rest.first().map_or("", |lexeme| self.spellings.of(lexeme))
    }

    fn advance(&mut self) {
        self.last = self.rest.split_off_first().map_or(self.last, |lexeme| lexeme.span);
    }

    fn expected(&self, what: &str) -> Problem {
        match self.rest.first() {
            Some(found) => error(found.span, format!("expected {what} in the condition, found `{}`", self.peek())),
            None => error(self.last, format!("expected {what} in the condition, found the end of the line")),
        }
    }

    fn expect(&mut self, punctuator: &str) -> Result<()> {
        if self.peek() != punctuator {
            return Err(self.expected(&format!("`{punctuator}`")));
        }
        self.advance();
        Ok(())
    }

    /// An operand that is not `evaluated` may divide by zero.
    fn expression(&mut self, least: u8, evaluated: bool) -> Result<Value> {
        if self.depth >= MAX_NESTING {
            return Err(Problem::error(
                "limit",
                self.last,
                format!("the condition is nested more than {MAX_NESTING} deep"),
            ));
        }
        self.depth += 1;
        let mut left = self.operand(evaluated)?;
        while let Some(level) = precedence(self.peek()).filter(|&level| level >= least) {
            let operator = self.peek();
            self.advance();
            let (place, is_true) = (self.last, left.bits != 0);
            left = if level == CONDITIONAL {
                let then = self.expression(COMMA, evaluated && is_true)?;
                self.expect(":")?;
                let otherwise = self.expression(CONDITIONAL, evaluated && !is_true)?;
                Value { unsigned: then.unsigned || otherwise.unsigned, ..if is_true { then } else { otherwise } }
            } else {
                let is_decided = operator == if is_true { "||" } else { "&&" };
                let right = self.expression(level + 1, evaluated && !is_decided)?;
                if evaluated && right.bits == 0 && matches!(operator, "/" | "%") {
                    return Err(error(place, "the condition divides by zero"));
                }
                apply(operator, left, right)
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self, evaluated: bool) -> Result<Value> {
        let text = self.peek();
        let Some(&Lexeme { kind, span, .. }) = self.rest.first() else { return Err(self.expected("a value")) };
        let starts_value = matches!(kind, Kind::Number | Kind::Character | Kind::Identifier | Kind::Open);
        if !starts_value && !matches!(text, "+" | "-" | "~" | "!") {
            return Err(self.expected("a value"));
        }
        self.advance();
        match kind {
            Kind::Number => match literal::number(text).map_err(|message| error(span, message))? {
                Number::Integer(integer) => {
                    let unsigned = integer.has_unsigned_suffix || integer.value > i64::MAX as u64;
                    Ok(Value { bits: integer.value, unsigned })
                }
                Number::Float(..) => {
                    Err(error(span, format!("a condition holds only integers, and `{text}` is not one")))
                }
            },
            Kind::Character => {
                let (value, encoding) = literal::character(text).map_err(|message| error(span, message))?;
                Ok(Value { bits: value as u64, unsigned: !matches!(encoding, Encoding::Plain | Encoding::Wide) })
            }
            Kind::Identifier if self.peek() == "(" => {
                Err(error(span, format!("`{text}` is not a macro, so a condition cannot call it")))
            }
            Kind::Identifier => Ok((text == "true").into()),
            Kind::Open => {
                let value = self.expression(COMMA, evaluated)?;
                self.expect(")")?;
                Ok(value)
            }
            _ => self.expression(UNARY, evaluated).map(|value| match text {
                "-" => Value { bits: value.bits.wrapping_neg(), ..value },
                "~" => Value { bits: !value.bits, ..value },
                "!" => (value.bits == 0).into(),
                _ => value,
            }),
        }
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let unsigned = left.unsigned || right.unsigned;
    let (a, b) = (Value { unsigned, ..left }.exact(), Value { unsigned, ..right }.exact());
    let result = match operator {
        "," => return right,
        "<<" | ">>" => {
            // As in gcc, a negative count shifts the other way.
            let count = right.exact().abs().min(64) as u32;
            let is_left = (operator == "<<") == (right.exact() >= 0);
            return Value { bits: if is_left { left.exact() << count } else { left.exact() >> count } as u64, ..left };
        }
        "||" => return (a != 0 || b != 0).into(),
        "&&" => return (a != 0 && b != 0).into(),
        "==" => return (a == b).into(),
        "!=" => return (a != b).into(),
        "<" => return (a < b).into(),
        ">" => return (a > b).into(),
        "<=" => return (a <= b).into(),
        ">=" => return (a >= b).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b).unwrap_or(0),
        _ => a.checked_rem(b).unwrap_or(0),
    };
    Value { bits: result as u64, unsigned }
}
