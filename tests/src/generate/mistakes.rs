//! Deliberate errors. Most are chosen so that their outcome is the same under every allocator.

use super::numbers::cast;
use super::pointers::Place;
use super::types::{INT, Kind, RegionId, Ty};
use super::{Generator, Role};

impl Generator {
    pub fn makes_mistake(&mut self) -> bool {
        self.statements_left <= self.careful_until && self.rng.f32() < self.mistake_rate
    }

    /// A number that is wrong from the start, or only after it has been right a few times.
    pub fn sooner_or_later(&mut self, right: &str, wrong: &str, ty: &str) -> String {
        if self.percent(40) {
            cast(wrong, ty)
        } else {
            cast(&format!("tick++ < {} ? {right} : {wrong}", self.rng.u32(..5)), ty)
        }
    }

    /// An index that is far away, or whose offset in bytes wraps around to somewhere near.
    pub fn wild_index(&mut self, right: &str, stride: u32) -> String {
        let full_circle = (1u64 << 32).div_ceil(stride.into()) as i32;
        let index = match self.rng.u32(..12) {
            0..4 => full_circle,
            4 => full_circle.wrapping_neg(),
            5 => i32::MAX,
            6 => i32::MIN,
            7 => self.rng.i32(-3..20),
            _ => self.pick(&[1, -1]) * (self.rng.u32(1 << 29..1 << 31) / stride) as i32,
        };
        self.sooner_or_later(right, &cast(&format!("{}u", index as u32), "int"), "int")
    }

    pub fn bad_pointer(&mut self, region: RegionId, kind: Kind, capacity: u32) -> String {
        let right = cast(&self.pointer(region, Kind::Safe, capacity, 0), "int");
        let wrong = match self.rng.u32(..10) {
            0..3 => "0".to_owned(),
            3 => self.pick(&["8", "4095", "2000000000", "(-4)"]).to_owned(),
            4..7 => format!("{right} + {}", self.rng.u32(1..self.unit(region).max(2))),
            _ => {
                let other = self.region();
                cast(&self.pointer(other, Kind::Safe, 1, 0), "int")
            }
        };
        let address = self.sooner_or_later(&right, &wrong, "int");
        if kind == Kind::Safe && self.percent(60) {
            return self.castint2ptr(&address, region);
        }
        let loose = self.cast_to(&address, region, Kind::Loose);
        if kind == Kind::Safe { self.cast_to(&loose, region, kind) } else { loose }
    }

    pub fn bad_statement(&mut self) {
        match self.rng.u32(..24) {
            0..4 => self.dangling_use(),
            4..6 => self.bad_free(),
            6..10 => self.leave_only_object(),
            10 | 11 => self.wrong_slot(),
            12 => self.skip_declaration(),
            13 => self.outlive_pool(),
            14 | 15 => self.bad_request(),
            16 | 17 => self.run_over_neighbours(),
            18 | 19 => self.bad_call(),
            20 => self.reach_through_list(true),
            _ => self.block_operation(true),
        }
    }

    /// Uses an object after it is freed or released, and perhaps after its memory is reused.
    fn dangling_use(&mut self) {
        let region = self.region();
        let (ty, handle, count) =
            (Ty::Pointer(region, Kind::Safe), self.handle(region), self.count(region) * self.scale(region));
        let stale = self.declare(ty.clone(), "Uninit", 1, Role::Owner);
        let position = self.body.variables.len() - 1;
        let on_stack = self.percent(30);
        self.block("@frame", |this| {
            this.line(format!("{stale} = {}({handle}, {count});", if on_stack { "@stack" } else { "poolalloc" }));
            this.touch(&stale, region, Kind::Safe);
            if !on_stack {
                this.free(&stale, region);
            }
        });
        self.body.variables.remove(position);
        if self.percent(40) {
            let other = if self.percent(50) { region } else { self.region() };
            self.anchor(other);
            let place = self.slot(&stale, region, Kind::Safe, 0);
            self.line(format!("{};", place.load()));
            self.store_to(&place, 0);
        } else {
            self.touch(&stale, region, Kind::Safe);
        }
        if self.percent(30) {
            self.free(&stale, region);
        }
    }

    fn bad_free(&mut self) {
        let region = self.region();
        let (handle, scale) = (self.handle(region), self.scale(region));
        let fixed = self.variable(|v| v.ty == Ty::Pointer(region, Kind::Safe) && v.name.starts_with('s'));
        let object = match (self.rng.u32(..5), fixed) {
            (0 | 1, Some(fixed)) => fixed.name,
            (0 | 2, _) => format!("({handle}, &poolalloc({handle}, 3 * {scale})[{}])", self.rng.u32(1..3 * scale)),
            (3, _) => format!("@stack({handle}, 1)"),
            _ => self.bad_pointer(region, Kind::Safe, 1),
        };
        if self.percent(25) {
            self.line(format!("@realloc({handle}, {object}, 24);"))
        } else {
            self.free(&object, region)
        }
    }

