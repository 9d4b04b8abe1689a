//! Writes the global variables and the static objects.

use super::Generator;
use super::types::number_of;
use crate::infer::pools::Place;
use crate::plain::layout::Layout;
use crate::plain::{Static, Variable};
use crate::pooled::ast::{self, StaticItem, StaticValue};
use crate::pooled::number::Number;

/// A longer row of zeros is skipped, with an offset on the next item.
const WRITTEN_ZEROS: u32 = 8;

/// The items of one static, with the offset at which the last ends.
#[derive(Default)]
struct Items {
    list: Vec<StaticItem>,
    end: u32,
}

impl Items {
    fn push(&mut self, offset: u32, size: u32, value: StaticValue) {
        self.list
            .push(StaticItem { offset: (offset != self.end || !offset.is_multiple_of(size)).then_some(offset), value });
        self.end = offset + size;
    }
}

impl Generator<'_> {
    pub fn write_globals(&mut self) {
        for (id, global) in self.program.globals.iter() {
            self.span = global.span;
            let port = self.variable_port(Variable::Global(id));
            let (ty, value) =
                (self.port_type(&port), global.value.as_ref().map(|value| self.value_for(value, port.pointer())));
            self.output.globals.push(ast::Global {
                name: self.name(&self.global.variables[id]),
                ty,
                value,
                constant: false,
            });
        }
        for ((id, source), &cell) in self.program.statics.iter().zip(&self.plan.analysis.statics) {
            self.span = source.object.span;
            let place = self.place(cell);
            let ((ty, count), items) = (self.extent(&source.object, place), self.items(source, place));
            self.output.statics.push(ast::Static { name: self.name(&self.global.statics[id]), ty, count, items });
        }
    }

    fn items(&mut self, source: &Static, place: Place) -> Vec<StaticItem> {
        let (mut items, mut next) = (Items::default(), 0);
        for (offset, value) in &source.addresses {
            self.data_items(&mut items, source, place, next..*offset);
            let at = place.at.byte as u32 + offset;
            let value = match self.scalar_around(place, at) {
                Some((_, byte, None)) => self.value_for(value, Some(&self.slot(place.pool, byte))),
                slot => {
                    let bits = self.bits(value);
                    self.convert(bits, number_of(value.ty), slot.and_then(|slot| slot.2).unwrap_or(Number::Uint))
                }
            };
            items.push(at, 4, StaticValue::Expr(value));
            next = offset + 4;
        }
        self.data_items(&mut items, source, place, next..source.object.bytes);
        items.list
    }

    /// In a typed pool, the slot that contains this offset of a row of elements: where it starts, where it
    /// is in its element, and its type unless it is a pointer.
    fn scalar_around(&self, place: Place, offset: u32) -> Option<(u32, i64, Option<Number>)> {
        let whole = self.whole(place.pool)?.layout;
        let byte = self.layouts.first_item_offset(whole, offset % self.layouts.size(whole));
        let part = self.layouts.parts_around(whole, byte.into()).last()?;
        let Layout::Scalar(scalar) = self.layouts[part.layout] else { return None };
        Some((offset - (byte - part.at.byte as u32), part.at.byte, (!self.is_pointer(part)).then(|| number_of(scalar))))
    }

    fn data_items(&self, items: &mut Items, source: &Static, place: Place, range: std::ops::Range<u32>) {
        let (start, is_typed) = (place.at.byte as u32, self.whole(place.pool).is_some());
        let byte = |offset: u32| source.data.get(offset as usize).copied().unwrap_or(0);
        // Which pointers are loose does not depend on the numbers.
        let end = if self.kinds.is_solved { range.end.min(source.data.len() as u32) } else { 0 };
        let is_text = |offset: u32| {
            !is_typed || matches!(self.scalar_around(place, offset), Some((.., Some(Number::Char | Number::Uchar))))
        };
        for offset in (range.start..end).filter(|&offset| byte(offset) != 0) {
            let at = start + offset;
            if at < items.end {
                continue;
            }
            if is_text(at) {
                match items.list.last_mut() {
                    Some(StaticItem { value: StaticValue::Bytes(text, _), .. })
                        if at - items.end <= WRITTEN_ZEROS && (items.end..at).all(is_text) =>
                    {
                        text.extend((items.end..=at).map(|at| byte(at - start)));
                        items.end = at + 1;
                    }
                    _ => items.push(at, 1, StaticValue::Bytes(vec![byte(offset)], self.span)),
                }
            } else if let Some((slot, _, Some(number))) = self.scalar_around(place, at) {
                let bits = (0..number.size()).rfold(0, |bits, index| bits << 8 | u64::from(byte(slot - start + index)));
                items.push(slot, number.size(), StaticValue::Expr(self.literal(number, bits)));
            }
        }
    }
}
