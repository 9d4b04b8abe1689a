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
        let object = self.allocate(allocator, region, &[bytes]);
        self.require(object, fault, expr.span);
        object
    }

    /// Calls one of the runtime's allocators. The last operand is the count of bytes.
    pub fn allocate(&mut self, allocator: &str, region: RegionId, operands: &[Value]) -> Value {
        let element = self.element_size(region);
        let unit = if self.types.is_unknown(region) { UNKNOWN_ALIGN } else { LEAST_BYTES.next_multiple_of(element) };
        let operands_and_sizes =
            [&[self.handle(region)], operands, &[self.code.word(unit), self.code.word(element)]].concat();
        let object = self.runtime(allocator, &operands_and_sizes);
        if self.link.options.testing.audit {
            let after = self.code.only_if(object);
            self.audit_object(region, object, operands[operands.len() - 1]);
            self.code.enter(after);
        }
        self.code.cast(object, self.pointer_type(region))
    }

    pub fn allocate_part(&mut self, Pointer { pointee, region, .. }: Pointer, offset: u32, bytes: Value) -> Value {
        let (result, after) = (self.code.variable(self.pointer_type(region)), self.code.block());
        let slot = self.types.size(pointee).max(LEAST_BYTES);
        if self.link.survey.has_lone_parts(region) && slot < self.element_size(region).min(SMALL_LIMIT) {
            let fits = self.code.with(Binary::LeU, bytes, self.types.size(pointee));
            let otherwise = self.code.only_if(fits);
            let operands = [self.handle(region), self.code.word(slot)];
            let part = self.runtime("allocate_part", &operands);
            let part = self.code.cast(part, self.pointer_type(region));
            self.code.set(result, part);
            self.code.jump(after);
            self.code.current = otherwise;
        }
        let (fits, sum) =
            (self.code.with(Binary::LeU, bytes, u32::MAX - offset), self.code.with(Binary::Add, bytes, offset));
        let (too_many, offset) = (self.code.word(u32::MAX), self.code.word(offset));
        let total = self.code.select(fits, sum, too_many);
        let element = self.allocate("allocate_zeroed", region, &[total]);
        let part = self.code.offset(element, offset);
        let part = self.code.or_zero(element, part);
        self.code.set(result, part);
        self.code.enter(after);
        self.code.get(result)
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
        self.look_up("free_object", pointer, object, span);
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
        self.look_up("free_object", pointer, start, span);
        self.code.enter(after);
    }

    pub fn reallocate(&mut self, pointer: &Expr, bytes: &Expr, span: Span) -> Value {
        let (object, bytes) = (self.expression(pointer), self.expression(bytes));
        let (size, zero) = (self.code.variable(Ty::I32), self.code.word(0));
        self.code.set(size, zero);
        let after = self.code.only_if(object);
        let found = self.look_up("object_size", pointer, object, span);
        self.code.set(size, found);
        self.code.enter(after);
        let size = self.code.get(size);
        self.allocate("resize", self.pointer(pointer).region, &[object, size, bytes])
    }

    /// Passes a heap object to the runtime, which takes it on trust that the address is in the pool.
    fn look_up(&mut self, function: &str, pointer: &Expr, object: Value, span: Span) -> Value {
        let Pointer { region, kind, .. } = self.pointer(pointer);
        if kind != PointerKind::Safe && !is_trusted(self.types, pointer) {
            self.check_member(region, object, Need::Bytes(1), Blame::plain(Fault::BadFree, span));
        }
        let result = self.runtime(function, &[object]);
        self.require(result, Fault::BadFree, span);
        result
    }
}
