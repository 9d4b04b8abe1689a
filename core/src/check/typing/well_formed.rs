//! SS18 to SS24: which types are well formed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Env, Place};
use crate::check::types::{Pointer, PointerKind, RegionId, SetId, StructId, Type, TypeId};
use crate::check::{Checker, Reported, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast::{self, TypeKind};
use crate::pooled::number::Number;
use crate::source::Span;

pub(super) struct Obligation<'a> {
    pub claim: Claim<'a>,
    pub span: Span,
    /// See [`Env::used_at`].
    pub used_at: Option<Span>,
}

pub(super) enum Claim<'a> {
    Pointer(Pointer),
    /// The region holds the type.
    Handle(RegionId, TypeId),
    /// The fields are well formed with these regions.
    Instance(StructId, Rc<[RegionId]>),
    /// With these regions, the set's parameters and result are the ones written.
    Signature {
        set: SetId,
        regions: Rc<[RegionId]>,
        written: Vec<TypeId>,
        variadic: bool,
        name: &'a ast::Name,
    },
}

/// Instances with equal keys are all well formed, or none is.
pub(super) type InstanceKey = (StructId, Vec<KeyRegion>);

#[derive(PartialEq, Eq, Hash)]
pub(super) enum KeyRegion {
    Exactly(RegionId),
    /// A local `Unknown` region, known by the position where it first appears.
    Renamed(usize),
}

/// What is wrong, if anything. The caller says where.
type Verdict = Result<Option<Problem>>;

impl<'a> Checker<'a> {
    /// C ⊢ τ, for a type written in the current body or at the top level.
    #[inline(never)]
    pub(in crate::check) fn well_formed(&mut self, ty: &'a ast::Type, place: Place) -> Result<TypeId> {
        let env: Env = self.body.env.clone();
        let resolved = self.resolve(ty, &env, place);
        let resolved = self.prove_obligations().and(resolved)?;
        if self.recorder.is_some() {
            self.record_type(ty, resolved);
        }
        Ok(resolved)
    }

    pub(in crate::check) fn prove_obligations(&mut self) -> Result<()> {
        let mut outcome = Ok(());
        while let Some(Obligation { claim, span, used_at }) = self.typing.obligations.pop() {
            let verdict = match claim {
                Claim::Pointer(pointer) => self.ss21_pointer(pointer, span),
                Claim::Handle(region, element) => self.ss23_handle(region, element),
                Claim::Instance(id, regions) => self.struct_instance(id, regions, used_at.unwrap_or(span)),
                Claim::Signature { set, regions, written, variadic, name } => {
                    self.written_signature(set, &regions, &written, variadic, name)
                }
            };
            outcome = outcome.and(verdict.and_then(|problem| match problem {
                None => Ok(()),
                Some(problem) => Err(self.report_at(problem, span, used_at)),
            }));
        }
        outcome
    }

    fn report_at(&mut self, problem: Problem, span: Span, used_at: Option<Span>) -> Reported {
        let problem = Problem { span: used_at.or(Some(span)), ..problem };
        self.report(if used_at.is_some() { problem.related(span, "the struct has this field") } else { problem })
    }

    /// SS21: τ*ρ needs Δ(ρ) = τ, τ*(ρ, n) needs τ at offset n of Δ(ρ), and τ*(ρ, ?) at some offset.
    fn ss21_pointer(&mut self, Pointer { pointee, region, kind }: Pointer, span: Span) -> Verdict {
        let element = self.ss20_element(region)?;
        let name = self.types.regions[region].name.clone();
        if self.types[element] == Type::Unknown {
            return Ok(ss22_unknown_pointer(kind, &name));
        }
        let problem = |message: String| Problem::error("SS21", None, message);
        Ok(match kind {
            PointerKind::Seq => None,
            PointerKind::Safe if pointee == element => None,
            PointerKind::Safe => Some(
                problem(format!("a pointer into `{name}` must point to what `{name}` holds"))
                    .mismatch(self.show(element), self.show(pointee))
                    .hint("memory that is used as several types needs a pool of `Unknown`"),
            ),
            PointerKind::Field(offset) => match &self.parts_at(element, offset, false, span)?[..] {
                parts if parts.contains(&pointee) => None,
                [] => Some(problem(format!("no field of `{}` starts at offset {offset}", self.show(element)))),
                [.., part] => Some(
                    problem(format!("offset {offset} of `{}` holds another type", self.show(element)))
                        .mismatch(self.show(*part), self.show(pointee)),
                ),
            },
            PointerKind::Part(_) if self.has_part(element, pointee, span)? => None,
            PointerKind::Part(_) => {
                Some(problem(format!("no part of `{}` is a `{}`", self.show(element), self.show(pointee))))
            }
            PointerKind::Tame => Some(
                problem(format!("a tame pointer needs an `Unknown` pool, and `{name}` is typed"))
                    .hint(format!("write `*seq({name})`")),
            ),
        })
    }

