//! Expressions that yield pointers, and the loads and stores through them.

use super::numbers::cast;
use super::types::{CHAR, INT, Kind, Leaf, NUMBERS, Number, RegionId, Step, Ty, UNKNOWN_UNIT};
use super::{Generator, Role};

/// A pointer to a slot, ready for an access.
pub struct Place {
    pub pointer: String,
    pub ty: Ty,
    /// For the U forms.
    handle: Option<String>,
}

impl Place {
    pub fn typed(pointer: String, ty: Ty) -> Self {
        Place { pointer, ty, handle: None }
    }

    pub fn load(&self) -> String {
        let suffix = if self.ty == Ty::Number(CHAR) { "c" } else { "" };
        match &self.handle {
            Some(handle) => format!("(load{suffix}FromU {handle}, {})", self.pointer),
            None => format!("(load{suffix} {})", self.pointer),
        }
    }

    pub fn store(&self, value: &str) -> String {
        let suffix = if self.ty == Ty::Number(CHAR) { "c" } else { "" };
        match &self.handle {
            Some(handle) => format!("store{suffix}ToU {handle}, {value}, {};", self.pointer),
            None => format!("store{suffix} {value}, {};", self.pointer),
        }
    }
}

impl Generator {
    /// A region in scope, most likely a recent one.
    pub fn region(&mut self) -> RegionId {
        let count = self.body.regions.len();
        self.body.regions[self.rng.usize(..count).max(self.rng.usize(..count))]
    }

    pub fn kind(&mut self) -> Kind {
        if self.percent(65) { Kind::Safe } else { Kind::Loose }
    }

    pub fn cast_to(&mut self, value: &str, region: RegionId, kind: Kind) -> String {
        let ty = self.type_text(&Ty::Pointer(region, kind));
        cast(value, &ty)
    }

    pub fn castint2ptr(&mut self, address: &str, region: RegionId) -> String {
        let ty = self.type_text(&Ty::Pointer(region, Kind::Safe));
        format!("(castint2ptr {}, {address} to {ty})", self.handle(region))
    }

    /// `pointer + index`, where the index counts elements as the language does.
    pub fn indexed(&mut self, pointer: &str, region: RegionId, kind: Kind, index: &str) -> String {
        match kind {
            Kind::Safe => format!("({}, &({pointer})[{index}])", self.handle(region)),
            Kind::Loose => format!("({pointer} + {index})"),
        }
    }

    /// A pointer that reaches `capacity` elements, and may be kept.
    pub fn pointer(&mut self, region: RegionId, kind: Kind, capacity: u32, depth: u32) -> String {
        if depth > 0 && self.makes_mistake() {
            return self.bad_pointer(region, kind, capacity);
        }
        let (ty, scale) = (Ty::Pointer(region, kind), self.scale(region));
        let inner = depth.saturating_sub(1);
        let special = match (if depth == 0 { 12 } else { self.rng.u32(..12) }, kind) {
            (0 | 1, _) => {
                let skipped = self.rng.u32(..3);
                let (base, index) =
                    (self.pointer(region, kind, capacity + skipped, inner), self.below(skipped * scale + 1, inner));
                Some(self.indexed(&base, region, kind, &index))
            }
            (2, _) => {
                let [then, otherwise] = [inner, 0].map(|depth| self.pointer(region, kind, capacity, depth));
                Some(format!("({} ? {then} : {otherwise})", self.condition(inner)))
            }
            (3 | 4, _) if capacity == 1 => self
                .variable(|v| v.ty == ty && v.capacity == 0)
                .map(|maybe| format!("({0} ? {0} : {1})", maybe.name, self.pointer(region, kind, 1, inner))),
            (5, Kind::Safe) => {
                let address = cast(&self.pointer(region, kind, capacity + 1, inner), "int");
                let skip = self.pick(&[0, self.unit(region)]);
                Some(self.castint2ptr(&format!("{address} + {}", skip), region))
            }
            (6, Kind::Safe) => {
                let loose = self.pointer(region, Kind::Loose, capacity, inner);
                Some(self.cast_to(&loose, region, kind))
            }
            (5, Kind::Loose) => {
                let address = cast(&self.pointer(region, Kind::Safe, capacity, inner), "uint");
                Some(self.cast_to(&address, region, kind))
            }
            (6, Kind::Loose) => {
                let detour = self.pick(&["1", "1000", "2000000000"]);
                Some(format!("(({} - {detour}) + {detour})", self.pointer(region, kind, capacity, inner)))
            }
            _ => None,
        };
        let variable = self.variable(|v| v.ty == ty && v.capacity >= capacity && v.role != Role::Owner);
        special.or(variable.map(|variable| variable.name)).unwrap_or_else(|| match kind {
            Kind::Safe => format!("poolalloc({}, {})", self.handle(region), capacity * scale),
            Kind::Loose => {
                let safe = self.pointer(region, Kind::Safe, capacity, 0);
                self.cast_to(&safe, region, kind)
            }
        })
    }

