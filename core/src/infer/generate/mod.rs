//! Writes the planned clones, pools and sets as a pooled program.

mod blocks;
mod bounds;
mod calls;
mod expressions;
mod functions;
mod heap;
mod names;
mod objects;
mod pointers;
mod statements;
mod statics;
mod syntax;
mod types;

use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use self::names::{GlobalNames, Names};
use self::types::StructKey;
use super::analysis::Spot;
use super::kinds::Kinds;
use super::parts::Part;
use super::plan::{Instance, InstanceId, Plan};
use super::pools::{Element, PoolRef, PoolType, Scope};
use super::{Inferred, UnknownPool};
use crate::plain::layout::{Layouts, Scalar};
use crate::plain::{self, LabelId, LocalId, ObjectId, StmtKind};
use crate::pooled::ast;
use crate::pooled::number::Number;
use crate::source::Span;

/// The names inside the function that is being written.
#[derive(Default)]
struct LocalNames {
    taken: Names,
    regions: Vec<Rc<str>>,
    variables: PrimaryMap<LocalId, Rc<str>>,
    objects: PrimaryMap<ObjectId, Rc<str>>,
    labels: SecondaryMap<LabelId, Rc<str>>,
    types: FxHashMap<(PoolRef, Part), ast::Type>,
    /// The declarations of the variables that translating the body added.
    temporaries: Vec<ast::Stmt>,
    /// The allocations of objects, each with the statement that it comes before.
    delayed: Vec<(Spot, ast::Stmt)>,
}

struct Generator<'a> {
    plan: &'a Plan<'a>,
    program: &'a plain::Program,
    layouts: &'a Layouts,
    has_float_arguments: bool,
    kinds: Kinds,
    global: &'a GlobalNames,
    struct_names: Names,
    structs: FxHashMap<StructKey, Rc<str>>,
    output: ast::Program,
    unknown_pools: Vec<UnknownPool>,

    id: InstanceId,
    scope: &'a Scope,
    local: LocalNames,
    span: Span,
}

pub fn generate(plan: &Plan) -> Inferred {
    let (program, global) = (plan.analysis.program, GlobalNames::new(plan));
    let mut generator = Generator {
        plan,
        program,
        layouts: &program.layouts,
        has_float_arguments: has_float_arguments(program),
        kinds: Kinds::default(),
        global: &global,
        struct_names: Names::default(),
        structs: FxHashMap::default(),
        output: ast::Program::default(),
        unknown_pools: Vec::new(),
        id: InstanceId::new(0),
        scope: &plan.instances[InstanceId::new(0)].scope,
        local: LocalNames::default(),
        span: program.span,
    };
    generator.write_program();
    // Once some pointers roam, a use of one may turn out to need a loose pointer.
    if generator.kinds.spread() {
        generator.write_program();
        generator.kinds.spread();
    }
    generator.kinds.is_solved = true;
    generator.write_program();
    Inferred { syntax: generator.output, unknown_pools: generator.unknown_pools }
}

fn has_float_arguments(program: &plain::Program) -> bool {
    let mut found = false;
    for function in program.functions.values() {
        plain::walk::statements(&function.body, &mut |statement| {
            if let StmtKind::Call(call) = &statement.kind {
                found |= call.rest.iter().flatten().any(|(argument, _)| argument.ty == Scalar::Number(Number::Double));
            }
        });
    }
    found
}

impl<'a> Generator<'a> {
    fn write_program(&mut self) {
        let plan = self.plan;
        self.output = ast::Program { span: self.program.span, ..ast::Program::default() };
        self.unknown_pools.clear();
        self.enter(InstanceId::new(0), &plan.instances[InstanceId::new(0)].scope);
        self.output.pools = self.declare_pools((0..plan.globals.scope.pools.len()).map(PoolRef::Global));
        self.write_globals();
        for (id, instance) in plan.instances.iter().skip(1) {
            self.enter(id, &instance.scope);
            self.write_function();
        }
        plan.sets.keys().for_each(|set| self.write_set(set));
        self.program.exports.iter().for_each(|export| self.write_export(export));
    }

    /// Starts on a function that has these pools in scope.
    fn enter(&mut self, id: InstanceId, scope: &'a Scope) {
        (self.id, self.scope, self.local) = (id, scope, LocalNames::default());
        self.local.regions = scope.origins.iter().map(|origin| self.fresh(&format!("r_{}", origin.name))).collect();
    }

    fn fresh(&mut self, wish: &str) -> Rc<str> {
        self.local.taken.add(wish, Some(&self.global.taken))
    }

    fn instance(&self) -> &'a Instance {
        &self.plan.instances[self.id]
    }

    fn pool_type(&self, pool: PoolRef) -> &'a PoolType {
        self.plan.type_of(self.plan.pool(self.scope, pool))
    }

    fn has_region(&self, pool: PoolRef) -> bool {
        self.pool_type(pool).element != Element::None
    }

    fn region(&self, pool: PoolRef) -> ast::Name {
        self.name(match pool {
            PoolRef::Global(index) => &self.global.regions[index],
            PoolRef::Local(index) => &self.local.regions[index],
        })
    }

    fn declare_pools(&mut self, pools: impl Iterator<Item = PoolRef>) -> Vec<ast::Pool> {
        let mut declared = Vec::new();
        for pool in pools {
            if !self.has_region(pool) {
                continue;
            }
            self.tie_folded_slots(pool);
            let (region, element) = (self.region(pool), self.element_type(pool));
            let origin = match pool {
                PoolRef::Global(index) => &self.plan.globals.scope.origins[index],
                PoolRef::Local(index) => &self.scope.origins[index],
            };
            let unknown = origin.reason.iter().map(|why| UnknownPool {
                region: region.text.to_string(),
                span: why.span,
                reason: why.text.to_string(),
            });
            self.unknown_pools.extend(unknown);
            // No other name ends in `$`.
            let handle = self.name(&format!("{}$", region.text).into());
            declared.push(ast::Pool { region, element, handle });
        }
        declared
    }
}
