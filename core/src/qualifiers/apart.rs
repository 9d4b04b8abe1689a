//! Shows that two arguments point to different objects, by following both back through the caller's variables.
//!
//! Two buffers that a loop swaps are of one class, and each variable has both origins. Only the order of the
//! assignments keeps them apart.

use rustc_hash::FxHashSet;

use super::instances::{InstanceId, World};
use super::program::{BlockId, Exit, Op, StaticId, Var};

/// For a caller with more blocks, or a search through more, the answer is no.
const MAX_BLOCKS: usize = 500;
/// How many wrappers of `malloc` are seen through.
const MAX_WRAPPERS: u32 = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    Variable(Var),
    Static(StaticId),
    /// An object that no earlier pointer points to, or null.
    New,
    Unknown,
}

/// Where the value that a step assigns comes from.
fn source_of(op: &Op) -> Source {
    match *op {
        Op::Copy { from, .. } | Op::Advance { base: from, .. } | Op::Field { base: from, .. } => Source::Variable(from),
        Op::Static { object, .. } => Source::Static(object),
        Op::Allocate { .. } | Op::Constant { value: 0, .. } => Source::New,
        _ => Source::Unknown,
    }
}

/// `None` if it depends on what came before.
fn verdict(pair: [Source; 2]) -> Option<bool> {
    match pair {
        _ if pair.contains(&Source::New) => Some(true),
        [left, right] if left == right || pair.contains(&Source::Unknown) => Some(false),
        [Source::Static(_), Source::Static(_)] => Some(true),
        _ => None,
    }
}

/// Whether two parameters, given by their positions, never point into one object when the instance begins.
pub fn are_apart(world: &World, callee: InstanceId, parameters: [usize; 2]) -> bool {
    let Some((id, block)) = world.instances[callee].caller.filter(|_| !world.instances[callee].is_shared) else {
        return false;
    };
    let (function, arguments) = (world.function(id), &world.call((id, block)).arguments);
    let pair = parameters.map(|index| arguments.get(index).map_or(Source::Unknown, |it| Source::Variable(it.0)));
    if function.blocks.len() > MAX_BLOCKS {
        return false;
    }
    let (mut work, mut seen) = (vec![(block, pair)], FxHashSet::default());
    while let Some((block, mut pair)) = work.pop() {
        for (op, _) in function.blocks[block].steps.iter().rev() {
            if let (Some(assigned), None) = (op.variables().0, verdict(pair)) {
                pair = pair.map(|it| if it == Source::Variable(assigned) { source_of(op) } else { it });
            }
        }
        match verdict(pair) {
            Some(true) => continue,
            None if block != function.layout[0] && seen.len() < MAX_BLOCKS => {}
            _ => return false,
        }
        for (before, earlier) in function.blocks.iter().filter(|(_, it)| it.exit.successors().contains(&block)) {
            let pair = pair.map(|source| match &earlier.exit {
                Exit::Call(call) if source == Source::Variable(call.result) => {
                    if allocates(world, (id, before), MAX_WRAPPERS) { Source::New } else { Source::Unknown }
                }
                _ => source,
            });
            work.extend(seen.insert((before, pair)).then_some((before, pair)));
        }
    }
    true
}

/// Whether a call yields only new objects.
fn allocates(world: &World, (caller, block): (InstanceId, BlockId), wrappers: u32) -> bool {
    let is_allocator = |id: InstanceId| {
        let function = world.function(id);
        let (mut work, mut seen) = (vec![function.result], FxHashSet::default());
        while let Some(var) = work.pop() {
            for (op, _) in function.steps().filter(|(op, _)| op.variables().0 == Some(var)) {
                match source_of(op) {
                    Source::Variable(from) => work.extend(seen.insert(from).then_some(from)),
                    Source::New => {}
                    _ => return false,
                }
            }
            let mut calls = function.calls().filter(|(_, call)| call.result == var);
            if function.parameters.contains(&var)
                || function.rest == Some(var)
                || calls.any(|(block, _)| wrappers == 0 || !allocates(world, (id, block), wrappers - 1))
            {
                return false;
            }
        }
        true
    };
    let mut callees = world.instances[caller].callees_at(block).peekable();
    callees.peek().is_some() && callees.all(is_allocator)
}
