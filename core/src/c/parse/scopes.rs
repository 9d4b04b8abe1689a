//! What names mean.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::errors::type_error;
use super::{Name, Parsed, Parser};
use crate::c::tree::{LabelId, Local, LocalId, SymbolId};
use crate::c::types::{Basic, Type, Types};
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Meaning {
    Local(LocalId),
    /// A local whose address may not be taken.
    Register(LocalId),
    Symbol(SymbolId),
    Typedef(Type),
    /// An enumerator, `true`, `false` or `nullptr`.
    Constant(u64, Type),
    /// An undeclared name that has been reported.
    Invalid,
}

#[derive(Default)]
pub struct Scope {
    pub names: FxHashMap<Rc<str>, (Meaning, Span)>,
    pub tags: FxHashMap<Rc<str>, Type>,
    /// From `__label__`.
    pub labels: FxHashMap<Rc<str>, LabelId>,
}

/// The index of the file's scope.
pub const FILE: usize = 1;

impl Parser {
    /// C23's keywords live in a scope around the file's, so that an older program may declare its own.
    pub(super) fn predeclare(&mut self) {
        let pointer = self.unit.types.pointer_to(Types::void());
        let names = [
            ("__builtin_va_list", Meaning::Typedef(Types::va_list())),
            ("bool", Meaning::Typedef(Basic::Bool.ty())),
            ("false", Meaning::Constant(0, Basic::Bool.ty())),
            ("true", Meaning::Constant(1, Basic::Bool.ty())),
            ("nullptr", Meaning::Constant(0, pointer)),
        ];
        let names = names.into_iter().map(|(name, meaning)| (name.into(), (meaning, Span::default()))).collect();
        self.scopes = vec![Scope { names, ..Scope::default() }, Scope::default()];
    }

    pub(super) fn at_file_scope(&self) -> bool {
        self.scopes.len() == FILE + 1
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the file's scope stays open")
    }

    /// Runs `inside` with `scope` innermost, and hands the scope back.
    pub(super) fn within<T>(
        &mut self,
        scope: Scope,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(T, Scope)> {
        self.scopes.push(scope);
        let barriers = self.open_barriers();
        let result = inside(self);
        self.close_barriers(barriers);
        let scope = self.scopes.pop().unwrap_or_default();
        Ok((result?, scope))
    }

    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        Ok(self.within(Scope::default(), inside)?.0)
    }

    pub(super) fn lookup(&self, name: &str) -> Option<Meaning> {
        self.scopes.iter().rev().find_map(|scope| scope.names.get(name)).map(|&(meaning, _)| meaning)
    }

    pub(super) fn typedef_at(&self, ahead: usize) -> Option<Type> {
        match self.is_name_at(ahead).then(|| self.lookup(&self.token_at(ahead).text))? {
            Some(Meaning::Typedef(ty)) => Some(ty),
            _ => None,
        }
    }

    pub(super) fn bind(&mut self, name: &Name, meaning: Meaning) {
        let Some((earlier, place)) = self.scope().names.insert(name.text.clone(), (meaning, name.span)) else { return };
        let types = &self.unit.types;
        let message = match (earlier, meaning) {
            (Meaning::Invalid, _) => return,
            (Meaning::Typedef(earlier), _) if types.is_invalid(earlier) => return,
            (Meaning::Symbol(earlier), Meaning::Symbol(symbol)) if earlier == symbol => return,
            (Meaning::Typedef(earlier), Meaning::Typedef(ty)) if types.compatible(earlier, ty) => return,
            (Meaning::Typedef(_), Meaning::Typedef(_)) => format!("{name} is already the name of another type"),
            _ => format!("{name} is already declared in this scope"),
        };
        self.report(type_error(name.span, message).related(place, "the earlier declaration"));
    }

    /// Any declaration in the file hides this one.
    pub(super) fn bind_around_file(&mut self, name: &Name, meaning: Meaning) {
        self.scopes[FILE - 1].names.insert(name.text.clone(), (meaning, name.span));
    }

    pub(super) fn new_local(&mut self, name: &Name, ty: Type) -> LocalId {
        let Name { text: name, span } = name.clone();
        self.unit.locals.push(Local { name, span, ty, align: 0 })
    }

    pub(super) fn hidden_local(&mut self, name: &str, ty: Type, span: Span) -> LocalId {
        self.unit.locals.push(Local { name: name.into(), span, ty, align: 0 })
    }

    /// A hint for an undeclared name: the header that declares it, or a name in scope that is like it.
    pub(super) fn hint_for(&self, name: &str) -> Option<String> {
        if let Some(header) = super::standard::header_of(name) {
            return Some(format!("add `#include <{header}>`"));
        }
        let declared = self.scopes.iter().flat_map(|scope| scope.names.keys());
        closest(name, declared.map(|name| &**name))
    }
}

/// Suggests the candidate that differs only in case, or by one slip of the keyboard.
pub fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    let is_close = |candidate: &&str| {
        let (name, other) = (name.as_bytes(), candidate.as_bytes());
        let prefix = name.iter().zip(other).take_while(|(a, b)| a == b).count();
        let (rest, other_rest) = (&name[prefix..], &other[prefix..]);
        let suffix = rest.iter().rev().zip(other_rest.iter().rev()).take_while(|(a, b)| a == b).count();
        let one_slip = match (&rest[..rest.len() - suffix], &other_rest[..other_rest.len() - suffix]) {
            ([a, b], [c, d]) => (a, b) == (d, c),
            (left, right) => left.len().max(right.len()) == 1,
        };
        name != other && (name.eq_ignore_ascii_case(other) || name.len() > 3 && one_slip)
    };
    candidates.filter(is_close).min().map(|candidate| format!("did you mean `{candidate}`?"))
}
