//! The qualifiers that a value may have, each with the shortest history that leads to it.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::{InstanceId, World};
use crate::qualifiers::lattice::QualifierId;
use crate::qualifiers::program::{Action, Op};
use crate::qualifiers::report::{Note, Report};
use crate::source::Span;

/// A trail this long stops growing.
const MAX_LENGTH: u32 = 50;

/// A step that gave a qualifier, or that moved it.
pub struct Trail<'a> {
    pub instance: InstanceId,
    pub op: &'a Op,
    pub span: Span,
    previous: Option<Rc<Trail<'a>>>,
    length: u32,
}

#[derive(Clone)]
pub struct Mark<'a> {
    pub qualifier: QualifierId,
    /// An object has it only because it may be another one, which has.
    pub is_inherited: bool,
    pub trail: Rc<Trail<'a>>,
}

impl PartialEq for Mark<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.qualifier, self.is_inherited) == (other.qualifier, other.is_inherited)
    }
}

impl std::hash::Hash for Mark<'_> {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.qualifier.hash(hasher);
    }
}

/// Sorted by qualifier. With none of an order, a value fits every bound of that order.
#[derive(Clone, Default, PartialEq, Hash)]
pub struct Marks<'a>(pub SmallVec<[Mark<'a>; 1]>);

impl<'a> Marks<'a> {
    pub fn add(&mut self, mark: Mark<'a>) {
        let cost = |mark: &Mark| (mark.is_inherited, mark.trail.length);
        match self.0.binary_search_by_key(&mark.qualifier, |known| known.qualifier) {
            Ok(index) if cost(&mark) < cost(&self.0[index]) => self.0[index] = mark,
            Ok(_) => {}
            Err(index) => self.0.insert(index, mark),
        }
    }

    pub fn add_all(&mut self, other: &Marks<'a>) {
        other.0.iter().for_each(|mark| self.add(mark.clone()));
    }

    /// Those that are not inherited.
    pub fn own(&self) -> impl Iterator<Item = &Mark<'a>> {
        self.0.iter().filter(|mark| !mark.is_inherited)
    }

    pub fn inherit(&mut self, other: &Marks<'a>) {
        other.own().for_each(|mark| self.add(Mark { is_inherited: true, ..mark.clone() }));
    }

    /// The same, after a step that moves the value.
    pub fn moved(mut self, instance: InstanceId, op: &'a Op, span: Span) -> Self {
        for mark in self.0.iter_mut().filter(|mark| mark.trail.length < MAX_LENGTH) {
            mark.trail = Trail::new(instance, op, span, Some(mark.trail.clone()));
        }
        self
    }
}

impl<'a> Trail<'a> {
    pub fn new(instance: InstanceId, op: &'a Op, span: Span, previous: Option<Rc<Trail<'a>>>) -> Rc<Self> {
        let length = previous.as_ref().map_or(1, |previous| previous.length + 1);
        Rc::new(Trail { instance, op, span, previous, length })
    }

    /// From this step back to the first.
    pub fn steps(self: &Rc<Self>) -> impl Iterator<Item = &Rc<Trail<'a>>> {
        std::iter::successors(Some(self), |trail| trail.previous.as_ref())
    }

    /// The steps to `result` in order, with the calls that lead to each, and then by `turn` to the error in `end`.
    pub fn notes(
        self: &Rc<Self>,
        result: QualifierId,
        turn: Option<(InstanceId, Note)>,
        end: (InstanceId, Span),
        report: &Report,
    ) -> Vec<Note> {
        let (world, mut notes, mut last) = (report.world, Vec::new(), None);
        let callers =
            |id: InstanceId| std::iter::successors(Some(id), |&id| world.instances[id].caller.map(|site| site.0));
        let mut descend = |to: InstanceId, notes: &mut Vec<Note>| {
            let above = FxHashSet::from_iter(last.replace(to).into_iter().flat_map(callers));
            let entered = callers(to).take_while(|id| !above.contains(id)).filter(|&id| !world.function(id).is_model);
            let calls = entered.filter_map(|id| {
                let site = world.instances[id].caller?;
                Some((
                    world.place(site.0, world.call(site).span).0,
                    format!("`{}` is called here", world.function(id).name),
                ))
            });
            notes.extend(Vec::from_iter(calls).into_iter().rev());
        };
        for step in Vec::from_iter(self.steps()).into_iter().rev() {
            let function = world.function(step.instance);
            let words = match step.op {
                Op::Qualify { action: Action::Initially, at, qualifier, subject } => {
                    let place = static_object(world, world.class(step.instance, at.var())).or(subject.declaration);
                    notes.push((place.unwrap_or(end.1), format!("it begins as `{}`", report.lattice[*qualifier].name)));
                    continue;
                }
                &Op::Qualify { qualifier, ref subject, .. } => {
                    // A test for null may have come between.
                    let qualifier =
                        if qualifier == result { result } else { report.lattice.after_null_test(qualifier) };
                    report.source(step.instance, step.span, subject, qualifier).1
                }
                _ if function.is_model => continue,
                Op::Copy { to, .. } => {
                    format!("it is assigned to `{}`", function.variables[*to].name.as_deref().unwrap_or(""))
                }
                _ => "it is stored here".to_owned(),
            };
            descend(step.instance, &mut notes);
            let span = world.place(step.instance, step.span).0;
            notes.pop_if(|(previous, said)| *previous == span && said.starts_with("it gets"));
            notes.push((span, words));
        }
        if let Some((_, words)) = notes.last_mut().filter(|note| note.0 == end.1 && !note.1.starts_with("it begins")) {
            *words += ", when it runs earlier";
        }
        if let Some((instance, note)) = turn {
            descend(instance, &mut notes);
            notes.push(note);
        }
        descend(end.0, &mut notes);
        notes
    }
}

/// The declaration of the static object that a class is part of, if there is just one.
fn static_object(world: &World, class: Node) -> Option<Span> {
    let holds_it =
        |object| world.classes.parts(world.classes.of(world.static_node(object))).iter().any(|it| it.1 == class);
    let mut found = world.program.functions[world.program.start].steps().filter_map(|(op, span)| match *op {
        Op::Static { object, is_declaration: true, .. } if holds_it(object) => Some((object, *span)),
        _ => None,
    });
    let (first, span) = found.next()?;
    found.all(|(other, _)| other == first).then_some(span)
}
