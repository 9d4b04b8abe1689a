//! Branches, loops and switches. They keep their shape unless they nest too deeply, or have side effects
//! where plain C allows none. Then they become labels and jumps.

use super::body::Body;
use super::build::{INT, number_of};
use crate::c::tree as c;
use crate::plain::{Expr, ExprKind, LabelId, Stmt, StmtKind};
use crate::pooled::number::{LogicalOp, Number};
use crate::source::Span;

/// How many levels the side effects in the conditions of one `if` may add.
const MAX_EXTRA_NESTING: usize = 4;
/// The pure operands of `&&` are joined again up to this height.
const MAX_TEST_HEIGHT: u32 = 20;

/// Where a `break` or a `continue` goes.
pub struct Exit {
    /// Whether plain C's own statement goes there.
    structured: bool,
    is_taken: bool,
    /// Made when it is first needed.
    label: Option<LabelId>,
    /// How many cleanups are in force there.
    cleanups: usize,
}

pub struct Switch {
    ty: Number,
    /// If the cases become labels, the cases and jumps that lead to them.
    jumps: Option<Vec<Stmt>>,
}

/// A condition, after the statements that prepare it.
type Test = (Vec<Stmt>, Expr);
type Arm = (c::Expr, Vec<c::Stmt>);

/// Whether control can reach the statements other than from their start. `cases` tells if those count.
fn has_entry(statements: &[c::Stmt], cases: bool) -> bool {
    use c::StmtKind::*;
    statements.iter().any(|statement| match &statement.kind {
        Label(_) => true,
        Case { .. } | Default => cases,
        Block(body) | Loop { body, .. } | DoWhile { body, .. } => has_entry(body, cases),
        Switch { body, .. } => has_entry(body, false),
        If { arms, otherwise } => arms.iter().any(|(_, arm)| has_entry(arm, cases)) || has_entry(otherwise, cases),
        _ => false,
    })
}

