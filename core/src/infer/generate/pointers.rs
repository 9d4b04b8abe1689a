//! Pointer values, and the ways to move and retype them.
//!
//! A safe pointer stays safe while it moves down into a field. Any other move makes it loose, and a
//! loose pointer is checked where it is used, so there is a way to every place.

use super::Generator;
use super::names::spell;
use super::types::{Form, PointerSlot, number_of};
use crate::infer::graph::Folded;
use crate::infer::kinds::Holder;
use crate::infer::parts::{Part, Position, START};
use crate::infer::pools::{Element, Place};
use crate::plain::layout::{Layout, LayoutId};
use crate::pooled::ast::{self, ExprKind, PathStep, PointerKind};
use crate::pooled::number::{BinaryOp, Number};

#[derive(Clone)]
pub struct Pointer {
    pub expr: ast::Expr,
    pub place: Place,
    pub form: Form,
    /// The holder that it was read from. If that turns out to be loose, so does this.
    pub source: Option<Holder>,
}

/// A pointer that a load or a store takes, with what it moves.
pub struct Access {
    pub pointer: ast::Expr,
    /// For a pointer that is no slot of a typed pool, it is `uint`.
    pub number: Number,
    pub slot: Option<PointerSlot>,
}

impl Generator<'_> {
    pub fn holder(&self, holder: Holder, place: Place) -> PointerSlot {
        PointerSlot { holder, place, form: self.form_of(holder, place) }
    }

    pub fn read(&self, expr: ast::Expr, from: &PointerSlot) -> Pointer {
        Pointer { expr, place: from.place, form: from.form, source: Some(from.holder) }
    }

    /// The pointer as a value of the holder's type.
    pub fn give(&mut self, pointer: Pointer, to: &PointerSlot) -> ast::Expr {
        let pointer = match to.form {
            Form::Roaming(part) if !pointer.form.is_loose() => {
                let own = self.roaming_part(pointer.place).filter(|own| own.layout == part.layout);
                self.aimed_at(pointer, own.unwrap_or(part))
            }
            _ => pointer,
        };
        if pointer.form.is_loose() {
            self.kinds.loosen(to.holder);
        }
        if let Form::Roaming(_) = pointer.form {
            self.kinds.let_roam(to.holder);
        }
        self.admit(to.holder, [to.place, pointer.place]);
        pointer.source.into_iter().for_each(|source| self.kinds.flow(source, to.holder));
        self.retype(pointer, to.form).expr
    }

    pub fn retype(&mut self, pointer: Pointer, form: Form) -> Pointer {
        if pointer.form == form {
            return pointer;
        }
        let ty = self.pointer_type(pointer.place.pool, form);
        // A cast between loose pointers has no effect of its own.
        let expr = match pointer.expr.kind {
            ExprKind::Cast { value, .. } if matches!((pointer.form, form), (Form::Loose(_), Form::Loose(_))) => *value,
            _ => pointer.expr,
        };
        Pointer { expr: self.cast(expr, ty), form, ..pointer }
    }

    pub fn loosened(&mut self, pointer: Pointer) -> Pointer {
        let form = self.form_at(pointer.place, true);
        self.retype(pointer, form)
    }

    pub fn address_bits(&self, pointer: Pointer) -> ast::Expr {
        self.cast(pointer.expr, self.number_type(Number::Uint))
    }

    pub fn pointer_from_bits(&mut self, bits: ast::Expr, place: Place) -> Pointer {
        let form = self.form_at(place, true);
        let ty = self.pointer_type(place.pool, form);
        Pointer { expr: self.cast(bits, ty), place, form, source: None }
    }

    /// A pointer to an object, given one to the element that it starts in.
    pub fn object(&mut self, element: ast::Expr, place: Place) -> Pointer {
        let start = Place { at: START, ..place };
        let Some(whole) = self.whole(place.pool) else { return self.pointer_from_bits(element, start) };
        self.moved(Pointer { expr: element, place: start, form: Form::Whole(whole), source: None }, place.at)
    }

    /// `&pointer->a.b[0]...`, down to `wanted`, if that is inside what the pointer points to. `index`
    /// replaces the 0 for one array on the way.
    pub fn descend(
        &mut self,
        pointer: Pointer,
        wanted: Part,
        mut index: Option<(Part, ast::Expr)>,
    ) -> Result<Pointer, Box<Pointer>> {
        let (Some(whole), Some(from)) = (self.whole(pointer.place.pool), pointer.form.part()) else {
            return Err(pointer.into());
        };
        let chain: Vec<Part> =
            self.layouts.parts_around(whole.layout, wanted.at.byte).skip_while(|&part| part != from).collect();
        let Some(steps) =
            chain.iter().position(|&part| part == wanted).filter(|_| from.at.byte == pointer.place.at.byte)
        else {
            return Err(pointer.into());
        };
        if steps == 0 {
            return Ok(pointer);
        }
        let (base, mut path) = match pointer.expr.kind {
            ExprKind::Field { pointer, path } => (pointer, path),
            _ => (Box::new(pointer.expr), Vec::new()),
        };
        for &outer in &chain[..steps] {
            path.push(match self.layouts.field_at(outer.layout, wanted.at.byte - outer.at.byte) {
                Some(field) => PathStep::Field(self.name(&spell(&field.name).into())),
                None => PathStep::Index(
                    index
                        .take_if(|(array, _)| *array == outer)
                        .map_or(self.literal(Number::Int, 0), |(_, index)| index),
                ),
            });
        }
        let form = match pointer.form {
            Form::Loose(_) => Form::Loose(Some(wanted)),
            Form::Roaming(_) => Form::Roaming(wanted),
            _ => Form::Field(wanted),
        };
        let place = Place { at: Position { byte: wanted.at.byte, ..pointer.place.at }, ..pointer.place };
        Ok(Pointer { expr: self.expr(ExprKind::Field { pointer: base, path }), place, form, source: pointer.source })
    }

    /// The pointer, a constant distance further.
    pub fn moved(&mut self, pointer: Pointer, by: Position) -> Pointer {
        let whole = self.whole(pointer.place.pool);
        let place = Place { at: if whole.is_some() { pointer.place.at + by } else { START }, ..pointer.place };
        let descended = match whole.and_then(|whole| self.layouts.parts_from(whole.layout, place.at.byte).next()) {
            _ if by.byte == 0 => Ok(pointer),
            Some(part) => self.descend(pointer, part, None),
            None => Err(pointer.into()),
        };
        let pointer = descended.unwrap_or_else(|pointer| self.advanced(*pointer, self.literal(Number::Int, by.byte)));
        Pointer { place, ..pointer }
    }

    /// The pointer, some bytes further, where its place is the same.
    pub fn advanced(&mut self, pointer: Pointer, bytes: ast::Expr) -> Pointer {
        let pointer = self.retype(pointer, Form::Loose(None));
        Pointer { expr: self.binary(BinaryOp::Add, pointer.expr, bytes), ..pointer }
    }

    /// `pointer + index * stride` bytes, where the index has the type `number`.
    pub fn stepped(&mut self, pointer: Pointer, index: ast::Expr, number: Number, stride: u32) -> Pointer {
        let part = self
            .form_at(pointer.place, true)
            .part()
            .filter(|part| stride.is_multiple_of(self.layouts.size(part.layout)));
        let pointer = self.retype(pointer, Form::Loose(part));
        let index = self.scaled(index, number, stride / part.map_or(1, |part| self.layouts.size(part.layout)));
        Pointer { expr: self.binary(BinaryOp::Add, pointer.expr, index), ..pointer }
    }

    pub fn scaled(&self, index: ast::Expr, number: Number, factor: u32) -> ast::Expr {
        match index.kind {
            _ if factor == 1 => index,
            ExprKind::Number(_, bits) => self.literal(number, bits.wrapping_mul(factor.into())),
            _ => self.binary(BinaryOp::Multiply, index, self.literal(number, factor)),
        }
    }

    /// Checks a loose pointer to a record once, so that all its fields are safe. In a folded pool the
    /// pointer may be at another part than its place says, so each access is checked by itself.
    pub fn narrowed(&mut self, pointer: Pointer, record: LayoutId) -> Pointer {
        let &Element::Typed { layout, folded, .. } = &self.pool_type(pointer.place.pool).element else {
            return pointer;
        };
        let part = self
            .layouts
            .part_at(layout, pointer.place.at)
            .filter(|part| self.layouts.size(part.layout) >= self.layouts.size(record));
        match part {
            _ if !pointer.form.is_loose() => pointer,
            Some(part) if folded == Folded::Never => {
                self.retype(pointer, if part.layout == layout { Form::Whole(part) } else { Form::Field(part) })
            }
            _ => self.loosened(pointer),
        }
    }

    /// A pointer to this part, which starts where the pointer points.
    pub fn aimed_at(&mut self, pointer: Pointer, part: Part) -> Pointer {
        self.descend(pointer, part, None).unwrap_or_else(|pointer| self.retype(*pointer, Form::Loose(Some(part))))
    }

    /// Prepares an access to the scalar that the pointer points to. An `Unknown` pool is read as `number`.
    pub fn access(&mut self, pointer: Pointer, number: Number) -> Access {
        let Place { pool, at } = pointer.place;
        let scalar = self.whole(pool).and_then(|whole| self.layouts.parts_from(whole.layout, at.byte).last());
        let Some((part, &Layout::Scalar(scalar))) = scalar.map(|part| (part, &self.layouts[part.layout])) else {
            let ty = self.pointer_to(self.number_type(number), self.region(pool), PointerKind::Tame);
            let pointer = if number == Number::Char { pointer.expr } else { self.cast(pointer.expr, ty) };
            return Access { pointer, number, slot: None };
        };
        let slot = self.is_pointer(part).then(|| self.slot(pool, at.byte));
        Access { pointer: self.aimed_at(pointer, part).expr, number: number_of(scalar), slot }
    }

    pub fn load(&self, access: Access) -> ast::Expr {
        self.expr(ExprKind::Load {
            handle: None,
            char: access.number == Number::Char,
            pointer: Box::new(access.pointer),
        })
    }

    /// `place` tells what the pointer points to if it comes from an `Unknown` pool.
    pub fn load_pointer(&mut self, from: Pointer, place: impl Fn(&Self) -> Place) -> Pointer {
        if self.keeps_pointers(&from)
            && let Some((pointer, form)) = self.pointer_slot(&from, place(self))
        {
            let expr = self.load(Access { pointer, number: Number::Uint, slot: None });
            return Pointer { expr, place: place(self), form, source: None };
        }
        let mut access = self.access(from, Number::Uint);
        let (slot, value) = (access.slot.take(), self.load(access));
        match slot {
            Some(slot) => self.read(value, &slot),
            None => self.pointer_from_bits(value, place(self)),
        }
    }

    pub fn store(&self, access: Access, value: ast::Expr) -> ast::Stmt {
        let char = access.number == Number::Char;
        self.stmt(ast::StmtKind::Store {
            handle: None,
            char,
            value: Box::new(value),
            pointer: Box::new(access.pointer),
        })
    }
}
