//! The builder of one function: its blocks and variables, its entry, and the program's start.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::annotations::{Scheme, Target, Written};
use super::library::Tokens;
use super::null_files::NullFiles;
use super::statements::Jumps;
use super::{Entity, Lowering};
use crate::c::survey::{Facts, survey};
use crate::c::tree::{self, Definition, LocalId, Symbol, Unit};
use crate::c::types::{Basic, Qualifiers, Type, TypeKind, Types};
use crate::order::Order;
use crate::qualifiers::program::{Block, BlockId, Callee, Exit, Function, Op, Restrict, Role, Var, Variable};
use crate::source::Span;

/// Where a C object is.
#[derive(Clone, Copy)]
pub enum Place {
    Variable(Var),
    /// At this address.
    Memory(Var),
}

pub struct Builder<'a, 'b> {
    pub lowering: &'b mut Lowering<'a>,
    /// The unit that the types at hand belong to.
    pub unit: usize,
    pub function: Function,
    pub block: BlockId,
    /// The function, unless this is the start.
    pub symbol: Option<&'a Symbol>,
    pub result_type: Type,
    pub facts: Facts,
    pub locals: FxHashMap<LocalId, Place>,
    pub jumps: Jumps<'a>,
    /// The targets of the `Update`s that are being lowered.
    pub updated: Vec<(Place, Type)>,
    /// The qualifier variables of the signature that is being applied.
    pub schemes: Vec<Scheme>,
    pub null_files: NullFiles,
    pub tokens: Tokens,
}

impl<'a, 'b> Builder<'a, 'b> {
    fn new(lowering: &'b mut Lowering<'a>, unit: usize, name: Rc<str>) -> Self {
        let mut builder = Builder {
            lowering,
            unit,
            function: Function { name, ..Function::default() },
            block: BlockId::default(),
            symbol: None,
            result_type: Types::void(),
            facts: Facts::default(),
            locals: FxHashMap::default(),
            jumps: Jumps::default(),
            updated: Vec::new(),
            schemes: Vec::new(),
            null_files: NullFiles::default(),
            tokens: Tokens::default(),
        };
        let entry = builder.new_block();
        builder.enter(entry);
        builder.function.result = builder.variable(true);
        builder
    }

    pub fn function(lowering: &'b mut Lowering<'a>, entity: Entity) -> Function {
        let symbol = lowering.symbol(entity);
        let mut builder = Builder::new(lowering, entity.unit, symbol.name.clone());
        (builder.symbol, builder.function.span) = (Some(symbol), symbol.span);
        let signature = builder.types().signature(symbol.ty);
        builder.result_type = signature.map_or(Types::void(), |signature| signature.result);
        let result = builder.function.result;
        builder.function.variables[result].is_pointer = builder.can_hold_pointer(builder.result_type);
        if signature.is_some_and(|signature| signature.variadic) {
            builder.function.rest = Some(builder.variable(true));
        }
        match &symbol.definition {
            Definition::Function(body) => builder.body(entity, body),
            _ => builder.stand_in(entity),
        }
        builder.function
    }

    fn body(&mut self, entity: Entity, body: &'a tree::Function) {
        let (symbol, types) = (self.lowering.symbol(entity), self.types());
        self.function.is_model = self.lowering.is_model(self.unit);
        survey(self.tree(), entity.symbol, &mut self.facts);
        self.jumps.computed = &body.address_labels;
        let locals = Vec::from_iter(body.parameters.iter().map(|&local| &self.tree().locals[local]));
        self.function.parameters = locals.iter().map(|local| self.named(&local.name, local.ty)).collect();
        for (index, local) in locals.into_iter().enumerate() {
            let parameter = self.function.parameters[index];
            // A prototype may have qualifiers that the definition leaves out.
            let declared = types.signature(symbol.ty).and_then(|signature| signature.parameters.get(index));
            let words = match self.function.is_model {
                true => format!("argument {} of `{}`", index + 1, symbol.name),
                false => format!("the parameter `{}`", local.name),
            };
            self.annotate_declared(
                Target::Value(parameter),
                *declared.unwrap_or(&local.ty),
                Role::Parameter,
                &|| words.clone(),
                local.span,
                Written::InSymbol(symbol, Some(index), local.span),
            );
            if let Some(&model) = self.lowering.models.get("main").filter(|_| &*symbol.link_name == "main") {
                self.parameter_of_main(model, index, local);
            } else if types.pointee(local.ty).is_some_and(|to| !types.is_const(to) && !types.is_function(to)) {
                self.function.writable.push((parameter, local.span));
            }
            self.restrict(parameter, local);
            self.function.mentions.push((local.span, parameter));
            if self.is_in_memory(body.parameters[index]) {
                let place = self.declare(body.parameters[index]);
                self.assign(place, parameter, local.ty, local.span);
            } else {
                self.locals.insert(body.parameters[index], Place::Variable(parameter));
            }
        }
        self.scope(&body.body, None);
        self.end_restricts(0);
        self.finish_null_files();
        self.finish_tokens();
    }

    fn parameter_of_main(&mut self, model: Entity, index: usize, local: &tree::Local) {
        let parameter = self.function.parameters[index];
        self.in_unit(model.unit, |builder| {
            let signature = builder.types().signature(builder.lowering.symbol(model).ty);
            if let Some(&ty) = signature.and_then(|signature| signature.parameters.get(index)) {
                let words = || format!("`{}`", local.name);
                builder.annotate(Target::Value(parameter), ty, Role::Result, &words, local.span);
            }
        });
    }

