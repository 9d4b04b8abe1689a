//! Copies blocks within a function.
//!
//! What a copied block defines has two definitions afterwards. So [`share_results`] first sends it to its
//! uses elsewhere through a variable, and SSA construction joins the definitions at the end.

use rustc_hash::FxHashMap;

use crate::ssa::builder::Builder;
use crate::ssa::*;

/// Each group is a set of blocks that will be copied together. No block is in two.
pub fn share_results<'a>(builder: &mut Builder, groups: impl Iterator<Item = &'a [BlockId]>) {
    let (mut group_of, mut home) = (builder.function.block_map::<u32>(), builder.function.value_map::<u32>());
    let mut members = Vec::new();
    for (number, &block) in (1..).zip(groups).flat_map(|(number, group)| group.iter().map(move |block| (number, block)))
    {
        let Block { parameters, body, .. } = &builder.function.blocks[block];
        parameters.iter().chain(body).for_each(|&value| home[value] = number);
        group_of[block] = number;
        members.push(block);
    }
    let mut variables = FxHashMap::<Value, Var>::default();
    for block in builder.function.blocks.keys() {
        builder.current = block;
        let is_foreign = |operand: &Value| home[*operand] != 0 && home[*operand] != group_of[block];
        let mut fetch = |builder: &mut Builder, operand: &mut Value| {
            if is_foreign(operand) {
                let ty = builder.ty(*operand);
                let variable = *variables.entry(*operand).or_insert_with(|| builder.variable(ty));
                *operand = builder.get(variable);
            }
        };
        let function = &builder.function;
        if function.blocks[block].body.iter().any(|&value| function[value].arguments.iter().any(is_foreign)) {
            for value in std::mem::take(&mut builder.function.blocks[block].body) {
                let mut operands = std::mem::take(&mut builder.function.values[value].arguments);
                operands.iter_mut().for_each(|operand| fetch(builder, operand));
                builder.function.values[value].arguments = operands;
                builder.append(value);
            }
        }
        let mut exit = std::mem::take(&mut builder.function.blocks[block].exit);
        exit.operands_mut().for_each(|operand| fetch(builder, operand));
        builder.exit(exit);
    }
    for block in members {
        builder.current = block;
        let Block { parameters, body, .. } = &builder.function.blocks[block];
        for value in [&parameters[..], body].concat() {
            variables.get(&value).into_iter().for_each(|&variable| builder.set(variable, value));
        }
    }
}

/// The copy of each value that was copied.
#[derive(Default)]
pub struct Copies(pub FxHashMap<Value, Value>);

impl Copies {
    pub fn of(&self, value: Value) -> Value {
        self.0.get(&value).copied().unwrap_or(value)
    }

    /// Appends a copy of the instruction, whose operands are the copies of its own.
    pub fn append(&mut self, builder: &mut Builder, value: Value) {
        let mut copy = builder.function[value].clone();
        copy.arguments.iter_mut().for_each(|operand| *operand = self.of(*operand));
        let copy = builder.function.values.push(copy);
        builder.append(copy);
        self.0.insert(value, copy);
    }
}

/// Copies blocks that are in reverse postorder, and returns the copies. Edges among them lead to the copies.
pub fn copy_blocks(builder: &mut Builder, blocks: &[BlockId], keeps: impl Fn(Value) -> bool) -> Vec<BlockId> {
    let new: Vec<BlockId> = blocks.iter().map(|_| builder.block()).collect();
    let renamed: FxHashMap<BlockId, BlockId> = blocks.iter().copied().zip(new.iter().copied()).collect();
    let mut copies = Copies::default();
    for (&block, &copy) in blocks.iter().zip(&new) {
        let Block { parameters, body, mut exit, is_cold } = builder.function.blocks[block].clone();
        builder.current = copy;
        builder.function.blocks[copy].is_cold = is_cold;
        for parameter in parameters {
            copies.0.insert(parameter, builder.function.add_parameter(copy, builder.ty(parameter)));
        }
        body.into_iter().filter(|&value| keeps(value)).for_each(|value| copies.append(builder, value));
        exit.operands_mut().for_each(|operand| *operand = copies.of(*operand));
        exit.edges.iter_mut().for_each(|edge| edge.target = renamed.get(&edge.target).copied().unwrap_or(edge.target));
        builder.exit(exit);
    }
    new
}
