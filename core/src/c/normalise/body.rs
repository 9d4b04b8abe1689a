//! The state in which one definition is translated, and the keeping of values across side effects.
//!
//! Translating an expression emits its side effects as statements, and yields a pure expression that
//! is right at that moment. If more is emitted before it is used, it is [held](Body::hold): should the
//! new statements change anything that it reads, it is saved in a temporary ahead of them.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::control::{Exit, Switch};
use super::layouts::Block;
use super::places::Place;
use super::{Normaliser, build};
use crate::c::link::{Entity, LinkedUnit};
use crate::c::tree as c;
use crate::c::types::{Type, Types};
use crate::plain::layout::Scalar;
use crate::plain::{Builtin, Expr, ExprKind, Function, LabelId, Local, LocalId, Stmt, StmtKind, Variable};
use crate::source::Span;

/// Deeper statements become labels and jumps. It leaves room below plain C's limit.
const MAX_NESTING: u32 = 80;
/// Taller values are saved. One step of the translation adds fewer than ten levels to its operands.
const MAX_HEIGHT: u32 = 14;

pub(super) struct Body<'a, 'n> {
    pub program: &'n mut Normaliser<'a>,
    pub entity: Entity,
    pub unit: &'a LinkedUnit,
    pub types: &'a Types,
    /// Its body is the list that is being written, which may be an inner one.
    pub output: Function,
    /// False for an object's initialiser, which has no temporaries.
    pub is_function: bool,
    pub nesting: u32,
    pub locals: FxHashMap<c::LocalId, Place>,
    pub labels: FxHashMap<c::LabelId, LabelId>,
    /// Where a struct result goes.
    pub result: Option<Expr>,
    /// The calls that `cleanup` attributes ask for here, outermost first.
    pub cleanups: Vec<&'a c::Expr>,
    pub breaks: Vec<Exit>,
    pub continues: Vec<Exit>,
    pub switches: Vec<Switch>,
    /// Whether a variable array's memory may be released at the end of its scope.
    pub uses_frames: bool,
    /// How many calls of `alloca` have been met.
    pub allocas: u32,
    /// Where computed gotos go, and the variable that holds their target.
    pub dispatch: Option<(LabelId, Expr)>,
    /// The `void *` locals of statement expressions, and what their initial values point to.
    pub disguised: FxHashMap<c::LocalId, Type>,
    /// It counts the statements emitted, to date the changes below.
    clock: u32,
    local_changed: SecondaryMap<LocalId, u32>,
    /// The last change to memory or to a global.
    world_changed: u32,
}

/// A value that is right at one place in the list that is being written.
pub struct Held {
    value: Expr,
    position: usize,
    time: u32,
}

impl<'a, 'n> Body<'a, 'n> {
    pub fn new(program: &'n mut Normaliser<'a>, entity: Entity) -> Self {
        let (unit, symbol) = (&program.linked.units[entity.unit], &program.linked.units[entity]);
        Body {
            program,
            entity,
            unit,
            types: &unit.tree.types,
            output: build::empty_function(symbol.name.clone(), symbol.span),
            is_function: matches!(symbol.definition, c::Definition::Function(_)),
            nesting: 0,
            locals: FxHashMap::default(),
            labels: FxHashMap::default(),
            result: None,
            cleanups: Vec::new(),
            breaks: Vec::new(),
            continues: Vec::new(),
            switches: Vec::new(),
            uses_frames: false,
            allocas: 0,
            dispatch: None,
            disguised: FxHashMap::default(),
            clock: 0,
            local_changed: SecondaryMap::new(),
            world_changed: 0,
        }
    }

    pub fn scalar(&self, ty: Type) -> Scalar {
        self.types.scalar(ty).expect("the parser gives values of scalar types only here")
    }

    pub fn block(&mut self, ty: Type) -> Block {
        self.program.catalogue.block(self.entity.unit, ty)
    }

    pub fn emit(&mut self, kind: StmtKind, span: Span) {
        self.clock += 1;
        let (target, changes_world) = match &kind {
            StmtKind::Assign(variable, _) => (Some(*variable), matches!(variable, Variable::Global(_))),
            StmtKind::Call(call) => (call.result, true),
            StmtKind::Builtin { result, .. } => (*result, true),
            other => (None, matches!(other, StmtKind::Store { .. })),
        };
        if let Some(Variable::Local(local)) = target {
            self.local_changed[local] = self.clock;
        }
        if changes_world {
            self.world_changed = self.clock;
        }
        self.output.body.push(Stmt { kind, span });
    }

