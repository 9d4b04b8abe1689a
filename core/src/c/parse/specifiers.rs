//! The start of a declaration: its storage class, qualifiers and base type.

use super::attributes::Attributes;
use super::errors::{type_error, warning};
use super::scopes::{FILE, Meaning};
use super::{Parsed, Parser};
use crate::c::constant;
use crate::c::token::TokenKind;
use crate::c::types::{Basic, Labels, Qualifiers, Type, Types};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Typedef,
    Extern,
    Static,
    Auto,
    Register,
}

pub struct Specifiers {
    pub span: Span,
    pub ty: Type,
    pub storage: Option<Storage>,
    pub inline: bool,
    /// No type is written, and `ty` is `int`.
    pub implicit: bool,
    /// `__auto_type`: the initialiser gives the type, and `ty` holds only the qualifiers.
    pub inferred: bool,
    pub attributes: Attributes,
}

/// The words of a base type, as they come.
#[derive(Default)]
struct Words {
    /// A struct, an enum, a typedef or a `typeof`.
    named: Option<Type>,
    /// `void`, `_Bool`, `char`, `int`, `float` or `double`.
    base: &'static str,
    sign: &'static str,
    shorts: u32,
    longs: u32,
    clashes: bool,
}

impl Words {
    fn is_empty(&self) -> bool {
        self.named.is_none() && !self.has_keywords()
    }

    fn has_keywords(&self) -> bool {
        !self.base.is_empty() || !self.sign.is_empty() || self.shorts + self.longs > 0
    }

    fn name(&mut self, ty: Type) {
        self.clashes |= self.named.replace(ty).is_some();
    }

    fn ty(&self) -> Option<Type> {
        use Basic::*;
        if self.named == Some(Types::invalid()) {
            return self.named;
        } else if self.clashes || self.named.is_some() {
            return self.named.filter(|_| !self.clashes && !self.has_keywords());
        }
        let by_sign = |signed, unsigned| if self.sign == "unsigned" { unsigned } else { signed };
        let basic = match (self.base, self.sign, self.shorts, self.longs) {
            ("void", "", 0, 0) => return Some(Types::void()),
            ("_Bool", "", 0, 0) => Bool,
            ("float", "", 0, 0) => Float,
            ("double", "", 0, 0) => Double,
            ("double", "", 0, 1) => LongDouble,
            ("char", "", 0, 0) => Char,
            ("char", _, 0, 0) => by_sign(SignedChar, UnsignedChar),
            ("int" | "", _, 1, 0) => by_sign(Short, UnsignedShort),
            ("int" | "", _, 0, 0) => by_sign(Int, UnsignedInt),
            ("int" | "", _, 0, 1) => by_sign(Long, UnsignedLong),
            ("int" | "", _, 0, 2) => by_sign(LongLong, UnsignedLongLong),
            _ => return None,
        };
        Some(basic.ty())
    }
}

/// `_Atomic` means nothing, as there is one thread.
pub fn qualifier(word: &str) -> Option<Qualifiers> {
    match word {
        "const" => Some(Qualifiers::CONST),
        "volatile" => Some(Qualifiers::VOLATILE),
        "restrict" => Some(Qualifiers::RESTRICT),
        "_Atomic" => Some(Qualifiers::NONE),
        _ => None,
    }
}

fn storage(word: &str) -> Option<Storage> {
    match word {
        "typedef" => Some(Storage::Typedef),
        "extern" => Some(Storage::Extern),
        "static" => Some(Storage::Static),
        "auto" => Some(Storage::Auto),
        "register" => Some(Storage::Register),
        _ => None,
    }
}

impl Parser {
    /// Whether specifiers start at this token.
    pub(super) fn is_type_at(&self, ahead: usize) -> bool {
        match self.keyword_at(ahead) {
            "" if self.is_label_at(ahead) => self.lookup(&self.token_at(ahead).text).is_none(),
            "" => self.typedef_at(ahead).is_some(),
            "void" | "_Bool" | "char" | "short" | "int" | "long" | "float" | "double" | "signed" | "unsigned"
            | "struct" | "union" | "enum" | "__typeof__" | "__typeof_unqual__" | "__auto_type" | "_Complex"
            | "__int128" | "inline" | "_Noreturn" | "_Thread_local" | "constexpr" | "_Alignas" | "__attribute__" => {
                true
            }
            word => qualifier(word).is_some() || storage(word).is_some(),
        }
    }

