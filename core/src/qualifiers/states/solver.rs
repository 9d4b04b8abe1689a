//! Runs the blocks of each instance until their states stop growing.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::aliases::Aliases;
use super::calls::Passage;
use super::effects::Effects;
use super::liveness::Liveness;
use super::names::Root;
use super::needs::Needs;
use super::steps::Stepper;
use super::store::{Rules, State};
use super::trails::{Mark, Marks, Trail};
use super::turns::Turns;
use crate::diagnostic::{Problem, Severity};
use crate::qualifiers::instances::InstanceId;
use crate::qualifiers::program::{Action, BlockId, Call, Exit, FunctionId, Op, Position, Var};
use crate::qualifiers::report::Report;

crate::ids::ids!(RunId "run");

/// How many states a block keeps apart, and how many entry states an instance does. Any more are merged.
const MAX_PATHS: usize = 8;
/// Once an instance has kept this many states for each of its blocks, it opens no new paths.
const MAX_EFFORT: usize = 24;
const ASKED_PER_PATH: usize = 4;
const MAX_PASSED: u32 = 6;
/// After a state has grown this often, it no longer follows pointers through the heap. That ends its growth soon.
const PATIENCE: u32 = 12;
/// A state that has grown this often is left as it is, with a warning.
const MAX_GROWTH: u32 = 500;

/// The states at one point, each with its summary and the number of times that it has grown.
#[derive(Default)]
struct Paths<'a>(Vec<(u64, State<'a>, u32)>);

/// The analysis of an instance for one kind of entry state.
#[derive(Default)]
struct Run<'a> {
    instance: InstanceId,
    key: u64,
    blocks: FxHashMap<BlockId, Paths<'a>>,
    exits: Paths<'a>,
    /// The states to go on from: by the rank of their block, and their index.
    pending: BTreeSet<(u32, usize)>,
    callers: BTreeSet<(RunId, u32, usize)>,
    has_new_exit: bool,
}

struct Solver<'a, 'b> {
    effects: &'b Effects,
    rules: &'b Rules<'a, 'b>,
    liveness: &'b FxHashMap<FunctionId, Liveness>,
    needs: Needs,
    report: &'b mut Report<'a>,
    runs: PrimaryMap<RunId, Run<'a>>,
    runs_of: SecondaryMap<InstanceId, Vec<RunId>>,
    /// The runs that have work. The last goes first, so a callee is finished before its caller goes on.
    stack: Vec<RunId>,
    effort: SecondaryMap<InstanceId, usize>,
    /// How many blocks in a row have been run without keeping their state.
    passed: u32,
}

pub fn solve<'a>(effects: &Effects, aliases: &dyn Aliases, report: &mut Report<'a>) {
    let world = report.world;
    let (mut rules, mut liveness) = (Rules { aliases, initial: FxHashMap::default() }, FxHashMap::default());
    for (id, instance) in world.instances.iter().filter(|&(id, _)| effects.active.contains(id)) {
        liveness.entry(instance.function).or_insert_with(|| Liveness::new(world.function(id)));
        for (op, span) in world.function(id).steps() {
            if let &Op::Qualify { action: Action::Initially, at: Position::Read(pointer), qualifier, .. } = op {
                let mark = Mark { qualifier, is_inherited: false, trail: Trail::new(id, op, *span, None) };
                rules.initial.entry(world.class(id, pointer)).or_default().add(mark);
            }
        }
    }
    let (needs, rules, liveness) = (Needs::new(world, effects, &liveness), &rules, &liveness);
    let mut solver = Solver {
        effects,
        rules,
        liveness,
        needs,
        report,
        runs: PrimaryMap::new(),
        runs_of: SecondaryMap::new(),
        stack: Vec::new(),
        effort: SecondaryMap::new(),
        passed: 0,
    };
    for (id, _) in
        world.instances.iter().filter(|&(id, instance)| instance.caller.is_none() && effects.active.contains(id))
    {
        solver.enter(id, 0, State::default());
        solver.work();
    }
}

