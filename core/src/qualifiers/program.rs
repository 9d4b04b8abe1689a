//! A C program, cut down to what moves values and qualifiers about.
//!
//! Scalars whose address is not taken are variables. All else is reached through a pointer, and the value
//! of a struct is its address.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;

use super::lattice::QualifierId;
use crate::pooled::number::BinaryOp;
use crate::source::Span;

crate::ids::ids!(FunctionId "function", StaticId "static", Var "var", BlockId "block");

/// A string literal of up to three bytes, such as the mode of a file, is this constant plus its bytes.
pub const SHORT_TEXT: i32 = 0x5a << 24;

#[derive(Default)]
pub struct Program {
    pub functions: PrimaryMap<FunctionId, Function>,
    pub statics: usize,
    /// It initialises the static objects, and calls `main` if there is one.
    pub start: FunctionId,
}

#[derive(Default)]
pub struct Function {
    pub name: Rc<str>,
    pub span: Span,
    /// It stands for a function of the C library, so what happens in it is reported at its call.
    pub is_model: bool,
    pub is_address_taken: bool,
    pub parameters: Vec<Var>,
    /// It holds all the arguments that stand for the `...`.
    pub rest: Option<Var>,
    pub result: Var,
    pub variables: PrimaryMap<Var, Variable>,
    /// The first is the entry.
    pub blocks: PrimaryMap<BlockId, Block>,
    /// The blocks in the order of the source.
    pub layout: Vec<BlockId>,
    pub restricts: Vec<Restrict>,
    /// The parameters that point to something that is not `const`.
    pub writable: Vec<(Var, Span)>,
    /// The arguments that overlap where the library forbids it, each with the words that say so.
    pub overlaps: Vec<(Span, String)>,
    /// Each place where a variable is named, with its value or its address.
    pub mentions: Vec<(Span, Var)>,
}

pub struct Variable {
    /// A temporary has none.
    pub name: Option<Rc<str>>,
    /// Whether it can hold a pointer, which a `long` can too.
    pub is_pointer: bool,
}

/// A `restrict` pointer. The variables after it, and only those, are declared in its scope.
pub struct Restrict {
    pub pointer: Var,
    pub span: Span,
    /// A range of `layout`.
    pub scope: std::ops::Range<usize>,
    pub target_bytes: u32,
    pub target_is_const: bool,
}

#[derive(Default)]
pub struct Block {
    pub steps: Vec<(Op, Span)>,
    pub exit: Exit,
}

#[derive(Default)]
pub enum Exit {
    #[default]
    Return,
    /// To any one of these. With none, the path ends.
    Jump(Vec<BlockId>),
    Branch {
        test: Test,
        yes: BlockId,
        no: BlockId,
        span: Span,
    },
    Call(Box<Call>),
}

#[derive(Clone, Copy)]
pub enum Test {
    Compare(BinaryOp, Var, Var),
    /// Whether the analysis knows the value for a constant.
    IsKnown(Var),
}

pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<(Var, Span)>,
    pub result: Var,
    pub span: Span,
    pub next: BlockId,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Direct(FunctionId),
    Through(Var),
}

/// Where a qualifier can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Value(Var),
    /// On what is read through this pointer.
    Read(Var),
    /// On what is written through it.
    Written(Var),
    /// On what is written to every field of its object.
    Fields(Var),
}

/// Who gives or needs a qualifier, in the words of a message: "argument 1 of `printf`".
pub struct Subject {
    pub words: String,
    pub role: Role,
    /// Where the user wrote the qualifier.
    pub declaration: Option<Span>,
}

/// What a type with qualifiers is the type of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Of a variable that has no value yet.
    Declaration,
    /// Of a variable with a value, or of what a function returns.
    Initialised,
    Member,
    Parameter,
    Argument,
    /// Of a call.
    Result,
    Cast,
    Assert,
    Change,
}

