//! Places the pools, and clones each function for the pool types that its callers pass.
//!
//! It runs callers first. A node of a function's summary is bound to a pool of the caller. Every other
//! node that is not global becomes a pool of the function itself, which is thus the outermost function
//! that the node's objects reach. A region parameter has one element type, so two calls share a clone
//! only if they pass pools of the same types that point at each other in the same way.

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, entity_impl};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Precision;
use super::analysis::{Analysis, Facts, Reference, Spot};
use super::graph::{Cell, Class, NodeId, Operand, Shape};
use super::parts::START;
use super::pools::*;
use crate::graph::spread;
use crate::plain::FunctionId;
use crate::plain::layout::{Layout, LayoutId, Scalar};
use crate::pooled::number::Number;

/// A global pool that reaches more pools than this is named by the callee, not passed to it. That
/// saves passing their handles, at the price of a clone for each such pool.
const LARGEST_ARGUMENT: usize = 4;

/// Past this many clones for each function, and this many more, the most cloned lose their contexts.
const CLONES_EACH: usize = 10;
const CLONES_SPARE: usize = 3000;

/// The pool of pointers that nothing allocates for and nothing uses.
pub const NOWHERE: PoolRef = PoolRef::Global(0);
/// String literals that share a pointer with nothing else.
const LITERALS: PoolRef = PoolRef::Global(1);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InstanceId(u32);
entity_impl!(InstanceId, "instance");

/// A clone of a function.
#[derive(Default)]
pub struct Instance {
    /// `None` for the initialisers.
    pub function: Option<FunctionId>,
    /// A variadic function behind a pointer takes its list as a plain argument, from its adapter.
    pub takes_list: bool,
    pub scope: Scope,
    /// Where the start of each root that is not global lies.
    places: FxHashMap<NodeId, Place>,
    pub calls: FxHashMap<Spot, Target>,
    /// For each address that it takes, the number of the member in its set.
    pub addresses: FxHashMap<Spot, usize>,
}

pub struct Target {
    pub instance: InstanceId,
    pub arguments: Vec<PoolRef>,
}

/// Each member is an adapter that has the set's signature, and calls a clone.
#[derive(Default)]
pub struct Set {
    pub scope: Scope,
    pub parameters: Vec<SetOperand>,
    pub result: Option<SetOperand>,
    pub variadic: bool,
    pub members: Vec<Target>,
    numbers: FxHashMap<FunctionId, usize>,
}

#[derive(Clone, Copy)]
pub struct SetOperand {
    /// `None` where the members disagree, and it travels as 64 bits.
    pub ty: Option<Scalar>,
    pub place: Option<Place>,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    function: FunctionId,
    takes_list: bool,
    pools: Vec<Pool>,
    bindings: Vec<Option<Place>>,
}

pub struct Plan<'a> {
    pub analysis: &'a Analysis<'a>,
    precision: Precision,
    types: IndexSet<PoolType, FxBuildHasher>,
    /// Its scope holds the global pools.
    pub globals: Instance,
    /// Whether each global pool may be passed for a region parameter.
    passable: Vec<bool>,
    pub sets: PrimaryMap<SetId, Set>,
    /// The first is the initialisers, and the second the entry.
    pub instances: PrimaryMap<InstanceId, Instance>,
    known: FxHashMap<Key, InstanceId>,
}

