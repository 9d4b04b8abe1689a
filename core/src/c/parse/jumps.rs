//! Labels and cases, and where a jump may go.
//!
//! A *barrier* is a run of tokens that no jump may enter from outside: the scope of a variable-length
//! array or of a variable with a cleanup function, or a statement expression. Barriers nest, so a jump
//! is allowed if it starts inside the innermost barrier around its target.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::errors::type_error;
use super::{Name, Parsed, Parser};
use crate::c::constant;
use crate::c::tree::{Label, LabelId, StmtKind};
use crate::c::types::Type;
use crate::source::Span;

#[derive(Default)]
pub struct Jumps {
    by_name: FxHashMap<Rc<str>, LabelId>,
    labels: IndexMap<LabelId, LabelState, FxBuildHasher>,
    /// With the position of each. A computed one has no label.
    gotos: Vec<(Option<LabelId>, usize, Span)>,
    barriers: Vec<Barrier>,
    /// Indices of `barriers`.
    open: Vec<usize>,
    pub switches: Vec<Switch>,
    pub loops: u32,
}

#[derive(Default)]
struct LabelState {
    defined: bool,
    address_taken: bool,
    barrier: Option<usize>,
}

struct Barrier {
    tokens: Range<usize>,
    span: Span,
    what: &'static str,
}

pub struct Switch {
    ty: Type,
    position: usize,
    /// From each case's low bound to its high one.
    cases: BTreeMap<i128, (i128, Span)>,
    default: Option<Span>,
}

impl Switch {
    pub fn new(ty: Type, position: usize) -> Self {
        Switch { ty, position, cases: BTreeMap::new(), default: None }
    }
}

impl Parser {
    pub(super) fn jumps(&mut self) -> &mut Jumps {
        &mut self.body.as_mut().expect("statements are inside functions").jumps
    }

    /// Starts a barrier, which lasts to the end of the scope.
    pub(super) fn raise_barrier(&mut self, span: Span, what: &'static str) {
        if let Some(body) = &mut self.body {
            body.jumps.open.push(body.jumps.barriers.len());
            body.jumps.barriers.push(Barrier { tokens: self.cursor.position..usize::MAX, span, what });
        }
    }

    pub(super) fn open_barriers(&self) -> usize {
        self.body.as_ref().map_or(0, |body| body.jumps.open.len())
    }

    pub(super) fn close_barriers(&mut self, keep: usize) {
        if let Some(body) = &mut self.body {
            body.jumps
                .open
                .drain(keep..)
                .for_each(|index| body.jumps.barriers[index].tokens.end = self.cursor.position);
        }
    }

    fn check_entry(&mut self, barrier: Option<usize>, from: usize, span: Span) {
        let Some(Barrier { tokens, span: place, what }) = barrier.map(|index| &self.jumps().barriers[index]) else {
            return;
        };
        if !(tokens.start..=tokens.end).contains(&from) {
            let problem = type_error(span, format!("a jump cannot enter {what}")).related(*place, "it starts here");
            self.report(problem);
        }
    }

    fn new_label(&mut self, name: &Name) -> LabelId {
        self.unit.labels.push(Label { name: name.text.clone(), span: name.span })
    }

    /// `__label__ a, b;`
    #[inline(never)]
    pub(super) fn local_labels(&mut self) -> Parsed<()> {
        loop {
            self.advance();
            let name = self.name("a label")?;
            let label = self.new_label(&name);
            self.scope().labels.insert(name.text, label);
            if !self.at(",") {
                return self.semicolon();
            }
        }
    }

    fn label(&mut self, name: &Name) -> (LabelId, &mut LabelState) {
        let local = self.scopes.iter().rev().find_map(|scope| scope.labels.get(&name.text)).copied();
        let label = local.or_else(|| self.jumps().by_name.get(&name.text).copied()).unwrap_or_else(|| {
            let label = self.new_label(name);
            self.jumps().by_name.insert(name.text.clone(), label);
            label
        });
        (label, self.jumps().labels.entry(label).or_default())
    }

    pub(super) fn define_label(&mut self, name: &Name) -> LabelId {
        let barrier = self.jumps().open.last().copied();
        let (label, state) = self.label(name);
        state.barrier = barrier;
        if std::mem::replace(&mut state.defined, true) {
            let problem = type_error(name.span, format!("the label {name} is defined twice"));
            self.report(problem.related(self.unit.labels[label].span, "the first definition"));
        }
        self.unit.labels[label].span = name.span;
        label
    }

