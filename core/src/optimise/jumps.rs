//! Gives an edge its own copy of the block that it leads to, where that saves a jump. It threads an edge
//! past a branch whose way it decides, and moves a loop's first test to the end of each round.

use super::copies::{copy_blocks, share_results};
use super::loops::find_loops;
use crate::order::Order;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// The largest blocks that are copied.
const THREADED: usize = 6;
const ROTATED: usize = 20;

/// A block, and the index of one of its edges.
type EdgeAt = (BlockId, usize);

pub fn thread_jumps(function: &mut Function) -> bool {
    let edges = function.blocks.iter().flat_map(|(id, block)| block.exit.edges.iter().map(move |edge| (id, edge)));
    // Blocks are in reverse postorder. A copy of a loop's header would be a second way into the loop.
    let headers: Vec<BlockId> = edges.filter(|&(id, edge)| edge.target <= id).map(|(_, edge)| edge.target).collect();
    let mut chosen = Vec::new();
    for (id, block) in function.blocks.iter() {
        for (index, edge) in block.exit.edges.iter().enumerate() {
            if decides(function, &block.exit, edge) && !headers.contains(&edge.target) {
                chosen.push((id, index));
            }
        }
    }
    copy_targets(function, &chosen)
}

fn decides(function: &Function, exit: &Exit, edge: &Edge) -> bool {
    let target = &function.blocks[edge.target];
    let (ExitKind::Branch | ExitKind::Switch, Some(condition)) = (target.exit.kind, target.exit.value) else {
        return false;
    };
    let (tested, needs_constant) = match (&function[condition].op, &function[condition].arguments[..]) {
        (Op::Binary(op), &[left, right]) if op.is_comparison() && function.as_constant(right).is_some() => (left, true),
        _ => (condition, target.exit.kind == ExitKind::Switch),
    };
    let Some(index) = target.parameters.iter().position(|&own| own == function.uncast(tested)) else { return false };
    let passed = function.uncast(edge.arguments[index]);
    let is_known = match function[passed].op {
        Op::Const(_) => true,
        Op::Field(_) | Op::Slot(_) => !needs_constant,
        _ => !needs_constant && exit.kind == ExitKind::Branch && exit.value == Some(passed),
    };
    is_known && function.block_size(edge.target) + target.exit.edges.len() / 4 <= THREADED
}

pub fn rotate_loops(function: &mut Function) -> bool {
    let loops = find_loops(function);
    let chosen = loops.iter().filter(|each| {
        each.exit_test(function, each.header()).is_some()
            && each.latch.is_none_or(|latch| each.exit_test(function, latch).is_none())
            && function.block_size(each.header()) <= ROTATED
    });
    copy_targets(function, &chosen.map(|each| (each.preheader, 0)).collect::<Vec<_>>())
}

fn copy_targets(function: &mut Function, edges: &[EdgeAt]) -> bool {
    if edges.is_empty() {
        return false;
    }
    let mut targets: Vec<BlockId> =
        edges.iter().map(|&(block, index)| function.blocks[block].exit.edges[index].target).collect();
    targets.order();
    targets.dedup();
    Builder::edit(function, |builder| {
        share_results(builder, targets.chunks(1));
        for &(block, index) in edges {
            let target = builder.function.blocks[block].exit.edges[index].target;
            builder.function.blocks[block].exit.edges[index].target = copy_blocks(builder, &[target], |_| true)[0];
        }
    });
    tidy::remove_unreachable(function);
    construct::construct(function);
    true
}
