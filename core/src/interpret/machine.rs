//! The state of a run, and the progress rules, which decide what to evaluate next.
//!
//! The paper rewrites a term in place. Here the path from the running statement down to the term is
//! a stack of tasks, and the operands that are already values wait on a second stack. A step either
//! enters the next operand of the top task or, when none is left, applies the task's own rule.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::control::{ActiveScope, Frame, JumpToken};
use super::dependence::{Origin, Tracker};
use super::describe::Effect;
use super::host::Host;
use super::memory::{Memory, PoolId};
use super::objects::{Identity, Objects, Tag};
use super::varargs::Argument;
use crate::check::tree::{Callee, Constant, Expr, ExprKind, GlobalId, Program, StaticId, Stmt, StmtKind};
use crate::check::types::{Pointer, PointerKind, RegionId, TypeId};
use crate::fault::Fault;
use crate::source::Span;

#[derive(Clone, Copy, Default)]
pub struct Value {
    /// An integer is extended by its own signedness; an address or a float's encoding with zeros.
    pub bits: u64,
    pub origin: Origin,
    /// On the result of pointer arithmetic: whether the arithmetic started from 0.
    pub from_null: bool,
    pub tag: Tag,
}

impl Value {
    pub fn new(bits: impl Into<u64>, origin: Origin) -> Self {
        Value { bits: bits.into(), origin, from_null: false, tag: Tag::default() }
    }

    pub fn plain(bits: impl Into<u64>) -> Self {
        Value::new(bits, Origin::Plain)
    }

    pub fn word(self) -> u32 {
        self.bits as u32
    }

    /// The address `bytes` further on, wrapping.
    pub fn plus(self, bytes: u32) -> Self {
        Value { tag: self.tag, ..Value::new(self.word().wrapping_add(bytes), self.origin.moved()) }
    }
}

pub enum Stop {
    Exit(u8),
    Fault(Fault),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

pub type Result<T = ()> = std::result::Result<T, Stop>;

#[derive(Clone, Copy)]
pub enum Term<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub term: Term<'a>,
    /// How many operands have been entered.
    pub entered: usize,
}

