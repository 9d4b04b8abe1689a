//! Structs, pools, statics, globals and `main`.

use super::types::{INT, Kind, NUMBERS, RegionId, Struct, Ty};
use super::{Generator, Role};

impl Generator {
    pub fn global_items(&mut self) {
        self.body.weight = 1;
        let bytes = self.new_region(Some(Ty::Unknown));
        self.global_pool(bytes);
        self.static_object(bytes);
        for _ in 0..self.rng.u32(1..4) {
            self.declare_global_number();
        }
        self.globals = self.body.clone();
        self.operation_set();
        for _ in 0..self.rng.u32(1..5) {
            self.define_struct(bytes);
        }
        if self.percent(60) {
            let regions = self.new_pool_regions();
            regions.iter().for_each(|&region| self.global_pool(region));
            for region in regions {
                self.static_object(region);
                let (name, ty) = (self.name("g"), Ty::Pointer(region, self.kind()));
                let text = self.type_text(&ty);
                self.items += &format!("global {text} {name};\n");
                self.bind(&name, ty, 0, Role::Writable);
            }
        }
        self.globals = self.body.clone();
    }

    pub fn main(&mut self) {
        self.body.result = Some(Ty::Number(INT));
        self.block("int main()", |this| {
            while this.statements_left > 0 {
                if this.percent(70) { this.pool_block(12) } else { this.statements(3) }
            }
            this.show_variables(0);
            let status = this.number(INT, 1);
            this.line(format!("return {status};"));
        });
        self.items += &self.body.text;
    }

    fn declare_global_number(&mut self) {
        let (name, number) = (self.name("g"), self.pick(NUMBERS));
        let (keyword, role) =
            self.pick(&[("global", Role::Writable), ("global", Role::Writable), ("const", Role::Fixed)]);
        let value = self.constant(number, 2);
        self.items += &format!("{keyword} {} {name} = {value};\n", number.name);
        self.bind(&name, Ty::Number(number), 0, role);
    }

    fn define_struct(&mut self, bytes: RegionId) {
        let regions = Vec::from_iter((0..self.rng.u32(..3)).map(|_| self.new_region(None)));
        let (mut fields, mut text) = (Vec::new(), String::new());
        for index in 0..self.rng.usize(1..6) {
            let mut ty = match self.rng.u32(..12) {
                0..4 if !regions.is_empty() => Ty::Pointer(self.pick(&regions), self.kind()),
                4 => self.pick(&[
                    Ty::Function(Kind::Safe),
                    Ty::Pointer(bytes, Kind::Safe),
                    Ty::Pointer(bytes, Kind::Loose),
                ]),
                5 | 6 => self.struct_over(&regions).filter(|ty| self.size(ty) < 200).unwrap_or(Ty::Number(INT)),
                _ => Ty::Number(self.pick(NUMBERS)),
            };
            text += &format!(" {} f{index}", self.type_text(&ty));
            if self.percent(30) {
                let longest = if self.size(&ty) <= 8 && self.percent(8) { 700 } else { 7 };
                let length = self.rng.u32(1..=longest);
                text += &format!("[{length}]");
                ty = Ty::Array(Box::new(ty), length);
            }
            text += ";";
            fields.push(ty);
        }
        self.items += &format!("struct S{}{} {{{text} }};\n", self.structs.len(), self.region_list(&regions));
        self.structs.push(Struct { regions, fields });
    }

    /// One of the structs, with its regions drawn from `typed`.
    fn struct_over(&mut self, typed: &[RegionId]) -> Option<Ty> {
        let id = self.rng.choice(0..self.structs.len())?;
        let regions = (0..self.structs[id].regions.len()).map(|_| self.rng.choice(typed).copied());
        Some(Ty::Struct(id, regions.collect::<Option<_>>()?))
    }

