//! The flow-sensitive alias analysis. At each point it gives names to the values in variables and in memory.
//!
//! Values with one name are equal. Values of different families point to different objects. It knows
//! constants too, and what tests have shown to be zero, and so which branches cannot be taken.

use std::collections::BTreeSet;

use litemap::LiteMap;

use crate::pooled::number::BinaryOp;
use crate::qualifiers::classes::Node;
use crate::qualifiers::program::Var;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    /// With an offset, this is any constant.
    Zero,
    /// The address of a static object, or of the one object of a linear class.
    Static(Node),
    /// An index into `families`.
    Made(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value {
    pub name: Name,
    pub offset: i32,
}

impl From<Name> for Value {
    fn from(name: Name) -> Value {
        Value { name, offset: 0 }
    }
}

impl Value {
    pub fn plus(self, bytes: i32) -> Value {
        Value { offset: self.offset.wrapping_add(bytes), ..self }
    }

    pub fn constant(self) -> Option<i32> {
        (self.name == Name::Zero).then_some(self.offset)
    }

    pub fn is_made(self) -> bool {
        matches!(self.name, Name::Made(_))
    }
}

/// The key of a map that is sorted by address.
pub trait Addressed {
    fn address(&self) -> Value;
}

impl Addressed for Value {
    fn address(&self) -> Value {
        *self
    }
}

impl Addressed for (Value, Node) {
    fn address(&self) -> Value {
        self.0
    }
}

/// The entries of a map that have this name.
pub fn at_any_offset<K: Addressed, T>(map: &LiteMap<K, T>, name: Name) -> &[(K, T)] {
    let entries = map.as_slice();
    let rest = &entries[entries.partition_point(|entry| entry.0.address().name < name)..];
    &rest[..rest.partition_point(|entry| entry.0.address().name == name)]
}

/// Two values are equal exactly if these are.
fn difference(left: Value, right: Value) -> (Name, Value) {
    let (low, high) = (left.min(right), left.max(right));
    (low.name, high.plus(low.offset.wrapping_neg()))
}

/// The objects that a value may point into.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Family {
    /// Any, but for the new ones that have not escaped.
    Any,
    /// Any at all, since a new object may be given the memory of a freed one.
    Freed,
    Static(Node),
    /// Those that one allocation made. It is numbered after the first name that has it.
    New(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Var(Var),
    /// A value that the caller will ask about.
    Caller(u32),
}

/// How a value follows from two others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// The address of an item of this size.
    Item(i32),
    Arithmetic(BinaryOp),
}

/// Only where the result is the same whether or not the numbers are signed.
fn fold(op: BinaryOp, left: i32, right: i32) -> Option<i32> {
    let result = match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        BinaryOp::Divide => left.checked_div(right),
        BinaryOp::Remainder => left.checked_rem(right),
        BinaryOp::And => Some(left & right),
        BinaryOp::Or => Some(left | right),
        BinaryOp::Xor => Some(left ^ right),
        BinaryOp::ShiftRight => left.checked_shr(right as u32),
        _ => None,
    };
    result.filter(|&result| left | right | result >= 0)
}

/// Past this many, derived values are no longer recognised when they are worked out again.
const MAX_DERIVED: usize = 24;
/// Past this many, it is no longer noted that values differ.
const MAX_TESTED: usize = 24;

#[derive(Clone, Default, PartialEq)]
pub struct Names {
    /// A variable that is missing holds something unknown.
    pub roots: LiteMap<Root, Value>,
    /// What is at an address, with the address's class.
    pub stored: LiteMap<Value, (Node, Value)>,
    pub derived: LiteMap<(Rule, Value, Value), Value>,
    pub is_zero: LiteMap<Value, bool>,
    /// What tests have shown to differ. The name is the lesser of the two.
    pub distinct: BTreeSet<(Name, Value)>,
    pub families: Vec<Family>,
    /// The `New` families that a value of another family may point into.
    pub escaped: BTreeSet<u32>,
}

impl Names {
    pub fn make(&mut self, family: Family) -> Value {
        self.families.push(family);
        Name::Made(self.families.len() as u32 - 1).into()
    }

    pub fn make_new(&mut self) -> Value {
        self.make(Family::New(self.families.len() as u32))
    }

    pub fn get(&mut self, var: Var) -> Value {
        let value = self.roots.get(&Root::Var(var)).copied().unwrap_or_else(|| self.make(Family::Any));
        self.roots.insert(Root::Var(var), value);
        value
    }

    pub fn set(&mut self, var: Var, value: Option<Value>) {
        match value {
            Some(value) => self.roots.insert(Root::Var(var), value),
            None => self.roots.remove(&Root::Var(var)),
        };
    }

    /// A constant has none.
    pub fn family(&self, name: Name) -> Option<Family> {
        match name {
            Name::Zero => None,
            Name::Static(object) => Some(Family::Static(object)),
            Name::Made(index) => Some(self.families[index as usize]),
        }
    }

    /// Whether only the values of its own family can point into it.
    pub fn is_private(&self, family: Family) -> bool {
        matches!(family, Family::New(number) if !self.escaped.contains(&number))
    }

    pub fn escape(&mut self, value: Value) {
        if let Some(Family::New(number)) = self.family(value.name) {
            self.escaped.insert(number);
        }
    }

    pub fn may_be_equal(&self, left: Value, right: Value) -> bool {
        match self.family(left.name).zip(self.family(right.name)) {
            _ if left.name == right.name => left.offset == right.offset,
            None => false,
            _ if self.distinct.contains(&difference(left, right)) => false,
            Some((Family::Freed, _) | (_, Family::Freed)) => true,
            Some((Family::Any, other) | (other, Family::Any)) => !self.is_private(other),
            Some((left, right)) => left == right,
        }
    }

