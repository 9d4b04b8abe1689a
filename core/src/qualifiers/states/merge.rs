//! Merges the names of two paths: a name of the result is a pair of names, one from each.
//!
//! Names are numbered in the order in which the roots reach them, so states that say the same are equal.
//! To merge a state with itself drops what no root reaches.

use crate::order::Order;
use litemap::LiteMap;
use rustc_hash::FxHashMap;

use super::names::{Addressed, Family, Name, Names, Root, Value, at_any_offset};

/// How many pointers are followed from a root. It is what keeps a growing list from growing the state.
const MAX_DEPTH: u8 = 5;
/// With this many names, no more are followed.
const MAX_NAMES: usize = 64;
/// With this many entries, a name gains no more from a merge.
const MAX_OFFSETS: usize = 16;

/// A name of the result. Its value on each side is `on[side]`. The left one has no offset.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pair {
    pub on: [Value; 2],
}

impl Pair {
    /// What either side knows at some offset from the pair's name, with that offset.
    pub fn offsets<K: Addressed, T>(self, maps: [&LiteMap<K, T>; 2]) -> impl Iterator<Item = (i32, &(K, T))> {
        let known = [0, 1].map(|side| at_any_offset(maps[side], self.on[side].name));
        // A pointer that steps on in a loop would gain an offset in each round.
        let is_steady = self.on[1].offset == 0 || self.on[0].name == Name::Zero;
        (0..if is_steady && known[0].len() < MAX_OFFSETS { 2 } else { 1 }).flat_map(move |side| {
            known[side].iter().map(move |entry| (entry.0.address().offset.wrapping_sub(self.on[side].offset), entry))
        })
    }
}

pub fn merge(sides: [&Names; 2]) -> (Names, Vec<Pair>) {
    let mut merger = Merger {
        sides,
        result: Names::default(),
        pairs: Vec::new(),
        numbers: FxHashMap::default(),
        families: FxHashMap::default(),
        mixed: Vec::new(),
    };
    merger.roots();
    let statics = sides[0].stored.iter().filter(|(address, _)| !address.is_made());
    for (&address, &(class, left)) in statics {
        if let Some(right) = sides[1].held(address, class) {
            let value = merger.pair([left, right], 1);
            merger.result.stored.insert(address, (class, value));
        }
    }
    let mut done = 0;
    loop {
        while done < merger.pairs.len() {
            merger.follow(done);
            done += 1;
        }
        merger.derived();
        if done == merger.pairs.len() {
            return merger.finish();
        }
    }
}

struct Merger<'a> {
    sides: [&'a Names; 2],
    result: Names,
    /// Each with its depth.
    pairs: Vec<(Pair, u8)>,
    numbers: FxHashMap<Pair, u32>,
    /// What each side's `New` families have become.
    families: FxHashMap<(usize, u32), u32>,
    /// The `New` families, by side, that a value of the family `Any` has come from.
    mixed: Vec<(usize, u32)>,
}

