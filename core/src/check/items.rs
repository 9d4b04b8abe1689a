//! The top level of a program: its names, signatures, function sets and globals.
//!
//! Items come in any order. So all are declared, then their types are checked, then their values,
//! and last the bodies of functions.

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Constant, FunctionId, FunctionSet, Global, GlobalId, LocalId, StaticId};
use super::types::{RegionId, SetId, Type, TypeId};
use super::typing::{Env, Place};
use super::{Checker, DEFINITION_DEPTH, Lazy, Premise, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast;
use crate::pooled::number::Number;
use crate::source::Span;

/// What a name in an expression stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Local(LocalId),
    Handle(RegionId),
    Global(GlobalId),
    /// A position in the syntax tree's globals.
    Const(usize, TypeId),
    Static(StaticId),
    Function(FunctionId),
}

#[derive(Default)]
pub(super) struct Items<'a> {
    values: FxHashMap<&'a str, (Result<Meaning>, Span)>,
    sets: FxHashMap<&'a str, (Result<SetId>, Span)>,
    functions: PrimaryMap<FunctionId, FunctionInfo<'a>>,
    /// The initial value of each of the syntax tree's globals.
    initial_values: Vec<Lazy<Constant>>,
}

struct FunctionInfo<'a> {
    env: Env<'a>,
    signature: Lazy<Rc<Signature>>,
    sets: Vec<SetId>,
}

pub(super) struct Signature {
    pub regions: Rc<[RegionId]>,
    pub parameters: Vec<TypeId>,
    pub variadic: bool,
    pub result: TypeId,
}

impl Signature {
    /// The parameters, then the result.
    pub fn types(&self) -> impl Iterator<Item = TypeId> {
        self.parameters.iter().copied().chain([self.result])
    }
}

impl<'a> Checker<'a> {
    pub(super) fn program(&mut self) {
        let syntax = self.syntax;
        self.declare_structs();
        self.declare_pools();
        self.declare_functions();
        syntax.sets.iter().for_each(|set| self.declare_set(set));

        self.output.pools.clone().into_iter().for_each(|region| self.settle_region(region));
        self.items.functions.keys().for_each(|function| self.settle_signature(function));
        syntax.sets.iter().for_each(|set| self.one_signature(set));

        self.items.initial_values = vec![Lazy::Pending; syntax.globals.len()];
        let globals: Vec<_> = (0..syntax.globals.len()).map(|position| self.declare_global(position)).collect();
        let statics = self.declare_statics();
        globals.into_iter().enumerate().for_each(|(position, meaning)| self.initialise_global(position, meaning));
        statics.into_iter().for_each(|(id, source)| self.fill_static(id, source));

        for (id, source) in self.items.functions.keys().zip(&syntax.functions) {
            let function = self.function(source, self.items.functions[id].env.clone());
            self.output.functions.push(function);
        }
        self.entry_point();
        let _ = self.prove_obligations();
        self.check_unused_structs();
    }

    pub(super) fn define(&mut self, name: &'a ast::Name, meaning: Result<Meaning>) {
        if let Some(&(_, other)) = self.items.values.get(&*name.text) {
            let later = ast::Name { span: name.span.max(other), ..name.clone() };
            self.duplicate("name", &later, name.span.min(other));
        } else {
            self.items.values.insert(&name.text, (meaning, name.span));
        }
    }

    pub(super) fn find_item(&self, name: &str) -> Option<Result<Meaning>> {
        self.items.values.get(name).map(|&(meaning, _)| meaning)
    }

    fn declare_pools(&mut self) {
        self.output.pools = self.declare_global_regions().to_vec();
        for (position, pool) in self.syntax.pools.iter().enumerate() {
            self.define(&pool.handle, Ok(Meaning::Handle(self.output.pools[position])));
        }
    }

    fn declare_functions(&mut self) {
        for function in &self.syntax.functions {
            let regions = function.regions.iter().map(|region| (&region.name, &region.ty));
            let env = self.declare_regions(&Env::default(), regions, "name");
            let id = self.items.functions.push(FunctionInfo { env, signature: Lazy::Pending, sets: Vec::new() });
            self.define(&function.name, Ok(Meaning::Function(id)));
        }
    }