impl<'a> Body<'a, '_> {
    fn append(&mut self, mut statements: Vec<Stmt>) {
        self.output.body.append(&mut statements);
    }

    fn place_label(&mut self, label: Option<LabelId>, span: Span) {
        label.into_iter().for_each(|label| self.emit(StmtKind::Label(label), span));
    }

    fn jump_unless(&mut self, condition: Expr, jump: StmtKind) {
        let span = condition.span;
        match condition.known_truth() {
            Some(true) => {}
            Some(false) => self.emit(jump, span),
            None => {
                let arms = vec![(condition.inverted(), vec![Stmt { kind: jump, span }])];
                self.emit(StmtKind::If { arms, otherwise: Vec::new() }, span);
            }
        }
    }

    /// An `if` around two lists that were written [nested](Self::nested).
    #[inline(never)]
    pub fn branch(&mut self, condition: Expr, then: Vec<Stmt>, otherwise: Vec<Stmt>) {
        let span = condition.span;
        if then.is_empty() && !otherwise.is_empty() {
            return self.branch(condition.inverted(), otherwise, then);
        }
        if self.can_nest() {
            return self.emit(StmtKind::If { arms: vec![(condition, then)], otherwise }, span);
        }
        let (skip, end) = (self.new_label("otherwise"), (!otherwise.is_empty()).then(|| self.new_label("end_if")));
        self.jump_unless(condition, StmtKind::Goto(skip));
        self.append(then);
        end.into_iter().for_each(|end| self.emit(StmtKind::Goto(end), span));
        self.place_label(Some(skip), span);
        self.append(otherwise);
        self.place_label(end, span);
    }

    /// Splits a condition at each `&&` that has side effects on its right. They must all hold.
    fn tests(&mut self, condition: &'a c::Expr) -> Vec<Test> {
        let (mut tests, mut pending): (Vec<Test>, _) = (Vec::new(), vec![condition]);
        while let Some(next) = pending.pop() {
            if let c::ExprKind::Logical(LogicalOp::And, left, right) = &next.kind {
                pending.extend([&**right, left]);
                continue;
            }
            let (before, right) = self.nested(|body| body.condition(next));
            let truth = right.known_truth();
            let joins =
                |(_, left): &mut Test| before.is_empty() && truth != Some(false) && left.height() < MAX_TEST_HEIGHT;
            match tests.pop_if(joins) {
                Some((before, left)) => {
                    let span = left.span;
                    let kind = ExprKind::Logical(LogicalOp::And, left.into(), right.into());
                    tests.push((before, Expr { kind, ty: INT, span }));
                }
                None => tests.push((before, right)),
            }
            if truth == Some(false) {
                break;
            }
        }
        tests
    }

    fn require(&mut self, tests: Vec<Test>, failure: StmtKind) {
        for (before, condition) in tests {
            self.append(before);
            self.jump_unless(condition, failure.clone());
        }
    }

    /// An `if` without `else`.
    #[inline(never)]
    fn guarded(&mut self, (condition, statements): &'a Arm, span: Span) {
        self.nesting += MAX_EXTRA_NESTING as u32;
        let tests = self.tests(condition);
        let is_structured = self.can_nest() && tests.len() <= MAX_EXTRA_NESTING;
        self.nesting -= MAX_EXTRA_NESTING as u32;
        let is_dead = tests.iter().any(|(_, test)| test.known_truth() == Some(false)) && !has_entry(statements, true);
        let statements = if is_dead { &[] } else { &statements[..] };
        if !is_structured {
            let end = self.new_label("end_if");
            self.require(tests, StmtKind::Goto(end));
            self.statements(statements);
            return self.place_label(Some(end), span);
        }
        let extra = tests.len() as u32 - 1;
        self.nesting += extra;
        let (mut inner, ()) = self.nested(|body| body.statements(statements));
        self.nesting -= extra;
        for (mut before, condition) in tests.into_iter().rev() {
            match condition.known_truth() {
                Some(truth) if truth || inner.is_empty() => before.append(&mut inner),
                _ => before
                    .push(Stmt { kind: StmtKind::If { arms: vec![(condition, inner)], otherwise: Vec::new() }, span }),
            }
            inner = before;
        }
        self.append(inner);
    }

    #[inline(never)]
    pub fn ladder(&mut self, arms: &'a [Arm], otherwise: &'a [c::Stmt], span: Span) {
        match arms {
            [only] if otherwise.is_empty() => self.guarded(only, span),
            _ => {
                let first = self.condition(&arms[0].0);
                self.ladder_from(first, arms, otherwise, span);
            }
        }
    }

    /// `first` is the value of the first arm's condition.
    fn ladder_from(&mut self, first: Expr, arms: &'a [Arm], otherwise: &'a [c::Stmt], span: Span) {
        let (mut first, mut done, mut end) = (Some(first), Vec::<(Expr, Vec<Stmt>)>::new(), None);
        let has_entries = || arms.iter().map(|(_, arm)| &arm[..]).chain([otherwise]).any(|arm| has_entry(arm, true));
        let (mut may_prune, mut last) = (None, otherwise);
        for (index, (condition, statements)) in arms.iter().enumerate() {
            let (before, condition) = match first.take() {
                Some(first) => (Vec::new(), first),
                None => self.nested(|body| body.condition(condition)),
            };
            if !before.is_empty() && !done.is_empty() {
                if arms.len() - index <= MAX_EXTRA_NESTING {
                    let (rest, ()) = self.nested(|body| {
                        body.append(before);
                        body.ladder_from(condition, &arms[index..], otherwise, span);
                    });
                    self.emit(StmtKind::If { arms: done, otherwise: rest }, span);
                    return self.place_label(end, span);
                }
                let end = *end.get_or_insert_with(|| self.new_label("end_if"));
                done.iter_mut().for_each(|(_, arm)| arm.push(Stmt { kind: StmtKind::Goto(end), span }));
                self.emit(StmtKind::If { arms: std::mem::take(&mut done), otherwise: Vec::new() }, span);
            }
            self.append(before);
            match condition.known_truth().filter(|_| *may_prune.get_or_insert_with(|| !has_entries())) {
                Some(false) => {}
                Some(true) => {
                    last = statements;
                    break;
                }
                None if self.can_nest() => done.push((condition, self.nested(|body| body.statements(statements)).0)),
                None => {
                    let (next, end) =
                        (self.new_label("otherwise"), *end.get_or_insert_with(|| self.new_label("end_if")));
                    self.jump_unless(condition, StmtKind::Goto(next));
                    self.statements(statements);
                    self.emit(StmtKind::Goto(end), span);
                    self.place_label(Some(next), span);
                }
            }
        }
        if done.is_empty() {
            self.statements(last);
        } else {
            let (otherwise, ()) = self.nested(|body| body.statements(last));
            self.emit(StmtKind::If { arms: done, otherwise }, span);
        }
        self.place_label(end, span);
    }

    /// Translates a loop's condition or step. It will lie inside the loop, but a `break` or `continue`
    /// in a statement expression there belongs to the statement around the loop.
    fn header<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let set = |exits: &mut Vec<Exit>, structured| {
            exits.last_mut().is_some_and(|exit| std::mem::replace(&mut exit.structured, structured))
        };
        let before = (set(&mut self.breaks, false), set(&mut self.continues, false));
        let result = write(self);
        set(&mut self.breaks, before.0);
        set(&mut self.continues, before.1);
        result
    }

    fn new_exit(&self, structured: bool) -> Exit {
        Exit { structured, is_taken: false, label: None, cleanups: self.cleanups.len() }
    }

    /// `jump` is `Break` or `Continue`.
    pub fn take_exit(&mut self, jump: StmtKind, span: Span) {
        let (exits, name) =
            if let StmtKind::Break = jump { (&mut self.breaks, "done") } else { (&mut self.continues, "next") };
        let Some(exit) = exits.last_mut() else { return };
        exit.is_taken = true;
        let new_label = || self.output.labels.push(name.into());
        let jump = if exit.structured { jump } else { StmtKind::Goto(*exit.label.get_or_insert_with(new_label)) };
        let cleanups = exit.cleanups;
        self.clean_up(cleanups);
        self.emit(jump, span);
    }

    /// Yields a loop's body, which ends where `continue` goes, its `break`, and whether either is taken.
    fn loop_body(
        &mut self,
        statements: &'a [c::Stmt],
        plain_continue: bool,
        span: Span,
    ) -> (Vec<Stmt>, Option<LabelId>, bool) {
        self.breaks.push(self.new_exit(self.can_nest()));
        self.continues.push(self.new_exit(self.can_nest() && plain_continue));
        let (mut body, ()) = self.nested(|body| body.statements(statements));
        let (Some(done), Some(next)) = (self.breaks.pop(), self.continues.pop()) else {
            unreachable!("both are pushed above")
        };
        body.extend(next.label.map(|label| Stmt { kind: StmtKind::Label(label), span }));
        (body, done.label, done.is_taken || next.is_taken)
    }

    /// Repeats `before`, the tests and `after`, until a test fails.
    fn endless(&mut self, before: Vec<Stmt>, tests: Vec<Test>, after: Vec<Stmt>, step: Vec<Stmt>, span: Span) {
        let round = |body: &mut Self, failure| {
            body.append(before);
            body.require(tests, failure);
            body.append(after);
        };
        if self.can_nest() {
            let (body, ()) = self.nested(|body| round(body, StmtKind::Break));
            return self.emit(StmtKind::Loop { condition: None, step, body }, span);
        }
        let (again, done) = (self.new_label("again"), self.new_label("done"));
        self.place_label(Some(again), span);
        round(self, StmtKind::Goto(done));
        self.append(step);
        self.emit(StmtKind::Goto(again), span);
        self.place_label(Some(done), span);
    }

    /// The condition, if it can stand in the head of a loop.
    fn simple_condition(&self, tests: &mut Vec<Test>) -> Option<Expr> {
        let is_simple = self.can_nest() && matches!(&tests[..], [(before, _)] if before.is_empty());
        tests.pop_if(|_| is_simple).map(|(_, condition)| condition)
    }

    #[inline(never)]
    pub fn repeat(
        &mut self,
        condition: Option<&'a c::Expr>,
        step: Option<&'a c::Expr>,
        statements: &'a [c::Stmt],
        span: Span,
    ) {
        let mut tests = condition.map_or(Vec::new(), |condition| self.header(|body| body.tests(condition)));
        if matches!(&tests[..], [(before, test)] if before.is_empty() && test.known_truth() == Some(false))
            && !has_entry(statements, true)
        {
            return;
        }
        let (mut step, _) = self.header(|body| body.nested(|body| step.map(|step| body.effect(step))));
        let is_plain_step = step.iter().all(|statement| matches!(statement.kind, StmtKind::Assign(..)));
        let (mut body, done, _) = self.loop_body(statements, is_plain_step, span);
        if !is_plain_step {
            body.append(&mut step);
        }
        match self.simple_condition(&mut tests) {
            Some(condition) => self.emit(StmtKind::Loop { condition: Some(condition), step, body }, span),
            None => self.endless(Vec::new(), tests, body, step, span),
        }
        self.place_label(done, span);
    }

    #[inline(never)]
    pub fn do_while(&mut self, statements: &'a [c::Stmt], condition: &'a c::Expr, span: Span) {
        let mut tests = self.header(|body| body.tests(condition));
        let condition = self.simple_condition(&mut tests);
        let (body, done, has_exits) = self.loop_body(statements, condition.is_some(), span);
        match condition {
            Some(condition) if condition.known_truth() == Some(false) && !has_exits => self.append(body),
            Some(condition) => self.emit(StmtKind::DoWhile { body, condition }, span),
            None => self.endless(body, tests, Vec::new(), Vec::new(), span),
        }
        self.place_label(done, span);
    }

    #[inline(never)]
    pub fn switch(&mut self, value: &'a c::Expr, statements: &'a [c::Stmt], span: Span) {
        let (value, structured) = (self.value(value), self.can_nest());
        self.breaks.push(self.new_exit(structured));
        self.switches.push(Switch { ty: number_of(value.ty), jumps: (!structured).then(Vec::new) });
        let (body, ()) = self.nested(|body| body.statements(statements));
        let mut done = self.breaks.pop().and_then(|exit| exit.label);
        if let Some(jumps) = self.switches.pop().and_then(|switch| switch.jumps) {
            let done = *done.get_or_insert_with(|| self.new_label("done"));
            self.emit(StmtKind::Switch { value, body: jumps }, span);
            self.emit(StmtKind::Goto(done), span);
            self.append(body);
        } else {
            self.emit(StmtKind::Switch { value, body }, span);
        }
        self.place_label(done, span);
    }

    /// No bounds mean `default`.
    #[inline(never)]
    pub fn case(&mut self, bounds: Option<(u64, u64)>, span: Span) {
        let Switch { ty, jumps } = self.switches.last_mut().expect("a case lies in a switch");
        let case = bounds.map_or(StmtKind::Default, |(low, high)| StmtKind::Case { ty: *ty, low, high });
        let Some(jumps) = jumps else { return self.emit(case, span) };
        let label = self.output.labels.push("choice".into());
        jumps.extend([case, StmtKind::Goto(label)].map(|kind| Stmt { kind, span }));
        self.emit(StmtKind::Label(label), span);
    }
}
