//! Calls. A direct one is adapted to the definition, whatever the caller's declaration said.

use super::body::Body;
use super::build;
use super::functions::{Passed, Shape};
use crate::c::link::Entity;
use crate::c::tree::{self as c, ExprKind as C};
use crate::plain::{Call, Callee, Expr, ExprKind, Pointee, StmtKind};
use crate::source::Span;

const SMALL_RECORD: u32 = 64;

/// What is to become of a call's result.
#[derive(Clone, Copy)]
pub enum Want<'a> {
    Nothing,
    Value,
    /// It may be put in this variable, or for a record, at this address.
    In(&'a Expr),
}

pub struct Argument<'a> {
    /// For a record, its address.
    pub value: Expr,
    pub passed: Passed,
    pub source: Option<&'a c::Expr>,
}

/// A call whose arguments have been evaluated.
pub struct Site<'a, 'w> {
    pub arguments: Vec<Argument<'a>>,
    /// The result, as the caller's declaration has it.
    pub expected: Option<Passed>,
    pub want: Want<'w>,
    pub span: Span,
}

/// The symbol that a callee names, through any casts, `*` and `&`.
fn named(mut callee: &c::Expr) -> Option<c::SymbolId> {
    loop {
        match &callee.kind {
            C::Convert(inner) | C::Address(inner) | C::Deref(inner) => callee = inner,
            C::Symbol(symbol) => return Some(*symbol),
            _ => return None,
        }
    }
}

/// Whether this is a member of a record that some pointer leads to.
fn is_behind_pointer(mut address: &Expr) -> bool {
    let is_member = matches!(address.kind, ExprKind::Member { .. });
    while let ExprKind::Member { base, .. } = &address.kind {
        address = base;
    }
    is_member && !matches!(address.kind, ExprKind::Object(_) | ExprKind::Static(_))
}

