//! The points-to graph, built by unification.
//!
//! A node is a class of objects that will share a pool. A pointer is a cell: a node, and a position in
//! its element. Unifying two cells lays one node's layout inside the other's. If neither holds the
//! other, the node becomes `Unknown`, and all that it points to is unified in turn.

use std::collections::BTreeMap;
use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};

use super::demands::Demand;
use super::parts::{Position, START};
use crate::plain::Pointee;
use crate::plain::layout::{Layout, LayoutId, Layouts, Scalar};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(u32);
entity_impl!(NodeId, "node");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub node: NodeId,
    pub at: Position,
}

impl std::ops::Add<Position> for Cell {
    type Output = Cell;

    fn add(self, by: Position) -> Cell {
        Cell { at: self.at + by, ..self }
    }
}

#[derive(Clone, Default)]
pub enum Shape {
    /// Nothing has used its memory as any type.
    #[default]
    Blank,
    Typed(LayoutId),
    Unknown(Reason),
}

/// Why a pool is `Unknown`.
#[derive(Clone)]
pub struct Reason {
    pub span: Span,
    pub text: Rc<str>,
}

#[derive(Clone, Default)]
pub struct Class {
    pub shape: Shape,
    /// What the slot at each byte points to. An integer slot may have a target too. In an `Unknown`
    /// node, one target stands for all.
    pub targets: BTreeMap<i64, Cell>,
    pub demands: Vec<Demand>,
    /// If functions are among what it stands for, the signature of calls to them.
    pub code: Option<Box<Signature>>,
    /// For a variadic list, the pointers that calls put in it and that `va_arg` takes out.
    pub passed: Vec<(Pointee, Cell)>,
    pub read: Vec<(Pointee, Cell)>,
    pub name: Option<Rc<str>>,
    pub flags: Flags,
}

#[derive(Clone, Copy, Default)]
pub struct Flags {
    /// A global can reach it, so all functions share it and no call copies it.
    pub global: bool,
    /// Some pointer has it as its cell. The other nodes only stand for integers and lists.
    pub pointee: bool,
    /// Something touches its memory, or computes addresses in it.
    pub data: bool,
    /// Some pointer may be at either of two positions that hold the same layout.
    pub folded: Folded,
    /// Its bytes are read by a copy or by the host, which gives it no layout.
    pub is_read: bool,
    pub has_literals: bool,
    pub has_other_objects: bool,
}

/// The smallest kind of layout between whose positions some pointer moves.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Folded {
    #[default]
    Never,
    Records,
    Scalars,
}

#[derive(Clone, Default)]
pub struct Signature {
    pub parameters: Vec<Operand>,
    pub result: Option<Operand>,
    pub rest: Option<Cell>,
}

#[derive(Clone, Copy)]
pub struct Operand {
    /// `None` where the functions and calls disagree.
    pub ty: Option<Scalar>,
    pub cell: Option<Cell>,
}

impl Signature {
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.parameters.iter().chain(&self.result).filter_map(|operand| operand.cell).chain(self.rest)
    }

    pub fn cells_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        self.parameters
            .iter_mut()
            .chain(&mut self.result)
            .filter_map(|operand| operand.cell.as_mut())
            .chain(&mut self.rest)
    }
}

impl Class {
    pub fn successors(&self) -> impl Iterator<Item = Cell> {
        let listed = self.passed.iter().chain(&self.read).map(|&(_, cell)| cell);
        self.targets.values().copied().chain(self.code.iter().flat_map(|code| code.cells())).chain(listed)
    }

    pub fn successors_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        let listed = self.passed.iter_mut().chain(&mut self.read).map(|(_, cell)| cell);
        self.targets.values_mut().chain(self.code.iter_mut().flat_map(|code| code.cells_mut())).chain(listed)
    }
}

enum Node {
    Root(Box<Class>),
    /// The node's start is at this cell.
    Inside(Cell),
}

pub struct Graph<'a> {
    pub layouts: &'a Layouts,
    nodes: PrimaryMap<NodeId, Node>,
    /// The code that is being analysed, which gets the blame for a conflict.
    pub here: Span,
    pending: Vec<(Cell, Cell)>,
    /// The nodes whose demands or lists must be looked at again.
    pub(super) unsettled: Vec<NodeId>,
}

impl std::ops::Index<NodeId> for Graph<'_> {
    type Output = Class;

    fn index(&self, node: NodeId) -> &Class {
        let Node::Root(class) = &self.nodes[self.locate(Cell { node, at: START }).node] else { unreachable!() };
        class
    }
}

impl std::ops::IndexMut<NodeId> for Graph<'_> {
    fn index_mut(&mut self, node: NodeId) -> &mut Class {
        let root = self.root(node);
        let Node::Root(class) = &mut self.nodes[root] else { unreachable!() };
        class
    }
}

impl<'a> Graph<'a> {
    pub fn new(layouts: &'a Layouts) -> Self {
        Graph { layouts, nodes: PrimaryMap::new(), here: Span::default(), pending: Vec::new(), unsettled: Vec::new() }
    }

