//! How a function takes its arguments and gives its result.
//!
//! A record is passed as its address, and the callee copies it. A record result is written through
//! a hidden first parameter.

use std::rc::Rc;

use super::body::Body;
use super::layouts::Block;
use super::places::Place;
use super::{Normaliser, build};
use crate::c::library;
use crate::c::link::{Entity, UnitId};
use crate::c::tree as c;
use crate::c::types::Type;
use crate::plain::layout::Scalar;
use crate::plain::{Export, Expr, ExprKind, Function, StmtKind};
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Passed {
    Scalar(Scalar),
    Record(Block),
}

impl Passed {
    pub fn scalar(self) -> Scalar {
        if let Passed::Scalar(scalar) = self { scalar } else { Scalar::Pointer }
    }
}

pub struct Shape {
    pub parameters: Vec<Passed>,
    pub variadic: bool,
    pub result: Option<Passed>,
}

impl<'a> Normaliser<'a> {
    /// `None` for `void`.
    pub fn passed(&mut self, unit: UnitId, ty: Type) -> Option<Passed> {
        let types = &self.linked.units[unit].tree.types;
        types
            .scalar(ty)
            .map(Passed::Scalar)
            .or_else(|| types.record(ty).map(|_| Passed::Record(self.catalogue.block(unit, ty))))
    }

    pub fn definition(&self, entity: Entity) -> Option<&'a c::Function> {
        if let c::Definition::Function(function) = &self.linked.units[entity].definition {
            Some(function)
        } else {
            None
        }
    }

    pub fn export(&mut self, name: &Rc<str>, entity: Entity) -> Export {
        let (unit, definition) =
            (&self.linked.units[entity.unit].tree, self.definition(entity).expect("it is a function"));
        let result = unit.types.signature(unit.symbols[entity.symbol].ty).expect("a function has a signature").result;
        // A struct goes by its address, which is always in a buffer of the host's, so it counts as numbers.
        let bytes = Some(self.catalogue.layouts.scalar(build::INT));
        let mut pointee = |ty: Type| self.catalogue.item(entity.unit, unit.types.pointee(ty)?);
        let by_value = unit.types.record(result).map(|_| result).into_iter();
        let types = by_value.chain(definition.parameters.iter().map(|&local| unit.locals[local].ty));
        let parameters = types.map(|ty| if unit.types.record(ty).is_some() { bytes } else { pointee(ty) }).collect();
        Export { name: name.clone(), parameters, result: pointee(result), function: self.function(entity) }
    }

    /// A function without a prototype takes promoted arguments, as calls through pointers pass them.
    pub fn shape(&mut self, entity: Entity) -> Shape {
        let (unit, function) =
            (&self.linked.units[entity.unit].tree, self.definition(entity).expect("it is a function"));
        let signature = unit.types.signature(unit.symbols[entity.symbol].ty).expect("a function has a signature");
        let mut parameters = Vec::new();
        for (index, &local) in function.parameters.iter().enumerate() {
            let declared = signature.parameters.get(index).copied();
            parameters.push(match self.passed(entity.unit, declared.unwrap_or(unit.locals[local].ty)) {
                Some(Passed::Scalar(scalar)) if declared.is_none() => Passed::Scalar(build::promoted(scalar)),
                passed => passed.unwrap_or(Passed::Scalar(build::INT)),
            });
        }
        Shape { parameters, variadic: signature.variadic, result: self.passed(entity.unit, signature.result) }
    }
}

impl<'a> Body<'a, '_> {
    pub fn function(mut self) -> Function {
        let function = self.program.definition(self.entity).expect("it is a function");
        let facts = &self.unit.facts;
        // No jump may enter a frame.
        self.uses_frames = !function.address_labels.iter().any(|&label| facts.labels[label].variable_array);
        self.output.library =
            self.unit.library || self.program.files[self.output.span.file].name.starts_with(library::PREFIX);
        self.receive_arguments(&function.parameters);
        if self.entity == self.program.linked.entry {
            self.run_constructors();
        }
        self.statements(&function.body);
        self.dispatch_computed_gotos(function);
        self.output
    }

    fn receive_arguments(&mut self, locals: &[c::LocalId]) {
        let (shape, span) = (self.program.shape(self.entity), self.output.span);
        match shape.result {
            Some(Passed::Record(_)) => self.result = Some(self.temporary("result", Scalar::Pointer, span)),
            result => self.output.result = result.map(Passed::scalar),
        }
        let mut moved = Vec::new();
        for (&local, &passed) in locals.iter().zip(&shape.parameters) {
            let c::Local { name, span, .. } = &self.unit.tree.locals[local];
            if self.variable_type(local) == Some(passed.scalar()) {
                self.allocate(local);
            } else {
                moved.push((local, passed, self.temporary(format!("{name}_argument"), passed.scalar(), *span)));
            }
        }
        self.output.parameters = self.output.locals.len() as u32;
        self.output.rest = shape.variadic.then(|| self.new_local("rest", Scalar::List));
        for (local, passed, argument) in moved {
            let (ty, span) = (self.unit.tree.locals[local].ty, argument.span);
            match (self.local(local, span), passed) {
                (Place::Memory(address), Passed::Record(block)) => self.copy(address, argument, block, span),
                (Place::Memory(address), _) => self.store(address, self.convert(argument, ty), span),
                (Place::Variable(variable), _) => self.set(&variable, self.convert(argument, ty)),
                (Place::Bits(_), _) => unreachable!("a parameter is no bit-field"),
            }
        }
    }

    /// Destructors are the first to be handed to `atexit`, so they run after the program's own handlers.
    fn run_constructors(&mut self) {
        let linked = self.program.linked;
        for (&destructor, at_exit) in linked.destructors.iter().zip(linked.at_exit.iter().cycle()) {
            let span = linked.units[destructor].span;
            let handler = build::pointer(ExprKind::Function(self.program.function(destructor)), span);
            self.call_for_effect(*at_exit, vec![handler], span);
        }
        for &constructor in &linked.constructors {
            self.call_for_effect(constructor, Vec::new(), linked.units[constructor].span);
        }
    }

    #[inline(never)]
    pub fn leave_function(&mut self, value: Option<&'a c::Expr>, span: Span) {
        let mut result: Option<Expr> = None;
        match (value, self.result.clone()) {
            (Some(value), Some(address)) => self.record_into(address, value, value.span),
            (Some(value), None) if self.output.result.is_some() => result = Some(self.value(value)),
            (Some(value), None) => self.effect(value),
            (None, _) => result = self.output.result.map(|ty| build::zero(ty, span)),
        }
        let result = result.map(|result| self.hold(result));
        self.clean_up(0);
        let result = result.map(|result| self.release(result));
        self.emit(StmtKind::Return(result), span);
    }
}
