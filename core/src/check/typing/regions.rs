//! Δ, which says what each region holds, and the substitution of regions for region parameters.

use std::rc::Rc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::Place;
use crate::check::types::{PointerKind, Region, RegionId, Type, TypeId, Types};
use crate::check::{Checker, DEFINITION_DEPTH, Lazy, Reported, Result};
use crate::diagnostic::Problem;
use crate::pooled::{MAX_NESTING, ast};
use crate::source::Span;

/// The regions that a type can name, apart from the global ones.
#[derive(Clone, Default)]
pub(in crate::check) struct Env<'a> {
    /// The position of each name in `regions`.
    pub(super) names: Rc<FxHashMap<&'a str, usize>>,
    pub regions: Rc<[RegionId]>,
    /// For the fields of a struct, the place that needs this instance of it.
    pub(super) used_at: Option<Span>,
}

impl Env<'_> {
    pub(super) fn get(&self, name: &str) -> Option<RegionId> {
        self.names.get(name).map(|&position| self.regions[position])
    }
}

pub(super) struct RegionInfo<'a> {
    span: Span,
    source: &'a ast::Type,
    env: Env<'a>,
    element: Lazy<TypeId>,
}

impl<'a> Checker<'a> {
    /// Adds a group of regions to `outer`. Their element types, which may name each other, are read later.
    pub(in crate::check) fn declare_regions(
        &mut self,
        outer: &Env<'a>,
        group: impl Iterator<Item = (&'a ast::Name, &'a ast::Type)>,
        duplicate_code: &'static str,
    ) -> Env<'a> {
        let (mut names, mut regions) = ((*outer.names).clone(), outer.regions.to_vec());
        for (name, source) in group {
            if let Some(first) = names.insert(&name.text, regions.len()) {
                self.duplicate(duplicate_code, name, self.typing.regions[regions[first]].span);
            }
            regions.push(self.new_region(name, source, Lazy::Pending));
        }
        let env = Env { names: Rc::new(names), regions: regions.into(), used_at: None };
        for &region in &env.regions[outer.regions.len()..] {
            self.typing.regions[region].env = env.clone();
        }
        env
    }

    pub(super) fn new_region(&mut self, name: &ast::Name, source: &'a ast::Type, element: Lazy<TypeId>) -> RegionId {
        let placeholder = self.types.intern(Type::Unknown);
        self.types.regions.push(Region { name: name.text.clone(), element: placeholder });
        self.typing.regions.push(RegionInfo { span: name.span, source, env: Env::default(), element })
    }

    pub(in crate::check) fn declare_global_regions(&mut self) -> Rc<[RegionId]> {
        let group = self.syntax.pools.iter().map(|pool| (&pool.region, &pool.element));
        self.typing.global_regions = self.declare_regions(&Env::default(), group, "SS17");
        self.typing.global_regions.regions.clone()
    }

    pub(super) fn is_global(&self, region: RegionId) -> bool {
        position_in(&self.typing.global_regions.regions, region).is_some()
    }

    pub(in crate::check) fn find_region(&self, name: &str, env: &Env) -> Option<RegionId> {
        env.get(name).or_else(|| self.typing.global_regions.get(name))
    }

    pub(in crate::check) fn region(&mut self, name: &ast::Name, env: &Env) -> Result<RegionId> {
        self.find_region(&name.text, env).ok_or_else(|| {
            let hint = match env.used_at {
                Some(_) => format!("give the struct a region parameter: `struct S<{}>`", name.text),
                None => {
                    "a region exists inside its `poolinit` block, or in a function that has it as a parameter".into()
                }
            };
            self.report(Problem::error("SS21", name.span, format!("region `{}` is not in scope", name.text)).hint(hint))
        })
    }

    /// SS20: ρ holds Δ(ρ).
    pub(in crate::check) fn ss20_element(&mut self, region: RegionId) -> Result<TypeId> {
        let info = &mut self.typing.regions[region];
        let source = info.source;
        match info.element {
            Lazy::Done(element) => return element,
            Lazy::Working => {
                let hint = "a pool can point into itself through a struct: `struct Cell<r> { auto*r next; };`";
                return Err(self.error("SS20", source.span, "this element type is defined by itself", Some(hint)));
            }
            Lazy::Pending => info.element = Lazy::Working,
        }
        let env = std::mem::take(&mut info.env);
        let element = self.descend(DEFINITION_DEPTH, source.span, |this| this.resolve(source, &env, Place::Pool));
        let element = element.and_then(|element| self.limit_height(element, source.span));
        if let Ok(element) = element {
            self.types.regions[region].element = element;
        }
        self.typing.regions[region].element = Lazy::Done(element);
        element
    }

    /// `auto` makes a type taller than its text, so the parser's bound is not enough.
    pub(super) fn limit_height(&mut self, ty: TypeId, span: Span) -> Result<TypeId> {
        let layers = std::iter::successors(Some(ty), |&ty| match self.types[ty] {
            Type::Pointer(pointer) => Some(pointer.pointee),
            Type::Array(element, _) => Some(element),
            _ => None,
        });
        if layers.count() > MAX_NESTING {
            return Err(self.error("limit", span, &format!("this type is deeper than {MAX_NESTING} levels"), None));
        }
        Ok(ty)
    }

    /// Checks what a declared region holds, and instantiates the structs that make up its elements.
    pub(in crate::check) fn settle_region(&mut self, region: RegionId) {
        let span = self.typing.regions[region].source.span;
        let expanded = self.ss20_element(region).and_then(|element| self.expand(element, span));
        if self.prove_obligations().and(expanded).is_err() {
            self.typing.regions[region].element = Lazy::Done(Err(Reported));
        }
    }

    pub(in crate::check) fn holds_unknown(&mut self, region: RegionId) -> Result<bool> {
        self.ss20_element(region).map(|element| self.types[element] == Type::Unknown)
    }

    /// Δ(ρ)*ρ, the type of the pool's own objects.
    pub(in crate::check) fn element_pointer(&mut self, region: RegionId) -> Result<TypeId> {
        let element = self.ss20_element(region)?;
        Ok(self.pointer_to(element, region, PointerKind::Safe))
    }

    /// Replaces all of a function's region parameters at once.
    pub(in crate::check) fn substitute(&mut self, ty: TypeId, formals: &[RegionId], actuals: &[RegionId]) -> TypeId {
        if formals.is_empty() {
            return ty;
        }
        let replace = |&region: &RegionId| position_in(formals, region).map_or(region, |position| actuals[position]);
        let replace_all = |regions: Rc<[RegionId]>| regions.iter().map(replace).collect();
        let substituted = match self.types[ty].clone() {
            Type::Void | Type::Number(_) | Type::Unknown => return ty,
            Type::Pointer(pointer) => {
                let pointee = self.substitute(pointer.pointee, formals, actuals);
                return self.pointer_to(pointee, replace(&pointer.region), pointer.kind);
            }
            Type::Handle(region) => Type::Handle(replace(&region)),
            Type::Struct(id, regions) => Type::Struct(id, replace_all(regions)),
            Type::Array(element, length) => Type::Array(self.substitute(element, formals, actuals), length),
            Type::Function { set, regions, seq } => Type::Function { set, regions: regions.map(replace_all), seq },
        };
        self.types.intern(substituted)
    }

    /// Finds the regions that only the element types of others mention. Fails with a parameter that nothing fixes.
    pub(in crate::check) fn finish_inference(
        &mut self,
        inference: &mut Inference,
    ) -> Result<std::result::Result<Vec<RegionId>, RegionId>> {
        while inference.missing > 0
            && let Some((formal, actual)) = inference.unexplored.pop()
        {
            let (formal, actual) = (self.ss20_element(formal)?, self.ss20_element(actual)?);
            inference.unify(&self.types, formal, actual);
        }
        Ok(inference.actuals.iter().zip(inference.formals).map(|(actual, &formal)| actual.ok_or(formal)).collect())
    }
}

