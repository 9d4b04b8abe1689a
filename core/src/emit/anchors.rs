//! Keeps what was moved out of a loop from sinking back into it, and a long sum from sinking to its end.
//!
//! Cranelift computes a pure value where it is first needed, and often fails to lift it out of a loop that
//! has branches. So such values are needed early: the block that makes them writes their sum to a global
//! that nothing reads.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::ssa::builder::Builder;
use crate::ssa::flow::{Flow, Loops};
use crate::ssa::*;

/// The most operands that may wait for an expression. The engine's time grows with them times the function's size.
const MOST_WAITING: u32 = 200;

/// For a sum over a long function, such as a count of the tests that pass.
pub fn anchor_long_expressions(function: &mut Function, sink: GlobalId) {
    if function.values.len() < 10 * MOST_WAITING as usize {
        return;
    }
    let (uses, mut waiting) = (function.use_counts(), function.value_map::<u32>());
    Builder::rewrite(function, |builder, value| {
        builder.append(value);
        let Instruction { op, arguments, ty, .. } = &builder.function[value];
        let brought = |&operand: &Value| match builder.function.as_constant(operand) {
            Some(_) => 0,
            None => {
                if uses[operand] == 1 {
                    waiting[operand].max(1)
                } else {
                    1
                }
            }
        };
        let count = if op.is_pure() && *ty != Ty::V128 { arguments.iter().map(brought).sum() } else { 0 };
        if count <= MOST_WAITING {
            waiting[value] = count;
        } else {
            let word = as_word(builder, value);
            builder.set_global(sink, word);
        }
    });
}

pub fn add_anchors(function: &mut Function, sink: GlobalId) {
    if !function.has_loops() {
        return;
    }
    let loops = Loops::new(&Flow::new(function));
    let (mut home, mut branches) = (SecondaryMap::<Value, BlockId>::new(), SecondaryMap::<BlockId, bool>::new());
    for (id, block) in function.blocks.iter() {
        block.body.iter().for_each(|&value| home[value] = id);
        if let Some(header) = loops.innermost[id] {
            branches[header] |= id != header || block.body.iter().any(|&value| function[value].op.is_check());
        }
    }
    let (mut anchored, mut seen) = (SecondaryMap::<BlockId, Vec<Value>>::new(), EntitySet::new());
    for (id, block) in function.blocks.iter() {
        let Some(header) = loops.innermost[id].filter(|&header| branches[header] && !block.is_cold) else { continue };
        // A guard's other operands are needed only to report a fault.
        let operands = |&value: &Value| {
            function[value].arguments.iter().take(if function[value].op.is_check() { 1 } else { usize::MAX })
        };
        let mut work: Vec<Value> = block.body.iter().flat_map(operands).copied().chain(block.exit.operands()).collect();
        // The blocks are in reverse postorder, so what a loop uses from outside is in an earlier one.
        work.retain(|&value| home[value] < header);
        while let Some(value) = work.pop() {
            let instruction = &function[value];
            if !instruction.op.is_pure() || instruction.arguments.is_empty() || instruction.ty == Ty::V128 {
                continue;
            }
            if is_redone(function, instruction) {
                work.extend(&instruction.arguments);
            } else if seen.insert(value) {
                anchored[home[value]].push(value);
            }
        }
    }
    Builder::edit(function, |builder| {
        for (block, values) in anchored.iter().filter(|(_, values)| !values.is_empty()) {
            builder.current = block;
            let words: Vec<Value> = values.iter().map(|&value| as_word(builder, value)).collect();
            let sum = words.into_iter().reduce(|sum, word| builder.binary(Binary::Xor, sum, word));
            sum.into_iter().for_each(|sum| builder.set_global(sink, sum));
        }
    });
}

/// Whether the engine repeats the instruction at each use anyway, since that is as cheap as keeping it.
fn is_redone(function: &Function, instruction: &Instruction) -> bool {
    let has_constant = || instruction.arguments.iter().any(|&operand| function.as_constant(operand).is_some());
    match instruction.op {
        Op::Cast | Op::Field(_) => true,
        Op::Binary(op) if op.is_comparison() => true,
        Op::Offset | Op::Binary(Binary::Add | Binary::Sub | Binary::And | Binary::Or | Binary::Xor) => {
            !instruction.ty.is_float() && has_constant()
        }
        _ => false,
    }
}

fn as_word(builder: &mut Builder, value: Value) -> Value {
    let value = match builder.ty(value) {
        Ty::F32 => builder.unary(Unary::Bits, Ty::I32, value),
        Ty::F64 => builder.unary(Unary::Bits, Ty::I64, value),
        _ => builder.raw(value),
    };
    if builder.ty(value) == Ty::I64 { builder.unary(Unary::ConvertU, Ty::I32, value) } else { value }
}
