//! Draws the interpreter's variables, pools and objects, up to a size that a page can show.

use serde_json::{Value, json};

use super::pointers::Uses;
use super::{is_own, type_name, written_name};
use crate::check::types::{Type, TypeId, Types};
use crate::interpret::Interpreter;
use crate::interpret::snapshot::{Object, PoolId, Variable, show};
use crate::order::Order;
use crate::points_to::{Node, PointsTo};
use crate::pooled::number::Number;
use crate::program::Program;

const MOST_FRAMES: usize = 16;
const MOST_VARIABLES: usize = 64;
const MOST_POOLS: usize = 48;
const MOST_OBJECTS: usize = 32;
const MOST_SLOTS: usize = 32;

struct Slot {
    name: String,
    offset: u32,
    width: u32,
    ty: TypeId,
}

struct ShownObject<'a> {
    pool: PoolId,
    object: Object<'a>,
    slots: Vec<Slot>,
    omitted: u64,
}

struct Drawing<'a, 'run> {
    program: &'a Program,
    interpreter: &'a Interpreter<'run>,
    /// An object's position here is its id.
    objects: Vec<ShownObject<'a>>,
}

pub fn draw(program: &Program, interpreter: &Interpreter) -> Value {
    let (checked, sources) = (&*program.checked, &*program.sources);
    let graph = PointsTo::new(checked);
    let uses = Uses::new(program, &graph);
    let mut pools = interpreter.pools();
    let omitted = pools.len().saturating_sub(MOST_POOLS);
    pools.order_by(|&(_, region)| uses.is_library(Node::Region(region)));
    pools.truncate(MOST_POOLS);

    let mut objects = Vec::new();
    for &(pool, region) in &pools {
        objects.extend(interpreter.objects(pool).take(MOST_OBJECTS).map(|object| {
            let (slots, omitted) = slots(&checked.types, checked.types.element(region), object.bytes.len() as u32);
            ShownObject { pool, object, slots, omitted }
        }));
    }
    let drawing = Drawing { program, interpreter, objects };

    let pools = pools.into_iter().map(|(pool, region)| {
        let objects = drawing.objects.iter().enumerate().filter(|(_, shown)| shown.pool == pool);
        json!({
            "id": pool.0,
            "node": region.to_string(),
            "name": graph.name(Node::Region(region)),
            "holds": type_name(checked, checked.types.element(region)),
            "library": uses.is_library(Node::Region(region)),
            "objects": Value::from_iter(objects.map(|(id, shown)| drawing.object(id, shown))),
            "omitted": interpreter.objects(pool).len().saturating_sub(MOST_OBJECTS),
        })
    });
    let frames = interpreter.frames(MOST_FRAMES).into_iter().map(|(function, variables)| {
        let variables = drawing.variables(variables);
        json!({"function": function.shown_name(), "library": function.library, "variables": variables})
    });
    let mut globals = interpreter.globals();
    globals.retain(|global| is_own(sources, global.span));
    json!({
        "globals": drawing.variables(globals),
        "frames": Value::from_iter(frames),
        "pools": Value::from_iter(pools),
        "omitted": omitted,
    })
}

impl Drawing<'_, '_> {
    fn object(&self, id: usize, ShownObject { object, slots, omitted, .. }: &ShownObject) -> Value {
        let slots = slots.iter().map(|Slot { name, offset, width, ty }| {
            let bytes = &object.bytes[*offset as usize..][..*width as usize];
            self.cell(name, *ty, bytes.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte)))
        });
        json!({
            "id": id,
            "address": object.address,
            "bytes": object.bytes.len(),
            "freed": object.is_freed,
            "slots": Value::from_iter(slots),
            "omitted": omitted,
        })
    }

    fn variables(&self, variables: Vec<Variable>) -> Value {
        let cells = variables.into_iter().filter_map(|Variable { name, span, ty, bits }| {
            let mut cell = self.cell(written_name(&self.program.sources, name, span)?, ty, bits);
            cell["type"] = type_name(&self.program.checked, ty).into();
            Some(cell)
        });
        cells.take(MOST_VARIABLES).collect()
    }

    fn cell(&self, name: &str, ty: TypeId, bits: u64) -> Value {
        let checked = &*self.program.checked;
        let value = match (&checked.types[ty], u8::try_from(bits)) {
            (Type::Unknown, _) => format!("{bits:#x}"),
            (Type::Number(Number::Char), Ok(byte @ b' '..=b'~')) => format!("'{}'", char::from(byte)),
            _ => show(checked, ty, bits),
        };
        // A word of an `Unknown` pool may be a pointer.
        let may_point = matches!(checked.types[ty], Type::Pointer(_) | Type::Unknown);
        json!({"name": name, "value": value, "target": may_point.then(|| self.target(bits as u32)).flatten()})
    }

    fn target(&self, address: u32) -> Option<Value> {
        let offset = |shown: &ShownObject| address.wrapping_sub(shown.object.address);
        let Some(id) = self.objects.iter().position(|shown| offset(shown) as usize <= shown.object.bytes.len()) else {
            return Some(json!({"pool": self.interpreter.pool_at(address)?.0, "object": null, "slot": null}));
        };
        let shown = &self.objects[id];
        let slot = shown.slots.iter().position(|slot| offset(shown).wrapping_sub(slot.offset) < slot.width);
        Some(json!({"pool": shown.pool.0, "object": id, "slot": slot}))
    }
}

/// The first slots of an object, and how many more it has. An `Unknown` pool's are words where that fits.
fn slots(types: &Types, element: TypeId, bytes: u32) -> (Vec<Slot>, u64) {
    let stride = if types[element] == Type::Unknown && bytes.is_multiple_of(4) { 4 } else { types.size(element) };
    let row = |name: &str, start: u32, ty: TypeId, width: u32, length: u32| {
        let item = |index: u32| Slot { name: format!("{name}[{index}]"), offset: start + index * width, width, ty };
        Vec::from_iter((0..length.min(MOST_SLOTS as u32)).rev().map(item))
    };
    let mut work = match bytes / stride {
        1 => vec![Slot { name: String::new(), offset: 0, width: stride, ty: element }],
        length => row("", 0, element, stride, length),
    };
    let mut found = Vec::new();
    while let Some(slot) = work.pop_if(|_| found.len() < MOST_SLOTS) {
        match types[slot.ty] {
            Type::Array(item, length) => work.extend(row(&slot.name, slot.offset, item, types.size(item), length)),
            Type::Struct(..) => work.extend(types.fields(slot.ty).iter().rev().map(|field| Slot {
                name: format!("{}{}{}", slot.name, if slot.name.is_empty() { "" } else { "." }, field.name),
                offset: slot.offset + field.offset,
                width: types.size(field.ty),
                ty: field.ty,
            })),
            _ => found.push(slot),
        }
    }
    let omitted = count_slots(types, element, (bytes / stride).into()) - found.len() as u64;
    (found, omitted)
}

fn count_slots(types: &Types, element: TypeId, elements: u64) -> u64 {
    let (mut total, mut work) = (0, vec![(element, elements)]);
    while let Some((ty, copies)) = work.pop() {
        match types[ty] {
            Type::Array(item, length) => work.push((item, copies * u64::from(length))),
            Type::Struct(..) => work.extend(types.fields(ty).iter().map(|field| (field.ty, copies))),
            _ => total += copies,
        }
    }
    total
}