    /// Whether an undeclared name stands where only a type makes sense, as in `name x` or `name *x`.
    pub(super) fn is_unknown_type_at(&self, ahead: usize) -> bool {
        let is_followed = || {
            let stars = (ahead + 1..).take_while(|&ahead| self.word_at(ahead) == "*").count();
            let next = ahead + 1 + stars;
            self.is_name_at(next)
                || qualifier(self.word_at(next)).is_some()
                || stars > 0 && matches!(self.word_at(next), ")" | ",")
        };
        self.is_name_at(ahead)
            && is_followed()
            && self.keyword_at(ahead).is_empty()
            && self.lookup(&self.token_at(ahead).text).is_none()
    }

    pub(super) fn specifiers(&mut self) -> Parsed<Specifiers> {
        let start = self.span();
        let (mut words, mut qualifiers, mut labels) = (Words::default(), Qualifiers::NONE, Labels::NONE);
        let (mut class, mut inline, mut inferred) = (None, false, false);
        let mut attributes = Attributes::default();
        loop {
            self.attributes(&mut attributes)?;
            if self.take_label(&mut labels, false) {
                continue;
            }
            if let Some(ty) = self.named_type(&words)? {
                words.name(ty);
                if self.lacks_semicolon_after_tag() {
                    break;
                }
                continue;
            }
            match self.keyword_at(0) {
                word @ ("void" | "_Bool" | "char" | "int" | "float" | "double") => {
                    words.clashes |= !std::mem::replace(&mut words.base, word).is_empty();
                }
                word @ ("signed" | "unsigned") => words.clashes |= !std::mem::replace(&mut words.sign, word).is_empty(),
                "short" => words.shorts += 1,
                "long" => words.longs += 1,
                word @ ("_Complex" | "__int128") => {
                    self.unsupported(
                        self.span(),
                        if word == "_Complex" { "complex numbers are" } else { "128-bit integers are" },
                    );
                    words.named = Some(Types::invalid());
                }
                "inline" => inline = true,
                "__auto_type" => inferred = true,
                "constexpr" => qualifiers = qualifiers | Qualifiers::CONST,
                "_Noreturn" => attributes.never_returns = true,
                "_Thread_local" | "__extension__" => {}
                "_Alignas" => {
                    self.advance();
                    self.nested(|parser| parser.alignment(&mut attributes))?;
                    continue;
                }
                word => match (qualifier(word), storage(word)) {
                    (Some(more), _) => qualifiers = qualifiers | more,
                    (_, Some(_)) if class.is_some() => {
                        self.error(self.span(), "a declaration can have only one storage class")
                    }
                    (_, Some(storage)) => class = Some(storage),
                    _ => break,
                },
            }
            self.advance();
        }
        let span = self.since(start);
        let ty = words.ty().unwrap_or_else(|| {
            self.error(span, "these words do not make a type");
            Types::invalid()
        });
        // C23 gives `auto` the meaning of `__auto_type`.
        inferred |= words.is_empty() && class == Some(Storage::Auto) && self.is_name_at(0) && self.word_at(1) == "=";
        let ty = self.unit.types.labelled(ty, labels);
        let (ty, implicit) = (self.unit.types.qualified(ty, qualifiers), words.is_empty() && !inferred);
        Ok(Specifiers { span, ty, storage: class, inline, implicit, inferred, attributes })
    }

    /// In `struct s { ... } int x;`, the second type starts a declaration of its own.
    fn lacks_semicolon_after_tag(&self) -> bool {
        self.cursor.words[self.cursor.position.saturating_sub(1)] == "}" && self.at_base_type()
    }

