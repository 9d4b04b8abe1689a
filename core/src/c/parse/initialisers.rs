//! Initialisers (C17 6.7.9), flattened to values at offsets.
//!
//! Inside one pair of braces, a stack of frames says which part of the object is next. A designator
//! rebuilds the stack. A value that cannot initialise the whole of that part pushes a frame for it,
//! which is how braces may be left out.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::conversions::Purpose;
use super::errors::type_error;
use super::{Name, Parsed, Parser, Stop};
use crate::c::constant;
use crate::c::tree::{Definition, Entry, Expr, ExprKind, Initialiser, LocalId};
use crate::c::types::{Basic, BitField, Length, MAX_OBJECT_BYTES, RecordId, Type, TypeKind, Types};
use crate::source::Span;

/// Bounds what ranges such as `[0 ... 99]`, and copies of other constants, may expand to.
const MAX_ENTRIES: u64 = 1 << 22;

/// A part of the object.
#[derive(Clone, Copy)]
struct Part {
    ty: Type,
    offset: u64,
    bits: Option<BitField>,
}

/// What is parsed but not kept is put here.
fn nowhere() -> Part {
    Part { ty: Types::invalid(), offset: 0, bits: None }
}

#[derive(Clone, Copy)]
struct Frame {
    whole: Part,
    /// The next item or member.
    index: u64,
    /// How many more items a range covers.
    repeats: u64,
}

struct Object {
    ty: Type,
    is_static: bool,
    /// By first bit and then by age, each with the bit after its last.
    entries: BTreeMap<(u64, u64), (u64, Entry)>,
    stores: u64,
    /// For each union that has a value, the member that holds it.
    active: FxHashMap<(u64, RecordId), u64>,
    /// A range's value is worked out once, into a local. These steps do that, for the first entry that
    /// still reads the local when all overriding is done.
    shared: FxHashMap<LocalId, Vec<Expr>>,
    /// The count of items in the array without a length, and the byte after them.
    open_items: u64,
    open_end: u64,
}

impl Object {
    /// Drops what lies wholly in these bits.
    fn clear(&mut self, (start, end): (u64, u64)) {
        self.entries.extract_if((start, 0)..(end, 0), |_, (last, _)| *last <= end).for_each(drop);
    }

    fn put(&mut self, types: &Types, part: Part, value: Expr) {
        let (start, end) = bit_range(types, Part { ty: value.ty, ..part });
        self.stores += 1;
        self.entries.insert((start, self.stores), (end, Entry { offset: part.offset as u32, bits: part.bits, value }));
    }
}

fn bit_range(types: &Types, part: Part) -> (u64, u64) {
    let start = 8 * part.offset + part.bits.map_or(0, |bits| bits.shift as u64);
    let bytes = if types.is_invalid(part.ty) { 0 } else { types.size(part.ty).unwrap_or(MAX_OBJECT_BYTES) };
    (start, start + part.bits.map_or(8 * bytes as u64, |bits| bits.width as u64))
}

/// The part that a frame is at, unless it has run out. A scalar in braces is its own only part.
fn current(types: &Types, frame: &Frame) -> Option<Part> {
    let Frame { whole, index, .. } = *frame;
    match types[whole.ty] {
        TypeKind::Array(_, Length::Fixed(count)) if index >= count as u64 => None,
        TypeKind::Array(item, _) => {
            Some(Part { ty: item, offset: whole.offset + index * stride(types, frame), bits: None })
        }
        TypeKind::Record(id) => {
            let member = types.records[id].members.get(usize::try_from(index).ok()?)?;
            Some(Part { ty: member.ty, offset: whole.offset + member.offset as u64, bits: member.bits })
        }
        TypeKind::Invalid => Some(whole),
        _ => (index == 0).then_some(whole),
    }
}

fn stride(types: &Types, frame: &Frame) -> u64 {
    if let TypeKind::Array(item, _) = types[frame.whole.ty] { types.size(item).unwrap_or(0) as u64 } else { 0 }
}

