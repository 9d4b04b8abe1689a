//! Compiling a checked program, and the Wasm module that results.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Note, Problem};
use crate::emit::{CheckSites, Emitted, Report, emit};
use crate::fault::Fault;
use crate::lower::lower;
use crate::optimise::optimise;
use crate::options::Options;
use crate::program::Program;
use crate::runtime::layout::NULL_ACCESS;
use crate::source::{Location, Sources, Span};
use crate::ssa::verify::verify_if_asked;
use crate::stats::Stats;

/// A WASI command, with what a host needs to explain its faults.
pub struct Module {
    wasm: Vec<u8>,
    stats: Stats,
    sources: Arc<Sources>,
    pub(crate) reports: Vec<Report>,
    pub(crate) check_sites: CheckSites,
    /// The program's own functions, with `main` first.
    functions: Vec<(String, Span)>,
}

impl Program {
    /// The same program and options always give the same bytes. It fails only past a limit of Wasm.
    pub fn compile(&self, options: &Options) -> Result<Module, Diagnostic> {
        let mut stats = self.stats.clone();
        let resolve = |problem: Problem| problem.resolve(&self.sources);
        if options.is_exact() && self.lacks_bounds {
            let message = "exact checks need a C program that was checked with the same option";
            return Err(Diagnostic::new("input", message));
        }
        let mut lowered = stats.time(options, "lower", || lower(&self.checked, options)).map_err(resolve)?;
        for function in lowered.module.functions.values() {
            verify_if_asked(&lowered.module, function, options, "lowering");
        }
        if options.optimise {
            stats.time(options, "optimise", || optimise(&mut lowered, options));
        }
        let Emitted { wasm, reports, checks, check_sites } =
            stats.time(options, "emit", || emit(lowered, &self.sources, options)).map_err(resolve)?;
        stats.checks = checks;

        let all = &self.checked.functions;
        let own = self
            .checked
            .main
            .map(|main| &all[main])
            .into_iter()
            .chain(all.values().filter(|function| !function.library));
        let functions = own.map(|function| (function.name.to_string(), function.span)).collect();
        Ok(Module { wasm, stats, sources: self.sources.clone(), reports, check_sites, functions })
    }
}

impl Module {
    pub fn wasm(&self) -> &[u8] {
        &self.wasm
    }

    /// The module in Wasm's text format, without the branch hints, which few tools can read as text.
    pub fn to_wat(&self) -> String {
        let text = wasmprinter::print_bytes(&self.wasm).expect("the compiler emits well-formed modules");
        text.split_inclusive('\n')
            .filter(|line| !line.trim_start().starts_with("(@metadata.code.branch_hint"))
            .collect()
    }

    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The full report of a fault, from the one that the module wrote and the numbers that its
    /// `__poolc_site` and `__poolc_caller` give after it.
    #[doc(hidden)]
    pub fn fault(&self, written: &Diagnostic, site: u32, caller: u32) -> Option<Diagnostic> {
        let report = self.reports.get((site & !NULL_ACCESS) as usize)?;
        let place = if report.span.is_some() { report } else { self.reports.get(caller as usize)? };
        let span_of = |Note { message, location }: &Note| {
            let starts_at = |span: &Span, at: &Location| {
                let file = &self.sources[span.file];
                file.name == at.file && file.line_and_column(span.start) == (at.line, at.column)
            };
            let mut spans = self.reports.iter().filter_map(|report| report.span);
            (location.as_ref().and_then(|at| spans.find(|span| starts_at(span, at))), message.clone())
        };
        let problem = Problem {
            related: written.notes.iter().map(span_of).collect(),
            call_stack: written.call_stack.iter().map(span_of).collect(),
            ..Problem::error("", place.span, &written.message)
        };
        Some(problem.resolve_as(&written.code, &self.sources))
    }

    /// The report for the engine's own stack running out, from the names of the innermost frames.
    #[doc(hidden)]
    pub fn stack_overflow(&self, frames: &[&str]) -> Diagnostic {
        let innermost = frames.iter().find_map(|frame| self.functions.iter().find(|(name, _)| name == frame));
        let span = innermost.or(self.functions.first()).map(|&(_, span)| span);
        Problem::error(Fault::StackOverflow.code(), span, Fault::StackOverflow.message()).resolve(&self.sources)
    }
}
