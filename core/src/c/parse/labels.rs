//! `$name` qualifiers, `assert_type` and `change_type`.
//!
//! They are kept only for the qualifier checks. For the compiler they are read and dropped, so they cannot
//! change its code.

use super::{Name, Parsed, Parser};
use crate::c::constant;
use crate::c::token::TokenKind;
use crate::c::tree::{Claim, Expr, ExprKind};
use crate::c::types::{Basic, Labels, Type, Types};

impl Parser {
    /// `$` may also begin an ordinary name. It begins a qualifier where no name could stand.
    pub(super) fn is_label_at(&self, ahead: usize) -> bool {
        self.is_dollar_name_at(ahead)
            && match self.word_at(ahead + 1) {
                "*" | "..." => true,
                "(" => self.word_at(ahead + 2) == "*",
                _ if self.keyword_at(ahead + 1) == "__asm__" || self.is_attribute_at(ahead + 1) => false,
                _ => self.token_at(ahead + 1).kind == TokenKind::Identifier,
            }
    }

    fn is_dollar_name_at(&self, ahead: usize) -> bool {
        self.token_at(ahead).text.starts_with('$') && self.is_name_at(ahead) && self.typedef_at(ahead).is_none()
    }

    /// Takes one qualifier, if there is one. In a type that declares no name, any `$name` is one.
    pub(super) fn take_label(&mut self, labels: &mut Labels, is_abstract: bool) -> bool {
        let found = self.is_label_at(0) || is_abstract && self.is_dollar_name_at(0);
        if found {
            let (name, span) = (self.token().text.clone(), self.advance());
            if self.keeps_labels {
                let table = &mut self.unit.types.labels;
                let label = table.single(name, span);
                *labels = table.union(*labels, label);
                if std::mem::take(&mut table.has_overflowed) {
                    self.limit(span, "this file has more than 65,535 combinations of qualifiers".to_owned());
                }
            }
        }
        found
    }

    /// Takes the qualifiers before a `...`.
    pub(super) fn labels_of_rest(&mut self) -> Labels {
        let count = (0..).take_while(|&ahead| self.is_dollar_name_at(ahead)).count();
        let mut labels = Labels::NONE;
        if self.word_at(count) == "..." {
            while self.take_label(&mut labels, true) {}
        }
        labels
    }

    /// The value of a cast to `ty`, as it is written.
    pub(super) fn labelled_cast(&mut self, value: Expr, ty: Type) -> Expr {
        let has_labels = self.unit.types.levels(ty).any(|level| level.labels != Labels::NONE);
        if has_labels && !self.in_static_initialiser { self.claim(Claim::Cast, value, ty) } else { value }
    }

    fn claim(&mut self, claim: Claim, operand: Expr, written: Type) -> Expr {
        if !self.keeps_labels || self.is_invalid(&operand) {
            return operand;
        }
        let (ty, span) = (if claim == Claim::Change { Types::void() } else { operand.ty }, operand.span);
        self.bounded(Expr::new(ExprKind::Claim { claim, operand: Box::new(operand), written }, ty, span))
    }

    /// Whether a call of this undeclared name is one of the two forms, whose second argument is a type.
    pub(super) fn is_type_claim(&self, name: &Name) -> bool {
        if !matches!(&*name.text, "assert_type" | "change_type") {
            return false;
        }
        let mut depth = 0;
        for ahead in (0..).take_while(|&ahead| self.token_at(ahead).kind != TokenKind::End) {
            match self.word_at(ahead) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 1 => break,
                ")" | "]" | "}" => depth -= 1,
                "," if depth == 1 => return self.is_type_at(ahead + 1) || self.is_lone_label_at(ahead + 1),
                _ => {}
            }
        }
        false
    }

    fn is_lone_label_at(&self, ahead: usize) -> bool {
        self.is_dollar_name_at(ahead)
            && self.word_at(ahead + 1) == ")"
            && self.lookup(&self.token_at(ahead).text).is_none()
    }

    /// `assert_type(value, type)` yields the value, and `change_type(place, type)` yields nothing.
    pub(super) fn type_claim(&mut self, name: &Name) -> Parsed<Expr> {
        self.expect("(")?;
        let operand = self.assignment()?;
        self.expect(",")?;
        let written = if self.is_lone_label_at(0) {
            let mut labels = Labels::NONE;
            self.take_label(&mut labels, true);
            Type { labels, ..operand.ty }
        } else {
            self.type_name()?
        };
        self.expect(")")?;
        let span = operand.span;
        if &*name.text == "assert_type" {
            let value = self.value(operand);
            return Ok(self.claim(Claim::Assert, value, written));
        }
        Ok(if !operand.is_place() {
            self.reject_operand(&operand, "`change_type` needs a variable or an object")
        } else if self.keeps_labels {
            self.claim(Claim::Change, operand, written)
        } else {
            let mut effects = Vec::new();
            if constant::has_effects(&operand) {
                effects.push(self.address_of(operand, span));
            }
            let nothing = self.integer(0, Basic::Int, span);
            let value = self.after(effects, nothing);
            self.convert(value, Types::void())
        })
    }
}
