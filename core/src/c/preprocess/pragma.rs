//! `#pragma` and `_Pragma`. A pragma that is not known here is ignored.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::definition::Macro;
use super::lexeme::{Kind, Lexeme, Symbol};
use super::{Result, Unit, error, lexer};

#[derive(Default)]
pub struct Pragmas {
    /// The largest alignment of a struct's member, or 0.
    packing: u8,
    /// What `pack(push)` saved, with its label.
    packings: Vec<(Option<Symbol>, u8)>,
    /// What `push_macro` saved.
    macros: FxHashMap<Symbol, Vec<Option<Rc<Macro>>>>,
}

impl Unit<'_, '_> {
    /// Obeys `_Pragma`, whose `name` has just been read.
    pub fn pragma_operator(&mut self, name: &Lexeme) -> Result<Option<Lexeme>> {
        let operand = self.operand(name)?;
        let [string @ Lexeme { kind: Kind::String, .. }] = &self.expand_alone(&operand)?[..] else {
            return Err(error(name.span, "`_Pragma` takes one string"));
        };
        let text = self.string_value(string)?;
        let mut line = lexer::lex(&text, &[], name.span.file, self.spellings).unwrap_or_default();
        line.iter_mut().for_each(|lexeme| lexeme.span = name.span);
        self.pragma(&line)
    }

    /// Yields the lexeme, if any, that tells the parser about the pragma.
    pub fn pragma(&mut self, line: &[Lexeme]) -> Result<Option<Lexeme>> {
        let Some((name, rest)) = line.split_first() else { return Ok(None) };
        let in_parentheses = match rest {
            [Lexeme { kind: Kind::Open, .. }, inner @ .., Lexeme { kind: Kind::Close, .. }] => Some(inner),
            _ => None,
        };
        match (&*self.spellings.shared(name), in_parentheses, rest) {
            ("once", ..) => _ = self.included_once.insert(self.input.file.id),
            ("pack", Some(operands), _) => return self.pack(name, operands).map(Some),
            (pragma @ ("push_macro" | "pop_macro"), Some([string]), _) => {
                let text = self.string_value(string)?;
                let symbol = self.spellings.intern(&text);
                let saved = self.pragmas.macros.entry(symbol).or_default();
                if pragma == "push_macro" {
                    saved.push(self.macros[symbol].clone());
                } else if let Some(definition) = saved.pop() {
                    self.macros[symbol] = definition;
                }
            }
            (pragma @ ("pack" | "push_macro" | "pop_macro"), ..) => {
                self.warn(error(name.span, format!("this `#pragma {pragma}` is malformed, and is ignored")));
            }
            ("GCC", _, [level, message]) if message.kind == Kind::String => match self.spellings.of(level) {
                "error" => return Err(error(message.span, self.string_value(message)?)),
                "warning" => self.warn(error(message.span, self.string_value(message)?)),
                _ => {}
            },
            _ => {}
        }
        Ok(None)
    }

    /// `pack()`, `pack(N)`, `pack(push[, LABEL][, N])` or `pack(pop[, LABEL][, N])`.
    fn pack(&mut self, name: &Lexeme, operands: &[Lexeme]) -> Result<Lexeme> {
        let operands = self.expand_alone(operands)?;
        let mut words = operands.iter().filter(|operand| operand.kind == Kind::Identifier);
        let action = words.next().map(|word| self.spellings.of(word));
        let label = words.next().map(|word| word.symbol);
        let Pragmas { packing, packings, .. } = &mut self.pragmas;
        match action {
            None => *packing = 0,
            Some("push") => packings.push((label, *packing)),
            Some("pop") => {
                if let Some(index) = packings.iter().rposition(|saved| label.is_none() || saved.0 == label) {
                    *packing = packings[index].1;
                    packings.truncate(index);
                }
            }
            Some(_) => {}
        }
        if let Some(number) = operands.iter().find(|operand| operand.kind == Kind::Number) {
            let value = self.spellings.of(number).parse().ok().filter(|value| matches!(value, 0 | 1 | 2 | 4 | 8 | 16));
            *packing = value.ok_or_else(|| error(number.span, "the packing must be 1, 2, 4, 8 or 16"))?;
        }
        Ok(Lexeme { kind: Kind::Pack(*packing), ..*name })
    }
}
