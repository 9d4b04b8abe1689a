//! Which classes matter to the flow-sensitive rules, and which of them each instance can touch.
//!
//! A call passes on only the part of the state that is in its callee's effect, so the rest is safe from it.

use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use smallvec::SmallVec;

use super::flags::flags;
use crate::graph;
use crate::order::Order;
use crate::qualifiers::classes::Node;
use crate::qualifiers::flows::{Aspect, Direction, Flows, Vertex};
use crate::qualifiers::instances::{Instance, InstanceId, World};
use crate::qualifiers::lattice::Lattice;
use crate::qualifiers::program::{Action, Block, Exit, Op, Position};

#[derive(Default)]
pub struct Effects {
    /// The classes whose scalar can have a flow-sensitive qualifier.
    pub qualified: EntitySet<Node>,
    /// The classes from which one of those, or a flag, can be reached.
    pub leading: EntitySet<Node>,
    /// The classes whose scalar is a pointer to a leading class, or is a flag.
    pub followed: EntitySet<Node>,
    /// The qualified and followed classes that it uses and that its callers can see. Sorted.
    pub of: SecondaryMap<InstanceId, Vec<Node>>,
    /// The instances that have to be run. A call to any other changes nothing.
    pub active: EntitySet<InstanceId>,
    /// The instances that never return.
    pub ending: EntitySet<InstanceId>,
}

impl Effects {
    /// `None` if nothing has a flow-sensitive qualifier.
    pub fn new(world: &World, lattice: &Lattice, flows: &Flows) -> Option<Effects> {
        let (mut sources, mut qualified) = (Vec::new(), EntitySet::new());
        for id in world.instances.keys() {
            for (op, _) in world.function(id).steps() {
                let &Op::Qualify { action, at, qualifier, .. } = op else { continue };
                if lattice.is_sensitive(qualifier) && action != Action::Need {
                    let at = if let Position::Read(pointer) = at { Position::Written(pointer) } else { at };
                    sources.push(Vertex::at(world, id, at));
                }
            }
        }
        let reached = flows.search(sources, Direction::Forwards, |_| true);
        let (values, objects): (Vec<_>, Vec<_>) = reached.vertices().partition(|vertex| vertex.is(Aspect::Value));
        let objects = objects.into_iter().filter(|vertex| vertex.is(Aspect::Written) || vertex.is(Aspect::HeldValue));
        qualified.extend(objects.map(|vertex| world.classes.of(vertex.node())));
        let mut carriers = EntitySet::new();
        carriers.extend(values.into_iter().map(Vertex::node));
        if qualified.is_empty() && carriers.is_empty() {
            return None;
        }

        let mut effects = Effects { qualified, ..Effects::default() };
        effects.follow(world, &[]);
        effects.gather(world, &carriers);
        let flags = flags(world, &effects);
        if !flags.is_empty() {
            effects.follow(world, &flags);
            effects.gather(world, &carriers);
        }
        Some(effects)
    }

    fn follow(&mut self, world: &World, flags: &[Node]) {
        self.leading = leading_classes(world, self.qualified.iter().chain(flags.iter().copied()).collect());
        let holds_pointer = |&class: &Node| world.classes.pointee(class).is_some_and(|it| self.leading.contains(it));
        self.followed.extend(world.classes.all().filter(holds_pointer).chain(flags.iter().copied()));
    }

    pub fn includes(&self, instance: InstanceId, class: Node) -> bool {
        self.of[instance].binary_search(&class).is_ok()
    }

    fn gather(&mut self, world: &World, carriers: &EntitySet<Node>) {
        let callees = |instance: &Instance| instance.callees.iter().map(|(_, callee)| callee.index()).collect();
        let callees: Vec<Vec<usize>> = world.instances.values().map(callees).collect();
        let statics = world.classes.reachable(world.static_nodes(), |class| self.leading.contains(class));
        for component in graph::components(&callees) {
            let members = || component.iter().map(|&index| InstanceId::new(index));
            let (mut used, mut is_active) = (Vec::new(), false);
            for id in members() {
                is_active |= self.gather_own(world, id, carriers, &mut used);
                for &(_, callee) in &world.instances[id].callees {
                    is_active |= self.active.contains(callee);
                    used.extend(&self.of[callee]);
                }
            }
            used.order();
            used.dedup();
            for id in members() {
                if is_active || !used.is_empty() {
                    self.active.insert(id);
                    let seen = world
                        .classes
                        .reachable(world.ports(id), |class| self.leading.contains(class) && !statics.contains(&class));
                    self.of[id] =
                        used.iter().copied().filter(|class| statics.contains(class) || seen.contains(class)).collect();
                }
                if !self.can_return(world, id) {
                    self.ending.insert(id);
                }
            }
        }
    }