    pub(super) fn function_name(&self, function: FunctionId) -> &'a ast::Name {
        &self.syntax.functions[function.index()].name
    }

    /// A signature sees only its own regions and the global ones, so no pointer leaves a function's pools.
    pub(super) fn signature(&mut self, function: FunctionId) -> Result<Rc<Signature>> {
        let source = &self.syntax.functions[function.index()];
        let info = &mut self.items.functions[function];
        match &info.signature {
            Lazy::Done(signature) => return signature.clone(),
            Lazy::Working => {
                let hint = "a member names a pointer to its own set as `auto*set`";
                return Err(self.error("fset", source.name.span, "this signature is defined by itself", Some(hint)));
            }
            Lazy::Pending => info.signature = Lazy::Working,
        }
        let env = info.env.clone();
        let signature = self.descend(DEFINITION_DEPTH, source.name.span, |this| {
            let parameters = source.parameters.iter().map(|parameter| this.resolve(&parameter.ty, &env, Place::Value));
            Ok(Rc::new(Signature {
                parameters: parameters.collect::<Result<_>>()?,
                result: this.resolve(&source.result, &env, Place::Result)?,
                variadic: source.rest.is_some(),
                regions: env.regions.clone(),
            }))
        });
        self.items.functions[function].signature = Lazy::Done(signature.clone());
        signature
    }

    fn settle_signature(&mut self, function: FunctionId) {
        self.items.functions[function].env.regions.clone().iter().for_each(|&region| self.settle_region(region));
        let signature = self.signature(function);
        self.items.functions[function].signature = Lazy::Done(self.prove_obligations().and(signature));
    }

    fn declare_set(&mut self, source: &'a ast::FunctionSet) {
        let name = &source.name;
        if let Some(&(_, first)) = self.items.sets.get(&*name.text) {
            self.duplicate("name", name, first);
            return;
        }
        if self.find_region(&name.text, &Env::default()).is_some() {
            self.error("name", name.span, &format!("`{}` already names a global region", name.text), None);
        }
        let set = self.set_members(source).map(|members| {
            let set = self.output.sets.next_key();
            members.iter().for_each(|&member| self.items.functions[member].sets.push(set));
            self.output.sets.push(FunctionSet { name: name.text.clone(), members })
        });
        self.items.sets.insert(&name.text, (set, name.span));
    }

    /// A function that is listed twice is a member once.
    fn set_members(&mut self, source: &ast::FunctionSet) -> Result<Vec<FunctionId>> {
        if source.members.is_empty() {
            return Err(self.error("fset", source.name.span, "a set needs at least one function", None));
        }
        let members = source.members.iter().map(|member| match self.find_item(&member.text) {
            Some(Ok(Meaning::Function(function))) => Ok(function),
            _ => Err(self.error("fset", member.span, &format!("there is no function `{}`", member.text), None)),
        });
        let mut members = members.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>>>()?;
        let mut seen = FxHashSet::default();
        members.retain(|&member| seen.insert(member));
        Ok(members)
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        self.items.sets.contains_key(name)
    }

    pub(super) fn set(&mut self, name: &ast::Name) -> Result<SetId> {
        let Some(&(set, _)) = self.items.sets.get(&*name.text) else {
            let hint = format!("list its members at the top level: `fset {} = f, g;`", name.text);
            return Err(self.error("fset", name.span, &format!("there is no set `{}`", name.text), Some(&hint)));
        };
        set
    }

    pub(super) fn sets_of(&self, function: FunctionId) -> &[SetId] {
        &self.items.functions[function].sets
    }

    /// Whether this integer is the [address](FunctionId::address) of a function of the set.
    pub(super) fn is_member(&self, address: u32, set: SetId) -> bool {
        let function =
            (address as usize).checked_sub(1).and_then(|index| self.items.functions.as_values_slice().get(index));
        function.is_some_and(|function| function.sets.binary_search(&set).is_ok())
    }

    /// Whether some set failed to check, so that its members look as if they were in none.
    pub(super) fn has_failed_set(&self) -> bool {
        self.items.sets.len() != self.output.sets.len()
    }

    pub(super) fn set_has_regions(&self, set: SetId) -> bool {
        !self.items.functions[self.output.sets[set].members[0]].env.regions.is_empty()
    }

    pub(super) fn set_signature(&mut self, set: SetId) -> Result<Rc<Signature>> {
        self.signature(self.output.sets[set].members[0])
    }

    /// The set's signature, if it needs no more work.
    pub(super) fn known_signature(&self, set: SetId) -> Option<Rc<Signature>> {
        match &self.items.functions[self.output.sets[set].members[0]].signature {
            Lazy::Done(Ok(signature)) => Some(signature.clone()),
            _ => None,
        }
    }

    /// A set's members share one signature up to the names of their regions. Wasm cannot tell, since it
    /// sees every pointer as an `i32`.
    fn one_signature(&mut self, source: &ast::FunctionSet) {
        let Ok(first) = self.set(&source.name).and_then(|set| self.set_signature(set)) else { return };
        for member in &source.members {
            let Some(Ok(Meaning::Function(function))) = self.find_item(&member.text) else { continue };
            let Ok(other) = self.signature(function) else { continue };
            if let Ok(false) = self.same_signature(&first, &other) {
                let message = format!("`{}` does not have the signature of `{}`", member.text, source.members[0].text);
                let problem = Problem::error("fset", member.span, message)
                    .mismatch(self.show_function(&first), self.show_function(&other))
                    .hint("members may differ only in the names of their regions, not in their order");
                self.report(problem);
            }
        }
    }

    fn same_signature(&mut self, first: &Signature, other: &Signature) -> Result<bool> {
        Ok(first.regions.len() == other.regions.len()
            && first.variadic == other.variadic
            && first.types().map(|ty| self.substitute(ty, &first.regions, &other.regions)).eq(other.types())
            && self.region_arguments("fset", &first.regions, &other.regions)?.is_none())
    }

    fn show_function(&mut self, signature: &Signature) -> String {
        let regions = signature.regions.iter().map(|&region| {
            let element = self.show(self.types.element(region));
            format!("{}: {element}", self.types.regions[region].name)
        });
        let regions = regions.collect::<Vec<_>>().join(", ");
        let types = self.show_signature(&signature.types().collect::<Vec<_>>(), signature.variadic);
        if regions.is_empty() { types } else { format!("<{regions}>{types}") }
    }

    fn declare_global(&mut self, position: usize) -> Result<Meaning> {
        let source = &self.syntax.globals[position];
        let meaning = self.well_formed(&source.ty, Place::Value).map(|ty| {
            if source.constant {
                return Meaning::Const(position, ty);
            }
            let global =
                Global { name: source.name.text.clone(), span: source.name.span, ty, value: Constant::Bits(0) };
            Meaning::Global(self.output.globals.push(global))
        });
        self.define(&source.name, meaning);
        meaning
    }

    fn initialise_global(&mut self, position: usize, meaning: Result<Meaning>) {
        if let Ok(Meaning::Const(_, ty)) = meaning {
            let _ = self.initial_value(position, ty);
        } else if let Ok(Meaning::Global(global)) = meaning
            && let Ok(value) = self.initial_value(position, self.output.globals[global].ty)
        {
            self.output.globals[global].value = value;
        }
    }

    /// Every value is worked out before the first body is checked, so none sees a local.
    #[inline(never)]
    pub(super) fn initial_value(&mut self, position: usize, ty: TypeId) -> Result<Constant> {
        let ast::Global { name, value, constant, .. } = &self.syntax.globals[position];
        match self.items.initial_values[position] {
            Lazy::Done(value) => return value,
            Lazy::Working => return Err(self.error("constant", name.span, "this constant is defined by itself", None)),
            Lazy::Pending => self.items.initial_values[position] = Lazy::Working,
        }
        self.open_step(name.span);
        self.rule("SS13");
        let value = match value {
            Some(value) => self.descend(DEFINITION_DEPTH, name.span, |this| {
                let value = this.expect(value, ty, Premise("SS13", "the initial value"))?;
                this.constant(&value)
            }),
            None if *constant => Err(self.error("constant", name.span, "a `const` needs a value", None)),
            None => self.ss3_uninit(name.span, Some(ty)).map(|_| Constant::Bits(0)),
        };
        self.close_step(Some(ty));
        self.items.initial_values[position] = Lazy::Done(value);
        value
    }

    /// The run starts at `main`, or else at the statements of the top level, of which there may be none.
    fn entry_point(&mut self) {
        let script = &self.syntax.script;
        if let Some(Ok(Meaning::Function(main))) = self.find_item("main") {
            self.output.main = Some(main);
            let _ = self.main_signature(main);
            if let Some(stmt) = script.first() {
                self.error(
                    "main",
                    stmt.span,
                    "a file with `main` has no other statements",
                    Some("move this into `main`"),
                );
            }
        } else if !self.is_runtime || !script.is_empty() {
            let main = self.script(script);
            self.output.main = Some(self.output.functions.push(main));
        }
    }

    fn main_signature(&mut self, main: FunctionId) -> Result<()> {
        let signature = self.signature(main)?;
        let takes_nothing = signature.regions.is_empty() && signature.parameters.is_empty() && !signature.variadic;
        if takes_nothing && matches!(self.types[signature.result], Type::Void | Type::Number(Number::Int)) {
            return Ok(());
        }
        let problem = Problem::error("main", self.function_name(main).span, "`main` has the wrong signature")
            .mismatch("(void -> int)", self.show_function(&signature));
        Err(self.report(problem.hint("write `int main()` or `void main()`")))
    }
}
