//! Statements and conditions become blocks.

use rustc_hash::FxHashMap;

use super::annotations::{Target, Written};
use super::functions::{Builder, Place};
use crate::c::tree::{Expr, ExprKind, Initialiser, LabelId, LocalId, Stmt, StmtKind};
use crate::pooled::number::{BinaryOp, LogicalOp, UnaryOp};
use crate::qualifiers::program::{BlockId, Exit, Op, Role, Test, Var};
use crate::source::Span;

/// Where the jumps of a function lead.
#[derive(Default)]
pub struct Jumps<'a> {
    labels: FxHashMap<LabelId, BlockId>,
    pub computed: &'a [LabelId],
    /// Each with the number of `cleanups` that are in scope there.
    breaks: Vec<(BlockId, usize)>,
    continues: Vec<(BlockId, usize)>,
    /// The cases of each open switch.
    switches: Vec<Vec<(Bounds, BlockId)>>,
    cleanups: Vec<&'a Expr>,
}

/// The least and the greatest value of a case. `default` has none.
type Bounds = Option<(u64, u64)>;

/// A switch with more cases than this is taken to reach any of them, whatever its value.
const MAX_TESTED_CASES: usize = 8;

impl<'a> Builder<'a, '_> {
    /// Yields the value, for a statement expression.
    pub fn scope(&mut self, body: &'a [Stmt], value: Option<&'a Expr>) -> Option<Var> {
        let (restricts, cleanups) = (self.function.restricts.len(), self.jumps.cleanups.len());
        body.iter().for_each(|statement| self.statement(statement));
        let value = value.map(|value| self.value(value));
        self.clean_up(cleanups);
        self.jumps.cleanups.truncate(cleanups);
        self.end_restricts(restricts);
        value
    }

    fn clean_up(&mut self, kept: usize) {
        for index in (kept..self.jumps.cleanups.len()).rev() {
            self.value(self.jumps.cleanups[index]);
        }
    }

    fn statement(&mut self, statement: &'a Stmt) {
        match &statement.kind {
            StmtKind::Expr(expr) => _ = self.value(expr),
            StmtKind::Declare { local, initialiser, cleanup } => {
                self.declaration(*local, initialiser.as_ref());
                self.jumps.cleanups.extend(cleanup.as_deref());
            }
            StmtKind::Block(body) => _ = self.scope(body, None),
            StmtKind::If { arms, otherwise } => {
                let end = self.new_block();
                for (condition, body) in arms {
                    let (yes, no) = (self.new_block(), self.new_block());
                    self.branch(condition, yes, no, yes);
                    self.scope(body, None);
                    self.leave(Exit::Jump(vec![end]), no);
                }
                self.scope(otherwise, None);
                self.fall_into(end);
            }
            StmtKind::Loop { condition, step, body } => self.repeat(condition.as_deref(), body, step.as_deref(), None),
            StmtKind::DoWhile { body, condition } => self.repeat(None, body, None, Some(condition)),
            StmtKind::Switch { value, body } => self.switch(value, body),
            StmtKind::Case { low, high } => self.case(Some((*low, *high))),
            StmtKind::Default => self.case(None),
            StmtKind::Label(label) => {
                let block = self.label(*label);
                self.fall_into(block);
            }
            StmtKind::Goto(label) => {
                let target = (self.label(*label), self.facts.labels[*label].cleanups);
                self.jump(Some(target));
            }
            StmtKind::ComputedGoto(pointer) => {
                self.value(pointer);
                let targets = self.jumps.computed.iter().map(|&label| self.label(label)).collect();
                self.finish(Exit::Jump(targets));
            }
            StmtKind::Break => self.jump(self.jumps.breaks.last().copied()),
            StmtKind::Continue => self.jump(self.jumps.continues.last().copied()),
            StmtKind::Return(value) => self.give_back(value.as_ref(), statement.span),
        }
    }

    fn declaration(&mut self, id: LocalId, initialiser: Option<&'a Initialiser>) {
        let (local, place) = (&self.tree().locals[id], self.declare(id));
        match (initialiser, place) {
            (Some(initialiser), _) => self.initialise(place, local.ty, initialiser),
            (None, Place::Variable(to)) if self.types().is_pointer(local.ty) => {
                self.emit(Op::Constant { to, value: 0 }, local.span)
            }
            (None, Place::Variable(to)) => self.emit(Op::Unknown { to }, local.span),
            (None, Place::Memory(_)) => {}
        }
        let role = if initialiser.is_some() { Role::Initialised } else { Role::Declaration };
        self.annotate(place.into(), local.ty, role, &|| format!("`{}`", local.name), local.span);
        let (Place::Variable(var) | Place::Memory(var)) = place;
        self.function.mentions.push((local.span, var));
        if let Place::Variable(pointer) = place {
            self.restrict(pointer, local);
        }
    }

    fn give_back(&mut self, value: Option<&'a Expr>, span: Span) {
        if let Some(value) = value {
            let (from, to, name) = (self.result_value(value), self.function.result, self.function.name.clone());
            self.emit(Op::Copy { to, from }, span);
            let words = || format!("the result of `{name}`");
            let place = self.symbol.map_or(Written::At(span), |it| Written::InSymbol(it, None, it.span));
            self.annotate_declared(Target::Value(to), self.result_type, Role::Initialised, &words, span, place);
        }
        self.clean_up(0);
        self.finish(Exit::Return);
    }

    fn label(&mut self, label: LabelId) -> BlockId {
        let blocks = &mut self.function.blocks;
        *self.jumps.labels.entry(label).or_insert_with(|| blocks.push(Default::default()))
    }

    fn jump(&mut self, target: Option<(BlockId, usize)>) {
        if let Some((block, cleanups)) = target {
            self.clean_up(cleanups);
            self.finish(Exit::Jump(vec![block]));
        }
    }

    fn repeat(&mut self, before: Option<&'a Expr>, body: &'a [Stmt], step: Option<&'a Expr>, after: Option<&'a Expr>) {
        let [head, inside, next, end] = [(); 4].map(|()| self.new_block());
        self.fall_into(head);
        match before {
            Some(condition) => self.branch(condition, inside, end, inside),
            None => self.fall_into(inside),
        }
        self.jumps.breaks.push((end, self.jumps.cleanups.len()));
        self.jumps.continues.push((next, self.jumps.cleanups.len()));
        self.scope(body, None);
        self.jumps.breaks.pop();
        self.jumps.continues.pop();
        self.fall_into(next);
        step.map(|step| self.value(step));
        match after {
            Some(condition) => self.branch(condition, head, end, end),
            None => self.leave(Exit::Jump(vec![head]), end),
        }
    }

    fn switch(&mut self, value: &'a Expr, body: &'a [Stmt]) {
        let (chosen, span) = (self.value(value), value.span);
        let (choice, end) = (self.new_block(), self.new_block());
        self.finish(Exit::Jump(vec![choice]));
        self.jumps.switches.push(Vec::new());
        self.jumps.breaks.push((end, self.jumps.cleanups.len()));
        self.scope(body, None);
        self.jumps.breaks.pop();
        self.leave(Exit::Jump(vec![end]), choice);
        let cases = self.jumps.switches.pop().unwrap_or_default();
        let mut untested = Vec::new();
        for &(bounds, yes) in &cases {
            match bounds {
                Some((low, high)) if low == high && low < 1 << 31 && cases.len() <= MAX_TESTED_CASES => {
                    let (case, no) = (self.constant(low as i32, span), self.new_block());
                    self.leave(Exit::Branch { test: Test::Compare(BinaryOp::Equal, chosen, case), yes, no, span }, no);
                }
                _ => untested.push(yes),
            }
        }
        untested.extend(cases.iter().all(|(bounds, _)| bounds.is_some()).then_some(end));
        self.leave(Exit::Jump(untested), end);
    }

    fn case(&mut self, bounds: Bounds) {
        let block = self.new_block();
        self.fall_into(block);
        self.jumps.switches.last_mut().into_iter().for_each(|cases| cases.push((bounds, block)));
    }

    /// Leaves for `yes` or `no`, and goes on in `next`.
    pub fn branch(&mut self, condition: &'a Expr, yes: BlockId, no: BlockId, next: BlockId) {
        let types = self.types();
        let test = match &condition.kind {
            _ if let Some((file, is_null)) = self.tested_file(condition) => {
                let (null, other) = if is_null { (yes, no) } else { (no, yes) };
                return self.branch_on_file(file, null, other, next);
            }
            ExprKind::Unary(UnaryOp::Not, operand) => return self.branch(operand, no, yes, next),
            ExprKind::Convert(operand) if types.is_bool(condition.ty) || types.is_bool(operand.ty) => {
                return self.branch(operand, yes, no, next);
            }
            ExprKind::Logical(op, left, right) => {
                let middle = self.new_block();
                match op {
                    LogicalOp::And => self.branch(left, middle, no, middle),
                    LogicalOp::Or => self.branch(left, yes, middle, middle),
                }
                return self.branch(right, yes, no, next);
            }
            ExprKind::Integer(bits) => return self.leave(Exit::Jump(vec![if *bits != 0 { yes } else { no }]), next),
            ExprKind::Binary(op, left, right) if op.is_comparison() && types.is_float(left.ty) => {
                self.value(left);
                self.value(right);
                return self.leave(Exit::Jump(vec![yes, no]), next);
            }
            // Constants are followed as signed numbers, so only these comparisons can be decided.
            ExprKind::Binary(op, left, right)
                if matches!(op, BinaryOp::Equal | BinaryOp::NotEqual)
                    || op.is_comparison() && types.number(left.ty).is_some_and(|number| number.is_signed()) =>
            {
                Test::Compare(*op, self.value(left), self.value(right))
            }
            ExprKind::Call { callee, arguments } if self.intrinsic(callee) == Some("__is_known") => {
                Test::IsKnown(self.value(&arguments[0]))
            }
            _ => Test::Compare(BinaryOp::NotEqual, self.value(condition), self.constant(0, condition.span)),
        };
        self.leave(Exit::Branch { test, yes, no, span: condition.span }, next);
    }
}
