//! Moves tags along with the pointers in memory. runtime/exact/tags.pool says why stale ones do no harm.

use super::recover;
use crate::check::tree::{Expr, Intrinsic};
use crate::check::types::{RegionId, Type, TypeId};
use crate::lower::function::Lowering;
use crate::lower::shapes::Pick;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::ssa::{Lane, Op, Plane, Ty, Value};

/// A copy of one struct moves up to this many tags inline.
const INLINE_TAGS: usize = 8;

impl Lowering<'_, '_> {
    fn load_tag(&mut self, address: Value, offset: u32, lane: Lane) -> Value {
        let load = self.code.load(Number::Uint64, address, offset);
        self.code.function.values[load].lane = lane;
        load
    }

    fn store_tag(&mut self, address: Value, offset: u32, lane: Lane, tag: Value) {
        let store = self.code.add(Op::Store(Number::Uint64, offset), Ty::Void, &[address, tag]);
        self.code.function.values[store].lane = lane;
    }

    /// The value of a load, with its tags if it is a pointer.
    pub fn with_stored_tags(&mut self, load: Value, slot: RegionId, ty: TypeId) -> Value {
        let Some(pointer) = self.types.pointer(ty).filter(|_| !self.planes(ty).is_empty()) else { return load };
        let (address, lane) = (self.code.function[load].arguments[0], self.code.function[load].lane);
        let planes = self.planes(ty);
        let read = |&plane: &Plane| self.load_tag(address, 0, Lane { plane, is_exact: false, ..lane });
        let mut tags: Vec<Value> = planes.iter().map(read).collect();
        if self.types.is_unknown(slot) {
            let (handle, [is_stored, _]) = (self.handle(pointer.region), self.code.halves(tags[0]));
            tags[0] = recover(&mut self.code, handle, load, tags[0]);
            for field in &mut tags[1..] {
                *field = self.code.or_zero(is_stored, *field);
                *field = self.code.or_zero(load, *field);
            }
        } else if self.class(pointer.region).has_bounds {
            // Otherwise the test for Uninit comes before every use of the tag.
            tags.iter_mut().for_each(|tag| *tag = self.code.or_zero(load, *tag));
        }
        self.tagged(load, &tags)
    }

    /// Follows a store with those of its tags.
    pub fn store_tags(&mut self, store: Value, slot: RegionId, ty: TypeId) {
        let instruction = &self.code.function[store];
        let (address, value, lane) = (instruction.arguments[0], instruction.arguments[1], instruction.lane);
        let lane = |plane| Lane { plane, is_exact: false, ..lane };
        let (planes, keeps_tags) = (self.planes(ty), self.class(slot).keeps_tags);
        if keeps_tags && planes.is_empty() {
            let none = self.no_tag();
            (0..self.types.size(ty))
                .step_by(4)
                .for_each(|offset| self.store_tag(address, offset, lane(Plane::Tag), none));
        } else if !planes.is_empty() && (keeps_tags || !self.types.is_unknown(slot)) {
            // A safe pointer may be read back as a tame one.
            let planes = if keeps_tags { self.link.survey.classes.kept_planes } else { planes };
            let tags = self.tags_of(value);
            planes.iter().zip(tags).for_each(|(&plane, tag)| self.store_tag(address, 0, lane(plane), tag));
        }
    }

    fn on_plane(&mut self, function: &str, plane: Plane, operands: &[Value]) {
        let table = self.code.word(if plane == Plane::Tag { TAG_TABLE } else { FIELD_TABLE });
        self.runtime(function, &[&[table], operands].concat());
    }

    /// Follows a write of mere bytes.
    pub fn clear_tags(&mut self, region: RegionId, address: Value, bytes: Value) {
        if self.class(region).keeps_tags {
            self.on_plane("clear_tags", Plane::Tag, &[address, bytes]);
            self.touch(region, &[Plane::Tag]);
        }
    }

    /// Follows `@copy`, `@fill` or `@swap`, whose operands are given.
    pub fn move_tags(&mut self, intrinsic: Intrinsic, arguments: &[Expr], operands: &[Value]) {
        let (to, bytes) = (self.pointer(&arguments[0]), operands[2]);
        let Some(from) = self.types.pointer(arguments[1].ty) else {
            return self.clear_tags(to.region, operands[0], bytes);
        };
        let planes = self.link.survey.classes.planes_in(self.types, to.region, to.pointee);
        let is_alike = self.types.is_unknown(to.region) == self.types.is_unknown(from.region);
        if intrinsic == Intrinsic::Swap && !is_alike {
            self.clear_tags(to.region, operands[0], bytes);
            return self.clear_tags(from.region, operands[1], bytes);
        }
        if planes.is_empty() || (intrinsic == Intrinsic::Copy && self.copy_inline(to.region, to.pointee, operands)) {
            return;
        }
        let element = self.types.element(from.region);
        if !is_alike && !self.types.has_pointers(element) {
            return self.clear_tags(to.region, operands[0], bytes);
        }
        for &plane in planes {
            if is_alike {
                self.on_plane(if intrinsic == Intrinsic::Swap { "swap_tags" } else { "copy_tags" }, plane, operands);
            } else {
                let pick = Pick::Pointers { only_loose: plane == Plane::Field };
                let layout = [self.shape_table(from.region, pick), self.code.word(self.types.size(element))];
                self.on_plane("copy_picked_tags", plane, &[operands, &layout].concat());
            }
        }
        self.touch(to.region, planes);
        if intrinsic == Intrinsic::Swap {
            self.touch(from.region, planes);
        }
    }

    /// Moves the tags of one small struct in a typed pool. Returns whether that is what the copy is.
    fn copy_inline(&mut self, region: RegionId, ty: TypeId, operands: &[Value]) -> bool {
        let mut tags = Vec::new();
        let is_small = !self.types.is_unknown(region)
            && self.code.function.as_constant(operands[2]) == Some(self.types.size(ty).into())
            && self.list_tags(ty, 0, &mut tags, &mut (8 * INLINE_TAGS)).is_some()
            && tags.len() <= INLINE_TAGS;
        if is_small {
            let moved: Vec<Value> =
                tags.iter().map(|&(at, plane)| self.load_tag(operands[1], at, Lane::of(plane))).collect();
            tags.into_iter()
                .zip(moved)
                .for_each(|((at, plane), tag)| self.store_tag(operands[0], at, Lane::of(plane), tag));
        }
        is_small
    }

    /// It gives up after `budget` parts with pointers.
    fn list_tags(&self, ty: TypeId, offset: u32, tags: &mut Vec<(u32, Plane)>, budget: &mut usize) -> Option<()> {
        if !self.types.has_pointers(ty) {
            return Some(());
        }
        *budget = budget.checked_sub(1)?;
        match self.types[ty] {
            Type::Array(item, length) => (0..length)
                .try_for_each(|index| self.list_tags(item, offset + index * self.types.size(item), tags, budget)),
            Type::Struct(..) => self
                .types
                .fields(ty)
                .iter()
                .try_for_each(|field| self.list_tags(field.ty, offset + field.offset, tags, budget)),
            _ => {
                tags.extend(self.planes(ty).iter().map(|&plane| (offset, plane)));
                Some(())
            }
        }
    }
}
