//! Entering and leaving `poolinit` and `@frame` blocks, and the non-local jumps that leave them too.
//!
//! `@longjmp` needs no support from the engine. It sets a global and returns, and after each call that
//! may do so, the caller looks at the global, closes its scopes, and returns in turn.

use super::Unit;
use super::function::{Lowering, block, variable};
use super::survey::ScopePlan;
use crate::check::tree::{LabelId, LocalId, ScopeId};
use crate::check::types::RegionId;
use crate::fault::Fault;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::source::Span;
use crate::ssa::{Binary, BlockId, Op, Plane, SLOT_ALIGN, Ty, Value, Var};

pub struct OpenScope {
    id: ScopeId,
    /// For each outer pool whose stack it may use, its first object there or 0.
    stacks: Vec<(RegionId, Var)>,
    /// With exact checks, one stack serves all pools. This is its height on entry, and the pools that use it.
    locals: Option<(Value, Vec<RegionId>)>,
    /// The list of jump targets on entry.
    outer_targets: Option<Value>,
    /// A record for each `@setjmp`, and where those that were lowered so far lead.
    records: Vec<Value>,
    targets: Vec<(LabelId, LocalId)>,
    /// The blocks that close this scope and those around it, for `return` and for `@longjmp`.
    returning: Option<BlockId>,
    unwinding: Option<BlockId>,
}

impl Lowering<'_, '_> {
    pub fn enter(&mut self, id: ScopeId) {
        let (scope, no_plan) = (&self.source.scopes[id], ScopePlan::default());
        let plan = self.link.survey.plan(self.id, id).filter(|_| self.unit == Unit::Program).unwrap_or(&no_plan);
        for &local in scope.locals.iter().filter(|_| scope.parent.is_some()) {
            let zero = self.code.constant(self.code.function.variables[variable(local)], 0);
            self.set(variable(local), zero);
        }
        scope.pools.iter().for_each(|&region| self.begin_pool(region, plan));
        let records = (0..plan.jump_targets).map(|_| {
            let record = self.code.slot(JUMP_BYTES);
            self.code.fill_zero(record, JUMP_BYTES);
            record
        });
        let records: Vec<Value> = records.collect();
        let is_exact = self.is_exact();
        let locals =
            (is_exact && !plan.stacks.is_empty()).then(|| (self.read_runtime("local_count"), plan.stacks.clone()));
        let stacks = plan.stacks.iter().filter(|region| !is_exact && !scope.pools.contains(region)).map(|&region| {
            let (first, none) = (self.code.variable(Ty::I32), self.code.word(0));
            self.code.set(first, none);
            (region, first)
        });
        let stacks = stacks.collect();
        let outer_targets = (!records.is_empty()).then(|| self.read_runtime("jump_targets"));
        self.scopes.push(OpenScope {
            id,
            stacks,
            locals,
            outer_targets,
            records,
            targets: Vec::new(),
            returning: None,
            unwinding: None,
        });
    }

    fn begin_pool(&mut self, region: RegionId, plan: &ScopePlan) {
        let objects = || plan.frame_objects.iter().filter(|object| object.region == region);
        let align = if self.types.is_unknown(region) { SLOT_ALIGN } else { 1 };
        let gap = if self.class(region).is_padded() { self.element_size(region) } else { 0 };
        let (mut offsets, mut length) = (Vec::new(), 0u32);
        for object in objects() {
            offsets.push(length.next_multiple_of(align));
            // A frame that is larger than the stack faults on entry, so its inner layout does not matter.
            length = (length.next_multiple_of(align) + object.bytes + gap).min(2 * STACK_BYTES);
        }
        let base = if length == 0 { self.code.word(0) } else { self.frame_range(region, length) };
        if self.link.survey.needs_handle(region) {
            let operands = [self.descriptor(region), base, self.code.word(length)];
            self.handles.insert(region, self.code.add(Op::Begin, Ty::Handle(region), &operands));
        }
        if self.link.options.testing.audit {
            let operands = [self.handle(region), self.code.word(self.element_size(region))];
            self.link.audit(&mut self.code, "begin", &operands);
        }
        let base = self.code.cast(base, self.pointer_type(region));
        let mut declared = Vec::new();
        for (object, offset) in objects().zip(offsets) {
            let (pointer, bytes) = (self.code.field(base, offset), self.code.word(object.bytes));
            self.audit_object(region, pointer, bytes);
            declared.push((pointer, object.bytes, object.span));
        }
        let pointers = self.describe_frame(region, &declared);
        self.frame_objects.extend(objects().map(|object| object.position).zip(pointers));
    }

    /// Zeroed room in the frame. If anything derives a slot's type from its address, it starts at a
    /// multiple of the element's size.
    fn frame_range(&mut self, region: RegionId, length: u32) -> Value {
        let element = self.element_size(region);
        let base = if SLOT_ALIGN.is_multiple_of(element) || !self.link.survey.is_tested(region) {
            self.code.slot(length)
        } else {
            let slot = self.code.slot(length + element - 1);
            let last = self.code.with(Binary::Add, slot, element - 1);
            let excess = self.code.with(Binary::RemU, last, element);
            self.code.binary(Binary::Sub, last, excess)
        };
        let objects = self.code.cast(base, self.pointer_type(region));
        self.code.fill_zero(objects, length);
        base
    }

