//! Turns linked, typed C into [plain C](crate::plain).
//!
//! A function or object gets its id when it is first mentioned, and its contents when the worklist
//! comes to it. So the result holds only what the entry can reach.

mod assignments;
mod bit_fields;
mod body;
mod bounds;
mod build;
mod builtins;
mod calls;
mod control;
mod expressions;
mod functions;
mod initialisers;
mod layouts;
mod objects;
mod places;
mod pointers;
mod statements;

use std::collections::VecDeque;
use std::rc::Rc;

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use self::body::Body;
use self::builtins::BlockFunction;
use self::layouts::Catalogue;
use self::objects::Rounding;
use super::link::{Entity, Linked};
use super::tree::Definition;
use crate::diagnostic::Problem;
use crate::order::Order;
use crate::plain::{Function, FunctionId, Global, GlobalId, Program, Static, StaticId, Stmt};
use crate::source::Sources;

/// The program is of no use if an error was added to `problems`.
pub fn normalise(linked: &Linked, files: &Sources, is_exact: bool, problems: &mut Vec<Problem>) -> Program {
    let mut normaliser = Normaliser {
        linked,
        files,
        catalogue: Catalogue::new(linked, is_exact),
        functions: PrimaryMap::new(),
        globals: PrimaryMap::new(),
        statics: PrimaryMap::new(),
        homes: FxHashMap::default(),
        pending: VecDeque::new(),
        block_functions: FxHashMap::default(),
        start_up: Vec::new(),
        undefined: FxHashSet::default(),
        problems: Vec::new(),
    };
    let (entry, main) = (normaliser.function(linked.entry), linked.main.map(|main| normaliser.function(main)));
    let exports = linked.exports.iter().map(|(name, function)| normaliser.export(name, *function)).collect();
    let span = linked.units[linked.main.or(linked.exports.first().map(|export| export.1)).unwrap_or(linked.entry)].span;
    while let Some((entity, home)) = normaliser.pending.pop_front() {
        let body = Body::new(&mut normaliser, entity);
        match home {
            Home::Function(id) => normaliser.functions[id] = body.function(),
            Home::Global(id) => body.initialise_global(id),
            Home::Static(id, rounding) => body.initialise_static(id, rounding),
        }
    }
    let Normaliser { catalogue, mut functions, globals, statics, start_up, problems: mut found, .. } = normaliser;
    functions[entry].body.splice(0..0, start_up);
    found.order_by(|problem| problem.span);
    problems.append(&mut found);
    Program { layouts: catalogue.layouts, functions, globals, statics, entry, main, exports, is_exact, span }
}

struct Normaliser<'a> {
    linked: &'a Linked,
    files: &'a Sources,
    catalogue: Catalogue<'a>,
    functions: PrimaryMap<FunctionId, Function>,
    globals: PrimaryMap<GlobalId, Global>,
    statics: PrimaryMap<StaticId, Static>,
    homes: FxHashMap<Entity, Home>,
    /// The homes that are still empty.
    pending: VecDeque<(Entity, Home)>,
    block_functions: FxHashMap<BlockFunction, FunctionId>,
    /// Stores the initial values that the back end cannot work out. It uses no locals.
    start_up: Vec<Stmt>,
    /// The names that have been reported.
    undefined: FxHashSet<Rc<str>>,
    problems: Vec<Problem>,
}

/// What a definition becomes.
#[derive(Clone, Copy)]
enum Home {
    Function(FunctionId),
    Global(GlobalId),
    Static(StaticId, Option<Rounding>),
}

impl Normaliser<'_> {
    fn home(&mut self, entity: Entity) -> Home {
        if let Some(&home) = self.homes.get(&entity) {
            return home;
        }
        let symbol = &self.linked.units[entity];
        let (name, span) = (symbol.name.clone(), symbol.span);
        let home = if let Definition::Function(_) = symbol.definition {
            Home::Function(self.functions.push(build::empty_function(name, span)))
        } else if let Some(ty) = self.linked.units[entity.unit].tree.types.scalar(symbol.ty)
            && !self.linked.in_memory.contains(&entity)
        {
            Home::Global(self.globals.push(Global { name, span, ty, value: None }))
        } else {
            self.new_static(entity)
        };
        self.homes.insert(entity, home);
        self.pending.push_back((entity, home));
        home
    }

    fn function(&mut self, entity: Entity) -> FunctionId {
        let Home::Function(id) = self.home(entity) else { unreachable!("the entity is known to be a function") };
        id
    }
}
