//! Statements, pool blocks, calls and jumps.

use cranelift_entity::EntityRef;

use super::arithmetic;
use super::dependence::Origin;
use super::describe::Effect;
use super::machine::{Machine, Result, Stop, Task, Term, Value};
use super::memory::PoolId;
use crate::check::tree::{Call, Callee, Case, Expr, Function, LabelId, LocalId, Scope, ScopeId, Stmt, StmtKind};
use crate::check::types::RegionId;
use crate::fault::Fault;
use crate::source::Span;

/// Linux's default. A call is charged about what an optimised native frame takes.
const STACK_BYTES: u64 = 8 << 20;
const FRAME_BYTES: u64 = 32;
const LOCAL_BYTES: u64 = 2;

/// A call in progress. The counts say where its part of each of the machine's stacks begins.
pub struct Frame<'a> {
    pub function: &'a Function,
    pub call: Span,
    /// The position of the statement after the running one.
    next: usize,
    pub locals: usize,
    pub tasks: usize,
    values: usize,
    scopes: usize,
    arguments: usize,
}

/// A block or a function body that has been entered, and the state that leaving it restores.
pub struct ActiveScope {
    id: ScopeId,
    pools: usize,
    hidden_regions: usize,
    stack_objects: usize,
    stack_bytes: u64,
    tokens: usize,
}

#[derive(Clone, Copy)]
pub struct JumpToken {
    number: u32,
    frames: usize,
    target: LabelId,
    variable: LocalId,
}

impl<'a> Machine<'a> {
    /// Makes the global pools, the statics and the globals, and calls `main`.
    pub fn start(&mut self) -> Result {
        let program = self.program;
        let main = &program.functions[program.main.expect("only the runtime has no main")];
        self.make_pools(&program.pools);
        self.make_statics()?;
        self.globals = program.globals.values().map(|global| self.constant(global.value, global.ty)).collect();
        self.span = main.span;
        self.push_frame(main, self.arguments.len())
    }

    /// R1, and R16 inside a pool's block: the first statement of a sequence runs first.
    pub fn next_statement(&mut self) {
        let frame = self.frames.last_mut().expect("a function is running");
        let body = &frame.function.body;
        while matches!(body[frame.next].kind, StmtKind::Label(_)) {
            frame.next += 1;
        }
        let stmt = &body[frame.next];
        frame.next += 1;
        self.values.truncate(frame.values);
        self.rule = if self.scopes.len() > frame.scopes + 1 { "R16" } else { "R1" };
        match &stmt.kind {
            StmtKind::Expr(expr) => self.enter(expr),
            _ => self.tasks.push(Task { term: Term::Stmt(stmt), entered: 0 }),
        }
        self.span = stmt.span;
        self.effect = Effect::Run;
    }

    /// Applies the rule of a statement whose operands are values.
    pub fn execute(&mut self, stmt: &'a Stmt) -> Result {
        self.span = stmt.span;
        match &stmt.kind {
            StmtKind::Store { value, pointer } => return self.store(value.ty, pointer),
            StmtKind::Free { pointer } => return self.poolfree(pointer),
            StmtKind::Return(value) => return self.return_from_call(value.is_some()),
            StmtKind::Enter(scope) => self.poolinit(*scope),
            StmtKind::Leave(scope) => {
                self.rule = "R17";
                self.effect = Effect::PoolsEnded(&self.frame().function.scopes[*scope].pools);
                self.leave_scope();
            }
            StmtKind::Goto(target) => {
                self.rule = "goto";
                self.jump(*target);
            }
            StmtKind::Branch { condition, when, target } => {
                self.rule = "branch";
                let holds = self.pop_condition(condition);
                if holds == *when {
                    self.jump(*target);
                }
                self.span = condition.span;
                self.effect = Effect::Decided(holds);
            }
            StmtKind::Switch { value, cases, default } => self.switch(value, cases, *default),
            StmtKind::Expr(_) | StmtKind::Label(_) => unreachable!("these never become tasks"),
        }
        Ok(())
    }

