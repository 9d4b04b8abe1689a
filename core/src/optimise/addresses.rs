//! Rewrites the addresses of loads and stores in their cheapest form: what a loop leaves unchanged is added
//! first, so that it can be done once, and a constant goes into the access.
//!
//! An access adds its offset without wrapping, where pointer arithmetic wraps. The two agree here, because
//! the access is at a valid address, and every valid address is larger than any such offset. Nothing may
//! move a load afterwards, so this pass comes late.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sums::{Sum, Terms};
use crate::runtime::layout::PRIVATE;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Flow, Loops};
use crate::ssa::*;

const LARGEST_OFFSET: i64 = PRIVATE as i64 / 2;

pub fn fold_addresses(function: &mut Function) -> bool {
    let is_computed = |function: &Function, access: &Instruction| {
        matches!(access.op, Op::Load(..) | Op::Store(..) | Op::LoadVector(_) | Op::StoreVector(_))
            && function[access.arguments[0]].op == Op::Offset
    };
    if !function.instructions().any(|instruction| is_computed(function, instruction)) {
        return false;
    }
    let loops = Loops::new(&Flow::new(function));
    let mut loop_of = function.value_map::<Option<BlockId>>();
    let mut tested = FxHashSet::default();
    for (id, block) in function.blocks.iter() {
        block.parameters.iter().chain(&block.body).for_each(|&value| loop_of[value] = loops.innermost[id]);
        let tests = block.body.iter().map(|&value| &function[value]).filter(|test| matches!(test.op, Op::Member(_)));
        tested.extend(
            tests.filter(|test| function.as_constant(test.arguments[2]).is_some()).map(|test| test.arguments[1]),
        );
    }

    // Accesses that differ by constants share the lowest of their addresses.
    let (mut sums, mut lowest) = (FxHashMap::default(), FxHashMap::<_, i32>::default());
    for &access in
        function.blocks.values().flat_map(|block| &block.body).filter(|&&at| is_computed(function, &function[at]))
    {
        let (address, own) = (function[access].arguments[0], loop_of[access]);
        let is_free = |value: Value| function.as_constant(value).is_some() || (own.is_some() && loop_of[value] != own);
        // A full test has computed the address already.
        let sum =
            Sum::of(function, address, &|left, right| !tested.contains(&address) && (is_free(left) || is_free(right)));
        let least = lowest.entry((own, sum.root, sum.terms.clone())).or_default();
        *least = (*least).min(sum.constant as i32);
        if !tested.contains(&address) || sum.terms.len() < 2 {
            sums.insert(access, sum);
        }
    }
    Builder::rewrite(function, |builder, access| {
        if let Some(Sum { root, terms, constant }) = sums.remove(&access)
            && let Op::Load(_, offset) | Op::Store(_, offset) | Op::LoadVector(offset) | Op::StoreVector(offset) =
                builder.function[access].op
        {
            let own = loop_of[access];
            let (least, total) = (lowest[&(own, root, terms.clone())], i64::from(constant as i32) + i64::from(offset));
            let is_fixed = |value: Value| own.is_some() && loop_of[value] != own;
            // Lowering the shared address is free only outside the loop.
            let first = if is_fixed(root) { least } else { (constant as i32).min(0) };
            if total - i64::from(first) <= LARGEST_OFFSET {
                let base = rebuild(builder, root, first, &terms, is_fixed);
                let instruction = &mut builder.function.values[access];
                if let Op::Load(_, offset) | Op::Store(_, offset) | Op::LoadVector(offset) | Op::StoreVector(offset) =
                    &mut instruction.op
                {
                    (*offset, instruction.arguments[0]) = ((total - i64::from(first)) as u32, base);
                }
            }
        }
        builder.append(access);
    });
    true
}

fn rebuild(
    builder: &mut Builder,
    root: Value,
    constant: i32,
    terms: &Terms,
    is_fixed: impl Fn(Value) -> bool,
) -> Value {
    let add = |builder: &mut Builder, address: Value, &(value, factor): &(Value, u32)| {
        let bytes = builder.fold_with(Binary::Mul, value, factor);
        builder.fold_op(Op::Offset, &[address, bytes])
    };
    let constant = (builder.word(constant as u32), 1);
    let (mut fixed, mut moving): (Vec<_>, Vec<_>) = terms.iter().partition(|term| is_fixed(term.0));
    if is_fixed(root) { &mut fixed } else { &mut moving }.push(&constant);
    fixed.into_iter().chain(moving).fold(root, |address, term| add(builder, address, term))
}
