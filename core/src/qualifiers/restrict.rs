//! Checks `restrict`. In its scope, the pointer and its copies must be the only way to its object, and no
//! copy may outlive the scope.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::apart::are_apart;
use super::classes::Node;
use super::flows::{Aspect, Cause, Direction, Edge, Flows, Reached, Vertex};
use super::instances::{InstanceId, World};
use super::program::{BlockId, Op, Restrict};
use super::report::{Note, Report};
use crate::diagnostic::Problem;

pub fn check(flows: &Flows, report: &mut Report) {
    let (world, statics) = (report.world, OnceCell::new());
    for (span, words) in world.program.functions.values().flat_map(|function| &function.overlaps) {
        let problem = Problem::error("restrict", *span, words.clone());
        report.add(problem.hint("write to another buffer, or use `memmove`"), |_| Vec::new());
    }
    for id in world.instances.keys() {
        for restrict in &world.function(id).restricts {
            let statics = statics.get_or_init(|| world.classes.reachable(world.static_nodes(), |_| true));
            let scope = Scope::new(world, flows, id, restrict, statics);
            let copies = scope.follow_copies(report);
            scope.check_accesses(&copies, report);
        }
    }
}

struct Scope<'a> {
    world: &'a World<'a>,
    flows: &'a Flows<'a>,
    instance: InstanceId,
    restrict: &'a Restrict,
    name: &'a str,
    pointer: Vertex,
    /// The classes of the object and its fields.
    object: FxHashSet<Node>,
    /// The classes that can be reached from static objects.
    statics: &'a FxHashSet<Node>,
    /// Everything that runs in the scope.
    blocks: Vec<(InstanceId, BlockId)>,
    callees: FxHashSet<InstanceId>,
}

impl<'a> Scope<'a> {
    fn new(
        world: &'a World<'a>,
        flows: &'a Flows<'a>,
        instance: InstanceId,
        restrict: &'a Restrict,
        statics: &'a FxHashSet<Node>,
    ) -> Self {
        let (function, node) = (world.function(instance), world.instances[instance].node(restrict.pointer));
        let parts = world.classes.parts(world.classes.of(node)).into_iter();
        let object =
            FxHashSet::from_iter(parts.filter(|&(offset, _)| offset < restrict.target_bytes.max(1)).map(|part| part.1));
        let mut blocks = Vec::from_iter(function.layout[restrict.scope.clone()].iter().map(|&block| (instance, block)));
        let (mut callees, mut next) = (FxHashSet::default(), 0);
        let is_global = object.iter().any(|class| statics.contains(class));
        // A callee that cannot reach the object has at most an object of its own in the same class.
        let can_reach =
            |callee| is_global || !world.classes.reachable(world.ports(callee), |_| true).is_disjoint(&object);
        while let Some(&(caller, block)) = blocks.get(next) {
            for callee in world.instances[caller].callees_at(block) {
                if !callees.contains(&callee) && can_reach(callee) {
                    callees.insert(callee);
                    blocks.extend(world.function(callee).layout.iter().map(|&block| (callee, block)));
                }
            }
            next += 1;
        }
        let (name, pointer) =
            (function.variables[restrict.pointer].name.as_deref().unwrap_or(""), Vertex::new(node, Aspect::Value));
        Scope { world, flows, instance, restrict, name, pointer, object, statics, blocks, callees }
    }

    fn declaration(&self) -> Note {
        (self.restrict.span, format!("`{}` is declared `restrict` here", self.name))
    }

