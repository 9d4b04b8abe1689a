//! Exact checks: the identity and bounds of each object, and the tags that tie pointers to them.
//!
//! Every pointer has a tag here, and every access is checked, where compiled code leaves out what cannot fail.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::dependence::Origin;
use super::machine::{Machine, Result, Stop, Term, Value};
use super::memory::{Lifetime, PoolId};
use super::pointers::NULL_PAGE;
use crate::check::tree::{Expr, ExprKind, Intrinsic, StmtKind};
use crate::fault::{Fault, OBJECT_BOUNDS, Phrase, USE_AFTER_FREE, Use};
use crate::source::Span;

/// How many objects are remembered after their end, for reports.
const REMEMBERED: usize = 1 << 16;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Identity {
    #[default]
    Null,
    /// The pointer was made from an integer that is in no object.
    Nowhere,
    /// Objects are numbered, and no number is used twice.
    Object(u64),
}

#[derive(Clone, Copy, Default)]
pub struct Tag {
    pub identity: Identity,
    /// The base and size of the field that the pointer is confined to.
    pub field: Option<(u32, u32)>,
    /// Whether another allocator might have given it another identity.
    pub is_doubtful: bool,
}

#[derive(Clone, Copy)]
struct Record {
    pool: PoolId,
    base: u32,
    size: u32,
    lifetime: Lifetime,
    allocated: Span,
    ended: Option<Span>,
}

/// What a report says beyond its place.
pub struct Finding {
    pub title: Option<(&'static str, String)>,
    pub notes: Vec<(Option<Span>, String)>,
}

#[derive(Default)]
pub struct Objects {
    records: FxHashMap<u64, Record>,
    /// The latest object in each block of memory.
    in_block: FxHashMap<u32, u64>,
    ended: VecDeque<u64>,
    count: u64,
    /// The tags in memory, by the word in which each pointer starts.
    stored: FxHashMap<u32, Tag>,
    pub finding: Option<Finding>,
}

/// An access, as its report describes it.
#[derive(Clone, Copy)]
pub struct Reach {
    pub usage: Use,
    pub pointer: Value,
    pub bytes: u32,
}

fn words(address: u32, bytes: u32) -> impl Iterator<Item = u32> {
    address / 4..(address + bytes).div_ceil(4)
}

impl Objects {
    fn record(&self, tag: Tag) -> Option<Record> {
        if let Identity::Object(number) = tag.identity { self.records.get(&number).copied() } else { None }
    }

    fn has_ended(&self, tag: Tag) -> bool {
        matches!(tag.identity, Identity::Object(_)) && self.record(tag).is_none_or(|record| record.ended.is_some())
    }

    /// How far a pointer is into its bounds, and their size.
    fn position(&self, pointer: Value) -> (u32, u32) {
        let whole = self.record(pointer.tag).map(|record| (record.base, record.size));
        let (base, size) = pointer.tag.field.or(whole).unwrap_or_default();
        (pointer.word().wrapping_sub(base), size)
    }

    pub fn room(&self, pointer: Value) -> u32 {
        let (offset, size) = self.position(pointer);
        if self.has_ended(pointer.tag) { 0 } else { size.saturating_sub(offset) }
    }

    pub fn end(&mut self, block: u32, span: Span) {
        let number = self.in_block[&block];
        self.records.entry(number).and_modify(|record| record.ended = Some(span));
        self.ended.push_back(number);
        if self.ended.len() > REMEMBERED {
            self.ended.pop_front().and_then(|oldest| self.records.remove(&oldest));
        }
    }

    /// The block's pool has ended.
    pub fn forget(&mut self, block: u32) {
        self.in_block.remove(&block).and_then(|number| self.records.remove(&number));
    }

    /// A value that is no pointer has no tag, and so drops the one that was there.
    pub fn store(&mut self, address: u32, bytes: u32, tag: Tag) {
        (0..bytes).step_by(4).for_each(|offset| _ = self.stored.remove(&((address + offset) / 4)));
        if tag.identity != Identity::Null {
            self.stored.insert(address / 4, tag);
        }
    }

    pub fn clear(&mut self, address: u32, bytes: u32) {
        words(address, bytes).for_each(|word| _ = self.stored.remove(&word));
    }

    /// A word takes its tag along if it moves whole, to a target that keeps tags.
    pub fn copy(&mut self, target: u32, source: u32, bytes: u32, keeps_tags: bool) {
        let whole = (source.wrapping_neg() % 4..bytes.saturating_sub(3)).step_by(4);
        let moved = whole.filter(|_| keeps_tags && target % 4 == source % 4);
        let moved: Vec<_> =
            moved.filter_map(|at| Some(((target + at) / 4, *self.stored.get(&((source + at) / 4))?))).collect();
        self.clear(target, bytes);
        self.stored.extend(moved);
    }

