//! Translates plain C's statements and builtins.

use super::Generator;
use super::calls::Port;
use super::pointers::Access;
use super::types::number_of;
use crate::infer::analysis::Spot;
use crate::plain::layout::Scalar;
use crate::plain::{Builtin, Expr, ExprKind, Stmt, StmtKind, Variable};
use crate::pooled::ast;
use crate::pooled::number::Number;

impl Generator<'_> {
    pub fn block(&mut self, body: &[Stmt]) -> Vec<ast::Stmt> {
        let mut written = Vec::with_capacity(body.len());
        for statement in body {
            let due = self.local.delayed.extract_if(.., |(before, _)| *before == Spot::of(statement));
            written.extend(due.map(|(_, allocation)| allocation));
            written.push(self.statement(statement));
        }
        written
    }

    fn statement(&mut self, statement: &Stmt) -> ast::Stmt {
        self.span = statement.span;
        let kind = match &statement.kind {
            StmtKind::Assign(variable, value) => {
                let value = self.value_for(value, self.pointer_variable(*variable).as_ref());
                return self.assignment(&self.variable_name(*variable), value);
            }
            StmtKind::Store { pointer, value } => {
                let (pointer, number) = (self.address(pointer), number_of(value.ty));
                if value.ty == Scalar::Pointer && !matches!(value.kind, ExprKind::Null) && self.keeps_pointers(&pointer)
                {
                    let stored = self.pointer(value);
                    if let Some((pointer, form)) = self.pointer_slot(&pointer, stored.place) {
                        let stored = self.retype(stored, form);
                        return self.store(Access { pointer, number, slot: None }, stored.expr);
                    }
                }
                let access = self.access(pointer, number);
                let value = self.value_for(value, access.slot.as_ref());
                let value = self.convert(value, number, access.number);
                return self.store(access, value);
            }
            StmtKind::Call(call) => return self.call(call, statement),
            StmtKind::Builtin { result, builtin, arguments } => {
                return self.builtin(*builtin, arguments, *result, statement);
            }
            StmtKind::If { arms, otherwise } => ast::StmtKind::If {
                arms: arms.iter().map(|(condition, arm)| (self.value(condition), self.block(arm))).collect(),
                otherwise: self.block(otherwise),
            },
            StmtKind::Loop { condition, step, body } => ast::StmtKind::Loop {
                init: Vec::new(),
                condition: condition.as_ref().map(|condition| self.value(condition)),
                step: self.block(step),
                body: self.block(body),
            },
            StmtKind::DoWhile { body, condition } => {
                ast::StmtKind::DoWhile { body: self.block(body), condition: self.value(condition) }
            }
            StmtKind::Switch { value, body } => {
                ast::StmtKind::Switch { value: self.value(value), body: self.block(body) }
            }
            &StmtKind::Case { ty, low, high } => ast::StmtKind::Case {
                low: Box::new(self.literal(ty, low)),
                high: (high != low).then(|| Box::new(self.literal(ty, high))),
            },
            StmtKind::Default => ast::StmtKind::Default,
            StmtKind::Break => ast::StmtKind::Break,
            StmtKind::Continue => ast::StmtKind::Continue,
            StmtKind::Label(label) => ast::StmtKind::Label(self.name(&self.local.labels[*label])),
            StmtKind::Goto(label) => ast::StmtKind::Goto(self.name(&self.local.labels[*label])),
            StmtKind::Frame(body) => ast::StmtKind::Pools { pools: Vec::new(), body: self.block(body) },
            StmtKind::Return(value) => ast::StmtKind::Return(match (value, self.result_port()) {
                (Some(value), Some(port)) => Some(self.value_for(value, port.pointer())),
                (None, Some(Port::Number(number))) => Some(self.literal(number, 0)),
                (None, Some(_)) => Some(self.expr(ast::ExprKind::Uninit)),
                (_, None) => None,
            }),
        };
        ast::Stmt { kind, span: statement.span }
    }

    fn builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Expr],
        result: Option<Variable>,
        statement: &Stmt,
    ) -> ast::Stmt {
        let name = match builtin {
            Builtin::Malloc | Builtin::Calloc | Builtin::Alloca | Builtin::Realloc => {
                return self.allocate(builtin, arguments, result, self.noted(statement));
            }
            Builtin::Free => return self.free(&arguments[0]),
            Builtin::VaPointer(_) => {
                let list = self.value(&arguments[0]);
                let pointer = self.pointer_from_bits(self.intrinsic("vapointer", vec![list]), self.noted(statement));
                return self.keep_pointer(pointer, result);
            }
            Builtin::Copy(..) | Builtin::CopyBytes | Builtin::Swap => return self.move_block(builtin, arguments),
            Builtin::Untyped => return self.stmt(ast::StmtKind::Empty),
            Builtin::HasFloatArguments => {
                return self.keep(
                    self.literal(Number::Int, self.has_float_arguments),
                    Some(Port::Number(Number::Int)),
                    result,
                );
            }
            Builtin::SetJump(label, value) => {
                let operands = vec![self.named(&self.local.labels[label]), self.named(&self.local.variables[value])];
                return self.keep(self.intrinsic("setjmp", operands), Some(Port::Number(Number::Uint)), result);
            }

            Builtin::Fill => "fill".to_owned(),
            Builtin::LongJump => "longjmp".to_owned(),
            Builtin::PutChar => "putchar".to_owned(),
            Builtin::GetChar => "getchar".to_owned(),
            Builtin::Host(call) => format!("wasi_{}", call.name),
            Builtin::Numeric(name) => name.to_owned(),
        };
        let operand = |argument: &Expr| {
            if argument.ty == Scalar::Pointer { self.pointer(argument).expr } else { self.value(argument) }
        };
        let operands = arguments.iter().map(operand).collect();
        let value = match builtin {
            Builtin::PutChar | Builtin::GetChar => self.expr(ast::ExprKind::Call {
                callee: Box::new(self.named(&name.into())),
                regions: None,
                arguments: operands,
            }),
            _ => self.intrinsic(&name, operands),
        };
        match result {
            Some(result) => self.assignment(&self.variable_name(result), value),
            None => self.stmt(ast::StmtKind::Expr(value)),
        }
    }
}
