//! C ⊢ s. Checking a body also flattens it into labels and jumps.

mod control;
mod jumps;
mod variables;

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap};

use self::control::Switch;
use self::jumps::Jumps;
use self::variables::Variables;
use super::expressions::bits;
use super::items::Meaning;
use super::tree::{Function, LabelId, Local, LocalId, Scope, ScopeId, Stmt, StmtKind, Variable};
use super::types::{Type, TypeId};
use super::typing::{Env, Place};
use super::{Checker, Premise, Result};
use crate::pooled::ast::{self, StmtKind as Syntax};
use crate::pooled::number::Number;
use crate::source::Span;

/// The function being checked, and the context C at the current statement.
pub(super) struct Body<'a> {
    function: Function,
    result: Result<TypeId>,
    is_script: bool,
    pub env: Env<'a>,
    variables: Variables<'a>,
    scope: ScopeId,
    jumps: Jumps<'a>,
    break_target: Option<LabelId>,
    continue_target: Option<LabelId>,
    switch: Option<Switch>,
}

impl Body<'_> {
    pub fn new(name: Rc<str>, span: Span, result: TypeId) -> Self {
        let function = Function {
            name,
            span,
            library: false,
            regions: Vec::new(),
            parameters: 0,
            variadic: false,
            result,
            locals: PrimaryMap::new(),
            labels: PrimaryMap::new(),
            scopes: [Scope { parent: None, pools: Vec::new(), locals: Vec::new() }].into_iter().collect(),
            body: Vec::new(),
        };
        Body {
            function,
            result: Ok(result),
            is_script: false,
            env: Env::default(),
            variables: Variables::default(),
            scope: ScopeId::new(0),
            jumps: Jumps::default(),
            break_target: None,
            continue_target: None,
            switch: None,
        }
    }

    pub fn local_type(&self, local: LocalId) -> TypeId {
        self.function.locals[local].ty
    }

    fn emit(&mut self, kind: StmtKind, span: Span) {
        self.function.body.push(Stmt { kind, span });
    }
}

impl<'a> Checker<'a> {
    pub(super) fn function(&mut self, source: &'a ast::Function, env: Env<'a>) -> Function {
        let (void, uint) = (self.void(), self.number(Number::Uint));
        self.open_step(source.name.span);
        self.rule("function");
        self.body = Body::new(source.name.text.clone(), source.name.span, void);
        self.body.function.library = source.library;
        self.body.function.variadic = source.rest.is_some();
        self.body.function.regions = env.regions.to_vec();
        self.body.env = env;
        self.body.result = self.well_formed(&source.result, Place::Result);
        for parameter in &source.parameters {
            let ty = self.well_formed(&parameter.ty, Place::Value);
            self.declare_parameter(&parameter.name, ty);
        }
        source.rest.iter().for_each(|name| self.declare_parameter(name, Ok(uint)));
        self.finish_body(&source.body)
    }

    /// The statements of the top level, as the function `int main()`.
    pub(super) fn script(&mut self, statements: &'a [ast::Stmt]) -> Function {
        self.open_step(statements.first().zip(statements.last()).map_or(self.syntax.span, |(a, b)| a.span.to(b.span)));
        self.rule(if statements.is_empty() { "SS11" } else { "SS12" });
        self.body = Body { is_script: true, ..Body::new("main".into(), self.syntax.span, self.int()) };
        self.finish_body(statements)
    }

    fn declare_parameter(&mut self, name: &'a ast::Name, ty: Result<TypeId>) {
        let local = ty.map(|ty| self.body.function.locals.push(Local { name: name.text.clone(), span: name.span, ty }));
        self.body.function.parameters += 1;
        self.bind(name, local.map(Meaning::Local));
    }

    fn finish_body(&mut self, statements: &'a [ast::Stmt]) -> Function {
        let problems = self.problems.len();
        self.ss12_sequence(statements);
        self.check_jumps();
        let (span, void) = (self.body.function.span, self.void());
        let result = self.body.result.unwrap_or(void);
        if matches!(self.types[result], Type::Handle(_)) && self.problems.len() == problems && self.reaches_end() {
            let message = "this function can reach its end, and a handle can never be Uninit";
            self.error("SS3", span, message, Some("end every path with a `return`"));
        }
        self.body.function.result = result;
        self.body.emit(StmtKind::Return((result != void).then(|| bits(0, result, span))), span);
        self.close_step(None);
        std::mem::replace(&mut self.body, Body::new("".into(), span, void)).function
    }

    /// SS12: each statement of a sequence is checked by itself. With none, this is SS11.
    fn ss12_sequence(&mut self, statements: &'a [ast::Stmt]) {
        for stmt in statements {
            self.begin_statement();
            // An expression has a step of its own.
            let has_step = !matches!(stmt.kind, Syntax::Expr(_));
            if has_step {
                self.open_step(stmt.span);
            }
            let _ = self.descend(1, stmt.span, |this| this.statement(stmt));
            if has_step {
                self.close_step(None);
            }
        }
    }

    fn block(&mut self, statements: &'a [ast::Stmt]) {
        self.in_block(|this| this.ss12_sequence(statements));
    }

