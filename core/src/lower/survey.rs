//! What the whole program does with each region and in each scope, found before any code is made.
//!
//! A use of a region parameter counts as a use of every region that is passed for it. So a pool that
//! nothing tests needs no descriptor, and one that nothing allocates from needs no pages.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::blocks::block_uses;
use super::constant_count;
use super::exact::classes::{Classes, exported_regions, recovers};
use super::exact::endings::Endings;
use super::phases::{Phases, Trims};
use super::regions::Regions;
use crate::check::tree::*;
use crate::check::types::{PointerKind, RegionId, Type, Types};
use crate::graph;
use crate::options::Options;
use crate::order::Order;
use crate::source::Span;
use crate::ssa::PoolFacts;

/// The largest `poolalloc` that moves to a frame, in a recursive function and in any other.
const RECURSIVE_FRAME_OBJECT: u32 = 128;
const FRAME_OBJECT: u32 = 4096;

/// The vectors are indexed by region, or by function.
pub struct Survey {
    /// Whether some address is tested against the pool, or against its element's layout.
    tested: Vec<bool>,
    allocated: Vec<bool>,
    /// The offset and region of each `@part`, and the regions in which those must take whole elements.
    parts: Vec<(u32, RegionId)>,
    needs_elements: Vec<bool>,
    has_range: Vec<bool>,
    has_pages: Vec<bool>,
    pub regions: Regions,
    pub trims: Trims,
    pub classes: Classes,
    pub endings: Endings,
    /// Whether a call may enter the library from outside it, and so change where its faults are reported.
    enters_library: Vec<bool>,
    may_jump: Vec<bool>,
    /// Whether some function looks behind its variadic pointers, which then must carry their pools.
    pub follows_arguments: bool,
    /// Whether something may be put in the buffer of standard output.
    pub has_output: bool,
    scopes: FxHashMap<(FunctionId, ScopeId), ScopePlan>,
}

#[derive(Default)]
pub struct ScopePlan {
    pub frame_objects: Vec<FrameObject>,
    /// The pools in which it has `@stack` objects besides those.
    pub stacks: Vec<RegionId>,
    pub jump_targets: u32,
}

/// An allocation that runs once for each instance of its pool, before anything else can look at the
/// pool, and is never freed. It can live in the frame.
pub struct FrameObject {
    /// The statement that allocates it.
    pub position: usize,
    pub region: RegionId,
    pub bytes: u32,
    pub span: Span,
}

