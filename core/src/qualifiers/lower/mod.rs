//! Lowers the typed trees of C to a [`Program`].
//!
//! It binds names as the linker does, except that models stand in for the C library, and that a function
//! needs no body: a call to it does what its signature says.

mod annotations;
mod calls;
mod expressions;
mod functions;
mod library;
mod null_files;
mod objects;
mod overlaps;
mod statements;

use std::rc::Rc;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use self::functions::Builder;
use super::lattice::Lattice;
use super::program::{Function, FunctionId, Program, StaticId};
use crate::c::tree::{Definition, Linkage, Symbol, SymbolId, Unit};
use crate::source::Span;

/// The last unit holds the models.
pub fn lower(units: &[Unit], lattice: &Lattice) -> Program {
    let mut lowering = Lowering::new(units, lattice);
    let own = units[..units.len() - 1].iter().enumerate();
    for entity in own.flat_map(|(unit, tree)| tree.symbols.keys().map(move |symbol| Entity { unit, symbol })) {
        match lowering.symbol(entity).definition {
            Definition::Function(_) if lowering.resolve(entity) == entity => _ = lowering.function(entity),
            Definition::Object(_) => _ = lowering.object(entity, lowering.symbol(entity).span),
            _ => {}
        }
    }
    lowering.finish_functions();
    let start = Builder::start(&mut lowering);
    lowering.finish_functions();
    let Lowering { mut program, objects, address_taken, .. } = lowering;
    address_taken.into_iter().for_each(|function| program.functions[function].is_address_taken = true);
    Program { start: program.functions.push(start), statics: objects.len(), ..program }
}

/// A symbol of one unit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Entity {
    unit: usize,
    symbol: SymbolId,
}

struct Lowering<'a> {
    units: &'a [Unit],
    lattice: &'a Lattice,
    program: Program,
    /// The user's external names. One that nothing defines has its first declaration.
    externals: FxHashMap<Rc<str>, Entity>,
    models: FxHashMap<Rc<str>, Entity>,
    functions: FxHashMap<Entity, FunctionId>,
    /// The functions that have a number, but no blocks yet.
    pending: Vec<(FunctionId, Entity)>,
    address_taken: Vec<FunctionId>,
    objects: FxHashMap<Entity, StaticId>,
    /// Every declaration of a static object that is in use, each with the place to report it at.
    declarations: Vec<(Entity, StaticId, Span)>,
    declared: FxHashSet<Entity>,
}

impl<'a> Lowering<'a> {
    fn new(units: &'a [Unit], lattice: &'a Lattice) -> Self {
        let (mut externals, mut models) = (FxHashMap::default(), FxHashMap::default());
        let strength = |entity: Entity| match &units[entity.unit].symbols[entity.symbol] {
            Symbol { definition: Definition::None, .. } => 0,
            Symbol { linkage: Linkage::Inline, .. } | Symbol { weak: true, .. } => 1,
            Symbol { definition: Definition::Tentative, .. } => 2,
            _ => 3,
        };
        for (unit, tree) in units.iter().enumerate() {
            let names = if unit + 1 == units.len() { &mut models } else { &mut externals };
            for (symbol, declared) in tree.symbols.iter().filter(|(_, it)| it.linkage != Linkage::Internal) {
                let entity = Entity { unit, symbol };
                let holder = names.entry(declared.link_name.clone()).or_insert(entity);
                if strength(entity) > strength(*holder) {
                    *holder = entity;
                }
            }
        }
        Lowering {
            units,
            lattice,
            program: Program::default(),
            externals,
            models,
            functions: FxHashMap::default(),
            pending: Vec::new(),
            address_taken: Vec::new(),
            objects: FxHashMap::default(),
            declarations: Vec::new(),
            declared: FxHashSet::default(),
        }
    }

    fn symbol(&self, entity: Entity) -> &'a Symbol {
        &self.units[entity.unit].symbols[entity.symbol]
    }

    fn is_model(&self, unit: usize) -> bool {
        unit + 1 == self.units.len()
    }

    /// The definition that a symbol stands for, or else the best declaration.
    fn resolve(&self, used: Entity) -> Entity {
        let Symbol { link_name, linkage, .. } = self.symbol(used);
        let is_defined = |entity: &Entity| !matches!(self.symbol(*entity).definition, Definition::None);
        let (external, model) = (self.externals.get(link_name).copied(), self.models.get(link_name).copied());
        let found = match linkage {
            Linkage::Internal => None,
            _ if self.is_model(used.unit) => None,
            Linkage::Library => model,
            _ => external.filter(is_defined).or(model).or(external),
        };
        let found = found.unwrap_or(used);
        match self.symbol(found).definition {
            Definition::Alias(symbol) => Entity { symbol, ..found },
            _ => found,
        }
    }

    fn function(&mut self, entity: Entity) -> FunctionId {
        *self.functions.entry(entity).or_insert_with(|| {
            let id = self.program.functions.push(Function::default());
            self.pending.push((id, entity));
            id
        })
    }

    fn finish_functions(&mut self) {
        while let Some((id, entity)) = self.pending.pop() {
            self.program.functions[id] = Builder::function(self, entity);
        }
    }

    fn object(&mut self, used: Entity, span: Span) -> StaticId {
        let (entity, next) = (self.resolve(used), StaticId::new(self.objects.len()));
        let id = *self.objects.entry(entity).or_insert(next);
        for declaration in [entity, used] {
            if self.declared.insert(declaration) {
                let place = if self.is_model(declaration.unit) { span } else { self.symbol(declaration).span };
                self.declarations.push((declaration, id, place));
            }
        }
        id
    }
}
