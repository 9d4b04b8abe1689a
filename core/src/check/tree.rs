//! A checked program: what the interpreter runs and the back end compiles.
//!
//! Names are resolved, every expression has its type, and every conversion is spelled out. A body
//! is a flat list of statements with labels and jumps, so that no later stage walks nested blocks.
//! Operands are evaluated from left to right, in the order of their fields.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;

use super::types::{RegionId, SetId, TypeId, Types};
use crate::pooled::number::{BinaryOp, LogicalOp, UnaryOp};
use crate::pooled::wasi::HostCall;
use crate::source::Span;

crate::ids::ids!(FunctionId "function", GlobalId "global", StaticId "static", LocalId "local", LabelId "label", ScopeId "scope");

impl FunctionId {
    /// The function as an integer, which is never 0.
    pub fn address(self) -> u32 {
        self.as_u32() + 1
    }
}

#[derive(Default)]
pub struct Program {
    pub types: Types,
    pub sets: PrimaryMap<SetId, FunctionSet>,
    /// The pools that last for the whole run.
    pub pools: Vec<RegionId>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub statics: PrimaryMap<StaticId, Static>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// It takes nothing and yields `int` or `void`. Only the runtime has none.
    pub main: Option<FunctionId>,
}

/// The members, of which there is at least one, share one signature up to the names of their regions.
pub struct FunctionSet {
    pub name: Rc<str>,
    pub members: Vec<FunctionId>,
}

/// A number, pointer or function pointer that is known before the program starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// The bits of [`Number::wrap`](crate::pooled::number::Number::wrap). Uninit is 0.
    Bits(u64),
    /// The address of a static object, plus a wrapping offset in bytes.
    Address(StaticId, u32),
}

pub struct Global {
    pub name: Rc<str>,
    /// The span of the name.
    pub span: Span,
    pub ty: TypeId,
    pub value: Constant,
}

/// An object of a global pool that exists from the start and is never freed.
pub struct Static {
    pub name: Rc<str>,
    pub span: Span,
    /// The type of its name: a pointer into the region.
    pub ty: TypeId,
    pub region: RegionId,
    /// In bytes: a whole number of elements, at least one.
    pub size: u32,
    /// Little-endian contents, without the addresses. The bytes beyond it are 0.
    pub bytes: Vec<u8>,
    /// At each offset, the four bytes of `Constant::Address(object, offset)`.
    pub addresses: Vec<(u32, StaticId, u32)>,
}

pub struct Function {
    pub name: Rc<str>,
    /// The span of the name.
    pub span: Span,
    pub library: bool,
    pub regions: Vec<RegionId>,
    /// The first locals. A variadic function's last one is the `uint` that names its list.
    pub parameters: u32,
    pub variadic: bool,
    pub result: TypeId,
    /// All but the parameters start as 0.
    pub locals: PrimaryMap<LocalId, Local>,
    pub labels: PrimaryMap<LabelId, Label>,
    /// The first is the function's own. It has no pools, and no `Enter` or `Leave`.
    pub scopes: PrimaryMap<ScopeId, Scope>,
    /// It ends with a `Return`.
    pub body: Vec<Stmt>,
}

impl Function {
    /// The name in fault reports. What follows a `$` only tells clones apart.
    pub fn shown_name(&self) -> &str {
        self.name.split('$').next().unwrap_or_default()
    }
}

pub struct Local {
    pub name: Rc<str>,
    /// The span of the name.
    pub span: Span,
    pub ty: TypeId,
}

pub struct Label {
    /// The index of its `Label` statement.
    pub position: usize,
    pub scope: ScopeId,
}

/// A `poolinit` or `@frame` block. Leaving it in any way releases its `@stack` objects, kills its
/// `@setjmp` tokens, and ends its pools.
pub struct Scope {
    pub parent: Option<ScopeId>,
    pub pools: Vec<RegionId>,
    /// The locals whose innermost scope this is. Entering resets them to 0, so that a jump over a
    /// declaration cannot expose a pointer into an earlier pool.
    pub locals: Vec<LocalId>,
}

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    /// Declarations become assignments.
    Expr(Expr),
    /// The stored width is that of the value's type. See [`ExprKind::Load`] for the checks.
    Store {
        value: Expr,
        pointer: Expr,
    },
    /// `poolfree`
    Free {
        pointer: Expr,
    },
    /// `Enter` and `Leave` nest like brackets.
    Enter(ScopeId),
    Leave(ScopeId),
    Label(LabelId),
    /// The label is in the current scope or in one around it; the scopes between are left.
    Goto(LabelId),
    /// Jumps if the truth of the condition equals `when`. The label is in the current scope.
    Branch {
        condition: Expr,
        when: bool,
        target: LabelId,
    },
    /// The value is an integer of 32 or 64 bits. Every label is in the current scope.
    Switch {
        value: Expr,
        cases: Vec<Case>,
        default: LabelId,
    },
    /// Evaluates the value, then leaves every scope.
    Return(Option<Expr>),
}

/// The values `low..=high`. A switch's cases are disjoint, and rise.
pub struct Case {
    pub low: i128,
    pub high: i128,
    pub target: LabelId,
}

pub struct Expr {
    pub kind: ExprKind,
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Local(LocalId),
    Global(GlobalId),
}

