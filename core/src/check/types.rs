//! The types of a checked program, and how they are laid out in memory.
//!
//! Types are interned, so two are equal exactly when their ids are. Every region in the program
//! has its own id, so Δ, the map from a region to what it holds, is one table.

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub use crate::pooled::ast::PointerKind;
use crate::pooled::number::Number;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);
entity_impl!(TypeId, "type");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RegionId(u32);
entity_impl!(RegionId, "region");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StructId(u32);
entity_impl!(StructId, "struct");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);
entity_impl!(SetId, "set");

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Number(Number),
    Unknown,
    Pointer(Pointer),
    /// A region has one handle, so this type alone determines its value.
    Handle(RegionId),
    Struct(StructId, Rc<[RegionId]>),
    Array(TypeId, u32),
    /// `regions` is `None` for `auto*set`, which each call instantiates afresh.
    Function {
        set: SetId,
        regions: Option<Rc<[RegionId]>>,
        seq: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pointer {
    pub pointee: TypeId,
    pub region: RegionId,
    pub kind: PointerKind,
}

impl Pointer {
    /// Whether it may hold any address.
    pub fn is_loose(self) -> bool {
        matches!(self.kind, PointerKind::Seq | PointerKind::Tame)
    }
}

pub struct Region {
    pub name: Rc<str>,
    pub element: TypeId,
}

/// What is the same in every instance of a struct.
pub struct StructLayout {
    pub name: Rc<str>,
    pub size: u32,
    pub has_pointers: bool,
}

#[derive(Clone)]
pub struct Field {
    pub name: Rc<str>,
    pub offset: u32,
    pub ty: TypeId,
}

#[derive(Default)]
pub struct Types {
    interned: IndexSet<Type, FxBuildHasher>,
    pub regions: PrimaryMap<RegionId, Region>,
    pub structs: PrimaryMap<StructId, StructLayout>,
    /// The fields, by rising offset, of every struct type that a pool holds, directly or nested.
    pub(super) instances: FxHashMap<TypeId, Rc<[Field]>>,
}

impl std::ops::Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, ty: TypeId) -> &Type {
        &self.interned[ty.index()]
    }
}

impl Types {
    pub(super) fn intern(&mut self, ty: Type) -> TypeId {
        TypeId::new(self.interned.insert_full(ty).0)
    }

    /// In bytes. `Unknown` counts in single bytes.
    pub fn size(&self, ty: TypeId) -> u32 {
        match self[ty] {
            Type::Void | Type::Handle(_) => 0,
            Type::Unknown => 1,
            Type::Number(number) => number.size(),
            Type::Pointer(_) | Type::Function { .. } => 4,
            Type::Struct(id, _) => self.structs[id].size,
            Type::Array(element, length) => self.size(element) * length,
        }
    }

    /// Whether a value of this type holds a pointer of any kind, to data or to a function.
    pub fn has_pointers(&self, ty: TypeId) -> bool {
        match self[ty] {
            Type::Pointer(_) | Type::Function { .. } => true,
            Type::Struct(id, _) => self.structs[id].has_pointers,
            Type::Array(element, _) => self.has_pointers(element),
            _ => false,
        }
    }

    /// The fields of a struct type that some pool holds.
    pub fn fields(&self, ty: TypeId) -> &[Field] {
        &self.instances[&ty]
    }

    pub fn element(&self, region: RegionId) -> TypeId {
        self.regions[region].element
    }

    pub fn is_unknown(&self, region: RegionId) -> bool {
        self[self.element(region)] == Type::Unknown
    }

    /// Whether `@room` counts any bytes. Among structs, reading ahead would pass over the end of an array field.
    pub fn has_room(&self, region: RegionId) -> bool {
        matches!(self[self.element(region)], Type::Unknown | Type::Number(_))
    }

    pub fn pointer(&self, ty: TypeId) -> Option<Pointer> {
        if let Type::Pointer(pointer) = self[ty] { Some(pointer) } else { None }
    }

    pub fn number(&self, ty: TypeId) -> Option<Number> {
        if let Type::Number(number) = self[ty] { Some(number) } else { None }
    }
}
