//! Which memory an instruction reads, and which instructions may write it.
//!
//! Pools do not overlap, and a typed slot is only ever accessed as itself. So two accesses are apart if
//! their regions cannot be one pool, or if they are at different offsets of the element. Two region
//! parameters may name one pool, so regions are compared by the classes that calls tie them into.
//!
//! The allocator writes pool memory only while nothing live is there. A value that is kept across that
//! was read through a dangling pointer, and is still a value of its slot's type.

use cranelift_entity::SecondaryMap;

use crate::check::types::RegionId;
use crate::ssa::{FuncId, Function, GlobalId, Module, Op, Ty, Value};

/// Past this many places, a piece of code counts as writing everything.
const MOST_PLACES: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Global(GlobalId),
    /// With the offset in the element, if that is known.
    Pool(RegionId, Option<u32>),
}

#[derive(Clone, Default)]
pub struct Writes {
    everything: bool,
    places: Vec<Place>,
    /// Whether some pool may gain memory.
    pub allocates: bool,
}

pub struct Effects(SecondaryMap<FuncId, Option<Writes>>);

/// What a load or a store of the program's own touches. The runtime's are left alone.
pub fn place(function: &Function, value: Value) -> Option<Place> {
    let instruction = &function[value];
    match instruction.op {
        Op::GlobalGet(global) | Op::GlobalSet(global) => Some(Place::Global(global)),
        Op::Load(..) | Op::Store(..) | Op::Copy | Op::Fill => match function[instruction.arguments[0]].ty {
            Ty::Pointer(region) => Some(Place::Pool(region, instruction.lane)),
            _ => None,
        },
        _ => None,
    }
}

impl Writes {
    pub fn everything() -> Writes {
        Writes { everything: true, places: Vec::new(), allocates: true }
    }

    fn insert(&mut self, place: Place) {
        if !self.everything && !self.places.contains(&place) {
            self.places.push(place);
            self.everything = self.places.len() > MOST_PLACES;
        }
    }

    pub fn extend(&mut self, other: &Writes) {
        self.everything |= other.everything;
        self.allocates |= other.allocates;
        other.places.iter().for_each(|&place| self.insert(place));
    }

    pub fn may_touch(&self, module: &Module, read: Place) -> bool {
        let overlaps = |&written: &Place| match (written, read) {
            (Place::Pool(a, a_lane), Place::Pool(b, b_lane)) => {
                let (first, second) = (module.pools[a], module.pools[b]);
                let may_be_one = a == b || (first.class == second.class && (first.is_parameter || second.is_parameter));
                may_be_one && a_lane.zip(b_lane).is_none_or(|(a, b)| a == b)
            }
            _ => written == read,
        };
        self.everything || self.places.iter().any(overlaps)
    }
}

impl Effects {
    pub fn new() -> Effects {
        Effects(SecondaryMap::new())
    }

    /// Adds what one instruction may write.
    pub fn add(&self, writes: &mut Writes, function: &Function, value: Value) {
        match function[value].op {
            Op::Store(..) | Op::Copy | Op::Fill | Op::GlobalSet(_) => match place(function, value) {
                Some(place) => writes.insert(place),
                None => writes.allocates = true,
            },
            Op::Call(callee, _) if let Some(callee) = &self.0[callee] => writes.extend(callee),
            Op::Call(..) | Op::CallIndirect(..) | Op::Import(_) => *writes = Writes::everything(),
            _ => {}
        }
    }

    pub fn of_blocks(&self, function: &Function, blocks: impl IntoIterator<Item = crate::ssa::BlockId>) -> Writes {
        let mut writes = Writes::default();
        blocks
            .into_iter()
            .flat_map(|block| &function.blocks[block].body)
            .for_each(|&value| self.add(&mut writes, function, value));
        writes
    }

    /// Summarises functions whose other callees are known. They may call each other.
    pub fn summarise(&mut self, module: &Module, component: &[FuncId]) {
        component.iter().for_each(|&id| self.0[id] = Some(Writes::default()));
        let mut writes = Writes::default();
        for function in component.iter().map(|&id| &module.functions[id]) {
            writes.extend(&if function.writes_pools {
                Writes::everything()
            } else {
                self.of_blocks(function, function.blocks.keys())
            });
        }
        component.iter().for_each(|&id| self.0[id] = Some(writes.clone()));
    }
}
