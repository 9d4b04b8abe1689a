//! Chooses the rule for an expression whose operands are values, and holds the rules that need no memory.

use cranelift_entity::EntityRef;

use super::arithmetic;
use super::dependence::Origin;
use super::describe::Effect;
use super::machine::{Machine, Result, Stop, Task, Term, Value};
use super::objects::Tag;
use crate::check::tree::{Constant, Expr, ExprKind, FunctionId, Intrinsic, Math, Variable};
use crate::check::types::{Type, TypeId};
use crate::fault::Fault;
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};

impl<'a> Machine<'a> {
    /// Replaces the operands with the value of `expr`, or with the term that will yield it.
    /// An expression of type `void` yields 0.
    pub fn reduce(&mut self, expr: &'a Expr, entered: usize) -> Result {
        self.span = expr.span;
        let value = match &expr.kind {
            ExprKind::Constant(constant) => self.constant(*constant, expr.ty),
            ExprKind::Variable(variable) => {
                self.rule = "R18";
                *self.variable(*variable)
            }
            ExprKind::Assign { variable, yields_old, .. } => {
                self.rule = "R3";
                let new = self.pop();
                let old = std::mem::replace(self.variable(*variable), new);
                self.values.push(if *yields_old { old } else { new });
                self.effect = Effect::Assigned(*variable, new.bits);
                return Ok(());
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand.ty),
            ExprKind::Binary(op, left, _) => self.binary(*op, left.ty)?,
            ExprKind::Convert(operand) => self.convert(operand, expr.ty),
            ExprKind::Sequence(_, second) => {
                self.rule = "operand";
                self.pop();
                self.enter(second);
                return Ok(());
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                self.rule = "branch";
                let chosen = if self.pop_condition(condition) { then } else { otherwise };
                self.enter(chosen);
                return Ok(());
            }
            ExprKind::Logical(op, left, right) => {
                self.rule = "branch";
                let holds = self.pop_condition(if entered == 1 { left } else { right });
                if entered == 1 && holds == (*op == LogicalOp::And) {
                    self.tasks.push(Task { term: Term::Expr(expr), entered: 2 });
                    self.enter(right);
                    return Ok(());
                }
                Value::plain(holds)
            }
            ExprKind::Narrow(pointer) => self.narrow(pointer, expr)?,
            ExprKind::IntToPointer(_) => self.castint2ptr(expr)?,
            ExprKind::IntToFunction(_) => {
                self.rule = "cast";
                let target = self.pop();
                Value::plain(self.member_of_set(expr.ty, target)?.map_or(0, FunctionId::address))
            }
            ExprKind::Load(pointer) => self.load(expr.ty, pointer)?,
            ExprKind::Alloc(_) => self.poolalloc(expr)?,
            ExprKind::Index { .. } => self.index(expr)?,
            ExprKind::Field { pointer, offset } => self.field(pointer, *offset)?,
            ExprKind::Element { pointer, stride, length, .. } => self.element(pointer, *stride, *length, expr)?,
            ExprKind::SetJump { target, value } => self.setjmp(*target, *value),
            ExprKind::Call(call) => return self.call(call),
            ExprKind::Intrinsic(Intrinsic::LongJump, _) => return self.longjmp(),
            ExprKind::Intrinsic(intrinsic, arguments) => self.intrinsic(*intrinsic, arguments, expr)?,
        };
        self.values.push(value);
        self.effect = Effect::Yielded(expr.ty, value.bits);
        Ok(())
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, arguments: &[Expr], expr: &Expr) -> Result<Value> {
        match intrinsic {
            Intrinsic::Print => Ok(self.print()),
            Intrinsic::PutChar => Ok(self.putchar()),
            Intrinsic::GetChar => Ok(self.getchar()),
            Intrinsic::Flush => Ok(self.flush()),
            Intrinsic::Host(call) => self.host_call(call, arguments),
            Intrinsic::Exit => {
                self.rule = "exit";
                let status = self.pop();
                Err(Stop::Exit(self.observe(status) as u8))
            }
            Intrinsic::Malloc => Ok(self.malloc(expr)),
            Intrinsic::Part(offset) => Ok(self.part(expr, offset)),
            Intrinsic::Calloc => Ok(self.calloc(expr)),
            Intrinsic::Realloc => self.realloc(expr),
            Intrinsic::Free => self.free(&arguments[0]),
            Intrinsic::Stack => self.stack(expr),
            Intrinsic::Copy => self.copy(&arguments[0], &arguments[1]),
            Intrinsic::Swap => self.swap(&arguments[0], &arguments[1]),
            Intrinsic::Fill => self.fill(&arguments[0]),
            Intrinsic::Room => Ok(self.room(&arguments[0])),
            Intrinsic::Bound | Intrinsic::Unbound => Ok(self.change_bounds(intrinsic)),
            Intrinsic::VaNext => Ok(self.vanext()),
            Intrinsic::VaInt | Intrinsic::VaDouble => Ok(self.vanumber(expr.ty)),
            Intrinsic::VaPointer => Ok(self.vapointer()),
            Intrinsic::VaLoad => self.vaload(),
            Intrinsic::VaStore => self.vastore(arguments[2].ty),
            Intrinsic::Math(math) => Ok(self.math(math, arguments[0].ty, expr.ty)),
            Intrinsic::LongJump => unreachable!("a jump yields no value"),
            Intrinsic::Raw(_) => unreachable!("only the runtime may use raw operations"),
        }
    }

