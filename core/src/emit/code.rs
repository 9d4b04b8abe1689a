//! Writes one function's Wasm instructions.

use cranelift_entity::SecondaryMap;
use walrus::ir::{self, Instr, InstrSeqId, MemArg};
use walrus::{FunctionBuilder, LocalFunction, LocalId};

use super::assemble::Assembler;
use super::locals::Locals;
use super::opcodes;
use super::structure::Layout;
use crate::diagnostic::Problem;
use crate::lower::Lowered;
use crate::ssa::*;

/// What engines accept in one function.
const MOST_LOCALS: usize = 50_000;
const MOST_PARAMETERS: usize = 1000;

pub(super) struct Writer<'w, 'a> {
    pub assembler: &'w mut Assembler<'a>,
    pub function: &'w Function,
    layout: Layout,
    pub plan: Locals,
    locals: Vec<LocalId>,
    pub builder: FunctionBuilder,
    pub current: InstrSeqId,
    /// What to branch to for a block, from before it and from inside its loop.
    forward: SecondaryMap<BlockId, Option<InstrSeqId>>,
    backward: SecondaryMap<BlockId, Option<InstrSeqId>>,
    position: usize,
}

pub fn write(assembler: &mut Assembler, function: &Function) -> Result<LocalFunction, Problem> {
    let layout = Layout::new(function);
    let plan = Locals::new(function, &layout);
    let (parameters, results) = signature(function);
    if parameters.len() > MOST_PARAMETERS {
        return Err(too_large(assembler.lowered, function, "1,000 parameters"));
    } else if plan.types.len() > MOST_LOCALS {
        return Err(too_large(assembler.lowered, function, "50,000 locals"));
    }
    let locals: Vec<LocalId> =
        plan.types.iter().map(|&ty| assembler.wasm.locals.add(opcodes::value_type(ty))).collect();
    let builder = FunctionBuilder::new(&mut assembler.wasm.types, &parameters, &results);
    let (current, forward, backward) = (builder.func_body_id(), SecondaryMap::new(), SecondaryMap::new());
    let mut writer =
        Writer { assembler, function, layout, plan, locals, builder, current, forward, backward, position: 0 };
    writer.blocks();
    Ok(writer.builder.local_func(writer.locals[..parameters.len()].to_vec()))
}

pub fn too_large(lowered: &Lowered, function: &Function, limit: &str) -> Problem {
    // A clone's name has a suffix.
    let name = function.name.split('$').next().unwrap_or_default();
    let message = format!("`{name}` needs more than the {limit} that Wasm allows a function");
    Problem::error("limit", lowered.module.sites[function.overflow].span, message).hint("split the function")
}

pub fn signature(function: &Function) -> (Vec<walrus::ValType>, Vec<walrus::ValType>) {
    let results = Some(function.result).filter(|&ty| ty != Ty::Void).into_iter();
    (function.parameter_types().map(opcodes::value_type).collect(), results.map(opcodes::value_type).collect())
}

impl Writer<'_, '_> {
    pub fn push(&mut self, instruction: impl Into<Instr>) {
        self.builder.instr_seq(self.current).instr(instruction);
    }

    fn blocks(&mut self) {
        let function = self.function;
        // The sequence to go back to, and the position after which to do so.
        let mut open: Vec<(InstrSeqId, usize)> = Vec::new();
        for position in 0..self.layout.order.len() {
            self.position = position;
            for construct in std::mem::take(&mut self.layout.opens[position]).into_iter().rev() {
                let seq = self.builder.dangling_instr_seq(None).id();
                self.push(if construct.is_loop { Instr::from(ir::Loop { seq }) } else { ir::Block { seq }.into() });
                (if construct.is_loop { &mut self.backward } else { &mut self.forward })[construct.target] = Some(seq);
                open.push((std::mem::replace(&mut self.current, seq), construct.end));
            }
            let block = &function.blocks[self.layout.order[position]];
            block.body.iter().for_each(|&value| self.statement(value));
            self.exit(&block.exit);
            while let Some((outer, _)) = open.pop_if(|(_, end)| *end == position) {
                self.current = outer;
            }
        }
        let mut body = self.builder.func_body();
        match body.instrs().last() {
            Some((Instr::Return(_), _)) => _ = body.instrs_mut().pop(),
            Some((Instr::Unreachable(_), _)) => {}
            _ => _ = body.unreachable(),
        }
    }

