//! Lowers addresses, loads and stores, each with the check that its kind of pointer needs.

use super::exact::Reach;
use super::function::Lowering;
use super::shapes::Pick;
use super::survey::is_trusted;
use crate::check::tree::{Expr, ExprKind};
use crate::check::types::{Pointer, PointerKind, RegionId};
use crate::fault::{Fault, Use};
use crate::options::CheckKind;
use crate::source::Span;
use crate::ssa::{Binary, Lane, Need, Op, Ty, Value};

/// A shape with more rows than this is searched by the runtime instead of tested inline.
const INLINE_ROWS: usize = 64;

#[derive(Clone, Copy)]
pub struct Address {
    pub value: Value,
    /// The pointer that `value` was just computed from. If it is 0, a fault is a null access.
    pub origin: Value,
}

impl From<Value> for Address {
    fn from(value: Value) -> Address {
        Address { value, origin: value }
    }
}

/// What a failed check reports.
#[derive(Clone, Copy)]
pub struct Blame {
    pub fault: Fault,
    pub span: Span,
    /// The access, if it may turn out to be through a null pointer.
    pub access: Option<Address>,
}

impl Blame {
    pub fn plain(fault: Fault, span: Span) -> Blame {
        Blame { fault, span, access: None }
    }

    fn access(address: Address, span: Span) -> Blame {
        Blame { fault: Fault::AccessBounds, span, access: Some(address) }
    }
}

impl Lowering<'_, '_> {
    pub fn pointer(&self, expr: &Expr) -> Pointer {
        self.types.pointer(expr.ty).expect("the checker demands a pointer")
    }

    pub fn address(&mut self, expr: &Expr) -> Address {
        let (base, offset) = match &expr.kind {
            ExprKind::Convert(inner) if self.types.pointer(inner.ty).is_some() => return self.address(inner),
            ExprKind::Field { pointer, offset } if self.pointer(pointer).is_loose() => {
                (self.address(pointer), self.code.word(*offset))
            }
            ExprKind::Field { pointer, offset } => {
                let base = self.initialised(pointer, expr.span);
                if is_trusted(self.types, pointer) {
                    return self.code.field(base, *offset).into();
                }
                let offset = self.code.word(*offset);
                return self.code.offset(base, offset).into();
            }
            ExprKind::Element { pointer, index, stride, length } => {
                let (base, index) = (self.address(pointer), self.expression(index));
                let offset = self.code.with(Binary::Mul, index, *stride);
                if let Some(length) = *length {
                    let inside = self.code.with(Binary::LtU, index, length);
                    if self.is_exact() {
                        let item = self.code.offset(base.value, offset);
                        self.check_index(expr, inside, [base.value, item], length * stride);
                    } else {
                        self.check(Op::Guard, CheckKind::Index, Fault::ArrayFieldBounds, expr.span, &[inside]);
                    }
                }
                (base, offset)
            }
            _ => return self.expression(expr).into(),
        };
        Address { value: self.code.offset(base.value, offset), origin: base.origin }
    }

    /// Evaluates a safe or field pointer that is about to be used, and faults on Uninit.
    fn initialised(&mut self, pointer: &Expr, span: Span) -> Value {
        match &pointer.kind {
            // These have passed their own test, and yield a valid address.
            ExprKind::Field { .. } | ExprKind::Element { .. } | ExprKind::Index { .. }
                if is_trusted(self.types, pointer) =>
            {
                self.expression(pointer)
            }
            // Since 0 faults here anyway, the narrowing check runs on every path and so dominates later ones.
            ExprKind::Narrow(loose) => {
                let address = self.address(loose);
                if pointer.span.start != span.start {
                    self.check_initialised(address.value, Fault::UninitAccess, span);
                }
                self.check_narrowing(address, pointer);
                self.without_field(address.value)
            }
            _ => {
                let value = self.expression(pointer);
                self.check_initialised(value, Fault::UninitAccess, span);
                value
            }
        }
    }

    pub fn check_initialised(&mut self, pointer: Value, fault: Fault, span: Span) {
        self.check(Op::Guard, CheckKind::Uninit, fault, span, &[pointer]);
    }