    fn variable(&mut self, variable: Variable) -> &mut Value {
        match variable {
            Variable::Global(global) => &mut self.globals[global],
            Variable::Local(local) => {
                let first = self.frame().locals;
                &mut self.locals[first + local.index()]
            }
        }
    }

    /// How values of a scalar type behave. Pointers count as `uint`s.
    pub fn number(&self, ty: TypeId) -> Number {
        self.program.types.number(ty).unwrap_or(Number::Uint)
    }

    pub fn pop_condition(&mut self, condition: &Expr) -> bool {
        let value = self.pop();
        self.is_zero(value);
        arithmetic::is_true(self.number(condition.ty), value.bits)
    }

    /// R21, with one operand.
    fn unary(&mut self, op: UnaryOp, ty: TypeId) -> Value {
        self.rule = "R21";
        let (number, operand) = (self.number(ty), self.pop());
        let origin = self.track(|tracker| Some(tracker.unary(op, operand)));
        Value::new(arithmetic::unary(op, number, operand.bits), origin)
    }

    /// R21
    fn binary(&mut self, op: BinaryOp, ty: TypeId) -> Result<Value> {
        self.rule = "R21";
        let number = self.number(ty);
        let [left, right] = self.operands();
        if matches!(op, BinaryOp::Divide | BinaryOp::Remainder) && !number.is_float() && self.is_zero(right) {
            return Err(Fault::DivideByZero.into());
        }
        let bits = arithmetic::binary(op, number, left.bits, right.bits);
        Ok(Value::new(bits, self.track(|tracker| Some(tracker.binary(op, number, left, right, bits)))))
    }

    /// R28: a cast with no check.
    fn convert(&mut self, operand: &Expr, ty: TypeId) -> Value {
        self.rule = "R28";
        let (from, to, value) = (self.number(operand.ty), self.number(ty), self.pop());
        let bits = arithmetic::convert(from, to, value.bits);
        let (origin, from_null) = (value.origin.converted(from, to, bits), self.is_from_null(operand, value));
        let result = Value { bits, origin, from_null, tag: Tag::default() };
        let Some(pool) = self.program.types.pointer(ty).map(|pointer| self.regions[pointer.region]) else {
            return result;
        };
        let tag = match &operand.kind {
            _ if self.program.types.pointer(operand.ty).is_some() => value.tag,
            ExprKind::Intrinsic(Intrinsic::VaPointer, _) if self.argument_pool == Some(pool) => value.tag,
            ExprKind::Intrinsic(Intrinsic::VaPointer, _) | ExprKind::Constant(Constant::Bits(_)) => {
                self.constant(Constant::Bits(bits), ty).tag
            }
            _ => self.recover(pool, result),
        };
        Value { tag, ..result }
    }

    fn math(&mut self, math: Math, operand: TypeId, result: TypeId) -> Value {
        self.rule = "math";
        let number = self.number(operand);
        let sign = if math == Math::CopySign { self.pop() } else { Value::default() };
        let value = self.pop();
        let bits = arithmetic::canonical(self.number(result), arithmetic::math(math, number, value.bits, sign.bits));
        let origin = match math {
            Math::Bits => value.origin.as_bits(),
            _ if sign.origin != Origin::Plain => Origin::Unknown,
            _ => Origin::computed(&[value], number, bits),
        };
        Value::new(bits, origin)
    }

    /// The member of the set of `ty` that `target` names, or `None` for Uninit.
    pub fn member_of_set(&mut self, ty: TypeId, target: Value) -> Result<Option<FunctionId>> {
        let Type::Function { set, .. } = self.program.types[ty] else { unreachable!("a function pointer has a set") };
        let address = self.observe(target) as u32;
        if address == 0 {
            return Ok(None);
        }
        let member = self.program.sets[set].members.iter().find(|member| member.address() == address);
        Ok(Some(*member.ok_or(Fault::BadCall)?))
    }
}
