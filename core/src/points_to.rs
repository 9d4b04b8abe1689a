//! A checked program's points-to graph: a node for each pool and function set, and an edge for each
//! pointer in an element.

use std::collections::BTreeSet;
use std::fmt;

use cranelift_entity::SecondaryMap;

use crate::check::tree::{self, Callee, ExprKind, FunctionId};
use crate::check::types::{RegionId, SetId, Type, TypeId, Types};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Region(RegionId),
    Set(SetId),
}

impl Node {
    /// What a pointer of this type leads to.
    pub fn of(types: &Types, ty: TypeId) -> Option<Node> {
        match types[ty] {
            Type::Pointer(pointer) => Some(Node::Region(pointer.region)),
            Type::Function { set, .. } => Some(Node::Set(set)),
            _ => None,
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Node::Region(region) => write!(out, "{region}"),
            Node::Set(set) => write!(out, "{set}"),
        }
    }
}

pub struct PointsTo<'a> {
    program: &'a tree::Program,
    /// Each with the function that makes it. The global ones come first, and a function's stand together.
    pub pools: Vec<(RegionId, Option<FunctionId>)>,
    arguments: SecondaryMap<RegionId, Option<BTreeSet<RegionId>>>,
}

impl<'a> PointsTo<'a> {
    pub fn new(program: &'a tree::Program) -> Self {
        let mut pools = Vec::from_iter(program.pools.iter().map(|&pool| (pool, None)));
        for (id, function) in program.functions.iter() {
            pools.extend(function.scopes.values().flat_map(|scope| &scope.pools).map(|&pool| (pool, Some(id))));
        }
        PointsTo { program, pools, arguments: region_arguments(program) }
    }

    pub fn name(&self, node: Node) -> &'a str {
        match node {
            Node::Region(region) => &self.program.types.regions[region].name,
            Node::Set(set) => &self.program.sets[set].name,
        }
    }

    /// Each has the path of fields to its pointer.
    pub fn edges(&self) -> Vec<(RegionId, String, Node)> {
        let (types, mut edges) = (&self.program.types, Vec::new());
        for &(pool, _) in &self.pools {
            for (path, ty) in pointers(types, types.element(pool)) {
                let targets = Node::of(types, ty).into_iter().flat_map(|node| self.behind(node));
                edges.extend(targets.map(|target| (pool, path.clone(), target)));
            }
        }
        edges
    }

    /// The pools that a region can stand for. A set stands for itself.
    pub fn behind(&self, node: Node) -> Vec<Node> {
        let Node::Region(region) = node else { return vec![node] };
        let (mut seen, mut work) = (BTreeSet::from([region]), vec![region]);
        while let Some(region) = work.pop() {
            work.extend(self.arguments[region].iter().flatten().filter(|&&argument| seen.insert(argument)));
        }
        seen.into_iter().filter(|&region| self.arguments[region].is_none()).map(Node::Region).collect()
    }
}

/// The pointers in an element, each with the path of fields to it. A struct type that occurs in it
/// many times is followed once.
fn pointers(types: &Types, element: TypeId) -> Vec<(String, TypeId)> {
    let (mut found, mut seen, mut work) = (Vec::new(), BTreeSet::new(), vec![(String::new(), element)]);
    while let Some((path, ty)) = work.pop() {
        match types[ty] {
            _ if !types.has_pointers(ty) => {}
            Type::Array(item, _) => work.push((path + "[]", item)),
            Type::Struct(..) if seen.insert(ty) => {
                let dot = if path.is_empty() { "" } else { "." };
                work.extend(
                    types.fields(ty).iter().rev().map(|field| (format!("{path}{dot}{}", field.name), field.ty)),
                );
            }
            Type::Struct(..) => {}
            _ => found.push((path, ty)),
        }
    }
    found
}

/// For each region parameter, what calls pass for it. It is `None` for a pool.
fn region_arguments(program: &tree::Program) -> SecondaryMap<RegionId, Option<BTreeSet<RegionId>>> {
    let mut arguments = SecondaryMap::new();
    program
        .functions
        .values()
        .flat_map(|function| &function.regions)
        .for_each(|&parameter| arguments[parameter] = Some(BTreeSet::new()));
    for statement in program.functions.values().flat_map(|function| &function.body) {
        statement.walk(&mut |expr| {
            let ExprKind::Call(call) = &expr.kind else { return };
            let callees = match &call.callee {
                Callee::Direct(callee) => std::slice::from_ref(callee),
                Callee::Indirect(pointer) => {
                    let Type::Function { set, .. } = program.types[pointer.ty] else { return };
                    &program.sets[set].members
                }
            };
            for (&parameter, &argument) in
                callees.iter().flat_map(|&callee| program.functions[callee].regions.iter().zip(&call.regions))
            {
                arguments[parameter].iter_mut().for_each(|passed| _ = passed.insert(argument));
            }
        });
    }
    arguments
}