fn step(types: &Types, frame: &mut Frame) {
    let union = types.record(frame.whole.ty).filter(|record| record.is_union);
    frame.index = union.map_or(frame.index + 1, |union| union.members.len() as u64);
}

fn loaded_local(value: &Expr) -> Option<LocalId> {
    let ExprKind::Load(place) = &value.kind else { return None };
    if let ExprKind::Local(local) = place.kind { Some(local) } else { None }
}

/// Whether the value is a string literal that may fill an array of this type.
fn is_string_for(types: &Types, ty: Type, value: &Expr) -> bool {
    matches!((&types[ty], &value.kind), (&TypeKind::Array(item, _), ExprKind::String(_))
        if types.is_integer(item) && types.size(item) == types.size(types.innermost(value.ty)))
}

impl Parser {
    /// Reads what follows `=`. It also yields the type, which for `int a[]` it has completed.
    pub(super) fn initialiser(&mut self, ty: Type, is_static: bool) -> Parsed<(Initialiser, Type)> {
        let (entries, active, shared) = Default::default();
        let mut object = Object { ty, is_static, entries, stores: 0, active, shared, open_items: 0, open_end: 0 };
        let (start, whole) = (self.span(), Part { ty, offset: 0, bits: None });
        let outer = std::mem::replace(&mut self.in_static_initialiser, is_static);
        let parsed = if self.at("{") { self.braces(&mut object, whole) } else { self.lone_value(&mut object, whole) };
        self.in_static_initialiser = outer;
        parsed?;
        if object.open_end.max(object.open_items) > MAX_OBJECT_BYTES as u64 {
            self.error(self.since(start), "this array is too large for a 32-bit address space");
            return Ok((Initialiser::default(), Types::invalid()));
        }
        if object.entries.is_empty() && self.unit.types.is_scalar(ty) {
            self.store(&mut object, whole, self.integer(0, Basic::Int, start));
        }
        let ty = match self.unit.types[ty] {
            TypeKind::Array(item, Length::Unknown) => {
                self.unit.types.intern(TypeKind::Array(item, Length::Fixed(object.open_items as u32)))
            }
            _ => ty,
        };
        let bytes = self.unit.types.size(ty).unwrap_or(0).max(object.open_end as u32);
        let entries = object.entries.into_values().map(|(_, entry)| {
            let steps = loaded_local(&entry.value).and_then(|local| object.shared.remove(&local));
            Entry { value: self.after(steps.unwrap_or_default(), entry.value), ..entry }
        });
        Ok((Initialiser { entries: entries.collect(), bytes }, ty))
    }

    fn lone_value(&mut self, object: &mut Object, whole: Part) -> Parsed<()> {
        let value = self.assignment()?;
        let types = &self.unit.types;
        if !types.is_array(whole.ty) || self.fills_array(whole.ty, &value) {
            self.store(object, whole, value);
        } else if !self.is_invalid(&value) {
            let need =
                if matches!(value.kind, ExprKind::String(_)) { "braces, or a string of its kind" } else { "braces" };
            self.error(value.span, format!("the initialiser of {} needs {need}", self.show(whole.ty)));
        }
        Ok(())
    }

    fn fills_array(&self, ty: Type, value: &Expr) -> bool {
        let is_literal = match value.kind {
            ExprKind::Symbol(symbol) => self.histories[symbol].literal,
            ref kind => matches!(kind, ExprKind::Compound(..)),
        };
        is_string_for(&self.unit.types, ty, value) || is_literal && self.unit.types.compatible_unqualified(ty, value.ty)
    }

