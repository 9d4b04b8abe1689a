//! Turns the text of a type into a type, and notes what must be proven of it.

use std::rc::Rc;

use super::well_formed::{Claim, Obligation};
use super::{Env, Inference, MAX_SIZE};
use crate::check::types::{Pointer, PointerKind, RegionId, SetId, Type, TypeId};
use crate::check::{Checker, Result};
use crate::pooled::ast::{self, TypeKind};
use crate::source::Span;

/// Where a type is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Place {
    /// A variable, a parameter or the target of a cast.
    Value,
    Result,
    /// What a pool holds, or a pointer points to.
    Pool,
    /// A field, or the element of an array.
    Part,
}

impl<'a> Checker<'a> {
    pub(in crate::check) fn resolve(&mut self, ty: &'a ast::Type, env: &Env<'a>, place: Place) -> Result<TypeId> {
        self.require_place(ty, place)?;
        if let Some(used_at) = env.used_at {
            self.spend(1, used_at)?;
        }
        let resolved = self.descend(1, ty.span, |this| match &ty.kind {
            TypeKind::Void => Ok(Type::Void),
            TypeKind::Number(number) => Ok(Type::Number(*number)),
            TypeKind::Unknown => Ok(Type::Unknown),
            TypeKind::Pointer { pointee, target, kind } if this.points_to_function(pointee, target, env) => {
                this.function_pointer(ty.span, pointee, target, *kind, env)
            }
            TypeKind::Pointer { pointee, target, kind } => this.data_pointer(ty.span, pointee, target, *kind, env),
            TypeKind::Handle { region, element } => {
                let region = this.region(region, env)?;
                let element = this.resolve(element, env, Place::Pool)?;
                this.oblige(Claim::Handle(region, element), ty.span, env);
                Ok(Type::Handle(region))
            }
            TypeKind::Struct { name, regions } => this.struct_type(ty.span, name, regions, env),
            TypeKind::Array { element, length } => {
                let element = this.resolve(element, env, Place::Part)?;
                this.array_size(this.types.size(element), *length, ty.span)?;
                Ok(Type::Array(element, *length))
            }
            TypeKind::Auto | TypeKind::Signature { .. } => unreachable!("no place admits these"),
        })?;
        Ok(self.types.intern(resolved))
    }

    pub(super) fn require_place(&mut self, ty: &ast::Type, place: Place) -> Result<()> {
        use Place::{Part, Pool, Value};
        let (code, message, hint) = match (&ty.kind, place) {
            (TypeKind::Number(_) | TypeKind::Pointer { .. }, _)
            | (TypeKind::Void, Place::Result)
            | (TypeKind::Unknown, Pool)
            | (TypeKind::Handle { .. }, Value | Place::Result)
            | (TypeKind::Struct { .. } | TypeKind::Array { .. }, Pool | Part) => return Ok(()),
            (TypeKind::Void, _) => {
                ("type", "`void` can only be a function's result", "untyped memory is a pool of `Unknown`")
            }
            (TypeKind::Unknown, _) => {
                ("SS19", "`Unknown` is what a pool holds, never a value or a field", "use a pointer: `Unknown*r`")
            }
            (TypeKind::Handle { .. }, _) => (
                "SS23",
                "a handle cannot be kept in a pool or a struct",
                "pass it as an argument, or write `handle(r)`",
            ),
            (TypeKind::Struct { .. } | TypeKind::Array { .. }, _) => {
                ("type", "structs and arrays live in pools, never in variables", "use a pointer from `poolalloc`")
            }
            (TypeKind::Auto, _) => ("type", "`auto` can only stand before `*`", "write `auto*r`"),
            (TypeKind::Signature { .. }, _) => {
                ("type", "a function pointer names its set", "write `(int -> int)*ops`, after `fset ops = f, g;`")
            }
        };
        Err(self.error(code, ty.span, message, Some(hint)))
    }

    pub(super) fn array_size(&mut self, element_size: u32, length: u32, span: Span) -> Result<u32> {
        if length == 0 {
            return Err(self.error("type", span, "an array needs at least one element", None));
        }
        self.limit_size(u64::from(element_size) * u64::from(length), span)
    }

