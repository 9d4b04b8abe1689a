//! Writes a clone: its signature, its pools, and its objects and variables.

use std::rc::Rc;

use super::Generator;
use super::calls::Port;
use super::names::Names;
use super::objects::first_need;
use super::types::{Form, number_of};
use crate::infer::analysis::Spot;
use crate::infer::kinds::Holder;
use crate::infer::pools::{Place, PoolRef};
use crate::plain::layout::Scalar;
use crate::plain::{Object, Variable};
use crate::pooled::ast::{self, PointerKind, TypeKind};
use crate::pooled::number::Number;

/// Each costs a search of the function.
const MOST_DELAYED: usize = 8;

impl Generator<'_> {
    pub fn write_function(&mut self) {
        let (instance, program) = (self.instance(), self.program);
        let id = instance.function.expect("only the initialisers have no function");
        let (function, facts) = (&program.functions[id], self.plan.facts(instance));
        // A fault of the start-up code itself is reported at `main`.
        self.span = if id == program.entry { program.span } else { function.span };
        self.local.variables = function.locals.values().map(|local| self.fresh(&local.name)).collect();
        let mut labels = Names::default();
        function.labels.iter().for_each(|(label, name)| self.local.labels[label] = labels.add(name, None));

        // The objects come first, where the back end can keep those of the function's own pools in its frame.
        let mut body = Vec::new();
        for ((object, source), &cell) in function.objects.iter().zip(&facts.objects) {
            let place = self.place(cell);
            let (ty, count) = self.extent(source, place);
            let name = if facts.runs_once {
                let name = self.global.objects[&(self.id, object)].clone();
                let declared = ast::Name { text: name.clone(), span: source.span };
                self.output.statics.push(ast::Static { name: declared, ty, count, items: Vec::new() });
                name
            } else {
                let room = self.intrinsic("stack", vec![self.handle(place.pool), self.literal(Number::Int, count)]);
                let (name, room) = (self.fresh(&source.name), ast::Expr { span: source.span, ..room });
                let declared = ast::Name { text: name.clone(), span: source.span };
                let is_own = matches!(place.pool, PoolRef::Local(index) if index >= self.scope.parameters);
                let may_wait = !is_own && self.kinds.is_solved && self.local.delayed.len() < MOST_DELAYED;
                let value = match may_wait.then(|| first_need(function, object)).flatten() {
                    Some(statement) => {
                        self.local.delayed.push((Spot::of(statement), self.assignment(&name, room)));
                        None
                    }
                    None => Some(room),
                };
                body.push(self.stmt(ast::StmtKind::Declare { name: declared, ty, value }));
                name
            };
            self.local.objects.push(name);
        }
        let mut parameters = Vec::new();
        for local in function.locals.keys() {
            let (name, port) = (self.local.variables[local].clone(), self.variable_port(Variable::Local(local)));
            let name = ast::Name { text: name, span: function.locals[local].span.unwrap_or(self.span) };
            if local.as_u32() < function.parameters {
                parameters.push((name, port));
            } else if Some(local) != function.rest {
                let ty = self.port_type(&port);
                body.push(self.stmt(ast::StmtKind::Declare { name, ty, value: None }));
            }
        }
        let span = self.span;
        let statements = self.block(&function.body);
        body.extend(self.local.temporaries.drain(..).chain(statements));
        self.span = span;
        let pools = self.declare_pools((self.scope.parameters..self.scope.pools.len()).map(PoolRef::Local));
        if !pools.is_empty() {
            body = vec![self.stmt(ast::StmtKind::Pools { pools, body })];
        }

        let mut rest = function.rest.map(|rest| self.local.variables[rest].clone());
        parameters
            .extend(rest.take_if(|_| instance.takes_list).map(|list| (self.name(&list), Port::Number(Number::Uint))));
        self.add_function(
            &self.global.instances[self.id],
            function.library,
            parameters,
            rest,
            self.result_port(),
            body,
        );
    }

    pub fn result_port(&self) -> Option<Port> {
        let result = self.plan.facts(self.instance()).signature.result?;
        Some(match (result.ty?, result.cell) {
            (Scalar::Pointer, Some(cell)) => Port::Pointer(self.holder(Holder::Result(self.id), self.place(cell))),
            (ty, _) => Port::Number(number_of(ty)),
        })
    }

    pub fn add_function(
        &mut self,
        name: &Rc<str>,
        library: bool,
        parameters: Vec<(ast::Name, Port)>,
        rest: Option<Rc<str>>,
        result: Option<Port>,
        body: Vec<ast::Stmt>,
    ) {
        let pools: Vec<PoolRef> =
            (0..self.scope.parameters).map(PoolRef::Local).filter(|&pool| self.has_region(pool)).collect();
        let function = ast::Function {
            name: self.name(name),
            library,
            regions: pools
                .into_iter()
                .map(|pool| ast::Binding { name: self.region(pool), ty: self.element_type(pool) })
                .collect(),
            parameters: parameters
                .iter()
                .map(|(name, port)| ast::Binding { name: name.clone(), ty: self.port_type(port) })
                .collect(),
            rest: rest.map(|rest| self.name(&rest)),
            result: result.map_or(self.ty(TypeKind::Void), |port| self.port_type(&port)),
            body,
        };
        if self.kinds.is_solved {
            self.output.functions.push(function);
        }
    }

    pub fn handle(&self, pool: PoolRef) -> ast::Expr {
        self.expr(ast::ExprKind::Handle(self.region(pool)))
    }

    pub fn element_size(&self, pool: PoolRef) -> u32 {
        self.whole(pool).map_or(1, |whole| self.layouts.size(whole.layout))
    }

    /// The type of a pointer to the elements that hold an object, and how many those are.
    pub fn extent(&mut self, object: &Object, place: Place) -> (ast::Type, u32) {
        let ty = match self.whole(place.pool) {
            Some(whole) => self.pointer_type(place.pool, Form::Whole(whole)),
            None => self.pointer_to(self.ty(TypeKind::Unknown), self.region(place.pool), PointerKind::Safe),
        };
        (ty, (place.at.byte as u32 + object.bytes).div_ceil(self.element_size(place.pool)))
    }
}
