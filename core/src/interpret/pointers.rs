//! The rules that make pointers and use them, each with its run-time check.

use super::arithmetic::canonical;
use super::dependence::Site;
use super::describe::Effect;
use super::machine::{Machine, Result, Value};
use super::memory::PoolId;
use super::objects::{Reach, Tag};
use super::slots;
use crate::check::tree::{Expr, ExprKind};
use crate::check::types::{Pointer, PointerKind, RegionId, TypeId};
use crate::fault::{Fault, Use};
use crate::pooled::number::Number;

/// A failed access below this address is taken for a use of a null pointer.
pub const NULL_PAGE: u32 = 4096;

/// Bytes that are known to be in a pool.
#[derive(Clone, Copy)]
pub struct Place {
    pub pool: PoolId,
    pub address: u32,
    pub length: u32,
    pub site: Site,
}

impl Machine<'_> {
    /// The test behind every check: are the `length` bytes at `pointer + shift` in the pool's store?
    /// `fits` says whether the slots at that place in an element would suit the operation.
    pub fn find(&mut self, pool: PoolId, pointer: Value, shift: i64, length: u32, fits: bool) -> Option<Place> {
        let site = self.track(|tracker| tracker.locate(pool, pointer, shift, length, fits));
        let address = u32::try_from(i64::from(pointer.word()) + shift).ok().filter(|_| fits)?;
        self.memory.bytes(pool, address, length).map(|_| Place { pool, address, length, site })
    }

    pub fn bytes(&mut self, place: Place) -> &mut [u8] {
        self.memory.bytes(place.pool, place.address, place.length).expect("a place stays in its pool")
    }

    /// What the region holds, and where in such an element `pointer` points.
    pub fn offset_in_element(&self, region: RegionId, pointer: Value) -> (TypeId, u32) {
        let element = self.program.types.element(region);
        (element, pointer.word() % self.program.types.size(element))
    }

    pub fn read(&mut self, place: Place, number: Number) -> Value {
        let bits = self.bytes(place).iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
        Value::new(canonical(number, bits), self.track(|tracker| Some(tracker.read(place.site, number))))
    }

    pub fn write(&mut self, place: Place, value: Value) {
        self.bytes(place).copy_from_slice(&value.bits.to_le_bytes()[..place.length as usize]);
        self.objects.iter_mut().for_each(|objects| objects.store(place.address, place.length, value.tag));
        self.track(|tracker| tracker.write(place.site, place.length, value.origin));
    }

    /// R23, and in an `Unknown` pool R26 and R27.
    pub fn load(&mut self, ty: TypeId, pointer: &Expr) -> Result<Value> {
        let address = self.pop();
        let place = self.access(["R23", "R26", "R27"], Use::Read, ty, pointer, address)?;
        let (types, value) = (&self.program.types, self.read(place, self.number(ty)));
        let Some(target) = types.pointer(ty) else { return Ok(value) };
        let is_unknown = types.is_unknown(self.pointer_type(pointer).region);
        Ok(Value { tag: self.stored_tag(place.address, value, self.regions[target.region], is_unknown), ..value })
    }

    /// R6, and in an `Unknown` pool R10 and R11.
    pub fn store(&mut self, ty: TypeId, pointer: &Expr) -> Result {
        let [value, address] = self.operands();
        let place = self.access(["R6", "R10", "R11"], Use::Write, ty, pointer, address)?;
        let tag = if self.program.types.pointer(ty).is_some() { value.tag } else { Tag::default() };
        self.write(place, Value { tag, ..value });
        self.effect = Effect::Stored { ty, bits: value.bits, address: place.address };
        Ok(())
    }

    /// The rules are those for a typed pool, for several bytes of an `Unknown` pool, and for one.
    ///
    /// A safe pointer into a typed pool is Uninit or valid, so it can only fail the paper's own check.
    fn access(
        &mut self,
        rules: [&'static str; 3],
        usage: Use,
        ty: TypeId,
        pointer: &Expr,
        address: Value,
    ) -> Result<Place> {
        let types = &self.program.types;
        let Pointer { region, kind, .. } = self.pointer_type(pointer);
        let size = types.size(ty);
        self.rule = match (types.is_unknown(region), size) {
            (false, _) => rules[0],
            (true, 2..) => rules[1],
            (true, _) => rules[2],
        };
        self.check_access(usage, address, size)?;
        let fits = kind != PointerKind::Seq || {
            let (element, offset) = self.offset_in_element(region, address);
            slots::position(types, element, offset, ty).is_some()
        };
        let place = self.find(self.regions[region], address, 0, size, fits);
        Ok(place.ok_or_else(|| self.blame(pointer, address, Fault::AccessBounds))?)
    }

    /// The fault for a failed use of `pointer`: `otherwise`, unless it looks null.
    pub fn blame(&self, pointer: &Expr, address: Value, otherwise: Fault) -> Fault {
        let is_null = address.word() < NULL_PAGE || self.is_from_null(pointer, address);
        if is_null && self.objects.is_none() { Fault::UninitAccess } else { otherwise }
    }

    /// Whether `expr`, which gave `value`, is 0 or a chain of wrapping arithmetic and casts that starts from 0.
    pub fn is_from_null(&self, expr: &Expr, value: Value) -> bool {
        let types = &self.program.types;
        let in_chain = match &expr.kind {
            ExprKind::Field { pointer, .. } | ExprKind::Element { pointer, .. } => self.wraps(pointer),
            ExprKind::Convert(operand) => types.pointer(operand.ty).and(types.pointer(expr.ty)).is_some(),
            _ => false,
        };
        if in_chain { value.from_null } else { value.bits == 0 }
    }

    fn wraps(&self, pointer: &Expr) -> bool {
        matches!(self.pointer_type(pointer).kind, PointerKind::Seq | PointerKind::Tame)
    }

    /// R31: 0 is Uninit, and any other integer must be the address of an element of the pool.
    pub fn castint2ptr(&mut self, result: &Expr) -> Result<Value> {
        self.rule = "R31";
        let (integer, region) = (self.pop().plus(0), self.pointer_type(result).region);
        let address = Value { tag: self.recover(self.regions[region], integer), ..integer };
        if !self.is_zero(address) {
            let aligned = self.offset_in_element(region, address).1 == 0;
            self.find(self.regions[region], address, 0, 1, aligned).ok_or(Fault::BadCast)?;
            self.check_cast(self.intent(result, address), address)?;
        }
        Ok(address)
    }

    /// R40: the result must be in the pool. It is aligned because the operand is.
    pub fn index(&mut self, result: &Expr) -> Result<Value> {
        self.rule = "R40";
        let [base, index] = self.operands();
        if self.is_zero(base) {
            return Err(Fault::UninitIndex.into());
        }
        let Pointer { pointee, region, .. } = self.pointer_type(result);
        let shift = self.observe(index) as i64 * i64::from(self.program.types.size(pointee));
        let reach = self.intent(result, base.plus(shift as u32));
        if u32::try_from(i64::from(base.word()) + shift).is_err() {
            self.refuse(reach).map_or(Ok(()), Err)?;
        }
        self.check_object(base.plus(shift as u32), 1, reach)?;
        self.find(self.regions[region], base, shift, 1, true).ok_or(Fault::IndexBounds)?;
        Ok(base.plus(shift as u32))
    }

    /// The cast of a seq or tame pointer to a safe or field pointer.
    pub fn narrow(&mut self, pointer: &Expr, result: &Expr) -> Result<Value> {
        self.rule = "narrow";
        let address = self.pop();
        if !self.is_zero(address) {
            self.check_object(address, 1, self.intent(result, address))?;
            let types = &self.program.types;
            let Pointer { pointee, region, kind } = self.pointer_type(result);
            let (element, offset) = self.offset_in_element(region, address);
            let fits = match (kind, slots::position(types, element, offset, pointee)) {
                _ if types.is_unknown(region) => true,
                (PointerKind::Field(wanted), position) => position == Some(wanted),
                (PointerKind::Part(_), position) => position.is_some(),
                (_, position) => position == Some(0),
            };
            let place = self.find(self.regions[region], address, 0, 1, fits);
            place.ok_or_else(|| self.blame(pointer, address, Fault::AccessBounds))?;
            // The result has no field, so the access that it is for is checked now.
            if let Some(Reach { usage, pointer, bytes }) = self.access_ahead(address) {
                self.check_access(usage, pointer, bytes)?;
            }
        }
        Ok(Value { tag: Tag { field: None, ..address.tag }, ..address })
    }

    pub fn field(&mut self, pointer: &Expr, offset: u32) -> Result<Value> {
        self.rule = "field";
        let base = self.pop();
        if !self.wraps(pointer) && self.is_zero(base) {
            return Err(Fault::UninitAccess.into());
        }
        Ok(Value { from_null: self.is_from_null(pointer, base), ..base.plus(offset) })
    }

    pub fn element(&mut self, pointer: &Expr, stride: u32, length: Option<u32>, result: &Expr) -> Result<Value> {
        self.rule = "element";
        let [base, index] = self.operands();
        let index = self.observe(index);
        // A negative index is sign-extended, and so exceeds every length.
        let item = base.plus((index as u32).wrapping_mul(stride));
        if let Some(length) = length.filter(|&length| index >= length.into()) {
            let tag = Tag { field: Some((base.word(), length * stride)), ..item.tag };
            return Err(self
                .refuse(self.intent(result, Value { tag, ..item }))
                .unwrap_or(Fault::ArrayFieldBounds.into()));
        }
        Ok(Value { from_null: self.is_from_null(pointer, base), ..item })
    }
}
