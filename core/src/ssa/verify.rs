//! Checks that a function is well formed:
//!
//! - Every block is reachable, every loop has one way in, and no edge leads to the entry.
//! - Each value is defined once, and its definition dominates its uses.
//! - Each edge passes one value of the right type for each parameter of its target.
//! - Each instruction has operands of the types that it demands. In particular, arithmetic never takes
//!   a pointer, only `Cast` changes a region, and a membership test pairs a pointer with its own handle.
//! - A call's operands match the callee's parameters, once its regions are substituted.
//! - Each check has a site.

use cranelift_entity::SecondaryMap;

use super::flow::{Dominators, Flow};
use super::*;
use crate::options::Options;

pub fn verify_if_asked(module: &Module, function: &Function, options: &Options, after: &str) {
    if options.testing.verify
        && let Err(message) = verify(module, function)
    {
        panic!("ill-formed SSA after {after}: {message}");
    }
}

fn verify(module: &Module, function: &Function) -> Result<(), String> {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let require = |holds: bool, what: &dyn Fn() -> String| {
        if holds { Ok(()) } else { Err(format!("{}: {}", function.name, what())) }
    };
    require(flow.order.len() == function.blocks.len(), &|| "a block is unreachable".into())?;
    require(dominators.is_reducible(&flow), &|| "a loop has two ways in".into())?;
    require(flow.predecessors[ENTRY].is_empty(), &|| "an edge leads to the entry".into())?;

    let mut home = SecondaryMap::<Value, Option<BlockId>>::new();
    for &id in &dominators.preorder {
        let block = &function.blocks[id];
        let available = |home: &SecondaryMap<Value, Option<BlockId>>, value: Value| {
            function.as_constant(value).is_some() || home[value].is_some_and(|home| dominators.dominates(home, id))
        };
        for &value in block.parameters.iter().chain(&block.body) {
            let instruction = &function[value];
            let ready = instruction.arguments.iter().all(|&operand| available(&home, operand));
            require(ready, &|| format!("{value} uses a value that does not dominate it: {instruction:?}"))?;
            require(home[value].replace(id).is_none(), &|| format!("{value} is defined twice"))?;
            let operands: Vec<Ty> = instruction.arguments.iter().map(|&operand| function[operand].ty).collect();
            require(is_typed(module, instruction, &operands), &|| {
                format!("{value} takes {operands:?}: {instruction:?}")
            })?;
        }
        let ready = block.exit.operands().all(|operand| available(&home, operand));
        require(ready && exit_is_typed(function, &block.exit), &|| format!("{id} has a bad exit: {:?}", block.exit))?;
    }
    Ok(())
}

fn exit_is_typed(function: &Function, exit: &Exit) -> bool {
    let types = |values: &[Value]| values.iter().map(|&value| function[value].ty).collect::<Vec<_>>();
    let value = exit.value.map_or(Ty::Void, |value| function[value].ty);
    let shaped = match (exit.kind, exit.edges.len()) {
        (ExitKind::Unreachable, 0) | (ExitKind::Jump, 1) => value == Ty::Void,
        (ExitKind::Return, 0) => value == function.result,
        (ExitKind::Branch, 2) => value.machine() == Ty::I32,
        (ExitKind::Switch, 1..) => value == Ty::I32,
        _ => false,
    };
    shaped && exit.edges.iter().all(|edge| types(&edge.arguments) == types(&function.blocks[edge.target].parameters))
}

