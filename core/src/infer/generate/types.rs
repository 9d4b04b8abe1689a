//! The pooled types of pools, of their parts, and of pointers to them.

use std::rc::Rc;

use super::Generator;
use super::names::{Names, spell};
use crate::infer::graph::Folded;
use crate::infer::kinds::Holder;
use crate::infer::parts::{Part, START};
use crate::infer::pools::{Element, Place, PoolRef, PoolType, SetId};
use crate::plain::layout::{Layout, LayoutId, Scalar};
use crate::pooled::ast::{self, PointerKind, TypeKind};
use crate::pooled::number::Number;

/// A pointer to a pointer to a pointer... is cut off here by a seq pointer, since it may be endless.
const LONGEST_CHAIN: usize = 6;

/// A pointee with more pointers than this is written `auto`.
const SPELLED_SLOTS: usize = 4;

/// A pointer's type, given its pool.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// A safe pointer to an element.
    Whole(Part),
    Field(Part),
    /// A safe pointer to any part with the type of this one.
    Roaming(Part),
    /// A seq or tame pointer to a part, or to `char`.
    Loose(Option<Part>),
    Function {
        loose: bool,
    },
}

impl Form {
    pub fn is_loose(self) -> bool {
        matches!(self, Form::Loose(_) | Form::Function { loose: true })
    }

    pub fn part(self) -> Option<Part> {
        match self {
            Form::Whole(part) | Form::Field(part) | Form::Roaming(part) | Form::Loose(Some(part)) => Some(part),
            _ => None,
        }
    }
}

/// A pointer field's type, but for its region. It names no pointee, so a struct's declaration
/// depends on no other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum FieldType {
    Auto(PointerKind),
    Char(PointerKind),
    Function(SetId, PointerKind),
}

/// A layout, with each pointer's type and the number of its region parameter.
pub type StructKey = (LayoutId, Vec<(FieldType, usize)>);

pub fn number_of(scalar: Scalar) -> Number {
    if let Scalar::Number(number) = scalar { number } else { Number::Uint }
}

/// A pointer slot of some pool.
pub struct PointerSlot {
    pub holder: Holder,
    pub place: Place,
    pub form: Form,
}

