//! Gives a loop a copy without the checks that a test before the loop can vouch for.
//!
//! A check that compares an index with a limit passes in every round if it does for the highest index.
//! That is known for a linear index in a counted loop, and for a masked one. If any test fails, the
//! original loop runs, so a fault still happens at the same access, after the same output. Limits come
//! from extents, which only grow, so nothing that the loop does can make a test wrong.

use rustc_hash::{FxHashMap, FxHashSet};

use super::copies::{copy_blocks, share_results};
use super::induction::{Induction, Linear};
use super::loops::{Loop, find_loops};
use super::rounds::{Rounds, Schedule};
use crate::ssa::builder::Builder;
use crate::ssa::*;

const LARGEST_LOOP: usize = 300;
const LARGEST_LIBRARY_LOOP: usize = 30;

/// The copy must save a check for each so many instructions, to be worth twice the code.
const SIZE_PER_CHECK: usize = 24;

struct Version {
    original: Loop,
    /// The block that enters the loop once all tests have passed.
    passed: BlockId,
    vouched: FxHashSet<Value>,
}

/// Returns whether anything changed.
pub fn add_versions(function: &mut Function) -> bool {
    if !function.instructions().any(|instruction| instruction.op.is_check()) {
        return false;
    }
    let loops = find_loops(function);
    let mut changed = false;
    let largest = if function.is_program { LARGEST_LOOP } else { LARGEST_LIBRARY_LOOP };
    Builder::edit(function, |builder| {
        let loops = loops.into_iter().filter(|each| each.is_innermost);
        let versions: Vec<Version> = loops.filter_map(|each| test_before(builder, each, largest)).collect();
        changed = !versions.is_empty();
        if changed {
            share_results(builder, versions.iter().map(|version| &version.original.blocks[..]));
        }
        for Version { original, passed, vouched } in versions {
            let copy = copy_blocks(builder, &original.blocks, |value| !vouched.contains(&value));
            builder.function.blocks[passed].exit.redirect(original.header(), copy[0]);
        }
    });
    if !function.variables.is_empty() {
        construct::construct(function);
    }
    changed
}

fn test_before(builder: &mut Builder, original: Loop, largest: usize) -> Option<Version> {
    let function = &builder.function;
    let checks =
        original.blocks.iter().flat_map(|&block| function.blocks[block].body.iter().map(move |&at| (block, at)));
    let checks: Vec<(BlockId, Value)> = checks.filter(|&(_, value)| function[value].op.is_check()).collect();
    let size = original.size(function);
    if size > largest.min(checks.len() * SIZE_PER_CHECK) {
        return None;
    }
    let mut induction = Induction::new(builder, &original);
    let mut prover =
        Prover { schedule: Schedule::new(&mut induction, &original), induction, proved: FxHashMap::default() };
    let (mut tests, mut vouched) = (Vec::new(), FxHashSet::default());
    for (block, check) in checks {
        let instruction = &prover.induction.code.function[check];
        let condition = instruction.arguments[if instruction.op == Op::Guard { 0 } else { 2 }];
        let Some(mut more) = prover.tests_for(condition, block) else { continue };
        let constant = |test: &Value| prover.induction.code.function.as_constant(*test);
        if !more.iter().any(|test| constant(test) == Some(0)) {
            more.retain(|test| constant(test).is_none() && !tests.contains(test));
            tests.append(&mut more);
            vouched.insert(check);
        }
    }
    if size > vouched.len() * SIZE_PER_CHECK {
        return None;
    }
    let (entry, failed) = (builder.function.blocks[original.preheader].exit.clone(), builder.block());
    builder.function.blocks[failed].exit = entry.clone();
    for test in tests {
        let next = builder.block();
        builder.branch(test, next, failed);
        builder.current = next;
    }
    builder.exit(entry);
    Some(Version { original, passed: builder.current, vouched })
}

struct Prover<'a> {
    induction: Induction<'a>,
    schedule: Option<Schedule<'a>>,
    proved: FxHashMap<(Value, Option<Rounds>), Option<Vec<Value>>>,
}

