//! Ranges of 32-bit values, read as signed, and what each operation does to them.

use crate::pooled::number::Number;
use crate::ssa::Binary;

const MIN: i64 = i32::MIN as i64;
const MAX: i64 = i32::MAX as i64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
    pub lacks_zero: bool,
}

impl Default for Range {
    fn default() -> Range {
        Range::ANY
    }
}

impl Range {
    pub const ANY: Range = Range { low: MIN, high: MAX, lacks_zero: false };
    pub const NONZERO: Range = Range { lacks_zero: true, ..Range::ANY };
    pub const TRUTH: Range = Range { low: 0, high: 1, lacks_zero: false };

    /// A result that may have wrapped can be anything.
    pub fn new(low: i64, high: i64) -> Range {
        if MIN <= low && high <= MAX { Range { low, high, lacks_zero: low > 0 || high < 0 } } else { Range::ANY }
    }

    pub fn only(bits: u64) -> Range {
        Range::new((bits as i32).into(), (bits as i32).into())
    }

    pub fn of(number: Number) -> Range {
        let values = 1i64 << (8 * number.size().min(4));
        if number.is_signed() { Range::new(-values / 2, values / 2 - 1) } else { Range::new(0, values - 1) }
    }

    pub fn constant(self) -> Option<u64> {
        (self.low == self.high).then_some(self.low as u32 as u64)
    }

    pub fn truth(self) -> Option<bool> {
        if self.lacks_zero { Some(true) } else { (self.constant() == Some(0)).then_some(false) }
    }

    pub fn is_natural(self) -> bool {
        self.low >= 0
    }

    pub fn join(self, other: Range) -> Range {
        let lacks_zero = self.lacks_zero && other.lacks_zero;
        Range { low: self.low.min(other.low), high: self.high.max(other.high), lacks_zero }
    }

    /// What is in both. If nothing is, the code cannot run, and any answer will do.
    pub fn meet(self, other: Range) -> Range {
        let (mut low, mut high) = (self.low.max(other.low), self.high.min(other.high));
        let lacks_zero = self.lacks_zero || other.lacks_zero;
        low += i64::from(lacks_zero && low == 0);
        high -= i64::from(lacks_zero && high == 0);
        if low <= high { Range { low, high, lacks_zero: lacks_zero || low > 0 || high < 0 } } else { self }
    }

    /// Joins `next`, and takes each end that it moves all the way to that of `limit`.
    pub fn widen(self, next: Range, limit: Range) -> Range {
        let joined = self.join(next);
        let low = if joined.low < self.low { joined.low.min(limit.low) } else { self.low };
        let high = if joined.high > self.high { joined.high.max(limit.high) } else { self.high };
        Range { low, high, ..joined }
    }

    /// The values for which a comparison with some value of `other` holds. `is_left` tells their side.
    pub fn satisfying(self, op: Binary, is_left: bool, other: Range) -> Range {
        let gap = i64::from(matches!(op, Binary::LtS | Binary::LtU));
        let bound = match op {
            Binary::Eq => other,
            Binary::Ne => match other.constant() {
                Some(0) => Range::NONZERO,
                Some(_) if other.low == self.low => Range::new(self.low + 1, MAX),
                Some(_) if other.low == self.high => Range::new(MIN, self.high - 1),
                _ => Range::ANY,
            },
            Binary::LtS | Binary::LeS if is_left => Range::new(MIN, other.high - gap),
            Binary::LtS | Binary::LeS => Range::new(other.low + gap, MAX),
            _ if is_left && other.is_natural() => Range::new(0, other.high - gap),
            _ if !is_left && self.is_natural() => Range::new(other.low.max(0) + gap, MAX),
            _ if !is_left && gap == 1 => Range::NONZERO,
            _ => Range::ANY,
        };
        self.meet(bound)
    }

