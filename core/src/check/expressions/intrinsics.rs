//! The types of the `@` operations that docs/intrinsics.md describes.

use super::{after_handle, convert};
use crate::check::items::Meaning;
use crate::check::tree::{Expr, ExprKind, Intrinsic, Math, Raw};
use crate::check::types::{Pointer, PointerKind, TypeId};
use crate::check::{Checker, Premise, Result};
use crate::pooled::ast;
use crate::pooled::number::Number::{self, Double, Float, Int, Int64, Uchar, Uint, Uint64};
use crate::pooled::wasi::{HOST_CALLS, HostCall, HostParameter};
use crate::source::Span;

const RULE: &str = "intrinsic";
const ARGUMENT: Premise = Premise(RULE, "the argument");

/// What an intrinsic takes in one position.
#[derive(Clone, Copy)]
enum Takes {
    /// An `int` or a `uint`, after promotion.
    Word,
    /// A word, which becomes this type.
    WordAs(Number),
    /// An `int64` or a `uint64`.
    Wide,
    /// Any integer, which becomes this type.
    IntegerAs(Number),
    /// Any integer, promoted.
    Integer,
    AnyNumber,
    Exactly(Number),
    /// A pointer to data, of any kind.
    Data,
}

use Takes::*;

/// The intrinsics with one fixed signature. No result means `void`.
fn fixed(name: &str) -> Option<(Intrinsic, &'static [Takes], Option<Number>)> {
    const LIST: Takes = Exactly(Uint);
    Some(match name {
        "flush" => (Intrinsic::Flush, &[], None),
        "exit" => (Intrinsic::Exit, &[WordAs(Int)], None),
        "free" => (Intrinsic::Free, &[Data], None),
        "fill" => (Intrinsic::Fill, &[Data, WordAs(Int), Word], None),
        "copy" => (Intrinsic::Copy, &[Data, Data, Word], None),
        "swap" => (Intrinsic::Swap, &[Data, Data, Word], None),
        "room" => (Intrinsic::Room, &[Data], Some(Uint)),
        "longjmp" => (Intrinsic::LongJump, &[Exactly(Uint), Exactly(Int)], None),
        "vanext" => (Intrinsic::VaNext, &[LIST], Some(Uint)),
        "vaint" => (Intrinsic::VaInt, &[LIST], Some(Int64)),
        "vadouble" => (Intrinsic::VaDouble, &[LIST], Some(Double)),
        "vapointer" => (Intrinsic::VaPointer, &[LIST], Some(Uint)),
        "vaload" => (Intrinsic::VaLoad, &[LIST, Word], Some(Uchar)),
        "vastore" => (Intrinsic::VaStore, &[LIST, Word, AnyNumber], None),
        _ => return None,
    })
}

fn raw(name: &str) -> Option<(Intrinsic, &'static [Takes], Option<Number>)> {
    const WORD: Takes = WordAs(Uint);
    let (raw, takes, result): (_, &[_], _) = match name {
        "get8" => (Raw::Get(1), &[WORD], Some(Uint)),
        "get" => (Raw::Get(4), &[WORD], Some(Uint)),
        "get64" => (Raw::Get(8), &[WORD], Some(Uint64)),
        "set8" => (Raw::Set(1), &[WORD, WORD], None),
        "set" => (Raw::Set(4), &[WORD, WORD], None),
        "set64" => (Raw::Set(8), &[WORD, IntegerAs(Uint64)], None),
        "memory_copy" => (Raw::MemoryCopy, &[WORD, WORD, WORD], None),
        "memory_fill" => (Raw::MemoryFill, &[WORD, WORD, WORD], None),
        "memory_size" => (Raw::MemorySize, &[], Some(Uint)),
        "memory_grow" => (Raw::MemoryGrow, &[WORD], Some(Uint)),
        "unreachable" => (Raw::Unreachable, &[], None),
        _ => return None,
    };
    Some((Intrinsic::Raw(raw), takes, result))
}

fn import(name: &str) -> Option<&'static str> {
    let name = name.strip_prefix("import_")?;
    HOST_CALLS.iter().map(|call| call.name).chain(["poll_oneoff", "proc_exit"]).find(|&known| known == name)
}

fn host_call(name: &str) -> Option<&'static HostCall> {
    let name = name.strip_prefix("wasi_")?;
    HOST_CALLS.iter().find(|call| call.name == name)
}

fn host_parameter(parameter: &HostParameter) -> &'static [Takes] {
    match parameter {
        HostParameter::Word => &[Word],
        HostParameter::Wide => &[Wide],
        HostParameter::Input | HostParameter::Output => &[Data, Word],
        HostParameter::Result(_) => &[Data],
    }
}

fn math(name: &str) -> Option<Math> {
    Some(match name {
        "sqrt" => Math::Sqrt,
        "floor" => Math::Floor,
        "ceil" => Math::Ceil,
        "trunc" => Math::Trunc,
        "nearest" => Math::Nearest,
        "abs" => Math::Abs,
        "copysign" => Math::CopySign,
        "clz" => Math::Clz,
        "ctz" => Math::Ctz,
        "popcount" => Math::PopCount,
        "bits" => Math::Bits,
        _ => return None,
    })
}

