//! Translates allocating and freeing.

use super::Generator;
use super::pointers::Pointer;
use super::types::Form;
use crate::infer::parts::START;
use crate::infer::pools::{Element, Place};
use crate::plain::{Builtin, Expr, ExprKind, Variable};
use crate::pooled::ast;
use crate::pooled::number::{BinaryOp, Number};

/// Whether a count of bytes is plainly a whole number of elements, as that of a variable array is.
fn is_multiple(bytes: &Expr, size: u32) -> bool {
    match &bytes.kind {
        ExprKind::Number(bytes) => bytes.is_multiple_of(size.into()),
        ExprKind::Binary(BinaryOp::Multiply, left, right) => is_multiple(left, size) || is_multiple(right, size),
        _ => size == 1,
    }
}

impl Generator<'_> {
    pub fn allocate(
        &mut self,
        builtin: Builtin,
        arguments: &[Expr],
        result: Option<Variable>,
        place: Place,
    ) -> ast::Stmt {
        let (bytes, lead) = (self.value(&arguments[arguments.len() - 1]), place.at.byte.max(0) as u32);
        if matches!(builtin, Builtin::Malloc | Builtin::Calloc)
            && let Some(part) = self.roaming_part(place).filter(|_| lead > 0)
            && let Some(offset) = self.witness(place.pool, part)
        {
            let operands = vec![self.handle(place.pool), self.literal(Number::Uint, offset), bytes];
            let object =
                Pointer { expr: self.intrinsic("part", operands), place, form: Form::Roaming(part), source: None };
            return self.keep_pointer(object, result);
        }
        let (asked, bytes) = (bytes.clone(), self.saturating_sum(bytes, lead));
        let (name, operands) = match builtin {
            Builtin::Malloc => ("malloc", vec![bytes]),
            Builtin::Calloc => ("calloc", vec![bytes]),
            Builtin::Realloc => ("realloc", vec![self.pointer(&arguments[0]).expr, bytes]),
            _ => ("stack", vec![self.elements_for(bytes, self.element_size(place.pool))]),
        };
        let allocation = self.intrinsic(name, [vec![self.handle(place.pool)], operands].concat());
        let element = self.object(allocation, Place { at: START, ..place });
        let Some(result) = result.filter(|_| place.at != START) else {
            let is_rounded = name == "stack" && !is_multiple(&arguments[0], self.element_size(place.pool));
            let object = if is_rounded { self.bound(element, asked) } else { element };
            return self.keep_pointer(object, result);
        };

        // The object stands for a field of its element. A failed allocation stays null.
        let (name, ty) = (self.fresh("element"), self.pointer_type(place.pool, element.form));
        let declaration = self.declaration(&name, ty, Some(element.expr));
        let start = Pointer { expr: self.named(&name), ..element };
        let object = match self.element_size(place.pool) {
            // Nothing has given the pool a layout, so any place will do.
            1 => Pointer { place, ..self.loosened(start) },
            _ => self.moved(start, place.at),
        };
        let object = if lead > 0 { self.bound(object, asked) } else { object };
        let arms = vec![(self.named(&name), vec![self.keep_pointer(object, Some(result))])];
        let otherwise = vec![self.assignment(&self.variable_name(result), self.expr(ast::ExprKind::Uninit))];
        self.stmt(ast::StmtKind::Block(vec![declaration, self.stmt(ast::StmtKind::If { arms, otherwise })]))
    }

    pub fn free(&mut self, object: &Expr) -> ast::Stmt {
        let mut object = self.pointer(object);
        let place = object.place;
        let is_inner = matches!(self.pool_type(place.pool).element, Element::Typed { has_inner_objects: true, .. });
        // Freeing a part pointer frees the element around it, which is right only for an inner object.
        if let Form::Roaming(_) = object.form {
            object = if is_inner { object } else { self.loosened(object) };
        } else if is_inner {
            let bits = self.address_bits(object.clone());
            let lead = self.with(BinaryOp::Remainder, bits, self.element_size(place.pool));
            object = self.retype(object, Form::Loose(None));
            object.expr = self.binary(BinaryOp::Subtract, object.expr, lead);
        }
        self.stmt(ast::StmtKind::Expr(self.intrinsic("free", vec![object.expr])))
    }

    /// The statement that evaluates the pointer, and assigns it to the variable if there is one.
    pub fn keep_pointer(&mut self, pointer: Pointer, variable: Option<Variable>) -> ast::Stmt {
        let Some((variable, holder)) = variable.and_then(|variable| Some((variable, self.pointer_variable(variable)?)))
        else {
            return self.stmt(ast::StmtKind::Expr(pointer.expr));
        };
        let value = self.give(pointer, &holder);
        self.assignment(&self.variable_name(variable), value)
    }

    fn saturating_sum(&self, bytes: ast::Expr, more: u32) -> ast::Expr {
        if more == 0 {
            return bytes;
        }
        let (fits, sum) =
            (self.with(BinaryOp::LessEqual, bytes.clone(), u32::MAX - more), self.with(BinaryOp::Add, bytes, more));
        self.expr(ast::ExprKind::Conditional(
            Box::new(fits),
            Box::new(sum),
            Box::new(self.literal(Number::Uint, u32::MAX)),
        ))
    }

    /// A count of bytes, rounded up to elements without overflow.
    fn elements_for(&self, bytes: ast::Expr, size: u32) -> ast::Expr {
        if size == 1 {
            return bytes;
        }
        let has_rest = self.with(BinaryOp::NotEqual, self.with(BinaryOp::Remainder, bytes.clone(), size), 0);
        self.binary(
            BinaryOp::Add,
            self.with(BinaryOp::Divide, bytes, size),
            self.convert(has_rest, Number::Int, Number::Uint),
        )
    }
}
