//! The SSA form: blocks with parameters, over Wasm's number types plus pointers and handles.
//!
//! A pointer's type names its region, and a check is an instruction, so the optimiser sees both.
//! [`verify`] lists what makes a function well formed.

pub mod builder;
pub mod construct;
pub mod flow;
mod instruction;
mod need;
pub mod reduce;
pub mod tidy;
pub mod verify;

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
pub use instruction::{Binary, Fact, Instruction, Lane, Op, Plane, Ty, Unary, Vector};
pub use need::{Need, Row, Shape};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::check::types::{RegionId, SetId};
use crate::fault::Fault;
use crate::options::CheckKind;
use crate::order::Order;
pub use crate::runtime::Inline;
use crate::source::Span;

crate::ids::ids!(Value "v", BlockId "block", Var "var", SlotId "slot", FuncId "func", GlobalId "global", ImportId "import", SiteId "site");

/// A whole program, linked with the parts of the runtime that it uses.
#[derive(Default)]
pub struct Module {
    pub functions: PrimaryMap<FuncId, Function>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub imports: PrimaryMap<ImportId, Import>,
    pub sites: PrimaryMap<SiteId, Site>,
    /// The members of each set that is called through, with their addresses.
    pub sets: SecondaryMap<SetId, Vec<(u32, FuncId)>>,
    pub pools: SecondaryMap<RegionId, PoolFacts>,
    pub exports: Vec<(String, FuncId)>,
    /// With exact checks, the globals that carry the tag and the field of a function's result.
    pub results: Vec<GlobalId>,
}

/// Where the memory of a region's pools can be. For a region parameter, it covers every argument.
#[derive(Clone, Copy, Default)]
pub struct PoolFacts {
    /// In the range that the handle carries: frame objects or statics.
    pub has_range: bool,
    /// On pages of the heap.
    pub has_pages: bool,
    /// A global pool's range, as base and length.
    pub fixed_range: Option<(u32, u32)>,
    /// Two regions can be one pool only if either is a parameter, and they share one of these bits.
    pub bits: u128,
    pub is_parameter: bool,
    /// Whether some pointer into it needs a test, even if the options leave that out.
    pub is_tested: bool,
}

pub struct Global {
    pub name: Rc<str>,
    pub ty: Ty,
    pub bits: u64,
}

pub struct Import {
    pub module: &'static str,
    pub name: &'static str,
    pub parameters: Vec<Ty>,
    pub result: Ty,
}

/// A place that a fault report can name.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Site {
    /// `None` for a call, and for where an object is made or freed.
    pub fault: Option<Fault>,
    /// `None` inside the library, where the report takes the place of the call that entered it.
    pub span: Option<Span>,
    /// The library function that the program called at `span`.
    pub library: Option<Rc<str>>,
    /// The check that this site is, or is a copy of.
    pub check: Option<(CheckKind, SiteId)>,
    /// Whether that check is of alignment too.
    pub aligns: bool,
    /// For the call stack of exact checks: the function that it is in, the call that this was inlined at,
    /// and how many such calls lead here.
    pub function: Option<Rc<str>>,
    pub caller: Option<SiteId>,
    pub depth: u32,
}

#[derive(Clone, Default)]
pub struct Function {
    pub name: Rc<str>,
    pub inline: Inline,
    /// Whether the user wrote it, as opposed to the library and the runtime.
    pub is_program: bool,
    /// A function of the runtime, which is written as it should run, and needs only its calls inlined.
    pub is_tuned: bool,
    /// A function of the runtime that writes live pool memory through raw addresses.
    pub writes_pools: bool,
    /// What a frame that does not fit reports.
    pub overflow: SiteId,
    pub regions: Vec<RegionId>,
    pub result: Ty,
    pub values: PrimaryMap<Value, Instruction>,
    /// The first is the entry. Its parameters are the function's, and no edge leads to it.
    pub blocks: PrimaryMap<BlockId, Block>,
    /// The size of each piece of the stack frame. All are aligned to [`SLOT_ALIGN`].
    pub slots: PrimaryMap<SlotId, u32>,
    /// The mutable variables, until [`construct`] replaces them.
    pub variables: PrimaryMap<Var, Ty>,
    constants: FxHashMap<(Ty, u64), Value>,
}

