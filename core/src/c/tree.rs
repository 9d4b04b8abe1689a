//! The typed tree of one translation unit.
//!
//! Names are resolved, every conversion is explicit, and arithmetic on constants is folded. A unit
//! for which the parser reported an error is incomplete, and promises nothing.
//!
//! Walks may recurse: statements and expressions together nest at most a few times [`MAX_DEPTH`]
//! deep. Lists, else-if ladders, runs of labels and comma chains are flat, and a long chain such as
//! `a + b + ...` is cut into assignments to hidden locals.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;

use super::types::{BitField, Type, Types};
use crate::pooled::number::{BinaryOp, LogicalOp, UnaryOp};
use crate::source::Span;

/// Bounds the nesting of the source, and the height of an expression.
pub const MAX_DEPTH: u32 = 1000;

crate::ids::ids!(SymbolId "symbol", LocalId "local", LabelId "label");

/// All ids count through the whole unit, those of locals and labels too.
#[derive(Default)]
pub struct Unit {
    pub types: Types,
    pub symbols: PrimaryMap<SymbolId, Symbol>,
    pub locals: PrimaryMap<LocalId, Local>,
    pub labels: PrimaryMap<LabelId, Label>,
    /// The function and the place of each warning about a format. It holds only if the function is the library's.
    pub format_warnings: Vec<(SymbolId, Span)>,
}

/// A function, or an object of static storage: all its declarations in one.
pub struct Symbol {
    pub name: Rc<str>,
    /// The name for linking. It differs after `asm("name")`, and for `__builtin_memcpy` it is `memcpy`.
    pub link_name: Rc<str>,
    /// The name in the definition, or else in the first declaration.
    pub span: Span,
    /// The composite of all declarations. It is complete if this is a defined object.
    pub ty: Type,
    /// The name and the type in each declaration with linkage. They are kept only for the qualifier checks.
    pub declarations: Vec<(Span, Type)>,
    pub linkage: Linkage,
    pub definition: Definition,
    /// From `_Alignas` or `aligned`. 0 if there is neither.
    pub align: u32,
    pub weak: bool,
    pub never_returns: bool,
    /// The priority, which is 65535 if none is given. Low constructors run first, low destructors last.
    pub constructor: Option<u32>,
    pub destructor: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    External,
    /// A function whose definition is only an inline one (`inline` without `extern`, or GNU's `extern
    /// inline`). It clashes with no other definition. It serves this unit if no unit has an external one.
    Inline,
    /// `static` at file scope or in a block, and a compound literal at file scope. Names may repeat.
    Internal,
    /// A `__builtin_` name, which stands for the library's function whatever the user defines.
    Library,
}

pub enum Definition {
    /// It is only declared here.
    None,
    /// An object with no initialiser. It is 0, unless another unit has an initialiser for it.
    Tentative,
    /// Each value is constant: an `Integer`, a `Float`, a `String`, or a scalar expression without
    /// `Local`, `Load`, `Conditional`, `Logical` or side effects, which has an address in it.
    Object(Initialiser),
    Function(Box<Function>),
    /// `alias("name")`: another name for this symbol, which is defined and is no alias.
    Alias(SymbolId),
}

pub struct Function {
    /// In a K&R definition these have their declared types, while callers pass promoted values.
    pub parameters: Vec<LocalId>,
    /// It starts by assigning the lengths of the variable arrays in the parameters' types.
    pub body: Vec<Stmt>,
    /// The labels whose address is taken, which are the targets of every `ComputedGoto` in the body.
    pub address_labels: Vec<LabelId>,
    /// The closing brace.
    pub end: Span,
}

/// A parameter or an automatic variable. Some belong to prototypes, and so to no function.
///
/// The parser makes *hidden* ones: temporaries, the lengths of variable arrays, and compound literals.
/// They have no `Declare`. Nor has a parameter.
pub struct Local {
    pub name: Rc<str>,
    pub span: Span,
    pub ty: Type,
    /// From `_Alignas` or `aligned`. 0 if there is neither.
    pub align: u32,
}

pub struct Label {
    /// Not unique in a function, because of `__label__`.
    pub name: Rc<str>,
    pub span: Span,
}

