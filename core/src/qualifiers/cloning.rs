//! Chooses the functions that get an instance for each call.
//!
//! A cycle of calls is cloned as one. Cloning everything can take exponential space, so a function that is
//! called from several places is shared if it is too large, with all that is cloned into it.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::program::{Call, Callee, Function, FunctionId, Program};
use crate::graph;

/// All instances together may be this many times as large as the program, plus `FREE_SIZE`.
const GROWTH: usize = 4;
pub const FREE_SIZE: usize = 200_000;

pub struct Cloning {
    /// Callees come first.
    pub components: Vec<Vec<usize>>,
    pub component: SecondaryMap<FunctionId, usize>,
    /// By component: its variables, with those of all that is cloned into it.
    pub sizes: Vec<usize>,
    /// By component.
    pub is_cloned: Vec<bool>,
    /// The size up to which a component is cloned however often it is called.
    pub limit: usize,
}

pub fn plan(program: &Program) -> Cloning {
    let callees = |function: &Function| {
        let direct = |(_, call): (_, &Call)| match call.callee {
            Callee::Direct(callee) => Some(callee.index()),
            Callee::Through(_) => None,
        };
        function.calls().filter_map(direct).collect()
    };
    let callees: Vec<Vec<usize>> = program.functions.values().map(callees).collect();
    let components = graph::components(&callees);
    let mut component = SecondaryMap::new();
    for (index, members) in components.iter().enumerate() {
        members.iter().for_each(|&member| component[FunctionId::new(member)] = index);
    }
    let called = |index: usize| {
        let all = components[index].iter().flat_map(|&member| &callees[member]);
        all.map(|&callee| component[FunctionId::new(callee)]).filter(move |&other| other != index)
    };
    let mut calls = vec![0; components.len()];
    (0..components.len()).flat_map(called).for_each(|callee| calls[callee] += 1);
    let members = |index: usize| components[index].iter().map(|&member| &program.functions[FunctionId::new(member)]);
    let own =
        Vec::from_iter((0..components.len()).map(|index| members(index).map(|it| it.variables.len()).sum::<usize>()));
    let budget = own.iter().sum::<usize>() * GROWTH + FREE_SIZE;

    let mut limit = budget;
    loop {
        let (mut sizes, mut is_cloned, mut total) = (Vec::<usize>::new(), Vec::new(), 0usize);
        for index in 0..components.len() {
            let clones = called(index).filter(|&callee| is_cloned[callee]);
            let size = clones.fold(own[index], |size, callee| size.saturating_add(sizes[callee]));
            let clones = size <= limit || calls[index] <= 1 || members(index).any(|it| it.is_model);
            total = total.saturating_add(if clones && calls[index] > 0 { 0 } else { size });
            sizes.push(size);
            is_cloned.push(clones);
        }
        if total <= budget || limit == 0 {
            return Cloning { components, component, sizes, is_cloned, limit };
        }
        limit /= 2;
    }
}
