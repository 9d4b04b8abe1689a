//! The optimiser. Functions are taken callees first, so each is small before it is inlined. Loops are
//! copied last, when all inlining is over.

mod effects;
mod fold;
mod hoist;
mod inline;
mod loads;
mod loops;
mod rounds;
mod simplify;
mod slots;
mod versions;

use cranelift_entity::EntityRef;

use self::effects::Effects;
use crate::graph;
use crate::lower::Lowered;
use crate::options::Options;
use crate::ssa::{FuncId, Function, Module, tidy, verify};

/// Each round can reveal constants to the next. More rarely find anything.
const ROUNDS: usize = 4;

pub fn optimise(Lowered { module, runtime, .. }: &mut Lowered, options: &Options) {
    let calls = module.call_graph();
    let (mut inliner, mut effects) = (inline::Inliner::new(module, &calls), Effects::new());
    for component in graph::components(&calls) {
        let recursive = graph::is_cycle(&component, &calls);
        let component: Vec<FuncId> = component.into_iter().map(FuncId::new).collect();
        effects.summarise(module, &component);
        for &id in &component {
            let mut function = module.take(id);
            clean_up(module, &mut function, options);
            // The second look catches the calls whose arguments the first made constant.
            for first_look in [true, false] {
                if inliner.inline_calls(module, &mut function, recursive, first_look) {
                    clean_up(module, &mut function, options);
                }
            }
            if slots::promote_slots(&mut function) {
                clean_up(module, &mut function, options);
            }
            if loads::reuse_loads(module, &effects, &mut function) {
                clean_up(module, &mut function, options);
            }
            module.functions[id] = function;
        }
        component.iter().for_each(|&id| inliner.offer(module, id, recursive));
    }

    let reached = module.reachable(&module.call_graph());
    for id in module.functions.keys().filter(|id| reached[id.index()]) {
        let mut function = module.take(id);
        if hoist::hoist(module, &effects, &mut function, options) {
            clean_up(module, &mut function, options);
            if versions::add_versions(module, runtime, &mut function) {
                clean_up(module, &mut function, options);
            }
        }
        module.functions[id] = function;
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
