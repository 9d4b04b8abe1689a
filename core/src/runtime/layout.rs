//! The addresses and offsets on which compiled code and the runtime agree.
//!
//! ```text
//! 0            page table: an entry for each page; its first NULL_BYTES stay zero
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
    PAGE_SHIFT = 13;
    PAGE = 1 << PAGE_SHIFT;
    /// A page's entry has an address up to which all is handed out, and the handle of its pool or 0.
    ENTRY_LIMIT = 0;
    ENTRY_OWNER = 4;
    ENTRY_BYTES = 8;
    /// A page's limit is exact until this far into the next page.
    OVERHANG = 64;
    /// No pool has memory below this.
    PRIVATE = ENTRY_BYTES << (32 - PAGE_SHIFT);
    /// An access below this counts as one through a null pointer.
    NULL_BYTES = PRIVATE / PAGE * ENTRY_BYTES;
    /// More than Linux's 8 MiB, since frames also hold descriptors.
    STACK_BYTES = 10 << 20;

    /// The largest object that comes from a slab.
    SMALL_LIMIT = 16384;

    /// A descriptor starts with the pool's own range. A pool that never has pages needs no more.
    POOL_BASE = 0;
    POOL_LENGTH = 4;
    POOL_SPANS = 8;
    POOL_CLASSES = 12;
    POOL_TOP = 16;
    POOL_STARTER = 20;
    POOL_UNITS = 24;
    POOL_BYTES = 40;

    /// A span's record has the address of its first object, and how many bytes from there it may have handed out.
    SPAN_FIRST = 0;
    SPAN_USED = 4;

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

const _: () = assert!(crate::ssa::Need::MOST_BYTES <= OVERHANG);
