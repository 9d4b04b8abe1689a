//! Spells out what the optimiser treats as single steps: membership and alignment tests, the start of a pool, the
//! note of which call entered the library, and short copies and fills.

use cranelift_entity::EntityRef;

use super::exact::Exact;
use super::membership::Membership;
use crate::graph;
use crate::lower::RuntimeParts;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// A copy or fill of up to this many bytes is quicker as loads and stores than as a bulk operation.
const SHORT_COPY: u64 = 128;
const SHORT_FILL: u64 = 256;
const VECTOR_BYTES: u32 = 16;

/// For each function, whether a call of it can end in a report that names the caller.
pub fn may_report(module: &Module, calls: &[Vec<usize>]) -> Vec<bool> {
    let is_placeless = |site: SiteId| module.sites[site].span.is_none();
    let reports = |function: &Function| {
        (!function.slots.is_empty() && is_placeless(function.overflow))
            || function.instructions().filter_map(|i| i.site).any(is_placeless)
    };
    let mut callers = vec![Vec::new(); calls.len()];
    for (caller, callees) in calls.iter().enumerate() {
        callees.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let mut marked: Vec<bool> = module.functions.values().map(reports).collect();
    graph::spread(&mut marked, &callers);
    marked
}

pub fn expand(module: &Module, runtime: &RuntimeParts, may_report: &[bool], function: &mut Function) {
    Builder::rewrite(function, |builder, value| {
        let instruction = builder.function[value].clone();
        let exact = runtime.exact.as_ref().map(|parts| Exact { module, parts, caller_site: runtime.caller_site });
        if let Some(result) = exact.and_then(|exact| exact.expand(builder, &instruction)) {
            return result.into_iter().for_each(|result| stand_for(builder, value, result));
        }
        let operands = &instruction.arguments[..];
        let bytes = operands.get(2).and_then(|&bytes| builder.function.as_constant(bytes));
        match (&instruction.op, bytes) {
            (Op::Member(need), _) => {
                return Membership::new(module, runtime.span_table, builder, operands[0]).test(&instruction, need);
            }
            (op @ (Op::Ahead(need) | Op::Behind(need)), _) => {
                let mut membership = Membership::new(module, runtime.span_table, builder, operands[0]);
                let bytes = membership.extent(operands[1], need, matches!(op, Op::Ahead(_)));
                return stand_for(builder, value, bytes);
            }
            (&Op::IsMultiple(divisor), _) => {
                let test = builder.test_multiple(operands[0], divisor);
                return stand_for(builder, value, test);
            }
            (&Op::Reaches(size), _) => {
                let test = reaches(builder, operands, size);
                return stand_for(builder, value, test);
            }
            (Op::Copy, Some(bytes @ ..=SHORT_COPY)) => return copy(builder, operands, bytes as u32),
            (Op::Fill, Some(bytes @ ..=SHORT_FILL)) => return fill(builder, operands, bytes as u32),
            (Op::Copy | Op::Fill, None) if builder.ty(operands[0]) != Ty::I32 => {
                let helper = if instruction.op == Op::Copy { runtime.copy } else { runtime.fill };
                let operands: Vec<Value> = operands.iter().map(|&operand| builder.raw(operand)).collect();
                builder.add(Op::Call(helper, Default::default()), Ty::Void, &operands);
                return;
            }
            (Op::Call(..) | Op::CallIndirect(..), _) => {
                builder.function.blocks[builder.current].is_cold |=
                    matches!(instruction.op, Op::Call(callee, _) if module.functions[callee].inline == Inline::Cold);
                let site = builder.function.values[value].site.take();
                let callee = if let Op::Call(callee, _) = instruction.op { Some(callee) } else { None };
                if site.is_some_and(|site| module.sites[site].library.is_some())
                    && callee.is_none_or(|callee| may_report[callee.index()])
                {
                    let number = builder.add_at(site, Op::SiteNumber, Ty::I32, &[]);
                    builder.set_global(runtime.caller_site, number);
                }
                if let Some((exact, site)) = exact.zip(site)
                    && module.sites[site].function.is_some()
                    && callee.is_none_or(|callee| !module.functions[callee].is_tuned)
                {
                    return exact.noted_call(builder, value, site);
                }
            }
            _ => {}
        }
        builder.append(value);
    });

    // A descriptor is written only if something still takes its address.
    let uses = function.use_counts();
    Builder::rewrite(function, |builder, value| {
        if let Instruction { op: Op::Begin, arguments, .. } = builder.function[value].clone() {
            if uses[value] > 0 {
                builder.store(Number::Uint, arguments[0], POOL_BASE, arguments[1]);
                builder.store(Number::Uint, arguments[0], POOL_LENGTH, arguments[2]);
            }
            let begin = &mut builder.function.values[value];
            begin.op = Op::Cast;
            begin.arguments.truncate(1);
        }
        builder.append(value);
    });
}

fn stand_for(builder: &mut Builder, value: Value, result: Value) {
    let always = builder.word(1);
    builder.function.values[value] = match builder.ty(result) {
        Ty::I32 => Instruction::new(Op::Cast, Ty::I32, &[result]),
        ty => Instruction::new(Op::Select, ty, &[always, result, result]),
    };
    builder.append(value);
}

fn reaches(builder: &mut Builder, operands: &[Value], size: u32) -> Value {
    let base = builder.raw(operands[0]);
    let (base, index) =
        (builder.unary(Unary::ConvertU, Ty::I64, base), builder.unary(Unary::ConvertS, Ty::I64, operands[1]));
    let distance = builder.with(Binary::Mul, index, size);
    let sum = builder.binary(Binary::Add, base, distance);
    builder.with(Binary::LeU, sum, u32::MAX)
}

/// The offsets and types of accesses that cover a block. `None` is a vector.
fn pieces(bytes: u32) -> Vec<(u32, Option<Number>)> {
    let (mut pieces, mut offset) = (Vec::new(), 0);
    for number in [None, Some(Number::Uint64), Some(Number::Uint), Some(Number::Ushort), Some(Number::Uchar)] {
        let size = number.map_or(VECTOR_BYTES, Number::size);
        while bytes - offset >= size {
            pieces.push((offset, number));
            offset += size;
        }
    }
    pieces
}

fn store(builder: &mut Builder, address: Value, (offset, number): (u32, Option<Number>), value: Value) {
    builder.add(
        number.map_or(Op::StoreVector(offset), |number| Op::Store(number, offset)),
        Ty::Void,
        &[address, value],
    );
}

/// All is loaded before anything is stored, since the blocks may overlap.
fn copy(builder: &mut Builder, operands: &[Value], bytes: u32) {
    let load = |(offset, number)| match number {
        Some(number) => builder.load(number, operands[1], offset),
        None => builder.add(Op::LoadVector(offset), Ty::V128, &[operands[1]]),
    };
    let loaded: Vec<Value> = pieces(bytes).into_iter().map(load).collect();
    pieces(bytes).into_iter().zip(loaded).for_each(|(piece, value)| store(builder, operands[0], piece, value));
}

fn fill(builder: &mut Builder, operands: &[Value], bytes: u32) {
    let byte = builder.with(Binary::And, operands[1], 0xffu32);
    let byte = builder.unary(Unary::ConvertU, Ty::I64, byte);
    let wide = builder.with(Binary::Mul, byte, u64::MAX / 0xff);
    let word = builder.unary(Unary::ConvertU, Ty::I32, wide);
    let vector = builder.add(Op::Vector(Vector::Splat(Number::Uint64)), Ty::V128, &[wide]);
    for piece in pieces(bytes) {
        store(
            builder,
            operands[0],
            piece,
            piece.1.map_or(vector, |number| if number.size() == 8 { wide } else { word }),
        );
    }
}
