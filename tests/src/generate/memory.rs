//! Statements that allocate and free, and that work on blocks of memory.

use super::types::{INT, Kind, RegionId, Step, Ty};
use super::{Generator, Role};

const LARGEST_OBJECT: u32 = 150_000;

impl Generator {
    /// The capacity of a new object. It is large only where that is affordable.
    pub fn count(&mut self, region: RegionId) -> u32 {
        let bytes = match self.rng.u32(..20) {
            0..5 => return 1,
            5..15 => return self.rng.u32(2..9),
            19 if self.body.weight < 4 => self.rng.u32(..LARGEST_OBJECT),
            18 if self.body.weight < 30 => self.rng.u32(..10_000),
            _ => self.rng.u32(..600),
        };
        self.body.cost += self.body.weight.saturating_mul(bytes / 1000);
        (bytes / self.unit(region)).max(1)
    }

    /// An object that is used, perhaps resized, and freed.
    pub fn owned_object(&mut self) {
        let region = self.region();
        let (handle, unit, count) = (self.handle(region), self.unit(region), self.count(region));
        // A request is rounded up to whole elements.
        let bytes = count * unit - self.rng.u32(..unit / self.scale(region));
        let value = match self.rng.u32(..4) {
            0 => format!("@malloc({handle}, {bytes})"),
            1 => format!("@calloc({handle}, {bytes}u)"),
            _ => format!("poolalloc({handle}, {})", count * self.scale(region)),
        };
        self.block("", |this| {
            let ty = Ty::Pointer(region, Kind::Safe);
            let (object, mut count) = (this.declare(ty.clone(), &value, count, Role::Owner), count);
            let position = this.body.variables.len() - 1;
            if value.starts_with("@malloc") {
                this.line(format!("@fill({object}, 0, {});", count * unit));
            }
            this.touch_ends(&object, region, &count.to_string());
            this.statements(2);
            for _ in 0..this.pick(&[0, 0, 1, 2]) {
                let resized = this.count(region);
                this.line(format!("{object} = @realloc({handle}, {object}, {});", resized * unit));
                if resized > count {
                    let tail = this.indexed(&object, region, Kind::Safe, &(count * this.scale(region)).to_string());
                    this.line(format!("@fill({tail}, 0, {});", (resized - count) * unit));
                }
                this.body.variables[position].capacity = resized;
                this.touch_ends(&object, region, &count.min(resized).to_string());
                count = resized;
            }
            if this.percent(10) {
                this.show(&format!("!@realloc({handle}, {object}, 0xfffffff0u) + !@malloc({handle}, -1)"), INT);
            }
            this.free(&object, region);
        });
    }

    pub fn free(&mut self, object: &str, region: RegionId) {
        let by_handle = self.percent(60);
        self.line(if by_handle {
            format!("poolfree({}, {object});", self.handle(region))
        } else {
            format!("@free({object});")
        });
    }

    fn touch_ends(&mut self, object: &str, region: RegionId, count: &str) {
        let last = self.indexed(object, region, Kind::Safe, &format!("({count} - 1) * {}", self.scale(region)));
        self.touch(&last, region, Kind::Safe);
        if self.percent(50) {
            self.touch(object, region, Kind::Safe);
        }
    }

    pub fn frame(&mut self) {
        self.block("@frame", |this| {
            let region = this.region();
            let (count, extra) = (this.count(region), this.below(4, 1));
            let value = format!("@stack({}, {} + {extra})", this.handle(region), count * this.scale(region));
            let object = this.declare(Ty::Pointer(region, Kind::Safe), &value, count, Role::Owner);
            this.touch_ends(&object, region, &count.to_string());
            this.statements(3);
        });
    }

    /// Keeps a table of objects of many sizes, and replaces them over and over.
    pub fn churn(&mut self) {
        let region = self.region();
        let (ty, handle) = (Ty::Pointer(region, Kind::Safe), self.handle(region));
        let table_region = self.new_region(Some(ty.clone()));
        let (slots, trips) = (self.rng.u32(1..20), if self.affords(1500) { self.rng.u32(10..150) } else { 4 });
        let largest = (self.pick(&[1, 100, 3000, 12_000]) / self.unit(region)).max(1);
        self.with_pools(&[table_region], |this| {
            // The table's pointers get freed, so nothing else may see it.
            this.body.regions.pop();
            let value = format!("poolalloc({}, {slots})", this.handle(table_region));
            let table = this.declare(Ty::Pointer(table_region, Kind::Safe), &value, slots, Role::Owner);
            this.body.variables.pop();
            this.for_loop(trips, |this, counter| {
                let slot =
                    this.indexed(&table, table_region, Kind::Safe, &format!("{counter} * {counter} / 3 % {slots}"));
                this.block(format!("if (load {slot})"), |this| {
                    let old = this.declare(ty.clone(), &format!("load {slot}"), 1, Role::Owner);
                    this.touch(&old, region, Kind::Safe);
                    this.free(&old, region);
                });
                let count = format!("(1 + {counter} * 7919 % {largest})");
                let new = this.declare(
                    ty.clone(),
                    &format!("poolalloc({handle}, {count} * {})", this.scale(region)),
                    1,
                    Role::Owner,
                );
                this.touch_ends(&new, region, &count);
                this.line(format!("store {new}, {slot};"));
            });
        });
    }

    pub fn block_operation(&mut self, mistaken: bool) {
        let (region, count) = (self.region(), self.rng.u32(1..4));
        let [mut target, mut source] = [(); 2].map(|()| {
            let kind = self.kind();
            self.pointer(region, kind, count, 1)
        });
        let mut bytes = count * self.unit(region);
        let mut plain = !self.has_pointers(region);
        let leaf = self.rng.choice(self.leaves(&self.element(region))).filter(|leaf| !leaf.path.is_empty());
        if let Some(mut leaf) = leaf.filter(|_| self.percent(40)) {
            // One field, or a whole array of them.
            bytes = self.size(&leaf.ty);
            if let Some(Step::Index(length)) = leaf.path.last_mut() {
                bytes *= std::mem::replace(length, 1);
            }
            [target, source] = [(); 2].map(|()| {
                let kind = self.kind();
                let element = self.some_element(region, kind, 0);
                self.leaf(&element, region, kind, &leaf, 0).pointer
            });
            plain = matches!(leaf.ty, Ty::Number(_));
        }
        let other = self.region();
        if plain && !self.has_pointers(other) {
            source = self.pointer(other, Kind::Safe, bytes.div_ceil(self.unit(other)), 0);
        }
        let mut length = if plain && self.percent(50) { self.below(bytes + 1, 1) } else { bytes.to_string() };
        let mut byte = if plain { self.number(INT, 1) } else { self.pick(&["0", "256"]).to_owned() };
        if mistaken {
            let wrong =
                self.pick(&["(-1)".to_owned(), "100000000".to_owned(), format!("{bytes} - 1"), format!("{bytes} + 2")]);
            if self.percent(30) { byte = "1".to_owned() } else { length = self.sooner_or_later(&length, &wrong, "int") }
        }
        let statement = match self.rng.u32(..3) {
            0 => format!("@fill({target}, {byte}, {length});"),
            1 => format!("@swap({target}, {source}, {length});"),
            _ => format!("@copy({target}, {source}, {length});"),
        };
        self.line(statement);
    }
}
