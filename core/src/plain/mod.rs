//! Plain C: a linked C program with everything but its pointers spelled out. Pool inference reads it.
//!
//! Values are scalars, and structs move as blocks. Expressions have no side effects, though they may
//! fault. A variable whose address is taken, or that is no scalar, is an object. Only what the entry
//! can reach is here.

pub mod layout;
pub mod verify;
pub mod walk;

use std::rc::Rc;

use cranelift_entity::PrimaryMap;

use self::layout::{LayoutId, Layouts, Scalar};
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::pooled::wasi::HostCall;
use crate::source::Span;

crate::ids::ids!(FunctionId "function", GlobalId "global", StaticId "static", LocalId "local", ObjectId "object", LabelId "label");

/// Names are the user's, and need not be unique.
pub struct Program {
    pub layouts: Layouts,
    pub functions: PrimaryMap<FunctionId, Function>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub statics: PrimaryMap<StaticId, Static>,
    /// The library's start-up code. It takes nothing, and yields nothing or an `int`.
    pub entry: FunctionId,
    /// The user's `main`, which `entry` calls once. A library has exports instead.
    pub main: Option<FunctionId>,
    pub exports: Vec<Export>,
    /// Whether it is meant for exact checks, and so says what each pointer may reach.
    pub is_exact: bool,
    /// Where to report what has no place of its own: the name of `main`, or of the first export.
    pub span: Span,
}

pub struct Export {
    pub name: Rc<str>,
    pub function: FunctionId,
    /// What each of the function's parameters points to, and its result, where they are pointers.
    pub parameters: Vec<Pointee>,
    pub result: Pointee,
}

/// A scalar of static storage whose address is never taken.
pub struct Global {
    pub name: Rc<str>,
    pub span: Span,
    pub ty: Scalar,
    /// A constant: a number, or an expression without variables and loads. `None` is 0.
    pub value: Option<Expr>,
}

/// A row of items in memory.
pub struct Object {
    pub name: Rc<str>,
    pub span: Span,
    /// Never an array.
    pub item: LayoutId,
    /// At least one item. It is a whole number of them, unless the item is opaque.
    pub bytes: u32,
}

pub struct Static {
    pub object: Object,
    pub is_string_literal: bool,
    /// The first contents, little-endian. The bytes beyond them are 0.
    pub data: Vec<u8>,
    /// By rising offset, the four-byte values that only the back end can work out: constant pointers,
    /// and integers made from them. `data` is 0 there.
    pub addresses: Vec<(u32, Expr)>,
}

pub struct Function {
    pub name: Rc<str>,
    /// The span of the name.
    pub span: Span,
    pub library: bool,
    /// The first locals.
    pub parameters: u32,
    /// For a variadic function, the local that holds its list. It is not counted in `parameters`.
    pub rest: Option<LocalId>,
    pub result: Option<Scalar>,
    /// They start as 0, and so do the objects. Both last for the whole call.
    pub locals: PrimaryMap<LocalId, Local>,
    pub objects: PrimaryMap<ObjectId, Object>,
    pub labels: PrimaryMap<LabelId, Rc<str>>,
    /// Reaching its end returns 0. It prints within the pooled language's limits on nesting, with room
    /// to spare: statements nest at most 100 deep, and expressions at most 24.
    pub body: Vec<Stmt>,
}

