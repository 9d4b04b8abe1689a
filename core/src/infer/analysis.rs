//! The points-to analysis of a whole program: callees first, with a copy of the callee's graph at each call.
//!
//! A function's summary is the part of its graph that its parameters and result reach, less the global
//! nodes, which all functions share. Taking a function's address copies its summary as a call does, and
//! ties the copy to the pointer's signature, so no call graph is needed in advance. Functions that are
//! recursive with each other use each other's nodes directly.

use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::carriers::{Cargo, Carriers, Holder, is_integer};
use super::constraints::Constraints;
use super::demands::Need;
use super::graph::{Cell, Class, Graph, NodeId, Operand, Shape, Signature};
use crate::graph::{components, is_cycle};
use crate::plain::layout::Scalar;
use crate::plain::*;

/// A larger summary is made global, which merges the function's contexts but keeps the analysis linear.
const LARGEST_SUMMARY: usize = 200;

/// An expression or a statement of the program, which does not move while it is analysed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spot(usize);

impl Spot {
    pub fn of<T>(part: &T) -> Spot {
        Spot(std::ptr::from_ref(part).addr())
    }
}

/// A call of a function, or the taking of its address.
#[derive(Clone, Copy)]
pub struct Reference {
    pub spot: Spot,
    pub callee: FunctionId,
    /// The copies of the summary's nodes are numbered from here. `None` within a recursion.
    pub first_copy: Option<NodeId>,
    /// For an address, its cell.
    pub pointer: Option<Cell>,
}

/// What is known of one function, or of the initialisers.
#[derive(Clone, Default)]
pub struct Facts {
    pub locals: SecondaryMap<LocalId, Option<Cell>>,
    pub objects: Vec<Cell>,
    pub signature: Signature,
    /// The cells of the pointers whose own text does not tell them.
    pub cells: FxHashMap<Spot, Cell>,
    /// The nodes of those cells, in the order of the text.
    pub nodes: Vec<NodeId>,
    pub references: Vec<Reference>,
    pub summary: IndexSet<NodeId, FxBuildHasher>,
    pub is_finished: bool,
    /// It runs once, so its pools are global and its objects are static.
    pub runs_once: bool,
}

pub struct Analysis<'a> {
    pub program: &'a Program,
    pub graph: Graph<'a>,
    pub carriers: Carriers,
    pub functions: SecondaryMap<FunctionId, Facts>,
    pub initialisers: Facts,
    pub globals: SecondaryMap<GlobalId, Option<Cell>>,
    pub statics: Vec<Cell>,
}

impl<'a> Analysis<'a> {
    /// All callers of a `monomorphic` function share one context.
    pub fn new(program: &'a Program, monomorphic: &EntitySet<FunctionId>) -> Self {
        let (functions, initialisers, globals, statics) = Default::default();
        let mut analysis = Analysis {
            program,
            graph: Graph::new(&program.layouts),
            carriers: Carriers::new(program),
            functions,
            initialisers,
            globals,
            statics,
        };
        for (id, global) in program.globals.iter() {
            analysis.globals[id] = analysis.holder(Holder::Global(id), global.ty, Some(&global.name));
            analysis.globals[id].into_iter().for_each(|cell| analysis.graph.make_global(cell.node));
        }
        for object in program.statics.values() {
            let cell = analysis.object(&object.object, object.is_string_literal);
            analysis.graph.make_global(cell.node);
            analysis.statics.push(cell);
        }

        let references: Vec<Vec<usize>> = program.functions.values().map(references).collect();
        for component in components(&references) {
            let members: Vec<FunctionId> = component.iter().map(|&index| FunctionId::new(index)).collect();
            members.iter().for_each(|&id| analysis.declare(id));
            members.iter().for_each(|&id| Constraints::of_function(&mut analysis, id));
            analysis.graph.settle();
            analysis.summarise(&members, is_cycle(&component, &references), monomorphic);
        }
        Constraints::of_initialisers(&mut analysis);
        analysis.graph.settle();
        analysis.connect_exports();
        analysis.graph.settle();

        analysis.run_once(program.entry);
        let in_initialisers = analysis.initialisers.references.iter().map(|reference| reference.callee.index());
        let all = references.iter().flatten().copied().chain(in_initialisers);
        if let Some(main) = program.main.filter(|main| all.filter(|&callee| callee == main.index()).count() == 1) {
            analysis.run_once(main);
        }
        analysis
    }

    /// A cell for what a variable holds, if that may be a pointer or a list.
    fn holder(&mut self, holder: Holder, ty: Scalar, name: Option<&std::rc::Rc<str>>) -> Option<Cell> {
        let carries = matches!(ty, Scalar::Pointer | Scalar::List)
            || (is_integer(ty) && self.carriers.cargo(holder) > Cargo::Nothing);
        let cell = carries.then(|| self.graph.fresh())?;
        let class = &mut self.graph[cell.node];
        class.flags.pointee = ty == Scalar::Pointer;
        class.name = name.filter(|_| ty == Scalar::Pointer).cloned();
        Some(cell)
    }

    fn object(&mut self, object: &Object, is_literal: bool) -> Cell {
        let cell =
            self.graph.add(Class { name: Some(object.name.clone()).filter(|_| !is_literal), ..Class::default() });
        let flags = &mut self.graph[cell.node].flags;
        (flags.pointee, flags.has_literals, flags.has_other_objects) = (true, is_literal, !is_literal);
        self.graph.here = object.span;
        self.graph.impose(cell, object.item);
        let (item, bytes) = (self.program.layouts.size(object.item), object.bytes);
        self.graph.demand(cell, Need::Objects { item, least: bytes, most: bytes });
        cell
    }

