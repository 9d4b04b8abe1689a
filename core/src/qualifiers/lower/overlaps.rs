//! Finds the library calls that read from where they write, as in `sprintf(text, "%s!", text)`.
//!
//! Classes cannot tell the parts of an array apart, so this goes by the arguments as they are written.

use super::expressions::uncast;
use super::functions::Builder;
use crate::c::tree::{Expr, ExprKind};

/// Whether two expressions have no side effects, and one value.
fn are_same(left: &Expr, right: &Expr) -> bool {
    use ExprKind::*;
    match (&left.kind, &right.kind) {
        (Local(left), Local(right)) => left == right,
        (Symbol(left), Symbol(right)) => left == right,
        (Integer(left), Integer(right)) => left == right,
        (Address(left) | Decay(left), Address(right) | Decay(right))
        | (Load(left), Load(right))
        | (Deref(left), Deref(right)) => are_same(left, right),
        (Convert(first), Convert(second)) => left.ty.id == right.ty.id && are_same(first, second),
        (Member { base, index }, Member { base: other, index: its }) => index == its && are_same(base, other),
        (Advance { pointer, index, backwards }, Advance { pointer: other, index: its, backwards: its_way }) => {
            backwards == its_way && are_same(pointer, other) && are_same(index, its)
        }
        _ => false,
    }
}

impl Builder<'_, '_> {
    /// `fixed` is the number of parameters before any `...`.
    pub fn note_overlaps(&mut self, name: &str, operands: &[Expr], fixed: usize) {
        let count = |index: usize| match operands.get(index).map(|operand| &uncast(operand).kind) {
            Some(&ExprKind::Integer(count)) => count,
            _ => 1,
        };
        // The arguments that are read, and the bytes that are sure to be written and read.
        let (sources, bytes) = match name {
            "memcpy" | "mempcpy" => (1..2, count(2)),
            "wmemcpy" => (1..2, count(2).saturating_mul(4)),
            "strncpy" | "stpncpy" | "strncat" | "strlcpy" | "strlcat" | "strxfrm" | "wcsncpy" | "wcsncat"
            | "wcsxfrm" => (1..2, count(2).min(1)),
            "strcpy" | "stpcpy" | "strcat" | "memccpy" | "wcscpy" | "wcscat" | "vsprintf" => (1..2, 1),
            "sprintf" if prints_no_address(operands, fixed) => (1..operands.len(), 1),
            "snprintf" | "swprintf" if prints_no_address(operands, fixed) => (2..operands.len(), count(1).min(1)),
            _ => return,
        };
        let Some((target, start)) = operands.first().map(|to| self.base_and_offset(to)) else { return };
        for (index, operand) in operands.iter().enumerate().take(sources.end).skip(sources.start) {
            let (source, offset) = self.base_and_offset(operand);
            if self.types().is_pointer(operand.ty) && are_same(target, source) && start.abs_diff(offset) < bytes {
                let words = format!("argument {} of `{name}` overlaps argument 1, which is `restrict`", index + 1);
                self.function.overlaps.push((operand.span, words));
            }
        }
    }

    /// Splits a constant number of bytes from an address.
    fn base_and_offset<'e>(&self, mut address: &'e Expr) -> (&'e Expr, i64) {
        let (types, mut offset) = (self.types(), 0i64);
        loop {
            address = match &uncast(address).kind {
                ExprKind::Address(place) | ExprKind::Decay(place) if let ExprKind::Deref(pointer) = &place.kind => {
                    pointer
                }
                ExprKind::Advance { pointer, index, backwards }
                    if let ExprKind::Integer(items) = uncast(index).kind
                        && let Some(size) = types.pointee(pointer.ty).and_then(|item| types.size(item)) =>
                {
                    let bytes = i64::from(items as i32) * i64::from(size);
                    offset = offset.wrapping_add(if *backwards { -bytes } else { bytes });
                    pointer
                }
                _ => return (uncast(address), offset),
            };
        }
    }
}

/// `%p` does not read what its argument points to.
fn prints_no_address(operands: &[Expr], fixed: usize) -> bool {
    let Some(ExprKind::Decay(place)) = operands.get(fixed - 1).map(|format| &uncast(format).kind) else { return true };
    let ExprKind::String(text) = &place.kind else { return true };
    let mut conversions = text.split(|&byte| byte == b'%').skip(1);
    conversions.all(|rest| rest.iter().find(|byte| byte.is_ascii_alphabetic()) != Some(&b'p'))
}
