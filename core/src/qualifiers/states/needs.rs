//! Until where each instance needs to know about a class. After that its states drop it, and stay small.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::effects::Effects;
use super::liveness::Liveness;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::{InstanceId, World};
use crate::qualifiers::program::FunctionId;

/// For each class, the least [`Liveness::distance`] of a block that uses it. It is 0 if the caller needs it.
pub struct Needs(SecondaryMap<InstanceId, FxHashMap<Node, u32>>);

impl Needs {
    pub fn new(world: &World, effects: &Effects, liveness: &FxHashMap<FunctionId, Liveness>) -> Self {
        let mut needs = Needs(SecondaryMap::new());
        for (id, instance) in world.instances.iter().filter(|&(id, _)| effects.active.contains(id)) {
            let mut last = FxHashMap::<Node, u32>::default();
            for (block, steps) in world.function(id).blocks.iter() {
                let distance = liveness[&instance.function].distance[block];
                let own = effects.used_in(world, id, steps);
                for class in own.chain(instance.callees_at(block).flat_map(|callee| effects.of[callee].iter().copied()))
                {
                    last.entry(class).and_modify(|known| *known = distance.min(*known)).or_insert(distance);
                }
            }
            // An instance comes after its first caller.
            let after = instance
                .caller
                .map(|site| (site.0, liveness[&world.instances[site.0].function].distance[world.call(site).next]));
            let is_needed = |&&class: &&Node| {
                instance.is_shared || after.is_some_and(|(caller, distance)| needs.has(caller, distance, class))
            };
            last.extend(effects.of[id].iter().filter(is_needed).map(|&class| (class, 0)));
            needs.0[id] = last;
        }
        needs
    }

    pub fn has(&self, instance: InstanceId, distance: u32, class: Node) -> bool {
        self.0[instance].get(&class).is_some_and(|&last| last <= distance)
    }
}
