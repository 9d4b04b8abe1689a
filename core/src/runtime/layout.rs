//! The addresses and offsets on which compiled code and the runtime agree.
//!
//! ```text
//! 0            page table: an entry for each page; its first NULL_BYTES stay zero
//! PRIVATE      the runtime's buffers
//! TABLES       with exact checks: the tables of tags, the call stack, and the latest objects to end
//!              descriptors of the global pools; statics; constant tables
//!              the stack, growing down
//!              the table of fault sites
//!              the heap: pools' pages, and the allocator's records on pages of their own
//! ```

/// Defines each constant for Rust, and for the runtime's source.
macro_rules! shared {
    ($list:ident: $($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: u32 = $value;)*

        pub(super) fn $list() -> String {
            [$(format!("const uint {} = {}u;\n", stringify!($name), $name)),*].concat()
        }
    };
}

shared! {
    declarations:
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
    /// Only with exact checks.
    ARGUMENT_TAG = 16;
    ARGUMENT_FIELD = 24;
    LAYOUT_ELEMENT = 0;
    /// The shape of the bytes that are in no pointer, or 0 if all are.
    LAYOUT_PLAIN = 4;

    JUMP_TOKEN = 0;
    JUMP_OUTER = 4;
    JUMP_BYTES = 8;

    /// Added to a site's number to report a null access there.
    NULL_ACCESS = 1 << 30;

    TABLES = PRIVATE + (48 << 10);
}

pub fn argument_bytes(is_exact: bool) -> u32 {
    if is_exact { ARGUMENT_FIELD + 8 } else { ARGUMENT_TAG }
}

shared! {
    exact_declarations:
    /// With exact checks, each object has a record.
    RECORD_KEY = 0;
    RECORD_SITE = 4;
    RECORD_BASE = 8;
    RECORD_SIZE = 12;
    RECORD_BYTES = 16;
    /// A key counts the objects that its record has described, above these bits.
    KEY_ENDED = 1;
    KEY_LOCAL = 2;
    KEY_FIXED = 4;
    KEY_LARGE = 8;
    /// The tag of an address in no object. Its record is among the zeros at the start of memory.
    TAG_NOWHERE = RECORD_BYTES;
    /// The records of a pool's own range, by rising address, after a word with their number. It is kept only
    /// where integers become pointers.
    POOL_RECORDS = POOL_TOP;

    /// Where the tags of a page start, counted from NO_TAGS.
    TAG_TABLE = TABLES;
    FIELD_TABLE = TAG_TABLE + PRIVATE / 2;
    NO_TAGS = FIELD_TABLE + PRIVATE / 2;
    /// The site of each call in progress.
    CALL_STACK = NO_TAGS + 2 * PAGE;
    CALL_STACK_BYTES = 1 << 19;
    MOST_FRAMES = crate::fault::MOST_FRAMES;
    /// The runtime's own lists and history.
    EXACT_PRIVATE = CALL_STACK + CALL_STACK_BYTES + PAGE;
    EXACT_END = EXACT_PRIVATE + (1 << 19) + PAGE;
}
