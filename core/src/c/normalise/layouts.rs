//! From C's types to layouts.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bit_fields::{bytes_of, unsigned};
use crate::c::link::{Linked, UnitId};
use crate::c::types::{Length, Member, Record, RecordId, Type, TypeKind, Types};
use crate::order::Order;
use crate::plain::Pointee;
use crate::plain::layout::{Field, Layout, LayoutId, Layouts, Scalar};
use crate::pooled::number::Number;

impl Types {
    /// The type of its values, unless they move as blocks.
    pub fn scalar(&self, ty: Type) -> Option<Scalar> {
        match self[ty] {
            TypeKind::Pointer(_) => Some(Scalar::Pointer),
            TypeKind::VaList => Some(Scalar::List),
            _ => self.number(ty).map(Scalar::Number),
        }
    }
}

/// A value in memory, as it is copied or allocated.
#[derive(Clone, Copy)]
pub struct Block {
    /// Never an array. It is a byte if the type's own item has no size.
    pub item: LayoutId,
    /// It may be 0.
    pub bytes: u32,
}

pub struct Catalogue<'a> {
    pub layouts: Layouts,
    pub is_exact: bool,
    linked: &'a Linked,
    /// A record of size 0 has no layout.
    records: FxHashMap<(UnitId, RecordId), Option<LayoutId>>,
    /// The names and sizes of the structs that any unit seems to allocate with room to spare.
    adjusted: FxHashSet<(Rc<str>, u32)>,
}

fn name_of(record: &Record) -> Option<Rc<str>> {
    record.tag.clone().or(record.typedef_name.clone())
}

impl<'a> Catalogue<'a> {
    pub fn new(linked: &'a Linked, is_exact: bool) -> Self {
        let records = linked.units.trees().flat_map(|unit| unit.types.records.values());
        let adjusted = records.filter(|record| record.size_is_adjusted);
        let adjusted = adjusted.filter_map(|record| Some((name_of(record)?, record.size))).collect();
        Catalogue { layouts: Layouts::default(), is_exact, linked, records: FxHashMap::default(), adjusted }
    }