    fn braces(&mut self, object: &mut Object, whole: Part) -> Parsed<()> {
        self.advance();
        object.clear(bit_range(&self.unit.types, whole));
        let mut frames = vec![Frame { whole, index: 0, repeats: 0 }];
        let mut warned = false;
        while !self.eat("}") {
            let start = self.span();
            let designated = self.designators(&mut frames)?;
            while !designated && frames.len() > 1 && current(&self.unit.types, &frames[frames.len() - 1]).is_none() {
                frames.pop();
                frames.last_mut().into_iter().for_each(|frame| step(&self.unit.types, frame));
            }
            let part = self.item(object, &mut frames, designated)?;
            if let Some(part) = part {
                self.repeat(object, &mut frames, part, start)?;
                frames.last_mut().into_iter().for_each(|frame| step(&self.unit.types, frame));
            } else if !std::mem::replace(&mut warned, true) {
                self.warn(self.since(start), format!("{} has no room for this initialiser", self.show(whole.ty)));
            }
            if !self.at("}") && !self.eat(",") {
                return Err(self.expected("`,` or `}`"));
            }
        }
        Ok(())
    }

    /// Reads one item of a list. Yields the part that it went to, if there was room.
    fn item(&mut self, object: &mut Object, frames: &mut Vec<Frame>, designated: bool) -> Parsed<Option<Part>> {
        let span = self.span();
        if self.at("{") {
            let part = self.enter(object, frames, span);
            self.nested(|parser| parser.braces(object, part.unwrap_or_else(nowhere)))?;
            return Ok(part);
        }
        let value = self.assignment()?;
        if let [Frame { whole, index: 0, .. }] = frames[..]
            && !designated
            && is_string_for(&self.unit.types, whole.ty, &value)
        {
            self.store(object, whole, value);
            frames[0].whole = nowhere();
            return Ok(Some(whole));
        }
        while let Some(part) = self.enter(object, frames, span) {
            let fits = match self.unit.types[part.ty] {
                TypeKind::Array(..) => self.fills_array(part.ty, &value),
                TypeKind::Record(_) => self.unit.types.compatible_unqualified(part.ty, value.ty),
                _ => true,
            };
            if fits {
                self.store(object, part, value);
                return Ok(Some(part));
            }
            frames.push(Frame { whole: part, index: 0, repeats: 0 });
        }
        // The value went into an empty struct or array, or past the end.
        Ok((frames.len() > 1).then(nowhere))
    }

    /// Yields the next part, and notes what writing to it means for the unions and arrays around it.
    fn enter(&mut self, object: &mut Object, frames: &[Frame], span: Span) -> Option<Part> {
        let part = current(&self.unit.types, frames.last()?)?;
        for frame in frames {
            let types = &self.unit.types;
            match types[frame.whole.ty] {
                TypeKind::Array(_, Length::Unknown) => {
                    self.extend(object, frame.whole, frame.index + frame.repeats + 1, span)
                }
                TypeKind::Record(id) if types.records[id].is_union => {
                    let earlier = object.active.insert((frame.whole.offset, id), frame.index);
                    if earlier.is_some_and(|earlier| earlier != frame.index) {
                        object.clear(bit_range(types, frame.whole));
                    }
                }
                _ => {}
            }
        }
        Some(part)
    }

    /// Gives an array without a length at least this many items.
    fn extend(&mut self, object: &mut Object, array: Part, items: u64, span: Span) {
        let types = &self.unit.types;
        let last_member = types.record(object.ty).and_then(|record| record.members.last());
        let is_last = last_member.is_some_and(|member| array.offset >= member.offset as u64);
        if array.ty.id != object.ty.id && !(object.is_static && is_last) {
            return self.error(span, "a flexible array member can be initialised only at the end of a static struct");
        }
        let bytes = items * stride(types, &Frame { whole: array, index: 0, repeats: 0 });
        object.open_items = object.open_items.max(items);
        object.open_end = object.open_end.max(array.offset + bytes);
    }

    /// Tells whether there were any.
    fn designators(&mut self, frames: &mut Vec<Frame>) -> Parsed<bool> {
        let is_old_style = self.is_name_at(0) && self.word_at(1) == ":";
        if !is_old_style && !self.at(".") && !self.at("[") {
            return Ok(false);
        }
        let mut whole = frames[0].whole;
        let root = whole;
        frames.clear();
        loop {
            let found = if self.eat("[") {
                self.index_designator(whole, frames)?
            } else {
                self.eat(".");
                let name = self.name("a member's name")?;
                self.member_designator(whole, &name, frames)
            };
            whole = found.unwrap_or_else(|| {
                frames.splice(.., [root, nowhere()].map(|whole| Frame { whole, index: 0, repeats: 0 }));
                nowhere()
            });
            if is_old_style || !self.at(".") && !self.at("[") {
                break;
            }
        }
        self.eat(if is_old_style { ":" } else { "=" });
        Ok(true)
    }

