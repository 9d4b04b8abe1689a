//! The rules that make objects and free them.

use super::describe::Effect;
use super::machine::{Machine, Result, Value};
use super::memory::{Lifetime, PoolId};
use crate::check::tree::Expr;
use crate::check::types::{Pointer, PointerKind};
use crate::fault::Fault;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Zeroed,
    /// Whatever the pool held there before.
    Leftover,
}

impl Machine<'_> {
    fn pool_of(&self, pointer: &Expr) -> PoolId {
        self.regions[self.pointer_type(pointer).region]
    }

    /// Yields the object, and whether it came from the free list.
    fn allocate(&mut self, pool: PoolId, bytes: u64, lifetime: Lifetime, contents: Contents) -> Option<(Value, bool)> {
        let (block, is_reused) = self.take_block(pool, bytes, lifetime, contents)?;
        Some((self.described(pool, block, (0, bytes as u32), lifetime), is_reused))
    }

    fn take_block(
        &mut self,
        pool: PoolId,
        bytes: u64,
        lifetime: Lifetime,
        contents: Contents,
    ) -> Option<(Value, bool)> {
        let size = self.memory.object_size(pool, bytes);
        let allocation = self.memory.allocate(pool, size, lifetime);
        let address = allocation.as_ref().map(|allocation| allocation.address);
        let origin = self.track(|tracker| tracker.allocate(pool, address, size, contents));
        let allocation = allocation?;
        if allocation.reused && contents == Contents::Zeroed {
            self.memory.bytes(pool, allocation.address, size as u32)?.fill(0);
        }
        Some((Value::new(allocation.address, origin), allocation.reused))
    }

    /// Pops a count of the elements that `result` points to, and yields their size. `None` if it is negative.
    fn pop_count(&mut self, result: &Expr) -> Option<(u32, u64)> {
        let count = self.pop();
        let count = u32::try_from(self.observe(count)).ok()?;
        let types = &self.program.types;
        Some((count, u64::from(count.max(1)) * u64::from(types.size(types.element(self.pointer_type(result).region)))))
    }

    fn pop_bytes(&mut self) -> u64 {
        let bytes = self.pop();
        u64::from(self.observe(bytes) as u32)
    }

    pub fn make_statics(&mut self) -> Result {
        let program = self.program;
        for object in program.statics.values() {
            self.span = object.span;
            let pool = self.regions[object.region];
            let allocation = self.allocate(pool, object.size.into(), Lifetime::Fixed, Contents::Zeroed);
            self.statics.push(allocation.ok_or(Fault::OutOfMemory)?.0);
        }
        for (id, object) in &program.statics {
            let (pool, start) = (self.regions[object.region], self.statics[id]);
            let place = self.find(pool, start, 0, object.size, true).expect("the static exists");
            self.bytes(place)[..object.bytes.len()].copy_from_slice(&object.bytes);
            for &(offset, target, target_offset) in &object.addresses {
                let slot = self.find(pool, start, offset.into(), 4, true).expect("a static holds its items");
                self.write(slot, self.statics[target].plus(target_offset));
            }
        }
        Ok(())
    }

    /// R34 takes one element from the free list, R35 takes a fresh one, and R36 makes an array.
    pub fn poolalloc(&mut self, result: &Expr) -> Result<Value> {
        self.rule = "R36";
        let (count, bytes) = self.pop_count(result).ok_or(Fault::OutOfMemory)?;
        let allocation = self.allocate(self.pool_of(result), bytes, Lifetime::Heap, Contents::Zeroed);
        if count == 1 {
            self.rule = if matches!(allocation, Some((_, true))) { "R34" } else { "R35" };
        }
        Ok(allocation.ok_or(Fault::OutOfMemory)?.0)
    }

    pub fn malloc(&mut self, result: &Expr) -> Value {
        self.rule = "malloc";
        self.allocate_or_null(result, Contents::Leftover)
    }

    pub fn calloc(&mut self, result: &Expr) -> Value {
        self.rule = "calloc";
        self.allocate_or_null(result, Contents::Zeroed)
    }

    pub fn part(&mut self, result: &Expr, offset: u32) -> Value {
        self.rule = "part";
        let (pool, bytes) = (self.pool_of(result), self.pop_bytes());
        let block = self.take_block(pool, bytes + u64::from(offset), Lifetime::Heap, Contents::Zeroed);
        block.map_or(Value::default(), |(block, _)| {
            self.described(pool, block, (offset, bytes as u32), Lifetime::Heap).plus(offset)
        })
    }

    fn allocate_or_null(&mut self, result: &Expr, contents: Contents) -> Value {
        let bytes = self.pop_bytes();
        self.allocate(self.pool_of(result), bytes, Lifetime::Heap, contents).unwrap_or_default().0
    }

    /// Any count up to the true one is right, so a run that looks at it depends on the allocator.
    pub fn room(&mut self, pointer: &Expr) -> Value {
        self.rule = "room";
        let address = self.pop();
        if !self.program.types.has_room(self.pointer_type(pointer).region) {
            return Value::default();
        }
        let in_pool = self.memory.room(self.pool_of(pointer), address.word());
        Value::new(
            self.objects.as_ref().map_or(in_pool, |objects| objects.room(address).min(in_pool)),
            address.origin.as_bits(),
        )
    }

    pub fn realloc(&mut self, result: &Expr) -> Result<Value> {
        self.rule = "realloc";
        let (pool, bytes, old) = (self.pool_of(result), self.pop_bytes(), self.pop());
        if self.is_zero(old) {
            return Ok(self.allocate(pool, bytes, Lifetime::Heap, Contents::Leftover).unwrap_or_default().0);
        }
        self.expect_heap_object(pool, old)?;
        let size = self.memory.object_size(pool, bytes);
        let kept = self.memory.room(pool, old.word()).min(size as u32);
        let address = self.memory.resize(pool, old.word(), size);
        let origin = self.track(|tracker| tracker.resize(pool, old, address, size));
        let Some(address) = address else { return Ok(Value::new(0u32, origin)) };
        self.end_object(old.word());
        self.objects.iter_mut().for_each(|objects| objects.copy(address, old.word(), kept, true));
        Ok(self.described(pool, Value::new(address, origin), (0, bytes as u32), Lifetime::Heap))
    }

    pub fn stack(&mut self, result: &Expr) -> Result<Value> {
        self.rule = "stack";
        let (pool, (_, bytes)) = (self.pool_of(result), self.pop_count(result).ok_or(Fault::StackOverflow)?);
        self.grow_stack(self.memory.object_size(pool, bytes))?;
        let (object, _) = self.allocate(pool, bytes, Lifetime::Fixed, Contents::Zeroed).ok_or(Fault::StackOverflow)?;
        self.stack_objects.push((pool, object));
        Ok(object)
    }

    /// R14: the object joins the free list, and stays in the pool's store.
    pub fn poolfree(&mut self, pointer: &Expr) -> Result {
        self.rule = "R14";
        let object = self.pop();
        if self.is_zero(object) {
            return Err(Fault::UninitFree.into());
        }
        self.effect = Effect::Freed(object.word());
        self.release(self.pool_of(pointer), object)
    }

    pub fn free(&mut self, pointer: &Expr) -> Result<Value> {
        self.rule = "free";
        let object = self.pop();
        if !self.is_zero(object) {
            let Pointer { region, kind, .. } = self.pointer_type(pointer);
            let lead = if let PointerKind::Part(_) = kind { self.offset_in_element(region, object).1 } else { 0 };
            self.release(self.pool_of(pointer), object.plus(lead.wrapping_neg()))?;
        }
        Ok(Value::default())
    }

    fn release(&mut self, pool: PoolId, object: Value) -> Result {
        self.expect_heap_object(pool, object)?;
        self.memory.release(pool, object.word());
        self.end_object(object.word());
        if let Some(tracker) = &mut self.tracker {
            tracker.release(object);
        }
        Ok(())
    }

    fn expect_heap_object(&mut self, pool: PoolId, object: Value) -> Result {
        self.track(|tracker| tracker.identify(pool, object));
        let is_own = self.owns_block(object, object.word()) && self.memory.is_heap_object(pool, object.word());
        if is_own { Ok(()) } else { Err(self.bad_free(object)) }
    }
}
