//! Replaces a branch over a little arithmetic by doing both sides and selecting, which cannot be mispredicted.

use cranelift_entity::SecondaryMap;

use crate::ssa::builder::Builder;
use crate::ssa::*;

/// The most instructions that run in vain or select, for one branch.
const BUDGET: usize = 8;
const SELECT: usize = 2;

/// How deeply nested the branches may be.
const LEVELS: usize = 3;

pub fn make_selects(function: &mut Function) -> bool {
    let step = |function: &mut Function| convert_innermost(function).then(|| tidy::tidy(function)).is_some();
    (0..LEVELS).take_while(|_| step(function)).count() > 0
}

fn convert_innermost(function: &mut Function) -> bool {
    let mut entries = function.block_map::<u32>();
    function.blocks.values().flat_map(|block| &block.exit.edges).for_each(|edge| entries[edge.target] += 1);
    let mut changed = false;
    Builder::edit(function, |builder| {
        for block in builder.function.blocks.keys().rev() {
            changed |= convert(builder, block, &mut entries).is_some();
        }
    });
    changed
}

fn convert(builder: &mut Builder, head: BlockId, entries: &mut SecondaryMap<BlockId, u32>) -> Option<()> {
    let function = &builder.function;
    let Exit { kind: ExitKind::Branch, value: Some(condition), edges } = &function.blocks[head].exit else {
        return None;
    };
    // Each side is the instructions of a block that only this branch leads to, if any, and the edge after.
    let [(yes_body, yes), (no_body, no)] = [&edges[0], &edges[1]].map(|edge| match &function.blocks[edge.target] {
        Block { parameters, body, exit: Exit { kind: ExitKind::Jump, edges, .. }, is_cold: false }
            if entries[edge.target] == 1 && parameters.is_empty() =>
        {
            (&body[..], &edges[0])
        }
        _ => (&[][..], edge),
    });
    if yes.target != no.target || yes_body.len() + no_body.len() > 2 * BUDGET {
        return None;
    }
    let moved = [yes_body, no_body].concat();
    let pairs: Vec<(Value, Value)> = yes.arguments.iter().copied().zip(no.arguments.iter().copied()).collect();
    let differing = pairs.iter().filter(|(a, b)| a != b);
    let cost =
        moved.iter().filter(|&&value| function[value].op != Op::Cast).count() + SELECT * differing.clone().count();
    // Engines branch to select a float.
    if cost > BUDGET
        || (!moved.is_empty() && differing.into_iter().any(|&(a, _)| function[a].ty.is_float()))
        || !moved.iter().all(|&value| may_run_anyway(function, head, value))
    {
        return None;
    }
    let (condition, target) = (*condition, yes.target);
    builder.current = head;
    for edge in std::mem::take(&mut builder.function.blocks[head].exit.edges) {
        if edge.target != target {
            builder.function.blocks[edge.target] = Block::default();
        }
    }
    moved.into_iter().for_each(|value| builder.append(value));
    let arguments = pairs.into_iter().map(|(a, b)| if a == b { a } else { builder.select(condition, a, b) }).collect();
    builder.jump(Edge { target, arguments });
    entries[target] -= 1;
    Some(())
}

/// A load of a field is harmless if the head has used another field through the same pointer, since a
/// typed pool hands out whole elements.
fn may_run_anyway(function: &Function, head: BlockId, value: Value) -> bool {
    let position = |instruction: &Instruction| match instruction.op {
        Op::Load(_, offset) | Op::Store(_, offset) => {
            Some((instruction.arguments[0], instruction.lane.offset?.checked_sub(offset)?))
        }
        _ => None,
    };
    match function[value].op {
        Op::Binary(op) => !op.divides(),
        Op::Unary(op) => op != Unary::Sqrt,
        Op::Load(..) => position(&function[value]).is_some_and(|own| {
            function.blocks[head].body.iter().rev().take(16).any(|&other| position(&function[other]) == Some(own))
        }),
        Op::Select | Op::Cast | Op::Offset | Op::Field(_) | Op::Slot(_) => true,
        _ => false,
    }
}
