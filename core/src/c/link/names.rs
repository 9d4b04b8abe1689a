//! A unit's symbol table, by which the members of an archive are chosen.

use std::collections::BTreeSet;

use cranelift_entity::EntitySet;

use super::survey::{Facts, survey};
use crate::c::tree::{Definition, Linkage, Symbol, Unit};

/// The external names that `unit` defines, and those that it needs, both sorted. As in a native
/// object, an unused static or inline function needs nothing, and neither does a weak declaration.
pub fn external_names(unit: &Unit) -> (Vec<String>, Vec<String>) {
    let is_emitted = |symbol: &Symbol| match symbol.definition {
        Definition::None => false,
        Definition::Function(_) => {
            symbol.linkage == Linkage::External || symbol.constructor.or(symbol.destructor).is_some()
        }
        _ => true,
    };
    let mut pending: Vec<_> = unit.symbols.keys().filter(|&id| is_emitted(&unit.symbols[id])).collect();
    let (mut seen, mut facts) = (EntitySet::new(), Facts::default());
    let (mut defines, mut needs) = (BTreeSet::new(), BTreeSet::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let symbol = &unit.symbols[id];
        match (symbol.linkage, &symbol.definition) {
            (Linkage::External, Definition::None) if symbol.weak => {}
            (Linkage::External, Definition::None) | (Linkage::Inline, _) => {
                needs.insert(symbol.link_name.to_string());
            }
            (Linkage::External, _) => _ = defines.insert(symbol.link_name.to_string()),
            (_, _) => {}
        }
        if let Definition::Alias(target) = symbol.definition {
            pending.push(target);
        }
        pending.extend(survey(unit, id, &mut facts).into_iter().map(|(used, _)| used));
    }
    (defines.into_iter().collect(), needs.into_iter().collect())
}
