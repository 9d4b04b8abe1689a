//! The qualifiers of variables and objects at one point, and the rules for reading and updating them.
//!
//! An object that a pointer must point to has an entry under that pointer's name, and an update replaces
//! it: that is a strong update. Every entry that may be the same object is weakened: it inherits the new
//! qualifier beside its own, for as long as some such entry has it. The objects without an entry share one
//! for their class.

use std::hash::{Hash, Hasher};

use litemap::LiteMap;
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::aliases::{Aliases, Pointer};
use super::merge;
use super::names::{Name, Names, Value};
use super::trails::Marks;
use super::turns::Turns;
use crate::qualifiers::classes::Node;
use crate::qualifiers::program::{SHORT_TEXT, Var};

#[derive(Clone, Default, PartialEq)]
pub struct State<'a> {
    pub names: Names,
    pub variables: LiteMap<Var, Marks<'a>>,
    /// By address and class. After a merge, one name may stand for objects of different classes on different paths.
    pub objects: LiteMap<(Value, Node), Marks<'a>>,
    /// A class that is missing has its initial qualifiers.
    pub others: LiteMap<Node, Marks<'a>>,
    pub turns: Turns,
}

pub struct Rules<'a, 'b> {
    pub aliases: &'b dyn Aliases,
    /// What the objects of a class have when they are made.
    pub initial: FxHashMap<Node, Marks<'a>>,
}

