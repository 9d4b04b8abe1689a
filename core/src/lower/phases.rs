//! Finds where a pool is used for the last time, so that its free memory can serve later pools.
//!
//! Every access, allocation and free is made through an expression whose type names the region, in a
//! function that has the pool in scope or in one that it was passed to. So a pool is past its last use
//! once no statement that can still run names it, itself or through its calls. Only pages without live
//! objects are then given up, so addresses that the program kept as numbers stay distinct.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::regions::Regions;
use super::survey::callee_node;
use crate::check::tree::*;
use crate::check::types::RegionId;
use crate::graph;

/// The pools to trim before the statement at each position.
pub type Trims = FxHashMap<(FunctionId, usize), Vec<RegionId>>;

/// A bit for each candidate pool, and [`ALLOCATES`].
type Uses = u128;
const ALLOCATES: Uses = 1 << 127;

struct Statement {
    uses: Uses,
    /// Functions and sets, numbered as in the call graph.
    callees: Vec<usize>,
}

pub struct Phases<'a> {
    pub program: &'a Program,
    pub regions: &'a Regions,
    /// From each function and set to its callers, once for each call.
    pub callers: &'a [Vec<usize>],
    /// Whether `main` is all that the host runs.
    pub is_command: bool,
}

impl Phases<'_> {
    /// The candidates are the pools in which something is freed.
    pub fn find_trims(&self, candidates: impl Iterator<Item = RegionId>) -> Trims {
        let candidates: Vec<RegionId> = candidates.take(ALLOCATES.trailing_zeros() as usize).collect();
        let mut trims = Trims::default();
        if candidates.is_empty() {
            return trims;
        }
        let mut bits = SecondaryMap::<RegionId, Uses>::new();
        candidates.iter().zip(0..).for_each(|(&pool, bit)| bits[pool] = 1 << bit);
        let globals = self.program.pools.iter().fold(0, |all, &pool| all | bits[pool]);
        let read = |function: &Function| function.body.iter().map(|statement| self.read(statement, &bits)).collect();
        let bodies: Vec<Vec<Statement>> = self.program.functions.values().map(read).collect();

        // Callers come first. What a call uses leaves out the callee's own pools, which are new in each call.
        let order = graph::components(self.callers);
        let mut in_call = vec![0; self.callers.len()];
        for component in order.iter().rev() {
            let own = component.iter().filter_map(|&node| bodies.get(node)).flatten().map(|statement| statement.uses);
            let uses = own.chain(component.iter().map(|&node| in_call[node])).fold(0, |all, uses| all | uses);
            for &node in component {
                in_call[node] = uses & (globals | ALLOCATES);
                self.callers[node].iter().for_each(|&caller| in_call[caller] |= uses & (globals | ALLOCATES));
            }
        }

        // What is used after a function returns. Unless it runs just once, that may be any global pool.
        let mut afterwards = vec![None; bodies.len()];
        let main = self.program.main.filter(|main| self.is_command && self.callers[main.index()].is_empty());
        main.into_iter().for_each(|main| afterwards[main.index()] = Some(0));
        for id in order.iter().flatten().filter(|&&node| node < bodies.len()).map(|&node| FunctionId::new(node)) {
            let (function, body) = (&self.program.functions[id], &bodies[id.index()]);
            let mut later = vec![afterwards[id.index()].unwrap_or(globals); body.len() + 1];
            let crossings = Crossings::of(function);
            for (position, Statement { uses, callees }) in body.iter().enumerate().rev() {
                later[position] = callees.iter().fold(later[position + 1] | uses, |all, &callee| all | in_call[callee]);
                if let [callee] = callees[..]
                    && callee < bodies.len()
                    && self.callers[callee].len() == 1
                    && afterwards[id.index()].is_some()
                    && !crossings.is_repeated[position]
                {
                    afterwards[callee] = Some((later[position + 1] | uses) & (globals | ALLOCATES));
                }
            }
            let (mut open, mut in_scope) = (later[0], globals);
            for (position, statement) in function.body.iter().enumerate() {
                let ended = open & !later[position] & in_scope;
                if ended != 0 && later[position] & ALLOCATES != 0 && crossings.is_clear(position) {
                    open &= !ended;
                    trims.insert(
                        (id, position),
                        candidates.iter().copied().filter(|&pool| bits[pool] & ended != 0).collect(),
                    );
                }
                if let StmtKind::Enter(scope) | StmtKind::Leave(scope) = statement.kind {
                    function.scopes[scope].pools.iter().for_each(|&pool| in_scope ^= bits[pool]);
                }
            }
        }
        trims
    }

    fn read(&self, source: &Stmt, bits: &SecondaryMap<RegionId, Uses>) -> Statement {
        let mut statement = Statement { uses: 0, callees: Vec::new() };
        let bit = |region| bits[self.regions.resolve(region)];
        source.walk(&mut |expr| {
            statement.uses |= self.program.types.pointer(expr.ty).map_or(0, |pointer| bit(pointer.region));
            match &expr.kind {
                ExprKind::Call(call) => {
                    call.regions.iter().for_each(|&region| statement.uses |= bit(region));
                    statement.callees.push(callee_node(self.program, call).0);
                }
                ExprKind::Alloc(_) => statement.uses |= ALLOCATES,
                ExprKind::Intrinsic(intrinsic, _) if intrinsic.allocates() => statement.uses |= ALLOCATES,
                _ => {}
            }
        });
        statement
    }
}

/// For each position, whether some jump leads from it or beyond to an earlier one, or the other way.
pub struct Crossings {
    pub is_repeated: Vec<bool>,
    is_skipped: Vec<bool>,
}

impl Crossings {
    pub fn of(function: &Function) -> Crossings {
        let end = function.body.len();
        let (mut backward, mut forward) = (vec![0i32; end + 1], vec![0i32; end + 1]);
        let mut jump = |from: usize, label: LabelId| {
            let to = function.labels[label].position;
            let (changes, first) = if to <= from { (&mut backward, to) } else { (&mut forward, from + 1) };
            changes[first] += 1;
            changes[from.max(to) + 1] -= 1;
        };
        for (position, statement) in function.body.iter().enumerate() {
            match &statement.kind {
                &StmtKind::Goto(target) | &StmtKind::Branch { target, .. } => jump(position, target),
                StmtKind::Switch { cases, default, .. } => {
                    cases.iter().map(|case| case.target).chain([*default]).for_each(|target| jump(position, target))
                }
                _ => {}
            }
            statement.walk(&mut |expr| {
                if let ExprKind::SetJump { target, .. } = expr.kind {
                    jump(end - 1, target);
                }
            });
        }
        let [is_repeated, is_skipped] = [backward, forward].map(|changes| {
            let open =
                changes.into_iter().scan(0, |open, change| Some(std::mem::replace(open, *open + change) + change));
            open.map(|open| open > 0).collect()
        });
        Crossings { is_repeated, is_skipped }
    }

    fn is_clear(&self, position: usize) -> bool {
        !self.is_repeated[position] && !self.is_skipped[position]
    }
}
