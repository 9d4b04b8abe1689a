//! Translates calls, and writes the adapters that give a set's members one signature.

use super::Generator;
use super::pointers::Pointer;
use super::types::{Form, PointerSlot, number_of};
use crate::infer::analysis::Spot;
use crate::infer::graph::Operand;
use crate::infer::kinds::Holder;
use crate::infer::plan::{InstanceId, SetOperand, Target};
use crate::infer::pools::{Place, PoolRef, SetId};
use crate::plain::layout::Scalar;
use crate::plain::{Call, Callee, Export, Expr, LocalId, Stmt, Variable};
use crate::pooled::ast::{self, PointerKind};
use crate::pooled::number::Number;

/// A parameter, a result or a variable, as this function sees it.
pub enum Port {
    Number(Number),
    Pointer(PointerSlot),
    /// 64 bits that hold a number or an address, or a float as a `double`.
    Bits,
}

impl Port {
    pub fn pointer(&self) -> Option<&PointerSlot> {
        if let Port::Pointer(holder) = self { Some(holder) } else { None }
    }
}

fn passed(place: Place, arguments: &[PoolRef]) -> Place {
    if let PoolRef::Local(index) = place.pool { Place { pool: arguments[index], ..place } } else { place }
}

impl Generator<'_> {
    pub fn variable_port(&self, variable: Variable) -> Port {
        self.pointer_variable(variable)
            .map_or(Port::Number(number_of(self.program.type_of(self.instance().function, variable))), Port::Pointer)
    }

    pub fn port_type(&mut self, port: &Port) -> ast::Type {
        match port {
            Port::Number(number) => self.number_type(*number),
            Port::Pointer(holder) => self.pointer_type(holder.place.pool, holder.form),
            Port::Bits => self.number_type(Number::Uint64),
        }
    }

    /// The parameters and the result of a clone that gets these pools.
    pub fn clone_ports(&self, id: InstanceId, arguments: &[PoolRef]) -> (Vec<Port>, Option<Port>) {
        let instance = &self.plan.instances[id];
        let signature = &self.plan.facts(instance).signature;
        let port = |holder, operand: &Operand| match (operand.ty, operand.cell) {
            (Some(Scalar::Pointer), Some(cell)) => {
                Port::Pointer(self.holder(holder, passed(self.plan.place(instance, cell), arguments)))
            }
            (ty, _) => Port::Number(ty.map_or(Number::Uint, number_of)),
        };
        let parameters = signature
            .parameters
            .iter()
            .zip(0..)
            .map(|(operand, index)| port(Holder::Local(id, LocalId::from_u32(index)), operand));
        (parameters.collect(), signature.result.as_ref().map(|operand| port(Holder::Result(id), operand)))
    }

    fn set_ports(&self, id: SetId, arguments: &[PoolRef]) -> (Vec<Port>, Option<Port>) {
        let port = |holder, operand: &SetOperand| match (operand.ty, operand.place) {
            (Some(Scalar::Pointer), Some(place)) => Port::Pointer(self.holder(holder, passed(place, arguments))),
            (ty, _) => ty.map_or(Port::Bits, |ty| Port::Number(number_of(ty))),
        };
        let set = &self.plan.sets[id];
        let parameters =
            set.parameters.iter().enumerate().map(|(index, operand)| port(Holder::SetParameter(id, index), operand));
        (parameters.collect(), set.result.as_ref().map(|operand| port(Holder::SetResult(id), operand)))
    }

    /// Carries a value from one port to another.
    pub fn adapt(&mut self, value: ast::Expr, from: &Port, to: &Port) -> ast::Expr {
        use Number::{Double, Uint, Uint64};
        match (from, to) {
            (Port::Pointer(from), Port::Pointer(to)) => self.give(self.read(value, from), to),
            (Port::Pointer(_), _) => self.adapt(self.cast(value, self.number_type(Uint)), &Port::Number(Uint), to),
            (_, Port::Pointer(to)) => {
                let bits = self.adapt(value, from, &Port::Number(Uint));
                let pointer = self.pointer_from_bits(bits, to.place);
                self.give(pointer, to)
            }
            (&Port::Number(from), &Port::Number(to)) => self.convert(value, from, to),
            (&Port::Number(from), Port::Bits) if from.is_float() => {
                self.intrinsic("bits", vec![self.convert(value, from, Double)])
            }
            (&Port::Number(from), Port::Bits) => self.convert(value, from, Uint64),
            (Port::Bits, &Port::Number(to)) if to.is_float() => {
                self.convert(self.intrinsic("bits", vec![value]), Double, to)
            }
            (Port::Bits, &Port::Number(to)) => self.convert(value, Uint64, to),
            (Port::Bits, Port::Bits) => value,
        }
    }

    fn argument(&mut self, argument: Option<&Expr>, to: &Port) -> ast::Expr {
        match argument {
            Some(argument) if argument.ty == Scalar::Pointer && to.pointer().is_some() => {
                self.value_for(argument, to.pointer())
            }
            Some(argument) => {
                let bits = self.bits(argument);
                self.adapt(bits, &Port::Number(number_of(argument.ty)), to)
            }
            None if to.pointer().is_some() => self.expr(ast::ExprKind::Uninit),
            None => self.adapt(self.literal(Number::Int, 0), &Port::Number(Number::Int), to),
        }
    }

    fn call_of(&self, callee: ast::Expr, pools: &[PoolRef], arguments: Vec<ast::Expr>) -> ast::Expr {
        let regions: Vec<_> =
            pools.iter().filter(|&&pool| self.has_region(pool)).map(|&pool| self.region(pool)).collect();
        self.expr(ast::ExprKind::Call {
            callee: Box::new(callee),
            regions: Some(regions).filter(|regions| !regions.is_empty()),
            arguments,
        })
    }

    pub fn call(&mut self, call: &Call, statement: &Stmt) -> ast::Stmt {
        let (callee, pools, (parameters, result)) = match &call.callee {
            Callee::Direct(_) => {
                let Target { instance, arguments } = &self.instance().calls[&Spot::of(statement)];
                (
                    self.named(&self.global.instances[*instance]),
                    arguments.clone(),
                    self.clone_ports(*instance, arguments),
                )
            }
            Callee::Indirect(pointer) => {
                let pointer = self.pointer(pointer);
                let set = self.pool_type(pointer.place.pool).set.expect("a call gives its pointer a set");
                let pools: Vec<PoolRef> = self.plan.set_arguments(self.scope, pointer.place.pool).into_iter().collect();
                let callee = match pointer.form {
                    Form::Function { .. } => pointer.expr,
                    _ => self.cast(self.address_bits(pointer), self.function_type(set, PointerKind::Seq)),
                };
                let ports = self.set_ports(set, &pools);
                (callee, pools, ports)
            }
        };
        let mut arguments: Vec<ast::Expr> =
            parameters.iter().enumerate().map(|(index, port)| self.argument(call.arguments.get(index), port)).collect();
        arguments.extend(call.rest.iter().flatten().map(|(argument, _)| self.value(argument)));
        let value = self.call_of(callee, &pools, arguments);
        self.keep(value, result, call.result)
    }

    /// The statement that evaluates `value`, and assigns it to the variable if there is one.
    pub fn keep(&mut self, value: ast::Expr, from: Option<Port>, variable: Option<Variable>) -> ast::Stmt {
        let (Some(from), Some(variable)) = (from, variable) else { return self.stmt(ast::StmtKind::Expr(value)) };
        let value = self.adapt(value, &from, &self.variable_port(variable));
        self.assignment(&self.variable_name(variable), value)
    }

    pub fn function_address(&mut self, expr: &Expr) -> Pointer {
        let place = self.noted(expr);
        let set = self.pool_type(place.pool).set.expect("a function's address has a set");
        let member = &self.global.sets[set].1[self.instance().addresses[&Spot::of(expr)]];
        let address = self.expr(ast::ExprKind::FunctionAddress(self.name(member)));
        if self.has_region(place.pool) {
            return self.pointer_from_bits(self.cast(address, self.number_type(Number::Uint)), place);
        }
        Pointer { expr: address, place, form: Form::Function { loose: false }, source: None }
    }

    pub fn write_set(&mut self, id: SetId) {
        let (set, (name, members)) = (&self.plan.sets[id], &self.global.sets[id]);
        let own: Vec<PoolRef> = (0..set.scope.pools.len()).map(PoolRef::Local).collect();
        for (index, member) in members.iter().enumerate() {
            let target = set.members.get(index);
            let function = target
                .and_then(|target| self.plan.instances[target.instance].function)
                .map(|id| &self.program.functions[id]);
            self.enter(InstanceId::from_u32(0), &set.scope);
            self.span = function.map_or(self.output.span, |function| function.span);
            let (ports, result) = self.set_ports(id, &own);
            let wish = |index: usize| {
                function
                    .and_then(|function| function.locals.values().take(function.parameters as usize).nth(index))
                    .map_or("unused", |local| &local.name)
            };
            let names: Vec<_> = (0..ports.len()).map(|index| self.fresh(wish(index))).collect();
            let rest = set.variadic.then(|| self.fresh("list"));

            let body = match target {
                Some(target) => {
                    let (wanted, yielded) = self.clone_ports(target.instance, &target.arguments);
                    let mut arguments: Vec<_> = names
                        .iter()
                        .zip(&ports)
                        .zip(&wanted)
                        .map(|((name, from), to)| self.adapt(self.named(name), from, to))
                        .collect();
                    arguments.extend(
                        rest.iter()
                            .filter(|_| self.plan.instances[target.instance].takes_list)
                            .map(|list| self.named(list)),
                    );
                    let value =
                        self.call_of(self.named(&self.global.instances[target.instance]), &target.arguments, arguments);
                    match yielded.as_ref().zip(result.as_ref()) {
                        Some((from, to)) => ast::StmtKind::Return(Some(self.adapt(value, from, to))),
                        None => ast::StmtKind::Expr(value),
                    }
                }
                // No address of it is ever taken. If one is forged, this faults as any other would.
                None => ast::StmtKind::Expr(
                    self.cast(self.literal(Number::Int, -1), self.function_type(id, PointerKind::Safe)),
                ),
            };
            let library = function.is_none_or(|function| function.library);
            let parameters = names.iter().map(|name| self.name(name)).zip(ports).collect();
            self.add_function(member, library, parameters, rest, result, vec![self.stmt(body)]);
        }
        self.output.sets.push(ast::FunctionSet {
            name: self.name(name),
            members: members.iter().map(|member| self.name(member)).collect(),
        });
    }

    /// The host's pointers arrive as integers, so they are checked where they are used.
    pub fn write_export(&mut self, export: &Export) {
        let (initialisers, function) = (InstanceId::from_u32(0), &self.program.functions[export.function]);
        self.enter(initialisers, &self.plan.instances[initialisers].scope);
        self.span = if function.library { self.program.span } else { function.span };
        let target = &self.instance().calls[&Spot::of(export)];
        let (wanted, yielded) = self.clone_ports(target.instance, &target.arguments);
        let number = |port: &Port| Port::Number(if let Port::Number(number) = port { *number } else { Number::Uint });
        let parameters: Vec<_> = function
            .locals
            .values()
            .zip(&wanted)
            .map(|(local, port)| (self.fresh(&local.name), number(port)))
            .collect();
        let arguments =
            parameters.iter().zip(&wanted).map(|((name, from), to)| self.adapt(self.named(name), from, to)).collect();
        let value = self.call_of(self.named(&self.global.instances[target.instance]), &target.arguments, arguments);
        let body = match &yielded {
            Some(port) => ast::StmtKind::Return(Some(self.adapt(value, port, &number(port)))),
            None => ast::StmtKind::Expr(value),
        };
        let name = format!("{}$export", export.name).into();
        let parameters = parameters.into_iter().map(|(name, port)| (self.name(&name), port)).collect();
        self.add_function(&name, false, parameters, None, yielded.as_ref().map(number), vec![self.stmt(body)]);
    }
}
