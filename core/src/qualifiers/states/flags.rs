//! Finds the numbers in memory that are worth following, such as `is_open` beside a file.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::effects::Effects;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::{InstanceId, World};
use crate::qualifiers::program::{Block, Exit, Op, Test};

/// The classes that are used in each way.
#[derive(Default)]
struct Uses {
    tested: EntitySet<Node>,
    /// As the index of an array that leads to qualifiers.
    indexing: EntitySet<Node>,
    computed: EntitySet<Node>,
    /// They may change with no store that names their value.
    unstable: EntitySet<Node>,
    /// A function without a body is handed a pointer to them.
    lent: Vec<Node>,
    /// For each class, those that are copied to it.
    sources: FxHashMap<Node, Vec<Node>>,
}

/// These are indices, and flags. A flag is tested by an active instance, or is copied to one that is, and is never the
/// result of arithmetic. It is a static object, or a member of a struct that leads to qualifiers.
pub fn flags(world: &World, effects: &Effects) -> Vec<Node> {
    let (classes, mut uses) = (&world.classes, Uses::default());
    for id in world.instances.keys() {
        world.function(id).blocks.values().for_each(|block| uses.note(world, effects, id, block));
    }
    let mut work = Vec::from_iter(uses.tested.iter());
    while let Some(class) = work.pop() {
        work.extend(uses.sources.remove(&class).into_iter().flatten().filter(|&source| uses.tested.insert(source)));
    }
    let behind = uses.lent.iter().flat_map(|&class| classes.parts(class)).filter_map(|part| classes.pointee(part.1));
    let behind = classes.reachable(behind, |_| true);
    let members = effects.leading.iter().flat_map(|class| classes.fields(class).map(|(_, field)| field).chain([class]));
    let candidates = world.static_nodes().map(|node| classes.of(node)).chain(members);
    let flags = candidates.filter(|&class| uses.tested.contains(class) && !uses.computed.contains(class));
    flags
        .chain(uses.indexing.iter())
        .filter(|&class| !uses.unstable.contains(class) && !behind.contains(&class))
        .collect()
}

impl Uses {
    fn note(&mut self, world: &World, effects: &Effects, id: InstanceId, block: &Block) {
        let (mut computed, mut loaded, class) = (None, None, |var| world.class(id, var));
        for (op, _) in &block.steps {
            match *op {
                Op::Combine { to, from: [first, _], .. } => {
                    computed = Some(to);
                    loaded = loaded.filter(|&(var, _)| var == first).map(|(_, class)| (to, class));
                }
                Op::Load { to, pointer } => loaded = Some((to, class(pointer))),
                Op::Advance { to, index, .. } if effects.leading.contains(class(to)) => {
                    self.indexing.extend(loaded.filter(|&(var, _)| var == index).map(|(_, class)| class))
                }
                // What a model stores only stands for what the library would.
                Op::Store { pointer, .. } if world.function(id).is_model => _ = self.unstable.insert(class(pointer)),
                Op::Store { pointer, value } if computed == Some(value) => _ = self.computed.insert(class(pointer)),
                Op::Store { pointer, value } if let Some((_, source)) = loaded.filter(|&(var, _)| var == value) => {
                    self.sources.entry(class(pointer)).or_default().push(source)
                }
                Op::Unstable { pointer } => {
                    self.unstable.extend(world.classes.parts(class(pointer)).iter().map(|part| part.1))
                }
                Op::Touch { pointer, .. } => self.lent.push(class(pointer)),
                _ => {}
            }
        }
        if let Exit::Branch { test: Test::Compare(_, left, _), .. } = block.exit {
            let tested = loaded.filter(|&(var, _)| var == left && effects.active.contains(id));
            self.tested.extend(tested.map(|(_, class)| class));
        }
    }
}
