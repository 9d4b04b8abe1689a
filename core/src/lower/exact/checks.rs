//! The exact checks themselves: that an object lives, and that an access is inside its bounds.
//!
//! A live object is in its pool, and a field is in its object. So where a class's tags can be trusted, these
//! checks stand in for the test of membership, and only that of alignment is left.

use super::Tags;
use crate::check::tree::{Expr, ExprKind, Intrinsic};
use crate::check::types::RegionId;
use crate::fault::{Fault, Use};
use crate::lower::access::Blame;
use crate::lower::function::Lowering;
use crate::options::CheckKind;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::source::Span;
use crate::ssa::{Binary, Fact, Lane, Need, Op, Plane, Ty, Value};

/// An access, as its report describes it.
#[derive(Clone, Copy)]
pub struct Reach {
    pub usage: Use,
    pub address: Value,
    pub bytes: Value,
    pub span: Span,
}

/// An address as it was computed, so that what is the same in every round of a loop stays apart.
struct Steps {
    root: Value,
    terms: Vec<Value>,
    constant: u32,
}

impl Lowering<'_, '_> {
    /// Notes what the steps that compute this pointer lead to, for the reports of their checks.
    pub fn note_intent(&mut self, mut pointer: &Expr, usage: Use, bytes: u32) {
        let mut further = 0u32;
        while self.is_exact() {
            self.tracking.intents.insert(pointer, (usage, further, bytes));
            (pointer, further) = match &pointer.kind {
                ExprKind::Field { pointer, offset } => (pointer, further.wrapping_add(*offset)),
                ExprKind::Element { pointer, .. } => (pointer, further),
                _ => break,
            };
        }
    }

    /// What is about to be done with the pointer that an expression yields.
    pub fn intent(&mut self, expr: &Expr, pointer: Value) -> Reach {
        let whole = (Use::Access, 0, self.types.size(self.pointer(expr).pointee));
        let (usage, further, bytes) = self.tracking.intents.get(&(expr as *const Expr)).copied().unwrap_or(whole);
        let further = self.code.word(further);
        Reach { usage, address: self.code.offset(pointer, further), bytes: self.code.word(bytes), span: expr.span }
    }

    pub fn guard_object(&mut self, holds: Value, kind: CheckKind, reach: Reach, tags: Tags) {
        let operands = [holds, self.code.raw(reach.address), reach.bytes, tags[0], tags[1]];
        self.check(Op::Guard, kind, Fault::Object(reach.usage), reach.span, &operands);
    }

    fn fact(&mut self, fact: Fact, tag: Value) -> Value {
        self.code.add(Op::Of(fact), Ty::I32, &[tag])
    }

    fn may_have_ended(&self, region: RegionId) -> bool {
        self.is_exact() && self.link.survey.endings.at(self.id, self.position) & self.class(region).ending_bit != 0
    }

    fn is_alive(&mut self, region: RegionId, tag: Value) -> Value {
        let record = self.fact(Fact::Record, tag);
        let record = self.code.cast(record, self.pointer_type(region));
        let (current, own) = (self.code.load(Number::Uint, record, RECORD_KEY), self.fact(Fact::Key, tag));
        self.code.function.values[current].lane = Lane::of(Plane::Key);
        self.code.binary(Binary::Eq, current, own)
    }

    pub fn check_alive(&mut self, region: RegionId, reach: Reach) {
        if self.may_have_ended(region) {
            let tags = self.tags_of(reach.address);
            let is_alive = self.is_alive(region, tags[0]);
            self.guard_object(is_alive, CheckKind::Liveness, reach, tags);
        }
    }

    /// The base and size of what a pointer may reach.
    fn bounds(&mut self, [tag, field]: Tags) -> [Value; 2] {
        let whole = [Fact::Base, Fact::Size].map(|fact| self.fact(fact, tag));
        if self.code.function.as_constant(field).is_some() {
            return whole;
        }
        let own = self.code.halves(field);
        [0, 1].map(|part| self.code.select(own[0], own[part], whole[part]))
    }

