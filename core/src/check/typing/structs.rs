//! Structs. The layout of one is fixed, while the types of its fields depend on its regions.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::well_formed::Claim;
use super::{Env, Place};
use crate::check::types::{Field, StructId, StructLayout, Type, TypeId};
use crate::check::{Checker, DEFINITION_DEPTH, Lazy, Reported, Result};
use crate::pooled::MAX_NESTING;
use crate::pooled::ast::{self, TypeKind};
use crate::source::Span;

/// Structs that permute their regions can have exponentially many instances. This bounds the types
/// and region arguments read in the fields of all of them.
const MAX_WORK: usize = 10_000_000;

pub(super) struct StructInfo<'a> {
    source: &'a ast::Struct,
    regions: Rc<FxHashMap<&'a str, usize>>,
    fields: FxHashMap<&'a str, usize>,
    offsets: Vec<u32>,
    shape: Lazy<Shape>,
    is_instantiated: bool,
}

#[derive(Clone, Copy)]
struct Shape {
    size: u32,
    align: u32,
    has_pointers: bool,
    /// How many structs and arrays are nested, at most.
    depth: usize,
}

impl<'a> Checker<'a> {
    pub(in crate::check) fn declare_structs(&mut self) {
        for source in &self.syntax.structs {
            let info = StructInfo {
                source,
                regions: Rc::new(self.positions(source.regions.iter())),
                fields: self.positions(source.fields.iter().map(|field| &field.name)),
                offsets: Vec::new(),
                shape: Lazy::Pending,
                is_instantiated: false,
            };
            let id = self.typing.structs.push(info);
            let layout = StructLayout { name: source.name.text.clone(), size: 0, has_pointers: false };
            self.types.structs.push(layout);
            let first = *self.typing.struct_names.entry(&source.name.text).or_insert(id);
            if first != id {
                self.duplicate("name", &source.name, self.typing.structs[first].source.name.span);
            }
        }
        for id in self.typing.structs.keys() {
            let _ = self.struct_shape(id, self.typing.structs[id].source.name.span);
        }
    }

