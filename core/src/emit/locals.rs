//! Decides where each value waits for its uses.
//!
//! A value with one use in its own block is computed right there, on the operand stack, if nothing in
//! between can change it. The others get locals, which are shared between values whose lives do not
//! overlap in the order of the code.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_entity::SecondaryMap;

use super::structure::Layout;
use crate::order::Order;
use crate::ssa::{BlockId, ENTRY, Function, Ty, Value};

/// It bounds the recursion that emits an expression.
const TREE_DEPTH: u32 = 32;

pub struct Locals {
    /// Whether the value is computed at its use.
    pub deferred: SecondaryMap<Value, bool>,
    pub uses: SecondaryMap<Value, u32>,
    pub local: SecondaryMap<Value, Option<usize>>,
    /// Whether a parameter of a loop's header is read after the loop.
    pub outlives_loop: SecondaryMap<Value, bool>,
    /// The parameters come first.
    pub types: Vec<Ty>,
}

/// Where an instruction's code goes.
#[derive(Clone, Copy, Default)]
struct Place {
    block: BlockId,
    time: u32,
    /// How many instructions that write come after it in the block.
    writes: u32,
    depth: u32,
}

#[derive(Clone, Copy, Default)]
struct Life {
    start: u32,
    end: u32,
}

impl Locals {
    pub fn new(function: &Function, layout: &Layout) -> Locals {
        let mut locals = Locals {
            deferred: function.value_map(),
            uses: function.use_counts(),
            local: function.value_map(),
            outlives_loop: SecondaryMap::new(),
            types: Vec::new(),
        };
        let lives = locals.lives(function, layout);
        locals.assign(function, layout, &lives);
        locals
    }

    /// It also decides what is deferred, since an operand is read when its user's code runs.
    fn lives(&mut self, function: &Function, layout: &Layout) -> SecondaryMap<Value, Life> {
        let mut lives = function.value_map::<Life>();
        let (mut home, mut exit_time) = (function.value_map::<BlockId>(), function.block_map::<u32>());
        let mut time = 0;
        for &id in &layout.order {
            let block = &function.blocks[id];
            block
                .parameters
                .iter()
                .for_each(|&parameter| (lives[parameter], home[parameter]) = (Life { start: time, end: time }, id));
            for &value in &block.body {
                time += 1;
                (lives[value], home[value]) = (Life { start: time, end: time }, id);
            }
            exit_time[id] = time + 1;
            time += 2;
        }

        let mut used_at = function.value_map::<Place>();
        let read = |lives: &mut SecondaryMap<Value, Life>, value: Value, place: Place| {
            // A value from outside a loop is needed until the loop's last round is over.
            let mut end = place.time;
            let mut around = layout.loops.innermost[place.block];
            while let Some(header) = around.filter(|&header| layout.position[home[value]] < layout.position[header]) {
                end = exit_time[layout.order[layout.loop_end[header]]] + 1;
                around = layout.loops.outer[header];
            }
            lives[value].end = lives[value].end.max(end);
            place
        };
        for &id in layout.order.iter().rev() {
            let block = &function.blocks[id];
            let mut here = Place { block: id, time: exit_time[id], writes: 0, depth: 0 };
            block.exit.operands().for_each(|operand| used_at[operand] = read(&mut lives, operand, here));
            for parameter in block.exit.edges.iter().flat_map(|edge| &function.blocks[edge.target].parameters) {
                let life = &mut lives[*parameter];
                *life = Life { start: life.start.min(here.time), end: life.end.max(here.time + 1) };
            }
            for &value in block.body.iter().rev() {
                let (op, user) = (&function[value].op, used_at[value]);
                let may_wait = op.is_pure() || (op.only_reads() && user.writes == here.writes);
                self.deferred[value] = self.uses[value] == 1 && user.block == id && user.depth < TREE_DEPTH && may_wait;
                here.writes += u32::from(op.has_effect() && !op.is_check());
                here.time = lives[value].start;
                let place = if self.deferred[value] { Place { depth: user.depth + 1, ..user } } else { here };
                function[value]
                    .arguments
                    .iter()
                    .for_each(|&operand| used_at[operand] = read(&mut lives, operand, place));
            }
        }
        for &header in layout.order.iter().filter(|&&block| layout.loops.is_header(block)) {
            let end = exit_time[layout.order[layout.loop_end[header]]] + 1;
            function.blocks[header].parameters.iter().for_each(|&own| self.outlives_loop[own] = lives[own].end > end);
        }
        lives
    }

    /// A linear scan. An instruction reads before it writes, so a life may start where another ends.
    fn assign(&mut self, function: &Function, layout: &Layout, lives: &SecondaryMap<Value, Life>) {
        let blocks = layout.order.iter().map(|&block| &function.blocks[block]);
        let values = blocks.flat_map(|block| block.parameters.iter().chain(&block.body)).copied();
        let parameters = function.blocks[ENTRY].parameters.len();
        let needs_local =
            |&(index, value): &(usize, Value)| index < parameters || (self.uses[value] > 0 && !self.deferred[value]);
        let mut values: Vec<(usize, Value)> = values.enumerate().filter(needs_local).collect();
        values.order_by(|&(_, value)| lives[value].start);

        let mut busy = BinaryHeap::new();
        let mut free: [Vec<usize>; 5] = Default::default();
        let class =
            |ty: Ty| if ty == Ty::V128 { 4 } else { usize::from(ty.is_float()) * 2 + usize::from(ty.bits() == 64) };
        for (index, value) in values {
            while let Some(&Reverse((end, local))) = busy.peek()
                && end <= lives[value].start
                && index >= parameters
            {
                busy.pop();
                free[class(self.types[local])].push(local);
            }
            let ty = function[value].ty.machine();
            let local = free[class(ty)].pop().unwrap_or_else(|| {
                self.types.push(ty);
                self.types.len() - 1
            });
            self.local[value] = Some(local);
            busy.push(Reverse((lives[value].end, local)));
        }
    }
}