    /// Evaluates a pointer, and checks an access of this many bytes through it.
    fn accessed(&mut self, expr: &Expr, usage: Use, bytes: u32, span: Span) -> Value {
        let (pointer, is_trusted) = (self.pointer(expr), is_trusted(self.types, expr));
        self.note_intent(expr, usage, bytes);
        let address = if is_trusted { self.initialised(expr, span).into() } else { self.address(expr) };
        let (value, count) = (address.value, self.code.word(bytes));
        self.check_object(pointer.region, Reach { usage, address: value, bytes: count, span }, is_trusted);
        if !is_trusted {
            self.check_slot(value, pointer, bytes, Blame::access(address, span));
        }
        if self.link.options.testing.audit {
            let element = self.types.element(pointer.region);
            let offset = self.link.shapes.of(self.types, element, pick(pointer)).only_offset();
            self.audit_access(pointer.region, value, count, offset.filter(|_| !self.types.is_unknown(pointer.region)));
        }
        value
    }

    pub fn audit_access(&mut self, region: RegionId, address: Value, bytes: Value, offset: Option<u32>) {
        if self.link.options.testing.audit {
            let operands = [self.handle(region), address, bytes, self.code.word(offset.unwrap_or(u32::MAX))];
            self.link.audit(&mut self.code, "access", &operands);
        }
    }

    pub fn load(&mut self, pointer: &Expr, expr: &Expr) -> Value {
        let number = self.number(expr.ty);
        let address = self.accessed(pointer, Use::Read, number.size(), expr.span);
        let load = self.code.add(Op::Load(number, 0), self.value_type(expr.ty), &[address]);
        self.code.function.values[load].lane = self.lane(pointer);
        self.with_stored_tags(load, self.pointer(pointer).region, expr.ty)
    }

    pub fn store(&mut self, value: &Expr, pointer: &Expr, span: Span) {
        let (ty, number, value) = (value.ty, self.number(value.ty), self.expression(value));
        let address = self.accessed(pointer, Use::Write, number.size(), span);
        let store = self.code.add(Op::Store(number, 0), Ty::Void, &[address, value]);
        self.code.function.values[store].lane = self.lane(pointer);
        self.store_tags(store, self.pointer(pointer).region, ty);
    }

    fn lane(&mut self, expr: &Expr) -> Lane {
        let pointer = self.pointer(expr);
        let offset = match pointer.kind {
            _ if self.types.is_unknown(pointer.region) => return Lane::default(),
            PointerKind::Safe => Some(0),
            PointerKind::Field(offset) => Some(offset),
            _ => self.link.shapes.of(self.types, self.types.element(pointer.region), pick(pointer)).only_offset(),
        };
        let mut base = expr;
        while let ExprKind::Field { pointer, .. } = &base.kind {
            base = pointer;
        }
        Lane {
            ty: Some(self.number(pointer.pointee)),
            offset,
            is_exact: self.pointer(base).kind == PointerKind::Safe,
            ..Lane::default()
        }
    }

    /// `(h, &pointer[index])`. The sum may not wrap, so the result is on an element like its base.
    pub fn index(&mut self, pointer: &Expr, index: &Expr, expr: &Expr) -> Value {
        let (region, span) = (self.pointer(pointer).region, expr.span);
        let (base, index) = (self.expression(pointer), self.expression(index));
        self.check_initialised(base, Fault::UninitIndex, span);
        let element = self.element_size(region);
        let fits = self.code.add(Op::Reaches(element), Ty::I32, &[base, index]);
        let bytes = self.code.with(Binary::Mul, index, element);
        let address = self.code.offset(base, bytes);
        if self.is_exact() {
            self.check_start(expr, address, Some(fits));
        } else {
            self.check(Op::Guard, CheckKind::Index, Fault::IndexBounds, span, &[fits]);
        }
        self.check_member(region, address, Need::Bytes(1), Blame::plain(Fault::IndexBounds, span));
        address
    }

