//! The `$name` qualifiers on a type. They have no bearing on its size, or on what it is compatible with.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::{Type, TypeKind, Types};
use crate::source::Span;

/// A set of names in a [`LabelTable`]. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Labels(u16);

impl Labels {
    pub const NONE: Self = Self(0);
}

#[derive(Default)]
pub struct LabelTable {
    /// Each is sorted, and none is empty.
    sets: IndexSet<Vec<Rc<str>>>,
    /// Where each name is first written.
    pub places: IndexMap<Rc<str>, Span>,
    /// Whether there were more sets than can be numbered.
    pub has_overflowed: bool,
}

impl LabelTable {
    pub fn names(&self, labels: Labels) -> &[Rc<str>] {
        labels.0.checked_sub(1).map_or(&[], |index| &self.sets[index as usize])
    }

    pub fn single(&mut self, name: Rc<str>, span: Span) -> Labels {
        self.places.entry(name.clone()).or_insert(span);
        self.intern(vec![name])
    }

    pub fn union(&mut self, left: Labels, right: Labels) -> Labels {
        if right == Labels::NONE || right == left {
            return left;
        }
        let mut names = self.names(left).to_vec();
        for name in self.names(right) {
            if let Err(position) = names.binary_search(name) {
                names.insert(position, name.clone());
            }
        }
        self.intern(names)
    }

    fn intern(&mut self, names: Vec<Rc<str>>) -> Labels {
        let number = u16::try_from(self.sets.insert_full(names).0 + 1);
        self.has_overflowed |= number.is_err();
        Labels(number.unwrap_or(0))
    }
}

impl Types {
    /// A type, then what it points to or is an array of, and so on.
    pub fn levels(&self, ty: Type) -> impl Iterator<Item = Type> {
        std::iter::successors(Some(ty), |&level| match self[level] {
            TypeKind::Pointer(inner) | TypeKind::Array(inner, _) => Some(inner),
            _ => None,
        })
    }

    /// Like other qualifiers, those of an array are on its items.
    pub fn labelled(&mut self, ty: Type, labels: Labels) -> Type {
        match self[ty] {
            _ if labels == Labels::NONE => ty,
            TypeKind::Array(item, length) => {
                let item = self.labelled(item, labels);
                self.intern(TypeKind::Array(item, length))
            }
            _ => Type { labels: self.labels.union(ty.labels, labels), ..ty },
        }
    }
}