impl Prover<'_> {
    /// Values from before the loop. If none is 0, neither is the condition whenever this block runs.
    fn tests_for(&mut self, condition: Value, block: BlockId) -> Option<Vec<Value>> {
        let rounds = self.schedule.as_ref().and_then(|schedule| schedule.rounds(&mut self.induction, block));
        if let Some(known) = self.proved.get(&(condition, rounds)) {
            return known.clone();
        }
        let tests = self.prove(condition, block, rounds);
        self.proved.insert((condition, rounds), tests.clone());
        tests
    }

    fn prove(&mut self, condition: Value, block: BlockId, rounds: Option<Rounds>) -> Option<Vec<Value>> {
        if self.induction.is_fixed(condition) {
            return Some(vec![condition]);
        }
        let Instruction { op, arguments, .. } = self.induction.code.function[condition].clone();
        match (op, &arguments[..]) {
            (Op::Binary(Binary::And), &[a, b])
                if [a, b].iter().all(|&part| self.induction.code.function.is_truth(part)) =>
            {
                Some([self.tests_for(a, block)?, self.tests_for(b, block)?].concat())
            }
            (Op::Binary(Binary::LtU), &[index, limit])
                if self.induction.is_fixed(limit) && self.induction.code.ty(limit) == Ty::I32 =>
            {
                self.highest(index).map(|highest| vec![self.induction.code.fold(Binary::LtU, highest, limit)]).or_else(
                    || {
                        let index = rounds?.linear(&mut self.induction, index)?;
                        self.stays_below(index, rounds?.last, limit)
                    },
                )
            }
            // Multiples stay multiples, unless they wrap by what is none.
            (Op::IsMultiple(divisor), &[value]) => {
                let value = match rounds {
                    Some(rounds) => rounds.linear(&mut self.induction, value)?,
                    None => self.induction.linear(value)?,
                };
                let step = self.induction.code.function.as_constant(value.step)? as i32;
                let limit = self.induction.code.word(u32::MAX);
                let mut tests =
                    if divisor.is_power_of_two() { Vec::new() } else { self.stays_below(value, rounds?.last, limit)? };
                tests.push(self.induction.code.fold_op(Op::IsMultiple(divisor), &[value.start]));
                step.unsigned_abs().is_multiple_of(divisor).then_some(tests)
            }
            // The exact sum is an address for every index between two for which it is.
            (Op::Reaches(size), &[base, index]) if self.induction.is_fixed(base) => {
                let (index, last) = (rounds?.linear(&mut self.induction, index)?, rounds?.last);
                let code = &mut *self.induction.code;
                let distance = code.fold(Binary::Mul, last, index.step);
                let ends = [index.start, code.fold(Binary::Add, index.start, distance)];
                let reached = ends.map(|end| code.add(Op::Reaches(size), Ty::I32, &[base, end]));
                let biased = Linear { start: code.fold_with(Binary::Xor, index.start, 1u32 << 31), ..index };
                let limit = code.word(u32::MAX);
                Some([&self.stays_below(biased, last, limit)?[..], &reached].concat())
            }
            _ => None,
        }
    }

    /// A value from before the loop that the index never exceeds, and that it is meant to reach.
    fn highest(&mut self, index: Value) -> Option<Value> {
        let Instruction { op: Op::Binary(op), arguments, .. } = self.induction.code.function[index].clone() else {
            return None;
        };
        let is_fixed = |position: usize| self.induction.is_fixed(arguments[position]);
        match op {
            Binary::And => (0..2).find(|&position| is_fixed(position)).map(|position| arguments[position]),
            Binary::RemU if is_fixed(1) => Some(self.induction.code.fold_with(Binary::Sub, arguments[1], 1u32)),
            Binary::ShrU if is_fixed(1) && self.induction.code.function.as_constant(arguments[1]) > Some(8) => {
                let ones = self.induction.code.word(u32::MAX);
                Some(self.induction.code.fold(Binary::ShrU, ones, arguments[1]))
            }
            _ => None,
        }
    }

    /// Both ends are worked out without wrapping, so all values between them are in range too.
    fn stays_below(&mut self, Linear { start, step }: Linear, last: Value, limit: Value) -> Option<Vec<Value>> {
        let code = &mut *self.induction.code;
        let [first, last, wide_limit] = [start, last, limit].map(|word| code.widen(Unary::ConvertU, word));
        let wide_step = code.widen(Unary::ConvertS, step);
        let distance = code.fold(Binary::Mul, last, wide_step);
        let end = code.fold(Binary::Add, first, distance);
        let mut tests = vec![self.schedule.as_ref()?.count.is_valid, code.fold(Binary::LtU, end, wide_limit)];
        if code.function.as_constant(step).is_none_or(|step| (step as i32) < 0) {
            tests.push(code.fold(Binary::LtU, start, limit));
        }
        Some(tests)
    }
}
