//! Functions and objects of static storage: their linkage, and how their declarations add up.

use super::declarators::Declarator;
use super::errors::{type_error, warning};
use super::scopes::Meaning;
use super::specifiers::{Specifiers, Storage};
use super::{Name, Parsed, Parser};
use crate::c::tree::{Definition, Initialiser, Linkage, Symbol, SymbolId};
use crate::c::types::{Length, Type, TypeKind, Types};

/// What the declarations of a symbol have said, beyond what the tree keeps.
#[derive(Clone, Default)]
pub struct History {
    /// It has only been called, never declared.
    pub implicit: bool,
    /// Some declaration makes a definition of it an external one.
    external: bool,
    /// Its definition is GNU's `extern inline`, which another may replace.
    pub replaceable: bool,
    /// It is a compound literal.
    pub literal: bool,
    alias: Option<Name>,
}

impl Parser {
    pub(super) fn new_symbol(&mut self, name: &Name, ty: Type, linkage: Linkage) -> SymbolId {
        self.unit.symbols.push(Symbol {
            name: name.text.clone(),
            link_name: name.text.clone(),
            span: name.span,
            ty,
            declarations: Vec::new(),
            linkage,
            definition: Definition::None,
            align: 0,
            weak: false,
            never_returns: false,
            constructor: None,
            destructor: None,
        })
    }

    /// Declares a name that has linkage. `defines` tells that a body or an initialiser follows.
    pub(super) fn declare_linked(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        defines: bool,
    ) -> SymbolId {
        let is_static = specifiers.storage == Some(Storage::Static);
        let is_function = self.unit.types.is_function(declarator.ty);
        if matches!(specifiers.storage, Some(Storage::Auto | Storage::Register)) || is_static && !self.at_file_scope() {
            self.error(specifiers.span, format!("{name} cannot have this storage class here"));
        }
        let linkage = if is_static { Linkage::Internal } else { Linkage::External };
        let inherits = !is_static && (is_function || specifiers.storage == Some(Storage::Extern));
        let earlier = self.linked.get(&name.text).copied();
        let merged = earlier
            .filter(|&symbol| self.redeclare(symbol, name, declarator.ty, (!inherits).then_some(linkage), defines));
        let symbol = merged.unwrap_or_else(|| {
            let symbol = self.new_symbol(name, declarator.ty, linkage);
            self.linked.insert(name.text.clone(), symbol);
            if earlier.is_some() {
                self.scope().names.remove(&name.text);
            }
            symbol
        });
        self.bind(name, Meaning::Symbol(symbol));
        self.apply_attributes(symbol, declarator);
        if self.keeps_labels {
            self.unit.symbols[symbol].declarations.push((name.span, declarator.ty));
        }
        let (is_extern, gnu) = (specifiers.storage == Some(Storage::Extern), declarator.attributes.gnu_inline);
        let only_inline = specifiers.inline && is_extern == gnu;
        self.histories[symbol].external |= self.at_file_scope() && !only_inline;
        symbol
    }

    /// Merges a declaration into the earlier ones, or reports why it cannot be.
    fn redeclare(&mut self, id: SymbolId, name: &Name, ty: Type, linkage: Option<Linkage>, defines: bool) -> bool {
        let Symbol { ty: earlier, span: place, linkage: earlier_linkage, .. } = self.unit.symbols[id];
        let implicit = std::mem::take(&mut self.histories[id].implicit);
        let types = &self.unit.types;
        let (old, new) = (types.signature(earlier), types.signature(ty));
        // An old-style definition may follow a prototype whose parameters are not promoted.
        let follows_prototype = old.zip(new).is_some_and(|(old, new)| {
            defines && !new.prototyped && types.compatible_unqualified(old.result, new.result)
        });
        let agrees = follows_prototype
            || types.compatible(earlier, ty) && types.innermost(earlier).qualifiers == types.innermost(ty).qualifiers
            || types.is_invalid(earlier)
            || types.is_invalid(ty);
        // As in gcc, a guess at a type gives way if it was a standard function's, or if only `void` differs.
        let gives_way = implicit && old.zip(new).is_some_and(|(old, new)| old.prototyped || types.is_void(new.result));
        let note = if implicit { "this call declared it implicitly" } else { "the earlier declaration" };
        if !agrees {
            let message =
                format!("{name} is declared as {} here, but was {} before", self.show(ty), self.show(earlier));
            let mut problem = if gives_way { warning(name.span, message) } else { type_error(name.span, message) };
            problem.hint = implicit.then(|| format!("declare {name} before its first call"));
            self.report(problem.related(place, note));
            if !gives_way {
                return false;
            }
        } else if linkage.is_some_and(|linkage| linkage != earlier_linkage) {
            let message = format!("{name} is `static` in one declaration, but not in the other");
            self.report(type_error(name.span, message).related(place, note));
        }
        self.unit.symbols[id].ty = if agrees { self.unit.types.composite(ty, earlier) } else { ty };
        true
    }

    fn apply_attributes(&mut self, id: SymbolId, declarator: &Declarator) {
        let (symbol, attributes) = (&mut self.unit.symbols[id], &declarator.attributes);
        symbol.align = symbol.align.max(attributes.align.unwrap_or(0));
        symbol.weak |= attributes.weak;
        symbol.never_returns |= attributes.never_returns;
        symbol.constructor = attributes.constructor.or(symbol.constructor);
        symbol.destructor = attributes.destructor.or(symbol.destructor);
        if let Some(link_name) = &attributes.link_name {
            symbol.link_name = link_name.clone();
        }
        if attributes.alias.is_some() {
            self.histories[id].alias = attributes.alias.clone();
        }
    }

