//! The syntax tree of a pooled program: what the parser builds, and what the checker reads.
//! Nothing in it is trusted. Every tree prints as text that parses to the same tree.

use std::rc::Rc;

use super::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub structs: Vec<Struct>,
    pub sets: Vec<FunctionSet>,
    /// `poolinit(ρ, τ) h;` at the top level.
    pub pools: Vec<Pool>,
    pub globals: Vec<Global>,
    pub statics: Vec<Static>,
    pub functions: Vec<Function>,
    /// The statements at the top level of a file with no `main`.
    pub script: Vec<Stmt>,
    /// The start of the file, for errors about the whole program.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Void,
    Number(Number),
    Unknown,
    /// `auto`, before `*`: whatever the region or set holds.
    Auto,
    /// `(τ, ... -> τ)`, before `*`.
    Signature {
        parameters: Vec<Type>,
        variadic: bool,
        result: Box<Type>,
    },
    /// `target` names a region, or a function set.
    Pointer {
        pointee: Box<Type>,
        target: Name,
        kind: PointerKind,
    },
    Handle {
        region: Name,
        element: Box<Type>,
    },
    Struct {
        name: Name,
        regions: Vec<Name>,
    },
    Array {
        element: Box<Type>,
        length: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointerKind {
    /// `τ*ρ`
    Safe,
    /// `τ*(ρ, offset)`. The offset counts every array index as 0.
    Field(u32),
    /// `τ*(ρ, ?)`. In `auto*(ρ, ?offset)` the offset only tells τ, and checked types have 0.
    Part(u32),
    /// `τ*seq(ρ)`
    Seq,
    /// `τ*tame(ρ)`
    Tame,
}

/// A field or a parameter.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Struct {
    pub name: Name,
    pub regions: Vec<Name>,
    pub fields: Vec<Binding>,
}

#[derive(Clone, Debug)]
pub struct FunctionSet {
    pub name: Name,
    pub members: Vec<Name>,
}

/// `(ρ, τ) h`
#[derive(Clone, Debug)]
pub struct Pool {
    pub region: Name,
    pub element: Type,
    pub handle: Name,
}

/// `global τ x = e;` or `const τ x = e;`
#[derive(Clone, Debug)]
pub struct Global {
    pub name: Name,
    pub ty: Type,
    pub value: Option<Expr>,
    pub constant: bool,
}

/// `static τ*ρ x[count] = { ... };`
#[derive(Clone, Debug)]
pub struct Static {
    pub name: Name,
    pub ty: Type,
    pub count: u32,
    pub items: Vec<StaticItem>,
}

#[derive(Clone, Debug)]
pub struct StaticItem {
    /// `[offset] =`, in bytes.
    pub offset: Option<u32>,
    pub value: StaticValue,
}

#[derive(Clone, Debug)]
pub enum StaticValue {
    Expr(Expr),
    /// A string literal. No terminator is added.
    Bytes(Vec<u8>, Span),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    /// A fault inside it is reported at the call that entered the library.
    pub library: bool,
    /// Each region parameter, with the type that it must hold.
    pub regions: Vec<Binding>,
    pub parameters: Vec<Binding>,
    /// `...name`
    pub rest: Option<Name>,
    pub result: Type,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Empty,
    Declare {
        name: Name,
        ty: Type,
        value: Option<Expr>,
    },
    Expr(Expr),
    /// `store` and `storec`; with a handle, `storeToU` and `storecToU`.
    Store {
        handle: Option<Box<Expr>>,
        char: bool,
        value: Box<Expr>,
        pointer: Box<Expr>,
    },
    Free {
        handle: Box<Expr>,
        pointer: Box<Expr>,
    },
    Block(Vec<Stmt>),
    /// `poolinit`. With no pools, it is `@frame { ... }`.
    Pools {
        pools: Vec<Pool>,
        body: Vec<Stmt>,
    },
    /// A whole else-if ladder, so that a long one does not nest.
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    /// `while` and `for`.
    Loop {
        init: Vec<Stmt>,
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    Switch {
        value: Expr,
        body: Vec<Stmt>,
    },
    /// `case low:` or `case low ... high:`. Like the other labels, it is a statement of its own.
    Case {
        low: Box<Expr>,
        high: Option<Box<Expr>>,
    },
    Default,
    Label(Name),
    Goto(Name),
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A value of any numeric type, in the bits of [`Number::wrap`].
    Number(Number, u64),
    Uninit,
    Variable(Name),
    /// `&f`
    FunctionAddress(Name),
    SizeOf(Box<Type>),
    /// `handle(ρ)`
    Handle(Name),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// `x = e` and `x op= e`. `++x` is `x += 1`; `x++` is that with `yields_old`.
    Assign {
        name: Name,
        op: Option<BinaryOp>,
        value: Box<Expr>,
        yields_old: bool,
    },
    /// `load` and `loadc`; with a handle, `loadFromU` and `loadcFromU`.
    Load {
        handle: Option<Box<Expr>>,
        char: bool,
        pointer: Box<Expr>,
    },
    Alloc {
        handle: Box<Expr>,
        count: Box<Expr>,
    },
    Cast {
        value: Box<Expr>,
        ty: Box<Type>,
    },
    IntToPointer {
        handle: Box<Expr>,
        value: Box<Expr>,
        ty: Box<Type>,
    },
    /// `(h, &e[i])`
    Index {
        handle: Box<Expr>,
        pointer: Box<Expr>,
        index: Box<Expr>,
    },
    /// `&e->a.b[i]`
    Field {
        pointer: Box<Expr>,
        path: Vec<PathStep>,
    },
    /// A callee that is a plain name may be a function, a variable, `print`, `putchar` or `getchar`.
    Call {
        callee: Box<Expr>,
        regions: Option<Vec<Name>>,
        arguments: Vec<Expr>,
    },
    /// `@name(...)`
    Intrinsic {
        name: Name,
        arguments: Vec<Expr>,
    },
}

#[derive(Clone, Debug)]
pub enum PathStep {
    Field(Name),
    Index(Expr),
}