    pub fn swap(&mut self, a: u32, b: u32, bytes: u32) {
        let whole = if (a | b).is_multiple_of(4) { bytes / 4 * 4 } else { 0 };
        for offset in (0..whole).step_by(4) {
            let tags = [a, b].map(|start| self.stored.get(&((start + offset) / 4)).copied().unwrap_or_default());
            self.store(a + offset, 4, tags[1]);
            self.store(b + offset, 4, tags[0]);
        }
        [a, b].into_iter().filter(|_| whole < bytes).for_each(|start| self.clear(start + whole, bytes - whole));
    }

    fn notes(&self, tag: Tag) -> Vec<(Option<Span>, String)> {
        let Some(Record { allocated, ended, lifetime, .. }) = self.record(tag) else { return Vec::new() };
        let freed = ended.filter(|_| lifetime == Lifetime::Heap).map(|span| (span, Phrase::FreedHere));
        let notes = [(allocated, Phrase::AllocatedHere)].into_iter().chain(freed);
        notes.map(|(span, phrase)| (Some(span), phrase.text().to_owned())).collect()
    }

    /// The fault for an access that has failed its check.
    pub fn refuse(&mut self, Reach { usage, pointer, bytes }: Reach) -> Stop {
        let (tag, address) = (pointer.tag, pointer.word());
        let (record, has_ended, mut notes) = (self.record(tag), self.has_ended(tag), self.notes(tag));
        let in_object =
            |phrase: Phrase, record: Record| phrase.with(&[bytes, address.wrapping_sub(record.base), record.size]);
        let text = match (record, tag.field) {
            (None, _) if has_ended => Phrase::LongGone.with(&[bytes]),
            (None, _) if tag.identity == Identity::Null || address < NULL_PAGE => return Fault::UninitAccess.into(),
            (None, _) => Phrase::Nowhere.with(&[bytes]),
            (Some(record), _) if has_ended && record.lifetime == Lifetime::Heap => in_object(Phrase::Freed, record),
            (Some(record), _) if has_ended => in_object(Phrase::Returned, record),
            (Some(record), None) => in_object(Phrase::Outside, record),
            (Some(record), Some((base, size))) => {
                notes.insert(0, (None, Phrase::FieldAt.with(&[base.wrapping_sub(record.base), record.size])));
                Phrase::OutsideField.with(&[bytes, address.wrapping_sub(base), size])
            }
        };
        let code = if has_ended { USE_AFTER_FREE } else { OBJECT_BOUNDS };
        self.finding = Some(Finding { title: Some((code, Fault::Object(usage).message().to_owned() + &text)), notes });
        Fault::Object(usage).into()
    }
}

impl Machine<'_> {
    /// The pointer to a new object, whose bounds are `size` bytes from `lead` into its block.
    pub fn described(&mut self, pool: PoolId, block: Value, (lead, size): (u32, u32), lifetime: Lifetime) -> Value {
        let allocated = self.blamed_span();
        let Some(objects) = &mut self.objects else { return block };
        objects.count += 1;
        objects
            .records
            .insert(objects.count, Record { pool, base: block.word() + lead, size, lifetime, allocated, ended: None });
        objects.in_block.insert(block.word(), objects.count);
        Value { tag: Tag { identity: Identity::Object(objects.count), ..Tag::default() }, ..block }
    }

    pub fn end_object(&mut self, block: u32) {
        let span = self.blamed_span();
        self.objects.iter_mut().for_each(|objects| objects.end(block, span));
    }

    /// The tag for a pointer that is made from an integer: that of the object which it is in, or just past.
    pub fn recover(&mut self, pool: PoolId, address: Value) -> Tag {
        let Some(objects) = self.objects.as_ref().filter(|_| address.word() != 0) else { return Tag::default() };
        let number = self.memory.block_before(pool, address.word()).map(|block| objects.in_block[&block]);
        let tag = Tag { identity: number.map_or(Identity::Nowhere, Identity::Object), ..Tag::default() };
        let (offset, size) = objects.position(Value { tag, ..address });
        let identity = if offset <= size { tag.identity } else { Identity::Nowhere };
        let is_inside = offset < size && !objects.has_ended(tag);
        let is_doubtful =
            self.tracker.as_ref().is_some_and(|tracker| !tracker.recovers_alike(pool, address, is_inside));
        Tag { identity, field: None, is_doubtful }
    }

    /// The tag of a pointer that was loaded from this address.
    pub fn stored_tag(&mut self, address: u32, value: Value, target: PoolId, is_unknown: bool) -> Tag {
        let Some(objects) = self.objects.as_ref().filter(|_| value.word() != 0) else { return Tag::default() };
        match objects.stored.get(&(address / 4)) {
            // Compiled code may know less of a pointer that is read as one into another pool.
            Some(&tag) if is_unknown && objects.record(tag).is_none_or(|record| record.pool != target) => {
                Tag { is_doubtful: true, ..tag }
            }
            Some(&tag) => tag,
            None if is_unknown => self.recover(target, value),
            None => Tag::default(),
        }
    }

