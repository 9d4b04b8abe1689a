//! Declarations, in a file or in a block.

use super::declarators::{Declarator, Naming};
use super::errors::type_error;
use super::scopes::Meaning;
use super::specifiers::{Specifiers, Storage};
use super::{Name, Parsed, Parser};
use crate::c::token::TokenKind;
use crate::c::tree::{Entry, Expr, ExprKind, Initialiser, Linkage, LocalId, Stmt, StmtKind};
use crate::c::types::{Length, Qualifiers, Type, TypeKind, Typedef, Types};
use crate::diagnostic::Problem;

impl Parser {
    pub(super) fn external_declaration(&mut self) -> Parsed<()> {
        while self.eat("__extension__") {}
        match self.keyword_at(0) {
            ";" => _ = self.advance(),
            "__asm__" => self.assembly()?,
            "if" | "for" | "while" | "do" | "switch" | "return" | "else" => {
                let problem =
                    Problem::error("syntax", self.span(), format!("`{}` is outside any function", self.word()));
                return Err(self.syntax_error(problem.hint("look for a `}` too many above")));
            }
            word if self.token().kind == TokenKind::Identifier || matches!(word, "*" | "(" | "[") => {
                self.declaration(&mut Vec::new())?;
            }
            _ => return Err(self.expected("a declaration")),
        }
        Ok(())
    }

    pub(super) fn static_assertion(&mut self) -> Parsed<()> {
        self.advance();
        self.expect("(")?;
        let start = self.span();
        let value = self.integer_constant("a static assertion")?;
        let span = self.since(start);
        let reason = if self.eat(",") { format!(": {}", self.text()?.text) } else { String::new() };
        self.expect(")")?;
        if value == Some(0) {
            self.error(span, format!("static assertion failed{reason}"));
        }
        self.semicolon()
    }

    /// Adds to `out` what the declaration does when control reaches it.
    pub(super) fn declaration(&mut self, out: &mut Vec<Stmt>) -> Parsed<()> {
        if self.keyword_at(0) == "_Static_assert" {
            return self.static_assertion();
        }
        let mark = self.lengths.len();
        let specifiers = self.specifiers()?;
        if self.at(";") || self.at_base_type() {
            self.emit_lengths(mark, out);
            return self.semicolon();
        }
        loop {
            let mut declarator = self.declarator(&specifiers, Naming::Required)?;
            self.emit_lengths(mark, out);
            let name = declarator.name.clone().expect("the name is required");
            self.warn_of_implicit_int(&specifiers, name.span);
            if let Some(parameters) = declarator.parameters.take()
                && (self.at("{") || !parameters.names.is_empty() && self.is_type_at(0))
            {
                return self.function_definition(&specifiers, &name, &declarator, *parameters);
            }
            self.declare(&specifiers, &name, &declarator, out)?;
            if !self.eat(",") {
                return self.semicolon();
            }
        }
    }

    fn emit_lengths(&mut self, mark: usize, out: &mut Vec<Stmt>) {
        out.extend(
            self.lengths_since(mark).into_iter().map(|length| Stmt { span: length.span, kind: StmtKind::Expr(length) }),
        );
    }

    fn declare(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        out: &mut Vec<Stmt>,
    ) -> Parsed<()> {
        let is_function = self.unit.types.is_function(declarator.ty);
        if self.unit.types.is_variably_modified(declarator.ty) {
            self.raise_barrier(name.span, "the scope of a variable-length array");
        }
        match specifiers.storage {
            Some(Storage::Typedef) => self.declare_typedef(name, declarator),
            _ if declarator.attributes.yields => {
                let symbol = self.new_symbol(name, declarator.ty, Linkage::External);
                self.bind_around_file(name, Meaning::Symbol(symbol));
            }
            _ if is_function => _ = self.declare_linked(specifiers, name, declarator, false),
            _ if specifiers.inferred => return self.declare_inferred(specifiers, name, declarator, out),
            Some(Storage::Extern | Storage::Static) => return self.declare_static(specifiers, name, declarator),
            _ if self.at_file_scope() => return self.declare_static(specifiers, name, declarator),
            _ => return self.declare_automatic(specifiers, name, declarator, out),
        }
        if self.eat("=") {
            self.error(name.span, format!("{name} is not a variable, so it cannot have an initialiser"));
            self.initialiser(Types::invalid(), false)?;
        }
        Ok(())
    }

    fn declare_typedef(&mut self, name: &Name, declarator: &Declarator) {
        let (types, ty) = (&mut self.unit.types, declarator.ty);
        if let Some(id) = types.record_id(ty) {
            types.records[id].typedef_name.get_or_insert_with(|| name.text.clone());
        }
        let align = declarator.attributes.align.or(ty.typedef.expand().and_then(|inner| types.typedefs[inner].align));
        let typedef = types.typedefs.push(Typedef { name: name.text.clone(), align, qualifiers: ty.qualifiers });
        let meaning = Meaning::Typedef(Type { typedef: typedef.into(), ..ty });
        if declarator.attributes.yields { self.bind_around_file(name, meaning) } else { self.bind(name, meaning) }
    }