    fn member_designator(&mut self, mut whole: Part, name: &Name, frames: &mut Vec<Frame>) -> Option<Part> {
        for index in self.member_path(whole.ty, name)? {
            let frame = Frame { whole, index: index as u64, repeats: 0 };
            frames.push(frame);
            whole = current(&self.unit.types, &frame)?;
        }
        Some(whole)
    }

    fn index_designator(&mut self, whole: Part, frames: &mut Vec<Frame>) -> Parsed<Option<Part>> {
        let start = self.previous_span();
        let first = self.integer_constant("an index in an initialiser")?;
        let last = if self.eat("...") { self.integer_constant("an index in an initialiser")? } else { first };
        self.expect("]")?;
        let (Some(first), Some(last)) = (first, last) else { return Ok(None) };
        let count = match self.unit.types[whole.ty] {
            TypeKind::Array(_, Length::Fixed(count)) => count,
            TypeKind::Array(..) => MAX_OBJECT_BYTES,
            TypeKind::Invalid => return Ok(None),
            _ => 0,
        };
        if first < 0 || first > last || last >= count as i128 {
            self.error(self.since(start), format!("{} has no such item", self.show(whole.ty)));
            return Ok(None);
        }
        let frame = Frame { whole, index: first as u64, repeats: (last - first) as u64 };
        frames.push(frame);
        Ok(current(&self.unit.types, &frame).filter(|part| part.offset <= MAX_OBJECT_BYTES as u64).or(Some(nowhere())))
    }

    fn store(&mut self, object: &mut Object, part: Part, value: Expr) {
        let types = &self.unit.types;
        if types.is_invalid(part.ty) || part.offset > MAX_OBJECT_BYTES as u64 {
            return;
        }
        object.clear(bit_range(types, part));
        if is_string_for(types, part.ty, &value) {
            return self.store_string(object, part, value);
        } else if part.ty.id == Types::va_list().id && matches!(value.kind, ExprKind::Integer(0)) {
            return;
        }
        let value = if types.is_array(part.ty) { value } else { self.coerce(value, part.ty, Purpose::Initialiser) };
        if let (TypeKind::Array(_, Length::Unknown), &TypeKind::Array(_, Length::Fixed(items))) =
            (&self.unit.types[part.ty], &self.unit.types[value.ty])
        {
            self.extend(object, part, items as u64, value.span);
        }
        match self.spelled_out(value, object.is_static) {
            Ok(entries) if object.stores + entries.len() as u64 > MAX_ENTRIES => {
                _ = self.too_many_values(self.previous_span())
            }
            Ok(entries) => {
                for Entry { offset, bits, value } in entries {
                    let value = if object.is_static { self.static_value(value) } else { value };
                    object.put(
                        &self.unit.types,
                        Part { ty: value.ty, offset: part.offset + offset as u64, bits },
                        value,
                    );
                }
            }
            Err(value) => {
                let value = if object.is_static { self.static_value(value) } else { value };
                object.put(&self.unit.types, part, value);
            }
        }
    }

    /// The entries of a struct or an array that is a compound literal, or a constant where one is needed.
    /// Any other value is handed back.
    fn spelled_out(&self, value: Expr, is_static: bool) -> Result<Vec<Entry>, Expr> {
        let place = if let ExprKind::Load(place) = &value.kind { place } else { &value };
        let size = self.unit.types.size(value.ty).unwrap_or(0);
        let initialiser = match &place.kind {
            _ if self.unit.types.is_scalar(value.ty) => None,
            ExprKind::Compound(_, initialiser) => Some(&**initialiser),
            ExprKind::Symbol(symbol)
                if self.histories[*symbol].literal || is_static && self.unit.types.is_const(place.ty) =>
            {
                if let Definition::Object(initialiser) = &self.unit.symbols[*symbol].definition {
                    Some(initialiser)
                } else {
                    None
                }
            }
            _ => None,
        };
        initialiser
            .filter(|initialiser| initialiser.bytes == size)
            .map(|initialiser| initialiser.entries.clone())
            .ok_or(value)
    }

