//! C's types in one translation unit, with the sizes and layout of clang's wasm32.

mod display;
mod labels;
mod relations;

use std::rc::Rc;

use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

pub use self::labels::{LabelTable, Labels};
use super::tree::LocalId;
use crate::pooled::number::Number;
use crate::source::Span;

/// No type is larger.
pub const MAX_OBJECT_BYTES: u32 = i32::MAX as u32;
/// Bounds the nesting of declarators in a type, and of records and arrays in an object.
pub const MAX_TYPE_DEPTH: u32 = 256;
pub const MAX_TYPE_PARTS: u32 = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);
entity_impl!(TypeId, "type");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RecordId(u32);
entity_impl!(RecordId, "record");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EnumId(u32);
entity_impl!(EnumId, "enum");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypedefId(u32);
entity_impl!(TypedefId, "typedef");

/// `types[ty]` is its [`TypeKind`]. Equality is of spelling: `size_t` differs from `unsigned long`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub id: TypeId,
    /// An array has none: they are on its item.
    pub qualifiers: Qualifiers,
    /// Unlike `qualifiers`, these stay on the types of values, parameters and results.
    pub labels: Labels,
    /// The name that it was written with.
    pub typedef: PackedOption<TypedefId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Qualifiers(u8);

impl Qualifiers {
    pub const NONE: Self = Self(0);
    pub const CONST: Self = Self(1);
    pub const VOLATILE: Self = Self(2);
    pub const RESTRICT: Self = Self(4);

    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl std::ops::BitOr for Qualifiers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Type {
    pub fn unqualified(self) -> Type {
        if self.qualifiers == Qualifiers::NONE { self } else { Type { qualifiers: Qualifiers::NONE, ..self } }
    }
}

/// The arithmetic types, by rising rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Basic {
    Bool,
    Char,
    SignedChar,
    UnsignedChar,
    Short,
    UnsignedShort,
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
    Float,
    Double,
    LongDouble,
}

impl Basic {
    /// In the order of declaration, each with its name and representation.
    const TABLE: [(Basic, &str, Number); 15] = [
        (Basic::Bool, "_Bool", Number::Uchar),
        (Basic::Char, "char", Number::Char),
        (Basic::SignedChar, "signed char", Number::Char),
        (Basic::UnsignedChar, "unsigned char", Number::Uchar),
        (Basic::Short, "short", Number::Short),
        (Basic::UnsignedShort, "unsigned short", Number::Ushort),
        (Basic::Int, "int", Number::Int),
        (Basic::UnsignedInt, "unsigned int", Number::Uint),
        (Basic::Long, "long", Number::Int),
        (Basic::UnsignedLong, "unsigned long", Number::Uint),
        (Basic::LongLong, "long long", Number::Int64),
        (Basic::UnsignedLongLong, "unsigned long long", Number::Uint64),
        (Basic::Float, "float", Number::Float),
        (Basic::Double, "double", Number::Double),
        (Basic::LongDouble, "long double", Number::Double),
    ];

    pub fn name(self) -> &'static str {
        Self::TABLE[self as usize].1
    }

    pub fn number(self) -> Number {
        Self::TABLE[self as usize].2
    }

    pub fn ty(self) -> Type {
        unnamed(self as usize)
    }
}