    /// A pointer that is null or reaches one element, and may be kept.
    pub fn nullable(&mut self, region: RegionId, kind: Kind, depth: u32) -> String {
        let ty = Ty::Pointer(region, kind);
        let special = match self.rng.u32(..8) {
            0 => Some(self.null(region, kind)),
            1 | 2 => self.variable(|v| v.ty == ty && v.capacity == 0).map(|variable| variable.name),
            3..6 => self.place_of(&ty, depth.saturating_sub(1)).map(|place| place.load()),
            _ => None,
        };
        special.unwrap_or_else(|| self.pointer(region, kind, 1, depth))
    }

    pub fn null(&mut self, region: RegionId, kind: Kind) -> String {
        if kind == Kind::Safe { self.castint2ptr("0", region) } else { self.cast_to("0", region, kind) }
    }

    pub fn operation(&mut self) -> String {
        self.rng.choice(&self.operations).expect("the set has members").clone()
    }

    /// A pointer to a member of `ops`.
    pub fn function_pointer(&mut self, kind: Kind) -> String {
        if self.makes_mistake() {
            return self.bad_function_pointer(kind);
        }
        let (ty, member) = (Ty::Function(kind), self.operation());
        let type_text = self.type_text(&ty);
        let known =
            if kind == Kind::Safe && self.percent(70) { member } else { cast(&cast(&member, "int"), &type_text) };
        match self.variable(|variable| variable.ty == ty) {
            Some(maybe) => format!("({0} ? {0} : {known})", maybe.name),
            None => known,
        }
    }

    /// Any value that a slot or a variable of this type may hold.
    pub fn value(&mut self, ty: &Ty, depth: u32) -> String {
        match *ty {
            Ty::Number(number) => self.number(number, depth),
            Ty::Pointer(region, kind) => self.nullable(region, kind, depth),
            Ty::Function(kind) => match self.place_of(ty, 0) {
                Some(place) if self.percent(50) => place.load(),
                _ => self.function_pointer(kind),
            },
            _ => unreachable!("aggregates are not values"),
        }
    }

    /// A pointer to one element, for immediate use.
    pub fn some_element(&mut self, region: RegionId, kind: Kind, depth: u32) -> String {
        let variable = self.variable(|v| matches!(v.ty, Ty::Pointer(r, _) if r == region) && v.capacity > 0);
        let Some(variable) = variable.filter(|_| self.percent(75)) else { return self.pointer(region, kind, 1, depth) };
        let same_kind = variable.ty == Ty::Pointer(region, kind);
        let base = if same_kind { variable.name } else { self.cast_to(&variable.name, region, kind) };
        let mut index = self.below((variable.capacity - 1) * self.scale(region) + 1, depth);
        if self.makes_mistake() {
            index = self.wild_index(&index, self.unit(region) / self.scale(region));
        }
        if index == "0" { base } else { self.indexed(&base, region, kind, &index) }
    }

