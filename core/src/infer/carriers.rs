//! Finds the integer variables and fields that may carry a pointer.
//!
//! Unifying through every integer would merge unrelated pools. So the graph follows only the integers
//! that lie between a pointer and its return: from a cast to an integer, or from memory that may be
//! a pointer in disguise, to a cast back or to such memory. This pass is blind to contexts and aliases.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::parts::Part;
use crate::graph::spread;
use crate::plain::layout::{LayoutId, Layouts, Scalar};
use crate::plain::*;
use crate::pooled::number::{BinaryOp, UnaryOp};

/// Where an integer can be kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Local(FunctionId, LocalId),
    Global(GlobalId),
    Result(FunctionId),
    Field(LayoutId, u32),
    /// All other memory, as it is read and as it is written.
    Loaded,
    Stored,
    IndirectArgument,
    IndirectResult,
    FromPointer,
    ToPointer,
}

/// What a holder may carry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cargo {
    Nothing,
    /// Bytes on their way from memory to memory, unchanged, as in a hand-written `memcpy`.
    Bytes,
    /// An address that was cast from a pointer.
    Address,
    /// A number that will be cast to a pointer, wherever it came from.
    Pointer,
}

pub struct Carriers {
    holders: IndexSet<Holder, FxBuildHasher>,
    cargo: Vec<Cargo>,
    /// Whether an integer field of any struct carries an address.
    pub in_fields: bool,
}

impl Holder {
    pub fn of(function: Option<FunctionId>, variable: Variable) -> Holder {
        match variable {
            Variable::Local(local) => Holder::Local(function.expect("constants have no locals"), local),
            Variable::Global(global) => Holder::Global(global),
        }
    }

    /// The field that an access through this pointer touches, if its text tells.
    pub fn field(layouts: &Layouts, mut pointer: &Expr) -> Option<Holder> {
        while let ExprKind::Element { base, .. } = &pointer.kind {
            pointer = base;
        }
        let ExprKind::Member { record, offset, .. } = pointer.kind else { return None };
        layouts.field_at(record, offset.into()).map(|_| Holder::Field(record, offset))
    }

    /// The innermost field at this offset of a row of items.
    fn field_around(layouts: &Layouts, item: LayoutId, offset: u32) -> Option<Holder> {
        let byte = layouts.first_item_offset(item, offset % layouts.size(item)).into();
        let field =
            |part: Part| Some(Holder::Field(part.layout, layouts.field_at(part.layout, byte - part.at.byte)?.offset));
        layouts.parts_around(item, byte).filter_map(field).last()
    }
}

pub fn is_integer(ty: Scalar) -> bool {
    matches!(ty, Scalar::Number(number) if !number.is_float())
}

/// Whether a pointer can be recovered from the result of this operation on it.
pub fn keeps_address(expr: &Expr) -> bool {
    use BinaryOp::*;
    expr.ty.size() >= 4
        && matches!(
            expr.kind,
            ExprKind::Unary(UnaryOp::Negate | UnaryOp::Complement, _)
                | ExprKind::Binary(Add | Subtract | Multiply | Divide | And | Or | Xor | ShiftLeft | ShiftRight, ..)
        )
}

struct Flows<'a> {
    program: &'a Program,
    function: Option<FunctionId>,
    holders: IndexSet<Holder, FxBuildHasher>,
    edges: Vec<(usize, usize)>,
    /// The edges along which a value moves unchanged, within one function of the user's.
    copies: Vec<(usize, usize)>,
}

impl Carriers {
    pub fn new(program: &Program) -> Carriers {
        let ends = [Holder::FromPointer, Holder::ToPointer, Holder::Loaded, Holder::Stored];
        let mut flows = Flows {
            program,
            function: None,
            holders: ends.into_iter().collect(),
            edges: Vec::new(),
            copies: Vec::new(),
        };
        program.globals.iter().for_each(|(id, global)| {
            global.value.iter().for_each(|value| flows.flow(value, Some(Holder::Global(id)), true))
        });
        for Static { object, addresses, .. } in program.statics.values() {
            for (offset, value) in addresses {
                let field = Holder::field_around(&program.layouts, object.item, *offset);
                flows.flow(value, Some(field.unwrap_or(Holder::Stored)), true);
            }
        }
        for (id, function) in program.functions.iter() {
            flows.function = Some(id);
            walk::statements(&function.body, &mut |statement| flows.statement(id, statement));
        }

        let reach = |edges: &[(usize, usize)], start: usize, backwards: bool| {
            let (mut successors, mut marked) =
                (vec![Vec::new(); flows.holders.len()], vec![false; flows.holders.len()]);
            edges
                .iter()
                .map(|&(from, to)| if backwards { (to, from) } else { (from, to) })
                .for_each(|(from, to)| successors[from].push(to));
            marked[start] = true;
            spread(&mut marked, &successors);
            marked
        };
        let [cast, recast, loaded, stored] =
            [(0, false), (1, true), (2, false), (3, true)].map(|(end, backwards)| reach(&flows.edges, end, backwards));
        let (copied_from, copied_to) = (reach(&flows.copies, 2, false), reach(&flows.copies, 3, true));
        let cargo = (0..flows.holders.len()).map(|holder| match () {
            () if recast[holder] && (cast[holder] || loaded[holder]) => Cargo::Pointer,
            () if cast[holder] && stored[holder] => Cargo::Address,
            () if copied_from[holder] && copied_to[holder] => Cargo::Bytes,
            () => Cargo::Nothing,
        });
        let cargo: Vec<Cargo> = cargo.collect();
        let in_fields = flows
            .holders
            .iter()
            .zip(&cargo)
            .any(|(holder, &cargo)| matches!(holder, Holder::Field(..)) && cargo > Cargo::Bytes);
        Carriers { holders: flows.holders, cargo, in_fields }
    }

