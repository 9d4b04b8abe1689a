//! Variadic arguments. The live lists lie end to end, each closed by an `End`; place n is the nth entry.

use super::dependence::Origin;
use super::machine::{Machine, Result, Value};
use super::memory::PoolId;
use super::pointers::Place;
use super::slots;
use crate::check::tree::Expr;
use crate::check::types::{Type, TypeId};
use crate::fault::{Fault, Use};
use crate::pooled::number::Number;

#[derive(Clone, Copy, Default)]
pub struct Argument {
    value: Value,
    kind: Kind,
    /// Tells this list from earlier ones that had the same places.
    list: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    End,
    Number,
    Function,
    Pointer {
        pool: PoolId,
        element: TypeId,
    },
}

impl Machine<'_> {
    /// Moves the top values, which are those of `rest`, into a new list, and yields its first place.
    pub fn make_list(&mut self, rest: &[Expr]) -> Value {
        let types = &self.program.types;
        let list = self.next_serial();
        let first = Value::new(self.arguments.len() as u32 + 1, Origin::Place(list));
        for (expr, value) in rest.iter().zip(self.values.drain(self.values.len() - rest.len()..)) {
            let kind = match types[expr.ty] {
                Type::Pointer(to) => Kind::Pointer { pool: self.regions[to.region], element: types.element(to.region) },
                Type::Function { .. } => Kind::Function,
                _ => Kind::Number,
            };
            self.arguments.push(Argument { value, kind, list });
        }
        self.arguments.push(Argument { list, ..Argument::default() });
        first
    }

    fn argument(&mut self, place: Value) -> Argument {
        self.rule = "vararg";
        let argument = self.arguments.get((place.word() as usize).wrapping_sub(1)).copied().unwrap_or_default();
        // How places are numbered is not defined, so a forged or stale one may name any live entry.
        let definite = place.origin == Origin::Place(argument.list) || self.arguments.is_empty();
        self.track(|_| definite.then_some(()));
        argument
    }

    pub fn vanext(&mut self) -> Value {
        let place = self.pop();
        if self.argument(place).kind == Kind::End { place } else { Value::new(place.word() + 1, place.origin) }
    }

    pub fn vanumber(&mut self, ty: TypeId) -> Value {
        let place = self.pop();
        let value = self.argument(place).value;
        Value::new(value.bits, value.origin.reinterpreted(self.number(ty)))
    }

    pub fn vapointer(&mut self) -> Value {
        let place = self.pop();
        let Argument { value, kind, .. } = self.argument(place);
        self.argument_pool = if let Kind::Pointer { pool, .. } = kind { Some(pool) } else { None };
        if kind == Kind::Number { Value::default() } else { value }
    }

    pub fn vaload(&mut self) -> Result<Value> {
        let [place, offset] = self.operands();
        let place = self.behind_argument(place, offset, 1, false)?;
        Ok(self.read(place, Number::Uchar))
    }

    pub fn vastore(&mut self, ty: TypeId) -> Result<Value> {
        let [place, offset, number] = self.operands();
        let place = self.behind_argument(place, offset, self.program.types.size(ty), true)?;
        self.write(place, number);
        self.objects.iter_mut().for_each(|objects| objects.clear(place.address, place.length));
        Ok(Value::default())
    }

    fn behind_argument(&mut self, place: Value, offset: Value, length: u32, writes: bool) -> Result<Place> {
        let Argument { value, kind, .. } = self.argument(place);
        if self.is_zero(value) {
            return Err(Fault::UninitAccess.into());
        }
        let Kind::Pointer { pool, element } = kind else { return Err(Fault::ArgumentBounds.into()) };
        let types = &self.program.types;
        let address = value.plus(self.observe(offset) as u32);
        self.check_access(if writes { Use::Write } else { Use::Read }, address, length)?;
        let fits = !writes || !slots::covers_pointer(types, element, address.word() % types.size(element), length);
        Ok(self.find(pool, address, 0, length, fits).ok_or(Fault::ArgumentBounds)?)
    }
}
