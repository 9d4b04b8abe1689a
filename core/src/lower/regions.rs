//! Which pools each region can stand for.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::check::tree::Program;
use crate::check::types::RegionId;
use crate::graph;

#[derive(Clone, Copy, Default, PartialEq)]
enum Pools {
    #[default]
    None,
    One(RegionId),
    Several,
}

#[derive(Default)]
pub struct Regions {
    pub is_parameter: SecondaryMap<RegionId, bool>,
    /// A bit for each pool that the region may be. Pools share bits when there are too many.
    pub bits: SecondaryMap<RegionId, u128>,
    /// The global pool that a region parameter is in every call.
    global: SecondaryMap<RegionId, Option<RegionId>>,
}

impl Regions {
    /// `arguments` lists what is passed for each region parameter.
    pub fn new(program: &Program, arguments: &[Vec<usize>]) -> Regions {
        let (mut is_parameter, mut is_global) = (SecondaryMap::new(), SecondaryMap::<RegionId, bool>::new());
        program.functions.values().flat_map(|function| &function.regions).for_each(|&own| is_parameter[own] = true);
        program.pools.iter().for_each(|&pool| is_global[pool] = true);

        let mut regions = Regions { is_parameter, bits: SecondaryMap::new(), global: SecondaryMap::new() };
        let (mut pools, mut next_bit) = (SecondaryMap::<RegionId, Pools>::new(), 1u128);
        for component in graph::components(arguments) {
            let (mut bits, mut all) = (0, Pools::None);
            for argument in component.iter().flat_map(|&region| &arguments[region]).map(|&index| RegionId::new(index)) {
                if !regions.is_parameter[argument] && regions.bits[argument] == 0 {
                    (regions.bits[argument], pools[argument]) = (next_bit, Pools::One(argument));
                    next_bit = next_bit.rotate_left(1);
                }
                bits |= regions.bits[argument];
                all = match (all, pools[argument]) {
                    (Pools::None, some) | (some, Pools::None) => some,
                    (before, more) if before == more => before,
                    _ => Pools::Several,
                };
            }
            for region in component.into_iter().map(RegionId::new) {
                (regions.bits[region], pools[region]) = (bits, all);
                regions.global[region] =
                    if let Pools::One(pool) = all { is_global[pool].then_some(pool) } else { None };
            }
        }
        regions
    }

    /// The region by which the SSA form knows this one. A parameter that is always one global pool is
    /// that pool, so it needs no handle passed, and is known to differ from every other.
    pub fn resolve(&self, region: RegionId) -> RegionId {
        self.global[region].unwrap_or(region)
    }
}