/// The object is filled with zeros, and then the entries are stored in order.
///
/// A scalar has one entry, and so has a struct that is initialised by an expression: then there is no
/// need for the zeros. In any other object, entries that store 0 may be left out.
#[derive(Clone, Debug, Default)]
pub struct Initialiser {
    /// By rising offset. They overlap only where a designator overrides a part of a string or struct value.
    pub entries: Vec<Entry>,
    /// The object's size. It exceeds that of its type if a flexible array member is initialised.
    pub bytes: u32,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub offset: u32,
    pub bits: Option<BitField>,
    /// It has the type of the part that it initialises: a scalar, a record, or for a `String` an array,
    /// whose bytes are then no more than fit.
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A condition is any scalar value. Each `Vec<Stmt>` is a scope.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// A value or a `void` expression, evaluated for its effects.
    Expr(Expr),
    /// Control reaches a local's declaration. If it is a variable array, its lengths have been assigned,
    /// and it gets its memory here until the scope ends. `cleanup` is a call, to be made whenever
    /// control leaves the rest of the scope. No jump enters the scope of either kind of local.
    Declare {
        local: LocalId,
        initialiser: Option<Initialiser>,
        cleanup: Option<Box<Expr>>,
    },
    Block(Vec<Stmt>),
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    /// `while` and `for`. A `for`'s first clause comes before it, in a `Block` with it.
    Loop {
        condition: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    /// The value is promoted. Its cases may lie at any depth in the body, and do not overlap.
    Switch {
        value: Expr,
        body: Vec<Stmt>,
    },
    /// Like `Default` and `Label`, it marks a place in its list. The bounds are in the bits of the
    /// switch's type, and `low <= high` in that type.
    Case {
        low: u64,
        high: u64,
    },
    Default,
    Label(LabelId),
    Goto(LabelId),
    /// `goto *pointer`.
    ComputedGoto(Expr),
    Break,
    Continue,
    /// The value has the function's result type. It is absent in a `void` function, and may be in any.
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// A value's type has no qualifiers at the top, and is never an array or a function.
    pub ty: Type,
    pub span: Span,
    /// The length of the longest path to a leaf.
    pub height: u32,
}

/// An expression is a *place* or a *value*. Operands are values, unless they are said to be places.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A place.
    Local(LocalId),
    /// A place: an object or a function.
    Symbol(SymbolId),
    /// A place: a string literal or `__func__`, as little-endian bytes with the terminator.
    String(Rc<[u8]>),
    /// A place: `*pointer`. `a[i]` is `*(a + i)`, and `p->m` is `(*p).m`.
    Deref(Box<Expr>),
    /// A place: the member of `base`'s record with this index. A path through anonymous members is
    /// spelled out. `base` is a place, or a value such as a call, which then needs a temporary.
    Member { base: Box<Expr>, index: u32 },
    /// A place: a compound literal in a function. Each evaluation initialises the hidden local anew.
    Compound(LocalId, Box<Initialiser>),

