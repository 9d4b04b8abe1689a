//! Tests what the comments of [plain C](super) promise: the types of operands, jumps that have a place
//! to go, and the limits on nesting. It panics on a breach, which is a fault of the compiler.

use rustc_hash::FxHashMap;

use super::layout::{Layout, Scalar};
use super::{Call, Callee, Expr, ExprKind, Function, FunctionId, LabelId, Object, Program, Stmt, StmtKind, Variable};
use crate::pooled::number::{Number, UnaryOp};

const MAX_NESTING: u32 = 100;
const MAX_HEIGHT: u32 = 24;
const INT: Scalar = Scalar::Number(Number::Int);
const UINT: Scalar = Scalar::Number(Number::Uint);

pub fn verify(program: &Program) {
    let outside = Verifier::new(program, None);
    for global in program.globals.values() {
        global.value.iter().for_each(|value| outside.typed(value, global.ty));
    }
    for item in program.statics.values() {
        outside.object(&item.object);
        assert!(item.data.len() <= item.object.bytes as usize, "`{}` has too much data", item.object.name);
        assert!(item.addresses.is_sorted_by(|a, b| a.0 + 4 <= b.0), "the addresses in `{}` overlap", item.object.name);
        item.addresses.iter().for_each(|(_, value)| outside.expr(value, 0));
    }
    for (id, function) in &program.functions {
        let mut verifier = Verifier::new(program, Some(id));
        function.objects.values().for_each(|object| verifier.object(object));
        verifier.list(&function.body, Context::default());
        for (label, frames) in &verifier.jumps {
            let place = verifier.labels.get(label);
            assert!(
                place.is_some_and(|place| frames.starts_with(place)),
                "a jump in `{}` has no way to its label",
                function.name
            );
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Context {
    nesting: u32,
    in_loop: bool,
    switch: Option<Scalar>,
}

struct Verifier<'a> {
    program: &'a Program,
    function: Option<FunctionId>,
    /// The frames around the current place, each with a number of its own. Labels and jumps keep theirs.
    frames: Vec<u32>,
    frame_count: u32,
    labels: FxHashMap<LabelId, Vec<u32>>,
    jumps: Vec<(LabelId, Vec<u32>)>,
}

fn is_wide_number(ty: Scalar) -> bool {
    matches!(ty, Scalar::Number(_)) && ty.size() >= 4
}

impl<'a> Verifier<'a> {
    fn new(program: &'a Program, function: Option<FunctionId>) -> Self {
        Verifier {
            program,
            function,
            frames: Vec::new(),
            frame_count: 0,
            labels: FxHashMap::default(),
            jumps: Vec::new(),
        }
    }

    fn function(&self) -> &'a Function {
        &self.program.functions[self.function.expect("statements lie in functions")]
    }

    fn variable(&self, variable: Variable) -> Scalar {
        self.program.type_of(self.function, variable)
    }

    fn object(&self, Object { name, item, bytes, .. }: &Object) {
        let size = self.program.layouts.size(*item);
        let is_whole = match self.program.layouts[*item] {
            Layout::Array(..) => false,
            Layout::Opaque { .. } => true,
            _ => bytes.is_multiple_of(size),
        };
        assert!(is_whole && *bytes >= size, "`{name}` is no row of items");
    }

    fn list(&mut self, statements: &[Stmt], context: Context) {
        assert!(context.nesting <= MAX_NESTING, "`{}` nests too deeply", self.function().name);
        for statement in statements {
            statement.operands().into_iter().for_each(|operand| self.expr(operand, 1));
            let is_valid = self.statement(statement, Context { nesting: context.nesting + 1, ..context });
            assert!(is_valid, "invalid in `{}`: {statement:?}", self.function().name);
        }
    }

    fn statement(&mut self, statement: &Stmt, inner: Context) -> bool {
        match &statement.kind {
            StmtKind::Assign(variable, value) => return self.variable(*variable) == value.ty,
            StmtKind::Store { pointer, .. } => return pointer.ty == Scalar::Pointer,
            StmtKind::Call(call) => return self.call(call),
            StmtKind::Case { ty, .. } => return inner.switch == Some(Scalar::Number(*ty)),
            StmtKind::Default => return inner.switch.is_some(),
            StmtKind::Break => return inner.in_loop || inner.switch.is_some(),
            StmtKind::Continue => return inner.in_loop,
            StmtKind::Label(label) => return self.labels.insert(*label, self.frames.clone()).is_none(),
            StmtKind::Return(value) => return value.as_ref().map(|value| value.ty) == self.function().result,
            StmtKind::Builtin { .. } => {}
            StmtKind::Goto(label) => self.jumps.push((*label, self.frames.clone())),
            StmtKind::If { arms, otherwise } => {
                arms.iter().map(|(_, arm)| arm).chain([otherwise]).for_each(|arm| self.list(arm, inner))
            }
            StmtKind::Loop { step, body, .. } => {
                [step, body].into_iter().for_each(|part| self.list(part, Context { in_loop: true, ..inner }));
                return step.iter().all(|statement| matches!(statement.kind, StmtKind::Assign(..)));
            }
            StmtKind::DoWhile { body, .. } => self.list(body, Context { in_loop: true, ..inner }),
            StmtKind::Switch { value, body } => {
                self.list(body, Context { switch: Some(value.ty), ..inner });
                return is_wide_number(value.ty);
            }
            StmtKind::Frame(body) => {
                self.frame_count += 1;
                self.frames.push(self.frame_count);
                self.list(body, inner);
                self.frames.pop();
            }
        }
        true
    }

    fn call(&self, call: &Call) -> bool {
        let callee = match &call.callee {
            Callee::Direct(id) => &self.program.functions[*id],
            Callee::Indirect(pointer) => return pointer.ty == Scalar::Pointer,
        };
        let parameters = callee.locals.values().take(callee.parameters as usize).map(|local| local.ty);
        parameters.eq(call.arguments.iter().map(|argument| argument.ty))
            && call.rest.is_some() == callee.rest.is_some()
            && call.result.is_none_or(|result| callee.result == Some(self.variable(result)))
    }

    fn typed(&self, expr: &Expr, ty: Scalar) {
        assert_eq!(expr.ty, ty, "{expr:?}");
        self.expr(expr, 0);
    }

    fn expr(&self, expr: &Expr, depth: u32) {
        use ExprKind::*;
        assert!(
            depth <= MAX_HEIGHT || self.function.is_none(),
            "an expression in `{}` is too tall",
            self.function().name
        );
        expr.operands().for_each(|operand| self.expr(operand, depth + 1));
        let is_pointer = |expr: &Expr| expr.ty == Scalar::Pointer;
        let is_valid = match &expr.kind {
            Number(bits) => {
                if let Scalar::Number(number) = expr.ty {
                    number.wrap(*bits) == *bits
                } else {
                    !is_pointer(expr)
                }
            }
            Null | Object(_) | Static(_) | Function(_) => is_pointer(expr),
            Variable(variable) => self.variable(*variable) == expr.ty,
            Load(pointer) => is_pointer(pointer),
            Member { base, record, offset, .. } => {
                let exists = match &self.program.layouts[*record] {
                    Layout::Record { fields, .. } => fields.binary_search_by_key(offset, |field| field.offset).is_ok(),
                    layout => matches!(layout, Layout::Opaque { .. }),
                };
                exists && is_pointer(base) && is_pointer(expr)
            }
            Element { base, index, .. } | Advance { base, bytes: index } | Bound { base, bytes: index } => {
                is_pointer(base) && is_pointer(expr) && [INT, UINT].contains(&index.ty)
            }
            Offset { base, .. } | Unbound { base, .. } => is_pointer(base) && is_pointer(expr),
            Unary(UnaryOp::Not, _) | Logical(..) => expr.ty == INT,
            Unary(_, operand) => is_wide_number(expr.ty) && operand.ty == expr.ty,
            Binary(op, left, right) => {
                is_wide_number(left.ty)
                    && left.ty == right.ty
                    && expr.ty == if op.is_comparison() { INT } else { left.ty }
            }
            Compare { left, right, .. } | Distance(left, right) => {
                is_pointer(left) && is_pointer(right) && expr.ty == INT
            }
            Conditional(_, yes, no) => yes.ty == expr.ty && no.ty == expr.ty,
            Convert(operand) => !is_pointer(operand) && !is_pointer(expr),
            ToInteger(operand) => is_pointer(operand) && expr.ty == UINT,
            ToPointer(operand) => operand.ty == UINT && is_pointer(expr),
        };
        assert!(is_valid, "an invalid expression: {expr:?}");
    }
}
