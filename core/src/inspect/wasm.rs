//! The module's text, and its checks.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::{is_own, range};
use crate::module::Module;
use crate::program::Program;

pub fn checks(program: &Program, module: &Module) -> Value {
    // The copies of a C function repeat its checks.
    let mut merged = BTreeMap::new();
    for check in module.check_sites.all.iter().filter(|check| is_own(&program.sources, check.span)) {
        *merged.entry((check.span, check.kind)).or_insert(false) |= check.kept;
    }
    let checks = merged.into_iter();
    checks
        .map(|((span, kind), kept)| json!({"kind": kind.name(), "range": range(&program.sources, span), "kept": kept}))
        .collect()
}

pub fn wasm_text(program: &Program, module: &Module) -> Value {
    let text = module.to_wat();
    let lines = Vec::from_iter(text.lines());
    let (mut functions, mut sites) = (Vec::new(), Vec::new());
    let own = Vec::from_iter(program.checked.functions.values().filter(|function| !function.library));
    for (index, line) in lines.iter().enumerate() {
        if let Some(rest) = line.strip_prefix("  (func $") {
            let name = rest.split(' ').next().unwrap_or_default();
            let length =
                lines[index + 1..].iter().take_while(|line| line.starts_with("   ") || **line == "  )").count();
            // The optimiser inlines `main` into `_start`.
            let span = match name {
                "_start" => program.checked.main.map(|main| program.checked.functions[main].span),
                _ => own.iter().find(|function| *function.name == *name).map(|function| function.span),
            };
            functions.push(json!({
                "name": name,
                "line": index + 1,
                "end_line": index + 1 + length,
                "library": span.is_none(),
                "range": range(&program.sources, span),
            }));
        } else if let Some((site, extent)) = site_at(&lines, index)
            && let Some(report) = module.reports.get(site)
        {
            let check = module.check_sites.kinds.get(&(site as u32)).map(|kind| kind.name());
            let place = range(&program.sources, report.span);
            sites.extend(extent.map(|index| json!({"line": index + 1, "range": place, "check": check})));
        }
    }
    json!({"text": text, "functions": functions, "sites": sites})
}

/// If the line reports a fault, or notes a call that enters the library: the site's number, and its lines.
fn site_at(lines: &[&str], index: usize) -> Option<(usize, RangeInclusive<usize>)> {
    let number = lines[index.checked_sub(1)?].trim_start().strip_prefix("i32.const ")?.parse::<usize>().ok()?;
    let indent = |line: &str| line.len() - line.trim_start().len();
    match lines[index].trim_start() {
        // A guard is an `if` or a `block`, in which the call is followed by `unreachable` and `end`.
        "call $poolc.fault" | "call $poolc.fault_access" | "call $poolc.fault_object"
            if lines[index + 1].trim_start() == "unreachable" =>
        {
            let opening = lines[..index].iter().rposition(|line| indent(line) < indent(lines[index]))?;
            Some((number, opening..=index + 2))
        }
        "global.set $poolc.caller_site" => Some((number, index - 1..=index)),
        _ => None,
    }
}
