//! What the caller may choose about a compilation.

use std::time::Duration;

/// Which run-time checks a module makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Checks {
    /// Every access stays in its pool.
    #[default]
    Pool,
    /// Pools without checks. It gives no guarantee, and exists to measure what the checks cost.
    None,
    /// Every access stays in its object, which is still alive. For C, [`check`](crate::check) needs it too.
    Exact,
}

/// The kinds of run-time check, as the statistics count them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum CheckKind {
    Uninit,
    /// Membership of a pool, for one slot.
    PoolBounds,
    /// That an address is on a slot of the right type.
    Alignment,
    /// The index of an array field, and that an index does not wrap around.
    Index,
    /// A whole block of memory.
    Block,
    FunctionSet,
    Divisor,
    /// With exact checks: that an access is inside its object.
    ObjectBounds,
    /// With exact checks: that the object is still alive.
    Liveness,
}

impl CheckKind {
    pub const ALL: &'static [CheckKind] = &[
        Self::Uninit,
        Self::PoolBounds,
        Self::Alignment,
        Self::Index,
        Self::Block,
        Self::FunctionSet,
        Self::Divisor,
        Self::ObjectBounds,
        Self::Liveness,
    ];

    pub fn name(self) -> &'static str {
        ["uninit", "pool-bounds", "alignment", "index", "block", "function-set", "divisor", "object-bounds", "liveness"]
            [self as usize]
    }

    /// Whether only [`Checks::Exact`] makes it.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::ObjectBounds | Self::Liveness)
    }
}

/// What every library exports for the buffers that its host fills.
pub(crate) const BUFFER_EXPORTS: [&str; 2] = ["poolc_alloc", "poolc_free"];

/// A change to the macros that C files start with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MacroOption {
    /// As `-D` takes it: `NAME`, `NAME=VALUE` or `NAME(PARAMETERS)=VALUE`.
    Define(String),
    /// As `-U` takes it.
    Undefine(String),
}

/// Reads the file at a path. After an error of the kind `NotFound`, the search for a header goes on.
pub type HeaderReader = fn(&str) -> std::io::Result<Vec<u8>>;

/// Start from `Options::default()` and set what differs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub checks: Checks,
    /// `-O2` if true, which is the default, and `-O0` if false.
    pub optimise: bool,
    /// With [`Checks::None`], puts all of a C program's memory in one pool, as an ordinary compiler would.
    pub single_heap: bool,
    /// Builds a library that exports these functions, as `--lib --export` does, and not a command.
    pub exports: Option<Vec<String>>,
    /// Where `#include` looks before the C library, as `-I` gives them.
    pub include_directories: Vec<String>,
    /// Applied in order.
    pub macros: Vec<MacroOption>,
    /// Without this, `#include` sees only the sources that were handed in, and the C library.
    pub read_header: Option<HeaderReader>,
    /// The core has no clock. Given one, it times its phases.
    pub clock: Option<fn() -> Duration>,
    #[doc(hidden)]
    pub testing: Testing,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            checks: Checks::Pool,
            optimise: true,
            single_heap: false,
            exports: None,
            include_directories: Vec::new(),
            macros: Vec::new(),
            read_header: None,
            clock: None,
            testing: Testing::default(),
        }
    }
}

impl Options {
    pub(crate) fn is_exact(&self) -> bool {
        self.checks == Checks::Exact
    }
}

/// Switches for poolc's own tests. They are not part of the stable API.
#[derive(Clone, Debug, Default)]
pub struct Testing {
    /// Verifies plain C, and the SSA form after every pass.
    pub verify: bool,
    /// Leaves out one kind of check, to show that the tests notice.
    pub omit: Option<CheckKind>,
    /// Makes the module report to imports of the module `poolc_audit`, all of `i32`s:
    ///
    /// - `begin(pool, element_size)` and `end(pool)`, and `trim(pool)` after a pool's last use;
    /// - `own(pool, address, bytes)` for each heap, stack or static object, with its size before any
    ///   rounding beyond whole elements;
    /// - `access(pool, address, bytes, offset)` after the checks and before each access or block
    ///   operation. `offset` is the one place in the element that the types allow, or -1.
    pub audit: bool,
}
