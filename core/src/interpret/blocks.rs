//! `@fill`, `@copy` and `@swap`, and the checks that keep a block of bytes from forging a pointer.

use super::dependence::Origin;
use super::machine::{Machine, Result, Value};
use super::pointers::Place;
use super::slots;
use crate::check::tree::Expr;
use crate::check::types::{Pointer, TypeId};
use crate::fault::{Fault, Use};

/// What a block may cover.
#[derive(Clone, Copy)]
pub enum Cover {
    Anything,
    NoPointers,
    WholePointers,
    /// An unbroken row of this type, with whole pointers.
    Row(TypeId),
}

impl Machine<'_> {
    /// Checks a block that is not empty.
    pub fn block(&mut self, usage: Use, pointer: &Expr, address: Value, length: u32, cover: Cover) -> Result<Place> {
        self.check_access(usage, address, length)?;
        let types = &self.program.types;
        let region = self.pointer_type(pointer).region;
        let (element, offset) = self.offset_in_element(region, address);
        let whole = || !slots::splits_pointer(types, element, offset, length);
        let fits = match cover {
            Cover::Anything => true,
            Cover::NoPointers => !slots::covers_pointer(types, element, offset, length),
            Cover::WholePointers => whole(),
            Cover::Row(ty) => slots::is_row(types, element, offset, length, ty) && whole(),
        };
        let place = self.find(self.regions[region], address, 0, length, fits);
        Ok(place.ok_or_else(|| self.blame(pointer, address, Fault::BlockBounds))?)
    }

    /// What the target of a copy through `to` may cover, and what its source may.
    fn copy_covers(&self, to: &Expr) -> (Cover, Cover) {
        let types = &self.program.types;
        let Pointer { pointee, region, .. } = self.pointer_type(to);
        if types.is_unknown(region) || !types.has_pointers(pointee) {
            (Cover::NoPointers, Cover::Anything)
        } else {
            (Cover::Row(pointee), Cover::Row(pointee))
        }
    }

    fn keeps_tags(&self, block: &Expr) -> bool {
        let Pointer { pointee, region, .. } = self.pointer_type(block);
        self.program.types.is_unknown(region) || self.program.types.has_pointers(pointee)
    }

    pub fn fill(&mut self, to: &Expr) -> Result<Value> {
        self.rule = "fill";
        let [address, byte, length] = self.operands();
        let length = self.observe(length) as u32;
        if length != 0 {
            let byte = self.observe(byte) as u8;
            let place = self.block(
                Use::Write,
                to,
                address,
                length,
                if byte == 0 { Cover::WholePointers } else { Cover::NoPointers },
            )?;
            self.bytes(place).fill(byte);
            self.objects.iter_mut().for_each(|objects| objects.clear(place.address, length));
            self.track(|tracker| tracker.write(place.site, length, Origin::Plain));
        }
        Ok(Value::default())
    }

    pub fn copy(&mut self, to: &Expr, from: &Expr) -> Result<Value> {
        self.rule = "copy";
        let [target, source, length] = self.operands();
        let length = self.observe(length) as u32;
        if length != 0 {
            let (target_cover, source_cover) = self.copy_covers(to);
            let target = self.block(Use::Write, to, target, length, target_cover)?;
            let source = self.block(Use::Read, from, source, length, source_cover)?;
            let contents = self.bytes(source).to_vec();
            self.bytes(target).copy_from_slice(&contents);
            // A typed pool may take a pointer's bytes as a number, which has no tag.
            let keeps_tags = self.keeps_tags(to);
            self.objects
                .iter_mut()
                .for_each(|objects| objects.copy(target.address, source.address, length, keeps_tags));
            self.track(|tracker| tracker.copy(target.site, source.site, length));
        }
        Ok(Value::default())
    }

    pub fn swap(&mut self, first: &Expr, second: &Expr) -> Result<Value> {
        self.rule = "swap";
        let [a, b, length] = self.operands();
        let length = self.observe(length) as u32;
        if length != 0 {
            // Each block is a target, and whatever may be a target may be a source.
            let a = self.block(Use::Write, first, a, length, self.copy_covers(first).0)?;
            let b = self.block(Use::Write, second, b, length, self.copy_covers(second).0)?;
            // Byte by byte, since the blocks may overlap.
            for offset in 0..length {
                let [a, b] = [a, b].map(|place| Place { address: place.address + offset, length: 1, ..place });
                let byte = self.bytes(a)[0];
                self.bytes(a)[0] = std::mem::replace(&mut self.bytes(b)[0], byte);
            }
            let keeps_tags = self.keeps_tags(first) && self.keeps_tags(second);
            for objects in &mut self.objects.iter_mut() {
                objects.swap(a.address, b.address, length);
                [a, b].iter().filter(|_| !keeps_tags).for_each(|place| objects.clear(place.address, length));
            }
            self.track(|tracker| tracker.swap(a.site, b.site, length));
        }
        Ok(Value::default())
    }
}
