//! Finds whether an allocation always asks for whole elements, by following its size back to constants.
//!
//! That sees through `calloc` and a few layers of wrappers. Where it gives up, safe pointers check their
//! object's size at each access.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashSet;

use crate::check::tree::*;
use crate::pooled::number::BinaryOp;

/// How many calls lead to a size, and how many statements lie between its assignment and its use.
const DEEPEST: usize = 6;
const FARTHEST: usize = 32;
const MOST_STEPS: u32 = 1_000_000;

/// A statement, with the call in it that leads to the place before this one in a path.
#[derive(Clone, Copy)]
struct Place<'a> {
    function: FunctionId,
    position: usize,
    arguments: &'a [Expr],
}

enum Unknown {
    Varies,
    /// It depends on who calls the last function of the path.
    NeedsCaller,
}

pub struct Sizes<'a> {
    program: &'a Program,
    callers: SecondaryMap<FunctionId, Vec<Place<'a>>>,
    assigned: FxHashSet<(FunctionId, LocalId)>,
    in_sets: FxHashSet<FunctionId>,
    steps: u32,
}

fn assigned_local(expr: &Expr) -> Option<(LocalId, &Expr)> {
    if let ExprKind::Assign { variable: Variable::Local(local), value, .. } = &expr.kind {
        Some((*local, value))
    } else {
        None
    }
}

impl<'a> Sizes<'a> {
    pub fn new(program: &'a Program) -> Self {
        let in_sets = program.sets.values().flat_map(|set| set.members.iter().copied()).collect();
        let mut this =
            Sizes { program, callers: SecondaryMap::new(), assigned: FxHashSet::default(), in_sets, steps: 0 };
        for (function, source) in program.functions.iter() {
            for (position, statement) in source.body.iter().enumerate() {
                statement.walk(&mut |expr| {
                    this.assigned.extend(assigned_local(expr).map(|(local, _)| (function, local)));
                    if let ExprKind::Call(call) = &expr.kind
                        && let Callee::Direct(callee) = call.callee
                    {
                        this.callers[callee].push(Place { function, position, arguments: &call.arguments });
                    }
                });
            }
        }
        this
    }

    pub fn is_whole(&mut self, function: FunctionId, position: usize, bytes: &'a Expr, unit: u32) -> bool {
        self.holds_on(&[Place { function, position, arguments: &[] }], bytes, unit)
    }

    fn holds_on(&mut self, path: &[Place<'a>], bytes: &'a Expr, unit: u32) -> bool {
        let outermost = path[path.len() - 1].function;
        match self.value(path, bytes, 0) {
            Ok(bytes) => bytes > 0 && bytes.is_multiple_of(unit.into()),
            Err(Unknown::NeedsCaller) if path.len() < DEEPEST && !self.in_sets.contains(&outermost) => {
                let callers = self.callers[outermost].clone();
                !callers.is_empty()
                    && callers.into_iter().all(|call| self.holds_on(&[path, &[call]].concat(), bytes, unit))
            }
            Err(_) => false,
        }
    }

    /// Only numbers that are not negative count, so signs make no difference.
    fn value(&mut self, path: &[Place<'a>], expr: &'a Expr, depth: usize) -> Result<u64, Unknown> {
        self.steps += 1;
        let number = self.program.types.number(expr.ty).filter(|number| !number.is_float()).ok_or(Unknown::Varies)?;
        if self.steps > MOST_STEPS || depth > FARTHEST {
            return Err(Unknown::Varies);
        }
        let mut value = |operand| self.value(path, operand, depth + 1);
        let found = match &expr.kind {
            ExprKind::Constant(Constant::Bits(bits)) => Some(*bits),
            ExprKind::Convert(operand) => Some(value(operand)?),
            ExprKind::Conditional(condition, yes, no) => {
                let arm = if value(condition)? != 0 { yes } else { no };
                Some(value(arm)?)
            }
            ExprKind::Binary(BinaryOp::Add, left, right) => value(left)?.checked_add(value(right)?),
            ExprKind::Binary(BinaryOp::Multiply, left, right) => value(left)?.checked_mul(value(right)?),
            ExprKind::Binary(BinaryOp::LessEqual, left, right) => Some((value(left)? <= value(right)?).into()),
            ExprKind::Binary(BinaryOp::ShiftRight, left, right) => {
                Some(value(left)? >> (value(right)? % u64::from(8 * number.size())))
            }
            &ExprKind::Variable(Variable::Local(local)) => Some(self.local(path, local, depth)?),
            ExprKind::Call(call) => Some(self.result(path, call, depth)?),
            _ => None,
        };
        found
            .filter(|&found| found >> (8 * number.size() - u32::from(number.is_signed())).min(63) == 0)
            .ok_or(Unknown::Varies)
    }

    fn local(&mut self, path: &[Place<'a>], local: LocalId, depth: usize) -> Result<u64, Unknown> {
        let Place { function, position, .. } = path[0];
        let source = &self.program.functions[function];
        if local.as_u32() < source.parameters && !self.assigned.contains(&(function, local)) {
            let argument = path.get(1).ok_or(Unknown::NeedsCaller)?.arguments.get(local.index());
            return self.value(&path[1..], argument.ok_or(Unknown::Varies)?, depth + 1);
        }
        for (earlier, statement) in source.body[..=position].iter().enumerate().rev().take(FARTHEST) {
            let mut assignments = 0;
            statement
                .walk(&mut |expr| assignments += u32::from(assigned_local(expr).is_some_and(|(to, _)| to == local)));
            match &statement.kind {
                StmtKind::Expr(expr) if assignments == 1 && earlier < position => {
                    let (_, value) = assigned_local(expr).filter(|&(to, _)| to == local).ok_or(Unknown::Varies)?;
                    return self.value(
                        &[&[Place { position: earlier, ..path[0] }], &path[1..]].concat(),
                        value,
                        depth + 1,
                    );
                }
                StmtKind::Label(_) | StmtKind::Enter(_) => break,
                _ if assignments > 0 => break,
                _ => {}
            }
        }
        Err(Unknown::Varies)
    }

    /// The result of a function that takes no branch.
    fn result(&mut self, path: &[Place<'a>], call: &'a Call, depth: usize) -> Result<u64, Unknown> {
        let Callee::Direct(function) = call.callee else { return Err(Unknown::Varies) };
        let mut body = self.program.functions[function].body.iter().enumerate().take(FARTHEST);
        match body.find(|(_, statement)| !matches!(statement.kind, StmtKind::Expr(_))) {
            Some((position, Stmt { kind: StmtKind::Return(Some(value)), .. })) => {
                let inner =
                    [Place { function, position, arguments: &[] }, Place { arguments: &call.arguments, ..path[0] }];
                self.value(&[&inner, &path[1..]].concat(), value, depth + 1)
            }
            _ => Err(Unknown::Varies),
        }
    }
}
