//! Gives each function an instance for each calling context, and finds the points-to classes of them all.
//!
//! Each variable of each instance is a node. For a pointer, the node's class is what it points to.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{Classes, Node};
use super::cloning::{self, Cloning};
use super::program::{BlockId, Call, Callee, Exit, Function, FunctionId, Op, Program, StaticId, Var};
use crate::order::Order;
use crate::source::Span;

crate::ids::ids!(InstanceId "instance");

/// A call through a pointer looks this far up its callers for a cycle, and deeper ones share an instance.
const MAX_INDIRECT_DEPTH: usize = 100;

pub struct Instance {
    pub function: FunctionId,
    first: Node,
    /// The first call to it. The start has none, nor has a function that nothing calls.
    pub caller: Option<(InstanceId, BlockId)>,
    /// Whether there are other calls to it.
    pub is_shared: bool,
    /// Whether no call leads to it from the start.
    pub is_dead: bool,
    /// Sorted.
    pub callees: Vec<(BlockId, InstanceId)>,
    /// The instance by which its cycle of calls was entered. `None` if the cycle is shared.
    group: Option<InstanceId>,
}

impl Instance {
    pub fn node(&self, var: Var) -> Node {
        Node::new(self.first.index() + var.index())
    }

    pub fn callees_at(&self, block: BlockId) -> impl Iterator<Item = InstanceId> {
        let start = self.callees.partition_point(|&(at, _)| at < block);
        self.callees[start..].iter().take_while(move |&&(at, _)| at == block).map(|&(_, callee)| callee)
    }
}

pub struct World<'a> {
    pub program: &'a Program,
    pub instances: PrimaryMap<InstanceId, Instance>,
    pub classes: Classes,
    /// The structs that `container_of` leads to.
    pub containers: Vec<Node>,
}

impl<'a> World<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut world =
            World { program, instances: PrimaryMap::new(), classes: Classes::default(), containers: Vec::new() };
        world.classes.add(program.statics);
        let cloning = cloning::plan(program);
        let top_down = Vec::from_iter(cloning.components.iter().rev().flatten().map(|&index| FunctionId::new(index)));
        let mut builder = Builder {
            spare: world.program.functions.values().map(|it| it.variables.len()).sum::<usize>() + cloning::FREE_SIZE,
            world,
            cloning,
            known: FxHashMap::default(),
            has_instance: vec![false; program.functions.len()],
            expanded: 0,
            indirect: Vec::new(),
            linked: FxHashSet::default(),
            outwards: Vec::new(),
            copies: Vec::new(),
        };
        builder.instantiate(program.start, None, true);
        builder.settle();
        for function in top_down.into_iter().filter(|&function| !program.functions[function].is_model) {
            if !builder.has_instance[function.index()] {
                builder.instantiate(function, None, false);
                builder.expand();
            }
        }
        builder.settle();
        builder.world.instances.values_mut().for_each(|instance| instance.callees.order());
        builder.world
    }

    pub fn function(&self, instance: InstanceId) -> &'a Function {
        &self.program.functions[self.instances[instance].function]
    }

    pub fn call(&self, (instance, block): (InstanceId, BlockId)) -> &'a Call {
        let Exit::Call(call) = &self.function(instance).blocks[block].exit else {
            unreachable!("a caller ends in a call")
        };
        call
    }

    /// What a pointer points to.
    pub fn class(&self, instance: InstanceId, pointer: Var) -> Node {
        self.classes.of(self.instances[instance].node(pointer))
    }

    pub fn static_node(&self, object: StaticId) -> Node {
        Node::new(object.index())
    }

    pub fn static_nodes(&self) -> impl Iterator<Item = Node> {
        (0..self.program.statics).map(Node::new)
    }

    /// The nodes by which an instance and its callers exchange values.
    pub fn ports(&self, id: InstanceId) -> impl Iterator<Item = Node> {
        let function = self.function(id);
        let ports = function.parameters.iter().chain(&function.rest).chain([&function.result]);
        ports.map(move |&var| self.instances[id].node(var))
    }

    /// Where the user sees a step. For one inside a model that is the call, and the model is named.
    pub fn place(&self, mut instance: InstanceId, mut span: Span) -> (Span, Option<&'a str>) {
        let mut model = None;
        while let Some(caller) = self.instances[instance].caller.filter(|_| self.function(instance).is_model) {
            (model, span, instance) = (Some(&*self.function(instance).name), self.call(caller).span, caller.0);
        }
        (span, model)
    }
}

