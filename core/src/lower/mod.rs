//! Turns a checked program into SSA form, with its checks, and links the runtime to it.
//!
//! Only what `main` can reach is lowered. Handles vanish as values of the program: a function takes
//! one for each region parameter whose pool it may test or allocate from.

mod access;
mod arithmetic;
mod blocks;
mod calls;
mod entries;
mod exact;
mod expression;
mod function;
mod heap;
mod intrinsics;
pub mod memory;
mod phases;
mod regions;
mod scopes;
mod shapes;
mod survey;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::memory::Memory;
use self::shapes::Shapes;
use self::survey::Survey;
use crate::check::tree::{self, Constant, FunctionId, Program};
use crate::check::types::{SetId, Type, TypeId, Types};
use crate::diagnostic::Problem;
use crate::options::Options;
use crate::runtime;
use crate::ssa::builder::Builder;
use crate::ssa::{FuncId, Function, Global, GlobalId, Import, ImportId, Module, Op, Site, Ty};

pub struct Lowered {
    pub module: Module,
    pub memory: Memory,
    pub runtime: RuntimeParts,
}

/// What later stages use of the runtime.
pub struct RuntimeParts {
    pub fault: FuncId,
    pub fault_access: FuncId,
    pub copy: FuncId,
    pub fill: FuncId,
    pub stack_pointer: GlobalId,
    pub caller_site: GlobalId,
    pub sink: GlobalId,
    pub heap_top: GlobalId,
    pub span_table: GlobalId,
    pub site_table: GlobalId,
    pub site_strings: GlobalId,
    pub null_message: GlobalId,
    pub exact: Option<ExactParts>,
}

pub struct ExactParts {
    pub fault_object: FuncId,
    pub make_tags: FuncId,
    pub find_tag: FuncId,
    pub call_top: GlobalId,
    pub word_table: GlobalId,
    pub site_count: GlobalId,
}

impl RuntimeParts {
    /// The functions to which the last stage adds calls.
    pub fn called_later(&self) -> Vec<FuncId> {
        let exact = self.exact.iter().flat_map(|exact| [exact.fault_object, exact.make_tags, exact.find_tag]);
        [self.fault, self.fault_access, self.copy, self.fill].into_iter().chain(exact).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Unit {
    Program,
    Runtime,
}

struct Linker<'a> {
    program: &'a Program,
    runtime: &'a Program,
    options: &'a Options,
    survey: &'a Survey,
    module: Module,
    memory: Memory,
    shapes: Shapes,
    functions: FxHashMap<(Unit, FunctionId), FuncId>,
    globals: FxHashMap<(Unit, tree::GlobalId), GlobalId>,
    tag_globals: FxHashMap<(tree::GlobalId, usize), GlobalId>,
    runtime_names: FxHashMap<&'a str, FunctionId>,
    pending: Vec<(Unit, FunctionId, FuncId)>,
}

pub fn lower(program: &crate::check::Checked, options: &Options) -> Result<Lowered, Problem> {
    let survey = Survey::new(program, options);
    let runtime = runtime::load(options.exports.is_none(), survey.has_output, options.is_exact());
    let mut module = Module::default();
    // The first site is where a fault in the library is reported if no call has entered it.
    let main = program.main.expect("the checker demands a main");
    module.sites.push(Site { span: Some(program.functions[main].span), ..Site::default() });
    if options.is_exact() {
        let result = |name: &str| module.globals.push(Global { name: name.into(), ty: Ty::I64, bits: 0 });
        module.results = ["poolc.result_tag", "poolc.result_field"].map(result).into();
    }
    let memory = Memory::new(program, &survey, options, &mut module)?;
    let mut linker = Linker {
        program,
        runtime: &runtime,
        options,
        survey: &survey,
        module,
        memory,
        shapes: Shapes::default(),
        functions: FxHashMap::default(),
        globals: FxHashMap::default(),
        tag_globals: FxHashMap::default(),
        runtime_names: runtime.functions.iter().map(|(id, function)| (&*function.name, id)).collect(),
        pending: Vec::new(),
    };
    linker.add_entries(main)?;
    let parts = RuntimeParts {
        fault: linker.runtime_function("fault"),
        fault_access: linker.runtime_function("fault_access"),
        copy: linker.runtime_function("copy"),
        fill: linker.runtime_function("fill"),
        stack_pointer: linker.runtime_global("stack_pointer"),
        caller_site: linker.runtime_global("caller_site"),
        sink: linker.runtime_global("sink"),
        heap_top: linker.runtime_global("heap_top"),
        span_table: linker.runtime_global("span_table"),
        site_table: linker.runtime_global("site_table"),
        site_strings: linker.runtime_global("site_strings"),
        null_message: linker.runtime_global("null_message"),
        exact: options.is_exact().then(|| ExactParts {
            fault_object: linker.runtime_function("fault_object"),
            make_tags: linker.runtime_function("make_tags"),
            find_tag: linker.runtime_function("find_tag"),
            call_top: linker.runtime_global("call_top"),
            word_table: linker.runtime_global("word_table"),
            site_count: linker.runtime_global("site_count"),
        }),
    };
    while let Some((unit, source, id)) = linker.pending.pop() {
        linker.module.functions[id] = function::lower(&mut linker, unit, source);
    }
    Ok(Lowered { module: linker.module, memory: linker.memory, runtime: parts })
}

/// The SSA type of a value. A handle has none, since its region determines it.
fn value_type(types: &Types, ty: TypeId) -> Ty {
    match types[ty] {
        Type::Number(number) => Ty::of(number),
        Type::Pointer(pointer) => Ty::Pointer(pointer.region),
        Type::Function { .. } => Ty::I32,
        _ => Ty::Void,
    }
}

fn constant_count(expr: &tree::Expr) -> Option<u32> {
    if let tree::ExprKind::Constant(Constant::Bits(bits)) = expr.kind { Some(bits as u32) } else { None }
}

impl<'a> Linker<'a> {
    fn unit(&self, unit: Unit) -> &'a Program {
        if unit == Unit::Program { self.program } else { self.runtime }
    }

