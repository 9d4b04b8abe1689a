//! Decides whether a run would be the same under every valid allocator. It only watches the run.
//!
//! A valid allocator puts each object anywhere in `2 * NULL_PAGE..FAR`, at a multiple of its element
//! size. It may round a request up by 16 bytes or a quarter, and reuse a pool's freed memory for any
//! later object of that pool. So every value carries an [`Origin`], in variables and in memory. An
//! `Unknown` value does no harm until it decides something: a branch, a check, or output. A method
//! that yields `None` has found such a decision.

use super::allocation::Contents;
use super::arithmetic::real;
use super::machine::Value;
use super::memory::PoolId;
use super::pointers::NULL_PAGE;
use crate::pooled::number::{BinaryOp, Number, UnaryOp};

/// No address reaches this while a run has allocated less than `MODEST_HEAP` in all.
const FAR: i64 = 1 << 28;
const MODEST_HEAP: u64 = 32 << 20;
const MODEST_STACK: u64 = 256 << 10;
/// No allocator serves this much, from the heap or the stack.
const IMPOSSIBLE: u64 = (1 << 32) - (1 << 16);

/// Objects are numbered in the order of their allocation, so the numbers also serve as a clock.
type ObjectId = u32;

/// What is the same about a value under every allocator.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    /// All of it.
    #[default]
    Plain,
    /// How far its low 32 bits are from the start of this object.
    Object(ObjectId),
    /// That it is a NaN. WebAssembly leaves the sign and the payload open.
    Nan,
    /// The `@setjmp` that its low 32 bits name.
    Token,
    /// The entry of this variadic list that its low 32 bits name.
    Place(u32),
    /// Nothing.
    Unknown,
}

impl Origin {
    /// After adding a plain offset.
    pub fn moved(self) -> Origin {
        if matches!(self, Origin::Object(_)) { self } else { self.as_bits() }
    }

    /// When every bit matters.
    pub fn as_bits(self) -> Origin {
        if self == Origin::Plain { self } else { Origin::Unknown }
    }

    /// When the same bits are read as `number`.
    pub fn reinterpreted(self, number: Number) -> Origin {
        if (self == Origin::Nan) == number.is_float() { self } else { self.as_bits() }
    }

    pub fn converted(self, from: Number, to: Number, result: u64) -> Origin {
        let keeps_low_word = !from.is_float() && !to.is_float() && to.size() >= 4;
        if keeps_low_word { self } else { Origin::computed(&[Value::new(0u64, self)], to, result) }
    }

    /// For a `result` of type `number` that is a function of the operands' numeric values.
    pub fn computed(operands: &[Value], number: Number, result: u64) -> Origin {
        if !operands.iter().all(|operand| matches!(operand.origin, Origin::Plain | Origin::Nan)) {
            Origin::Unknown
        } else if number.is_float() && real(number, result).is_nan() {
            Origin::Nan
        } else {
            Origin::Plain
        }
    }
}

/// A byte in memory: the one at `index` of a stored value of `width` bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Mark {
    origin: Origin,
    index: u8,
    width: u8,
}

impl Mark {
    const PLAIN: Mark = Mark { origin: Origin::Plain, index: 0, width: 1 };
    const UNKNOWN: Mark = Mark { origin: Origin::Unknown, index: 0, width: 1 };

    fn of(origin: Origin, width: u32) -> impl Iterator<Item = Mark> {
        (0..width).map(move |index| Mark { origin, index: index as u8, width: width as u8 })
    }
}

struct Object {
    pool: PoolId,
    address: u32,
    size: u32,
    /// Any object of its pool from this one on may lie in its memory.
    released: Option<ObjectId>,
    /// Any object at all from this one on may.
    pool_ended: Option<ObjectId>,
    marks: Vec<Mark>,
}

struct Pool {
    element_size: u32,
    objects: Vec<ObjectId>,
    /// The most bytes that its store can have.
    extent: u64,
    has_released: bool,
}

/// Where an address leads under every allocator.
#[derive(Clone, Copy, Default)]
pub enum Site {
    Inside(ObjectId, u32),
    /// Outside the pool, or to a slot that does not fit.
    #[default]
    Nowhere,
}

#[derive(Default)]
pub struct Tracker {
    pools: Vec<Pool>,
    objects: Vec<Object>,
    allocated: u64,
}

impl Tracker {
    fn now(&self) -> ObjectId {
        self.objects.len() as ObjectId
    }

    fn object(&self, id: ObjectId) -> &Object {
        &self.objects[id as usize]
    }

    /// The object that a value was computed from, and the distance from its start.
    fn offset(&self, value: Value) -> Option<(ObjectId, i64)> {
        let Origin::Object(id) = value.origin else { return None };
        Some((id, (value.word().wrapping_sub(self.object(id).address) as i32).into()))
    }

    fn has_allocated_since(&self, pool: PoolId, time: Option<ObjectId>) -> bool {
        time.zip(self.pools[pool.0].objects.last()).is_some_and(|(time, &newest)| newest >= time)
    }

    fn may_be_reused(&self, id: ObjectId) -> bool {
        self.has_allocated_since(self.object(id).pool, self.object(id).released)
    }

