//! Works out, before a loop, for how many rounds its checks are certain to pass.
//!
//! A value is linear if it is `start + round * step` modulo 2^32, where both are known before the loop.
//! The count ends before such a value would leave its range, so it never wraps within the count.

use rustc_hash::{FxHashMap, FxHashSet};

use super::loops::Loop;
use crate::lower::RuntimeParts;
use crate::pooled::number::Number;
use crate::runtime::layout::{PAGE_SHIFT, SPAN_FIRST, SPAN_OWNER, SPAN_USED};
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// Roughly the instructions that each round saves, and that counting the rounds takes back.
const PAGE_TEST: usize = 7;
const RANGE_TEST: usize = 2;
const GUARD: usize = 1;
const WORTHWHILE: usize = 4;

#[derive(Clone, Copy)]
struct Linear {
    start: Value,
    step: Value,
}

pub struct Rounds<'a> {
    module: &'a Module,
    runtime: &'a RuntimeParts,
    code: &'a mut Builder,
    inside: FxHashSet<Value>,
    linear: FxHashMap<Value, Linear>,
}

impl Rounds<'_> {
    /// The count, which it computes in the preheader, and the checks that pass for that long.
    pub fn count(
        module: &Module,
        runtime: &RuntimeParts,
        code: &mut Builder,
        of: &Loop,
    ) -> Option<(Value, FxHashSet<Value>)> {
        code.current = of.preheader;
        let (inside, body): (_, Vec<Value>) = (of.values(&code.function), of.instructions(&code.function).collect());
        let mut this = Rounds { module, runtime, code, inside, linear: FxHashMap::default() };
        this.find_counters(of);
        let (mut rounds, mut passing, mut saving) = (this.code.word(u32::MAX), FxHashSet::default(), 0);
        for value in body {
            let Instruction { op, arguments, .. } = this.code.function[value].clone();
            let found = match op {
                Op::Member(bytes) => this.member(arguments[0], arguments[1], bytes),
                Op::Guard => this.guard(arguments[0]).map(|rounds| (rounds, GUARD)),
                _ => {
                    this.follow(value).into_iter().for_each(|linear| _ = this.linear.insert(value, linear));
                    None
                }
            };
            if let Some((more, saved)) = found {
                (rounds, saving) = (this.least(rounds, more), saving + saved);
                passing.insert(value);
            }
        }
        (saving >= WORTHWHILE).then_some((rounds, passing))
    }

    /// The header's parameters to which every round adds the same amount.
    fn find_counters(&mut self, of: &Loop) {
        let blocks = &self.code.function.blocks;
        let edges =
            of.blocks.iter().flat_map(|&block| &blocks[block].exit.edges).filter(|edge| edge.target == of.header());
        let latches: Vec<Vec<Value>> = edges.map(|edge| edge.arguments.clone()).collect();
        let (parameters, starts) =
            (blocks[of.header()].parameters.clone(), blocks[of.preheader].exit.edges[0].arguments.clone());
        for (index, (parameter, start)) in parameters.into_iter().zip(starts).enumerate() {
            let mut steps = latches.iter().map(|arguments| match &self.code.function[arguments[index]] {
                Instruction { op: Op::Binary(Binary::Add) | Op::Offset, arguments: terms, ty, .. }
                    if ty.machine() == Ty::I32 =>
                {
                    let other = terms.iter().position(|&term| term == parameter).map(|position| terms[1 - position]);
                    other.filter(|step| !self.inside.contains(step))
                }
                _ => None,
            });
            if let Some(step) = steps.next().flatten().filter(|&first| steps.all(|step| step == Some(first))) {
                let start = self.code.raw(start);
                self.linear.insert(parameter, Linear { start, step });
            }
        }
    }

    fn of(&mut self, value: Value) -> Option<Linear> {
        if self.inside.contains(&value) {
            return self.linear.get(&value).copied();
        }
        (self.code.ty(value).machine() == Ty::I32)
            .then(|| Linear { start: self.code.raw(value), step: self.code.word(0) })
    }

    fn follow(&mut self, value: Value) -> Option<Linear> {
        let Instruction { op, arguments, ty, .. } = self.code.function[value].clone();
        if ty.machine() != Ty::I32
            || !arguments.iter().all(|operand| !self.inside.contains(operand) || self.linear.contains_key(operand))
        {
            return None;
        }
        let is_fixed = |index: usize| !self.inside.contains(&arguments[index]);
        let (op, left, right) = match op {
            Op::Cast => return self.of(arguments[0]),
            Op::Field(offset) => (Binary::Add, arguments[0], self.code.word(offset)),
            Op::Offset => (Binary::Add, arguments[0], arguments[1]),
            Op::Binary(op @ (Binary::Add | Binary::Sub)) => (op, arguments[0], arguments[1]),
            Op::Binary(op @ (Binary::Mul | Binary::Shl)) if is_fixed(1) => (op, arguments[0], arguments[1]),
            Op::Binary(Binary::Mul) if is_fixed(0) => (Binary::Mul, arguments[1], arguments[0]),
            _ => return None,
        };
        let (left, right) = (self.of(left)?, self.of(right)?);
        let step = if matches!(op, Binary::Add | Binary::Sub) { right.step } else { right.start };
        Some(Linear {
            start: self.code.binary(op, left.start, right.start),
            step: self.code.binary(op, left.step, step),
        })
    }

    fn least(&mut self, a: Value, b: Value) -> Value {
        let is_less = self.code.binary(Binary::LtU, a, b);
        self.code.select(is_less, a, b)
    }

    fn only_if(&mut self, condition: Value, rounds: Value) -> Value {
        let none = self.code.word(0);
        self.code.select(condition, rounds, none)
    }

    fn size_of(&mut self, step: Value) -> (Value, Value) {
        let (falls, zero) = (self.code.with(Binary::LtS, step, 0u32), self.code.word(0));
        let negated = self.code.binary(Binary::Sub, zero, step);
        (falls, self.code.select(falls, negated, step))
    }

    /// The rounds for which a value stays in `0..limit`, as an unsigned number.
    fn below(&mut self, Linear { start, step }: Linear, limit: Value) -> Value {
        let ((falls, size), one, endless) = (self.size_of(step), self.code.word(1), self.code.word(u32::MAX));
        let ahead = self.code.binary(Binary::Sub, limit, start);
        let ahead = self.code.binary(Binary::Sub, ahead, one);
        let (room, divisor) = (self.code.select(falls, start, ahead), self.code.select(size, size, one));
        let steps = self.code.binary(Binary::DivU, room, divisor);
        let rounds = self.code.binary(Binary::Add, steps, one);
        let (rounds, is_inside) =
            (self.code.select(size, rounds, endless), self.code.binary(Binary::LtU, start, limit));
        self.only_if(is_inside, rounds)
    }

    fn without_wrapping(&mut self, value: Linear) -> Value {
        let limit = self.code.word(u32::MAX);
        self.below(value, limit)
    }

    /// The rounds for which `bytes` at an address stay in the `length` bytes from `base`.
    fn within(&mut self, address: Linear, bytes: u32, base: Value, length: Value) -> Value {
        let (start, limit) =
            (self.code.binary(Binary::Sub, address.start, base), self.code.with(Binary::Sub, length, bytes - 1));
        let fits = self.code.binary(Binary::LeU, limit, length);
        let limit = self.only_if(fits, limit);
        self.below(Linear { start, ..address }, limit)
    }

    /// An address is certainly in the pool while it stays in the pool's own range, or in what one of the
    /// pool's spans has handed out.
    fn member(&mut self, handle: Value, address: Value, bytes: u32) -> Option<(Value, usize)> {
        let pool = self.module.pools[self.code.ty(handle).region().filter(|_| !self.inside.contains(&handle))?];
        let address = self.of(address)?;
        let (mut base, mut length) = self.code.own_range(pool, handle);
        if pool.has_pages {
            let (page, capacity) =
                (self.code.with(Binary::ShrU, address.start, PAGE_SHIFT), self.code.global(self.runtime.span_capacity));
            let is_listed = self.code.binary(Binary::LtU, page, capacity);
            let (page, table) = (self.only_if(is_listed, page), self.code.global(self.runtime.span_table));
            let entry = self.code.with(Binary::Shl, page, 2u32);
            let entry = self.code.binary(Binary::Add, table, entry);
            let span = self.code.load(Number::Uint, entry, 0);
            let [first, used, owner] =
                [SPAN_FIRST, SPAN_USED, SPAN_OWNER].map(|offset| self.code.load(Number::Uint, span, offset));
            let handle = self.code.raw(handle);
            let is_owned = self.code.binary(Binary::Eq, owner, handle);
            (base, length) = (self.code.select(is_owned, first, base), self.code.select(is_owned, used, length));
        }
        let saving = if pool.has_pages { PAGE_TEST } else { 0 } + if pool.has_range { RANGE_TEST } else { 0 };
        Some((self.within(address, bytes, base, length), saving))
    }

    fn guard(&mut self, condition: Value) -> Option<Value> {
        let endless = self.code.word(u32::MAX);
        if !self.inside.contains(&condition) {
            return Some(self.only_if(condition, endless));
        }
        let Instruction { op, arguments, .. } = self.code.function[condition].clone();
        match op {
            Op::Binary(Binary::LtU)
                if !self.inside.contains(&arguments[1]) && self.code.ty(arguments[1]) == Ty::I32 =>
            {
                let index = self.of(arguments[0])?;
                Some(self.below(index, arguments[1]))
            }
            // Multiples stay multiples, unless they wrap by what is none.
            Op::IsMultiple(divisor) => {
                let value = self.of(arguments[0])?;
                let rounds = if divisor.is_power_of_two() { endless } else { self.without_wrapping(value) };
                let terms =
                    [value.start, self.size_of(value.step).1].map(|term| self.code.add(op.clone(), Ty::I32, &[term]));
                let both = self.code.binary(Binary::And, terms[0], terms[1]);
                Some(self.only_if(both, rounds))
            }
            // The exact sum stays an address while the index and the wrapped sum do not wrap, provided that
            // it starts as one and that its step is not wrapped either.
            Op::Reaches(size) if !self.inside.contains(&arguments[0]) => {
                let (base, index) = (self.code.raw(arguments[0]), self.of(arguments[1])?);
                let [distance, step] = [index.start, index.step].map(|term| self.code.with(Binary::Mul, term, size));
                let sum = Linear { start: self.code.binary(Binary::Add, base, distance), step };
                let biased = Linear { start: self.code.with(Binary::Xor, index.start, 1u32 << 31), ..index };
                let [for_sum, for_index] = [sum, biased].map(|value| self.without_wrapping(value));
                let (starts_well, stride) =
                    (self.code.add(op, Ty::I32, &[arguments[0], index.start]), self.size_of(index.step).1);
                let is_short = self.code.with(Binary::LeU, stride, i32::MAX as u32 / size);
                let (both, rounds) =
                    (self.code.binary(Binary::And, starts_well, is_short), self.least(for_sum, for_index));
                Some(self.only_if(both, rounds))
            }
            _ => None,
        }
    }
}
