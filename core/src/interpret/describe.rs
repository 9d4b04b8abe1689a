//! Words for a step. The machine only notes a step's effect, so a run that no one watches formats nothing.

use super::arithmetic::{integer, real};
use super::machine::Machine;
use crate::check::tree::{Function, Program, Variable};
use crate::check::types::{RegionId, Type, TypeId};
use crate::pooled::number::Number;
use crate::source::{Sources, Span};

const QUOTED_CHARACTERS: usize = 48;

#[derive(Clone, Copy)]
pub enum Effect<'a> {
    Run,
    Evaluate,
    Handle(RegionId),
    Yielded(TypeId, u64),
    Assigned(Variable, u64),
    Stored { ty: TypeId, bits: u64, address: u32 },
    Freed(u32),
    PoolsMade(&'a [RegionId]),
    PoolsEnded(&'a [RegionId]),
    Decided(bool),
    Jumped(Span),
    Called(&'a Function),
    Returned(&'a Function, u64),
}

pub fn describe(machine: &Machine, sources: &Sources) -> String {
    let program = machine.program;
    let types = &program.types;
    let term = quote(sources, machine.span);
    let names = |regions: &[RegionId]| Vec::from_iter(regions.iter().map(|&id| &*types.regions[id].name)).join(", ");
    match machine.effect {
        Effect::Run => format!("run {term}"),
        Effect::Evaluate => format!("evaluate {term}"),
        Effect::Handle(region) => format!("the handle names the pool of {}", names(&[region])),
        Effect::Yielded(ty, _) if types[ty] == Type::Void => format!("{term} is done"),
        Effect::Yielded(ty, bits) => format!("{term} is {}", show(program, ty, bits)),
        Effect::Assigned(variable, bits) => {
            let locals = &machine.frame().function.locals;
            let (name, ty) = match variable {
                Variable::Local(id) => (&locals[id].name, locals[id].ty),
                Variable::Global(id) => (&program.globals[id].name, program.globals[id].ty),
            };
            format!("{name} becomes {}", show(program, ty, bits))
        }
        Effect::Stored { ty, bits, address } => format!("store {} at {address:#x}", show(program, ty, bits)),
        Effect::Freed(address) => format!("{address:#x} joins its pool's free list"),
        Effect::PoolsMade([]) => "enter the frame".to_owned(),
        Effect::PoolsEnded([]) => "leave the frame".to_owned(),
        Effect::PoolsMade(regions) => format!("make a pool for {}", names(regions)),
        Effect::PoolsEnded(regions) => format!("end the pool of {}", names(regions)),
        Effect::Decided(holds) => format!("{term} is {holds}"),
        Effect::Jumped(target) => format!("go to line {}", sources[target.file].line_of(target.start)),
        Effect::Called(function) => format!("enter {}", function.name),
        Effect::Returned(function, _) if types[function.result] == Type::Void => format!("leave {}", function.name),
        Effect::Returned(function, bits) => {
            format!("{} yields {}", function.name, show(program, function.result, bits))
        }
    }
}

/// The start of the span's first line.
fn quote(sources: &Sources, span: Span) -> String {
    let text = sources[span.file].text.get(span.start as usize..span.end as usize).unwrap_or("");
    let start: String = text.chars().take_while(|&c| c != '\n').take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", if start.len() < text.len() { " ..." } else { "" })
}

pub fn show(program: &Program, ty: TypeId, bits: u64) -> String {
    match program.types[ty] {
        Type::Number(Number::Float) => format!("{:?}", f32::from_bits(bits as u32)),
        Type::Number(Number::Double) => format!("{:?}", real(Number::Double, bits)),
        Type::Number(number) => integer(number, bits).to_string(),
        Type::Handle(region) => format!("the pool of {}", program.types.regions[region].name),
        _ if bits == 0 => "Uninit".to_owned(),
        Type::Function { .. } => match program.functions.iter().find(|(id, _)| u64::from(id.address()) == bits) {
            Some((_, function)) => format!("&{}", function.name),
            None => bits.to_string(),
        },
        _ => format!("{bits:#x}"),
    }
}
