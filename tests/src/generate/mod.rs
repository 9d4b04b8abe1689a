//! Random well-typed programs that terminate, as text.
//!
//! A program is correct except where it makes a deliberate mistake. For that, each pointer variable
//! has a capacity: how many elements it is sure to reach. A pointer in memory is null or reaches one.
//! Objects that get freed are kept out of memory and of other variables. Loops have counters that
//! nothing else writes, and a function calls only finished functions, or itself with a smaller depth.

mod control;
mod functions;
mod items;
mod memory;
mod mistakes;
mod numbers;
mod pointers;
mod statements;
mod types;

use fastrand::Rng;

use functions::Signature;
use types::{Region, RegionId, Struct, Ty};

/// About how many statements one call of a function may run.
const COST_LIMIT: u32 = 4000;

/// The same seed always gives the same program.
pub fn program(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let statements = rng.u32(15..60);
    let mut generator = Generator {
        statements_left: statements,
        careful_until: rng.u32(statements / 4..statements * 3 / 4),
        mistake_rate: [0.0, 0.02, 0.05, 0.12][rng.usize(..4)],
        rng,
        names: 0,
        items: include_str!("prelude.pool").to_owned(),
        structs: Vec::new(),
        regions: Vec::new(),
        functions: Vec::new(),
        operations: Vec::new(),
        globals: Body::default(),
        body: Body::default(),
    };
    generator.global_items();
    generator.main();
    generator.items
}

struct Generator {
    rng: Rng,
    names: u32,
    statements_left: u32,
    /// No mistakes are made while more statements than this are left, so that programs do some work first.
    careful_until: u32,
    mistake_rate: f32,
    /// The text of the finished items.
    items: String,
    structs: Vec<Struct>,
    regions: Vec<Region>,
    functions: Vec<Signature>,
    /// Constants that name the members of the set `ops`.
    operations: Vec<String>,
    /// What every function starts with in scope.
    globals: Body,
    body: Body,
}

/// The function that is being written.
#[derive(Clone, Default)]
struct Body {
    text: String,
    indent: usize,
    regions: Vec<RegionId>,
    variables: Vec<Variable>,
    /// The statements that may jump forwards out of the current place.
    exits: Vec<String>,
    result: Option<Ty>,
    /// How many unfinished functions wait for this one.
    nesting: u32,
    /// How often one call runs the current place, and how many statements it runs in all.
    weight: u32,
    cost: u32,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Ty,
    /// For a pointer, the elements that it reaches; 0 if it may be null. For a counter, a bound on its value.
    capacity: u32,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Writable,
    Fixed,
    /// A pointer to an object that will be freed or released.
    Owner,
}

impl Generator {
    fn percent(&mut self, chance: u32) -> bool {
        self.rng.u32(..100) < chance
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let candidates = Vec::from_iter(self.body.variables.iter().filter(|variable| suits(variable)));
        self.rng.choice(candidates).cloned()
    }

    fn line(&mut self, text: impl AsRef<str>) {
        self.body.cost += self.body.weight;
        self.body.text += &format!("{}{}\n", "  ".repeat(self.body.indent), text.as_ref());
    }

    /// Writes `head {`, the contents and `}`. What the contents bring into scope ends there.
    fn block(&mut self, head: impl AsRef<str>, contents: impl FnOnce(&mut Self)) {
        self.line(format!("{} {{", head.as_ref()).trim_start());
        let Body { ref regions, ref variables, ref exits, weight, .. } = self.body;
        let (regions, variables, exits) = (regions.len(), variables.len(), exits.clone());
        self.body.indent += 1;
        contents(self);
        self.body.indent -= 1;
        self.body.regions.truncate(regions);
        self.body.variables.truncate(variables);
        (self.body.exits, self.body.weight) = (exits, weight);
        self.line("}");
    }

    fn bind(&mut self, name: &str, ty: Ty, capacity: u32, role: Role) {
        self.body.variables.push(Variable { name: name.to_owned(), ty, capacity, role });
    }

    /// Declares a variable, and yields its name.
    fn declare(&mut self, ty: Ty, value: &str, capacity: u32, role: Role) -> String {
        let (name, type_text) = (self.name("v"), self.type_text(&ty));
        self.line(format!("{type_text} {name} = {value};"));
        self.bind(&name, ty, capacity, role);
        name
    }

    /// Whether the function can afford to run this many more statements here.
    fn affords(&self, cost: u32) -> bool {
        self.body.cost + self.body.weight.saturating_mul(cost).min(COST_LIMIT) < COST_LIMIT
    }
}