    pub fn apply(op: Binary, a: Range, b: Range) -> Range {
        use Binary::*;
        let count = b.constant().map(|count| count % 32);
        let both_natural = a.is_natural() && b.is_natural();
        let decided =
            |always: bool, never: bool| if always || never { Range::only(always.into()) } else { Range::TRUTH };
        let is_apart = || a.high < b.low || b.high < a.low || a.truth().zip(b.truth()).is_some_and(|(a, b)| a != b);
        let is_same = || a.constant().is_some() && a.constant() == b.constant();
        match (op, count) {
            (Add, _) => Range::new(a.low + b.low, a.high + b.high),
            (Sub, _) => Range::new(a.low - b.high, a.high - b.low),
            (Mul, _) => {
                let corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
                Range::new(corners.into_iter().fold(i64::MAX, i64::min), corners.into_iter().fold(i64::MIN, i64::max))
            }
            (Shl, Some(count)) => Range::new(a.low << count, a.high << count),
            (ShrS, Some(count)) => Range::new(a.low >> count, a.high >> count),
            (ShrS | ShrU, _) if a.is_natural() => {
                Range::new(count.map_or(0, |count| a.low >> count), a.high >> count.unwrap_or(0))
            }
            (ShrU, Some(count)) => Range::new(0, i64::from(u32::MAX >> count)),
            (DivS | DivU, _) if a.is_natural() && b.low > 0 => Range::new(a.low / b.high, a.high / b.low),
            (DivU, _) if b.low > 0 => Range::new(0, i64::from(u32::MAX) / b.low),
            (RemS | RemU, _) if both_natural => Range::new(0, a.high.min(b.high - 1).max(0)),
            (RemU, _) if b.is_natural() => Range::new(0, (b.high - 1).max(0)),
            (RemS, _) if a.is_natural() => Range::new(0, a.high),
            (RemS, _) if b.low > 0 => Range::new(1 - b.high, b.high - 1),
            (And, _) if both_natural => Range::new(0, a.high.min(b.high)),
            (And, _) if a.is_natural() || b.is_natural() => Range::new(0, if a.is_natural() { a.high } else { b.high }),
            (Or | Xor, _) if both_natural => {
                Range::new(0, (a.high.max(b.high) as u64 + 1).next_power_of_two() as i64 - 1)
            }
            (Eq, _) => decided(is_same(), is_apart()),
            (Ne, _) => decided(is_apart(), is_same()),
            (LtU | LeU, _) if !both_natural => Range::TRUTH,
            (LtS | LtU, _) => decided(a.high < b.low, a.low >= b.high),
            (LeS | LeU, _) => decided(a.high <= b.low, a.low > b.high),
            _ => Range::ANY,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::fold::evaluate_binary;
    use crate::ssa::Ty;

    const POINTS: [i64; 12] = [MIN, MIN + 1, -33, -2, -1, 0, 1, 2, 31, 33, MAX - 1, MAX];

    fn samples() -> impl Iterator<Item = (Range, i64)> + Clone {
        let ends = POINTS.into_iter().flat_map(|low| POINTS.into_iter().map(move |high| (low, high)));
        ends.flat_map(|(low, high)| {
            POINTS
                .into_iter()
                .filter(move |point| (low..=high).contains(point))
                .map(move |point| (Range::new(low, high), point))
        })
    }

    fn holds(range: Range, value: i64) -> bool {
        (range.low..=range.high).contains(&value) && !(range.lacks_zero && value == 0)
    }

    #[test]
    fn every_result_and_every_satisfying_value_is_in_its_range() {
        use Binary::*;
        for op in [Add, Sub, Mul, DivS, DivU, RemS, RemU, And, Or, Xor, Shl, ShrS, ShrU, Eq, Ne, LtS, LtU, LeS, LeU] {
            for ((a, x), (b, y)) in samples().flat_map(|left| samples().map(move |right| (left, right))) {
                let Some(bits) = evaluate_binary(op, Ty::I32, x as u32 as u64, y as u32 as u64) else { continue };
                assert!(holds(Range::apply(op, a, b), (bits as i32).into()), "{op:?} of {x} in {a:?} and {y} in {b:?}");
                if op.is_comparison() && bits == 1 {
                    assert!(
                        holds(a.satisfying(op, true, b), x) && holds(b.satisfying(op, false, a), y),
                        "{op:?} {a:?} {b:?}"
                    );
                }
            }
        }
    }
}
