//! What the checks find, and the paths that explain it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::flows::{Cause, Edge, Flows};
use super::instances::{InstanceId, World};
use super::lattice::{Lattice, QualifierId};
use super::program::{Op, Subject};
use crate::diagnostic::Problem;
use crate::source::{FileId, Sources, Span};

/// A longer path loses its middle.
const MAX_NOTES: usize = 60;

pub struct Report<'a> {
    pub world: &'a World<'a>,
    pub lattice: &'a Lattice,
    files: &'a Sources,
    pub problems: Vec<Problem>,
    /// The qualifier to show each name in.
    pub colours: BTreeMap<Span, QualifierId>,
    /// The instances of a function find the same faults, and so do a call and its callee.
    reported: FxHashSet<(FileId, u32, String)>,
}

/// One line of a path.
pub type Note = (Span, String);

impl<'a> Report<'a> {
    pub fn new(world: &'a World<'a>, lattice: &'a Lattice, files: &'a Sources) -> Self {
        Report { world, lattice, files, problems: Vec::new(), colours: BTreeMap::new(), reported: FxHashSet::default() }
    }

    /// Whether the user wrote it, and not the library or poolc.
    pub fn is_own(&self, span: Span) -> bool {
        span != Span::default() && !self.files[span.file].name.starts_with('<')
    }

    pub fn add(&mut self, mut problem: Problem, path: impl FnOnce(&Self) -> Vec<Note>) {
        let Span { file, start, .. } = problem.span.unwrap_or_default();
        let fault = problem.mismatch.clone().map_or(problem.message.clone(), |(bound, actual)| bound + &actual);
        if self.reported.insert((file, self.files[file].line_of(start), fault)) {
            let mut notes = path(self);
            notes.retain(|&(span, _)| self.is_own(span));
            problem.related = notes.into_iter().map(|(span, words)| (Some(span), words)).collect();
            if let Some(extra @ 2..) = problem.related.len().checked_sub(MAX_NOTES) {
                problem
                    .related
                    .splice(MAX_NOTES / 2..MAX_NOTES / 2 + extra, [(None, format!("{extra} more steps follow"))]);
            }
            self.problems.push(problem);
        }
    }

    /// The error for a value that has `actual` where `subject` needs `bound`.
    pub fn mismatch(
        &mut self,
        span: Span,
        subject: &Subject,
        (bound, actual): (QualifierId, QualifierId),
        path: impl FnOnce(&Self) -> Vec<Note>,
    ) {
        let lattice = self.lattice;
        let message =
            format!("{} must be {}, but may be {}", subject.words, lattice.describe(bound), lattice.describe(actual));
        let mismatch = Some((lattice[bound].name.clone(), lattice[actual].name.clone()));
        self.add(Problem { mismatch, ..Problem::error("qualifier", span, message) }, |report| {
            let mut notes = path(report);
            let declaration = subject.declaration.filter(|&place| !report.share_a_line(place, span));
            notes.extend(declaration.map(|place| (place, format!("`{}` is declared here", lattice[bound].name))));
            notes
        });
    }

    pub fn share_a_line(&self, left: Span, right: Span) -> bool {
        let line = |span: Span| self.files[span.file].line_of(span.start);
        left.file == right.file && line(left) == line(right)
    }

    /// The note for the step that gives a value its qualifier.
    pub fn source(&self, instance: InstanceId, span: Span, subject: &Subject, qualifier: QualifierId) -> Note {
        let (span, model) = self.world.place(instance, span);
        let giver = model.map_or(subject.words.clone(), |name| format!("this call to `{name}`"));
        (span, format!("it gets `{}` from {giver}", self.lattice[qualifier].name))
    }

    /// Continues `notes` along a path, with one note for each line, up to the line of the error at `end`.
    pub fn follow(&self, flows: &Flows, mut notes: Vec<Note>, path: &[Edge], end: Span) -> Vec<Note> {
        let (mut last_weight, given) = (u8::MAX, notes.len());
        for (span, weight, words) in path.iter().filter_map(|&edge| self.explain(flows, edge)) {
            if !notes.last().is_some_and(|&(last, _)| self.share_a_line(last, span)) {
                notes.push((span, words));
            } else if weight >= last_weight {
                notes.pop();
                notes.push((span, words));
            } else {
                continue;
            }
            last_weight = weight;
        }
        if notes.len() > given {
            notes.pop_if(|&mut (last, _)| self.share_a_line(last, end));
        }
        notes
    }

    /// Of the steps on one line, the one with the greatest weight says most.
    fn explain(&self, flows: &Flows, edge: Edge) -> Option<(Span, u8, String)> {
        let site = flows.site(edge)?;
        let (span, model) = self.world.place(site.instance, site.span);
        let (function, name) = (self.world.function(site.instance), |callee| &self.world.function(callee).name);
        let is_against = edge.is_against();
        let (weight, words) = match (model, site.cause) {
            (_, Cause::Step(Op::Static { .. })) => return None,
            (Some(name), _) => (4, format!("`{name}` passes it on")),
            (_, Cause::Step(Op::Pass { function, .. })) => (4, format!("`{function}` passes it on")),
            (_, Cause::Argument(callee)) if is_against => {
                (2, format!("`{}` writes it through this argument", name(callee)))
            }
            (_, Cause::Argument(callee)) => (3, format!("it is passed to `{}`", name(callee))),
            _ if is_against => (0, "it is written to what this points to".to_owned()),
            (_, Cause::Result(callee)) => (2, format!("it comes back from `{}`", name(callee))),
            (_, Cause::Step(Op::Copy { to, .. })) if *to == function.result => {
                (3, format!("`{}` returns it", function.name))
            }
            (_, Cause::Step(Op::Copy { to, .. })) => {
                (3, format!("it is assigned to `{}`", function.variables[*to].name.as_ref()?))
            }
            (_, Cause::Step(Op::Store { .. })) => (3, "it is stored here".to_owned()),
            (_, Cause::Step(Op::Load { .. })) => (1, "it is read here".to_owned()),
            (_, Cause::Step(Op::Combine { .. })) => (1, "it goes into this value".to_owned()),
            _ => return None,
        };
        Some((span, weight, words))
    }
}
