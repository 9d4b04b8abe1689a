//! The functions of `<poolc/builtins.h>`, and the copies of `memcpy`, `memmove` and `memset` that know
//! their operands.

use std::rc::Rc;

use super::body::Body;
use super::build::{self, INT, UINT};
use super::calls::Site;
use super::functions::{Passed, Shape};
use crate::c::link::Entity;
use crate::c::tree as c;
use crate::plain::layout::Scalar::{self, List, Pointer};
use crate::plain::{Builtin, Expr, ExprKind, FunctionId, Local, Pointee, Stmt, StmtKind, Variable};
use crate::pooled::number::Number;
use crate::pooled::wasi::{HOST_CALLS, HostParameter};

const UCHAR: Scalar = Scalar::Number(Number::Uchar);
const USHORT: Scalar = Scalar::Number(Number::Ushort);
const INT64: Scalar = Scalar::Number(Number::Int64);
const UINT64: Scalar = Scalar::Number(Number::Uint64);
const FLOAT: Scalar = Scalar::Number(Number::Float);
const DOUBLE: Scalar = Scalar::Number(Number::Double);

#[derive(Clone, Copy)]
enum Operation {
    Plain(Builtin),
    Copy,
    Advance,
    Bound,
    IsExact,
    SetJump,
}

/// The types are given here rather than read from the header, since a program may declare a builtin wrongly.
pub struct BuiltinFunction {
    name: Rc<str>,
    operation: Operation,
    parameters: Vec<Scalar>,
    result: Option<Scalar>,
}

type Signature = (Operation, Vec<Scalar>, Option<Scalar>);

fn fixed(name: &str) -> Option<Signature> {
    use Builtin::*;
    let (builtin, parameters, result): (_, &[_], _) = match name {
        "copy" => return Some((Operation::Copy, vec![Pointer, Pointer, UINT], None)),
        "advance" => return Some((Operation::Advance, vec![Pointer, INT], Some(Pointer))),
        "bound" => return Some((Operation::Bound, vec![Pointer, UINT], Some(Pointer))),
        "is_exact" => return Some((Operation::IsExact, Vec::new(), Some(INT))),
        "setjmp" => return Some((Operation::SetJump, vec![Pointer], Some(INT))),
        "malloc" => (Malloc, &[UINT], Some(Pointer)),
        "calloc" => (Calloc, &[UINT], Some(Pointer)),
        "realloc" => (Realloc, &[Pointer, UINT], Some(Pointer)),
        "free" => (Free, &[Pointer], None),
        "untyped" => (Untyped, &[Pointer], None),
        "copy_bytes" => (CopyBytes, &[Pointer, Pointer, UINT], None),
        "fill" => (Fill, &[Pointer, INT, UINT], None),
        "swap" => (Swap, &[Pointer, Pointer, UINT], None),
        "va_next" => (Numeric("vanext"), &[List], Some(List)),
        "va_int" => (Numeric("vaint"), &[List], Some(INT64)),
        "va_double" => (Numeric("vadouble"), &[List], Some(DOUBLE)),
        "va_load" => (Numeric("vaload"), &[List, UINT], Some(UCHAR)),
        "va_store8" => (Numeric("vastore"), &[List, UINT, UCHAR], None),
        "va_store16" => (Numeric("vastore"), &[List, UINT, USHORT], None),
        "va_store32" => (Numeric("vastore"), &[List, UINT, UINT], None),
        "va_store64" => (Numeric("vastore"), &[List, UINT, UINT64], None),
        "has_float_arguments" => (HasFloatArguments, &[], Some(INT)),
        "longjmp" => (LongJump, &[UINT, INT], None),
        "double_bits" => (Numeric("bits"), &[DOUBLE], Some(UINT64)),
        "bits_double" => (Numeric("bits"), &[UINT64], Some(DOUBLE)),
        "float_bits" => (Numeric("bits"), &[FLOAT], Some(UINT)),
        "bits_float" => (Numeric("bits"), &[UINT], Some(FLOAT)),
        "putchar" => (PutChar, &[INT], None),
        "getchar" => (GetChar, &[], Some(INT)),
        "room" => (Numeric("room"), &[Pointer], Some(UINT)),
        "flush" => (Numeric("flush"), &[], None),
        "exit" => (Numeric("exit"), &[INT], None),
        _ => return None,
    };
    Some((Operation::Plain(builtin), parameters.to_vec(), result))
}

fn arithmetic(name: &str) -> Option<Signature> {
    let floats =
        ["sqrt", "floor", "ceil", "trunc", "nearest", "abs", "copysign"].map(|stem| (stem, DOUBLE, "f", FLOAT));
    let integers = ["clz", "ctz", "popcount"].map(|stem| (stem, UINT, "ll", UINT64));
    floats.into_iter().chain(integers).find_map(|(stem, plain, suffix, suffixed)| {
        let ty = match name.strip_prefix(stem)? {
            "" => plain,
            rest => (rest == suffix).then_some(suffixed)?,
        };
        Some((Operation::Plain(Builtin::Numeric(stem)), vec![ty; if stem == "copysign" { 2 } else { 1 }], Some(ty)))
    })
}

fn host(name: &str) -> Option<Signature> {
    let call = HOST_CALLS.iter().find(|call| name.strip_prefix("wasi_") == Some(call.name))?;
    let parameters = call.parameters.iter().flat_map(|parameter| -> &[Scalar] {
        match parameter {
            HostParameter::Word => &[UINT],
            HostParameter::Wide => &[UINT64],
            HostParameter::Input | HostParameter::Output => &[Pointer, UINT],
            HostParameter::Result(_) => &[Pointer],
        }
    });
    Some((Operation::Plain(Builtin::Host(call)), parameters.copied().collect(), Some(INT)))
}

