//! Finds the statements that run only while no object of a class has ended, and so need no check of liveness.
//!
//! Many programs build their data, work on it, and free it last. Whatever may run before a statement is an
//! earlier statement of its function, one in a loop around it, or something that may run before a call of it.

use cranelift_entity::EntityRef;

use super::classes::Classes;
use crate::check::tree::*;
use crate::graph;
use crate::lower::phases::Crossings;
use crate::lower::survey::callee_node;

/// A bit for each class. Classes share bits when there are too many.
pub type Ended = u128;

/// For each statement of each function, the classes in which an object may have ended by the time that it is over.
#[derive(Default)]
pub struct Endings(Vec<Vec<Ended>>);

impl Endings {
    /// `callers` leads from each function and set to its callers.
    pub fn new(program: &Program, classes: &Classes, callers: &[Vec<usize>], is_command: bool) -> Endings {
        let read = |statement: &Stmt| {
            let bit =
                |expr: &Expr| program.types.pointer(expr.ty).map_or(0, |pointer| classes.of(pointer.region).ending_bit);
            let (mut ended, mut callees) = (0, Vec::new());
            if let StmtKind::Free { pointer } = &statement.kind {
                ended |= bit(pointer);
            }
            statement.walk(&mut |expr| match &expr.kind {
                ExprKind::Call(call) => callees.push(callee_node(program, call).0),
                ExprKind::Intrinsic(Intrinsic::Free | Intrinsic::Realloc, arguments) => ended |= bit(&arguments[0]),
                // It ends with its block, which comes later.
                ExprKind::Intrinsic(Intrinsic::Stack, _) => ended |= bit(expr),
                _ => {}
            });
            (ended, callees)
        };
        let bodies: Vec<Vec<(Ended, Vec<usize>)>> =
            program.functions.values().map(|function| function.body.iter().map(read).collect()).collect();

        // Callers come first.
        let order = graph::components(callers);
        let mut in_call = vec![0; callers.len()];
        for component in order.iter().rev() {
            let own = component.iter().filter_map(|&node| bodies.get(node)).flatten().map(|statement| statement.0);
            let ended = own.chain(component.iter().map(|&node| in_call[node])).fold(0, |all, ended| all | ended);
            component
                .iter()
                .flat_map(|node| callers[*node].iter().chain([node]))
                .for_each(|&node| in_call[node] |= ended);
        }

        // A host may call a library's functions in any order.
        let mut on_entry = vec![if is_command { 0 } else { Ended::MAX }; callers.len()];
        let mut endings = vec![Vec::new(); bodies.len()];
        for component in &order {
            let in_cycle = if graph::is_cycle(component, callers) { in_call[component[0]] } else { 0 };
            let before = component.iter().fold(in_cycle, |all, &node| all | on_entry[node]);
            for &node in component {
                let Some(body) = bodies.get(node) else {
                    let set = &program.sets[crate::check::types::SetId::new(node - bodies.len())];
                    set.members.iter().for_each(|member| on_entry[member.index()] |= before);
                    continue;
                };
                let so_far = body.iter().scan(before, |all, (own, callees)| {
                    *all = callees.iter().fold(*all | own, |all, &callee| all | in_call[callee]);
                    Some(*all)
                });
                let mut ended: Vec<Ended> = so_far.collect();
                let is_repeated = Crossings::of(&program.functions[FunctionId::new(node)]).is_repeated;
                for position in (1..ended.len()).rev().filter(|&at| is_repeated[at] && is_repeated[at - 1]) {
                    ended[position - 1] = ended[position];
                }
                for (position, (own, callees)) in body.iter().enumerate() {
                    // A lone call begins before what it ends itself.
                    let is_lone = callees.len() == 1 && !is_repeated[position];
                    let earlier = if is_lone {
                        own | position.checked_sub(1).map_or(before, |at| ended[at])
                    } else {
                        ended[position]
                    };
                    callees.iter().for_each(|&callee| on_entry[callee] |= earlier);
                }
                endings[node] = ended;
            }
        }
        Endings(endings)
    }

    pub fn at(&self, function: FunctionId, position: usize) -> Ended {
        self.0.get(function.index()).map_or(0, |body| body[position])
    }
}
