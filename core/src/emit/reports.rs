//! Numbers the sites that are left in the code, and writes the table from which the module reports them.
//! runtime/faults.pool reads it.

use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::diagnostic::{AT, FRAME, PLACE};
use crate::fault::Fault;
use crate::lower::Lowered;
use crate::runtime::words;
use crate::source::{Sources, Span};
use crate::ssa::{FuncId, Site, SiteId};

/// What a [`Site`] says, in a form that outlives the compilation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Report {
    pub fault: Option<Fault>,
    pub span: Option<Span>,
    library: Option<Arc<str>>,
    function: Option<Arc<str>>,
    /// The number of the call that it was inlined at.
    caller: Option<u32>,
}

struct Numbering<'a> {
    sites: &'a PrimaryMap<SiteId, Site>,
    reports: IndexSet<Report, FxBuildHasher>,
    numbers: SecondaryMap<SiteId, u32>,
}

impl Numbering<'_> {
    /// The inliner bounds how deep this goes.
    fn add(&mut self, site: SiteId) -> u32 {
        let Site { fault, span, library, function, caller, .. } = &self.sites[site];
        let [library, function] = [library, function].map(|name| name.as_deref().map(Arc::from));
        let report =
            Report { fault: *fault, span: *span, library, function, caller: caller.map(|call| self.add(call)) };
        self.numbers[site] = self.reports.insert_full(report).0 as u32;
        self.numbers[site]
    }
}

pub fn add_reports(
    lowered: &mut Lowered,
    live: &[FuncId],
    sources: &Sources,
) -> (Vec<Report>, SecondaryMap<SiteId, u32>) {
    let Lowered { module, memory, runtime } = lowered;
    let used =
        live.iter().flat_map(|&id| module.functions[id].instructions()).filter_map(|instruction| instruction.site);
    let mut numbering = Numbering { sites: &module.sites, reports: IndexSet::default(), numbers: SecondaryMap::new() };
    std::iter::once(SiteId::new(0)).chain(used).for_each(|site| _ = numbering.add(site));
    for &(table, offset, site) in &memory.site_words {
        memory.contents[table].1[offset..offset + 4].copy_from_slice(&numbering.add(site).to_le_bytes());
    }
    let Numbering { reports, numbers, .. } = numbering;

    let mut strings = Strings::default();
    strings.add(String::new());
    let title = |fault: Fault| match fault {
        Fault::Object(_) => fault.message().to_owned(),
        _ => words::title(fault.code()) + fault.message(),
    };
    let mut table = Vec::new();
    for report in &reports {
        let (file, (line, column)) = report.span.map_or_else(Default::default, |span| {
            (format!("{PLACE}{}", sources[span.file].name), sources[span.file].line_and_column(span.start))
        });
        let suffix = report.library.as_ref().map(|name| format!(" in `{name}`"));
        let texts = [report.fault.map(title), suffix, Some(file)].map(|text| strings.add(text.unwrap_or_default()));
        texts.into_iter().chain([line, column]).for_each(|number| push_number(&mut table, number));
        if runtime.exact.is_some() {
            let frame = report.function.as_ref().map(|name| format!("{FRAME}{name}{AT}"));
            push_number(&mut table, strings.add(frame.unwrap_or_default()));
            push_number(&mut table, report.caller.map_or(0, |caller| caller + 1));
        }
    }
    if let Some(exact) = &runtime.exact {
        let offsets: Vec<u32> = words::all().map(|(_, text)| strings.add(text)).collect();
        module.globals[exact.site_count].bits = reports.len() as u64;
        module.globals[exact.word_table].bits = memory.add_words(&offsets).into();
    }
    module.globals[runtime.null_message].bits = strings.add(title(Fault::UninitAccess)).into();
    module.globals[runtime.site_table].bits = memory.add_table(table).into();
    module.globals[runtime.site_strings].bits = memory.add_table(strings.bytes).into();
    (reports.into_iter().collect(), numbers)
}

#[derive(Default)]
struct Strings {
    bytes: Vec<u8>,
    offsets: FxHashMap<String, u32>,
}

impl Strings {
    fn add(&mut self, text: String) -> u32 {
        *self.offsets.entry(text).or_insert_with_key(|text| {
            let offset = self.bytes.len() as u32;
            self.bytes.extend(text.bytes().chain([0]));
            offset
        })
    }
}

/// Unsigned LEB128.
fn push_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}
