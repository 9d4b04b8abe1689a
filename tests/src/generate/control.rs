//! Branches, loops and jumps.

use super::numbers::cast;
use super::types::{INT, Kind, Ty, UINT, WIDE_INTEGERS};
use super::{Generator, Role};

impl Generator {
    pub fn if_ladder(&mut self) {
        for head in ["if", "else if"].into_iter().take(self.rng.usize(1..3)) {
            let condition = self.condition(2);
            self.block(format!("{head} ({condition})"), |this| this.statements(3));
        }
        if self.percent(50) {
            self.block("else", |this| this.statements(2));
        }
    }

    pub fn early_exit(&mut self) {
        let exit = match self.rng.choice(&self.body.exits).cloned() {
            Some(exit) if self.percent(85) => exit,
            _ if self.body.nesting > 0 && self.percent(30) => "if (escape) @longjmp(escape, 99);".to_owned(),
            _ if self.body.nesting > 0 || self.statements_left < 5 => self.return_statement(),
            _ if self.statements_left < 10 => format!("@exit({});", self.number(INT, 1)),
            _ => return self.line("@flush();"),
        };
        let condition = self.condition(1);
        self.block(format!("if ({condition})"), |this| this.line(exit));
    }

    /// Marks the inside of a loop that runs up to `trips` times.
    fn repeat(&mut self, trips: u32) {
        self.body.weight = self.body.weight.saturating_mul(trips.max(1));
        self.body.exits.extend(["break;", "continue;"].map(str::to_owned));
    }

    /// A loop whose counter takes each value in `0..trips`.
    pub fn for_loop(&mut self, trips: u32, contents: impl FnOnce(&mut Self, &str)) {
        let counter = self.name("i");
        let head = match self.rng.u32(..4) {
            0 => format!("for (int {counter} = {trips} - 1; {counter} >= 0; {counter}--)"),
            1 => format!("for (int {counter} = 0; {counter} != {trips}; {counter} += 1)"),
            _ => format!("for (int {counter} = 0; {counter} < {trips}; {counter}++)"),
        };
        self.block(head, |this| {
            this.repeat(trips);
            this.bind(&counter, Ty::Number(INT), trips, Role::Fixed);
            contents(this, &counter);
        });
    }

    pub fn counted_loop(&mut self) {
        let trips = self.rng.u32(..6);
        if self.percent(50) {
            return self.for_loop(trips, |this, _| this.statements(4));
        }
        let counter = self.declare(Ty::Number(INT), "0", 0, Role::Fixed);
        let test = format!("while ({counter}++ < {trips} && ({} || {counter} < 3))", self.condition(1));
        let tests_first = self.percent(50);
        self.block(if tests_first { &test } else { "do" }, |this| {
            this.repeat(trips + 1);
            this.statements(4);
        });
        if !tests_first {
            self.line(test + ";");
        }
    }

    /// Visits the elements of an object, by index or by pointer.
    pub fn sweep(&mut self) {
        let Some(object) = self.variable(|v| matches!(v.ty, Ty::Pointer(..)) && v.capacity > 1) else { return };
        let Ty::Pointer(region, kind) = object.ty else { return };
        let trips = object.capacity.min(if self.affords(400) { 60 } else { 5 });
        if self.percent(65) {
            let stride = object.capacity / trips * self.scale(region);
            return self.for_loop(trips, |this, counter| {
                let element = this.indexed(&object.name, region, kind, &format!("{counter} * {stride}"));
                this.touch(&element, region, kind);
                this.statements(1);
            });
        }
        let (ty, start) = (Ty::Pointer(region, Kind::Loose), self.cast_to(&object.name, region, Kind::Loose));
        let cursor = self.declare(ty.clone(), &start, 0, Role::Owner);
        let end = self.declare(ty, &format!("{cursor} + {trips}"), 0, Role::Owner);
        // Both end up past the object, so nothing else may use them.
        self.body.variables.truncate(self.body.variables.len() - 2);
        let test = self.pick(&["<", "!="]);
        self.block(format!("for (; {cursor} {test} {end}; {cursor} = {cursor} + 1)"), |this| {
            this.repeat(trips);
            this.touch(&cursor, region, Kind::Loose);
        });
    }

