//! Turns the qualifiers written in a type into steps, by the role that the type has.

use std::rc::Rc;

use super::functions::{Builder, Place};
use crate::c::tree::Symbol;
use crate::c::types::{Qualifiers, Type, TypeKind};
use crate::qualifiers::lattice::{QualifierId, Sign, variable_numbers};
use crate::qualifiers::program::{Action, Op, Position, Role, Subject, Var};
use crate::source::Span;

/// What a type describes.
#[derive(Clone, Copy)]
pub enum Target {
    Value(Var),
    /// The object at this address.
    Object(Var),
}

impl From<Place> for Target {
    fn from(place: Place) -> Target {
        match place {
            Place::Variable(var) => Target::Value(var),
            Place::Memory(address) => Target::Object(address),
        }
    }
}

/// A qualifier variable such as `$_1_2`, at one level of a parameter or a result.
pub struct Scheme {
    pub numbers: Vec<u32>,
    pub read: Position,
    /// `None` if it is `const`.
    pub written: Option<Position>,
}

/// Where a type is written.
#[derive(Clone, Copy)]
pub enum Written<'a> {
    At(Span),
    /// In the declarations of a symbol of the unit at hand, as its own type, its result or a numbered parameter.
    /// The span is used unless only another declaration has the qualifier.
    InSymbol(&'a Symbol, Option<usize>, Span),
}

/// What stays the same through the levels of a type.
struct Annotation<'a> {
    role: Role,
    words: &'a dyn Fn() -> String,
    span: Span,
    declaration: Written<'a>,
}

impl Builder<'_, '_> {
    pub fn annotate(&mut self, target: Target, ty: Type, role: Role, words: &dyn Fn() -> String, span: Span) {
        self.annotate_declared(target, ty, role, words, span, Written::At(span));
    }

    /// The same, for a type that is written at `declaration` and applies at `span`.
    pub fn annotate_declared(
        &mut self,
        mut target: Target,
        mut ty: Type,
        role: Role,
        words: &dyn Fn() -> String,
        span: Span,
        declaration: Written,
    ) {
        let mut annotation = Annotation { role, words, span, declaration };
        while self.has_qualifiers(ty) {
            let (Target::Value(var) | Target::Object(var)) = target;
            if self.is_aggregate(ty) {
                target = Target::Object(var);
            }
            self.level(target, ty, &annotation);
            (target, ty) = match (target, &self.types()[ty]) {
                (_, &TypeKind::Array(item, _)) => {
                    if matches!(role, Role::Declaration | Role::Initialised) {
                        annotation.role = Role::Member;
                    }
                    (Target::Object(self.any_item(var, span)), item)
                }
                (Target::Value(pointer), &TypeKind::Pointer(inner)) => (Target::Object(pointer), inner),
                (Target::Object(pointer), &TypeKind::Pointer(inner)) if self.has_qualifiers(inner) => {
                    (Target::Object(self.define(true, span, |to| Op::Load { to, pointer })), inner)
                }
                _ => break,
            };
        }
    }

    /// Whether some level of a type has a qualifier that counts.
    pub fn has_qualifiers(&self, ty: Type) -> bool {
        let types = self.types();
        let is_variable = |name: &Rc<str>| variable_numbers(name).is_some();
        types
            .levels(ty)
            .any(|level| !self.qualifiers(level).is_empty() || types.labels.names(level.labels).iter().any(is_variable))
    }

    /// Those at the top of a type. The models speak only of the built-in ones.
    fn qualifiers(&self, ty: Type) -> Vec<QualifierId> {
        let (lattice, is_model) = (self.lowering.lattice, self.lowering.is_model(self.unit));
        let standard =
            [(Qualifiers::CONST, "const"), (Qualifiers::VOLATILE, "volatile"), (Qualifiers::RESTRICT, "restrict")];
        let standard = standard.into_iter().filter(|(bit, _)| ty.qualifiers.contains(*bit)).map(|(_, name)| name);
        let names = self.types().labels.names(ty.labels).iter().map(|name| &**name).chain(standard);
        names.flat_map(|name| lattice.named(name)).copied().filter(|&id| lattice[id].is_built_in || !is_model).collect()
    }

