//! What each step and each test does to a state.

use super::aliases::Pointer;
use super::effects::Effects;
use super::liveness::Liveness;
use super::names::{Family, Name, Root, Rule, Value};
use super::store::{Rules, State};
use super::trails::{Mark, Marks, Trail};
use crate::pooled::number::BinaryOp;
use crate::qualifiers::classes::Node;
use crate::qualifiers::instances::InstanceId;
use crate::qualifiers::program::{Action, Op, Position, Role, Test, Var};
use crate::qualifiers::report::Report;
use crate::source::Span;

pub struct Stepper<'a, 'b> {
    pub effects: &'b Effects,
    pub rules: &'b Rules<'a, 'b>,
    pub liveness: &'b Liveness,
    pub report: &'b mut Report<'a>,
    pub instance: InstanceId,
    pub state: State<'a>,
}

impl<'a> Stepper<'a, '_> {
    fn class(&self, pointer: Var) -> Node {
        self.report.world.class(self.instance, pointer)
    }

    fn leads(&self, pointer: Var) -> bool {
        self.effects.leading.contains(self.class(pointer))
    }

    fn pointer(&mut self, var: Var) -> Pointer {
        let variable = self.report.world.instances[self.instance].node(var);
        Pointer { variable, class: self.class(var), value: self.state.names.get(var) }
    }

    /// The address by which `Names` knows what a pointer points to.
    fn address(&mut self, var: Var) -> Value {
        let pointer = self.pointer(var);
        self.rules.aliases.must(pointer).filter(|_| pointer.value.name != Name::Zero).unwrap_or(pointer.value)
    }

    /// A pointer that matters always has a name, or a merge would lose the other path's object.
    pub fn assign(&mut self, to: Var, value: Option<Value>, marks: Marks<'a>) {
        let value = value.or_else(|| self.leads(to).then(|| self.state.names.make(Family::Any)));
        self.state.names.set(to, value);
        self.set_marks(to, marks);
    }

    fn set_marks(&mut self, var: Var, marks: Marks<'a>) {
        match marks.0.is_empty() {
            true => self.state.variables.remove(&var),
            false => self.state.variables.insert(var, marks),
        };
    }

    fn marks(&self, var: Var) -> Marks<'a> {
        self.state.variables.get(&var).cloned().unwrap_or_default()
    }

    pub fn step(&mut self, op: &'a Op, span: Span) {
        let (world, mut marks) = (self.report.world, Marks::default());
        let value = match *op {
            Op::Constant { value, .. } => Some(Value { name: Name::Zero, offset: value }),
            Op::Copy { to, from } => {
                let is_named = world.function(self.instance).variables[to].name.is_some();
                marks = if is_named { self.marks(from).moved(self.instance, op, span) } else { self.marks(from) };
                Some(self.state.names.get(from))
            }
            Op::Combine { to, from, operator } => {
                from.into_iter().for_each(|var| marks.add_all(&self.marks(var)));
                self.combine(to, from, operator)
            }
            Op::Pass { from: Position::Value(from), to: Position::Value(to), .. } => {
                marks = self.marks(to);
                marks.add_all(&self.marks(from));
                return self.set_marks(to, marks);
            }
            Op::Static { object, .. } => Some(Name::Static(world.static_node(object)).into()),
            Op::Allocate { to, .. } => return self.allocate(to),
            Op::Field { base, offset, .. } => Some(self.state.names.get(base).plus(offset as i32)),
            Op::Container { base, offset, .. } => Some(self.state.names.get(base).plus((offset as i32).wrapping_neg())),
            Op::Advance { to, base, index, item_bytes } if self.leads(to) => {
                let [base, index] = [base, index].map(|var| self.state.names.get(var));
                Some(self.state.names.derive(Rule::Item(item_bytes), base, index))
            }
            Op::Load { pointer, .. } => {
                let class = self.class(pointer);
                if self.effects.qualified.contains(class) {
                    marks = self.read(Position::Read(pointer));
                }
                let address = self.effects.followed.contains(class).then(|| self.address(pointer));
                address.map(|address| self.state.names.load(address, class))
            }
            Op::Store { pointer, value } => return self.store(pointer, value, op, span),
            Op::Release { pointer } if self.leads(pointer) => return self.release(pointer),
            Op::CopyFields { to, .. } if self.leads(to) => return self.forget(to, 1),
            Op::Fill { pointer, .. } | Op::Touch { pointer, writes: true } if self.leads(pointer) => {
                return self.forget(pointer, 0);
            }
            Op::Qualify { qualifier, .. } if self.report.lattice.is_sensitive(qualifier) => {
                return self.qualify(op, span);
            }
            _ => None,
        };
        if let (Some(to), _) = op.variables() {
            self.assign(to, value, marks);
        }
    }

    fn combine(&mut self, to: Var, from: [Var; 2], operator: Option<BinaryOp>) -> Option<Value> {
        if self.leads(from[0]) {
            let pointer = self.state.names.get(from[0]);
            self.state.names.escape(pointer);
        }
        let rule = Rule::Arithmetic(operator.filter(|_| self.liveness.indices.contains(to))?);
        let [left, right] = from.map(|var| self.state.names.get(var));
        Some(self.state.names.derive(rule, left, right))
    }

    fn allocate(&mut self, to: Var) {
        let value = self.leads(to).then(|| self.state.names.make_new());
        self.assign(to, value, Marks::default());
        let Some(whole) = value.map(|_| self.pointer(to)) else { return };
        for (offset, class) in self.report.world.classes.parts(whole.class) {
            let part = Pointer { class, value: whole.value.plus(offset as i32), ..whole };
            if self.effects.qualified.contains(class) {
                self.rules.refine(&mut self.state, part, self.rules.initial(class));
            }
            // A linear class uses one name for all the objects that it has in turn.
            self.rules.aliases.must(part).map(|address| self.state.names.stored.remove(&address));
        }
    }

    fn store(&mut self, pointer: Var, value: Var, op: &'a Op, span: Span) {
        let class = self.class(pointer);
        if self.effects.followed.contains(class) {
            let (address, value) = (self.address(pointer), self.state.names.get(value));
            self.state.names.store(address, class, value);
        }
        if self.effects.qualified.contains(class) {
            let (mut marks, pointer) = (self.marks(value).moved(self.instance, op, span), self.pointer(pointer));
            let lattice = self.report.lattice;
            let is_unset = |mark: &Mark| !marks.0.iter().any(|own| lattice.are_related(own.qualifier, mark.qualifier));
            let unset = Marks(self.rules.initial(class).0.into_iter().filter(is_unset).collect());
            marks.add_all(&unset);
            self.rules.update(&mut self.state, pointer, marks);
        }
    }

    /// After a write of unknown values to an object's parts, from this one on.
    fn forget(&mut self, pointer: Var, first: usize) {
        let parts = self.report.world.classes.parts(self.class(pointer));
        self.state.names.stored.retain(|_, held| parts[first..].iter().all(|part| part.1 != held.0));
    }

    fn release(&mut self, pointer: Var) {
        let Pointer { class, value, .. } = self.pointer(pointer);
        let names = &self.state.names;
        let is_alias = |(root, &other): (&Root, &Value)| match *root {
            Root::Var(var) if self.class(var) == class && names.may_be_equal(value, other) => Some(other),
            _ => None,
        };
        Vec::from_iter(names.roots.iter().filter_map(is_alias))
            .into_iter()
            .for_each(|alias| self.state.names.release(alias));
    }

    fn read(&mut self, at: Position) -> Marks<'a> {
        match at {
            Position::Value(var) => self.marks(var),
            _ => {
                let pointer = self.pointer(at.var());
                self.rules.read(&self.state, pointer)
            }
        }
    }

    fn qualify(&mut self, op: &'a Op, span: Span) {
        let &Op::Qualify { action, at, qualifier, ref subject } = op else { return };
        let (world, lattice, instance) = (self.report.world, self.report.lattice, self.instance);
        if !matches!(at, Position::Value(_)) && !self.effects.qualified.contains(self.class(at.var())) {
            return;
        }
        // A wrong parameter is its caller's fault, if there is only one.
        let caller = world.instances[instance]
            .caller
            .filter(|_| subject.role == Role::Parameter && !world.instances[instance].is_shared);
        let (culprit, place) = caller.map_or((instance, span), |site| (site.0, world.call(site).span));
        let (mut marks, place) = (self.read(at), world.place(culprit, place).0);
        let is_related = |mark: &Mark| lattice.are_related(mark.qualifier, qualifier);
        let previous = marks.0.iter().find(|mark| is_related(mark)).cloned();
        match action {
            Action::Need => {
                // A mutex that is being set up is new, unless it is known to be one that is in use.
                let function = world.function(instance);
                if function.is_model && &*function.name == "pthread_mutex_init" {
                    let pointer = self.pointer(at.var());
                    let name = self.rules.aliases.must(pointer);
                    let is_known = name.is_some_and(|name| self.state.objects.contains_key(&(name, pointer.class)));
                    marks.0.retain(|mark| is_known && !mark.is_inherited);
                }
                let wrong = marks.0.iter().filter(|mark| lattice.exceeds(mark.qualifier, qualifier));
                // Nothing is known of the state in which a function without callers begins.
                let is_guess = |mark: &&Mark| {
                    world.instances[instance].is_dead
                        && matches!(mark.trail.op, Op::Qualify { action: Action::Initially, .. })
                };
                let Some(mark) = wrong.clone().find(|mark| !is_guess(mark)) else {
                    self.report.colours.extend(previous.map(|mark| (span, mark.qualifier)));
                    return;
                };
                self.report.colours.insert(span, mark.qualifier);
                let class = matches!(at, Position::Read(_)).then(|| self.class(at.var()));
                let (turns, effects) = (&self.state.turns, self.effects);
                self.report.mismatch(place, subject, (qualifier, mark.qualifier), |report| {
                    let turn = class.and_then(|class| turns.decisive(class, qualifier, effects, report));
                    mark.trail.notes(mark.qualifier, turn, (culprit, place), report)
                });
                // From here on it is taken to be right, so that one fault gives one error.
                marks.0.retain(|mark| !lattice.exceeds(mark.qualifier, qualifier));
            }
            Action::Assume if previous.is_some() => return,
            Action::Assume | Action::Give => {
                marks.0.retain(|mark| !is_related(mark));
                marks.add(Mark { qualifier, is_inherited: false, trail: Trail::new(instance, op, span, None) });
                self.report.colours.insert(span, qualifier);
            }
            Action::Trust | Action::Initially => return,
        }
        match (at, action) {
            (Position::Value(var), _) => self.set_marks(var, marks),
            _ => {
                let pointer = self.pointer(at.var());
                let change = if action == Action::Give { Rules::update } else { Rules::refine };
                change(self.rules, &mut self.state, pointer, marks);
            }
        }
    }

    /// Learns that a test has this outcome. Yields false if it cannot have.
    pub fn assume(&mut self, test: Test, outcome: bool) -> bool {
        let (op, left, right) = match test {
            Test::IsKnown(var) => return self.state.names.get(var).constant().is_some() == outcome,
            Test::Compare(op, left, right) => (op, left, right),
        };
        let values = [left, right].map(|var| self.state.names.get(var));
        let tests_not_equal = if outcome { BinaryOp::NotEqual } else { BinaryOp::Equal };
        for (var, other) in [(left, values[1]), (right, values[0])] {
            if op == tests_not_equal && other.constant() == Some(0) && self.effects.qualified.contains(self.class(var))
            {
                let (pointer, mut marks) = (self.pointer(var), Marks::default());
                for mark in self.rules.read(&self.state, pointer).0 {
                    let qualifier = self.report.lattice.after_null_test(mark.qualifier);
                    marks.add(Mark {
                        qualifier,
                        is_inherited: mark.is_inherited && qualifier == mark.qualifier,
                        ..mark
                    });
                }
                self.rules.refine(&mut self.state, pointer, marks);
            }
        }
        self.state.names.assume(op, values[0], values[1], outcome)
    }
}