    /// A body for a function that has none, so that a pointer can point to it.
    fn stand_in(&mut self, entity: Entity) {
        let symbol = self.lowering.symbol(entity);
        self.function.is_model = true;
        let Some(signature) = self.types().signature(symbol.ty) else { return };
        self.function.parameters = signature.parameters.iter().map(|&ty| self.temporary(ty)).collect();
        let passed = self.function.parameters.iter().chain(&self.function.rest);
        let arguments = Vec::from_iter(passed.map(|&var| (var, symbol.span)));
        let result = self.function.result;
        self.call_by_signature(entity, &arguments, result, symbol.span);
        self.end_if_never_returns(entity);
    }

    pub fn start(lowering: &'b mut Lowering<'a>) -> Function {
        let main = lowering.externals.get("main").map(|&main| lowering.resolve(main));
        let streams = lowering.models["__start"];
        let streams = lowering.function(streams);
        lowering.finish_functions();
        let mut builder = Builder::new(lowering, 0, "the start".into());
        let mut done = 0;
        while let Some(&(entity, object, span)) = builder.lowering.declarations.get(done) {
            let (symbol, to) = (builder.lowering.symbol(entity), builder.variable(true));
            (builder.unit, done) = (entity.unit, done + 1);
            builder.emit(Op::Static { to, object, is_declaration: true }, span);
            builder.function.mentions.push((span, to));
            if let Definition::Object(initialiser) = &symbol.definition {
                builder.initialise(Place::Memory(to), symbol.ty, initialiser);
            } else if let Definition::None = builder.lowering.symbol(builder.lowering.resolve(entity)).definition {
                builder.emit(Op::Unstable { pointer: to }, span);
            }
            let words = || format!("`{}`", symbol.name);
            let place = Written::InSymbol(symbol, None, span);
            builder.annotate_declared(Target::Object(to), symbol.ty, Role::Declaration, &words, span, place);
        }
        let main = main.filter(|&main| matches!(builder.lowering.symbol(main).definition, Definition::Function(_)));
        let constructor = |(&entity, &function)| Some((builder.lowering.symbol(entity).constructor?, function));
        let mut constructors = Vec::from_iter(builder.lowering.functions.iter().filter_map(constructor));
        constructors.order();
        let constructors = constructors.into_iter().map(|(_, function)| function);
        for function in
            [streams].into_iter().chain(constructors).chain(main.map(|main| builder.lowering.function(main)))
        {
            let result = builder.variable(false);
            builder.call(Callee::Direct(function), Vec::new(), result, Span::default());
        }
        builder.function
    }

    pub fn tree(&self) -> &'a Unit {
        &self.lowering.units[self.unit]
    }

    pub fn types(&self) -> &'a Types {
        &self.tree().types
    }

    /// Works with the types of another unit.
    pub fn in_unit(&mut self, unit: usize, work: impl FnOnce(&mut Self)) {
        let own = std::mem::replace(&mut self.unit, unit);
        work(self);
        self.unit = own;
    }

    pub fn can_hold_pointer(&self, ty: Type) -> bool {
        match self.types()[ty] {
            TypeKind::Basic(basic) => matches!(basic, Basic::Long | Basic::UnsignedLong),
            TypeKind::Void | TypeKind::Enum(_) => false,
            _ => true,
        }
    }

    pub fn variable(&mut self, is_pointer: bool) -> Var {
        self.function.variables.push(Variable { name: None, is_pointer })
    }

    pub fn temporary(&mut self, ty: Type) -> Var {
        self.variable(self.can_hold_pointer(ty))
    }

    pub fn named(&mut self, name: &Rc<str>, ty: Type) -> Var {
        self.function.variables.push(Variable { name: Some(name.clone()), is_pointer: self.can_hold_pointer(ty) })
    }

    pub fn emit(&mut self, op: Op, span: Span) {
        self.function.blocks[self.block].steps.push((op, span));
    }

    /// Emits an operation that yields a new temporary.
    pub fn define(&mut self, is_pointer: bool, span: Span, op: impl FnOnce(Var) -> Op) -> Var {
        let to = self.variable(is_pointer);
        self.emit(op(to), span);
        to
    }

    pub fn constant(&mut self, value: i32, span: Span) -> Var {
        self.define(false, span, |to| Op::Constant { to, value })
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.blocks.push(Block::default())
    }

    fn enter(&mut self, block: BlockId) {
        self.block = block;
        self.function.layout.push(block);
    }

    /// Ends the block at hand, and goes on in `next`.
    pub fn leave(&mut self, exit: Exit, next: BlockId) {
        self.function.blocks[self.block].exit = exit;
        self.enter(next);
    }

    pub fn fall_into(&mut self, next: BlockId) {
        self.leave(Exit::Jump(vec![next]), next);
    }

    /// Ends the block at hand, and goes on in one that nothing leads to yet.
    pub fn finish(&mut self, exit: Exit) {
        let next = self.new_block();
        self.leave(exit, next);
    }

    /// Begins the scope of a variable, if it is `restrict`.
    pub fn restrict(&mut self, pointer: Var, local: &tree::Local) {
        let types = self.types();
        if let Some(target) = types.pointee(local.ty).filter(|_| local.ty.qualifiers.contains(Qualifiers::RESTRICT)) {
            let next = self.new_block();
            self.fall_into(next);
            self.function.restricts.push(Restrict {
                pointer,
                span: local.span,
                scope: self.function.layout.len() - 1..usize::MAX,
                target_bytes: types.size(target).unwrap_or(1),
                target_is_const: types.is_const(target),
            });
        }
    }

    /// Ends the scopes of the `restrict` pointers from this one on.
    pub fn end_restricts(&mut self, first: usize) {
        let end = self.function.layout.len();
        if first < self.function.restricts.len() {
            self.function.restricts[first..].iter_mut().for_each(|it| it.scope.end = it.scope.end.min(end));
            let next = self.new_block();
            self.fall_into(next);
        }
    }
}
