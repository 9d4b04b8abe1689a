//! Lets the tests of neighbouring bytes share one look-up, as those of one struct's fields in an `Unknown` pool do.
//!
//! The bytes ahead of an address are known exactly up to [`OVERHANG`]. So where a test dominates others at
//! short distances beyond its address, each gets a comparison with that count as its shortcut. The full test
//! stays behind it, because the pool may have grown since the look-up.

use rustc_hash::FxHashMap;

use super::sums::Sum;
use crate::runtime::layout::OVERHANG;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

/// It bounds the search for an earlier test.
const MOST_EARLIER: usize = 16;

struct Test {
    value: Value,
    block: BlockId,
    address: Sum,
    /// The test whose look-up it uses, and the bytes from that address that it vouches for.
    first: Value,
    reach: u32,
}

/// Returns whether anything changed.
pub fn share_look_ups(function: &mut Function) -> bool {
    let is_plain = |test: &Instruction| {
        matches!(test.op, Op::Member(Need::Bytes(_))) && function.as_constant(test.arguments[2]).is_some()
    };
    if function.instructions().filter(|test| is_plain(test)).count() < 2 {
        return false;
    }
    let dominators = Dominators::new(&Flow::new(function));
    let mut earlier = FxHashMap::<(Value, Value), Vec<Test>>::default();
    // For each test that changes, its first and its reach. Without a reach, an earlier test implies it.
    let mut changes = FxHashMap::<Value, (Value, Option<u32>)>::default();
    for &block in &dominators.preorder {
        for &value in function.blocks[block].body.iter().filter(|&&value| is_plain(&function[value])) {
            let Instruction { op: Op::Member(need), arguments, .. } = &function[value] else { continue };
            let address = Sum::of(function, arguments[1], &|_, _| true);
            let tests = earlier.entry((arguments[0], address.root)).or_default();
            tests.retain(|test| dominators.dominates(test.block, block));
            tests.drain(..tests.len().saturating_sub(MOST_EARLIER));
            let near = tests.iter().filter(|test| test.first == test.value).find_map(|first| {
                let distance = first
                    .address
                    .distance_to(function, &address)
                    .filter(|&distance| distance <= OVERHANG - need.bytes())?;
                Some((first, distance + need.bytes()))
            });
            let (first, reach) = near.map_or((value, need.bytes()), |(first, reach)| (first.value, reach));
            if let Some((leader, _)) = near {
                let is_implied = tests.iter().any(|test| test.first == first && test.reach >= reach);
                changes.insert(first, (first, Some(leader.reach)));
                changes.insert(value, (first, (!is_implied).then_some(reach)));
            }
            tests.push(Test { value, block, address, first, reach });
        }
    }
    Builder::rewrite(function, |builder, value| match changes.get(&value) {
        None => builder.append(value),
        Some((_, None)) => {}
        Some(&(first, Some(reach))) => {
            let operands = builder.function[first].arguments.clone();
            let (room, reach) = (builder.add(Op::Ahead(Need::Bytes(1)), Ty::I32, &operands[..2]), builder.word(reach));
            builder.function.values[value].arguments[2] = builder.binary(Binary::LeU, reach, room);
            builder.append(value);
        }
    });
    !changes.is_empty()
}
