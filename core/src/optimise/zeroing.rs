//! Puts off the zeroing of a large piece of the frame until a path needs it, so that a buffer for an error
//! message costs nothing while there is no error.
//!
//! The piece can be reached only through its address, or through a test against its pool's handle. Both are made
//! from the slot. So it is enough to zero it before anything but arithmetic uses a value that is made from that.

use crate::ssa::flow::{Dominators, Flow, Loops};
use crate::ssa::*;

const LEAST_BYTES: u64 = 128;
/// Each costs a search of the function.
const MOST_FILLS: usize = 8;

/// The function must be tidy, so that an operand is met before its uses.
pub fn delay_zeroing(function: &mut Function) {
    let slot_of = |value: Value| {
        let (Op::Fill, &[target, _, bytes]) = (&function[value].op, &function[value].arguments[..]) else {
            return None;
        };
        let is_whole = |slot| function.as_constant(bytes) == Some(function.slots[slot].into());
        let Op::Slot(slot) = function[function.uncast(target)].op else { return None };
        (is_whole(slot) && function.as_constant(bytes) >= Some(LEAST_BYTES)).then_some((value, slot))
    };
    let fills = Vec::from_iter(function.blocks[ENTRY].body.iter().filter_map(|&value| slot_of(value)).take(MOST_FILLS));
    if fills.is_empty() {
        return;
    }
    let flow = Flow::new(function);
    let (dominators, loops) = (Dominators::new(&flow), Loops::new(&flow));
    for (fill, slot) in fills {
        let users = users(function, slot, fill);
        let Some(&first) = users.first() else { continue };
        let mut block = first;
        while block != ENTRY
            && (loops.innermost[block].is_some() || !users.iter().all(|&user| dominators.dominates(block, user)))
        {
            block = dominators.parent[block];
        }
        if block != ENTRY {
            function.blocks[ENTRY].body.retain(|&value| value != fill);
            function.blocks[block].body.insert(0, fill);
        }
    }
}

fn users(function: &Function, slot: SlotId, fill: Value) -> Vec<BlockId> {
    let (mut is_derived, mut users) = (function.value_map::<bool>(), Vec::new());
    for (id, block) in function.blocks.iter() {
        let mut is_user = false;
        for &value in block.body.iter().filter(|&&value| value != fill) {
            let Instruction { op, arguments, .. } = &function[value];
            is_derived[value] = *op == Op::Slot(slot) || arguments.iter().any(|&operand| is_derived[operand]);
            is_user |= is_derived[value] && (op.has_effect() || op.only_reads());
        }
        if is_user || block.exit.operands().any(|operand| is_derived[operand]) {
            users.push(id);
        }
    }
    users
}
