//! What each statement and expression says about the points-to graph.

use super::analysis::{Analysis, Facts, Reference, Spot};
use super::carriers::{Cargo, Holder, is_integer, keeps_address};
use super::demands::Need;
use super::graph::{Cell, Class, Graph, Operand, Signature};
use super::parts::Position;
use crate::plain::layout::{LayoutId, Scalar};
use crate::plain::*;
use crate::pooled::number::BinaryOp;
use crate::pooled::wasi::{HostCall, HostParameter};

/// A program that tests this few of an address's low bits cares how `malloc` aligns it.
const LARGEST_ALIGNMENT: u64 = 64;

pub struct Constraints<'c, 'a> {
    analysis: &'c mut Analysis<'a>,
    /// `None` in the initialisers.
    function: Option<FunctionId>,
}

impl<'a> Constraints<'_, 'a> {
    pub fn of_function(analysis: &mut Analysis<'a>, id: FunctionId) {
        let body = &analysis.program.functions[id].body;
        let mut this = Constraints { analysis, function: Some(id) };
        walk::statements(body, &mut |statement| this.statement(statement));
    }

    pub fn of_initialisers(analysis: &mut Analysis<'a>) {
        let program = analysis.program;
        let mut this = Constraints { analysis, function: None };
        for (id, value) in program.globals.iter().filter_map(|(id, global)| Some((id, global.value.as_ref()?))) {
            this.assign(Variable::Global(id), value);
        }
        for (object, start) in program.statics.values().zip(this.analysis.statics.clone()) {
            for (offset, value) in &object.addresses {
                let item = object.object.item;
                let slot = start
                    + Position::bytes(program.layouts.first_item_offset(item, offset % program.layouts.size(item)));
                let (target, cell) = (this.graph().target(slot), this.value(value, Cargo::Address));
                this.graph()[target.node].flags.pointee |= value.ty == Scalar::Pointer;
                this.graph().here = value.span;
                this.unify(Some(target), cell);
            }
        }
    }

    fn graph(&mut self) -> &mut Graph<'a> {
        &mut self.analysis.graph
    }

    fn facts(&mut self) -> &mut Facts {
        match self.function {
            Some(id) => &mut self.analysis.functions[id],
            None => &mut self.analysis.initialisers,
        }
    }

    fn is_library(&self) -> bool {
        self.function.is_some_and(|id| self.analysis.program.functions[id].library)
    }

    fn unify(&mut self, a: Option<Cell>, b: Option<Cell>) -> Option<Cell> {
        a.zip(b).into_iter().for_each(|(a, b)| self.graph().unify(a, b));
        a.or(b)
    }

    /// Notes the cell of a pointer for the generator.
    fn record(&mut self, spot: Spot, cell: Option<Cell>) -> Cell {
        let cell = cell.unwrap_or_else(|| self.graph().fresh());
        self.facts().cells.insert(spot, cell);
        self.facts().nodes.push(cell.node);
        self.graph().pointee(cell)
    }

    fn variable(&mut self, variable: Variable) -> Option<Cell> {
        match variable {
            Variable::Local(local) => self.facts().locals[local],
            Variable::Global(global) => self.analysis.globals[global],
        }
    }

    fn cargo(&self, holder: Holder) -> Cargo {
        self.analysis.carriers.cargo(holder)
    }

    fn assign(&mut self, variable: Variable, value: &Expr) {
        let (held, cell) =
            (self.variable(variable), self.value(value, self.cargo(Holder::of(self.function, variable))));
        self.graph().here = value.span;
        self.unify(held, cell);
    }

    fn statement(&mut self, statement: &Stmt) {
        self.graph().here = statement.span;
        match &statement.kind {
            StmtKind::Assign(variable, value) => self.assign(*variable, value),
            StmtKind::Store { pointer, value } => {
                let unnamed = if self.is_library() { Cargo::Nothing } else { Cargo::Address };
                let cargo =
                    Holder::field(&self.analysis.program.layouts, pointer).map_or(unnamed, |field| self.cargo(field));
                let (cell, slot) = (self.value(value, cargo), self.access(pointer, value.ty));
                if cell.is_some() || value.ty == Scalar::Pointer {
                    let target = self.graph().target(slot);
                    self.graph().here = statement.span;
                    self.unify(Some(target), cell);
                    self.graph()[target.node].flags.pointee |= value.ty == Scalar::Pointer;
                }
            }
            StmtKind::Return(Some(value)) => {
                let cargo = self.function.map_or(Cargo::Nothing, |id| self.cargo(Holder::Result(id)));
                let (result, cell) =
                    (self.facts().signature.result.and_then(|result| result.cell), self.value(value, cargo));
                self.unify(result, cell);
            }
            StmtKind::Call(call) => self.call(call, statement),
            StmtKind::Builtin { result, builtin, arguments } => {
                let (held, cell) =
                    (result.and_then(|result| self.variable(result)), self.builtin(*builtin, arguments, statement));
                self.unify(held, cell);
            }
            _ => statement.operands().into_iter().for_each(|operand| _ = self.value(operand, Cargo::Nothing)),
        }
    }

    fn access(&mut self, pointer: &Expr, ty: Scalar) -> Cell {
        let (slot, layouts) = (self.pointer(pointer), &self.analysis.program.layouts);
        self.graph().here = pointer.span;
        self.graph().impose(slot, layouts.scalar(ty));
        slot
    }

    /// The cell of a pointer that is used as an address.
    fn pointer(&mut self, expr: &Expr) -> Cell {
        let cell = self.value(expr, Cargo::Nothing).unwrap_or_else(|| self.record(Spot::of(expr), None));
        self.graph()[cell.node].flags.data = true;
        cell
    }

    /// The cell of a pointer or a list, or of an integer that carries what is `wanted`. Null has none.
    fn value(&mut self, expr: &Expr, wanted: Cargo) -> Option<Cell> {
        if let Scalar::Number(_) = expr.ty {
            return self.number(expr, if is_integer(expr.ty) { wanted } else { Cargo::Nothing }, true);
        }
        let layouts = &self.analysis.program.layouts;
        Some(match &expr.kind {
            ExprKind::Variable(variable) => return self.variable(*variable),
            ExprKind::Object(object) => self.facts().objects[object.as_u32() as usize],
            ExprKind::Static(object) => self.analysis.statics[object.as_u32() as usize],
            &ExprKind::Function(callee) => {
                self.graph().here = expr.span;
                let (signature, first_copy) = self.analysis.instantiate(callee, self.is_library());
                let cell = self.graph().add(Class { code: Some(Box::new(signature)), ..Class::default() });
                self.facts().references.push(Reference {
                    spot: Spot::of(expr),
                    callee,
                    first_copy,
                    pointer: Some(cell),
                });
                self.record(Spot::of(expr), Some(cell))
            }
            ExprKind::Load(pointer) => {
                let slot = self.access(pointer, expr.ty);
                let target = self.graph().target(slot);
                if expr.ty == Scalar::Pointer { self.record(Spot::of(expr), Some(target)) } else { target }
            }
            ExprKind::Member { base, record, offset, .. } => {
                let base = self.pointer(base);
                self.graph().here = expr.span;
                self.graph().impose(base, *record);
                base + layouts.member_position(*record, *offset)
            }
            ExprKind::Element { base, index, stride } => {
                self.value(index, Cargo::Nothing);
                let base = self.pointer(base);
                self.graph().here = expr.span;
                if index.as_number() != Some(0) {
                    self.graph().demand(base, Need::Stride(*stride));
                }
                base
            }
            ExprKind::Offset { base, bytes } => self.pointer(base) + Position::bytes(*bytes),
            ExprKind::Unbound { base, .. } => return self.value(base, Cargo::Nothing),
            ExprKind::Advance { base, bytes } | ExprKind::Bound { base, bytes } => {
                self.value(bytes, Cargo::Nothing);
                self.pointer(base)
            }
            ExprKind::Conditional(condition, yes, no) => {
                let [_, yes, no] = [condition, yes, no].map(|operand| self.value(operand, Cargo::Nothing));
                self.graph().here = expr.span;
                let cell = self.unify(yes, no);
                if expr.ty == Scalar::Pointer { self.record(Spot::of(expr), cell) } else { cell? }
            }
            ExprKind::ToPointer(integer) => {
                let cell = self.value(integer, Cargo::Pointer);
                self.record(Spot::of(expr), cell)
            }
            _ => return None,
        })
    }

    /// `unchanged` tells that no arithmetic lies between this number and where it is kept.
    fn number(&mut self, expr: &Expr, wanted: Cargo, unchanged: bool) -> Option<Cell> {
        let least = if unchanged { Cargo::Bytes } else { Cargo::Address };
        let carries = |held: Cargo| held >= least && wanted >= least;
        match &expr.kind {
            ExprKind::Variable(variable) => {
                self.variable(*variable).filter(|_| carries(self.cargo(Holder::of(self.function, *variable))))
            }
            ExprKind::Load(pointer) => {
                let unnamed = if wanted == Cargo::Pointer { wanted } else { Cargo::Bytes };
                let held =
                    Holder::field(&self.analysis.program.layouts, pointer).map_or(unnamed, |field| self.cargo(field));
                let slot = self.access(pointer, expr.ty);
                carries(held).then(|| self.graph().target(slot))
            }
            ExprKind::ToInteger(pointer) => self.value(pointer, Cargo::Nothing).filter(|_| wanted >= Cargo::Address),
            ExprKind::Convert(operand) => {
                self.number(operand, if is_integer(operand.ty) { wanted } else { Cargo::Nothing }, unchanged)
            }
            ExprKind::Conditional(condition, yes, no) => {
                self.value(condition, Cargo::Nothing);
                let [yes, no] = [yes, no].map(|arm| self.number(arm, wanted, unchanged));
                self.unify(yes, no)
            }
            ExprKind::Compare { left, right, functions, .. } => {
                let [left, right] = [left, right].map(|operand| self.value(operand, Cargo::Nothing));
                // A function has one address in each set, so both must be in the same.
                self.unify(left, right.filter(|_| *functions));
                None
            }
            _ if keeps_address(expr) && is_integer(expr.ty) => {
                let cells: Vec<_> = expr.operands().map(|operand| self.number(operand, wanted, false)).collect();
                self.note_alignment_test(expr);
                self.graph().here = expr.span;
                let cell = cells.into_iter().fold(None, |sum, cell| self.unify(sum, cell))?;
                self.graph().collapse(cell.node, expr.span, "its addresses are computed as integers");
                Some(cell)
            }
            _ => {
                expr.operands().for_each(|operand| _ = self.value(operand, Cargo::Nothing));
                self.note_alignment_test(expr);
                None
            }
        }
    }

    /// A typed pool aligns objects only as their elements need, and `Unknown` pools as `malloc` does.
    fn note_alignment_test(&mut self, expr: &Expr) {
        let ExprKind::Binary(BinaryOp::And | BinaryOp::Remainder, left, right) = &expr.kind else { return };
        let mut address = &**left;
        while let ExprKind::Convert(inner) = &address.kind {
            address = inner;
        }
        if let (ExprKind::ToInteger(pointer), Some(4..=LARGEST_ALIGNMENT)) = (&address.kind, right.as_number())
            && let ExprKind::Variable(variable) = pointer.kind
            && let Some(cell) = self.variable(variable)
        {
            self.graph().collapse(cell.node, expr.span, "the program tests the alignment of its addresses");
        }
    }

    fn call(&mut self, call: &Call, statement: &Stmt) {
        let direct = if let Callee::Direct(callee) = call.callee { Some(callee) } else { None };
        let mut used = Signature::default();
        for (argument, index) in call.arguments.iter().zip(0..) {
            let holder =
                direct.map_or(Holder::IndirectArgument, |callee| Holder::Local(callee, LocalId::from_u32(index)));
            let cargo = Some(self.cargo(holder)).filter(|&cargo| cargo > Cargo::Bytes).unwrap_or(Cargo::Nothing);
            used.parameters.push(Operand { ty: Some(argument.ty), cell: self.value(argument, cargo) });
        }
        used.result = call.result.map(|result| Operand {
            ty: Some(self.analysis.program.type_of(self.function, result)),
            cell: self.variable(result),
        });
        used.rest = call.rest.as_ref().map(|rest| {
            let passed = rest
                .iter()
                .filter_map(|(argument, pointee)| Some((*pointee, self.value(argument, Cargo::Nothing)?)))
                .collect();
            self.graph().add(Class { passed, ..Class::default() })
        });
        match &call.callee {
            &Callee::Direct(callee) => {
                self.graph().here = statement.span;
                let (defined, first_copy) = self.analysis.instantiate(callee, self.is_library());
                self.facts().references.push(Reference {
                    spot: Spot::of(statement),
                    callee,
                    first_copy,
                    pointer: None,
                });
                let pairs =
                    defined.parameters.iter().zip(&used.parameters).chain(defined.result.iter().zip(&used.result));
                pairs.for_each(|(defined, used)| _ = self.unify(used.cell, defined.cell));
                self.unify(defined.rest, used.rest);
            }
            Callee::Indirect(pointer) => {
                let pointer =
                    self.value(pointer, Cargo::Nothing).unwrap_or_else(|| self.record(Spot::of(pointer), None));
                for (operand, argument) in used.parameters.iter_mut().zip(&call.arguments) {
                    if argument.ty == Scalar::Pointer && operand.cell.is_none() {
                        let cell = self.graph().fresh();
                        operand.cell = Some(self.graph().pointee(cell));
                    }
                }
                let called = self.graph().add(Class { code: Some(Box::new(used)), ..Class::default() });
                self.graph().here = statement.span;
                self.graph().unify(pointer, called);
            }
        }
    }

    /// Returns the cell of the result.
    fn builtin(&mut self, builtin: Builtin, arguments: &[Expr], statement: &Stmt) -> Option<Cell> {
        let operand = |argument: &Expr| {
            if argument.ty == Scalar::Pointer {
                Some(self.pointer(argument))
            } else {
                self.value(argument, Cargo::Nothing)
            }
        };
        let cells: Vec<Option<Cell>> = arguments.iter().map(operand).collect();
        let bytes = arguments.get(2).and_then(Expr::as_number).map(|bytes| bytes as u32);
        self.graph().here = statement.span;
        if !matches!(builtin, Builtin::Free) {
            cells.iter().flatten().for_each(|cell| self.graph()[cell.node].flags.is_read = true);
        }
        match (builtin, &cells[..]) {
            (Builtin::Malloc | Builtin::Calloc | Builtin::Alloca | Builtin::Realloc, &[old, ..]) => {
                let object = self.record(Spot::of(statement), old);
                self.graph()[object.node].flags.has_other_objects = true;
                self.graph().demand(object, Need::Heap);
                if old.is_some() {
                    self.graph().demand(object, Need::Resize);
                }
                return Some(object);
            }
            (Builtin::Copy(to_type, from_type), &[Some(to), Some(from), _]) => {
                self.copy([to, from], [to_type, from_type], bytes)
            }
            (Builtin::Swap, &[a, b, _]) => _ = self.unify(a, b),
            (Builtin::Fill, _) if arguments[1].as_number() == Some(0) => {}
            (Builtin::Fill | Builtin::CopyBytes, &[Some(to), ..]) => self.graph().demand(to, Need::Plain(bytes)),
            (Builtin::Untyped, &[Some(object)]) => {
                self.graph().collapse(object.node, statement.span, "its objects are specially aligned")
            }
            (Builtin::VaPointer(pointee), &[list]) => {
                let (result, list) =
                    (self.record(Spot::of(statement), None), list.unwrap_or_else(|| self.graph().fresh()));
                let reader = self.graph().add(Class { read: vec![(pointee, result)], ..Class::default() });
                self.graph().unify(list, reader);
                return Some(result);
            }
            (Builtin::Host(call), _) => self.host_call(call, &cells),
            (Builtin::Numeric("vanext"), &[list]) => return list,
            _ => {}
        }
        None
    }

    fn host_call(&mut self, call: &HostCall, cells: &[Option<Cell>]) {
        let mut cells = cells.iter().copied();
        for parameter in call.parameters {
            match (*parameter, cells.next().flatten()) {
                (HostParameter::Output, Some(buffer)) => self.graph().demand(buffer, Need::Plain(None)),
                (HostParameter::Result(bytes), Some(result)) => self.graph().demand(result, Need::Plain(Some(bytes))),
                _ => {}
            }
            if matches!(parameter, HostParameter::Input | HostParameter::Output) {
                cells.next();
            }
        }
    }

    /// A copy merges what the two blocks point to, but not their own pools, unless nothing tells their type.
    fn copy(&mut self, cells: [Cell; 2], pointees: [Pointee; 2], bytes: Option<u32>) {
        let (layouts, in_fields) = (&self.analysis.program.layouts, self.analysis.carriers.in_fields);
        let is_word =
            |scalar: Scalar| scalar == Scalar::List || (in_fields && is_integer(scalar) && scalar.size() >= 4);
        let Some(known) = pointees[0].or(pointees[1]) else { return self.graph().unify(cells[0], cells[1]) };
        match copied_unit(layouts, pointees) {
            Some(unit) => {
                for cell in cells {
                    self.graph().impose(cell, unit);
                    if bytes.is_none_or(|bytes| bytes > layouts.size(unit)) {
                        self.graph().demand(cell, Need::Stride(layouts.size(unit)));
                    }
                }
                for offset in layouts.pointer_slots(unit) {
                    let target = self.share_target(cells, offset);
                    self.graph().pointee(target);
                }
            }
            // Only an `Unknown` pool can keep the tag of a pointer that is stored as mere bytes.
            None if self.analysis.program.is_exact && pointees.iter().flatten().any(|&ty| layouts.has_pointers(ty)) => {
                let here = self.graph().here;
                cells
                    .into_iter()
                    .for_each(|cell| self.graph().collapse(cell.node, here, "pointers are copied as its bytes"));
            }
            None => cells.into_iter().for_each(|cell| self.graph().demand(cell, Need::Plain(bytes))),
        }
        layouts.slots(known, is_word).into_iter().chain([0]).for_each(|offset| _ = self.share_target(cells, offset));
    }

    fn share_target(&mut self, blocks: [Cell; 2], offset: u32) -> Cell {
        let [a, b] = blocks.map(|block| self.graph().target(block + Position::bytes(offset)));
        self.graph().unify(a, b);
        a
    }
}

/// The layout that a copy moves whole items of, if it has pointers and the two types do not disagree.
pub fn copied_unit(layouts: &layout::Layouts, [to, from]: [Pointee; 2]) -> Option<LayoutId> {
    to.or(from).filter(|&unit| layouts.has_pointers(unit) && from.is_none_or(|from| from == unit))
}
