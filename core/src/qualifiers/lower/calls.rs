//! Calls: to a body, to a model's helper, or by a signature alone.

use super::Entity;
use super::annotations::{Scheme, Target, Written};
use super::expressions::uncast;
use super::functions::Builder;
use crate::c::tree::{Definition, Expr, ExprKind, Symbol, SymbolId};
use crate::c::types::{Basic, Signature, Type};
use crate::qualifiers::lattice::variable_numbers;
use crate::qualifiers::program::{Call, Callee, Exit, Op, Role, Var};
use crate::source::Span;

pub type Arguments = [(Var, Span)];

pub fn named_callee(callee: &Expr) -> Option<SymbolId> {
    let ExprKind::Address(place) = &uncast(callee).kind else { return None };
    if let ExprKind::Symbol(symbol) = place.kind { Some(symbol) } else { None }
}

impl<'a> Builder<'a, '_> {
    /// The name, if this is a call in a model to a function without a body.
    pub fn intrinsic(&self, callee: &Expr) -> Option<&'a str> {
        let symbol = &self.tree().symbols[named_callee(callee).filter(|_| self.function.is_model)?];
        matches!(symbol.definition, Definition::None).then_some(&symbol.name)
    }

    pub fn call_expression(&mut self, callee: &'a Expr, operands: &'a [Expr], ty: Type, span: Span) -> Var {
        let types = self.types();
        let named = named_callee(callee).filter(|&symbol| types.is_function(self.tree().symbols[symbol].ty));
        let declared = named.map(|symbol| Entity { unit: self.unit, symbol });
        let pointer = declared.is_none().then(|| self.value(callee));
        let mut arguments = Vec::from_iter(operands.iter().map(|operand| (self.value(operand), operand.span)));
        let result = self.temporary(ty);
        let op = match (self.intrinsic(callee), &*arguments) {
            (Some("__any"), _) => Some(Op::Unknown { to: result }),
            (Some("__allocate"), _) => Some(Op::Allocate { to: result, on_heap: true }),
            (Some("__release"), &[(pointer, _)]) => Some(Op::Release { pointer }),
            (Some("__fill"), &[(pointer, _), (value, _)]) => Some(Op::Fill { pointer, value }),
            (Some("__copy_fields"), &[(to, _), (from, _)]) => Some(Op::CopyFields { to, from }),
            _ => None,
        };
        if let Some(op) = op {
            self.emit(op, span);
            return result;
        }
        let Some(declared) = declared else {
            let signature = types.pointee(callee.ty).and_then(|function| types.signature(function));
            let (signature, pointer) = signature.zip(pointer).expect("only a function is called");
            let arguments = self.annotate_arguments(signature, "this function", &arguments, None);
            self.call(Callee::Through(pointer), arguments, result, span);
            self.annotate(
                Target::Value(result),
                signature.result,
                Role::Result,
                &|| "this call's result".to_owned(),
                span,
            );
            return result;
        };

        let target = self.lowering.resolve(declared);
        let (symbol, is_model) = (self.lowering.symbol(target), self.lowering.is_model(target.unit));
        if is_model && let Some(result) = self.library_call(target, operands, &mut arguments, span) {
            return result;
        }
        // What the user says of a function comes before what its body or its model says.
        let is_trusted = self.is_polymorphic(declared);
        if is_trusted || !is_model && !matches!(symbol.definition, Definition::Function(_)) {
            self.call_by_signature(declared, &arguments, result, span);
            return result;
        }
        let Some(signature) = self.signature(declared) else { return result };
        let (name, own) = (format!("`{}`", symbol.name), self.lowering.symbol(declared));
        let arguments = self.annotate_arguments(signature, &name, &arguments, Some(own));
        if matches!(symbol.definition, Definition::Function(_)) && !self.is_polymorphic(target) {
            let function = self.lowering.function(target);
            self.call(Callee::Direct(function), arguments, result, span);
        } else {
            self.call_by_signature(target, &arguments, result, span);
        }
        let words = || format!("the result of {name}");
        let place = Written::InSymbol(own, None, own.span);
        self.annotate_declared(Target::Value(result), signature.result, Role::Result, &words, span, place);
        result
    }

    /// Ends the path after a call, if the function is `_Noreturn` here or where it is defined.
    pub fn end_if_never_returns(&mut self, callee: Entity) {
        if [callee, self.lowering.resolve(callee)].into_iter().any(|it| self.lowering.symbol(it).never_returns) {
            self.finish(Exit::Jump(Vec::new()));
        }
    }

    pub fn call(&mut self, callee: Callee, arguments: Vec<(Var, Span)>, result: Var, span: Span) {
        let next = self.new_block();
        self.leave(Exit::Call(Box::new(Call { callee, arguments, result, span, next })), next);
    }

    pub fn signature(&self, entity: Entity) -> Option<&'a Signature> {
        self.lowering.units[entity.unit].types.signature(self.lowering.symbol(entity).ty).map(|it| &**it)
    }

    fn is_polymorphic(&self, entity: Entity) -> bool {
        let types = &self.lowering.units[entity.unit].types;
        let parts = self.signature(entity).into_iter().flat_map(|it| it.parameters.iter().chain([&it.result]));
        let mut names = parts.flat_map(|&ty| types.levels(ty)).flat_map(|level| types.labels.names(level.labels));
        names.any(|name| variable_numbers(name).is_some())
    }

    /// Yields the arguments to pass. One that has qualifiers is a copy, so that they bind only this call.
    fn annotate_arguments(
        &mut self,
        signature: &Signature,
        name: &str,
        arguments: &Arguments,
        callee: Option<&Symbol>,
    ) -> Vec<(Var, Span)> {
        let mut passed = arguments.to_vec();
        for (index, (var, span)) in passed.iter_mut().enumerate() {
            let rest = Type { labels: signature.rest_labels, ..Basic::Char.ty() };
            let parameter = signature.parameters.get(index);
            let ty = *parameter.unwrap_or(&rest);
            if !self.has_qualifiers(ty) {
                continue;
            }
            *var = self.copy(*var, *span);
            let words = || format!("argument {} of {name}", index + 1);
            let declaration = callee.map_or(Written::At(*span), |it| Written::InSymbol(it, Some(index), it.span));
            self.annotate_declared(Target::Value(*var), ty, Role::Argument, &words, *span, declaration);
            if parameter.is_none() && self.function.variables[*var].is_pointer {
                self.annotate_declared(Target::Object(*var), ty, Role::Argument, &words, *span, declaration);
            }
        }
        passed
    }

    /// A call that does what the signature says, and no more.
    pub fn call_by_signature(&mut self, entity: Entity, arguments: &Arguments, result: Var, span: Span) {
        let (symbol, Some(signature)) = (self.lowering.symbol(entity), self.signature(entity)) else { return };
        self.in_unit(entity.unit, |builder| {
            let (name, types) = (format!("`{}`", symbol.name), builder.types());
            builder.schemes.clear();
            let arguments = builder.annotate_arguments(signature, &name, arguments, Some(symbol));
            let rest = Vec::from_iter(arguments.iter().skip(signature.parameters.len()).map(|&(var, _)| var));
            let only_prints = match builder.lowering.is_model(entity.unit) {
                true => !symbol.name.ends_with("scanf"),
                false => symbol.name.ends_with("printf"),
            };
            for (index, &(pointer, span)) in arguments.iter().enumerate() {
                let writes = match signature.parameters.get(index) {
                    Some(&ty) => types.pointee(ty).map(|target| !types.is_const(target)),
                    None => Some(!only_prints),
                };
                if let Some(writes) = writes.filter(|_| builder.function.variables[pointer].is_pointer) {
                    builder.emit(Op::Touch { pointer, writes }, span);
                }
            }
            let is_object = types.is_pointer(signature.result) || builder.is_aggregate(signature.result);
            builder.emit(
                if is_object { Op::Allocate { to: result, on_heap: true } } else { Op::Unknown { to: result } },
                span,
            );
            let words = || format!("the result of {name}");
            let place = Written::InSymbol(symbol, None, symbol.span);
            builder.annotate_declared(Target::Value(result), signature.result, Role::Result, &words, span, place);

            let schemes = std::mem::take(&mut builder.schemes);
            for (source, sink) in schemes.iter().flat_map(|source| schemes.iter().map(move |sink| (source, sink))) {
                let includes =
                    |large: &Scheme, small: &Scheme| small.numbers.iter().all(|it| large.numbers.contains(it));
                // `$_1 ...` is not passed from one argument to the next.
                let is_sideways = includes(source, sink) && rest.contains(&sink.read.var());
                let written = sink.written.or(Some(sink.read).filter(|read| read.var() == result));
                if let Some(to) = written.filter(|_| includes(sink, source) && !is_sideways && source.read != sink.read)
                {
                    builder.emit(Op::Pass { from: source.read, to, function: symbol.name.clone() }, span);
                }
            }
        });
    }
}