    fn statement(&mut self, value: Value) {
        if !self.plan.deferred[value] {
            self.compute(value);
            match self.plan.local[value] {
                Some(local) => self.push(ir::LocalSet { local: self.locals[local] }),
                None if self.function[value].ty != Ty::Void => self.push(ir::Drop {}),
                None => {}
            }
        }
    }

    pub fn operand(&mut self, value: Value) {
        let Some(local) = self.plan.local[value].map(|local| self.locals[local]) else { return self.compute(value) };
        let mut sequence = self.builder.instr_seq(self.current);
        match sequence.instrs_mut().last_mut() {
            Some((last, _)) if matches!(&*last, Instr::LocalSet(set) if set.local == local) => {
                *last = ir::LocalTee { local }.into()
            }
            _ => _ = sequence.local_get(local),
        }
    }

    pub fn word(&mut self, word: u32) {
        self.push(ir::Const { value: ir::Value::I32(word as i32) });
    }

    fn compute(&mut self, value: Value) {
        let function = self.function;
        let Instruction { op, ty, arguments, site, .. } = &function[value];
        match *op {
            Op::Guard | Op::SecondGuard => return self.guard(&function[value]),
            Op::Binary(Binary::Eq)
                if function[arguments[0]].ty.machine() == Ty::I32 && function.as_constant(arguments[1]) == Some(0) =>
            {
                self.operand(arguments[0]);
                return self.push(ir::Unop { op: ir::UnaryOp::I32Eqz });
            }
            Op::Select => [1, 2, 0].into_iter().for_each(|index| self.operand(arguments[index])),
            _ => arguments.iter().for_each(|&operand| self.operand(operand)),
        }
        let memory = self.assembler.memory;
        let place =
            |number: crate::pooled::number::Number, offset: u32| MemArg { align: number.size(), offset: offset.into() };
        let instruction: Instr = match *op {
            Op::Cast | Op::Field(0) => return,
            Op::Const(bits) => ir::Const { value: opcodes::constant(*ty, bits) }.into(),
            Op::SiteNumber => return self.word(self.assembler.site_number(*site)),
            Op::Unary(op) => ir::Unop { op: opcodes::unary(op, function[arguments[0]].ty, *ty) }.into(),
            Op::Binary(op) => ir::Binop { op: opcodes::binary(op, function[arguments[0]].ty) }.into(),
            Op::Select => ir::Select { ty: None }.into(),
            Op::Offset => ir::Binop { op: ir::BinaryOp::I32Add }.into(),
            Op::Field(offset) => {
                self.word(offset);
                ir::Binop { op: ir::BinaryOp::I32Add }.into()
            }
            Op::Load(number, offset) => {
                ir::Load { memory, kind: opcodes::load(number), arg: place(number, offset) }.into()
            }
            Op::Store(number, offset) => {
                ir::Store { memory, kind: opcodes::store(number), arg: place(number, offset) }.into()
            }
            Op::LoadVector(offset) => {
                ir::Load { memory, kind: ir::LoadKind::V128, arg: MemArg { align: 1, offset: offset.into() } }.into()
            }
            Op::StoreVector(offset) => {
                ir::Store { memory, kind: ir::StoreKind::V128, arg: MemArg { align: 1, offset: offset.into() } }.into()
            }
            Op::Vector(op) => opcodes::vector(op),
            Op::Copy => ir::MemoryCopy { src: memory, dst: memory }.into(),
            Op::Fill => ir::MemoryFill { memory }.into(),
            Op::MemorySize => ir::MemorySize { memory }.into(),
            Op::MemoryGrow => ir::MemoryGrow { memory }.into(),
            Op::GlobalGet(global) => ir::GlobalGet { global: self.assembler.global(global) }.into(),
            Op::GlobalSet(global) => ir::GlobalSet { global: self.assembler.global(global) }.into(),
            Op::Call(callee, _) => ir::Call { func: self.assembler.function(callee) }.into(),
            Op::CallIndirect(set, _) => self.assembler.call_through(set).into(),
            Op::Import(import) => ir::Call { func: self.assembler.import(import) }.into(),
            Op::Parameter
            | Op::Get(_)
            | Op::Set(_)
            | Op::Slot(_)
            | Op::Begin
            | Op::Guard
            | Op::SecondGuard
            | Op::Member(_)
            | Op::Ahead(_)
            | Op::Behind(_)
            | Op::IsMultiple(_)
            | Op::Of(_)
            | Op::StaticTag
            | Op::FrameTag
            | Op::Recover
            | Op::Touch
            | Op::Reaches(_) => {
                unreachable!("{op:?} is gone before code is written")
            }
        };
        self.push(instruction);
    }