impl<'a> Checker<'a> {
    #[inline(never)]
    pub(super) fn intrinsic(&mut self, name: &ast::Name, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        self.rule(RULE);
        let text = &*name.text;
        match text {
            "malloc" => return self.allocation(Intrinsic::Malloc, arguments, span),
            "calloc" => return self.allocation(Intrinsic::Calloc, arguments, span),
            "realloc" => return self.allocation(Intrinsic::Realloc, arguments, span),
            "stack" => return self.allocation(Intrinsic::Stack, arguments, span),
            "part" => return self.part(arguments, span),
            "bound" => return self.bounds(Intrinsic::Bound, arguments, span),
            "unbound" => return self.bounds(Intrinsic::Unbound, arguments, span),
            "setjmp" => return self.set_jump(arguments, span),
            _ => {}
        }
        if let Some(op) = math(text) {
            return self.math(op, arguments, span);
        }
        let (intrinsic, takes, result) = if let Some(call) = host_call(text) {
            (Intrinsic::Host(call), call.parameters.iter().flat_map(host_parameter).copied().collect(), Some(Int))
        } else if let Some(import) = import(text).filter(|_| self.is_runtime) {
            (Intrinsic::Raw(Raw::Import(import)), vec![Integer; arguments.len()], Some(Uint))
        } else if let Some((intrinsic, takes, result)) = fixed(text).or(raw(text).filter(|_| self.is_runtime)) {
            (intrinsic, takes.to_vec(), result)
        } else {
            return Err(self.error(RULE, name.span, &format!("there is no intrinsic `@{text}`"), None));
        };
        let arguments = self.intrinsic_arguments(&takes, arguments, span)?;
        if matches!(intrinsic, Intrinsic::Copy | Intrinsic::Swap) {
            self.block_copy(&arguments[0], &arguments[1])?;
        }
        if intrinsic == Intrinsic::Swap {
            self.block_copy(&arguments[1], &arguments[0])?;
        }
        let ty = if let Some(number) = result { self.number(number) } else { self.void() };
        Ok(Expr { kind: ExprKind::Intrinsic(intrinsic, arguments), ty, span })
    }

    fn intrinsic_arguments(&mut self, takes: &[Takes], arguments: &'a [ast::Expr], span: Span) -> Result<Vec<Expr>> {
        self.argument_count(takes.len(), false, arguments.len(), span)?;
        let mut checked = Vec::with_capacity(takes.len());
        for (&takes, argument) in takes.iter().zip(arguments) {
            checked.push(self.expr(argument, None).and_then(|value| self.intrinsic_argument(takes, value)));
        }
        checked.into_iter().collect()
    }

    #[inline(never)]
    fn intrinsic_argument(&mut self, takes: Takes, value: Expr) -> Result<Expr> {
        let number = self.types.number(value.ty);
        let expected = match takes {
            Word => return self.word(value, ARGUMENT),
            WordAs(to) => return Ok(convert(self.word(value, ARGUMENT)?, self.number(to))),
            Exactly(number) => {
                let ty = self.number(number);
                return self.require(value, ty, ARGUMENT);
            }
            Wide if matches!(number, Some(Int64 | Uint64)) => return Ok(value),
            Wide => "int64 or uint64",
            IntegerAs(to) if self.is_integer(value.ty) => return Ok(convert(value, self.number(to))),
            Integer if self.is_integer(value.ty) => return Ok(self.promote(value)),
            Integer | IntegerAs(_) => "an integer",
            AnyNumber if number.is_some() => return Ok(value),
            AnyNumber => "a number",
            Data if self.types.pointer(value.ty).is_some() => return Ok(value),
            Data => "a pointer to data",
        };
        Err(self.wrong(ARGUMENT, value.span, expected, value.ty, None))
    }

    /// As in SS6, the result is a Δ(ρ)*ρ. `@realloc` keeps an object in its own pool.
    #[inline(never)]
    fn allocation(&mut self, intrinsic: Intrinsic, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        let count = if intrinsic == Intrinsic::Realloc { 3 } else { 2 };
        self.argument_count(count, false, arguments.len(), span)?;
        let (handle, region) = self.handle(&arguments[0], RULE)?;
        let mut checked = Vec::new();
        if intrinsic == Intrinsic::Realloc {
            checked.push(self.pointer_into(region, &arguments[1], RULE)?);
        }
        let size = self.expr(&arguments[count - 1], None)?;
        checked.push(self.intrinsic_argument(if intrinsic == Intrinsic::Stack { WordAs(Int) } else { Word }, size)?);
        let ty = self.element_pointer(region)?;
        Ok(after_handle(handle, Expr { kind: ExprKind::Intrinsic(intrinsic, checked), ty, span }))
    }

