//! Guesses how often each block runs for one call of its function, from the shape of the flow alone.

use cranelift_entity::SecondaryMap;

use crate::ssa::flow::{Flow, Loops};
use crate::ssa::{BlockId, ENTRY, ExitKind, Function};

/// The rounds of a loop.
const ROUNDS: f32 = 8.0;

pub fn frequencies(function: &Function, flow: &Flow, loops: &Loops) -> SecondaryMap<BlockId, f32> {
    let mut frequency = function.block_map::<f32>();
    frequency[ENTRY] = 1.0;
    for &block in &flow.order {
        let own = loops.innermost[block];
        frequency[block] = match own {
            Some(header) if header == block => frequency[block] * ROUNDS,
            _ => frequency[block].min(frequency[own.unwrap_or(ENTRY)]),
        };
        let weight = |target: BlockId| {
            let is_inside = loops.innermost[target] == own || (loops.is_header(target) && loops.outer[target] == own);
            match &function.blocks[target] {
                rare if rare.is_cold || rare.exit.kind == ExitKind::Unreachable => 0.001,
                _ if is_inside => 1.0,
                _ => 1.0 / (ROUNDS - 1.0),
            }
        };
        let edges = &function.blocks[block].exit.edges;
        let share = frequency[block] / edges.iter().map(|edge| weight(edge.target)).sum::<f32>();
        for edge in edges.iter().filter(|edge| flow.rank[edge.target] > flow.rank[block]) {
            frequency[edge.target] += share * weight(edge.target);
        }
    }
    frequency
}
