//! How tightly each infix operator binds. The levels are C's.

use super::number::{BinaryOp, LogicalOp};

#[derive(Clone, Copy)]
pub enum Infix {
    Binary(BinaryOp),
    Logical(LogicalOp),
}

pub const ASSIGNMENT: u8 = 0;
pub const CONDITIONAL: u8 = 1;
pub const UNARY: u8 = 12;
pub const POSTFIX: u8 = 13;

impl Infix {
    pub fn from_symbol(symbol: &str) -> Option<Infix> {
        use BinaryOp::*;
        Some(Infix::Binary(match symbol {
            "&&" => return Some(Infix::Logical(LogicalOp::And)),
            "||" => return Some(Infix::Logical(LogicalOp::Or)),
            "+" => Add,
            "-" => Subtract,
            "*" => Multiply,
            "/" => Divide,
            "%" => Remainder,
            "&" => And,
            "|" => Or,
            "^" => Xor,
            "<<" => ShiftLeft,
            ">>" => ShiftRight,
            "==" => Equal,
            "!=" => NotEqual,
            "<" => Less,
            "<=" => LessEqual,
            ">" => Greater,
            ">=" => GreaterEqual,
            _ => return None,
        }))
    }

    pub fn level(self) -> u8 {
        use BinaryOp::*;
        match self {
            Infix::Logical(LogicalOp::Or) => 2,
            Infix::Logical(LogicalOp::And) => 3,
            Infix::Binary(Or) => 4,
            Infix::Binary(Xor) => 5,
            Infix::Binary(And) => 6,
            Infix::Binary(Equal | NotEqual) => 7,
            Infix::Binary(Less | LessEqual | Greater | GreaterEqual) => 8,
            Infix::Binary(ShiftLeft | ShiftRight) => 9,
            Infix::Binary(Add | Subtract) => 10,
            Infix::Binary(Multiply | Divide | Remainder) => 11,
        }
    }
}
