//! Replaces calls by copies of their callees.
//!
//! A copy's region parameters become the caller's regions, which tells later passes more about its
//! pools. A copy of library code takes the place of the user's call for its faults.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::check::types::RegionId;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Flow, Loops};
use crate::ssa::*;

/// The most instructions that a callee may have, by where it is called from and how often.
const ALWAYS: usize = 12;
const FROM_LIBRARY: usize = 24;
const IN_PROGRAM: usize = 40;
const IN_LOOP: usize = 120;
const ONLY_CALL: usize = 400;
/// A caller of this size takes in only what is no larger than the call.
const FULL_CALLER: usize = 6000;
/// A copy's frame is taken for as long as its caller runs, so large ones stay apart.
const FRAME_BYTES: u64 = 512;
const RECURSIVE_FRAME_BYTES: u64 = 32;

#[derive(Clone, Copy)]
struct Candidate {
    size: usize,
    frame: u64,
}

pub struct Inliner {
    candidates: SecondaryMap<FuncId, Option<Candidate>>,
    callers: Vec<u32>,
}

fn size(function: &Function) -> usize {
    function.instructions().filter(|instruction| instruction.op != Op::Cast).count() + function.blocks.len()
}

impl Inliner {
    pub fn new(module: &Module, calls: &[Vec<usize>]) -> Inliner {
        let mut callers = vec![0; calls.len()];
        let members = module.sets.values().flatten().map(|(_, member)| member.index());
        calls.iter().flatten().copied().chain(members).for_each(|callee| callers[callee] += 1);
        Inliner { candidates: SecondaryMap::new(), callers }
    }

    /// Makes a finished function available to its callers.
    pub fn offer(&mut self, module: &Module, id: FuncId, recursive: bool) {
        let function = &module.functions[id];
        let frame = function.slots.values().map(|&bytes| u64::from(bytes)).sum();
        self.candidates[id] = (!recursive).then(|| Candidate { size: size(function), frame });
    }

    /// Returns whether anything was inlined. After the first look, only constant arguments count.
    pub fn inline_calls(
        &self,
        module: &mut Module,
        function: &mut Function,
        recursive: bool,
        first_look: bool,
    ) -> bool {
        let loops = Loops::new(&Flow::new(function));
        let mut total = size(function);
        let mut chosen = SecondaryMap::<Value, bool>::new();
        let mut any = false;
        for (block, value) in
            function.blocks.iter().flat_map(|(id, block)| block.body.iter().map(move |&value| (id, value)))
        {
            let Op::Call(id, _) = function[value].op else { continue };
            let Some(candidate) = self.candidates[id] else { continue };
            let callee = &module.functions[id];
            let budget = match callee.inline {
                Inline::Always => usize::MAX,
                Inline::IfConstant(index) if function.as_constant(function[value].arguments[index]).is_some() => {
                    usize::MAX
                }
                Inline::Never | Inline::IfConstant(_) => 0,
                Inline::BySize if !first_look => 0,
                Inline::BySize if total > FULL_CALLER => ALWAYS,
                Inline::BySize if self.callers[id.index()] == 1 && !recursive => ONLY_CALL,
                // Library and runtime code is in many modules, so it is kept small.
                Inline::BySize if !function.is_program => ALWAYS,
                Inline::BySize if loops.innermost[block].is_some() => IN_LOOP,
                Inline::BySize if callee.is_program => IN_PROGRAM,
                Inline::BySize => FROM_LIBRARY,
            };
            if candidate.size <= budget
                && candidate.frame <= if recursive { RECURSIVE_FRAME_BYTES } else { FRAME_BYTES }
            {
                (chosen[value], any) = (true, true);
                total += candidate.size;
            }
        }
        if any {
            let mut replacements = Replacements::default();
            Builder::rewrite(function, |builder, value| {
                if chosen[value] {
                    copy_callee(module, builder, value, &mut replacements)
                } else {
                    builder.append(value)
                }
            });
            function.substitute(&mut replacements);
            tidy::remove_unreachable(function);
        }
        any
    }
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

    let mut copies = SecondaryMap::<Value, Value>::with_capacity(callee.values.len());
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
        caller.blocks[new].exit = exit;
    }
    builder.jump(Edge { target: BlockId::new(first_block), arguments: arguments.to_vec() });
    builder.current = after;
}
