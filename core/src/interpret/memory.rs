//! The live pools, and a plain allocator for them.
//!
//! A pool's store (the paper's RS) is a map of blocks, one for each object that it has ever handed
//! out. A freed block stays there, and is listed for reuse (F). Blocks start at multiples of the
//! element size, so a slot's type follows from its address. No two blocks touch.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

const FIRST_ADDRESS: u64 = 1 << 16;
/// What a block costs beside its bytes. It counts against the limit, or tiny objects could exhaust the host.
const BLOCK_OVERHEAD: u64 = 96;

/// A position in the stack of live pools.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct PoolId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifetime {
    Heap,
    /// A static or a `@stack` object, which the program may not free.
    Fixed,
}

struct Block {
    bytes: Vec<u8>,
    /// `None` once it is freed.
    lifetime: Option<Lifetime>,
    /// The start of the addresses reserved for it.
    reserved: u64,
}

struct Pool {
    element_size: u32,
    blocks: BTreeMap<u32, Block>,
    /// Freed blocks, by size class.
    free: FxHashMap<u64, Vec<u32>>,
}

impl Pool {
    /// A multiple of the element size, and as aligned as C's `malloc` if that costs little.
    /// In a pool of bytes, some sizes get more, which C's `aligned_alloc` relies on.
    fn alignment(&self, size: u64) -> u64 {
        match (self.element_size, size_class(size)) {
            (1, class @ ..=4096) if class.is_power_of_two() => class,
            (1, 16385..) => 4096,
            (1 | 2 | 4 | 8 | 16, _) => 16,
            (element_size, _) => element_size.into(),
        }
    }

    /// How many addresses a block of this size reserves: enough to align it, and to leave a gap after it.
    fn room(&self, size: u64) -> u64 {
        size_class(size_class(size) + self.alignment(size))
    }
}

/// Rounds up by less than 16 bytes or an eighth.
fn size_class(bytes: u64) -> u64 {
    bytes.next_multiple_of((bytes.next_power_of_two() / 16).max(16))
}

pub struct Allocation {
    pub address: u32,
    pub reused: bool,
}

pub struct Object<'a> {
    pub address: u32,
    pub bytes: &'a [u8],
    pub is_freed: bool,
}

pub struct Memory {
    pools: Vec<Pool>,
    /// H: the addresses from `top` up, and those that ended pools gave back, by their number.
    top: u64,
    spare: FxHashMap<u64, Vec<u64>>,
    available: u64,
}

impl Memory {
    pub fn new(limit: u64) -> Self {
        let available = limit.min(isize::MAX as u64);
        Memory { pools: Vec::new(), top: FIRST_ADDRESS, spare: FxHashMap::default(), available }
    }

    pub fn pool_count(&self) -> usize {
        self.pools.len()
    }

    pub fn push_pool(&mut self, element_size: u32) -> PoolId {
        self.pools.push(Pool { element_size, blocks: BTreeMap::new(), free: FxHashMap::default() });
        PoolId(self.pools.len() - 1)
    }

    pub fn pop_pool(&mut self) {
        let pool = self.pools.pop().expect("pools nest");
        for block in pool.blocks.values() {
            let room = pool.room(block.bytes.len() as u64);
            self.spare.entry(room).or_default().push(block.reserved);
            self.available += room + BLOCK_OVERHEAD;
        }
    }

    /// The size of an object of at least `bytes`: whole elements, at least one.
    pub fn object_size(&self, pool: PoolId, bytes: u64) -> u64 {
        bytes.max(1).next_multiple_of(self.pools[pool.0].element_size.into())
    }

