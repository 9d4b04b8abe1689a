//! Scopes, declarations and jumps: what has to happen on the way into and out of a block.

use cranelift_entity::EntityRef;

use super::body::Body;
use super::build::{self, INT, UINT};
use crate::c::tree::{self as c, StmtKind as C};
use crate::plain::walk;
use crate::plain::{Builtin, Expr, LabelId, Stmt, StmtKind};
use crate::pooled::number::Number;
use crate::source::Span;

impl<'a> Body<'a, '_> {
    pub fn statements(&mut self, statements: &'a [c::Stmt]) {
        self.scope(statements, |_, _| ());
    }

    /// `last` runs at the end, still inside the scope. It is told whether leaving will have effects.
    pub fn scope<T>(&mut self, statements: &'a [c::Stmt], last: impl FnOnce(&mut Self, bool) -> T) -> T {
        let (cleanups, allocas) = (self.cleanups.len(), self.allocas);
        // The lists around the frames that are open. Arrays share a frame unless a label lies between.
        let mut outside: Vec<(Vec<Stmt>, Span)> = Vec::new();
        let mut needs_frame = true;
        for statement in statements {
            if let C::Declare { local, .. } = statement.kind
                && self.types.is_variable_array(self.unit.tree.locals[local].ty)
                && needs_frame
                && self.uses_frames
                && self.can_nest()
            {
                outside.push((std::mem::take(&mut self.output.body), statement.span));
                self.nesting += 1;
                needs_frame = false;
            }
            needs_frame |= matches!(statement.kind, C::Label(_));
            self.statement(statement);
        }
        let result = last(self, !outside.is_empty() || self.cleanups.len() > cleanups);
        self.clean_up(cleanups);
        self.cleanups.truncate(cleanups);
        while let Some((outer, span)) = outside.pop() {
            let frame = std::mem::replace(&mut self.output.body, outer);
            self.nesting -= 1;
            // A frame would release `alloca`'s memory too early.
            if self.allocas == allocas {
                self.emit(StmtKind::Frame(frame), span)
            } else {
                self.output.body.extend(frame)
            }
        }
        result
    }

    fn statement(&mut self, statement: &'a c::Stmt) {
        let span = statement.span;
        match &statement.kind {
            C::Expr(expr) => self.effect(expr),
            C::Declare { local, initialiser, cleanup } => {
                if self.types.is_variable_array(self.unit.tree.locals[*local].ty) {
                    self.allocate_variable_array(*local);
                }
                initialiser.iter().for_each(|initialiser| self.initialise_local(*local, initialiser, span));
                self.cleanups.extend(cleanup.as_deref());
            }
            C::Block(body) => self.statements(body),
            C::If { arms, otherwise } => self.ladder(arms, otherwise, span),
            C::Loop { condition, step, body } => self.repeat(condition.as_deref(), step.as_deref(), body, span),
            C::DoWhile { body, condition } => self.do_while(body, condition, span),
            C::Switch { value, body } => self.switch(value, body, span),
            C::Case { low, high } => self.case(Some((*low, *high)), span),
            C::Default => self.case(None, span),
            C::Label(label) => {
                let label = self.label(*label);
                self.emit(StmtKind::Label(label), span);
            }
            C::Goto(label) => {
                self.clean_up(self.unit.facts.labels[*label].cleanups);
                let label = self.label(*label);
                self.emit(StmtKind::Goto(label), span);
            }
            C::ComputedGoto(pointer) => self.computed_goto(pointer, span),
            C::Break => self.take_exit(StmtKind::Break, span),
            C::Continue => self.take_exit(StmtKind::Continue, span),
            C::Return(value) => self.leave_function(value.as_ref(), span),
        }
    }

    /// A statement expression's value, or for a record its address.
    #[inline(never)]
    pub fn statement_value(&mut self, statements: &'a [c::Stmt], value: Option<&'a c::Expr>, whole: &c::Expr) -> Expr {
        let value = value.expect("a statement expression that is not `void` has a value");
        // `container_of` keeps its operand in a `void *`.
        for statement in statements {
            if let C::Declare { local, initialiser: Some(initialiser), .. } = &statement.kind
                && let [only] = &initialiser.entries[..]
                && self.types.pointee(self.unit.tree.locals[*local].ty).is_some_and(|target| self.types.is_void(target))
            {
                self.disguised.insert(*local, self.visible_target(&only.value));
            }
        }
        self.scope(statements, |body, leaving_has_effects| {
            let result = body.operand(value);
            if !leaving_has_effects {
                return result;
            }
            if body.types.scalar(whole.ty).is_some() {
                return body.save(result);
            }
            let block = body.block(whole.ty);
            let copy = body.temporary_object("value", block, whole.span);
            body.copy(copy.clone(), result, block, whole.span);
            copy
        })
    }

    /// Makes the `cleanup` calls of all but the outermost `kept` locals.
    pub fn clean_up(&mut self, kept: usize) {
        for index in (kept..self.cleanups.len()).rev() {
            self.effect(self.cleanups[index]);
        }
    }

    pub fn new_label(&mut self, name: &str) -> LabelId {
        self.output.labels.push(name.into())
    }

    fn label(&mut self, label: c::LabelId) -> LabelId {
        *self.labels.entry(label).or_insert_with(|| self.output.labels.push(self.unit.tree.labels[label].name.clone()))
    }

    #[inline(never)]
    fn computed_goto(&mut self, pointer: &'a c::Expr, span: Span) {
        let address = self.value(pointer).convert(UINT);
        let dispatch = self.dispatch.take();
        let (label, target) =
            dispatch.unwrap_or_else(|| (self.new_label("dispatch"), self.temporary("target", UINT, span)));
        self.set(&target, address);
        self.emit(StmtKind::Goto(label), span);
        self.dispatch = Some((label, target));
    }

    /// Ends the function with the `switch` that its computed gotos go to. An address that is no label's
    /// is a `bad-jump`.
    pub fn dispatch_computed_gotos(&mut self, function: &c::Function) {
        let Some((dispatch, target)) = self.dispatch.take() else { return };
        let span = target.span;
        self.leave_function(None, function.end);
        let mut is_placed = vec![false; self.output.labels.len()];
        walk::statements(&self.output.body, &mut |statement| {
            if let StmtKind::Label(label) = statement.kind {
                is_placed[label.index()] = true;
            }
        });
        self.emit(StmtKind::Label(dispatch), span);
        let (body, ()) = self.nested(|body| {
            for label in &function.address_labels {
                if let Some(place) = body.labels.remove(label).filter(|place| is_placed[place.index()]) {
                    let address = label.index() as u64 + 1;
                    body.emit(StmtKind::Case { ty: Number::Uint, low: address, high: address }, span);
                    body.emit(StmtKind::Goto(place), span);
                }
            }
            body.emit(StmtKind::Default, span);
            body.builtin(None, Builtin::LongJump, vec![build::zero(UINT, span), build::zero(INT, span)], span);
        });
        self.emit(StmtKind::Switch { value: target, body }, span);
    }
}
