//! Reads an address as a sum: a pointer, multiples of other values, and a constant. All of it wraps.

use smallvec::SmallVec;

use crate::order::Order;
use crate::pooled::number::Number;
use crate::ssa::{Binary, Function, Op, Plane, Ty, Value};

/// It bounds the recursion, and the number of terms.
const DEPTH: u32 = 6;

pub type Terms = SmallVec<[(Value, u32); 3]>;

#[derive(Clone, PartialEq)]
pub struct Sum {
    pub root: Value,
    /// Sorted, and each value once.
    pub terms: Terms,
    pub constant: u32,
}

impl Sum {
    /// `opens` tells whether to look inside the addition or subtraction of two values.
    pub fn of(function: &Function, address: Value, opens: &impl Fn(Value, Value) -> bool) -> Sum {
        let mut sum = Sum { root: address, terms: Terms::new(), constant: 0 };
        for _ in 0..2 * DEPTH {
            let instruction = &function[sum.root];
            match (&instruction.op, &instruction.arguments[..]) {
                (&Op::Field(offset), _) => sum.constant = sum.constant.wrapping_add(offset),
                (Op::Offset, &[_, bytes]) => sum.add(function, bytes, 1, opens, DEPTH),
                _ => break,
            }
            sum.root = instruction.arguments[0];
        }
        sum.terms.order();
        sum
    }

    /// The same for what a load or a store touches, with every constant taken out.
    pub fn of_access(function: &Function, access: Value) -> Option<Sum> {
        let (Op::Load(_, offset) | Op::Store(_, offset)) = function[access].op else { return None };
        let mut sum = Sum::of(function, function[access].arguments[0], &|_, _| true);
        sum.constant = sum.constant.wrapping_add(offset);
        Some(sum)
    }

    fn add(
        &mut self,
        function: &Function,
        value: Value,
        factor: u32,
        opens: &impl Fn(Value, Value) -> bool,
        depth: u32,
    ) {
        let constant = |value| function.as_constant(value).map(|bits| bits as u32);
        let mut add = |value, factor| self.add(function, value, factor, opens, depth - 1);
        match (&function[value].op, &function[value].arguments[..]) {
            (&Op::Const(bits), _) => self.constant = self.constant.wrapping_add(factor.wrapping_mul(bits as u32)),
            (&Op::Binary(op), &[left, right]) if depth > 0 && function[value].ty == Ty::I32 => {
                match (op, constant(right)) {
                    (Binary::Shl, Some(count)) => add(left, factor.wrapping_shl(count)),
                    (Binary::Mul, Some(times)) => add(left, factor.wrapping_mul(times)),
                    (Binary::Add | Binary::Sub, _) if opens(left, right) => {
                        add(left, factor);
                        add(right, if op == Binary::Add { factor } else { factor.wrapping_neg() });
                    }
                    _ => self.add_term(value, factor),
                }
            }
            _ => self.add_term(value, factor),
        }
    }

    fn add_term(&mut self, value: Value, factor: u32) {
        match self.terms.iter_mut().find(|term| term.0 == value) {
            Some(term) => term.1 = term.1.wrapping_add(factor),
            None => self.terms.push((value, factor)),
        }
        self.terms.retain(|term| term.1 != 0);
    }

    /// How many bytes `other` lies further, if that is the same in every run.
    pub fn distance_to(&self, function: &Function, other: &Sum) -> Option<u32> {
        let roots = match (function.as_constant(self.root), function.as_constant(other.root)) {
            (Some(own), Some(others)) => others.wrapping_sub(own) as u32,
            _ => (self.root == other.root).then_some(0)?,
        };
        (self.terms == other.terms).then(|| other.constant.wrapping_sub(self.constant).wrapping_add(roots))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Overlap {
    None,
    /// The same bytes, as the same type.
    Exact,
    Possible,
}

/// How two loads or stores overlap, to judge by their addresses alone.
pub fn overlap(function: &Function, [a, b]: [(Value, &Sum); 2]) -> Overlap {
    let (Op::Load(first, _) | Op::Store(first, _), Op::Load(second, _) | Op::Store(second, _)) =
        (&function[a.0].op, &function[b.0].op)
    else {
        return Overlap::Possible;
    };
    // A tag belongs to one word.
    let size = |number: &Number| if function[a.0].lane.plane == Plane::Data { number.size() } else { 4 };
    match a.1.distance_to(function, b.1) {
        Some(0) if first == second => Overlap::Exact,
        Some(distance) if distance >= size(first) && distance.wrapping_neg() >= size(second) => Overlap::None,
        _ => Overlap::Possible,
    }
}
