//! Calls, and pointers to functions.

use std::rc::Rc;

use super::{bits, convert, needs_context};
use crate::check::items::{Meaning, Signature};
use crate::check::tree::{Call, Callee, Expr, ExprKind, FunctionId, Intrinsic};
use crate::check::types::{RegionId, Type, TypeId};
use crate::check::typing::Inference;
use crate::check::{Checker, Premise, Reported, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast;
use crate::pooled::number::Number;
use crate::source::Span;

const ARGUMENT: Premise = Premise("call", "the argument");

struct Target {
    callee: Callee,
    signature: Rc<Signature>,
    /// The regions, if they are written in the call or fixed by the pointer's type.
    regions: Option<Vec<RegionId>>,
}

impl<'a> Checker<'a> {
    /// A call substitutes regions for the callee's region parameters, and then every type must match.
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: &'a ast::Expr,
        regions: Option<&[ast::Name]>,
        arguments: &'a [ast::Expr],
        hint: Option<TypeId>,
        span: Span,
    ) -> Result<Expr> {
        self.rule("call");
        if let (Some(builtin), None) = (self.builtin(callee), regions) {
            return self.builtin_call(builtin, arguments, span);
        }
        let target = self.target(callee, regions, span)?;
        let count = target.signature.parameters.len();
        self.argument_count(count, target.signature.variadic, arguments.len(), span)?;
        // The arguments that have a type of their own fix the regions, and the regions give the others theirs.
        let mut early = Vec::with_capacity(count);
        for (argument, &parameter) in arguments.iter().zip(&target.signature.parameters) {
            let hint = match &target.regions {
                Some(regions) => Some(self.substitute(parameter, &target.signature.regions, regions)),
                None => self.types.number(parameter).map(|_| parameter),
            };
            early.push((!needs_context(argument)).then(|| self.expr(argument, hint)).transpose());
        }
        self.finish_call(target, early, arguments, hint, span)
    }

    #[inline(never)]
    fn finish_call(
        &mut self,
        target: Target,
        early: Vec<Result<Option<Expr>>>,
        arguments: &'a [ast::Expr],
        hint: Option<TypeId>,
        span: Span,
    ) -> Result<Expr> {
        let Target { callee, signature, regions } = target;
        let early = early.into_iter().collect::<Result<Vec<_>>>()?;
        let regions = regions.map_or_else(|| self.infer_regions(&signature, &early, hint, span), Ok)?;
        if let Some(problem) = self.region_arguments("call", &signature.regions, &regions)? {
            return Err(self.report(Problem { span: Some(span), ..problem }));
        }
        let (fixed, extra) = arguments.split_at(early.len());
        let mut checked = Vec::with_capacity(fixed.len());
        for ((early, argument), &parameter) in early.into_iter().zip(fixed).zip(&signature.parameters) {
            let ty = self.substitute(parameter, &signature.regions, &regions);
            checked.push(match early {
                Some(early) => self.require(early, ty, ARGUMENT),
                None => self.expect(argument, ty, ARGUMENT),
            });
        }
        let rest = signature.variadic.then(|| extra.iter().map(|argument| self.variadic_argument(argument)).collect());
        let rest: Option<Vec<Expr>> = Option::<Result<_>>::transpose(rest)?;
        let ty = self.substitute(signature.result, &signature.regions, &regions);
        let call = Call { callee, regions, arguments: checked.into_iter().collect::<Result<_>>()?, rest };
        Ok(Expr { kind: ExprKind::Call(Box::new(call)), ty, span })
    }

    #[inline(never)]
    fn target(&mut self, callee: &'a ast::Expr, written: Option<&[ast::Name]>, span: Span) -> Result<Target> {
        let mut target = match &callee.kind {
            ast::ExprKind::Variable(name) if let Meaning::Function(function) = self.meaning(name)? => {
                Target { callee: Callee::Direct(function), signature: self.signature(function)?, regions: None }
            }
            _ => self.indirect_target(callee)?,
        };
        let Some(written) = written else {
            target.regions = target.regions.or(target.signature.regions.is_empty().then(Vec::new));
            return Ok(target);
        };
        let (wanted, given) = (target.signature.regions.len(), written.len());
        if wanted != given {
            let message = format!("this call has the wrong number of regions: expected {wanted}, found {given}");
            return Err(self.error("call", span, &message, None));
        }
        let env = self.body.env.clone();
        let written = written.iter().map(|name| self.region(name, &env)).collect::<Result<Vec<_>>>()?;
        if let Some(fixed) = target.regions.filter(|fixed| *fixed != written) {
            let problem = Problem::error("call", span, "the pointer's type fixes the regions of its calls")
                .mismatch(self.show_regions(&fixed), self.show_regions(&written));
            return Err(self.report(problem.hint("a pointer of type `auto*set` takes any regions")));
        }
        Ok(Target { regions: Some(written), ..target })
    }

    fn indirect_target(&mut self, callee: &'a ast::Expr) -> Result<Target> {
        let pointer = self.expr(callee, None)?;
        let Type::Function { set, regions, .. } = &self.types[pointer.ty] else {
            return Err(self.wrong(Premise("call", "the callee"), callee.span, "a function", pointer.ty, None));
        };
        let regions = regions.as_deref().map(<[_]>::to_vec);
        Ok(Target { signature: self.set_signature(*set)?, callee: Callee::Indirect(pointer), regions })
    }

    pub(super) fn argument_count(&mut self, wanted: usize, variadic: bool, given: usize, span: Span) -> Result<()> {
        if given == wanted || variadic && given > wanted {
            return Ok(());
        }
        let least = if variadic { "at least " } else { "" };
        let message = format!("this call has the wrong number of arguments: expected {least}{wanted}, found {given}");
        Err(self.error("call", span, &message, None))
    }

    /// The arguments decide. The expected result settles only what they leave open.
    fn infer_regions(
        &mut self,
        signature: &Signature,
        arguments: &[Option<Expr>],
        hint: Option<TypeId>,
        span: Span,
    ) -> Result<Vec<RegionId>> {
        let mut inference = Inference::new(&signature.regions);
        for (&parameter, argument) in signature.parameters.iter().zip(arguments) {
            let Some(argument) = argument else { continue };
            let (expected, actual) = (&self.types[parameter], &self.types[argument.ty]);
            if std::mem::discriminant(expected) != std::mem::discriminant(actual)
                && self.types.number(parameter).is_none()
            {
                self.same_type(ARGUMENT, argument.span, parameter, argument.ty)?;
            }
            inference.unify(&self.types, parameter, argument.ty);
        }
        if let (Err(_), Some(hint)) = (self.finish_inference(&mut inference)?, hint) {
            inference.unify(&self.types, signature.result, hint);
        }
        self.finish_inference(&mut inference)?.map_err(|formal| {
            let message = format!("the arguments do not say which region `{}` is", self.types.regions[formal].name);
            self.error("call", span, &message, Some("give the regions: `call f<r>(...)`"))
        })
    }

    /// An extra argument takes C's default promotions. A handle cannot be one.
    fn variadic_argument(&mut self, argument: &'a ast::Expr) -> Result<Expr> {
        let checked = self.expr(argument, None)?;
        match self.types.number(checked.ty) {
            Some(Number::Float) => Ok(convert(checked, self.number(Number::Double))),
            _ if self.is_scalar(checked.ty) => Ok(self.promote(checked)),
            _ => Err(self.wrong(ARGUMENT, argument.span, "a number or a pointer", checked.ty, None)),
        }
    }

    /// `print`, `putchar` or `getchar`, unless the program has its own use for the name.
    fn builtin(&self, callee: &ast::Expr) -> Option<Intrinsic> {
        let ast::ExprKind::Variable(name) = &callee.kind else { return None };
        let builtin = match &*name.text {
            "print" => Intrinsic::Print,
            "putchar" => Intrinsic::PutChar,
            "getchar" => Intrinsic::GetChar,
            _ => return None,
        };
        self.find_name(&name.text).is_none().then_some(builtin)
    }

    #[inline(never)]
    fn builtin_call(&mut self, builtin: Intrinsic, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        let int = self.int();
        let (count, ty) = if builtin == Intrinsic::GetChar { (0, int) } else { (1, self.void()) };
        self.argument_count(count, false, arguments.len(), span)?;
        let mut checked = Vec::new();
        for argument in arguments {
            let value = self.expr(argument, None)?;
            if self.types.number(value.ty).is_none() {
                let hint = self.types.pointer(value.ty).map(|_| "write `load p` for the value, or `cast p to int`");
                return Err(self.wrong(ARGUMENT, argument.span, "int", value.ty, hint));
            }
            checked.push(convert(value, int));
        }
        Ok(Expr { kind: ExprKind::Intrinsic(builtin, checked), ty, span })
    }

    pub(super) fn addressed_function(&mut self, name: &'a ast::Name) -> Result<FunctionId> {
        if let Meaning::Function(function) = self.meaning(name)? {
            return Ok(function);
        }
        let hint = "a variable has no address; only what is in a pool has one";
        Err(self.error("fset", name.span, &format!("`{}` is not a function", name.text), Some(hint)))
    }

    /// `&f` belongs to the set that the context expects, or else to the only set that has `f`.
    #[inline(never)]
    pub(super) fn function_address(&mut self, name: &'a ast::Name, hint: Option<TypeId>, span: Span) -> Result<Expr> {
        self.rule("fset");
        let function = self.addressed_function(name)?;
        let name = &name.text;
        let (message, fix) = match (hint.map(|ty| (ty, &self.types[ty])), self.sets_of(function)) {
            (Some((ty, Type::Function { set, .. })), sets) if sets.binary_search(set).is_ok() => {
                return Ok(bits(function.address().into(), ty, span));
            }
            (Some((_, Type::Function { set, .. })), _) => {
                let set = &self.output.sets[*set].name;
                (format!("`{name}` is not in the set `{set}`"), format!("add it: `fset {set} = ..., {name};`"))
            }
            (_, &[set]) => {
                let ty = self.types.intern(self.any_member_of(set, false));
                return Ok(bits(function.address().into(), ty, span));
            }
            (_, []) if self.has_failed_set() => return Err(Reported),
            (_, []) => (format!("`{name}` is in no set"), format!("put it in one: `fset ops = {name};`")),
            _ => (format!("`{name}` is in several sets"), format!("choose one: `cast &{name} to auto*set`")),
        };
        Err(self.error("fset", span, &message, Some(&fix)))
    }
}