    pub fn add(&mut self, class: Class) -> Cell {
        Cell { node: self.nodes.push(Node::Root(Box::new(class))), at: START }
    }

    pub fn fresh(&mut self) -> Cell {
        self.add(Class::default())
    }

    pub fn next_node(&self) -> NodeId {
        self.nodes.next_key()
    }

    pub fn roots(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.iter().filter(|(_, node)| matches!(node, Node::Root(_))).map(|(id, _)| id)
    }

    /// The same cell, in terms of its root.
    pub fn locate(&self, mut cell: Cell) -> Cell {
        loop {
            match &self.nodes[cell.node] {
                Node::Inside(outer) => cell = *outer + cell.at,
                Node::Root(class) if matches!(class.shape, Shape::Unknown(_)) => return Cell { at: START, ..cell },
                Node::Root(_) => return cell,
            }
        }
    }

    /// As `locate`, and it halves the path on the way.
    pub fn find(&mut self, mut cell: Cell) -> Cell {
        while let Node::Inside(mut outer) = self.nodes[cell.node] {
            if let Node::Inside(further) = self.nodes[outer.node] {
                outer = further + outer.at;
                self.nodes[cell.node] = Node::Inside(outer);
            }
            cell = outer + cell.at;
        }
        self.locate(cell)
    }

    pub fn root(&mut self, node: NodeId) -> NodeId {
        self.find(Cell { node, at: START }).node
    }

    /// What the slot at this cell points to.
    pub fn target(&mut self, slot: Cell) -> Cell {
        let slot = self.find(slot);
        if let Some(&target) = self[slot.node].targets.get(&slot.at.byte) {
            return target;
        }
        let global = self[slot.node].flags.global;
        let target = self.add(Class { flags: Flags { global, ..Flags::default() }, ..Class::default() });
        self[slot.node].targets.insert(slot.at.byte, target);
        target
    }

    /// Notes that some pointer has this cell.
    pub fn pointee(&mut self, cell: Cell) -> Cell {
        self[cell.node].flags.pointee = true;
        cell
    }

    pub fn make_global(&mut self, node: NodeId) {
        let mut work = vec![node];
        while let Some(node) = work.pop() {
            let class = &mut self[node];
            if !std::mem::replace(&mut class.flags.global, true) {
                work.extend(class.successors().map(|cell| cell.node));
            }
        }
    }

    /// Notes that the memory at this cell is used with this layout.
    pub fn impose(&mut self, cell: Cell, layout: LayoutId) {
        let (cell, layouts) = (self.find(cell), self.layouts);
        self[cell.node].flags.data = true;
        match (&self[cell.node].shape, layouts.opaque_part(layout)) {
            (Shape::Unknown(_), _) => {}
            (_, Some(why)) => self.collapse(cell.node, self.here, &format!("it holds {why}")),
            (&Shape::Typed(known), _) if layouts.holds(known, cell.at, layout) && !self.is_wrapper(layout, known) => {}
            _ => {
                let typed = self.add(Class { shape: Shape::Typed(layout), ..Class::default() });
                self.unify(cell, typed);
            }
        }
    }

    /// A struct of one scalar and that scalar hold each other. The struct has the better name.
    fn is_wrapper(&self, layout: LayoutId, of: LayoutId) -> bool {
        matches!((&self.layouts[layout], &self.layouts[of]), (Layout::Record { .. }, Layout::Scalar(_)))
    }

    pub fn collapse(&mut self, node: NodeId, span: Span, why: &str) {
        self.make_unknown(node, Reason { span, text: why.into() });
        self.drain();
    }

    fn make_unknown(&mut self, node: NodeId, reason: Reason) {
        let class = &mut self[node];
        if matches!(class.shape, Shape::Unknown(_)) {
            return;
        }
        (class.shape, class.demands) = (Shape::Unknown(reason), Vec::new());
        let mut targets = std::mem::take(&mut class.targets).into_values();
        if let Some(first) = targets.next() {
            class.targets.insert(0, first);
            self.pending.extend(targets.map(|other| (first, other)));
        }
    }

    pub fn unify(&mut self, a: Cell, b: Cell) {
        self.pending.push((a, b));
        self.drain();
    }

    fn drain(&mut self) {
        while let Some((a, b)) = self.pending.pop() {
            let (a, b) = (self.find(a), self.find(b));
            if a.node != b.node {
                self.join(a, b);
            } else if a.at != b.at {
                self.fold(a.node, a.at, b.at);
            }
        }
    }

