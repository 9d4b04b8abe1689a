//! Spells out membership tests and extents, from a pool's own range and the page table.

use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// Writes what asks about the pool of one instruction's handle.
pub struct Membership<'a> {
    code: &'a mut Builder,
    pool: PoolFacts,
    handle: Value,
    span_table: GlobalId,
}

impl<'a> Membership<'a> {
    pub fn new(module: &Module, span_table: GlobalId, code: &'a mut Builder, handle: Value) -> Self {
        let pool = module.pools[code.ty(handle).region().expect("it is a handle")];
        Membership { code, pool, handle, span_table }
    }

    pub fn test(&mut self, test: &Instruction, need: &Need) {
        let (address, shortcut) = (self.code.raw(test.arguments[1]), test.arguments[2]);
        let passes = self.in_only_element(address, need).or_else(|| self.in_pool(address, need));
        let shortcut = Some(shortcut).filter(|&shortcut| self.code.function.as_constant(shortcut).is_none());
        let operands: Vec<Value> =
            shortcut.into_iter().chain(passes).chain(test.arguments[3..].iter().copied()).collect();
        self.code.add_at(test.site, if shortcut.is_some() { Op::SecondGuard } else { Op::Guard }, Ty::Void, &operands);
    }

    /// In a pool of one struct, the offset needs no division, and the shape's rows bound it.
    fn in_only_element(&mut self, address: Value, need: &Need) -> Option<Value> {
        let (Need::Part(size, shape), false) = (need, self.pool.has_pages) else { return None };
        let (offset, length) = self.own_offset(address);
        (self.code.function.as_constant(length) == Some((*size).into())).then(|| self.code.is_picked(offset, shape))
    }

    fn in_pool(&mut self, address: Value, need: &Need) -> Option<Value> {
        let (start, on_slot) = self.locate(address, need);
        let PoolFacts { has_range, has_pages, .. } = self.pool;
        let in_range = (has_range || !has_pages).then(|| self.in_range(start, need.bytes()));
        let on_pages = has_pages.then(|| self.on_pages(start, need.bytes()));
        let is_inside = self.combine(Binary::Or, in_range.into_iter().chain(on_pages));
        self.combine(Binary::And, is_inside.into_iter().chain(on_slot))
    }

    fn combine(&mut self, op: Binary, values: impl IntoIterator<Item = Value>) -> Option<Value> {
        values.into_iter().reduce(|all, value| self.code.binary(op, all, value))
    }

    /// The address that must be in the pool, and whether the slot is of the right type.
    fn locate(&mut self, address: Value, need: &Need) -> (Value, Option<Value>) {
        match need {
            Need::Bytes(_) => (address, None),
            &Need::Element(size) => (address, Some(self.code.test_multiple(address, size))),
            Need::Part(size, shape) => {
                let offset = self.code.with(Binary::RemU, address, *size);
                (self.code.binary(Binary::Sub, address, offset), Some(self.code.is_picked(offset, shape)))
            }
        }
    }

    /// The offset of an address in the pool's own range, and the length of that.
    fn own_offset(&mut self, address: Value) -> (Value, Value) {
        let (base, length) = self.code.own_range(self.pool, self.handle);
        (self.code.binary(Binary::Sub, address, base), length)
    }

    fn in_range(&mut self, address: Value, bytes: u32) -> Value {
        let (offset, length) = self.own_offset(address);
        match self.code.function.as_constant(length) {
            Some(length) => self.code.with(Binary::LtU, offset, length.saturating_sub(u64::from(bytes) - 1)),
            None if bytes == 1 => self.code.binary(Binary::LtU, offset, length),
            None => {
                let [offset, length] = [offset, length].map(|word| self.code.unary(Unary::ConvertU, Ty::I64, word));
                let end = self.code.with(Binary::Add, offset, bytes);
                self.code.binary(Binary::LeU, end, length)
            }
        }
    }

    fn entry(&mut self, address: Value) -> Value {
        let page = self.code.with(Binary::ShrU, address, PAGE_SHIFT);
        self.code.with(Binary::Mul, page, ENTRY_BYTES)
    }

