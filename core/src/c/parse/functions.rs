//! Function definitions, with prototypes or in the style of K&R.

use std::rc::Rc;

use super::declarators::{Declarator, Naming, Parameters};
use super::errors::{type_error, warning};
use super::jumps::Jumps;
use super::scopes::Meaning;
use super::specifiers::{Specifiers, Storage};
use super::{Name, Parsed, Parser};
use crate::c::tree::{Definition, Function, LocalId, Stmt, StmtKind, SymbolId};
use crate::c::types::{Basic, Type, Types};
use crate::diagnostic::Problem;

/// What is known inside a function's body.
pub struct Body {
    pub name: Rc<str>,
    /// The bytes of `__func__`, which is one array however often it is named.
    pub name_bytes: Rc<[u8]>,
    pub result: Type,
    pub variadic: bool,
    pub jumps: Jumps,
}

impl Parser {
    pub(super) fn function_definition(
        &mut self,
        specifiers: &Specifiers,
        name: &Name,
        declarator: &Declarator,
        mut list: Parameters,
    ) -> Parsed<()> {
        if !self.at_file_scope() {
            let problem = Problem::error("unsupported", name.span, "a function inside a function is not supported");
            self.report(problem.hint(format!("move {name} out, or look for a missing `}}` above it")));
        } else if specifiers.storage == Some(Storage::Typedef) {
            self.error(specifiers.span, "a typedef cannot have a body");
        }
        let symbol = self.declare_linked(specifiers, name, declarator, true);
        self.start_definition(symbol, name);
        self.histories[symbol].replaceable =
            specifiers.inline && declarator.attributes.gnu_inline && specifiers.storage == Some(Storage::Extern);
        let signature = self.unit.types.signature(declarator.ty).expect("the declarator has parameters");
        let (mut result, variadic) = (signature.result, signature.variadic);
        if !self.unit.types.is_void(result) && !self.unit.types.is_complete(result) {
            self.error(name.span, format!("{name} returns {}, which is not defined here", self.show(result)));
            result = Types::invalid();
        }
        let name_bytes = name.text.bytes().chain([0]).collect();
        let outer =
            self.body.replace(Body { name: name.text.clone(), name_bytes, result, variadic, jumps: Jumps::default() });
        let parsed = self.within(std::mem::take(&mut list.scope), |parser| parser.function_body(symbol, list));
        let address_labels = self.finish_jumps();
        let was_nested = outer.is_some();
        self.body = outer;
        self.unit.symbols[symbol].definition = Definition::Function(Box::new(Function { address_labels, ..parsed?.0 }));
        if was_nested {
            self.reports.suspects_missing_brace = true;
        }
        Ok(())
    }

    fn function_body(&mut self, symbol: SymbolId, mut list: Parameters) -> Parsed<Function> {
        if !list.names.is_empty() {
            self.old_style_parameters(&mut list)?;
        }
        self.check_parameters(symbol, &list.locals);
        let mut body: Vec<_> =
            list.lengths.into_iter().map(|length| Stmt { span: length.span, kind: StmtKind::Expr(length) }).collect();
        self.braced_items(&mut body)?;
        Ok(Function { parameters: list.locals, body, address_labels: Vec::new(), end: self.previous_span() })
    }

    fn old_style_parameters(&mut self, list: &mut Parameters) -> Parsed<()> {
        let mut declared = Vec::new();
        while self.is_type_at(0) {
            let mark = self.lengths.len();
            let specifiers = self.specifiers()?;
            loop {
                let declarator = self.declarator(&specifiers, Naming::Required)?;
                declared.push(self.parameter(&specifiers, declarator, mark, &mut list.lengths));
                if !self.eat(",") {
                    break;
                }
            }
            self.semicolon()?;
        }
        for name in &list.names {
            let local = match self.scope().names.get(&name.text) {
                Some(&(Meaning::Local(local) | Meaning::Register(local), _)) => local,
                _ => {
                    self.report(warning(name.span, format!("the parameter {name} has no type, so it is `int`")));
                    let local = self.new_local(name, Basic::Int.ty());
                    self.bind(name, Meaning::Local(local));
                    local
                }
            };
            if list.locals.contains(&local) {
                self.error(name.span, format!("there is already a parameter called {name}"));
            }
            list.locals.push(local);
        }
        for local in declared.into_iter().filter(|local| !list.locals.contains(local)) {
            let local = &self.unit.locals[local];
            self.error(local.span, format!("`{}` is not in the list of parameters", local.name));
        }
        Ok(())
    }

    /// Parameters must be complete, and an old-style list must agree with an earlier prototype.
    fn check_parameters(&mut self, symbol: SymbolId, parameters: &[LocalId]) {
        for &id in parameters {
            let local = &self.unit.locals[id];
            let (name, ty) = (Name { text: local.name.clone(), span: local.span }, local.ty);
            self.unit.locals[id].ty = self.object_type(&name, ty);
        }
        let (types, symbol) = (&self.unit.types, &self.unit.symbols[symbol]);
        let Some(prototype) = types.signature(symbol.ty).filter(|signature| signature.prototyped) else { return };
        let agrees = |(&promised, &local): (&Type, &LocalId)| {
            let ty = self.unit.locals[local].ty;
            [ty, types.promoted_argument(ty)].into_iter().any(|ty| types.compatible_unqualified(promised, ty))
        };
        if prototype.parameters.len() != parameters.len() || !prototype.parameters.iter().zip(parameters).all(agrees) {
            let message =
                format!("the parameters of `{}` do not match its prototype, {}", symbol.name, self.show(symbol.ty));
            self.report(type_error(symbol.span, message));
        }
    }
}
