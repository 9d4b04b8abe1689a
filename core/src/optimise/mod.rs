//! The optimiser. Functions are taken callees first, so each is small before it is inlined.

mod fold;
mod inline;
mod simplify;

use cranelift_entity::EntityRef;

use crate::graph;
use crate::options::Options;
use crate::ssa::{FuncId, Function, Module, tidy, verify};

/// Each round can reveal constants to the next. More rarely find anything.
const ROUNDS: usize = 4;

pub fn optimise(module: &mut Module, options: &Options) {
    let calls = module.call_graph();
    let mut inliner = inline::Inliner::new(module, &calls);
    for component in graph::components(&calls) {
        let recursive = graph::is_cycle(&component, &calls);
        for &index in &component {
            let id = FuncId::new(index);
            let mut function = module.functions[id].clone();
            clean_up(module, &mut function, options);
            // The second look catches the calls whose arguments the first made constant.
            for first_look in [true, false] {
                if inliner.inline_calls(module, &mut function, recursive, first_look) {
                    clean_up(module, &mut function, options);
                }
            }
            module.functions[id] = function;
        }
        component.iter().for_each(|&index| inliner.offer(module, FuncId::new(index), recursive));
    }
}

/// Simplifies one function until it settles.
pub fn clean_up(module: &Module, function: &mut Function, options: &Options) {
    for _ in 0..ROUNDS {
        let reshaped = simplify::simplify(&module.pools, function);
        let replaced = tidy::tidy(function);
        verify::verify_if_asked(module, function, options, "simplifying");
        if !reshaped && !replaced {
            break;
        }
    }
}
