//! What a membership test demands of an address.
//!
//! Objects start at multiples of the element's size, so a slot's type follows from the remainder of its
//! address. A typed pool hands out whole elements, so it is enough that an element's first byte is in it.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    /// This many bytes, at most [`Need::MOST_BYTES`], are in the pool.
    Bytes(u32),
    /// An element of this size starts here.
    Element(u32),
    /// One of the shape's slots starts here, in an element of this size.
    Part(u32, Rc<Shape>),
}

/// Some slots of an element.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    pub rows: Vec<Row>,
    /// The rows, counting the nested ones.
    pub weight: usize,
}

/// Items of `stride` bytes that fill `length` bytes from `start`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    pub start: u32,
    pub length: u32,
    pub stride: u32,
    /// What is picked of each item, if not the item itself.
    pub inner: Option<Rc<Shape>>,
}

impl Shape {
    /// The rows that are arrays of slots.
    pub fn arrays(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.inner.is_none() && row.length > row.stride)
    }

    /// How many bytes of slots follow without a break, if one starts at this offset. Otherwise 0.
    fn picked_from(&self, offset: u32) -> u32 {
        let Some(row) = self.rows.iter().find(|row| offset.wrapping_sub(row.start) < row.length) else { return 0 };
        let inside = offset - row.start;
        match &row.inner {
            Some(inner) => inner.picked_from(inside % row.stride),
            None if inside.is_multiple_of(row.stride) => row.length - inside,
            None => 0,
        }
    }
}

impl Need {
    pub const MOST_BYTES: u32 = 64;

    pub fn element(size: u32) -> Need {
        if size == 1 { Need::Bytes(1) } else { Need::Element(size) }
    }

    /// How many bytes from the address must be in the pool.
    pub fn bytes(&self) -> u32 {
        if let Need::Bytes(bytes) = *self { bytes } else { 1 }
    }

    /// The distance between neighbouring addresses that meet the need, if there are such.
    pub fn stride(&self) -> Option<u32> {
        match self {
            Need::Bytes(_) => Some(1),
            Need::Element(size) => Some(*size),
            Need::Part(_, shape) => shape.arrays().next().map(|row| row.stride),
        }
    }

    /// The array field that has a slot at this offset of the element, or ends there.
    pub fn array_at(&self, offset: u32) -> Option<&Row> {
        let Need::Part(_, shape) = self else { return None };
        let is_on = |row: &&Row| {
            offset.wrapping_sub(row.start) <= row.length && (offset - row.start).is_multiple_of(row.stride)
        };
        shape.arrays().filter(is_on).last()
    }

    pub fn implies(&self, other: &Need) -> bool {
        self == other || matches!(*other, Need::Bytes(bytes) if bytes <= self.bytes())
    }

    /// What [`Op::Ahead`](super::Op::Ahead) yields this far into `length` bytes of whole elements.
    pub fn ahead(&self, offset: u32, length: u32) -> u32 {
        match self {
            _ if offset >= length => 0,
            Need::Element(size) if !offset.is_multiple_of(*size) => 0,
            Need::Part(size, shape) => shape.picked_from(offset % size),
            _ => length - offset,
        }
    }
}

const _: () = assert!(Need::MOST_BYTES <= crate::runtime::layout::OVERHANG);
