//! The `__builtin_` forms that take types, need constants, or have no function behind them.

use super::conversions::Purpose;
use super::errors::{invalid, type_error};
use super::{Name, Parsed, Parser};
use crate::c::constant;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Basic, TypeKind, Types};
use crate::pooled::number::BinaryOp;
use crate::source::Span;

impl Parser {
    /// Reads the arguments of `__builtin_NAME`, where `builtin` is NAME.
    pub(super) fn builtin(&mut self, builtin: &str, name: &Name) -> Parsed<Expr> {
        let special = match builtin {
            "va_arg" => Self::va_arg,
            "offsetof" => Self::offset_of,
            "types_compatible_p" => Self::types_compatible,
            "choose_expr" => Self::choose_expression,
            _ => {
                let arguments = self.arguments()?;
                return Ok(self.builtin_call(builtin, name, arguments));
            }
        };
        let expr = self.parenthesised(|parser| special(parser, name.span))?;
        Ok(Expr { span: self.since(name.span), ..expr })
    }

    /// Reports it if there are not `N` arguments.
    pub(super) fn exactly<const N: usize>(&mut self, name: &Name, arguments: Vec<Expr>) -> Option<[Expr; N]> {
        if arguments.len() != N {
            let plural = if N == 1 { "" } else { "s" };
            self.error(name.span, format!("{name} takes {N} argument{plural}, but this call has {}", arguments.len()));
        }
        arguments.try_into().ok()
    }

    fn builtin_call(&mut self, builtin: &str, name: &Name, arguments: Vec<Expr>) -> Expr {
        let span = self.since(name.span);
        let result = match builtin {
            "va_start" | "c23_va_start" | "va_end" | "va_copy" => self.list_operation(builtin, name, arguments, span),
            "alloca" => self.exactly(name, arguments).map(|[bytes]| {
                let bytes = self.coerce(bytes, Basic::UnsignedLong.ty(), Purpose::Argument(0, "alloca"));
                let ty = self.unit.types.pointer_to(Types::void());
                self.node(ExprKind::Alloca(Box::new(bytes)), ty, span)
            }),
            "constant_p" => self.exactly(name, arguments).map(|[operand]| {
                let is_string = matches!(operand.kind, ExprKind::String(_));
                let is_number =
                    matches!(self.value(operand).kind, ExprKind::Integer(_) | ExprKind::Float(_) | ExprKind::Null);
                self.integer((is_string || is_number) as u64, Basic::Int, span)
            }),
            // These are the answers for an object about which nothing is known.
            "object_size" | "dynamic_object_size" => self.exactly(name, arguments).map(|[_, kind]| {
                let wants_least = matches!(kind.kind, ExprKind::Integer(2 | 3));
                self.integer(if wants_least { 0 } else { u64::MAX }, Basic::UnsignedLong, span)
            }),
            "expect" | "expect_with_probability" | "assume_aligned" | "prefetch" | "assume" => {
                self.hint(builtin, name, arguments, span)
            }
            "return_address" | "frame_address" | "setjmp" | "longjmp" | "apply" | "va_arg_pack" | "complex" => {
                self.unsupported(name.span, &format!("{name} is"));
                None
            }
            _ => self.numeric_builtin(builtin, name, arguments, span),
        };
        result.unwrap_or_else(|| invalid(span))
    }

    /// Advice to an optimiser: the value is the first argument, and the others keep their effects.
    fn hint(&mut self, builtin: &str, name: &Name, mut arguments: Vec<Expr>, span: Span) -> Option<Expr> {
        let others = arguments.split_off(arguments.len().min(1));
        let [first] = self.exactly(name, arguments)?;
        let effects = others.into_iter().filter(constant::has_effects).map(|other| self.value(other)).collect();
        let ty = match builtin {
            "assume_aligned" => self.unit.types.pointer_to(Types::void()),
            "prefetch" | "assume" => Types::void(),
            _ => Basic::Long.ty(),
        };
        let first = self.cast(first, ty, span);
        Some(self.after(effects, first))
    }

    fn list_place(&mut self, list: Expr) -> Option<Expr> {
        if list.ty.id != Types::va_list().id {
            self.reject_operand(&list, "a `va_list` is needed");
            return None;
        }
        self.is_assignable(&list).then_some(list)
    }

