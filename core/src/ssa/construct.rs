//! Replaces mutable variables by SSA values.
//!
//! A variable becomes a parameter of the blocks on the iterated dominance frontier of its assignments,
//! where it is live (Cytron and others, pruned). One that was never set reads as 0.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::flow::{Dominators, Flow};
use super::{BlockId, Function, Op, Replacements, Value, Var};

type BlockLists<K> = SecondaryMap<K, SmallVec<[BlockId; 4]>>;

pub fn construct(function: &mut Function) {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let joined = place_parameters(function, &flow, &dominators);

    // Each variable has a stack of its definitions on the way down the dominator tree.
    let mut definitions = SecondaryMap::<Var, SmallVec<[(BlockId, Value); 2]>>::new();
    let current =
        |function: &mut Function, stack: &mut SmallVec<[(BlockId, Value); 2]>, variable: Var, block: BlockId| {
            while stack.last().is_some_and(|&(home, _)| !dominators.dominates(home, block)) {
                stack.pop();
            }
            stack.last().map_or_else(|| function.constant(function.variables[variable], 0), |&(_, value)| value)
        };
    let mut replacements = Replacements::default();
    for &block in &dominators.preorder {
        for &variable in &joined[block] {
            let parameter = function.add_parameter(block, function.variables[variable]);
            definitions[variable].push((block, parameter));
        }
        let mut body = std::mem::take(&mut function.blocks[block].body);
        body.retain(|&value| {
            match function[value].op {
                Op::Get(variable) => {
                    replacements.insert(value, current(function, &mut definitions[variable], variable, block))
                }
                Op::Set(variable) => definitions[variable].push((block, function[value].arguments[0])),
                _ => return true,
            }
            false
        });
        let mut exit = std::mem::take(&mut function.blocks[block].exit);
        for edge in &mut exit.edges {
            for &variable in &joined[edge.target] {
                edge.arguments.push(current(function, &mut definitions[variable], variable, block));
            }
        }
        function.blocks[block].body = body;
        function.blocks[block].exit = exit;
    }
    function.variables.clear();
    function.substitute(&mut replacements);
}

/// The variables that each block needs as parameters.
fn place_parameters(function: &Function, flow: &Flow, dominators: &Dominators) -> SecondaryMap<BlockId, Vec<Var>> {
    let (mut setters, mut readers) = (BlockLists::<Var>::new(), BlockLists::<Var>::new());
    for &block in &flow.order {
        for &value in &function.blocks[block].body {
            match function[value].op {
                Op::Get(variable) if setters[variable].last() != Some(&block) => readers[variable].push(block),
                Op::Set(variable) if setters[variable].last() != Some(&block) => setters[variable].push(block),
                _ => {}
            }
        }
    }

    let frontiers = frontiers(flow, dominators);
    let mut joined = SecondaryMap::<BlockId, Vec<Var>>::new();
    // A mark holds for the variable that it names, so nothing is cleared between variables.
    let [mut sets, mut live, mut seen] = std::array::from_fn(|_| SecondaryMap::<BlockId, Option<Var>>::new());
    for variable in function.variables.keys().filter(|&variable| !readers[variable].is_empty()) {
        let mark = Some(variable);
        setters[variable].iter().for_each(|&block| sets[block] = mark);
        let mut work = readers[variable].to_vec();
        while let Some(block) = work.pop() {
            if live[block].replace(variable) != mark {
                work.extend(flow.predecessors[block].iter().filter(|&&source| sets[source] != mark));
            }
        }
        work.extend(&setters[variable]);
        while let Some(block) = work.pop() {
            for &join in &frontiers[block] {
                if seen[join].replace(variable) != mark {
                    work.push(join);
                    joined[join].extend(live[join].filter(|&live| live == variable));
                }
            }
        }
    }
    joined
}

fn frontiers(flow: &Flow, dominators: &Dominators) -> BlockLists<BlockId> {
    let mut frontiers = BlockLists::new();
    for &join in &flow.order {
        for mut runner in flow.predecessors[join].iter().copied() {
            while runner != dominators.parent[join] && frontiers[runner].last() != Some(&join) {
                frontiers[runner].push(join);
                runner = dominators.parent[runner];
            }
        }
    }
    frontiers
}
