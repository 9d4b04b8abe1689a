//! Reuses the value that an earlier load or store left at the same address, and the same for globals.
//!
//! What is known at the end of a block passes to the blocks that it dominates, less whatever the code
//! on the way may write. The checks of a load that goes stay where they are.

use cranelift_entity::SecondaryMap;

use super::effects::{Effects, Place, Writes, place};
use crate::pooled::number::Number;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

/// These bound the work for each instruction and each join.
const MOST_FACTS: usize = 24;
const MOST_BLOCKS_BETWEEN: usize = 48;

#[derive(Clone, Copy)]
struct Fact {
    place: Place,
    /// The address, offset and type. A global has none.
    access: Option<(Value, u32, Number)>,
    value: Value,
}

/// Returns whether any load went.
pub fn reuse_loads(module: &Module, effects: &Effects, function: &mut Function) -> bool {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let mut at_end = SecondaryMap::<BlockId, Vec<Fact>>::new();
    let mut reused = SecondaryMap::<Value, Option<Value>>::new();
    let mut any = false;
    for &block in &dominators.preorder {
        let above = dominators.parent[block];
        let mut facts = at_end[above].clone();
        if !facts.is_empty() {
            let writes =
                between(&flow, above, block).map_or(Writes::everything(), |blocks| effects.of_blocks(function, blocks));
            facts.retain(|fact| !writes.may_touch(module, fact.place));
        }
        for &value in &function.blocks[block].body {
            let Instruction { op, arguments, .. } = &function[value];
            if op.has_effect() && *op != Op::Guard && !facts.is_empty() {
                let mut writes = Writes::default();
                effects.add(&mut writes, function, value);
                facts.retain(|fact| !writes.may_touch(module, fact.place));
            }
            let Some(place) = place(function, value) else { continue };
            let (access, held) = match *op {
                Op::GlobalGet(_) => (None, value),
                Op::GlobalSet(_) => (None, arguments[0]),
                Op::Load(number, offset) => {
                    (Some((reused[arguments[0]].unwrap_or(arguments[0]), offset, number)), value)
                }
                // A narrow store drops bits that its operand may have.
                Op::Store(number, offset) if number.size() >= 4 => {
                    (Some((reused[arguments[0]].unwrap_or(arguments[0]), offset, number)), arguments[1])
                }
                _ => continue,
            };
            match facts
                .iter()
                .find(|fact| held == value && fact.access == access && (access.is_some() || fact.place == place))
            {
                Some(fact) => (reused[value], any) = (Some(fact.value), true),
                None => {
                    facts.drain(..facts.len().saturating_sub(MOST_FACTS - 1));
                    facts.push(Fact { place, access, value: reused[held].unwrap_or(held) });
                }
            }
        }
        at_end[block] = facts;
    }
    if any {
        let mut replacements = Replacements::default();
        Builder::rewrite(function, |builder, value| match reused[value] {
            Some(earlier) => replacements.insert(value, builder.cast(earlier, builder.ty(value))),
            None => builder.append(value),
        });
        function.substitute(&mut replacements);
    }
    any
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
