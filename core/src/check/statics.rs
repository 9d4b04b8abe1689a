//! Static objects. Their first contents obey the same rule as a store: a slot holds only its own type.

use super::items::Meaning;
use super::tree::{Constant, Static, StaticId};
use super::types::{RegionId, Type, TypeId};
use super::typing::{MAX_SIZE, Place};
use super::{Checker, Premise, Result};
use crate::pooled::ast::{self, StaticValue};
use crate::pooled::number::Number;
use crate::source::Span;

const ITEM: Premise = Premise("static", "this item");

/// Where the next item of a static goes.
struct Cursor {
    object: StaticId,
    offset: u32,
    /// After `[n] =`, the item is not aligned.
    is_exact: bool,
}

impl Cursor {
    fn place(&self, size: u32) -> u32 {
        if self.is_exact { self.offset } else { self.offset.next_multiple_of(size) }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare_statics(&mut self) -> Vec<(StaticId, &'a ast::Static)> {
        let (mut declared, mut total) = (Vec::new(), 0);
        for source in &self.syntax.statics {
            let id = self.static_extent(source).and_then(|(ty, region, size)| {
                if total + u64::from(size) > MAX_SIZE {
                    return Err(self.error("limit", source.name.span, "the statics add up to more than 1 GiB", None));
                }
                total += u64::from(size);
                let (name, span) = (source.name.text.clone(), source.name.span);
                let object = Static { name, span, ty, region, size, bytes: Vec::new(), addresses: Vec::new() };
                Ok(self.output.statics.push(object))
            });
            self.define(&source.name, id.map(Meaning::Static));
            declared.extend(id.map(|id| (id, source)));
        }
        declared
    }

    /// A static has the type that `poolalloc` would give it, and likewise at least one element.
    fn static_extent(&mut self, source: &'a ast::Static) -> Result<(TypeId, RegionId, u32)> {
        let premise = Premise("static", "this static");
        let ty = self.well_formed(&source.ty, Place::Value)?;
        let Some(pointer) = self.types.pointer(ty) else {
            let hint = "a static lives in a global pool: `poolinit(r, int) h; static int*r x[4];`";
            return Err(self.wrong(premise, source.ty.span, "a pointer", ty, Some(hint)));
        };
        let expected = self.element_pointer(pointer.region)?;
        self.same_type(premise, source.ty.span, expected, ty)?;
        let size = u64::from(self.types.size(pointer.pointee)) * u64::from(source.count.max(1));
        Ok((ty, pointer.region, self.limit_size(size, source.name.span)?))
    }

    pub(super) fn fill_static(&mut self, object: StaticId, source: &'a ast::Static) {
        self.open_step(source.name.span);
        self.rule("static");
        let mut cursor = Cursor { object, offset: 0, is_exact: false };
        // After an error, the places of the other items are not known.
        let _ = source.items.iter().try_for_each(|item| self.static_item(&mut cursor, item));
        self.close_step(None);
    }

    fn static_item(&mut self, cursor: &mut Cursor, item: &'a ast::StaticItem) -> Result<()> {
        let (StaticValue::Expr(ast::Expr { span, .. }) | StaticValue::Bytes(_, span)) = item.value;
        cursor.is_exact = item.offset.is_some();
        if let Some(offset) = item.offset {
            // An item that overwrote part of another could forge a pointer.
            if offset < cursor.offset {
                return Err(self.error("static", span, "this item starts before the previous one ends", None));
            }
            cursor.offset = offset;
            self.claim(cursor, 0, span)?;
        }
        match &item.value {
            StaticValue::Expr(value) => self.static_value(cursor, value),
            StaticValue::Bytes(bytes, _) => bytes.iter().try_for_each(|&byte| self.static_byte(cursor, byte, span)),
        }
    }

    fn static_value(&mut self, cursor: &mut Cursor, value: &'a ast::Expr) -> Result<()> {
        let region = self.output.statics[cursor.object].region;
        let value = if self.holds_unknown(region)? {
            self.untyped_value(value)?
        } else {
            // What takes its type from the context is a pointer, of four bytes.
            let expected = self.slot(region, cursor.place(4), value.span)?;
            self.expr(value, expected)?
        };
        if !self.is_scalar(value.ty) {
            return Err(self.wrong(ITEM, value.span, "a number or a pointer", value.ty, None));
        }
        let size = self.types.size(value.ty);
        let offset = self.claim(cursor, size, value.span)?;
        if let Some(slot) = self.required_slot(region, offset, value.span)? {
            self.same_type(ITEM, value.span, slot, value.ty)?;
        }
        match self.constant(&value)? {
            Constant::Bits(bits) => self.write_static(cursor.object, offset, &bits.to_le_bytes()[..size as usize]),
            Constant::Address(target, past) => {
                self.output.statics[cursor.object].addresses.push((offset, target, past))
            }
        }
        Ok(())
    }

    fn static_byte(&mut self, cursor: &mut Cursor, byte: u8, span: Span) -> Result<()> {
        let offset = self.claim(cursor, 1, span)?;
        if let Some(slot) = self.required_slot(self.output.statics[cursor.object].region, offset, span)?
            && !matches!(self.types[slot], Type::Number(Number::Char | Number::Uchar))
        {
            let char = self.number(Number::Char);
            self.same_type(ITEM, span, slot, char)?;
        }
        self.write_static(cursor.object, offset, &[byte]);
        Ok(())
    }

    /// Moves the cursor over an item, and yields the item's offset.
    fn claim(&mut self, cursor: &mut Cursor, size: u32, span: Span) -> Result<u32> {
        let (offset, room) = (cursor.place(size), self.output.statics[cursor.object].size);
        cursor.offset = offset.saturating_add(size);
        if cursor.offset > room {
            return Err(self.error("static", span, &format!("this item ends beyond the static's {room} bytes"), None));
        }
        Ok(offset)
    }

    /// The type of the slot that starts at this offset in a row of the region's elements.
    fn slot(&mut self, region: RegionId, offset: u32, span: Span) -> Result<Option<TypeId>> {
        let element = self.ss20_element(region)?;
        Ok(self.parts_at(element, offset % self.types.size(element), true, span)?.pop())
    }

    /// As `slot`, but in a typed pool there must be one.
    fn required_slot(&mut self, region: RegionId, offset: u32, span: Span) -> Result<Option<TypeId>> {
        if self.holds_unknown(region)? {
            return Ok(None);
        }
        self.slot(region, offset, span)?.map(Some).ok_or_else(|| {
            let message = format!("this item falls at offset {offset}, where no slot starts");
            self.error("static", span, &message, Some("`[n] = e` puts an item at the byte offset n"))
        })
    }

    fn write_static(&mut self, object: StaticId, offset: u32, bytes: &[u8]) {
        if bytes.iter().any(|&byte| byte != 0) {
            let contents = &mut self.output.statics[object].bytes;
            contents.resize(offset as usize, 0);
            contents.extend_from_slice(bytes);
        }
    }
}