    fn list_operation(&mut self, builtin: &str, name: &Name, mut arguments: Vec<Expr>, span: Span) -> Option<Expr> {
        let (list, value) = match builtin {
            "va_copy" => self.exactly::<2>(name, arguments)?.into(),
            "va_end" => {
                let [list] = self.exactly(name, arguments)?;
                let list = self.list_place(list)?;
                let effect = if constant::has_effects(&list) { list } else { self.integer(0, Basic::Int, span) };
                return Some(self.cast(effect, Types::void(), span));
            }
            _ if !self.body.as_ref().is_some_and(|body| body.variadic) => {
                self.error(span, "`va_start` needs a function whose parameters end in `...`");
                return None;
            }
            _ => {
                arguments.truncate(1);
                let [list] = self.exactly(name, arguments)?;
                (list, Expr::new(ExprKind::VaStart, Types::va_list(), span))
            }
        };
        let list = self.list_place(list)?;
        let assignment = self.assign(list, value, span);
        Some(self.convert(assignment, Types::void()))
    }

    fn va_arg(&mut self, span: Span) -> Parsed<Expr> {
        let list = self.assignment()?;
        self.expect(",")?;
        let (start, mark) = (self.span(), self.lengths.len());
        let ty = self.type_name()?.unqualified();
        let (lengths, written) = (self.lengths_since(mark), self.since(start));
        let Some(list) = self.list_place(list) else { return Ok(invalid(span)) };
        let types = &self.unit.types;
        let passed = types.promoted_argument(ty);
        if !types.is_complete(ty) || types.is_array(ty) {
            return Ok(self.reject(type_error(written, format!("no argument can have the type {}", self.show(ty)))));
        } else if types.size(passed) != types.size(ty) {
            self.warn(written, format!("a {} is passed through `...` as {}", self.show(ty), self.show(passed)));
        }
        let argument = self.node(ExprKind::VaArg(Box::new(list)), passed, self.since(span));
        let argument = self.convert(argument, ty);
        Ok(self.after(lengths, argument))
    }

    fn offset_of(&mut self, span: Span) -> Parsed<Expr> {
        let outer = self.type_name()?;
        self.expect(",")?;
        let size = |parser: &Self, bytes: u32| parser.integer(bytes as u64, Basic::UnsignedLong, span);
        let (mut ty, mut offset, mut is_member) = (outer, size(self, 0), true);
        loop {
            let step = if is_member {
                let name = self.name("a member's name")?;
                let (path, mut bytes) = (self.member_path(ty, &name), 0u32);
                ty = if path.is_some() { ty } else { Types::invalid() };
                for index in path.into_iter().flatten() {
                    let Some(record) = self.unit.types.record(ty) else { break };
                    let member = record.members[index as usize].clone();
                    if member.bits.is_some() {
                        self.error(name.span, "a bit-field has no offset in bytes");
                    }
                    (ty, bytes) = (member.ty, bytes.wrapping_add(member.offset));
                }
                size(self, bytes)
            } else {
                let index = self.expression()?;
                self.expect("]")?;
                if !self.unit.types.is_array(ty) && !self.unit.types.is_invalid(ty) {
                    self.error(index.span, format!("`[]` needs an array, but this member has type {}", self.show(ty)));
                }
                ty = if let TypeKind::Array(item, _) = self.unit.types[ty] { item } else { Types::invalid() };
                let index = self.coerce(index, Basic::UnsignedLong.ty(), Purpose::Argument(1, "offsetof"));
                self.binary(BinaryOp::Multiply, index, size(self, self.unit.types.size(ty).unwrap_or(0)), span)
            };
            offset = self.binary(BinaryOp::Add, offset, step, span);
            is_member = self.eat(".");
            if !is_member && !self.eat("[") {
                break;
            }
        }
        let last = self.unit.types.record(outer).and_then(|record| Some(record.members.last()?.offset));
        match offset.kind {
            _ if self.unit.types.is_invalid(ty) => return Ok(invalid(span)),
            // Only the offset of the last member can be part of a size. Any other is for `container_of`.
            ExprKind::Integer(bytes) if bytes < last.map_or(0, u64::from) => self.last_measure = None,
            ExprKind::Integer(bytes) => self.note_measure(outer, bytes as u32),
            // An offset that depends on a count is the size of an object with room after it.
            _ => self
                .unit
                .types
                .record_id(outer)
                .into_iter()
                .for_each(|id| self.unit.types.records[id].size_is_adjusted = true),
        }
        Ok(offset)
    }

    fn types_compatible(&mut self, span: Span) -> Parsed<Expr> {
        let left = self.type_name()?;
        self.expect(",")?;
        let right = self.type_name()?;
        Ok(self.integer(self.unit.types.compatible_unqualified(left, right) as u64, Basic::Int, span))
    }

    fn choose_expression(&mut self, span: Span) -> Parsed<Expr> {
        let condition = self.integer_constant("the condition of `__builtin_choose_expr`")?;
        self.expect(",")?;
        let yes = self.choice()?;
        self.expect(",")?;
        let no = self.choice()?;
        Ok(condition.map_or_else(|| invalid(span), |condition| if condition != 0 { yes } else { no }))
    }
}
