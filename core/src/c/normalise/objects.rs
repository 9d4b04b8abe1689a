//! Gives memory to locals, statics, string literals and temporaries.

use std::rc::Rc;

use super::body::Body;
use super::build::{self, UINT};
use super::layouts::{Block, Catalogue};
use super::places::Place;
use super::{Home, Normaliser};
use crate::c::link::Entity;
use crate::c::tree as c;
use crate::c::types::{Type, Types};
use crate::plain::layout::{Layout, Scalar};
use crate::plain::{Builtin, Expr, ExprKind, Object, Static};
use crate::pooled::number::{BinaryOp, UnaryOp};
use crate::source::Span;

/// No type needs more, unless an attribute says so. Every opaque object has it.
const NATURAL_ALIGNMENT: u32 = 8;

/// How to find an aligned address in an object that was given `align` bytes to spare.
#[derive(Clone, Copy)]
pub struct Rounding {
    align: u32,
    /// The items are scalars of this size, or else opaque bytes.
    stride: u32,
    /// For exact checks, the size of what is to be aligned, if that is known.
    reach: Option<u32>,
}

impl Expr {
    pub(super) fn rounded(self, rounding: Option<Rounding>) -> Expr {
        let Some(Rounding { align, stride, reach }) = rounding else { return self };
        let gap = self.clone().convert(UINT).unary(UnaryOp::Negate).with(BinaryOp::And, align - 1);
        let span = self.span;
        let aligned = build::element(self, gap.with(BinaryOp::Divide, stride), stride, span);
        reach.into_iter().fold(aligned, |aligned, bytes| aligned.reaching(build::uint(bytes, span)))
    }
}

/// The alignment that attributes ask for, or 0.
fn asked_alignment(types: &Types, ty: Type, declared: u32) -> u32 {
    let of_type = types.align(ty);
    let is_raised = of_type > NATURAL_ALIGNMENT || of_type > types.align(Type { typedef: None.into(), ..ty });
    declared.max(if is_raised { of_type } else { 0 })
}

impl Catalogue<'_> {
    pub fn object(&self, name: Rc<str>, Block { item, bytes }: Block, span: Span) -> Object {
        let size = self.layouts.size(item);
        let unit = if let Layout::Opaque { .. } = self.layouts[item] { 1 } else { size };
        Object { name, span, item, bytes: bytes.max(size).next_multiple_of(unit) }
    }

    /// Makes room in a block for aligning it, if it needs that.
    fn align(&mut self, block: &mut Block, name: &str, align: u32) -> Option<Rounding> {
        let is_opaque = self.layouts.opaque_part(block.item).is_some();
        if align <= if is_opaque { NATURAL_ALIGNMENT } else { self.layouts.align(block.item) } {
            return None;
        }
        let reach = Some(block.bytes).filter(|&bytes| self.is_exact && bytes > 0);
        block.bytes = block.bytes.max(1).saturating_add(align).min(i32::MAX as u32);
        if let Layout::Scalar(scalar) = self.layouts[block.item] {
            return Some(Rounding { align, stride: scalar.size(), reach });
        }
        let why = format!("`{name}`, which is aligned to {align} bytes").into();
        let has_pointers = self.layouts.has_pointers(block.item);
        block.item = self.layouts.intern(Layout::Opaque { why, size: block.bytes, has_pointers });
        Some(Rounding { align, stride: 1, reach })
    }
}

impl Normaliser<'_> {
    pub fn new_static(&mut self, entity: Entity) -> Home {
        let (symbol, types) = (&self.linked.units[entity], &self.linked.units[entity.unit].tree.types);
        let mut block = self.catalogue.block(entity.unit, symbol.ty);
        if let c::Definition::Object(initialiser) = &symbol.definition {
            block.bytes = block.bytes.max(initialiser.bytes);
        }
        let rounding = self.catalogue.align(&mut block, &symbol.name, asked_alignment(types, symbol.ty, symbol.align));
        let object = self.catalogue.object(symbol.name.clone(), block, symbol.span);
        let id =
            self.statics.push(Static { object, is_string_literal: false, data: Vec::new(), addresses: Vec::new() });
        Home::Static(id, rounding)
    }
}

impl Body<'_, '_> {
    pub fn string(&mut self, bytes: &[u8], expr: &c::Expr) -> Expr {
        let block = Block { bytes: bytes.len() as u32, ..self.block(expr.ty) };
        let object = self.program.catalogue.object("text".into(), block, expr.span);
        let literal = Static { object, is_string_literal: true, data: bytes.to_vec(), addresses: Vec::new() };
        build::pointer(ExprKind::Static(self.program.statics.push(literal)), expr.span)
    }

    /// Yields its address.
    pub fn temporary_object(&mut self, name: impl Into<Rc<str>>, block: Block, span: Span) -> Expr {
        let object = self.program.catalogue.object(name.into(), block, span);
        build::pointer(ExprKind::Object(self.output.objects.push(object)), span)
    }

    /// The type of the variable that a local becomes, unless it needs memory.
    pub fn variable_type(&self, local: c::LocalId) -> Option<Scalar> {
        self.types.scalar(self.unit.tree.locals[local].ty).filter(|_| !self.unit.facts.in_memory.contains(local))
    }

    /// Makes a local's variable or object, when it is first mentioned.
    pub fn allocate(&mut self, local: c::LocalId) -> Place {
        let &c::Local { ref name, span, ty, align, .. } = &self.unit.tree.locals[local];
        let place = if let Some(scalar) = self.variable_type(local) {
            Place::Variable(self.temporary(name.clone(), scalar, span))
        } else if self.types.is_variable_array(ty) {
            Place::Memory(self.temporary(name.clone(), Scalar::Pointer, span))
        } else {
            let mut block = self.block(ty);
            let rounding = self.program.catalogue.align(&mut block, name, asked_alignment(self.types, ty, align));
            Place::Memory(self.temporary_object(name.clone(), block, span).rounded(rounding))
        };
        self.locals.insert(local, place.clone());
        place
    }

    pub fn allocate_variable_array(&mut self, local: c::LocalId) {
        let &c::Local { ref name, span, ty, align, .. } = &self.unit.tree.locals[local];
        let Place::Memory(variable) = self.local(local, span) else { unreachable!("an array is in memory") };
        let mut spare = self.block(ty);
        let rounding = self.program.catalogue.align(&mut spare, name, asked_alignment(self.types, ty, align));
        let bytes = self.scaled(build::uint(1, span), ty, 1).with(BinaryOp::Add, spare.bytes);
        self.builtin(Some(&variable), Builtin::Alloca, vec![bytes], span);
        self.set(&variable, variable.clone().rounded(rounding));
    }
}
