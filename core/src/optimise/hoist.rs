//! Moves what is the same in every round out of its loop: arithmetic, and reads that the loop cannot change.
//! A place that the loop changes only by stores to that very address is read once, and then kept in a value.
//!
//! What the first round does before any check or call that stays can run before the loop instead, checks
//! included, and nobody can tell. A later load leaves its checks behind, so faults happen where they did,
//! and its value is used only after them. Until then its address may be anything. So it reads address 0
//! if its own is outside memory, and it stays if the loop could make a bad address good by allocating.

use rustc_hash::FxHashSet;

use super::effects::{Effects, Place, Writes, place};
use super::loads::as_loaded;
use super::loops::{Loop, find_loops};
use super::sums::{Overlap, Sum, overlap};
use crate::options::Checks;
use crate::runtime::layout::NULL_BYTES;
use crate::ssa::builder::Builder;
use crate::ssa::*;

/// More would only be spilled from registers and loaded again.
const MOST_READS: usize = 12;

/// Stores beyond this many are told apart by their pools only.
const MOST_STORES: usize = 32;

pub fn hoist(module: &Module, effects: &Effects, function: &mut Function, checks: Checks) -> bool {
    let (loops, mut changed) = (find_loops(function), false);
    Builder::edit(function, |builder| {
        for from in &loops {
            let length = builder.function.blocks[from.preheader].body.len();
            Hoister::new(module, effects, builder, from, checks).run();
            changed |= builder.function.blocks[from.preheader].body.len() > length;
        }
    });
    if !function.variables.is_empty() {
        construct::construct(function);
    }
    changed
}

/// Whether some loop starts by calling a function that only reads, as `i < strlen(s)` does. Such a call can
/// leave only before it is inlined, and before the loop is rotated.
pub fn starts_with_a_query(module: &Module, effects: &Effects, function: &Function) -> bool {
    let edges = function.blocks.iter().flat_map(|(id, block)| block.exit.edges.iter().map(move |edge| (id, edge)));
    let headers = edges.filter(|&(id, edge)| edge.target <= id).map(|(_, edge)| &function.blocks[edge.target]);
    headers.flat_map(|header| &header.body).any(|&value| {
        matches!(function[value].op, Op::Call(callee, _) if module.functions[callee].has_loops())
            && effects.reads(module, &function[value].op).is_some()
    })
}

/// The same for arithmetic alone.
pub fn hoist_arithmetic(function: &mut Function) {
    for from in find_loops(function) {
        let mut inside = from.values(function);
        for &block in &from.blocks {
            let (moved, kept) = std::mem::take(&mut function.blocks[block].body).into_iter().partition(|value| {
                is_harmless(function, *value)
                    && !function[*value].arguments.iter().any(|operand| inside.contains(operand))
                    && inside.remove(value)
            });
            function.blocks[block].body = kept;
            function.blocks[from.preheader].body.extend::<Vec<Value>>(moved);
        }
    }
    tidy::remove_unreachable(function);
}

/// Whether it is arithmetic that cannot trap.
fn is_harmless(function: &Function, value: Value) -> bool {
    let Instruction { op, arguments, ty, .. } = &function[value];
    match op {
        Op::Binary(op) if op.divides() && !ty.is_float() => {
            function.as_constant(arguments[1]).is_some_and(|bits| bits != 0 && bits != ty.mask())
        }
        _ => op.is_pure(),
    }
}

struct Hoister<'a> {
    module: &'a Module,
    effects: &'a Effects,
    code: &'a mut Builder,
    from: &'a Loop,
    checks: Checks,
    inside: FxHashSet<Value>,
    /// The loop's stores, each with its address unless it is to a global, and all else that it writes.
    stores: Vec<(Value, Option<Sum>)>,
    writes: Writes,
    /// The roots of the addresses that the loop tests.
    tested: FxHashSet<Value>,
    reads: usize,
    /// For each store whose place is kept in a variable, that and the load which first fills it.
    carried: Vec<(Value, Var, Value)>,
}

