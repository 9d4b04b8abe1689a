//! The record of the rules applied, for `--derivation`.

use std::fmt::Write;

use super::Checker;
use super::types::TypeId;
use crate::pooled::ast;
use crate::source::{Sources, Span};

/// How much of a step's source text is shown.
const EXCERPT_LENGTH: usize = 60;

/// One use of a rule. The steps that follow it at the next depth are its premises.
pub struct Step {
    pub rule: &'static str,
    pub span: Span,
    pub depth: usize,
    /// The type of an expression.
    pub ty: Option<String>,
    pub is_statement: bool,
    /// The type that the step proves well formed. One that was inferred is in no source.
    pub subject: Option<String>,
}

#[derive(Default)]
pub(super) struct Recorder {
    steps: Vec<Step>,
    open: Vec<usize>,
    at_statement: bool,
}

impl Recorder {
    pub fn finish(self) -> Vec<Step> {
        self.steps
    }
}

impl Checker<'_> {
    /// Notes that the next step is that of a whole statement.
    pub(super) fn begin_statement(&mut self) {
        self.recorder.iter_mut().for_each(|recorder| recorder.at_statement = true);
    }

    pub(super) fn open_step(&mut self, span: Span) {
        if let Some(Recorder { steps, open, at_statement }) = &mut self.recorder {
            steps.push(Step {
                rule: "",
                span,
                depth: open.len(),
                ty: None,
                subject: None,
                is_statement: std::mem::take(at_statement),
            });
            open.push(steps.len() - 1);
        }
    }

    pub(super) fn open_type_step(&mut self, ty: &ast::Type) {
        self.open_step(ty.span);
        if let Some(step) = self.recorder.as_mut().and_then(|recorder| recorder.steps.last_mut()) {
            step.subject = Some(ty.to_string());
        }
    }

    /// Names the rule of the innermost open step.
    pub(super) fn rule(&mut self, rule: &'static str) {
        if let Some(Recorder { steps, open, .. }) = &mut self.recorder
            && let Some(&step) = open.last()
        {
            steps[step].rule = rule;
        }
    }

    #[inline(never)]
    pub(super) fn close_step(&mut self, ty: Option<TypeId>) {
        let Some(step) = self.recorder.as_mut().and_then(|recorder| recorder.open.pop()) else { return };
        let ty = ty.map(|ty| self.show(ty));
        if let Some(recorder) = &mut self.recorder {
            recorder.steps[step].ty = ty;
        }
    }
}

/// One line for each step, with its premises indented below it and its line number in the margin.
pub fn render(steps: &[Step], sources: &Sources) -> String {
    let mut text = String::new();
    let mut last_line = None;
    for Step { rule, span, depth, ty, .. } in steps {
        let file = &sources[span.file];
        let line = file.line_of(span.start);
        let margin = if last_line.replace(line) == Some(line) { String::new() } else { line.to_string() };
        let source = excerpt(file.text.get(span.start as usize..span.end as usize).unwrap_or_default());
        let ty = ty.as_ref().map(|ty| format!(" : {ty}")).unwrap_or_default();
        let _ = writeln!(text, "{margin:>4} | {:indent$}[{rule}] {source}{ty}", "", indent = 2 * depth);
    }
    text
}

/// The start of the first line.
pub fn excerpt(source: &str) -> String {
    let start: String = source.chars().take(EXCERPT_LENGTH).take_while(|&c| c != '\n').collect();
    if start.len() == source.len() { start } else { format!("{} ...", start.trim_end()) }
}
