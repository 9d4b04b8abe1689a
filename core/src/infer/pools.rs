//! Pools, as the generated program will declare them.

use std::rc::Rc;

use cranelift_entity::entity_impl;

use super::graph::{Folded, Reason};
use super::parts::Position;
use crate::plain::layout::LayoutId;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PoolTypeId(u32);
entity_impl!(PoolTypeId, "pool type");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);
entity_impl!(SetId, "set");

/// A global pool, or one of the pools that some function or set has in scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PoolRef {
    Global(usize),
    Local(usize),
}

/// What a pointer points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub pool: PoolRef,
    pub at: Position,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PoolType {
    pub element: Element,
    /// The functions that its pointers may point to.
    pub set: Option<SetId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Element {
    /// Its pointers point to functions only, so it needs no region.
    None,
    Unknown,
    Typed {
        layout: LayoutId,
        folded: Folded,
        has_inner_objects: bool,
        slots: Vec<Slot>,
    },
}

impl Element {
    pub fn slots(&self) -> &[Slot] {
        if let Element::Typed { slots, .. } = self { slots } else { &[] }
    }
}

/// A pointer in an element.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Slot {
    pub offset: u32,
    /// Where it points in its target.
    pub at: Position,
    /// The target's layout. Pools of one type share the kinds of their slots, and this keeps
    /// unrelated pools of pointers apart.
    pub target: Option<LayoutId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pool {
    pub ty: PoolTypeId,
    /// One for each slot. With a set, the pools that its signature reaches follow.
    pub targets: Vec<PoolRef>,
}

/// What a pool is called, and why it is `Unknown`.
#[derive(Clone)]
pub struct Origin {
    pub name: Rc<str>,
    pub reason: Option<Reason>,
}

/// The pools in one scope. In a function, the region parameters come first.
#[derive(Clone, Default)]
pub struct Scope {
    pub pools: Vec<Pool>,
    pub origins: Vec<Origin>,
    pub parameters: usize,
}