    fn descriptor(&mut self, region: RegionId) -> Value {
        if !self.link.module.pools[region].has_pages && !self.class(region).is_recovered {
            return self.code.slot(POOL_SPANS);
        }
        let descriptor = self.code.slot(POOL_BYTES);
        let state = self.code.field(descriptor, POOL_SPANS);
        self.code.fill_zero(state, POOL_BYTES - POOL_SPANS);
        descriptor
    }

    /// Emits what ends the open scope at this depth.
    fn close(&mut self, depth: usize) {
        let OpenScope { id, outer_targets, .. } = self.scopes[depth];
        for (region, first) in self.scopes[depth].stacks.clone() {
            let operands = [self.handle(region), self.code.get(first)];
            self.runtime("release_stacked", &operands);
        }
        if let Some((count, regions)) = self.scopes[depth].locals.clone() {
            let current = self.read_runtime("local_count");
            let has_more = self.code.binary(Binary::LtU, count, current);
            let after = self.code.only_if(has_more);
            self.runtime("release_locals", &[count]);
            self.code.enter(after);
            regions.into_iter().for_each(|region| self.touch(region, &[Plane::Key]));
        }
        if let Some(targets) = outer_targets {
            self.write_runtime("jump_targets", targets);
        }
        for &region in &self.source.scopes[id].pools {
            if self.link.options.testing.audit {
                let handle = self.handle(region);
                self.link.audit(&mut self.code, "end", &[handle]);
            }
            if self.link.module.pools[region].has_pages {
                let handle = self.handle(region);
                self.runtime("end_pool", &[handle]);
            }
        }
    }

    pub fn close_up_to(&mut self, outer: ScopeId) {
        let kept = self.scopes.iter().position(|scope| scope.id == outer).expect("no jump enters a scope");
        (kept + 1..self.scopes.len()).rev().for_each(|depth| self.close(depth));
    }

    /// Notes a new `@stack` object, for the innermost scope to release.
    pub fn note_stacked(&mut self, region: RegionId, object: Value) {
        if let Some(&(_, first)) = self.innermost().stacks.iter().find(|stack| stack.0 == region) {
            let (earlier, object) = (self.code.get(first), self.code.raw(object));
            let lowest = self.code.select(earlier, earlier, object);
            self.code.set(first, lowest);
        }
    }

    fn innermost(&mut self) -> &mut OpenScope {
        self.scopes.last_mut().expect("the function's own scope is open")
    }

    pub fn return_block(&mut self) -> BlockId {
        let block = self.innermost().returning.unwrap_or_else(|| self.code.block());
        *self.innermost().returning.insert(block)
    }

    fn unwind_block(&mut self) -> BlockId {
        let block = self.innermost().unwinding.unwrap_or_else(|| self.code.block());
        *self.innermost().unwinding.insert(block)
    }

    /// Ends the innermost scope, on every way out of it.
    pub fn leave(&mut self) {
        let depth = self.scopes.len() - 1;
        self.close(depth);
        let after = self.code.current;
        let returned = self.scopes[depth].returning.map(|block| {
            self.code.current = block;
            self.close(depth);
            self.code.current
        });
        let unwound = self.scopes[depth].unwinding.map(|block| {
            self.code.current = block;
            self.land(depth);
            self.close(depth);
            self.code.current
        });
        self.scopes.pop();
        for (end, outer) in [(returned, Self::return_block as fn(&mut Self) -> BlockId), (unwound, Self::unwind_block)]
        {
            let Some(end) = end else { continue };
            self.code.current = end;
            if depth > 0 {
                let outer = outer(self);
                self.code.jump(outer);
            } else {
                let result = (self.code.function.result != Ty::Void).then(|| self.get(self.result));
                result.into_iter().for_each(|result| self.put_tags(result, &self.result_globals(self.source.result)));
                self.code.finish_with(result);
            }
        }
        self.code.current = after;
    }

    /// Goes to the label of this scope that the jump under way is meant for, if there is one.
    fn land(&mut self, depth: usize) {
        for index in 0..self.scopes[depth].targets.len() {
            let (record, (label, local)) = (self.scopes[depth].records[index], self.scopes[depth].targets[index]);
            let (wanted, token) = (self.read_runtime("jump_token"), self.code.load(Number::Uint, record, JUMP_TOKEN));
            let matches = self.code.binary(Binary::Eq, wanted, token);
            let otherwise = self.code.only_if(matches);
            let (zero, value) = (self.code.word(0), self.read_runtime("jump_value"));
            self.write_runtime("jump_token", zero);
            self.set(variable(local), value);
            self.code.jump(block(label));
            self.code.current = otherwise;
        }
    }

    pub fn set_jump(&mut self, target: LabelId, value: LocalId) -> Value {
        let scope = self.innermost();
        let record = scope.records[scope.targets.len()];
        scope.targets.push((target, value));
        self.runtime("set_jump", &[record])
    }

    pub fn long_jump(&mut self, token_and_value: &[Value], span: Span) {
        let is_live = self.runtime("start_jump", token_and_value);
        self.require(is_live, Fault::BadJump, span);
        let target = self.unwind_block();
        self.go(target);
    }

    pub fn unwind_if_jumping(&mut self) {
        let (token, target) = (self.read_runtime("jump_token"), self.unwind_block());
        self.code.leave_if(token, target);
    }
}
