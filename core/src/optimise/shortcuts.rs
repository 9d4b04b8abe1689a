//! Gives membership tests a shortcut: one comparison with an extent that several of them share.
//!
//! An address is usually an anchor plus an offset, where the anchor is the same for a whole loop or for
//! several accesses. The bytes around the anchor that are in the pool are looked up once. An address among
//! them is in the pool, however it was computed, so a wrong guess at the anchor costs only time. Any other
//! address gets the full test, so the same accesses fault as without the shortcut.

use std::mem::discriminant;

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::frequency::frequencies;
use super::sums::Sum;
use crate::ssa::builder::Builder;
use crate::ssa::flow::{Dominators, Flow, Loops};
use crate::ssa::*;

/// The most values through which a moving pointer is traced.
const LARGEST_WEB: usize = 96;
/// A test that runs less often than this, for each run of its function, is not worth more code.
const SELDOM: f32 = 0.02;
/// Bounds on the search for the struct that a pointer came from, and on the rows that are then tested.
const TRACED_VALUES: usize = 12;
const MOST_ROWS: usize = 4;
const LEAST_GROUP: usize = 3;
const LARGEST_SCALE: u32 = 1 << 16;

#[derive(Clone, Copy)]
struct Plan {
    /// The extent is looked up `lead` bytes from the anchor.
    anchor: Value,
    lead: u32,
    form: Form,
}

/// Where the address is, from the place that was looked up.
#[derive(Clone, Copy)]
enum Form {
    Constant(u32),
    /// `(index + bias) * scale + rest`
    Index {
        index: Value,
        bias: u32,
        scale: u32,
        rest: u32,
    },
    /// Anywhere, as far as the steps that lead there allow.
    Free(Steps),
    /// The same, in the array field at `start` of the element that the anchor points to, unless that is null.
    InField {
        start: u32,
        length: u32,
        steps: Steps,
    },
    /// Anywhere in that element.
    InElement,
}

#[derive(Clone, Copy, Default)]
struct Steps {
    may_fall: bool,
    /// Every step is a multiple of the lowest bit that is set.
    bits: u32,
}

impl Steps {
    fn add(&mut self, sum: &Sum) {
        self.may_fall |= (sum.constant as i32) < 0 || !sum.terms.is_empty();
        self.bits = sum.terms.iter().fold(self.bits | sum.constant, |bits, term| bits | term.1);
    }
}

/// Returns whether any test got one.
pub fn add_shortcuts(module: &Module, function: &mut Function) -> bool {
    if !function.instructions().any(|instruction| matches!(instruction.op, Op::Member(_))) {
        return false;
    }
    let plans = Planner::new(module, function).choose();
    if !plans.is_empty() {
        Builder::rewrite(function, |builder, value| {
            if let Some(&plan) = plans.get(&value) {
                builder.function.values[value].arguments[2] = shortcut(builder, value, plan);
            }
            builder.append(value);
        });
    }
    !plans.is_empty()
}

struct Planner<'a> {
    module: &'a Module,
    function: &'a Function,
    flow: Flow,
    loops: Loops,
    dominators: Dominators,
    home: SecondaryMap<Value, BlockId>,
    /// Pointers that are null or point to an element after each of these accesses to its fields.
    elements: FxHashMap<Value, Vec<Value>>,
}

impl<'a> Planner<'a> {
    fn new(module: &'a Module, function: &'a Function) -> Self {
        let (flow, mut home) = (Flow::new(function), function.value_map());
        let mut elements = FxHashMap::<_, Vec<_>>::default();
        for (id, block) in function.blocks.iter() {
            block.parameters.iter().chain(&block.body).for_each(|&value| home[value] = id);
            for (&value, access) in
                block.body.iter().map(|value| (value, &function[*value])).filter(|pair| pair.1.lane.is_exact)
            {
                if matches!(access.op, Op::Load(_, offset) | Op::Store(_, offset) if access.lane.offset == Some(offset))
                {
                    elements.entry(access.arguments[0]).or_default().push(value);
                }
            }
        }
        Planner { module, function, loops: Loops::new(&flow), dominators: Dominators::new(&flow), flow, home, elements }
    }