    fn function(&mut self, unit: Unit, source: FunctionId) -> FuncId {
        *self.functions.entry((unit, source)).or_insert_with(|| {
            let id = self.module.functions.push(Function::default());
            self.pending.push((unit, source, id));
            id
        })
    }

    fn runtime_function(&mut self, name: &str) -> FuncId {
        self.function(Unit::Runtime, self.runtime_names[name])
    }

    fn link_set(&mut self, set: SetId) {
        if self.module.sets[set].is_empty() {
            let members = self.program.sets[set].members.iter();
            self.module.sets[set] = members.map(|&id| (id.address(), self.function(Unit::Program, id))).collect();
        }
    }

    fn global(&mut self, unit: Unit, source: tree::GlobalId) -> GlobalId {
        let program = self.unit(unit);
        *self.globals.entry((unit, source)).or_insert_with(|| {
            let tree::Global { name, ty, value, .. } = &program.globals[source];
            let ty = value_type(&program.types, *ty);
            self.module.globals.push(Global {
                name: unit.qualify(name),
                ty,
                bits: self.memory.bits(*value) & ty.mask(),
            })
        })
    }

    /// The global that holds a global pointer's tag, or with the index 1 its field.
    fn tag_global(&mut self, source: tree::GlobalId, index: usize) -> GlobalId {
        *self.tag_globals.entry((source, index)).or_insert_with(|| {
            let tree::Global { name, value, .. } = &self.program.globals[source];
            let (suffix, bits) = [("tag", self.memory.tag(*value)), ("field", 0)][index];
            self.module.globals.push(Global { name: format!("{name}.{suffix}").into(), ty: Ty::I64, bits })
        })
    }

    fn runtime_global(&mut self, name: &str) -> GlobalId {
        let found = self.runtime.globals.iter().find(|(_, global)| &*global.name == name);
        self.global(Unit::Runtime, found.expect("the runtime defines it").0)
    }

    fn import(&mut self, module: &'static str, name: &'static str, parameters: Vec<Ty>, result: Ty) -> ImportId {
        let known = self.module.imports.iter().find(|(_, import)| (import.module, import.name) == (module, name));
        known.map(|(id, _)| id).unwrap_or_else(|| self.module.imports.push(Import { module, name, parameters, result }))
    }

    /// Reports an event to the host, in the build that [`Testing::audit`](crate::options::Testing) asks for.
    fn audit(&mut self, builder: &mut Builder, event: &'static str, arguments: &[crate::ssa::Value]) {
        let arguments: Vec<_> = arguments.iter().map(|&argument| builder.raw(argument)).collect();
        let import = self.import("poolc_audit", event, vec![Ty::I32; arguments.len()], Ty::Void);
        builder.add(Op::Import(import), Ty::Void, &arguments);
    }
}

impl Unit {
    /// The name in the module's name section, where the runtime's cannot be taken for the program's.
    fn qualify(self, name: &Rc<str>) -> Rc<str> {
        if self == Unit::Program { name.clone() } else { format!("poolc.{name}").into() }
    }
}
