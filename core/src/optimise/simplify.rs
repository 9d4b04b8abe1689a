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

use super::fold::settle;
use crate::check::types::RegionId;
use crate::runtime::layout::KEY_FIXED;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

/// No pure instruction has more operands.
type Key = (Op, Ty, [Option<Value>; 4]);

struct Simplifier<'a> {
    function: &'a mut Function,
    pools: &'a SecondaryMap<RegionId, PoolFacts>,
    dominators: &'a Dominators,
    block: BlockId,
    replacements: Replacements,
    /// Each entry holds in the blocks that its block dominates. Those are visited in a row, so an
    /// entry that does not hold may be overwritten.
    available: FxHashMap<Key, (BlockId, Value)>,
    truths: FxHashMap<Value, (BlockId, bool)>,
    members: FxHashMap<(Value, Value), (BlockId, Value)>,
}

/// Returns whether a branch was decided.
pub fn simplify(pools: &SecondaryMap<RegionId, PoolFacts>, function: &mut Function) -> bool {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let size = function.blocks.values().map(|block| block.body.len()).sum();
    let (replacements, truths, members) = Default::default();
    let available = FxHashMap::with_capacity_and_hasher(size, Default::default());
    let mut this =
        Simplifier { function, pools, dominators: &dominators, block: ENTRY, replacements, available, truths, members };
    let mut decided = false;
    for &block in &dominators.preorder {
        this.block = block;
        if let [source] = flow.predecessors[block][..] {
            this.learn_from_edge(source);
        }
        let mut body = std::mem::take(&mut this.function.blocks[block].body);
        body.retain(|&value| this.instruction(value));
        this.function.blocks[block].body = body;
        decided |= this.exit();
    }
    decided
}

impl Simplifier<'_> {
    fn holds<T: Copy>(&self, entry: Option<&(BlockId, T)>) -> Option<T> {
        entry.filter(|(home, _)| self.dominators.dominates(*home, self.block)).map(|&(_, fact)| fact)
    }

    /// The current block has no other way in.
    fn learn_from_edge(&mut self, source: BlockId) {
        let Some(index) = self.function.blocks[source].exit.edges.iter().position(|edge| edge.target == self.block)
        else {
            return;
        };
        let parameters = std::mem::take(&mut self.function.blocks[self.block].parameters);
        let exit = &mut self.function.blocks[source].exit;
        for (parameter, argument) in parameters.into_iter().zip(exit.edges[index].arguments.drain(..)) {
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

    fn replace(&mut self, value: Value, same: Value) -> bool {
        self.replacements.insert(value, same);
        false
    }

    /// Returns whether it stays.
    fn instruction(&mut self, value: Value) -> bool {
        self.replacements.apply(&mut self.function.values[value].arguments);
        let Instruction { op, arguments, .. } = &self.function[value];
        match *op {
            Op::Guard => {
                let (condition, agrees) = self.condition(arguments[0]);
                if self.truth(arguments[0]) == Some(true) {
                    return false;
                }
                self.truths.insert(condition, (self.block, agrees));
                if agrees {
                    self.function.values[value].arguments[0] = condition;
                }
            }
            Op::Member(ref need) => {
                let key = (arguments[0], arguments[1]);
                let is_implied =
                    |earlier: Value| matches!(&self.function[earlier].op, Op::Member(met) if met.implies(need));
                if self.holds(self.members.get(&key)).is_some_and(is_implied)
                    || self.truth(arguments[2]) == Some(true)
                    || self
                        .in_own_range(key.0, key.1)
                        .is_some_and(|(at, length)| need.ahead(at, length) >= need.bytes())
                {
                    return false;
                }
                self.members.insert(key, (self.block, value));
                // No pool owns address 0.
                if self.truth(key.1).is_none() {
                    let (condition, agrees) = self.condition(key.1);
                    self.truths.insert(condition, (self.block, agrees));
                }
            }
            Op::Select if let Some(truth) = self.truth(arguments[0]) => {
                return self.replace(value, arguments[if truth { 1 } else { 2 }]);
            }
            Op::Ahead(ref need) if let Some((at, length)) = self.in_own_range(arguments[0], arguments[1]) => {
                let bytes = need.ahead(at, length);
                let bytes = self.function.constant(Ty::I32, bytes.into());
                return self.replace(value, bytes);
            }
            Op::Behind(Need::Bytes(_) | Need::Element(_))
                if let Some((0, _)) = self.in_own_range(arguments[0], arguments[1]) =>
            {
                let none = self.function.constant(Ty::I32, 0);
                return self.replace(value, none);
            }
            Op::Load(..) if self.is_fixed_key(value) => {
                let key = self.function.constant(Ty::I32, KEY_FIXED.into());
                return self.replace(value, key);
            }
            Op::Load(..) | Op::Store(..) => self.fold_offset(value),
            _ if op.is_pure() => return self.pure(value),
            _ => {}
        }
        true
    }

    /// Whether it loads the key of an object that lives as long as its pool, and so outlives its pointers.
    fn is_fixed_key(&self, load: Value) -> bool {
        let record = &self.function[self.function.uncast(self.function[load].arguments[0])];
        record.op == Op::Of(Fact::Record)
            && matches!(self.function[record.arguments[0]].op, Op::StaticTag | Op::FrameTag)
    }

    fn pure(&mut self, value: Value) -> bool {
        if let Some(same) = settle(self.function, value) {
            return self.replace(value, same);
        }
        let Instruction { op, ty, arguments, .. } = &self.function[value];
        let key = (op.clone(), *ty, std::array::from_fn(|index| arguments.get(index).copied()));
        if let Some(same) = self.holds(self.available.get(&key)) {
            return self.replace(value, same);
        }
        self.available.insert(key, (self.block, value));
        true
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

    /// How far an address is into the pool's own range, and the length of that, if both are known.
    fn in_own_range(&self, handle: Value, address: Value) -> Option<(u32, u32)> {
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
        let ((base_root, base), length) = range?;
        Some((distance.wrapping_sub(base), length)).filter(|&(at, _)| root == base_root && at < length)
    }

    /// Passes constants for the comparisons whose results are known on an edge.
    fn pass_truths(&mut self, edge: &mut Edge, taken_if: Option<(Value, bool)>) {
        for argument in &mut edge.arguments {
            if matches!(self.function[*argument].op, Op::Binary(op) if op.is_comparison())
                && let Some(truth) =
                    taken_if.filter(|known| known.0 == *argument).map(|known| known.1).or(self.truth(*argument))
            {
                *argument = self.function.constant(Ty::I32, truth.into());
            }
        }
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
                for (edge, truth) in exit.edges.iter_mut().zip([true, false]) {
                    self.pass_truths(edge, Some((condition, truth)));
                }
                self.truth(condition).map(|truth| usize::from(!truth))
            }
            (ExitKind::Switch, Some(value)) => {
                self.function.as_constant(value).map(|index| (index as usize).min(exit.edges.len() - 1))
            }
            _ => {
                exit.edges.iter_mut().for_each(|edge| self.pass_truths(edge, None));
                None
            }
        };
        self.function.blocks[self.block].exit =
            taken.map(|index| Exit::jump(exit.edges[index].clone())).unwrap_or(exit);
        taken.is_some()
    }
}
