//! Locals, members, and the reading, writing and copying of whole objects.

use super::annotations::{Target, Written};
use super::functions::{Builder, Place};
use crate::c::tree::{ExprKind, Initialiser, LocalId};
use crate::c::types::{Length, Member, Type, TypeKind};
use crate::qualifiers::program::{Op, Role, Var};
use crate::source::Span;

/// A struct with more scalars than this is copied like an object of unknown type.
const MAX_SCALARS: usize = 256;

impl<'a> Builder<'a, '_> {
    pub fn is_aggregate(&self, ty: Type) -> bool {
        matches!(self.types()[ty], TypeKind::Record(_) | TypeKind::Array(..))
    }

    pub fn is_in_memory(&self, local: LocalId) -> bool {
        self.facts.in_memory.contains(local) || self.is_aggregate(self.tree().locals[local].ty)
    }

    pub fn declare(&mut self, id: LocalId) -> Place {
        let local = &self.tree().locals[id];
        let place = match self.locals.get(&id) {
            Some(&known) => known,
            None if self.is_in_memory(id) => Place::Memory(self.variable(true)),
            None => Place::Variable(self.named(&local.name, local.ty)),
        };
        if let Place::Memory(to) = place {
            self.emit(Op::Allocate { to, on_heap: false }, local.span);
        }
        self.locals.insert(id, place);
        place
    }

    pub fn read(&mut self, place: Place, ty: Type, span: Span) -> Var {
        match place {
            Place::Memory(pointer) if !self.is_aggregate(ty) && !self.types().is_function(ty) => {
                self.define(self.can_hold_pointer(ty), span, |to| Op::Load { to, pointer })
            }
            Place::Memory(var) | Place::Variable(var) => var,
        }
    }

    pub fn assign(&mut self, place: Place, value: Var, ty: Type, span: Span) {
        match place {
            Place::Variable(to) => self.emit(Op::Copy { to, from: value }, span),
            Place::Memory(pointer) if self.is_aggregate(ty) => self.copy_object(pointer, value, ty, span),
            Place::Memory(pointer) => self.emit(Op::Store { pointer, value }, span),
        }
    }

    pub fn copy_object(&mut self, to: Var, from: Var, ty: Type, span: Span) {
        let (targets, sources) = (self.scalars(to, ty, span), self.scalars(from, ty, span));
        if targets.len() >= MAX_SCALARS {
            self.emit(Op::CopyFields { to, from }, span);
        }
        for ((pointer, ty), (source, _)) in targets.into_iter().zip(sources) {
            let value = self.read(Place::Memory(source), ty, span);
            self.emit(Op::Store { pointer, value }, span);
        }
    }

    /// The address and the type of each scalar in an object. One item stands for all of an array.
    pub fn scalars(&mut self, address: Var, ty: Type, span: Span) -> Vec<(Var, Type)> {
        let (mut found, mut work, mut fuel) = (Vec::new(), vec![(address, ty)], 4 * MAX_SCALARS);
        while let Some((address, ty)) = work.pop().filter(|_| found.len() < MAX_SCALARS && fuel > 0) {
            fuel -= 1;
            match (&self.types()[ty], self.types().record(ty)) {
                (&TypeKind::Array(item, Length::Fixed(1)), _) => work.push((address, item)),
                (&TypeKind::Array(item, _), _) => work.push((self.any_item(address, span), item)),
                (_, Some(record)) => {
                    for member in record.members.iter().take(MAX_SCALARS).rev() {
                        work.push((self.member(address, member, span), member.ty));
                    }
                }
                _ => found.push((address, ty)),
            }
        }
        found
    }

    pub fn any_item(&mut self, base: Var, span: Span) -> Var {
        let index = self.define(false, span, |to| Op::Unknown { to });
        self.define(true, span, |to| Op::Advance { to, base, index, item_bytes: 1 })
    }

    /// The address of a member.
    pub fn member(&mut self, base: Var, member: &Member, span: Span) -> Var {
        let address = match member.offset {
            0 => self.define(true, span, |to| Op::Copy { to, from: base }),
            offset => self.define(true, span, |to| Op::Field { to, base, offset }),
        };
        if member.bits.is_some() {
            self.emit(Op::Unstable { pointer: address }, span);
        }
        let words = || format!("the member `{}`", member.name.as_deref().unwrap_or(""));
        self.annotate_declared(
            Target::Object(address),
            member.ty,
            Role::Member,
            &words,
            span,
            Written::At(member.span),
        );
        address
    }

    /// The member that holds the byte at this offset. In a union, one of the wanted type comes first.
    fn member_at(&self, ty: Type, offset: u32, wanted: Option<Type>) -> Option<&'a Member> {
        let (types, record) = (self.types(), self.types().record(ty)?);
        if !record.is_union {
            return record.members[..record.members.partition_point(|member| member.offset <= offset)].last();
        }
        let is_wanted = |member: &&Member| wanted.is_some_and(|wanted| member.ty.id == wanted.id);
        let covers = |member: &&Member| types.size(member.ty).is_none_or(|size| offset < size);
        record.members.iter().find(is_wanted).or_else(|| record.members.iter().find(covers))
    }

    /// From the address of a member, at any depth, to that of the struct around it.
    pub fn container(&mut self, member: Var, mut ty: Type, mut offset: u32, span: Span) -> Var {
        let mut steps = Vec::new();
        while let Some(inner) = self.member_at(ty, offset, None).filter(|_| offset > 0) {
            steps.extend(Some(inner.offset).filter(|&offset| offset > 0));
            (ty, offset) = (inner.ty, offset - inner.offset);
        }
        let outwards = steps.into_iter().rev();
        outwards.fold(member, |base, offset| self.define(true, span, |to| Op::Container { to, base, offset }))
    }

    pub fn initialise(&mut self, place: Place, whole: Type, initialiser: &'a Initialiser) {
        // A number beside a file may be a flag that says whether it is open.
        let has_flags =
            self.types().record(whole).is_some() && initialiser.entries.iter().any(|it| self.is_file(it.value.ty));
        for entry in &initialiser.entries {
            let (wanted, span) = (entry.value.ty, entry.value.span);
            let is_plain = matches!(entry.value.kind, ExprKind::Integer(_) | ExprKind::Float(_) | ExprKind::String(_));
            if is_plain && self.is_aggregate(whole) && !(has_flags && matches!(entry.value.kind, ExprKind::Integer(_)))
            {
                continue;
            }
            let (value, mut place, mut ty, mut offset) = (self.value(&entry.value), place, whole, entry.offset);
            while let Place::Memory(base) = place
                && (offset > 0 || ty.id != wanted.id)
            {
                let address = if let TypeKind::Array(item, _) = self.types()[ty] {
                    let bytes = self.types().size(item).unwrap_or(1).max(1);
                    let index = self.constant((offset / bytes) as i32, span);
                    (ty, offset) = (item, offset % bytes);
                    self.define(true, span, |to| Op::Advance { to, base, index, item_bytes: bytes as i32 })
                } else if let Some(member) = self.member_at(ty, offset, Some(wanted)) {
                    (ty, offset) = (member.ty, offset - member.offset);
                    self.member(base, member, span)
                } else {
                    break;
                };
                place = Place::Memory(address);
            }
            self.assign(place, value, wanted, span);
        }
    }
}
