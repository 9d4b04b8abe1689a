//! Says what a pointer may reach under exact checks, where that is not just its object.

use super::body::Body;
use super::build;
use crate::c::tree::{self as c, ExprKind as C};
use crate::c::types::Type;
use crate::plain::{Expr, ExprKind};

impl Expr {
    pub(super) fn reaching(self, bytes: Expr) -> Expr {
        let span = self.span;
        build::pointer(ExprKind::Bound { base: self.into(), bytes: bytes.into() }, span)
    }
}

impl Body<'_, '_> {
    /// Confines the address of a struct's array field to that field.
    pub fn within_field(&self, mut address: Expr, place: &c::Expr) -> Expr {
        let place = place.without_round_trips();
        if let (ExprKind::Member { reach, .. }, C::Member { base, index }) = (&mut address.kind, &place.kind)
            && self.program.catalogue.is_exact
            && self.is_function
            && self.types.is_array(place.ty)
            && self.types.record(base.ty).is_some_and(|record| !record.is_union)
        {
            // An array without items marks a place, and a last one of one item is meant to run on.
            let (size, item) = (self.types.size(place.ty), self.types.size(self.types.innermost(place.ty)));
            let runs_on = self.is_last(base, *index) && (size == item || self.may_be_longer(base));
            *reach = Some(size.filter(|&size| size > 0 && !runs_on).unwrap_or(u32::MAX));
        }
        address
    }

    fn is_last(&self, base: &c::Expr, index: u32) -> bool {
        self.types.record(base.ty).is_some_and(|record| index as usize + 1 == record.members.len())
    }

    /// Whether a struct may have more room behind it: it ends what a pointer points to, or is in a union.
    fn may_be_longer(&self, place: &c::Expr) -> bool {
        match &place.without_round_trips().kind {
            C::Member { base, index } => {
                self.types.record(base.ty).is_some_and(|record| record.is_union)
                    || (self.is_last(base, *index) && self.may_be_longer(base))
            }
            C::Deref(pointer) => match &pointer.kind {
                C::Advance { pointer, index, .. } => {
                    matches!(index.kind, C::Integer(0)) && !matches!(pointer.kind, C::Decay(_))
                }
                other => !matches!(other, C::Decay(_)),
            },
            _ => false,
        }
    }

    /// A cast to a pointer to a struct may lead from an array field back to the struct around it. For such a cast,
    /// an array of fewer bytes than this may be inside that struct.
    pub fn container_size(&mut self, from: Type, to: Type) -> Option<u32> {
        let (types, catalogue) = (self.types, &mut self.program.catalogue);
        let record = |ty| types.record_id(types.pointee(ty)?);
        let is_cast = types.is_pointer(from) && record(to).is_some() && record(to) != record(from);
        let container = types.pointee(to).filter(|_| catalogue.is_exact && self.is_function && is_cast)?;
        let layout = catalogue.item(self.entity.unit, container)?;
        let is_open_ended = catalogue.is_open_ended(self.entity.unit, types.record(container)?);
        let bytes = if is_open_ended { u32::MAX } else { catalogue.layouts.size(layout) + 1 };
        catalogue.layouts.may_have_arrays(layout).then_some(bytes)
    }

    pub fn as_container(&mut self, value: Expr, from: Type, to: Type) -> Expr {
        let (Some(bytes), None) = (self.container_size(from, to), value.fixed_address()) else { return value };
        let span = value.span;
        build::pointer(ExprKind::Unbound { base: value.into(), bytes }, span)
    }
}
