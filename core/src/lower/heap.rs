//! Lowers allocating and freeing.

use super::Unit;
use super::access::Blame;
use super::function::Lowering;
use super::memory::UNKNOWN_ALIGN;
use super::survey::{is_part, is_trusted};
use crate::check::tree::Expr;
use crate::check::types::{Pointer, PointerKind, RegionId};
use crate::fault::Fault;
use crate::runtime::layout::SMALL_LIMIT;
use crate::source::Span;
use crate::ssa::{Binary, Need, Ty, Value};

/// The fewest bytes that an object of a typed pool takes.
const LEAST_BYTES: u32 = 8;

impl Lowering<'_, '_> {
    pub fn pool_alloc(&mut self, count: &Expr, expr: &Expr) -> Value {
        self.allocate_elements("allocate_zeroed", Fault::OutOfMemory, count, expr)
    }

    pub fn stack_alloc(&mut self, count: &Expr, expr: &Expr) -> Value {
        let object = self.allocate_elements("allocate_stacked", Fault::StackOverflow, count, expr);
        self.note_stacked(self.pointer(expr).region, object);
        object
    }

    fn allocate_elements(&mut self, allocator: &str, fault: Fault, count: &Expr, expr: &Expr) -> Value {
        if let Some(&object) = self.frame_objects.get(&self.position) {
            return object;
        }
        let region = self.pointer(expr).region;
        let (count, element) = (self.expression(count), self.element_size(region));
        let fits = self.code.with(Binary::LeU, count, (u32::MAX / element).min(i32::MAX as u32));
        self.require(fits, fault, expr.span);
        let bytes = self.code.with(Binary::Mul, count, element);
        if !self.class(region).is_tagged {
            let object = self.allocate(allocator, region, &[bytes]);
            self.require(object, fault, expr.span);
            return object;
        }
        let one = self.code.word(element);
        let bytes = self.code.select(bytes, bytes, one);
        if fault == Fault::StackOverflow {
            return self.allocate_local(region, bytes, expr.span);
        }
        let object = self.allocate_bytes(allocator, expr, bytes);
        self.require(object, fault, expr.span);
        object
    }

    /// A heap object for the pointer that this expression yields, or null.
    pub fn allocate_bytes(&mut self, allocator: &str, expr: &Expr, bytes: Value) -> Value {
        let region = self.pointer(expr).region;
        let object = self.allocate(allocator, region, &[bytes]);
        self.described(region, [object; 2], 0, bytes, expr.span)
    }

    /// Calls one of the runtime's allocators. The last operand is the count of bytes.
    pub fn allocate(&mut self, allocator: &str, region: RegionId, operands: &[Value]) -> Value {
        let element = self.element_size(region);
        let unit = if self.types.is_unknown(region) { UNKNOWN_ALIGN } else { LEAST_BYTES.next_multiple_of(element) };
        let (&bytes, others) = operands.split_last().expect("there is a count");
        let sizes = [self.padded(region, bytes), self.code.word(unit), self.code.word(element)];
        let operands_and_sizes = [&[self.handle(region)], others, &sizes].concat();
        let object = self.runtime(allocator, &operands_and_sizes);
        if self.link.options.testing.audit {
            let after = self.code.only_if(object);
            self.audit_object(region, object, bytes);
            self.code.enter(after);
        }
        self.code.cast(object, self.pointer_type(region))
    }

