//! Replaces calls by copies of their callees.
//!
//! A copy's region parameters become the caller's regions, which tells later passes more about its
//! pools. A copy of library code takes the place of the user's call for its faults.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::frequency::frequencies;
use crate::check::types::RegionId;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Flow, Loops};
use crate::ssa::*;

/// The most instructions that a callee may have, by where it is called from and how often.
const CALL: usize = 4;
const ALWAYS: usize = 12;
const FROM_LIBRARY: usize = 24;
const IN_PROGRAM: usize = 40;
const IN_LOOP: usize = 100;
const ONLY_CALL: usize = 400;
/// The most that a recursive function may have with its own calls inlined.
const UNFOLDED: usize = 130;
/// A caller of this size takes in only what is no larger than the call.
const FULL_CALLER: usize = 3000;
/// One of this size takes in only that where it runs less than often.
const LARGE_CALLER: usize = 500;
/// One of this size takes in no nested loops.
const SMALL_CALLER: usize = 100;
/// Runs of a call for each run of its caller.
const SELDOM: f32 = 0.02;
const OFTEN: f32 = 1.5;
/// A copy's frame is taken for as long as its caller runs, so large ones stay apart.
const FRAME_BYTES: u64 = 512;
const RECURSIVE_FRAME_BYTES: u64 = 32;
/// Each copy of a site has its own copy of the inlined calls that lead to it.
const DEEPEST_SITE: u32 = 12;

#[derive(Clone, Copy)]
struct Candidate {
    size: usize,
    frame: u64,
    has_loops: bool,
    has_nested_loops: bool,
}

pub struct Inliner {
    candidates: SecondaryMap<FuncId, Option<Candidate>>,
    callers: Vec<u32>,
    never_returns: SecondaryMap<FuncId, bool>,
}

fn size(function: &Function) -> usize {
    function.blocks.keys().map(|block| function.block_size(block)).sum()
}

fn calls_to(function: &Function, id: FuncId) -> impl Iterator<Item = Value> {
    let body = function.blocks.values().flat_map(|block| &block.body).copied();
    body.filter(move |&value| matches!(function[value].op, Op::Call(callee, _) if callee == id))
}

/// Whether a small function calls itself, so that [`unfold`] would halve its calls.
pub fn unfolds(module: &Module, id: FuncId) -> bool {
    let function = &module.functions[id];
    let calls = calls_to(function, id).count();
    let has_frame = function.instructions().any(|instruction| matches!(instruction.op, Op::Slot(_)));
    function.is_program && !has_frame && calls > 0 && size(function) * (calls + 1) <= UNFOLDED
}

/// Inlines a function into itself, once.
pub fn unfold(module: &mut Module, id: FuncId, function: &mut Function) -> bool {
    module.functions[id] = function.clone();
    let calls = calls_to(function, id).collect();
    replace_calls(module, function, &calls)
}

fn replace_calls(module: &mut Module, function: &mut Function, calls: &FxHashSet<Value>) -> bool {
    if !calls.is_empty() {
        let mut replacements = Replacements::default();
        // A result's tags are read right after the call. Those of a copy are in these variables.
        let mut results: Vec<(GlobalId, Var)> = Vec::new();
        Builder::rewrite(function, |builder, value| {
            let result = results.iter().find(|(global, _)| builder.function[value].op == Op::GlobalGet(*global));
            if let Some(&(_, variable)) = result {
                builder.function.values[value].op = Op::Get(variable);
                return builder.append(value);
            }
            results.clear();
            if calls.contains(&value) {
                copy_callee(module, builder, value, &mut replacements, &mut results)
            } else {
                builder.append(value)
            }
        });
        function.substitute(&mut replacements);
        tidy::remove_unreachable(function);
        if !function.variables.is_empty() {
            construct::construct(function);
        }
    }
    !calls.is_empty()
}

impl Inliner {
    pub fn new(module: &Module, calls: &[Vec<usize>]) -> Inliner {
        let mut callers = vec![0; calls.len()];
        let members = module.sets.values().flatten().map(|(_, member)| member.index());
        calls.iter().flatten().copied().chain(members).for_each(|callee| callers[callee] += 1);
        Inliner { candidates: SecondaryMap::new(), callers, never_returns: SecondaryMap::new() }
    }

