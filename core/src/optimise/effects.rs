//! Which memory an instruction reads, and which instructions may write it.
//!
//! Pools do not overlap, and a typed slot is only ever accessed as itself. So two accesses are apart if
//! their regions cannot be one pool, or if their slots differ in type or in offset. Two region parameters
//! may name one pool, so they are compared by the pools that calls pass for them.
//!
//! The allocator writes pool memory only while nothing live is there. A value that is kept across that
//! was read through a dangling pointer, and is still a value of its slot's type.

use cranelift_entity::SecondaryMap;

use crate::check::types::RegionId;
use crate::ssa::{FuncId, Function, GlobalId, Lane, Module, Op, Ty, Value};

/// Past this many places, a piece of code counts as writing everything.
const MOST_PLACES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Global(GlobalId),
    Pool(RegionId, Lane),
}

impl Place {
    pub fn may_be(self, module: &Module, other: Place) -> bool {
        let (Place::Pool(a, a_lane), Place::Pool(b, b_lane)) = (self, other) else { return self == other };
        let (first, second) = (&module.pools[a], &module.pools[b]);
        a_lane.may_be(b_lane)
            && (a == b || (first.bits & second.bits != 0 && (first.is_parameter || second.is_parameter)))
    }
}

#[derive(Clone, Default)]
pub struct Writes {
    all_globals: bool,
    all_pools: bool,
    places: Vec<Place>,
    /// Whether it writes the runtime's own memory, so that some pool may gain memory.
    pub allocates: bool,
}

#[derive(Clone, Default)]
struct Summary {
    writes: Writes,
    /// What it reads, if it calls nothing but functions that have this too, and reads only the program's memory.
    reads: Option<Vec<Place>>,
    /// Whether a region parameter in it stands only for what the call at hand passes.
    follows_arguments: bool,
}

pub struct Effects(SecondaryMap<FuncId, Option<Summary>>);

/// What a load or a store of the program's own touches. The runtime's are left alone.
pub fn place(function: &Function, value: Value) -> Option<Place> {
    let instruction = &function[value];
    match instruction.op {
        Op::GlobalGet(global) | Op::GlobalSet(global) => Some(Place::Global(global)),
        Op::Load(..) | Op::Store(..) | Op::Copy | Op::Fill | Op::Touch => match function[instruction.arguments[0]].ty {
            Ty::Pointer(region) => Some(Place::Pool(region, instruction.lane)),
            _ => None,
        },
        _ => None,
    }
}

impl Writes {
    pub fn everything() -> Writes {
        Writes { all_globals: true, all_pools: true, places: Vec::new(), allocates: true }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty() && !(self.all_globals || self.all_pools || self.allocates)
    }

    fn insert(&mut self, place: Place) {
        let is_covered = if let Place::Global(_) = place { self.all_globals } else { self.all_pools };
        if !is_covered && !self.places.contains(&place) {
            self.places.push(place);
            if self.places.len() > MOST_PLACES {
                *self = Writes::everything();
            }
        }
    }

    pub fn extend(&mut self, other: &Writes) {
        self.extend_renamed(other, |region| region);
    }

    fn extend_renamed(&mut self, other: &Writes, rename: impl Fn(RegionId) -> RegionId) {
        self.all_globals |= other.all_globals;
        self.all_pools |= other.all_pools;
        self.allocates |= other.allocates;
        for &place in &other.places {
            self.insert(if let Place::Pool(region, lane) = place { Place::Pool(rename(region), lane) } else { place });
        }
    }

    pub fn may_touch(&self, module: &Module, read: Place) -> bool {
        (if let Place::Global(_) = read { self.all_globals } else { self.all_pools })
            || self.places.iter().any(|written| written.may_be(module, read))
    }
}

impl Effects {
    pub fn new() -> Effects {
        Effects(SecondaryMap::new())
    }

    /// Adds what one instruction may write.
    pub fn add(&self, module: &Module, writes: &mut Writes, function: &Function, value: Value) {
        let mut call = |callee: FuncId, regions: &[RegionId]| match &self.0[callee] {
            Some(Summary { reads: Some(_), .. }) => {}
            Some(Summary { writes: own, follows_arguments: true, .. }) => {
                writes.extend_renamed(own, |region| module.functions[callee].instantiate(region, regions))
            }
            Some(summary) => writes.extend(&summary.writes),
            None => *writes = Writes::everything(),
        };
        match &function[value].op {
            Op::Call(callee, regions) => call(*callee, regions),
            Op::CallIndirect(set, regions) => module.sets[*set].iter().for_each(|&(_, member)| call(member, regions)),
            Op::Store(..) | Op::Copy | Op::Fill | Op::Touch | Op::GlobalSet(_) => match place(function, value) {
                Some(place) => writes.insert(place),
                None => writes.allocates = true,
            },
            Op::MemoryGrow => writes.allocates = true,
            // A host cannot reach the module's globals.
            Op::Import(_) => (writes.all_pools, writes.allocates) = (true, true),
            _ => {}
        }
    }

    /// What a call reads, if it writes nothing. It then yields the same until one of these places is written.
    pub fn reads(&self, module: &Module, call: &Op) -> Option<Vec<Place>> {
        let Op::Call(callee, regions) = call else { return None };
        let rename = |&place: &Place| match place {
            Place::Pool(region, lane) => Place::Pool(module.functions[*callee].instantiate(region, regions), lane),
            global => global,
        };
        Some(self.0[*callee].as_ref()?.reads.as_ref()?.iter().map(rename).collect())
    }

    /// Looks again at a function that is not recursive, now that its frame is in values.
    pub fn note_reads(&mut self, module: &Module, id: FuncId) {
        let (function, mut reads) = (&module.functions[id], Writes::default());
        for &value in function.blocks.values().flat_map(|block| &block.body) {
            let places = match &function[value].op {
                Op::Load(..) | Op::GlobalGet(_) => place(function, value).map(|place| vec![place]),
                op if op.is_pure() || op.is_check() => continue,
                op => self.reads(module, op),
            };
            let Some(places) = places else { return };
            places.into_iter().for_each(|place| reads.insert(place));
        }
        let reads = (!reads.all_pools).then_some(reads.places);
        self.0[id].iter_mut().for_each(|summary| summary.reads = reads.clone());
    }

    /// Summarises functions whose other callees are known. They may call each other.
    pub fn summarise(&mut self, module: &Module, component: &[FuncId]) {
        component.iter().for_each(|&id| self.0[id] = Some(Summary::default()));
        let mut summary = Summary { follows_arguments: component.len() == 1, ..Summary::default() };
        for (id, function) in component.iter().map(|&id| (id, &module.functions[id])) {
            summary.writes.all_pools |= function.writes_pools;
            for &value in function.blocks.values().flat_map(|block| &block.body) {
                self.add(module, &mut summary.writes, function, value);
                summary.follows_arguments &= match &function[value].op {
                    Op::Call(callee, regions) => *callee != id || **regions == *function.regions,
                    Op::CallIndirect(set, _) => module.sets[*set].iter().all(|&(_, member)| member != id),
                    _ => true,
                };
            }
        }
        // A function's own pools are new in each call, so no caller knows anything of them. In a recursion
        // they may be passed on, but then they are written as parameters.
        let outlives =
            |region: RegionId| module.pools[region].is_parameter || module.pools[region].fixed_range.is_some();
        summary.writes.places.retain(|place| !matches!(*place, Place::Pool(region, _) if !outlives(region)));
        component.iter().for_each(|&id| self.0[id] = Some(summary.clone()));
    }
}
