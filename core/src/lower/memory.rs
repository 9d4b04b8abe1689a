//! Places what exists before the program starts: the global pools, their statics, and constant tables.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::survey::Survey;
use crate::check::tree::{Constant, Program, StaticId};
use crate::check::types::RegionId;
use crate::diagnostic::Problem;
use crate::options::Options;
use crate::runtime::layout::*;
use crate::ssa::{Module, Site, SiteId};

/// The checker limits the objects themselves. This bounds them together with the gaps that align them.
const STATICS_LIMIT: u64 = 3 << 30;

/// As for `malloc`, objects of an `Unknown` pool are aligned for any use.
pub const UNKNOWN_ALIGN: u32 = 16;

#[derive(Default)]
pub struct Memory {
    pub descriptors: FxHashMap<RegionId, u32>,
    pub statics: SecondaryMap<StaticId, u32>,
    /// The initial contents, by address. All else is 0.
    pub contents: Vec<(u32, Vec<u8>)>,
    /// With exact checks: the record of each static that has one, the words in those that are to hold a site's
    /// number (by index in `contents`, and offset), and the address and length of the table for `start_tags`.
    pub records: SecondaryMap<StaticId, u32>,
    pub site_words: Vec<(usize, usize, SiteId)>,
    pub first_tags: Option<(u32, u32)>,
    end: u32,
}

impl Memory {
    /// It also tells the module where each region's memory can be.
    pub(super) fn new(
        program: &Program,
        survey: &Survey,
        options: &Options,
        module: &mut Module,
    ) -> Result<Memory, Problem> {
        let types = &program.types;
        types.regions.keys().for_each(|region| module.pools[region] = survey.facts(region));
        let start = if options.is_exact() { EXACT_END } else { TABLES };
        let addresses = (start..).step_by(POOL_BYTES as usize);
        let descriptors: FxHashMap<_, _> =
            program.pools.iter().copied().filter(|&pool| survey.needs_handle(pool)).zip(addresses).collect();
        let end = start + descriptors.len() as u32 * POOL_BYTES;
        let mut memory = Memory { descriptors, end, ..Memory::default() };

        let mut by_pool = SecondaryMap::<RegionId, Vec<StaticId>>::new();
        program.statics.iter().for_each(|(id, object)| by_pool[object.region].push(id));
        for &region in &program.pools {
            let class = survey.classes.of(region);
            let range = memory.place_statics(program, region, &by_pool[region], class.is_padded())?;
            if class.is_tagged && !by_pool[region].is_empty() {
                memory.add_records(program, region, &by_pool[region], module);
            }
            module.pools[region].fixed_range = Some(range);
            if let Some(&descriptor) = memory.descriptors.get(&region) {
                memory.contents.push((descriptor + POOL_BASE, range.0.to_le_bytes().into()));
                memory.contents.push((descriptor + POOL_LENGTH, range.1.to_le_bytes().into()));
            }
        }
        for (id, object) in program.statics.iter() {
            let mut bytes = object.bytes.clone();
            for &(offset, target, addend) in &object.addresses {
                let place = offset as usize..offset as usize + 4;
                bytes.resize(bytes.len().max(place.end), 0);
                bytes[place].copy_from_slice(&memory.statics[target].wrapping_add(addend).to_le_bytes());
            }
            memory.contents.push((memory.statics[id], bytes));
        }
        let pointers = program.statics.iter().flat_map(|(id, object)| {
            let start = memory.statics[id];
            object.addresses.iter().map(move |&(offset, target, _)| (start + offset, target))
        });
        let pairs = pointers.map(|(slot, target)| [slot, memory.records[target]]).filter(|pair| pair[1] != 0);
        let pairs: Vec<[u32; 2]> = pairs.collect();
        memory.first_tags = (!pairs.is_empty()).then(|| (memory.add_words(pairs.as_flattened()), pairs.len() as u32));
        Ok(memory)
    }

    fn add_records(&mut self, program: &Program, region: RegionId, objects: &[StaticId], module: &mut Module) {
        let records = objects.iter().flat_map(|&id| [KEY_FIXED, 0, self.statics[id], program.statics[id].size]);
        let words: Vec<u32> = [objects.len() as u32].into_iter().chain(records).collect();
        let (table, start) = (self.contents.len(), self.add_words(&words));
        let first = start + 4;
        for (&id, record) in objects.iter().zip((first..).step_by(RECORD_BYTES as usize)) {
            self.records[id] = record;
            let site = module.sites.push(Site { span: Some(program.statics[id].span), ..Site::default() });
            self.site_words.push((table, (record + RECORD_SITE - start) as usize, site));
        }
        self.contents
            .extend(self.descriptors.get(&region).map(|pool| (pool + POOL_RECORDS, first.to_le_bytes().into())));
    }

    /// The tag of a constant pointer.
    pub fn tag(&self, constant: Constant) -> u64 {
        match constant {
            Constant::Bits(0) => 0,
            Constant::Bits(_) => TAG_NOWHERE.into(),
            Constant::Address(object, _) => u64::from(KEY_FIXED) << 32 | u64::from(self.records[object]),
        }
    }

    /// A pool's statics lie in a row, which is the pool's own range.
    fn place_statics(
        &mut self,
        program: &Program,
        region: RegionId,
        objects: &[StaticId],
        is_padded: bool,
    ) -> Result<(u32, u32), Problem> {
        let types = &program.types;
        let step = u64::from(if types.is_unknown(region) { UNKNOWN_ALIGN } else { types.size(types.element(region)) });
        for &id in objects {
            let object = &program.statics[id];
            let address = u64::from(self.end).next_multiple_of(step);
            if address + u64::from(object.size) > STATICS_LIMIT {
                let message = format!(
                    "`{}` does not fit: static objects and the gaps that align them may take 3 GiB",
                    object.name
                );
                return Err(Problem::error("limit", object.span, message));
            }
            self.statics[id] = address as u32;
            self.end = address as u32 + object.size + if is_padded { types.size(types.element(region)) } else { 0 };
        }
        Ok(objects.first().map_or((0, 0), |&first| (self.statics[first], self.end - self.statics[first])))
    }

    pub fn bits(&self, constant: Constant) -> u64 {
        match constant {
            Constant::Bits(bits) => bits,
            Constant::Address(object, offset) => self.statics[object].wrapping_add(offset).into(),
        }
    }

    /// Adds data that is in no pool, and returns its address.
    pub fn add_table(&mut self, bytes: Vec<u8>) -> u32 {
        let address = self.end.next_multiple_of(4);
        self.end = address + bytes.len() as u32;
        self.contents.push((address, bytes));
        address
    }

    pub fn add_words(&mut self, words: &[u32]) -> u32 {
        self.add_table(words.iter().flat_map(|word| word.to_le_bytes()).collect())
    }

    /// Returns the stack's lowest address.
    pub fn add_stack(&mut self, bytes: u32) -> u32 {
        let bottom = self.end.next_multiple_of(16);
        self.end = bottom + bytes;
        bottom
    }

    /// Where the heap starts.
    pub fn end(&self) -> u32 {
        self.end.next_multiple_of(PAGE)
    }
}