    pub fn push_pool(&mut self, element_size: u32) {
        self.pools.push(Pool { element_size, objects: Vec::new(), extent: 0, has_released: false });
    }

    pub fn pop_pool(&mut self) {
        let now = self.now();
        for id in self.pools.pop().expect("pools nest").objects {
            let object = &mut self.objects[id as usize];
            (object.pool_ended, object.marks) = (Some(now), Vec::new());
        }
    }

    pub fn grow_stack(&self, total: u64) -> Option<()> {
        (!(MODEST_STACK..IMPOSSIBLE).contains(&total)).then_some(())
    }

    /// `address` is `None` if the interpreter could not serve the request.
    pub fn allocate(&mut self, pool: PoolId, address: Option<u32>, size: u64, contents: Contents) -> Option<Origin> {
        let Some(address) = address else { return (size >= IMPOSSIBLE).then_some(Origin::Plain) };
        self.allocated += size + 16;
        if self.allocated > MODEST_HEAP {
            return None;
        }
        let id = self.now();
        let record = &mut self.pools[pool.0];
        record.objects.push(id);
        record.extent += size + (size / 4).max(16);
        let mark = if contents == Contents::Leftover && record.has_released { Mark::UNKNOWN } else { Mark::PLAIN };
        let marks = vec![mark; size as usize];
        self.objects.push(Object { pool, address, size: size as u32, released: None, pool_ended: None, marks });
        Some(Origin::Object(id))
    }

    pub fn release(&mut self, object: Value) {
        if let Origin::Object(id) = object.origin {
            self.objects[id as usize].released = Some(self.now());
            self.pools[self.objects[id as usize].pool.0].has_released = true;
        }
    }

    /// The old object is released first, since the new one may take its place.
    pub fn resize(&mut self, pool: PoolId, old: Value, address: Option<u32>, size: u64) -> Option<Origin> {
        if address.is_none() {
            return self.allocate(pool, address, size, Contents::Leftover);
        }
        let kept = self.object(self.offset(old)?.0).marks.clone();
        self.release(old);
        let origin = self.allocate(pool, address, size, Contents::Leftover)?;
        self.objects.last_mut()?.marks.iter_mut().zip(kept).for_each(|(new, old)| *new = old);
        Some(origin)
    }

    /// Whether it is certain which object, if any, starts at this address.
    pub fn identify(&self, pool: PoolId, address: Value) -> Option<()> {
        let aligned = address.word().is_multiple_of(self.pools[pool.0].element_size);
        match self.locate(pool, address, 0, 1, aligned)? {
            Site::Inside(id, _) if self.may_be_reused(id) => None,
            _ => Some(()),
        }
    }

    /// Whether every allocator gives a pointer that is made from this address the same object, or none.
    /// `is_inside` tells that the interpreter has a live one there.
    pub fn recovers_alike(&self, pool: PoolId, address: Value, is_inside: bool) -> bool {
        match self.locate(pool, address, 0, 1, true) {
            Some(Site::Inside(id, _)) => is_inside && self.object(id).released.is_none(),
            // Exact checks may add to what a pool has handed out.
            Some(Site::Nowhere) => {
                !is_inside && self.offset(address).is_none_or(|(id, _)| self.object(id).pool != pool)
            }
            None => false,
        }
    }

    /// The counterpart of `Machine::find`. When it says `Nowhere`, it is also certain whether the
    /// address is in the null page, which decides the kind of fault.
    pub fn locate(&self, id: PoolId, pointer: Value, shift: i64, length: u32, fits: bool) -> Option<Site> {
        let pool = &self.pools[id.0];
        let too_long = u64::from(length) > pool.extent;
        if pointer.origin == Origin::Plain {
            let possible = i64::from(NULL_PAGE)..FAR;
            return (too_long || !possible.contains(&(i64::from(pointer.word()) + shift))).then_some(Site::Nowhere);
        }
        let (object_id, offset) = self.offset(pointer)?;
        let (object, offset) = (self.object(object_id), offset + shift);
        if offset.abs() >= FAR {
            return Some(Site::Nowhere);
        }
        if offset < -i64::from(NULL_PAGE) {
            return None;
        }
        let (size, end) = (i64::from(object.size), offset + i64::from(length));
        let misses = if object.pool == id && object.pool_ended.is_none() {
            if fits && offset >= 0 && end <= size {
                return Some(Site::Inside(object_id, offset as u32));
            }
            !fits || pool.objects.len() == 1 && (offset < 0 || end > pool.extent as i64)
        } else {
            (0..size).contains(&offset) && !self.has_allocated_since(id, object.pool_ended)
        };
        (misses || too_long).then_some(Site::Nowhere)
    }

    /// `None` if anything may be there.
    fn marks(&self, site: Site, length: u32) -> Option<&[Mark]> {
        let Site::Inside(id, offset) = site else { return None };
        (!self.may_be_reused(id)).then(|| &self.object(id).marks[offset as usize..][..length as usize])
    }

    pub fn is_plain(&self, site: Site, length: u32) -> bool {
        self.marks(site, length).is_some_and(|marks| marks.iter().all(|mark| mark.origin == Origin::Plain))
    }