impl<'a> Hoister<'a> {
    fn new(module: &'a Module, effects: &'a Effects, code: &'a mut Builder, from: &'a Loop, checks: Checks) -> Self {
        let function = &code.function;
        let (mut stores, mut writes, mut tested) = (Vec::new(), Writes::default(), FxHashSet::default());
        for value in from.instructions(function) {
            match function[value].op {
                Op::Store(..) | Op::GlobalSet(_) if place(function, value).is_some() && stores.len() < MOST_STORES => {
                    stores.push((value, Sum::of_access(function, value)))
                }
                Op::Member(_) => tested.extend(function[value].arguments[1..].iter().map(|&at| root(function, at).0)),
                _ => effects.add(module, &mut writes, function, value),
            }
        }
        let inside = from.values(function);
        Hoister { module, effects, code, from, checks, inside, stores, writes, tested, reads: 0, carried: Vec::new() }
    }

    fn run(&mut self) {
        self.code.current = self.from.preheader;
        for &block in &self.from.blocks {
            let (mut is_first, is_usual) = (block == self.from.header(), self.from.spine.contains(&block));
            let mut body = std::mem::take(&mut self.code.function.blocks[block].body);
            body.retain(|&value| {
                let is_fixed = !self.code.function[value].arguments.iter().any(|operand| self.inside.contains(operand));
                if is_fixed && self.may_leave(value, is_first, is_usual) {
                    self.inside.remove(&value);
                    self.code.append(value);
                    return false;
                }
                let function = &self.code.function;
                let is_quiet =
                    matches!(function[value].op, Op::Get(_) | Op::Set(_)) || place(function, value).is_some();
                is_first &= is_quiet || !function[value].op.has_effect();
                true
            });
            self.code.function.blocks[block].body = body;
        }
        if self.carried.is_empty() {
            return;
        }
        for &block in &self.from.blocks {
            self.code.current = block;
            for value in std::mem::take(&mut self.code.function.blocks[block].body) {
                self.code.append(value);
                if let Some(&(_, variable, load)) = self.carried.iter().find(|carried| carried.0 == value) {
                    let operands = &self.code.function[value].arguments;
                    let held = as_loaded(self.code, operands[operands.len() - 1], load);
                    self.code.set(variable, held);
                }
            }
        }
    }

    /// `is_first` tells that nothing visible comes before it, and `is_usual` that every full round runs it.
    fn may_leave(&mut self, value: Value, is_first: bool, is_usual: bool) -> bool {
        match self.code.function[value].op {
            Op::Load(..) | Op::GlobalGet(_) => self.may_read_before(value, is_first, is_usual),
            Op::Guard | Op::Member(_) => is_first,
            // If the loop writes nothing, neither does this call, and it yields the same each time.
            Op::Call(..) if self.stores.is_empty() && self.writes.is_empty() => is_first,
            ref call @ Op::Call(..) => {
                is_first && self.effects.reads(self.module, call).is_some_and(|reads| self.leaves_alone(&reads))
            }
            ref op => is_harmless(&self.code.function, value) || (is_first && op.is_pure()),
        }
    }

    fn leaves_alone(&self, places: &[Place]) -> bool {
        let stored = || self.stores.iter().filter_map(|(store, _)| place(&self.code.function, *store));
        places.iter().all(|&read| {
            !self.writes.may_touch(self.module, read) && !stored().any(|written| written.may_be(self.module, read))
        })
    }

    fn may_read_before(&mut self, load: Value, is_first: bool, is_usual: bool) -> bool {
        let function = &self.code.function;
        let Some(read) = place(function, load).filter(|&read| !self.writes.may_touch(self.module, read)) else {
            return false;
        };
        let (address, mut own_stores) = (Sum::of_access(function, load), Vec::new());
        for (store, target) in &self.stores {
            match address.as_ref().zip(target.as_ref()).map(|(a, b)| overlap(function, [(load, a), (*store, b)])) {
                _ if place(function, *store).is_none_or(|written| !written.may_be(self.module, read)) => {}
                Some(Overlap::None) => {}
                Some(Overlap::Exact) | None => own_stores.push(*store),
                Some(Overlap::Possible) => return false,
            }
        }
        if let Some(&(_, variable, _)) = self.carried.iter().find(|carried| own_stores.contains(&carried.0)) {
            return self.read_from(load, variable);
        }
        let may_be_wild = !is_first && self.may_be_wild(load);
        let is_risky = function[load].is_pinned || self.writes.allocates || !is_usual || !own_stores.is_empty();
        let is_data = function[load].lane.plane == Plane::Data;
        if (is_data && self.reads == MOST_READS) || (may_be_wild && is_risky) {
            return false;
        }
        self.reads += usize::from(is_data);
        if may_be_wild {
            confine(self.code, load);
        }
        if own_stores.is_empty() {
            return true;
        }
        let first = self.code.function.values.push(self.code.function[load].clone());
        let variable = self.code.variable(self.code.ty(load));
        self.code.append(first);
        self.code.set(variable, first);
        self.carried.extend(own_stores.into_iter().map(|store| (store, variable, first)));
        self.read_from(load, variable)
    }

