//! The exports through which a poolc module lets its host report a fault and rescue buffered output.
//!
//! Any module can export these names, so nothing that they return is trusted, and the
//! [supervisor](crate::supervisor) bounds the time that they take.

use std::ffi::CStr;

use poolc_core::Diagnostic;
use wasmtime::{AsContextMut, Instance, Memory, TypedFunc};

/// A longer report is not one of ours.
const MAX_REPORT_BYTES: usize = 16 << 10;

pub(crate) struct Hooks {
    memory: Memory,
    quiet: TypedFunc<(), ()>,
    flush: TypedFunc<(), ()>,
    last_fault: TypedFunc<(), u32>,
    site: TypedFunc<(), u32>,
    caller: TypedFunc<(), u32>,
}

/// A fault as the module recorded it.
pub(crate) struct RecordedFault {
    /// The code, message and place, without the source line.
    pub report: Diagnostic,
    pub site: u32,
    pub caller: u32,
}

impl Hooks {
    /// Finds all of them, each with its proper type, or none.
    pub fn find(instance: Instance, mut store: impl AsContextMut) -> Option<Self> {
        Some(Hooks {
            memory: instance.get_memory(&mut store, "memory")?,
            quiet: instance.get_typed_func(&mut store, "__poolc_quiet").ok()?,
            flush: instance.get_typed_func(&mut store, "__poolc_flush").ok()?,
            last_fault: instance.get_typed_func(&mut store, "poolc_last_fault").ok()?,
            site: instance.get_typed_func(&mut store, "__poolc_site").ok()?,
            caller: instance.get_typed_func(&mut store, "__poolc_caller").ok()?,
        })
    }

    /// Tells the module that the host will print its fault. A module that ignores this prints its own.
    pub fn quiet(&self, store: impl AsContextMut) {
        let _ = self.quiet.call(store, ());
    }

    /// Writes out what is left in the module's output buffer, if it can. The run has ended either way.
    pub fn flush(&self, store: impl AsContextMut) {
        let _ = self.flush.call(store, ());
    }

    pub fn last_fault(&self, mut store: impl AsContextMut) -> Option<RecordedFault> {
        let address = self.last_fault.call(&mut store, ()).ok().filter(|&address| address != 0)?;
        let bytes = self.memory.data(&store).get(address as usize..)?;
        let text = CStr::from_bytes_until_nul(&bytes[..bytes.len().min(MAX_REPORT_BYTES)]).ok()?;
        Some(RecordedFault {
            report: Diagnostic::from_report(&text.to_string_lossy())?,
            site: self.site.call(&mut store, ()).ok()?,
            caller: self.caller.call(&mut store, ()).ok()?,
        })
    }
}