    /// `__auto_type name = value`. The name is not in scope in its initialiser.
    fn declare_inferred(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        out: &mut Vec<Stmt>,
    ) -> Parsed<()> {
        self.expect("=")?;
        let value = self.assignment()?;
        let value = self.value(value);
        let ty = self.object_type(name, Type { qualifiers: specifiers.ty.qualifiers, ..value.ty });
        let bytes = self.unit.types.size(ty).unwrap_or(0);
        let is_static = self.at_file_scope() || specifiers.storage == Some(Storage::Static);
        let value = if is_static { self.static_value(value) } else { value };
        let initialiser = Initialiser { entries: vec![Entry { offset: 0, bits: None, value }], bytes };
        if is_static {
            let symbol = self.static_symbol(specifiers, name, &declarator.with_type(ty), true);
            self.define_object(symbol, name, initialiser, ty);
        } else {
            let local = self.bind_local(specifiers, name, ty);
            self.finish_local(local, declarator, Some(initialiser), out);
        }
        Ok(())
    }

    fn bind_local(&mut self, specifiers: &Specifiers, name: &Name, ty: Type) -> LocalId {
        let local = self.new_local(name, ty);
        let is_register = specifiers.storage == Some(Storage::Register);
        self.bind(name, if is_register { Meaning::Register(local) } else { Meaning::Local(local) });
        local
    }

    fn declare_automatic(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        out: &mut Vec<Stmt>,
    ) -> Parsed<()> {
        let ty = if self.at("=") {
            self.initialised_type(name, declarator.ty)
        } else {
            self.object_type(name, declarator.ty)
        };
        let local = self.bind_local(specifiers, name, ty);
        let mut initialiser = None;
        if self.eat("=") {
            let (entries, ty) = self.initialiser(ty, false)?;
            self.unit.locals[local].ty = ty;
            initialiser = Some(entries);
        }
        self.finish_local(local, declarator, initialiser, out);
        Ok(())
    }

    fn finish_local(
        &mut self,
        local: LocalId,
        declarator: &Declarator,
        initialiser: Option<Initialiser>,
        out: &mut Vec<Stmt>,
    ) {
        self.unit.locals[local].align = declarator.attributes.align.unwrap_or(0);
        let ty = self.unit.locals[local].ty;
        if let Some([Entry { value, .. }]) = initialiser.as_ref().map(|initialiser| &initialiser.entries[..])
            && matches!(value.kind, ExprKind::Integer(_) | ExprKind::Float(_))
            && ty.qualifiers == Qualifiers::CONST
            && self.unit.types.is_scalar(ty)
        {
            self.constant_locals.insert(local, value.kind.clone());
        }
        let cleanup = declarator.attributes.cleanup.as_ref().map(|function| Box::new(self.cleanup(local, function)));
        out.push(Stmt { kind: StmtKind::Declare { local, initialiser, cleanup }, span: declarator.span });
    }

    fn cleanup(&mut self, local: LocalId, function: &Name) -> Expr {
        let span = self.unit.locals[local].span;
        self.raise_barrier(span, "the scope of a variable with a cleanup function");
        let (callee, place) = (self.variable(function), self.local(local, span));
        let address = self.address_of(place, span);
        self.call(callee, vec![address], span)
    }

    /// The type itself if a variable can have it, and otherwise an error.
    pub(super) fn object_type(&mut self, name: &Name, ty: Type) -> Type {
        let problem = match self.unit.types[ty] {
            _ if self.unit.types.is_complete(ty) => return ty,
            TypeKind::Void => type_error(name.span, format!("{name} cannot have type `void`")),
            TypeKind::Array(..) => type_error(name.span, format!("the array {name} needs a length or an initialiser")),
            _ => type_error(name.span, format!("{name} has type {}, which is not defined here", self.show(ty))),
        };
        self.report(problem);
        Types::invalid()
    }

    /// Like `object_type`, where an initialiser follows.
    pub(super) fn initialised_type(&mut self, name: &Name, ty: Type) -> Type {
        if self.unit.types.is_variable_array(ty) && (self.word_at(1), self.word_at(2)) != ("{", "}") {
            let message = format!("{name} is a variable-length array, so it cannot have an initialiser");
            self.report(type_error(name.span, message).hint("fill it with `memset` or a loop"));
            return Types::invalid();
        }
        if matches!(self.unit.types[ty], TypeKind::Array(_, Length::Unknown)) { ty } else { self.object_type(name, ty) }
    }
}
