//! The library calls that depend on how their arguments are written, which a model cannot see.

use std::rc::Rc;

use super::Entity;
use super::calls::Arguments;
use super::expressions::{is_null, uncast};
use super::functions::Builder;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::Type;
use crate::qualifiers::program::{Action, Op, Position, Role, Subject, Var};
use crate::source::Span;

/// The calls to `strtok` in one function, in the order of the source.
#[derive(Default)]
pub struct Tokens {
    /// It holds the texts that `strtok(NULL, ...)` would go on with.
    text: Option<Var>,
    is_continued: bool,
    /// The tokens of a parameter that no later call goes on with. It may be null, as in a wrapper.
    of_parameters: Vec<(Var, Span)>,
}

/// Whether this is a literal format that prints no number as a character.
fn prints_only_digits(format: &Expr) -> bool {
    let ExprKind::Decay(place) = &uncast(format).kind else { return false };
    let ExprKind::String(text) = &place.kind else { return false };
    let mut conversions = text.split(|&byte| byte == b'%').skip(1);
    conversions.all(|rest| rest.iter().find(|byte| byte.is_ascii_alphabetic() && **byte != b'l') != Some(&b'c'))
}

impl Builder<'_, '_> {
    /// Yields the result, unless the function's model is still to be called.
    pub fn library_call(
        &mut self,
        model: Entity,
        operands: &[Expr],
        arguments: &mut Arguments,
        span: Span,
    ) -> Option<Var> {
        let name = &*self.lowering.symbol(model).name;
        let fixed = self.signature(model).map_or(0, |signature| signature.parameters.len());
        self.note_overlaps(name, operands, fixed);
        if name.ends_with("printf") && operands.get(fixed.wrapping_sub(1)).is_some_and(prints_only_digits) {
            for (argument, operand) in arguments.iter_mut().zip(operands).skip(fixed) {
                if self.types().basic(operand.ty).is_some() {
                    argument.0 = self.digits(argument.0, argument.1);
                }
            }
        }
        if let ("strtok", [text, _]) = (name, operands) {
            return Some(self.token(text, arguments, span));
        }
        self.works_on_structs(name, operands, arguments, span).then(|| arguments[0].0)
    }

    /// Digits are harmless in a format, whoever chose the number. They keep its other qualifiers.
    fn digits(&mut self, from: Var, span: Span) -> Var {
        let digits = self.define(false, span, |to| Op::Copy { to, from });
        for &qualifier in self.lowering.lattice.named("$untainted") {
            let subject = Rc::new(Subject { words: String::new(), role: Role::Cast, declaration: None });
            self.emit(Op::Qualify { action: Action::Trust, at: Position::Value(digits), qualifier, subject }, span);
        }
        digits
    }

    fn token(&mut self, operand: &Expr, arguments: &Arguments, span: Span) -> Var {
        let (given, continues) = (arguments[0].0, is_null(operand));
        let text = if continues {
            self.tokens.of_parameters.clear();
            self.tokens.text.unwrap_or_else(|| self.all_tokens(span))
        } else {
            let to = self.tokens.text.filter(|_| !self.tokens.is_continued).unwrap_or_else(|| self.variable(true));
            self.tokens.text = Some(to);
            self.emit(Op::Copy { to, from: given }, span);
            let all = self.all_tokens(span);
            self.pass_tokens(Position::Read(given), Position::Written(all), span);
            given
        };
        self.tokens.is_continued = continues;
        self.emit(Op::Touch { pointer: text, writes: true }, span);
        self.emit(Op::Touch { pointer: arguments[1].0, writes: false }, span);
        let token = self.any_item(text, span);
        if !continues && self.function.parameters.contains(&given) {
            self.tokens.of_parameters.push((token, span));
        }
        token
    }

    pub fn finish_tokens(&mut self) {
        for (token, span) in std::mem::take(&mut self.tokens.of_parameters) {
            let all = self.all_tokens(span);
            self.pass_tokens(Position::Read(all), Position::Read(token), span);
        }
    }

    /// An object with the qualifiers of every text that `strtok` is given.
    fn all_tokens(&mut self, span: Span) -> Var {
        let object = self.lowering.object(self.lowering.models["__tokens"], span);
        self.define(true, span, |to| Op::Static { to, object, is_declaration: false })
    }

    fn pass_tokens(&mut self, from: Position, to: Position, span: Span) {
        self.emit(Op::Pass { from, to, function: "strtok".into() }, span);
    }

    /// Where `memcpy` or `memset` is given structs, it works field by field. Yields whether this is such a call.
    fn works_on_structs(&mut self, name: &str, operands: &[Expr], arguments: &Arguments, span: Span) -> bool {
        let types = self.types();
        let item = |operand: &Expr| {
            types.pointee(uncast(operand).ty).filter(|&ty| types.record(ty).is_some_and(|it| it.complete))
        };
        let ("memcpy" | "memmove" | "memset", [to, from, bytes]) = (name, operands) else { return false };
        if name == "memset" && !matches!(from.kind, ExprKind::Integer(0)) {
            return false;
        }
        let Some(ty) = item(to).or(item(from)) else { return false };
        let (mut to, mut from) = (arguments[0].0, arguments[1].0);
        let is_one = matches!(bytes.kind, ExprKind::Integer(bytes) if Some(bytes) == types.size(ty).map(u64::from));
        if name != "memset" {
            self.copy_bytes(operands, to, from, ty, span);
        }
        if !is_one {
            to = self.any_item(to, span);
        }
        if name == "memset" {
            for (pointer, _) in self.scalars(to, ty, span) {
                self.emit(Op::Store { pointer, value: from }, span);
            }
            return true;
        } else if !is_one {
            from = self.any_item(from, span);
        }
        self.copy_object(to, from, ty, span);
        true
    }

    /// In a copy between a struct and an array of bytes, any byte may belong to any field.
    fn copy_bytes(&mut self, operands: &[Expr], to: Var, from: Var, record: Type, span: Span) {
        let types = self.types();
        let is_bytes = |operand: &Expr| {
            let item = types
                .pointee(uncast(operand).ty)
                .and_then(|ty| types.levels(ty).last().filter(|_| !types.is_pointer(ty)));
            item.is_some_and(|ty| types.basic(ty).is_some() && types.size(ty) == Some(1))
        };
        if is_bytes(&operands[1]) {
            let value = self.define(false, span, |to| Op::Load { to, pointer: from });
            self.emit(Op::Fill { pointer: to, value }, span);
        } else if is_bytes(&operands[0]) {
            for (field, _) in self.scalars(from, record, span) {
                let function = "memcpy".into();
                self.emit(Op::Pass { from: Position::Read(field), to: Position::Written(to), function }, span);
            }
        }
    }
}