impl Merger<'_> {
    fn roots(&mut self) {
        let mut roots = Vec::from_iter(self.sides.iter().flat_map(|side| side.roots.keys().copied()));
        roots.order();
        roots.dedup();
        for root in roots {
            // To a caller that did not ask, the value is nothing.
            let absent = matches!(root, Root::Caller(_)).then_some(Name::Zero.into());
            if let [Some(left), Some(right)] = self.sides.map(|side| side.roots.get(&root).copied().or(absent)) {
                let value = self.pair([left, right], 0);
                self.result.roots.insert(root, value);
                self.keep_zeroness(value, [left, right]);
            }
        }
    }

    fn keep_zeroness(&mut self, value: Value, on: [Value; 2]) {
        let [left, right] = [0, 1].map(|side| self.sides[side].zeroness(on[side]));
        if let Some(is_zero) = left.filter(|_| left == right && value.is_made()) {
            self.result.is_zero.insert(value, is_zero);
        }
    }

    fn key([left, right]: [Value; 2]) -> Pair {
        Pair { on: [left.name.into(), right.plus(left.offset.wrapping_neg())] }
    }

    fn known(&self, on: [Value; 2]) -> Option<Value> {
        if on[0] == on[1] && !on[0].is_made() {
            return Some(on[0]);
        }
        self.numbers.get(&Self::key(on)).map(|&number| Value { name: Name::Made(number), offset: on[0].offset })
    }

    fn pair(&mut self, on: [Value; 2], depth: u8) -> Value {
        self.known(on).unwrap_or_else(|| {
            let family = self.family(on);
            self.numbers.insert(Self::key(on), self.pairs.len() as u32);
            self.pairs.push((Self::key(on), depth));
            self.result.make(family).plus(on[0].offset)
        })
    }

    fn family(&mut self, on: [Value; 2]) -> Family {
        let families = [0, 1].map(|side| self.sides[side].family(on[side].name));
        let new = Vec::from_iter((0..2).filter_map(|side| match families[side] {
            Some(Family::New(number)) => Some((side, number)),
            _ => None,
        }));
        let mut known = new.iter().filter_map(|key| self.families.get(key).copied());
        let (first, second) = (known.next(), known.next());
        if !new.is_empty() && new.len() == families.iter().flatten().count() && second.is_none_or(|_| first == second) {
            let number = first.unwrap_or(self.pairs.len() as u32);
            self.families.extend(new.into_iter().map(|key| (key, number)));
            return Family::New(number);
        }
        let is_mixed = !new.is_empty();
        self.mixed.extend(new);
        match families {
            [Some(Family::Freed), _] | [_, Some(Family::Freed)] => Family::Freed,
            [Some(only), None] | [None, Some(only)] if !is_mixed => only,
            [Some(left), Some(right)] if left == right && !is_mixed => left,
            _ => Family::Any,
        }
    }

    /// Keeps what both sides know of a pair's memory. Where it is null, the other side's word is enough.
    fn follow(&mut self, number: usize) {
        let ((pair, depth), name, sides) = (self.pairs[number], Name::Made(number as u32), self.sides);
        for (offset, _) in pair.offsets(sides.map(|side| &side.is_zero)) {
            self.keep_zeroness(Value { name, offset }, pair.on.map(|value| value.plus(offset)));
        }
        let is_near = depth < MAX_DEPTH && self.pairs.len() < MAX_NAMES;
        for (offset, &(_, (class, held))) in pair.offsets(sides.map(|side| &side.stored)).filter(|_| is_near) {
            let on_side = |side: usize| match pair.on[side].name {
                Name::Zero => Some(if held.is_made() { Name::Zero.into() } else { held }),
                _ => sides[side].held(pair.on[side].plus(offset), class),
            };
            if let [Some(left), Some(right)] = [0, 1].map(on_side) {
                let value = self.pair([left, right], depth + 1);
                self.result.stored.insert(Value { name, offset }, (class, value));
            }
        }
    }

    fn derived(&mut self) {
        for (&(rule, a, b), &left) in &self.sides[0].derived {
            for (&(_, c, d), &right) in self.sides[1].derived.iter().filter(|(key, _)| key.0 == rule) {
                if let (Some(first), Some(second)) = (self.known([a, c]), self.known([b, d])) {
                    let value = self.pair([left, right], 1);
                    self.result.derived.insert((rule, first, second), value);
                }
            }
        }
    }

    /// Keeps apart the values that a test has told apart on one side, if they differ on the other too.
    fn distinct(&mut self) {
        for (side, names) in self.sides.into_iter().enumerate() {
            // The values of the result that have this one on this side, each with what it has on the other.
            let holders = |value: Value| {
                let pairs = self.pairs.iter().zip(0..).filter(move |((pair, _), _)| pair.on[side].name == value.name);
                let made = pairs.map(move |((pair, _), number)| {
                    let offset = value.offset.wrapping_sub(pair.on[side].offset);
                    (Value { name: Name::Made(number), offset }, pair.on[1 - side].plus(offset))
                });
                made.chain((!value.is_made()).then_some((value, value)))
            };
            for &(name, other) in &names.distinct {
                for (left, right) in
                    holders(name.into()).flat_map(|left| holders(other).map(move |right| (left, right)))
                {
                    if left.1 != right.1 && !self.sides[1 - side].may_be_equal(left.1, right.1) {
                        self.result.distinguish(left.0, right.0);
                    }
                }
            }
        }
    }

    fn finish(mut self) -> (Names, Vec<Pair>) {
        let escaped = (0..2).flat_map(|side| self.sides[side].escaped.iter().map(move |&number| (side, number)));
        let escaped = escaped.chain(self.mixed.iter().copied());
        self.result.escaped = escaped.filter_map(|key| self.families.get(&key).copied()).collect();
        self.distinct();
        (self.result, self.pairs.into_iter().map(|(pair, _)| pair).collect())
    }
}
