//! The addresses and offsets on which compiled code and the runtime agree.
//!
//! ```text
//! 0            page table: a word for each page; its first page stays zero
//! PRIVATE      the runtime's buffers
//! DESCRIPTORS  descriptors of the global pools; statics; constant tables
//!              the stack, growing down
//!              the table of fault sites
//!              the heap: pools' pages, and the allocator's records on pages of their own
//! ```

/// Defines each constant for Rust, and for the runtime's source.
macro_rules! shared {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: u32 = $value;)*

        pub(super) fn declarations() -> String {
            [$(format!("const uint {} = {}u;\n", stringify!($name), $name)),*].concat()
        }
    };
}

shared! {
    PAGE_SHIFT = 12;
    PAGE = 1 << PAGE_SHIFT;
    /// How far into the next page a page's word counts. No single access is wider.
    OVERHANG = 16;
    PRIVATE = 4 << (32 - PAGE_SHIFT);
    /// More than Linux's 8 MiB, since frames also hold descriptors.
    STACK_BYTES = 10 << 20;
    /// A pool's key in the page table is its handle, shifted.
    KEY_SHIFT = 8;

    /// A descriptor starts with the pool's own range. A pool that never has pages needs no more.
    POOL_BASE = 0;
    POOL_LENGTH = 4;
    POOL_SPANS = 8;
    POOL_CLASSES = 12;
    POOL_UNITS = 16;
    POOL_BYTES = 24;

    /// A span's record has the address of its first object, the bytes handed out from there, and its pool or 0.
    SPAN_FIRST = 0;
    SPAN_USED = 4;
    SPAN_OWNER = 28;

    /// A variadic call's list.
    LIST_OUTER = 0;
    LIST_BYTES = 4;
    LIST_ENTRIES = 8;
    ARGUMENT_VALUE = 0;
    /// 0 unless it is a pointer to data.
    ARGUMENT_POOL = 8;
    /// 0 for a number, 1 for a function pointer, and otherwise the address of the pool's layout.
    ARGUMENT_LAYOUT = 12;
    ARGUMENT_BYTES = 16;
    LAYOUT_ELEMENT = 0;
    /// The shape of the bytes that are in no pointer, or 0 if all are.
    LAYOUT_PLAIN = 4;

    JUMP_TOKEN = 0;
    JUMP_OUTER = 4;
    JUMP_BYTES = 8;

    /// Added to a site's number to report a null access there.
    NULL_ACCESS = 1 << 30;
}

pub const DESCRIPTORS: u32 = PRIVATE + (48 << 10);

/// No other handle is this close to that of a pool with pages, so no word of the page table can pass
/// for two pools' words, whatever the offset in the page and the width of the access.
pub const HANDLE_SPACING: u32 = 40;

/// Handles that are this far apart have one key.
pub const KEY_PERIOD: u32 = 1 << (32 - KEY_SHIFT);

const _: () = assert!(HANDLE_SPACING << KEY_SHIFT > 2 * (PAGE + OVERHANG) && POOL_BYTES <= HANDLE_SPACING);
