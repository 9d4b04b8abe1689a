//! Labels, and the rule that no jump enters a `poolinit` or `@frame` block.

use rustc_hash::FxHashMap;

use super::Body;
use crate::check::tree::{Label, LabelId, ScopeId, StmtKind};
use crate::check::{Checker, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Jumps<'a> {
    /// Each named label, with the place that defines it once that is known.
    labels: FxHashMap<&'a str, (LabelId, Option<Span>)>,
    references: Vec<Reference<'a>>,
}

struct Reference<'a> {
    name: &'a ast::Name,
    from: ScopeId,
    is_set_jump: bool,
}

impl<'a> Body<'a> {
    pub(super) fn new_label(&mut self) -> LabelId {
        self.function.labels.push(Label { position: 0, scope: self.scope })
    }

    pub(super) fn place(&mut self, label: LabelId, span: Span) {
        self.function.labels[label] = Label { position: self.function.body.len(), scope: self.scope };
        self.emit(StmtKind::Label(label), span);
    }

    fn named_label(&mut self, name: &'a str) -> &mut (LabelId, Option<Span>) {
        let unplaced = Label { position: 0, scope: self.scope };
        self.jumps.labels.entry(name).or_insert_with(|| (self.function.labels.push(unplaced), None))
    }
}

impl<'a> Checker<'a> {
    pub(super) fn label(&mut self, name: &'a ast::Name, span: Span) -> Result<()> {
        self.rule("jump");
        let (label, defined) = self.body.named_label(&name.text);
        let label = *label;
        if let Some(first) = defined.replace(name.span) {
            return Err(self.duplicate("jump", name, first));
        }
        self.body.place(label, span);
        Ok(())
    }

    pub(super) fn goto(&mut self, name: &'a ast::Name) -> StmtKind {
        self.rule("jump");
        StmtKind::Goto(self.refer_to_label(name, false))
    }

    pub(in crate::check) fn refer_to_label(&mut self, name: &'a ast::Name, is_set_jump: bool) -> LabelId {
        self.body.jumps.references.push(Reference { name, from: self.body.scope, is_set_jump });
        self.body.named_label(&name.text).0
    }

    /// A jump into a block would use its pools before they are made.
    pub(super) fn check_jumps(&mut self) {
        for position in 0..self.body.jumps.references.len() {
            let Reference { name, from, is_set_jump } = self.body.jumps.references[position];
            let (label, Some(defined)) = self.body.jumps.labels[&*name.text] else {
                self.error("jump", name.span, &format!("this function has no label `{}`", name.text), None);
                continue;
            };
            let function = &self.body.function;
            let target = function.labels[label].scope;
            let mut around = std::iter::successors(Some(from), |&scope| function.scopes[scope].parent);
            let message = if is_set_jump && target != from {
                "the label of a `@setjmp` must be in the same `poolinit` or `@frame` block"
            } else if !around.any(|scope| scope == target) {
                "a jump cannot enter a `poolinit` or `@frame` block"
            } else {
                continue;
            };
            self.report(Problem::error("jump", name.span, message).related(defined, "the label is here"));
        }
    }

    /// Whether some path runs past the last statement so far. Every label must have been placed.
    pub(super) fn reaches_end(&self) -> bool {
        let Body { function, jumps, .. } = &self.body;
        let position = |label: LabelId| function.labels[label].position;
        let landings = jumps.references.iter().filter(|reference| reference.is_set_jump);
        let mut pending: Vec<_> = landings.map(|it| position(jumps.labels[&*it.name.text].0)).chain([0]).collect();
        let mut seen = vec![false; function.body.len()];
        while let Some(at) = pending.pop() {
            let Some(stmt) = function.body.get(at) else { return true };
            if std::mem::replace(&mut seen[at], true) {
                continue;
            }
            match &stmt.kind {
                StmtKind::Return(_) => {}
                StmtKind::Goto(label) => pending.push(position(*label)),
                StmtKind::Branch { target, .. } => pending.extend([position(*target), at + 1]),
                StmtKind::Switch { cases, default, .. } => {
                    pending.extend(cases.iter().map(|case| case.target).chain([*default]).map(position));
                }
                _ => pending.push(at + 1),
            }
        }
        false
    }
}
