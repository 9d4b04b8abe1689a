//! Finds the range of each 32-bit value and whether it can be 0, and removes the checks and branches that
//! this decides. What all calls of a function pass is known inside it.
//!
//! A walk down the dominator tree narrows a value by each branch and check on the way. A loop's parameters
//! start as their first values and are widened until a walk adds nothing. Only then is anything changed.
//! Arithmetic wraps, so a sum that may overflow can be anything.

use cranelift_entity::SecondaryMap;

use super::range::Range;
use crate::ssa::flow::{Dominators, Flow};
use crate::ssa::*;

/// After this many walks, the parameters of loops may be anything.
const WALKS: usize = 6;

/// What the calls that were seen so far pass to each function.
pub struct Arguments {
    passed: SecondaryMap<FuncId, Vec<Range>>,
    is_unknown: SecondaryMap<FuncId, bool>,
}

impl Arguments {
    pub fn new(module: &Module, called_later: &[FuncId]) -> Arguments {
        let mut arguments = Arguments { passed: SecondaryMap::new(), is_unknown: SecondaryMap::new() };
        let (exports, members) =
            (module.exports.iter().map(|pair| pair.1), module.sets.values().flatten().map(|pair| pair.1));
        exports.chain(members).chain(called_later.iter().copied()).for_each(|id| arguments.forget(id));
        arguments
    }

    /// Notes that the function has calls which will not be seen before it.
    pub fn forget(&mut self, id: FuncId) {
        self.is_unknown[id] = true;
    }

    pub fn forget_callees(&mut self, caller: &Function) {
        for instruction in caller.instructions() {
            if let Op::Call(callee, _) = instruction.op {
                self.forget(callee);
            }
        }
    }
}

/// Returns whether anything changed.
pub fn use_ranges(id: FuncId, function: &mut Function, arguments: &mut Arguments) -> bool {
    let flow = Flow::new(function);
    let dominators = Dominators::new(&flow);
    let mut walker = Walker {
        id,
        ranges: function.value_map(),
        entering: function.value_map(),
        undo: Vec::new(),
        has_grown: false,
        is_hasty: false,
        function,
        flow: &flow,
        dominators: &dominators,
    };
    let passed = if arguments.is_unknown[id] { &[][..] } else { &arguments.passed[id] };
    for (index, &parameter) in walker.function.blocks[ENTRY].parameters.iter().enumerate() {
        walker.entering[parameter] = Some(passed.get(index).copied().unwrap_or_default());
    }
    let repeats = walker.function.has_loops()
        || walker
            .function
            .instructions()
            .any(|instruction| matches!(instruction.op, Op::Call(callee, _) if callee == id));
    if repeats && !(0..WALKS).any(|walk| walker.settles(walk)) {
        walker
            .function
            .blocks
            .values()
            .flat_map(|block| &block.parameters)
            .for_each(|&own| walker.entering[own] = Some(Range::ANY));
    }
    let mut changes = Changes { arguments, replacements: Replacements::default(), any: false };
    walker.walk(Some(&mut changes));
    if changes.any {
        function.substitute(&mut changes.replacements);
    }
    changes.any
}

struct Walker<'a> {
    id: FuncId,
    function: &'a mut Function,
    flow: &'a Flow,
    dominators: &'a Dominators,
    /// What holds at the current place.
    ranges: SecondaryMap<Value, Range>,
    /// What was narrowed on the way here, in which block, and from what.
    undo: Vec<(BlockId, Value, Range)>,
    /// What the edges pass for each parameter. It only grows.
    entering: SecondaryMap<Value, Option<Range>>,
    has_grown: bool,
    /// Whether an end that moves goes all the way, and not only to the bound of the loop's test.
    is_hasty: bool,
}

struct Changes<'a> {
    arguments: &'a mut Arguments,
    replacements: Replacements,
    any: bool,
}