    /// A slot in the element that `element` points to.
    pub fn slot(&mut self, element: &str, region: RegionId, kind: Kind, depth: u32) -> Place {
        match self.rng.choice(self.leaves(&self.element(region))) {
            Some(leaf) => self.leaf(element, region, kind, &leaf, depth),
            None => self.unknown_slot(element, region, kind, depth),
        }
    }

    pub fn leaf(&mut self, element: &str, region: RegionId, kind: Kind, leaf: &Leaf, depth: u32) -> Place {
        let mut pointer = element.to_owned();
        let mut path = String::new();
        for step in &leaf.path {
            match *step {
                Step::Field(field) if path.is_empty() => path = format!("->f{field}"),
                Step::Field(field) if self.percent(70) => path += &format!(".f{field}"),
                Step::Field(field) => {
                    pointer = format!("(&({pointer}){})", std::mem::replace(&mut path, format!("->f{field}")))
                }
                Step::Index(length) => {
                    let mut index = self.below(length, depth);
                    if self.makes_mistake() {
                        let wrong = self.pick(&[length.to_string(), "(-1)".to_owned(), "1073741824".to_owned()]);
                        index = self.sooner_or_later(&index, &wrong, "int");
                    }
                    path += &format!("[{index}]");
                }
            }
        }
        if !path.is_empty() {
            pointer = format!("(&({pointer}){path})");
            if kind == Kind::Loose && self.percent(25) {
                let field = format!("{}*({}, {})", self.type_text(&leaf.ty), self.region_name(region), leaf.offset);
                pointer = cast(&pointer, &field);
            }
        }
        Place::typed(pointer, leaf.ty.clone())
    }

    fn unknown_slot(&mut self, unit: &str, region: RegionId, kind: Kind, depth: u32) -> Place {
        let number = if kind == Kind::Safe { self.pick(&[INT, CHAR]) } else { self.pick(NUMBERS) };
        let offset = self.below(UNKNOWN_UNIT - number.size + 1, depth);
        let pointer = cast(&self.indexed(unit, region, kind, &offset), &self.pointer_text(number.name, region, kind));
        Place { pointer, ty: Ty::Number(number), handle: (kind == Kind::Safe).then(|| self.handle(region)) }
    }

    pub fn place(&mut self, depth: u32) -> Place {
        let (region, kind) = (self.region(), self.kind());
        let element = self.some_element(region, kind, depth);
        self.slot(&element, region, kind, depth)
    }

    pub fn place_of(&mut self, ty: &Ty, depth: u32) -> Option<Place> {
        let leaves = |&region| self.leaves(&self.element(region)).into_iter().map(move |leaf| (region, leaf));
        let candidates = Vec::from_iter(self.body.regions.iter().flat_map(leaves).filter(|(_, leaf)| leaf.ty == *ty));
        let ((region, leaf), kind) = (self.rng.choice(candidates)?, self.kind());
        let element = self.some_element(region, kind, depth);
        Some(self.leaf(&element, region, kind, &leaf, depth))
    }

    pub fn load_as(&mut self, number: Number, depth: u32) -> String {
        let place = self.place(depth);
        match place.ty {
            Ty::Number(found) if found == number => place.load(),
            Ty::Number(_) => cast(&place.load(), number.name),
            _ => cast(&format!("!{}", place.load()), number.name),
        }
    }

    pub fn show_place(&mut self, place: &Place) {
        match place.ty {
            Ty::Number(number) => self.show(&place.load(), number),
            _ => self.show(&format!("!{}", place.load()), INT),
        }
    }

    pub fn store_to(&mut self, place: &Place, depth: u32) {
        let value = self.value(&place.ty, depth);
        self.line(place.store(&value));
    }

    /// Shows a slot of the element, and changes it.
    pub fn touch(&mut self, element: &str, region: RegionId, kind: Kind) {
        let place = self.slot(element, region, kind, 0);
        self.show_place(&place);
        self.store_to(&place, 0);
    }
}