    fn positions(&mut self, names: impl Iterator<Item = &'a ast::Name>) -> FxHashMap<&'a str, usize> {
        let names: Vec<_> = names.collect();
        let mut positions = FxHashMap::default();
        for (position, name) in names.iter().enumerate() {
            let first = *positions.entry(&*name.text).or_insert(position);
            if first != position {
                self.duplicate("name", name, names[first].span);
            }
        }
        positions
    }

    fn struct_named(&mut self, name: &ast::Name) -> Result<StructId> {
        let id = self.typing.struct_names.get(&*name.text).copied();
        id.ok_or_else(|| self.error("name", name.span, &format!("there is no `struct {}`", name.text), None))
    }

    fn struct_shape(&mut self, id: StructId, used_at: Span) -> Result<Shape> {
        let info = &mut self.typing.structs[id];
        let source = info.source;
        match info.shape {
            Lazy::Done(shape) => return shape,
            Lazy::Working => {
                let message = format!("`struct {}` contains itself", source.name.text);
                return Err(self.error("type", used_at, &message, Some("make this field a pointer")));
            }
            Lazy::Pending => info.shape = Lazy::Working,
        }
        let shape = self.descend(DEFINITION_DEPTH, used_at, |this| this.lay_out(id, source));
        if let Ok(Shape { size, has_pointers, .. }) = shape {
            self.types.structs[id] = StructLayout { name: source.name.text.clone(), size, has_pointers };
        }
        self.typing.structs[id].shape = Lazy::Done(shape);
        shape
    }

    fn lay_out(&mut self, id: StructId, source: &ast::Struct) -> Result<Shape> {
        let span = source.name.span;
        if source.fields.is_empty() {
            return Err(self.error("type", span, "a struct needs at least one field", None));
        }
        let parts: Vec<_> = source.fields.iter().map(|field| self.shape(&field.ty)).collect();
        let mut whole = Shape { size: 0, align: 1, has_pointers: false, depth: 0 };
        for part in parts {
            let part = part?;
            let offset = whole.size.next_multiple_of(part.align);
            self.typing.structs[id].offsets.push(offset);
            whole = Shape {
                size: self.limit_size(u64::from(offset) + u64::from(part.size), span)?,
                align: whole.align.max(part.align),
                has_pointers: whole.has_pointers || part.has_pointers,
                depth: whole.depth.max(part.depth + 1),
            };
        }
        if whole.depth > MAX_NESTING {
            return Err(self.error("limit", span, &format!("this struct nests more than {MAX_NESTING} levels"), None));
        }
        Ok(Shape { size: whole.size.next_multiple_of(whole.align), ..whole })
    }

    fn shape(&mut self, ty: &ast::Type) -> Result<Shape> {
        self.require_place(ty, Place::Part)?;
        let scalar = |size, has_pointers| Ok(Shape { size, align: size, has_pointers, depth: 0 });
        match &ty.kind {
            TypeKind::Number(number) => scalar(number.size(), false),
            TypeKind::Struct { name, .. } => self.struct_named(name).and_then(|id| self.struct_shape(id, ty.span)),
            TypeKind::Array { element, length } => {
                let element = self.descend(1, ty.span, |this| this.shape(element))?;
                Ok(Shape {
                    size: self.array_size(element.size, *length, ty.span)?,
                    depth: element.depth + 1,
                    ..element
                })
            }
            _ => scalar(4, true),
        }
    }

    #[inline(never)]
    pub(super) fn struct_type(
        &mut self,
        span: Span,
        name: &ast::Name,
        regions: &[ast::Name],
        env: &Env,
    ) -> Result<Type> {
        let id = self.struct_named(name)?;
        self.struct_shape(id, span)?;
        let formals = &self.typing.structs[id].source.regions;
        if formals.len() != regions.len() {
            let (name, wanted, given) = (&name.text, formals.len(), regions.len());
            let message = format!("`struct {name}` has the wrong number of regions: expected {wanted}, found {given}");
            return Err(self.error("type", span, &message, None));
        }
        if let Some(used_at) = env.used_at {
            self.spend(regions.len(), used_at)?;
        }
        let regions: Rc<[_]> = regions.iter().map(|region| self.region(region, env)).collect::<Result<_>>()?;
        self.oblige(Claim::Instance(id, regions.clone()), span, env);
        Ok(Type::Struct(id, regions))
    }

    pub(super) fn spend(&mut self, work: usize, span: Span) -> Result<()> {
        if self.typing.work > MAX_WORK {
            return Err(Reported);
        }
        self.typing.work += work;
        if self.typing.work > MAX_WORK {
            let hint = "each distinct list of regions makes an instance";
            return Err(self.error("limit", span, "the program's structs have too many instances", Some(hint)));
        }
        Ok(())
    }

    fn struct_id(&self, ty: TypeId) -> Option<StructId> {
        if let Type::Struct(id, _) = self.types[ty] { Some(id) } else { None }
    }

    /// The type of one field of a struct type. What must hold of it is left as an obligation.
    fn field_type(&mut self, ty: TypeId, position: usize, used_at: Span) -> Result<TypeId> {
        if let Some(fields) = self.types.instances.get(&ty) {
            return Ok(fields[position].ty);
        }
        let Type::Struct(id, regions) = &self.types[ty] else { unreachable!("only a struct has fields") };
        let info = &self.typing.structs[*id];
        let env = Env { names: info.regions.clone(), regions: regions.clone(), used_at: Some(used_at) };
        let field = &info.source.fields[position].ty;
        self.descend(DEFINITION_DEPTH, used_at, |this| this.resolve(field, &env, Place::Part))
    }

    /// Works out the fields of a struct type. Other types have none.
    pub(super) fn instantiate(&mut self, ty: TypeId, used_at: Span) -> Result<Rc<[Field]>> {
        let Some(id) = self.struct_id(ty) else { return Ok(Rc::default()) };
        if let Some(fields) = self.types.instances.get(&ty) {
            return Ok(fields.clone());
        }
        self.typing.structs[id].is_instantiated = true;
        let fields = self.typing.structs[id].source.fields.iter().enumerate().map(|(position, field)| {
            let offset = self.typing.structs[id].offsets[position];
            Ok(Field { name: field.name.text.clone(), offset, ty: self.field_type(ty, position, used_at)? })
        });
        let fields: Rc<[Field]> = fields.collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
        self.types.instances.insert(ty, fields.clone());
        Ok(fields)
    }

    pub(in crate::check) fn find_field(&mut self, ty: TypeId, name: &ast::Name) -> Result<Option<Field>> {
        let position = self.struct_id(ty).and_then(|id| self.typing.structs[id].fields.get(&*name.text).copied());
        let Some(position) = position else { return Ok(None) };
        let fields = self.instantiate(ty, name.span);
        Ok(Some(self.prove_obligations().and(fields)?[position].clone()))
    }

    /// The names of a struct type's fields.
    pub(in crate::check) fn field_names(&self, ty: TypeId) -> impl Iterator<Item = &'a str> + use<'a> {
        let fields = self.struct_id(ty).map_or(&[][..], |id| &self.typing.structs[id].source.fields);
        fields.iter().map(|field| &*field.name.text)
    }

    /// The types that a type is directly made of.
    fn components(&mut self, ty: TypeId, span: Span) -> Result<Vec<TypeId>> {
        match self.types[ty] {
            Type::Array(element, _) => Ok(vec![element]),
            _ => Ok(self.instantiate(ty, span)?.iter().map(|field| field.ty).collect()),
        }
    }

    /// Instantiates every struct that is nested in a pool's element, for the later stages to look up.
    pub(super) fn expand(&mut self, element: TypeId, span: Span) -> Result<()> {
        let mut pending = vec![element];
        while let Some(ty) = pending.pop() {
            if !self.is_scalar(ty) && self.typing.expanded.insert(ty) {
                pending.extend(self.components(ty, span)?);
            }
        }
        Ok(())
    }

    /// Whether `part` is `element`, or is nested in it.
    pub(in crate::check) fn has_part(&mut self, element: TypeId, part: TypeId, span: Span) -> Result<bool> {
        if let Some(&known) = self.typing.parts.get(&(element, part)) {
            return Ok(known);
        }
        let (mut seen, mut pending) = (FxHashSet::default(), vec![element]);
        while let Some(ty) = pending.pop_if(|ty| *ty != part) {
            if !self.is_scalar(ty) && seen.insert(ty) {
                pending.extend(self.components(ty, span)?);
            }
        }
        self.typing.parts.insert((element, part), !pending.is_empty());
        Ok(!pending.is_empty())
    }

    /// The parts of `ty` that start at `offset`, outermost first. Unless `any_index` is set, only the
    /// first element of each array counts.
    pub(in crate::check) fn parts_at(
        &mut self,
        mut ty: TypeId,
        mut offset: u32,
        any_index: bool,
        span: Span,
    ) -> Result<Vec<TypeId>> {
        let mut parts = Vec::new();
        while offset < self.types.size(ty) {
            if offset == 0 {
                parts.push(ty);
            }
            let Some(inner) = self.step_inwards(ty, offset, any_index, span)? else { break };
            (ty, offset) = inner;
        }
        Ok(parts)
    }

    /// The largest field at `offset` that is no array. What is inside it is not looked at, so it may
    /// have a field that points to it.
    pub(super) fn largest_field_at(&mut self, mut ty: TypeId, mut offset: u32, span: Span) -> Result<Option<TypeId>> {
        while offset < self.types.size(ty)
            && let Some(inner) = self.step_inwards(ty, offset, false, span)?
        {
            (ty, offset) = inner;
            if offset == 0 && !matches!(self.types[ty], Type::Array(..)) {
                return Ok(Some(ty));
            }
        }
        Ok(None)
    }

    /// The field or item of `ty` that `offset` falls in, and the offset within that.
    fn step_inwards(&mut self, ty: TypeId, offset: u32, any_index: bool, span: Span) -> Result<Option<(TypeId, u32)>> {
        Ok(match self.types[ty] {
            Type::Array(element, _) if any_index => Some((element, offset % self.types.size(element))),
            Type::Array(element, _) => Some((element, offset)),
            Type::Struct(id, _) => {
                let offsets = &self.typing.structs[id].offsets;
                let position = offsets.partition_point(|&start| start <= offset) - 1;
                let inner_offset = offset - offsets[position];
                Some((self.field_type(ty, position, span)?, inner_offset))
            }
            _ => None,
        })
    }

    /// Reads the fields of the structs that nothing uses, with a region about which nothing is known.
    /// That finds wrong names, and no more. It comes last, since its obligations are dropped.
    pub(in crate::check) fn check_unused_structs(&mut self) {
        let mut opaque = None;
        for id in self.typing.structs.keys() {
            let StructInfo { source, is_instantiated: false, shape: Lazy::Done(Ok(_)), .. } = self.typing.structs[id]
            else {
                continue;
            };
            let regions = source.regions.iter().map(|name| {
                *opaque.get_or_insert_with(|| self.new_region(name, &source.fields[0].ty, Lazy::Done(Err(Reported))))
            });
            let ty = Type::Struct(id, regions.collect());
            let ty = self.types.intern(ty);
            for position in 0..source.fields.len() {
                let _ = self.field_type(ty, position, source.name.span);
            }
            self.typing.obligations.clear();
        }
    }
}
