//! The typing derivation of one statement.

use serde_json::{Value, json};

use super::{is_c, range, text};
use crate::check::derivation::{Step, excerpt};
use crate::check::derive;
use crate::program::Program;
use crate::source::Span;

const MOST_STEPS: usize = 1000;

pub fn derivation(program: &Program, file: &str, line: u32, column: u32) -> Value {
    let (sources, steps) = (&*program.sources, derive(&program.syntax));
    let (mut statements, is_c) = (statements(&steps), is_c(program));
    statements.retain(|&index| sources[steps[index].span.file].name == file);

    let start = |span: Span| sources[span.file].line_and_column(span.start);
    let end = |span: Span| sources[span.file].line_and_column(span.end);
    let spans = || statements.iter().map(|&index| steps[index].span);
    let around = spans().filter(|&span| (start(span)..=end(span)).contains(&(line, column)));
    let around = around.min_by_key(|span| span.end - span.start);
    // The span of a C statement is only the part that a fault would blame.
    let on_line = || spans().filter(|&span| start(span).0 == line);
    let before = on_line().filter(|&span| start(span).1 <= column).max_by_key(|span| (span.start, span.end));
    let on_line = before.or(on_line().min_by_key(|span| (span.start, !span.end)));
    // Beside a statement, the cursor is also inside the blocks around it.
    let Some(chosen) = around.filter(|&span| start(span).0 == line).or(on_line).or(around) else { return json!([]) };

    // A C statement may become several, and each copy of its function repeats them.
    let (mut trees, mut next) = (Vec::<Vec<Value>>::new(), 0);
    for &index in &statements {
        let root = &steps[index];
        if index < next || root.span.start < chosen.start || root.span.end > chosen.end {
            continue;
        }
        next = index + 1 + steps[index + 1..].iter().take_while(|step| step.depth > root.depth).count();
        let tree = Vec::from_iter(steps[index..next].iter().take(MOST_STEPS).map(|step| {
            json!({
                "rule": step.rule,
                "depth": step.depth - root.depth,
                "range": range(sources, (step.subject.is_none() || !is_c).then_some(step.span)),
                "text": excerpt(step.subject.as_deref().unwrap_or(text(sources, step.span))),
                "type": step.ty,
            })
        }));
        if !trees.contains(&tree) {
            trees.push(tree);
        }
    }
    trees.into_iter().flatten().take(MOST_STEPS).collect()
}

/// The steps that check a statement or a global's value. What the compiler adds to a C function has
/// the range of the function's name, and is left out.
fn statements(steps: &[Step]) -> Vec<usize> {
    let (mut found, mut function) = (Vec::new(), None);
    for (index, step) in steps.iter().enumerate() {
        if step.depth == 0 {
            function = (step.rule == "function").then_some(step.span);
        }
        let is_global = step.depth == 0 && matches!(step.rule, "SS13" | "static");
        if is_global || (step.is_statement && function != Some(step.span)) {
            found.push(index);
        }
    }
    found
}
