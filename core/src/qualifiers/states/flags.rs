//! Finds the numbers in memory that are worth following, such as `is_open` beside a file.

use cranelift_entity::EntitySet;

use super::effects::Effects;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::World;
use crate::qualifiers::program::{Exit, Op, Test};

/// A flag is tested by an active instance, and is never the result of arithmetic. It is a static object, or
/// a member of a struct that leads to qualifiers.
pub fn flags(world: &World, effects: &Effects) -> Vec<Node> {
    let (mut tested, mut computed) = (EntitySet::new(), EntitySet::new());
    for id in world.instances.keys() {
        for block in world.function(id).blocks.values() {
            let mut results = Vec::new();
            for (op, _) in &block.steps {
                match (op, &block.exit) {
                    (&Op::Combine { to, .. }, _) => results.push(to),
                    (&Op::Store { pointer, value }, _) if results.last() == Some(&value) => {
                        computed.insert(world.class(id, pointer));
                    }
                    (&Op::Load { to, pointer }, &Exit::Branch { test: Test::Compare(_, left, _), .. })
                        if to == left && effects.active.contains(id) =>
                    {
                        tested.insert(world.class(id, pointer));
                    }
                    _ => {}
                }
            }
        }
    }
    let classes = &world.classes;
    let members = effects.leading.iter().flat_map(|class| classes.fields(class).map(|(_, field)| field).chain([class]));
    let candidates = world.static_nodes().map(|node| classes.of(node)).chain(members);
    let is_flag =
        |&class: &Node| tested.contains(class) && !computed.contains(class) && classes.pointee(class).is_none();
    candidates.filter(is_flag).collect()
}