    fn around(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.loops.innermost[block], |&header| self.loops.outer[header])
    }

    fn varies_in(&self, header: BlockId, value: Value) -> bool {
        self.around(self.home[value]).any(|around| around == header)
    }

    /// The plans whose look-up is made seldom enough to pay.
    fn choose(&self) -> FxHashMap<Value, Plan> {
        let (function, dominators) = (self.function, &self.dominators);
        let mut chosen = FxHashMap::default();
        // Tests with one look-up, of which the first dominates the others.
        let mut groups = Vec::<Vec<(Value, Plan)>>::new();
        let mut latest = FxHashMap::<_, usize>::default();
        let frequency = frequencies(function, &self.flow, &self.loops);
        for &block in dominators.preorder.iter().filter(|&&block| frequency[block] >= SELDOM) {
            for &test in &function.blocks[block].body {
                let (Op::Member(need), &[handle, address, ..]) = (&function[test].op, &function[test].arguments[..])
                else {
                    continue;
                };
                let Some(plan) = self.plan(test, need, address) else { continue };
                let is_fixed = |header| !self.varies_in(header, plan.anchor) && !self.varies_in(header, handle);
                let is_own = matches!(plan.form, Form::InField { .. })
                    || matches!(function[function.uncast(plan.anchor)].op, Op::Const(_) | Op::Slot(_))
                        && function[handle].ty.region().is_some_and(|region| !self.module.pools[region].is_parameter);
                if is_own || self.loops.innermost[block].is_some_and(is_fixed) {
                    chosen.insert(test, plan);
                    continue;
                }
                if let Some(anchor) = self.element_behind(test, need, address) {
                    chosen.insert(test, Plan { anchor, lead: 0, form: Form::InElement });
                    continue;
                }
                if let Form::Constant(_) = plan.form {
                    continue;
                }
                let group = latest.entry((handle, plan.anchor, plan.lead, extent_of(need))).or_insert(groups.len());
                if groups.get(*group).is_none_or(|group| !dominators.dominates(self.home[group[0].0], block)) {
                    *group = groups.len();
                    groups.push(Vec::new());
                }
                groups[*group].push((test, plan));
            }
        }
        chosen.extend(groups.into_iter().filter(|group| group.len() >= LEAST_GROUP).flatten());
        chosen
    }

    fn plan(&self, test: Value, need: &Need, address: Value) -> Option<Plan> {
        let block = self.home[test];
        let (stride, mut sum) = (need.stride()?, self.sum(address));
        let element = if let Need::Part(element, _) = *need { Some(element) } else { None };
        if sum.terms.iter().any(|&(_, scale)| element.is_some_and(|element| scale.is_multiple_of(element))) {
            return None;
        }
        let moves = self.loops.innermost[block].is_some_and(|header| self.varies_in(header, sum.root));
        let moving = self.around(block).take(if element.is_some() { 1 } else { 3 }).filter(|_| moves);
        let traced = moving.map_while(|header| self.trace(sum.root, header, element.is_some())).last();
        let is_off_grid = (sum.constant as i32).rem_euclid(stride as i32) != 0;
        let traced = traced.filter(|&(anchor, _)| anchor != sum.root);
        let lead = if is_off_grid || (element.is_some() && traced.is_none() && sum.constant as i32 > 0) {
            std::mem::take(&mut sum.constant)
        } else {
            0
        };
        let (anchor, mut steps) = traced.unwrap_or((sum.root, Steps::default()));
        let form = match (traced, &sum.terms[..]) {
            (None, []) if sum.constant < LARGEST_SCALE << 8 => Form::Constant(sum.constant),
            (None, &[(index, scale)])
                if scale.is_multiple_of(stride) && scale <= LARGEST_SCALE && !self.is_negation(index) =>
            {
                let bias = (sum.constant as i32).min(0).div_euclid(scale as i32) as u32;
                Form::Index { index, bias, scale, rest: sum.constant.wrapping_sub(bias.wrapping_mul(scale)) }
            }
            _ => {
                steps.add(&sum);
                if let Some((element, row)) = self.field_around(test, need, anchor).filter(|_| lead == 0) {
                    return Some(Plan {
                        anchor: element,
                        lead,
                        form: Form::InField { start: row.0, length: row.1, steps },
                    });
                }
                Form::Free(steps)
            }
        };
        Some(Plan { anchor, lead, form })
    }

    /// The array field that a pointer is at, if its type tells: a value, and the field's distance and length.
    fn field_around(&self, test: Value, need: &Need, pointer: Value) -> Option<(Value, (u32, u32))> {
        let (Sum { root, terms, constant }, &Need::Part(size, _)) = (self.sum(pointer), need) else { return None };
        let range = self.function[root].ty.region().and_then(|region| self.module.pools[region].fixed_range);
        let lead = match (self.function.as_constant(root), range) {
            (Some(address), Some((base, length))) if (address as u32).wrapping_sub(base) < length => {
                address as u32 % size
            }
            _ => self.is_element_at(test, root).then_some(0)?,
        };
        let row = need.array_at(lead.wrapping_add(constant)).filter(|_| terms.is_empty())?;
        Some((root, (row.start.wrapping_sub(lead), row.length)))
    }

    /// Whether the pointer is null or points to an element, once the test is reached.
    fn is_element_at(&self, test: Value, pointer: Value) -> bool {
        let (block, body) = (self.home[test], &self.function.blocks[self.home[test]].body);
        let is_before = |&access: &Value| match self.home[access] {
            home if home == block => body.iter().find(|&&at| at == access || at == test) == Some(&access),
            home => self.dominators.dominates(home, block),
        };
        self.elements.get(&pointer).is_some_and(|accesses| accesses.iter().take(LARGEST_WEB).any(is_before))
    }

    /// A struct that holds a pointer into an array field of its pool mostly points into itself, as with the top of
    /// a stack. This yields the struct that the address was loaded from.
    fn element_behind(&self, test: Value, need: &Need, address: Value) -> Option<Value> {
        let (mut work, function) = (vec![address], self.function);
        let pool = self.module.pools[function[address].ty.region()?];
        let Need::Part(size, shape) = need else { return None };
        let is_only_one = !pool.has_pages && pool.fixed_range.is_some_and(|range| range.1 == *size);
        for _ in (0..TRACED_VALUES).take_while(|_| shape.weight <= MOST_ROWS && !is_only_one) {
            let root = self.sum(work.pop()?).root;
            match (&function[root].op, &function[root].arguments[..]) {
                (Op::Load(..), &[holder])
                    if function[holder].ty == function[address].ty && self.is_element_at(test, holder) =>
                {
                    return Some(holder);
                }
                (Op::Parameter, _) => work.splice(0..0, self.incoming(root)).for_each(drop),
                _ => {}
            }
        }
        None
    }

    /// Indices stay as the program wrote them, where they are least often negative.
    fn sum(&self, address: Value) -> Sum {
        Sum::of(self.function, address, &|_, _| false)
    }

    fn is_negation(&self, value: Value) -> bool {
        let instruction = &self.function[value];
        instruction.op == Op::Binary(Binary::Sub) && self.function.as_constant(instruction.arguments[0]) == Some(0)
    }

    /// The pointer from before a loop from which this one is stepped, at least mostly. In an array field,
    /// any of several will do, since each finds the same row.
    fn trace(&self, pointer: Value, header: BlockId, is_in_field: bool) -> Option<(Value, Steps)> {
        let (mut anchor, mut steps) = (None, Steps::default());
        let (mut moves, mut strangers) = (0, 0);
        let (mut work, mut seen) = (vec![pointer], FxHashSet::from_iter([pointer]));
        while let Some(value) = work.pop() {
            let (instruction, sum) = (&self.function[value], self.sum(value));
            let mut sources = Vec::new();
            match instruction.op {
                _ if !self.varies_in(header, value) && is_in_field => {
                    steps.may_fall |= anchor.is_some();
                    steps.bits |= u32::from(anchor.is_some());
                    anchor = Some(anchor.map_or(value, |other: Value| other.min(value)));
                }
                Op::Offset | Op::Field(_) => {
                    steps.add(&sum);
                    sources.push(sum.root);
                    moves += 1;
                }
                _ if !self.varies_in(header, value) => {
                    if anchor.replace(value).is_some() {
                        return None;
                    }
                }
                Op::Select => sources.extend(&instruction.arguments[1..]),
                Op::Parameter => sources.extend(self.incoming(value)),
                _ => (strangers, steps) = (strangers + 1, Steps { may_fall: true, bits: 1 }),
            }
            let is_null = |source: Value| self.function.as_constant(source) == Some(0);
            steps.bits |= u32::from(sources.iter().any(|&source| is_null(source)));
            work.extend(sources.into_iter().filter(|&source| !is_null(source) && seen.insert(source)));
            if seen.len() > LARGEST_WEB {
                return None;
            }
        }
        let anchor = anchor.filter(|&anchor| self.dominators.dominates(self.home[anchor], header))?;
        (strangers * 4 <= moves).then_some((anchor, steps))
    }

    fn incoming(&self, parameter: Value) -> impl Iterator<Item = Value> {
        let (blocks, home) = (&self.function.blocks, self.home[parameter]);
        let index = blocks[home].parameters.iter().position(|&own| own == parameter).expect("it is its block's");
        let edges = self.flow.predecessors[home].iter().flat_map(move |&source| &blocks[source].exit.edges);
        edges.filter(move |edge| edge.target == home).map(move |edge| edge.arguments[index])
    }
}