struct Builder<'a> {
    world: World<'a>,
    cloning: Cloning,
    /// How much may still be cloned for calls through pointers.
    spare: usize,
    /// By group.
    known: FxHashMap<(Option<InstanceId>, FunctionId), InstanceId>,
    has_instance: Vec<bool>,
    /// The instances before this one have had their steps unified.
    expanded: usize,
    /// Each call through a pointer, with the number of functions that it has been linked to.
    indirect: Vec<((InstanceId, BlockId), Node, usize)>,
    linked: FxHashSet<((InstanceId, BlockId), FunctionId)>,
    /// Each `Container`: the struct, the offset and the member.
    outwards: Vec<(Node, u32, Node)>,
    /// Each `CopyFields`: to and from.
    copies: Vec<(Node, Node)>,
}

impl Builder<'_> {
    fn instantiate(
        &mut self,
        function: FunctionId,
        caller: Option<(InstanceId, BlockId)>,
        is_clone: bool,
    ) -> InstanceId {
        let group = is_clone.then(|| self.world.instances.next_key());
        self.in_group(group, function, caller)
    }

    fn in_group(
        &mut self,
        group: Option<InstanceId>,
        function: FunctionId,
        caller: Option<(InstanceId, BlockId)>,
    ) -> InstanceId {
        let World { program, instances, classes, .. } = &mut self.world;
        if let Some(&known) = self.known.get(&(group, function)) {
            instances[known].is_shared = true;
            return known;
        }
        let is_dead = caller.map_or(function != program.start, |(caller, _)| instances[caller].is_dead);
        let first = classes.add(program.functions[function].variables.len());
        let id =
            instances.push(Instance { function, first, caller, is_shared: false, is_dead, callees: Vec::new(), group });
        self.has_instance[function.index()] = true;
        self.known.insert((group, function), id);
        id
    }

    /// Goes on until calls through pointers and untyped copies teach nothing new.
    fn settle(&mut self) {
        loop {
            self.expand();
            while self.link_indirect_calls() {
                self.expand();
            }
            self.world.classes.flatten();
            if !self.unify_containers() && !self.unify_copies() {
                return;
            }
        }
    }

    fn expand(&mut self) {
        while self.expanded < self.world.instances.len() {
            let id = InstanceId::new(self.expanded);
            self.expanded += 1;
            let function = self.world.function(id);
            function.steps().for_each(|(op, _)| self.unify_step(id, op));
            for (block, call) in function.calls() {
                match call.callee {
                    Callee::Direct(callee) => self.link_direct_call((id, block), callee),
                    Callee::Through(pointer) => {
                        self.indirect.push(((id, block), self.world.instances[id].node(pointer), 0))
                    }
                }
            }
        }
    }

    fn unify_step(&mut self, id: InstanceId, op: &Op) {
        let (function, World { instances, classes, containers, .. }) = (self.world.function(id), &mut self.world);
        let (node, is_pointer) = (|var| instances[id].node(var), |var: Var| function.variables[var].is_pointer);
        match *op {
            Op::Copy { to, from } | Op::Combine { to, from: [from, _], .. } | Op::Advance { to, base: from, .. }
                if is_pointer(to) && is_pointer(from) =>
            {
                classes.unify(node(to), node(from));
            }
            Op::Static { to, object, .. } => _ = classes.unify(node(to), Node::new(object.index())),
            Op::Function { to, function } => classes.add_function(node(to), function),
            Op::Field { to, base, offset } => _ = classes.unify_field(node(base), offset, node(to)),
            Op::Container { to, base, offset } => {
                classes.unify_field(node(to), offset, node(base));
                containers.push(node(to));
                self.outwards.push((node(to), offset, node(base)));
            }
            Op::Load { to: value, pointer } | Op::Store { pointer, value } if is_pointer(value) => {
                classes.unify_pointee(node(pointer), node(value))
            }
            Op::CopyFields { to, from } => self.copies.push((node(to), node(from))),
            _ => {}
        }
    }

    fn link_direct_call(&mut self, site: (InstanceId, BlockId), function: FunctionId) {
        let (caller, component) = (&self.world.instances[site.0], self.cloning.component[function]);
        let callee = match self.cloning.component[caller.function] == component {
            true => self.in_group(caller.group, function, Some(site)),
            false => self.instantiate(function, Some(site), self.cloning.is_cloned[component]),
        };
        self.link(site, callee);
    }

    /// Yields whether there was a new callee.
    fn link_indirect_calls(&mut self) -> bool {
        let links = self.linked.len();
        for index in 0..self.indirect.len() {
            let (site, pointer, seen) = self.indirect[index];
            let class = self.world.classes.find(pointer);
            if self.world.classes.functions(class).len() == seen {
                continue;
            }
            let functions = self.world.classes.functions(class).to_vec();
            self.indirect[index].2 = functions.len();
            for function in functions {
                if self.linked.insert((site, function)) {
                    let callee = self.indirect_callee(site, function);
                    self.link(site, callee);
                }
            }
        }
        self.linked.len() > links
    }

    fn indirect_callee(&mut self, site: (InstanceId, BlockId), function: FunctionId) -> InstanceId {
        let instances = &mut self.world.instances;
        let callers = std::iter::successors(Some(site.0), |&id| instances[id].caller.map(|(caller, _)| caller));
        let callers = Vec::from_iter(callers.take(MAX_INDIRECT_DEPTH));
        if let Some(&again) = callers.iter().find(|&&id| instances[id].function == function) {
            instances[again].is_shared = true;
            return again;
        }
        let size = self.cloning.sizes[self.cloning.component[function]];
        let fits = size <= self.cloning.limit.min(self.spare) && callers.len() < MAX_INDIRECT_DEPTH;
        self.spare -= if fits { size } else { 0 };
        self.instantiate(function, Some(site), fits || self.world.program.functions[function].is_model)
    }

    fn link(&mut self, site: (InstanceId, BlockId), callee: InstanceId) {
        let world = &mut self.world;
        let (call, outer, inner) = (world.call(site), world.function(site.0), world.function(callee));
        world.instances[site.0].callees.push((site.1, callee));
        let passed = inner.receivers(call).map(|((argument, _), receiver)| (argument, receiver));
        for (outside, inside) in passed.chain([(call.result, inner.result)]) {
            if outer.variables[outside].is_pointer && inner.variables[inside].is_pointer {
                world.classes.unify(world.instances[site.0].node(outside), world.instances[callee].node(inside));
            }
        }
    }

    /// The struct that `container_of` yields is any that has the member at that offset.
    fn unify_containers(&mut self) -> bool {
        let classes = &mut self.world.classes;
        let mut wanted = FxHashMap::<_, Node>::default();
        wanted.extend(self.outwards.iter().map(|&(whole, offset, member)| ((offset, classes.of(member)), whole)));
        let matches =
            |class| classes.fields(class).filter_map(|field| wanted.get(&field)).map(move |&whole| (class, whole));
        let pairs = if wanted.is_empty() { Vec::new() } else { classes.all().flat_map(matches).collect() };
        pairs.into_iter().fold(false, |changed, (class, whole)| classes.unify(class, whole) | changed)
    }

    fn unify_copies(&mut self) -> bool {
        let (classes, mut changed) = (&mut self.world.classes, false);
        for &(to, from) in &self.copies {
            // An untyped buffer on the way has no fields until a copy gives it some.
            for (to, from) in [(to, from), (from, to)] {
                let from = classes.find(from);
                for (offset, field) in Vec::from_iter(classes.fields(from)) {
                    changed |= classes.unify_field(to, offset, field);
                }
            }
        }
        changed
    }
}