impl<'a> Body<'a, '_> {
    pub fn bound_function(&self, symbol: c::SymbolId) -> Option<Entity> {
        self.unit.bindings[symbol].filter(|&entity| self.program.definition(entity).is_some())
    }

    /// Yields a scalar's value or a record's address, if that is wanted.
    #[inline(never)]
    pub fn call(&mut self, expr: &'a c::Expr, want: Want<'_>) -> Expr {
        let C::Call { callee, arguments } = &expr.kind else { unreachable!("the expression is a call") };
        let symbol = named(callee);
        let function = symbol.and_then(|symbol| self.bound_function(symbol));
        let builtin = symbol.and_then(|symbol| self.builtin_named(symbol));
        let is_indirect = function.is_none() && builtin.is_none();

        let mut held = Vec::new();
        for operand in is_indirect.then_some(&**callee).into_iter().chain(arguments) {
            let value = self.operand(operand);
            held.push(self.hold(value));
        }
        let mut values = self.release_all(held).into_iter();
        let pointer = if is_indirect { values.next() } else { None };
        let site = self.site(expr, arguments, values, want);
        match (function, builtin, pointer) {
            (Some(function), ..) => self.call_directly(function, site),
            (_, Some(builtin), _) => self.call_builtin(&builtin, site),
            (.., pointer) => self.call_through(pointer.expect("the call is indirect"), callee, site),
        }
    }

    #[inline(never)]
    fn site<'w>(
        &mut self,
        call: &c::Expr,
        sources: &'a [c::Expr],
        values: impl Iterator<Item = Expr>,
        want: Want<'w>,
    ) -> Site<'a, 'w> {
        let unit = self.entity.unit;
        let arguments = sources.iter().zip(values).map(|(source, value)| Argument {
            passed: self.program.passed(unit, source.ty).unwrap_or(Passed::Scalar(value.ty)),
            value,
            source: Some(source),
        });
        Site { arguments: arguments.collect(), expected: self.program.passed(unit, call.ty), want, span: call.span }
    }

    pub fn call_for_effect(&mut self, function: Entity, arguments: Vec<Expr>, span: Span) {
        let arguments =
            arguments.into_iter().map(|value| Argument { passed: Passed::Scalar(value.ty), value, source: None });
        self.call_directly(
            function,
            Site { arguments: arguments.collect(), expected: None, want: Want::Nothing, span },
        );
    }

    #[inline(never)]
    fn call_directly(&mut self, function: Entity, mut site: Site<'a, '_>) -> Expr {
        let (id, shape) = match self.block_function(function, &mut site) {
            Some(special) => special,
            None => (self.program.function(function), self.program.shape(function)),
        };
        self.emit_call(Callee::Direct(id), &self.program.linked.units[function].name, &shape, site)
    }

    #[inline(never)]
    fn call_through(&mut self, pointer: Expr, callee: &c::Expr, site: Site<'a, '_>) -> Expr {
        let signature = self.types.pointee(callee.ty).and_then(|function| self.types.signature(function));
        let fixed = signature.filter(|signature| signature.variadic).map(|signature| signature.parameters.len());
        let parameters =
            site.arguments.iter().take(fixed.unwrap_or(usize::MAX)).map(|argument| argument.passed).collect();
        let shape = Shape { parameters, variadic: fixed.is_some(), result: site.expected };
        self.emit_call(Callee::Indirect(pointer), "call", &shape, site)
    }

    fn emit_call(&mut self, callee: Callee, name: &str, shape: &Shape, mut site: Site<'a, '_>) -> Expr {
        let mut arguments = self.take_arguments(shape.parameters.iter().copied(), &mut site);
        let rest = shape.variadic.then(|| site.arguments.drain(..).map(|argument| self.variadic(argument)).collect());
        let result = shape.result.and_then(|passed| self.result_place(passed, name, &site));
        let variable = match shape.result {
            Some(Passed::Record(_)) => {
                arguments.splice(0..0, result.clone());
                None
            }
            _ => result.as_ref().and_then(Expr::as_variable),
        };
        self.emit(StmtKind::Call(Box::new(Call { result: variable, callee, arguments, rest })), site.span);
        self.deliver(result.zip(shape.result), &site)
    }

    /// Takes one argument for each parameter. Missing ones are 0.
    pub fn take_arguments(
        &mut self,
        parameters: impl ExactSizeIterator<Item = Passed>,
        site: &mut Site<'_, '_>,
    ) -> Vec<Expr> {
        let count = parameters.len().min(site.arguments.len());
        let mut given = site.arguments.drain(..count).map(|argument| (argument.value, argument.passed));
        parameters.map(|parameter| self.adapt(given.next(), parameter, site.span)).collect()
    }

    fn variadic(&mut self, Argument { value, passed, source }: Argument<'a>) -> (Expr, Pointee) {
        let Passed::Record(block) = passed else {
            return (value.promoted(), source.and_then(|source| self.argument_pointee(source)));
        };
        let (span, copy) = (value.span, self.temporary_object("argument", block, value.span));
        self.copy(copy.clone(), value, block, span);
        (copy, Some(block.item))
    }

    /// The variable or the address that a result goes to. A scalar that is dropped needs none.
    pub fn result_place(&mut self, actual: Passed, name: &str, site: &Site<'_, '_>) -> Option<Expr> {
        Some(match (actual, site.expected, site.want) {
            (Passed::Scalar(_), _, Want::Nothing) => return None,
            (Passed::Scalar(ty), Some(Passed::Scalar(_)), Want::In(variable)) if variable.ty == ty => variable.clone(),
            (Passed::Record(block), Some(Passed::Record(expected)), Want::In(address))
                if block.item == expected.item =>
            {
                address.clone()
            }
            (Passed::Scalar(ty), ..) => self.temporary(format!("{name}_result"), ty, site.span),
            (Passed::Record(block), ..) => self.temporary_object(format!("{name}_result"), block, site.span),
        })
    }

    /// The result as the caller expects it.
    pub fn deliver(&mut self, result: Option<(Expr, Passed)>, site: &Site<'_, '_>) -> Expr {
        match (site.expected, site.want) {
            (None, _) | (_, Want::Nothing) => build::zero(build::INT, site.span),
            (Some(expected), _) => self.adapt(result, expected, site.span),
        }
    }

    /// Where one side has a record and the other a scalar, the scalar is the record's first bytes.
    fn adapt(&mut self, given: Option<(Expr, Passed)>, wanted: Passed, span: Span) -> Expr {
        match (given, wanted) {
            (None, Passed::Scalar(ty)) => build::zero(ty, span),
            (None, Passed::Record(block)) => self.temporary_object("missing", block, span),
            (Some((value, Passed::Scalar(_))), Passed::Scalar(ty)) => value.convert(ty),
            // A copy that is made here knows the record that it reads from, so it needs a simpler check.
            (Some((address, Passed::Record(given))), Passed::Record(block))
                if given.item == block.item && block.bytes <= SMALL_RECORD && is_behind_pointer(&address) =>
            {
                let copy = self.temporary_object("argument", block, span);
                self.copy(copy.clone(), address, block, span);
                copy
            }
            (Some((address, Passed::Record(_))), Passed::Record(_)) => address,
            (Some((address, Passed::Record(_))), Passed::Scalar(ty)) => build::load(address, ty, span),
            (Some((value, Passed::Scalar(_))), Passed::Record(block)) => {
                let address = self.temporary_object("wrapped", block, span);
                self.store(address.clone(), value, span);
                address
            }
        }
    }
}
