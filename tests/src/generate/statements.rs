//! Chooses each statement, and writes the simple ones.

use super::types::{INT, Kind, NUMBERS, RegionId, SHORT, Ty};
use super::{Generator, Role};

const MAX_INDENT: usize = 7;

impl Generator {
    /// Up to `length` statements, and then output of the variables that they declare.
    pub fn statements(&mut self, length: u32) {
        let outer = self.body.variables.len();
        for _ in 0..self.rng.u32(length.div_ceil(2)..=length) {
            if self.statements_left == 0 {
                break;
            }
            self.statements_left -= 1;
            self.statement();
        }
        self.show_variables(outer);
    }

    fn statement(&mut self) {
        // Whole statements are fewer than the other places for a mistake, so they get two chances.
        if self.makes_mistake() || self.makes_mistake() {
            return self.bad_statement();
        }
        // The members of `ops` come before the structs, and stay simple.
        let may_nest = !self.operations.is_empty() && self.body.indent < MAX_INDENT && self.affords(40);
        match self.rng.u32(..if may_nest { 100 } else { 56 }) {
            0..7 => self.declare_number(),
            7..14 => self.declare_pointer(),
            14..20 => self.assign(),
            20..35 => {
                let place = self.place(1);
                self.store_to(&place, 2);
            }
            35..42 => {
                let number = self.pick(NUMBERS);
                let value = self.number(number, 3);
                self.show(&value, number);
            }
            42..46 => self.early_exit(),
            46..51 => self.block_operation(false),
            51..53 => self.reach_through_list(false),
            53 => self.write_bytes(),
            54 | 55 => self.pointer_in_bytes(),
            56..61 => self.if_ladder(),
            61..66 => self.counted_loop(),
            66..71 => self.sweep(),
            71..73 => self.switch(),
            73..76 => self.goto_web(),
            76 | 77 => self.labelled_block(),
            78 | 79 => self.setjmp(),
            80..84 => self.pool_block(5),
            84..88 => self.owned_object(),
            88 | 89 => self.frame(),
            90 => self.churn(),
            91 | 92 => self.walk_list(),
            93 => self.call_through_new_set(),
            _ => self.call_statement(),
        }
    }

    fn declare_number(&mut self) {
        let number = self.pick(NUMBERS);
        let value = self.number(number, 2);
        self.declare(Ty::Number(number), &value, 0, Role::Writable);
    }

    fn declare_pointer(&mut self) {
        let (region, kind, capacity) = (self.region(), self.kind(), self.pick(&[0, 0, 1, 1, 2, 5]));
        if !self.operations.is_empty() && self.percent(15) {
            let value = self.value(&Ty::Function(kind), 1);
            self.declare(Ty::Function(kind), &value, 0, Role::Writable);
        } else {
            let value =
                if capacity == 0 { self.nullable(region, kind, 2) } else { self.pointer(region, kind, capacity, 2) };
            self.declare(Ty::Pointer(region, kind), &value, capacity, Role::Writable);
        }
    }

    fn assign(&mut self) {
        let Some(variable) = self.variable(|variable| variable.role == Role::Writable) else { return };
        let value = match variable.ty {
            Ty::Number(_) => return self.update(2).into_iter().for_each(|update| self.line(update + ";")),
            Ty::Pointer(region, kind) if variable.capacity > 0 => self.pointer(region, kind, variable.capacity, 2),
            _ => self.value(&variable.ty, 2),
        };
        self.line(format!("{} = {value};", variable.name));
    }

    pub fn show_variables(&mut self, first: usize) {
        for variable in self.body.variables.split_at(first).1.to_owned() {
            match (variable.ty, variable.role) {
                (Ty::Number(number), Role::Writable) => self.show(&variable.name, number),
                (Ty::Pointer(region, kind), Role::Writable) => {
                    let place = self.slot(&variable.name, region, kind, 0);
                    self.block(format!("if ({})", variable.name), |this| this.show_place(&place));
                }
                _ => {}
            }
        }
    }

    /// Shows a slot in each of the first elements of one of the pool's objects.
    pub fn show_pool(&mut self, region: RegionId) {
        let Some(object) = self.variable(|v| v.ty == Ty::Pointer(region, Kind::Safe) && v.capacity > 0) else { return };
        self.for_loop(object.capacity.min(6), |this, counter| {
            let element = this.indexed(&object.name, region, Kind::Safe, counter);
            let place = this.slot(&element, region, Kind::Safe, 0);
            this.show_place(&place);
        });
    }

    /// Reads or writes a pool through a variadic list.
    pub fn reach_through_list(&mut self, mistaken: bool) {
        let (region, kind) = (self.region(), self.kind());
        let (element, unit) = (self.some_element(region, kind, 1), self.unit(region));
        let mut offset = self.below(unit.max(2) - 1, 0);
        if mistaken && self.percent(50) {
            offset = self.wild_index(&offset, 1);
        }
        let argument = if mistaken && self.percent(30) { self.pick(&["7", "0"]).to_owned() } else { element };
        if self.has_pointers(region) && !mistaken {
            self.line(format!("peek({offset}, {argument});"));
        } else if unit >= 2 && self.percent(60) {
            let value = self.number(SHORT, 1);
            self.line(format!("poke({offset}, {value}, {argument});"));
        } else {
            self.show(&format!("peek({offset}, {argument})"), INT);
        }
    }

    fn write_bytes(&mut self) {
        let region = self.region();
        if self.has_pointers(region) {
            let byte = self.number(INT, 1);
            return self.line(format!("putchar({byte});"));
        }
        let bytes = self.body.regions[0];
        let (buffer, count) = (self.some_element(region, Kind::Safe, 1), self.some_element(bytes, Kind::Loose, 0));
        let length = if self.makes_mistake() { 1 << 29 } else { self.rng.u32(..=self.unit(region).min(16)) };
        self.show(&format!("@wasi_fd_write(1, {buffer}, {length}, {count})"), INT);
    }

    /// Keeps a pointer in an `Unknown` pool for a moment.
    fn pointer_in_bytes(&mut self) {
        let (bytes, region) = (self.body.regions[0], self.region());
        let ty = Ty::Pointer(region, Kind::Loose);
        let (type_text, target) = (self.type_text(&ty), self.pointer(region, Kind::Loose, 1, 1));
        let (slot, slot_type) = (self.name("v"), self.pointer_text(&type_text, bytes, Kind::Loose));
        self.line(format!("{slot_type} {slot} = cast poolalloc({}, 4) to {slot_type};", self.handle(bytes)));
        self.line(format!("store {target}, {slot};"));
        self.declare(ty, &format!("load {slot}"), 1, Role::Writable);
    }
}
