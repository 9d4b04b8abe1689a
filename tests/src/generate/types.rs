//! The generator's own model of types and their layout.

use super::Generator;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Number {
    pub name: &'static str,
    pub size: u32,
}

const fn number(name: &'static str, size: u32) -> Number {
    Number { name, size }
}

pub const CHAR: Number = number("char", 1);
pub const UCHAR: Number = number("uchar", 1);
pub const SHORT: Number = number("short", 2);
pub const INT: Number = number("int", 4);
pub const UINT: Number = number("uint", 4);
pub const INT64: Number = number("int64", 8);
pub const UINT64: Number = number("uint64", 8);
pub const FLOAT: Number = number("float", 4);
pub const DOUBLE: Number = number("double", 8);

/// `int` is listed more than once because it is the most common.
pub const NUMBERS: &[Number] =
    &[CHAR, UCHAR, SHORT, number("ushort", 2), INT, INT, INT, UINT, INT64, UINT64, FLOAT, DOUBLE];
pub const WIDE_INTEGERS: &[Number] = &[INT, UINT, INT64, UINT64];

impl Number {
    pub fn is_float(self) -> bool {
        self == FLOAT || self == DOUBLE
    }
}

/// An `Unknown` pool is counted in units of this many bytes, as if they were its elements.
pub const UNKNOWN_UNIT: u32 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RegionId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Safe,
    /// Seq in a typed pool, and tame in an `Unknown` one.
    Loose,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Ty {
    Number(Number),
    Unknown,
    Struct(usize, Vec<RegionId>),
    Array(Box<Ty>, u32),
    /// To an element of the region.
    Pointer(RegionId, Kind),
    /// To a member of the set `ops`.
    Function(Kind),
}

pub type Renaming = Vec<(RegionId, RegionId)>;

pub fn renamed(region: RegionId, renaming: &[(RegionId, RegionId)]) -> RegionId {
    renaming.iter().find(|(from, _)| *from == region).map_or(region, |(_, to)| *to)
}

impl Ty {
    pub fn renamed(&self, renaming: &[(RegionId, RegionId)]) -> Ty {
        match self {
            Ty::Struct(id, regions) => Ty::Struct(*id, regions.iter().map(|&r| renamed(r, renaming)).collect()),
            Ty::Array(item, length) => Ty::Array(Box::new(item.renamed(renaming)), *length),
            Ty::Pointer(region, kind) => Ty::Pointer(renamed(*region, renaming), *kind),
            other => other.clone(),
        }
    }

    /// The regions that the text of a pool's element type names.
    pub fn regions(&self) -> &[RegionId] {
        match self {
            Ty::Struct(_, regions) => regions,
            Ty::Pointer(region, _) => std::slice::from_ref(region),
            _ => &[],
        }
    }
}

pub struct Region {
    pub name: String,
    /// An expression that yields its handle.
    pub handle: String,
    /// `None` for a struct's parameter, which stands for any typed region.
    pub element: Option<Ty>,
}

pub struct Struct {
    pub regions: Vec<RegionId>,
    pub fields: Vec<Ty>,
}

#[derive(Clone, Copy)]
pub enum Step {
    Field(usize),
    /// Into an array of this length.
    Index(u32),
}

/// A number or pointer inside an element. Its offset counts every array index as 0.
#[derive(Clone)]
pub struct Leaf {
    pub path: Vec<Step>,
    pub ty: Ty,
    pub offset: u32,
}

impl Generator {
    pub fn new_region(&mut self, element: Option<Ty>) -> RegionId {
        let name = self.name("r");
        self.regions.push(Region { handle: format!("handle({name})"), name, element });
        RegionId(self.regions.len() - 1)
    }

    pub fn element(&self, region: RegionId) -> Ty {
        self.regions[region.0].element.clone().expect("a struct's parameters are never in scope")
    }

    pub fn is_unknown(&self, region: RegionId) -> bool {
        self.regions[region.0].element == Some(Ty::Unknown)
    }

    pub fn region_name(&self, region: RegionId) -> String {
        self.regions[region.0].name.clone()
    }

    pub fn handle(&self, region: RegionId) -> String {
        self.regions[region.0].handle.clone()
    }