    /// Builds a list in a pool that points to itself, and follows it.
    pub fn walk_list(&mut self) {
        let region = self.region();
        let links =
            self.leaves(&self.element(region)).into_iter().filter(|leaf| leaf.ty == Ty::Pointer(region, Kind::Safe));
        let Some(link) = self.rng.choice(Vec::from_iter(links)) else { return self.sweep() };
        let head = self.declare(link.ty.clone(), "Uninit", 0, Role::Writable);
        let length = self.rng.u32(1..8);
        self.for_loop(length, |this, _| {
            let node = this.declare(link.ty.clone(), &format!("poolalloc({}, 1)", this.handle(region)), 1, Role::Fixed);
            this.touch(&node, region, Kind::Safe);
            let next = this.leaf(&node, region, Kind::Safe, &link, 0);
            this.line(next.store(&head));
            this.line(format!("{head} = {node};"));
        });
        self.for_loop(length + 1, |this, _| {
            if !this.makes_mistake() {
                this.line(format!("if ({head} == Uninit) break;"));
            }
            let (place, next) =
                (this.slot(&head, region, Kind::Safe, 0), this.leaf(&head, region, Kind::Safe, &link, 0));
            this.show_place(&place);
            this.line(format!("{head} = {};", next.load()));
        });
    }

    pub fn switch(&mut self) {
        let number = self.pick(WIDE_INTEGERS);
        let mut low = self.pick(&[0, 0, 1, 1000]) - if number.name.starts_with('u') { 0 } else { 3 };
        let value = format!("{} + {}", cast(&self.below(12, 2), number.name), cast(&low.to_string(), number.name));
        self.block(format!("switch ({value})"), |this| {
            this.body.exits.push("break;".to_owned());
            let cases = this.rng.u32(1..7);
            let default = this.rng.u32(..=cases);
            for case in 0..cases {
                let high = low + this.pick(&[0, 0, 0, 2]);
                let [first, last] = [low, high].map(|bound: i32| cast(&bound.to_string(), number.name));
                this.line(if low == high { format!("case {first}:") } else { format!("case {first} ... {last}:") });
                if case == default {
                    this.line("default:");
                }
                low = high + this.pick(&[1, 1, 1, 2, 5000]);
                this.block("", |this| {
                    this.show(&case.to_string(), INT);
                    this.statements(1);
                });
                if this.percent(70) {
                    this.line("break;");
                }
            }
        });
    }

    /// Blocks that jump among each other a bounded number of times, so loops get several entries.
    pub fn goto_web(&mut self) {
        let labels = Vec::from_iter((0..self.rng.u32(2..5)).map(|_| self.name("label")));
        let (jumps, limit) = (self.declare(Ty::Number(INT), "0", 0, Role::Fixed), self.rng.u32(2..6));
        self.block("", |this| {
            this.body.weight = this.body.weight.saturating_mul(limit);
            let jump = |this: &mut Self| format!("if ({jumps}++ < {limit}) goto {};", this.pick(&labels));
            let (condition, entry) = (this.condition(1), this.pick(&labels[1..]));
            this.line(format!("if ({condition}) goto {entry};"));
            for (index, label) in labels.iter().enumerate() {
                this.block(format!("{label}:"), |this| {
                    let exit = jump(this);
                    this.body.exits.push(exit);
                    this.show(&index.to_string(), INT);
                    this.statements(2);
                });
                let (condition, exit) = (this.condition(0), jump(this));
                this.line(format!("if ({condition} || {jumps} == {index}) {exit}"));
            }
        });
    }

    /// A pool's block that a `goto` may leave.
    pub fn labelled_block(&mut self) {
        let label = self.name("label");
        self.block("", |this| {
            this.body.exits.extend([format!("goto {label};"), format!("goto {label};")]);
            this.pool_block(5);
        });
        self.line(format!("{label}: ;"));
    }

    pub fn setjmp(&mut self) {
        let (label, rounds) = (self.name("label"), self.rng.u32(1..4));
        let outer = self.declare(Ty::Number(UINT), "escape", 0, Role::Fixed);
        self.body.variables.pop();
        self.block("@frame", |this| {
            let (round, token) = (this.declare(Ty::Number(INT), "0", 0, Role::Fixed), this.name("v"));
            this.line(format!("uint {token} = @setjmp({label}, {round});"));
            this.line(format!("{label}: escape = {token};"));
            this.show(&round, INT);
            this.block(format!("if ({round} < {rounds})"), |this| {
                let jumps = [format!("@longjmp({token}, {round} + 1);"), format!("leap({token}, {round} + 1, 2);")];
                this.body.weight = this.body.weight.saturating_mul(rounds);
                this.body.exits = jumps.to_vec();
                this.statements(3);
                this.call_statement();
                let jump = this.pick(&jumps);
                this.line(jump);
            });
        });
        if self.makes_mistake() {
            self.line("leap(escape, 99, 1);");
        }
        self.line(format!("escape = {outer};"));
    }
}
