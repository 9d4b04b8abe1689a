//! Unrolls counted loops: completely if they run a few known rounds, and otherwise by a lead loop. That
//! takes several rounds at a time, as vectors if it can, and leaves the last ones to the original.

use super::copies::{Copies, copy_blocks, share_results};
use super::induction::{Count, Induction};
use super::loops::{Loop, find_loops};
use super::vectors::Vectors;
use crate::ssa::builder::Builder;
use crate::ssa::*;

const MOST_ROUNDS: u64 = 16;
/// The sizes that an unrolled loop, and a lead loop, may have.
const LARGEST_UNROLLED: usize = 160;
const LARGEST_LEAD: usize = 40;

pub fn unroll_fully(function: &mut Function) -> bool {
    let loops = find_loops(function);
    let mut chosen = Vec::new();
    Builder::edit(function, |builder| {
        for each in loops.iter().filter(|each| each.is_innermost) {
            let (size, length) = (each.size(&builder.function), builder.function.blocks[each.preheader].body.len());
            let count = (size <= LARGEST_UNROLLED / 2).then(|| Induction::new(builder, each).count()).flatten();
            builder.function.blocks[each.preheader].body.truncate(length);
            let constant = |value| builder.function.as_constant(value);
            if let Some((last, 1)) = count.and_then(|count| constant(count.last).zip(constant(count.is_valid)))
                && last < MOST_ROUNDS
                && (last as usize + 1) * size <= LARGEST_UNROLLED
            {
                chosen.push((each, last + 1));
            }
        }
        if !chosen.is_empty() {
            share_results(builder, chosen.iter().map(|(each, _)| &each.blocks[..]));
        }
        // Each round gets a copy, in which folding decides the test. The original is then out of reach.
        for &(each, rounds) in &chosen {
            let mut before = vec![each.preheader];
            for _ in 0..rounds {
                let copy = copy_blocks(builder, &each.blocks, |_| true);
                copy.iter().for_each(|&block| builder.function.blocks[block].exit.redirect(copy[0], each.header()));
                before.iter().for_each(|&block| builder.function.blocks[block].exit.redirect(each.header(), copy[0]));
                before = copy;
            }
        }
    });
    if chosen.is_empty() {
        return false;
    }
    construct::construct(function);
    true
}

pub fn add_lead_loop(module: &Module, builder: &mut Builder, of: &Loop) -> Option<()> {
    let function = &builder.function;
    let is_simple = |op: &Op| !op.has_effect() || matches!(op, Op::Store(..) | Op::GlobalSet(_));
    if of.blocks.len() > 1 || !of.instructions(function).all(|value| is_simple(&function[value].op)) {
        return None;
    }
    let (size, nexts) = (of.size(function), of.next_values(function)?.to_vec());
    let mut induction = Induction::new(builder, of);
    let Count { last, is_valid, .. } = induction.count()?;
    let vectors = Vectors::plan(module, &mut induction, of);
    let rounds = match &vectors {
        Some(vectors) => vectors.lanes(),
        None => [4, 2].into_iter().find(|&rounds| size * rounds as usize <= LARGEST_LEAD)?,
    };

    let (lead, header) = (builder.block(), of.header());
    let (firsts, passes) = (of.first_values(&builder.function), builder.fold_with(Binary::DivU, last, rounds));
    let skipped = builder.block();
    builder.function.blocks[skipped].exit = builder.function.blocks[of.preheader].exit.clone();
    for &test in [passes, is_valid].iter().chain(vectors.iter().flat_map(|vectors| &vectors.tests)) {
        let next = builder.block();
        builder.branch(test, next, skipped);
        builder.current = next;
    }
    let mut arguments = vectors.as_ref().map_or(firsts.clone(), |vectors| vectors.enter(builder, &firsts));
    let mut values: Operands =
        arguments.iter().map(|&first| builder.function.add_parameter(lead, builder.ty(first))).collect();
    let left = builder.function.add_parameter(lead, Ty::I32);
    arguments.push(passes);
    builder.jump(Edge { target: lead, arguments });

    builder.current = lead;
    let Block { parameters, body, .. } = builder.function.blocks[header].clone();
    if let Some(vectors) = &vectors {
        values = vectors.write(builder, &parameters, &body, &values);
    } else {
        for _ in 0..rounds {
            let mut copies = Copies(parameters.iter().copied().zip(values).collect());
            body.iter().for_each(|&value| copies.append(builder, value));
            values = nexts.iter().map(|&next| copies.of(next)).collect();
        }
    }
    let (left, done) = (builder.with(Binary::Sub, left, 1u32), builder.block());
    builder.branch(left, lead, done);
    builder.function.blocks[lead].exit.edges[0].arguments = values.iter().copied().chain([left]).collect();
    builder.current = done;
    let arguments = vectors.map_or(values.clone(), |vectors| vectors.leave(builder, &firsts, &values));
    builder.jump(Edge { target: header, arguments });
    Some(())
}