fn is_typed(module: &Module, instruction: &Instruction, operands: &[Ty]) -> bool {
    use Ty::*;
    let result = instruction.ty;
    let is_number = |ty: Ty| matches!(ty, I32 | I64 | F32 | F64);
    let is_address = |ty: Ty| ty.machine() == I32;
    let is_blame = |rest: &[Ty]| {
        instruction.site.is_some() && matches!(rest, [] | [Pointer(_), Pointer(_)] | [I32, I32, I64, I64])
    };
    match (&instruction.op, operands) {
        (Op::Parameter, []) => result != Void,
        (Op::Unary(Unary::ConvertS | Unary::ConvertU), &[from]) => {
            is_number(from) && is_number(result) && from != result
        }
        (Op::Unary(Unary::Bits), &[from]) => from.bits() == result.bits() && from.is_float() != result.is_float(),
        (Op::Unary(_), &[from]) => is_number(from) && from == result,
        (Op::Binary(op), &[left, right]) if op.is_comparison() => left == right && result == I32,
        (Op::Binary(_), &[left, right]) => is_number(left) && left == right && left == result,
        (Op::Select, &[condition, yes, no]) => is_address(condition) && yes == result && no == result,
        (Op::Cast, &[from]) => is_address(from) && is_address(result),
        (Op::Offset, &[from @ Pointer(_), I32]) => from == result,
        (Op::Field(_), &[from]) => is_address(from) && from == result,
        (Op::Slot(_) | Op::MemorySize, []) | (Op::MemoryGrow, [I32]) => result == I32,
        (Op::IsMultiple(1..), [I32]) | (Op::Reaches(1..), [Pointer(_), I32]) => result == I32,
        (Op::SiteNumber, []) => result == I32 && instruction.site.is_some(),
        (&Op::Load(number, _), &[address]) => is_address(address) && result.machine() == Ty::of(number),
        (&Op::Store(number, _), &[address, value]) => is_address(address) && value.machine() == Ty::of(number),
        (Op::Copy, &[to, from, I32]) => is_address(to) && is_address(from),
        (Op::Fill, &[to, I32, I32]) => is_address(to),
        (&Op::GlobalGet(global), []) => module.globals[global].ty == result,
        (&Op::GlobalSet(global), &[value]) => module.globals[global].ty == value,
        (Op::Call(callee, regions), _) => call_is_typed(&module.functions[*callee], regions, operands, result),
        (Op::CallIndirect(set, regions), [operands @ .., I32]) => module.sets[*set]
            .iter()
            .all(|&(_, member)| call_is_typed(&module.functions[member], regions, operands, result)),
        (&Op::Import(import), _) => {
            module.imports[import].parameters == operands && module.imports[import].result == result
        }
        (Op::Of(_), [I64]) => result == I32,
        (Op::StaticTag | Op::FrameTag, [I32, I32, I32]) | (Op::Recover, [Handle(_), I32, I64, I32]) => result == I64,
        (Op::Touch, [Pointer(_)]) => instruction.lane.plane != Plane::Data,
        (Op::Begin, [I32, I32, I32]) => matches!(result, Handle(_)),
        (Op::Guard, [condition, rest @ ..]) => is_address(*condition) && is_blame(rest),
        (Op::SecondGuard, [I32, I32, rest @ ..]) => is_blame(rest),
        (Op::Member(need), [Handle(pool), Pointer(region), I32, rest @ ..]) => {
            pool == region && (1..=Need::MOST_BYTES).contains(&need.bytes()) && is_blame(rest)
        }
        (Op::Ahead(_) | Op::Behind(_), [Handle(pool), Pointer(region)]) => pool == region && result == I32,
        (Op::LoadVector(_), &[address]) => is_address(address) && result == V128,
        (Op::StoreVector(_), &[address, V128]) => is_address(address),
        (&Op::Vector(op), _) => vector_is_typed(op, operands, result),
        _ => false,
    }
}

fn vector_is_typed(op: Vector, operands: &[Ty], result: Ty) -> bool {
    use Ty::*;
    match (op, operands) {
        (Vector::Extract(number, _), [V128]) => result == Ty::of(number),
        (Vector::Splat(number), &[scalar]) | (Vector::Replace(number, _), &[V128, scalar]) => {
            scalar == Ty::of(number) && result == V128
        }
        (Vector::Binary(_, Binary::Shl | Binary::ShrS | Binary::ShrU), _) => operands == [V128, I32] && result == V128,
        (Vector::Unary(..), [V128]) | (Vector::Binary(..), [V128, V128]) | (Vector::Blend, [V128, V128, V128]) => {
            result == V128
        }
        _ => false,
    }
}

fn call_is_typed(callee: &Function, regions: &[RegionId], operands: &[Ty], result: Ty) -> bool {
    let instantiate = |ty: Ty| ty.map_region(|region| callee.instantiate(region, regions));
    callee.regions.len() == regions.len()
        && callee.parameter_types().map(instantiate).eq(operands.iter().copied())
        && instantiate(callee.result) == result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ssa::builder::Builder;

    fn verdict(build: impl FnOnce(&mut Builder, Value)) -> Result<(), String> {
        let mut builder = Builder::new(Function::default());
        let pointer = builder.function.add_parameter(ENTRY, Ty::Pointer(RegionId::new(0)));
        build(&mut builder, pointer);
        builder.finish_with(None);
        verify(&Module::default(), &builder.function)
    }

    fn member(region: usize) -> Result<(), String> {
        verdict(|builder, pointer| {
            let handle = builder.constant(Ty::Handle(RegionId::new(region)), 64);
            let operands = [handle, pointer, builder.word(0)];
            builder.add_at(Some(SiteId::new(0)), Op::Member(Need::Bytes(1)), Ty::Void, &operands);
        })
    }

    #[test]
    fn a_pointer_is_tested_against_its_own_pool_only() {
        assert_eq!(member(0), Ok(()));
        assert!(member(1).is_err());
    }

    #[test]
    fn arithmetic_takes_no_pointer() {
        assert!(verdict(|builder, pointer| _ = builder.binary(Binary::Add, pointer, pointer)).is_err());
    }

    #[test]
    fn a_definition_must_dominate_its_use() {
        let verdict = verdict(|builder, pointer| {
            let after = builder.only_if(pointer);
            let field = builder.field(pointer, 4);
            builder.enter(after);
            builder.field(field, 4);
        });
        assert!(verdict.unwrap_err().contains("does not dominate"));
    }
}
