//! Passes what one round of a loop stores to the next round, if that loads it again, as `a[i] = f(a[i - 1])` does.

use super::effects::{Effects, Writes, place};
use super::induction::Induction;
use super::loads::as_loaded;
use super::loops::Loop;
use super::sums::Sum;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// A loop of one block, without checks or calls, certainly makes its first load, so that can come before it.
pub fn forward_stores(module: &Module, effects: &Effects, builder: &mut Builder, of: &Loop) -> bool {
    let (function, mut others) = (&builder.function, Writes::default());
    let body = function.blocks[of.header()].body.clone();
    let stores: Vec<Value> =
        body.iter().copied().filter(|&value| matches!(function[value].op, Op::Store(..))).collect();
    if stores.is_empty()
        || of.blocks.len() > 1
        || body.iter().any(|&value| function[value].op.is_check() || function[value].op.is_call())
    {
        return false;
    }
    body.iter()
        .filter(|value| !stores.contains(value))
        .for_each(|&value| effects.add(module, &mut others, function, value));
    let (mut induction, mut changed) = (Induction::new(builder, of), false);
    for load in body {
        let function = &induction.code.function;
        let (Op::Load(number, _), Some(read)) = (function[load].op.clone(), place(function, load)) else { continue };
        let mut writers =
            stores.iter().filter(|&&store| place(function, store).is_none_or(|written| written.may_be(module, read)));
        let (Some(&store), None, false) = (writers.next(), writers.next(), others.may_touch(module, read)) else {
            continue;
        };
        let sums = Sum::of_access(function, load).zip(Sum::of_access(function, store));
        let distance = sums.and_then(|(read, written)| read.distance_to(function, &written));
        if !matches!(function[store].op, Op::Store(stored, _) if stored == number) || distance.is_none() {
            continue;
        }
        let Some(address) = induction.linear(function[load].arguments[0]) else { continue };
        let step = induction.code.function.as_constant(address.step).map(|step| step as u32);
        if step == distance && step.is_some_and(|step| (step as i32).unsigned_abs() >= number.size()) {
            forward(induction.code, of, store, load, address.start);
            changed = true;
        }
    }
    changed
}

fn forward(builder: &mut Builder, of: &Loop, store: Value, load: Value, start: Value) {
    let mut first = builder.function[load].clone();
    (first.arguments[0], first.is_pinned) = (builder.cast(start, builder.ty(first.arguments[0])), true);
    let first = builder.function.values.push(first);
    builder.append(first);
    builder.current = of.header();
    let next = as_loaded(builder, builder.function[store].arguments[1], load);
    builder.current = of.preheader;
    let carried = of.add_parameter(&mut builder.function, first, next);
    let function = &mut builder.function;
    let operands = [function.constant(Ty::I32, 1), carried, carried];
    function.values[load] = Instruction::new(Op::Select, function[load].ty, &operands);
}
