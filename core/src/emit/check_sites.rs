//! Where the checks are, for the playground.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::options::CheckKind;
use crate::source::Span;
use crate::ssa::{FuncId, Module, SiteId};

pub struct CheckSite {
    pub kind: CheckKind,
    pub span: Span,
    pub kept: bool,
}

pub struct CheckSites {
    /// Those of the program's own functions.
    pub all: Vec<CheckSite>,
    /// By the number that the module gives a site.
    pub kinds: FxHashMap<u32, CheckKind>,
}

impl CheckSites {
    pub fn new(module: &Module, live: &[FuncId]) -> Self {
        let kept = FxHashSet::from_iter(used_sites(module, live).filter_map(|site| module.sites[site].check));
        let all = module.sites.iter().filter_map(|(id, site)| {
            let check = site.check.filter(|&(_, original)| original == id)?;
            Some(CheckSite { kind: check.0, span: site.span?, kept: kept.contains(&check) })
        });
        CheckSites { all: all.collect(), kinds: FxHashMap::default() }
    }

    pub fn number(&mut self, module: &Module, live: &[FuncId], numbers: &SecondaryMap<SiteId, u32>) {
        self.kinds
            .extend(used_sites(module, live).filter_map(|site| Some((numbers[site], module.sites[site].check?.0))));
    }
}

fn used_sites(module: &Module, live: &[FuncId]) -> impl Iterator<Item = SiteId> {
    live.iter().flat_map(move |&id| module.functions[id].instructions()).filter_map(|instruction| instruction.site)
}
