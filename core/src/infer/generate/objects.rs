//! Where a function takes an object from the stack of an outer pool: as late as it can, since many calls
//! never need it. It is released on return in any case.

use crate::plain::{ExprKind, Function, ObjectId, Stmt, StmtKind, walk};

/// The statement before which the object is allocated, if that is not the function's start. It runs at
/// most once in a call, and before every use of the object's address.
pub fn first_need(function: &Function, object: ObjectId) -> Option<&Stmt> {
    let names = |statement: &Stmt| {
        let mut found = false;
        for operand in statement.operands() {
            operand.walk(&mut |expr| found |= matches!(expr.kind, ExprKind::Object(named) if named == object));
        }
        found
    };
    let uses = |body: &[Stmt]| any(body, &names);
    let (mut body, mut found) = (&function.body[..], None);
    while function.labels.is_empty() {
        let position = |statement: &Stmt| uses(std::slice::from_ref(statement));
        let (first, last) = (body.iter().position(position)?, body.iter().rposition(position)?);
        let is_case = |statement: &Stmt| matches!(statement.kind, StmtKind::Case { .. } | StmtKind::Default);
        let is_switch = first == last && matches!(body[first].kind, StmtKind::Switch { .. });
        if !is_switch && any(&body[first..=last], &is_case) {
            break;
        }
        found = Some(&body[first]);
        let mut inner: Vec<&[Stmt]> = match &body[first].kind {
            StmtKind::If { arms, otherwise } => arms.iter().map(|(_, arm)| &arm[..]).chain([&otherwise[..]]).collect(),
            StmtKind::Switch { body, .. } => vec![body],
            _ => Vec::new(),
        };
        inner.retain(|inner| uses(inner));
        match inner[..] {
            [only] if first == last && !names(&body[first]) => body = only,
            _ => break,
        }
    }
    found
}

fn any(body: &[Stmt], holds: &impl Fn(&Stmt) -> bool) -> bool {
    let mut found = false;
    walk::statements(body, &mut |statement| found = found || holds(statement));
    found
}
