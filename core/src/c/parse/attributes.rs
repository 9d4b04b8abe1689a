//! `__attribute__((...))`, `[[...]]`, `_Alignas` and `asm` labels. Unknown attributes are skipped.

use std::rc::Rc;

use super::{Name, Parsed, Parser};
use crate::c::token::TokenKind;
use crate::c::types::{Basic, Type};

const LARGEST_USEFUL_ALIGNMENT: u32 = 16;
const MAX_ALIGNMENT: i128 = 1 << 28;
const DEFAULT_PRIORITY: u32 = 65535;

#[derive(Clone, Default)]
pub struct Attributes {
    pub packed: bool,
    pub weak: bool,
    pub never_returns: bool,
    pub gnu_inline: bool,
    /// The library's mark on a name that a program may have its own use for.
    pub yields: bool,
    pub align: Option<u32>,
    pub constructor: Option<u32>,
    pub destructor: Option<u32>,
    pub cleanup: Option<Name>,
    pub alias: Option<Name>,
    pub mode: Option<Name>,
    pub link_name: Option<Rc<str>>,
}

/// `__packed__` is `packed`.
fn bare(name: &str) -> &str {
    name.strip_prefix("__").and_then(|name| name.strip_suffix("__")).unwrap_or(name)
}

impl Parser {
    pub(super) fn is_attribute_at(&self, ahead: usize) -> bool {
        let word = self.word_at(ahead);
        word == "__attribute__" || word == "[" && self.word_at(ahead + 1) == "["
    }

    /// How far ahead the first token is that is not part of an attribute, from `ahead` on.
    pub(super) fn past_attributes(&self, mut ahead: usize) -> usize {
        let mut open = 0usize;
        while (open > 0 || self.is_attribute_at(ahead)) && self.token_at(ahead).kind != TokenKind::End {
            ahead += usize::from(self.word_at(ahead) == "__attribute__");
            match self.word_at(ahead) {
                "(" | "[" => open += 1,
                ")" | "]" => open = open.saturating_sub(1),
                _ => {}
            }
            ahead += 1;
        }
        ahead
    }

    pub(super) fn attributes(&mut self, into: &mut Attributes) -> Parsed<()> {
        while self.is_attribute_at(0) {
            let (open, close) = if self.eat("__attribute__") { ("(", ")") } else { ("[", "]") };
            self.expect(open)?;
            self.expect(open)?;
            loop {
                if self.token().kind == TokenKind::Identifier {
                    self.attribute(into)?;
                }
                if !self.eat(",") {
                    break;
                }
            }
            self.expect(close)?;
            self.expect(close)?;
        }
        Ok(())
    }

    pub(super) fn skip_attributes(&mut self) -> Parsed<()> {
        self.attributes(&mut Attributes::default())
    }

    fn attribute(&mut self, into: &mut Attributes) -> Parsed<()> {
        if self.word_at(1) == "::" {
            self.advance();
            self.advance();
        } else if (self.word_at(1), self.word_at(2)) == (":", ":") {
            (0..3).for_each(|_| _ = self.advance());
        }
        let name = self.token().text.clone();
        let span = self.advance();
        match bare(&name) {
            "packed" => into.packed = true,
            "weak" => into.weak = true,
            "noreturn" | "_Noreturn" => into.never_returns = true,
            "gnu_inline" => into.gnu_inline = true,
            "poolc_yields" => into.yields = true,
            "aligned" if self.at("(") => self.alignment(into)?,
            "aligned" => into.align = into.align.max(Some(LARGEST_USEFUL_ALIGNMENT)),
            "constructor" => into.constructor = Some(self.priority()?),
            "destructor" => into.destructor = Some(self.priority()?),
            "cleanup" => into.cleanup = Some(self.parenthesised(|parser| parser.name("a function's name"))?),
            "mode" => into.mode = Some(self.parenthesised(|parser| parser.name("a mode"))?),
            "alias" => into.alias = Some(self.parenthesised(Self::text)?),
            "vector_size" | "ext_vector_type" => self.unsupported(span, "vector types are"),
            "scalar_storage_order" | "ifunc" => self.unsupported(span, &format!("the attribute `{name}` is")),
            _ => {}
        }
        if self.at("(") { self.skip_parentheses() } else { Ok(()) }
    }

    fn priority(&mut self) -> Parsed<u32> {
        if !self.at("(") {
            return Ok(DEFAULT_PRIORITY);
        }
        let priority = self.parenthesised(|parser| parser.integer_constant("a priority"))?;
        Ok(priority.and_then(|priority| u32::try_from(priority).ok()).unwrap_or(DEFAULT_PRIORITY))
    }

    /// The parenthesised operand of `_Alignas` or `aligned`.
    pub(super) fn alignment(&mut self, into: &mut Attributes) -> Parsed<()> {
        let start = self.span();
        let align = self.parenthesised(|parser| {
            if !parser.is_type_at(0) {
                return parser.integer_constant("an alignment");
            }
            let ty = parser.type_name()?;
            Ok(Some(parser.unit.types.align(ty) as i128))
        })?;
        match align {
            None | Some(0) => {}
            Some(align @ 1..=MAX_ALIGNMENT) if align.count_ones() == 1 => {
                into.align = into.align.max(Some(align as u32))
            }
            Some(align) => {
                self.error(self.since(start), format!("an alignment must be a power of two up to 2^28, not {align}"));
            }
        }
        Ok(())
    }

    /// What may follow a declarator.
    pub(super) fn trailing_attributes(&mut self, into: &mut Attributes) -> Parsed<()> {
        self.attributes(into)?;
        if self.keyword_at(0) == "__asm__" {
            self.advance();
            into.link_name = Some(self.parenthesised(Self::text)?.text);
        }
        self.attributes(into)
    }

    /// Resizes a number as `mode` says.
    pub(super) fn apply_mode(&mut self, ty: Type, attributes: &Attributes) -> Type {
        let (Some(mode), Some(number)) = (&attributes.mode, self.unit.types.number(ty)) else { return ty };
        let (signed, unsigned) = match bare(&mode.text) {
            "QI" | "byte" => (Basic::SignedChar, Basic::UnsignedChar),
            "HI" => (Basic::Short, Basic::UnsignedShort),
            "SI" | "word" | "pointer" => (Basic::Int, Basic::UnsignedInt),
            "DI" => (Basic::LongLong, Basic::UnsignedLongLong),
            "SF" => (Basic::Float, Basic::Float),
            "DF" => (Basic::Double, Basic::Double),
            _ => {
                self.unsupported(mode.span, &format!("the mode {mode} is"));
                return ty;
            }
        };
        Type { qualifiers: ty.qualifiers, ..if number.is_signed() { signed } else { unsigned }.ty() }
    }
}
