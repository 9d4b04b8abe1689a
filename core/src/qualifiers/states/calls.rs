//! Takes a state into a callee, and brings the callee's state back.

use rustc_hash::FxHashMap;

use super::effects::Effects;
use super::names::{Family, Name, Names, Root, Value};
use super::store::{Rules, State};
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::InstanceId;
use crate::qualifiers::program::{Call, Function, Var};

/// One call to one instance.
pub struct Passage<'a, 'b> {
    effects: &'b Effects,
    callee: InstanceId,
    function: &'b Function,
    call: &'b Call,
    before: State<'a>,
    arguments: Vec<Value>,
    /// The caller's values that the callee follows as `Root::Caller`s, one for each name.
    asked: Vec<Value>,
}

impl<'a, 'b> Passage<'a, 'b> {
    /// The callee keeps at most `most_asked` values apart for its caller. That bounds the states of a recursion.
    pub fn new(
        effects: &'b Effects,
        callee: InstanceId,
        function: &'b Function,
        call: &'b Call,
        mut before: State<'a>,
        most_asked: usize,
    ) -> Self {
        let arguments = Vec::from_iter(call.arguments.iter().map(|&(var, _)| before.names.get(var)));
        arguments.iter().skip(function.parameters.len()).for_each(|&value| before.names.escape(value));
        let mut passage = Passage { effects, callee, function, call, before, arguments, asked: Vec::new() };
        let State { names, objects, .. } = &passage.before;
        let stored = names.stored.iter().filter(|&(&address, held)| passage.passes(address, held.0));
        let objects = objects.keys().filter(|&&(address, class)| passage.passes(address, class)).map(|key| key.0);
        let values = passage
            .arguments
            .iter()
            .copied()
            .chain(objects)
            .chain(stored.flat_map(|(&address, held)| [address, held.1]));
        let mut asked = Vec::<Value>::new();
        for value in values.filter(|value| value.is_made()) {
            if asked.len() < most_asked && asked.iter().all(|known| known.name != value.name) {
                asked.push(value);
            }
        }
        passage.asked = asked;
        passage
    }

    /// Whether the callee can touch what is at this address.
    fn passes(&self, address: Value, class: Node) -> bool {
        let names = &self.before.names;
        let private = names.family(address.name).filter(|&family| names.is_private(family));
        self.effects.includes(self.callee, class)
            && (private.is_none() || self.arguments.iter().any(|value| names.family(value.name) == private))
    }

    /// The arguments that are worth a context of their own: static addresses, constant pointers and 0.
    pub fn fixed_arguments(&self) -> Vec<Option<Value>> {
        let passed = self.function.parameters.iter().zip(&self.arguments);
        let is_fixed = |var: Var, value: Value| {
            value.constant() == Some(0) || !value.is_made() && self.function.variables[var].is_pointer
        };
        passed.map(|(&var, &value)| is_fixed(var, value).then_some(value)).collect()
    }

    pub fn entry(&self, rules: &Rules<'a, '_>) -> State<'a> {
        let mut entry = self.before.clone();
        entry.names.stored.retain(|&address, held| self.passes(address, held.0));
        entry.objects.retain(|&(address, class), _| self.passes(address, class));
        entry.others.retain(|&class, _| self.effects.includes(self.callee, class));
        let parameters = self.function.parameters.iter().map(|&var| Root::Var(var));
        let asked = (0..).map(Root::Caller).zip(self.asked.iter().copied());
        entry.names.roots = parameters.zip(self.arguments.iter().copied()).chain(asked).collect();
        entry.variables.clear();
        entry.turns.enter();
        for ((argument, _), receiver) in self.function.receivers(self.call) {
            if let Some(marks) = self.before.variables.get(&argument) {
                entry.variables.entry(receiver).or_default().add_all(marks);
            }
        }
        rules.tidy(&entry)
    }

    /// The caller's state after the callee has left with `exit`. `None` if that exit is for other callers.
    pub fn resume(&self, exit: &State<'a>) -> Option<State<'a>> {
        let mut after = self.before.clone();
        let homes = self.homes(&exit.names, &mut after.names)?;
        let home = |value: Value| match value.name {
            Name::Made(index) => homes[index as usize].plus(value.offset),
            _ => value,
        };
        let is_seen = |class: Node| self.effects.includes(self.callee, class);
        after.names.stored.retain(|&address, held| !self.passes(address, held.0));
        after.objects.retain(|&(address, class), _| !self.passes(address, class));
        after.others.retain(|&class, _| !is_seen(class));

        let stored = exit.names.stored.iter().filter(|(_, held)| is_seen(held.0));
        after.names.stored.extend(stored.map(|(&address, &(class, value))| (home(address), (class, home(value)))));
        let derived = exit.names.derived.iter();
        after
            .names
            .derived
            .extend(derived.map(|(&(rule, left, right), &value)| ((rule, home(left), home(right)), home(value))));
        for (&value, &is_zero) in &exit.names.is_zero {
            if *after.names.is_zero.entry(home(value)).or_insert(is_zero) != is_zero {
                return None;
            }
        }
        exit.names.distinct.iter().for_each(|&(name, other)| after.names.distinguish(home(name.into()), home(other)));
        let objects = exit.objects.iter().filter(|(key, _)| is_seen(key.1));
        after.objects.extend(objects.map(|(&(address, class), marks)| ((home(address), class), marks.clone())));
        after.others.extend(
            exit.others.iter().filter(|(class, _)| is_seen(**class)).map(|(&class, marks)| (class, marks.clone())),
        );

        after.turns.resume(&exit.turns);
        let (to, from): (Var, Var) = (self.call.result, self.function.result);
        after.names.set(to, exit.names.roots.get(&Root::Var(from)).map(|&value| home(value)));
        after.variables.remove(&to);
        after.variables.extend(exit.variables.get(&from).map(|marks| (to, marks.clone())));
        Some(after)
    }

    /// For each of the callee's names, the caller's value. Those that the caller did not have are made.
    fn homes(&self, inner: &Names, outer: &mut Names) -> Option<Vec<Value>> {
        let (mut homes, mut families) = (vec![None; inner.families.len()], FxHashMap::<u32, Family>::default());
        for (&asked, index) in self.asked.iter().zip(0..) {
            let value = *inner.roots.get(&Root::Caller(index))?;
            let (Name::Made(number), Some(own)) = (value.name, outer.family(asked.name)) else { return None };
            homes[number as usize] = Some(asked.plus(value.offset.wrapping_neg()));
            match inner.families[number as usize] {
                Family::Freed => outer.release(asked),
                family @ Family::New(number) => {
                    let is_merged = *families.entry(number).or_insert(own) != own;
                    if is_merged || !inner.is_private(family) {
                        outer.escape(asked);
                    }
                    if is_merged {
                        families.insert(number, Family::Any);
                    }
                }
                _ => outer.escape(asked),
            }
        }
        let homes = homes.into_iter().zip(&inner.families).map(|(home, &family)| {
            home.unwrap_or_else(|| {
                let Family::New(number) = family else { return outer.make(family) };
                let value = outer.make(*families.entry(number).or_insert(Family::New(outer.families.len() as u32)));
                if !inner.is_private(family) {
                    outer.escape(value);
                }
                value
            })
        });
        Some(homes.collect())
    }
}