impl Generator<'_> {
    /// The whole element of a typed pool.
    pub fn whole(&self, pool: PoolRef) -> Option<Part> {
        if let Element::Typed { layout, .. } = self.pool_type(pool).element {
            Some(Part { at: START, layout })
        } else {
            None
        }
    }

    pub fn is_pointer(&self, part: Part) -> bool {
        self.layouts[part.layout] == Layout::Scalar(Scalar::Pointer)
    }

    /// The form of a variable that points to this place.
    pub fn form_at(&self, Place { pool, at }: Place, loose: bool) -> Form {
        let Some(whole) = self.whole(pool) else {
            return if self.has_region(pool) { Form::Loose(None) } else { Form::Function { loose } };
        };
        match self.layouts.parts_from(whole.layout, at.byte).next() {
            Some(part) if !loose && self.pool_type(pool).set.is_none() => {
                if part == whole {
                    Form::Whole(part)
                } else {
                    Form::Field(part)
                }
            }
            _ => Form::Loose(self.layouts.part_at(whole.layout, at)),
        }
    }

    /// The part that a roaming pointer to this place points to, if there can be such a pointer.
    pub fn roaming_part(&self, Place { pool, at }: Place) -> Option<Part> {
        let &PoolType { element: Element::Typed { layout, folded: Folded::Records | Folded::Scalars, .. }, set: None } =
            self.pool_type(pool)
        else {
            return None;
        };
        self.layouts.repeated_part(layout, at.byte)
    }

    /// The form of a holder that points to this place.
    pub fn form_of(&self, holder: Holder, place: Place) -> Form {
        let (is_loose, roams) = (self.kinds.is_loose(holder), self.kinds.roams(holder));
        let part = (roams && !is_loose).then(|| self.roaming_part(place)).flatten();
        part.map_or_else(|| self.form_at(place, is_loose || (roams && self.whole(place.pool).is_some())), Form::Roaming)
    }

    /// Notes that a holder of the first place takes pointers to the second.
    pub fn admit(&mut self, holder: Holder, [own, other]: [Place; 2]) {
        if own.at.byte != other.at.byte {
            match [own, other].map(|place| self.roaming_part(place)) {
                [Some(own), Some(other)] if own.layout == other.layout => self.kinds.let_roam(holder),
                _ => self.kinds.loosen(holder),
            }
        }
    }

    /// An offset by which `auto` names the type of this part. It is the same for all parts of that type.
    pub fn witness(&self, pool: PoolRef, part: Part) -> Option<u32> {
        let whole = self.whole(pool)?.layout;
        let first = *self.layouts.parts_like(whole, part.layout).first()?;
        let largest = self.layouts.parts_from(whole, first).find(|part| part.layout != whole)?;
        (largest.layout == part.layout).then_some(first as u32)
    }

    fn slot_target(&self, pool: PoolRef, byte: i64) -> (Holder, Place) {
        let (pool, slots) = (self.plan.pool(self.scope, pool), self.pool_type(pool).element.slots());
        let number = slots.partition_point(|slot| i64::from(slot.offset) < byte);
        (Holder::Slot(pool.ty, number), Place { pool: pool.targets[number], at: slots[number].at })
    }

    /// The pointer at this byte of a typed pool's element.
    pub fn slot(&self, pool: PoolRef, byte: i64) -> PointerSlot {
        let (holder, place) = self.slot_target(pool, byte);
        let next = |place: &Place| {
            self.form_at(*place, false)
                .part()
                .filter(|&part| self.is_pointer(part))
                .map(|part| self.slot_target(place.pool, part.at.byte).1)
        };
        let is_endless = std::iter::successors(Some(place), next).nth(LONGEST_CHAIN).is_some();
        let loose = Form::Loose(self.whole(place.pool).filter(|&whole| !self.is_pointer(whole)));
        let form = match if is_endless { self.form_at(place, true) } else { self.form_of(holder, place) } {
            Form::Loose(_) => loose,
            Form::Roaming(part) if self.is_pointer(part) || self.witness(place.pool, part).is_none() => loose,
            form => form,
        };
        PointerSlot { holder, place, form }
    }

    /// The offsets of the pointers within a part.
    pub fn slots_in(&self, pool: PoolRef, part: Part) -> Vec<i64> {
        let (slots, end) =
            (self.pool_type(pool).element.slots(), part.at.byte + i64::from(self.layouts.size(part.layout)));
        let first = slots.partition_point(|slot| i64::from(slot.offset) < part.at.byte);
        slots[first..].iter().map(|slot| slot.offset.into()).take_while(|&byte| byte < end).collect()
    }

    /// Makes two slots that point into one pool take one type.
    pub fn tie_slots(&mut self, a: &PointerSlot, b: &PointerSlot) {
        self.kinds.tie(a.holder, b.holder);
        self.admit(a.holder, [a.place, b.place]);
    }

    /// In a folded pool, one pointer may land on any of the slots that have the same target. If it only
    /// moves between records, the slots are also the same field of the same record.
    pub fn tie_folded_slots(&mut self, pool: PoolRef) {
        let (&Element::Typed { folded, .. }, Some(whole)) = (&self.pool_type(pool).element, self.whole(pool)) else {
            return;
        };
        let field = |byte: i64| {
            let records = self.layouts.parts_around(whole.layout, byte);
            let record = records.filter(|part| matches!(self.layouts[part.layout], Layout::Record { .. })).last();
            record.filter(|_| folded == Folded::Records).map(|record| (record.layout, byte - record.at.byte))
        };
        let bytes = self.slots_in(pool, whole).into_iter().filter(|_| folded != Folded::Never);
        let slots: Vec<_> = bytes.map(|byte| (self.slot(pool, byte), field(byte))).collect();
        for (number, (slot, field)) in slots.iter().enumerate() {
            if let Some((other, _)) =
                slots[..number].iter().rfind(|other| (other.0.place.pool, other.1) == (slot.place.pool, *field))
            {
                self.tie_slots(slot, other);
            }
        }
    }

    fn kind(&self, pool: PoolRef, form: Form) -> PointerKind {
        match form {
            Form::Whole(_) | Form::Function { loose: false } => PointerKind::Safe,
            Form::Field(part) => PointerKind::Field(part.at.byte as u32),
            Form::Roaming(_) => PointerKind::Part(0),
            Form::Loose(_) if self.whole(pool).is_none() => PointerKind::Tame,
            Form::Loose(_) | Form::Function { loose: true } => PointerKind::Seq,
        }
    }

    pub fn pointer_to(&self, pointee: ast::Type, target: ast::Name, kind: PointerKind) -> ast::Type {
        self.ty(TypeKind::Pointer { pointee: Box::new(pointee), target, kind })
    }

    pub fn function_type(&self, set: SetId, kind: PointerKind) -> ast::Type {
        self.pointer_to(self.ty(TypeKind::Auto), self.name(&self.global.sets[set].0), kind)
    }

    pub fn pointer_type(&mut self, pool: PoolRef, form: Form) -> ast::Type {
        let kind = self.kind(pool, form);
        if let (Form::Function { .. }, Some(set)) = (form, self.pool_type(pool).set) {
            return self.function_type(set, kind);
        }
        let pointee = match form.part() {
            None => self.number_type(Number::Char),
            Some(part)
                if Some(part) == self.whole(pool)
                    && !matches!(form, Form::Field(_) | Form::Roaming(_))
                    && self.slots_in(pool, part).len() > SPELLED_SLOTS =>
            {
                self.ty(TypeKind::Auto)
            }
            Some(part) => self.part_type(pool, part),
        };
        self.pointer_to(pointee, self.region(pool), kind)
    }

    pub fn element_type(&mut self, pool: PoolRef) -> ast::Type {
        self.whole(pool).map_or(self.ty(TypeKind::Unknown), |whole| self.part_type(pool, whole))
    }

    fn part_type(&mut self, pool: PoolRef, part: Part) -> ast::Type {
        if !self.kinds.is_solved {
            return self.ty(TypeKind::Void);
        }
        if let Some(known) = self.local.types.get(&(pool, part)) {
            return known.clone();
        }
        let ty = if self.is_pointer(part) {
            let slot = self.slot(pool, part.at.byte);
            self.pointer_type(slot.place.pool, slot.form)
        } else {
            let slots: Vec<_> =
                self.slots_in(pool, part).into_iter().map(|byte| self.field_type(self.slot(pool, byte))).collect();
            self.layout_type(part.layout, &slots)
        };
        self.local.types.insert((pool, part), ty.clone());
        ty
    }

    fn field_type(&self, PointerSlot { place, form, .. }: PointerSlot) -> (FieldType, Rc<str>) {
        let kind = self.kind(place.pool, form);
        let ty = match (form, self.pool_type(place.pool).set) {
            (Form::Function { .. }, Some(set)) => FieldType::Function(set, kind),
            (Form::Loose(None), _) => FieldType::Char(kind),
            (Form::Roaming(part), _) => FieldType::Auto(PointerKind::Part(self.witness(place.pool, part).unwrap_or(0))),
            _ => FieldType::Auto(kind),
        };
        (ty, self.region(place.pool).text)
    }

    /// `slots` has the type and the region of each pointer in the layout.
    fn layout_type(&mut self, layout: LayoutId, slots: &[(FieldType, Rc<str>)]) -> ast::Type {
        match (&self.layouts[layout], slots) {
            (Layout::Scalar(_), [(FieldType::Function(set, kind), _)]) => self.function_type(*set, *kind),
            (Layout::Scalar(_), [(FieldType::Auto(kind), region)]) => {
                self.pointer_to(self.ty(TypeKind::Auto), self.name(region), *kind)
            }
            (Layout::Scalar(_), [(FieldType::Char(kind), region)]) => {
                self.pointer_to(self.number_type(Number::Char), self.name(region), *kind)
            }
            (&Layout::Scalar(scalar), _) => self.number_type(number_of(scalar)),
            (&Layout::Array(item, length), _) => {
                let element = Box::new(self.layout_type(item, slots));
                self.ty(TypeKind::Array { element, length })
            }
            _ => {
                let mut regions = indexmap::IndexSet::<Rc<str>, rustc_hash::FxBuildHasher>::default();
                let numbered = slots.iter().map(|(ty, region)| {
                    (*ty, if matches!(ty, FieldType::Function(..)) { 0 } else { regions.insert_full(region.clone()).0 })
                });
                let key = (layout, numbered.collect());
                let name = self.structs.get(&key).cloned().unwrap_or_else(|| self.declare_struct(key, regions.len()));
                self.ty(TypeKind::Struct {
                    name: self.name(&name),
                    regions: regions.iter().map(|region| self.name(region)).collect(),
                })
            }
        }
    }

    fn declare_struct(&mut self, key: StructKey, region_count: usize) -> Rc<str> {
        let layouts = self.layouts;
        let Layout::Record { name, size, fields } = &layouts[key.0] else {
            unreachable!("a typed pool holds nothing opaque")
        };
        // A region parameter is named after the first field that points into it.
        let (mut taken, mut regions) = (Names::default(), Vec::with_capacity(region_count));
        let (mut slots, mut declared, mut end) = (key.1.iter(), Vec::new(), 0u32);
        for field in fields {
            let own = slots.by_ref().take(layouts.pointer_slots(field.layout).len()).map(|&(ty, region)| {
                if region == regions.len() && !matches!(ty, FieldType::Function(..)) {
                    regions.push(taken.add(&format!("r_{}", field.name), None));
                }
                (ty, regions.get(region).cloned().unwrap_or_default())
            });
            let own: Vec<_> = own.collect();
            declared.extend(self.padding(end, field.offset, layouts.align(field.layout)));
            declared.push(ast::Binding {
                name: self.name(&spell(&field.name).into()),
                ty: self.layout_type(field.layout, &own),
            });
            end = field.offset + layouts.size(field.layout);
        }
        declared.extend(self.padding(end, *size, layouts.align(key.0)));
        let name = self.struct_names.add(name, None);
        let regions = regions.iter().map(|region| self.name(region)).collect();
        self.output.structs.push(ast::Struct { name: self.name(&name), regions, fields: declared });
        self.structs.insert(key, name.clone());
        name
    }

    /// A field for a gap that alignment alone would not leave.
    fn padding(&self, start: u32, end: u32, align: u32) -> Option<ast::Binding> {
        let ty = self.ty(TypeKind::Array { element: Box::new(self.number_type(Number::Char)), length: end - start });
        (start.next_multiple_of(align) != end)
            .then(|| ast::Binding { name: self.name(&format!("padding${start}").into()), ty })
    }
}
