//! C ⊢ τ: types, and the regions and structs that they name.
//!
//! Types refer to each other in cycles, so a type is checked in two steps. `resolve` builds it and
//! notes what must hold of it. `well_formed` then proves those obligations from a worklist, once for
//! each instance of a struct.

mod regions;
mod resolve;
mod show;
mod structs;
mod well_formed;

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use self::regions::RegionInfo;
pub(super) use self::regions::{Env, Inference};
pub(super) use self::resolve::Place;
pub use self::show::pointer_suffix;
use self::structs::StructInfo;
use self::well_formed::{InstanceKey, Obligation};
use super::Checker;
use super::types::{Pointer, PointerKind, RegionId, StructId, Type, TypeId};
use crate::pooled::number::Number;

/// The largest size of a type or a static, in bytes.
pub(super) const MAX_SIZE: u64 = 1 << 30;

#[derive(Default)]
pub(super) struct Typing<'a> {
    regions: PrimaryMap<RegionId, RegionInfo<'a>>,
    global_regions: Env<'a>,
    structs: PrimaryMap<StructId, StructInfo<'a>>,
    struct_names: FxHashMap<&'a str, StructId>,
    obligations: Vec<Obligation<'a>>,
    proven: FxHashSet<InstanceKey>,
    /// The struct types that are instantiated along with all that they nest.
    expanded: FxHashSet<TypeId>,
    /// Whether the second type is a part of the first.
    parts: FxHashMap<(TypeId, TypeId), bool>,
    /// How much has been spent on instantiating structs.
    work: usize,
}

impl Checker<'_> {
    pub(super) fn number(&mut self, number: Number) -> TypeId {
        self.types.intern(Type::Number(number))
    }

    pub(super) fn int(&mut self) -> TypeId {
        self.number(Number::Int)
    }

    pub(super) fn void(&mut self) -> TypeId {
        self.types.intern(Type::Void)
    }

    pub(super) fn pointer_to(&mut self, pointee: TypeId, region: RegionId, kind: PointerKind) -> TypeId {
        self.types.intern(Type::Pointer(Pointer { pointee, region, kind }))
    }

    pub(super) fn is_integer(&self, ty: TypeId) -> bool {
        self.types.number(ty).is_some_and(|number| !number.is_float())
    }

    /// A number, pointer or function pointer.
    pub(super) fn is_scalar(&self, ty: TypeId) -> bool {
        matches!(self.types[ty], Type::Number(_) | Type::Pointer(_) | Type::Function { .. })
    }

    /// A seq or tame pointer, which may hold any address.
    pub(super) fn loose_pointer(&self, ty: TypeId) -> Option<Pointer> {
        self.types.pointer(ty).filter(|pointer| matches!(pointer.kind, PointerKind::Seq | PointerKind::Tame))
    }
}