    /// A reused block keeps its contents. A fresh one is zeroed.
    pub fn allocate(&mut self, id: PoolId, size: u64, lifetime: Lifetime) -> Option<Allocation> {
        u32::try_from(size).ok()?;
        let pool = &mut self.pools[id.0];
        if let Some(address) = pool.free.get_mut(&size_class(size)).and_then(Vec::pop) {
            let block = pool.blocks.get_mut(&address)?;
            block.bytes.resize(block.bytes.len().max(size as usize), 0);
            block.lifetime = Some(lifetime);
            return Some(Allocation { address, reused: true });
        }
        let room = pool.room(size);
        let available = self.available.checked_sub(room + BLOCK_OVERHEAD)?;
        let reserved = match self.spare.get_mut(&room).and_then(Vec::pop) {
            Some(reserved) => reserved,
            None if self.top + room > u32::MAX.into() => return None,
            None => {
                self.top += room;
                self.top - room
            }
        };
        self.available = available;
        let address = reserved.next_multiple_of(pool.alignment(size)) as u32;
        pool.blocks.insert(address, Block { bytes: vec![0; size as usize], lifetime: Some(lifetime), reserved });
        Some(Allocation { address, reused: false })
    }

    pub fn is_heap_object(&self, pool: PoolId, address: u32) -> bool {
        self.pools[pool.0].blocks.get(&address).is_some_and(|block| block.lifetime == Some(Lifetime::Heap))
    }

    /// Lists the object at `address` for reuse.
    pub fn release(&mut self, pool: PoolId, address: u32) {
        let pool = &mut self.pools[pool.0];
        let block = pool.blocks.get_mut(&address).expect("only objects are released");
        block.lifetime = None;
        pool.free.entry(size_class(block.bytes.len() as u64)).or_default().push(address);
    }

    /// Gives the heap object at `address` a new size, and yields its new address.
    pub fn resize(&mut self, pool: PoolId, address: u32, size: u64) -> Option<u32> {
        let old_size = self.pools[pool.0].blocks[&address].bytes.len() as u64;
        if size_class(size) == size_class(old_size) {
            // The block that was freed last is the first to be reused, contents and all.
            self.release(pool, address);
            return Some(self.allocate(pool, size, Lifetime::Heap)?.address);
        }
        let moved = self.allocate(pool, size, Lifetime::Heap)?.address;
        let kept = old_size.min(size) as u32;
        let contents = self.bytes(pool, address, kept)?.to_vec();
        self.bytes(pool, moved, kept)?.copy_from_slice(&contents);
        self.release(pool, address);
        Some(moved)
    }

    /// By rising address, the freed ones included.
    pub fn objects(&self, pool: PoolId) -> impl ExactSizeIterator<Item = Object<'_>> {
        let blocks = self.pools[pool.0].blocks.iter();
        blocks.map(|(&address, block)| Object { address, bytes: &block.bytes, is_freed: block.lifetime.is_none() })
    }

    pub fn pool_at(&self, address: u32) -> Option<PoolId> {
        let covers = |(start, block): (&u32, &Block)| ((address - start) as usize) < block.bytes.len();
        self.pools.iter().position(|pool| pool.blocks.range(..=address).next_back().is_some_and(covers)).map(PoolId)
    }

    /// The start of the last block that does not start after an address.
    pub fn block_before(&self, pool: PoolId, address: u32) -> Option<u32> {
        self.pools[pool.0].blocks.range(..=address).next_back().map(|(&start, _)| start)
    }

    /// How many bytes of its block follow an address.
    pub fn room(&self, pool: PoolId, address: u32) -> u32 {
        let block = self.pools[pool.0].blocks.range(..=address).next_back();
        block.map_or(0, |(start, block)| (block.bytes.len() as u32).saturating_sub(address - start))
    }

    /// The bytes at `address`, if all of them are in the pool's store.
    pub fn bytes(&mut self, pool: PoolId, address: u32, length: u32) -> Option<&mut [u8]> {
        let (start, block) = self.pools[pool.0].blocks.range_mut(..=address).next_back()?;
        block.bytes.get_mut((address - start) as usize..)?.get_mut(..length as usize)
    }
}
