//! Decides which pools the pointers of a library's exports belong to.
//!
//! A struct that some export returns a pointer to is opaque: it keeps its own pool, and so does every
//! parameter of that type. Any other pointer parameter is one of the host's buffers, which share one
//! `Unknown` pool. A `void *` counts as the struct that the library uses it as.

use super::analysis::{Analysis, Reference, Spot};
use super::graph::{Cell, Operand, Shape};
use crate::plain::Pointee;
use crate::plain::layout::{Layout, LayoutId, Scalar};

/// A pointer that an export takes or yields.
struct Port {
    cell: Cell,
    declared: Pointee,
    /// The struct that it points to.
    record: Pointee,
    /// Whether nothing but `free` and comparisons look at it.
    is_blank: bool,
}

impl Analysis<'_> {
    pub(super) fn connect_exports(&mut self) {
        let program = self.program;
        let (mut parameters, mut results, mut buffers) = (Vec::new(), Vec::new(), Vec::new());
        for export in &program.exports {
            self.graph.here = program.functions[export.function].span;
            let (signature, first_copy) = self.instantiate(export.function, false);
            let reference = Reference { spot: Spot::of(export), callee: export.function, first_copy, pointer: None };
            self.initialisers.references.push(reference);
            let port = |(operand, &declared): (&Operand, &Pointee)| {
                operand.cell.filter(|_| operand.ty == Some(Scalar::Pointer)).map(|cell| self.port(cell, declared))
            };
            let own: Vec<Port> = signature.parameters.iter().zip(&export.parameters).filter_map(port).collect();
            let result = signature.result.iter().zip([&export.result]).find_map(port);
            if program.functions[export.function].library {
                buffers.extend(own.iter().chain(&result).map(|port| port.cell));
            } else {
                parameters.extend(own);
                results.extend(result);
            }
            signature.cells().for_each(|cell| self.graph.make_global(cell.node));
        }
        let Some(&host) = buffers.first() else { return };

        for parameter in &parameters {
            let takes = |result: &&Port| match parameter.record {
                Some(record) => result.record == Some(record),
                None => {
                    parameter.declared.is_none()
                        && parameter.is_blank
                        && result.declared.is_none()
                        && result.record.is_some()
                }
            };
            let opaque: Vec<Cell> = results.iter().filter(takes).map(|result| result.cell).collect();
            opaque.iter().for_each(|&result| self.graph.unify(parameter.cell, result));
            if opaque.is_empty() {
                buffers.push(parameter.cell);
                // The host may hand a string or an array that it was given to another export.
                let fits = |result: &&Port| {
                    result.record.is_none()
                        && (parameter.declared.is_none()
                            || result.declared.is_none()
                            || parameter.declared == result.declared)
                };
                let is_whole = |result: &&Port| self.record_of(result.cell).is_none();
                buffers.extend(results.iter().filter(fits).filter(is_whole).map(|result| result.cell));
            }
        }
        // A pointer that the library stores in a buffer reaches the host that way, and comes back as one.
        let stored: Vec<Cell> =
            buffers.iter().flat_map(|cell| self.graph[cell.node].targets.values().copied()).collect();
        let stored: Vec<Pointee> =
            stored.into_iter().map(|cell| self.record_of(cell)).filter(Option::is_some).collect();
        buffers.extend(
            parameters.iter().filter(|parameter| stored.contains(&parameter.record)).map(|parameter| parameter.cell),
        );

        self.graph.here = program.span;
        self.graph.collapse(host.node, program.span, "it holds the host's buffers");
        self.graph[host.node].name = Some("host".into());
        buffers.push(self.graph.target(host));
        buffers.into_iter().for_each(|buffer| self.graph.unify(host, buffer));
    }

    fn is_record(&self, layout: &LayoutId) -> bool {
        !matches!(self.program.layouts[*layout], Layout::Scalar(_))
    }

    fn record_of(&self, cell: Cell) -> Pointee {
        if let Shape::Typed(layout) = self.graph[cell.node].shape {
            Some(layout).filter(|it| self.is_record(it))
        } else {
            None
        }
    }

    fn port(&self, cell: Cell, declared: Pointee) -> Port {
        let class = &self.graph[cell.node];
        let record = if declared.is_some() { declared.filter(|it| self.is_record(it)) } else { self.record_of(cell) };
        Port {
            cell,
            declared,
            record,
            is_blank: matches!(class.shape, Shape::Blank) && class.demands.is_empty() && !class.flags.is_read,
        }
    }
}
