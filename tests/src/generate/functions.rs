//! Functions and calls. A function is written when a call first wants it, over copies of the caller's regions.

use super::numbers::cast;
use super::types::{INT, NUMBERS, RegionId, Renaming, Ty, renamed};
use super::{Body, Generator, Role};

const MAX_FUNCTIONS: usize = 5;
const MAX_DEPTH: u32 = 4;

#[derive(Clone, Default)]
pub struct Signature {
    name: String,
    regions: Vec<RegionId>,
    /// The regions whose handles are the first parameters.
    handles: Vec<RegionId>,
    /// Each with its capacity.
    parameters: Vec<(Ty, u32)>,
    /// If so, the last parameter is the depth that is left.
    recursive: bool,
    result: Option<Ty>,
    cost: u32,
}

impl Generator {
    /// Defines `ops`. Its members are written before anything can call through it.
    pub fn operation_set(&mut self) {
        let int = Ty::Number(INT);
        let shape = Signature { parameters: vec![(int.clone(), 0); 2], result: Some(int), ..Signature::default() };
        let members = [(); 2].map(|()| self.define(shape.clone(), 1).name);
        self.items += &format!("fset ops = {};\n", members.join(", "));
        for member in members {
            self.items += &format!("const (int, int -> int)*ops op_{member} = &{member};\n");
            self.operations.push(format!("op_{member}"));
        }
    }

    /// New regions that hold the same as these, and point at each other in the same way.
    fn copy_regions(&mut self, originals: &[RegionId]) -> Renaming {
        let renaming = Renaming::from_iter(originals.iter().map(|&original| (original, self.new_region(None))));
        for &(original, copy) in &renaming {
            self.regions[copy.0].element = Some(self.element(original).renamed(&renaming));
        }
        renaming
    }

    /// A signature that can be called from here.
    fn new_signature(&mut self) -> Signature {
        let mut wanted = Vec::from_iter((0..self.rng.u32(..3)).map(|_| self.region()));
        let mut originals = Vec::new();
        while let Some(region) = wanted.pop() {
            if !originals.contains(&region) {
                originals.push(region);
                wanted.extend(self.element(region).regions().iter().filter(|r| !self.globals.regions.contains(r)));
            }
        }
        let mut regions = Vec::from_iter(self.copy_regions(&originals).into_iter().map(|(_, copy)| copy));
        if let Some(&first) = regions.first().filter(|_| self.percent(50)) {
            // Two parameters that a call may bind to one pool.
            regions.push(self.new_region(Some(self.element(first))));
        }
        let mut parameters = Vec::from_iter(regions.iter().map(|&r| (Ty::Pointer(r, self.kind()), self.rng.u32(1..4))));
        parameters.extend((0..self.rng.u32(..3)).map(|_| (Ty::Number(self.pick(NUMBERS)), 0)));
        let result = match (self.rng.u32(..5), self.rng.choice(&regions)) {
            (0, _) => None,
            (1, Some(&region)) => Some(Ty::Pointer(region, self.kind())),
            _ => Some(Ty::Number(self.pick(NUMBERS))),
        };
        let handles = regions.iter().copied().filter(|_| self.percent(30)).collect();
        Signature { regions, handles, parameters, result, recursive: self.percent(35), ..Signature::default() }
    }

    /// Writes a function of up to `length` statements.
    fn define(&mut self, mut signature: Signature, length: u32) -> Signature {
        signature.name = self.name("f");
        let body = Body { result: signature.result.clone(), nesting: self.body.nesting + 1, ..self.globals.clone() };
        let caller = std::mem::replace(&mut self.body, body);
        self.body.regions.extend(&signature.regions);

        let (mut regions, mut parameters) = (Vec::new(), Vec::new());
        for &region in &signature.regions {
            let (name, element) = (self.region_name(region), self.type_text(&self.element(region)));
            regions.push(format!("{name}: {element}"));
            if signature.handles.contains(&region) {
                self.regions[region.0].handle = self.name("h");
                parameters.push(format!("handle({name}, {element}) {}", self.handle(region)));
            }
        }
        for (ty, capacity) in &signature.parameters {
            let name = self.name("a");
            parameters.push(format!("{} {name}", self.type_text(ty)));
            self.bind(&name, ty.clone(), *capacity, Role::Writable);
        }
        if signature.recursive {
            parameters.push("int depth".to_owned());
            self.bind("depth", Ty::Number(INT), MAX_DEPTH + 1, Role::Fixed);
            self.body.weight = MAX_DEPTH + 1;
        }
        let library = if self.percent(15) { "library " } else { "" };
        let result = signature.result.as_ref().map_or("void".to_owned(), |ty| self.type_text(ty));
        let regions = if regions.is_empty() { String::new() } else { format!("<{}>", regions.join(", ")) };
        self.block(format!("{library}{result} {}{regions}({})", signature.name, parameters.join(", ")), |this| {
            this.statements(length);
            if signature.recursive {
                this.recurse(&signature);
            }
            if this.percent(90) {
                let statement = this.return_statement();
                this.line(statement);
            }
        });
        let body = std::mem::replace(&mut self.body, caller);
        self.items += &body.text;
        Signature { cost: body.cost, ..signature }
    }

    pub fn return_statement(&mut self) -> String {
        match self.body.result.clone() {
            Some(ty) => format!("return {};", self.value(&ty, 2)),
            None => "return;".to_owned(),
        }
    }

