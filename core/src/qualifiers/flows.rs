//! The subtyping constraints, as a graph: an edge says that values flow from one vertex to another.
//!
//! A pointer has a vertex for what is read through it, and one for what is written. Reads flow with the
//! pointer and writes against it, so two strings that are both passed to one reader stay apart. Deeper
//! pointers, and members other than the first, meet in the vertices of their points-to class.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Node;
use super::instances::{InstanceId, World};
use super::program::{BlockId, Op, Position, Var};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aspect {
    Value,
    Read,
    Written,
    /// The same three for the scalar that the objects of a class hold.
    HeldValue,
    HeldRead,
    HeldWritten,
    /// What goes into every field of a class.
    Filling,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Vertex(u32);

impl Vertex {
    const ASPECTS: u32 = Aspect::Filling as u32 + 1;

    pub fn new(node: Node, aspect: Aspect) -> Self {
        Vertex(node.as_u32() * Self::ASPECTS + aspect as u32)
    }

    pub fn at(world: &World, instance: InstanceId, position: Position) -> Self {
        let aspect = match position {
            Position::Value(_) => Aspect::Value,
            Position::Read(_) => Aspect::Read,
            Position::Written(_) => Aspect::Written,
            Position::Fields(pointer) => return Vertex::new(world.class(instance, pointer), Aspect::Filling),
        };
        Vertex::new(world.instances[instance].node(position.var()), aspect)
    }

    pub fn node(self) -> Node {
        Node::from_u32(self.0 / Self::ASPECTS)
    }

    pub fn is(self, aspect: Aspect) -> bool {
        self.0 % Self::ASPECTS == aspect as u32
    }
}

/// The part of the program that an edge comes from.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub instance: InstanceId,
    pub span: Span,
    pub cause: Cause<'a>,
}

#[derive(Clone, Copy)]
pub enum Cause<'a> {
    Step(&'a Op),
    Argument(InstanceId),
    Result(InstanceId),
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub from: Vertex,
    pub to: Vertex,
    site: u32,
    /// The next edge out of `from`, and the next into `to`.
    next: [u32; 2],
}

impl Edge {
    /// Whether it takes a write from a pointer back to the one that it was copied from.
    pub fn is_against(self) -> bool {
        self.from.is(Aspect::Written) && self.to.is(Aspect::Written)
    }
}

#[derive(Clone, Copy)]
pub enum Direction {
    Forwards,
    Backwards,
}

const NONE: u32 = u32::MAX;

pub struct Flows<'a> {
    edges: Vec<Edge>,
    /// For each vertex, the first edge out of it and the first into it.
    first: Vec<[u32; 2]>,
    sites: Vec<Site<'a>>,
}

/// The vertices that a search reached, each with the edge that a shortest path ends in.
pub struct Reached(FxHashMap<Vertex, Option<Edge>>);

impl Reached {
    pub fn contains(&self, vertex: Vertex) -> bool {
        self.0.contains_key(&vertex)
    }

    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.0.keys().copied()
    }

    /// The edges from a source up to and including `last`, after a search forwards.
    pub fn path(&self, last: Edge) -> Vec<Edge> {
        let mut path = Vec::from_iter(std::iter::successors(Some(last), |edge| self.0[&edge.from]));
        path.reverse();
        path
    }
}

impl<'a> Flows<'a> {
    pub fn new(world: &World<'a>) -> Self {
        let first = vec![[NONE; 2]; world.classes.len() * Vertex::ASPECTS as usize];
        let mut flows = Flows { edges: Vec::new(), first, sites: Vec::new() };
        flows.add_classes(world);
        // An edge is found before those that were added earlier, so this puts the start of the source first.
        for id in world.instances.keys().rev() {
            let function = world.function(id);
            for &block in function.layout.iter().rev() {
                for callee in world.instances[id].callees_at(block) {
                    flows.add_call(world, (id, block), callee);
                }
                for (op, span) in function.blocks[block].steps.iter().rev() {
                    flows.sites.push(Site { instance: id, span: *span, cause: Cause::Step(op) });
                    flows.add_step(world, id, op);
                }
            }
        }
        flows
    }

