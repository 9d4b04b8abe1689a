//! Turns SSA form into a Wasm module.

mod anchors;
mod assemble;
mod check_sites;
mod code;
mod conditions;
mod exact;
mod expand;
mod frames;
mod hints;
mod locals;
mod membership;
mod opcodes;
mod parameters;
mod reports;
mod structure;

use cranelift_entity::EntityRef;

use crate::diagnostic::Problem;
use crate::lower::Lowered;
use crate::optimise::clean_up;
use crate::options::{CheckKind, Options};
use crate::runtime::layout::PAGE_SHIFT;
use crate::source::Sources;
use crate::ssa::{FuncId, Module, tidy, verify};
use crate::stats::CheckCount;
pub use check_sites::CheckSites;
pub use reports::Report;

pub struct Emitted {
    pub wasm: Vec<u8>,
    /// By the number that the module gives each site.
    pub reports: Vec<Report>,
    pub checks: Vec<CheckCount>,
    pub check_sites: CheckSites,
}

pub fn emit(mut lowered: Lowered, sources: &Sources, options: &Options) -> Result<Emitted, Problem> {
    let Lowered { module, runtime, .. } = &mut lowered;
    let calls = module.call_graph();
    let reached = module.reachable(&calls, &runtime.called_later());
    let live: Vec<FuncId> = module.functions.keys().filter(|id| reached[id.index()]).collect();
    let mut checks = count_checks(module, &live);
    checks.retain(|count| options.is_exact() || !count.kind.is_exact());

    let mut check_sites = CheckSites::new(module, &live);

    let may_report = expand::may_report(module, &calls);
    for &id in &live {
        let mut function = module.take(id);
        expand::expand(module, runtime, &may_report, &mut function);
        if options.optimise {
            clean_up(module, &mut function, options);
            anchors::add_anchors(&mut function, runtime.sink);
        } else {
            tidy::tidy(&mut function);
        }
        anchors::anchor_long_expressions(&mut function, runtime.sink);
        structure::split_switch_edges(&mut function);
        module.functions[id] = function;
    }
    if options.optimise {
        let kept: Vec<FuncId> = module.exports.iter().map(|export| export.1).chain(runtime.called_later()).collect();
        live.iter().for_each(|&id| parameters::widen(id, &mut module.functions[id], |id| kept.contains(&id)));
    }
    frames::add_frames(&mut lowered, &live, &calls);
    let Lowered { module, .. } = &lowered;
    live.iter().for_each(|&id| verify::verify_if_asked(module, &module.functions[id], options, "adding frames"));

    let (reports, numbers) = reports::add_reports(&mut lowered, &live, sources);
    check_sites.number(&lowered.module, &live, &numbers);
    lowered.module.globals[lowered.runtime.heap_top].bits = (lowered.memory.end() >> PAGE_SHIFT).into();
    Ok(Emitted { wasm: assemble::assemble(&lowered, &numbers)?, reports, checks, check_sites })
}

fn count_checks(module: &Module, live: &[FuncId]) -> Vec<CheckCount> {
    let instructions = live.iter().flat_map(|&id| module.functions[id].instructions());
    let kept: rustc_hash::FxHashSet<_> =
        instructions.filter_map(|instruction| module.sites[instruction.site?].check).collect();
    let count = |&kind: &CheckKind| {
        let own = module.sites.iter().filter_map(|(id, site)| {
            site.check
                .filter(|check| check.1 == id && (check.0 == kind || (site.aligns && kind == CheckKind::Alignment)))
        });
        let (total, kept) =
            own.fold((0, 0), |(total, count), check| (total + 1, count + usize::from(kept.contains(&check))));
        CheckCount { kind, kept, removed: total - kept }
    };
    CheckKind::ALL.iter().map(count).collect()
}