pub type Operands = SmallVec<[Value; 4]>;

pub const ENTRY: BlockId = BlockId(0);
pub const SLOT_ALIGN: u32 = 8;

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: Vec<Value>,
    pub body: Vec<Value>,
    pub exit: Exit,
    /// It seldom runs, so the engine is asked to keep it out of the way.
    pub is_cold: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Exit {
    pub kind: ExitKind,
    /// The condition, the selector or the result.
    pub value: Option<Value>,
    pub edges: SmallVec<[Edge; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ExitKind {
    #[default]
    Unreachable,
    Return,
    Jump,
    /// Takes the first edge if the value is not 0, and otherwise the second.
    Branch,
    /// Takes the edge that the value numbers, or the last.
    Switch,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub arguments: Operands,
}

impl From<BlockId> for Edge {
    fn from(target: BlockId) -> Edge {
        Edge { target, arguments: Operands::new() }
    }
}

impl Exit {
    pub fn jump(edge: impl Into<Edge>) -> Exit {
        Exit { kind: ExitKind::Jump, value: None, edges: smallvec![edge.into()] }
    }

    pub fn redirect(&mut self, from: BlockId, to: BlockId) {
        self.edges.iter_mut().filter(|edge| edge.target == from).for_each(|edge| edge.target = to);
    }

    pub fn operands(&self) -> impl Iterator<Item = Value> {
        self.value.into_iter().chain(self.edges.iter().flat_map(|edge| edge.arguments.iter().copied()))
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.value.iter_mut().chain(self.edges.iter_mut().flat_map(|edge| &mut edge.arguments))
    }
}

impl std::ops::Index<Value> for Function {
    type Output = Instruction;

    fn index(&self, value: Value) -> &Instruction {
        &self.values[value]
    }
}

impl Function {
    /// Constants belong to no block, and each exists once.
    pub fn constant(&mut self, ty: Ty, bits: u64) -> Value {
        let bits = bits & ty.mask();
        *self
            .constants
            .entry((ty, bits))
            .or_insert_with(|| self.values.push(Instruction::new(Op::Const(bits), ty, &[])))
    }

    pub fn as_constant(&self, value: Value) -> Option<u64> {
        if let Op::Const(bits) = self[value].op { Some(bits) } else { None }
    }

    /// The value without the casts that lead to it.
    pub fn uncast(&self, mut value: Value) -> Value {
        while self[value].op == Op::Cast {
            value = self[value].arguments[0];
        }
        value
    }

    /// Whether the value is 0 or 1 by the way it is made.
    pub fn is_truth(&self, value: Value) -> bool {
        self.is_truth_within(value, 8)
    }

    fn is_truth_within(&self, value: Value, depth: u32) -> bool {
        let Instruction { op, arguments, .. } = &self[self.uncast(value)];
        match op {
            Op::Binary(Binary::And | Binary::Or) => {
                depth > 0 && arguments.iter().all(|&part| self.is_truth_within(part, depth - 1))
            }
            Op::Binary(op) => op.is_comparison(),
            _ => matches!(op, Op::IsMultiple(_)),
        }
    }

    /// The function must be tidy, so that its blocks are in reverse postorder.
    pub fn has_loops(&self) -> bool {
        self.blocks.iter().any(|(id, block)| block.exit.edges.iter().any(|edge| edge.target <= id))
    }

    /// Roughly the machine instructions of a block. Checks are left out, so that they change no decision.
    pub fn block_size(&self, block: BlockId) -> usize {
        let counts = |Instruction { op, lane, .. }: &Instruction| {
            let is_about_tags = matches!(op, Op::Of(_) | Op::StaticTag | Op::FrameTag) || lane.plane != Plane::Data;
            !op.is_check() && !is_about_tags && !matches!(op, Op::Cast | Op::Reaches(_) | Op::Begin)
        };
        1 + self.blocks[block].body.iter().filter(|&&value| counts(&self[value])).count()
    }

    /// A map with room for every value, which saves growing it step by step.
    pub fn value_map<T: Clone + Default>(&self) -> SecondaryMap<Value, T> {
        let mut map = SecondaryMap::new();
        map.resize(self.values.len());
        map
    }

    pub fn block_map<T: Clone + Default>(&self) -> SecondaryMap<BlockId, T> {
        let mut map = SecondaryMap::new();
        map.resize(self.blocks.len());
        map
    }

    pub fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block::default())
    }

    pub fn add_parameter(&mut self, block: BlockId, ty: Ty) -> Value {
        let value = self.values.push(Instruction::new(Op::Parameter, ty, &[]));
        self.blocks[block].parameters.push(value);
        value
    }

    pub fn parameter_types(&self) -> impl Iterator<Item = Ty> {
        self.blocks[ENTRY].parameters.iter().map(|&parameter| self[parameter].ty)
    }

    /// What one of this function's regions means to a caller that passes `arguments`.
    pub fn instantiate(&self, region: RegionId, arguments: &[RegionId]) -> RegionId {
        self.regions.iter().position(|&parameter| parameter == region).map_or(region, |index| arguments[index])
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.values().flat_map(|block| &block.body).map(|&value| &self[value])
    }

    /// How often each value is an operand.
    pub fn use_counts(&self) -> SecondaryMap<Value, u32> {
        let mut counts = self.value_map();
        let operands = self.instructions().flat_map(|instruction| instruction.arguments.iter().copied());
        for value in operands.chain(self.blocks.values().flat_map(|block| block.exit.operands())) {
            counts[value] += 1;
        }
        counts
    }

    /// Rewrites every operand.
    pub fn substitute(&mut self, replacements: &mut Replacements) {
        for block in self.blocks.values_mut() {
            for &value in &block.body {
                replacements.apply(&mut self.values[value].arguments);
            }
            replacements.apply(block.exit.operands_mut());
        }
    }
}

