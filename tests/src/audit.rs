//! An independent record of which live pool owns what, against which an instrumented module reports
//! every access. It knows nothing of the allocator's tables, only what each allocation returned.

use std::collections::{BTreeMap, HashMap};

/// What went wrong.
pub type Breach = String;

/// The `offset` of an access that the types do not tie to one place in the element.
const ANY_OFFSET: u32 = u32::MAX;

/// Disjoint ranges of addresses: the end and a value, by the start.
#[derive(Default)]
struct Ranges<T>(BTreeMap<u64, (u64, T)>);

impl<T: Copy> Ranges<T> {
    /// The ranges that share an address with `start..end`, from the last to the first.
    fn overlapping(&self, start: u64, end: u64) -> impl Iterator<Item = (u64, u64, T)> {
        self.0
            .range(..end)
            .rev()
            .map(|(&start, &(end, value))| (start, end, value))
            .take_while(move |range| range.1 > start)
    }

    /// Adds a range, merged with those in `others`.
    fn merge(&mut self, mut start: u64, mut end: u64, value: T, others: &[(u64, u64, T)]) {
        for &(other_start, other_end, _) in others {
            self.0.remove(&other_start);
            (start, end) = (start.min(other_start), end.max(other_end));
        }
        self.0.insert(start, (end, value));
    }
}

struct Pool {
    element_size: u64,
    /// Its objects, freed ones too, each with the slack that rounding may add.
    reach: Ranges<()>,
}

#[derive(Default)]
pub struct Audit {
    pools: HashMap<u32, Pool>,
    /// The bytes of objects, without slack, and their pools. Each range starts at an element.
    owners: Ranges<u32>,
    pub accesses: u64,
}

impl Audit {
    pub fn begin(&mut self, pool: u32, element_size: u32) -> Result<(), Breach> {
        match self.pools.insert(pool, Pool { element_size: element_size.into(), reach: Ranges::default() }) {
            Some(_) => Err(format!("pool {pool:#x} begins while it is live")),
            None => Ok(()),
        }
    }

    pub fn end(&mut self, pool: u32) -> Result<(), Breach> {
        self.trim(pool)?;
        self.pools.remove(&pool);
        Ok(())
    }

    /// The pool may lose any of its memory, so every later access to it is a breach.
    pub fn trim(&mut self, pool: u32) -> Result<(), Breach> {
        let record = self.pools.get_mut(&pool).ok_or_else(|| not_live(pool))?;
        for (start, (end, ())) in std::mem::take(&mut record.reach.0) {
            self.owners.0.extract_if(start..end, |_, (_, owner)| *owner == pool).for_each(drop);
        }
        Ok(())
    }

    pub fn own(&mut self, pool: u32, address: u32, bytes: u32) -> Result<(), Breach> {
        let record = self.pools.get_mut(&pool).ok_or_else(|| not_live(pool))?;
        let (start, bytes) = (u64::from(address), u64::from(bytes));
        let older = Vec::from_iter(self.owners.overlapping(start, start + bytes));
        for &(other, _, owner) in &older {
            if owner != pool {
                return Err(format!("pools {pool:#x} and {owner:#x} both own bytes of the object at {address:#x}"));
            }
            if !other.abs_diff(start).is_multiple_of(record.element_size) {
                return Err(format!("the objects at {other:#x} and {address:#x} disagree on where elements start"));
            }
        }
        self.owners.merge(start, start + bytes, pool, &older);

        let end = start + bytes + (bytes / 4).max(16);
        let touching = Vec::from_iter(record.reach.overlapping(start.saturating_sub(1), end + 1));
        record.reach.merge(start, end, (), &touching);
        Ok(())
    }

    pub fn access(&mut self, pool: u32, address: u32, bytes: u32, offset: u32) -> Result<(), Breach> {
        self.accesses += 1;
        let record = self.pools.get(&pool).ok_or_else(|| not_live(pool))?;
        if bytes == 0 {
            return Ok(());
        }
        let (start, end) = (u64::from(address), u64::from(address) + u64::from(bytes));
        let breach = |what: &str| Err(format!("an access of {bytes} bytes at {address:#x}, in pool {pool:#x}, {what}"));
        if !record.reach.overlapping(start, end).any(|(first, last, ())| first <= start && end <= last) {
            return breach("is outside the pool");
        }
        if self.owners.overlapping(start, end).any(|(_, _, owner)| owner != pool) {
            return breach("touches another pool");
        }
        let object = self.owners.0.range(..=start).rfind(|(_, (_, owner))| *owner == pool);
        if offset != ANY_OFFSET
            && object.is_none_or(|(object, _)| (start - object) % record.element_size != u64::from(offset))
        {
            return breach(&format!("is not at offset {offset} of an element"));
        }
        Ok(())
    }
}

fn not_live(pool: u32) -> Breach {
    format!("pool {pool:#x} is not live")
}