    pub(super) fn label_address(&mut self, name: &Name) -> LabelId {
        let (label, state) = self.label(name);
        state.address_taken = true;
        label
    }

    #[inline(never)]
    pub(super) fn goto(&mut self) -> Parsed<StmtKind> {
        let (position, start) = (self.cursor.position, self.advance());
        let (label, kind) = if self.eat("*") {
            let target = self.expression()?;
            let mut target = self.value(target);
            if !self.unit.types.is_pointer(target.ty) {
                target = self.reject_operand(&target, "`goto *` needs a pointer");
            }
            (None, StmtKind::ComputedGoto(target))
        } else {
            let name = self.name("a label")?;
            let label = self.label(&name).0;
            (Some(label), StmtKind::Goto(label))
        };
        let span = self.since(start);
        self.jumps().gotos.push((label, position, span));
        Ok(kind)
    }

    /// Checks the function's jumps, and yields the labels whose address is taken.
    pub(super) fn finish_jumps(&mut self) -> Vec<LabelId> {
        let (labels, gotos) = (std::mem::take(&mut self.jumps().labels), std::mem::take(&mut self.jumps().gotos));
        let computed = || gotos.iter().filter(|(label, ..)| label.is_none());
        let outermost: Vec<_> = computed().next().into_iter().chain(computed().next_back()).collect();
        for (&label, state) in &labels {
            if !state.defined && !self.reports.skipped {
                let Label { name, span } = &self.unit.labels[label];
                self.error(*span, format!("there is no label `{name}` in this function"));
            } else if state.address_taken {
                outermost.iter().for_each(|&&(_, position, span)| self.check_entry(state.barrier, position, span));
            }
        }
        for &(label, position, span) in &gotos {
            self.check_entry(label.and_then(|label| labels[&label].barrier), position, span);
        }
        labels.into_iter().filter(|(_, state)| state.address_taken).map(|(label, _)| label).collect()
    }

    /// The type of the switch that a label belongs to.
    fn enclosing_switch(&mut self, keyword: &str, span: Span) -> Option<Type> {
        let Some(&Switch { ty, position, .. }) = self.jumps().switches.last() else {
            self.error(span, format!("`{keyword}` is not inside a `switch`"));
            return None;
        };
        let barrier = self.jumps().open.last().copied();
        self.check_entry(barrier, position, span);
        Some(ty)
    }

    pub(super) fn default_label(&mut self) -> Parsed<StmtKind> {
        let span = self.advance();
        self.expect(":")?;
        self.enclosing_switch("default", span);
        if let Some(first) = self.jumps().switches.last_mut().and_then(|switch| switch.default.replace(span)) {
            self.report(type_error(span, "this `switch` already has a `default`").related(first, "the first one"));
        }
        Ok(StmtKind::Default)
    }

    /// `None` if the case can match nothing.
    pub(super) fn case_label(&mut self) -> Parsed<Option<StmtKind>> {
        let start = self.advance();
        let ty = self.enclosing_switch("case", start);
        let low = self.case_bound(ty)?;
        let high = if self.eat("...") { self.case_bound(ty)? } else { low };
        let span = self.since(start);
        self.expect(":")?;
        let (Some(low), Some(high), Some(switch)) = (low, high, self.jumps().switches.last_mut()) else {
            return Ok(None);
        };
        if low > high {
            self.warn(span, "this range is empty");
            return Ok(None);
        }
        match switch.cases.range(..=high).next_back() {
            Some((&other, &(end, first))) if end >= low => {
                let message = format!("this `switch` already has a case for {}", other.max(low));
                self.report(type_error(span, message).related(first, "the first one"));
            }
            _ => _ = switch.cases.insert(low, (high, span)),
        }
        Ok(Some(StmtKind::Case { low: low as u64, high: high as u64 }))
    }

    fn case_bound(&mut self, ty: Option<Type>) -> Parsed<Option<i128>> {
        let bound = self.conditional()?;
        let bound = self.value(bound);
        let (Some(_), Some(ty)) = (self.require_integer_constant(&bound, "a case's value"), ty) else {
            return Ok(None);
        };
        let bound = self.convert(bound, ty);
        Ok(constant::integer(&self.unit, &bound))
    }
}
