//! Checks flow-insensitive qualifiers: none may flow to a bound that it exceeds.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::flows::{Aspect, Cause, Direction, Edge, Flows, Reached, Site, Vertex};
use super::instances::InstanceId;
use super::lattice::{Flow, QualifierId};
use super::program::{Action, Op, Role, Subject};
use super::report::Report;
use crate::source::Span;

#[derive(Clone, Copy)]
struct Bound<'a> {
    qualifier: QualifierId,
    subject: &'a Subject,
    instance: InstanceId,
    span: Span,
}

#[derive(Default)]
struct Bounds<'a> {
    lower: BTreeMap<QualifierId, Vec<(Vertex, Bound<'a>)>>,
    upper: FxHashMap<Vertex, Vec<Bound<'a>>>,
    /// With the order that a cast stops there.
    trusted: FxHashSet<(Vertex, QualifierId)>,
}

pub fn check(flows: &Flows, report: &mut Report) {
    let (world, lattice, mut bounds) = (report.world, report.lattice, Bounds::default());
    for instance in world.instances.keys() {
        for &(ref op, span) in world.function(instance).steps() {
            let &Op::Qualify { action, at, qualifier, ref subject } = op else { continue };
            let (vertex, bound) = (Vertex::at(world, instance, at), Bound { qualifier, subject, instance, span });
            match action {
                _ if lattice.is_sensitive(qualifier) => {}
                Action::Give => bounds.lower.entry(qualifier).or_default().push((vertex, bound)),
                Action::Need => bounds.upper.entry(vertex).or_default().push(bound),
                _ => _ = bounds.trusted.insert((vertex, lattice[qualifier].order)),
            }
        }
    }
    for (&qualifier, sources) in &bounds.lower {
        spread(flows, &bounds, qualifier, sources, report);
    }
}

fn spread(flows: &Flows, bounds: &Bounds, qualifier: QualifierId, sources: &[(Vertex, Bound)], report: &mut Report) {
    let (world, lattice, mut violations) = (report.world, report.lattice, Vec::new());
    let reached = flows.search(sources.iter().map(|&(vertex, _)| vertex), Direction::Forwards, |edge| {
        let mut upper = bounds.upper.get(&edge.to).into_iter().flatten();
        let exceeded = upper.find(|bound| lattice.exceeds(qualifier, bound.qualifier));
        violations.extend(exceeded.map(|&bound| (edge, bound)));
        exceeded.is_none()
            && !bounds.trusted.contains(&(edge.to, lattice[qualifier].order))
            && !(lattice[qualifier].flow == Flow::NotPropagated && changes_hands(flows, edge, report))
    });
    let (sources, mut seen) = (FxHashMap::from_iter(sources.iter().rev().copied()), FxHashSet::default());
    for (edge, bound) in violations {
        let path = reached.path(edge);
        let source = sources[&path[0].from];
        let culprit =
            culprit(flows, &path, bound).map_or((bound.instance, bound.span), |site| (site.instance, site.span));
        let span = world.place(culprit.0, culprit.1).0;
        // One wrong value in a member is met again at each use of the member.
        let origin = world.place(source.instance, source.span).0;
        let member = bound.subject.declaration.filter(|_| bound.subject.role == Role::Member);
        if member.is_some_and(|member| !seen.insert((member, origin))) {
            continue;
        }
        let declaration = bound.subject.declaration.unwrap_or(world.place(bound.instance, bound.span).0);
        let subject = Subject { words: bound.subject.words.clone(), declaration: Some(declaration), ..*bound.subject };
        report.mismatch(span, &subject, (bound.qualifier, qualifier), |report| {
            let start = report.source(source.instance, source.span, source.subject, qualifier);
            report.follow(flows, vec![start], &path, span)
        });
    }
    colour(&reached, qualifier, report);
}

/// The last step that moves the value. One that only copies the pointer that it is written through is second best.
fn culprit<'a>(flows: &Flows<'a>, path: &[Edge], bound: Bound) -> Option<Site<'a>> {
    let sites = path.iter().rev().filter_map(|&edge| Some((edge, flows.site(edge)?)));
    let mut sites = sites.filter(|(_, site)| match site.cause {
        Cause::Step(Op::Static { .. }) => false,
        // A declaration reads its variable only to reach the inner levels of its type.
        Cause::Step(Op::Load { .. }) => bound.subject.role != Role::Declaration || site.span != bound.span,
        _ => true,
    });
    let moving = sites.clone().find(|(edge, site)| !edge.is_against() || matches!(site.cause, Cause::Argument(_)));
    moving.or(sites.next_back()).map(|(_, site)| site)
}

/// Whether the value goes into another variable, object or function.
fn changes_hands(flows: &Flows, edge: Edge, report: &Report) -> bool {
    flows.site(edge).is_some_and(|site| match site.cause {
        Cause::Step(Op::Copy { to, .. }) => report.world.function(site.instance).variables[*to].name.is_some(),
        Cause::Step(op) => matches!(op, Op::Store { .. } | Op::Fill { .. } | Op::Pass { .. } | Op::Combine { .. }),
        Cause::Argument(_) | Cause::Result(_) => true,
    })
}

/// A name takes the highest qualifier that it has, or that what it points to has.
fn colour(reached: &Reached, qualifier: QualifierId, report: &mut Report) {
    let (world, lattice) = (report.world, report.lattice);
    for (id, instance) in world.instances.iter().filter(|&(id, _)| !world.function(id).is_model) {
        for &(span, var) in &world.function(id).mentions {
            let own = [Aspect::Value, Aspect::Read].map(|aspect| Vertex::new(instance.node(var), aspect));
            let held = Vertex::new(world.class(id, var), Aspect::HeldRead);
            if own.into_iter().chain([held]).any(|vertex| reached.contains(vertex)) {
                let colour = report.colours.entry(span).or_insert(qualifier);
                *colour = if lattice.exceeds(qualifier, *colour) { qualifier } else { *colour };
            }
        }
    }
}