/// The regions of one group have consecutive ids.
fn position_in(group: &[RegionId], region: RegionId) -> Option<usize> {
    region.index().checked_sub(group.first()?.index()).filter(|&position| position < group.len())
}

/// Guesses region arguments from types. The first guess stands, and is then checked as if it had been written.
pub(in crate::check) struct Inference<'f> {
    formals: &'f [RegionId],
    actuals: Vec<Option<RegionId>>,
    missing: usize,
    /// Pairs whose element types have not been matched yet.
    unexplored: Vec<(RegionId, RegionId)>,
}

impl<'f> Inference<'f> {
    pub fn new(formals: &'f [RegionId]) -> Self {
        Inference { formals, actuals: vec![None; formals.len()], missing: formals.len(), unexplored: Vec::new() }
    }

    pub fn unify(&mut self, types: &Types, mut formal: TypeId, mut actual: TypeId) {
        loop {
            (formal, actual) = match (&types[formal], &types[actual]) {
                (Type::Pointer(formal), Type::Pointer(actual)) => {
                    self.bind(&[formal.region], &[actual.region]);
                    (formal.pointee, actual.pointee)
                }
                (Type::Array(formal, _), Type::Array(actual, _)) => (*formal, *actual),
                (Type::Handle(formal), Type::Handle(actual)) => return self.bind(&[*formal], &[*actual]),
                (Type::Struct(_, formals), Type::Struct(_, actuals))
                | (Type::Function { regions: Some(formals), .. }, Type::Function { regions: Some(actuals), .. }) => {
                    return self.bind(formals, actuals);
                }
                _ => return,
            }
        }
    }

    fn bind(&mut self, formals: &[RegionId], actuals: &[RegionId]) {
        for (&formal, &actual) in formals.iter().zip(actuals) {
            if let Some(position) = position_in(self.formals, formal)
                && self.actuals[position].is_none()
            {
                self.actuals[position] = Some(actual);
                self.missing -= 1;
                self.unexplored.push((formal, actual));
            }
        }
    }
}
