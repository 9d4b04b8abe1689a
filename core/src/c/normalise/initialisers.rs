//! Initialisers: the first contents of statics, and the statements that fill a local.

use super::bit_fields::{Bits, bytes_of};
use super::body::Body;
use super::build::{self, INT};
use super::layouts::Block;
use super::objects::Rounding;
use super::places::Place;
use crate::c::tree::{self as c, Entry, ExprKind as C, Initialiser};
use crate::plain::layout::{Layout, LayoutId};
use crate::plain::{Builtin, Expr, ExprKind, GlobalId, Static, StaticId};
use crate::pooled::number::BinaryOp;
use crate::source::Span;

/// A local with more constant entries than this is copied from a template.
const MAX_STORES: usize = 4;
/// The same for a local with pointers. A template is global, and makes the pools behind them global too.
const MAX_STORES_WITH_POINTERS: usize = 32;

/// The contents of a [`Static`].
#[derive(Default)]
struct Image {
    data: Vec<u8>,
    addresses: Vec<(u32, Expr)>,
}

impl Image {
    fn bytes(&mut self, offset: u32, count: usize) -> &mut [u8] {
        let range = offset as usize..offset as usize + count;
        self.data.resize(self.data.len().max(range.end), 0);
        &mut self.data[range]
    }

    fn put_number(&mut self, entry: &Entry, bits: u64, size: usize) {
        let Some(field) = entry.bits else {
            return self.bytes(entry.offset, size).copy_from_slice(&bits.to_le_bytes()[..size]);
        };
        let mask = ((1u128 << field.width) - 1) << field.shift;
        let value = u128::from(bits) << field.shift & mask;
        let bytes = self.bytes(entry.offset, bytes_of(entry.offset, field).len());
        for ((byte, mask), value) in bytes.iter_mut().zip(mask.to_le_bytes()).zip(value.to_le_bytes()) {
            *byte = *byte & !mask | value;
        }
    }
}

/// Whether the back end can work it out: a number, or an address plus a number.
fn is_known_at_start(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Number(_) | ExprKind::Null | ExprKind::Static(_) | ExprKind::Function(_) => true,
        ExprKind::Member { base, .. } | ExprKind::Offset { base, .. } => is_known_at_start(base),
        ExprKind::ToInteger(operand) | ExprKind::ToPointer(operand) => is_known_at_start(operand),
        ExprKind::Convert(operand) => value.ty.size() == 4 && is_known_at_start(operand),
        ExprKind::Element { base, index: number, .. }
        | ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, base, number) => {
            number.as_number().is_some() && is_known_at_start(base)
        }
        _ => false,
    }
}

