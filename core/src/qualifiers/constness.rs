//! Lists the parameters that could point to `const`: nothing is written through them, in any context.

use std::collections::BTreeMap;

use super::flows::{Aspect, Direction, Flows, Vertex};
use super::report::Report;
use crate::diagnostic::{Problem, Severity};

pub fn check(flows: &Flows, report: &mut Report) {
    let world = report.world;
    let writers = world.instances.iter().flat_map(|(id, instance)| {
        let accesses = world.function(id).steps().filter_map(|(op, _)| op.access());
        accesses.filter(|&(_, writes)| writes).map(|(pointer, _)| Vertex::new(instance.node(pointer), Aspect::Value))
    });
    let written = flows.search(writers, Direction::Backwards, |_| true);

    let mut parameters = BTreeMap::new();
    for (id, instance) in world.instances.iter() {
        // The type of a function that is called through a pointer is not its own to change.
        let function = world.function(id);
        for &(var, span) in function.writable.iter().filter(|_| !function.is_model && !function.is_address_taken) {
            let is_written = written.contains(Vertex::new(instance.node(var), Aspect::Value));
            parameters
                .entry((span, &function.name, &function.variables[var].name))
                .and_modify(|it| *it |= is_written)
                .or_insert(is_written);
        }
    }
    for ((span, function, name), is_written) in parameters {
        if let Some(name) = name.as_ref().filter(|_| !is_written && report.is_own(span)) {
            let message = format!("the parameter `{name}` of `{function}` could point to `const`");
            report.add(Problem { severity: Severity::Warning, ..Problem::error("qualifier", span, message) }, |_| {
                Vec::new()
            });
        }
    }
}