    /// Makes a finished function available to its callers.
    pub fn offer(&mut self, module: &Module, id: FuncId) {
        let function = &module.functions[id];
        let slots = function.instructions().filter_map(|i| if let Op::Slot(slot) = i.op { Some(slot) } else { None });
        let frame = slots.collect::<FxHashSet<_>>().into_iter().map(|slot| u64::from(function.slots[slot])).sum();
        let has_loops = function.has_loops();
        let has_nested_loops = has_loops && Loops::new(&Flow::new(function)).outer.values().any(Option::is_some);
        let candidate = Candidate { size: size(function), frame, has_loops, has_nested_loops };
        let is_deep =
            function.instructions().filter_map(|i| i.site).any(|site| module.sites[site].depth >= DEEPEST_SITE);
        self.candidates[id] = (calls_to(function, id).next().is_none() && !is_deep).then_some(candidate);
        self.never_returns[id] = function.blocks.values().all(|block| block.exit.kind != ExitKind::Return);
    }

    /// Returns whether anything changed. After the first look, only constant arguments count.
    pub fn inline_calls(
        &self,
        module: &mut Module,
        function: &mut Function,
        recursive: bool,
        first_look: bool,
    ) -> bool {
        if !function.instructions().any(|instruction| matches!(instruction.op, Op::Call(..))) {
            return false;
        }
        let is_cut = first_look && self.cut_dead_ends(function);
        let flow = Flow::new(function);
        let frequency = frequencies(function, &flow, &Loops::new(&flow));
        let (mut total, mut chosen) = (size(function), FxHashSet::default());
        for (block, value) in
            function.blocks.iter().flat_map(|(id, block)| block.body.iter().map(move |&value| (id, value)))
        {
            let Instruction { op: Op::Call(id, _), arguments, .. } = &function[value] else { continue };
            let Some(candidate) = self.candidates[*id] else { continue };
            let (callee, frequency) = (&module.functions[*id], frequency[block]);
            let frees_object = || arguments.iter().any(|&operand| is_in_frame(function, operand));
            let budget = match callee.inline {
                Inline::Always => usize::MAX,
                Inline::IfConstant(index) if function.as_constant(arguments[index]).is_some() => usize::MAX,
                Inline::Never | Inline::Cold | Inline::IfConstant(_) => 0,
                Inline::BySize if !first_look => 0,
                Inline::BySize if frequency < SELDOM => CALL,
                Inline::BySize if total > FULL_CALLER => ALWAYS,
                // A call costs little beside a loop, and the loops of a large function get fewer registers.
                Inline::BySize if candidate.has_nested_loops && total > SMALL_CALLER => 0,
                Inline::BySize if self.callers[id.index()] == 1 && !recursive && !candidate.has_loops => ONLY_CALL,
                // Library and runtime code is in many modules, so it is kept small.
                Inline::BySize if !function.is_program && !callee.is_program => ALWAYS,
                Inline::BySize if frequency < OFTEN && total > LARGE_CALLER => ALWAYS,
                Inline::BySize if callee.is_program && (frequency >= OFTEN || frees_object()) => IN_LOOP,
                Inline::BySize if callee.is_program || frequency >= OFTEN => IN_PROGRAM,
                Inline::BySize => FROM_LIBRARY,
            };
            if candidate.size <= budget
                && candidate.frame <= if recursive { RECURSIVE_FRAME_BYTES } else { FRAME_BYTES }
            {
                chosen.insert(value);
                total += candidate.size;
            }
        }
        replace_calls(module, function, &chosen) || is_cut
    }

    /// Ends each block at a call that never returns, as one of `exit` does not.
    fn cut_dead_ends(&self, function: &mut Function) -> bool {
        let mut is_cut = false;
        for block in function.blocks.values_mut() {
            let ends = |&value: &Value| matches!(function.values[value].op, Op::Call(id, _) if self.never_returns[id]);
            if let Some(position) = block.body.iter().position(ends) {
                block.body.truncate(position + 1);
                (block.exit, is_cut) = (Exit::default(), true);
            }
        }
        if is_cut {
            tidy::remove_unreachable(function);
        }
        is_cut
    }
}

fn is_in_frame(function: &Function, pointer: Value) -> bool {
    let pointer = &function[function.uncast(pointer)];
    matches!(pointer.op, Op::Slot(_))
        || (matches!(pointer.op, Op::Field(_)) && is_in_frame(function, pointer.arguments[0]))
}

