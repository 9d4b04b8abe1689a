//! The allocator, the standard streams and the fault reporter that every module carries.
//!
//! They are written in the pooled language with raw access to memory, which the checker grants to
//! this source alone. It is linked after the program is checked, so no program can name it.

pub mod layout;
pub mod words;

use crate::check::{Checked, check_runtime};
use crate::pooled;
use crate::source::Sources;

/// When the optimiser is to inline a function.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Inline {
    #[default]
    BySize,
    Never,
    /// Never, and it is seldom called.
    Cold,
    Always,
    /// Exactly when the argument at this index is a constant.
    IfConstant(usize),
}

/// The text of a file in this folder, as `build.rs` has shortened it.
macro_rules! source {
    ($path:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/runtime/", $path))
    };
}

const FILES: [&str; 9] = [
    source!("pages.pool"),
    source!("objects.pool"),
    source!("starters.pool"),
    source!("stacks.pool"),
    source!("blocks.pool"),
    source!("calls.pool"),
    source!("host.pool"),
    source!("faults.pool"),
    source!("reactor.pool"),
];

const EXACT_FILES: [&str; 3] =
    [source!("exact/records.pool"), source!("exact/tags.pool"), source!("exact/reports.pool")];

/// What poolc's own hosts call, by exported and by own name.
pub const EXPORTS: [(&str, &str); 5] = [
    ("poolc_last_fault", "last_fault"),
    ("__poolc_quiet", "be_quiet"),
    ("__poolc_site", "last_site"),
    ("__poolc_caller", "last_caller"),
    ("__poolc_flush", "flush_for_host"),
];

/// A library traps where a command exits. A module without output imports nothing to write with.
pub fn load(is_command: bool, has_output: bool, is_exact: bool) -> Checked {
    let mut text = FILES.concat() + &layout::declarations();
    for (name, value) in [("IS_COMMAND", is_command), ("HAS_OUTPUT", has_output), ("IS_EXACT", is_exact)] {
        text += &format!("const int {name} = {};\n", u8::from(value));
    }
    text += &format!("const uint ARGUMENT_BYTES = {}u;\n", layout::argument_bytes(is_exact));
    if is_exact {
        text += &(EXACT_FILES.concat() + &layout::exact_declarations() + &words::declarations());
    } else {
        text += source!("exact/absent.pool");
    }
    let mut sources = Sources::default();
    let file = sources.add("runtime.pool", &text);
    pooled::parse(&sources, file).and_then(|syntax| check_runtime(&syntax)).unwrap_or_else(|problems| {
        let reports: Vec<_> = problems.into_iter().map(|problem| problem.resolve(&sources).to_string()).collect();
        panic!("the runtime is ill-formed:\n{}", reports.join("\n"))
    })
}

/// Whether a function writes pool memory that the program can see, other than by calling the host.
pub fn writes_pools(function: &str) -> bool {
    matches!(function, "swap" | "store_bytes") || function.starts_with("wasi_")
}

/// The fast paths go inline, and the slow paths stay out of their way.
pub fn inlining(function: &str) -> Inline {
    match function {
        "take_slot" | "allocate" | "end_pool" | "release_stacked" | "argument_source" => Inline::Always,
        "can_move_elements" | "splits_no_pointer" | "argument_at" | "find_in_starter" | "first_element"
        | "object_around" | "slot_index" | "room_from" | "record_of" | "heap_record" | "retire" => Inline::Always,
        "allocate_units" | "allocate_zeroed" | "allocate_part" | "allocate_stacked" | "clear" => Inline::IfConstant(1),
        "take_slot_slowly"
        | "class_table"
        | "extend_stack"
        | "allocate_without_table"
        | "free_other"
        | "flush"
        | "add_records"
        | "make_tags"
        | "lengthen_locals"
        | "refill" => Inline::Cold,
        "allocate_large"
        | "release_pool"
        | "trim_pool"
        | "free_object"
        | "free_span"
        | "copy"
        | "fill"
        | "covers"
        | "find_argument_bytes"
        | "fault"
        | "fault_access"
        | "fault_object"
        | "describe"
        | "free_described"
        | "find_tag"
        | "copy_tags"
        | "next_number" => Inline::Never,
        // Inlined, their raw stores would pass for the allocator's own.
        _ if writes_pools(function) => Inline::Never,
        _ => Inline::BySize,
    }
}
