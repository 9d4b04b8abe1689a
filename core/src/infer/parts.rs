//! Positions inside a layout, and the parts that lie there.
//!
//! All items of an array count as its first. A position also counts the arrays that were entered to
//! reach it. That tells a pointer to a struct from a pointer into the array that is its first field,
//! and so arithmetic that walks the struct from arithmetic that stays in the array.

use crate::plain::layout::{Field, Layout, LayoutId, Layouts, Scalar};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub byte: i64,
    pub depth: i32,
}

pub const START: Position = Position { byte: 0, depth: 0 };

impl Position {
    pub fn bytes(byte: impl Into<i64>) -> Position {
        Position { byte: byte.into(), depth: 0 }
    }
}

impl std::ops::Add for Position {
    type Output = Position;

    fn add(self, other: Position) -> Position {
        Position { byte: self.byte + other.byte, depth: self.depth + other.depth }
    }
}

impl std::ops::Sub for Position {
    type Output = Position;

    fn sub(self, other: Position) -> Position {
        Position { byte: self.byte - other.byte, depth: self.depth - other.depth }
    }
}

/// A part of some outer layout, which may be all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub at: Position,
    pub layout: LayoutId,
}

impl Layouts {
    pub fn field_at(&self, record: LayoutId, byte: i64) -> Option<&Field> {
        let Layout::Record { fields, .. } = &self[record] else { return None };
        let field = fields[..fields.partition_point(|field| i64::from(field.offset) <= byte)].last()?;
        (byte < i64::from(field.offset + self.size(field.layout))).then_some(field)
    }

    /// How far `Member` moves a pointer.
    pub fn member_position(&self, record: LayoutId, offset: u32) -> Position {
        let field = self.field_at(record, offset.into());
        Position { byte: offset.into(), depth: field.is_some_and(|field| self.is_array(field.layout)).into() }
    }

    pub fn is_array(&self, layout: LayoutId) -> bool {
        matches!(self[layout], Layout::Array(..))
    }

    /// The parts that contain this byte, outermost first.
    pub fn parts_around(&self, whole: LayoutId, byte: i64) -> impl Iterator<Item = Part> {
        let inner = move |&Part { at, layout }: &Part| match self[layout] {
            Layout::Array(item, _) => Some(Part { at: at + Position { byte: 0, depth: 1 }, layout: item }),
            _ => self
                .field_at(layout, byte - at.byte)
                .map(|field| Part { at: at + Position::bytes(field.offset), layout: field.layout }),
        };
        let parts = std::iter::successors(Some(Part { at: START, layout: whole }), inner);
        parts.take_while(move |part| (0..i64::from(self.size(part.layout))).contains(&(byte - part.at.byte)))
    }

    /// The parts that start at this byte and are no arrays, outermost first.
    pub fn parts_from(&self, whole: LayoutId, byte: i64) -> impl Iterator<Item = Part> {
        self.parts_around(whole, byte).filter(move |part| part.at.byte == byte && !self.is_array(part.layout))
    }

    /// The largest part that a pointer at this position certainly points to the start of.
    pub fn part_at(&self, whole: LayoutId, at: Position) -> Option<Part> {
        self.parts_from(whole, at.byte).find(|part| part.at == at)
    }

    /// The parts of this layout, by rising offset, unless the whole has very many parts.
    pub fn parts_like(&self, whole: LayoutId, wanted: LayoutId) -> Vec<i64> {
        const MOST_PARTS: usize = 256;
        let (mut found, mut work) = (Vec::new(), vec![(0, whole)]);
        for _ in 0..MOST_PARTS {
            let Some((start, layout)) = work.pop() else { return found };
            match &self[layout] {
                _ if layout == wanted => found.push(start),
                &Layout::Array(item, _) => work.push((start, item)),
                Layout::Record { fields, .. } => {
                    work.extend(fields.iter().rev().map(|field| (start + i64::from(field.offset), field.layout)))
                }
                _ => {}
            }
        }
        Vec::new()
    }

    /// What a pointer to this byte points to if it may be at several places: the largest part that starts
    /// there, within the largest that is not the only one of its layout.
    pub fn repeated_part(&self, whole: LayoutId, byte: i64) -> Option<Part> {
        let parts = self.parts_around(whole, byte).filter(|part| !self.is_array(part.layout));
        parts.skip_while(|part| self.parts_like(whole, part.layout).len() < 2).find(|part| part.at.byte == byte)
    }