    fn steps(&mut self, mut address: Value) -> Steps {
        let (function, mut terms, mut constant) = (&self.code.function, Vec::new(), 0u32);
        loop {
            match (&function[address].op, &function[address].arguments[..]) {
                (Op::Cast, _) => {}
                (&Op::Field(offset), _) => constant = constant.wrapping_add(offset),
                (Op::Offset, &[_, bytes]) => match function.as_constant(bytes) {
                    Some(bytes) => constant = constant.wrapping_add(bytes as u32),
                    None => terms.insert(0, bytes),
                },
                _ => return Steps { root: self.code.raw(address), terms, constant },
            }
            address = function[address].arguments[0];
        }
    }

    fn sum(&mut self, Steps { root, terms, constant }: Steps) -> Value {
        let sum = terms.into_iter().fold(root, |sum, term| self.code.binary(Binary::Add, sum, term));
        self.code.with(Binary::Add, sum, constant)
    }

    /// How far a pointer is into its bounds, and their size.
    fn position(&mut self, pointer: Value) -> [Value; 2] {
        let (tags, steps) = (self.tags_of(pointer), self.steps(pointer));
        let [base, size] = self.bounds(tags);
        let root = self.code.binary(Binary::Sub, steps.root, base);
        [self.sum(Steps { root, ..steps }), size]
    }

    /// Whether this many bytes from the pointer, at least one, are in its bounds.
    pub fn is_inside(&mut self, pointer: Value, bytes: Value) -> Value {
        let [offset, size] = self.position(pointer);
        if let Some(bytes) = self.code.function.as_constant(bytes) {
            let starts = self.code.less(size, (bytes as u32).saturating_sub(1));
            return self.code.binary(Binary::LtU, offset, starts);
        }
        let room = self.code.binary(Binary::Sub, size, offset);
        let tests = [self.code.binary(Binary::LtU, offset, size), self.code.binary(Binary::LeU, bytes, room)];
        self.code.binary(Binary::And, tests[0], tests[1])
    }

    fn check_inside(&mut self, reach: Reach) {
        let (is_inside, tags) = (self.is_inside(reach.address, reach.bytes), self.tags_of(reach.address));
        self.guard_object(is_inside, CheckKind::ObjectBounds, reach, tags);
    }

    /// `is_evident` tells that the access is within what a safe pointer points to.
    pub fn check_object(&mut self, region: RegionId, reach: Reach, is_evident: bool) {
        let class = self.class(region);
        self.check_alive(region, reach);
        if class.is_tagged && (class.may_be_short || !is_evident) {
            self.check_inside(reach);
        }
    }

    /// What comes before the pool's check when a pointer becomes safe: its first byte is in a live object.
    pub fn check_start(&mut self, expr: &Expr, pointer: Value, also: Option<Value>) {
        let (reach, one) = (self.intent(expr, pointer), self.code.word(1));
        self.check_alive(self.pointer(expr).region, reach);
        let (is_inside, tags) = (self.is_inside(pointer, one), self.tags_of(pointer));
        let holds = also.map_or(is_inside, |also| self.code.binary(Binary::And, also, is_inside));
        self.guard_object(holds, CheckKind::ObjectBounds, reach, tags);
    }

    /// What comes after it. A safe pointer has no field, so the access that it is for is checked now.
    pub fn check_intent(&mut self, expr: &Expr, pointer: Value) {
        let class = self.class(self.pointer(expr).region);
        if (class.has_fields || class.may_be_short) && self.tracking.intents.contains_key(&(expr as *const Expr)) {
            let reach = self.intent(expr, pointer);
            self.check_inside(reach);
        }
    }

    pub fn without_field(&mut self, pointer: Value) -> Value {
        if !self.is_exact() {
            return pointer;
        }
        let [tag, _] = self.tags_of(pointer);
        self.tagged(pointer, &[tag])
    }

