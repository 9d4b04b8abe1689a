//! Points-to classes, found by unification. Two pointers of different classes never alias.
//!
//! A class stands for objects, and for the scalar at their start. Members at other offsets are classes of
//! their own. So a struct is of one class with its first member, as C's casts need.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashSet;

use super::program::FunctionId;

crate::ids::ids!(Node "node");

#[derive(Default)]
struct Class {
    /// Itself, if it represents its class.
    parent: Node,
    /// What the pointers in these objects point to.
    pointee: Option<Node>,
    /// By rising offset.
    fields: Vec<(u32, Node)>,
    functions: Vec<FunctionId>,
}

#[derive(Default)]
pub struct Classes {
    nodes: PrimaryMap<Node, Class>,
}

impl Classes {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Adds `count` nodes in a row, and yields the first.
    pub fn add(&mut self, count: usize) -> Node {
        let first = self.nodes.next_key();
        for index in first.index()..first.index() + count {
            self.nodes.push(Class { parent: Node::new(index), ..Class::default() });
        }
        first
    }

    pub fn find(&mut self, mut node: Node) -> Node {
        while self.nodes[node].parent != node {
            self.nodes[node].parent = self.nodes[self.nodes[node].parent].parent;
            node = self.nodes[node].parent;
        }
        node
    }

    /// Yields whether they were apart.
    pub fn unify(&mut self, left: Node, right: Node) -> bool {
        let were_apart = self.find(left) != self.find(right);
        let mut work = Vec::from_iter(were_apart.then_some((left, right)));
        while let Some((left, right)) = work.pop() {
            let (left, right) = (self.find(left), self.find(right));
            if left == right {
                continue;
            }
            let weight = |node: Node| {
                (self.nodes[node].fields.len() + self.nodes[node].functions.len(), std::cmp::Reverse(node))
            };
            let (kept, lost) = if weight(left) > weight(right) { (left, right) } else { (right, left) };
            let lost = std::mem::replace(&mut self.nodes[lost], Class { parent: kept, ..Class::default() });
            let kept = &mut self.nodes[kept];
            work.extend(kept.pointee.zip(lost.pointee));
            kept.pointee = kept.pointee.or(lost.pointee);
            for (offset, field) in lost.fields {
                match kept.fields.binary_search_by_key(&offset, |field| field.0) {
                    Ok(index) => work.push((kept.fields[index].1, field)),
                    Err(index) => kept.fields.insert(index, (offset, field)),
                }
            }
            for function in lost.functions {
                if let Err(index) = kept.functions.binary_search(&function) {
                    kept.functions.insert(index, function);
                }
            }
        }
        were_apart
    }

    pub fn unify_pointee(&mut self, holder: Node, pointee: Node) {
        let holder = self.find(holder);
        let known = *self.nodes[holder].pointee.get_or_insert(pointee);
        self.unify(known, pointee);
    }

    /// Yields whether anything changed.
    pub fn unify_field(&mut self, whole: Node, offset: u32, field: Node) -> bool {
        let whole = self.find(whole);
        let fields = &mut self.nodes[whole].fields;
        match fields.binary_search_by_key(&offset, |field| field.0) {
            Ok(index) => {
                let known = fields[index].1;
                self.unify(known, field)
            }
            Err(index) => {
                fields.insert(index, (offset, field));
                true
            }
        }
    }

    pub fn add_function(&mut self, node: Node, function: FunctionId) {
        let holder = self.add(1);
        self.nodes[holder].functions.push(function);
        self.unify(node, holder);
    }

    /// Makes every link lead straight to a representative. The methods below need that.
    pub fn flatten(&mut self) {
        for node in self.nodes.keys() {
            self.nodes[node].parent = self.find(node);
        }
    }

    pub fn of(&self, node: Node) -> Node {
        self.nodes[node].parent
    }

    pub fn all(&self) -> impl Iterator<Item = Node> {
        self.nodes.keys().filter(|&node| self.of(node) == node)
    }

    pub fn pointee(&self, class: Node) -> Option<Node> {
        self.nodes[class].pointee.map(|node| self.of(node))
    }

    pub fn fields(&self, class: Node) -> impl Iterator<Item = (u32, Node)> {
        self.nodes[class].fields.iter().map(|&(offset, node)| (offset, self.of(node)))
    }

    pub fn functions(&self, class: Node) -> &[FunctionId] {
        &self.nodes[class].functions
    }

    /// The classes that are one step on: fields, and what is pointed to.
    pub fn successors(&self, class: Node) -> impl Iterator<Item = Node> {
        self.fields(class).map(|(_, field)| field).chain(self.pointee(class))
    }

    /// A class and its fields at any depth, each with its offset.
    pub fn parts(&self, class: Node) -> Vec<(u32, Node)> {
        let (mut parts, mut seen, mut next) = (vec![(0u32, class)], FxHashSet::default(), 0);
        while let Some(&(base, part)) = parts.get(next) {
            let unseen = self.fields(part).filter(|&(_, field)| field != class && seen.insert(field));
            parts.extend(unseen.map(|(offset, field)| (base.wrapping_add(offset), field)));
            next += 1;
        }
        parts
    }

    /// The classes that can be reached from these nodes, by way of classes that are `wanted`.
    pub fn reachable(&self, roots: impl Iterator<Item = Node>, wanted: impl Fn(Node) -> bool) -> FxHashSet<Node> {
        let (mut work, mut seen) = (Vec::from_iter(roots.map(|root| self.of(root))), FxHashSet::default());
        while let Some(class) = work.pop() {
            if wanted(class) && seen.insert(class) {
                work.extend(self.successors(class));
            }
        }
        seen
    }
}
