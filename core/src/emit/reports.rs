//! Numbers the sites that are left in the code, and writes the table from which the module reports them.
//! runtime/faults.pool reads it.

use std::sync::Arc;

use cranelift_entity::{EntityRef, SecondaryMap};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::fault::Fault;
use crate::lower::Lowered;
use crate::source::{Sources, Span};
use crate::ssa::{FuncId, Site, SiteId};

/// What a [`Site`] says, in a form that outlives the compilation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Report {
    pub fault: Option<Fault>,
    pub span: Option<Span>,
    library: Option<Arc<str>>,
}

impl Report {
    /// What follows the fault's own message.
    pub fn suffix(&self) -> String {
        self.library.as_ref().map_or(String::new(), |name| format!(" in `{name}`"))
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
    let mut reports = IndexSet::<Report, FxBuildHasher>::default();
    let mut numbers = SecondaryMap::new();
    for site in std::iter::once(SiteId::new(0)).chain(used) {
        let Site { fault, span, library, .. } = &module.sites[site];
        numbers[site] = reports
            .insert_full(Report { fault: *fault, span: *span, library: library.as_deref().map(Arc::from) })
            .0 as u32;
    }

    let mut strings = Strings::default();
    strings.add(String::new());
    let title = |fault: Fault| format!("error[{}]: {}", fault.code(), fault.message());
    let mut table = Vec::new();
    for report in &reports {
        let (file, (line, column)) = report.span.map_or_else(Default::default, |span| {
            (format!("\n --> {}", sources[span.file].name), sources[span.file].line_and_column(span.start))
        });
        let texts = [report.fault.map(title).unwrap_or_default(), report.suffix(), file].map(|text| strings.add(text));
        texts.into_iter().chain([line, column]).for_each(|number| push_number(&mut table, number));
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