/// What a call of `memcpy`, `memmove` or `memset` knows. Calls that agree share one function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BlockFunction {
    original: Entity,
    /// Absent for `memset`.
    pointees: Option<(Pointee, Pointee)>,
    /// The arguments that are numbers.
    constants: [Option<u64>; 3],
}

impl<'a> Body<'a, '_> {
    pub fn builtin_named(&self, symbol: c::SymbolId) -> Option<BuiltinFunction> {
        let name = self.unit.tree.symbols[symbol]
            .link_name
            .strip_prefix("__poolc_")
            .filter(|_| self.unit.bindings[symbol].is_none())?;
        let (operation, parameters, result) = fixed(name).or_else(|| arithmetic(name)).or_else(|| host(name))?;
        Some(BuiltinFunction { name: name.into(), operation, parameters, result })
    }

    fn pointees(&mut self, site: &Site<'a, '_>) -> (Pointee, Pointee) {
        [0, 1].map(|index| self.block_pointee(site.arguments.get(index)?.source?)).into()
    }

    #[inline(never)]
    pub fn call_builtin(&mut self, function: &BuiltinFunction, mut site: Site<'a, '_>) -> Expr {
        let span = site.span;
        let pointees = if let Operation::Copy = function.operation { self.pointees(&site) } else { (None, None) };
        let mut arguments = self.take_arguments(function.parameters.iter().copied().map(Passed::Scalar), &mut site);
        let passed = function.result.map(Passed::Scalar);
        let result = match function.operation {
            Operation::Plain(builtin) => {
                let result = passed.and_then(|passed| self.result_place(passed, &function.name, &site));
                self.builtin(result.as_ref(), builtin, arguments, span);
                result
            }
            Operation::Copy => {
                self.builtin(None, Builtin::Copy(pointees.0, pointees.1), arguments, span);
                None
            }
            Operation::Advance => {
                let (bytes, base) = (arguments.remove(1).into(), arguments.remove(0).into());
                Some(build::pointer(ExprKind::Advance { base, bytes }, span))
            }
            Operation::Bound => {
                let (bytes, base) = (arguments.remove(1), arguments.remove(0));
                Some(if self.program.catalogue.is_exact { base.reaching(bytes) } else { base })
            }
            Operation::IsExact => Some(build::number(INT, self.program.catalogue.is_exact.into(), span)),
            Operation::SetJump => {
                let (result, label) = (self.new_local("setjmp_result", INT), self.new_label("after_setjmp"));
                let (value, token) = (self.read_local(result, span), self.temporary("token", UINT, span));
                self.set(&value, build::zero(INT, span));
                self.builtin(Some(&token), Builtin::SetJump(label, result), Vec::new(), span);
                self.store(arguments.remove(0), token, span);
                self.emit(StmtKind::Label(label), span);
                Some(value)
            }
        };
        self.deliver(result.zip(passed), &site)
    }

    /// If the callee is one of the library's block functions, yields the copy to call in its place, and
    /// drops the arguments that are built into that.
    pub fn block_function(&mut self, original: Entity, site: &mut Site<'a, '_>) -> Option<(FunctionId, Shape)> {
        let units = &self.program.linked.units;
        let (pointees, second) = match &*units[original].name {
            _ if !units[original.unit].library => return None,
            "memcpy" | "memmove" => (Some(self.pointees(site)), ("from", Pointer)),
            "memset" => (None, ("byte", INT)),
            _ => return None,
        };
        let operands = [("to", Pointer), second, ("bytes", UINT)];
        let constants =
            [0, 1, 2].map(|index| site.arguments.get(index)?.value.clone().convert(operands[index].1).as_number());
        let mut is_constant = constants.iter().map(Option::is_some);
        site.arguments.retain(|_| is_constant.next() == Some(false));

        let key = BlockFunction { original, pointees, constants };
        let id =
            self.program.block_functions.get(&key).copied().unwrap_or_else(|| self.new_block_function(key, operands));
        let parameters = self.program.functions[id].locals.values().map(|local| Passed::Scalar(local.ty)).collect();
        Some((id, Shape { parameters, variadic: false, result: Some(Passed::Scalar(Pointer)) }))
    }

    fn new_block_function(&mut self, key: BlockFunction, operands: [(&str, Scalar); 3]) -> FunctionId {
        let &c::Symbol { ref name, span, .. } = &self.program.linked.units[key.original];
        let mut function = build::empty_function(name.clone(), span);
        let arguments = operands.into_iter().zip(key.constants).map(|((name, ty), constant)| {
            let parameter = || {
                ExprKind::Variable(Variable::Local(function.locals.push(Local { name: name.into(), span: None, ty })))
            };
            Expr { kind: constant.map_or_else(parameter, ExprKind::Number), ty, span }
        });
        let arguments: Vec<Expr> = arguments.collect();
        let builtin = key.pointees.map_or(Builtin::Fill, |(to, from)| Builtin::Copy(to, from));
        let result = StmtKind::Return(Some(arguments[0].clone()));
        function.body =
            [StmtKind::Builtin { result: None, builtin, arguments }, result].map(|kind| Stmt { kind, span }).into();
        (function.library, function.parameters, function.result) = (true, function.locals.len() as u32, Some(Pointer));
        let id = self.program.functions.push(function);
        self.program.block_functions.insert(key, id);
        id
    }
}