impl<'a> Plan<'a> {
    /// Fails with the functions that have too many clones.
    pub fn new(analysis: &'a Analysis<'a>, precision: Precision) -> Result<Plan<'a>, Vec<FunctionId>> {
        let (types, globals, passable, sets, instances, known) = Default::default();
        let mut plan = Plan { analysis, precision, types, globals, passable, sets, instances, known };
        plan.place_globals();
        plan.instances.push(Instance::default());
        plan.instances.push(Instance { function: Some(analysis.program.entry), ..Instance::default() });
        let mut most = CLONES_EACH * analysis.program.functions.len() + CLONES_SPARE;
        let mut next = InstanceId::new(0);
        while next.index() < plan.instances.len() {
            let mut instance = std::mem::take(&mut plan.instances[next]);
            plan.complete(&mut instance);
            plan.instances[next] = instance;
            next = InstanceId::new(next.index() + 1);
            if plan.instances.len() > most {
                let mut clones = SecondaryMap::<FunctionId, usize>::new();
                plan.instances
                    .values()
                    .filter_map(|instance| instance.function)
                    .for_each(|function| clones[function] += 1);
                let is_culprit = |&(id, &count): &(FunctionId, &usize)| {
                    count > CLONES_EACH && !analysis.functions[id].summary.is_empty()
                };
                let culprits: Vec<FunctionId> = clones.iter().filter(is_culprit).map(|(id, _)| id).collect();
                if !culprits.is_empty() {
                    return Err(culprits);
                }
                most *= 2;
            }
        }
        Ok(plan)
    }

    pub fn facts(&self, instance: &Instance) -> &'a Facts {
        instance.function.map_or(&self.analysis.initialisers, |id| &self.analysis.functions[id])
    }

    pub fn pool<'s>(&'s self, scope: &'s Scope, pool: PoolRef) -> &'s Pool {
        match pool {
            PoolRef::Global(index) => &self.globals.scope.pools[index],
            PoolRef::Local(index) => &scope.pools[index],
        }
    }

    pub fn type_of(&self, pool: &Pool) -> &PoolType {
        &self.types[pool.ty.index()]
    }

    /// The place of a pointer's cell.
    pub fn place(&self, instance: &Instance, cell: Cell) -> Place {
        let cell = self.analysis.graph.locate(cell);
        let Place { pool, at } = *instance.places.get(&cell.node).unwrap_or_else(|| &self.globals.places[&cell.node]);
        let is_typed = matches!(self.type_of(self.pool(&instance.scope, pool)).element, Element::Typed { .. });
        Place { pool, at: if is_typed { at + cell.at } else { START } }
    }

    fn intern(&mut self, element: Element, set: Option<SetId>) -> PoolTypeId {
        PoolTypeId::new(self.types.insert_full(PoolType { element, set }).0)
    }

    fn characters(&self) -> LayoutId {
        self.analysis.program.layouts.scalar(Scalar::Number(Number::Char))
    }

    /// What a node's pool holds, without its slots.
    fn element_of(&self, class: &Class) -> Element {
        let (folded, has_inner_objects) = (class.flags.folded, class.has_inner_objects());
        let typed = |layout| Element::Typed { layout, folded, has_inner_objects, slots: Vec::new() };
        match class.shape {
            _ if class.code.is_some() && !class.flags.data => Element::None,
            _ if self.precision != Precision::Typed => Element::Unknown,
            Shape::Unknown(_) => Element::Unknown,
            Shape::Blank => typed(self.characters()),
            Shape::Typed(layout) => typed(layout),
        }
    }

    fn shared_pool(&self, class: &Class) -> Option<PoolRef> {
        let flags = class.flags;
        match class.shape {
            _ if class.code.is_some() => None,
            _ if self.precision == Precision::SingleHeap || !flags.data => Some(NOWHERE),
            Shape::Typed(layout) if layout == self.characters() && flags.has_literals && !flags.has_other_objects => {
                Some(LITERALS)
            }
            _ => None,
        }
    }

    fn place_globals(&mut self) {
        let graph = &self.analysis.graph;
        let ty = self.intern(self.element_of(&Class::default()), None);
        let mut globals = Instance::default();
        for name in [if self.precision == Precision::SingleHeap { "heap" } else { "nowhere" }, "literals"] {
            globals.scope.pools.push(Pool { ty, targets: Vec::new() });
            globals.scope.origins.push(Origin { name: name.into(), reason: None });
        }
        let sets = self.add_pools(
            &mut globals,
            graph.roots().filter(|&root| graph[root].flags.global).collect(),
            PoolRef::Global,
        );
        self.globals = globals;
        sets.into_iter().for_each(|(node, pool)| self.define_set(&Instance::default(), node, pool));

        // What a pool that is named can reach must be named too, or one pool would have two names.
        let pools = &self.globals.scope.pools;
        let index = |&pool: &PoolRef| {
            if let PoolRef::Global(index) = pool { index } else { unreachable!("globals reach only globals") }
        };
        let targets: Vec<Vec<usize>> = pools.iter().map(|pool| pool.targets.iter().map(index).collect()).collect();
        let is_named = |start: usize| {
            let mut reached = IndexSet::<usize, FxBuildHasher>::from_iter([start]);
            for next in 0..LARGEST_ARGUMENT {
                let Some(&pool) = reached.get_index(next) else { break };
                reached.extend(&targets[pool]);
            }
            reached.len() > LARGEST_ARGUMENT || reached.iter().any(|&pool| self.type_of(&pools[pool]).set.is_some())
        };
        let mut named: Vec<bool> = (0..pools.len()).map(is_named).collect();
        named[0] |= self.precision == Precision::SingleHeap;
        spread(&mut named, &targets);
        self.passable = named.into_iter().map(|named| !named).collect();
    }

    /// Gives a pool to each of these nodes that some pointer has, and to all that those point to.
    /// Returns the new pools that have a set.
    fn add_pools(
        &mut self,
        instance: &mut Instance,
        nodes: Vec<NodeId>,
        reference: fn(usize) -> PoolRef,
    ) -> Vec<(NodeId, PoolRef)> {
        let (analysis, layouts) = (self.analysis, &self.analysis.program.layouts);
        let graph = &analysis.graph;
        let (first, mut added) = (instance.scope.pools.len(), Vec::new());
        let mut work: Vec<NodeId> = nodes.into_iter().rev().collect();
        while let Some(node) = work.pop() {
            let root = graph.locate(Cell { node, at: START }).node;
            let class = &graph[root];
            if !class.flags.pointee || instance.places.contains_key(&root) || self.globals.places.contains_key(&root) {
                continue;
            }
            let pool = self.shared_pool(class).unwrap_or_else(|| {
                added.push(root);
                work.extend(class.targets.values().map(|cell| cell.node).chain(self.signature_nodes(class)));
                reference(first + added.len() - 1)
            });
            instance.places.insert(root, Place { pool, at: START });
        }

        let mut sets = Vec::new();
        for (&root, index) in added.iter().zip(first..) {
            let class = &graph[root];
            let start = |node: NodeId| instance.places.get(&node).or_else(|| self.globals.places.get(&node)).copied();
            let (mut element, mut targets) = (self.element_of(class), Vec::new());
            if let Element::Typed { layout, slots, .. } = &mut element {
                for offset in layouts.pointer_slots(*layout) {
                    let cell = class.targets.get(&offset.into()).map(|&cell| graph.locate(cell));
                    let found = cell.and_then(|cell| Some((cell, start(cell.node)?)));
                    let target = found.and_then(|(cell, place)| match place.pool {
                        PoolRef::Local(index) if index < first => {
                            self.plain_layout(self.type_of(&instance.scope.pools[index]))
                        }
                        NOWHERE => Some(self.characters()),
                        _ => self
                            .plain_layout(&PoolType { element: self.element_of(&graph[cell.node]), set: None })
                            .filter(|_| graph[cell.node].code.is_none()),
                    });
                    let at = found.filter(|_| target.is_some()).map_or(START, |(cell, place)| place.at + cell.at);
                    slots.push(Slot { offset, at, target });
                    targets.push(found.map_or(NOWHERE, |(_, place)| place.pool));
                }
            }
            targets.extend(self.signature_nodes(class).into_iter().filter_map(start).map(|place| place.pool));
            let set = class.code.as_ref().map(|_| self.sets.push(Set::default()));
            sets.extend(set.map(|_| (root, reference(index))));
            instance.scope.pools.push(Pool { ty: self.intern(element, set), targets });
            let reason = if let Shape::Unknown(reason) = &class.shape { Some(reason.clone()) } else { None };
            instance.scope.origins.push(Origin { name: self.name_of(class), reason });
        }
        sets
    }

    /// The layout of a typed pool that no function pointer points to.
    fn plain_layout(&self, ty: &PoolType) -> Option<LayoutId> {
        if let PoolType { element: Element::Typed { layout, .. }, set: None } = ty { Some(*layout) } else { None }
    }

    /// The roots that a call through a pointer to this node may touch, up to the first global ones.
    fn signature_nodes(&self, class: &Class) -> Vec<NodeId> {
        let (Some(signature), graph) = (&class.code, &self.analysis.graph) else { return Vec::new() };
        let local = self.analysis.reach(signature.cells());
        let cells = signature.cells().chain(local.iter().flat_map(|&node| graph[node].successors()));
        cells.map(|cell| graph.locate(cell).node).collect::<IndexSet<_, FxBuildHasher>>().into_iter().collect()
    }

    fn name_of(&self, class: &Class) -> Rc<str> {
        match (&class.shape, &class.name) {
            (&Shape::Typed(layout), _) if let Layout::Record { name, .. } = &self.analysis.program.layouts[layout] => {
                name.clone()
            }
            (_, Some(name)) => name.clone(),
            _ => "data".into(),
        }
    }

    fn complete(&mut self, instance: &mut Instance) {
        let (analysis, facts) = (self.analysis, self.facts(instance));
        for (node, pool) in self.add_pools(instance, analysis.nodes_of(facts), PoolRef::Local) {
            self.define_set(instance, node, pool);
        }
        for reference in &facts.references {
            let Some(pointer) = reference.pointer else {
                let target = self.target(instance, reference);
                instance.calls.insert(reference.spot, target);
                continue;
            };
            let pool = self.place(instance, pointer).pool;
            let set = self.type_of(self.pool(&instance.scope, pool)).set.expect("a function's address has a set");
            if !self.sets[set].numbers.contains_key(&reference.callee) {
                let (mut target, regions) =
                    (self.target(instance, reference), self.set_arguments(&instance.scope, pool));
                target.arguments.iter_mut().for_each(|argument| *argument = rename(&regions, *argument));
                let Set { members, numbers, .. } = &mut self.sets[set];
                numbers.insert(reference.callee, members.len());
                members.push(target);
            }
            instance.addresses.insert(reference.spot, self.sets[set].numbers[&reference.callee]);
        }
    }

    /// The pools that these reach, themselves included, through pools that `enters` accepts.
    fn closure(
        &self,
        scope: &Scope,
        roots: impl Iterator<Item = PoolRef>,
        enters: impl Fn(&PoolRef) -> bool,
    ) -> Regions {
        let mut reached: Regions = roots.filter(&enters).collect();
        let mut next = 0;
        while let Some(&pool) = reached.get_index(next) {
            reached.extend(self.pool(scope, pool).targets.iter().copied().filter(&enters));
            next += 1;
        }
        reached
    }

    /// The pools that a call through a pointer passes. Every scope that sees the set finds the same
    /// ones in the same order, because no global pool that it reaches ever becomes a parameter.
    pub fn set_arguments(&self, scope: &Scope, pool: PoolRef) -> Regions {
        let pool = self.pool(scope, pool);
        let signature = &pool.targets[self.type_of(pool).element.slots().len()..];
        self.closure(scope, signature.iter().copied(), |pool| matches!(pool, PoolRef::Local(_)))
    }

    fn parameters_for(&self, scope: &Scope, arguments: &Regions) -> Scope {
        let renamed = |&pool: &PoolRef| {
            let Pool { ty, targets } = self.pool(scope, pool);
            Pool { ty: *ty, targets: targets.iter().map(|&target| rename(arguments, target)).collect() }
        };
        let origin = |&pool: &PoolRef| match pool {
            PoolRef::Global(index) => self.globals.scope.origins[index].clone(),
            PoolRef::Local(index) => scope.origins[index].clone(),
        };
        Scope {
            pools: arguments.iter().map(renamed).collect(),
            origins: arguments.iter().map(origin).collect(),
            parameters: arguments.len(),
        }
    }

    fn define_set(&mut self, owner: &Instance, node: NodeId, pool: PoolRef) {
        let signature = self.analysis.graph[node].code.as_ref().expect("it has a set");
        let regions = self.set_arguments(&owner.scope, pool);
        let operand = |&Operand { ty, cell }: &Operand| {
            let place =
                cell.filter(|cell| self.analysis.graph[cell.node].flags.pointee).map(|cell| self.place(owner, cell));
            SetOperand { ty, place: place.map(|place| Place { pool: rename(&regions, place.pool), ..place }) }
        };
        let id = self.type_of(self.pool(&owner.scope, pool)).set.expect("it has a set");
        self.sets[id] = Set {
            scope: self.parameters_for(&owner.scope, &regions),
            parameters: signature.parameters.iter().map(operand).collect(),
            result: signature.result.as_ref().map(operand),
            variadic: signature.rest.is_some(),
            ..Set::default()
        };
    }

    /// Finds or makes the clone for one reference.
    fn target(&mut self, caller: &Instance, reference: &Reference) -> Target {
        let (analysis, scope) = (self.analysis, &caller.scope);
        let (graph, summary) = (&analysis.graph, &analysis.functions[reference.callee].summary);
        let bind = |(&own, node): (&NodeId, NodeId)| {
            graph[own].flags.pointee.then(|| self.place(caller, Cell { node, at: START }))
        };
        let mut bindings: Vec<Option<Place>> = summary.iter().zip(analysis.arguments(reference)).map(bind).collect();
        let bound = || bindings.iter().flatten().map(|place| place.pool);

        // The callee must know by name the global pools that its own graph or some set names.
        let may_pass = |pool: &PoolRef| !matches!(*pool, PoolRef::Global(index) if !self.passable[index]);
        let linked = summary
            .iter()
            .flat_map(|&node| graph[node].successors())
            .filter_map(|cell| self.globals.places.get(&graph.locate(cell).node));
        let with_sets = self
            .closure(scope, bound(), may_pass)
            .into_iter()
            .filter(|&pool| self.type_of(self.pool(scope, pool)).set.is_some());
        let named = self.closure(scope, linked.map(|place| place.pool).chain(with_sets), may_pass);
        let named: FxHashSet<PoolRef> = named.into_iter().filter(|pool| matches!(pool, PoolRef::Global(_))).collect();
        let arguments = self.closure(scope, bound(), |pool| may_pass(pool) && !named.contains(pool));

        bindings.iter_mut().flatten().for_each(|place| place.pool = rename(&arguments, place.pool));
        let mut parameters = self.parameters_for(scope, &arguments);
        let takes_list = reference.pointer.is_some() && analysis.program.functions[reference.callee].rest.is_some();
        let key = Key { function: reference.callee, takes_list, pools: parameters.pools.clone(), bindings };
        let instance = self.known.get(&key).copied().unwrap_or_else(|| {
            let places: FxHashMap<NodeId, Place> =
                summary.iter().zip(&key.bindings).filter_map(|(&node, &place)| Some((node, place?))).collect();
            for (&node, place) in summary.iter().zip(&key.bindings).rev() {
                if let Some(Place { pool: PoolRef::Local(index), at: START }) = *place {
                    parameters.origins[index].name = self.name_of(&graph[node]);
                }
            }
            let instance = self.instances.push(Instance {
                function: Some(reference.callee),
                takes_list,
                scope: parameters,
                places,
                ..Instance::default()
            });
            self.known.insert(key, instance);
            instance
        });
        Target { instance, arguments: arguments.into_iter().collect() }
    }
}

/// The pools that a caller passes, in the order of the callee's parameters.
pub type Regions = IndexSet<PoolRef, FxBuildHasher>;

/// The callee's name for a pool of the caller.
fn rename(arguments: &Regions, pool: PoolRef) -> PoolRef {
    arguments.get_index_of(&pool).map_or(pool, PoolRef::Local)
}
