//! Removes what no run needs: unreachable and empty blocks, parameters that are always the same
//! value, and values that nothing uses. It never removes a check that a run can reach.

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};

use super::flow::Flow;
use super::{BlockId, ENTRY, Exit, ExitKind, Function, Op, Replacements, Value};

/// Returns whether a parameter was replaced, which may let more be simplified.
pub fn tidy(function: &mut Function) -> bool {
    skip_empty_blocks(function);
    remove_unreachable(function);
    let mut replacements = Replacements::default();
    let replaced = replace_fixed_parameters(function, &mut replacements);
    if replaced {
        function.substitute(&mut replacements);
    }
    remove_dead_values(function);
    merge_blocks(function);
    replaced
}

/// It also puts the blocks in reverse postorder.
pub fn remove_unreachable(function: &mut Function) {
    let flow = Flow::new(function);
    let mut blocks = PrimaryMap::with_capacity(flow.order.len());
    for &old in &flow.order {
        let mut block = std::mem::take(&mut function.blocks[old]);
        block.exit.edges.iter_mut().for_each(|edge| edge.target = BlockId::from_u32(flow.rank[edge.target] - 1));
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
        if exit.edges.len() > 1 && exit.edges.iter().all(|edge| *edge == exit.edges[0]) {
            *exit = Exit::jump(exit.edges[0].clone());
        }
    }
}

/// Calls `visit` with each parameter and each value that an edge passes for it.
fn for_each_argument(function: &Function, mut visit: impl FnMut(Value, Value)) {
    for edge in function.blocks.values().flat_map(|block| &block.exit.edges) {
        let parameters = &function.blocks[edge.target].parameters;
        parameters.iter().zip(&edge.arguments).for_each(|(&parameter, &argument)| visit(parameter, argument));
    }
}

fn incoming(function: &Function) -> SecondaryMap<Value, Vec<Value>> {
    let mut incoming = SecondaryMap::<_, Vec<_>>::new();
    for_each_argument(function, |parameter, argument| incoming[parameter].push(argument));
    incoming
}

fn replace_fixed_parameters(function: &Function, replacements: &mut Replacements) -> bool {
    let incoming = incoming(function);
    let mut open: Vec<Value> = function.blocks.values().skip(1).flat_map(|block| block.parameters.clone()).collect();
    let total = open.len();
    loop {
        let before = open.len();
        open.retain(|&parameter| {
            let mut sources = incoming[parameter].iter().map(|&v| replacements.resolve(v)).filter(|&v| v != parameter);
            let only = sources.next().filter(|&first| sources.all(|other| other == first));
            only.inspect(|&only| replacements.insert(parameter, only)).is_none()
        });
        if open.len() == before {
            return before < total;
        }
    }
}

fn remove_dead_values(function: &mut Function) {
    let incoming = incoming(function);
    let mut work = function.blocks[ENTRY].parameters.clone();
    for block in function.blocks.values() {
        work.extend(block.body.iter().filter(|&&value| function[value].op.has_effect()));
        work.extend(block.exit.value);
    }
    let mut live = EntitySet::with_capacity(function.values.len());
    while let Some(value) = work.pop() {
        if live.insert(value) {
            work.extend(if function[value].op == Op::Parameter {
                &incoming[value][..]
            } else {
                &function[value].arguments
            });
        }
    }
    for block in function.blocks.keys() {
        let mut exit = std::mem::take(&mut function.blocks[block].exit);
        for edge in &mut exit.edges {
            let mut parameters = function.blocks[edge.target].parameters.iter();
            edge.arguments.retain(|_| parameters.next().is_some_and(|&parameter| live.contains(parameter)));
        }
        function.blocks[block].exit = exit;
    }
    for block in function.blocks.values_mut() {
        block.parameters.retain(|&value| live.contains(value));
        block.body.retain(|&value| live.contains(value));
    }
}

/// Joins each block to the one that it jumps to, if nothing else leads there.
fn merge_blocks(function: &mut Function) {
    let mut entries = SecondaryMap::<BlockId, u32>::with_capacity(function.blocks.len());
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
