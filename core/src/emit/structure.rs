//! Lays a reducible function out as Wasm's nested `block`s and `loop`s.
//!
//! The blocks go in reverse postorder, with each loop in one piece. A backward edge is then a branch
//! to a `loop` that starts at its target, and a forward edge one to a `block` that ends just before its
//! target and starts early enough to nest.

use cranelift_entity::SecondaryMap;

use crate::ssa::flow::{Flow, Loops};
use crate::ssa::{Block, BlockId, Edge, Exit, ExitKind, Function};

pub struct Layout {
    pub order: Vec<BlockId>,
    pub position: SecondaryMap<BlockId, usize>,
    pub loops: Loops,
    /// For a loop's header, the position of the loop's last block.
    pub loop_end: SecondaryMap<BlockId, usize>,
    /// What opens before the block at each position, innermost first.
    pub opens: Vec<Vec<Construct>>,
}

#[derive(Clone, Copy)]
pub struct Construct {
    pub is_loop: bool,
    /// Where a branch to it leads.
    pub target: BlockId,
    /// The position of the last block inside.
    pub end: usize,
}

/// `br_table` cannot pass arguments, so such edges go through a block that does.
pub fn split_switch_edges(function: &mut Function) {
    for block in function.blocks.keys() {
        if function.blocks[block].exit.kind != ExitKind::Switch {
            continue;
        }
        let mut edges = std::mem::take(&mut function.blocks[block].exit.edges);
        let mut detours = rustc_hash::FxHashMap::default();
        for edge in edges.iter_mut().filter(|edge| !edge.arguments.is_empty()) {
            let detour = || function.blocks.push(Block { exit: Exit::jump(edge.clone()), ..Block::default() });
            *edge = (*detours.entry((edge.target, edge.arguments.clone())).or_insert_with(detour)).into();
        }
        function.blocks[block].exit.edges = edges;
    }
}

impl Layout {
    pub fn new(function: &Function) -> Layout {
        let flow = Flow::new(function);
        let loops = Loops::new(&flow);
        let mut layout = Layout {
            order: Vec::new(),
            position: SecondaryMap::new(),
            loops,
            loop_end: SecondaryMap::new(),
            opens: Vec::new(),
        };
        layout.arrange(&flow);
        layout.nest(function, &flow);
        layout
    }

    fn arrange(&mut self, flow: &Flow) {
        // What each loop holds directly. An inner loop stands there by its header.
        let (mut outermost, mut members) = (Vec::new(), SecondaryMap::<BlockId, Vec<BlockId>>::new());
        for &block in &flow.order {
            match if self.loops.is_header(block) { self.loops.outer[block] } else { self.loops.innermost[block] } {
                Some(header) => members[header].push(block),
                None => outermost.push(block),
            }
        }
        let mut path = vec![(None, outermost.iter())];
        while let Some((header, rest)) = path.last_mut() {
            if let Some(&block) = rest.next() {
                self.position[block] = self.order.len();
                self.order.push(block);
                if self.loops.is_header(block) {
                    path.push((Some(block), members[block].iter()));
                }
            } else {
                header.iter().for_each(|&header| self.loop_end[header] = self.order.len() - 1);
                path.pop();
            }
        }
    }

    /// Walks backwards, so that a construct's end is met first and its start can wait until it fits.
    fn nest(&mut self, function: &Function, flow: &Flow) {
        self.opens = vec![Vec::new(); self.order.len()];
        let mut ending = vec![Vec::new(); self.order.len()];
        self.order
            .iter()
            .filter(|&&block| self.loops.is_header(block))
            .for_each(|&header| ending[self.loop_end[header]].push(header));
        // Each with the latest position at which it may start.
        let mut waiting: Vec<(Construct, usize)> = Vec::new();
        for here in (0..self.order.len()).rev() {
            if let Some(&next) = self.order.get(here + 1) {
                let first = flow.predecessors[next].iter().map(|&source| self.position[source]).min();
                let first = first.filter(|&first| first < here || !self.only_falls_through(function, here));
                waiting.extend(first.map(|first| (Construct { is_loop: false, target: next, end: here }, first)));
            }
            let loops = ending[here]
                .iter()
                .map(|&header| (Construct { is_loop: true, target: header, end: here }, self.position[header]));
            waiting.extend(loops);
            while let Some((construct, _)) = waiting.pop_if(|(_, start)| *start >= here) {
                self.opens[here].push(construct);
            }
        }
    }

    /// Whether the block gets to the next one without a label. The edges of a branch that leaves a loop or
    /// goes back, and one of two that lead to the same block, need theirs.
    fn only_falls_through(&self, function: &Function, position: usize) -> bool {
        let exit = &function.blocks[self.order[position]].exit;
        let is_plain = |edge: &Edge| self.position[edge.target] > position && !self.leaves_loop(position, edge.target);
        match (exit.kind, &exit.edges[..]) {
            (ExitKind::Branch, [yes, no]) => yes.target != no.target && is_plain(yes) && is_plain(no),
            (kind, _) => kind != ExitKind::Switch,
        }
    }

    /// Whether an edge from the block at this position leaves its innermost loop.
    pub fn leaves_loop(&self, position: usize, target: BlockId) -> bool {
        let header = self.loops.innermost[self.order[position]];
        header.is_some_and(|header| !(self.position[header]..=self.loop_end[header]).contains(&self.position[target]))
    }
}