enum Operand<'a> {
    /// The tree drops a form's handle, since the region of this pointer determines it.
    HandleOf(&'a Expr),
    Expr(&'a Expr),
}

pub struct Machine<'a> {
    pub program: &'a Program,
    pub host: &'a mut dyn Host,
    /// L, the stack of live pools, and H, the memory that none of them holds.
    pub memory: Memory,
    /// With exact checks.
    pub objects: Option<Objects>,
    /// The pool that each region in scope names, and the bindings that those hide.
    pub regions: SecondaryMap<RegionId, PoolId>,
    pub hidden_regions: Vec<(RegionId, PoolId)>,
    pub statics: PrimaryMap<StaticId, Value>,
    /// With `locals`, this is VEnv.
    pub globals: PrimaryMap<GlobalId, Value>,
    pub locals: Vec<Value>,

    pub frames: Vec<Frame<'a>>,
    pub scopes: Vec<ActiveScope>,
    pub tasks: Vec<Task<'a>>,
    pub values: Vec<Value>,
    pub stack_objects: Vec<(PoolId, Value)>,
    /// What a native program would need for the frames and the stack objects.
    pub stack_bytes: u64,
    pub arguments: Vec<Argument>,
    /// The pool of the argument that `@vapointer` has just read.
    pub argument_pool: Option<PoolId>,
    pub tokens: Vec<JumpToken>,
    /// The latest number given to a jump token or a variadic list.
    pub serial: u32,

    /// The latest step.
    pub rule: &'static str,
    pub span: Span,
    pub effect: Effect<'a>,

    pub output_length: usize,
    pub tracker: Option<Tracker>,
    /// The step at which the tracker gave up, and the length of the output then.
    pub dependence: Option<(&'static str, Span, usize)>,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, host: &'a mut dyn Host, max_memory: u64) -> Self {
        Machine {
            program,
            host,
            memory: Memory::new(max_memory),
            objects: None,
            regions: SecondaryMap::new(),
            hidden_regions: Vec::new(),
            statics: PrimaryMap::new(),
            globals: PrimaryMap::new(),
            locals: Vec::new(),
            frames: Vec::new(),
            scopes: Vec::new(),
            tasks: Vec::new(),
            values: Vec::new(),
            stack_objects: Vec::new(),
            stack_bytes: 0,
            arguments: Vec::new(),
            argument_pool: None,
            tokens: Vec::new(),
            serial: 0,
            rule: "start",
            span: Span::default(),
            effect: Effect::Run,
            output_length: 0,
            tracker: None,
            dependence: None,
        }
    }

    pub fn run(&mut self, fuel: u64) -> Result {
        (0..fuel).try_for_each(|_| self.step())
    }

    fn step(&mut self) -> Result {
        let Some(frame) = self.frames.last() else { return self.start() };
        let Some(&Task { term, entered }) = self.tasks[frame.tasks..].last() else {
            self.next_statement();
            return Ok(());
        };
        let operand = match term {
            Term::Stmt(stmt) => self.statement_operand(stmt, entered),
            Term::Expr(expr) => self.expression_operand(expr, entered),
        };
        let Some((rule, operand)) = operand else {
            self.tasks.pop();
            return match term {
                Term::Stmt(stmt) => self.execute(stmt),
                Term::Expr(expr) => self.reduce(expr, entered),
            };
        };
        let top = self.tasks.len() - 1;
        self.tasks[top].entered += 1;
        self.rule = rule;
        match operand {
            Operand::HandleOf(pointer) => {
                self.span = pointer.span;
                self.effect = Effect::Handle(self.pointer_type(pointer).region);
            }
            Operand::Expr(expr) => self.enter(expr),
        }
        Ok(())
    }

    /// Makes `expr` the term to evaluate. A constant is a value already.
    pub fn enter(&mut self, expr: &'a Expr) {
        self.span = expr.span;
        self.effect = Effect::Evaluate;
        match expr.kind {
            ExprKind::Constant(constant) => self.values.push(self.constant(constant, expr.ty)),
            _ => self.tasks.push(Task { term: Term::Expr(expr), entered: 0 }),
        }
    }

    /// The operand at `index`, and the progress rule that enters it.
    fn statement_operand(&self, stmt: &'a Stmt, index: usize) -> Option<(&'static str, Operand<'a>)> {
        use Operand::{Expr, HandleOf};
        Some(match (&stmt.kind, index) {
            (StmtKind::Store { value, pointer }, _) => match (self.needs_handle(pointer), index) {
                (false, 0) => ("R4", Expr(value)),
                (false, 1) => ("R5", Expr(pointer)),
                (true, 0) => ("R7", HandleOf(pointer)),
                (true, 1) => ("R8", Expr(value)),
                (true, 2) => ("R9", Expr(pointer)),
                _ => return None,
            },
            (StmtKind::Free { pointer }, 0) => ("R12", HandleOf(pointer)),
            (StmtKind::Free { pointer }, 1) => ("R13", Expr(pointer)),
            (StmtKind::Branch { condition: value, .. } | StmtKind::Switch { value, .. }, 0) => ("test", Expr(value)),
            (StmtKind::Return(Some(value)), 0) => ("operand", Expr(value)),
            _ => return None,
        })
    }

    fn expression_operand(&self, expr: &'a Expr, index: usize) -> Option<(&'static str, Operand<'a>)> {
        use ExprKind as Kind;
        use Operand::{Expr, HandleOf};
        Some(match (&expr.kind, index) {
            (Kind::Assign { value, .. }, 0) => ("R2", Expr(value)),
            (Kind::Unary(_, left) | Kind::Binary(_, left, _), 0) => ("R19", Expr(left)),
            (Kind::Binary(_, _, right), 1) => ("R20", Expr(right)),
            (Kind::Load(pointer), _) => match (self.needs_handle(pointer), index) {
                (false, 0) => ("R22", Expr(pointer)),
                (true, 0) => ("R24", HandleOf(pointer)),
                (true, 1) => ("R25", Expr(pointer)),
                _ => return None,
            },
            (Kind::IntToPointer(_), 0) => ("R29", HandleOf(expr)),
            (Kind::IntToPointer(value), 1) => ("R30", Expr(value)),
            (Kind::Alloc(_), 0) => ("R32", HandleOf(expr)),
            (Kind::Alloc(count), 1) => ("R33", Expr(count)),
            (Kind::Index { .. }, 0) => ("R37", HandleOf(expr)),
            (Kind::Index { pointer, .. }, 1) => ("R38", Expr(pointer)),
            (Kind::Index { index, .. }, 2) => ("R39", Expr(index)),

            (Kind::Logical(_, condition, _) | Kind::Conditional(condition, ..), 0) => ("test", Expr(condition)),
            (Kind::Sequence(value, _) | Kind::Convert(value) | Kind::Narrow(value) | Kind::IntToFunction(value), 0)
            | (Kind::Field { pointer: value, .. } | Kind::Element { pointer: value, .. }, 0)
            | (Kind::Element { index: value, .. }, 1) => ("operand", Expr(value)),
            (Kind::Intrinsic(_, arguments), _) => ("operand", Expr(arguments.get(index)?)),
            (Kind::Call(call), _) => {
                let callee = if let Callee::Indirect(callee) = &call.callee { Some(callee) } else { None };
                let rest = call.rest.as_deref().unwrap_or_default();
                ("operand", Expr(callee.into_iter().chain(&call.arguments).chain(rest).nth(index)?))
            }
            _ => return None,
        })
    }

    /// Whether an access through this pointer is one of the U forms.
    pub fn needs_handle(&self, pointer: &Expr) -> bool {
        let Pointer { region, kind, .. } = self.pointer_type(pointer);
        kind != PointerKind::Tame && self.program.types.is_unknown(region)
    }

    pub fn pointer_type(&self, expr: &Expr) -> Pointer {
        self.program.types.pointer(expr.ty).expect("the checker demands a pointer here")
    }

    pub fn constant(&self, constant: Constant, ty: TypeId) -> Value {
        let is_pointer = self.program.types.pointer(ty).is_some();
        match constant {
            Constant::Bits(bits @ 1..) if is_pointer => {
                Value { tag: Tag { identity: Identity::Nowhere, ..Tag::default() }, ..Value::plain(bits) }
            }
            Constant::Bits(bits) => Value::plain(bits),
            Constant::Address(object, offset) => self.statics[object].plus(offset),
        }
    }

    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("each operand leaves a value")
    }

    /// The last `N` operands, in the order of their evaluation.
    pub fn operands<const N: usize>(&mut self) -> [Value; N] {
        let first = self.values.len() - N;
        let operands = std::array::from_fn(|index| self.values[first + index]);
        self.values.truncate(first);
        operands
    }

    /// Consults the tracker, if there is one. `None` from it means that the run depends on addresses.
    pub fn track<T: Default>(&mut self, query: impl FnOnce(&mut Tracker) -> Option<T>) -> T {
        let Some(tracker) = &mut self.tracker else { return T::default() };
        query(tracker).unwrap_or_else(|| {
            self.tracker = None;
            self.dependence = Some((self.rule, self.span, self.output_length));
            T::default()
        })
    }

    /// The bits of a value that decides what the program does next.
    pub fn observe(&mut self, value: Value) -> u64 {
        self.track(|_| (value.origin == Origin::Plain).then_some(()));
        value.bits
    }

    /// Whether an integer or a pointer that decides what the program does next is 0.
    pub fn is_zero(&mut self, value: Value) -> bool {
        self.track(|tracker| tracker.truth_is_definite(value).then_some(()));
        value.bits == 0
    }
}
