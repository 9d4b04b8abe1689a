//! Moves what is the same in every round out of its loop: arithmetic, and reads that the loop cannot change.
//!
//! A load leaves its checks behind, so faults happen where they did, and its value is used only after
//! them. Until then its address may be anything. So it reads address 0 if its own is outside memory, and
//! it stays if the loop could make a bad address good by allocating.

use rustc_hash::FxHashSet;

use super::effects::{Effects, place};
use super::loops::{Loop, find_loops};
use crate::options::{Checks, Options};
use crate::runtime::layout::PAGE;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// More would only be spilled from registers and loaded again.
const MOST_READS: usize = 12;

pub fn hoist(module: &Module, effects: &Effects, function: &mut Function, options: &Options) -> bool {
    let loops = find_loops(function);
    let mut builder = Builder::new(std::mem::take(function));
    loops.iter().for_each(|each| hoist_from(module, effects, &mut builder, each, options));
    *function = builder.function;
    !loops.is_empty()
}

fn hoist_from(module: &Module, effects: &Effects, builder: &mut Builder, from: &Loop, options: &Options) {
    let function = &builder.function;
    let (writes, mut inside) = (effects.of_blocks(function, from.blocks.iter().copied()), from.values(function));
    let tests = from.instructions(function).filter(|&value| matches!(function[value].op, Op::Member(_)));
    let tested: FxHashSet<Value> =
        tests.flat_map(|test| &function[test].arguments[1..]).map(|&address| root(function, address).0).collect();
    let mut reads = 0;
    builder.current = from.preheader;
    for &block in &from.blocks {
        let mut body = std::mem::take(&mut builder.function.blocks[block].body);
        body.retain(|&value| {
            let function = &builder.function;
            let Instruction { op, arguments, .. } = &function[value];
            if arguments.iter().any(|operand| inside.contains(operand)) {
                return true;
            }
            match *op {
                Op::Binary(Binary::DivS | Binary::DivU | Binary::RemS | Binary::RemU)
                    if !function[value].ty.is_float() =>
                {
                    if function
                        .as_constant(arguments[1])
                        .is_none_or(|bits| bits == 0 || bits == function[value].ty.mask())
                    {
                        return true;
                    }
                }
                Op::Load(..) | Op::GlobalGet(_) => {
                    if reads == MOST_READS
                        || function[value].is_pinned
                        || place(function, value).is_none_or(|place| writes.may_touch(module, place))
                    {
                        return true;
                    }
                    // A pointer that is not computed and not tested here is valid already, or null, and the
                    // first page of memory reads as zeros.
                    let may_be_wild = arguments.first().is_some_and(|&address| {
                        let (root, is_computed) = root(function, address);
                        let is_far = matches!(*op, Op::Load(number, offset) if offset > PAGE - number.size());
                        is_computed || is_far || tested.contains(&root) || options.checks == Checks::None
                    });
                    if may_be_wild && writes.allocates {
                        return true;
                    }
                    if may_be_wild {
                        confine(builder, value);
                    }
                    reads += 1;
                }
                _ if op.is_pure() => {}
                _ => return true,
            }
            inside.remove(&value);
            builder.append(value);
            false
        });
        builder.function.blocks[block].body = body;
    }
}

/// The value that an address comes from, and whether it is computed: by arithmetic, or by a load that
/// was confined, and so may have read anything.
fn root(function: &Function, mut address: Value) -> (Value, bool) {
    let mut is_computed = false;
    while matches!(function[address].op, Op::Cast | Op::Field(_) | Op::Offset) {
        is_computed |= function[address].op != Op::Cast;
        address = function[address].arguments[0];
    }
    let origin = &function[address];
    let is_confined = matches!(origin.op, Op::Load(..)) && place(function, address).is_none();
    (address, is_computed || is_confined || (origin.op.is_pure() && function.as_constant(address).is_none()))
}

/// Makes a load read address 0 if it would trap. Its value then means nothing, so it may not move again.
fn confine(builder: &mut Builder, load: Value) {
    let Instruction { op: Op::Load(number, offset), arguments, .. } = builder.function[load].clone() else { return };
    let (raw, pages) = (builder.raw(arguments[0]), builder.add(Op::MemorySize, Ty::I32, &[]));
    let [address, pages] = [raw, pages].map(|word| builder.unary(Unary::ConvertU, Ty::I64, word));
    let (end, size) = (
        builder.with(Binary::Add, address, u64::from(offset) + u64::from(number.size())),
        builder.with(Binary::Shl, pages, 16u32),
    );
    let (fits, start) = (builder.binary(Binary::LeU, end, size), builder.with(Binary::Add, raw, offset));
    let zero = builder.word(0);
    let address = builder.select(fits, start, zero);
    let load = &mut builder.function.values[load];
    (load.op, load.arguments[0]) = (Op::Load(number, 0), address);
}
