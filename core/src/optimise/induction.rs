//! The values that a loop moves by a fixed step, and how many rounds it runs.
//!
//! A value is linear if it is `start + round * step` modulo 2^32, where both are known before the loop.
//! They are computed in the preheader as they are asked for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::loops::Loop;
use crate::ssa::builder::Builder;
use crate::ssa::*;

const DEPTH: u32 = 12;
const SIGN: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub struct Linear {
    pub start: Value,
    pub step: Value,
}

/// If `is_valid`, the loop is left at `exit` in the round numbered `last`, from 0, unless it is left sooner.
#[derive(Clone, Copy)]
pub struct Count {
    pub last: Value,
    pub is_valid: Value,
    pub exit: BlockId,
}

pub struct Induction<'a> {
    pub code: &'a mut Builder,
    of: &'a Loop,
    inside: FxHashSet<Value>,
    known: FxHashMap<Value, Option<Linear>>,
}

impl<'a> Induction<'a> {
    pub fn new(code: &'a mut Builder, of: &'a Loop) -> Self {
        code.current = of.preheader;
        let mut this = Induction { inside: of.values(&code.function), code, of, known: FxHashMap::default() };
        let function = &this.code.function;
        let nexts = of.next_values(function).unwrap_or_default().to_vec();
        let parameters = function.blocks[of.header()].parameters.clone();
        for ((parameter, start), next) in parameters.into_iter().zip(of.first_values(function)).zip(nexts) {
            if let Some(step) = this.step_from(parameter, next) {
                let start = this.code.raw(start);
                this.known.insert(parameter, Some(Linear { start, step }));
            }
        }
        this
    }

    pub fn is_fixed(&self, value: Value) -> bool {
        !self.inside.contains(&value)
    }

    /// What was added to `parameter` to make `next`.
    fn step_from(&mut self, parameter: Value, mut next: Value) -> Option<Value> {
        let mut step = self.code.word(0);
        for _ in 0..DEPTH {
            let Instruction { op, arguments, ty, .. } = self.code.function[next].clone();
            let (op, from, more) = match (op, &arguments[..]) {
                _ if ty.machine() != Ty::I32 => return None,
                _ if next == parameter => return Some(step),
                (Op::Cast, &[from]) => (Binary::Add, from, self.code.word(0)),
                (Op::Binary(Binary::Add) | Op::Offset, &[from, more]) if self.is_fixed(more) => {
                    (Binary::Add, from, more)
                }
                (Op::Binary(Binary::Add), &[more, from]) if self.is_fixed(more) => (Binary::Add, from, more),
                (Op::Binary(Binary::Sub), &[from, less]) if self.is_fixed(less) => (Binary::Sub, from, less),
                _ => return None,
            };
            (step, next) = (self.code.fold(op, step, more), from);
        }
        None
    }

    pub fn linear(&mut self, value: Value) -> Option<Linear> {
        self.linear_within(value, DEPTH)
    }

    fn linear_within(&mut self, value: Value, depth: u32) -> Option<Linear> {
        if self.code.ty(value).machine() != Ty::I32 {
            return None;
        }
        if self.is_fixed(value) {
            return Some(Linear { start: self.code.raw(value), step: self.code.word(0) });
        }
        if let Some(&known) = self.known.get(&value) {
            return known;
        }
        let found = self.follow(value, depth.checked_sub(1)?);
        self.known.insert(value, found);
        found
    }

    fn follow(&mut self, value: Value, depth: u32) -> Option<Linear> {
        let Instruction { op, arguments, .. } = self.code.function[value].clone();
        let (op, left, right) = match (op, &arguments[..]) {
            (Op::Cast, &[inner]) => return self.linear_within(inner, depth),
            (Op::Field(offset), &[base]) => (Binary::Add, base, self.code.word(offset)),
            (Op::Offset, &[base, bytes]) => (Binary::Add, base, bytes),
            (Op::Binary(op @ (Binary::Add | Binary::Sub)), &[left, right]) => (op, left, right),
            (Op::Binary(op @ (Binary::Mul | Binary::Shl)), &[left, right]) if self.is_fixed(right) => (op, left, right),
            (Op::Binary(Binary::Mul), &[left, right]) if self.is_fixed(left) => (Binary::Mul, right, left),
            _ => return None,
        };
        let (left, right) = (self.linear_within(left, depth)?, self.linear_within(right, depth)?);
        let step = if matches!(op, Binary::Add | Binary::Sub) { right.step } else { right.start };
        Some(Linear { start: self.code.fold(op, left.start, right.start), step: self.code.fold(op, left.step, step) })
    }