pub enum Op {
    Constant {
        to: Var,
        value: i32,
    },
    /// A value about which nothing is known.
    Unknown {
        to: Var,
    },
    Copy {
        to: Var,
        from: Var,
    },
    /// Arithmetic. If the result can hold a pointer, it is the first operand's.
    Combine {
        to: Var,
        from: [Var; 2],
        operator: Option<BinaryOp>,
    },
    Static {
        to: Var,
        object: StaticId,
        /// What is said of this address holds for every use of the object.
        is_declaration: bool,
    },
    Function {
        to: Var,
        function: FunctionId,
    },
    Allocate {
        to: Var,
        on_heap: bool,
    },
    Release {
        pointer: Var,
    },
    /// The address of a member that is not the first. The first has the address of its struct.
    Field {
        to: Var,
        base: Var,
        offset: u32,
    },
    /// The reverse of `Field`, as in `container_of`.
    Container {
        to: Var,
        base: Var,
        offset: u32,
    },
    /// The address of another item of the same array.
    Advance {
        to: Var,
        base: Var,
        index: Var,
        item_bytes: i32,
    },
    Load {
        to: Var,
        pointer: Var,
    },
    Store {
        pointer: Var,
        value: Var,
    },
    /// An access by a function that has no body.
    Touch {
        pointer: Var,
        writes: bool,
    },
    /// What is here may change unseen, or overlaps its neighbours: it is `volatile`, a bit-field, or in a union.
    Unstable {
        pointer: Var,
    },
    /// Stores a value in every field.
    Fill {
        pointer: Var,
        value: Var,
    },
    /// Copies an object of unknown type, apart from its first field.
    CopyFields {
        to: Var,
        from: Var,
    },
    /// What a polymorphic signature promises of a call to `function`.
    Pass {
        from: Position,
        to: Position,
        function: Rc<str>,
    },
    Qualify {
        action: Action,
        at: Position,
        qualifier: QualifierId,
        subject: Rc<Subject>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// A lower bound, or for a flow-sensitive qualifier, a new state.
    Give,
    /// An upper bound.
    Need,
    /// Nothing else of the qualifier's order gets past.
    Trust,
    /// The state, if none is known.
    Assume,
    /// The state that such objects are in when they are made.
    Initially,
}

impl Position {
    pub fn var(self) -> Var {
        let (Position::Value(var) | Position::Read(var) | Position::Written(var) | Position::Fields(var)) = self;
        var
    }
}

impl Op {
    /// The variable that it assigns, and those that it uses.
    pub fn variables(&self) -> (Option<Var>, [Option<Var>; 2]) {
        use Op::*;
        match *self {
            Constant { to, .. } | Unknown { to } | Static { to, .. } | Function { to, .. } | Allocate { to, .. } => {
                (Some(to), [None; 2])
            }
            Copy { to, from: only }
            | Field { to, base: only, .. }
            | Container { to, base: only, .. }
            | Load { to, pointer: only } => (Some(to), [Some(only), None]),
            Combine { to, from: [first, second], .. } | Advance { to, base: first, index: second, .. } => {
                (Some(to), [Some(first), Some(second)])
            }
            Release { pointer } | Touch { pointer, .. } => (None, [Some(pointer), None]),
            Store { pointer, value: other }
            | Fill { pointer, value: other }
            | CopyFields { to: pointer, from: other } => (None, [Some(pointer), Some(other)]),
            Pass { .. } | Unstable { .. } => (None, [None; 2]),
            Qualify { at, .. } => (None, [Some(at.var()), None]),
        }
    }

    /// The pointer that it goes through, and whether it writes.
    pub fn access(&self) -> Option<(Var, bool)> {
        match *self {
            Op::Load { pointer, .. } => Some((pointer, false)),
            Op::Store { pointer, .. } | Op::Fill { pointer, .. } => Some((pointer, true)),
            Op::Touch { pointer, writes } => Some((pointer, writes)),
            _ => None,
        }
    }
}

impl Exit {
    /// The variables that it compares.
    pub fn compared(&self) -> impl Iterator<Item = Var> {
        let compared = match *self {
            Exit::Branch { test: Test::Compare(_, left, right), .. } => Some([left, right]),
            _ => None,
        };
        compared.into_iter().flatten()
    }

    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Exit::Return => Vec::new(),
            Exit::Jump(targets) => targets.clone(),
            Exit::Branch { yes, no, .. } => vec![*yes, *no],
            Exit::Call(call) => vec![call.next],
        }
    }
}

impl Function {
    pub fn steps(&self) -> impl Iterator<Item = &(Op, Span)> {
        self.blocks.values().flat_map(|block| &block.steps)
    }

    pub fn calls(&self) -> impl Iterator<Item = (BlockId, &Call)> {
        self.blocks.iter().filter_map(|(id, block)| match &block.exit {
            Exit::Call(call) => Some((id, &**call)),
            _ => None,
        })
    }

    pub fn successors(&self) -> Vec<Vec<usize>> {
        let numbers = |block: &Block| block.exit.successors().iter().map(|next| next.as_u32() as usize).collect();
        self.blocks.values().map(numbers).collect()
    }

    /// Each argument of a call to this function, with the variable that receives it.
    pub fn receivers<'a>(&'a self, call: &'a Call) -> impl Iterator<Item = ((Var, Span), Var)> + 'a {
        let receivers = self.parameters.iter().copied().chain(self.rest.into_iter().cycle());
        call.arguments.iter().copied().zip(receivers)
    }
}