    /// The verdict on a pointer decides what the program does next.
    fn observe_tag(&mut self, pointer: Value) {
        let is_known = matches!(pointer.origin, Origin::Plain | Origin::Object(_));
        self.track(|_| (is_known && !pointer.tag.is_doubtful).then_some(()));
    }

    /// Checks that this many bytes from a pointer are in a live object. `reach` is the access to report.
    pub fn check_object(&mut self, pointer: Value, bytes: u32, reach: Reach) -> Result {
        if self.objects.is_some() {
            self.observe_tag(pointer);
        }
        match &mut self.objects {
            Some(objects) if objects.room(pointer) < bytes => Err(objects.refuse(reach)),
            _ => Ok(()),
        }
    }

    pub fn check_access(&mut self, usage: Use, pointer: Value, bytes: u32) -> Result {
        self.check_object(pointer, bytes, Reach { usage, pointer, bytes })
    }

    /// An exact check that has failed whatever the pointer's bounds are.
    pub fn refuse(&mut self, reach: Reach) -> Option<Stop> {
        self.objects.as_ref()?;
        self.observe_tag(reach.pointer);
        self.objects.as_mut().map(|objects| objects.refuse(reach))
    }

    /// The last part of `castint2ptr`.
    pub fn check_cast(&mut self, reach: Reach, pointer: Value) -> Result {
        match self.objects.as_ref().map(|objects| objects.has_ended(pointer.tag)) {
            Some(true) => self.check_object(pointer, 1, reach),
            _ => self.check_object(pointer, 1, reach).map_err(|_| {
                self.objects.iter_mut().for_each(|objects| objects.finding = None);
                Fault::BadCast.into()
            }),
        }
    }

    /// Whether a pointer's tag is that of the live object in this block. If not, a report will say whose it is.
    pub fn owns_block(&mut self, pointer: Value, block: u32) -> bool {
        if self.objects.is_some() {
            self.observe_tag(pointer);
        }
        let Some(objects) = &self.objects else { return true };
        objects.in_block.get(&block).is_some_and(|&number| pointer.tag.identity == Identity::Object(number))
    }

    pub fn bad_free(&mut self, pointer: Value) -> Stop {
        if let Some(objects) = &mut self.objects {
            objects.finding = Some(Finding { title: None, notes: objects.notes(pointer.tag) });
        }
        Fault::BadFree.into()
    }

    /// The load or store that the pointer which `expr` has just yielded is on its way to, if it is.
    pub fn access_ahead(&self, pointer: Value) -> Option<Reach> {
        let mut further = 0u32;
        for task in self.tasks[self.frame().tasks..].iter().rev() {
            let (usage, ty) = match task.term {
                Term::Expr(Expr { kind: ExprKind::Field { offset, .. }, .. }) => {
                    further = further.wrapping_add(*offset);
                    continue;
                }
                Term::Expr(Expr { kind: ExprKind::Element { .. }, .. }) if task.entered == 1 => continue,
                Term::Expr(Expr { kind: ExprKind::Load(_), ty, .. }) => (Use::Read, *ty),
                Term::Stmt(stmt) => match &stmt.kind {
                    StmtKind::Store { value, pointer }
                        if task.entered > 1 + usize::from(self.needs_handle(pointer)) =>
                    {
                        (Use::Write, value.ty)
                    }
                    _ => return None,
                },
                Term::Expr(_) => return None,
            };
            return Some(Reach { usage, pointer: pointer.plus(further), bytes: self.program.types.size(ty) });
        }
        None
    }

    /// What a check on the result of `expr` reports: that access, or else all that the result points to.
    pub fn intent(&self, expr: &Expr, pointer: Value) -> Reach {
        let bytes = self.program.types.size(self.pointer_type(expr).pointee);
        self.access_ahead(pointer).unwrap_or(Reach { usage: Use::Access, pointer, bytes })
    }

    /// `@bound` and `@unbound`.
    pub fn change_bounds(&mut self, intrinsic: Intrinsic) -> Value {
        self.rule = "bound";
        let [mut pointer, bytes] = self.operands();
        let Some((offset, size)) = self.objects.as_ref().map(|objects| objects.position(pointer)) else {
            return pointer;
        };
        let bytes = self.observe(bytes) as u32;
        if intrinsic == Intrinsic::Unbound {
            let address = pointer.word();
            pointer.tag.field.take_if(|&mut (base, size)| size < bytes || address < base);
        } else if offset <= size && pointer.word() != 0 {
            pointer.tag.field = Some((pointer.word(), bytes.min(size - offset)));
        }
        pointer
    }
}
