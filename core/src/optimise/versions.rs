//! Runs the first rounds of a loop in a copy that has fewer checks.
//!
//! A check whose operand moves by a fixed step passes for a number of rounds that can be worked out
//! before the loop: until the address reaches the end of its extent, or the index that of its array.
//! The copy leaves those checks out and counts the rounds down. When they are used up, it goes on in the
//! original loop, so a fault still happens at the same access, after the same output. The loop's own
//! exits need no analysis. Extents only grow, so nothing that the loop does can shorten the count.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::loops::{Loop, find_loops};
use super::rounds::Rounds;
use crate::lower::RuntimeParts;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// A larger loop spends too little of its time on checks to be worth twice the code.
const LARGEST_LOOP: usize = 250;

struct Version {
    original: Loop,
    rounds: Value,
    passing: FxHashSet<Value>,
}

/// Returns whether any loop was copied.
pub fn add_versions(module: &Module, runtime: &RuntimeParts, function: &mut Function) -> bool {
    let loops = find_loops(function);
    let mut builder = Builder::new(std::mem::take(function));
    let mut versions = Vec::new();
    for original in loops.into_iter().filter(|each| each.is_innermost) {
        if original.instructions(&builder.function).count() <= LARGEST_LOOP
            && let Some((rounds, passing)) = Rounds::count(module, runtime, &mut builder, &original)
        {
            versions.push(Version { original, rounds, passing });
        }
    }
    *function = builder.function;
    if versions.is_empty() {
        return false;
    }
    share_results(function, &versions);
    let mut builder = Builder::new(std::mem::take(function));
    versions.iter().for_each(|version| add_copy(&mut builder, version));
    *function = builder.function;
    construct::construct(function);
    true
}

/// What a loop defines for the code after it will have two definitions, so it goes through a variable.
fn share_results(function: &mut Function, versions: &[Version]) {
    let (mut loop_of, mut home) =
        (SecondaryMap::<BlockId, Option<usize>>::new(), SecondaryMap::<Value, Option<usize>>::new());
    for (number, Version { original, .. }) in versions.iter().enumerate() {
        original.blocks.iter().for_each(|&block| loop_of[block] = Some(number));
        original.values(function).into_iter().for_each(|value| home[value] = Some(number));
    }
    let mut variables = FxHashMap::<Value, Var>::default();
    let mut builder = Builder::new(std::mem::take(function));
    for block in builder.function.blocks.keys() {
        builder.current = block;
        let mut fetch = |builder: &mut Builder, operand: &mut Value| {
            if home[*operand].is_some() && home[*operand] != loop_of[block] {
                let ty = builder.ty(*operand);
                let variable = *variables.entry(*operand).or_insert_with(|| builder.variable(ty));
                *operand = builder.get(variable);
            }
        };
        for value in std::mem::take(&mut builder.function.blocks[block].body) {
            let mut operands = std::mem::take(&mut builder.function.values[value].arguments);
            operands.iter_mut().for_each(|operand| fetch(&mut builder, operand));
            builder.function.values[value].arguments = operands;
            builder.append(value);
        }
        let mut exit = std::mem::take(&mut builder.function.blocks[block].exit);
        exit.operands_mut().for_each(|operand| fetch(&mut builder, operand));
        builder.exit(exit);
    }
    for &block in versions.iter().flat_map(|version| &version.original.blocks) {
        builder.current = block;
        let Block { parameters, body, .. } = &mut builder.function.blocks[block];
        for value in [parameters.clone(), std::mem::take(body)].concat() {
            if builder.function[value].op != Op::Parameter {
                builder.append(value);
            }
            variables.get(&value).into_iter().for_each(|&variable| builder.set(variable, value));
        }
    }
    *function = builder.function;
}

fn add_copy(builder: &mut Builder, Version { original, rounds, passing }: &Version) {
    let blocks: FxHashMap<BlockId, BlockId> = original.blocks.iter().map(|&block| (block, builder.block())).collect();
    let (header, left) = (original.header(), builder.variable(Ty::I32));
    let choose = |builder: &mut Builder, rounds: Value, arguments: Vec<Value>| {
        builder.set(left, rounds);
        let edges = [blocks[&header], header].map(|target| Edge { target, arguments: arguments.clone() });
        builder.exit(Exit { kind: ExitKind::Branch, value: Some(rounds), edges: edges.into() });
    };
    let mut copies = FxHashMap::<Value, Value>::default();
    for &block in &original.blocks {
        let Block { parameters, body, mut exit } = builder.function.blocks[block].clone();
        builder.current = blocks[&block];
        for parameter in parameters {
            copies.insert(parameter, builder.function.add_parameter(builder.current, builder.ty(parameter)));
        }
        for value in body.into_iter().filter(|value| !passing.contains(value)) {
            let mut copy = builder.function[value].clone();
            copy.arguments.iter_mut().for_each(|operand| *operand = copies.get(operand).copied().unwrap_or(*operand));
            let copy = builder.function.values.push(copy);
            builder.append(copy);
            copies.insert(value, copy);
        }
        exit.operands_mut().for_each(|operand| *operand = copies.get(operand).copied().unwrap_or(*operand));
        for edge in &mut exit.edges {
            if edge.target == header {
                builder.current = builder.block();
                let before = builder.get(left);
                let after = builder.with(Binary::Sub, before, 1u32);
                choose(builder, after, std::mem::take(&mut edge.arguments));
                edge.target = builder.current;
            } else if let Some(&copy) = blocks.get(&edge.target) {
                edge.target = copy;
            }
        }
        builder.function.blocks[blocks[&block]].exit = exit;
    }
    builder.current = original.preheader;
    choose(builder, *rounds, builder.function.blocks[original.preheader].exit.edges[0].arguments.clone());
}