    pub fn frame(&self) -> &Frame<'a> {
        self.frames.last().expect("a function is running")
    }

    /// The scopes that the call at this depth is in, the outermost first.
    pub fn scopes_of(&self, depth: usize) -> impl Iterator<Item = &'a Scope> {
        let Frame { function, scopes: first, .. } = self.frames[depth];
        let end = self.frames.get(depth + 1).map_or(self.scopes.len(), |callee| callee.scopes);
        // A call that overflows the stack leaves a scope and no frame.
        let blocks = self.scopes[first + 1..end].iter().map(|scope| scope.id).filter(|id| id.index() > 0);
        std::iter::once(ScopeId::new(0)).chain(blocks).map(move |id| &function.scopes[id])
    }

    fn switch(&mut self, scrutinee: &Expr, cases: &[Case], default: LabelId) {
        self.rule = "switch";
        let value = self.pop();
        let value = arithmetic::integer(self.number(scrutinee.ty), self.observe(value));
        let case = cases.get(cases.partition_point(|case| case.high < value)).filter(|case| case.low <= value);
        self.jump(case.map_or(default, |case| case.target));
    }

    fn jump(&mut self, target: LabelId) {
        let function = self.frame().function;
        let label = &function.labels[target];
        while self.scopes.last().is_some_and(|scope| scope.id != label.scope) {
            self.leave_scope();
        }
        self.frames.last_mut().expect("a function is running").next = label.position;
        self.effect = Effect::Jumped(function.body[label.position].span);
    }

    /// R15: each new pool has an empty store and an empty free list.
    fn poolinit(&mut self, id: ScopeId) {
        let &Frame { function, locals, .. } = self.frame();
        let scope = &function.scopes[id];
        self.rule = "R15";
        self.effect = Effect::PoolsMade(&scope.pools);
        self.enter_scope(id);
        self.make_pools(&scope.pools);
        for local in &scope.locals {
            self.locals[locals + local.index()] = Value::default();
        }
    }

    fn make_pools(&mut self, regions: &[RegionId]) {
        let types = &self.program.types;
        for &region in regions {
            let element_size = types.size(types.element(region));
            self.hidden_regions.push((region, self.regions[region]));
            self.regions[region] = self.memory.push_pool(element_size);
            if let Some(tracker) = &mut self.tracker {
                tracker.push_pool(element_size);
            }
        }
    }

    fn enter_scope(&mut self, id: ScopeId) {
        self.scopes.push(ActiveScope {
            id,
            pools: self.memory.pool_count(),
            hidden_regions: self.hidden_regions.len(),
            stack_objects: self.stack_objects.len(),
            stack_bytes: self.stack_bytes,
            tokens: self.tokens.len(),
        });
    }

    /// R17: the scope's pools give all their memory back.
    fn leave_scope(&mut self) {
        let scope = self.scopes.pop().expect("scopes nest");
        for (pool, object) in self.stack_objects.drain(scope.stack_objects..).rev() {
            self.memory.release(pool, object.word());
            self.objects.iter_mut().for_each(|objects| objects.end(object.word(), self.span));
            if let Some(tracker) = &mut self.tracker {
                tracker.release(object);
            }
        }
        while self.memory.pool_count() > scope.pools {
            if let Some(objects) = &mut self.objects {
                self.memory
                    .objects(PoolId(self.memory.pool_count() - 1))
                    .for_each(|block| objects.forget(block.address));
            }
            self.memory.pop_pool();
            if let Some(tracker) = &mut self.tracker {
                tracker.pop_pool();
            }
        }
        for (region, pool) in self.hidden_regions.drain(scope.hidden_regions..).rev() {
            self.regions[region] = pool;
        }
        self.stack_bytes = scope.stack_bytes;
        self.tokens.truncate(scope.tokens);
    }

    pub fn grow_stack(&mut self, bytes: u64) -> Result {
        self.stack_bytes += bytes;
        let total = self.stack_bytes;
        self.track(|tracker| tracker.grow_stack(total));
        if total > STACK_BYTES { Err(Fault::StackOverflow.into()) } else { Ok(()) }
    }

    pub fn call(&mut self, call: &'a Call) -> Result {
        self.rule = "call";
        let older_arguments = self.arguments.len();
        if let Some(rest) = &call.rest {
            let list = self.make_list(rest);
            self.values.push(list);
        }
        let callee = match &call.callee {
            Callee::Direct(function) => *function,
            Callee::Indirect(pointer) => {
                let above = call.arguments.len() + usize::from(call.rest.is_some());
                let target = self.values.remove(self.values.len() - above - 1);
                self.member_of_set(pointer.ty, target)?.ok_or(Fault::UninitCall)?
            }
        };
        let callee = &self.program.functions[callee];
        self.push_frame(callee, older_arguments)?;

        // A recursive call may permute its own regions, so every argument is read before any is bound.
        let first = self.hidden_regions.len();
        let bindings = callee.regions.iter().zip(&call.regions);
        self.hidden_regions.extend(bindings.map(|(&parameter, &argument)| (parameter, self.regions[argument])));
        for (parameter, pool) in &mut self.hidden_regions[first..] {
            std::mem::swap(&mut self.regions[*parameter], pool);
        }
        Ok(())
    }

    /// The function's parameters are the top values.
    fn push_frame(&mut self, function: &'a Function, arguments: usize) -> Result {
        let (locals, scopes) = (self.locals.len(), self.scopes.len());
        self.enter_scope(ScopeId::new(0));
        // The caller's unfinished work and the callee's list take room, as its locals do.
        let waiting = self.frames.last().map_or(0, |caller| {
            (self.tasks.len() - caller.tasks) + (self.values.len() - caller.values - function.parameters as usize)
        });
        let words = function.locals.len() + waiting + (self.arguments.len() - arguments);
        self.grow_stack(FRAME_BYTES + LOCAL_BYTES * words as u64)?;
        let values = self.values.len() - function.parameters as usize;
        self.locals.extend(self.values.drain(values..));
        self.locals.resize(locals + function.locals.len(), Value::default());
        let tasks = self.tasks.len();
        self.frames.push(Frame { function, call: self.span, next: 0, locals, tasks, values, scopes, arguments });
        self.effect = Effect::Called(function);
        Ok(())
    }

    fn pop_frame(&mut self) {
        let frame = self.frames.pop().expect("a function is running");
        while self.scopes.len() > frame.scopes {
            self.leave_scope();
        }
        self.locals.truncate(frame.locals);
        self.tasks.truncate(frame.tasks);
        self.values.truncate(frame.values);
        self.arguments.truncate(frame.arguments);
    }

    fn return_from_call(&mut self, has_value: bool) -> Result {
        self.rule = "return";
        let result = if has_value { self.pop() } else { Value::default() };
        if self.frames.len() == 1 {
            return Err(Stop::Exit(self.observe(result) as u8));
        }
        self.effect = Effect::Returned(self.frame().function, result.bits);
        self.pop_frame();
        self.values.push(result);
        Ok(())
    }

    pub fn setjmp(&mut self, target: LabelId, variable: LocalId) -> Value {
        self.rule = "setjmp";
        // A loop gets the same token each time round, so that the live tokens stay few.
        let own = &self.tokens[self.scopes.last().map_or(0, |scope| scope.tokens)..];
        let number = match own.iter().find(|token| token.target == target && token.variable == variable) {
            Some(token) => token.number,
            None => {
                let number = self.next_serial();
                self.tokens.push(JumpToken { number, frames: self.frames.len(), target, variable });
                number
            }
        };
        Value::new(number, Origin::Token)
    }

    pub fn longjmp(&mut self) -> Result {
        self.rule = "longjmp";
        let [token, value] = self.operands();
        if token.origin != Origin::Token && !self.tokens.is_empty() {
            let is_zero = token.origin == Origin::Plain && token.bits == 0;
            self.track(|_| is_zero.then_some(()));
        }
        let live = *self.tokens.iter().rfind(|live| live.number == token.word()).ok_or(Fault::BadJump)?;
        while self.frames.len() > live.frames {
            self.pop_frame();
        }
        let &Frame { tasks, locals, .. } = self.frame();
        self.tasks.truncate(tasks);
        self.jump(live.target);
        self.locals[locals + live.variable.index()] = value;
        Ok(())
    }

    pub fn next_serial(&mut self) -> u32 {
        self.serial = self.serial.checked_add(1).unwrap_or(1);
        self.serial
    }
}
