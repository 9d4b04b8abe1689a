//! A read-only view of a run, for the playground's stepper.

use cranelift_entity::EntityRef;

use super::Interpreter;
use super::arithmetic::canonical;
use super::describe;
pub use super::memory::{Object, PoolId};
use crate::check::tree::{Function, LocalId, Program};
use crate::check::types::{RegionId, TypeId};
use crate::source::Span;

pub struct Variable<'a> {
    pub name: &'a str,
    /// Of the name in its declaration.
    pub span: Span,
    pub ty: TypeId,
    pub bits: u64,
}

/// A value as the description of a step has it. A narrow number need not be extended.
pub fn show(program: &Program, ty: TypeId, bits: u64) -> String {
    describe::show(program, ty, program.types.number(ty).map_or(bits, |number| canonical(number, bits)))
}

impl<'a> Interpreter<'a> {
    /// Of the latest step.
    pub(crate) fn span(&self) -> Span {
        self.machine.span
    }

    /// `None` unless the library is running. Then it holds the call that entered it, if the program made one.
    pub(crate) fn library_entry(&self) -> Option<Option<Span>> {
        let (program, frames) = (self.machine.program, &self.machine.frames);
        let Some(innermost) = frames.last() else {
            return program.main.filter(|&main| program.functions[main].library).map(|_| None);
        };
        let caller = || frames.iter().rposition(|frame| !frame.function.library);
        innermost.function.library.then(|| caller().map(|caller| frames[caller + 1].call))
    }

    /// The innermost calls, the outermost of them first, with the variables of the blocks that they are in.
    pub(crate) fn frames(&self, most: usize) -> Vec<(&'a Function, Vec<Variable<'a>>)> {
        let machine = &self.machine;
        let frames = machine.frames.iter().enumerate().skip(machine.frames.len().saturating_sub(most));
        Vec::from_iter(frames.map(|(index, frame)| {
            let function = frame.function;
            let declared = machine.scopes_of(index).flat_map(|scope| scope.locals.iter().copied());
            let variables = (0..function.parameters).map(LocalId::from_u32).chain(declared).map(|id| {
                let (local, value) = (&function.locals[id], machine.locals[frame.locals + id.index()]);
                Variable { name: &local.name, span: local.span, ty: local.ty, bits: value.bits }
            });
            (function, variables.collect())
        }))
    }

    /// The global variables, and the names of the static objects.
    pub(crate) fn globals(&self) -> Vec<Variable<'a>> {
        let (machine, program) = (&self.machine, self.machine.program);
        let globals = program.globals.values().zip(machine.globals.values());
        let globals = globals.map(|(global, value)| (&global.name, global.span, global.ty, value.bits));
        let statics = program.statics.values().zip(machine.statics.values());
        let statics = statics.map(|(object, address)| (&object.name, object.span, object.ty, address.bits));
        globals.chain(statics).map(|(name, span, ty, bits)| Variable { name, span, ty, bits }).collect()
    }

    /// The live pools, the oldest first.
    pub(crate) fn pools(&self) -> Vec<(PoolId, RegionId)> {
        let machine = &self.machine;
        let scopes = (0..machine.frames.len()).flat_map(|frame| machine.scopes_of(frame));
        let regions = machine.program.pools.iter().chain(scopes.flat_map(|scope| &scope.pools));
        (0..machine.memory.pool_count()).map(PoolId).zip(regions.copied()).collect()
    }

    pub(crate) fn objects(&self, pool: PoolId) -> impl ExactSizeIterator<Item = Object<'_>> {
        self.machine.memory.objects(pool)
    }

    pub(crate) fn pool_at(&self, address: u32) -> Option<PoolId> {
        self.machine.memory.pool_at(address)
    }
}
