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
    /// An exact check. What the pointer's object is like then decides the report; see [`Phrase`].
    Object(Use),
}

/// What a program does with the bytes behind a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Use {
    Read,
    Write,
    /// It makes a safe pointer to them.
    Access,
}

pub(crate) const OBJECT_BOUNDS: &str = "object-bounds";
pub(crate) const USE_AFTER_FREE: &str = "use-after-free";

/// A call stack in a report has at most this many functions.
pub(crate) const MOST_FRAMES: u32 = 24;

macro_rules! phrases {
    ($($name:ident = $text:literal;)*) => {
        /// The words of an exact check's report, which the module and the interpreter both fill in.
        /// `#` stands for a count of bytes, and `%` for an offset.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Phrase { $($name),* }

        impl Phrase {
            pub const ALL: &[Phrase] = &[$(Phrase::$name),*];

            pub fn text(self) -> &'static str {
                [$($text),*][self as usize]
            }
        }
    };
}

phrases! {
    Outside = " of # at offset % of an object of #";
    OutsideField = " of # at offset % of an array field of #";
    Nowhere = " of # through a pointer made from an integer that is in no object";
    Freed = " of # at offset % of a freed object of #";
    Returned = " of # at offset % of a local object of #, after its function or block has ended";
    LongGone = " of # of an object that no longer exists";
    AllocatedHere = "the object was allocated here";
    FreedHere = "it was freed here";
    FieldAt = "the field is at offset % of an object of #";
    CallStack = "the call stack, innermost first";
    NoRoom = "there is no memory left for the records of the exact checks";
}

impl Phrase {
    pub fn with(self, numbers: &[u32]) -> String {
        let mut numbers = numbers.iter().copied();
        let fill = |mark| match (mark, "#%".contains(mark).then(|| numbers.next()).flatten()) {
            ('#', Some(1)) => "1 byte".to_owned(),
            ('#', Some(count)) => format!("{count} bytes"),
            (_, Some(offset)) => (offset as i32).to_string(),
            _ => mark.to_string(),
        };
        self.text().chars().map(fill).collect()
    }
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
            Object(_) => OBJECT_BOUNDS,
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
            ArgumentBounds => {
                "a string has no '\\0' before its pool ends, a buffer is too small, or an argument is no pointer"
            }
            BadCast => "the integer is not a valid address of the pool",
            BadCall => "the target is not a function of the pointer's set",
            BadFree => "free of what is not the start of a live heap object",
            BadJump => "longjmp with no live setjmp behind it, or computed goto to no label",
            DivideByZero => "division by zero",
            StackOverflow => "the stack is used up",
            OutOfMemory => "the pool cannot serve this count",
            Object(Use::Read) => "read",
            Object(Use::Write) => "write",
            Object(Use::Access) => "access",
        }
    }
}