impl<'a> Rules<'a, '_> {
    pub fn initial(&self, class: Node) -> Marks<'a> {
        self.initial.get(&class).cloned().unwrap_or_default()
    }

    fn others(&self, state: &State<'a>, class: Node) -> Marks<'a> {
        state.others.get(&class).cloned().unwrap_or_else(|| self.initial(class))
    }

    fn widen_others(&self, state: &mut State<'a>, class: Node, more: &Marks<'a>) {
        let mut marks = self.others(state, class);
        more.own().for_each(|mark| marks.add(mark.clone()));
        if marks != self.initial(class) {
            state.others.insert(class, marks);
        }
    }

    fn may_alias(&self, names: &Names, name: Option<Value>, other: Value) -> bool {
        name.is_none_or(|name| self.aliases.may(names, name, other))
    }

    pub fn read(&self, state: &State<'a>, pointer: Pointer) -> Marks<'a> {
        match pointer.value.name {
            Name::Zero => Marks::default(),
            _ => self.read_named(state, self.aliases.must(pointer), pointer.class),
        }
    }

    fn read_named(&self, state: &State<'a>, name: Option<Value>, class: Node) -> Marks<'a> {
        let entry = name.and_then(|name| state.objects.get(&(name, class)));
        entry.cloned().unwrap_or_else(|| self.of_any_alias(state, name, class))
    }

    fn of_any_alias(&self, state: &State<'a>, name: Option<Value>, class: Node) -> Marks<'a> {
        let mut marks = self.others(state, class);
        let aliases = state
            .objects
            .iter()
            .filter(|&(&(other, its), _)| its == class && self.may_alias(&state.names, name, other));
        aliases.for_each(|(_, entry)| marks.inherit(entry));
        marks
    }

    pub fn update(&self, state: &mut State<'a>, pointer: Pointer, mut marks: Marks<'a>) {
        marks.0.iter_mut().for_each(|mark| mark.is_inherited = false);
        state.turns.change(pointer.class);
        self.write(state, pointer, marks, |_| true);
    }

    /// Learns more of an object that has not changed. That concerns only the entries that have inherited.
    pub fn refine(&self, state: &mut State<'a>, pointer: Pointer, marks: Marks<'a>) {
        if self.aliases.must(pointer).is_some() {
            self.write(state, pointer, marks, |other| other.0.iter().any(|mark| mark.is_inherited));
        }
    }

    fn write(&self, state: &mut State<'a>, pointer: Pointer, marks: Marks<'a>, is_concerned: impl Fn(&Marks) -> bool) {
        let (name, class) = (self.aliases.must(pointer), pointer.class);
        match name {
            _ if pointer.value.name == Name::Zero => return,
            Some(name) => _ = state.objects.insert((name, class), marks.clone()),
            None => self.widen_others(state, class, &marks),
        }
        let aliases = state.objects.iter().filter(|&(&(other, its), entry)| {
            Some(other) != name && its == class && is_concerned(entry) && self.may_alias(&state.names, name, other)
        });
        let weakened = Vec::from_iter(aliases.map(|(&(other, _), known)| {
            let (mut known, possible) = (known.clone(), self.of_any_alias(state, Some(other), class));
            known.0.retain(|mark| !mark.is_inherited || possible.0.iter().any(|it| it.qualifier == mark.qualifier));
            known.inherit(&marks);
            ((other, class), known)
        }));
        state.objects.extend(weakened);
    }

    /// What holds after either of two paths.
    pub fn merge(&self, sides: [&State<'a>; 2]) -> State<'a> {
        let (names, pairs) = merge::merge(sides.map(|side| &side.names));
        let mut result =
            State { names, variables: sides[0].variables.clone(), turns: sides[0].turns.clone(), ..State::default() };
        for (&var, marks) in &sides[1].variables {
            result.variables.entry(var).or_default().add_all(marks);
        }
        for (&class, marks) in sides.iter().flat_map(|side| &side.others) {
            self.widen_others(&mut result, class, marks);
        }

        let statics = sides.iter().flat_map(|side| side.objects.keys()).filter(|(address, _)| !address.is_made());
        let mut entries = Vec::from_iter(statics.map(|&(address, class)| (address, class, [address; 2])));
        for (pair, number) in pairs.iter().zip(0..) {
            entries.extend(pair.offsets(sides.map(|side| &side.objects)).map(|(offset, &((_, class), _))| {
                (Value { name: Name::Made(number), offset }, class, pair.on.map(|value| value.plus(offset)))
            }));
        }
        let mut kept = FxHashSet::default();
        for (address, class, on) in entries {
            let mut marks = Marks::default();
            for side in (0..2).filter(|&side| on[side].name != Name::Zero) {
                marks.add_all(&self.read_named(sides[side], Some(on[side]), class));
                kept.insert((side, (on[side], class)));
            }
            result.objects.insert((address, class), marks);
        }

        // An object that has lost its name joins the others of its class, unless nothing can point to it.
        for (side, State { names, objects, .. }) in sides.into_iter().enumerate() {
            for ((address, class), marks) in objects.iter().filter(|&(&key, _)| !kept.contains(&(side, key))) {
                let family = names.family(address.name);
                let has_kin = || pairs.iter().any(|pair| names.family(pair.on[side].name) == family);
                if !family.is_some_and(|family| names.is_private(family)) || has_kin() {
                    self.widen_others(&mut result, *class, marks);
                }
            }
        }
        result
    }

    /// The same state, in the form that can be compared.
    pub fn tidy(&self, state: &State<'a>) -> State<'a> {
        self.merge([state, state])
    }

    /// Paths are kept apart while this differs, so that a flag or a result stays tied to the qualifiers.
    pub fn summary(&self, state: &State<'a>) -> u64 {
        let mut hasher = FxHasher::default();
        state.variables.hash(&mut hasher);
        for (&(address, class), marks) in state.objects.iter().filter(|(key, marks)| **marks != self.initial(key.1)) {
            // Names are numbered anew in each state, so this goes by how the object is reached.
            let holders = state.names.stored.values().filter(|held| held.1 == address).map(|held| held.0);
            let is_item = state.names.derived.values().any(|item| item.name == address.name);
            (Some(address.name).filter(|_| !address.is_made()), address.offset, is_item, class, marks)
                .hash(&mut hasher);
            holders.for_each(|class| class.hash(&mut hasher));
        }
        let constants = state.names.roots.values().filter_map(|value| value.constant());
        constants.filter(|constant| constant >> 24 == SHORT_TEXT >> 24).for_each(|text| text.hash(&mut hasher));
        hasher.finish()
    }
}