    /// `@part(h, n, bytes)` yields an `auto*(ρ, ?n)`.
    #[inline(never)]
    fn part(&mut self, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        self.argument_count(3, false, arguments.len(), span)?;
        let (handle, region) = self.handle(&arguments[0], RULE)?;
        let element = self.ss20_element(region)?;
        let offset =
            if let ast::ExprKind::Number(Int | Uint, bits) = arguments[1].kind { bits as u32 } else { u32::MAX };
        let pointee = self.auto_pointee(region, PointerKind::Part(offset), span)?;
        if pointee == element {
            let message = format!("`@part` takes the offset of a field of `{}`, as a literal", self.show(element));
            return Err(self.error(RULE, arguments[1].span, &message, None));
        }
        let bytes = self.intrinsic_arguments(&[Word], &arguments[2..], span)?;
        let ty = self.pointer_to(pointee, region, PointerKind::Part(0));
        Ok(after_handle(handle, Expr { kind: ExprKind::Intrinsic(Intrinsic::Part(offset), bytes), ty, span }))
    }

    /// `@bound` and `@unbound` yield their pointer. Only a seq or tame one has bounds of its own.
    #[inline(never)]
    fn bounds(&mut self, intrinsic: Intrinsic, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        let arguments = self.intrinsic_arguments(&[Data, Word], arguments, span)?;
        let ty = arguments[0].ty;
        if !self.types.pointer(ty).is_some_and(Pointer::is_loose) {
            return Err(self.wrong(ARGUMENT, arguments[0].span, "a seq or tame pointer", ty, None));
        }
        Ok(Expr { kind: ExprKind::Intrinsic(intrinsic, arguments), ty, span })
    }

    /// Pointers are copied only between typed pools, as slots of one type. Any other copy is tested,
    /// when it runs, to write no pointer slot.
    #[inline(never)]
    fn block_copy(&mut self, to: &Expr, from: &Expr) -> Result<()> {
        let [Some(target), Some(source)]: [Option<Pointer>; 2] = [to, from].map(|expr| self.types.pointer(expr.ty))
        else {
            unreachable!("the arguments are checked to be pointers")
        };
        if self.holds_unknown(target.region)? || !self.types.has_pointers(target.pointee) {
            return Ok(());
        }
        if self.holds_unknown(source.region)? || source.pointee != target.pointee {
            let expected = format!("a pointer to {} in a typed pool", self.show(target.pointee));
            let hint = "a block that holds pointers can only come from slots of the same type";
            return Err(self.wrong(Premise(RULE, "the source"), from.span, &expected, from.ty, Some(hint)));
        }
        self.require_slot(RULE, to, target)?;
        self.require_slot(RULE, from, source)
    }

    #[inline(never)]
    fn math(&mut self, op: Math, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        let takes: &[_] = match op {
            Math::Clz | Math::Ctz | Math::PopCount => &[Integer],
            Math::CopySign => &[AnyNumber, AnyNumber],
            _ => &[AnyNumber],
        };
        let arguments = self.intrinsic_arguments(takes, arguments, span)?;
        let ty = self.math_result(op, &arguments[0])?;
        if let [first, second] = &arguments[..] {
            self.same_type(ARGUMENT, second.span, first.ty, second.ty)?;
        }
        Ok(Expr { kind: ExprKind::Intrinsic(Intrinsic::Math(op), arguments), ty, span })
    }

    fn math_result(&mut self, op: Math, operand: &Expr) -> Result<TypeId> {
        let expected = match (op, self.types.number(operand.ty)) {
            (Math::Bits, Some(Float)) => return Ok(self.number(Uint)),
            (Math::Bits, Some(Uint)) => return Ok(self.number(Float)),
            (Math::Bits, Some(Double)) => return Ok(self.number(Uint64)),
            (Math::Bits, Some(Uint64)) => return Ok(self.number(Double)),
            (Math::Bits, _) => "float, double, uint or uint64",
            (Math::Clz | Math::Ctz | Math::PopCount, _) | (_, Some(Float | Double)) => return Ok(operand.ty),
            _ => "float or double",
        };
        Err(self.wrong(ARGUMENT, operand.span, expected, operand.ty, None))
    }

    /// `@setjmp(label, x)` names a label of the current scope, and a local `int`.
    #[inline(never)]
    fn set_jump(&mut self, arguments: &'a [ast::Expr], span: Span) -> Result<Expr> {
        self.argument_count(2, false, arguments.len(), span)?;
        let (ast::ExprKind::Variable(label), ast::ExprKind::Variable(name)) = (&arguments[0].kind, &arguments[1].kind)
        else {
            return Err(self.error(RULE, span, "`@setjmp` takes the names of a label and of a variable", None));
        };
        let Meaning::Local(value) = self.meaning(name)? else {
            return Err(self.error(RULE, name.span, &format!("`{}` is not a local variable", name.text), None));
        };
        let int = self.int();
        self.same_type(ARGUMENT, name.span, int, self.body.local_type(value))?;
        let target = self.refer_to_label(label, true);
        Ok(Expr { kind: ExprKind::SetJump { target, value }, ty: self.number(Uint), span })
    }
}
