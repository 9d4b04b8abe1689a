//! Exact checks: each pointer has a tag that names its object, and may have a field that it is confined to.
//!
//! This file moves those along with pointers, through variables and calls. A pointer that is computed from
//! another has its tags, so only the others are noted. Without exact checks nothing here makes any code.

mod checks;
pub mod classes;
pub mod endings;
mod objects;
mod sizes;
mod slots;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use self::checks::Reach;
use self::classes::Class;
use super::function::Lowering;
use super::{Unit, constant_count};
use crate::check::tree::{self, Constant, Expr};
use crate::check::types::{RegionId, TypeId};
use crate::fault::Use;
use crate::runtime::layout::*;
use crate::ssa::builder::Builder;
use crate::ssa::{GlobalId, Lane, Op, Plane, Ty, Value, Var};

/// A pointer's tag and its field.
pub type Tags = [Value; 2];

#[derive(Default)]
pub struct Tracking {
    tags: FxHashMap<Value, Tags>,
    companions: FxHashMap<Var, SmallVec<[Var; 2]>>,
    /// For each step on the way to an access, by its address: what is done there, how much further, and to
    /// how many bytes.
    intents: FxHashMap<*const Expr, (Use, u32, u32)>,
}

/// The tag for a pointer of this value.
pub fn recover(code: &mut Builder, handle: Value, pointer: Value, stored: Value) -> Value {
    let ty = code.ty(pointer);
    let null = code.constant(ty, 0);
    let epoch = code.load(crate::pooled::number::Number::Uint, null, 0);
    code.function.values[epoch].lane = Lane::of(Plane::Key);
    let address = code.raw(pointer);
    code.add(Op::Recover, Ty::I64, &[handle, address, stored, epoch])
}

impl Lowering<'_, '_> {
    pub fn is_exact(&self) -> bool {
        self.link.options.is_exact() && self.unit == Unit::Program
    }

    pub fn class(&self, region: RegionId) -> Class {
        self.link.survey.classes.of(region)
    }

    pub fn planes(&self, ty: TypeId) -> &'static [Plane] {
        self.link.survey.classes.planes(self.types, ty)
    }

    pub fn no_tag(&mut self) -> Value {
        self.code.constant(Ty::I64, 0)
    }

    pub fn tags_of(&mut self, mut pointer: Value) -> Tags {
        loop {
            let instruction = &self.code.function[pointer];
            match (self.tracking.tags.get(&pointer), &instruction.op) {
                (Some(&tags), _) => return tags,
                (None, Op::Cast | Op::Offset | Op::Field(_)) => pointer = instruction.arguments[0],
                _ => return [self.no_tag(); 2],
            }
        }
    }

    /// The same pointer as a value of its own, with these tags. Those that are left out are 0.
    pub fn tagged(&mut self, pointer: Value, given: &[Value]) -> Value {
        if given.is_empty() {
            return pointer;
        }
        let mut tags = [self.no_tag(); 2];
        tags[..given.len()].copy_from_slice(given);
        let own = self.code.add(Op::Cast, self.code.ty(pointer), &[pointer]);
        self.tracking.tags.insert(own, tags);
        own
    }

    /// The value, and then what goes along with one of its type.
    pub fn with_tags(&mut self, value: Value, ty: TypeId) -> SmallVec<[Value; 3]> {
        let count = self.planes(ty).len();
        let tags = if count > 0 { self.tags_of(value) } else { [value; 2] };
        [value, tags[0], tags[1]][..=count].into()
    }

    pub fn add_companions(&mut self, variable: Var, ty: TypeId) {
        let companions: SmallVec<_> = self.planes(ty).iter().map(|_| self.code.variable(Ty::I64)).collect();
        if !companions.is_empty() {
            self.tracking.companions.insert(variable, companions);
        }
    }

    /// A variable for values of this type.
    pub fn temporary(&mut self, ty: TypeId) -> Var {
        let variable = self.code.variable(self.value_type(ty));
        self.add_companions(variable, ty);
        variable
    }

    pub fn companions(&self, variable: Var) -> SmallVec<[Var; 2]> {
        self.tracking.companions.get(&variable).cloned().unwrap_or_default()
    }

    /// Reads the tags of a value from these globals.
    pub fn tagged_from(&mut self, value: Value, globals: &[GlobalId]) -> Value {
        let tags: Vec<Value> =
            globals.iter().map(|&global| self.code.add(Op::GlobalGet(global), Ty::I64, &[])).collect();
        self.tagged(value, &tags)
    }

    pub fn put_tags(&mut self, value: Value, globals: &[GlobalId]) {
        for (index, &global) in globals.iter().enumerate() {
            let tag = self.tags_of(value)[index];
            self.code.set_global(global, tag);
        }
    }

    pub fn result_globals(&self, ty: TypeId) -> Vec<GlobalId> {
        self.link.module.results[..self.planes(ty).len()].to_vec()
    }

    pub fn tag_globals(&mut self, global: tree::GlobalId) -> Vec<GlobalId> {
        let count = self.planes(self.link.unit(self.unit).globals[global].ty).len();
        (0..count).map(|index| self.link.tag_global(global, index)).collect()
    }

    pub fn tagged_constant(&mut self, value: Value, constant: Constant, ty: TypeId) -> Value {
        if self.planes(ty).is_empty() {
            return value;
        }
        let tag = match constant {
            Constant::Address(object, _) => {
                let (memory, size) = (&self.link.memory, self.link.program.statics[object].size);
                let operands = [memory.records[object], memory.statics[object], size].map(|word| self.code.word(word));
                self.code.add(Op::StaticTag, Ty::I64, &operands)
            }
            Constant::Bits(_) => self.code.constant(Ty::I64, self.link.memory.tag(constant)),
        };
        self.tagged(value, &[tag])
    }

    /// A pointer that was made from an integer gets the tag of the object at its address.
    pub fn tagged_by_address(&mut self, pointer: Value, integer: &Expr, ty: TypeId) -> Value {
        let Some(target) = self.types.pointer(ty).filter(|_| !self.planes(ty).is_empty()) else { return pointer };
        if self.types.pointer(integer.ty).is_some() {
            return pointer;
        }
        if let Some(address) = constant_count(integer) {
            return self.tagged_constant(pointer, Constant::Bits(address.into()), ty);
        }
        let (handle, none) = (self.handle(target.region), self.no_tag());
        let tag = recover(&mut self.code, handle, pointer, none);
        self.tagged(pointer, &[tag])
    }

    /// `cast @vapointer(list) to τ`
    pub fn variadic_pointer(&mut self, list: &Expr, expr: &Expr) -> Value {
        let (place, handle) = (self.expression(list), self.handle(self.pointer(expr).region));
        let address = self.runtime("argument_pointer", &[place]);
        let count = self.planes(expr.ty).len();
        let read = |&part: &u32| {
            let part = self.code.word(part);
            self.runtime("argument_part_in", &[place, part, handle])
        };
        let tags: Vec<Value> = [ARGUMENT_TAG, ARGUMENT_FIELD][..count].iter().map(read).collect();
        let pointer = self.code.cast(address, self.value_type(expr.ty));
        self.tagged(pointer, &tags)
    }

    /// Tells the optimiser that the runtime has changed these planes of a pool.
    pub fn touch(&mut self, region: RegionId, planes: &[Plane]) {
        for &plane in planes {
            let anywhere = self.code.constant(self.pointer_type(region), 0);
            let touch = self.code.add(Op::Touch, Ty::Void, &[anywhere]);
            self.code.function.values[touch].lane = Lane::of(plane);
        }
    }
}
