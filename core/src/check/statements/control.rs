//! Conditionals, loops and switches, as labels and jumps.

use crate::check::constant::to_integer;
use crate::check::tree::{Case, Constant, Expr, ExprKind, LabelId, ScopeId, StmtKind};
use crate::check::{Checker, Premise, Result};
use crate::diagnostic::Problem;
use crate::order::Order;
use crate::pooled::ast;
use crate::pooled::number::Number;
use crate::source::Span;

/// The innermost `switch` around the current statement.
pub(super) struct Switch {
    number: Result<Number>,
    scope: ScopeId,
    cases: Vec<(Case, Span)>,
    default: Option<(LabelId, Span)>,
}

impl<'a> Checker<'a> {
    /// Jumps if the truth of the condition is `when`. A literal decides here, so `while (1)` has no way out.
    #[inline(never)]
    fn branch(&mut self, condition: &'a ast::Expr, when: bool, target: LabelId, span: Span) {
        let Ok(condition) = self.condition(condition) else { return };
        match condition.kind {
            ExprKind::Constant(Constant::Bits(bits)) if self.is_integer(condition.ty) => {
                if (bits != 0) == when {
                    self.body.emit(StmtKind::Goto(target), span);
                }
            }
            _ => self.body.emit(StmtKind::Branch { condition, when, target }, span),
        }
    }

    #[inline(never)]
    pub(super) fn if_ladder(
        &mut self,
        arms: &'a [(ast::Expr, Vec<ast::Stmt>)],
        otherwise: &'a [ast::Stmt],
        span: Span,
    ) {
        self.rule("if");
        let end = self.body.new_label();
        for (position, (condition, body)) in arms.iter().enumerate() {
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            let next = if is_last { end } else { self.body.new_label() };
            let span = if position == 0 { span } else { condition.span };
            self.branch(condition, false, next, span);
            self.block(body);
            if !is_last {
                self.body.emit(StmtKind::Goto(end), span);
                self.body.place(next, span);
            }
        }
        self.block(otherwise);
        self.body.place(end, span);
    }

    #[inline(never)]
    pub(super) fn for_loop(
        &mut self,
        init: &'a [ast::Stmt],
        condition: Option<&'a ast::Expr>,
        step: &'a [ast::Stmt],
        body: &'a [ast::Stmt],
        span: Span,
    ) {
        self.rule("loop");
        self.in_block(|this| {
            this.ss12_sequence(init);
            let (test, end) = (this.body.new_label(), this.body.new_label());
            let next = if step.is_empty() { test } else { this.body.new_label() };
            this.body.place(test, span);
            condition.into_iter().for_each(|condition| this.branch(condition, false, end, span));
            this.loop_body(body, next, end);
            if next != test {
                this.body.place(next, span);
                this.loop_body(step, test, end);
            }
            this.body.emit(StmtKind::Goto(test), span);
            this.body.place(end, span);
        });
    }

    #[inline(never)]
    pub(super) fn do_loop(&mut self, body: &'a [ast::Stmt], condition: &'a ast::Expr, span: Span) {
        self.rule("loop");
        let [start, test, end] = std::array::from_fn(|_| self.body.new_label());
        self.body.place(start, span);
        self.loop_body(body, test, end);
        self.body.place(test, span);
        self.branch(condition, true, start, span);
        self.body.place(end, span);
    }

    fn loop_body(&mut self, body: &'a [ast::Stmt], next: LabelId, end: LabelId) {
        let outer = (self.body.continue_target.replace(next), self.body.break_target.replace(end));
        self.block(body);
        (self.body.continue_target, self.body.break_target) = outer;
    }

