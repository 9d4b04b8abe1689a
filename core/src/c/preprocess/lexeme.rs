//! Preprocessing tokens. Their spellings are interned, so they are cheap to copy and to look up as macros.

use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);
entity_impl!(Symbol, "symbol");

#[derive(Default)]
pub struct Spellings {
    texts: PrimaryMap<Symbol, Rc<str>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

impl Spellings {
    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(text) {
            return symbol;
        }
        let text: Rc<str> = text.into();
        let symbol = self.texts.push(text.clone());
        self.symbols.insert(text, symbol);
        symbol
    }

    pub fn of(&self, lexeme: &Lexeme) -> &str {
        &self.texts[lexeme.symbol]
    }

    pub fn shared(&self, lexeme: &Lexeme) -> Rc<str> {
        self.texts[lexeme.symbol].clone()
    }

    /// The spellings in a row, with one space where the source has any.
    pub fn join(&self, lexemes: &[Lexeme]) -> String {
        let mut text = String::new();
        for lexeme in lexemes {
            if lexeme.after_space && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(self.of(lexeme));
        }
        text
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Number,
    Character,
    String,
    /// `<stdio.h>`, where a header's name is expected.
    HeaderName,
    Open,
    Close,
    Comma,
    Hash,
    Paste,
    Digraph,
    /// Any other punctuator.
    Punctuator,
    /// A character that C has no use for, or an unclosed quote with the rest of its line. It is an
    /// error only if it reaches the parser.
    Stray,
    /// What `#pragma pack` leaves behind.
    Pack(u8),
}

#[derive(Clone, Copy)]
pub struct Lexeme {
    pub kind: Kind,
    pub symbol: Symbol,
    pub starts_line: bool,
    pub after_space: bool,
    /// A macro's name that was met inside its own expansion, and so is never expanded.
    pub painted: bool,
    /// As in [`Token`](crate::c::token::Token).
    pub span: Span,
    pub definition: Option<Span>,
}

impl Lexeme {
    pub fn starts_directive(&self) -> bool {
        self.starts_line && self.kind == Kind::Hash
    }
}

/// A string literal whose value is `text`.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", escape(text))
}

pub fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n")
}
