//! The innermost expressions: names, literals, `_Generic` and statement expressions.

use std::rc::Rc;

use super::errors::{invalid, type_error};
use super::scopes::{FILE, Meaning};
use super::{Name, Parsed, Parser};
use crate::c::literal::{self, Encoding, FloatKind, Number};
use crate::c::token::TokenKind;
use crate::c::tree::{Definition, Expr, ExprKind, Linkage, Stmt, StmtKind};
use crate::c::types::{Basic, Length, Qualifiers, Type, TypeKind, Types};
use crate::diagnostic::Problem;
use crate::source::Span;

fn unit_type(encoding: Encoding) -> Basic {
    match encoding {
        Encoding::Plain | Encoding::Utf8 => Basic::Char,
        Encoding::Utf16 => Basic::UnsignedShort,
        Encoding::Utf32 => Basic::UnsignedInt,
        Encoding::Wide => Basic::Int,
    }
}

impl Parser {
    pub(super) fn primary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        match (self.token().kind, self.word()) {
            (TokenKind::Number, _) => Ok(self.number()),
            (TokenKind::Character, _) => Ok(self.character()),
            (TokenKind::String, _) => Ok(self.string()),
            (_, "_Generic") => {
                self.advance();
                self.parenthesised(Self::generic_selection)
            }
            (_, "(") => {
                let inside = if self.word_at(1) == "{" { Self::statement_expression } else { Self::expression };
                let expr = self.parenthesised(inside)?;
                Ok(Expr { span: self.since(start), ..expr })
            }
            _ if self.typedef_at(0).is_some_and(|ty| !self.unit.types.is_invalid(ty)) => {
                Err(self.expected("an expression"))
            }
            _ => {
                let name = self.name("an expression")?;
                if self.at("(") { self.called_name(&name) } else { Ok(self.variable(&name)) }
            }
        }
    }

    pub(super) fn variable(&mut self, name: &Name) -> Expr {
        let span = name.span;
        match self.lookup(&name.text) {
            Some(Meaning::Local(local) | Meaning::Register(local)) => self.local(local, span),
            Some(Meaning::Symbol(symbol)) => self.symbol(symbol, span),
            Some(Meaning::Constant(_, ty)) if self.unit.types.is_pointer(ty) => Expr::new(ExprKind::Null, ty, span),
            Some(Meaning::Constant(bits, ty)) => Expr::new(ExprKind::Integer(bits), ty, span),
            Some(Meaning::Typedef(ty)) if !self.unit.types.is_invalid(ty) => {
                self.reject(type_error(span, format!("{name} is a type, not a value")))
            }
            Some(Meaning::Typedef(_) | Meaning::Invalid) => invalid(span),
            None if matches!(&*name.text, "__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__") => {
                let bytes = self.body.as_ref().map_or_else(|| Rc::from([0]), |body| body.name_bytes.clone());
                self.string_place(bytes, Type { qualifiers: Qualifiers::CONST, ..Basic::Char.ty() }, span)
            }
            None => self.library_builtin(name).unwrap_or_else(|| self.undeclared(name)),
        }
    }

    /// Reports a name once in each function.
    fn undeclared(&mut self, name: &Name) -> Expr {
        let hint = self.hint_for(&name.text);
        let scope = (FILE + 1).min(self.scopes.len() - 1);
        self.scopes[scope].names.insert(name.text.clone(), (Meaning::Invalid, name.span));
        self.reject(Problem { hint, ..type_error(name.span, format!("{name} is not declared")) })
    }

    fn bad_literal(&mut self, span: Span, message: String) -> Expr {
        self.reject(Problem::error(
            if message.ends_with("not supported") { "unsupported" } else { "syntax" },
            span,
            message,
        ))
    }

    #[inline(never)]
    fn number(&mut self) -> Expr {
        use Basic::*;
        let number = literal::number(&self.token().text);
        let span = self.advance();
        match number {
            Ok(Number::Integer(integer)) => {
                let types = [[Int, UnsignedInt], [Long, UnsignedLong], [LongLong, UnsignedLongLong]];
                self.integer(integer.value, types[integer.longs as usize][integer.unsigned as usize], span)
            }
            Ok(Number::Float(value, kind)) => {
                let basic = match kind {
                    FloatKind::Float => Float,
                    FloatKind::Double => Double,
                    FloatKind::LongDouble => LongDouble,
                };
                Expr::new(ExprKind::Float(value), basic.ty(), span)
            }
            Err(message) => self.bad_literal(span, message),
        }
    }

    #[inline(never)]
    fn character(&mut self) -> Expr {
        let character = literal::character(&self.token().text);
        let span = self.advance();
        match character {
            Ok((value, Encoding::Plain)) => self.integer(value as u64, Basic::Int, span),
            Ok((value, Encoding::Utf8)) => self.integer(value as u64, Basic::UnsignedChar, span),
            Ok((value, encoding)) => self.integer(value as u64, unit_type(encoding), span),
            Err(message) => self.bad_literal(span, message),
        }
    }

    #[inline(never)]
    fn string(&mut self) -> Expr {
        let (start, first) = (self.span(), self.cursor.position);
        while self.token().kind == TokenKind::String {
            self.advance();
        }
        let span = self.since(start);
        match literal::string(self.cursor.tokens[first..self.cursor.position].iter().map(|token| &*token.text)) {
            Ok((units, encoding)) => {
                let bytes = |unit: u32| unit.to_le_bytes().into_iter().take(encoding.size() as usize);
                self.string_place(
                    units.into_iter().chain([0]).flat_map(bytes).collect(),
                    unit_type(encoding).ty(),
                    span,
                )
            }
            Err(message) => self.bad_literal(span, message),
        }
    }

    fn string_place(&mut self, bytes: Rc<[u8]>, item: Type, span: Span) -> Expr {
        let count = bytes.len() as u32 / self.unit.types.size(item).unwrap_or(1);
        Expr::new(ExprKind::String(bytes), self.unit.types.intern(TypeKind::Array(item, Length::Fixed(count))), span)
    }

    /// A string literal that is meant for the compiler.
    pub(super) fn text(&mut self) -> Parsed<Name> {
        if self.token().kind != TokenKind::String {
            return Err(self.expected("a string"));
        }
        let Expr { kind, span, .. } = self.string();
        let text = if let ExprKind::String(bytes) = kind {
            String::from_utf8_lossy(&bytes).replace('\0', "")
        } else {
            String::new()
        };
        Ok(Name { text: text.into(), span })
    }

    #[inline(never)]
    fn generic_selection(&mut self) -> Parsed<Expr> {
        let control = if self.is_type_at(0) {
            let start = self.span();
            let ty = self.type_name()?;
            Expr::new(ExprKind::Invalid, ty, self.since(start))
        } else {
            let control = self.assignment()?;
            self.value(control)
        };
        let (mut chosen, mut default, mut seen) = (None, None, Vec::new());
        while self.eat(",") {
            let start = self.span();
            let ty = if self.eat("default") { None } else { Some(self.type_name()?) };
            let types = &self.unit.types;
            let repeats = match ty {
                Some(ty) => !types.is_invalid(ty) && seen.iter().any(|&other| types.compatible(ty, other)),
                None => default.is_some(),
            };
            if repeats {
                self.error(self.since(start), "this `_Generic` already has a choice for this type");
            }
            seen.extend(ty.filter(|&ty| !self.unit.types.is_invalid(ty)));
            self.expect(":")?;
            let choice = self.choice()?;
            match ty {
                Some(ty) if self.unit.types.compatible(ty, control.ty) => chosen = Some(choice),
                Some(_) => {}
                None => default = Some(choice),
            }
        }
        Ok(match chosen.or(default) {
            _ if self.is_invalid(&control) => control,
            Some(choice) => choice,
            None => self.reject(type_error(
                control.span,
                format!("this `_Generic` has no choice for {}", self.show(control.ty)),
            )),
        })
    }

    /// An expression that is dropped unless it is chosen.
    pub(super) fn choice(&mut self) -> Parsed<Expr> {
        let outer = std::mem::replace(&mut self.in_choice, true);
        let choice = self.assignment();
        self.in_choice = outer;
        choice
    }

    fn statement_expression(&mut self) -> Parsed<Expr> {
        let start = self.span();
        if self.body.is_none() {
            return Err(self.syntax_error(type_error(start, "a statement expression must be inside a function")));
        }
        let outer = (std::mem::take(&mut self.tallest), std::mem::take(&mut self.in_static_initialiser));
        let mut body = Vec::new();
        let parsed = self.scoped(|parser| {
            parser.raise_barrier(start, "a statement expression");
            parser.braced_items(&mut body)
        });
        let height = self.tallest + 1;
        (self.tallest, self.in_static_initialiser) = outer;
        parsed?;
        let value = match body.pop_if(|last| matches!(last.kind, StmtKind::Expr(_))) {
            Some(Stmt { kind: StmtKind::Expr(value), .. }) => Some(Box::new(value)),
            _ => None,
        };
        let ty = value.as_ref().map_or(Types::void(), |value| value.ty);
        Ok(self.bounded(Expr { kind: ExprKind::Statements { body, value }, ty, span: self.since(start), height }))
    }

    /// `(type){ ... }`, from the brace on.
    pub(super) fn compound_literal(&mut self, mut ty: Type, start: Span) -> Parsed<Expr> {
        let types = &self.unit.types;
        if types.is_variable_array(ty) || !types.is_complete(ty) && !types.is_array(ty) {
            self.error(self.since(start), format!("a compound literal cannot have the type {}", self.show(ty)));
            ty = Types::invalid();
        }
        let is_static = self.body.is_none() && !self.in_parameters || self.in_static_initialiser;
        let (initialiser, ty) = self.initialiser(ty, is_static)?;
        let span = self.since(start);
        if !is_static {
            let local = self.hidden_local("literal", ty, span);
            return Ok(self.node(ExprKind::Compound(local, Box::new(initialiser)), ty, span));
        }
        let symbol = self.new_symbol(&Name { text: "literal".into(), span }, ty, Linkage::Internal);
        self.unit.symbols[symbol].definition = Definition::Object(initialiser);
        self.histories[symbol].literal = true;
        Ok(self.symbol(symbol, span))
    }
}