impl<'a> Body<'a, '_> {
    fn own_entries(&self) -> &'a [Entry] {
        match &self.program.linked.units[self.entity].definition {
            c::Definition::Object(initialiser) => &initialiser.entries,
            _ => &[],
        }
    }

    pub fn initialise_global(mut self, id: GlobalId) {
        let Some(entry) = self.own_entries().last() else { return };
        let value = self.value(&entry.value);
        if is_known_at_start(&value) {
            self.program.globals[id].value = Some(value);
        } else {
            let Place::Variable(global) = self.defined(self.entity, value.span) else { unreachable!("it is a global") };
            self.set(&global, value);
            self.program.start_up.append(&mut self.output.body);
        }
    }

    pub fn initialise_static(mut self, id: StaticId, rounding: Option<Rounding>) {
        let symbol = &self.program.linked.units[self.entity];
        let (item, span) = (self.block(symbol.ty).item, symbol.span);
        let address = build::pointer(ExprKind::Static(id), span).rounded(rounding);
        let mut image = Image::default();
        let late: Vec<_> =
            self.own_entries().iter().filter_map(|entry| Some((entry, self.draw(&mut image, entry)?))).collect();
        if rounding.is_none() {
            let target = &mut self.program.statics[id];
            (target.data, target.addresses) = (image.data, image.addresses);
        } else if let c::Definition::Object(initialiser) = &symbol.definition {
            self.copy_template(address.clone(), image, Block { item, bytes: initialiser.bytes }, &symbol.name, span);
        }
        for (entry, value) in late {
            let place = self.part(address.clone(), item, entry);
            self.write(place, value, &entry.value, false);
        }
        self.program.start_up.append(&mut self.output.body);
    }

    /// Puts a constant entry in an image, or yields its value if that has to wait for the program to run.
    fn draw(&mut self, image: &mut Image, entry: &'a Entry) -> Option<Expr> {
        if let C::String(bytes) = &entry.value.kind {
            image.bytes(entry.offset, bytes.len()).copy_from_slice(bytes);
            return None;
        }
        let value = self.value(&entry.value);
        match value.kind {
            ExprKind::Null => {}
            ExprKind::Number(bits) => image.put_number(entry, bits, value.ty.size() as usize),
            _ if entry.bits.is_none() && is_known_at_start(&value) => {
                image.bytes(entry.offset, 4).fill(0);
                image.addresses.push((entry.offset, value));
            }
            _ => return Some(value),
        }
        None
    }

    fn copy_template(&mut self, to: Expr, Image { data, addresses }: Image, block: Block, name: &str, span: Span) {
        let object = self.program.catalogue.object(format!("initial_{name}").into(), block, span);
        let template = self.program.statics.push(Static { object, is_string_literal: false, data, addresses });
        self.copy(to, build::pointer(ExprKind::Static(template), span), block, span);
    }

    /// Whether a local's entry can go in a template.
    fn is_literal(&self, value: &c::Expr) -> bool {
        match &value.kind {
            C::Integer(_) | C::Float(_) | C::Null | C::String(_) => true,
            C::Convert(operand) => self.types.is_pointer(value.ty) && self.is_literal(operand),
            C::Decay(array) => matches!(array.kind, C::String(_)),
            C::Address(place) => matches!(place.kind, C::Symbol(symbol) if self.bound_function(symbol).is_some()),
            _ => false,
        }
    }

    /// The bytes that an entry sets entirely.
    fn entry_size(&self, entry: &Entry) -> u32 {
        match &entry.value.kind {
            C::String(bytes) => bytes.len() as u32,
            _ => self.types.size(entry.value.ty).filter(|_| entry.bits.is_none()).unwrap_or(0),
        }
    }

    #[inline(never)]
    pub fn initialise_local(&mut self, local: c::LocalId, initialiser: &'a Initialiser, span: Span) {
        let c::Local { name, ty, .. } = &self.unit.tree.locals[local];
        let address = match (self.local(local, span), initialiser.entries.last()) {
            (Place::Variable(variable), Some(entry)) => return self.assign_variable(&variable, &entry.value),
            (Place::Variable(variable), None) => return self.set(&variable, build::zero(variable.ty, span)),
            (Place::Memory(address), _) => address,
            (Place::Bits(_), _) => unreachable!("a local is no bit-field"),
        };
        if self.types.is_variable_array(*ty) {
            let bytes = self.scaled(build::uint(1, span), *ty, 1);
            return self.builtin(None, Builtin::Fill, vec![address, build::zero(INT, span), bytes], span);
        }
        let block = self.block(*ty);
        for entry in self.lay_ground(&address, block, initialiser, name) {
            let place = self.part(address.clone(), block.item, entry);
            match (place, &entry.value.kind) {
                (Place::Memory(part), C::String(bytes)) => {
                    let block = Block { bytes: bytes.len() as u32, ..self.block(entry.value.ty) };
                    let text = self.string(bytes, &entry.value);
                    self.copy(part, text, block, entry.value.span);
                }
                (Place::Memory(part), _) if self.types.scalar(entry.value.ty).is_none() => {
                    self.record_into(part, &entry.value, entry.value.span);
                }
                (place, _) => {
                    let value = self.value(&entry.value);
                    self.write(place, value, &entry.value, false);
                }
            }
        }
    }

    /// Zeroes a local or copies a template over it, as far as needed. Yields the entries left to store.
    #[inline(never)]
    fn lay_ground(&mut self, address: &Expr, block: Block, initialiser: &'a Initialiser, name: &str) -> Vec<&'a Entry> {
        let (mut literals, mut others) = (Vec::new(), Vec::new());
        // The end of the entries that are stored later, and of those that leave no gap before them.
        let (mut stored, mut covered) = (0, 0);
        for entry in &initialiser.entries {
            let end = entry.offset + self.entry_size(entry);
            if entry.offset <= covered {
                covered = covered.max(end);
            }
            if entry.offset >= stored && self.is_literal(&entry.value) {
                literals.push(entry);
            } else {
                stored = stored.max(end);
                others.push(entry);
            }
        }
        let (layouts, span) = (&self.program.catalogue.layouts, address.span);
        let limit = if layouts.has_pointers(block.item) { MAX_STORES_WITH_POINTERS } else { MAX_STORES };
        let (item_size, mut template) = (layouts.size(block.item), None);
        if literals.len() > limit {
            let mut image = Image::default();
            literals.into_iter().for_each(|entry| _ = self.draw(&mut image, entry));
            let bytes = (image.data.len() as u32).next_multiple_of(item_size).min(block.bytes);
            covered = if bytes == block.bytes { bytes } else { 0 };
            template = Some((image, Block { bytes, ..block }));
        } else {
            others = initialiser.entries.iter().collect();
        }
        if covered < block.bytes {
            let arguments = vec![address.clone(), build::zero(INT, span), build::uint(block.bytes, span)];
            self.builtin(None, Builtin::Fill, arguments, span);
        }
        if let Some((image, block)) = template {
            self.copy_template(address.clone(), image, block, name, span);
        }
        others
    }

    /// The place of an entry in a row of items.
    fn part(&mut self, mut address: Expr, mut item: LayoutId, entry: &Entry) -> Place {
        let (mut offset, span) = (entry.offset, entry.value.span);
        let wanted = self.block(entry.value.ty).item;
        loop {
            let size = self.program.catalogue.layouts.size(item);
            address = self.bounded(build::element(address, build::uint(offset / size, span), size, span));
            offset %= size;
            let layouts = &self.program.catalogue.layouts;
            let inner = match &layouts[item] {
                _ if item == wanted && offset == 0 && entry.bits.is_none() => return Place::Memory(address),
                Layout::Record { fields, .. } => {
                    fields[..fields.partition_point(|field| field.offset <= offset)].last()
                }
                Layout::Opaque { .. } => None,
                _ => return Place::Memory(address),
            };
            let holds_bits = inner.is_none_or(|inner| matches!(layouts[inner.layout], Layout::Scalar(_)));
            match (inner, entry.bits) {
                (_, Some(field)) if holds_bits => {
                    return Place::Bits(Box::new(Bits { base: address, record: item, offset, field }));
                }
                (None, _) => return Place::Memory(build::member(address, item, offset, span)),
                (Some(inner), _) => {
                    address = build::member(address, item, inner.offset, span);
                    (item, offset) = (layouts.item(inner.layout), offset - inner.offset);
                }
            }
        }
    }
}