    /// The bytes in one unit of capacity.
    pub fn unit(&self, region: RegionId) -> u32 {
        self.size(&self.element(region))
    }

    /// How many elements, as the language counts them, make one unit of capacity.
    pub fn scale(&self, region: RegionId) -> u32 {
        if self.is_unknown(region) { UNKNOWN_UNIT } else { 1 }
    }

    pub fn type_text(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Number(number) => number.name.to_owned(),
            Ty::Unknown => "Unknown".to_owned(),
            Ty::Struct(id, regions) => format!("struct S{id}{}", self.region_list(regions)),
            Ty::Array(..) => unreachable!("an array's length follows the field's name"),
            Ty::Function(Kind::Safe) => "(int, int -> int)*ops".to_owned(),
            Ty::Function(Kind::Loose) => "(int, int -> int)*seq(ops)".to_owned(),
            Ty::Pointer(region, kind) => {
                let pointee = match self.regions[region.0].element.clone() {
                    Some(Ty::Unknown) if *kind == Kind::Loose => "uchar".to_owned(),
                    Some(element) if self.percent(70) => self.type_text(&element),
                    _ => "auto".to_owned(),
                };
                self.pointer_text(&pointee, *region, *kind)
            }
        }
    }

    pub fn pointer_text(&self, pointee: &str, region: RegionId, kind: Kind) -> String {
        let name = self.region_name(region);
        match kind {
            Kind::Safe => format!("{pointee}*{name}"),
            Kind::Loose if self.is_unknown(region) => format!("{pointee}*tame({name})"),
            Kind::Loose => format!("{pointee}*seq({name})"),
        }
    }

    pub fn region_list(&self, regions: &[RegionId]) -> String {
        let names = Vec::from_iter(regions.iter().map(|&region| self.region_name(region)));
        if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
    }

    pub fn size(&self, ty: &Ty) -> u32 {
        match ty {
            Ty::Number(number) => number.size,
            Ty::Unknown => UNKNOWN_UNIT,
            Ty::Array(item, length) => self.size(item) * length,
            Ty::Pointer(..) | Ty::Function(_) => 4,
            Ty::Struct(id, _) => {
                let fields = self.structs[*id].fields.iter();
                let end = fields.fold(0u32, |end, field| end.next_multiple_of(self.align(field)) + self.size(field));
                end.next_multiple_of(self.align(ty))
            }
        }
    }

    fn align(&self, ty: &Ty) -> u32 {
        match ty {
            Ty::Array(item, _) => self.align(item),
            Ty::Struct(id, _) => self.structs[*id].fields.iter().map(|field| self.align(field)).max().unwrap_or(1),
            _ => self.size(ty),
        }
    }

    /// By rising offset. `Unknown` has none.
    pub fn leaves(&self, ty: &Ty) -> Vec<Leaf> {
        let inside = |step: Step, ty: &Ty, offset: u32| {
            self.leaves(ty).into_iter().map(move |leaf| Leaf {
                path: [&[step], &leaf.path[..]].concat(),
                offset: offset + leaf.offset,
                ty: leaf.ty,
            })
        };
        match ty {
            Ty::Unknown => Vec::new(),
            Ty::Array(item, length) => inside(Step::Index(*length), item, 0).collect(),
            Ty::Struct(id, regions) => {
                let definition = &self.structs[*id];
                let renaming = Renaming::from_iter(definition.regions.iter().copied().zip(regions.iter().copied()));
                let (mut leaves, mut end) = (Vec::new(), 0u32);
                for (index, field) in definition.fields.iter().enumerate() {
                    let offset = end.next_multiple_of(self.align(field));
                    leaves.extend(inside(Step::Field(index), &field.renamed(&renaming), offset));
                    end = offset + self.size(field);
                }
                leaves
            }
            _ => vec![Leaf { path: Vec::new(), ty: ty.clone(), offset: 0 }],
        }
    }

    pub fn has_pointers(&self, region: RegionId) -> bool {
        self.leaves(&self.element(region)).iter().any(|leaf| !matches!(leaf.ty, Ty::Number(_)))
    }
}
