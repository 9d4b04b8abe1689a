//! Writes tests: the conditions of branches, and guards with their faults.

use walrus::ir::{self, InstrSeqId};

use super::code::Writer;
use super::opcodes;
use crate::ssa::*;

impl Writer<'_, '_> {
    /// The operation and operands of a value that is computed at its one use.
    fn parts(&self, value: Value) -> Option<(Binary, Value, Value)> {
        match (&self.function[value].op, &self.function[value].arguments[..]) {
            (&Op::Binary(op), &[left, right]) if self.plan.deferred[value] => Some((op, left, right)),
            _ => None,
        }
    }

    /// Pushes a value that is not 0 exactly when the truth of `value` is `wanted`.
    pub fn condition(&mut self, value: Value, wanted: bool) {
        match self.parts(value) {
            _ if wanted => self.operand(value),
            Some((op, left, right)) if op.is_comparison() && !self.function[left].ty.is_float() => {
                self.operand(left);
                self.operand(right);
                self.push(ir::Binop { op: opcodes::opposite(op, self.function[left].ty) });
            }
            _ => {
                self.operand(value);
                self.push(ir::Unop { op: ir::UnaryOp::I32Eqz });
            }
        }
    }

    /// Floats have no opposite comparison, and engines do not fuse a negated one with its branch.
    pub fn resists_negation(&self, value: Value) -> bool {
        self.parts(value).is_some_and(|(op, left, _)| op.is_comparison() && self.function[left].ty.is_float())
    }

    fn within(&mut self, sequence: InstrSeqId, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.current, sequence);
        write(self);
        self.current = outer;
    }

    fn block(&mut self, write: impl FnOnce(&mut Self, InstrSeqId)) {
        let seq = self.builder.dangling_instr_seq(None).id();
        self.push(ir::Block { seq });
        self.within(seq, |this| write(this, seq));
    }

    /// Writes code that runs if the truth of the value is `wanted`.
    pub fn when(&mut self, value: Value, wanted: bool, then: impl FnOnce(&mut Self)) {
        let is_else = !wanted && self.resists_negation(value);
        self.condition(value, wanted || is_else);
        let [consequent, alternative] = [(); 2].map(|()| self.builder.dangling_instr_seq(None).id());
        self.push(ir::IfElse { consequent, alternative });
        self.within(if is_else { alternative } else { consequent }, then);
    }

    /// Branches if the truth of the value is `wanted`. The hint says whether that is likely.
    pub fn branch_if(&mut self, value: Value, wanted: bool, block: InstrSeqId, hint: Option<bool>) {
        if !wanted && self.resists_negation(value) {
            return self.when(value, wanted, |this| this.push(ir::Br { block }));
        }
        self.condition(value, wanted);
        let location = hint.map_or_else(Default::default, |is_taken| self.assembler.hints.add(is_taken));
        self.builder.instr_seq(self.current).instrs_mut().push((ir::BrIf { block }.into(), location));
    }

    fn junction(&self, value: Value) -> Option<(bool, Value, Value)> {
        let (op, left, right) = self.parts(value).filter(|_| self.function.is_truth(value))?;
        matches!(op, Binary::And | Binary::Or).then_some((op == Binary::Or, left, right))
    }

    /// The same, with a branch for each part of an `And` or an `Or`. That suits a guard, whose parts are predictable.
    fn branch_by_parts(&mut self, value: Value, wanted: bool, target: InstrSeqId, hint: Option<bool>) {
        match self.junction(value) {
            Some((decisive, left, right)) if decisive == wanted => {
                [left, right].into_iter().for_each(|part| self.branch_by_parts(part, wanted, target, hint))
            }
            Some((decisive, left, right)) => self.block(|this, otherwise| {
                this.branch_by_parts(left, decisive, otherwise, hint.map(|is_taken| !is_taken));
                this.branch_by_parts(right, wanted, target, hint);
            }),
            None => self.branch_if(value, wanted, target, hint),
        }
    }

    pub fn guard(&mut self, guard: &Instruction) {
        match guard.arguments[..] {
            // A hint marks only the one block that it avoids. So the second test has no branches of its
            // own, and the hint on its fault marks the way back.
            [shortcut, second, ref blame @ ..] if guard.op == Op::SecondGuard => self.block(|this, passed| {
                this.branch_by_parts(shortcut, true, passed, Some(true));
                this.block(|this, failed| {
                    this.branch_if(second, false, failed, Some(true));
                    this.push(ir::Br { block: passed });
                });
                this.fault(guard.site, blame);
            }),
            [condition, ref blame @ ..] if self.junction(condition).is_some() => self.block(|this, passed| {
                this.branch_by_parts(condition, true, passed, None);
                this.fault(guard.site, blame);
            }),
            _ => self.when(guard.arguments[0], false, |this| this.fault(guard.site, &guard.arguments[1..])),
        }
    }

    fn complement(&mut self, ty: Ty) {
        self.push(ir::Const { value: opcodes::constant(ty, ty.mask()) });
        self.push(ir::Binop { op: opcodes::binary(Binary::Xor, ty) });
    }

    /// The runtime gets the complement of each operand. An argument has a fixed register, and Cranelift would keep
    /// moving and spilling a loop's own values to have them ready there.
    fn fault(&mut self, site: Option<SiteId>, blame: &[Value]) {
        for &operand in blame {
            self.operand(operand);
            self.complement(self.function[operand].ty.machine());
        }
        self.word(self.assembler.site_number(site));
        let runtime = &self.assembler.lowered.runtime;
        let func = self.assembler.function(match (blame, &runtime.exact) {
            ([], _) => runtime.fault,
            ([_, _, _, _], Some(exact)) => exact.fault_object,
            _ => runtime.fault_access,
        });
        self.push(ir::Call { func });
        self.push(ir::Unreachable {});
    }
}