    fn types(&self, unit: UnitId) -> &'a Types {
        &self.linked.units[unit].tree.types
    }

    /// The layout of a type without its array layers, if that has a size above 0.
    pub fn item(&mut self, unit: UnitId, ty: Type) -> Pointee {
        let types = self.types(unit);
        let ty = types.innermost(ty);
        match types.record_id(ty) {
            Some(record) => self.record(unit, record),
            None => Some(self.layouts.scalar(types.scalar(ty)?)),
        }
    }

    pub fn block(&mut self, unit: UnitId, ty: Type) -> Block {
        let item = self.item(unit, ty).unwrap_or(self.layouts.scalar(Scalar::Number(Number::Uchar)));
        Block { item, bytes: self.types(unit).size(ty).unwrap_or(0) }
    }

    /// The parser bounds how deeply records nest.
    fn record(&mut self, unit: UnitId, id: RecordId) -> Option<LayoutId> {
        if let Some(&layout) = self.records.get(&(unit, id)) {
            return layout;
        }
        let record = &self.types(unit).records[id];
        let layout = (record.complete && record.size > 0).then(|| self.lay_out(unit, record));
        self.records.insert((unit, id), layout);
        layout
    }

    fn lay_out(&mut self, unit: UnitId, record: &Record) -> LayoutId {
        let (name, size) = (name_of(record), record.size);
        let ordinary = || record.members.iter().filter(|member| member.bits.is_none());
        let mut fields: Vec<Field> = ordinary().filter_map(|member| self.field(unit, member)).collect();
        let has_bit_fields = record.members.iter().any(|member| member.bits.is_some());
        let is_misaligned = |field: &Field| !(field.offset | size).is_multiple_of(self.layouts.align(field.layout));

        let flaw = if record.is_union && (has_bit_fields || fields.iter().any(|field| field.layout != fields[0].layout))
        {
            Some("")
        } else if self.is_open_ended(unit, record) {
            Some(", which ends in an array of any length")
        } else {
            fields.iter().any(is_misaligned).then_some(", which is packed")
        };
        if let Some(flaw) = flaw {
            let keyword = if record.is_union { "union" } else { "struct" };
            let subject = name.map_or(format!("a {keyword} without a name"), |name| format!("the {keyword} `{name}`"));
            let items: Vec<LayoutId> = ordinary().filter_map(|member| self.item(unit, member.ty)).collect();
            let has_pointers = items.into_iter().any(|item| self.layouts.has_pointers(item));
            return self.layouts.intern(Layout::Opaque { why: (subject + flaw).into(), size, has_pointers });
        }

        if record.is_union {
            fields.truncate(1);
        }
        let mut units = self.storage_units(unit, record, &fields);
        if fields.is_empty() && units.is_empty() {
            units.push(0..1);
        }
        fields.extend(units.into_iter().map(|bytes| Field {
            name: format!("bits{}", bytes.start).into(),
            offset: bytes.start,
            layout: self.layouts.scalar(unsigned(bytes.end - bytes.start)),
        }));
        fields.order_by(|field| field.offset);
        self.layouts.intern(Layout::Record { name: name.unwrap_or_else(|| "anonymous".into()), size, fields })
    }

    fn field(&mut self, unit: UnitId, member: &Member) -> Option<Field> {
        let Block { item, bytes } = Some(self.block(unit, member.ty)).filter(|block| block.bytes > 0)?;
        let count = bytes / self.layouts.size(item);
        let layout =
            if self.types(unit).is_array(member.ty) { self.layouts.intern(Layout::Array(item, count)) } else { item };
        let name = member.name.clone().unwrap_or_else(|| format!("part{}", member.offset).into());
        Some(Field { name, offset: member.offset, layout })
    }

    /// Whether its objects may go on after its last member: a flexible array member, or the struct hack.
    pub fn is_open_ended(&self, unit: UnitId, record: &Record) -> bool {
        let Some(last) = record.members.last() else { return false };
        let types = self.types(unit);
        let is_adjusted = || {
            record.size_is_adjusted || name_of(record).is_some_and(|name| self.adjusted.contains(&(name, record.size)))
        };
        let TypeKind::Array(_, length) = types[last.ty] else {
            let inner = |ty: &Type| Some(types.record(*ty)?.members.last()?.ty);
            return std::iter::successors(Some(last.ty), inner).any(|ty| types.is_array(ty)) && is_adjusted();
        };
        match length {
            // A named type of one item, such as `jmp_buf`, is no hack.
            Length::Fixed(0 | 1) if record.members.len() > 1 && last.ty.typedef.is_none() => true,
            Length::Fixed(_) => is_adjusted(),
            Length::Unknown | Length::Variable(_) => true,
        }
    }

    /// The bytes of the aligned integers that hold a struct's bit-fields. None overlaps another or a
    /// field. A bit-field that fits in no such integer is spread over several.
    fn storage_units(&self, unit: UnitId, record: &Record, fields: &[Field]) -> Vec<Range<u32>> {
        let is_free = |bytes: &Range<u32>| {
            let before = fields[..fields.partition_point(|field| field.offset < bytes.end)].last();
            record.size.is_multiple_of(bytes.end - bytes.start)
                && before.is_none_or(|field| field.offset + self.layouts.size(field.layout) <= bytes.start)
        };
        let mut units = Vec::new();
        for (member, bits) in record.members.iter().filter_map(|member| Some((member, member.bits?))) {
            let widest = self.types(unit).size(member.ty).unwrap_or(1);
            for byte in bytes_of(member.offset, bits) {
                let sizes = [8, 4, 2].into_iter().filter(|&size| size <= widest);
                let mut around = sizes.map(|size| byte / size * size..(byte / size + 1) * size);
                units.push(around.find(is_free).unwrap_or(byte..byte + 1));
            }
        }
        // Aligned units either nest or lie apart, so it is enough to drop those inside others.
        units.order_by(|bytes| (bytes.start, std::cmp::Reverse(bytes.end)));
        units.dedup_by(|next, kept| next.end <= kept.end);
        units
    }
}
