//! Finds a function's loops, and gives each a block that is its only way in.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::ssa::flow::{Dominators, Flow, Loops};
use crate::ssa::{BlockId, Edge, Exit, Function, Operands, Value};

/// Only this many levels around each innermost loop are optimised, which keeps deep nests linear.
const LEVELS: usize = 4;

pub struct Loop {
    /// It ends with a jump to the header, and is in the loop around this one.
    pub preheader: BlockId,
    /// In reverse postorder, so the header is first.
    pub blocks: Vec<BlockId>,
    /// The source of the edge back to the header, if there is just one.
    pub latch: Option<BlockId>,
    /// The blocks that every full round passes through, in that order.
    pub spine: Vec<BlockId>,
    pub is_innermost: bool,
}

/// Inner loops come before the loops around them. The function must be tidy.
pub fn find_loops(function: &mut Function) -> Vec<Loop> {
    if !function.has_loops() {
        return Vec::new();
    }
    let mut flow = Flow::new(function);
    let mut preheaders = SecondaryMap::<BlockId, BlockId>::new();
    let headers: Vec<BlockId> =
        flow.order.iter().copied().filter(|&block| flow.latches(block).next().is_some()).collect();
    let blocks = function.blocks.len();
    headers.iter().for_each(|&header| preheaders[header] = preheader(function, &flow, header));
    if function.blocks.len() > blocks {
        flow = Flow::new(function);
    }

    let (loops, dominators) = (Loops::new(&flow), Dominators::new(&flow));
    let (mut members, mut height) =
        (SecondaryMap::<BlockId, Vec<BlockId>>::new(), SecondaryMap::<BlockId, usize>::new());
    for &header in headers.iter().rev() {
        loops.outer[header].into_iter().for_each(|outer| height[outer] = height[outer].max(height[header] + 1));
    }
    for &block in &flow.order {
        let around = std::iter::successors(loops.innermost[block], |&header| loops.outer[header]);
        around.take_while(|&header| height[header] < LEVELS).for_each(|header| members[header].push(block));
    }
    let describe = |header| {
        let (blocks, latches) = (std::mem::take(&mut members[header]), Vec::from_iter(flow.latches(header)));
        let is_passed = |&block: &BlockId| latches.iter().all(|&latch| dominators.dominates(block, latch));
        Loop {
            preheader: preheaders[header],
            latch: if let [latch] = latches[..] { Some(latch) } else { None },
            spine: blocks.iter().copied().filter(is_passed).collect(),
            is_innermost: height[header] == 0,
            blocks,
        }
    };
    headers.into_iter().rev().filter(|&header| height[header] < LEVELS).map(describe).collect()
}

fn preheader(function: &mut Function, flow: &Flow, header: BlockId) -> BlockId {
    let entries: Vec<BlockId> =
        flow.predecessors[header].iter().copied().filter(|&source| flow.rank[source] < flow.rank[header]).collect();
    if let [only] = entries[..]
        && function.blocks[only].exit.edges.len() == 1
        && function.blocks[only].exit.value.is_none()
    {
        return only;
    }
    let preheader = function.add_block();
    let arguments = match entries[..] {
        // With one way in, the loop's first values are known by their own names.
        [only] => {
            let edge = function.blocks[only].exit.edges.iter_mut().find(|edge| edge.target == header);
            edge.map(|edge| std::mem::take(&mut edge.arguments)).unwrap_or_default()
        }
        _ => function.blocks[header]
            .parameters
            .clone()
            .into_iter()
            .map(|own| function.add_parameter(preheader, function[own].ty))
            .collect(),
    };
    function.blocks[preheader].exit = Exit::jump(Edge { target: header, arguments });
    entries.into_iter().for_each(|source| function.blocks[source].exit.redirect(header, preheader));
    preheader
}

impl Loop {
    pub fn header(&self) -> BlockId {
        self.blocks[0]
    }

    pub fn instructions<'f>(&self, function: &'f Function) -> impl Iterator<Item = Value> + use<'_, 'f> {
        self.blocks.iter().flat_map(|&block| function.blocks[block].body.iter().copied())
    }

    pub fn size(&self, function: &Function) -> usize {
        self.blocks.iter().map(|&block| function.block_size(block)).sum()
    }

    /// The values that the loop defines.
    pub fn values(&self, function: &Function) -> FxHashSet<Value> {
        self.blocks
            .iter()
            .flat_map(|&block| function.blocks[block].parameters.iter().copied())
            .chain(self.instructions(function))
            .collect()
    }

    /// What the header's parameters are in the first round.
    pub fn first_values(&self, function: &Function) -> Operands {
        function.blocks[self.preheader].exit.edges[0].arguments.clone()
    }

    /// What they are in the next round, if there is one latch.
    pub fn next_values<'f>(&self, function: &'f Function) -> Option<&'f [Value]> {
        let edges = &function.blocks[self.latch?].exit.edges;
        edges.iter().find(|edge| edge.target == self.header()).map(|edge| &edge.arguments[..])
    }

    /// Adds a parameter to the header, with its value in the first round and in each next one.
    pub fn add_parameter(&self, function: &mut Function, first: Value, next: Value) -> Value {
        let parameter = function.add_parameter(self.header(), function[first].ty);
        for (source, value) in self.blocks.iter().map(|&block| (block, next)).chain([(self.preheader, first)]) {
            let edges = function.blocks[source].exit.edges.iter_mut();
            edges.filter(|edge| edge.target == self.header()).for_each(|edge| edge.arguments.push(value));
        }
        parameter
    }

    /// For a block that may leave the loop, its condition and whether it stays when that is true.
    pub fn exit_test(&self, function: &Function, block: BlockId) -> Option<(Value, bool)> {
        let exit = &function.blocks[block].exit;
        let stays = |index: usize| self.blocks.contains(&exit.edges[index].target);
        (exit.kind == crate::ssa::ExitKind::Branch && stays(0) != stays(1)).then(|| Some((exit.value?, stays(0))))?
    }
}