/// Values that stand for other values. Chains are followed, and shortened on the way.
#[derive(Default)]
pub struct Replacements(SecondaryMap<Value, Option<Value>>);

impl Replacements {
    pub fn insert(&mut self, old: Value, new: Value) {
        if old.index() >= self.0.values().len() {
            self.0.resize((2 * old.index()).max(256));
        }
        self.0[old] = Some(new);
    }

    pub fn resolve(&mut self, mut value: Value) -> Value {
        while let Some(next) = self.0[value] {
            if let Some(further) = self.0[next] {
                self.0[value] = Some(further);
            }
            value = next;
        }
        value
    }

    pub fn apply<'a>(&mut self, operands: impl IntoIterator<Item = &'a mut Value>) {
        for operand in operands {
            *operand = self.resolve(*operand);
        }
    }
}

impl Module {
    /// Takes a function out to be rewritten. Its signature stays, for the calls that it makes to itself.
    pub fn take(&mut self, id: FuncId) -> Function {
        let function = std::mem::take(&mut self.functions[id]);
        let stub = &mut self.functions[id];
        (stub.regions, stub.result) = (function.regions.clone(), function.result);
        stub.add_block();
        function.parameter_types().for_each(|ty| _ = stub.add_parameter(ENTRY, ty));
        function
    }

    /// For each function, by index, the functions that it may call, once for each call.
    pub fn call_graph(&self) -> Vec<Vec<usize>> {
        let callees = |function: &Function| {
            let (mut found, mut sets) = (Vec::new(), Vec::new());
            for instruction in function.instructions() {
                match instruction.op {
                    Op::Call(callee, _) => found.push(callee.index()),
                    Op::CallIndirect(set, _) => sets.push(set),
                    _ => {}
                }
            }
            sets.order();
            sets.dedup();
            found.extend(sets.iter().flat_map(|&set| &self.sets[set]).map(|(_, member)| member.index()));
            found
        };
        self.functions.values().map(callees).collect()
    }

    /// Whether the exports or the other roots can reach each function, by index.
    pub fn reachable(&self, call_graph: &[Vec<usize>], roots: &[FuncId]) -> Vec<bool> {
        let mut reached = vec![false; self.functions.len()];
        self.exports.iter().map(|(_, id)| id).chain(roots).for_each(|function| reached[function.index()] = true);
        crate::graph::spread(&mut reached, call_graph);
        reached
    }
}