    #[inline(never)]
    pub(super) fn switch(&mut self, value: &'a ast::Expr, body: &'a [ast::Stmt], span: Span) {
        self.rule("switch");
        let value = self.switch_integer(value, "the value of a `switch`");
        let number = value.as_ref().map(|(_, number)| *number).map_err(|reported| *reported);
        // This jump holds the place of the dispatch, whose cases are not known yet.
        let (dispatch, end) = (self.body.function.body.len(), self.body.new_label());
        self.body.emit(StmtKind::Goto(end), span);

        let switch = Switch { number, scope: self.body.scope, cases: Vec::new(), default: None };
        let outer = (self.body.switch.replace(switch), self.body.break_target.replace(end));
        self.block(body);
        let switch = self.body.switch.take();
        (self.body.switch, self.body.break_target) = outer;
        self.body.place(end, span);

        if let (Ok((value, _)), Some(switch)) = (value, switch) {
            let default = switch.default.map_or(end, |(label, _)| label);
            let cases = self.disjoint(switch.cases);
            self.body.function.body[dispatch].kind = StmtKind::Switch { value, cases, default };
        }
    }

    fn switch_integer(&mut self, expr: &'a ast::Expr, what: &'static str) -> Result<(Expr, Number)> {
        let value = self.expr(expr, None)?;
        let value = self.promote(value);
        match self.types.number(value.ty) {
            Some(number) if !number.is_float() => Ok((value, number)),
            _ => Err(self.wrong(Premise("switch", what), expr.span, "an integer", value.ty, None)),
        }
    }

    #[inline(never)]
    fn disjoint(&mut self, mut cases: Vec<(Case, Span)>) -> Vec<Case> {
        cases.order_by(|(case, _)| case.low);
        for [(first, one), (second, other)] in cases.array_windows() {
            if second.low <= first.high {
                let problem =
                    Problem::error("switch", *one.max(other), format!("two cases have the value {}", second.low));
                self.report(problem.related(*one.min(other), "the other is here"));
            }
        }
        cases.into_iter().map(|(case, _)| case).collect()
    }

    /// Places the label of a case. The `switch` jumps to it, so no pool may start between them.
    fn case_label(&mut self, span: Span) -> Result<(LabelId, &mut Switch)> {
        self.rule("switch");
        match self.body.switch.as_ref().map(|switch| switch.scope) {
            None => return Err(self.error("switch", span, "this label is outside any `switch`", None)),
            Some(scope) if scope != self.body.scope => {
                let message = "a `switch` cannot jump into a `poolinit` or `@frame` block";
                return Err(self.error("jump", span, message, Some("put the label before the block")));
            }
            Some(_) => {}
        }
        let label = self.body.new_label();
        self.body.place(label, span);
        Ok((label, self.body.switch.as_mut().expect("it was found above")))
    }

    #[inline(never)]
    pub(super) fn case(&mut self, low: &'a ast::Expr, high: Option<&'a ast::Expr>, span: Span) -> Result<()> {
        let (target, &mut Switch { number, .. }) = self.case_label(span)?;
        let low = self.case_value(low, number?)?;
        let high = high.map_or(Ok(low), |high| self.case_value(high, number?))?;
        if low > high {
            return Err(self.error("switch", span, "this range is empty", None));
        }
        if let Some(switch) = &mut self.body.switch {
            switch.cases.push((Case { low, high, target }, span));
        }
        Ok(())
    }

    /// As in C, the constant is converted to the type of the switch's value.
    fn case_value(&mut self, expr: &'a ast::Expr, number: Number) -> Result<i128> {
        let (value, _) = self.switch_integer(expr, "the value of a `case`")?;
        match self.constant(&value)? {
            Constant::Bits(bits) => Ok(to_integer(number, number.wrap(bits))),
            Constant::Address(..) => Err(self.error("constant", expr.span, "an address cannot be a `case`", None)),
        }
    }

    #[inline(never)]
    pub(super) fn default_case(&mut self, span: Span) -> Result<()> {
        let (label, switch) = self.case_label(span)?;
        let Some((_, first)) = switch.default.replace((label, span)) else { return Ok(()) };
        let problem = Problem::error("switch", span, "this `switch` already has a `default`");
        Err(self.report(problem.related(first, "the other is here")))
    }
}