    pub(in crate::check) fn limit_size(&mut self, size: u64, span: Span) -> Result<u32> {
        if size > MAX_SIZE {
            Err(self.error("limit", span, "this is larger than 1 GiB", None))
        } else {
            Ok(size as u32)
        }
    }

    pub(super) fn oblige(&mut self, claim: Claim<'a>, span: Span, env: &Env) {
        self.typing.obligations.push(Obligation { claim, span, used_at: env.used_at });
    }

    fn points_to_function(&self, pointee: &ast::Type, target: &ast::Name, env: &Env) -> bool {
        match pointee.kind {
            TypeKind::Signature { .. } => true,
            TypeKind::Auto => env.get(&target.text).is_none() && self.is_set(&target.text),
            _ => false,
        }
    }

    fn data_pointer(
        &mut self,
        span: Span,
        pointee: &'a ast::Type,
        target: &ast::Name,
        kind: PointerKind,
        env: &Env<'a>,
    ) -> Result<Type> {
        let region = self.region(target, env)?;
        let pointee = match pointee.kind {
            TypeKind::Auto => self.auto_pointee(region, kind, span)?,
            _ => self.resolve(pointee, env, Place::Pool)?,
        };
        let kind = if let PointerKind::Part(_) = kind { PointerKind::Part(0) } else { kind };
        let pointer = Pointer { pointee, region, kind };
        self.oblige(Claim::Pointer(pointer), span, env);
        Ok(Type::Pointer(pointer))
    }

    /// Where nothing lies at a field pointer's offset, this yields the element, for SS21 to reject.
    #[inline(never)]
    pub(in crate::check) fn auto_pointee(&mut self, region: RegionId, kind: PointerKind, span: Span) -> Result<TypeId> {
        let element = self.ss20_element(region)?;
        let (PointerKind::Field(offset) | PointerKind::Part(offset)) = kind else { return Ok(element) };
        let largest = self.largest_field_at(element, offset, span)?;
        self.limit_height(largest.unwrap_or(element), span)
    }

    #[inline(never)]
    fn function_pointer(
        &mut self,
        span: Span,
        pointee: &'a ast::Type,
        target: &'a ast::Name,
        kind: PointerKind,
        env: &Env<'a>,
    ) -> Result<Type> {
        let set = self.set(target)?;
        let seq = kind == PointerKind::Seq;
        if !seq && kind != PointerKind::Safe {
            return Err(self.error("type", span, "a function pointer is `*set` or `*seq(set)`", None));
        }
        let TypeKind::Signature { parameters, variadic, result } = &pointee.kind else {
            return Ok(self.any_member_of(set, seq));
        };
        let parameters = parameters.iter().map(|parameter| self.resolve(parameter, env, Place::Value));
        let mut written = parameters.collect::<Result<Vec<_>>>()?;
        written.push(self.resolve(result, env, Place::Result)?);
        let regions = self.regions_of_signature(set, &written, span)?;
        let claim = Claim::Signature { set, regions: regions.clone(), written, variadic: *variadic, name: target };
        self.oblige(claim, span, env);
        Ok(Type::Function { set, regions: Some(regions), seq })
    }

    /// `auto*set`. Without regions to choose, it is the same type as the signature written out.
    pub(in crate::check) fn any_member_of(&self, set: SetId, seq: bool) -> Type {
        Type::Function { set, regions: (!self.set_has_regions(set)).then(Rc::default), seq }
    }

    /// The region arguments that make the set's signature read as `written`: the parameters, then the result.
    fn regions_of_signature(&mut self, set: SetId, written: &[TypeId], span: Span) -> Result<Rc<[RegionId]>> {
        if !self.set_has_regions(set) {
            return Ok(Rc::default());
        }
        let signature = self.set_signature(set)?;
        let mut inference = Inference::new(&signature.regions);
        for (formal, &actual) in signature.types().zip(written) {
            inference.unify(&self.types, formal, actual);
        }
        self.finish_inference(&mut inference)?.map(Rc::from).map_err(|formal| {
            let (region, set) = (&self.types.regions[formal].name, &self.output.sets[set].name);
            let message = format!("this signature does not fix the region `{region}` of the set `{set}`");
            let hint = format!("write the members' signature, or `auto*{set}` to choose regions at each call");
            self.error("fset", span, &message, Some(&hint))
        })
    }
}
