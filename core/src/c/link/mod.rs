//! Binds names to definitions across units, and loads the library's files as they are needed.
//!
//! The work spreads from the entry, so it touches only what may be reached. A name that nothing
//! defines stays unbound: it is an error only if the normaliser meets it in code that can run.

mod names;
pub mod survey;
mod undefined;

use std::rc::Rc;

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::names::external_names;
use self::survey::Facts;
pub use self::undefined::undefined;
use super::library;
use super::tree::{Definition, Linkage, Symbol, SymbolId, Unit};
use crate::diagnostic::Problem;
use crate::options::BUFFER_EXPORTS;
use crate::order::Order;
use crate::plain::layout::Scalar;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitId(u32);
entity_impl!(UnitId, "unit");

/// The symbol that defines a function or an object. It is no alias.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entity {
    pub unit: UnitId,
    pub symbol: SymbolId,
}

pub struct LinkedUnit {
    pub tree: Unit,
    pub library: bool,
    /// What each symbol that reached code uses stands for.
    pub bindings: SecondaryMap<SymbolId, Option<Entity>>,
    pub facts: Facts,
}

pub struct Linked {
    pub units: Units,
    pub entry: Entity,
    pub main: Option<Entity>,
    pub exports: Vec<(Rc<str>, Entity)>,
    /// In the order in which they run.
    pub constructors: Vec<Entity>,
    /// In the order in which they are handed to `at_exit`, which is there if they are.
    pub destructors: Vec<Entity>,
    pub at_exit: Option<Entity>,
    /// The objects whose address is taken, or that some unit sees with another type.
    pub in_memory: FxHashSet<Entity>,
    /// Whether a `void *` may point to a function.
    pub disguises_functions: bool,
}

pub struct Units(PrimaryMap<UnitId, LinkedUnit>);

impl Units {
    pub fn trees(&self) -> impl Iterator<Item = &Unit> {
        self.0.values().map(|unit| &unit.tree)
    }
}

impl std::ops::Index<UnitId> for Units {
    type Output = LinkedUnit;

    fn index(&self, unit: UnitId) -> &LinkedUnit {
        &self.0[unit]
    }
}

impl std::ops::Index<Entity> for Units {
    type Output = Symbol;

    fn index(&self, entity: Entity) -> &Symbol {
        &self[entity.unit].tree.symbols[entity.symbol]
    }
}

/// Parses a file of the library, given its path and text. `None` means that it reported an error.
pub type Loader<'a> = dyn FnMut(&'static str, &'static str, &mut Vec<Problem>) -> Option<Unit> + 'a;

/// `first_file` is where a missing `main` is reported. With `exports`, it links a library.
pub fn link(
    user: Vec<Unit>,
    first_file: Option<Span>,
    exports: Option<&[String]>,
    load: &mut Loader<'_>,
    problems: &mut Vec<Problem>,
) -> Option<Linked> {
    let mut linker = Linker {
        units: Units(PrimaryMap::new()),
        user_names: FxHashMap::default(),
        library_names: FxHashMap::default(),
        loaded: FxHashSet::default(),
        reached: FxHashSet::default(),
        pending: Vec::new(),
        in_memory: FxHashSet::default(),
        constructors: Vec::new(),
        destructors: Vec::new(),
        load,
        problems,
    };
    user.into_iter().for_each(|unit| linker.add(unit, false));
    let (main, start) = match exports {
        Some(_) => (None, "__poolc_start_library"),
        None => linker.main(first_file).map(|(main, start)| (Some(main), start))?,
    };
    let entry = linker.require(start)?;
    let exports = exports.map_or(Some(Vec::new()), |names| linker.exports(names))?;
    main.iter().chain(exports.iter().map(|(_, function)| function)).for_each(|&function| linker.reach(function));
    linker.spread();
    let at_exit = if linker.destructors.is_empty() { None } else { Some(linker.require("atexit")?) };
    linker.spread();

    let Linker { units, in_memory, constructors, destructors, .. } = linker;
    let [constructors, destructors] = [constructors, destructors].map(|mut functions| {
        functions.order();
        functions.into_iter().map(|(_, function)| function).collect()
    });
    let disguises_functions = units.0.values().any(|unit| unit.facts.disguises_functions);
    Some(Linked { units, entry, main, exports, constructors, destructors, at_exit, in_memory, disguises_functions })
}

