//! The ways in which an accepted program can be stopped, and the words for each.

/// Why a program faults. Several reasons share one user-visible [code](Fault::code).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    UninitAccess,
    UninitIndex,
    UninitFree,
    UninitCall,
    /// An access, or a narrowing cast, that is outside the pool or on a slot of another type.
    AccessBounds,
    IndexBounds,
    ArrayFieldBounds,
    /// A copy, fill, swap or host buffer that leaves its pool or would damage a pointer slot.
    BlockBounds,
    /// `@vaload` or `@vastore` outside the argument's pool, or through what is no pointer.
    ArgumentBounds,
    BadCast,
    BadCall,
    BadFree,
    BadJump,
    DivideByZero,
    StackOverflow,
    OutOfMemory,
}

impl Fault {
    pub fn code(self) -> &'static str {
        use Fault::*;
        match self {
            UninitAccess | UninitIndex | UninitFree | UninitCall => "uninit-pointer",
            AccessBounds | IndexBounds | ArrayFieldBounds | BlockBounds | ArgumentBounds => "pool-bounds",
            BadCast => "bad-cast",
            BadCall => "bad-call",
            BadFree => "bad-free",
            BadJump => "bad-jump",
            DivideByZero => "divide-by-zero",
            StackOverflow => "stack-overflow",
            OutOfMemory => "out-of-memory",
        }
    }

    pub fn message(self) -> &'static str {
        use Fault::*;
        match self {
            UninitAccess => "access through a null (Uninit) pointer",
            UninitIndex => "index of a null (Uninit) pointer",
            UninitFree => "free of a null (Uninit) pointer",
            UninitCall => "call through a null (Uninit) pointer",
            AccessBounds => "access outside the pointer's pool, or on a slot of another type",
            IndexBounds => "index outside the pointer's pool",
            ArrayFieldBounds => "index outside an array field",
            BlockBounds => "block of memory leaves its pool, or covers a slot of another type",
            ArgumentBounds => "variadic argument is no pointer, or the access leaves its pool",
            BadCast => "the integer is not a valid address of the pool",
            BadCall => "the target is not a function of the pointer's set",
            BadFree => "free of what is not the start of a live heap object",
            BadJump => "longjmp with no live setjmp behind it",
            DivideByZero => "division by zero",
            StackOverflow => "the stack is used up",
            OutOfMemory => "the pool cannot serve this count",
        }
    }
}