    /// A function's call of itself, perhaps with pools that each level makes afresh.
    fn recurse(&mut self, signature: &Signature) {
        let call = |this: &mut Self| {
            if let Some(renaming) = this.instantiate(signature) {
                this.call_and_keep(&signature.name, signature, &renaming, "depth - 1");
            }
            this.statements(1);
        };
        self.block("if (depth > 0)", |this| {
            if signature.regions.is_empty() || this.percent(40) {
                return call(this);
            }
            let copies = Vec::from_iter(this.copy_regions(&signature.regions).into_iter().map(|(_, copy)| copy));
            this.with_pools(&copies, |this| {
                copies.iter().for_each(|&region| this.anchor(region));
                call(this);
            });
        });
    }

    /// Binds each region parameter to a region in scope that holds the right type.
    fn instantiate(&mut self, signature: &Signature) -> Option<Renaming> {
        let mut renaming = Renaming::new();
        for &parameter in &signature.regions {
            let mut candidates = self.body.regions.clone();
            self.rng.shuffle(&mut candidates);
            renaming = candidates.into_iter().find_map(|argument| {
                let mut attempt = renaming.clone();
                self.unify(signature, parameter, argument, &mut attempt).then_some(attempt)
            })?;
        }
        Some(renaming)
    }

    fn unify(&self, signature: &Signature, parameter: RegionId, argument: RegionId, renaming: &mut Renaming) -> bool {
        if !signature.regions.contains(&parameter) || renaming.iter().any(|&(bound, _)| bound == parameter) {
            return renamed(parameter, renaming) == argument;
        }
        renaming.push((parameter, argument));
        let (wanted, held) = (self.element(parameter), self.element(argument));
        wanted
            .regions()
            .iter()
            .zip(held.regions())
            .all(|(&inner, &other)| self.unify(signature, inner, other, renaming))
            && wanted.renamed(renaming) == held
    }

    fn call(&mut self, callee: &str, signature: &Signature, renaming: &Renaming, depth_argument: &str) -> String {
        self.body.cost += self.body.weight.saturating_mul(signature.cost);
        let mut arguments =
            Vec::from_iter(signature.handles.iter().map(|&region| self.handle(renamed(region, renaming))));
        for (ty, capacity) in &signature.parameters {
            arguments.push(match ty.renamed(renaming) {
                Ty::Pointer(region, kind) => self.pointer(region, kind, *capacity, 1),
                other => self.value(&other, 1),
            });
        }
        arguments.extend(signature.recursive.then(|| depth_argument.to_owned()));
        let regions = Vec::from_iter(signature.regions.iter().map(|&region| renamed(region, renaming)));
        if regions.is_empty() || self.percent(60) {
            format!("{callee}({})", arguments.join(", "))
        } else {
            format!("(call {callee}{}({}))", self.region_list(&regions), arguments.join(", "))
        }
    }

    fn call_and_keep(&mut self, callee: &str, signature: &Signature, renaming: &Renaming, depth_argument: &str) {
        let call = self.call(callee, signature, renaming, depth_argument);
        match &signature.result {
            Some(ty) => drop(self.declare(ty.renamed(renaming), &call, 0, Role::Writable)),
            None => self.line(call + ";"),
        }
    }

    fn callable(&mut self) -> Option<(Signature, Renaming)> {
        let signature = self.rng.choice(&self.functions).filter(|signature| self.affords(signature.cost))?.clone();
        self.instantiate(&signature).map(|renaming| (signature, renaming))
    }

    fn may_define(&self) -> bool {
        self.functions.len() < MAX_FUNCTIONS
            && self.body.nesting < 2
            && !self.operations.is_empty()
            && self.affords(500)
    }

    pub fn call_for_number(&mut self, depth: u32) -> Option<String> {
        let (signature, renaming) = self.callable().filter(|_| depth > 0)?;
        let Some(Ty::Number(number)) = signature.result else { return None };
        Some(cast(&self.call(&signature.name, &signature, &renaming, "2"), number.name))
    }

    pub fn call_statement(&mut self) {
        let mut choice = self.callable().filter(|_| self.percent(50) || !self.may_define());
        if choice.is_none() && self.may_define() {
            let signature = self.new_signature();
            let signature = self.define(signature, 6);
            self.functions.push(signature.clone());
            choice = self.instantiate(&signature).map(|renaming| (signature, renaming));
        }
        if let Some((signature, renaming)) = choice {
            let depth = self.below(MAX_DEPTH + 1, 1);
            self.call_and_keep(&signature.name, &signature, &renaming, &depth);
        }
    }

    /// A set of two region-polymorphic functions, and a call through it.
    pub fn call_through_new_set(&mut self) {
        if !self.may_define() {
            return;
        }
        let first = self.new_signature();
        let renaming = self.copy_regions(&first.regions);
        let rename = |regions: &[RegionId]| regions.iter().map(|&region| renamed(region, &renaming)).collect();
        let second = Signature {
            regions: rename(&first.regions),
            handles: rename(&first.handles),
            parameters: first.parameters.iter().map(|(ty, capacity)| (ty.renamed(&renaming), *capacity)).collect(),
            result: first.result.as_ref().map(|ty| ty.renamed(&renaming)),
            ..first.clone()
        };
        let [first, second] = [first, second].map(|signature| self.define(signature, 2));
        let (set, pointer, condition) = (self.name("set"), self.name("v"), self.condition(1));
        self.items += &format!("fset {set} = {}, {};\n", first.name, second.name);
        self.line(format!("auto*{set} {pointer} = &{};", first.name));
        self.line(format!("if ({condition}) {pointer} = &{};", second.name));
        if let Some(renaming) = self.instantiate(&first) {
            self.call_and_keep(&pointer, &first, &renaming, "2");
        }
        self.functions.push(second);
    }
}