fn unnamed(index: usize) -> Type {
    Type { id: TypeId::new(index), qualifiers: Qualifiers::NONE, labels: Labels::NONE, typedef: None.into() }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Basic(Basic),
    Void,
    /// `__builtin_va_list`, a scalar of four bytes.
    VaList,
    Enum(EnumId),
    Pointer(Type),
    Array(Type, Length),
    Function(Rc<Signature>),
    /// A struct or a union.
    Record(RecordId),
    /// The type of something about which an error has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    /// It may be 0.
    Fixed(u32),
    /// `[]`: an incomplete type, or a flexible array member.
    Unknown,
    /// The count of items is in this hidden `size_t` local.
    Variable(LocalId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub result: Type,
    /// Arrays and functions have become pointers. Without a prototype there are none.
    pub parameters: Vec<Type>,
    pub variadic: bool,
    /// What is written before the `...`.
    pub rest_labels: Labels,
    /// False for `f()` and for a K&R definition.
    pub prototyped: bool,
}

pub struct Typedef {
    pub name: Rc<str>,
    /// From an `aligned` attribute, which may also lower the alignment.
    pub align: Option<u32>,
    /// The qualifiers that the name itself stands for.
    pub qualifiers: Qualifiers,
}

pub struct Enum {
    pub tag: Option<Rc<str>>,
    /// The integer type that it is compatible with.
    pub basic: Basic,
    pub complete: bool,
}

#[derive(Default)]
pub struct Record {
    pub tag: Option<Rc<str>>,
    /// For a record without a tag, the first typedef of it.
    pub typedef_name: Option<Rc<str>>,
    pub span: Span,
    pub is_union: bool,
    pub complete: bool,
    /// In the order of declaration. Bit-fields without a name are left out.
    pub members: Vec<Member>,
    /// It may be 0.
    pub size: u32,
    pub align: u32,
    /// Whether its `sizeof`, or an `offsetof` in it, is an operand of `+` or `-` in this unit. That
    /// hints at objects that are allocated with room after their last member.
    pub size_is_adjusted: bool,
    /// Whether a member is `const`, at any depth.
    pub has_const_member: bool,
    /// How deep records and arrays nest in it.
    pub depth: u32,
}

#[derive(Clone, Debug)]
pub struct Member {
    /// `None` for an anonymous struct or union.
    pub name: Option<Rc<str>>,
    pub span: Span,
    pub ty: Type,
    /// In bytes. In a packed record it need not be aligned. For a bit-field, the byte of its first bit.
    pub offset: u32,
    pub align: u32,
    pub bits: Option<BitField>,
}

/// The bits `shift..shift + width`, counted little-endian from the member's offset. Unless the record
/// is packed, they lie within one aligned unit of the member's type, which other members may share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    /// Less than 8.
    pub shift: u8,
    /// From 1 to 64.
    pub width: u8,
}

/// What is worked out once for each type, so that no question about it takes a walk.
#[derive(Clone, Copy)]
struct Facts {
    /// How many pointers, arrays and functions are nested in it.
    depth: u32,
    /// How many types it takes to spell it without typedefs.
    parts: u32,
    variably_modified: bool,
}

pub struct Types {
    kinds: IndexMap<TypeKind, Facts, FxBuildHasher>,
    pub records: PrimaryMap<RecordId, Record>,
    pub enums: PrimaryMap<EnumId, Enum>,
    pub typedefs: PrimaryMap<TypedefId, Typedef>,
    pub labels: LabelTable,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Types {
            kinds: IndexMap::default(),
            records: PrimaryMap::new(),
            enums: PrimaryMap::new(),
            typedefs: PrimaryMap::new(),
            labels: LabelTable::default(),
        };
        let basics = Basic::TABLE.into_iter().map(|(basic, ..)| TypeKind::Basic(basic));
        basics.chain([TypeKind::Void, TypeKind::VaList, TypeKind::Invalid]).for_each(|kind| _ = types.intern(kind));
        types
    }
}

impl std::ops::Index<Type> for Types {
    type Output = TypeKind;

    fn index(&self, ty: Type) -> &TypeKind {
        self.kinds.get_index(ty.id.index()).expect("ids come from `intern`").0
    }
}

impl Types {
    pub fn void() -> Type {
        unnamed(Basic::TABLE.len())
    }

    pub fn va_list() -> Type {
        unnamed(Basic::TABLE.len() + 1)
    }

    pub fn invalid() -> Type {
        unnamed(Basic::TABLE.len() + 2)
    }

    pub fn intern(&mut self, kind: TypeKind) -> Type {
        let around = |facts: Facts, inner: &Type| {
            let inner = self.kinds[inner.id.index()];
            Facts { depth: facts.depth.max(inner.depth + 1), parts: facts.parts.saturating_add(inner.parts), ..facts }
        };
        let own = |variably_modified| Facts { depth: 0, parts: 1, variably_modified };
        let derived = |inner: &Type| around(own(self.is_variably_modified(*inner)), inner);
        let facts = match &kind {
            TypeKind::Array(item, Length::Variable(_)) => around(own(true), item),
            TypeKind::Pointer(inner) | TypeKind::Array(inner, _) => derived(inner),
            TypeKind::Function(signature) => signature.parameters.iter().fold(derived(&signature.result), around),
            _ => own(false),
        };
        unnamed(self.kinds.insert_full(kind, facts).0)
    }

    pub fn pointer_to(&mut self, target: Type) -> Type {
        self.intern(TypeKind::Pointer(target))
    }

    /// Whether a walk over it would be too deep or too long. The parser admits no such type.
    pub fn is_too_complex(&self, ty: Type) -> bool {
        let facts = self.kinds[ty.id.index()];
        facts.depth > MAX_TYPE_DEPTH || facts.parts > MAX_TYPE_PARTS
    }

    /// Whether it is a variable array, or is derived from one.
    pub fn is_variably_modified(&self, ty: Type) -> bool {
        self.kinds[ty.id.index()].variably_modified
    }

