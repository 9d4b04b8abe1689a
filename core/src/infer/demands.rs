//! What a program does with a node beyond using its slots: allocating, arithmetic, and writing bytes.
//!
//! Whether a typed pool allows it depends on the node's final layout, which grows as callers are
//! analysed. So demands travel with their node, and are tested again whenever it changes.

use super::graph::{Cell, Class, Graph, NodeId, Shape};
use super::parts::{Position, START};
use crate::order::Order;
use crate::plain::Pointee;
use crate::plain::layout::{LayoutId, Layouts};
use crate::source::Span;

/// An object takes whole elements. It may be this many times its own size, plus [`SLACK_BYTES`].
const SLACK_FACTOR: u64 = 4;
const SLACK_BYTES: u64 = 1024;

/// A heap object may stand for a field, as the nodes of a list do for a head that is embedded in a
/// struct. It then takes a whole element, if that is no larger than this.
const LARGEST_HOST: u32 = 256;

#[derive(Clone, Copy)]
pub struct Demand {
    pub at: Position,
    pub need: Need,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// Arithmetic in steps of this many bytes.
    Stride(u32),
    /// A heap object, of unknown size, starts here.
    Heap,
    /// A heap object here is resized.
    Resize,
    /// Declared objects start here: rows of `item` bytes each, from `least` to `most` bytes long.
    Objects { item: u32, least: u32, most: u32 },
    /// This many bytes, or an unknown number, are written or read as mere bytes.
    Plain(Option<u32>),
}

impl Demand {
    pub fn add_to(self, demands: &mut Vec<Demand>) {
        for known in demands.iter_mut().filter(|known| known.at == self.at) {
            match (&mut known.need, self.need) {
                (Need::Objects { item, least, most }, Need::Objects { item: size, least: low, most: high })
                    if *item == size =>
                {
                    return (*least, *most) = (low.min(*least), high.max(*most));
                }
                (Need::Plain(Some(most)), Need::Plain(Some(bytes))) => return *most = bytes.max(*most),
                (known, need) if *known == need => return,
                _ => {}
            }
        }
        demands.push(self);
    }

    /// Why a pool of this element cannot meet the demand, if it cannot.
    fn refusal(&self, layouts: &Layouts, element: LayoutId, class: &Class) -> Option<String> {
        let (size, at) = (layouts.size(element), self.at);
        let array = layouts.array_around(element, at);
        let item_size = array.map(|array| layouts.size(layouts.item(array.layout)));
        let (met, what) = match self.need {
            Need::Stride(stride) => {
                (stride.is_multiple_of(item_size.unwrap_or(size)), "pointer arithmetic does not step by whole items of")
            }
            Need::Heap => {
                let is_field = at.depth == 0 && size <= LARGEST_HOST && layouts.part_at(element, at).is_some();
                (at == START || is_field, "a heap object is used as a part of")
            }
            Need::Resize => (!class.has_inner_objects(), "a resized object is used as a part of"),
            Need::Objects { least, .. } if u64::from(size) > SLACK_FACTOR * u64::from(least) + SLACK_BYTES => {
                (false, "a small object shares pointers with the much larger")
            }
            Need::Objects { item, most, .. } => {
                let fits_array = array.is_some_and(|array| {
                    array.at.byte == at.byte && item_size == Some(item) && most <= layouts.size(array.layout)
                });
                (most == item || (at == START && item == size) || fits_array, "an array is used as a part of")
            }
            Need::Plain(bytes) => {
                let part = array.or_else(|| layouts.parts_from(element, at.byte).next());
                let is_plain = match bytes {
                    Some(bytes) if array.is_none() => layouts.is_plain(element, at.byte, at.byte + i64::from(bytes)),
                    Some(bytes) if layouts.is_plain(element, at.byte, at.byte + i64::from(bytes)) => true,
                    _ => part.is_some_and(|part| !layouts.has_pointers(part.layout)),
                };
                (is_plain || !layouts.has_pointers(element), "mere bytes are copied to or from the pointers in")
            }
        };
        (!met).then(|| format!("{what} {}", layouts.describe(element)))
    }
}

impl Class {
    /// Whether some heap object starts inside its element.
    pub fn has_inner_objects(&self) -> bool {
        self.demands.iter().any(|demand| demand.need == Need::Heap && demand.at != START)
    }
}

impl Graph<'_> {
    pub fn demand(&mut self, cell: Cell, need: Need) {
        let (cell, span) = (self.find(cell), self.here);
        let class = &mut self[cell.node];
        class.flags.data = true;
        if !matches!(class.shape, Shape::Unknown(_)) {
            Demand { at: cell.at, need, span }.add_to(&mut class.demands);
            self.unsettled.push(cell.node);
        }
    }

    /// Makes every node `Unknown` whose demands its layout cannot meet, and connects variadic lists.
    pub fn settle(&mut self) {
        while !self.unsettled.is_empty() {
            let mut nodes = std::mem::take(&mut self.unsettled);
            nodes.iter_mut().for_each(|node| *node = self.root(*node));
            nodes.order();
            nodes.dedup();
            for node in nodes {
                self.connect_list(node);
                let class = &self[node];
                let Shape::Typed(element) = class.shape else { continue };
                if let Some((span, why)) = class
                    .demands
                    .iter()
                    .find_map(|demand| Some((demand.span, demand.refusal(self.layouts, element, class)?)))
                {
                    self.collapse(node, span, &why);
                }
            }
        }
    }

    /// An argument goes to each `va_arg` of its own C type, or of `void *`. One that finds none goes to
    /// all. So arguments meet only where one `va_arg` may really yield either.
    fn connect_list(&mut self, list: NodeId) {
        if self[list].read.is_empty() {
            return;
        }
        let (passed, read) = (self[list].passed.clone(), self[list].read.clone());
        for (given, argument) in passed {
            let matches = |wanted: Pointee| wanted.is_none() || wanted == given;
            let has_match = given.is_some() && read.iter().any(|&(wanted, _)| matches(wanted));
            read.iter()
                .filter(|(wanted, _)| !has_match || matches(*wanted))
                .for_each(|&(_, result)| self.unify(argument, result));
        }
    }
}
