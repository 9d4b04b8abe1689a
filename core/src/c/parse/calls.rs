//! Calls, and the functions that are called without having been declared.

use std::rc::Rc;

use super::conversions::Purpose;
use super::errors::{invalid, type_error, warning};
use super::scopes::Meaning;
use super::{Name, Parsed, Parser, standard};
use crate::c::tree::{Definition, Expr, ExprKind, Linkage, SymbolId};
use crate::c::types::{Basic, Labels, Signature, TypeKind};
use crate::diagnostic::Problem;
use crate::source::Span;

impl Parser {
    /// A name before `(`. A builtin takes its arguments here, and any other call is left to `postfix`.
    pub(super) fn called_name(&mut self, name: &Name) -> Parsed<Expr> {
        let meaning = self.lookup(&name.text);
        let is_external = |symbol: SymbolId| {
            let symbol = &self.unit.symbols[symbol];
            symbol.linkage == Linkage::External
                && matches!(symbol.definition, Definition::None)
                && self.unit.types.is_function(symbol.ty)
        };
        let builtin = match meaning {
            None if self.is_type_claim(name) => return self.type_claim(name),
            None => name.text.strip_prefix("__builtin_").or((&*name.text == "alloca").then_some("alloca")),
            Some(Meaning::Symbol(symbol)) if &*name.text == "alloca" && is_external(symbol) => Some("alloca"),
            Some(_) => return Ok(self.variable(name)),
        };
        if let Some(builtin) = builtin {
            return self.builtin(builtin, name);
        }
        let problem = warning(name.span, format!("{name} is called without being declared"));
        let hint = self.hint_for(&name.text).or_else(|| Some("declare it before this call".to_owned()));
        self.report(Problem { hint, ..problem });
        let guess = Signature {
            result: Basic::Int.ty(),
            parameters: Vec::new(),
            variadic: false,
            rest_labels: Labels::NONE,
            prototyped: false,
        };
        let signature = standard::signature(&mut self.unit.types, &name.text).unwrap_or(guess);
        let ty = self.unit.types.intern(TypeKind::Function(Rc::new(signature)));
        let symbol = self.declare_implicitly(name, ty);
        Ok(self.symbol(symbol, name.span))
    }

    /// The library's function behind a `__builtin_` name.
    pub(super) fn library_builtin(&mut self, name: &Name) -> Option<Expr> {
        let bare = name.text.strip_prefix("__builtin_")?;
        let is_own = standard::signature(&mut self.unit.types, &name.text).is_some();
        self.library_function(if is_own { &name.text } else { bare }, name.span)
    }

    pub(super) fn library_function(&mut self, link_name: &str, span: Span) -> Option<Expr> {
        if let Some(&symbol) = self.library_symbols.get(link_name) {
            return Some(self.symbol(symbol, span));
        }
        let ty = match standard::signature(&mut self.unit.types, link_name) {
            Some(signature) => self.unit.types.intern(TypeKind::Function(Rc::new(signature))),
            None => Some(self.unit.symbols[*self.linked.get(link_name)?].ty)
                .filter(|&ty| self.unit.types.is_function(ty))?,
        };
        let name = Name { text: link_name.into(), span };
        let symbol = self.new_symbol(&name, ty, Linkage::Library);
        self.library_symbols.insert(name.text, symbol);
        Some(self.symbol(symbol, span))
    }

    pub(super) fn call(&mut self, callee: Expr, mut arguments: Vec<Expr>, span: Span) -> Expr {
        let id = if let ExprKind::Symbol(id) = callee.kind { Some(id) } else { None };
        let symbol = id.map(|id| &self.unit.symbols[id]);
        let (name, declared) = symbol.map(|symbol| (symbol.name.clone(), symbol.span)).unzip();
        let callee = self.value(callee);
        let types = &self.unit.types;
        let Some(signature) = types.pointee(callee.ty).and_then(|function| types.signature(function)).cloned() else {
            return self.reject_operand(&callee, "only a function can be called");
        };
        let (given, wanted) = (arguments.len(), signature.parameters.len());
        if signature.prototyped && (given < wanted || given > wanted && !signature.variadic) {
            let function = name.as_ref().map_or("this function".to_owned(), |name| format!("`{name}`"));
            let (least, plural) =
                (if signature.variadic { "at least " } else { "" }, if wanted == 1 { "" } else { "s" });
            let mut problem = type_error(
                span,
                format!("{function} takes {least}{wanted} argument{plural}, but this call has {given}"),
            );
            problem.related.extend(
                declared
                    .filter(|&place| place != callee.span)
                    .map(|place| (Some(place), "it is declared here".to_owned())),
            );
            return self.reject(problem);
        } else if !types.is_void(signature.result) && !types.is_complete(signature.result) {
            return self.reject(type_error(
                span,
                format!("this call returns {}, which is not defined here", self.show(signature.result)),
            ));
        } else if types.is_invalid(signature.result) {
            return invalid(span);
        }
        if let Some(id) = id.filter(|_| signature.variadic && wanted > 0) {
            arguments = arguments.into_iter().map(|argument| self.value(argument)).collect();
            self.check_format(id, &arguments[wanted - 1..]);
        }
        let arguments =
            arguments.into_iter().enumerate().map(|(index, argument)| match signature.parameters.get(index) {
                Some(&ty) => self.coerce(argument, ty, Purpose::Argument(index, name.as_deref().unwrap_or(""))),
                None => self.promote_argument(argument),
            });
        let kind = ExprKind::Call { callee: Box::new(callee), arguments: arguments.collect() };
        self.node(kind, signature.result, span)
    }

    fn promote_argument(&mut self, argument: Expr) -> Expr {
        let value = self.value(argument);
        if self.unit.types.is_void(value.ty) {
            return self.reject_operand(&value, "an argument must be a value");
        }
        let ty = self.unit.types.promoted_argument(self.promoted_type(&value));
        self.convert(value, ty)
    }
}