    fn label(&self, target: BlockId) -> InstrSeqId {
        let labels = if self.layout.position[target] > self.position { &self.forward } else { &self.backward };
        labels[target].expect("the layout has a construct for every branch")
    }

    fn is_backward(&self, edge: &Edge) -> bool {
        self.layout.position[edge.target] <= self.position
    }

    fn falls_through(&self, edge: &Edge) -> bool {
        self.layout.position[edge.target] == self.position + 1
    }

    /// The locals that an edge sets, each with its new value.
    fn moves(&self, edge: &Edge) -> Vec<(usize, Value)> {
        let pairs = self.function.blocks[edge.target].parameters.iter().zip(&edge.arguments);
        let pairs = pairs.filter_map(|(&parameter, &argument)| Some((self.plan.local[parameter]?, argument)));
        pairs.filter(|&(local, argument)| self.plan.local[argument] != Some(local)).collect()
    }

    /// All arguments are on the stack before any parameter is set, so they may be each other.
    fn pass_arguments(&mut self, edge: &Edge) {
        let moves = self.moves(edge);
        moves.iter().for_each(|&(_, argument)| self.operand(argument));
        moves.iter().rev().for_each(|&(local, _)| self.push(ir::LocalSet { local: self.locals[local] }));
    }

    fn take(&mut self, edge: &Edge) {
        self.pass_arguments(edge);
        if !self.falls_through(edge) {
            self.push(ir::Br { block: self.label(edge.target) });
        }
    }

    /// Whether `again` goes round the innermost loop, and its parameters can be set before it is known that it does.
    fn may_set_early(&self, again: &Edge, other: &Edge) -> bool {
        let parameters = &self.function.blocks[again.target].parameters;
        let is_kept = |value: &Value| !self.plan.deferred[*value] && !parameters.contains(value);
        self.layout.loops.innermost[self.layout.order[self.position]] == Some(again.target)
            && self.layout.leaves_loop(self.position, other.target)
            && other.arguments.iter().all(is_kept)
            && !parameters.iter().any(|&parameter| self.plan.outlives_loop[parameter])
    }

    /// Ends a round with one branch, which an engine can keep as one instruction.
    fn repeat_if(&mut self, condition: Value, wanted: bool, again: &Edge, other: &Edge) {
        self.condition(condition, wanted);
        self.pass_arguments(again);
        self.push(ir::BrIf { block: self.label(again.target) });
        self.take(other);
    }

    fn exit(&mut self, exit: &Exit) {
        match (exit.kind, exit.value, &exit.edges[..]) {
            (ExitKind::Jump, _, [edge]) => self.take(edge),
            (ExitKind::Branch, Some(condition), [yes, no]) if self.may_set_early(yes, no) => {
                self.repeat_if(condition, true, yes, no)
            }
            (ExitKind::Branch, Some(condition), [yes, no])
                if self.may_set_early(no, yes) && !self.resists_negation(condition) =>
            {
                self.repeat_if(condition, false, no, yes)
            }
            (ExitKind::Branch, Some(condition), [yes, no]) => {
                // Engines lay out what an `if` leaves by after what follows it. Thus a loop stays in one
                // piece, and the way round it takes no extra jumps.
                let leaves = [yes, no].map(|edge| self.layout.leaves_loop(self.position, edge.target));
                let is_exit = leaves[0] != leaves[1];
                let on_truth = if is_exit { leaves[0] } else { !self.falls_through(yes) && !self.is_backward(yes) };
                let (away, onward) = if on_truth { (yes, no) } else { (no, yes) };
                let block = self.label(away.target);
                let [is_unlikely, is_likely] = [away, onward].map(|edge| self.function.blocks[edge.target].is_cold);
                if self.moves(away).is_empty() && !is_exit {
                    self.branch_if(condition, on_truth, block, (is_unlikely != is_likely).then_some(is_likely));
                } else {
                    self.when(condition, on_truth, |this| {
                        this.pass_arguments(away);
                        this.push(ir::Br { block });
                    });
                }
                self.take(onward);
            }
            (ExitKind::Switch, Some(selector), [edges @ .., default]) => {
                self.operand(selector);
                let blocks = edges.iter().map(|edge| self.label(edge.target)).collect();
                self.push(ir::BrTable { blocks, default: self.label(default.target) });
            }
            (ExitKind::Return, result, _) => {
                result.into_iter().for_each(|result| self.operand(result));
                self.push(ir::Return {});
            }
            _ => self.push(ir::Unreachable {}),
        }
    }
}
