//! The last branches on the way to a state. They explain an error whose cause is a step that was skipped.

use cranelift_entity::EntitySet;

use super::effects::Effects;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::InstanceId;
use crate::qualifiers::lattice::QualifierId;
use crate::qualifiers::program::{Action, BlockId, Exit, Function, Op};
use crate::qualifiers::report::{Note, Report};

const MAX_TURNS: usize = 24;
/// How many instances one search looks at.
const MAX_SEARCHED: usize = 2000;

#[derive(Clone, Copy)]
enum Turn {
    Branch(InstanceId, BlockId, bool),
    /// An object of this class got a new state.
    Change(Node),
}

#[derive(Clone, Default)]
pub struct Turns {
    last: Vec<Turn>,
    /// How many there have been since the function was entered.
    own: usize,
}

/// They are no part of what a state says.
impl PartialEq for Turns {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Turns {
    fn push(&mut self, turn: Turn) {
        if self.last.len() == MAX_TURNS {
            self.last.remove(0);
        }
        self.last.push(turn);
        self.own += 1;
    }

    pub fn branch(&mut self, instance: InstanceId, block: BlockId, outcome: bool) {
        self.push(Turn::Branch(instance, block, outcome));
    }

    pub fn change(&mut self, class: Node) {
        self.push(Turn::Change(class));
    }

    pub fn enter(&mut self) {
        self.own = 0;
    }

    /// Adds those of a callee that has returned.
    pub fn resume(&mut self, exit: &Turns) {
        exit.last[exit.last.len().saturating_sub(exit.own)..].iter().for_each(|&turn| self.push(turn));
    }

    /// The last branch since the class changed that went around a call which would have made it fit `bound`.
    pub fn decisive(
        &self,
        class: Node,
        bound: QualifierId,
        effects: &Effects,
        report: &Report,
    ) -> Option<(InstanceId, Note)> {
        let world = report.world;
        let mut since = self.last.iter().rev().take_while(|turn| !matches!(turn, Turn::Change(it) if *it == class));
        since.find_map(|&turn| {
            let Turn::Branch(id, block, outcome) = turn else { return None };
            let function = world.function(id);
            let Exit::Branch { yes, no, span, .. } = function.blocks[block].exit else { return None };
            let [taken, other] = if outcome { [yes, no] } else { [no, yes] }.map(|side| reach(function, side, block));
            let skipped = other.iter().filter(|&block| !taken.contains(block));
            let mut callees = skipped.flat_map(|block| world.instances[id].callees_at(block));
            let name = &world.function(callees.find(|&callee| gives(callee, class, bound, effects, report))?).name;
            Some((id, (span, format!("after this test, the path skips a call to `{name}`"))))
        })
    }
}

/// The blocks that can follow `start` before `branch` runs again.
fn reach(function: &Function, start: BlockId, branch: BlockId) -> EntitySet<BlockId> {
    let (mut work, mut seen) = (vec![start], EntitySet::new());
    while let Some(block) = work.pop() {
        if block != branch && seen.insert(block) {
            work.extend(function.blocks[block].exit.successors());
        }
    }
    seen
}

/// Whether a callee that can touch the class gives a state that fits `bound`.
fn gives(callee: InstanceId, class: Node, bound: QualifierId, effects: &Effects, report: &Report) -> bool {
    let (world, lattice, mut work) = (report.world, report.lattice, vec![callee]);
    let fits = |op: &Op| {
        matches!(*op, Op::Qualify { action: Action::Give, qualifier, .. }
            if lattice.are_related(qualifier, bound) && !lattice.exceeds(qualifier, bound))
    };
    for _ in 0..MAX_SEARCHED {
        let Some(id) = work.pop() else { break };
        if effects.includes(id, class) {
            if world.function(id).steps().any(|(op, _)| fits(op)) {
                return true;
            }
            work.extend(world.instances[id].callees.iter().map(|&(_, callee)| callee));
        }
    }
    false
}
