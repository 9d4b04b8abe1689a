//! Lowers one function's statements. Locals become variables of the builder, and then SSA values.

use std::rc::Rc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::exact::Tracking;
use super::scopes::OpenScope;
use super::{Linker, Unit, value_type};
use crate::check::tree::{self, Case, FunctionId, LabelId, LocalId, ScopeId, Stmt, StmtKind};
use crate::check::types::{RegionId, TypeId, Types};
use crate::fault::Fault;
use crate::options::{CheckKind, Checks};
use crate::runtime;
use crate::source::Span;
use crate::ssa::builder::Builder;
use crate::ssa::{self, Binary, BlockId, ENTRY, Function, Need, Op, Site, SiteId, SlotId, Ty, Value, Var};

/// A switch of at least this many cases, with at most this many values to a case, is one table.
const TABLE_CASES: usize = 4;
const TABLE_DENSITY: i128 = 8;
/// What browsers accept in one `br_table`.
const MOST_TABLE_ENTRIES: i128 = 65_520;

pub struct Lowering<'l, 'a> {
    pub link: &'l mut Linker<'a>,
    pub unit: Unit,
    pub id: FunctionId,
    pub source: &'a tree::Function,
    pub types: &'a Types,
    pub code: Builder,
    pub handles: FxHashMap<RegionId, Value>,
    pub scopes: Vec<OpenScope>,
    /// The objects that live in the frame, by the position of the statement that allocates each.
    pub frame_objects: FxHashMap<usize, Value>,
    pub position: usize,
    /// Variadic calls share one slot, since a list is filled after its arguments are evaluated.
    pub argument_slot: Option<SlotId>,
    pub result: Var,
    pub tracking: Tracking,
}

/// Where a switch goes for the values `low..=high`.
pub struct Arm {
    low: i128,
    high: i128,
    pub target: BlockId,
}

impl Arm {
    pub fn single(value: u32, target: BlockId) -> Arm {
        Arm { low: value.into(), high: value.into(), target }
    }
}

pub fn lower(link: &mut Linker, unit: Unit, id: FunctionId) -> Function {
    let program = link.unit(unit);
    let (source, types) = (&program.functions[id], &program.types);
    let mut code = Builder::new(Function::default());
    code.function.name = unit.qualify(&source.name);
    code.function.is_program = unit == Unit::Program && !source.library;
    code.function.regions = source.regions.clone();
    let resolve = |ty| value_type(types, ty).map_region(|region| link.survey.regions.resolve(region));
    code.function.result = resolve(source.result);
    if unit == Unit::Runtime {
        code.function.is_tuned = true;
        code.function.inline = runtime::inlining(&source.name);
        code.function.writes_pools = runtime::writes_pools(&source.name);
    }
    source.locals.values().for_each(|local| _ = code.variable(resolve(local.ty)));
    source.labels.keys().for_each(|_| _ = code.block());
    let result = code.variable(code.function.result);

    let (handles, frame_objects) = Default::default();
    let mut lowering = Lowering {
        link,
        unit,
        id,
        source,
        types,
        code,
        handles,
        scopes: Vec::new(),
        frame_objects,
        position: 0,
        argument_slot: None,
        result,
        tracking: Tracking::default(),
    };
    source.locals.iter().for_each(|(id, local)| lowering.add_companions(variable(id), local.ty));
    lowering.add_companions(result, source.result);
    lowering.code.function.overflow = lowering.site(Fault::StackOverflow, source.span, None);
    lowering.take_parameters();
    lowering.enter(ScopeId::new(0));
    for (position, statement) in source.body.iter().enumerate() {
        lowering.position = position;
        lowering.trim_pools();
        lowering.statement(statement);
    }
    lowering.leave();

    let mut function = lowering.code.function;
    ssa::tidy::remove_unreachable(&mut function);
    ssa::reduce::make_reducible(&mut function);
    ssa::construct::construct(&mut function);
    ssa::tidy::tidy(&mut function);
    function
}

pub fn variable(local: LocalId) -> Var {
    Var::new(local.index())
}