    /// Finds where the pointer's value goes, and reports where it leaves the scope.
    fn follow_copies(&self, report: &mut Report) -> Reached {
        let (outer, mut escapes) = (OnceCell::new(), Vec::new());
        let copies = self.flows.search([self.pointer], Direction::Forwards, |edge| {
            let Some(site) = self.flows.site(edge) else { return true };
            let is_inside = site.instance == self.instance || self.callees.contains(&site.instance);
            let escapes_here = is_inside && self.escapes(edge, &outer);
            escapes.extend(escapes_here.then_some((edge, site)));
            is_inside
        });
        if let Some(&(edge, site)) = escapes.first() {
            let (span, _) = self.world.place(site.instance, site.span);
            let message = format!("this copy of `{}`, which is `restrict`, outlives its scope", self.name);
            report.add(Problem::error("restrict", span, message), |report| {
                report.follow(self.flows, vec![self.declaration()], &copies.path(edge), span)
            });
        }
        copies
    }

    fn escapes(&self, edge: Edge, outer: &OnceCell<FxHashSet<Node>>) -> bool {
        let (world, Some(site)) = (self.world, self.flows.site(edge)) else { return false };
        let (own, function) = (world.function(self.instance), world.function(site.instance));
        let is_parameter = own.parameters.contains(&self.restrict.pointer);
        let holds_it =
            |var| function.variables[var].is_pointer && self.object.contains(&world.class(site.instance, var));
        match site.cause {
            _ if !edge.from.is(Aspect::Value) => false,
            // A parameter's scope is the whole function, and to return it is how `strcpy` works.
            Cause::Step(&Op::Copy { to, .. }) => {
                site.instance == self.instance && !is_parameter && to < self.restrict.pointer && holds_it(to)
            }
            Cause::Step(&Op::Store { pointer, value }) if holds_it(value) => {
                let outer = outer.get_or_init(|| {
                    let earlier = own.variables.keys().take_while(|&var| var <= self.restrict.pointer);
                    let earlier = earlier.map(|var| world.instances[self.instance].node(var));
                    world.classes.reachable(earlier.chain(world.ports(self.instance)), |_| true)
                });
                let holder = world.class(site.instance, pointer);
                self.statics.contains(&holder) || outer.contains(&holder)
            }
            _ => false,
        }
    }

    fn check_accesses(&self, copies: &Reached, report: &mut Report) {
        let (world, mut pure, aliases) = (self.world, FxHashSet::default(), OnceCell::new());
        for &(id, block) in &self.blocks {
            // The variables that this block has given a copy of the pointer, whatever they held before.
            let mut fresh = FxHashSet::from_iter((id == self.instance).then_some(self.restrict.pointer));
            for (op, span) in &world.function(id).blocks[block].steps {
                match (op, op.variables().0) {
                    (
                        &(Op::Copy { to, from }
                        | Op::Advance { to, base: from, .. }
                        | Op::Field { to, base: from, .. }),
                        _,
                    ) if fresh.contains(&from) => _ = fresh.insert(to),
                    (_, Some(assigned)) => _ = fresh.remove(&assigned),
                    _ => {}
                }
                let Some((pointer, writes)) = op.access() else { continue };
                let vertex = Vertex::new(world.instances[id].node(pointer), Aspect::Value);
                if !self.object.contains(&world.class(id, pointer)) || self.restrict.target_is_const && !writes {
                    continue;
                }
                // A shared instance mixes the arguments of other calls with those of this one.
                let is_mixed = world.instances[id].is_shared && id != self.instance;
                if fresh.contains(&pointer)
                    || copies.contains(vertex) && (is_mixed || self.has_no_other_origin(vertex, &mut pure))
                    || aliases.get_or_init(|| self.aliases()).as_ref().is_some_and(|aliases| !aliases.contains(vertex))
                    || self.is_passed_apart(vertex)
                {
                    continue;
                }
                let (verb, name) = (if writes { "writes" } else { "reads" }, self.name);
                let message =
                    format!("this {verb} what `{name}` may point to, but not through `{name}`, which is `restrict`");
                let problem = Problem::error("restrict", world.place(id, *span).0, message);
                report.add(problem.hint(format!("use `{name}` here, or remove its `restrict`")), |_| self.path_to(id));
            }
        }
    }