    pub fn read(&self, site: Site, number: Number) -> Origin {
        match self.marks(site, number.size()) {
            _ if self.is_plain(site, number.size()) => Origin::Plain,
            Some(marks) if marks.iter().copied().eq(Mark::of(marks[0].origin, number.size())) => {
                marks[0].origin.reinterpreted(number)
            }
            _ => Origin::Unknown,
        }
    }

    pub fn write(&mut self, site: Site, length: u32, origin: Origin) -> Option<()> {
        self.write_marks(site, length, Mark::of(origin, length))
    }

    pub fn copy(&mut self, target: Site, source: Site, length: u32) -> Option<()> {
        let marks = self.marks(source, length).map_or_else(|| vec![Mark::UNKNOWN; length as usize], <[Mark]>::to_vec);
        self.write_marks(target, length, marks.into_iter())
    }

    pub fn swap(&mut self, a: Site, b: Site, length: u32) -> Option<()> {
        self.marks(a, length).and(self.marks(b, length))?;
        let (Site::Inside(a, a_offset), Site::Inside(b, b_offset)) = (a, b) else { return None };
        for byte in 0..length {
            let (a_at, b_at) = ((a_offset + byte) as usize, (b_offset + byte) as usize);
            let mark = self.object(a).marks[a_at];
            self.objects[a as usize].marks[a_at] = std::mem::replace(&mut self.objects[b as usize].marks[b_at], mark);
        }
        Some(())
    }

    /// A write to a released object may land in any newer one, at the same place in an element.
    fn write_marks(&mut self, site: Site, length: u32, marks: impl Iterator<Item = Mark>) -> Option<()> {
        let Site::Inside(id, offset) = site else { return None };
        let object = &mut self.objects[id as usize];
        object.marks[offset as usize..].iter_mut().zip(marks).for_each(|(old, new)| *old = new);
        let Some(released) = object.released else { return Some(()) };
        let pool = &self.pools[object.pool.0];
        for &newer in pool.objects.iter().rev().take_while(|&&newer| newer >= released) {
            for element in self.objects[newer as usize].marks.chunks_mut(pool.element_size as usize) {
                for byte in offset..offset + length.min(pool.element_size) {
                    element[(byte % pool.element_size) as usize] = Mark::UNKNOWN;
                }
            }
        }
        Some(())
    }

    pub fn truth_is_definite(&self, value: Value) -> bool {
        match self.offset(value) {
            Some((_, offset)) => !(-FAR..-i64::from(NULL_PAGE)).contains(&offset),
            None => matches!(value.origin, Origin::Plain | Origin::Nan | Origin::Token),
        }
    }

    pub fn unary(&self, op: UnaryOp, operand: Value) -> Origin {
        match op {
            UnaryOp::Not if self.truth_is_definite(operand) => Origin::Plain,
            UnaryOp::Negate if operand.origin == Origin::Nan => Origin::Nan,
            _ => operand.origin.as_bits(),
        }
    }

    pub fn binary(&self, op: BinaryOp, number: Number, left: Value, right: Value, result: u64) -> Origin {
        use Origin::{Object, Plain};
        let is_word = number.size() == 4;
        match (op, left.origin, right.origin) {
            (BinaryOp::Add | BinaryOp::Subtract, Object(id), Plain) | (BinaryOp::Add, Plain, Object(id)) => Object(id),
            (BinaryOp::Subtract, Object(a), Object(b)) if is_word && a == b => Plain,
            _ if op.is_comparison() && is_word && self.comparison_is_definite(op, left, right) => Plain,
            _ => Origin::computed(&[left, right], if op.is_comparison() { Number::Int } else { number }, result),
        }
    }

    fn comparison_is_definite(&self, op: BinaryOp, left: Value, right: Value) -> bool {
        let is_equality = matches!(op, BinaryOp::Equal | BinaryOp::NotEqual);
        let cannot_wrap = |offset| (-i64::from(NULL_PAGE)..FAR).contains(&offset);
        let is_inside = |id, offset| (0..self.object(id).size.into()).contains(&offset);
        let is_small = |value: Value| value.origin == Origin::Plain && value.word() < NULL_PAGE;
        match (self.offset(left), self.offset(right)) {
            (Some((a, x)), Some((b, y))) if a == b => is_equality || cannot_wrap(x) && cannot_wrap(y),
            (Some((a, x)), Some((b, y))) => is_equality && is_inside(a, x) && is_inside(b, y) && self.are_apart(a, b),
            (Some((_, offset)), None) => cannot_wrap(offset) && is_small(right),
            (None, Some((_, offset))) => cannot_wrap(offset) && is_small(left),
            (None, None) => false,
        }
    }

    fn are_apart(&self, a: ObjectId, b: ObjectId) -> bool {
        let (older, newer) = (self.object(a.min(b)), a.max(b));
        let given_up = |time: Option<ObjectId>| time.is_some_and(|time| time <= newer);
        !(given_up(older.pool_ended) || given_up(older.released) && older.pool == self.object(newer).pool)
    }
}