    /// Adds the classes that its own steps use. Yields whether it handles values that matter in other ways.
    fn gather_own(&self, world: &World, id: InstanceId, carriers: &EntitySet<Node>, used: &mut Vec<Node>) -> bool {
        let (function, instance) = (world.function(id), &world.instances[id]);
        used.extend(function.blocks.values().flat_map(|block| self.used_in(world, id, block)));
        // Like `assert`, it shows something of its argument by returning.
        let tests_parameter = |block: &Block| block.exit.compared().any(|var| function.parameters.contains(&var));
        let ends = |block: &Block| matches!(&block.exit, Exit::Jump(targets) if targets.is_empty());
        (instance.callees.iter().any(|&(_, callee)| self.ending.contains(callee)) || function.blocks.values().any(ends))
            && function.blocks.values().any(tests_parameter)
            || self.leading.contains(world.class(id, function.result))
            || function.variables.keys().any(|var| carriers.contains(instance.node(var)))
    }

    /// The qualified and followed classes that a block reads, writes or tests for null.
    pub fn used_in(&self, world: &World, id: InstanceId, block: &Block) -> impl Iterator<Item = Node> {
        let tested =
            block.exit.compared().map(move |var| world.class(id, var)).filter(|&class| self.qualified.contains(class));
        block.steps.iter().flat_map(move |(op, _)| self.used_by(world, id, op)).chain(tested)
    }

    fn used_by(&self, world: &World, id: InstanceId, op: &Op) -> SmallVec<[Node; 2]> {
        let matters = |class: &Node| self.qualified.contains(*class) || self.followed.contains(*class);
        match *op {
            Op::Load { pointer, .. } | Op::Store { pointer, .. } | Op::Qualify { at: Position::Read(pointer), .. } => {
                Some(world.class(id, pointer)).into_iter().filter(matters).collect()
            }
            Op::Allocate { to: whole, .. }
            | Op::CopyFields { to: whole, .. }
            | Op::Fill { pointer: whole, .. }
            | Op::Touch { pointer: whole, writes: true }
            | Op::Release { pointer: whole }
                if self.leading.contains(world.class(id, whole)) =>
            {
                world.classes.parts(world.class(id, whole)).into_iter().map(|part| part.1).filter(matters).collect()
            }
            _ => SmallVec::new(),
        }
    }

    fn can_return(&self, world: &World, id: InstanceId) -> bool {
        let (function, instance) = (world.function(id), &world.instances[id]);
        let (mut work, mut seen) = (vec![function.layout[0]], EntitySet::new());
        while let Some(block) = work.pop() {
            let exit = &function.blocks[block].exit;
            let mut callees = instance.callees_at(block).peekable();
            let is_stuck = callees.peek().is_some() && callees.all(|callee| self.ending.contains(callee));
            match exit {
                Exit::Return => return true,
                _ if is_stuck => {}
                _ => work.extend(exit.successors().into_iter().filter(|&next| seen.insert(next))),
            }
        }
        false
    }
}

fn leading_classes(world: &World, mut work: Vec<Node>) -> EntitySet<Node> {
    let classes = &world.classes;
    let mut links =
        Vec::from_iter(classes.all().flat_map(|class| classes.successors(class).map(move |next| (next, class))));
    links.order();
    let mut leading = EntitySet::new();
    while let Some(class) = work.pop() {
        if leading.insert(class) {
            let before = links[links.partition_point(|link| link.0 < class)..].iter();
            work.extend(before.take_while(|link| link.0 == class).map(|link| link.1));
        }
    }
    leading
}
