//! How C's objects lie in memory. A layout says where the numbers and pointers are, but not what the
//! pointers point to, which inference finds from their uses.

use std::rc::Rc;

use cranelift_entity::{EntityRef, entity_impl};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::pooled::number::Number;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Number(Number),
    /// To data or to a function.
    Pointer,
    /// A `va_list`, which is four bytes.
    List,
}

impl Scalar {
    pub fn size(self) -> u32 {
        if let Scalar::Number(number) = self { number.size() } else { 4 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LayoutId(u32);
entity_impl!(LayoutId, "layout");

/// No layout has the size 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    Scalar(Scalar),
    /// The item is never an array: `int[3][4]` is twelve `int`s.
    Array(LayoutId, u32),
    /// At least one field, by rising offset. They do not overlap, each is aligned to the largest scalar
    /// in it, and so is `size`.
    Record {
        name: Rc<str>,
        size: u32,
        fields: Vec<Field>,
    },
    /// Memory whose bytes have no one type, so that only an `Unknown` pool can hold it. `why` completes
    /// the sentence "the pool is Unknown because it holds ...".
    Opaque {
        why: Rc<str>,
        size: u32,
        has_pointers: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: Rc<str>,
    pub offset: u32,
    pub layout: LayoutId,
}

#[derive(Clone, Copy)]
struct Facts {
    size: u32,
    align: u32,
    has_pointers: bool,
    may_have_arrays: bool,
    opaque_part: Option<LayoutId>,
}

/// Equal layouts have one id, whichever file they come from.
pub struct Layouts(IndexMap<Layout, Facts, FxBuildHasher>);

impl Default for Layouts {
    fn default() -> Self {
        let mut layouts = Layouts(IndexMap::default());
        let scalars = Number::ALL.map(Scalar::Number).into_iter().chain([Scalar::Pointer, Scalar::List]);
        scalars.for_each(|scalar| _ = layouts.intern(Layout::Scalar(scalar)));
        layouts
    }
}

impl std::ops::Index<LayoutId> for Layouts {
    type Output = Layout;

    fn index(&self, id: LayoutId) -> &Layout {
        self.0.get_index(id.index()).expect("ids come from `intern`").0
    }
}

impl Layouts {
    pub fn intern(&mut self, layout: Layout) -> LayoutId {
        let facts = match layout {
            Layout::Scalar(scalar) => Facts {
                size: scalar.size(),
                align: scalar.size(),
                has_pointers: scalar == Scalar::Pointer,
                may_have_arrays: false,
                opaque_part: None,
            },
            Layout::Array(item, count) => {
                Facts { size: self.size(item) * count, may_have_arrays: true, ..self.0[item.index()] }
            }
            Layout::Record { size, ref fields, .. } => {
                let fields = || fields.iter().map(|field| self.0[field.layout.index()]);
                let align = fields().map(|field| field.align).max().unwrap_or(1);
                Facts {
                    size,
                    align,
                    has_pointers: fields().any(|field| field.has_pointers),
                    may_have_arrays: fields().any(|field| field.may_have_arrays),
                    opaque_part: fields().find_map(|field| field.opaque_part),
                }
            }
            Layout::Opaque { size, has_pointers, .. } => Facts {
                size,
                align: 1,
                has_pointers,
                may_have_arrays: true,
                opaque_part: Some(LayoutId::new(self.0.len())),
            },
        };
        let entry = self.0.entry(layout);
        let id = LayoutId::new(entry.index());
        entry.or_insert(facts);
        id
    }

    pub fn scalar(&self, scalar: Scalar) -> LayoutId {
        LayoutId::new(match scalar {
            Scalar::Number(number) => number as usize,
            Scalar::Pointer => Number::ALL.len(),
            Scalar::List => Number::ALL.len() + 1,
        })
    }

    pub fn size(&self, id: LayoutId) -> u32 {
        self.0[id.index()].size
    }

    /// The size of the largest scalar in it.
    pub fn align(&self, id: LayoutId) -> u32 {
        self.0[id.index()].align
    }

    pub fn has_pointers(&self, id: LayoutId) -> bool {
        self.0[id.index()].has_pointers
    }

    pub fn may_have_arrays(&self, id: LayoutId) -> bool {
        self.0[id.index()].may_have_arrays
    }

    /// The `why` of the layout, or of a part of it, if that is opaque.
    pub fn opaque_part(&self, id: LayoutId) -> Option<&Rc<str>> {
        if let Layout::Opaque { why, .. } = &self[self.0[id.index()].opaque_part?] { Some(why) } else { None }
    }

    /// The layout itself, or its item if it is an array.
    pub fn item(&self, id: LayoutId) -> LayoutId {
        if let Layout::Array(item, _) = self[id] { item } else { id }
    }
}