    fn read_from(&mut self, load: Value, variable: Var) -> bool {
        if self.code.function.variables[variable] == self.code.ty(load) {
            self.code.function.values[load] = Instruction::new(Op::Get(variable), self.code.ty(load), &[]);
        }
        false
    }

    /// A pointer that is not computed and not tested here is valid already, or null, and the start of
    /// memory reads as zeros.
    fn may_be_wild(&self, load: Value) -> bool {
        let function = &self.code.function;
        let Instruction { op: Op::Load(number, offset), arguments, is_pinned, lane, .. } = &function[load] else {
            return false;
        };
        // Every address has tags, and every tag that was ever stored leads to a place in memory.
        if lane.plane != Plane::Data {
            return false;
        }
        let (root, is_computed) = root(function, arguments[0]);
        if function.as_constant(arguments[0]).is_some() || matches!(function[root].op, Op::Slot(_)) {
            return !self.is_in_own_range(arguments[0], *offset + number.size());
        }
        let pool = function[arguments[0]].ty.region().map(|region| self.module.pools[region]);
        let is_unchecked = self.checks != Checks::Pool && pool.is_some_and(|pool| pool.is_tested);
        *is_pinned || is_computed || *offset > NULL_BYTES - number.size() || self.tested.contains(&root) || is_unchecked
    }

    /// Whether this many bytes at the address are in a global pool's statics.
    fn is_in_own_range(&self, address: Value, bytes: u32) -> bool {
        let function = &self.code.function;
        let range = function[address].ty.region().and_then(|region| self.module.pools[region].fixed_range);
        let is_tested = self.tested.contains(&address);
        range.zip(function.as_constant(address)).is_some_and(|((base, length), address)| {
            !is_tested && u64::from((address as u32).wrapping_sub(base)) + u64::from(bytes) <= length.into()
        })
    }
}

/// The value that an address comes from, and whether it is computed: by arithmetic, or by a load that
/// was confined, and so may have read anything.
fn root(function: &Function, mut address: Value) -> (Value, bool) {
    let mut is_computed = false;
    while matches!(function[address].op, Op::Cast | Op::Field(_) | Op::Offset) {
        is_computed |= function[address].op != Op::Cast;
        address = function[address].arguments[0];
    }
    let origin = &function[address];
    let is_confined = matches!(origin.op, Op::Load(..)) && place(function, address).is_none();
    (address, is_computed || is_confined || (origin.op.is_pure() && function.as_constant(address).is_none()))
}

/// Makes a load read address 0 if it would trap. Its value then means nothing, so it may not move again.
fn confine(builder: &mut Builder, load: Value) {
    let Instruction { op: Op::Load(number, offset), arguments, .. } = builder.function[load].clone() else { return };
    let (raw, pages) = (builder.raw(arguments[0]), builder.add(Op::MemorySize, Ty::I32, &[]));
    // No pool has memory in the last page of the address space, so the size is taken as less than 4 GiB.
    let size = builder.with(Binary::Shl, pages, 16u32);
    let (start, last) = (builder.with(Binary::Add, raw, offset), builder.with(Binary::Sub, size, number.size()));
    let fits = builder.binary(Binary::LeU, start, last);
    let address = builder.or_zero(fits, start);
    let load = &mut builder.function.values[load];
    (load.op, load.arguments[0], load.lane) = (Op::Load(number, 0), address, Lane::default());
}