    /// Regions whose elements may point at each other, and at the regions in scope.
    fn new_pool_regions(&mut self) -> Vec<RegionId> {
        let count = self.pick(&[1, 1, 1, 2, 2, 3]);
        let elements = Vec::from_iter((0..count).map(|_| self.percent(15).then_some(Ty::Unknown)));
        let regions = Vec::from_iter(elements.into_iter().map(|element| self.new_region(element)));
        let outer = self.body.regions.clone();
        let mut typed = [&regions[..], &regions, &outer].concat();
        typed.retain(|&region| !self.is_unknown(region));
        for &region in &regions {
            if !self.is_unknown(region) {
                self.regions[region.0].element = Some(match self.rng.u32(..20) {
                    0..11 => self.struct_over(&typed).expect("there are structs and typed regions"),
                    11 | 12 => Ty::Pointer(self.pick(&outer), self.kind()),
                    13 => Ty::Function(self.kind()),
                    _ => Ty::Number(self.pick(NUMBERS)),
                });
            }
        }
        regions
    }

    /// `(ρ, τ) h`. It brings the region into scope.
    fn pool_text(&mut self, region: RegionId) -> String {
        let handle = self.name("h");
        self.regions[region.0].handle = handle.clone();
        format!("({}, {}) {handle}", self.region_name(region), self.type_text(&self.element(region)))
    }

    fn global_pool(&mut self, region: RegionId) {
        let text = self.pool_text(region);
        self.items += &format!("poolinit{text};\n");
        self.body.regions.push(region);
    }

    fn static_object(&mut self, region: RegionId) {
        let (name, capacity, ty) = (self.name("s"), self.rng.u32(1..6), Ty::Pointer(region, Kind::Safe));
        let mut items = Vec::new();
        if self.is_unknown(region) {
            items.push(format!("\"text\\n\", {}", self.constant(INT, 1)));
        }
        for index in 0..capacity {
            for leaf in self.leaves(&self.element(region)) {
                let value = match leaf.ty {
                    Ty::Number(number) => Some(self.constant(number, 1)),
                    Ty::Function(Kind::Safe) => Some(self.operation()),
                    Ty::Pointer(target, Kind::Safe) if target == region => Some(name.clone()),
                    Ty::Pointer(_, Kind::Safe) => self.variable(|v| v.ty == leaf.ty && v.capacity > 0).map(|v| v.name),
                    _ => None,
                };
                let offset = index * self.unit(region) + leaf.offset;
                items.extend(
                    value.filter(|_| items.len() < 8 && self.percent(60)).map(|value| format!("[{offset}] = {value}")),
                );
            }
        }
        let (text, count) = (self.type_text(&ty), capacity * self.scale(region));
        self.items += &format!("static {text} {name}[{count}] = {{ {} }};\n", items.join(", "));
        self.bind(&name, ty, capacity, Role::Fixed);
    }

    /// A `poolinit` block for these regions.
    pub fn with_pools(&mut self, regions: &[RegionId], contents: impl FnOnce(&mut Self)) {
        let pools = Vec::from_iter(regions.iter().map(|&region| self.pool_text(region)));
        self.block(format!("poolinit{}", pools.join(", ")), |this| {
            this.body.regions.extend(regions);
            contents(this);
        });
    }

    /// Declares the first object of a pool.
    pub fn anchor(&mut self, region: RegionId) {
        let count = self.count(region);
        let intrinsic = if self.percent(25) { "@stack" } else { "poolalloc" };
        let value = format!("{intrinsic}({}, {})", self.handle(region), count * self.scale(region));
        self.declare(Ty::Pointer(region, Kind::Safe), &value, count, Role::Fixed);
    }

    pub fn pool_block(&mut self, length: u32) {
        let regions = self.new_pool_regions();
        self.with_pools(&regions, |this| {
            regions.iter().for_each(|&region| this.anchor(region));
            this.statements(length);
            regions.iter().for_each(|&region| this.show_pool(region));
        });
    }

    /// A pool that nothing else uses, so that its whole extent is known.
    pub fn private_region(&mut self) -> RegionId {
        let region = self.new_region(None);
        self.regions[region.0].element = Some(match self.rng.u32(..4) {
            0 => Ty::Unknown,
            1 => Ty::Number(self.pick(NUMBERS)),
            _ => self.struct_over(&[region]).expect("there are structs"),
        });
        region
    }
}
