//! Replaces an address that a loop multiplies out in each round by a pointer that it steps.

use super::induction::{Induction, Linear};
use super::loops::Loop;
use super::sums::Sum;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// Each pointer takes a register.
const MOST_POINTERS: usize = 4;

pub fn reduce_strength(builder: &mut Builder, of: &Loop) -> bool {
    let function = &builder.function;
    // A test that stays needs the index anyway.
    let is_tested = of.instructions(function).any(|value| matches!(function[value].op, Op::Member(_)));
    let (Some(latch), false) = (of.latch, is_tested) else { return false };
    let accesses =
        of.spine.iter().flat_map(|&block| function.blocks[block].body.iter().map(move |&value| (block, value)));
    let accesses: Vec<_> =
        accesses.filter(|&(_, value)| matches!(function[value].op, Op::Load(..) | Op::Store(..))).collect();
    let mut induction = Induction::new(builder, of);
    let mut pointers: Vec<(Sum, Value)> = Vec::new();
    for (block, access) in accesses {
        let function = &induction.code.function;
        let (address, ty) = (function[access].arguments[0], induction.code.ty(function[access].arguments[0]));
        let sum = Sum::of(function, address, &|_, _| true);
        // Machines scale by up to 8 for free.
        let is_costly = |&(value, factor): &(Value, u32)| {
            !induction.is_fixed(value)
                && (![1, 2, 4, 8].contains(&factor) || function[value].op == Op::Binary(Binary::Mul))
        };
        if ty == Ty::I32 || !sum.terms.iter().any(is_costly) {
            continue;
        }
        // The statics of two pools are a known distance apart too, but a pointer keeps its region.
        let mut alike = pointers.iter().filter(|(_, pointer)| function[*pointer].ty == ty);
        let near = alike.find_map(|(known, pointer)| Some((*pointer, known.distance_to(function, &sum)?)));
        let (pointer, distance) = match (near, induction.linear(address)) {
            (Some(near), _) => near,
            (None, Some(linear)) if pointers.len() < MOST_POINTERS => {
                pointers.push((sum, add_pointer(induction.code, of, latch, linear, ty)));
                (pointers[pointers.len() - 1].1, 0)
            }
            _ => continue,
        };
        let function = &mut induction.code.function;
        let distance = function.constant(Ty::I32, distance.into());
        let address = function.values.push(Instruction::new(Op::Offset, ty, &[pointer, distance]));
        function.blocks[block].body.insert(0, address);
        function.values[access].arguments[0] = address;
    }
    !pointers.is_empty()
}

fn add_pointer(builder: &mut Builder, of: &Loop, latch: BlockId, Linear { start, step }: Linear, ty: Ty) -> Value {
    let first = builder.cast(start, ty);
    builder.current = latch;
    let next = builder.offset(first, step);
    builder.current = of.preheader;
    let pointer = of.add_parameter(&mut builder.function, first, next);
    builder.function.values[next].arguments[0] = pointer;
    pointer
}