    fn declare(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let mut facts = Facts::default();
        for (local, Local { name, ty, .. }) in function.locals.iter() {
            facts.locals[local] = self.holder(Holder::Local(id, local), *ty, Some(name).filter(|_| !function.library));
        }
        facts.objects = function.objects.values().map(|object| self.object(object, false)).collect();
        let parameters = function.locals.iter().take(function.parameters as usize);
        facts.signature = Signature {
            parameters: parameters
                .map(|(local, Local { ty, .. })| Operand { ty: Some(*ty), cell: facts.locals[local] })
                .collect(),
            result: function.result.map(|ty| Operand { ty: Some(ty), cell: self.holder(Holder::Result(id), ty, None) }),
            rest: function.rest.and_then(|rest| facts.locals[rest]),
        };
        self.functions[id] = facts;
    }

    /// The roots that these cells reach without passing a global node.
    pub fn reach(&self, cells: impl Iterator<Item = Cell>) -> IndexSet<NodeId, FxBuildHasher> {
        let local_root = |cell: Cell| Some(self.graph.locate(cell).node).filter(|&root| !self.graph[root].flags.global);
        let mut reached: IndexSet<_, _> = cells.filter_map(local_root).collect();
        let mut next = 0;
        while let Some(&node) = reached.get_index(next) {
            reached.extend(self.graph[node].successors().filter_map(local_root));
            next += 1;
        }
        reached
    }

    fn summarise(&mut self, members: &[FunctionId], is_recursive: bool, monomorphic: &EntitySet<FunctionId>) {
        for &id in members {
            let summary = self.reach(self.functions[id].signature.cells());
            let is_merged = summary.len() > LARGEST_SUMMARY || monomorphic.contains(id);
            for node in summary {
                // Each round of a recursion could otherwise make a new function set, and a new clone for it.
                if is_merged || (is_recursive && members.len() > 1 && self.graph[node].code.is_some()) {
                    self.graph.make_global(node);
                }
            }
        }
        for &id in members {
            self.functions[id].summary = self.reach(self.functions[id].signature.cells());
            self.functions[id].is_finished = true;
        }
    }

    /// The callee's signature as one reference to it sees it, and the first of the copied nodes.
    pub fn instantiate(&mut self, callee: FunctionId, from_library: bool) -> (Signature, Option<NodeId>) {
        let facts = &self.functions[callee];
        let mut signature = facts.signature.clone();
        if !facts.is_finished {
            return (signature, None);
        }
        let first = self.graph.next_node();
        let copy_of = |graph: &Graph, cell: &mut Cell| {
            *cell = graph.locate(*cell);
            cell.node =
                facts.summary.get_index_of(&cell.node).map_or(cell.node, |index| NodeId::new(first.index() + index));
        };
        signature.cells_mut().for_each(|cell| copy_of(&self.graph, cell));
        // What the library does to a pool is blamed on the user's call.
        let blame = (self.program.functions[callee].library && !from_library).then_some(self.graph.here);
        for &node in &facts.summary {
            let mut class = self.graph[node].clone();
            class.successors_mut().for_each(|cell| copy_of(&self.graph, cell));
            if let Some(span) = blame {
                class.demands.iter_mut().for_each(|demand| demand.span = span);
                if let Shape::Unknown(reason) = &mut class.shape {
                    reason.span = span;
                }
            }
            self.graph.add(class);
        }
        (signature, Some(first))
    }

    /// The nodes that a function's code names, or passes to a callee.
    pub fn nodes_of(&self, facts: &Facts) -> Vec<NodeId> {
        let held = facts.locals.values().flatten().chain(&facts.objects).copied().chain(facts.signature.cells());
        let passed = facts.references.iter().flat_map(|reference| self.arguments(reference));
        held.map(|cell| cell.node).chain(facts.nodes.iter().copied()).chain(passed).collect()
    }

    /// The caller's node for each node of the callee's summary.
    pub fn arguments(&self, reference: &Reference) -> impl Iterator<Item = NodeId> {
        let (first, summary) = (reference.first_copy, self.functions[reference.callee].summary.iter());
        summary.enumerate().map(move |(index, &node)| first.map_or(node, |first| NodeId::new(first.index() + index)))
    }

    fn run_once(&mut self, id: FunctionId) {
        self.functions[id].runs_once = true;
        let own = self
            .reach(self.nodes_of(&self.functions[id]).into_iter().map(|node| Cell { node, at: Default::default() }));
        // The entry has a copy of main's summary, which is where those pools are.
        if let Some(first) = self.functions[self.program.entry]
            .references
            .iter()
            .find(|reference| reference.callee == id)
            .and_then(|reference| reference.first_copy)
        {
            for (index, node) in self.functions[id].summary.clone().into_iter().enumerate() {
                self.graph.unify(
                    Cell { node: NodeId::new(first.index() + index), at: Default::default() },
                    Cell { node, at: Default::default() },
                );
            }
        }
        own.into_iter().for_each(|node| self.graph.make_global(node));
        self.functions[id].summary.clear();
        self.graph.settle();
    }
}

/// The functions that a function calls or takes the address of, once for each time.
fn references(function: &Function) -> Vec<usize> {
    let mut found = Vec::new();
    walk::statements(&function.body, &mut |statement| {
        if let StmtKind::Call(call) = &statement.kind
            && let Callee::Direct(callee) = call.callee
        {
            found.push(callee.index());
        }
        for operand in statement.operands() {
            operand.walk(&mut |expr| {
                if let ExprKind::Function(callee) = expr.kind {
                    found.push(callee.index());
                }
            });
        }
    });
    found
}
