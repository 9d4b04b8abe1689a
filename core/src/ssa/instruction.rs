//! Instructions and their types. An instruction is named by the one value that it may define.

use std::rc::Rc;

use smallvec::SmallVec;

use super::{FuncId, GlobalId, ImportId, Need, SiteId, SlotId, Value, Var};
use crate::check::types::{RegionId, SetId};
use crate::pooled::number::Number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ty {
    #[default]
    Void,
    /// Narrower integers are extended by their own signedness. The runtime's addresses are `I32` too.
    I32,
    I64,
    F32,
    F64,
    /// Sixteen bytes. There are no constants of this type.
    V128,
    Pointer(RegionId),
    /// The address of a pool's descriptor.
    Handle(RegionId),
}

impl Ty {
    pub fn of(number: Number) -> Ty {
        match number {
            Number::Int64 | Number::Uint64 => Ty::I64,
            Number::Float => Ty::F32,
            Number::Double => Ty::F64,
            _ => Ty::I32,
        }
    }

    /// The Wasm type that carries this one.
    pub fn machine(self) -> Ty {
        if self.region().is_some() { Ty::I32 } else { self }
    }

    pub fn region(self) -> Option<RegionId> {
        if let Ty::Pointer(region) | Ty::Handle(region) = self { Some(region) } else { None }
    }

    pub fn map_region(self, map: impl FnOnce(RegionId) -> RegionId) -> Ty {
        match self {
            Ty::Pointer(region) => Ty::Pointer(map(region)),
            Ty::Handle(region) => Ty::Handle(map(region)),
            _ => self,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Ty::F32 | Ty::F64)
    }

    pub fn bits(self) -> u32 {
        if matches!(self, Ty::I64 | Ty::F64) { 64 } else { 32 }
    }

    pub fn mask(self) -> u64 {
        u64::MAX >> (64 - self.bits())
    }

    /// A constant of this type, read as signed.
    pub fn signed(self, bits: u64) -> i64 {
        if self.bits() == 64 { bits as i64 } else { bits as i32 as i64 }
    }
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub op: Op,
    pub ty: Ty,
    pub arguments: SmallVec<[Value; 4]>,
    /// What a check reports, or which call enters the library.
    pub site: Option<SiteId>,
    pub lane: Lane,
    /// A load that relies on a check which the optimiser cannot see.
    pub is_pinned: bool,
}

/// What is known of the slot that a load or a store touches. Only a typed pool has slots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lane {
    pub ty: Option<Number>,
    /// The one offset in the element that it can be at, with every array index counted as 0.
    pub offset: Option<u32>,
    /// Whether it is reached from the start of its element by fields alone, so that the offset is exact.
    pub is_exact: bool,
    pub plane: Plane,
}

/// What an access finds at its address. Exact checks keep the rest apart from the program's data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Plane {
    #[default]
    Data,
    /// The 64-bit tag of the pointer in that word: the address of its object's record, and the key that is there
    /// while the object lives. The tag of a null pointer is 0.
    Tag,
    /// The base and size of the array field that this pointer is confined to, or 0.
    Field,
    /// The address is that of a record, and this is its key.
    Key,
}

/// What a tag tells. The bounds mean something only while the object lives, and never change until then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    Record,
    Key,
    Base,
    Size,
}

impl Lane {
    pub fn of(plane: Plane) -> Lane {
        Lane { plane, ..Lane::default() }
    }

    pub fn may_be(self, other: Lane) -> bool {
        self.plane == other.plane
            && self.ty.zip(other.ty).is_none_or(|(a, b)| a == b)
            && self.offset.zip(other.offset).is_none_or(|(a, b)| a == b)
    }
}

impl Instruction {
    pub fn new(op: Op, ty: Ty, arguments: &[Value]) -> Self {
        Instruction { op, ty, arguments: arguments.into(), site: None, lane: Lane::default(), is_pinned: false }
    }
}

