//! One walk over a definition, to learn what must be known before any of it is normalised.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::c::tree::{Definition, Expr, ExprKind, Initialiser, LabelId, LocalId, Stmt, StmtKind, SymbolId, Unit};

/// They cover the reached definitions of one unit.
#[derive(Default)]
pub struct Facts {
    /// The locals whose address is taken. `*&x` does not count.
    pub in_memory: EntitySet<LocalId>,
    /// Whether a pointer to a function is converted to a pointer to data, such as a `void *`.
    pub disguises_functions: bool,
    pub labels: SecondaryMap<LabelId, Surroundings>,
}

/// What is in scope at a place in a function.
#[derive(Clone, Copy, Default)]
pub struct Surroundings {
    /// The number of locals with a `cleanup` attribute.
    pub cleanups: usize,
    pub variable_array: bool,
}

/// Yields each use of a symbol, and whether it takes the address.
pub fn survey(unit: &Unit, symbol: SymbolId, facts: &mut Facts) -> Vec<(SymbolId, bool)> {
    let mut survey = Survey { unit, facts, here: Surroundings::default(), uses: Vec::new() };
    match &unit.symbols[symbol].definition {
        Definition::Function(function) => survey.scope(&function.body, None),
        Definition::Object(initialiser) => survey.initialiser(initialiser),
        Definition::None | Definition::Tentative | Definition::Alias(_) => {}
    }
    survey.uses
}

struct Survey<'a> {
    unit: &'a Unit,
    facts: &'a mut Facts,
    here: Surroundings,
    uses: Vec<(SymbolId, bool)>,
}

impl Survey<'_> {
    fn scope(&mut self, body: &[Stmt], value: Option<&Expr>) {
        let outside = self.here;
        body.iter().for_each(|statement| self.statement(statement));
        value.into_iter().for_each(|value| self.expr(value));
        self.here = outside;
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Expr(expr) | StmtKind::ComputedGoto(expr) | StmtKind::Return(Some(expr)) => self.expr(expr),
            StmtKind::Declare { local, initialiser, cleanup } => {
                initialiser.iter().for_each(|initialiser| self.initialiser(initialiser));
                cleanup.iter().for_each(|call| self.expr(call));
                self.here.cleanups += usize::from(cleanup.is_some());
                self.here.variable_array |= self.unit.types.is_variable_array(self.unit.locals[*local].ty);
            }
            StmtKind::Block(body) => self.scope(body, None),
            StmtKind::If { arms, otherwise } => {
                for (condition, body) in arms {
                    self.expr(condition);
                    self.scope(body, None);
                }
                self.scope(otherwise, None);
            }
            StmtKind::Loop { condition, step, body } => {
                condition.iter().chain(step).for_each(|expr| self.expr(expr));
                self.scope(body, None);
            }
            StmtKind::DoWhile { body, condition: expr } | StmtKind::Switch { value: expr, body } => {
                self.expr(expr);
                self.scope(body, None);
            }
            StmtKind::Label(label) => self.facts.labels[*label] = self.here,
            StmtKind::Case { .. } | StmtKind::Default | StmtKind::Goto(_) => {}
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(None) => {}
        }
    }

    fn initialiser(&mut self, initialiser: &Initialiser) {
        initialiser.entries.iter().for_each(|entry| self.expr(&entry.value));
    }

    fn expr(&mut self, expr: &Expr) {
        let expr = expr.without_round_trips();
        match &expr.kind {
            ExprKind::Symbol(symbol) => self.uses.push((*symbol, false)),
            ExprKind::Statements { body, value } => return self.scope(body, value.as_deref()),
            ExprKind::Convert(operand) => {
                let types = &self.unit.types;
                let points_to_function = |ty| types.pointee(ty).map(|target| types.is_function(target));
                self.facts.disguises_functions |=
                    points_to_function(operand.ty) == Some(true) && points_to_function(expr.ty) == Some(false);
            }
            ExprKind::Address(place) => match place.without_round_trips().kind {
                ExprKind::Local(local) | ExprKind::Compound(local, _) => _ = self.facts.in_memory.insert(local),
                ExprKind::Symbol(symbol) => return self.uses.push((symbol, true)),
                _ => {}
            },
            _ => {}
        }
        expr.for_each_operand(|operand| self.expr(operand));
    }
}

impl Expr {
    /// `x` for `*&x`.
    pub fn without_round_trips(&self) -> &Expr {
        let mut expr = self;
        while let ExprKind::Deref(pointer) = &expr.kind
            && let ExprKind::Address(place) = &pointer.kind
            && place.ty.id == expr.ty.id
        {
            expr = place;
        }
        expr
    }
}