    pub fn distinguish(&mut self, left: Value, right: Value) {
        if self.distinct.len() < MAX_TESTED && left.name != right.name && self.may_be_equal(left, right) {
            self.distinct.insert(difference(left, right));
        }
    }

    pub fn release(&mut self, value: Value) {
        let Name::Made(index) = value.name else { return };
        let family = std::mem::replace(&mut self.families[index as usize], Family::Freed);
        if let Family::New(_) = family {
            self.families.iter_mut().filter(|other| **other == family).for_each(|other| *other = Family::Freed);
        }
    }

    pub fn held(&self, address: Value, class: Node) -> Option<Value> {
        self.stored.get(&address).filter(|held| held.0 == class).map(|held| held.1)
    }

    pub fn load(&mut self, address: Value, class: Node) -> Value {
        let value = self.held(address, class).unwrap_or_else(|| self.make(Family::Any));
        if address.name != Name::Zero {
            self.stored.insert(address, (class, value));
        }
        value
    }

    pub fn store(&mut self, address: Value, class: Node, value: Value) {
        let mut stored = std::mem::take(&mut self.stored);
        stored.retain(|&other, held| held.0 != class || !self.may_be_equal(address, other));
        stored.extend((address.name != Name::Zero).then_some((address, (class, value))));
        self.stored = stored;
        self.escape(value);
    }

    pub fn derive(&mut self, rule: Rule, left: Value, right: Value) -> Value {
        match (rule, right.constant(), self.derived.get(&(rule, left, right))) {
            (Rule::Item(bytes), Some(index), _) => left.plus(index.wrapping_mul(bytes)),
            (Rule::Arithmetic(op), Some(right), _)
                if let Some(result) = left.constant().and_then(|left| fold(op, left, right)) =>
            {
                Value::from(Name::Zero).plus(result)
            }
            (.., Some(&known)) => known,
            _ => {
                let family = self.family(left.name).filter(|_| matches!(rule, Rule::Item(_)));
                let value = self.make(family.unwrap_or(Family::Any));
                if let Rule::Item(1..) = rule {
                    self.distinguish_item(value, (rule, left, right));
                }
                let room = if family.is_some() { MAX_DERIVED } else { MAX_DERIVED / 2 };
                if self.derived.len() < room && (left.is_made() || right.is_made()) {
                    self.derived.insert((rule, left, right), value);
                }
                value
            }
        }
    }

    /// Items of one array differ if their indices do.
    fn distinguish_item(&mut self, item: Value, (rule, array, index): (Rule, Value, Value)) {
        let differs = |key: &(Rule, Value, Value)| {
            (key.0, key.1) == (rule, array) && self.distinct.contains(&difference(key.2, index))
        };
        let others = Vec::from_iter(self.derived.iter().filter(|(key, _)| differs(key)).map(|(_, &other)| other));
        others.into_iter().for_each(|other| self.distinguish(item, other));
    }

    pub fn zeroness(&self, value: Value) -> Option<bool> {
        match value.name {
            Name::Zero => Some(value.offset == 0),
            Name::Static(_) => Some(false),
            Name::Made(_) => self.is_zero.get(&value).copied(),
        }
    }

    /// Learns that a comparison has this outcome. Yields false if it cannot have.
    pub fn assume(&mut self, op: BinaryOp, left: Value, right: Value, outcome: bool) -> bool {
        let as_constant = |value: Value| value.constant().or((self.zeroness(value) == Some(true)).then_some(0));
        let constants = as_constant(left).zip(as_constant(right));
        let are_equal = match op {
            BinaryOp::Equal => outcome,
            BinaryOp::NotEqual => !outcome,
            _ => {
                return constants.map_or_else(
                    || self.assume_order(op, left, right, outcome),
                    |(left, right)| match op {
                        BinaryOp::Less => outcome == (left < right),
                        BinaryOp::LessEqual => outcome == (left <= right),
                        BinaryOp::Greater => outcome == (left > right),
                        _ => outcome == (left >= right),
                    },
                );
            }
        };
        let difference = match (constants, left.constant(), right.constant()) {
            (Some((left, right)), ..) => return are_equal == (left == right),
            (_, _, Some(constant)) => left.plus(constant.wrapping_neg()),
            (_, Some(constant), _) => right.plus(constant.wrapping_neg()),
            _ if left == right => return are_equal,
            _ => {
                if !are_equal {
                    self.distinguish(left, right);
                }
                // Pointers to different objects are equal only if both are null.
                let may_be_null = |value| self.zeroness(value) != Some(false);
                return !are_equal || self.may_be_equal(left, right) || may_be_null(left) && may_be_null(right);
            }
        };
        let known = self.zeroness(difference);
        if known.is_none() && (self.is_zero.len() < MAX_TESTED || are_equal) {
            self.is_zero.insert(difference, are_equal);
        }
        known != Some(!are_equal)
    }

    /// The same comparison with a constant has the same outcome again.
    fn assume_order(&mut self, op: BinaryOp, left: Value, right: Value, outcome: bool) -> bool {
        if matches!(op, BinaryOp::Less | BinaryOp::Greater) == outcome {
            self.distinguish(left, right);
        }
        right.constant().is_none() || {
            let result = self.derive(Rule::Arithmetic(op), left, right);
            self.assume(BinaryOp::NotEqual, result, Name::Zero.into(), outcome)
        }
    }
}
