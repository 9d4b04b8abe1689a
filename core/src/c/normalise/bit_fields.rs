//! Bit-fields, as shifts and masks on the unsigned integers that hold them.

use std::ops::Range;

use super::body::Body;
use super::build::{self, number_of};
use crate::c::types::BitField;
use crate::plain::Expr;
use crate::plain::layout::{Layout, LayoutId, Scalar};
use crate::pooled::number::BinaryOp::{And, Or, ShiftLeft, ShiftRight};
use crate::pooled::number::Number;
use crate::source::Span;

/// A bit-field of the record at `base`.
#[derive(Clone)]
pub struct Bits {
    pub base: Expr,
    pub record: LayoutId,
    pub offset: u32,
    pub field: BitField,
}

/// A run of a bit-field's bits that lies in one integer.
struct Piece {
    offset: u32,
    ty: Scalar,
    /// Where the run starts in the integer, and in the bit-field.
    shift: u32,
    position: u32,
    width: u32,
}

pub fn bytes_of(offset: u32, field: BitField) -> Range<u32> {
    offset..offset + u32::from(field.shift + field.width).div_ceil(8)
}

pub fn unsigned(bytes: u32) -> Scalar {
    Scalar::Number([Number::Uchar, Number::Ushort, Number::Uint, Number::Uint64][bytes.ilog2() as usize])
}

fn mask(width: u32) -> u64 {
    u64::MAX >> (64 - width)
}

/// The low bits of an integer of 32 or 64 bits, extended as a value of `ty`.
fn extend(value: Expr, width: u32, ty: Scalar) -> Expr {
    let spare = 8 * value.ty.size() - width;
    if number_of(ty).is_signed() {
        let signed = Scalar::Number(if value.ty.size() == 8 { Number::Int64 } else { Number::Int });
        value.with(ShiftLeft, spare).convert(signed).with(ShiftRight, spare).convert(ty)
    } else {
        value.with(And, mask(width)).convert(ty)
    }
}

impl Body<'_, '_> {
    /// The pieces, and an unsigned type that is wide enough to work on them.
    fn pieces(&self, bits: &Bits) -> (Vec<Piece>, Scalar) {
        let layouts = &self.program.catalogue.layouts;
        let Range { start: mut byte, end } = bytes_of(bits.offset, bits.field);
        let (mut pieces, mut position, total) = (Vec::new(), 0, u32::from(bits.field.width));
        while byte < end {
            let (offset, size) = match &layouts[bits.record] {
                Layout::Record { fields, .. } => {
                    let unit = &fields[fields.partition_point(|field| field.offset <= byte) - 1];
                    (unit.offset, layouts.size(unit.layout))
                }
                _ => (byte, 1 << (end - byte).ilog2()),
            };
            let shift = if position == 0 { 8 * (byte - offset) + u32::from(bits.field.shift) } else { 0 };
            let width = (8 * size - shift).min(total - position);
            pieces.push(Piece { offset, ty: unsigned(size), shift, position, width });
            (byte, position) = (offset + size, position + width);
        }
        let is_wide = total > 32 || pieces.iter().any(|piece| piece.ty.size() == 8);
        (pieces, unsigned(if is_wide { 8 } else { 4 }))
    }

    #[inline(never)]
    pub fn read_bits(&mut self, bits: Bits, ty: Scalar, span: Span) -> Expr {
        let (pieces, wide) = self.pieces(&bits);
        let base = if pieces.len() > 1 { self.reusable_address(bits.base) } else { bits.base };
        let mut value = build::zero(wide, span);
        for Piece { offset, ty, shift, position, .. } in pieces {
            let unit = build::load(build::member(base.clone(), bits.record, offset, span), ty, span);
            value =
                self.bounded(value.binary(Or, unit.convert(wide).with(ShiftRight, shift).with(ShiftLeft, position)));
        }
        extend(value, bits.field.width.into(), ty)
    }

    /// If it is `wanted`, the result is what the bit-field then holds.
    #[inline(never)]
    pub fn write_bits(&mut self, bits: Bits, value: Expr, span: Span, wanted: bool) -> Expr {
        let ((pieces, wide), ty) = (self.pieces(&bits), value.ty);
        let base = self.reusable_address(bits.base);
        let value =
            if self.is_function && (wanted || pieces.len() > 1) { self.simple(value) } else { value }.convert(wide);
        for Piece { offset, ty, shift, position, width } in pieces {
            let address = build::member(base.clone(), bits.record, offset, span);
            let mut unit = value.clone().with(ShiftRight, position);
            if width < 8 * ty.size() {
                let others = build::load(address.clone(), ty, span).convert(wide).with(And, !(mask(width) << shift));
                unit = others.binary(Or, unit.with(And, mask(width)).with(ShiftLeft, shift));
            }
            self.store(address, unit.convert(ty), span);
        }
        extend(value, bits.field.width.into(), ty)
    }
}
