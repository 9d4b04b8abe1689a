//! One walk down the dominator tree that folds constants, shares equal values, and removes checks.
//!
//! A `Guard` goes if its value is known not to be 0: because an equal guard or a branch on it
//! dominates, or because it is a valid address. Values never change, so that stays true.
//!
//! A `Member` goes if one with the same handle and address dominates. A pool's extent only grows, and
//! each pool has its own handle value, so what was in the pool still is. It also goes if the address
//! is a known distance into the pool's own range.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::fold::{Folded, fold};
use crate::check::types::RegionId;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

type Key = (Op, Ty, SmallVec<[Value; 4]>);

struct Simplifier<'a> {
    function: &'a mut Function,
    pools: &'a SecondaryMap<RegionId, PoolFacts>,
    dominators: &'a Dominators,
    block: BlockId,
    body: Vec<Value>,
    replacements: Replacements,
    /// Each entry holds in the blocks that its block dominates. Those are visited in a row, so an
    /// entry that does not hold may be overwritten.
    available: FxHashMap<Key, (BlockId, Value)>,
    truths: FxHashMap<Value, (BlockId, bool)>,
    members: FxHashMap<(Value, Value), (BlockId, u32)>,
}

/// Returns whether a branch was decided.
pub fn simplify(pools: &SecondaryMap<RegionId, PoolFacts>, function: &mut Function) -> bool {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let (replacements, available, truths, members) = Default::default();
    let mut this = Simplifier {
        function,
        pools,
        dominators: &dominators,
        block: ENTRY,
        body: Vec::new(),
        replacements,
        available,
        truths,
        members,
    };
    let mut decided = false;
    for &block in &dominators.preorder {
        this.block = block;
        if let [source] = flow.predecessors[block][..] {
            this.learn_from_edge(source);
        }
        for value in std::mem::take(&mut this.function.blocks[block].body) {
            this.instruction(value);
        }
        decided |= this.exit();
        this.function.blocks[block].body = std::mem::take(&mut this.body);
    }
    decided
}