    fn join(&mut self, a: Cell, b: Cell) {
        let layouts = self.layouts;
        let weight = |class: &Class| class.targets.len() + class.demands.len() + class.passed.len();
        let a_is_heavier = weight(&self[a.node]) >= weight(&self[b.node]);
        let a_is_outer = match (self[a.node].shape.clone(), self[b.node].shape.clone()) {
            (Shape::Blank, Shape::Blank) => a_is_heavier,
            (Shape::Typed(_), Shape::Blank) => true,
            (Shape::Blank, Shape::Typed(_)) => false,
            (Shape::Typed(first), Shape::Typed(second)) => {
                match (layouts.holds(first, a.at - b.at, second), layouts.holds(second, b.at - a.at, first)) {
                    (true, true) if first == second => a_is_heavier,
                    (true, true) => !self.is_wrapper(second, first),
                    (false, false) => {
                        let text = match (layouts.describe(first), layouts.describe(second)) {
                            (first, second) if first == second => {
                                format!("{first} is used at two offsets that overlap")
                            }
                            (first, second) => format!("it is used both as {first} and as {second}"),
                        };
                        return self.join_unknown(a.node, b.node, Reason { span: self.here, text: text.into() });
                    }
                    (a_holds_b, _) => a_holds_b,
                }
            }
            (Shape::Unknown(reason), _) => return self.join_unknown(a.node, b.node, reason),
            (_, Shape::Unknown(reason)) => return self.join_unknown(b.node, a.node, reason),
        };
        if a_is_outer { self.absorb(a.node, b.node, a.at - b.at) } else { self.absorb(b.node, a.node, b.at - a.at) }
    }

    fn join_unknown(&mut self, outer: NodeId, inner: NodeId, reason: Reason) {
        self.make_unknown(outer, reason.clone());
        self.make_unknown(inner, reason);
        self.absorb(outer, inner, START);
    }

    /// Puts the start of the root `inner` at this position of the root `outer`.
    fn absorb(&mut self, outer: NodeId, inner: NodeId, at: Position) {
        if self[outer].flags.global || self[inner].flags.global {
            self.make_global(outer);
            self.make_global(inner);
        }
        let Node::Root(inner) = std::mem::replace(&mut self.nodes[inner], Node::Inside(Cell { node: outer, at }))
        else {
            unreachable!()
        };
        let Node::Root(class) = &mut self.nodes[outer] else { unreachable!() };
        for (byte, target) in inner.targets {
            self.pending.push((*class.targets.entry(byte + at.byte).or_insert(target), target));
        }
        inner.demands.into_iter().for_each(|demand| Demand { at: demand.at + at, ..demand }.add_to(&mut class.demands));
        match (&mut class.code, inner.code) {
            (Some(code), Some(other)) => merge_signatures(code, *other, &mut self.pending),
            (code, other) => *code = code.take().or(other),
        }
        class.passed.extend(inner.passed);
        class.read.extend(inner.read);
        class.name = class.name.take().or(inner.name);
        let (flags, other) = (&mut class.flags, inner.flags);
        flags.pointee |= other.pointee;
        flags.data |= other.data;
        flags.folded = flags.folded.max(other.folded);
        flags.is_read |= other.is_read;
        flags.has_literals |= other.has_literals;
        flags.has_other_objects |= other.has_other_objects;
        if !class.demands.is_empty() || !class.read.is_empty() {
            self.unsettled.push(outer);
        }
    }

    /// One pointer may be at two positions of a node, like `&tree->left` and `&tree->right`. If equal
    /// layouts start at both, it is enough that their slots point to the same.
    fn fold(&mut self, node: NodeId, a: Position, b: Position) {
        let layouts = self.layouts;
        let common = match self[node].shape {
            Shape::Typed(whole) if a.byte != b.byte => {
                let starting = |at: Position| {
                    layouts
                        .parts_from(whole, at.byte)
                        .filter(move |part| part.at.depth >= at.depth)
                        .map(|part| part.layout)
                };
                starting(a).find(|&layout| starting(b).any(|other| other == layout))
            }
            _ => None,
        };
        let Some(common) = common else {
            return self.make_unknown(
                node,
                Reason { span: self.here, text: "one pointer reaches parts of it that have different types".into() },
            );
        };
        let folded = if let Layout::Record { .. } = layouts[common] { Folded::Records } else { Folded::Scalars };
        self[node].flags.folded = self[node].flags.folded.max(folded);
        let pointers = layouts.pointer_slots(common);
        for offset in pointers.iter().copied().chain([0]) {
            let [a, b] = [a, b].map(|at| self.target(Cell { node, at: at + Position::bytes(offset) }));
            self[a.node].flags.pointee |= pointers.contains(&offset);
            self.pending.push((a, b));
        }
    }
}

fn merge_signatures(into: &mut Signature, other: Signature, pending: &mut Vec<(Cell, Cell)>) {
    let mut merge_cells = |into: &mut Option<Cell>, other: Option<Cell>| {
        pending.extend(into.zip(other));
        *into = into.or(other);
    };
    merge_cells(&mut into.rest, other.rest);
    let pairs = into.parameters.iter_mut().zip(&other.parameters).chain(into.result.iter_mut().zip(&other.result));
    for (into, other) in pairs {
        into.ty = into.ty.filter(|&ty| Some(ty) == other.ty);
        merge_cells(&mut into.cell, other.cell);
    }
    into.parameters.extend(other.parameters.iter().skip(into.parameters.len()));
    into.result = into.result.or(other.result);
}