    /// By the latest test that every round makes of a linear value.
    pub fn count(&mut self) -> Option<Count> {
        let of = self.of;
        of.spine.iter().rev().find_map(|&exit| {
            let (condition, stays) = of.exit_test(&self.code.function, exit)?;
            let (last, is_valid) = self.count_while(condition, stays)?;
            (self.code.function.as_constant(is_valid) != Some(0)).then_some(Count { last, is_valid, exit })
        })
    }

    fn count_while(&mut self, condition: Value, stays: bool) -> Option<(Value, Value)> {
        let (op, left, right) = match self.code.function[condition].clone() {
            Instruction { op: Op::Binary(op), arguments, .. } if op.is_comparison() => (op, arguments[0], arguments[1]),
            _ => (Binary::Ne, condition, self.code.word(0)),
        };
        let (op, left, right) = if stays { (op, left, right) } else { (op.converse(), right, left) };
        let rises = self.is_fixed(right);
        let (moving, bound) = if rises { (left, right) } else { (right, left) };
        let bound = self.linear(bound).filter(|_| self.is_fixed(bound))?.start;
        let Linear { start, step } = self.linear(moving)?;
        match op {
            Binary::Eq => None,
            Binary::Ne => self.count_until(start, step, bound),
            _ => {
                // Flipping the sign makes the comparison unsigned, and flipping every bit makes the value rise.
                let flipped =
                    if matches!(op, Binary::LtS | Binary::LeS) { SIGN } else { 0 } ^ if rises { 0 } else { !0 };
                let zero = self.code.word(0);
                let step = if rises { step } else { self.code.fold(Binary::Sub, zero, step) };
                let distance = if rises {
                    self.code.fold(Binary::Sub, bound, start)
                } else {
                    self.code.fold(Binary::Sub, start, bound)
                };
                let (low, high) = if rises { (start, bound) } else { (bound, start) };
                let goes_on = self.code.fold(op, low, high);
                let is_strict = matches!(op, Binary::LtS | Binary::LtU);
                Some(self.count_up_to(distance, step, goes_on, (bound, flipped), is_strict))
            }
        }
    }

    /// A value rises by `step` while it is below the bound, or at it unless `is_strict`. It must not wrap
    /// in its last step.
    fn count_up_to(
        &mut self,
        distance: Value,
        step: Value,
        goes_on: Value,
        (bound, flipped): (Value, u32),
        is_strict: bool,
    ) -> (Value, Value) {
        let (code, lack) = (&mut *self.code, u32::from(is_strict));
        let (zero, one) = (code.word(0), code.word(1));
        let (rises, divisor) = (code.fold(Binary::LtS, zero, step), code.fold_op(Op::Select, &[step, step, one]));
        let distance = code.fold_with(Binary::Sub, distance, lack);
        let steps = code.fold(Binary::DivU, distance, divisor);
        let steps = code.fold_with(Binary::Add, steps, 1u32);
        let (room, stride) = (code.fold_with(Binary::Xor, bound, !flipped), code.fold_with(Binary::Sub, step, lack));
        let fits = code.fold(Binary::LeU, stride, room);
        (code.fold_op(Op::Select, &[goes_on, steps, zero]), code.fold(Binary::And, rises, fits))
    }

    fn count_until(&mut self, start: Value, step: Value, bound: Value) -> Option<(Value, Value)> {
        let step = self.code.function.as_constant(step).filter(|&step| step != 0)? as i32;
        let (from, to) = if step > 0 { (start, bound) } else { (bound, start) };
        let distance = self.code.fold(Binary::Sub, to, from);
        let is_hit = self.code.fold_op(Op::IsMultiple(step.unsigned_abs()), &[distance]);
        Some((self.code.fold_with(Binary::DivU, distance, step.unsigned_abs()), is_hit))
    }
}
