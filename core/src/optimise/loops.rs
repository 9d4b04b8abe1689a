//! Finds a function's loops, and gives each a block that is its only way in.

use cranelift_entity::SecondaryMap;

use crate::ssa::flow::{Flow, Loops};
use crate::ssa::{BlockId, Edge, Exit, Function, Value};

/// Only this many levels around each innermost loop are optimised, which keeps deep nests linear.
const LEVELS: usize = 4;

pub struct Loop {
    /// It ends with a jump to the header, and is in the loop around this one.
    pub preheader: BlockId,
    /// In reverse postorder, so the header is first.
    pub blocks: Vec<BlockId>,
    pub is_innermost: bool,
}

/// Inner loops come before the loops around them.
pub fn find_loops(function: &mut Function) -> Vec<Loop> {
    let flow = Flow::new(function);
    let mut preheaders = SecondaryMap::<BlockId, BlockId>::new();
    let headers: Vec<BlockId> =
        flow.order.iter().copied().filter(|&block| flow.latches(block).next().is_some()).collect();
    if headers.is_empty() {
        return Vec::new();
    }
    headers.iter().for_each(|&header| preheaders[header] = add_preheader(function, &flow, header));

    let flow = Flow::new(function);
    let loops = Loops::new(&flow);
    let (mut members, mut height) =
        (SecondaryMap::<BlockId, Vec<BlockId>>::new(), SecondaryMap::<BlockId, usize>::new());
    for &header in headers.iter().rev() {
        loops.outer[header].into_iter().for_each(|outer| height[outer] = height[outer].max(height[header] + 1));
    }
    for &block in &flow.order {
        let around = std::iter::successors(loops.innermost[block], |&header| loops.outer[header]);
        around.take_while(|&header| height[header] < LEVELS).for_each(|header| members[header].push(block));
    }
    let describe = |header| Loop {
        preheader: preheaders[header],
        blocks: members[header].clone(),
        is_innermost: height[header] == 0,
    };
    headers.into_iter().rev().filter(|&header| height[header] < LEVELS).map(describe).collect()
}

fn add_preheader(function: &mut Function, flow: &Flow, header: BlockId) -> BlockId {
    let entries: Vec<BlockId> =
        flow.predecessors[header].iter().copied().filter(|&source| flow.rank[source] < flow.rank[header]).collect();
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
    for source in entries {
        function.blocks[source]
            .exit
            .edges
            .iter_mut()
            .filter(|edge| edge.target == header)
            .for_each(|edge| edge.target = preheader);
    }
    preheader
}

impl Loop {
    pub fn header(&self) -> BlockId {
        self.blocks[0]
    }

    pub fn instructions<'f>(&self, function: &'f Function) -> impl Iterator<Item = Value> + use<'_, 'f> {
        self.blocks.iter().flat_map(|&block| function.blocks[block].body.iter().copied())
    }

    /// The values that the loop defines.
    pub fn values(&self, function: &Function) -> rustc_hash::FxHashSet<Value> {
        self.blocks
            .iter()
            .flat_map(|&block| function.blocks[block].parameters.iter().copied())
            .chain(self.instructions(function))
            .collect()
    }
}
