//! Holds all of a module's memories to one limit, and its tables to another.

use wasmtime::{ResourceLimiter, Result};

/// Tables take the host's memory too. This is the most that browsers allow in one.
const MAX_TABLE_ELEMENTS: u64 = 10_000_000;

pub(crate) struct MemoryLimit {
    bytes: Budget,
    table_elements: Budget,
    /// The total size that was last refused, in bytes.
    pub refused: Option<u64>,
}

struct Budget {
    used: u64,
    limit: u64,
}

impl Budget {
    /// Fails with the total that the growth would have led to.
    fn grow(&mut self, current: usize, desired: usize) -> Result<(), u64> {
        let total = self.used.saturating_add(desired.saturating_sub(current) as u64);
        if total > self.limit {
            return Err(total);
        }
        self.used = total;
        Ok(())
    }
}

impl MemoryLimit {
    pub fn new(bytes: Option<u64>) -> Self {
        MemoryLimit {
            bytes: Budget { used: 0, limit: bytes.unwrap_or(u64::MAX) },
            table_elements: Budget { used: 0, limit: MAX_TABLE_ELEMENTS },
            refused: None,
        }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes.limit
    }
}

impl ResourceLimiter for MemoryLimit {
    fn memory_growing(&mut self, current: usize, desired: usize, maximum: Option<usize>) -> Result<bool> {
        if maximum.is_some_and(|maximum| desired > maximum) {
            return Ok(false);
        }
        self.refused = self.bytes.grow(current, desired).err();
        Ok(self.refused.is_none())
    }

    fn table_growing(&mut self, current: usize, desired: usize, maximum: Option<usize>) -> Result<bool> {
        Ok(maximum.is_none_or(|maximum| desired <= maximum) && self.table_elements.grow(current, desired).is_ok())
    }
}
