//! The rounds of a counted loop in which each of its blocks can run.

use rustc_hash::FxHashSet;

use super::induction::{Count, Induction, Linear};
use super::loops::Loop;
use crate::ssa::*;

/// It bounds the recursion into a condition.
const DEPTH: u32 = 4;

/// A block runs in no other rounds than `0..=last`, counted from the second round if it `skips_first`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rounds {
    skips_first: bool,
    pub last: Value,
}

impl Rounds {
    /// A linear value, from the first of these rounds on.
    pub fn linear(self, induction: &mut Induction, value: Value) -> Option<Linear> {
        let Linear { start, step } = induction.linear(value)?;
        Some(Linear {
            start: if self.skips_first { induction.code.fold(Binary::Add, start, step) } else { start },
            step,
        })
    }
}

pub struct Schedule<'a> {
    of: &'a Loop,
    pub count: Count,
    /// The blocks that the first round may reach. `None` if some branch depends on the round in another way than
    /// that: it may well skip a block just where its indices are out of range.
    in_first_round: Option<FxHashSet<BlockId>>,
}

impl<'a> Schedule<'a> {
    pub fn new(induction: &mut Induction, of: &'a Loop) -> Option<Self> {
        let count = induction.count()?;
        let in_first_round = if of.latch == Some(count.exit) { first_round(induction, of) } else { None };
        Some(Schedule { of, count, in_first_round })
    }

    pub fn rounds(&self, induction: &mut Induction, block: BlockId) -> Option<Rounds> {
        let Count { last, exit, .. } = self.count;
        let position = |wanted| self.of.spine.iter().position(|&block| block == wanted);
        let (skips_first, skips_last) = match position(block) {
            Some(own) => (false, own > position(exit)?),
            None => (!self.in_first_round.as_ref()?.contains(&block), false),
        };
        if !skips_first && !skips_last {
            return Some(Rounds { skips_first, last });
        }
        let has_more = induction.code.fold_with(Binary::Ne, last, 0u32);
        Some(Rounds { skips_first, last: induction.code.fold(Binary::Sub, last, has_more) })
    }
}

fn first_round(induction: &mut Induction, of: &Loop) -> Option<FxHashSet<BlockId>> {
    let mut reached = FxHashSet::from_iter([of.header()]);
    for &block in of.blocks.iter().filter(|&&block| Some(block) != of.latch) {
        let exit = induction.code.function.blocks[block].exit.clone();
        let truth = match exit.value.filter(|_| exit.kind == ExitKind::Branch) {
            Some(condition) => first_truth(induction, condition, DEPTH)?,
            None => None,
        };
        if reached.contains(&block) {
            let taken = exit.edges.iter().enumerate().filter(|&(index, _)| truth != Some(index == 1));
            reached.extend(taken.map(|(_, edge)| edge.target));
        }
    }
    Some(reached)
}

/// The truth of a condition in the first round, if that is known. It fails for any other test of a linear value
/// than whether it is still at its start.
fn first_truth(induction: &mut Induction, condition: Value, depth: u32) -> Option<Option<bool>> {
    let function = &induction.code.function;
    let (Instruction { op, arguments, .. }, is_truth) = (function[condition].clone(), function.is_truth(condition));
    let mut part = |index: usize| first_truth(induction, arguments[index], depth.checked_sub(1)?);
    let (op, sides) = match op {
        Op::Binary(op @ (Binary::And | Binary::Or)) if is_truth => {
            let decisive = op == Binary::Or;
            return Some([part(0)?, part(1)?].contains(&Some(decisive)).then_some(decisive));
        }
        Op::Select => {
            let [test, yes, no] = [part(0)?, part(1)?, part(2)?];
            return Some(test.map_or(yes.filter(|_| yes == no), |test| if test { yes } else { no }));
        }
        Op::Const(bits) => return Some(Some(bits != 0)),
        Op::Binary(op) if op.is_comparison() => (op, [arguments[0], arguments[1]]),
        _ => (Binary::Ne, [condition, induction.code.word(0)]),
    };
    let [Some(left), Some(right)] = sides.map(|side| induction.linear(side)) else { return Some(None) };
    if sides.iter().all(|&side| induction.is_fixed(side)) {
        return Some(None);
    }
    let (gap, truth) =
        (induction.code.fold(Binary::Sub, left.start, right.start), induction.code.fold(op, left.start, right.start));
    let [gap, truth] = [gap, truth].map(|value| induction.code.function.as_constant(value));
    // `i >= 1` is such a test too.
    matches!(gap? as i32, -1..=1).then_some(Some(truth? != 0))
}