    /// The bits of [`Number::wrap`](crate::pooled::number::Number::wrap) for the type.
    Integer(u64),
    /// If the type is `float`, the value is one that a `float` can hold.
    Float(f64),
    /// The null pointer, of any pointer type.
    Null,
    /// `&&label`, a `void *`. As a number it is the label's index plus 1, which constants may rely on.
    LabelAddress(LabelId),
    /// The value in a place: a scalar or a record. A bit-field is extended to its declared type.
    Load(Box<Expr>),
    /// `&place`, and a function's conversion to a pointer.
    Address(Box<Expr>),
    /// The address of the first item of an array, which is a place.
    Decay(Box<Expr>),
    /// A cast or an implicit conversion: of anything to `void`, or between numbers and pointers in any
    /// way but between floats and pointers. To `_Bool`, it is a comparison with 0.
    Convert(Box<Expr>),
    /// `Not` takes any scalar and yields an `int`. The others take and yield one promoted type.
    Unary(UnaryOp, Box<Expr>),
    /// Numbers of one promoted type, except that a shift's count has a promoted type of its own. A
    /// comparison yields an `int`, and may instead take two pointers, whose types may differ.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// `pointer + index` or `pointer - index`, in items, for an index of any promoted integer type.
    /// `void` and functions count as one byte. The item may be a variable array.
    Advance { pointer: Box<Expr>, index: Box<Expr>, backwards: bool },
    /// `left - right` for two pointers, in items of `left`. It is a `long`.
    Difference(Box<Expr>, Box<Expr>),
    /// Takes any two scalars and yields an `int`.
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    /// Both arms have the type of the whole, which may be a record or `void`.
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// Two or more, in order. The last is the value.
    Comma(Vec<Expr>),
    /// `target` is a place, and `value` has its type. It yields what the target then holds, which for
    /// a bit-field is cut to its width.
    Assign { target: Box<Expr>, value: Box<Expr> },
    /// `op=`, `++` and `--`. It is like `Assign`, but `value` has exactly one `Previous` of its own in
    /// it, as its leftmost leaf. If `postfix`, it yields the previous value.
    Update { target: Box<Expr>, value: Box<Expr>, postfix: bool },
    /// What the target of the nearest `Update` holds, once the right operand has had its effects.
    Previous,
    /// `callee` is a pointer to a function: for a direct call, the `Address` of a `Symbol`. Arguments
    /// have the types of its parameters. Beyond those, or without a prototype, they are promoted.
    Call { callee: Box<Expr>, arguments: Vec<Expr> },
    /// `({ body; value; })`, which is one scope. Without a value it is `void`. Jumps may leave it,
    /// but none enters it.
    Statements { body: Vec<Stmt>, value: Option<Box<Expr>> },
    /// Takes a `size_t` of bytes, and yields a `void *` that lasts until the function returns.
    Alloca(Box<Expr>),
    /// The `va_list` of the enclosing variadic function, at its start. `va_start` and `va_copy` are
    /// `Assign`s, and `va_end` is nothing.
    VaStart,
    /// Yields the next argument of the `va_list` in this place, and moves it on. The type is promoted,
    /// or a pointer or a record.
    VaArg(Box<Expr>),
    /// What the program says of the `$name` qualifiers of its operand. Only the qualifier checks see these.
    Claim { claim: Claim, operand: Box<Expr>, written: Type },
    /// Stands for an expression about which an error has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// A cast to a type with qualifiers. The operand is the converted value.
    Cast,
    /// `assert_type`, which yields its operand.
    Assert,
    /// `change_type`, whose operand is a place.
    Change,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        let mut expr = Expr { kind, ty, span, height: 0 };
        let mut height = 0;
        expr.for_each_operand(|operand| height = height.max(operand.height + 1));
        expr.height = height;
        expr
    }

    pub fn is_place(&self) -> bool {
        use ExprKind::*;
        matches!(self.kind, Local(_) | Symbol(_) | String(_) | Deref(_) | Member { .. } | Compound(..))
    }

    /// Visits the direct operands from left to right. It leaves out the `body` of `Statements`.
    pub fn for_each_operand<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        use ExprKind::*;
        match &self.kind {
            Local(_) | Symbol(_) | String(_) | Integer(_) | Float(_) | Null | LabelAddress(_) => {}
            Previous | VaStart | Invalid => {}
            Deref(only) | Member { base: only, .. } | Load(only) | Address(only) | Decay(only) => visit(only),
            Convert(only) | Unary(_, only) | Alloca(only) | VaArg(only) | Claim { operand: only, .. } => visit(only),
            Binary(_, first, second)
            | Advance { pointer: first, index: second, .. }
            | Difference(first, second)
            | Logical(_, first, second)
            | Assign { target: first, value: second }
            | Update { target: first, value: second, .. } => [first, second].into_iter().for_each(|part| visit(part)),
            Conditional(condition, yes, no) => [condition, yes, no].into_iter().for_each(|part| visit(part)),
            Comma(parts) => parts.iter().for_each(visit),
            Call { callee, arguments } => std::iter::once(&**callee).chain(arguments).for_each(visit),
            Compound(_, initialiser) => initialiser.entries.iter().for_each(|entry| visit(&entry.value)),
            Statements { value, .. } => value.iter().for_each(|value| visit(value)),
        }
    }
}