    pub fn cargo(&self, holder: Holder) -> Cargo {
        self.holders.get_index_of(&holder).map_or(Cargo::Nothing, |index| self.cargo[index])
    }
}

impl Flows<'_> {
    fn edge(&mut self, from: Holder, to: Holder) -> (usize, usize) {
        let edge = (self.holders.insert_full(from).0, self.holders.insert_full(to).0);
        self.edges.push(edge);
        edge
    }

    fn statement(&mut self, function: FunctionId, statement: &Stmt) {
        let holder = |variable| Holder::of(Some(function), variable);
        match &statement.kind {
            StmtKind::Assign(variable, value) => self.flow(value, Some(holder(*variable)), true),
            StmtKind::Store { pointer, value } => {
                self.address(pointer);
                self.flow(value, Some(Holder::field(&self.program.layouts, pointer).unwrap_or(Holder::Stored)), true);
            }
            StmtKind::Return(Some(value)) => self.flow(value, Some(Holder::Result(function)), false),
            StmtKind::Call(call) => {
                let direct = match &call.callee {
                    Callee::Direct(callee) => Some(*callee),
                    Callee::Indirect(pointer) => {
                        self.flow(pointer, None, false);
                        None
                    }
                };
                for (argument, index) in call.arguments.iter().zip(0..) {
                    self.flow(
                        argument,
                        Some(direct.map_or(Holder::IndirectArgument, |callee| {
                            Holder::Local(callee, LocalId::from_u32(index))
                        })),
                        false,
                    );
                }
                call.rest.iter().flatten().for_each(|(argument, _)| self.flow(argument, None, false));
                call.result.into_iter().for_each(|result| {
                    _ = self.edge(direct.map_or(Holder::IndirectResult, Holder::Result), holder(result))
                });
            }
            _ => statement.operands().into_iter().for_each(|operand| self.flow(operand, None, false)),
        }
    }

    /// A pointer that is used for an access at once, so that a field's address does not get away.
    fn address(&mut self, pointer: &Expr) {
        match &pointer.kind {
            ExprKind::Member { base, .. } => self.address(base),
            ExprKind::Element { base, index, .. } => {
                self.address(base);
                self.flow(index, None, false);
            }
            _ => self.flow(pointer, None, false),
        }
    }

    fn flow(&mut self, expr: &Expr, into: Option<Holder>, unchanged: bool) {
        let into = into.filter(|_| is_integer(expr.ty));
        let source = match &expr.kind {
            ExprKind::Variable(variable) => Holder::of(self.function, *variable),
            ExprKind::Load(pointer) => {
                self.address(pointer);
                Holder::field(&self.program.layouts, pointer).unwrap_or(Holder::Loaded)
            }
            ExprKind::ToInteger(pointer) => {
                self.flow(pointer, None, false);
                Holder::FromPointer
            }
            ExprKind::ToPointer(integer) => return self.flow(integer, Some(Holder::ToPointer), false),
            ExprKind::Convert(operand) => return self.flow(operand, into, unchanged),
            ExprKind::Conditional(condition, yes, no) => {
                self.flow(condition, None, false);
                return [yes, no].into_iter().for_each(|arm| self.flow(arm, into, unchanged));
            }
            ExprKind::Member { base, .. } => {
                if let Some(field) = Holder::field(&self.program.layouts, expr) {
                    self.edge(Holder::Loaded, field);
                    self.edge(field, Holder::Stored);
                }
                return self.address(base);
            }
            &ExprKind::Function(callee) => {
                let parameters = (0..self.program.functions[callee].parameters).map(LocalId::from_u32);
                parameters
                    .for_each(|parameter| _ = self.edge(Holder::IndirectArgument, Holder::Local(callee, parameter)));
                self.edge(Holder::Result(callee), Holder::IndirectResult);
                return;
            }
            _ => {
                return expr
                    .operands()
                    .for_each(|operand| self.flow(operand, into.filter(|_| keeps_address(expr)), false));
            }
        };
        if let Some(into) = into {
            let edge = self.edge(source, into);
            let is_local = |holder| matches!(holder, Holder::Local(..) | Holder::Loaded | Holder::Stored);
            if unchanged
                && is_local(source)
                && is_local(into)
                && self.function.is_some_and(|id| !self.program.functions[id].library)
            {
                self.copies.push(edge);
            }
        }
    }
}
