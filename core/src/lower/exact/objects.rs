//! Gives objects their records as they are made, and ends them.

use crate::check::types::RegionId;
use crate::fault::Fault;
use crate::lower::function::Lowering;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::source::Span;
use crate::ssa::{Binary, Op, Plane, Ty, Value};

/// An object in the frame: its address, its size, and where it is declared.
pub type Declared = (Value, u32, Span);

impl Lowering<'_, '_> {
    pub fn site_number(&mut self, span: Span) -> Value {
        let site = self.place(span);
        self.code.add_at(Some(site), Op::SiteNumber, Ty::I32, &[])
    }

    /// What to ask the allocator for, so that an object of this size ends before the next begins.
    pub fn padded(&mut self, region: RegionId, bytes: Value) -> Value {
        if !self.class(region).is_padded() {
            return bytes;
        }
        let more = self.code.with(Binary::Add, bytes, 1u32);
        self.code.select(more, more, bytes)
    }

    /// `pointer` is `lead` bytes into a new heap object, or null.
    pub fn described(
        &mut self,
        region: RegionId,
        [object, pointer]: [Value; 2],
        lead: u32,
        bytes: Value,
        span: Span,
    ) -> Value {
        if !self.class(region).is_tagged {
            return pointer;
        }
        let operands = [object, self.code.word(lead), bytes, self.code.word(0), self.site_number(span)];
        let tag = self.runtime("describe", &operands);
        self.born(region, pointer, tag)
    }

    /// An address may now lead to another object than before.
    fn born(&mut self, region: RegionId, pointer: Value, tag: Value) -> Value {
        if self.class(region).is_recovered {
            self.touch(region, &[Plane::Key]);
        }
        self.tagged(pointer, &[tag])
    }

    /// A `@stack` object that is not in the frame comes from the heap, so that its record can outlast it.
    pub fn allocate_local(&mut self, region: RegionId, bytes: Value, span: Span) -> Value {
        let fits = self.runtime("fits_stack", &[bytes]);
        self.require(fits, Fault::StackOverflow, span);
        let object = self.allocate("allocate_zeroed", region, &[bytes]);
        self.require(object, Fault::StackOverflow, span);
        let operands = [object, bytes, self.site_number(span)];
        let tag = self.runtime("describe_local", &operands);
        self.born(region, object, tag)
    }

    /// Calls the runtime with an address in the pool and the tag of its pointer. It yields 0 unless that is
    /// of a live heap object which starts there.
    pub fn look_up_described(
        &mut self,
        frees: bool,
        region: RegionId,
        [start, pointer]: [Value; 2],
        span: Span,
    ) -> Value {
        let [tag, _] = self.tags_of(pointer);
        let result = if frees {
            let site = self.site_number(span);
            self.runtime("free_described", &[start, tag, site])
        } else {
            self.runtime("size_described", &[start, tag])
        };
        let (site, none) = (self.site(Fault::BadFree, span, None), self.no_tag());
        let operands = [result, self.code.raw(start), self.code.word(0), tag, none];
        self.code.add_at(Some(site), Op::Guard, Ty::Void, &operands);
        self.touch(region, &[Plane::Key][..usize::from(frees)]);
        result
    }

    pub fn resize_described(&mut self, region: RegionId, [object, size, bytes]: [Value; 3], span: Span) -> Value {
        let planes = self.link.survey.classes.planes_in(self.types, region, self.types.element(region));
        let ([tag, _], tables, site) =
            (self.tags_of(object), self.code.word(planes.len() as u32), self.site_number(span));
        let resized = self.allocate("resize_described", region, &[object, size, tag, tables, site, bytes]);
        self.touch(region, &[&[Plane::Key], planes].concat());
        self.described(region, [resized; 2], 0, bytes, span)
    }

    /// The pointers to a pool's objects in the frame, with their tags.
    pub fn describe_frame(&mut self, region: RegionId, objects: &[Declared]) -> Vec<Value> {
        let class = self.class(region);
        if !class.is_tagged {
            return objects.iter().map(|object| object.0).collect();
        }
        // Records that can be searched lie in a row. Any other takes room only if its tag is used.
        let row = (class.is_recovered && !objects.is_empty() && self.link.survey.needs_handle(region)).then(|| {
            let count = objects.len() as u32;
            let (slot, word) = (self.code.slot(8 + count * RECORD_BYTES), self.code.word(count));
            let (first, handle) = (self.code.field(slot, 8), self.handle(region));
            let descriptor = self.code.raw(handle);
            self.code.store(Number::Uint, slot, 4, word);
            self.code.store(Number::Uint, descriptor, POOL_RECORDS, first);
            first
        });
        let describe = |(&(pointer, bytes, span), index): (&Declared, u32)| {
            let (base, size) = (self.code.raw(pointer), self.code.word(bytes));
            let record = match row {
                Some(first) => {
                    let (record, site) = (self.code.field(first, index * RECORD_BYTES), self.site_number(span));
                    self.code.write_record(record, site, base, size);
                    record
                }
                None => self.code.slot(RECORD_BYTES),
            };
            let site = self.place(span);
            let tag = self.code.add_at(Some(site), Op::FrameTag, Ty::I64, &[record, base, size]);
            self.born(region, pointer, tag)
        };
        objects.iter().zip(0..).map(describe).collect()
    }
}