pub struct Local {
    pub name: Rc<str>,
    /// Where it is declared, or what it is a temporary for.
    pub span: Option<Span>,
    pub ty: Scalar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Local(LocalId),
    Global(GlobalId),
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// Wherever a value goes, it has exactly the type that is due there. A condition is a number or a pointer.
#[derive(Clone, Debug)]
pub enum StmtKind {
    Assign(Variable, Expr),
    /// A fault is reported at the statement's span.
    Store {
        pointer: Expr,
        value: Expr,
    },
    Call(Box<Call>),
    Builtin {
        result: Option<Variable>,
        builtin: Builtin,
        arguments: Vec<Expr>,
    },
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    /// `for (; condition; step) body`. The step holds only `Assign`s.
    Loop {
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    /// The value is an integer of 32 or 64 bits.
    Switch {
        value: Expr,
        body: Vec<Stmt>,
    },
    /// The bounds are in the bits of the switch's type, which is given.
    Case {
        ty: Number,
        low: u64,
        high: u64,
    },
    Default,
    Break,
    Continue,
    Label(LabelId),
    Goto(LabelId),
    /// A block that releases what `Alloca` took inside it. No jump enters it.
    Frame(Vec<Stmt>),
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Call {
    /// `None` drops the result, if there is one.
    pub result: Option<Variable>,
    pub callee: Callee,
    pub arguments: Vec<Expr>,
    /// For a variadic callee, the other arguments, promoted. A pointer comes with what it points to.
    pub rest: Option<Vec<(Expr, Pointee)>>,
}

#[derive(Clone, Debug)]
pub enum Callee {
    /// The arguments and the result match the definition, whatever the caller's declaration said.
    Direct(FunctionId),
    /// They follow the pointer's C type, which the target need not share.
    Indirect(Expr),
}

/// What a pointer's C type points to, before any conversion to `void *`, and without array layers.
/// It is `None` for `void`, functions and incomplete types.
pub type Pointee = Option<LayoutId>;

/// The comments give the arguments. Counts of bytes are `uint`s.
#[derive(Clone, Copy, Debug)]
pub enum Builtin {
    /// Bytes. These four yield a pointer.
    Malloc,
    Calloc,
    Alloca,
    /// Pointer, bytes.
    Realloc,
    Free,
    /// To, from, bytes: a struct assignment, `memcpy` or `memmove`. Any pointers move along.
    Copy(Pointee, Pointee),
    /// To, from, bytes. The source may hold anything, and the target gets mere bytes.
    CopyBytes,
    /// To, an `int` byte, bytes.
    Fill,
    /// Two pointers into one array, bytes.
    Swap,
    /// A pointer, whose pool is to be `Unknown`. There, a heap object whose size is a power of two up
    /// to 4096, or is larger than 16384, is aligned to that size or to 4096.
    Untyped,
    /// Yields a `uint` token. A `LongJump` sets the `int` local and goes to the label, which is in
    /// the same `Frame`.
    SetJump(LabelId, LocalId),
    /// A `uint` token, an `int` value.
    LongJump,
    /// List. Yields the pointer at that place, for `va_arg`.
    VaPointer(Pointee),
    Host(&'static HostCall),
    /// The pooled language's intrinsic of this name, which yields a number or a list, and moves no pointer:
    /// `room`, `vanext`, `vaint`, `vadouble`, `vaload`, `vastore`, `exit`, `flush`, and the arithmetic.
    Numeric(&'static str),
    /// An `int`.
    PutChar,
    /// Yields an `int`.
    GetChar,
    /// Yields an `int`: whether any variadic call in the program passes a `double`.
    HasFloatArguments,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Scalar,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The bits of [`Number::wrap`].
    Number(u64),
    Null,
    Variable(Variable),
    /// The address of an object's first item.
    Object(ObjectId),
    Static(StaticId),
    Function(FunctionId),
    Load(Box<Expr>),
    /// The address of the field at this offset of a record, or of some member of an opaque layout.
    /// For an array field it is the address of the first item.
    Member {
        base: Box<Expr>,
        record: LayoutId,
        offset: u32,
        /// For exact checks, the bytes of an array field that a pointer made from this may reach.
        reach: Option<u32>,
    },
    /// For exact checks: the same pointer, which may then reach only this `uint` of bytes from there.
    Bound {
        base: Box<Expr>,
        bytes: Box<Expr>,
    },
    /// For exact checks: the same pointer, cast to a struct. If its bounds are of fewer bytes than
    /// this, or lie behind it, as after `container_of`, it may reach its whole object again.
    Unbound {
        base: Box<Expr>,
        bytes: u32,
    },
    /// `base + index * stride` bytes, for an `int` or a `uint` index: C's pointer arithmetic.
    Element {
        base: Box<Expr>,
        index: Box<Expr>,
        stride: u32,
    },
    /// `(char *)base + bytes`, where `base` points to something other than characters or `void`. It moves
    /// between a struct and a field, as `container_of` does.
    Offset {
        base: Box<Expr>,
        bytes: i32,
    },
    /// `base + bytes`, for an `int` or a `uint`, where the library vouches that it moves by whole items.
    Advance {
        base: Box<Expr>,
        bytes: Box<Expr>,
    },
    /// `Not` takes a condition and yields an `int`. The others keep their type, of 32 or 64 bits.
    Unary(UnaryOp, Box<Expr>),
    /// Numbers of one type, of 32 or 64 bits, also in a shift. A comparison yields an `int`.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Compares two pointers. `functions` tells that they may point to functions.
    Compare {
        op: BinaryOp,
        left: Box<Expr>,
        right: Box<Expr>,
        functions: bool,
    },
    /// The `int` count of bytes from the second pointer to the first.
    Distance(Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// From one number type to another.
    Convert(Box<Expr>),
    /// From a pointer to a `uint`, and back.
    ToInteger(Box<Expr>),
    ToPointer(Box<Expr>),
}