    pub fn narrow(&mut self, loose: &Expr, expr: &Expr) -> Value {
        let address = self.address(loose);
        let after = self.code.only_if(address.value);
        self.check_narrowing(address, expr);
        self.code.enter(after);
        self.without_field(address.value)
    }

    fn check_narrowing(&mut self, address: Address, expr: &Expr) {
        if self.is_exact() {
            self.check_start(expr, address.value, None);
        }
        self.check_slot(address.value, self.pointer(expr), 1, Blame::access(address, expr.span));
        self.check_intent(expr, address.value);
    }

    pub fn int_to_pointer(&mut self, integer: &Expr, expr: &Expr) -> Value {
        let (value, pointer) = (self.expression(integer), self.pointer(expr));
        let address = self.convert(value, integer.ty, expr.ty);
        let address = self.tagged_by_address(address, integer, expr.ty);
        let after = self.code.only_if(address);
        self.check_slot(address, pointer, 1, Blame::plain(Fault::BadCast, expr.span));
        if self.is_exact() {
            let (reach, one) = (self.intent(expr, address), self.code.word(1));
            self.check_alive(pointer.region, reach);
            let is_inside = self.is_inside(address, one);
            self.check(Op::Guard, CheckKind::ObjectBounds, Fault::BadCast, expr.span, &[is_inside]);
        }
        self.code.enter(after);
        address
    }

    /// Checks that an address is on a slot that `pointer` may point to or, in an `Unknown` pool, that
    /// this many bytes are in the pool.
    pub fn check_slot(&mut self, address: Value, pointer: Pointer, bytes: u32, blame: Blame) {
        let region = pointer.region;
        if self.types.is_unknown(region) {
            return self.check_member(region, address, Need::Bytes(bytes), blame);
        }
        let element = self.element_size(region);
        let shape = self.link.shapes.of(self.types, self.types.element(region), pick(pointer));
        if !self.makes_checks(CheckKind::Alignment) {
            self.check_member(region, address, Need::Bytes(1), blame);
        } else if let Some(offset) = shape.only_offset() {
            let back = self.code.word(offset.wrapping_neg());
            let start = self.code.offset(address, back);
            self.check_member(region, start, Need::element(element), blame);
        } else if shape.weight <= INLINE_ROWS {
            self.check_member(region, address, Need::Part(element, shape), blame);
        } else {
            let raw = self.code.raw(address);
            let offset = self.code.with(Binary::RemU, raw, element);
            let start = self.code.binary(Binary::Sub, raw, offset);
            let start = self.code.cast(start, self.pointer_type(region));
            self.check_member(region, start, Need::Bytes(1), blame);
            let table = self.code.word(self.link.shapes.place(&shape, &mut self.link.memory));
            let on_slot = self.runtime("picked_from", &[table, offset]);
            self.check_blaming(Op::Guard, CheckKind::Alignment, &[on_slot], blame);
        }
    }

    pub fn check_member(&mut self, region: RegionId, address: Value, need: Need, blame: Blame) {
        // The test of a part is mostly one of alignment, and the optimiser has shortcuts for the whole of it.
        if self.is_vouched(region, blame) && !matches!(need, Need::Part(..)) {
            return self.check_alignment(address, &need, blame);
        }
        let operands = [self.handle(region), address, self.code.word(0)];
        self.check_blaming(Op::Member(need), CheckKind::PoolBounds, &operands, blame);
    }

    pub fn check_blaming(&mut self, op: Op, kind: CheckKind, operands: &[Value], blame: Blame) {
        // An exact check has reported any null pointer already.
        let access =
            blame.access.iter().filter(|_| !self.is_exact()).flat_map(|address| [address.value, address.origin]);
        let operands: Vec<Value> = operands.iter().copied().chain(access).collect();
        self.check(op, kind, blame.fault, blame.span, &operands);
    }
}

fn pick(pointer: Pointer) -> Pick {
    match pointer.kind {
        PointerKind::Field(offset) => Pick::At(pointer.pointee, offset),
        _ => Pick::Type(pointer.pointee),
    }
}