    /// The arithmetic type, which for an enum is the one beneath it.
    pub fn basic(&self, ty: Type) -> Option<Basic> {
        match self[ty] {
            TypeKind::Basic(basic) => Some(basic),
            TypeKind::Enum(id) => Some(self.enums[id].basic),
            _ => None,
        }
    }

    pub fn number(&self, ty: Type) -> Option<Number> {
        self.basic(ty).map(Basic::number)
    }

    pub fn is_integer(&self, ty: Type) -> bool {
        self.basic(ty).is_some_and(|basic| basic < Basic::Float)
    }

    pub fn is_float(&self, ty: Type) -> bool {
        self.basic(ty).is_some_and(|basic| basic >= Basic::Float)
    }

    pub fn is_bool(&self, ty: Type) -> bool {
        self.basic(ty) == Some(Basic::Bool)
    }

    pub fn is_void(&self, ty: Type) -> bool {
        ty.id == Types::void().id
    }

    pub fn is_invalid(&self, ty: Type) -> bool {
        ty.id == Types::invalid().id
    }

    pub fn is_pointer(&self, ty: Type) -> bool {
        self.pointee(ty).is_some()
    }

    pub fn is_array(&self, ty: Type) -> bool {
        matches!(self[ty], TypeKind::Array(..))
    }

    pub fn is_function(&self, ty: Type) -> bool {
        self.signature(ty).is_some()
    }

    /// A number or a pointer.
    pub fn is_scalar(&self, ty: Type) -> bool {
        matches!(self[ty], TypeKind::Basic(_) | TypeKind::Enum(_) | TypeKind::Pointer(_))
    }

    pub fn pointee(&self, ty: Type) -> Option<Type> {
        if let TypeKind::Pointer(target) = self[ty] { Some(target) } else { None }
    }

    pub fn signature(&self, ty: Type) -> Option<&Rc<Signature>> {
        if let TypeKind::Function(signature) = &self[ty] { Some(signature) } else { None }
    }

    pub fn record_id(&self, ty: Type) -> Option<RecordId> {
        if let TypeKind::Record(id) = self[ty] { Some(id) } else { None }
    }

    pub fn record(&self, ty: Type) -> Option<&Record> {
        self.record_id(ty).map(|id| &self.records[id])
    }

    /// The type without its array layers.
    pub fn innermost(&self, mut ty: Type) -> Type {
        while let TypeKind::Array(item, _) = self[ty] {
            ty = item;
        }
        ty
    }

    /// In bytes. `None` for `void`, functions, incomplete types and variable arrays.
    pub fn size(&self, ty: Type) -> Option<u32> {
        match self[ty] {
            TypeKind::Basic(basic) => Some(basic.number().size()),
            TypeKind::Enum(id) => self.enums[id].complete.then(|| self.enums[id].basic.number().size()),
            TypeKind::Pointer(_) | TypeKind::VaList | TypeKind::Invalid => Some(4),
            TypeKind::Array(item, Length::Fixed(count)) => Some(self.size(item)?.saturating_mul(count)),
            TypeKind::Record(id) => self.records[id].complete.then(|| self.records[id].size),
            TypeKind::Array(..) | TypeKind::Void | TypeKind::Function(_) => None,
        }
    }

    /// The size of any type that pointers can step over: these bytes, times the value of each local.
    /// There are locals only for a variable array. `void` and functions have one byte.
    pub fn size_factors(&self, mut ty: Type) -> (u32, Vec<LocalId>) {
        let (mut fixed, mut locals) = (1u32, Vec::new());
        while let TypeKind::Array(item, length) = self[ty] {
            match length {
                Length::Fixed(count) => fixed = fixed.saturating_mul(count),
                Length::Variable(local) => locals.push(local),
                Length::Unknown => {}
            }
            ty = item;
        }
        (fixed.saturating_mul(self.size(ty).unwrap_or(1)), locals)
    }

    /// Whether it is an array whose size is known only at run time.
    pub fn is_variable_array(&self, ty: Type) -> bool {
        matches!(self[ty], TypeKind::Array(item, length)
            if matches!(length, Length::Variable(_)) || self.is_variable_array(item))
    }

    pub fn align(&self, ty: Type) -> u32 {
        let declared = ty.typedef.expand().and_then(|typedef| self.typedefs[typedef].align);
        declared.unwrap_or_else(|| match self[ty] {
            TypeKind::Array(item, _) => self.align(item),
            TypeKind::Record(id) => self.records[id].align.max(1),
            _ => self.size(ty).unwrap_or(1),
        })
    }
}
