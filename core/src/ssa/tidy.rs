//! Removes what no run needs: unreachable and empty blocks, parameters that are always the same
//! value, and values that nothing uses. It never removes a check that a run can reach.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use smallvec::SmallVec;

use super::flow::reverse_postorder;
use super::{BlockId, ENTRY, Exit, ExitKind, Function, Op, Replacements, Value};

/// For each block with parameters, the edges to it: a block, and a position among its edges.
type Sources = SecondaryMap<BlockId, SmallVec<[(BlockId, u32); 2]>>;

/// Returns whether a parameter was replaced, which may let more be simplified.
pub fn tidy(function: &mut Function) -> bool {
    skip_empty_blocks(function);
    remove_unreachable(function);
    let sources = sources(function);
    let mut replacements = Replacements::default();
    let replaced = replace_fixed_parameters(function, &sources, &mut replacements);
    if replaced {
        function.substitute(&mut replacements);
    }
    remove_dead_values(function, &sources);
    merge_blocks(function);
    replaced
}

/// It also puts the blocks in reverse postorder.
pub fn remove_unreachable(function: &mut Function) {
    let (order, rank) = reverse_postorder(function);
    if order.iter().copied().eq(function.blocks.keys()) {
        return;
    }
    let mut blocks = PrimaryMap::with_capacity(order.len());
    for old in order {
        let mut block = std::mem::take(&mut function.blocks[old]);
        block.exit.edges.iter_mut().for_each(|edge| edge.target = BlockId::from_u32(rank[edge.target] - 1));
        blocks.push(block);
    }
    function.blocks = blocks;
}

fn skip_empty_blocks(function: &mut Function) {
    for block in function.blocks.keys().rev() {
        for index in 0..function.blocks[block].exit.edges.len() {
            let target = &function.blocks[function.blocks[block].exit.edges[index].target];
            if target.body.is_empty() && target.parameters.is_empty() && target.exit.kind == ExitKind::Jump {
                function.blocks[block].exit.edges[index] = target.exit.edges[0].clone();
            }
        }
        let exit = &mut function.blocks[block].exit;
        if exit.edges.len() > 1 && exit.edges[1..].iter().all(|edge| *edge == exit.edges[0]) {
            *exit = Exit::jump(exit.edges[0].clone());
        }
    }
}

fn sources(function: &Function) -> Sources {
    let mut sources: Sources = function.block_map();
    for (id, block) in function.blocks.iter() {
        for (index, edge) in (0..).zip(&block.exit.edges).filter(|(_, edge)| !edge.arguments.is_empty()) {
            sources[edge.target].push((id, index));
        }
    }
    sources
}

/// What the edges pass for the block's parameter at this position.
fn incoming(function: &Function, sources: &Sources, block: BlockId, position: usize) -> impl Iterator<Item = Value> {
    sources[block]
        .iter()
        .map(move |&(source, index)| function.blocks[source].exit.edges[index as usize].arguments[position])
}

fn replace_fixed_parameters(function: &Function, sources: &Sources, replacements: &mut Replacements) -> bool {
    let blocks = function.blocks.iter().skip(1);
    let mut open: Vec<_> = blocks.flat_map(|(id, block)| (0..block.parameters.len()).map(move |at| (id, at))).collect();
    let total = open.len();
    loop {
        let before = open.len();
        open.retain(|&(block, position)| {
            let parameter = function.blocks[block].parameters[position];
            let passed = incoming(function, sources, block, position).map(|value| replacements.resolve(value));
            let mut others = passed.filter(|&value| value != parameter);
            let only = others.next().filter(|&first| others.all(|other| other == first));
            drop(others);
            only.inspect(|&only| replacements.insert(parameter, only)).is_none()
        });
        if open.len() == before {
            return before < total;
        }
    }
}

fn remove_dead_values(function: &mut Function, sources: &Sources) {
    let mut work = Vec::with_capacity(function.values.len());
    work.extend(&function.blocks[ENTRY].parameters);
    let mut home = function.value_map::<(BlockId, u32)>();
    for (id, block) in function.blocks.iter() {
        block.parameters.iter().zip(0..).for_each(|(&parameter, position)| home[parameter] = (id, position));
        work.extend(block.body.iter().filter(|&&value| function[value].op.has_effect()));
        work.extend(block.exit.value);
    }
    let mut live = vec![false; function.values.len()];
    while let Some(value) = work.pop() {
        if !std::mem::replace(&mut live[value.as_u32() as usize], true) {
            match &function[value] {
                parameter if matches!(parameter.op, Op::Parameter) => {
                    work.extend(incoming(function, sources, home[value].0, home[value].1 as usize))
                }
                instruction => work.extend_from_slice(&instruction.arguments),
            }
        }
    }
    let is_live = |value: &Value| live[value.as_u32() as usize];
    for block in function.blocks.keys() {
        function.blocks[block].body.retain(is_live);
        if !function.blocks[block].parameters.iter().all(is_live) {
            let mut parameters = std::mem::take(&mut function.blocks[block].parameters);
            for &(source, index) in &sources[block] {
                let mut kept = parameters.iter().map(is_live);
                function.blocks[source].exit.edges[index as usize].arguments.retain(|_| kept.next() == Some(true));
            }
            parameters.retain(is_live);
            function.blocks[block].parameters = parameters;
        }
    }
}

/// Joins each block to the one that it jumps to, if nothing else leads there.
fn merge_blocks(function: &mut Function) {
    let mut entries = function.block_map::<u32>();
    function.blocks.values().flat_map(|block| &block.exit.edges).for_each(|edge| entries[edge.target] += 1);
    let mut merged = false;
    for block in function.blocks.keys() {
        while let Exit { kind: ExitKind::Jump, edges, .. } = &function.blocks[block].exit
            && let target = edges[0].target
            && entries[target] == 1
        {
            let next = std::mem::take(&mut function.blocks[target]);
            function.blocks[block].body.extend(next.body);
            function.blocks[block].exit = next.exit;
            merged = true;
        }
    }
    if merged {
        remove_unreachable(function);
    }
}