    /// The check of an index into an array field of a safe pointer, which has no field of its own.
    pub fn check_index(&mut self, expr: &Expr, is_inside: Value, [array, item]: [Value; 2], size: u32) {
        let (reach, [tag, _]) = (self.intent(expr, item), self.tags_of(array));
        let (base, size) = (self.code.raw(array), self.code.word(size));
        let field = self.code.pair(base, size);
        self.guard_object(is_inside, CheckKind::Index, reach, [tag, field]);
    }

    /// Whether an exact check has shown the access that this blames to be in its pool.
    pub fn is_vouched(&self, region: RegionId, blame: Blame) -> bool {
        self.is_exact() && !self.class(region).is_doubted && !matches!(blame.fault, Fault::BadCast | Fault::BadFree)
    }

    /// What is left of a test of membership.
    pub fn check_alignment(&mut self, address: Value, need: &Need, blame: Blame) {
        let is_on_slot = match *need {
            Need::Bytes(_) | Need::Part(..) => return,
            Need::Element(size) => {
                // Steps of whole elements change nothing, even if they wrap, where the size divides 2^32.
                let mut steps = self.steps(address);
                let function = &self.code.function;
                let is_whole = |&term: &Value| {
                    function[term].op == Op::Binary(Binary::Mul)
                        && function
                            .as_constant(function[term].arguments[1])
                            .is_some_and(|by| by.is_multiple_of(size.into()))
                };
                if size.is_power_of_two() {
                    steps.terms.retain(|term| !is_whole(term));
                    steps.constant %= size;
                }
                let start = self.sum(steps);
                self.code.is_multiple(start, size)
            }
        };
        self.check(Op::Guard, CheckKind::Alignment, blame.fault, blame.span, &[is_on_slot]);
    }

    /// `@bound` and `@unbound`. A pointer that is outside its bounds keeps them, and faults where it is used.
    pub fn change_bounds(&mut self, intrinsic: Intrinsic, expr: &Expr, pointer: Value, bytes: Value) -> Value {
        if self.planes(expr.ty).len() < 2 {
            return pointer;
        }
        let [tag, old] = self.tags_of(pointer);
        let field = if intrinsic == Intrinsic::Unbound {
            let ([base, size], address) = (self.code.halves(old), self.code.raw(pointer));
            let tests = [self.code.binary(Binary::LeU, bytes, size), self.code.binary(Binary::LeU, base, address)];
            let fits = self.code.binary(Binary::And, tests[0], tests[1]);
            self.code.or_zero(fits, old)
        } else {
            let [offset, size] = self.position(pointer);
            let (is_inside, room) =
                (self.code.binary(Binary::LeU, offset, size), self.code.binary(Binary::Sub, size, offset));
            let fits = self.code.binary(Binary::LeU, bytes, room);
            let (base, size) = (self.code.raw(pointer), self.code.select(fits, bytes, room));
            let field = self.code.pair(base, size);
            self.code.select(is_inside, field, old)
        };
        self.tagged(pointer, &[tag, field])
    }

    /// How many bytes from a pointer are in its bounds, if its object lives.
    pub fn object_room(&mut self, region: RegionId, pointer: Value) -> Value {
        let [offset, size] = self.position(pointer);
        let (is_inside, room) =
            (self.code.binary(Binary::LtU, offset, size), self.code.binary(Binary::Sub, size, offset));
        let room = self.code.or_zero(is_inside, room);
        if !self.may_have_ended(region) {
            return room;
        }
        let [tag, _] = self.tags_of(pointer);
        let is_alive = self.is_alive(region, tag);
        self.code.or_zero(is_alive, room)
    }

    /// The exact check of `@vaload` and `@vastore`, once the runtime has refused one.
    pub fn check_argument(&mut self, place: Value, offset: Value, reach: Reach) {
        let holds = self.runtime("argument_allows", &[place, offset, reach.bytes]);
        let tags = [ARGUMENT_TAG, ARGUMENT_FIELD].map(|part| {
            let part = self.code.word(part);
            self.runtime("argument_part", &[place, part])
        });
        self.guard_object(holds, CheckKind::ObjectBounds, reach, tags);
    }
}