    fn statement(&mut self, stmt: &'a ast::Stmt) -> Result<()> {
        let span = stmt.span;
        match &stmt.kind {
            Syntax::Empty => self.rule("SS11"),
            Syntax::Block(statements) => {
                self.rule(if statements.is_empty() { "SS11" } else { "SS12" });
                self.block(statements);
            }
            Syntax::Pools { pools, body } => self.ss17_poolinit(pools, body, span),
            Syntax::If { arms, otherwise } => self.if_ladder(arms, otherwise, span),
            Syntax::Loop { init, condition, step, body } => self.for_loop(init, condition.as_ref(), step, body, span),
            Syntax::DoWhile { body, condition } => self.do_loop(body, condition, span),
            Syntax::Switch { value, body } => self.switch(value, body, span),
            Syntax::Case { low, high } => self.case(low, high.as_deref(), span)?,
            Syntax::Default => self.default_case(span)?,
            Syntax::Label(name) => self.label(name, span)?,
            _ => self.simple_statement(stmt)?,
        }
        Ok(())
    }

    /// The statements that stay one statement.
    #[inline(never)]
    fn simple_statement(&mut self, stmt: &'a ast::Stmt) -> Result<()> {
        let span = stmt.span;
        let kind = match &stmt.kind {
            Syntax::Declare { name, ty, value } => self.ss13_declare(name, ty, value.as_ref(), span)?,
            Syntax::Expr(expr) => StmtKind::Expr(self.expr(expr, None)?),
            Syntax::Store { handle: None, char, value, pointer } => self.ss14_store(*char, value, pointer)?,
            Syntax::Store { handle: Some(handle), char, value, pointer } => {
                self.ss15_store_unknown(*char, handle, value, pointer)?
            }
            Syntax::Free { handle, pointer } => self.ss16_free(handle, pointer)?,
            Syntax::Return(value) => self.return_statement(value.as_ref(), span)?,
            Syntax::Goto(name) => self.goto(name),
            Syntax::Break => self.leave(self.body.break_target, "`break` is outside any loop or `switch`", span)?,
            Syntax::Continue => self.leave(self.body.continue_target, "`continue` is outside any loop", span)?,
            _ => unreachable!("`statement` handles the others"),
        };
        self.body.emit(kind, span);
        Ok(())
    }

    /// SS13, for a declaration. Its type names only regions in scope, so the variable cannot outlive a
    /// pool. The value is checked before the name exists, so it cannot read what an earlier pass left.
    fn ss13_declare(
        &mut self,
        name: &'a ast::Name,
        ty: &'a ast::Type,
        value: Option<&'a ast::Expr>,
        span: Span,
    ) -> Result<StmtKind> {
        let ty = self.well_formed(ty, Place::Value);
        let value = ty.and_then(|ty| match value {
            Some(value) => self.expect(value, ty, Premise("SS13", "the initial value")),
            None => self.ss3_uninit(span, Some(ty)),
        });
        self.rule("SS13");
        let local = ty.map(|ty| self.body.function.locals.push(Local { name: name.text.clone(), span: name.span, ty }));
        self.body.function.scopes[self.body.scope].locals.extend(local);
        self.bind(name, local.map(Meaning::Local));
        Ok(StmtKind::Expr(self.assignment(Some(Variable::Local(local?)), value?, false, span)))
    }

    /// SS17: the body is checked with ρ added to Δ and its handle added to Γ. Both names must be new.
    #[inline(never)]
    fn ss17_poolinit(&mut self, pools: &'a [ast::Pool], body: &'a [ast::Stmt], span: Span) {
        self.rule("SS17");
        let (outer_env, outer_scope) = (self.body.env.clone(), self.body.scope);
        let env = self.declare_regions(&outer_env, pools.iter().map(|pool| (&pool.region, &pool.element)), "SS17");
        let regions = env.regions[outer_env.regions.len()..].to_vec();
        regions.iter().for_each(|&region| self.settle_region(region));
        let scope = Scope { parent: Some(outer_scope), pools: regions.clone(), locals: Vec::new() };
        let scope = self.body.function.scopes.push(scope);
        (self.body.env, self.body.scope) = (env, scope);
        self.body.emit(StmtKind::Enter(scope), span);
        self.in_block(|this| {
            pools.iter().zip(regions).for_each(|(pool, region)| this.bind_handle(&pool.handle, region));
            this.block(body);
        });
        self.body.emit(StmtKind::Leave(scope), span);
        (self.body.env, self.body.scope) = (outer_env, outer_scope);
    }

    /// The value has the function's result type, which cannot name the function's own pools.
    fn return_statement(&mut self, value: Option<&'a ast::Expr>, span: Span) -> Result<StmtKind> {
        self.rule("return");
        let premise = Premise("return", "the returned value");
        let (result, void) = (self.body.result?, self.void());
        let Some(value) = value else {
            if self.body.is_script {
                return Ok(StmtKind::Return(Some(bits(0, result, span))));
            }
            return self.same_type(premise, span, result, void).map(|()| StmtKind::Return(None));
        };
        let value = self.expect(value, result, premise)?;
        if result == void {
            self.body.emit(StmtKind::Expr(value), span);
            return Ok(StmtKind::Return(None));
        }
        Ok(StmtKind::Return(Some(value)))
    }

    fn leave(&mut self, target: Option<LabelId>, otherwise: &str, span: Span) -> Result<StmtKind> {
        self.rule("jump");
        target.map(StmtKind::Goto).ok_or_else(|| self.error("jump", span, otherwise, None))
    }
}
