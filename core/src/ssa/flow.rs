//! What the shape of a function's control flow implies: order, dominators and loops.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::{BlockId, ENTRY, Function};

/// It covers only the blocks that the entry reaches.
pub struct Flow {
    /// Reverse postorder, in which a block's first edge tends to lead to the next block.
    pub order: Vec<BlockId>,
    /// The position in `order`, from 1. It is 0 for an unreachable block.
    pub rank: SecondaryMap<BlockId, u32>,
    /// One for each edge, by rising rank.
    pub predecessors: SecondaryMap<BlockId, SmallVec<[BlockId; 4]>>,
}

/// The order and the ranks of a [`Flow`].
pub fn reverse_postorder(function: &Function) -> (Vec<BlockId>, SecondaryMap<BlockId, u32>) {
    let (mut order, mut rank) = (Vec::with_capacity(function.blocks.len()), function.block_map());
    let mut path = SmallVec::<[_; 32]>::new();
    path.push((ENTRY, function.blocks[ENTRY].exit.edges.iter()));
    rank[ENTRY] = 1;
    while let Some((block, edges)) = path.last_mut() {
        match edges.next_back() {
            Some(edge) if rank[edge.target] == 0 => {
                rank[edge.target] = 1;
                path.push((edge.target, function.blocks[edge.target].exit.edges.iter()));
            }
            Some(_) => {}
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order.iter().zip(1..).for_each(|(&block, position)| rank[block] = position);
    (order, rank)
}

impl Flow {
    pub fn new(function: &Function) -> Flow {
        let (order, rank) = reverse_postorder(function);
        let mut predecessors = function.block_map::<SmallVec<_>>();
        for &block in &order {
            function.blocks[block].exit.edges.iter().for_each(|edge| predecessors[edge.target].push(block));
        }
        Flow { order, rank, predecessors }
    }

    /// The sources of the edges that lead back to `block`.
    pub fn latches(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        self.predecessors[block].iter().copied().filter(move |&source| self.rank[source] >= self.rank[block])
    }
}

pub struct Dominators {
    /// The immediate dominator. The entry is its own.
    pub parent: SecondaryMap<BlockId, BlockId>,
    /// Each block is directly followed by the blocks that it dominates.
    pub preorder: Vec<BlockId>,
    position: SecondaryMap<BlockId, u32>,
    size: SecondaryMap<BlockId, u32>,
}

impl Dominators {
    /// The iterative algorithm of Cooper, Harvey and Kennedy.
    pub fn new(flow: &Flow) -> Dominators {
        let mut parent = SecondaryMap::<BlockId, BlockId>::new();
        parent.resize(flow.rank.values().len());
        let (mut first_round, mut changed) = (true, true);
        while std::mem::take(&mut changed) {
            for &block in &flow.order[1..] {
                // From the highest rank down, the running result only climbs, so a join of many edges is linear.
                let sources = flow.predecessors[block].iter().rev().copied();
                let known = sources.filter(|&source| !first_round || flow.rank[source] < flow.rank[block]);
                let common = known.reduce(|mut a, mut b| {
                    while a != b {
                        if flow.rank[a] > flow.rank[b] { a = parent[a] } else { b = parent[b] }
                    }
                    a
                });
                let common = common.unwrap_or(ENTRY);
                changed |= first_round || parent[block] != common;
                parent[block] = common;
            }
            first_round = false;
        }

        let mut size = SecondaryMap::with_default(1);
        for &block in flow.order[1..].iter().rev() {
            size[parent[block]] += size[block];
        }
        let (mut position, mut next) = (SecondaryMap::<_, u32>::new(), SecondaryMap::with_default(1));
        [&mut position, &mut next].into_iter().for_each(|numbers| numbers.resize(flow.rank.values().len()));
        let mut preorder = vec![ENTRY; flow.order.len()];
        for &block in &flow.order[1..] {
            position[block] = next[parent[block]];
            next[parent[block]] += size[block];
            next[block] = position[block] + 1;
            preorder[position[block] as usize] = block;
        }
        Dominators { parent, preorder, position, size }
    }

    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.position[below].wrapping_sub(self.position[above]) < self.size[above]
    }

    /// Whether every loop has one way in.
    pub fn is_reducible(&self, flow: &Flow) -> bool {
        flow.order.iter().all(|&block| flow.latches(block).all(|latch| self.dominates(block, latch)))
    }
}

/// The loops of a reducible function, each named by its header.
pub struct Loops {
    /// The innermost loop that a block is in. A header is in its own loop.
    pub innermost: SecondaryMap<BlockId, Option<BlockId>>,
    /// For a header, the loop around its loop.
    pub outer: SecondaryMap<BlockId, Option<BlockId>>,
}

impl Loops {
    pub fn new(flow: &Flow) -> Loops {
        let mut loops = Loops { innermost: SecondaryMap::new(), outer: SecondaryMap::new() };
        // Inner loops come first, and an outer one steps over them from header to header.
        for &header in flow.order.iter().rev() {
            let mut work: Vec<BlockId> = flow.latches(header).collect();
            if !work.is_empty() {
                loops.innermost[header] = Some(header);
            }
            while let Some(block) = work.pop() {
                let Some(mut inner) = loops.innermost[block] else {
                    loops.innermost[block] = Some(header);
                    work.extend(&flow.predecessors[block]);
                    continue;
                };
                while let Some(outer) = loops.outer[inner] {
                    inner = outer;
                }
                if inner != header {
                    loops.outer[inner] = Some(header);
                    work.extend(&flow.predecessors[inner]);
                }
            }
        }
        loops
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.innermost[block] == Some(block)
    }
}
