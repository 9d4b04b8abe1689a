//! The allocator, the standard streams and the fault reporter that every module carries.
//!
//! They are written in the pooled language with raw access to memory, which the checker grants to
//! this source alone. It is linked after the program is checked, so no program can name it.

pub mod layout;

use crate::check::{Checked, check_runtime};
use crate::pooled;
use crate::source::Sources;
use crate::ssa::Inline;

const FILES: [&str; 9] = [
    include_str!("pages.pool"),
    include_str!("objects.pool"),
    include_str!("starters.pool"),
    include_str!("stacks.pool"),
    include_str!("blocks.pool"),
    include_str!("calls.pool"),
    include_str!("host.pool"),
    include_str!("faults.pool"),
    include_str!("reactor.pool"),
];

/// What poolc's own hosts call, by exported and by own name.
pub const EXPORTS: [(&str, &str); 5] = [
    ("poolc_last_fault", "last_fault"),
    ("__poolc_quiet", "be_quiet"),
    ("__poolc_site", "last_site"),
    ("__poolc_caller", "last_caller"),
    ("__poolc_flush", "flush_for_host"),
];

/// A library traps where a command exits. A module without output imports nothing to write with.
pub fn load(is_command: bool, has_output: bool) -> Checked {
    let switches =
        format!("const int IS_COMMAND = {};\nconst int HAS_OUTPUT = {};\n", u8::from(is_command), u8::from(has_output));
    let mut sources = Sources::default();
    let file = sources.add("runtime.pool", &(FILES.concat() + &layout::declarations() + &switches));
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
        | "object_around" | "slot_index" | "room_from" => Inline::Always,
        "allocate_units" | "allocate_zeroed" | "allocate_part" | "allocate_stacked" | "clear" => Inline::IfConstant(1),
        "take_slot_slowly"
        | "class_table"
        | "extend_stack"
        | "allocate_without_table"
        | "free_other"
        | "flush"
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
        | "next_number" => Inline::Never,
        // Inlined, their raw stores would pass for the allocator's own.
        _ if writes_pools(function) => Inline::Never,
        _ => Inline::BySize,
    }
}
