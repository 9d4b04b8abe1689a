//! Turns a piece of the frame into plain values, if its address is used only for accesses at constant
//! offsets. That is how structs, and locals whose address goes to an inlined callee, end up in registers.

use std::collections::BTreeMap;

use cranelift_entity::SecondaryMap;

use crate::pooled::number::Number;
use crate::ssa::builder::Builder;
use crate::ssa::*;

const LARGEST_SLOT: u32 = 256;

type Addresses = SecondaryMap<Value, Option<(SlotId, u32)>>;

/// A slot that can go, cut at the ends of its loads and stores. Each piece is known by its offset.
type Pieces = BTreeMap<u32, Number>;

/// Returns whether anything changed.
pub fn promote_slots(function: &mut Function) -> bool {
    if function.slots.is_empty() {
        return false;
    }
    let addresses = find_addresses(function);
    let mut changed = split_blocks(function, &addresses, &find_pieces(function, &addresses, true));
    let pieces = find_pieces(function, &addresses, false);
    let mut variables = BTreeMap::new();
    let mut replacements = Replacements::default();
    Builder::rewrite(function, |builder, value| {
        let Instruction { op, arguments, ty, lane, .. } = builder.function[value].clone();
        let (Op::Load(number, offset) | Op::Store(number, offset)) = op else { return builder.append(value) };
        let Some((slot, start)) = addresses[arguments[0]] else { return builder.append(value) };
        let piece = piece_at(start.wrapping_add(offset), lane.plane);
        let Some(kept) = pieces[slot].as_ref().map(|pieces| Ty::of(pieces[&piece])) else {
            return builder.append(value);
        };
        let variable = *variables.entry((slot, piece)).or_insert_with(|| builder.variable(kept));
        let retype = |builder: &mut Builder, value: Value, to: Ty| {
            if builder.ty(value).machine() == to.machine() {
                builder.cast(value, to)
            } else {
                builder.unary(Unary::Bits, to.machine(), value)
            }
        };
        if let [_, stored] = arguments[..] {
            let stored = builder.raw(stored);
            let stored = retype(builder, stored, kept);
            builder.set(variable, stored);
        } else {
            let held = builder.get(variable);
            let held = retype(builder, held, ty.machine());
            let held = builder.extend(held, number);
            replacements.insert(value, builder.cast(held, ty));
        }
        changed = true;
    });
    if changed {
        function.substitute(&mut replacements);
        construct::construct(function);
    }
    changed
}

/// The blocks are in reverse postorder, so an operand is met before its uses.
fn find_addresses(function: &Function) -> Addresses {
    let mut addresses = Addresses::new();
    for &value in function.blocks.values().flat_map(|block| &block.body) {
        let Instruction { op, arguments, .. } = &function[value];
        let further = |bytes: u32| addresses[arguments[0]].map(|(slot, offset)| (slot, offset.wrapping_add(bytes)));
        addresses[value] = match *op {
            Op::Slot(slot) => Some((slot, 0)),
            Op::Cast => further(0),
            Op::Field(bytes) => further(bytes),
            Op::Offset => function.as_constant(arguments[1]).and_then(|bytes| further(bytes as u32)),
            _ => None,
        };
    }
    addresses
}

/// The length of a copy or of a fill with zeros, if it is constant.
fn block_length(function: &Function, Instruction { op, arguments, .. }: &Instruction) -> Option<u32> {
    let is_block = *op == Op::Copy || (*op == Op::Fill && function.as_constant(arguments[1]) == Some(0));
    is_block.then(|| function.as_constant(arguments[2])).flatten().map(|bytes| bytes as u32)
}

