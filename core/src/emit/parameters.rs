//! Widens the parameters that do not fit in registers.
//!
//! Cranelift passes a 32-bit one on the stack by writing four bytes and reading eight, and a processor cannot
//! forward such a store. That stalls every call, for longer than a small function takes.

use crate::ssa::builder::Builder;
use crate::ssa::*;

/// What x86-64 has left for integers after the engine's own.
const REGISTERS: usize = 4;

/// The positions of the parameters to widen.
fn spilled(types: impl Iterator<Item = Ty>) -> Vec<usize> {
    let integers = types.enumerate().filter(|(_, ty)| !ty.is_float()).skip(REGISTERS);
    integers.filter(|(_, ty)| ty.machine() == Ty::I32).map(|(position, _)| position).collect()
}

/// `keeps` tells the functions whose signature others rely on.
pub fn widen(id: FuncId, function: &mut Function, keeps: impl Fn(FuncId) -> bool) {
    let is_changed =
        |op: &Op| matches!(op, Op::CallIndirect(..)) || matches!(*op, Op::Call(callee, _) if !keeps(callee));
    if function.instructions().any(|call| is_changed(&call.op) && call.arguments.len() > REGISTERS) {
        Builder::rewrite(function, |builder, value| {
            let Instruction { op, arguments, .. } = &builder.function[value];
            let count =
                if is_changed(op) { arguments.len() - usize::from(matches!(op, Op::CallIndirect(..))) } else { 0 };
            for position in spilled(arguments[..count].iter().map(|&argument| builder.ty(argument))) {
                let word = builder.raw(builder.function[value].arguments[position]);
                builder.function.values[value].arguments[position] = builder.unary(Unary::ConvertU, Ty::I64, word);
            }
            builder.append(value);
        });
    }
    for position in spilled(function.parameter_types()).into_iter().filter(|_| !keeps(id)) {
        let wide = function.values.push(Instruction::new(Op::Parameter, Ty::I64, &[]));
        let word = function.values.push(Instruction::new(Op::Unary(Unary::ConvertU), Ty::I32, &[wide]));
        let own = std::mem::replace(&mut function.blocks[ENTRY].parameters[position], wide);
        function.values[own] = Instruction::new(Op::Cast, function[own].ty, &[word]);
        function.blocks[ENTRY].body.splice(0..0, [word, own]);
    }
}