impl Walker<'_> {
    fn settles(&mut self, walk: usize) -> bool {
        (self.has_grown, self.is_hasty) = (false, walk >= WALKS / 2);
        self.walk(None);
        !self.has_grown
    }

    fn range(&self, value: Value) -> Range {
        match &self.function[value] {
            instruction if instruction.ty.machine() != Ty::I32 => Range::ANY,
            &Instruction { op: Op::Const(bits), .. } => Range::only(bits),
            Instruction { op: Op::Cast, arguments, .. } => self.range(arguments[0]),
            _ => self.ranges[value],
        }
    }

    fn evaluate(&self, value: Value) -> Range {
        let Instruction { op, arguments, ty, .. } = &self.function[value];
        let operand = |index: usize| self.range(arguments[index]);
        let narrowed = |to: Range| if to.join(operand(0)) == to { operand(0) } else { to };
        match *op {
            _ if ty.machine() != Ty::I32 => Range::ANY,
            Op::Binary(op) if self.function[arguments[0]].ty.machine() == Ty::I32 => {
                Range::apply(op, operand(0), operand(1))
            }
            Op::Binary(_) | Op::IsMultiple(_) | Op::Reaches(_) => Range::TRUTH,
            Op::Unary(Unary::Extend8) => narrowed(Range::new(-0x80, 0x7f)),
            Op::Unary(Unary::Extend16) => narrowed(Range::new(-0x8000, 0x7fff)),
            Op::Unary(Unary::Clz | Unary::Ctz | Unary::PopCount) => Range::new(0, 32),
            Op::Select => {
                self.choice(arguments[0], true, arguments[1]).join(self.choice(arguments[0], false, arguments[2]))
            }
            Op::Load(number, _) => Range::of(number),
            Op::Field(_) | Op::Slot(_) | Op::Begin => Range::NONZERO,
            _ => Range::ANY,
        }
    }

    /// The range of a value, given the truth of a condition.
    fn choice(&self, condition: Value, truth: bool, value: Value) -> Range {
        self.given(condition, truth, self.function.uncast(value), self.range(value))
    }

    fn given(&self, condition: Value, truth: bool, value: Value, range: Range) -> Range {
        match self.comparison(condition, truth) {
            Some((op, left, right)) if left == value => range.satisfying(op, true, self.range(right)),
            Some((op, left, right)) if right == value => range.satisfying(op, false, self.range(left)),
            _ if self.function.uncast(condition) == value => {
                range.meet(if truth { Range::NONZERO } else { Range::only(0) })
            }
            _ => range,
        }
    }

    /// The comparison of 32-bit values that holds if the condition has this truth.
    fn comparison(&self, condition: Value, truth: bool) -> Option<(Binary, Value, Value)> {
        let (&Op::Binary(op), &[left, right]) = (&self.function[condition].op, &self.function[condition].arguments[..])
        else {
            return None;
        };
        let [left, right] = [left, right].map(|side| self.function.uncast(side));
        (op.is_comparison() && self.function[left].ty.machine() == Ty::I32)
            .then(|| if truth { (op, left, right) } else { (op.converse(), right, left) })
    }

    fn learn(&mut self, block: BlockId, condition: Value, truth: bool) {
        let sides = self.comparison(condition, truth).into_iter().flat_map(|(_, left, right)| [left, right]);
        for value in sides.chain([self.function.uncast(condition)]) {
            let range = self.given(condition, truth, value, self.range(value));
            self.undo.push((block, value, std::mem::replace(&mut self.ranges[value], range)));
        }
    }

    /// The truth of a condition here, where more may be known of its operands than where it was computed.
    fn truth(&self, condition: Value) -> Option<bool> {
        self.range(condition).truth().or_else(|| self.comparison(condition, true).and(self.evaluate(condition).truth()))
    }

    fn walk(&mut self, mut changes: Option<&mut Changes>) {
        for &block in &self.dominators.preorder {
            while let Some((_, value, range)) =
                self.undo.pop_if(|entry| block == ENTRY || !self.dominators.dominates(entry.0, block))
            {
                self.ranges[value] = range;
            }
            for index in 0..self.function.blocks[block].parameters.len() {
                let parameter = self.function.blocks[block].parameters[index];
                self.ranges[parameter] = self.entering[parameter].unwrap_or_default();
                changes.iter_mut().for_each(|changes| self.replace_if_constant(parameter, changes));
            }
            if let [source] = self.flow.predecessors[block][..]
                && let Exit { kind: ExitKind::Branch, value: Some(condition), edges } =
                    &self.function.blocks[source].exit
            {
                self.learn(block, *condition, edges[0].target == block);
            }
            let mut body = std::mem::take(&mut self.function.blocks[block].body);
            body.retain(|&value| self.instruction(block, value, changes.as_deref_mut()));
            self.function.blocks[block].body = body;
            self.exit(block, changes.as_deref_mut());
        }
    }

    /// Returns whether the instruction stays.
    fn instruction(&mut self, block: BlockId, value: Value, changes: Option<&mut Changes>) -> bool {
        self.ranges[value] = self.evaluate(value);
        let Instruction { op, arguments, .. } = &self.function[value];
        // What makes a check pass, and what is not 0 once it has. No pool owns address 0.
        let (passes, passed) = match *op {
            Op::Guard => (arguments[0], arguments[0]),
            Op::Member(_) => (arguments[2], arguments[1]),
            Op::Call(callee, _) if callee == self.id => {
                let edge = Edge { target: ENTRY, arguments: arguments.clone() };
                self.pass(&edge, None, true);
                return true;
            }
            _ => {
                changes.into_iter().for_each(|changes| self.improve(value, changes));
                return true;
            }
        };
        if let Some(changes) = changes.filter(|_| self.truth(passes) == Some(true)) {
            changes.any = true;
            return false;
        }
        self.learn(block, passed, true);
        true
    }

    fn replace_if_constant(&mut self, value: Value, changes: &mut Changes) {
        if let Some(bits) = self.ranges[value].constant() {
            changes.replacements.insert(value, self.function.constant(self.function[value].ty, bits));
            changes.any = true;
        }
    }

    fn improve(&mut self, value: Value, changes: &mut Changes) {
        self.replace_if_constant(value, changes);
        let Instruction { op, arguments, ty, .. } = &self.function[value];
        let ranges = arguments.iter().map(|&operand| self.range(operand));
        let unsigned = match *op {
            Op::Call(callee, _) => {
                let passed = &mut changes.arguments.passed[callee];
                *passed =
                    ranges.enumerate().map(|(index, new)| passed.get(index).map_or(new, |old| old.join(new))).collect();
                return;
            }
            Op::Select => {
                if let Some(truth) = self.truth(arguments[0]) {
                    changes.replacements.insert(value, arguments[if truth { 1 } else { 2 }]);
                    changes.any = true;
                }
                return;
            }
            Op::Binary(Binary::DivS) => Binary::DivU,
            Op::Binary(Binary::RemS) => Binary::RemU,
            _ => return,
        };
        if *ty == Ty::I32 && ranges.into_iter().all(Range::is_natural) {
            self.function.values[value].op = Op::Binary(unsigned);
            changes.any = true;
        }
    }

    fn exit(&mut self, block: BlockId, changes: Option<&mut Changes>) {
        let mut exit = std::mem::take(&mut self.function.blocks[block].exit);
        let condition = exit.value.filter(|_| exit.kind == ExitKind::Branch);
        for (index, edge) in exit.edges.iter().enumerate() {
            let goes_back = self.flow.rank[edge.target] <= self.flow.rank[block];
            self.pass(edge, condition.map(|condition| (condition, index == 0)), goes_back);
        }
        if let Some((changes, truth)) = changes.zip(condition.and_then(|condition| self.truth(condition))) {
            exit.value = Some(self.function.constant(Ty::I32, truth.into()));
            changes.any = true;
        }
        self.function.blocks[block].exit = exit;
    }

    fn pass(&mut self, edge: &Edge, taken_if: Option<(Value, bool)>, goes_back: bool) {
        for (&parameter, &argument) in self.function.blocks[edge.target].parameters.iter().zip(&edge.arguments) {
            let on_edge = |range| {
                taken_if.map_or(range, |(condition, truth)| {
                    self.given(condition, truth, self.function.uncast(argument), range)
                })
            };
            let (old, new) = (self.entering[parameter], on_edge(self.range(argument)));
            let joined = match old {
                Some(old) if goes_back => old.widen(new, if self.is_hasty { Range::ANY } else { on_edge(Range::ANY) }),
                Some(old) => old.join(new),
                None => new,
            };
            self.has_grown |= goes_back && old != Some(joined);
            self.entering[parameter] = Some(joined);
        }
    }
}
