//! The partial orders of qualifiers that are being checked.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

crate::ids::ids!(QualifierId "qualifier");

/// The most qualifiers that one order can have.
pub const MAX_ORDER: usize = u128::BITS as usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// A variable has one qualifier for the whole run.
    Insensitive,
    /// It has one at each point of the program.
    Sensitive,
    /// It is checked where it is used, and is not inferred for other variables.
    NotPropagated,
}

/// What it means to write a qualifier in a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// A lower bound: the value has it.
    Positive,
    /// An upper bound: the value must fit it.
    Negative,
    Both,
}

pub struct Qualifier {
    pub name: String,
    /// The first qualifier of its order.
    pub order: QualifierId,
    pub flow: Flow,
    pub sign: Sign,
    /// `level = ref`: it describes a location, like `const`, and not what the location holds.
    pub is_on_location: bool,
    pub colour: Option<String>,
    pub description: Option<String>,
    pub is_built_in: bool,
    /// A bit for each qualifier of its order that is above it, or is itself.
    pub above: u128,
}

#[derive(Default)]
pub struct Lattice {
    pub qualifiers: PrimaryMap<QualifierId, Qualifier>,
    /// A name may be both built in and the user's.
    pub names: FxHashMap<String, Vec<QualifierId>>,
}

impl std::ops::Index<QualifierId> for Lattice {
    type Output = Qualifier;

    fn index(&self, id: QualifierId) -> &Qualifier {
        &self.qualifiers[id]
    }
}

impl Lattice {
    pub fn named(&self, name: &str) -> &[QualifierId] {
        self.names.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn are_related(&self, left: QualifierId, right: QualifierId) -> bool {
        self[left].order == self[right].order
    }

    pub fn bit(&self, id: QualifierId) -> u128 {
        1 << (id.as_u32() - self[id].order.as_u32())
    }

    /// Whether a value that has `actual` is wrong where `bound` is needed. Orders are independent.
    pub fn exceeds(&self, actual: QualifierId, bound: QualifierId) -> bool {
        self.are_related(actual, bound) && self[actual].above & self.bit(bound) == 0
    }

    pub fn is_sensitive(&self, id: QualifierId) -> bool {
        self[id].flow == Flow::Sensitive
    }

    /// What a qualifier becomes once its pointer is known not to be null: `$read` for `$read_unchecked`.
    pub fn after_null_test(&self, id: QualifierId) -> QualifierId {
        let namesakes = self[id].name.strip_suffix("_unchecked").map_or(&[][..], |name| self.named(name));
        namesakes.iter().copied().find(|&other| self.are_related(id, other)).unwrap_or(id)
    }

    /// How a message speaks of a qualifier.
    pub fn describe(&self, id: QualifierId) -> String {
        let Qualifier { name, description, .. } = &self[id];
        description.as_ref().map_or(format!("`{name}`"), |description| format!("{description} (`{name}`)"))
    }
}

/// The numbers of a qualifier variable: 1 and 2 for `$_1_2`.
pub fn variable_numbers(name: &str) -> Option<Vec<u32>> {
    name.strip_prefix("$_")?.split('_').map(|number| number.parse().ok()).collect()
}
