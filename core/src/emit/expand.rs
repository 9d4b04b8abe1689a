//! Spells out what the optimiser treats as single steps: membership and alignment tests, the start of a pool, the
//! note of which call entered the library, and short copies and fills.

use cranelift_entity::EntityRef;

use crate::graph;
use crate::lower::RuntimeParts;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// A copy or fill of up to this many bytes is quicker as loads and stores than as a bulk operation.
const SHORT_BLOCK: u64 = 64;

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
        let bytes = instruction.arguments.get(2).and_then(|&bytes| builder.function.as_constant(bytes));
        match (&instruction.op, bytes) {
            (&Op::Member(bytes), _) => return member(module, builder, &instruction, bytes),
            (&Op::IsMultiple(divisor), _) => is_multiple(builder, value, divisor),
            (&Op::Reaches(size), _) => reaches(builder, value, size),
            (Op::Copy, Some(bytes @ ..=SHORT_BLOCK)) => return copy(builder, &instruction.arguments, bytes as u32),
            (Op::Fill, Some(bytes @ ..=SHORT_BLOCK)) => return fill(builder, &instruction.arguments, bytes as u32),
            (Op::Call(..) | Op::CallIndirect(..), _) => {
                let site = builder.function.values[value].site.take();
                if site.is_some() && !matches!(instruction.op, Op::Call(callee, _) if !may_report[callee.index()]) {
                    let number = builder.add_at(site, Op::SiteNumber, Ty::I32, &[]);
                    builder.set_global(runtime.caller_site, number);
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

/// Tests the pool's own range, the page table, or one after the other, as the pool requires.
fn member(module: &Module, builder: &mut Builder, test: &Instruction, bytes: u32) {
    let (handle, address) = (test.arguments[0], builder.raw(test.arguments[1]));
    let pool = module.pools[builder.ty(handle).region().expect("it is a handle")];
    let guard = |builder: &mut Builder, passes: Value| {
        builder.add_at(test.site, Op::Guard, Ty::Void, &[&[passes], &test.arguments[2..]].concat());
    };
    if !pool.has_pages {
        let passes = in_range(builder, pool, handle, address, bytes);
        return guard(builder, passes);
    }
    let after = pool.has_range.then(|| {
        let (passes, after) = (in_range(builder, pool, handle, address, bytes), builder.block());
        builder.leave_if(passes, after);
        after
    });
    let passes = on_pages(builder, handle, address, bytes);
    guard(builder, passes);
    after.into_iter().for_each(|after| builder.enter(after));
}

fn in_range(builder: &mut Builder, pool: PoolFacts, handle: Value, address: Value, bytes: u32) -> Value {
    let (base, length) = builder.own_range(pool, handle);
    let offset = builder.binary(Binary::Sub, address, base);
    match builder.function.as_constant(length) {
        Some(length) => builder.with(Binary::LtU, offset, length.saturating_sub(u64::from(bytes) - 1)),
        None if bytes == 1 => builder.binary(Binary::LtU, offset, length),
        None => {
            let [offset, length] = [offset, length].map(|word| builder.unary(Unary::ConvertU, Ty::I64, word));
            let end = builder.with(Binary::Add, offset, bytes);
            builder.binary(Binary::LeU, end, length)
        }
    }
}

/// The page's word less the pool's key is the page's extent, if the pool owns it, and is otherwise far
/// from any extent. So one comparison tests both the owner and the end of the access.
fn on_pages(builder: &mut Builder, handle: Value, address: Value, bytes: u32) -> Value {
    let page = builder.with(Binary::ShrU, address, PAGE_SHIFT);
    let entry = builder.with(Binary::Shl, page, 2u32);
    let (word, handle) = (builder.load(Number::Uint, entry, 0), builder.raw(handle));
    let key = builder.with(Binary::Shl, handle, KEY_SHIFT);
    let least = builder.with(Binary::Add, key, bytes);
    let offset = builder.with(Binary::And, address, PAGE - 1);
    let last = builder.binary(Binary::Sub, word, least);
    let room = builder.binary(Binary::Sub, last, offset);
    builder.with(Binary::LeU, room, PAGE + OVERHANG)
}

/// Makes `test` the comparison `left <= limit`, of unsigned numbers.
fn become_at_most(builder: &mut Builder, test: Value, left: Value, limit: u32) {
    let limit = builder.constant(builder.ty(left), limit.into());
    builder.function.values[test] = Instruction::new(Op::Binary(Binary::LeU), Ty::I32, &[left, limit]);
}

/// Tests divisibility without dividing: multiplying by the inverse of the divisor's odd part maps
/// exactly its multiples to the smallest numbers.
fn is_multiple(builder: &mut Builder, test: Value, divisor: u32) {
    let value = builder.function[test].arguments[0];
    if divisor.is_power_of_two() {
        let operands = [builder.with(Binary::And, value, divisor - 1), builder.word(0)];
        builder.function.values[test] = Instruction::new(Op::Binary(Binary::Eq), Ty::I32, &operands);
        return;
    }
    let odd = divisor >> divisor.trailing_zeros();
    let inverse = (0..4).fold(odd, |guess, _| guess.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(guess))));
    let product = builder.with(Binary::Mul, value, inverse);
    let quotient = builder.with(Binary::RotateRight, product, divisor.trailing_zeros());
    become_at_most(builder, test, quotient, u32::MAX / divisor);
}

fn reaches(builder: &mut Builder, test: Value, size: u32) {
    let operands = builder.function[test].arguments.clone();
    let base = builder.raw(operands[0]);
    let (base, index) =
        (builder.unary(Unary::ConvertU, Ty::I64, base), builder.unary(Unary::ConvertS, Ty::I64, operands[1]));
    let distance = builder.with(Binary::Mul, index, size);
    let sum = builder.binary(Binary::Add, base, distance);
    become_at_most(builder, test, sum, u32::MAX);
}

/// The offsets and widths of accesses that cover a block.
fn pieces(bytes: u32) -> Vec<(u32, Number)> {
    let (mut pieces, mut offset) = (Vec::new(), 0);
    for number in [Number::Uint64, Number::Uint, Number::Ushort, Number::Uchar] {
        while bytes - offset >= number.size() {
            pieces.push((offset, number));
            offset += number.size();
        }
    }
    pieces
}

/// All is loaded before anything is stored, since the blocks may overlap.
fn copy(builder: &mut Builder, operands: &[Value], bytes: u32) {
    let loaded: Vec<_> = pieces(bytes)
        .into_iter()
        .map(|(offset, number)| (offset, number, builder.load(number, operands[1], offset)))
        .collect();
    loaded.into_iter().for_each(|(offset, number, value)| builder.store(number, operands[0], offset, value));
}

fn fill(builder: &mut Builder, operands: &[Value], bytes: u32) {
    let byte = builder.with(Binary::And, operands[1], 0xffu32);
    let byte = builder.unary(Unary::ConvertU, Ty::I64, byte);
    let wide = builder.with(Binary::Mul, byte, u64::MAX / 0xff);
    let word = builder.unary(Unary::ConvertU, Ty::I32, wide);
    for (offset, number) in pieces(bytes) {
        builder.store(number, operands[0], offset, if number == Number::Uint64 { wide } else { word });
    }
}
