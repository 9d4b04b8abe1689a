//! Infers the cheapest kind for each pointer variable and field.
//!
//! A holder is safe unless some value that reaches it is loose: computed by arithmetic, made from an
//! integer, read from an `Unknown` pool, or at another offset than the holder's type says. The generator
//! runs twice. Its first run reports these flows, and its second reads the result.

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
    flows: Vec<Vec<usize>>,
    pub is_solved: bool,
}

impl Kinds {
    fn index(&mut self, holder: Holder) -> usize {
        let index = self.holders.insert_full(holder).0;
        self.loose.resize(self.holders.len(), false);
        self.flows.resize(self.holders.len(), Vec::new());
        index
    }

    pub fn is_loose(&self, holder: Holder) -> bool {
        self.holders.get_index_of(&holder).is_some_and(|index| self.loose[index])
    }

    pub fn loosen(&mut self, holder: Holder) {
        if !self.is_solved {
            let index = self.index(holder);
            self.loose[index] = true;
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

    pub fn solve(&mut self) {
        spread(&mut self.loose, &self.flows);
        self.is_solved = true;
    }
}
