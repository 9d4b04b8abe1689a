//! Translates plain C's expressions.

use super::Generator;
use super::pointers::Pointer;
use super::types::{Form, PointerSlot, number_of};
use crate::infer::analysis::Spot;
use crate::infer::graph::Cell;
use crate::infer::kinds::Holder;
use crate::infer::parts::{Position, START};
use crate::infer::pools::Place;
use crate::plain::layout::Scalar;
use crate::plain::{Expr, ExprKind, Variable};
use crate::pooled::ast;
use crate::pooled::number::{BinaryOp, Number};

impl Generator<'_> {
    pub fn place(&self, cell: Cell) -> Place {
        self.plan.place(self.instance(), cell)
    }

    /// The place that the analysis noted for an expression or a statement.
    pub fn noted<T>(&self, part: &T) -> Place {
        self.place(self.plan.facts(self.instance()).cells[&Spot::of(part)])
    }

    pub fn variable_name(&self, variable: Variable) -> std::rc::Rc<str> {
        match variable {
            Variable::Local(local) => self.local.variables[local].clone(),
            Variable::Global(global) => self.global.variables[global].clone(),
        }
    }

    /// What a variable is as a holder of pointers, if it is one.
    pub fn pointer_variable(&self, variable: Variable) -> Option<PointerSlot> {
        let (holder, cell) = match variable {
            Variable::Local(local) => (Holder::Local(self.id, local), self.plan.facts(self.instance()).locals[local]),
            Variable::Global(global) => (Holder::Global(global), self.plan.analysis.globals[global]),
        };
        let cell = cell.filter(|_| self.program.type_of(self.instance().function, variable) == Scalar::Pointer)?;
        Some(self.holder(holder, self.place(cell)))
    }

    /// Runs `translate` with faults reported at this expression.
    fn at<T>(&mut self, expr: &Expr, translate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, expr.span);
        let result = translate(self);
        self.span = outer;
        result
    }

    /// An expression of any type, where nothing is asked of its type: a condition, or a variadic argument.
    pub fn value(&mut self, expr: &Expr) -> ast::Expr {
        match (expr.ty, &expr.kind) {
            (Scalar::Pointer, ExprKind::Null) => self.literal(Number::Uint, 0),
            (Scalar::Pointer, _) => self.pointer(expr).expr,
            _ => self.at(expr, |this| this.number(expr)),
        }
    }

    /// A pointer or a number, as a number.
    pub fn bits(&mut self, expr: &Expr) -> ast::Expr {
        if expr.ty != Scalar::Pointer || matches!(expr.kind, ExprKind::Null) {
            return self.value(expr);
        }
        let pointer = self.exact(expr);
        self.address_bits(pointer)
    }

    /// The value that a holder is to get. `to` is `None` for a holder of numbers.
    pub fn value_for(&mut self, expr: &Expr, to: Option<&PointerSlot>) -> ast::Expr {
        match to {
            None => self.bits(expr),
            Some(_) if matches!(expr.kind, ExprKind::Null) => self.expr(ast::ExprKind::Uninit),
            Some(to) => {
                let pointer = self.pointer(expr);
                self.give(pointer, to)
            }
        }
    }

    fn number(&mut self, expr: &Expr) -> ast::Expr {
        let number = number_of(expr.ty);
        let mut operand = |operand: &Expr| Box::new(self.value(operand));
        let kind = match &expr.kind {
            &ExprKind::Number(bits) => ast::ExprKind::Number(number, bits),
            ExprKind::Unary(op, only) => ast::ExprKind::Unary(*op, operand(only)),
            ExprKind::Binary(op, left, right) => ast::ExprKind::Binary(*op, operand(left), operand(right)),
            ExprKind::Logical(op, left, right) => ast::ExprKind::Logical(*op, operand(left), operand(right)),
            ExprKind::Conditional(condition, yes, no) => {
                let choice = ast::ExprKind::Conditional(operand(condition), operand(yes), operand(no));
                // The pooled language may promote narrow arms.
                return if number.size() < 4 {
                    self.cast(self.expr(choice), self.number_type(number))
                } else {
                    self.expr(choice)
                };
            }
            ExprKind::Variable(variable) => return self.named(&self.variable_name(*variable)),
            ExprKind::Convert(only) => {
                let value = self.value(only);
                return self.convert(value, number_of(only.ty), number);
            }
            ExprKind::Load(pointer) => {
                let pointer = self.address(pointer);
                let access = self.access(pointer, number);
                let stored = access.number;
                return self.convert(self.load(access), stored, number);
            }
            ExprKind::ToInteger(pointer) => return self.bits(pointer),
            ExprKind::Compare { op, left, right, .. } => return self.compare(*op, left, right),
            ExprKind::Distance(left, right) => {
                let (left, right) = (self.bits(left), self.bits(right));
                return self.cast(self.binary(BinaryOp::Subtract, left, right), self.number_type(Number::Int));
            }
            _ => unreachable!("the rest are pointers"),
        };
        self.expr(kind)
    }

    fn compare(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> ast::Expr {
        let is_equality = matches!(op, BinaryOp::Equal | BinaryOp::NotEqual);
        let [left, right] = [left, right].map(|side| (!matches!(side.kind, ExprKind::Null)).then(|| self.exact(side)));
        let (left, right) = match (left, right) {
            (Some(only), None) | (None, Some(only)) if is_equality => (only.expr, self.expr(ast::ExprKind::Uninit)),
            (Some(a), Some(b))
                if (a.place.pool, a.form) == (b.place.pool, b.form)
                    && (is_equality || matches!(a.form, Form::Loose(_))) =>
            {
                (a.expr, b.expr)
            }
            (left, right) => [left, right]
                .map(|side| side.map_or(self.literal(Number::Uint, 0), |side| self.address_bits(side)))
                .into(),
        };
        self.binary(op, left, right)
    }

    pub fn pointer(&mut self, expr: &Expr) -> Pointer {
        self.at(expr, |this| this.pointer_here(expr))
    }

    fn pointer_here(&mut self, expr: &Expr) -> Pointer {
        match &expr.kind {
            ExprKind::Null => self.pointer_from_bits(self.literal(Number::Uint, 0), self.noted(expr)),
            &ExprKind::Variable(variable) => {
                let holder = self.pointer_variable(variable).expect("it is a pointer");
                self.read(self.named(&self.variable_name(variable)), &holder)
            }
            &ExprKind::Object(object) => {
                let place = self.place(self.plan.facts(self.instance()).objects[object.as_u32() as usize]);
                let function = &self.program.functions[self.instance().function.expect("constants have no locals")];
                self.declared_object(self.named(&self.local.objects[object]), place, function.objects[object].bytes)
            }
            &ExprKind::Static(object) => self.declared_object(
                self.named(&self.global.statics[object]),
                self.place(self.plan.analysis.statics[object.as_u32() as usize]),
                self.program.statics[object].object.bytes,
            ),
            &ExprKind::Member { ref base, record, offset, reach: Some(bytes) } => {
                let base = self.exact(base);
                let base = self.loosened(base);
                let field = self.moved(base, self.layouts.member_position(record, offset));
                self.bound(field, self.literal(Number::Uint, bytes))
            }
            ExprKind::Bound { base, bytes } => {
                let (base, bytes) = (self.exact(base), self.value(bytes));
                self.bound(base, bytes)
            }
            ExprKind::Unbound { base, bytes } => {
                let base = self.pointer(base);
                self.unbound(base, *bytes)
            }
            ExprKind::Function(_) => self.function_address(expr),
            ExprKind::Load(pointer) => {
                let pointer = self.address(pointer);
                self.load_pointer(pointer, |this| this.noted(expr))
            }
            ExprKind::Member { .. } | ExprKind::Offset { .. } => self.field_address(expr),
            ExprKind::Element { base, index, .. } if index.as_number() == Some(0) => self.pointer(base),
            ExprKind::Element { base, index, stride } => {
                let (base, steps) = (self.exact(base), self.value(index));
                self.stepped(base, steps, number_of(index.ty), *stride)
            }

            ExprKind::Advance { base, bytes } => {
                let (base, bytes) = (self.exact(base), self.value(bytes));
                self.advanced(base, bytes)
            }
            ExprKind::Conditional(condition, yes, no) => {
                let (choice, condition) =
                    (self.holder(Holder::Choice(self.id, Spot::of(expr)), self.noted(expr)), self.value(condition));
                let [yes, no] = [yes, no].map(|arm| {
                    let (value, ty) =
                        (self.value_for(arm, Some(&choice)), self.pointer_type(choice.place.pool, choice.form));
                    Box::new(if matches!(arm.kind, ExprKind::Null) { self.cast(value, ty) } else { value })
                });
                self.read(self.expr(ast::ExprKind::Conditional(Box::new(condition), yes, no)), &choice)
            }
            ExprKind::ToPointer(integer) => {
                let bits = self.value(integer);
                self.pointer_from_bits(bits, self.noted(expr))
            }
            _ => unreachable!("the rest are numbers"),
        }
    }

    /// Splits a chain of `Member`s and `Offset`s into the pointer that it starts from, and its distance.
    fn chain<'e>(&self, mut expr: &'e Expr) -> (&'e Expr, Position) {
        let mut distance = START;
        loop {
            (expr, distance) = match &expr.kind {
                ExprKind::Member { base, record, offset, reach: None } => {
                    (base, distance + self.layouts.member_position(*record, *offset))
                }
                ExprKind::Offset { base, bytes } => (base, distance + Position::bytes(*bytes)),
                _ => return (expr, distance),
            };
        }
    }

    /// A pointer whose address matters even if it is a field of null, as in a hand-written `offsetof`.
    fn exact(&mut self, expr: &Expr) -> Pointer {
        let (base, distance) = self.chain(expr);
        let base = self.pointer(base);
        let base = if distance.byte == 0 { base } else { self.loosened(base) };
        self.moved(base, distance)
    }

    /// `&base->field` as a value. C does not fault if the base is null, so the result is null then too,
    /// which keeps it a safe pointer and faults where it is used.
    fn field_address(&mut self, expr: &Expr) -> Pointer {
        let (root, distance) = self.chain(expr);
        let base = self.pointer(root);
        if distance.byte == 0 || base.form.is_loose() || matches!(root.kind, ExprKind::Object(_) | ExprKind::Static(_))
        {
            return self.moved(base, distance);
        }
        if self.moved(base.clone(), distance).form.is_loose() {
            return self.exact(expr);
        }
        let (test, base) = match root.kind {
            ExprKind::Variable(_) => (base.expr.clone(), base),
            _ => {
                let (name, ty) = (self.fresh("base"), self.pointer_type(base.place.pool, base.form));
                self.local.temporaries.push(self.declaration(&name, ty, None));
                (self.assign(&name, base.expr), Pointer { expr: self.named(&name), ..base })
            }
        };
        let field = self.moved(base, distance);
        let choice = ast::ExprKind::Conditional(
            Box::new(test),
            Box::new(field.expr),
            Box::new(self.expr(ast::ExprKind::Uninit)),
        );
        Pointer { expr: self.expr(choice), ..field }
    }

    /// A pointer that is about to be accessed. Unlike a mere value, it may be checked on the way.
    pub fn address(&mut self, expr: &Expr) -> Pointer {
        self.at(expr, |this| match &expr.kind {
            ExprKind::Member { base, record, offset, .. } => {
                let base = this.address(base);
                let base = this.narrowed(base, *record);
                this.moved(base, this.layouts.member_position(*record, *offset))
            }
            ExprKind::Element { .. } => this.array_item(expr).unwrap_or_else(|| this.pointer_here(expr)),
            _ => this.pointer_here(expr),
        })
    }

    /// `&record->array[index]`, whose check is one comparison with the array's length.
    fn array_item(&mut self, expr: &Expr) -> Option<Pointer> {
        let (mut member, mut steps) = (expr, Vec::new());
        while let ExprKind::Element { base, index, stride } = &member.kind {
            steps.push((&**index, *stride));
            member = base;
        }
        let &ExprKind::Member { ref base, record, offset, reach } = &member.kind else { return None };
        let field = self.layouts.field_at(record, offset.into()).filter(|field| self.layouts.is_array(field.layout))?;
        let item_size = self.layouts.size(self.layouts.item(field.layout));
        if steps.iter().any(|(_, stride)| !stride.is_multiple_of(item_size)) {
            return None;
        }

        let base = self.address(base);
        let base = self.narrowed(base, record);
        let by = self.layouts.member_position(record, offset);
        let scaled = |(index, stride): (&Expr, u32)| {
            let value = self.value(index);
            self.scaled(self.convert(value, number_of(index.ty), Number::Int), Number::Int, stride / item_size)
        };
        let terms: Vec<ast::Expr> = steps.into_iter().rev().map(scaled).collect();
        let index = terms.into_iter().reduce(|sum, term| self.binary(BinaryOp::Add, sum, term))?;
        let at = base.place.at + by;
        let parts = self
            .whole(base.place.pool)
            .and_then(|whole| self.layouts.array_around(whole.layout, at).zip(self.layouts.part_at(whole.layout, at)));
        let descended = match parts {
            Some((array, item)) if !base.form.is_loose() => self.descend(base, item, Some((array, index.clone()))),
            _ => Err(base.into()),
        };
        Some(match descended {
            Ok(item) => Pointer { place: Place { at, ..item.place }, ..item },
            Err(base) => {
                let first = self.moved(*base, by);
                let first =
                    reach.into_iter().fold(first, |first, bytes| self.bound(first, self.literal(Number::Uint, bytes)));
                self.stepped(first, index, Number::Int, item_size)
            }
        })
    }
}
