//! Infers the cheapest kind for each pointer variable and field.
//!
//! A holder is safe unless some value that reaches it is loose: computed by arithmetic, made from an
//! integer, read from an `Unknown` pool, or at a part of another type than the holder's. A holder roams if
//! it may be at several parts of one type. The generator's first run reports these flows, and its last
//! reads the result.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::analysis::Spot;
use super::plan::InstanceId;
use super::pools::{PoolTypeId, SetId};
use crate::graph::spread;
use crate::plain::{GlobalId, LocalId};

/// Something that holds a pointer, and has one declared type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Local(InstanceId, LocalId),
    Global(GlobalId),
    Result(InstanceId),
    /// The slot with this number, in every pool of the type.
    Slot(PoolTypeId, usize),
    SetParameter(SetId, usize),
    SetResult(SetId),
    /// A conditional expression.
    Choice(InstanceId, Spot),
}

#[derive(Default)]
pub struct Kinds {
    holders: IndexSet<Holder, FxBuildHasher>,
    loose: Vec<bool>,
    roaming: Vec<bool>,
    /// Those that are found to be loose, and to roam, while the generator still reads the last result.
    found: [Vec<usize>; 2],
    flows: Vec<Vec<usize>>,
    pub is_solved: bool,
}

impl Kinds {
    fn index(&mut self, holder: Holder) -> usize {
        let index = self.holders.insert_full(holder).0;
        self.loose.resize(self.holders.len(), false);
        self.roaming.resize(self.holders.len(), false);
        self.flows.resize(self.holders.len(), Vec::new());
        index
    }

    pub fn is_loose(&self, holder: Holder) -> bool {
        self.holders.get_index_of(&holder).is_some_and(|index| self.loose[index])
    }

    pub fn roams(&self, holder: Holder) -> bool {
        self.holders.get_index_of(&holder).is_some_and(|index| self.roaming[index])
    }

    pub fn loosen(&mut self, holder: Holder) {
        self.note(0, holder);
    }

    pub fn let_roam(&mut self, holder: Holder) {
        self.note(1, holder);
    }

    fn note(&mut self, list: usize, holder: Holder) {
        if !self.is_solved {
            let index = self.index(holder);
            self.found[list].push(index);
        }
    }

    pub fn flow(&mut self, from: Holder, to: Holder) {
        if !self.is_solved {
            let (from, to) = (self.index(from), self.index(to));
            self.flows[from].push(to);
        }
    }

    /// Makes two holders take the same kind.
    pub fn tie(&mut self, a: Holder, b: Holder) {
        self.flow(a, b);
        self.flow(b, a);
    }

    /// Spreads what was found along the flows. Returns whether any safe holder roams.
    pub fn spread(&mut self) -> bool {
        for (found, marks) in self.found.iter_mut().zip([&mut self.loose, &mut self.roaming]) {
            found.drain(..).for_each(|index| marks[index] = true);
            spread(marks, &self.flows);
        }
        self.roaming.iter().zip(&self.loose).any(|(roams, is_loose)| *roams && !is_loose)
    }
}