/// Accesses of every width share an extent.
fn extent_of(need: &Need) -> Need {
    if let Need::Bytes(_) = need { Need::Bytes(1) } else { need.clone() }
}

fn shortcut(code: &mut Builder, test: Value, Plan { anchor, lead, form }: Plan) -> Value {
    let Instruction { op: Op::Member(need), arguments, .. } = code.function[test].clone() else { unreachable!() };
    let (handle, lead) = (arguments[0], code.word(lead));
    let probe = code.fold_op(Op::Offset, &[anchor, lead]);
    let ahead = code.add(Op::Ahead(extent_of(&need)), Ty::I32, &[handle, probe]);
    match form {
        Form::Constant(offset) => {
            let last = code.word(offset + need.bytes() - 1);
            code.binary(Binary::LtU, last, ahead)
        }
        Form::Index { index, bias, scale, rest } => {
            let (index, starts) =
                (code.with(Binary::Add, index, bias), code.less(ahead, rest.saturating_add(need.bytes() - 1)));
            // Typed extents end with a whole slot, so there is nothing to round up.
            let spare = if Some(scale) == need.stride() { 0 } else { scale - 1 };
            let starts = code.with(Binary::Add, starts, spare);
            let limit = code.with(Binary::DivU, starts, scale);
            code.binary(Binary::LtU, index, limit)
        }
        Form::Free(steps) => {
            let behind = if steps.may_fall {
                code.add(Op::Behind(extent_of(&need)), Ty::I32, &[handle, probe])
            } else {
                code.word(0)
            };
            let [address, probe] = [arguments[1], probe].map(|pointer| code.raw(pointer));
            let (first, length) = (code.binary(Binary::Sub, probe, behind), code.binary(Binary::Add, ahead, behind));
            let (offset, limit) = (code.binary(Binary::Sub, address, first), code.less(length, need.bytes() - 1));
            is_on_slot(code, &need, offset, limit, steps)
        }
        Form::InField { start, length, steps } => {
            let ([address, element], length) =
                ([arguments[1], anchor].map(|pointer| code.raw(pointer)), code.word(length));
            let (offset, limit) = (code.binary(Binary::Sub, address, element), code.or_zero(element, length));
            let offset = code.with(Binary::Sub, offset, start);
            is_on_slot(code, &need, offset, limit, steps)
        }
        Form::InElement => {
            let Need::Part(_, shape) = &need else { unreachable!() };
            let [address, element] = [arguments[1], anchor].map(|pointer| code.raw(pointer));
            let (offset, exists) = (code.binary(Binary::Sub, address, element), code.with(Binary::Ne, element, 0u32));
            let is_picked = code.is_picked(offset, shape);
            code.binary(Binary::And, exists, is_picked)
        }
    }
}