    /// Runs off either end of a pool's only object, in a loop.
    fn leave_only_object(&mut self) {
        let (region, kind) = (self.private_region(), self.kind());
        self.with_pools(&[region], |this| {
            this.anchor(region);
            let object = this.body.variables.last().expect("it was just declared").clone();
            // Nothing else may allocate in the pool.
            this.body.regions.pop();
            let (counter, count) = (this.name("i"), object.capacity * this.scale(region));
            let beyond = count + count / 4 + 18;
            let (head, index) = match this.rng.u32(..5) {
                0 | 1 => {
                    (format!("int {counter} = {}; {counter} > -5; {counter}--", object.capacity.min(9) - 1), counter)
                }
                2 | 3 => (format!("int {counter} = 0; {counter} < 3; {counter}++"), format!("{counter} * {beyond}")),
                _ => (format!("int {counter} = {}; {counter} < {beyond}; {counter}++", count - 1), counter),
            };
            let base = if kind == Kind::Safe { object.name } else { this.cast_to(&object.name, region, kind) };
            let element = this.indexed(&base, region, kind, &index);
            this.block(format!("for ({head})"), |this| this.touch(&element, region, kind));
        });
    }

    /// Leaves an object of a busy pool by small steps. Only the audit can judge what happens.
    fn run_over_neighbours(&mut self) {
        let (region, kind, counter) = (self.region(), self.kind(), self.name("i"));
        let start = self.pointer(region, kind, 1, 0);
        let start = self.declare(Ty::Pointer(region, kind), &start, 1, Role::Fixed);
        let index = format!("{counter} * {}", self.pick(&["1", "1", "(-1)", "3", "61"]));
        let element = self.indexed(&start, region, kind, &index);
        self.block(format!("for (int {counter} = 0; {counter} < 3000; {counter}++)"), |this| {
            let place = this.slot(&element, region, kind, 0);
            this.store_to(&place, 0);
        });
    }

    fn bad_call(&mut self) {
        let kind = self.kind();
        let callee = self.bad_function_pointer(kind);
        self.show(&format!("{callee}(1, 2)"), INT);
    }

    pub fn bad_function_pointer(&mut self, kind: Kind) -> String {
        let right = cast(&self.operation(), "int");
        let wrong = self.pick(&["(cast outsider to int)", "0", "123456", "(-1)"]);
        cast(&self.sooner_or_later(&right, wrong, "int"), &self.type_text(&Ty::Function(kind)))
    }

    /// Accesses some offset in an element as if a slot of one of its types were there.
    fn wrong_slot(&mut self) {
        let region = self.region();
        let Some(leaf) = self.rng.choice(self.leaves(&self.element(region))) else { return self.leave_only_object() };
        let (object, size) = (cast(&self.pointer(region, Kind::Safe, 2, 0), "uint"), self.size(&leaf.ty));
        let offset = self.rng.u32(..self.unit(region));
        let offset = if self.percent(70) { offset / size * size } else { offset };
        let pointee = self.type_text(&leaf.ty);
        let mut pointer = cast(&format!("{object} + {offset}u"), &self.pointer_text(&pointee, region, Kind::Loose));
        if !leaf.path.is_empty() && self.percent(40) {
            pointer = cast(&pointer, &format!("{pointee}*({}, {})", self.region_name(region), leaf.offset));
        }
        let place = Place::typed(pointer, leaf.ty);
        self.show_place(&place);
        self.store_to(&place, 0);
    }

    /// A `goto` over a declaration, in the second instance of a pool, must find the variable reset.
    fn skip_declaration(&mut self) {
        let (region, label) = (self.private_region(), self.name("label"));
        self.for_loop(2, |this, counter| {
            this.with_pools(&[region], |this| {
                this.line(format!("if ({counter} == 1) goto {label};"));
                this.anchor(region);
                let object = this.body.variables.last().expect("it was just declared").name.clone();
                this.line(format!("{label}: ;"));
                this.touch(&object, region, Kind::Safe);
            });
        });
    }

    /// Carries an address out of its pool's block as an integer, and casts it into an older pool.
    fn outlive_pool(&mut self) {
        let (inner, outer, address) = (self.private_region(), self.region(), self.name("v"));
        self.line(format!("int {address};"));
        self.with_pools(&[inner], |this| {
            this.line(format!("{address} = cast poolalloc({}, 2) to int;", this.handle(inner)))
        });
        let pointer = self.castint2ptr(&address, outer);
        self.touch(&pointer, outer, Kind::Safe);
    }

    fn bad_request(&mut self) {
        let region = self.region();
        let handle = self.handle(region);
        let count =
            if self.unit(region) / self.scale(region) >= 2 { self.pick(&["(-1)", "2147483647"]) } else { "(-7)" };
        let count = self.sooner_or_later("1", count, "int");
        match self.rng.u32(..5) {
            0 => self.line(format!("@stack({handle}, {count});")),
            1 => self.line("@longjmp(0u, 1);"),
            2 => self.show(&format!("1 / ({count} == 1)"), INT),
            _ => self.line(format!("poolalloc({handle}, {count});")),
        }
    }
}