    pub fn site(&self, edge: Edge) -> Option<Site<'a>> {
        self.sites.get(edge.site as usize).copied()
    }

    /// A breadth-first search, which crosses the edges that `crosses` allows. That sees every edge once.
    pub fn search(
        &self,
        sources: impl IntoIterator<Item = Vertex>,
        direction: Direction,
        mut crosses: impl FnMut(Edge) -> bool,
    ) -> Reached {
        let (mut queue, side) = (VecDeque::from_iter(sources), direction as usize);
        let mut reached = FxHashMap::from_iter(queue.iter().map(|&source| (source, None)));
        while let Some(vertex) = queue.pop_front() {
            let mut next = self.first[vertex.0 as usize][side];
            while let Some(&edge) = self.edges.get(next as usize) {
                let end = [edge.to, edge.from][side];
                if crosses(edge) && !reached.contains_key(&end) {
                    reached.insert(end, Some(edge));
                    queue.push_back(end);
                }
                next = edge.next[side];
            }
        }
        Reached(reached)
    }

    pub fn is_origin(&self, vertex: Vertex) -> bool {
        self.first[vertex.0 as usize][Direction::Backwards as usize] == NONE
    }

    /// It belongs to the last site, if there is one yet.
    fn add(&mut self, from: (Node, Aspect), to: (Node, Aspect)) {
        self.add_between(Vertex::new(from.0, from.1), Vertex::new(to.0, to.1));
    }

    fn add_between(&mut self, from: Vertex, to: Vertex) {
        let (index, site) = (self.edges.len() as u32, (self.sites.len() as u32).wrapping_sub(1));
        let out = std::mem::replace(&mut self.first[from.0 as usize][0], index);
        let into = std::mem::replace(&mut self.first[to.0 as usize][1], index);
        self.edges.push(Edge { from, to, site, next: [out, into] });
    }

    fn add_classes(&mut self, world: &World) {
        use Aspect::*;
        let classes = &world.classes;
        let containers = FxHashSet::from_iter(world.containers.iter().map(|&node| classes.of(node)));
        let pointers = world.instances.iter().flat_map(|(id, instance)| {
            let variables = world.function(id).variables.iter();
            variables.filter(|(_, variable)| variable.is_pointer).map(|(var, _)| instance.node(var))
        });
        for node in world.static_nodes().chain(pointers) {
            self.add((node, Written), (node, Read));
            // No chain of copies ties the result of `container_of` to the other pointers to its struct.
            if containers.contains(&classes.of(node)) {
                self.attach(node, classes.of(node));
            }
        }
        for class in classes.all() {
            if classes.pointee(class).is_some() {
                self.add((class, HeldWritten), (class, HeldRead));
            }
            for (_, field) in classes.fields(class) {
                self.add((class, Filling), (field, Filling));
                self.add((class, Filling), (field, HeldValue));
            }
        }
    }

    /// Makes a pointer read and write the scalar of a class.
    fn attach(&mut self, pointer: Node, class: Node) {
        self.add((pointer, Aspect::Written), (class, Aspect::HeldValue));
        self.add((class, Aspect::HeldValue), (pointer, Aspect::Read));
    }

    fn copy(&mut self, from: Node, to: Node, are_pointers: bool) {
        self.add((from, Aspect::Value), (to, Aspect::Value));
        if are_pointers {
            self.add((from, Aspect::Read), (to, Aspect::Read));
            self.add((to, Aspect::Written), (from, Aspect::Written));
        }
    }

    fn add_call(&mut self, world: &World<'a>, site: (InstanceId, BlockId), callee: InstanceId) {
        let (call, outer, inner) = (world.call(site), world.function(site.0), world.function(callee));
        let (outside, inside) = (&world.instances[site.0], &world.instances[callee]);
        let are_pointers = |own: Var, other: Var| outer.variables[own].is_pointer && inner.variables[other].is_pointer;
        for ((argument, span), receiver) in inner.receivers(call) {
            self.sites.push(Site { instance: site.0, span, cause: Cause::Argument(callee) });
            self.copy(outside.node(argument), inside.node(receiver), are_pointers(argument, receiver));
        }
        self.sites.push(Site { instance: site.0, span: call.span, cause: Cause::Result(callee) });
        self.copy(inside.node(inner.result), outside.node(call.result), are_pointers(call.result, inner.result));
    }

    fn add_step(&mut self, world: &World, id: InstanceId, op: &Op) {
        use Aspect::*;
        let (function, instance) = (world.function(id), &world.instances[id]);
        let (node, is_pointer) = (|var| instance.node(var), |var: Var| function.variables[var].is_pointer);
        match *op {
            Op::Copy { to, from } | Op::Advance { to, base: from, .. } => {
                self.copy(node(from), node(to), is_pointer(to) && is_pointer(from))
            }
            Op::Combine { to, from: [first, second], .. } => {
                self.copy(node(first), node(to), is_pointer(to) && is_pointer(first));
                self.copy(node(second), node(to), false);
            }
            Op::Static { to, object, is_declaration } => {
                self.copy(world.static_node(object), node(to), true);
                if is_declaration {
                    self.copy(node(to), world.static_node(object), true);
                }
            }
            Op::Field { to, base, .. } | Op::Container { to, base, .. } => {
                self.copy(node(base), node(to), false);
                self.attach(node(to), world.class(id, to));
            }
            Op::Load { to, pointer } => {
                self.add((node(pointer), Read), (node(to), Value));
                if is_pointer(to) {
                    self.add((world.class(id, pointer), HeldRead), (node(to), Read));
                    self.add((node(to), Written), (world.class(id, pointer), HeldWritten));
                }
            }
            Op::Store { pointer, value } => {
                self.add((node(value), Value), (node(pointer), Written));
                if is_pointer(value) {
                    self.add((node(value), Read), (world.class(id, pointer), HeldRead));
                    self.add((world.class(id, pointer), HeldWritten), (node(value), Written));
                }
            }
            Op::Fill { pointer, value } => {
                self.add((node(value), Value), (node(pointer), Written));
                self.add((node(value), Value), (world.class(id, pointer), Filling));
            }
            Op::Pass { from, to, .. } => self.add_between(Vertex::at(world, id, from), Vertex::at(world, id, to)),
            _ => {}
        }
    }
}
