//! The optimiser, in two sweeps over the call graph. The first takes callees first, so that each function
//! is small before it is inlined. The second takes callers first, so that each knows its arguments, and
//! works on loops, which it may make larger.

mod addresses;
mod copies;
mod effects;
mod fold;
mod forward;
mod frequency;
mod hoist;
mod induction;
mod inline;
mod jumps;
mod loads;
mod loops;
mod neighbours;
mod range;
mod ranges;
mod rounds;
mod selects;
mod shortcuts;
mod simplify;
mod slots;
mod strength;
mod sums;
mod unroll;
mod vectors;
mod versions;
mod zeroing;

use cranelift_entity::EntityRef;

use self::effects::Effects;
use self::inline::Inliner;
use self::loops::{Loop, find_loops};
use self::ranges::Arguments;
use crate::graph;
use crate::lower::Lowered;
use crate::options::Options;
use crate::ssa::builder::Builder;
use crate::ssa::{FuncId, Function, Module, tidy, verify};

/// Each round can reveal constants to the next. More rarely find anything.
const ROUNDS: usize = 4;

/// How deeply nested the loops and conditions are that go away completely.
const LEVELS: usize = 2;

pub fn optimise(Lowered { module, runtime, .. }: &mut Lowered, options: &Options) {
    let calls = module.call_graph();
    let mut inliner = Inliner::new(module, &calls);
    let mut passes = Passes { module, options, effects: Effects::new(), function: Function::default() };
    for component in graph::components(&calls) {
        let is_recursive = graph::is_cycle(&component, &calls);
        let component: Vec<FuncId> = component.into_iter().map(FuncId::new).collect();
        passes.effects.summarise(passes.module, &component);
        for id in component {
            passes.on(id, |passes| passes.shrink(&inliner, is_recursive));
            if is_recursive && inline::unfolds(passes.module, id) {
                passes.on(id, |passes| passes.unfold(id));
            }
            if !is_recursive {
                passes.effects.note_reads(passes.module, id);
            }
            inliner.offer(passes.module, id);
        }
    }

    let calls = passes.module.call_graph();
    let reached = passes.module.reachable(&calls, &runtime.called_later());
    let mut arguments = Arguments::new(passes.module, &runtime.called_later());
    for component in graph::components(&calls).into_iter().rev().filter(|component| reached[component[0]]) {
        let component: Vec<FuncId> = component.into_iter().map(FuncId::new).collect();
        if component.len() > 1 {
            component.iter().for_each(|&id| arguments.forget(id));
        }
        component.into_iter().for_each(|id| passes.on(id, |passes| passes.hasten(id, &mut arguments)));
    }
}

struct Passes<'a> {
    module: &'a mut Module,
    options: &'a Options,
    effects: Effects,
    function: Function,
}

impl Passes<'_> {
    fn on(&mut self, id: FuncId, work: impl FnOnce(&mut Self)) {
        self.function = self.module.take(id);
        work(self);
        self.module.functions[id] = std::mem::take(&mut self.function);
    }

    /// Runs a pass, and cleans up if it says that it changed something.
    fn run(&mut self, pass: impl FnOnce(&mut Module, &Effects, &mut Function) -> bool) -> bool {
        let blocks = self.function.blocks.len();
        let changed = pass(self.module, &self.effects, &mut self.function);
        if changed {
            clean_up(self.module, &mut self.function, self.options);
        } else if self.function.blocks.len() > blocks {
            // The preheaders that it added can stay, in their proper order.
            tidy::remove_unreachable(&mut self.function);
        }
        changed
    }

    fn run_alone(&mut self, pass: fn(&mut Function) -> bool) -> bool {
        self.run(|_, _, function| pass(function))
    }

    fn on_innermost_loops(&mut self, pass: impl Fn(&Module, &Effects, &mut Builder, &Loop) -> bool) {
        self.run(|module, effects, function| {
            let (loops, mut changed) = (find_loops(function), false);
            Builder::edit(function, |builder| {
                loops
                    .iter()
                    .filter(|each| each.is_innermost)
                    .for_each(|each| changed |= pass(module, effects, builder, each))
            });
            changed
        });
    }

    fn shrink(&mut self, inliner: &Inliner, is_recursive: bool) {
        clean_up(self.module, &mut self.function, self.options);
        if self.function.is_program && hoist::starts_with_a_query(self.module, &self.effects, &self.function) {
            let checks = self.options.checks;
            self.run(|module, effects, function| hoist::hoist(module, effects, function, checks));
        }
        // Later looks catch the calls whose arguments an earlier one made constant.
        let mut look =
            |is_first| self.run(|module, _, function| inliner.inline_calls(module, function, is_recursive, is_first));
        let _ = look(true) && look(false) && look(false);
        if self.function.is_tuned {
            return;
        }
        self.run_alone(slots::promote_slots);
        self.run_alone(jumps::thread_jumps);
        if self.run_alone(jumps::rotate_loops) {
            self.run_alone(jumps::thread_jumps);
        }
        if self.function.is_program && (0..LEVELS).take_while(|_| self.run_alone(unroll::unroll_fully)).count() > 0 {
            self.run_alone(slots::promote_slots);
        }
        self.run(|module, effects, function| loads::reuse_loads(module, effects, function));
        self.run_alone(selects::make_selects);
    }

    fn unfold(&mut self, id: FuncId) {
        self.run(|module, _, function| inline::unfold(module, id, function));
        self.run_alone(jumps::thread_jumps);
        self.run(|module, effects, function| loads::reuse_loads(module, effects, function));
    }

    fn hasten(&mut self, id: FuncId, arguments: &mut Arguments) {
        if self.function.is_tuned {
            return arguments.forget_callees(&self.function);
        }
        let checks = self.options.checks;
        let hoist = |module: &mut Module, effects: &Effects, function: &mut Function| {
            hoist::hoist(module, effects, function, checks)
        };
        self.run(|_, _, function| ranges::use_ranges(id, function, arguments));
        self.run(hoist);
        if shortcuts::add_shortcuts(self.module, &mut self.function) {
            self.run(|module, effects, function| hoist(module, effects, function) | true);
            self.run(|_, _, function| ranges::use_ranges(id, function, arguments));
        }
        if self.run_alone(versions::add_versions) {
            self.run(hoist);
        }
        if self.function.is_program {
            self.on_innermost_loops(|module, effects, builder, each| {
                forward::forward_stores(module, effects, builder, each) | strength::reduce_strength(builder, each)
            });
            self.on_innermost_loops(|module, _, builder, each| unroll::add_lead_loop(module, builder, each).is_some());
        }
        let changes = [neighbours::share_look_ups, shortcuts::fuse_shortcuts, addresses::fold_addresses];
        if self.run(|_, _, function| changes.iter().fold(false, |changed, pass| pass(function) | changed)) {
            hoist::hoist_arithmetic(&mut self.function);
        }
        zeroing::delay_zeroing(&mut self.function);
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
