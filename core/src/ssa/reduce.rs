//! Gives every loop one way in, which Wasm's structured control flow demands.
//!
//! Where `goto` makes a loop with several entries, each edge to an entry instead sets a variable and
//! goes to a new header, which switches on it. No value that is defined inside the loop can be live at
//! an entry, so definitions still dominate their uses. It runs before blocks have parameters.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::flow::{Dominators, Flow};
use super::{BlockId, Function, Ty};
use crate::graph;
use crate::order::Order;

pub fn make_reducible(function: &mut Function) {
    let mut flow = Flow::new(function);
    if Dominators::new(&flow).is_reducible(&flow) {
        return;
    }
    let mut builder = Builder::new(std::mem::take(function));
    let mut work = vec![flow.order.clone()];
    while let Some(blocks) = work.pop() {
        for mut cycle in cycles(&builder.function, &blocks) {
            cycle.order();
            let from_outside =
                |block: &BlockId| flow.predecessors[*block].iter().any(|p| cycle.binary_search(p).is_err());
            let entries: Vec<BlockId> = cycle.iter().copied().filter(from_outside).collect();
            match entries[..] {
                [header] => cycle.retain(|&block| block != header),
                _ => add_header(&mut builder, &mut flow, &entries),
            }
            work.push(cycle);
        }
    }
    *function = builder.function;
}

/// The largest cycles that stay within `blocks`.
fn cycles(function: &Function, blocks: &[BlockId]) -> Vec<Vec<BlockId>> {
    let index: FxHashMap<BlockId, usize> = blocks.iter().copied().zip(0..).collect();
    let within = |&block: &BlockId| {
        function.blocks[block].exit.edges.iter().filter_map(|e| index.get(&e.target).copied()).collect()
    };
    let successors: Vec<Vec<usize>> = blocks.iter().map(within).collect();
    let components = graph::components(&successors).into_iter().filter(|nodes| graph::is_cycle(nodes, &successors));
    components.map(|nodes| nodes.into_iter().map(|node| blocks[node]).collect()).collect()
}

fn add_header(builder: &mut Builder, flow: &mut Flow, entries: &[BlockId]) {
    let (header, wanted) = (builder.block(), builder.variable(Ty::I32));
    builder.current = header;
    let selector = builder.get(wanted);
    builder.switch(selector, entries.iter().copied());
    for (number, &entry) in entries.iter().enumerate() {
        for source in std::mem::replace(&mut flow.predecessors[entry], smallvec::smallvec![header]) {
            let detour = builder.block();
            builder.current = detour;
            let number = builder.word(number as u32);
            builder.set(wanted, number);
            builder.jump(header);
            let edges = builder.function.blocks[source].exit.edges.iter_mut();
            edges.filter(|edge| edge.target == entry).for_each(|edge| edge.target = detour);
        }
    }
}