/// The comments list the operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Zero-extended bits.
    Const(u64),
    Parameter,
    Get(Var),
    Set(Var),
    Unary(Unary),
    Binary(Binary),
    /// Condition, value if not 0, value if 0.
    Select,
    /// Between `I32`, pointers and handles. The bits stay the same.
    Cast,
    /// Pointer, `I32` bytes. It wraps.
    Offset,
    /// A valid address, to which adding this gives another, so the sum neither wraps nor is 0.
    Field(u32),
    /// Whether an `I32` is a multiple of this, as an unsigned number.
    IsMultiple(u32),
    /// Pointer, signed index. Whether that many elements of this size further is an address, without wrapping.
    Reaches(u32),
    /// Handle, address. A count of bytes from the address that are in the pool, in which every stride
    /// meets the need. It may be less than the truth. Extents only grow, so it stays true.
    Ahead(Need),
    /// The same, for the bytes before the address.
    Behind(Need),
    Vector(Vector),
    /// The address of a piece of the frame.
    Slot(SlotId),
    /// Address. The offset is added without wrapping. An `I32` address is the runtime's own business.
    Load(Number, u32),
    /// Address, value.
    Store(Number, u32),
    LoadVector(u32),
    StoreVector(u32),
    /// Target, source, bytes. The two may overlap.
    Copy,
    /// Target, byte, bytes.
    Fill,
    MemorySize,
    MemoryGrow,
    GlobalGet(GlobalId),
    GlobalSet(GlobalId),
    Call(FuncId, Rc<[RegionId]>),
    /// The arguments, then the address of a member of the set.
    CallIndirect(SetId, Rc<[RegionId]>),
    Import(ImportId),
    /// Descriptor, base and length of the pool's own range. It yields the handle. Each pool has its
    /// own, so no fact about one pool can be taken for a fact about a later pool at the same address.
    Begin,
    /// Value. Faults if it is 0. Two more operands, an address and what it was computed from, turn
    /// the report into that of a null access if either looks null. An exact check has four more: the
    /// address, the count of bytes, the tag and the field.
    Guard,
    /// A shortcut, then the operands of a `Guard`, which is needed only if the shortcut is 0. That is rare.
    SecondGuard,
    /// Handle, address, shortcut. Faults unless the address meets the need, which it is known to do if
    /// the shortcut is not 0. It takes the same two further operands as `Guard`.
    Member(Need),
    /// The number by which the finished module knows the instruction's site.
    SiteNumber,
    /// Tag.
    Of(Fact),
    /// Record, base and size of a static object. It yields the tag.
    StaticTag,
    /// The same for an object in the frame, whose record it fills in if the tag is used.
    FrameTag,
    /// Handle, address, tag, and a load of some key of the pool. It yields the tag, or if that is 0, the tag of
    /// the object at the address. The load keeps it from moving past an allocation or a free.
    Recover,
    /// Pointer. It marks where the runtime has changed the instruction's plane of that pool.
    Touch,
}

impl Op {
    /// Whether the result follows from the operands alone. A division counts, since its guard
    /// comes first; it must not be moved above that.
    pub fn is_pure(&self) -> bool {
        use Op::*;
        matches!(self, Const(_) | Unary(_) | Binary(_) | Select | Cast | Offset | Field(_) | Slot(_) | Vector(_))
            || matches!(self, IsMultiple(_) | Reaches(_) | Ahead(_) | Behind(_) | Of(_) | StaticTag | Recover)
    }

    pub fn only_reads(&self) -> bool {
        matches!(self, Op::Load(..) | Op::LoadVector(_) | Op::GlobalGet(_) | Op::MemorySize | Op::SiteNumber)
    }

    /// Whether it must run even if its result is not used.
    pub fn has_effect(&self) -> bool {
        !self.is_pure() && !self.only_reads() && !matches!(self, Op::Begin | Op::FrameTag)
    }

    pub fn is_check(&self) -> bool {
        matches!(self, Op::Guard | Op::SecondGuard | Op::Member(_))
    }

    pub fn is_call(&self) -> bool {
        matches!(self, Op::Call(..) | Op::CallIndirect(..))
    }
}

/// An operation on each lane of a vector. The lanes have the given type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Vector {
    /// A scalar in every lane.
    Splat(Number),
    /// The scalar in the lane with this index.
    Extract(Number, u8),
    /// Vector, scalar. The vector with the scalar in the lane with this index.
    Replace(Number, u8),
    Unary(Number, Unary),
    /// A comparison yields all ones for true. A shift takes one scalar count.
    Binary(Number, Binary),
    /// Bits where the mask has ones, bits where it has zeros, mask.
    Blend,
}

/// The types of the operand and the result select among Wasm's variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Negate,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Trunc,
    Nearest,
    Clz,
    Ctz,
    PopCount,
    Extend8,
    Extend16,
    /// Between any two different number types, with the integer read as signed. Floats saturate.
    ConvertS,
    /// The same, with the integer read as unsigned.
    ConvertU,
    /// Between a float and the integer of its width, keeping the bits.
    Bits,
}

/// Floats use the signed variants. Comparisons take pointers too, and yield an `I32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    DivS,
    DivU,
    RemS,
    RemU,
    And,
    Or,
    Xor,
    Shl,
    ShrS,
    ShrU,
    RotateRight,
    CopySign,
    Eq,
    Ne,
    LtS,
    LtU,
    LeS,
    LeU,
}

impl Binary {
    pub fn is_comparison(self) -> bool {
        self as u8 >= Binary::Eq as u8
    }

    pub fn divides(self) -> bool {
        matches!(self, Binary::DivS | Binary::DivU | Binary::RemS | Binary::RemU)
    }

    /// The comparison of integers that, with its operands exchanged, has the opposite result.
    pub fn converse(self) -> Binary {
        use Binary::*;
        let pairs = [(Eq, Ne), (LtS, LeS), (LtU, LeU)];
        pairs.into_iter().find_map(|(a, b)| (self == a).then_some(b).or((self == b).then_some(a))).unwrap_or(self)
    }

    pub fn commutes(self) -> bool {
        use Binary::*;
        matches!(self, Add | Mul | And | Or | Xor | Eq | Ne)
    }
}