impl Simplifier<'_> {
    fn holds<T: Copy>(&self, entry: Option<&(BlockId, T)>) -> Option<T> {
        entry.filter(|(home, _)| self.dominators.dominates(*home, self.block)).map(|&(_, fact)| fact)
    }

    /// The current block has no other way in.
    fn learn_from_edge(&mut self, source: BlockId) {
        let exit = &self.function.blocks[source].exit;
        let Some(index) = exit.edges.iter().position(|edge| edge.target == self.block) else { return };
        for (&parameter, &argument) in
            self.function.blocks[self.block].parameters.iter().zip(&exit.edges[index].arguments)
        {
            self.replacements.insert(parameter, argument);
        }
        if let (ExitKind::Branch, Some(condition)) = (exit.kind, exit.value) {
            self.truths.insert(condition, (self.block, index == 0));
        }
    }

    /// The simplest value whose truth settles that of `value`, and whether the two agree.
    fn condition(&self, mut value: Value) -> (Value, bool) {
        let mut agrees = true;
        loop {
            match (&self.function[value].op, &self.function[value].arguments[..]) {
                (Op::Cast, &[inner]) => value = inner,
                (&Op::Binary(op @ (Binary::Eq | Binary::Ne)), &[inner, zero])
                    if self.function.as_constant(zero) == Some(0) && self.function[inner].ty.machine() == Ty::I32 =>
                {
                    (value, agrees) = (inner, agrees == (op == Binary::Ne));
                }
                _ => return (value, agrees),
            }
        }
    }

    fn truth(&self, value: Value) -> Option<bool> {
        let (value, agrees) = self.condition(value);
        let truth = match self.function[value].op {
            Op::Const(bits) => bits != 0,
            Op::Field(_) | Op::Slot(_) | Op::Begin => true,
            _ => self.holds(self.truths.get(&value))?,
        };
        Some(truth == agrees)
    }

    fn instruction(&mut self, value: Value) {
        self.replacements.apply(&mut self.function.values[value].arguments);
        let Instruction { op, arguments, .. } = &self.function[value];
        match *op {
            Op::Guard => {
                let (condition, agrees) = self.condition(arguments[0]);
                if self.truth(arguments[0]) == Some(true) {
                    return;
                }
                self.truths.insert(condition, (self.block, agrees));
                if agrees {
                    self.function.values[value].arguments[0] = condition;
                }
            }
            Op::Member(bytes) => {
                let key = (arguments[0], arguments[1]);
                if self.holds(self.members.get(&key)) >= Some(bytes) || self.is_in_range(key.0, key.1, bytes) {
                    return;
                }
                self.members.insert(key, (self.block, bytes));
                // No pool owns address 0.
                if self.truth(key.1).is_none() {
                    let (condition, agrees) = self.condition(key.1);
                    self.truths.insert(condition, (self.block, agrees));
                }
            }
            Op::Select if let Some(truth) = self.truth(arguments[0]) => {
                return self.replacements.insert(value, arguments[if truth { 1 } else { 2 }]);
            }
            Op::Load(..) | Op::Store(..) => self.fold_offset(value),
            _ if op.is_pure() => return self.pure(value),
            _ => {}
        }
        self.body.push(value);
    }

    fn pure(&mut self, value: Value) {
        while let Some(folded) = fold(self.function, value) {
            match folded {
                Folded::Value(same) => return self.replacements.insert(value, same),
                Folded::Instruction(op, operands) => {
                    let instruction = &mut self.function.values[value];
                    (instruction.op, instruction.arguments) = (op, operands);
                }
            }
        }
        let Instruction { op, ty, arguments, .. } = self.function[value].clone();
        let key = (op, ty, arguments);
        if let Some(same) = self.holds(self.available.get(&key)) {
            return self.replacements.insert(value, same);
        }
        self.available.insert(key, (self.block, value));
        self.body.push(value);
    }

    fn fold_offset(&mut self, access: Value) {
        let address = &self.function[self.function[access].arguments[0]];
        if let (Op::Field(more), &[base]) = (address.op.clone(), &address.arguments[..])
            && let Instruction { op: Op::Load(_, offset) | Op::Store(_, offset), arguments, .. } =
                &mut self.function.values[access]
            && let Some(sum) = offset.checked_add(more)
        {
            (*offset, arguments[0]) = (sum, base);
        }
    }

    /// An address as a constant distance from a value, or from 0.
    fn split(&self, mut address: Value) -> (Option<Value>, u32) {
        let mut distance = 0u32;
        loop {
            let step = match (&self.function[address].op, &self.function[address].arguments[..]) {
                (&Op::Const(bits), _) => return (None, distance.wrapping_add(bits as u32)),
                (Op::Cast, _) => 0,
                (&Op::Field(offset), _) => offset,
                (Op::Offset, &[_, offset]) if let Some(offset) = self.function.as_constant(offset) => offset as u32,
                _ => return (Some(address), distance),
            };
            (address, distance) = (self.function[address].arguments[0], distance.wrapping_add(step));
        }
    }

    fn is_in_range(&self, handle: Value, address: Value, bytes: u32) -> bool {
        let handle = &self.function[handle];
        let range = match (&handle.op, &handle.arguments[..]) {
            (Op::Begin, &[_, base, length]) => {
                self.function.as_constant(length).map(|length| (self.split(base), length as u32))
            }
            _ => handle
                .ty
                .region()
                .and_then(|region| self.pools[region].fixed_range)
                .map(|(base, length)| ((None, base), length)),
        };
        let (root, distance) = self.split(address);
        range.is_some_and(|((base_root, base), length)| {
            root == base_root && bytes <= length && distance.wrapping_sub(base) <= length - bytes
        })
    }

    fn exit(&mut self) -> bool {
        let mut exit = std::mem::take(&mut self.function.blocks[self.block].exit);
        self.replacements.apply(exit.operands_mut());
        let taken = match (exit.kind, exit.value) {
            (ExitKind::Branch, Some(value)) => {
                let (condition, agrees) = self.condition(value);
                exit.value = Some(condition);
                if !agrees {
                    exit.edges.swap(0, 1);
                }
                self.truth(condition).map(|truth| usize::from(!truth))
            }
            (ExitKind::Switch, Some(value)) => {
                self.function.as_constant(value).map(|index| (index as usize).min(exit.edges.len() - 1))
            }
            _ => None,
        };
        self.function.blocks[self.block].exit =
            taken.map(|index| Exit::jump(exit.edges[index].clone())).unwrap_or(exit);
        taken.is_some()
    }
}
