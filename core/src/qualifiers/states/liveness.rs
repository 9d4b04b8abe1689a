//! Which variables are still needed at each block, so that states can drop the others.

use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};

use crate::graph;
use crate::qualifiers::program::{Block, BlockId, Callee, Exit, Function, Op, Test, Var};

pub struct Liveness {
    /// Sorted.
    live: SecondaryMap<BlockId, Vec<Var>>,
    /// The numbers that go into an array's index.
    pub indices: EntitySet<Var>,
    /// Where each block is in the function's `layout`.
    pub rank: SecondaryMap<BlockId, u32>,
    /// The blocks that need no states of their own: they make no call, and do not both merge paths and act.
    pub passing: EntitySet<BlockId>,
    /// It never rises along a path, and falls outside loops. It is at least 1.
    pub distance: SecondaryMap<BlockId, u32>,
}

impl Liveness {
    pub fn new(function: &Function) -> Self {
        let mut predecessors = SecondaryMap::<BlockId, Vec<BlockId>>::new();
        // For each variable: the blocks that assign it, and those that use it before that.
        let mut sites = SecondaryMap::<Var, (Vec<BlockId>, Vec<BlockId>)>::new();
        for (id, block) in function.blocks.iter() {
            block.exit.successors().into_iter().for_each(|next| predecessors[next].push(id));
            let mut note = |assigned: Option<Var>, used: &mut dyn Iterator<Item = Var>| {
                for var in used {
                    let (assigning, using) = &mut sites[var];
                    using.extend((assigning.last() != Some(&id)).then_some(id));
                }
                assigned.into_iter().for_each(|var| sites[var].0.push(id));
            };
            for (assigned, used) in block.steps.iter().map(|(op, _)| op.variables()) {
                note(assigned, &mut used.into_iter().flatten());
            }
            match &block.exit {
                Exit::Return => note(None, &mut [function.result].into_iter()),
                Exit::Jump(_) => {}
                &Exit::Branch { test: Test::Compare(_, left, right), .. } => note(None, &mut [left, right].into_iter()),
                &Exit::Branch { test: Test::IsKnown(var), .. } => note(None, &mut [var].into_iter()),
                Exit::Call(call) => {
                    let pointer = if let Callee::Through(pointer) = call.callee { Some(pointer) } else { None };
                    note(Some(call.result), &mut call.arguments.iter().map(|argument| argument.0).chain(pointer));
                }
            }
        }
        let mut live = SecondaryMap::<BlockId, Vec<Var>>::new();
        for (var, (assigning, work)) in sites.iter_mut() {
            while let Some(block) = work.pop() {
                if live[block].last() != Some(&var) {
                    live[block].push(var);
                    work.extend(predecessors[block].iter().filter(|before| assigning.binary_search(before).is_err()));
                }
            }
        }
        let mut rank = SecondaryMap::new();
        function.layout.iter().zip(0..).for_each(|(&block, position)| rank[block] = position);
        let mut distance = SecondaryMap::new();
        for (component, index) in graph::components(&function.successors()).into_iter().zip(1..) {
            component.into_iter().for_each(|block| distance[BlockId::new(block)] = index);
        }
        let mut passing = EntitySet::new();
        passing.extend(function.blocks.keys().filter(|&id| match &function.blocks[id] {
            Block { exit: Exit::Call(_), .. } => false,
            Block { exit: Exit::Jump(targets), steps } if steps.is_empty() && targets.len() == 1 => true,
            _ => predecessors[id].len() == 1,
        }));
        Liveness { live, indices: indices(function), rank, passing, distance }
    }

    pub fn is_live(&self, block: BlockId, var: Var) -> bool {
        self.live[block].binary_search(&var).is_ok()
    }
}

fn indices(function: &Function) -> EntitySet<Var> {
    let mut indices = EntitySet::new();
    for (op, _) in function.layout.iter().flat_map(|&block| &function.blocks[block].steps).rev() {
        match *op {
            Op::Advance { index, .. } => _ = indices.insert(index),
            Op::Combine { to, from, .. } if indices.contains(to) => indices.extend(from),
            _ => {}
        }
    }
    indices
}