impl Survey {
    pub fn new(program: &Program, options: &Options) -> Survey {
        let types = &program.types;
        let regions = types.regions.len();
        let mut links = Links::new(program);
        let mut survey = Survey {
            tested: vec![options.testing.audit; regions],
            allocated: vec![false; regions],
            parts: Vec::new(),
            needs_elements: Vec::new(),
            has_range: vec![false; regions],
            has_pages: Vec::new(),
            regions: Regions::default(),
            trims: Trims::default(),
            classes: Classes::default(),
            endings: Endings::default(),
            enters_library: vec![false; links.callers.len()],
            may_jump: vec![false; links.callers.len()],
            follows_arguments: false,
            has_output: false,
            scopes: FxHashMap::default(),
        };
        let mut freed = vec![false; regions];
        for (id, function) in program.functions.iter() {
            for statement in &function.body {
                if let StmtKind::Free { pointer } = &statement.kind {
                    mark(&mut freed, types, pointer);
                }
                statement.walk(&mut |expr| match &expr.kind {
                    _ if options.is_exact()
                        && let Some(region) = recovers(types, expr) =>
                    {
                        survey.tested[region.index()] = true
                    }
                    ExprKind::Intrinsic(Intrinsic::VaPointer, _) => survey.follows_arguments |= options.is_exact(),
                    ExprKind::Call(call) => {
                        links.add_call(program, id, call);
                        let may_enter = !matches!(call.callee, Callee::Direct(to) if !program.functions[to].library);
                        survey.enters_library[id.index()] |= may_enter && !function.library;
                    }
                    ExprKind::Intrinsic(Intrinsic::Free | Intrinsic::Realloc, arguments) => {
                        mark(&mut freed, types, &arguments[0])
                    }
                    ExprKind::Intrinsic(Intrinsic::VaLoad | Intrinsic::VaStore, _) => survey.follows_arguments = true,
                    ExprKind::Intrinsic(Intrinsic::Print | Intrinsic::PutChar, _) => survey.has_output = true,
                    ExprKind::Intrinsic(Intrinsic::Host(call), _) => survey.has_output |= call.name == "fd_write",
                    ExprKind::Intrinsic(Intrinsic::LongJump, _) => survey.may_jump[id.index()] = true,
                    _ => {}
                });
            }
        }
        graph::spread(&mut freed, &links.arguments);
        graph::spread(&mut survey.may_jump, &links.callers);
        graph::spread(&mut survey.enters_library, &links.callers);

        for component in graph::components(&links.callers) {
            let limit = if graph::is_cycle(&component, &links.callers) { RECURSIVE_FRAME_OBJECT } else { FRAME_OBJECT };
            for id in component.into_iter().filter(|&node| node < program.functions.len()) {
                survey
                    .function(program, FunctionId::new(id), &|region, bytes| !freed[region.index()] && bytes <= limit);
            }
        }
        program.statics.values().for_each(|object| survey.has_range[object.region.index()] = true);
        if options.is_exact() {
            exported_regions(program, options).into_iter().for_each(|region| survey.tested[region.index()] = true);
            let mut ending = freed.clone();
            survey.scopes.values().flat_map(|plan| &plan.stacks).for_each(|region| ending[region.index()] = true);
            survey.classes = Classes::new(program, &links, options, [&survey.tested, &ending]);
            survey.endings = Endings::new(program, &survey.classes, &links.callers, options.exports.is_none());
        }
        graph::spread(&mut survey.tested, &links.arguments);
        graph::spread(&mut survey.allocated, &links.arguments);
        survey.has_pages = survey.allocated.clone();
        graph::spread(&mut survey.has_pages, &links.parameters);
        graph::spread(&mut survey.has_range, &links.parameters);
        survey.find_lone_parts(&links);
        survey.regions = Regions::new(program, &links.arguments);
        if options.optimise {
            let (regions, is_command) = (&survey.regions, options.exports.is_none());
            let is_candidate =
                |&pool: &RegionId| freed[pool.index()] && survey.allocated[pool.index()] && !regions.is_parameter[pool];
            let phases = Phases { program, regions, callers: &links.callers, is_command };
            survey.trims = phases.find_trims(types.regions.keys().filter(is_candidate));
        }
        survey
    }

    /// A pointer to a part leads to the rest of its element only through a test. So in a pool that nothing
    /// tests, `@part` may leave the rest out. Such objects share a size class, so they must be of one type.
    fn find_lone_parts(&mut self, links: &Links) {
        let mut is_taken = vec![false; self.tested.len()];
        self.needs_elements = self.tested.clone();
        self.parts.order();
        for same_offset in self.parts.chunk_by(|a, b| a.0 == b.0) {
            let mut has_part = vec![false; is_taken.len()];
            same_offset.iter().for_each(|(_, region)| has_part[region.index()] = true);
            graph::spread(&mut has_part, &links.arguments);
            for region in (0..has_part.len()).filter(|&region| has_part[region]) {
                self.needs_elements[region] |= std::mem::replace(&mut is_taken[region], true);
            }
        }
        graph::spread(&mut self.needs_elements, &links.parameters);
    }

    pub fn has_lone_parts(&self, region: RegionId) -> bool {
        !self.needs_elements[region.index()]
    }