    /// The array that was entered last on the way to this position.
    pub fn array_around(&self, whole: LayoutId, at: Position) -> Option<Part> {
        self.parts_around(whole, at.byte).find(|part| self.is_array(part.layout) && part.at.depth + 1 == at.depth)
    }

    /// The offset of a byte when every array index counts as 0.
    pub fn first_item_offset(&self, layout: LayoutId, offset: u32) -> u32 {
        match (&self[layout], self.field_at(layout, offset.into())) {
            (&Layout::Array(item, _), _) => self.first_item_offset(item, offset % self.size(item)),
            (_, Some(field)) => field.offset + self.first_item_offset(field.layout, offset - field.offset),
            _ => offset,
        }
    }

    /// Whether memory of the layout `outer` can be used as an `inner` at this position. Names do not
    /// matter, and neither does the sign of an integer.
    pub fn holds(&self, outer: LayoutId, at: Position, inner: LayoutId) -> bool {
        if at.byte < 0 || at.depth < 0 || at.byte + i64::from(self.size(inner)) > self.size(outer).into() {
            return false;
        }
        let as_a_whole = match (&self[outer], &self[inner]) {
            _ if outer == inner => at == START,
            (&Layout::Scalar(Scalar::Number(a)), &Layout::Scalar(Scalar::Number(b))) => {
                at == START && (a.size(), a.is_float()) == (b.size(), b.is_float())
            }
            (&Layout::Array(item, _), _) if at.depth > 0 => {
                return self.holds(item, Position { depth: at.depth - 1, ..at }, inner);
            }
            (&Layout::Array(item, _), Layout::Scalar(_)) => self.holds(item, at, inner),
            (&Layout::Array(item, _), &Layout::Array(other, _)) => {
                at == START && self.size(item) == self.size(other) && self.holds(item, at, other)
            }
            _ => self
                .field_at(outer, at.byte)
                .is_some_and(|field| self.holds(field.layout, at - Position::bytes(field.offset), inner)),
        };
        let field_by_field = |fields: &[Field]| {
            fields.iter().all(|field| self.holds(outer, at + Position::bytes(field.offset), field.layout))
        };
        as_a_whole || matches!(&self[inner], Layout::Record { fields, .. } if at.depth == 0 && field_by_field(fields))
    }

    /// The offsets of the scalars that `wanted` accepts.
    pub fn slots(&self, layout: LayoutId, wanted: impl Fn(Scalar) -> bool) -> Vec<u32> {
        let (mut found, mut work) = (Vec::new(), vec![(0, layout)]);
        while let Some((start, layout)) = work.pop() {
            match &self[layout] {
                &Layout::Scalar(scalar) if wanted(scalar) => found.push(start),
                &Layout::Array(item, _) => work.push((start, item)),
                Layout::Record { fields, .. } => {
                    work.extend(fields.iter().rev().map(|field| (start + field.offset, field.layout)))
                }
                _ => {}
            }
        }
        found
    }

    pub fn pointer_slots(&self, layout: LayoutId) -> Vec<u32> {
        if self.has_pointers(layout) { self.slots(layout, |scalar| scalar == Scalar::Pointer) } else { Vec::new() }
    }

    /// Whether the bytes `start..end` are inside the layout, and in no pointer.
    pub fn is_plain(&self, layout: LayoutId, start: i64, end: i64) -> bool {
        let overlap = |part: LayoutId, offset: i64| {
            let (start, end) = ((start - offset).max(0), (end - offset).min(self.size(part).into()));
            start >= end || self.is_plain(part, start, end)
        };
        (0 <= start && end <= self.size(layout).into())
            && match &self[layout] {
                _ if !self.has_pointers(layout) => true,
                Layout::Record { fields, .. } => fields.iter().all(|field| overlap(field.layout, field.offset.into())),
                &Layout::Array(item, _) => self.is_plain(item, start, end),
                _ => false,
            }
    }

    /// How messages name a layout.
    pub fn describe(&self, layout: LayoutId) -> String {
        match &self[layout] {
            Layout::Scalar(Scalar::Number(number)) => format!("`{}`", number.name()),
            Layout::Scalar(Scalar::Pointer) => "a pointer".to_owned(),
            Layout::Scalar(Scalar::List) => "a `va_list`".to_owned(),
            Layout::Array(item, _) => format!("an array of {}", self.describe(*item)),
            Layout::Record { name, .. } => format!("`struct {name}`"),
            Layout::Opaque { why, .. } => why.to_string(),
        }
    }
}
