//! The functions that a host calls: a command's `_start`, or a library's exports.

use std::rc::Rc;

use super::exact::recover;
use super::{Linker, Unit, value_type};
use crate::check::tree::FunctionId;
use crate::check::types::{PointerKind, Type, TypeId, Types};
use crate::diagnostic::Problem;
use crate::options::BUFFER_EXPORTS;
use crate::runtime;
use crate::ssa::builder::Builder;
use crate::ssa::{ENTRY, FuncId, Function, Op, Ty, Value};

/// The names that the module has its own use for.
const RESERVED: [&str; 3] = ["memory", "_initialize", "poolc_last_fault"];

impl Linker<'_> {
    pub(super) fn add_entries(&mut self, main: FunctionId) -> Result<(), Problem> {
        let Some(exports) = &self.options.exports else {
            self.add_start(main);
            runtime::EXPORTS.iter().for_each(|(export, name)| self.export_runtime(export, name));
            return Ok(());
        };
        self.add_export("_initialize", main, None);
        for name in exports.iter().map(String::as_str).chain(BUFFER_EXPORTS) {
            if RESERVED.contains(&name) {
                return Err(Problem::error("export", None, format!("a library exports a `{name}` of its own")));
            }
            if self.module.exports.iter().all(|(known, _)| known != name) {
                self.add_export(name, main, Some(self.exported(name)?));
            }
        }
        self.export_runtime(runtime::EXPORTS[0].0, runtime::EXPORTS[0].1);
        Ok(())
    }

    fn export_runtime(&mut self, export: &str, name: &str) {
        let function = self.runtime_function(name);
        self.module.exports.push((export.to_owned(), function));
    }

    fn export(&mut self, name: &str, mut builder: Builder, result: Option<Value>) {
        builder.function.name = name.into();
        builder.function.result = result.map_or(Ty::Void, |result| builder.ty(result));
        builder.finish_with(result);
        crate::ssa::tidy::remove_unreachable(&mut builder.function);
        let function = self.module.functions.push(builder.function);
        self.module.exports.push((name.to_owned(), function));
    }

    fn call(&mut self, builder: &mut Builder, callee: FunctionId, arguments: &[Value]) -> Option<Value> {
        let ty = value_type(&self.program.types, self.program.functions[callee].result);
        let result = builder.add(Op::Call(self.function(Unit::Program, callee), Rc::default()), ty, arguments);
        (ty != Ty::Void).then_some(result)
    }

    /// The pointers among the statics get their tags first.
    fn call_main(&mut self, builder: &mut Builder, main: FunctionId) -> Option<Value> {
        if let Some((table, count)) = self.memory.first_tags {
            let operands = [builder.word(table), builder.word(count)];
            call_runtime(builder, self.runtime_function("start_tags"), Ty::Void, &operands);
        }
        self.call(builder, main, &[])
    }

    fn add_start(&mut self, main: FunctionId) {
        let (program, mut builder) = (self.program, Builder::new(Function::default()));
        if self.options.testing.audit {
            for &region in &program.pools {
                let element = program.types.size(program.types.element(region));
                let arguments = [self.memory.descriptors[&region], element].map(|word| builder.word(word));
                self.audit(&mut builder, "begin", &arguments);
            }
            for (id, object) in program.statics.iter() {
                let arguments = [self.memory.descriptors[&object.region], self.memory.statics[id], object.size];
                let arguments = arguments.map(|word| builder.word(word));
                self.audit(&mut builder, "own", &arguments);
            }
        }
        let status = self.call_main(&mut builder, main).unwrap_or_else(|| builder.word(0));
        call_runtime(&mut builder, self.runtime_function("finish"), Ty::Void, &[status]);
        self.export("_start", builder, None);
    }

    /// `NAME$export` stands for a name that the pooled language or the program has another use for.
    fn exported(&self, name: &str) -> Result<FunctionId, Problem> {
        let named = |name: &str| self.program.functions.iter().find(|(_, function)| &*function.name == name);
        let Some((id, function)) = named(&format!("{name}$export")).or_else(|| named(name)) else {
            return Err(Problem::error("export", None, format!("the program has no function `{name}` to export")));
        };
        let types = &self.program.types;
        let mut parameters = function.locals.values().take(function.parameters as usize);
        let (problem, hint) = match parameters.find(|parameter| !admits_any_bits(types, parameter.ty)) {
            _ if !function.regions.is_empty() => ("it has region parameters".to_owned(), "use global pools"),
            _ if function.variadic => ("it is variadic".to_owned(), "export a function that calls it"),
            Some(parameter) => (
                format!("the host could pass anything for `{}`", parameter.name),
                "take a number, or a seq or tame pointer",
            ),
            None => return Ok(id),
        };
        Err(Problem::error("export", function.span, format!("`{name}` cannot be exported: {problem}")).hint(hint))
    }

    /// `main` runs at the first call, whichever export that is.
    fn add_export(&mut self, name: &str, main: FunctionId, callee: Option<FunctionId>) {
        let (program, mut builder) = (self.program, Builder::new(Function::default()));
        let parameters = callee
            .iter()
            .flat_map(|&id| program.functions[id].locals.values().take(program.functions[id].parameters as usize));
        let received: Vec<(Value, TypeId)> =
            parameters.map(|parameter| (receive(&mut builder, &program.types, parameter.ty), parameter.ty)).collect();
        let is_first = call_runtime(&mut builder, self.runtime_function("enter_library"), Ty::I32, &[]);
        let after = builder.only_if(is_first);
        self.call_main(&mut builder, main);
        builder.enter(after);
        let mut arguments = Vec::new();
        for (value, ty) in received {
            arguments.push(value);
            let (planes, none) = (self.survey.classes.planes(&program.types, ty), builder.constant(Ty::I64, 0));
            if let Some(pointer) = program.types.pointer(ty).filter(|_| !planes.is_empty()) {
                let handle =
                    builder.constant(Ty::Handle(pointer.region), self.memory.descriptors[&pointer.region].into());
                arguments.extend(&[recover(&mut builder, handle, value, none), none][..planes.len()]);
            }
        }
        let result = callee.and_then(|callee| self.call(&mut builder, callee, &arguments));
        call_runtime(&mut builder, self.runtime_function("leave_library"), Ty::Void, &[]);
        self.export(name, builder, result);
    }
}

fn call_runtime(builder: &mut Builder, function: FuncId, result: Ty, arguments: &[Value]) -> Value {
    builder.add(Op::Call(function, Rc::default()), result, arguments)
}

fn admits_any_bits(types: &Types, ty: TypeId) -> bool {
    matches!(types[ty], Type::Number(_) | Type::Function { seq: true, .. })
        || types.pointer(ty).is_some_and(|pointer| matches!(pointer.kind, PointerKind::Seq | PointerKind::Tame))
}

/// The optimiser relies on a narrow integer being in its range, which the host is not trusted with.
fn receive(builder: &mut Builder, types: &Types, ty: TypeId) -> Value {
    let value = builder.function.add_parameter(ENTRY, value_type(types, ty));
    types.number(ty).map_or(value, |number| builder.extend(value, number))
}