    fn function(&mut self, program: &Program, id: FunctionId, may_move: &dyn Fn(RegionId, u32) -> bool) {
        let (types, function) = (&program.types, &program.functions[id]);
        let mut scope = ScopeId::new(0);
        let mut at_start = false;
        for (position, statement) in function.body.iter().enumerate() {
            let start = if at_start { Start::of(types, statement) } else { None };
            at_start = start.is_some();
            match (&statement.kind, start) {
                (_, Some(Start::Allocation { region, bytes, stacked, span }))
                    if function.scopes[scope].pools.contains(&region) && (stacked || may_move(region, bytes)) =>
                {
                    self.has_range[region.index()] = true;
                    self.scopes.entry((id, scope)).or_default().frame_objects.push(FrameObject {
                        position,
                        region,
                        bytes,
                        span,
                    });
                    continue;
                }
                (&StmtKind::Enter(inner), _) => (scope, at_start) = (inner, true),
                (&StmtKind::Leave(inner), _) => scope = function.scopes[inner].parent.unwrap_or(scope),
                (StmtKind::Store { pointer, .. }, _) => self.access(types, pointer),
                _ => {}
            }
            statement.walk(&mut |expr| self.expression(types, (id, scope), expr));
        }
    }

    fn expression(&mut self, types: &Types, scope: (FunctionId, ScopeId), expr: &Expr) {
        match &expr.kind {
            ExprKind::Load(pointer) => self.access(types, pointer),
            ExprKind::Narrow(_) | ExprKind::IntToPointer(_) | ExprKind::Index { .. } => {
                mark(&mut self.tested, types, expr)
            }
            ExprKind::Alloc(_) => mark(&mut self.allocated, types, expr),
            ExprKind::SetJump { .. } => self.scopes.entry(scope).or_default().jump_targets += 1,
            ExprKind::Call(call) if self.follows_arguments => {
                call.rest.iter().flatten().for_each(|argument| mark(&mut self.tested, types, argument));
            }
            ExprKind::Intrinsic(intrinsic, arguments) => {
                if intrinsic.allocates() || *intrinsic == Intrinsic::Stack {
                    mark(&mut self.allocated, types, expr);
                }
                match intrinsic {
                    Intrinsic::Stack => {
                        let stacks = &mut self.scopes.entry(scope).or_default().stacks;
                        let region = types.pointer(expr.ty).map(|pointer| pointer.region);
                        stacks.extend(region.filter(|region| !stacks.contains(region)));
                    }
                    &Intrinsic::Part(offset) => {
                        self.parts.extend(types.pointer(expr.ty).map(|part| (offset, part.region)))
                    }
                    // Resizing would move a lone part to the start of an element.
                    Intrinsic::Realloc if is_part(types, &arguments[0]) => mark(&mut self.tested, types, expr),
                    Intrinsic::Room => mark(&mut self.tested, types, &arguments[0]),
                    Intrinsic::Free | Intrinsic::Realloc => self.access(types, &arguments[0]),
                    _ => {}
                }
                for block in block_uses(types, *intrinsic, arguments).iter().filter(|block| !block.is_evident) {
                    mark(&mut self.tested, types, &arguments[block.pointer]);
                }
            }
            _ => {}
        }
    }

    fn access(&mut self, types: &Types, pointer: &Expr) {
        if !is_trusted(types, pointer) {
            mark(&mut self.tested, types, pointer);
        }
    }

    pub fn is_tested(&self, region: RegionId) -> bool {
        self.tested[region.index()]
    }

    pub fn needs_handle(&self, region: RegionId) -> bool {
        (self.tested[region.index()] || self.allocated[region.index()]) && self.regions.resolve(region) == region
    }

    pub fn facts(&self, region: RegionId) -> PoolFacts {
        PoolFacts {
            has_range: self.has_range[region.index()],
            has_pages: self.has_pages[region.index()],
            fixed_range: None,
            is_tested: self.is_tested(region),
            bits: self.regions.bits[region],
            is_parameter: self.regions.is_parameter[region],
        }
    }

    /// Whether a call of this function may come back with a `@longjmp` under way.
    pub fn may_jump(&self, function: FunctionId) -> bool {
        self.may_jump[function.index()]
    }

    pub fn enters_library(&self, function: FunctionId) -> bool {
        self.enters_library[function.index()]
    }

    pub fn plan(&self, function: FunctionId, scope: ScopeId) -> Option<&ScopePlan> {
        self.scopes.get(&(function, scope))
    }
}

