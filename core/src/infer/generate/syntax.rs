//! Builds pieces of the pooled syntax tree, at the span of the C that is being translated.

use std::rc::Rc;

use super::Generator;
use crate::pooled::ast::{Expr, ExprKind, Name, Stmt, StmtKind, Type, TypeKind};
use crate::pooled::number::{BinaryOp, Number};

impl Generator<'_> {
    pub fn name(&self, text: &Rc<str>) -> Name {
        Name { text: text.clone(), span: self.span }
    }

    pub fn ty(&self, kind: TypeKind) -> Type {
        Type { kind, span: self.span }
    }

    pub fn number_type(&self, number: Number) -> Type {
        self.ty(TypeKind::Number(number))
    }

    pub fn expr(&self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub fn stmt(&self, kind: StmtKind) -> Stmt {
        Stmt { kind, span: self.span }
    }

    pub fn literal(&self, number: Number, value: impl Into<i128>) -> Expr {
        self.expr(ExprKind::Number(number, number.wrap(value.into() as u64)))
    }

    pub fn named(&self, name: &Rc<str>) -> Expr {
        self.expr(ExprKind::Variable(self.name(name)))
    }

    pub fn binary(&self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        self.expr(ExprKind::Binary(op, Box::new(left), Box::new(right)))
    }

    /// `left op right`, for an unsigned `left` and a constant.
    pub fn with(&self, op: BinaryOp, left: Expr, right: u32) -> Expr {
        self.binary(op, left, self.literal(Number::Uint, right))
    }

    pub fn cast(&self, value: Expr, ty: Type) -> Expr {
        self.expr(ExprKind::Cast { value: Box::new(value), ty: Box::new(ty) })
    }

    pub fn convert(&self, value: Expr, from: Number, to: Number) -> Expr {
        match value.kind {
            _ if from == to => value,
            ExprKind::Number(_, bits) if !from.is_float() && !to.is_float() => self.literal(to, bits),
            _ => self.cast(value, self.number_type(to)),
        }
    }

    pub fn intrinsic(&self, name: &str, arguments: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Intrinsic { name: self.name(&name.into()), arguments })
    }

    pub fn assign(&self, name: &Rc<str>, value: Expr) -> Expr {
        self.expr(ExprKind::Assign { name: self.name(name), op: None, value: Box::new(value), yields_old: false })
    }

    pub fn assignment(&self, name: &Rc<str>, value: Expr) -> Stmt {
        self.stmt(StmtKind::Expr(self.assign(name, value)))
    }

    pub fn declaration(&self, name: &Rc<str>, ty: Type, value: Option<Expr>) -> Stmt {
        self.stmt(StmtKind::Declare { name: self.name(name), ty, value })
    }
}