struct Linker<'a, 'b> {
    units: Units,
    /// The external definitions. These may be aliases.
    user_names: FxHashMap<Rc<str>, Entity>,
    library_names: FxHashMap<Rc<str>, Entity>,
    loaded: FxHashSet<&'static str>,
    reached: FxHashSet<Entity>,
    /// Reached, but not yet surveyed.
    pending: Vec<Entity>,
    in_memory: FxHashSet<Entity>,
    /// Each after its priority.
    constructors: Vec<(u32, Entity)>,
    destructors: Vec<(u32, Entity)>,
    load: &'a mut Loader<'b>,
    problems: &'a mut Vec<Problem>,
}

/// Of several definitions of one name, the strongest counts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Weak,
    /// With its size.
    Tentative(u32),
    Strong,
}

impl Linker<'_, '_> {
    fn add(&mut self, tree: Unit, library: bool) {
        let symbols = tree.symbols.keys();
        let unit =
            self.units.0.push(LinkedUnit { tree, library, bindings: SecondaryMap::new(), facts: Facts::default() });
        for entity in symbols.map(|symbol| Entity { unit, symbol }) {
            let &Symbol { ref definition, linkage, constructor, destructor, .. } = &self.units[entity];
            if matches!(definition, Definition::None) {
                continue;
            }
            if matches!(definition, Definition::Function(_)) && constructor.or(destructor).is_some() {
                self.constructors.extend(constructor.map(|priority| (priority, entity)));
                self.destructors.extend(destructor.map(|priority| (priority, entity)));
                self.reach(entity);
            }
            if matches!(linkage, Linkage::External | Linkage::Library) {
                self.export(entity, library);
            }
        }
    }

    fn export(&mut self, entity: Entity, library: bool) {
        let units = &self.units;
        let strength = |entity: Entity| match &units[entity] {
            Symbol { weak: true, .. } => Strength::Weak,
            Symbol { definition: Definition::Tentative, ty, .. } => {
                Strength::Tentative(units[entity.unit].tree.types.size(*ty).unwrap_or(0))
            }
            _ => Strength::Strong,
        };
        let Symbol { link_name, span, .. } = &units[entity];
        let names = if library { &mut self.library_names } else { &mut self.user_names };
        let holder = names.entry(link_name.clone()).or_insert(entity);
        if strength(entity) > strength(*holder) {
            *holder = entity;
        } else if *holder != entity && strength(entity) == Strength::Strong {
            self.problems.push(
                Problem::error("link", *span, format!("`{link_name}` is defined twice"))
                    .related(units[*holder].span, "the first definition")
                    .hint("keep one definition, or make each `static`"),
            );
        }
    }

    /// The user's `main`, and the name of the start-up code that suits it.
    fn main(&mut self, first_file: Option<Span>) -> Option<(Entity, &'static str)> {
        let main = self.user_definition("main");
        if let Some(main) = main
            && let Definition::Function(function) = &self.units[main].definition
        {
            let start = match function.parameters.len() {
                0 => "__poolc_start",
                1 | 2 => "__poolc_start_arguments",
                _ => "__poolc_start_environment",
            };
            return Some((main, start));
        }
        let mut symbols = self.units.trees().flat_map(|unit| unit.symbols.values());
        let namesake = symbols.find(|symbol| &*symbol.name == "main");
        let problem = Problem::error(
            "link",
            namesake.map(|symbol| symbol.span).or(first_file),
            "the program has no `main` function",
        );
        self.problems.push(problem.hint(match namesake {
            Some(Symbol { linkage: Linkage::Internal | Linkage::Inline, .. }) => {
                "`main` cannot be `static` or `inline`"
            }
            _ => "define `int main(void)`, or add the file that does to the command",
        }));
        None
    }

