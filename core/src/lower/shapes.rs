//! Works out shapes: the slots of a pool's element that some access may touch. Inline checks are made
//! from them, and the runtime reads them as tables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::memory::Memory;
use crate::check::types::{Type, TypeId, Types};
use crate::ssa::{Row, Shape};

/// A struct's rows are copied into its parent's up to this many, and otherwise nested.
const FLATTENED_ROWS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Pick {
    /// Every part of this type.
    Type(TypeId),
    /// The parts of this type at this offset, with array indices counted as 0.
    At(TypeId, u32),
    /// Every byte that is in no pointer.
    Plain,
    /// The pointers to data, or only the seq and tame ones.
    Pointers { only_loose: bool },
}

impl Shape {
    fn push(&mut self, row: Row) {
        match self.rows.last_mut() {
            Some(last @ Row { inner: None, .. })
                if row.inner.is_none() && (last.start + last.length, last.stride) == (row.start, row.stride) =>
            {
                last.length += row.length;
            }
            _ if row.length == 0 => {}
            _ => {
                self.weight =
                    self.weight.saturating_add(row.inner.as_ref().map_or(0, |inner| inner.weight)).saturating_add(1);
                self.rows.push(row);
            }
        }
    }

    /// Adds `count` items of `size` bytes, each with the shape `item`.
    fn push_items(&mut self, start: u32, size: u32, count: u32, item: Rc<Shape>) {
        match &item.rows[..] {
            [] => {}
            [whole @ Row { inner: None, .. }] if whole.length == size => {
                self.push(Row { start, length: size * count, ..whole.clone() })
            }
            rows if count == 1 && rows.len() <= FLATTENED_ROWS => {
                rows.iter().for_each(|row| self.push(Row { start: start + row.start, ..row.clone() }));
            }
            _ => self.push(Row { start, length: size * count, stride: size, inner: Some(item) }),
        }
    }

    fn push_bytes(&mut self, start: u32, end: u32) {
        self.push(Row { start, length: end - start, stride: 1, inner: None });
    }

    /// The offset of the one slot, if there is just one.
    pub fn only_offset(&self) -> Option<u32> {
        match self.rows[..] {
            [Row { start, length, stride, inner: None }] if length == stride => Some(start),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Shapes {
    known: FxHashMap<(TypeId, Pick), Rc<Shape>>,
    /// `known` keeps every shape alive, so its address names it.
    placed: FxHashMap<*const Shape, u32>,
    tables: FxHashMap<Vec<u32>, u32>,
}

impl Shapes {
    pub fn of(&mut self, types: &Types, ty: TypeId, pick: Pick) -> Rc<Shape> {
        if let Some(shape) = self.known.get(&(ty, pick)) {
            return shape.clone();
        }
        let size = types.size(ty);
        let mut shape = Shape::default();
        match (&types[ty], pick) {
            (_, Pick::Type(wanted) | Pick::At(wanted, 0)) if wanted == ty => {
                shape.push(Row { start: 0, length: size, stride: size, inner: None })
            }
            (Type::Pointer(pointer), Pick::Pointers { only_loose }) if pointer.is_loose() || !only_loose => {
                shape.push(Row { start: 0, length: size, stride: size, inner: None })
            }
            (_, Pick::Plain) if !types.has_pointers(ty) => shape.push_bytes(0, size),
            (&Type::Array(item, count), _) => shape.push_items(0, types.size(item), count, self.of(types, item, pick)),
            (Type::Struct(..), _) => {
                let mut end = 0;
                for field in types.fields(ty) {
                    let field_size = types.size(field.ty);
                    let inner = match pick {
                        Pick::At(wanted, offset) if offset.wrapping_sub(field.offset) < field_size => {
                            Pick::At(wanted, offset - field.offset)
                        }
                        Pick::At(..) => continue,
                        _ => pick,
                    };
                    if pick == Pick::Plain {
                        shape.push_bytes(end, field.offset);
                    }
                    shape.push_items(field.offset, field_size, 1, self.of(types, field.ty, inner));
                    end = field.offset + field_size;
                }
                if pick == Pick::Plain {
                    shape.push_bytes(end, size);
                }
            }
            _ => {}
        }
        self.known.entry((ty, pick)).or_insert(Rc::new(shape)).clone()
    }

    /// The address of the shape as runtime/blocks.pool reads it.
    pub fn place(&mut self, shape: &Rc<Shape>, memory: &mut Memory) -> u32 {
        if let Some(&address) = self.placed.get(&Rc::as_ptr(shape)) {
            return address;
        }
        let mut words = vec![shape.rows.len() as u32];
        for row in &shape.rows {
            words.extend([
                row.start,
                row.length,
                row.stride,
                row.inner.as_ref().map_or(0, |inner| self.place(inner, memory)),
            ]);
        }
        let address = self.table(words, memory);
        self.placed.insert(Rc::as_ptr(shape), address);
        address
    }

    /// The address of a constant table. Equal ones are shared.
    pub fn table(&mut self, words: Vec<u32>, memory: &mut Memory) -> u32 {
        *self.tables.entry(words).or_insert_with_key(|words| memory.add_words(words))
    }
}
