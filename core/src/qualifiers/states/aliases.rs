//! The two questions that the flow-sensitive rules ask about aliasing, and two analyses that answer them.

use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};

use super::names::{Name, Names, Value};
use crate::graph;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::{InstanceId, World};
use crate::qualifiers::program::{Exit, FunctionId, Op};

/// A pointer variable at one point of the program.
#[derive(Clone, Copy)]
pub struct Pointer {
    pub variable: Node,
    pub class: Node,
    pub value: Value,
}

pub trait Aliases {
    /// A name for the one object that the pointer points to. Pointers with equal names must alias.
    fn must(&self, pointer: Pointer) -> Option<Value>;

    /// Whether two names from `must`, for objects of one class, may stand for one object.
    fn may(&self, names: &Names, left: Value, right: Value) -> bool;
}

/// All pointers of a class may alias. They must if the class is linear: it never has two objects at once.
pub struct ByClass {
    linear: EntitySet<Node>,
    /// The `restrict` pointers and their copies, whose object is linear for as long as they last.
    restricted: EntitySet<Node>,
}

impl Aliases for ByClass {
    fn must(&self, pointer: Pointer) -> Option<Value> {
        self.only_object(pointer).or(self.restricted.contains(pointer.variable).then_some(pointer.value))
    }

    fn may(&self, _: &Names, _: Value, _: Value) -> bool {
        true
    }
}

/// Within a class, pointers alias as their values at this point say.
pub struct ByFlow(pub ByClass);

impl Aliases for ByFlow {
    fn must(&self, pointer: Pointer) -> Option<Value> {
        self.0.only_object(pointer).or(Some(pointer.value))
    }

    fn may(&self, names: &Names, left: Value, right: Value) -> bool {
        names.may_be_equal(left, right)
    }
}

impl ByClass {
    pub fn new(world: &World) -> Self {
        ByClass { linear: linear_classes(world), restricted: restricted_pointers(world) }
    }

    fn only_object(&self, pointer: Pointer) -> Option<Value> {
        self.linear.contains(pointer.class).then_some(Name::Static(pointer.class).into())
    }
}

fn linear_classes(world: &World) -> EntitySet<Node> {
    const MANY: u8 = 2;
    let classes = &world.classes;
    let mut objects = SecondaryMap::<Node, u8>::new();
    let mut count = |class: Node, more: u8| objects[class] = objects[class].saturating_add(more);
    let mut made = Vec::from_iter(world.static_nodes().map(|node| classes.of(node)));
    made.iter().for_each(|&class| count(class, 1));

    let loops: Vec<Vec<bool>> =
        world.program.functions.keys().map(|function| blocks_in_loops(world, function)).collect();
    // A local has one object at a time unless its function is recursive, which only a shared instance begins.
    let (mut repeats, mut overlaps) = (Vec::<bool>::new(), Vec::<bool>::new());
    for (id, instance) in world.instances.iter() {
        let in_loop = |id: InstanceId, block: usize| loops[world.instances[id].function.index()][block];
        let caller_repeats =
            instance.caller.is_some_and(|(caller, block)| repeats[caller.index()] || in_loop(caller, block.index()));
        repeats.push(instance.is_shared || instance.is_dead || caller_repeats);
        overlaps.push(instance.is_shared || instance.caller.is_some_and(|(caller, _)| overlaps[caller.index()]));
        if instance.caller.is_none() {
            world.function(id).parameters.iter().for_each(|&var| count(world.class(id, var), MANY));
        }
        for (block, steps) in world.function(id).blocks.iter() {
            for (op, _) in &steps.steps {
                match *op {
                    Op::Advance { to, .. } => count(world.class(id, to), MANY),
                    Op::Allocate { to, on_heap } => {
                        let is_many = if on_heap {
                            repeats[id.index()] || in_loop(id, block.index())
                        } else {
                            overlaps[id.index()]
                        };
                        count(world.class(id, to), if is_many { MANY } else { 1 });
                        made.push(world.class(id, to));
                    }
                    _ => {}
                }
            }
        }
    }
    classes.all().flat_map(|class| classes.fields(class)).for_each(|(_, field)| count(field, 1));
    let mut linear = EntitySet::new();
    while let Some(class) = made.pop() {
        if objects[class] == 1 && linear.insert(class) {
            made.extend(classes.fields(class).map(|(_, field)| field));
        }
    }
    linear
}

fn blocks_in_loops(world: &World, function: FunctionId) -> Vec<bool> {
    let successors = world.program.functions[function].successors();
    let mut in_loop = vec![false; successors.len()];
    let cycles = graph::components(&successors).into_iter().filter(|component| graph::is_cycle(component, &successors));
    cycles.flatten().for_each(|block| in_loop[block] = true);
    in_loop
}

/// One pass is enough, since a copy that it misses only gets weak updates.
fn restricted_pointers(world: &World) -> EntitySet<Node> {
    let mut restricted = EntitySet::new();
    for (id, instance) in world.instances.iter() {
        let function = world.function(id);
        restricted.extend(function.restricts.iter().map(|restrict| instance.node(restrict.pointer)));
        for &block in &function.layout {
            for (op, _) in &function.blocks[block].steps {
                if let Op::Copy { to, from } | Op::Field { to, base: from, .. } = *op
                    && restricted.contains(instance.node(from))
                {
                    restricted.insert(instance.node(to));
                }
            }
            let Exit::Call(call) = &function.blocks[block].exit else { continue };
            for callee in instance.callees_at(block) {
                for ((argument, _), receiver) in world.function(callee).receivers(call) {
                    if restricted.contains(instance.node(argument)) {
                        restricted.insert(world.instances[callee].node(receiver));
                    }
                }
            }
        }
    }
    restricted
}
