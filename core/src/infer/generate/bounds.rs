//! What a program says only for exact checks: the bounds of fields and of objects that fill no whole
//! element, and which words of an `Unknown` pool are pointers.

use super::Generator;
use super::pointers::Pointer;
use super::types::Form;
use crate::infer::pools::Place;
use crate::pooled::ast::{self, PointerKind};
use crate::pooled::number::Number;

impl Generator<'_> {
    /// A constant cannot have bounds of its own.
    fn gives_bounds(&self) -> bool {
        self.program.is_exact && self.instance().function.is_some()
    }

    pub fn bound(&mut self, pointer: Pointer, bytes: ast::Expr) -> Pointer {
        if !self.gives_bounds() {
            return pointer;
        }
        let pointer = self.loosened(pointer);
        Pointer { expr: self.intrinsic("bound", vec![pointer.expr, bytes]), ..pointer }
    }

    /// Only a loose pointer can have had its bounds narrowed.
    pub fn unbound(&mut self, pointer: Pointer, bytes: u32) -> Pointer {
        if !matches!(pointer.form, Form::Loose(_)) || !self.gives_bounds() {
            return pointer;
        }
        Pointer { expr: self.intrinsic("unbound", vec![pointer.expr, self.literal(Number::Uint, bytes)]), ..pointer }
    }

    /// A pointer to a declared object of this size, given one to the element that it starts in.
    pub fn declared_object(&mut self, element: ast::Expr, place: Place, bytes: u32) -> Pointer {
        let object = self.object(element, place);
        if object.place.at.byte == 0 && bytes.is_multiple_of(self.element_size(place.pool)) {
            return object;
        }
        self.bound(object, self.literal(Number::Uint, bytes))
    }

    /// Whether the word at `slot` is to be accessed as a pointer, although its pool is `Unknown`.
    pub fn keeps_pointers(&self, slot: &Pointer) -> bool {
        self.program.is_exact && self.whole(slot.place.pool).is_none()
    }

    /// The address of such a word, and the form of what it holds. A function pointer stays a number.
    pub fn pointer_slot(&mut self, slot: &Pointer, target: Place) -> Option<(ast::Expr, Form)> {
        let form = Some(self.form_at(target, true)).filter(|form| matches!(form, Form::Loose(_)))?;
        let held = self.pointer_type(target.pool, form);
        let ty = self.pointer_to(held, self.region(slot.place.pool), PointerKind::Tame);
        Some((self.cast(slot.expr.clone(), ty), form))
    }
}