    /// The values that share an origin with the pointer. Its class may have more, since two objects join one class as
    /// soon as one variable points to each. `None` if no origin is known.
    fn aliases(&self) -> Option<Reached> {
        let sources = self.flows.search([self.pointer], Direction::Backwards, |_| true);
        let origins = Vec::from_iter(sources.vertices().filter(|&source| self.is_origin(source)));
        (!origins.is_empty()).then(|| self.flows.search(origins, Direction::Forwards, |_| true))
    }

    fn is_origin(&self, vertex: Vertex) -> bool {
        let is_static = (vertex.node().as_u32() as usize) < self.world.program.statics;
        (is_static || self.flows.is_origin(vertex)) && self.holds_object(vertex)
    }

    /// Whether this value and the pointer both come from arguments, which point to different objects.
    fn is_passed_apart(&self, vertex: Vertex) -> bool {
        let Some((own, others)) = self.parameters_behind(self.pointer).zip(self.parameters_behind(vertex)) else {
            return false;
        };
        own.iter().all(|&own| others.iter().all(|&other| are_apart(self.world, self.instance, [own, other])))
    }

    /// The positions of the parameters that a value comes from. `None` if it may come from anywhere else.
    fn parameters_behind(&self, vertex: Vertex) -> Option<Vec<usize>> {
        let (instance, mut is_loaded) = (&self.world.instances[self.instance], false);
        let sources = self.flows.search([vertex], Direction::Backwards, |edge| {
            let cause = self.flows.site(edge).map(|site| site.cause);
            let is_copy = edge.from.is(Aspect::Value);
            is_loaded |= !is_copy && self.holds_object(edge.to);
            is_copy && !matches!(cause, Some(Cause::Argument(callee)) if callee == self.instance)
        });
        let parameters = self.world.function(self.instance).parameters.iter();
        let parameters = parameters.map(|&var| Vertex::new(instance.node(var), Aspect::Value)).enumerate();
        let found =
            Vec::from_iter(parameters.filter(|&(_, it)| sources.contains(it) && self.holds_object(it)).map(|it| it.0));
        (!is_loaded && !found.is_empty() && !sources.vertices().any(|source| self.is_origin(source))).then_some(found)
    }

    /// Whether this is a value that may point to the object, or to a struct around it.
    fn holds_object(&self, vertex: Vertex) -> bool {
        let classes = &self.world.classes;
        let class = classes.of(self.pointer.node());
        vertex.is(Aspect::Value) && classes.parts(classes.of(vertex.node())).iter().any(|part| part.1 == class)
    }

    /// `pure` has the vertices for which that is known already.
    fn has_no_other_origin(&self, vertex: Vertex, pure: &mut FxHashSet<Vertex>) -> bool {
        let crosses = |edge: Edge| edge.to != self.pointer && !pure.contains(&edge.to);
        let sources = self.flows.search([vertex], Direction::Backwards, crosses);
        let is_other =
            |source: Vertex| source != self.pointer && self.flows.is_origin(source) && self.holds_object(source);
        let is_pure = !sources.vertices().any(is_other);
        pure.extend(sources.vertices().filter(|_| is_pure));
        is_pure
    }

    /// The call that gave the pointer its value, its declaration, and the calls from there to an access.
    fn path_to(&self, access: InstanceId) -> Vec<Note> {
        let world = self.world;
        let call = |id: InstanceId| {
            let site = world.instances[id].caller.filter(|_| !world.function(id).is_model)?;
            Some((
                world.place(site.0, world.call(site).span).0,
                format!("`{}` is called here", world.function(id).name),
            ))
        };
        let is_parameter = world.function(self.instance).parameters.contains(&self.restrict.pointer);
        let callers = std::iter::successors(Some(access), |&id| world.instances[id].caller.map(|site| site.0));
        let inner = Vec::from_iter(
            callers.take_while(|&id| id != self.instance && self.callees.contains(&id)).filter_map(call),
        );
        let outer = call(self.instance).filter(|_| is_parameter);
        outer.into_iter().chain([self.declaration()]).chain(inner.into_iter().rev()).collect()
    }
}