fn find_pieces(function: &Function, addresses: &Addresses, with_blocks: bool) -> SecondaryMap<SlotId, Option<Pieces>> {
    let mut pieces = SecondaryMap::new();
    function
        .slots
        .iter()
        .filter(|&(_, &bytes)| bytes <= LARGEST_SLOT)
        .for_each(|(slot, _)| pieces[slot] = Some(Pieces::new()));
    for block in function.blocks.values() {
        block.exit.operands().filter_map(|operand| addresses[operand]).for_each(|(slot, _)| pieces[slot] = None);
        for &value in block.body.iter().filter(|&&value| addresses[value].is_none()) {
            let instruction = &function[value];
            for (position, (slot, start)) in instruction
                .arguments
                .iter()
                .enumerate()
                .filter_map(|(position, &operand)| Some((position, addresses[operand]?)))
            {
                let fits = |offset: u32, bytes: u32| {
                    u64::from(start) + u64::from(offset) + u64::from(bytes) <= function.slots[slot].into()
                };
                let stays = match (&instruction.op, &mut pieces[slot]) {
                    (&(Op::Load(number, offset) | Op::Store(number, offset)), Some(pieces)) if position == 0 => {
                        let plane = instruction.lane.plane;
                        fits(offset, if plane == Plane::Data { number.size() } else { 1 })
                            && add_piece(pieces, piece_at(start + offset, plane), number)
                    }
                    _ => with_blocks && block_length(function, instruction).is_some_and(|bytes| fits(0, bytes)),
                };
                pieces[slot].take_if(|_| !stays);
            }
        }
    }
    pieces
}

/// The tags of a slot's words count as pieces beyond its end.
fn piece_at(offset: u32, plane: Plane) -> u32 {
    if plane == Plane::Data { offset } else { (plane as u32 * LARGEST_SLOT + offset % LARGEST_SLOT / 4 * 4) * 2 }
}

/// Fails if the piece would overlap another without being as large.
fn add_piece(pieces: &mut Pieces, offset: u32, number: Number) -> bool {
    match pieces.range(..offset + number.size()).next_back() {
        Some((&start, other)) if start + other.size() > offset => (start, other.size()) == (offset, number.size()),
        _ => pieces.insert(offset, number).is_none(),
    }
}

/// Turns the copies and fills of slots that can go into loads and stores of their pieces.
fn split_blocks(function: &mut Function, addresses: &Addresses, pieces: &SecondaryMap<SlotId, Option<Pieces>>) -> bool {
    // A copy passes the pieces of each slot on to the other. Going both ways settles short chains.
    let mut pieces = pieces.clone();
    let blocks: Vec<Value> = function
        .blocks
        .values()
        .flat_map(|block| &block.body)
        .copied()
        .filter(|&value| block_length(function, &function[value]).is_some())
        .collect();
    let cut =
        |function: &Function, pieces: &mut SecondaryMap<SlotId, Option<Pieces>>, block: Value, fills_gaps: bool| {
            let bytes = block_length(function, &function[block])?;
            let sides: Vec<(SlotId, u32)> = function[block].arguments[..2]
                .iter()
                .filter_map(|&side| addresses[side])
                .filter(|side| pieces[side.0].is_some())
                .collect();
            let mut cuts = Pieces::new();
            for &(slot, start) in &sides {
                let inside = pieces[slot].iter().flat_map(|pieces| pieces.range(start..start + bytes));
                inside
                    .filter(|&(offset, number)| offset + number.size() <= start + bytes)
                    .for_each(|(offset, &number)| _ = add_piece(&mut cuts, offset - start, number));
            }
            for number in [Number::Uint, Number::Uchar].into_iter().filter(|_| fills_gaps && !sides.is_empty()) {
                (0..bytes / number.size()).for_each(|index| _ = add_piece(&mut cuts, index * number.size(), number));
            }
            for (&(slot, start), (offset, &number)) in
                sides.iter().flat_map(|side| cuts.iter().map(move |cut| (side, cut)))
            {
                pieces[slot].iter_mut().for_each(|pieces| _ = add_piece(pieces, start + offset, number));
            }
            (!sides.is_empty()).then_some(cuts)
        };
    blocks.iter().chain(blocks.iter().rev()).for_each(|&block| _ = cut(function, &mut pieces, block, false));

    let mut changed = false;
    Builder::rewrite(function, |builder, value| {
        let Some(cuts) = cut(&builder.function, &mut pieces, value, true) else { return builder.append(value) };
        let Instruction { op, arguments, .. } = builder.function[value].clone();
        let read = |(&offset, &number): (&u32, &Number)| {
            if op == Op::Fill {
                return builder.constant(Ty::of(number), 0);
            }
            let load = builder.load(number, arguments[1], offset);
            builder.function.values[load].is_pinned = true;
            load
        };
        let values: Vec<Value> = cuts.iter().map(read).collect();
        cuts.into_iter()
            .zip(values)
            .for_each(|((offset, number), value)| builder.store(number, arguments[0], offset, value));
        changed = true;
    });
    changed
}