    /// The functions that a library exports, with those for the host's buffers last.
    fn exports(&mut self, names: &[String]) -> Option<Vec<(Rc<str>, Entity)>> {
        let mut exports: Vec<(Rc<str>, Entity)> = Vec::new();
        for name in names.iter().filter(|name| !BUFFER_EXPORTS.contains(&name.as_str())) {
            let function =
                self.user_definition(name).filter(|&it| matches!(self.units[it].definition, Definition::Function(_)));
            let is_variadic =
                |it: Entity| self.units[it.unit].tree.types.signature(self.units[it].ty).is_some_and(|it| it.variadic);
            let (span, problem, hint) = match function {
                _ if exports.iter().any(|(known, _)| **known == **name) => continue,
                Some(function) if is_variadic(function) => {
                    (Some(self.units[function].span), "it is variadic", "export a function that calls it")
                }
                Some(function) => {
                    exports.push((name.as_str().into(), function));
                    continue;
                }
                None => {
                    let namesake =
                        self.units.trees().flat_map(|unit| unit.symbols.values()).find(|it| *it.name == **name);
                    (
                        namesake.map(|it| it.span),
                        "the program defines no external function of that name",
                        if namesake.is_some() { "it cannot be `static`" } else { "check its spelling" },
                    )
                }
            };
            self.problems
                .push(Problem::error("export", span, format!("`{name}` cannot be exported: {problem}")).hint(hint));
        }
        for name in BUFFER_EXPORTS {
            exports.push((name.into(), self.require(name)?));
        }
        Some(exports)
    }

    fn require(&mut self, name: &str) -> Option<Entity> {
        let entity = self.library_definition(name);
        match entity {
            Some(entity) => self.reach(entity),
            None => self.problems.push(Problem::error("link", None, format!("the C library lacks `{name}`"))),
        }
        entity
    }

    fn reach(&mut self, entity: Entity) {
        if self.reached.insert(entity) {
            self.pending.push(entity);
        }
    }

    fn spread(&mut self) {
        while let Some(Entity { unit, symbol }) = self.pending.pop() {
            let LinkedUnit { tree, facts, .. } = &mut self.units.0[unit];
            for (symbol, takes_address) in survey::survey(tree, symbol, facts) {
                let used = Entity { unit, symbol };
                let Some(entity) = self.units[unit].bindings[symbol].or_else(|| self.bind(used)) else { continue };
                self.units.0[unit].bindings[symbol] = Some(entity);
                if takes_address || self.scalar(used) != self.scalar(entity) {
                    self.in_memory.insert(entity);
                }
                self.reach(entity);
            }
        }
    }

    fn scalar(&self, entity: Entity) -> Option<Scalar> {
        self.units[entity.unit].tree.types.scalar(self.units[entity].ty)
    }

    fn bind(&mut self, used: Entity) -> Option<Entity> {
        let Symbol { link_name, linkage, definition, .. } = &self.units[used];
        let (name, library) = (link_name.clone(), self.units[used.unit].library);
        let own = (!matches!(definition, Definition::None)).then(|| self.behind_alias(used));
        match linkage {
            Linkage::Internal if own.is_some() => own,
            Linkage::Library => self.library_definition(&name),
            _ if library && &*name != "main" => self.library_definition(&name).or(own),
            _ => match self.user_definition(&name) {
                Some(entity) => self.library_variable_behind(entity).or(Some(entity)),
                None => own.or_else(|| self.library_definition(&name)),
            },
        }
    }

    /// Old programs write `int optind;` to mean the library's variable.
    fn library_variable_behind(&mut self, entity: Entity) -> Option<Entity> {
        let Symbol { definition: Definition::Tentative, link_name, .. } = &self.units[entity] else { return None };
        let variable = self.library_definition(&link_name.clone())?;
        (self.scalar(variable)? == self.scalar(entity)?).then_some(variable)
    }

    fn user_definition(&self, name: &str) -> Option<Entity> {
        self.user_names.get(name).map(|&entity| self.behind_alias(entity))
    }

    fn library_definition(&mut self, name: &str) -> Option<Entity> {
        let (path, text) = library::source_defining(name)?;
        if self.loaded.insert(path) {
            let unit = (self.load)(path, text, self.problems)?;
            self.add(unit, true);
        }
        self.library_names.get(name).map(|&entity| self.behind_alias(entity))
    }

    fn behind_alias(&self, entity: Entity) -> Entity {
        if let Definition::Alias(symbol) = self.units[entity].definition { Entity { symbol, ..entity } } else { entity }
    }
}