/// The labels' blocks come right after the entry.
pub fn block(label: LabelId) -> BlockId {
    BlockId::new(label.index() + 1)
}

impl Lowering<'_, '_> {
    fn take_parameters(&mut self) {
        for local in self.source.locals.keys().take(self.source.parameters as usize) {
            let ty = self.code.function.variables[variable(local)];
            for own in [variable(local)].into_iter().chain(self.companions(variable(local))).filter(|_| ty != Ty::Void)
            {
                let value = self.code.function.add_parameter(ENTRY, self.code.function.variables[own]);
                self.code.set(own, value);
            }
        }
        for &region in self.source.regions.iter().filter(|&&region| self.link.survey.needs_handle(region)) {
            self.handles.insert(region, self.code.function.add_parameter(ENTRY, Ty::Handle(region)));
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Expr(expr) => _ = self.expression(expr),
            StmtKind::Store { value, pointer } => self.store(value, pointer, statement.span),
            StmtKind::Free { pointer } => self.pool_free(pointer, statement.span),
            StmtKind::Enter(scope) => self.enter(*scope),
            StmtKind::Leave(_) => self.leave(),
            StmtKind::Label(label) => self.code.enter(block(*label)),
            StmtKind::Goto(label) => {
                self.close_up_to(self.source.labels[*label].scope);
                self.go(block(*label));
            }
            StmtKind::Branch { condition, when, target } => {
                let next = self.code.block();
                let (yes, no) = if *when { (block(*target), next) } else { (next, block(*target)) };
                self.branch(condition, yes, no);
                self.code.current = next;
            }
            StmtKind::Switch { value, cases, default } => {
                let signed = self.types.number(value.ty).is_some_and(|number| number.is_signed());
                let value = self.expression(value);
                let arm = |&Case { low, high, target }: &Case| Arm { low, high, target: block(target) };
                let arms: Vec<Arm> = cases.iter().map(arm).collect();
                self.switch(value, if signed { Binary::LtS } else { Binary::LtU }, &arms, block(*default));
                self.code.current = self.code.block();
            }
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    let value = self.expression(value);
                    self.set(self.result, value);
                }
                let target = self.return_block();
                self.go(target);
            }
        }
    }

    /// Jumps, and leaves what follows in a block that nothing leads to.
    pub fn go(&mut self, target: BlockId) {
        self.code.jump(target);
        self.code.current = self.code.block();
    }

    /// The cases are disjoint, and rise.
    pub fn switch(&mut self, value: Value, less: Binary, cases: &[Arm], default: BlockId) {
        if cases.len() < TABLE_CASES {
            for case in cases {
                let matches = self.is_between(value, case.low as u64, case.high as u64);
                self.code.leave_if(matches, case.target);
            }
            return self.code.jump(default);
        }
        let (low, high) = (cases[0].low, cases[cases.len() - 1].high);
        if high - low >= MOST_TABLE_ENTRIES.min(TABLE_DENSITY * cases.len() as i128) {
            let (below, above) = cases.split_at(cases.len() / 2);
            let (is_below, lower) = (self.code.with(less, value, above[0].low as u64), self.code.block());
            self.code.leave_if(is_below, lower);
            self.switch(value, less, above, default);
            self.code.current = lower;
            return self.switch(value, less, below, default);
        }
        let mut targets = vec![default; (high - low) as usize + 2];
        cases.iter().for_each(|case| targets[(case.low - low) as usize..=(case.high - low) as usize].fill(case.target));
        let mut selector = self.code.with(Binary::Sub, value, low as u64);
        if self.code.ty(value) == Ty::I64 {
            let last = self.code.constant(Ty::I64, targets.len() as u64 - 1);
            let inside = self.code.binary(Binary::LtU, selector, last);
            selector = self.code.select(inside, selector, last);
            selector = self.code.unary(ssa::Unary::ConvertU, Ty::I32, selector);
        }
        self.code.switch(selector, targets);
    }

    pub fn is_between(&mut self, value: Value, low: u64, high: u64) -> Value {
        if low == high {
            return self.code.with(Binary::Eq, value, low);
        }
        let above = self.code.with(Binary::Sub, value, low);
        self.code.with(Binary::LeU, above, high.wrapping_sub(low))
    }

    /// What stands for a value of type `void`, or for a handle. Nothing uses it.
    pub fn nothing(&mut self) -> Value {
        self.code.constant(Ty::Void, 0)
    }

    pub fn get(&mut self, variable: Var) -> Value {
        if self.code.function.variables[variable] == Ty::Void {
            return self.nothing();
        }
        let tags: Vec<Value> = self.companions(variable).into_iter().map(|own| self.code.get(own)).collect();
        let value = self.code.get(variable);
        self.tagged(value, &tags)
    }

    pub fn set(&mut self, variable: Var, value: Value) {
        if self.code.function.variables[variable] != Ty::Void {
            self.code.set(variable, value);
        }
        for (index, companion) in self.companions(variable).into_iter().enumerate() {
            let tag = self.tags_of(value)[index];
            self.code.set(companion, tag);
        }
    }

    pub fn value_type(&self, ty: TypeId) -> Ty {
        value_type(self.types, ty).map_region(|region| self.link.survey.regions.resolve(region))
    }

    pub fn pointer_type(&self, region: RegionId) -> Ty {
        Ty::Pointer(self.link.survey.regions.resolve(region))
    }

    pub fn handle(&mut self, region: RegionId) -> Value {
        let region = self.link.survey.regions.resolve(region);
        match self.handles.get(&region) {
            Some(&handle) => handle,
            None => self.code.constant(Ty::Handle(region), self.link.memory.descriptors[&region].into()),
        }
    }

    pub fn element_size(&self, region: RegionId) -> u32 {
        self.types.size(self.types.element(region))
    }

    /// Calls a function of the runtime, which knows no regions.
    pub fn runtime(&mut self, name: &str, arguments: &[Value]) -> Value {
        let arguments: Vec<Value> = arguments.iter().map(|&argument| self.code.raw(argument)).collect();
        let runtime = self.link.runtime;
        let result = value_type(&runtime.types, runtime.functions[self.link.runtime_names[name]].result);
        self.code.add(Op::Call(self.link.runtime_function(name), Rc::default()), result, &arguments)
    }

    pub fn read_runtime(&mut self, global: &str) -> Value {
        self.code.global(self.link.runtime_global(global))
    }

    pub fn write_runtime(&mut self, global: &str, value: Value) {
        self.code.set_global(self.link.runtime_global(global), value);
    }

    /// A site that only names a place.
    pub fn place(&mut self, span: Span) -> SiteId {
        let span = (!self.source.library).then_some(span);
        let function = (span.is_some() && self.is_exact()).then(|| self.source.shown_name().into());
        self.link.module.sites.push(Site { span, function, ..Site::default() })
    }

    pub fn site(&mut self, fault: Fault, span: Span, kind: Option<CheckKind>) -> SiteId {
        let id = self.place(span);
        let site = &mut self.link.module.sites[id];
        (site.fault, site.check) = (Some(fault), kind.map(|kind| (kind, id)));
        id
    }

    pub fn makes_checks(&self, kind: CheckKind) -> bool {
        let options = self.link.options;
        options.testing.omit != Some(kind) && (options.checks != Checks::None || kind == CheckKind::Divisor)
    }

    /// Adds a `Guard` or a `Member`, unless the options leave out checks of its kind.
    pub fn check(&mut self, op: Op, kind: CheckKind, fault: Fault, span: Span, operands: &[Value]) {
        if self.makes_checks(kind) {
            let site = self.site(fault, span, Some(kind));
            self.link.module.sites[site].aligns = matches!(op, Op::Member(Need::Element(_) | Need::Part(..)));
            self.code.add_at(Some(site), op, Ty::Void, operands);
        }
    }

    /// Faults if the value is 0, whatever the options. It is how the runtime's refusals are reported.
    pub fn require(&mut self, value: Value, fault: Fault, span: Span) {
        let site = self.site(fault, span, None);
        self.code.add_at(Some(site), Op::Guard, Ty::Void, &[value]);
    }
}