    fn level(&mut self, target: Target, ty: Type, annotation: &Annotation) {
        let (lattice, types) = (self.lowering.lattice, self.types());
        let positions = |target| match target {
            Target::Value(var) => (Position::Value(var), Some(Position::Value(var))),
            Target::Object(var) => (Position::Read(var), (!types.is_const(ty)).then_some(Position::Written(var))),
        };
        for numbers in types.labels.names(ty.labels).iter().filter_map(|name| variable_numbers(name)) {
            let (read, written) = positions(target);
            self.schemes.push(Scheme { numbers, read, written });
        }
        for qualifier in self.qualifiers(ty) {
            let targets = match target {
                Target::Object(address) if lattice[qualifier].is_on_location && !lattice.is_sensitive(qualifier) => {
                    vec![Target::Value(address)]
                }
                Target::Value(_) if lattice[qualifier].is_on_location && !lattice.is_sensitive(qualifier) => Vec::new(),
                // What is said of a struct is said of all its members. Its state is kept with the first.
                Target::Object(address)
                    if types.record(ty).is_some_and(|record| !record.members.is_empty())
                        && !lattice.is_sensitive(qualifier) =>
                {
                    let scalars = self.scalars(address, ty, annotation.span);
                    scalars.into_iter().map(|(address, _)| Target::Object(address)).collect()
                }
                // Untyped memory may be a struct.
                Target::Object(address) if matches!(types[ty], TypeKind::Void) && !lattice.is_sensitive(qualifier) => {
                    if lattice[qualifier].sign == Sign::Positive && annotation.role != Role::Assert {
                        self.qualify(qualifier, (Position::Fields(address), None), annotation);
                    }
                    vec![target]
                }
                _ => vec![target],
            };
            targets.into_iter().for_each(|target| self.qualify(qualifier, positions(target), annotation));
        }
    }

    /// A prototype may have a qualifier that the definition leaves out.
    fn place_of(&self, qualifier: &str, written: Written) -> Span {
        let (symbol, parameter, usual) = match written {
            Written::At(span) => return span,
            Written::InSymbol(symbol, parameter, usual) => (symbol, parameter, usual),
        };
        let (types, mut first) = (self.types(), None);
        for &(span, ty) in &symbol.declarations {
            let part = match (types.signature(ty), parameter) {
                (Some(it), Some(index)) => *it.parameters.get(index).unwrap_or(&Type { labels: it.rest_labels, ..ty }),
                (Some(it), None) => it.result,
                (None, _) => ty,
            };
            if types.levels(part).any(|level| types.labels.names(level.labels).iter().any(|it| &**it == qualifier)) {
                if span == symbol.span {
                    return usual;
                }
                first = first.or(Some(span));
            }
        }
        first.unwrap_or(usual)
    }

    fn qualify(
        &mut self,
        qualifier: QualifierId,
        (read, written): (Position, Option<Position>),
        annotation: &Annotation,
    ) {
        use Action::*;
        let (lattice, Annotation { role, words, span, declaration }) = (self.lowering.lattice, annotation);
        let sign = lattice[qualifier].sign;
        let (need, give) = ((sign != Sign::Positive).then_some(Need), (sign != Sign::Negative).then_some(Give));
        let is_sensitive = lattice.is_sensitive(qualifier);
        let actions = match (role, is_sensitive) {
            (Role::Assert, _) => [Some(Need), None],
            (Role::Change, _) | (Role::Cast, true) => [Some(Give), None],
            (Role::Cast, false) => [Some(Trust), Some(Give)],
            (Role::Result, _) | (Role::Declaration, true) => [give, None],
            (Role::Member, true) => [Some(Initially), None],
            (Role::Parameter, true) => [need, Some(Assume)],
            (Role::Argument, true) => [need, None],
            (Role::Initialised, true) | (_, false) => [need, give],
        };
        let declaration = self.place_of(&lattice[qualifier].name, *declaration);
        let is_elsewhere = declaration != *span && !self.lowering.is_model(self.unit);
        let subject =
            Rc::new(Subject { words: words(), role: *role, declaration: is_elsewhere.then_some(declaration) });
        for action in actions.into_iter().flatten() {
            let positions = match action {
                _ if is_sensitive || *role == Role::Assert || written == Some(read) => [Some(read), None],
                Give if *role == Role::Cast => [Some(read), None],
                Give => [written.or(Some(read)), None],
                Trust => [Some(read), None],
                _ => [Some(read), written],
            };
            for at in positions.into_iter().flatten() {
                self.emit(Op::Qualify { action, at, qualifier, subject: subject.clone() }, *span);
            }
        }
    }
}