/// Gives the sites of a copy their places in the caller.
struct Relocation<'a> {
    sites: &'a mut PrimaryMap<SiteId, Site>,
    call: SiteId,
    moved: FxHashMap<SiteId, SiteId>,
}

impl Relocation<'_> {
    fn of(&mut self, site: SiteId) -> SiteId {
        if let Some(&moved) = self.moved.get(&site) {
            return moved;
        }
        let (own, call) = (self.sites[site].clone(), self.sites[self.call].clone());
        let copy = match own.span {
            None if call.library.is_some() => Site { fault: own.fault, check: own.check, aligns: own.aligns, ..call },
            Some(_) if call.function.is_some() => {
                let caller = Some(own.caller.map_or(self.call, |caller| self.of(caller)));
                Site { caller, depth: own.depth + call.depth + 1, ..own }
            }
            _ => return site,
        };
        let moved = self.sites.push(copy);
        self.moved.insert(site, moved);
        moved
    }
}

fn copy_callee(
    module: &mut Module,
    builder: &mut Builder,
    call: Value,
    replacements: &mut Replacements,
    results: &mut Vec<(GlobalId, Var)>,
) {
    let Instruction { op: Op::Call(callee, regions), ty, arguments, site: entry, .. } = builder.function[call].clone()
    else {
        return;
    };
    let (callee, sites) = (&module.functions[callee], &mut module.sites);
    let mut relocation = entry.map(|call| Relocation { sites, call, moved: FxHashMap::default() });
    if ty.region().is_some() {
        results.extend(module.results.iter().map(|&global| (global, builder.variable(Ty::I64))));
    }
    let region = |region: RegionId| callee.instantiate(region, &regions);
    let caller = &mut builder.function;
    let (first_block, first_slot) = (caller.blocks.len(), caller.slots.len());
    callee.slots.values().for_each(|&bytes| _ = caller.slots.push(bytes));
    callee.blocks.keys().for_each(|_| _ = caller.add_block());
    let after = caller.add_block();
    if ty != Ty::Void {
        replacements.insert(call, caller.add_parameter(after, ty));
    }

    let mut copies = callee.value_map::<Value>();
    let copy_of =
        |caller: &mut Function, copies: &SecondaryMap<Value, Value>, value: Value| match callee.as_constant(value) {
            Some(bits) => caller.constant(callee[value].ty.map_region(region), bits),
            None => copies[value],
        };
    // A tidy function's blocks are in reverse postorder, so definitions come before their uses.
    for (id, block) in callee.blocks.iter() {
        let new = BlockId::new(first_block + id.index());
        for &parameter in &block.parameters {
            copies[parameter] = caller.add_parameter(new, callee[parameter].ty.map_region(region));
        }
        for &value in &block.body {
            let mut copy = callee[value].clone();
            copy.ty = copy.ty.map_region(region);
            copy.arguments.iter_mut().for_each(|operand| *operand = copy_of(caller, &copies, *operand));
            match &mut copy.op {
                Op::Slot(slot) => *slot = SlotId::new(first_slot + slot.index()),
                Op::Call(_, regions) | Op::CallIndirect(_, regions) => {
                    *regions = regions.iter().copied().map(region).collect()
                }
                &mut Op::GlobalSet(global) if let Some(result) = results.iter().find(|result| result.0 == global) => {
                    copy.op = Op::Set(result.1)
                }
                _ => {}
            }
            match (&mut relocation, copy.site) {
                (Some(relocation), Some(site)) => copy.site = Some(relocation.of(site)),
                (Some(_), None) if copy.op.is_call() => copy.site = entry,
                _ => {}
            }
            copies[value] = caller.values.push(copy);
            caller.blocks[new].body.push(copies[value]);
        }
        let mut exit = block.exit.clone();
        exit.operands_mut().for_each(|operand| *operand = copy_of(caller, &copies, *operand));
        exit.edges.iter_mut().for_each(|edge| edge.target = BlockId::new(first_block + edge.target.index()));
        if exit.kind == ExitKind::Return {
            exit = Exit::jump(Edge { target: after, arguments: exit.value.into_iter().collect() });
        }
        (caller.blocks[new].exit, caller.blocks[new].is_cold) = (exit, block.is_cold);
    }
    builder.jump(Edge { target: BlockId::new(first_block), arguments });
    builder.current = after;
}