    /// `target` is a variable.
    pub fn set(&mut self, target: &Expr, value: Expr) {
        if target.as_variable() != value.as_variable() {
            let span = value.span;
            self.emit(StmtKind::Assign(target.as_variable().expect("the target is a variable"), value), span);
        }
    }

    pub fn store(&mut self, address: Expr, value: Expr, span: Span) {
        self.emit(StmtKind::Store { pointer: address.accessed_at(span), value }, span);
    }

    /// `result` is a variable.
    pub fn builtin(&mut self, result: Option<&Expr>, builtin: Builtin, arguments: Vec<Expr>, span: Span) {
        self.emit(StmtKind::Builtin { result: result.and_then(Expr::as_variable), builtin, arguments }, span);
    }

    /// Writes a list that goes one level deeper, and yields it.
    pub fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = std::mem::take(&mut self.output.body);
        self.nesting += 1;
        let result = write(self);
        self.nesting -= 1;
        (std::mem::replace(&mut self.output.body, outer), result)
    }

    pub fn can_nest(&self) -> bool {
        self.nesting < MAX_NESTING
    }

    pub fn new_local(&mut self, name: impl Into<Rc<str>>, ty: Scalar) -> LocalId {
        self.output.locals.push(Local { name: name.into(), span: None, ty })
    }

    pub fn read_local(&self, local: LocalId, span: Span) -> Expr {
        Expr { kind: ExprKind::Variable(Variable::Local(local)), ty: self.output.locals[local].ty, span }
    }

    /// A new variable. None is used twice, since inference would merge the pools of its values.
    pub fn temporary(&mut self, name: impl Into<Rc<str>>, ty: Scalar, span: Span) -> Expr {
        let local = self.new_local(name, ty);
        self.output.locals[local].span = Some(span);
        self.read_local(local, span)
    }

    fn temporary_for(&mut self, value: &Expr) -> Expr {
        let name = match value.kind {
            ExprKind::Variable(Variable::Local(local)) => format!("old_{}", self.output.locals[local].name).into(),
            ExprKind::Variable(Variable::Global(global)) => format!("old_{}", self.program.globals[global].name).into(),
            _ => Rc::<str>::from(if value.ty == Scalar::Pointer { "pointer" } else { "value" }),
        };
        self.temporary(name, value.ty, value.span)
    }

    /// Yields an expression whose value nothing can change.
    pub fn save(&mut self, value: Expr) -> Expr {
        if value.is_leaf() && value.as_variable().is_none() {
            return value;
        }
        let temporary = self.temporary_for(&value);
        self.set(&temporary, value);
        temporary
    }

    /// Yields an expression that is cheap to repeat, and that no store changes.
    pub fn simple(&mut self, value: Expr) -> Expr {
        if value.is_leaf() { value } else { self.save(value) }
    }

    pub fn bounded(&mut self, value: Expr) -> Expr {
        self.bounded_with_room(value, 0)
    }

    /// Keeps a value so low that `room` more levels can go on top of it without being cut off.
    pub fn bounded_with_room(&mut self, value: Expr, room: u32) -> Expr {
        if self.is_function && value.height() + room > MAX_HEIGHT { self.save(value) } else { value }
    }

    pub fn hold(&self, value: Expr) -> Held {
        Held { value, position: self.output.body.len(), time: self.clock }
    }

    /// Values are released in the reverse of the order in which they were held.
    pub fn release(&mut self, Held { value, position, time }: Held) -> Expr {
        if time == self.clock || !self.has_changed(&value, time) {
            return value;
        }
        let temporary = self.temporary_for(&value);
        let variable = temporary.as_variable().expect("a temporary is a variable");
        self.output.body.insert(position, Stmt { span: value.span, kind: StmtKind::Assign(variable, value) });
        temporary
    }

    pub fn release_all(&mut self, held: Vec<Held>) -> Vec<Expr> {
        let mut values: Vec<Expr> = held.into_iter().rev().map(|held| self.release(held)).collect();
        values.reverse();
        values
    }

    fn has_changed(&self, value: &Expr, since: u32) -> bool {
        match value.kind {
            ExprKind::Variable(Variable::Local(local)) => self.local_changed[local] > since,
            ExprKind::Variable(Variable::Global(_)) | ExprKind::Load(_) if self.world_changed > since => true,
            _ => value.operands().any(|operand| self.has_changed(operand, since)),
        }
    }
}

impl Expr {
    pub(super) fn as_variable(&self) -> Option<Variable> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    pub(super) fn is_leaf(&self) -> bool {
        self.operands().next().is_none()
    }
}