/// Whether this data pointer, unless it is Uninit, is known to be on a slot of its pointee's type.
pub fn is_trusted(types: &Types, pointer: &Expr) -> bool {
    types.pointer(pointer.ty).is_some_and(|pointer| {
        matches!(pointer.kind, PointerKind::Safe | PointerKind::Field(_) | PointerKind::Part(_))
            && !types.is_unknown(pointer.region)
    })
}

pub fn is_part(types: &Types, pointer: &Expr) -> bool {
    types.pointer(pointer.ty).is_some_and(|pointer| matches!(pointer.kind, PointerKind::Part(_)))
}

fn mark(marks: &mut [bool], types: &Types, expr: &Expr) {
    if let Some(pointer) = types.pointer(expr.ty) {
        marks[pointer.region.index()] = true;
    }
}

/// A declaration that cannot observe any pool.
#[derive(Clone, Copy)]
enum Start {
    Constant,
    Allocation { region: RegionId, bytes: u32, stacked: bool, span: Span },
}

impl Start {
    fn of(types: &Types, statement: &Stmt) -> Option<Start> {
        let StmtKind::Expr(Expr { kind: ExprKind::Assign { value, .. }, .. }) = &statement.kind else { return None };
        let mut value = &**value;
        while let ExprKind::Convert(inner) = &value.kind {
            value = inner;
        }
        let (count, stacked) = match &value.kind {
            ExprKind::Constant(_) => return Some(Start::Constant),
            ExprKind::Alloc(count) => (&**count, false),
            ExprKind::Intrinsic(Intrinsic::Stack, arguments) => (&arguments[0], true),
            _ => return None,
        };
        let region = types.pointer(value.ty)?.region;
        let bytes = constant_count(count)?.max(1).checked_mul(types.size(types.element(region)))?;
        (bytes <= crate::runtime::layout::STACK_BYTES).then_some(Start::Allocation {
            region,
            bytes,
            stacked,
            span: value.span,
        })
    }
}

/// The edges along which facts spread.
pub struct Links {
    /// From a region parameter to what is passed for it, and back.
    pub arguments: Vec<Vec<usize>>,
    pub parameters: Vec<Vec<usize>>,
    /// From a function to its callers. The sets are nodes too, after the functions.
    callers: Vec<Vec<usize>>,
}

impl Links {
    fn new(program: &Program) -> Links {
        let regions = vec![Vec::new(); program.types.regions.len()];
        let callers = vec![Vec::new(); program.functions.len() + program.sets.len()];
        let mut links = Links { arguments: regions.clone(), parameters: regions, callers };
        // Members are called alike, so they must agree on the handles that they take.
        for (id, set) in program.sets.iter() {
            let first = &program.functions[set.members[0]].regions;
            for &member in &set.members {
                links.pass(first, &program.functions[member].regions);
                links.pass(&program.functions[member].regions, first);
                links.callers[member.index()].push(program.functions.len() + id.index());
            }
        }
        links
    }

    fn pass(&mut self, arguments: &[RegionId], parameters: &[RegionId]) {
        for (argument, parameter) in arguments.iter().zip(parameters) {
            self.arguments[parameter.index()].push(argument.index());
            self.parameters[argument.index()].push(parameter.index());
        }
    }

    fn add_call(&mut self, program: &Program, caller: FunctionId, call: &Call) {
        let (node, callee) = callee_node(program, call);
        self.callers[node].push(caller.index());
        self.pass(&call.regions, &program.functions[callee].regions);
    }
}

/// What a call leads to in the call graph, and a function that has its signature.
pub fn callee_node(program: &Program, call: &Call) -> (usize, FunctionId) {
    match &call.callee {
        Callee::Direct(callee) => (callee.index(), *callee),
        Callee::Indirect(pointer) => {
            let Type::Function { set, .. } = program.types[pointer.ty] else { unreachable!("it was checked") };
            (program.functions.len() + set.index(), program.sets[set].members[0])
        }
    }
}