/// A condition is a number, pointer or function pointer, and is true unless it equals 0.
///
/// The forms that take a handle in the source have none here: the region is in the types. Where the
/// source's handle is more than a name, a `Sequence` evaluates it first.
pub enum ExprKind {
    /// Literals, Uninit, `&f`, `sizeof`, the names of constants and statics, and every handle (as 0).
    Constant(Constant),
    Variable(Variable),
    Assign {
        variable: Variable,
        value: Box<Expr>,
        yields_old: bool,
    },
    /// Evaluates both, and yields the second.
    Sequence(Box<Expr>, Box<Expr>),
    /// `Not` takes a condition. The others take and yield one numeric type of 32 or 64 bits.
    Unary(UnaryOp, Box<Expr>),
    /// Both operands have one type: numeric of 32 or 64 bits or, in a comparison, a pointer.
    /// That holds for shifts too. Pointers compare as unsigned numbers.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// A cast that cannot fault: between numbers, between pointers, or between the two, where a
    /// pointer counts as a `uint`.
    Convert(Box<Expr>),
    /// A cast of a seq or tame pointer to the safe or field pointer that is this expression's type.
    Narrow(Box<Expr>),
    /// `castint2ptr`
    IntToPointer(Box<Expr>),
    /// A cast of an integer or a seq function pointer to a function pointer that is not seq.
    IntToFunction(Box<Expr>),
    /// Reads a value of this expression's type. In an `Unknown` pool every byte is checked,
    /// whatever the pointer's kind. In a typed pool the pointer's kind selects the check.
    Load(Box<Expr>),
    /// `poolalloc`, of an `int` count.
    Alloc(Box<Expr>),
    /// `(h, &pointer[index])`, of an `int` index.
    Index {
        pointer: Box<Expr>,
        index: Box<Expr>,
    },
    /// `pointer + offset` bytes. A safe or field pointer faults on Uninit; a seq or tame one wraps.
    Field {
        pointer: Box<Expr>,
        offset: u32,
    },
    /// `pointer + index * stride` bytes, where `index` is an `int` or a `uint`. With a `length` it
    /// is the index of an array field, after a `Field`, and faults unless `0 <= index < length`.
    /// Without, it is wrapping arithmetic on a seq or tame pointer.
    Element {
        pointer: Box<Expr>,
        index: Box<Expr>,
        stride: u32,
        length: Option<u32>,
    },
    Call(Box<Call>),
    /// Yields a token. A `LongJump` with it sets the `int` local and goes to the label, which is in
    /// the current scope.
    SetJump {
        target: LabelId,
        value: LocalId,
    },
    Intrinsic(Intrinsic, Vec<Expr>),
}

pub struct Call {
    pub callee: Callee,
    /// One for each of the callee's region parameters.
    pub regions: Vec<RegionId>,
    pub arguments: Vec<Expr>,
    /// For a variadic callee, the arguments that go into its list: numbers of 32 or 64 bits but
    /// never `float`, pointers and function pointers.
    pub rest: Option<Vec<Expr>>,
}

pub enum Callee {
    Direct(FunctionId),
    Indirect(Expr),
}

/// The operations that docs/intrinsics.md describes, with `print`, `putchar` and `getchar`. A handle
/// argument is dropped, since the result's type has the region. Counts of bytes are `int` or `uint`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Print,
    PutChar,
    GetChar,
    Flush,
    Exit,
    Malloc,
    Calloc,
    /// With the offset of the part.
    Part(u32),
    Realloc,
    Free,
    Stack,
    Copy,
    Fill,
    Swap,
    Room,
    Bound,
    Unbound,
    LongJump,
    VaNext,
    VaInt,
    VaDouble,
    VaPointer,
    VaLoad,
    VaStore,
    Math(Math),
    Host(&'static HostCall),
    /// Only the runtime's own source may use these.
    Raw(Raw),
}

impl Intrinsic {
    /// Whether it makes a heap object.
    pub fn allocates(self) -> bool {
        matches!(self, Intrinsic::Malloc | Intrinsic::Calloc | Intrinsic::Part(_) | Intrinsic::Realloc)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Math {
    Sqrt,
    Floor,
    Ceil,
    Trunc,
    Nearest,
    Abs,
    CopySign,
    Clz,
    Ctz,
    PopCount,
    Bits,
}

/// Unchecked operations on addresses, which are `uint`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raw {
    /// `@get8(address)` and `@get(address)` yield a `uint`, `@get64(address)` a `uint64`. The payload is the width in bytes.
    Get(u8),
    /// `@set8(address, value)`, `@set(address, value)` and `@set64(address, value)`.
    Set(u8),
    /// `@memory_copy(to, from, bytes)`
    MemoryCopy,
    /// `@memory_fill(to, byte, bytes)`
    MemoryFill,
    /// `@memory_size()`, in Wasm pages.
    MemorySize,
    /// `@memory_grow(pages)` yields the old size, or all ones.
    MemoryGrow,
    /// `@unreachable()`
    Unreachable,
    /// `@import_NAME(...)` calls the WASI function of that name with 32-bit and 64-bit integers,
    /// and yields a `uint`. The name is one of `HOST_CALLS`, `poll_oneoff` or `proc_exit`.
    Import(&'static str),
}