    pub(super) fn static_symbol(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        defines: bool,
    ) -> SymbolId {
        if self.at_file_scope() || specifiers.storage == Some(Storage::Extern) {
            return self.declare_linked(specifiers, name, declarator, defines);
        }
        let symbol = self.new_symbol(name, declarator.ty, Linkage::Internal);
        self.bind(name, Meaning::Symbol(symbol));
        self.apply_attributes(symbol, declarator);
        symbol
    }

    /// Declares an object of static storage.
    pub(super) fn declare_static(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
    ) -> Parsed<()> {
        let is_extern = specifiers.storage == Some(Storage::Extern);
        let id = self.static_symbol(specifiers, name, declarator, self.at("="));
        if self.unit.types.is_variable_array(declarator.ty) {
            self.error(name.span, format!("{name} has static storage, so its length must be a constant"));
            self.unit.symbols[id].ty = Types::invalid();
        }
        let ty = self.unit.symbols[id].ty;
        if self.at("=") {
            if is_extern && !self.at_file_scope() {
                self.error(
                    name.span,
                    format!("{name} is `extern` inside a function, so it cannot have an initialiser"),
                );
            }
            let ty = self.initialised_type(name, ty);
            self.advance();
            let (initialiser, ty) = self.initialiser(ty, true)?;
            self.define_object(id, name, initialiser, ty);
        } else if !is_extern && matches!(self.unit.symbols[id].definition, Definition::None) {
            // At file scope, the type may yet be completed.
            let ty = if self.at_file_scope() && !self.unit.types.is_void(ty) { ty } else { self.object_type(name, ty) };
            let symbol = &mut self.unit.symbols[id];
            (symbol.definition, symbol.span, symbol.ty) = (Definition::Tentative, name.span, ty);
        }
        Ok(())
    }

    pub(super) fn define_object(&mut self, id: SymbolId, name: &Name, initialiser: Initialiser, ty: Type) {
        self.start_definition(id, name);
        let symbol = &mut self.unit.symbols[id];
        (symbol.definition, symbol.ty) = (Definition::Object(initialiser), ty);
    }

    pub(super) fn start_definition(&mut self, id: SymbolId, name: &Name) {
        let symbol = &mut self.unit.symbols[id];
        let place = std::mem::replace(&mut symbol.span, name.span);
        if matches!(symbol.definition, Definition::Object(_) | Definition::Function(_))
            && !self.histories[id].replaceable
        {
            self.report(
                type_error(name.span, format!("{name} is defined twice")).related(place, "the first definition"),
            );
        }
    }

    /// A call of an undeclared name declares it, for the rest of the file.
    pub(super) fn declare_implicitly(&mut self, name: &Name, ty: Type) -> SymbolId {
        let symbol = self.linked.get(&name.text).copied().unwrap_or_else(|| {
            let symbol = self.new_symbol(name, ty, Linkage::External);
            self.linked.insert(name.text.clone(), symbol);
            self.histories[symbol].implicit = true;
            symbol
        });
        self.bind_around_file(name, Meaning::Symbol(symbol));
        symbol
    }

    /// Settles what only the end of the file can.
    pub(super) fn finish_symbols(&mut self) {
        for id in self.unit.symbols.keys() {
            let History { external, replaceable, .. } = self.histories[id];
            let symbol = &mut self.unit.symbols[id];
            match symbol.definition {
                Definition::Function(_) if symbol.linkage == Linkage::External && (!external || replaceable) => {
                    symbol.linkage = Linkage::Inline;
                }
                Definition::None | Definition::Tentative if self.histories[id].alias.is_some() => {
                    self.resolve_alias(id)
                }
                Definition::Tentative => self.complete_tentative(id),
                _ => {}
            }
        }
    }

    fn complete_tentative(&mut self, id: SymbolId) {
        let symbol = &self.unit.symbols[id];
        let (name, mut ty) = (Name { text: symbol.name.clone(), span: symbol.span }, symbol.ty);
        if let TypeKind::Array(item, Length::Unknown) = self.unit.types[ty] {
            self.warn(name.span, format!("the array {name} has no length, so it gets one item"));
            ty = self.unit.types.intern(TypeKind::Array(item, Length::Fixed(1)));
        }
        self.unit.symbols[id].ty = self.object_type(&name, ty);
    }

    fn resolve_alias(&mut self, id: SymbolId) {
        const MAX_LINKS: usize = 100;
        let Some(name) = self.histories[id].alias.clone() else { return };
        let next = |symbol: &SymbolId| self.linked.get(&self.histories[*symbol].alias.as_ref()?.text).copied();
        let end = std::iter::successors(Some(id), next)
            .take(MAX_LINKS)
            .find(|&symbol| self.histories[symbol].alias.is_none());
        let is_function = |symbol: SymbolId| self.unit.types.is_function(self.unit.symbols[symbol].ty);
        match end.filter(|&target| !matches!(self.unit.symbols[target].definition, Definition::None)) {
            Some(target) if is_function(target) == is_function(id) => {
                self.unit.symbols[id].definition = Definition::Alias(target)
            }
            Some(_) => self.error(name.span, "a function and a variable cannot be aliases of each other"),
            None => self.error(name.span, format!("an alias needs {name} to be defined in this file")),
        }
    }
}