impl<'a, 'b> Solver<'a, 'b> {
    fn liveness(&self, run: RunId) -> &'b Liveness {
        &self.liveness[&self.report.world.instances[self.runs[run].instance].function]
    }

    fn work(&mut self) {
        while let Some(&id) = self.stack.last() {
            let run = &mut self.runs[id];
            if let Some((rank, index)) = run.pending.pop_first() {
                let block = self.report.world.function(run.instance).layout[rank as usize];
                let state = run.blocks[&block].0[index].1.clone();
                self.run_block(id, block, index, state);
                continue;
            }
            self.stack.pop();
            if std::mem::take(&mut run.has_new_exit) {
                run.callers.clone().into_iter().for_each(|(caller, rank, index)| self.schedule(caller, rank, index));
            }
        }
    }

    fn schedule(&mut self, run: RunId, rank: u32, index: usize) {
        self.runs[run].pending.insert((rank, index));
        if self.stack.last() != Some(&run) {
            self.stack.push(run);
        }
    }

    /// How many paths an instance may keep apart.
    fn room(&self, instance: InstanceId) -> usize {
        if self.effort[instance] < MAX_EFFORT * self.report.world.function(instance).blocks.len() {
            MAX_PATHS
        } else {
            1
        }
    }

    /// Adds a state to those at a point. Yields the index of the one that grew, if any did.
    fn add(&mut self, run: RunId, block: Option<BlockId>, key: u64, state: State<'a>) -> Option<usize> {
        let room = self.room(self.runs[run].instance);
        let Run { instance, blocks, exits, .. } = &mut self.runs[run];
        self.effort[*instance] += 1;
        let Paths(paths) = block.map_or(exits, |block| blocks.entry(block).or_default());
        let index = paths.iter().position(|path| path.0 == key).unwrap_or(paths.len().min(room - 1));
        let Some((known_key, known, growth)) = paths.get_mut(index) else {
            paths.push((key, state, 0));
            return Some(index);
        };
        let merged = Some(&state).filter(|state| *state != known).map(|state| self.rules.merge([known, state]));
        let mut merged = merged?;
        if *known_key != key {
            // The way to one state does not explain the other's qualifiers.
            merged.turns = Turns::default();
        }
        if *growth >= PATIENCE || room == 1 {
            merged.names.stored.retain(|address, _| !address.is_made());
            merged = self.rules.tidy(&merged);
        }
        if merged == *known {
            return None;
        }
        if *growth == MAX_GROWTH {
            let message = format!(
                "`{}` is too intricate for its flow-sensitive qualifiers to be checked in full",
                self.report.world.function(*instance).name
            );
            self.report.add(
                Problem {
                    severity: Severity::Warning,
                    ..Problem::error("limit", self.report.world.function(*instance).span, message)
                },
                |_| Vec::new(),
            );
            return None;
        }
        (*known, *growth) = (merged, *growth + 1);
        Some(index)
    }

    /// Yields the run, and whether it has more to do.
    fn enter(&mut self, instance: InstanceId, key: u64, entry: State<'a>) -> (RunId, bool) {
        let (room, known) = (self.room(instance), &mut self.runs_of[instance]);
        let found = known.iter().find(|&&run| self.runs[run].key == key).or(known.get(room - 1)).copied();
        let run = found.unwrap_or_else(|| self.runs.push(Run { instance, key, ..Run::default() }));
        known.extend(found.is_none().then_some(run));
        let grown = self.add(run, Some(self.report.world.function(instance).layout[0]), 0, entry);
        grown.into_iter().for_each(|index| self.schedule(run, 0, index));
        (run, grown.is_some())
    }

    /// Goes on to a block, or with `None` returns.
    fn go(&mut self, run: RunId, block: Option<BlockId>, mut state: State<'a>) {
        if let Some(block) =
            block.filter(|&block| self.passed < MAX_PASSED && self.liveness(run).passing.contains(block))
        {
            self.passed += 1;
            self.run_block(run, block, 0, state);
            self.passed -= 1;
            return;
        }
        let (liveness, result) = (self.liveness(run), self.report.world.function(self.runs[run].instance).result);
        let is_live = |var: Var| block.map_or(var == result, |block| liveness.is_live(block, var));
        state.names.roots.retain(|root, _| !matches!(*root, Root::Var(var) if !is_live(var)));
        state.variables.retain(|&var, _| is_live(var));
        let (instance, distance) = (self.runs[run].instance, block.map_or(0, |block| liveness.distance[block]));
        let is_needed = |class| self.needs.has(instance, distance, class);
        state.names.stored.retain(|_, held| is_needed(held.0));
        state.objects.retain(|&(_, class), _| is_needed(class));
        let mut state = self.rules.tidy(&state);
        state.others.retain(|&class, _| is_needed(class));
        match (self.add(run, block, self.rules.summary(&state), state), block) {
            (Some(index), Some(block)) => _ = self.runs[run].pending.insert((liveness.rank[block], index)),
            (Some(_), None) => self.runs[run].has_new_exit = true,
            (None, _) => {}
        }
    }

    fn stepper(&mut self, run: RunId, state: State<'a>) -> Stepper<'a, '_> {
        let (instance, liveness) = (self.runs[run].instance, self.liveness(run));
        Stepper { effects: self.effects, rules: self.rules, liveness, report: self.report, instance, state }
    }

    /// `index` says which of the block's states this is.
    fn run_block(&mut self, run: RunId, id: BlockId, index: usize, state: State<'a>) {
        let function = self.report.world.function(self.runs[run].instance);
        let mut stepper = self.stepper(run, state);
        function.blocks[id].steps.iter().for_each(|(op, span)| stepper.step(op, *span));
        let state = stepper.state;
        match &function.blocks[id].exit {
            Exit::Return => self.go(run, None, state),
            Exit::Jump(targets) => targets.iter().for_each(|&target| self.go(run, Some(target), state.clone())),
            &Exit::Branch { test, yes, no, .. } => {
                for (outcome, target) in [(true, yes), (false, no)] {
                    let mut stepper = self.stepper(run, state.clone());
                    if stepper.assume(test, outcome) {
                        let Stepper { mut state, instance, .. } = stepper;
                        if !function.is_model {
                            state.turns.branch(instance, id, outcome);
                        }
                        self.go(run, Some(target), state);
                    }
                }
            }
            Exit::Call(call) => self.call((run, self.liveness(run).rank[id], index), id, call, state),
        }
    }

    fn call(&mut self, from: (RunId, u32, usize), block: BlockId, call: &Call, state: State<'a>) {
        let (run, world, effects) = (from.0, self.report.world, self.effects);
        let callees = Vec::from_iter(world.instances[self.runs[run].instance].callees_at(block));
        if callees.is_empty()
            || callees.iter().any(|&callee| !effects.active.contains(callee) && !effects.ending.contains(callee))
        {
            let mut stepper = self.stepper(run, state.clone());
            stepper.assign(call.result, None, Marks::default());
            let state = stepper.state;
            self.go(run, Some(call.next), state);
        }
        for callee in callees.into_iter().filter(|&callee| effects.active.contains(callee)) {
            let most_asked = call.arguments.len() + ASKED_PER_PATH * self.room(callee);
            let passage = Passage::new(effects, callee, world.function(callee), call, state.clone(), most_asked);
            let entry = passage.entry(self.rules);
            let key = FxBuildHasher.hash_one((self.rules.summary(&entry), passage.fixed_arguments()));
            let (inner, has_work) = self.enter(callee, key, entry);
            self.runs[inner].callers.insert(from);
            if has_work {
                // Its exits are out of date, so this call is made again when it has finished.
                self.runs[inner].has_new_exit = true;
                continue;
            }
            let after = Vec::from_iter(self.runs[inner].exits.0.iter().filter_map(|exit| passage.resume(&exit.1)));
            after.into_iter().for_each(|state| self.go(run, Some(call.next), state));
        }
    }
}
