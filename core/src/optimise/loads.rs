//! Reuses the value that an earlier load or store left at the same address, and the same for globals.
//!
//! What is known at the end of a block passes to the blocks that it dominates, less whatever the code
//! on the way may write. The checks of a load that goes stay where they are.

use cranelift_entity::SecondaryMap;

use super::effects::{Effects, Place, Writes, place};
use super::sums::{Overlap, Sum, overlap};
use crate::pooled::number::Number;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

/// These bound the work for each instruction and each join.
const MOST_FACTS: usize = 24;
const MOST_BLOCKS_BETWEEN: usize = 48;

/// A load, a store, or an access to a global.
struct Known {
    instruction: Value,
    place: Place,
    address: Option<Sum>,
    held: Value,
}

impl Known {
    fn overlap(&self, module: &Module, function: &Function, other: &Known) -> Overlap {
        match (&self.address, &other.address) {
            _ if !self.place.may_be(module, other.place) => Overlap::None,
            (Some(own), Some(others)) => overlap(function, [(self.instruction, own), (other.instruction, others)]),
            _ => Overlap::Exact,
        }
    }
}

/// Returns whether any load went.
pub fn reuse_loads(module: &Module, effects: &Effects, function: &mut Function) -> bool {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let mut writes_of = SecondaryMap::<BlockId, Writes>::new();
    for (id, block) in function.blocks.iter() {
        block.body.iter().for_each(|&value| effects.add(module, &mut writes_of[id], function, value));
    }
    // With exact checks, a pointer comes with a tag and a key.
    let most_facts = if module.results.is_empty() { MOST_FACTS } else { 2 * MOST_FACTS };
    // The lists hold positions in `facts`.
    let (mut facts, mut at_end) = (Vec::<Known>::new(), SecondaryMap::<BlockId, Vec<usize>>::new());
    let (mut replacements, mut changed) = (Replacements::default(), false);
    Builder::edit(function, |builder| {
        for &block in &dominators.preorder {
            let above = dominators.parent[block];
            let mut known = at_end[above].clone();
            match between(&flow, above, block) {
                Some(blocks) => {
                    known.retain(|&fact| blocks.iter().all(|&on| !writes_of[on].may_touch(module, facts[fact].place)))
                }
                None => known.clear(),
            }
            builder.current = block;
            for value in std::mem::take(&mut builder.function.blocks[block].body) {
                replacements.apply(&mut builder.function.values[value].arguments);
                let function = &builder.function;
                let Some(new) = fact_of(function, value) else {
                    let pieces = copied_pieces(function, value, known.iter().map(|&fact| &facts[fact]));
                    if function[value].op.has_effect() && !function[value].op.is_check() && !known.is_empty() {
                        let mut writes = Writes::default();
                        effects.add(module, &mut writes, function, value);
                        known.retain(|&fact| !writes.may_touch(module, facts[fact].place));
                    }
                    match pieces {
                        Some(pieces) => pieces.into_iter().for_each(|(offset, number, held)| {
                            builder.store(number, builder.function[value].arguments[0], offset, held)
                        }),
                        None => builder.append(value),
                    }
                    continue;
                };
                let overlap = |&fact: &usize| facts[fact].overlap(module, function, &new);
                if new.held != value {
                    known.retain(|fact| overlap(fact) == Overlap::None);
                } else if let Some(&fact) = known.iter().find(|fact| overlap(fact) == Overlap::Exact) {
                    replacements.insert(value, as_loaded(builder, facts[fact].held, value));
                    changed = true;
                    continue;
                }
                known.drain(..known.len().saturating_sub(most_facts - 1));
                known.push(facts.len());
                facts.push(new);
                builder.append(value);
            }
            at_end[block] = known;
        }
    });
    if changed {
        function.substitute(&mut replacements);
    }
    changed
}

fn fact_of(function: &Function, instruction: Value) -> Option<Known> {
    let held = match function[instruction].op {
        Op::Load(..) | Op::GlobalGet(_) => instruction,
        Op::Store(..) | Op::GlobalSet(_) => *function[instruction].arguments.last()?,
        _ => return None,
    };
    Some(Known {
        instruction,
        place: place(function, instruction)?,
        address: Sum::of_access(function, instruction),
        held,
    })
}

/// The offsets, types and values of all that a copy reads, if they are known. Storing them is quicker than
/// a wide load of narrow stores, which a processor cannot forward.
fn copied_pieces<'a>(
    function: &Function,
    copy: Value,
    known: impl Iterator<Item = &'a Known> + Clone,
) -> Option<Vec<(u32, Number, Value)>> {
    let (Op::Copy, &[_, source, bytes]) = (&function[copy].op, &function[copy].arguments[..]) else { return None };
    let (start, bytes) = (Sum::of(function, source, &|_, _| true), function.as_constant(bytes)?);
    let (mut pieces, mut offset) = (Vec::new(), 0);
    while u64::from(offset) < bytes {
        let is_next =
            |fact: &&Known| fact.address.as_ref().is_some_and(|at| start.distance_to(function, at) == Some(offset));
        let fact = known.clone().filter(|fact| function[fact.instruction].lane.plane == Plane::Data).find(is_next)?;
        let (Op::Load(number, _) | Op::Store(number, _)) = function[fact.instruction].op else { return None };
        pieces.push((offset, number, fact.held));
        offset += number.size();
    }
    (u64::from(offset) == bytes).then_some(pieces)
}

/// What `load` yields if `held` was stored there. A narrow store drops bits that its operand may have.
pub fn as_loaded(builder: &mut Builder, held: Value, load: Value) -> Value {
    match builder.function[load].op {
        Op::Load(number, _) if number.size() < 4 => builder.extend(held, number),
        _ => builder.cast(held, builder.ty(load)),
    }
}

/// The blocks that can run after the last visit of `above` and before `below`, unless they are too many.
fn between(flow: &Flow, above: BlockId, below: BlockId) -> Option<Vec<BlockId>> {
    let (mut found, mut next) = (Vec::new(), 0);
    let mut block = below;
    loop {
        for &source in &flow.predecessors[block] {
            if source != above && !found.contains(&source) {
                found.push(source);
            }
            if found.len() > MOST_BLOCKS_BETWEEN {
                return None;
            }
        }
        let Some(&later) = found.get(next) else { return Some(found) };
        (block, next) = (later, next + 1);
    }
}