    pub fn allocate_part(&mut self, expr: &Expr, lead: u32, bytes: Value) -> Value {
        let Pointer { pointee, region, .. } = self.pointer(expr);
        let (result, after) = (self.temporary(expr.ty), self.code.block());
        let slot = self.types.size(pointee).max(LEAST_BYTES);
        if self.link.survey.has_lone_parts(region) && slot < self.element_size(region).min(SMALL_LIMIT) {
            let fits = self.code.with(Binary::LeU, bytes, self.types.size(pointee));
            let otherwise = self.code.only_if(fits);
            let operands = [self.handle(region), self.code.word(slot)];
            let part = self.runtime("allocate_part", &operands);
            let part = self.code.cast(part, self.pointer_type(region));
            let part = self.described(region, [part; 2], 0, bytes, expr.span);
            self.set(result, part);
            self.code.jump(after);
            self.code.current = otherwise;
        }
        let (fits, sum) =
            (self.code.with(Binary::LeU, bytes, u32::MAX - lead), self.code.with(Binary::Add, bytes, lead));
        let (too_many, offset) = (self.code.word(u32::MAX), self.code.word(lead));
        let total = self.code.select(fits, sum, too_many);
        let element = self.allocate("allocate_zeroed", region, &[total]);
        let part = self.code.offset(element, offset);
        let part = self.code.or_zero(element, part);
        let part = self.described(region, [element, part], lead, bytes, expr.span);
        self.set(result, part);
        self.code.enter(after);
        self.get(result)
    }

    pub fn audit_object(&mut self, region: RegionId, object: Value, bytes: Value) {
        if self.link.options.testing.audit {
            let (one, element) = (self.code.word(1), self.code.word(self.element_size(region)));
            let bytes = self.code.select(bytes, bytes, one);
            let operands = [self.handle(region), object, self.runtime("round_up", &[bytes, element])];
            self.link.audit(&mut self.code, "own", &operands);
        }
    }

    /// Gives up the free memory of the pools that nothing uses from the current statement on.
    pub fn trim_pools(&mut self) {
        let trims = self.link.survey.trims.get(&(self.id, self.position)).filter(|_| self.unit == Unit::Program);
        for &pool in trims.into_iter().flatten() {
            let handle = self.handle(pool);
            if self.link.options.testing.audit {
                self.link.audit(&mut self.code, "trim", &[handle]);
            }
            self.runtime("trim_pool", &[handle]);
        }
    }

    pub fn pool_free(&mut self, pointer: &Expr, span: Span) {
        let object = self.expression(pointer);
        self.check_initialised(object, Fault::UninitFree, span);
        self.look_up(true, pointer, [object; 2], span);
    }

    pub fn free(&mut self, pointer: &Expr, span: Span) {
        let object = self.expression(pointer);
        let after = self.code.only_if(object);
        let start = if is_part(self.types, pointer) {
            let element = self.code.word(self.element_size(self.pointer(pointer).region));
            self.runtime("object_around", &[object, element])
        } else {
            object
        };
        self.look_up(true, pointer, [start, object], span);
        self.code.enter(after);
    }

    pub fn reallocate(&mut self, pointer: &Expr, bytes: &Expr, span: Span) -> Value {
        let (object, bytes) = (self.expression(pointer), self.expression(bytes));
        let (size, zero) = (self.code.variable(Ty::I32), self.code.word(0));
        self.code.set(size, zero);
        let after = self.code.only_if(object);
        let found = self.look_up(false, pointer, [object; 2], span);
        self.code.set(size, found);
        self.code.enter(after);
        let size = self.code.get(size);
        let (region, operands) = (self.pointer(pointer).region, [object, size, bytes]);
        if self.is_exact() {
            self.resize_described(region, operands, span)
        } else {
            self.allocate("resize", region, &operands)
        }
    }

    /// Frees the heap object at `start`, or else yields its size. The runtime takes it on trust that the address
    /// is in the pool.
    fn look_up(&mut self, frees: bool, pointer: &Expr, [start, object]: [Value; 2], span: Span) -> Value {
        let Pointer { region, kind, .. } = self.pointer(pointer);
        if kind != PointerKind::Safe && !is_trusted(self.types, pointer) {
            self.check_member(region, start, Need::Bytes(1), Blame::plain(Fault::BadFree, span));
        }
        if self.is_exact() {
            return self.look_up_described(frees, region, [start, object], span);
        }
        let result = self.runtime(if frees { "free_object" } else { "object_size" }, &[start]);
        self.require(result, Fault::BadFree, span);
        result
    }
}