fn is_on_slot(code: &mut Builder, need: &Need, offset: Value, limit: Value, steps: Steps) -> Value {
    let is_inside = code.binary(Binary::LtU, offset, limit);
    // Other strides are not kept by sums that wrap.
    match need.stride().unwrap_or(1) {
        stride if stride.is_power_of_two() && steps.bits.is_multiple_of(stride) => is_inside,
        stride => {
            let is_aligned = code.is_multiple(offset, stride);
            code.binary(Binary::And, is_inside, is_aligned)
        }
    }
}

/// Makes one comparison of each shortcut that tests an offset for both its range and its stride. Loops are
/// harder to read after that.
pub fn fuse_shortcuts(function: &mut Function) -> bool {
    let parts = |function: &Function, test: Value| {
        let (Op::Member(_), &[_, _, shortcut, ..]) = (&function[test].op, &function[test].arguments[..]) else {
            return None;
        };
        let both = Some(&function[shortcut]).filter(|both| both.op == Op::Binary(Binary::And))?;
        let [range, stride] = [Op::Binary(Binary::LtU), Op::IsMultiple(0)].map(|wanted| {
            both.arguments
                .iter()
                .map(|&part| &function[part])
                .find(|part| discriminant(&part.op) == discriminant(&wanted))
        });
        match (range?, stride?) {
            (
                Instruction { op: Op::Binary(Binary::LtU), arguments, .. },
                test @ &Instruction { op: Op::IsMultiple(stride), .. },
            ) if arguments[0] == test.arguments[0] => Some((arguments[0], arguments[1], stride)),
            _ => None,
        }
    };
    let changed = function.blocks.values().flat_map(|block| &block.body).any(|&value| parts(function, value).is_some());
    if changed {
        Builder::rewrite(function, |code, value| {
            if let Some((offset, limit, stride)) = parts(&code.function, value) {
                let (index, limit) = (code.exact_quotient(offset, stride), code.with(Binary::DivU, limit, stride));
                code.function.values[value].arguments[2] = code.binary(Binary::LtU, index, limit);
            }
            code.append(value);
        });
    }
    changed
}