    /// SS23: handle(ρ, τ) needs Δ(ρ) = τ.
    fn ss23_handle(&mut self, region: RegionId, written: TypeId) -> Verdict {
        let element = self.ss20_element(region)?;
        Ok((element != written).then(|| {
            let message = format!("a handle of `{0}` must name what `{0}` holds", self.types.regions[region].name);
            Problem::error("SS23", None, message).mismatch(self.show(element), self.show(written))
        }))
    }

    /// A struct is well formed if its fields are. An instance that is being proven counts as proven.
    fn struct_instance(&mut self, id: StructId, regions: Rc<[RegionId]>, span: Span) -> Verdict {
        let key = self.key_regions(&regions)?;
        if self.typing.proven.insert((id, key)) {
            let ty = self.types.intern(Type::Struct(id, regions));
            self.instantiate(ty, span)?;
        }
        Ok(None)
    }

    /// Local `Unknown` regions are interchangeable, unless a local typed region could hold a type that names
    /// one. Without this, each function would walk all the structs that its `Unknown` pools can reach.
    fn key_regions(&mut self, regions: &[RegionId]) -> Result<Vec<KeyRegion>> {
        let mut first_positions = FxHashMap::default();
        let mut key = Vec::with_capacity(regions.len());
        for (position, &region) in regions.iter().enumerate() {
            key.push(if self.is_global(region) {
                KeyRegion::Exactly(region)
            } else if self.holds_unknown(region)? {
                KeyRegion::Renamed(*first_positions.entry(region).or_insert(position))
            } else {
                return Ok(regions.iter().copied().map(KeyRegion::Exactly).collect());
            });
        }
        Ok(key)
    }

    /// (τ, ... -> τ)*set needs that to be the set's signature, with regions that a call could pass.
    fn written_signature(
        &mut self,
        set: SetId,
        regions: &[RegionId],
        written: &[TypeId],
        variadic: bool,
        name: &ast::Name,
    ) -> Verdict {
        let signature = self.set_signature(set)?;
        let expected: Vec<_> = signature.types().map(|ty| self.substitute(ty, &signature.regions, regions)).collect();
        if expected == written && variadic == signature.variadic {
            return self.region_arguments("fset", &signature.regions, regions);
        }
        let problem = Problem::error("fset", None, format!("this is not the signature of the set `{}`", name.text));
        let expected = self.show_signature(&expected, signature.variadic);
        Ok(Some(problem.mismatch(expected, self.show_signature(written, variadic))))
    }

    /// Each region argument holds exactly its parameter's type. `Unknown` does not stand in for another.
    pub(in crate::check) fn region_arguments(
        &mut self,
        code: &'static str,
        formals: &[RegionId],
        actuals: &[RegionId],
    ) -> Verdict {
        for (&formal, &actual) in formals.iter().zip(actuals) {
            let (wanted, held) = (self.ss20_element(formal)?, self.ss20_element(actual)?);
            let wanted = self.substitute(wanted, formals, actuals);
            if wanted != held {
                let (formal, actual) = (&self.types.regions[formal].name, &self.types.regions[actual].name);
                let message = format!("region `{actual}` does not hold what the region parameter `{formal}` must");
                return Ok(Some(Problem::error(code, None, message).mismatch(self.show(wanted), self.show(held))));
            }
        }
        Ok(None)
    }

    /// SS18 (`int`), SS19 (`Unknown`) and SS24 (`char`) have no premises, so they appear only here.
    fn record_type(&mut self, text: &ast::Type, ty: TypeId) {
        self.open_type_step(text);
        self.rule(match self.types[ty] {
            Type::Number(Number::Char) => "SS24",
            Type::Number(_) => "SS18",
            Type::Unknown => "SS19",
            Type::Pointer(pointer) if self.types.is_unknown(pointer.region) => "SS22",
            Type::Pointer(_) => "SS21",
            Type::Handle(_) => "SS23",
            Type::Function { .. } => "fset",
            Type::Void | Type::Struct(..) | Type::Array(..) => "type",
        });
        if let (TypeKind::Pointer { pointee: text, .. }, Some(pointer)) = (&text.kind, self.types.pointer(ty)) {
            self.record_type(text, pointer.pointee);
        }
        self.close_step(None);
    }
}

/// SS22: in an `Unknown` region, a pointer may point to any well-formed type, at any offset.
fn ss22_unknown_pointer(kind: PointerKind, region: &str) -> Option<Problem> {
    let name = match kind {
        PointerKind::Seq => "seq",
        PointerKind::Part(_) => "part",
        _ => return None,
    };
    let message = format!("a {name} pointer needs a typed pool, and `{region}` holds `Unknown`");
    Some(Problem::error("SS22", None, message).hint(format!("write `*tame({region})`")))
}
