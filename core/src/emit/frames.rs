//! Gives stack frames to the functions that still use slots, and a stack to the module.
//!
//! Unless a function with a frame is recursive, the sum of all frames bounds the stack. It then
//! takes no more room than that, and no function tests it.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::graph;
use crate::lower::Lowered;
use crate::runtime::layout::STACK_BYTES;
use crate::ssa::builder::Builder;
use crate::ssa::*;

struct Frame {
    offsets: SecondaryMap<SlotId, Option<u32>>,
    bytes: u32,
}

impl Frame {
    fn of(function: &Function) -> Frame {
        let mut frame = Frame { offsets: SecondaryMap::new(), bytes: 0 };
        for instruction in function.instructions() {
            if let Op::Slot(slot) = instruction.op
                && frame.offsets[slot].is_none()
            {
                frame.offsets[slot] = Some(frame.bytes);
                // Any frame beyond the stack's size faults on entry, so one such size does for all.
                frame.bytes =
                    frame.bytes.saturating_add(function.slots[slot]).min(STACK_BYTES + 1).next_multiple_of(SLOT_ALIGN);
            }
        }
        frame
    }
}

pub fn add_frames(Lowered { module, memory, runtime }: &mut Lowered, live: &[FuncId], calls: &[Vec<usize>]) {
    let frames = live.iter().map(|&id| (id, Frame::of(&module.functions[id]))).filter(|(_, frame)| frame.bytes > 0);
    let frames: Vec<(FuncId, Frame)> = frames.collect();
    let mut recursive = vec![false; calls.len()];
    let cycles = graph::components(calls).into_iter().filter(|component| graph::is_cycle(component, calls));
    cycles.flatten().for_each(|function| recursive[function] = true);

    let total: u64 = frames.iter().map(|(_, frame)| u64::from(frame.bytes)).sum();
    let bounded = total <= STACK_BYTES.into() && frames.iter().all(|(id, _)| !recursive[id.index()]);
    let bytes = if bounded { total as u32 } else { STACK_BYTES };
    let bottom = memory.add_stack(bytes);
    module.globals[runtime.stack_pointer].bits = (bottom + bytes).into();
    for (id, frame) in frames {
        add_frame(&mut module.functions[id], &frame, runtime.stack_pointer, (!bounded).then_some(bottom));
    }
}

fn add_frame(function: &mut Function, frame: &Frame, stack_pointer: GlobalId, bottom: Option<u32>) {
    let mut builder = Builder::new(std::mem::take(function));
    let rest = std::mem::take(&mut builder.function.blocks[ENTRY].body);
    let top = builder.global(stack_pointer);
    if let Some(bottom) = bottom {
        let least = builder.word(bottom + frame.bytes);
        let fits = builder.binary(Binary::LeU, least, top);
        builder.add_at(Some(builder.function.overflow), Op::Guard, Ty::Void, &[fits]);
    }
    let base = builder.with(Binary::Sub, top, frame.bytes);
    builder.set_global(stack_pointer, base);
    builder.function.blocks[ENTRY].body.extend(rest);

    for block in builder.function.blocks.keys() {
        builder.current = block;
        if builder.function.blocks[block].exit.kind == ExitKind::Return {
            let top = builder.with(Binary::Add, base, frame.bytes);
            builder.set_global(stack_pointer, top);
        }
    }
    *function = builder.function;
    for instruction in function.values.values_mut() {
        if let Op::Slot(slot) = instruction.op {
            *instruction = Instruction::new(Op::Field(frame.offsets[slot].unwrap_or(0)), Ty::I32, &[base]);
        }
    }
}
