//! Unique names that stay close to the user's. A second use of a name gets `$` and a number.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::pooled::is_reserved;

/// Each name that is taken, with the next number to try after it.
#[derive(Default)]
pub struct Names(FxHashMap<Rc<str>, u32>);

impl Names {
    /// A name that neither this scope nor the outer one has.
    pub fn add(&mut self, wish: &str, outer: Option<&Names>) -> Rc<str> {
        let base: Rc<str> = spell(wish).into();
        let is_taken = |names: &Names, name: &str| {
            is_reserved(name) || names.0.contains_key(name) || outer.is_some_and(|outer| outer.0.contains_key(name))
        };
        let (mut name, mut number) = (base.clone(), self.0.get(&base).copied().unwrap_or(1));
        while is_taken(self, &name) {
            name = format!("{base}${number}").into();
            number += 1;
        }
        self.0.insert(name.clone(), 1);
        self.0.insert(base, number);
        name
    }
}

/// The name in the characters that the pooled language takes.
pub fn spell(name: &str) -> String {
    let mut spelled = String::with_capacity(name.len());
    for character in name.chars() {
        match character {
            '0'..='9' if spelled.is_empty() => spelled.extend(['_', character]),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => spelled.push(character),
            _ if character.is_ascii() && character != '$' => spelled.push('_'),
            _ => spelled += &format!("_u{:x}_", character as u32),
        }
    }
    if spelled.is_empty() { "_".to_owned() } else { spelled }
}
