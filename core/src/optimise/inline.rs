//! Replaces calls by copies of their callees.
//!
//! A copy's region parameters become the caller's regions, which tells later passes more about its
//! pools. A copy of library code takes the place of the user's call for its faults.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashSet;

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
/// Runs of a call for each run of its caller.
const SELDOM: f32 = 0.02;
const OFTEN: f32 = 1.5;
/// A copy's frame is taken for as long as its caller runs, so large ones stay apart.
const FRAME_BYTES: u64 = 512;
const RECURSIVE_FRAME_BYTES: u64 = 32;

#[derive(Clone, Copy)]
struct Candidate {
    size: usize,
    frame: u64,
    has_loops: bool,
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
        Builder::rewrite(function, |builder, value| {
            if calls.contains(&value) {
                copy_callee(module, builder, value, &mut replacements)
            } else {
                builder.append(value)
            }
        });
        function.substitute(&mut replacements);
        tidy::remove_unreachable(function);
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
        let candidate = Candidate { size: size(function), frame, has_loops: function.has_loops() };
        self.candidates[id] = calls_to(function, id).next().is_none().then_some(candidate);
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

fn copy_callee(module: &mut Module, builder: &mut Builder, call: Value, replacements: &mut Replacements) {
    let Instruction { op: Op::Call(callee, regions), ty, arguments, site: entry, .. } = builder.function[call].clone()
    else {
        return;
    };
    let (callee, sites) = (&module.functions[callee], &mut module.sites);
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
                _ => {}
            }
            match (entry, copy.site) {
                (Some(entry), Some(site)) if sites[site].span.is_none() => {
                    let Site { span, library, .. } = sites[entry].clone();
                    copy.site = Some(sites.push(Site { span, library, ..sites[site].clone() }));
                }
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