    /// The end of the access is taken from the whole entry. If it is beyond the limit, that borrows from the
    /// owner, and no two handles are neighbours. So one comparison tests both.
    fn on_pages(&mut self, address: Value, bytes: u32) -> Value {
        let (entry, start) = (self.entry(address), self.code.unary(Unary::ConvertU, Ty::I64, address));
        let entry = self.code.load(Number::Uint64, entry, 0);
        let room = self.code.binary(Binary::Sub, entry, start);
        let room = self.code.with(Binary::Sub, room, bytes);
        let owner = self.code.with(Binary::ShrU, room, 8 * ENTRY_OWNER);
        let (owner, handle) = (self.code.unary(Unary::ConvertU, Ty::I32, owner), self.code.raw(self.handle));
        self.code.binary(Binary::Eq, owner, handle)
    }

    /// [`Op::Ahead`] or [`Op::Behind`].
    pub fn extent(&mut self, address: Value, need: &Need, is_ahead: bool) -> Value {
        let address = self.code.raw(address);
        let (applies, bytes) = match need {
            Need::Bytes(_) => return self.bytes_beside(address, is_ahead),
            &Need::Element(size) => (self.code.test_multiple(address, size), self.bytes_beside(address, is_ahead)),
            Need::Part(size, shape) => {
                let offset = self.code.with(Binary::RemU, address, *size);
                let start = self.code.binary(Binary::Sub, address, offset);
                let bytes = shape.arrays().fold(self.code.word(0), |found, row| {
                    let (inside, length) = (self.code.with(Binary::Sub, offset, row.start), self.code.word(row.length));
                    let applies = self.code.is_on_item(inside, row, if is_ahead { Binary::LtU } else { Binary::LeU });
                    let bytes = if is_ahead { self.code.binary(Binary::Sub, length, inside) } else { inside };
                    self.code.select(applies, bytes, found)
                });
                (self.bytes_beside(start, true), bytes)
            }
        };
        self.code.or_zero(applies, bytes)
    }

    /// A byte is in the own range or on a page, so one of the two counts is 0.
    fn bytes_beside(&mut self, address: Value, is_ahead: bool) -> Value {
        let own = self.pool.has_range.then(|| {
            let (offset, length) = self.own_offset(address);
            let is_inside = self.code.binary(Binary::LeU, offset, length);
            let bytes = if is_ahead { self.code.binary(Binary::Sub, length, offset) } else { offset };
            self.code.or_zero(is_inside, bytes)
        });
        let paged =
            self.pool.has_pages.then(|| if is_ahead { self.paged_ahead(address) } else { self.paged_behind(address) });
        self.combine(Binary::Or, own.into_iter().chain(paged)).unwrap_or_else(|| self.code.word(0))
    }

    /// In the same way, the owner is left only if the address is within the limit.
    fn paged_ahead(&mut self, address: Value) -> Value {
        let (entry, start) = (self.entry(address), self.code.unary(Unary::ConvertU, Ty::I64, address));
        let entry = self.code.load(Number::Uint64, entry, 0);
        let room = self.code.binary(Binary::Sub, entry, start);
        let owner = self.code.with(Binary::ShrU, room, 8 * ENTRY_OWNER);
        let [owner, bytes] = [owner, room].map(|half| self.code.unary(Unary::ConvertU, Ty::I32, half));
        let handle = self.code.raw(self.handle);
        let is_inside = self.code.binary(Binary::Eq, owner, handle);
        self.code.or_zero(is_inside, bytes)
    }

    /// A span is handed out from its first object on. Memory at address 0 reads as an empty span.
    fn paged_behind(&mut self, address: Value) -> Value {
        let last = self.code.with(Binary::Sub, address, 1u32);
        let (is_inside, page) = (self.on_pages(last, 1), self.code.with(Binary::ShrU, last, PAGE_SHIFT));
        let (table, entry) = (self.code.global(self.span_table), self.code.with(Binary::Mul, page, 4u32));
        let entry = self.code.binary(Binary::Add, table, entry);
        let entry = self.code.or_zero(is_inside, entry);
        let span = self.code.load(Number::Uint, entry, 0);
        let [first, used] = [SPAN_FIRST, SPAN_USED].map(|offset| self.code.load(Number::Uint, span, offset));
        let bytes = self.code.binary(Binary::Sub, address, first);
        let is_used = self.code.binary(Binary::LeU, bytes, used);
        self.code.or_zero(is_used, bytes)
    }
}