    pub(super) fn at_base_type(&self) -> bool {
        matches!(
            self.word(),
            "void" | "char" | "int" | "long" | "unsigned" | "float" | "double" | "struct" | "union" | "enum"
        )
    }

    fn named_type(&mut self, words: &Words) -> Parsed<Option<Type>> {
        let ty = match self.keyword_at(0) {
            "struct" | "union" => self.nested(Self::record_specifier)?,
            "enum" => self.nested(Self::enum_specifier)?,
            _ if !words.is_empty() => return Ok(None),
            "__typeof__" => self.nested(Self::type_of)?,
            "__typeof_unqual__" => self.nested(Self::type_of)?.unqualified(),
            "_Atomic" if self.word_at(1) == "(" => self.nested(Self::type_of)?,
            "" if self.token().kind == TokenKind::Identifier => match self.typedef_at(0) {
                Some(ty) => {
                    self.advance();
                    ty
                }
                None if self.is_unknown_type_at(0) => self.unknown_type()?,
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(Some(ty))
    }

    fn unknown_type(&mut self) -> Parsed<Type> {
        let name = self.name("a type")?;
        let mut problem = type_error(name.span, format!("{name} is not the name of a type"));
        problem.hint = match self.lookup_tag(&name.text) {
            Some(ty) => Some(format!("write {}", self.show(ty))),
            None if matches!(&*name.text, "string" | "String") => {
                Some("C has no string type: write `char *`, or use an array of `char`".to_owned())
            }
            None => self.hint_for_own_name(&name.text).or_else(|| self.hint_for(&name.text)),
        };
        self.report(problem);
        self.scopes[FILE].names.insert(name.text, (Meaning::Typedef(Types::invalid()), name.span));
        Ok(Types::invalid())
    }

    /// For `typedef struct { Node *next; } Node;`.
    fn hint_for_own_name(&self, name: &str) -> Option<String> {
        let record = &self.unit.types.records[*self.open_records.first()?];
        let (mut depth, mut ahead) = (self.open_records.len(), 0);
        while depth > 0 || self.word_at(ahead) != ";" {
            match self.word_at(ahead) {
                _ if self.token_at(ahead).kind == TokenKind::End => break,
                "{" => depth += 1,
                "}" => depth = depth.checked_sub(1)?,
                _ if depth == 0 && &*self.token_at(ahead).text == name => {
                    let keyword = if record.is_union { "union" } else { "struct" };
                    let tag = record.tag.as_deref().unwrap_or(name);
                    let star = if self.word_at(ahead - 1) == "*" { " *" } else { "" };
                    return Some(format!(
                        "`{name}` is a type only after the `}}`: begin with `typedef {keyword} {tag} {{`, \
                         and write `{keyword} {tag}{star}` here"
                    ));
                }
                _ => {}
            }
            ahead += 1;
        }
        None
    }

    fn type_of(&mut self) -> Parsed<Type> {
        self.advance();
        self.parenthesised(|parser| {
            if parser.is_type_at(0) {
                return parser.type_name();
            }
            let operand = parser.expression()?;
            let ty = operand.ty;
            if parser.unit.types.is_variably_modified(ty) && constant::has_effects(&operand) {
                let operand = parser.value(operand);
                parser.lengths.push(operand);
            }
            Ok(ty)
        })
    }

    /// Specifiers where no storage class is allowed. `what` is the thing that they are part of.
    pub(super) fn plain_specifiers(&mut self, what: &str) -> Parsed<Specifiers> {
        if !self.is_type_at(0) && !self.is_attribute_at(0) && !self.is_unknown_type_at(0) && !self.at("__extension__") {
            return Err(self.expected(what));
        }
        let specifiers = self.specifiers()?;
        if specifiers.storage.is_some() {
            self.error(specifiers.span, format!("{what} cannot have a storage class"));
        }
        self.warn_of_implicit_int(&specifiers, specifiers.span);
        Ok(specifiers)
    }

    pub(super) fn warn_of_implicit_int(&mut self, specifiers: &Specifiers, span: Span) {
        if specifiers.implicit {
            self.report(warning(span, "no type is given, so it is `int`").hint("write `int`"));
        }
    }
}