    fn store_string(&mut self, object: &mut Object, part: Part, string: Expr) {
        let types = &self.unit.types;
        let (&TypeKind::Array(item, length), ExprKind::String(bytes)) = (&types[part.ty], &string.kind) else { return };
        let unit = types.size(item).unwrap_or(1) as usize;
        let mut count = bytes.len() / unit;
        match length {
            Length::Fixed(room) if count > room as usize => {
                if count > room as usize + 1 {
                    self.warn(string.span, format!("{} has no room for all of this string", self.show(part.ty)));
                }
                count = room as usize;
            }
            Length::Unknown => self.extend(object, part, count as u64, string.span),
            _ => {}
        }
        let ty = self.unit.types.intern(TypeKind::Array(item.unqualified(), Length::Fixed(count as u32)));
        if count > 0 {
            object.put(
                &self.unit.types,
                part,
                Expr::new(ExprKind::String(bytes[..count * unit].into()), ty, string.span),
            );
        }
    }

    pub(super) fn static_value(&mut self, value: Expr) -> Expr {
        if constant::is_static(&self.unit, &value) {
            return value;
        }
        let problem = type_error(value.span, "the initialiser of a global or `static` variable must be a constant");
        self.reject(problem.hint("assign the value in a function instead"))
    }

    fn too_many_values(&mut self, span: Span) -> Stop {
        self.limit(span, format!("this initialiser expands to more than {MAX_ENTRIES} values"))
    }

    /// Copies what has just been stored in `part` to the other items of the ranges around it.
    fn repeat(&mut self, object: &mut Object, frames: &mut [Frame], part: Part, span: Span) -> Parsed<()> {
        let copies = frames.iter().fold(1u64, |copies, frame| copies.saturating_mul(frame.repeats + 1));
        if copies == 1 {
            return Ok(());
        }
        let (start, end) = bit_range(&self.unit.types, part);
        let mut originals = Vec::new();
        for (_, (_, entry)) in object.entries.range_mut((start, 0)..(end, 0)) {
            let is_shared = loaded_local(&entry.value).is_some_and(|local| object.shared.contains_key(&local));
            if !is_shared && !constant::is_static(&self.unit, &entry.value) {
                let mut steps = Vec::new();
                entry.value = self.save(entry.value.clone(), &mut steps);
                object.shared.extend(loaded_local(&entry.value).map(|local| (local, steps)));
            }
            originals.push(entry.clone());
        }
        let only_zeros = object.entries.len() == originals.len()
            && originals.iter().all(|entry| matches!(entry.value.kind, ExprKind::Integer(0) | ExprKind::Null));
        if !only_zeros
            && object.stores.saturating_add((copies - 1).saturating_mul(originals.len().max(1) as u64)) > MAX_ENTRIES
        {
            return Err(self.too_many_values(span));
        }
        let types = &self.unit.types;
        for copy in 1..if only_zeros { 1 } else { copies } {
            let (_, distance) = frames.iter().rfold((copy, 0), |(rest, distance), frame| {
                (rest / (frame.repeats + 1), distance + rest % (frame.repeats + 1) * stride(types, frame))
            });
            object.clear((start + 8 * distance, end + 8 * distance));
            for Entry { offset, bits, value } in originals.iter().cloned() {
                object.put(types, Part { ty: value.ty, offset: offset as u64 + distance, bits }, value);
            }
        }
        let mut moved = 0;
        for frame in frames {
            frame.whole.offset += moved;
            moved += frame.repeats * stride(types, frame);
            frame.index += std::mem::take(&mut frame.repeats);
        }
        Ok(())
    }
}
