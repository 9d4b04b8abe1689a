//! Does the rounds of a simple loop side by side, in the lanes of vectors.
//!
//! The loop is one block without checks. Its loads and stores have one width and move on by just that, so
//! a vector access touches exactly the bytes that its rounds would. Each lane then does what its round
//! did, floats included. Only the order between rounds changes, which tests before the loop show harmless.

use rustc_hash::FxHashMap;

use super::copies::Copies;
use super::effects::place;
use super::induction::Induction;
use super::loops::Loop;
use super::sums::Sum;
use crate::pooled::number::Number;
use crate::ssa::builder::Builder;
use crate::ssa::*;

const VECTOR_BYTES: u32 = 16;
const MOST_ACCESSES: usize = 12;
const MOST_TESTS: usize = 8;
const LARGEST_LOOP: usize = 100;

/// How a parameter gets from one round to the next.
#[derive(Clone, Copy)]
enum Carry {
    Step(Value),
    /// It is combined with a term, and used for nothing else, so each lane can keep its own total.
    Total(Binary, Value),
}

/// Where a value's vector comes from.
#[derive(Clone, Copy)]
enum Source {
    Fixed,
    /// It is linear, with this step.
    Stepped(Value),
    Computed,
}

pub struct Vectors {
    width: u32,
    /// The vector loop may run if none is 0.
    pub tests: Vec<Value>,
    carries: Vec<Carry>,
    sources: FxHashMap<Value, Source>,
}

impl Vectors {
    pub fn lanes(&self) -> u32 {
        VECTOR_BYTES / self.width
    }

    pub fn plan(module: &Module, induction: &mut Induction, of: &Loop) -> Option<Vectors> {
        let function = &induction.code.function;
        let Block { parameters, body, .. } = function.blocks[of.header()].clone();
        let nexts = of.next_values(function)?.to_vec();
        let accesses: Vec<Value> = body.iter().copied().filter(|&value| !function[value].op.is_pure()).collect();
        let width = accessed(function, *accesses.first()?)?.size();
        if accesses.iter().any(|&access| function[access].lane.plane != Plane::Data)
            || accesses.len() > MOST_ACCESSES
            || body.len() > LARGEST_LOOP
        {
            return None;
        }
        let mut this = Vectors { width, tests: Vec::new(), carries: Vec::new(), sources: FxHashMap::default() };
        for (&parameter, &next) in parameters.iter().zip(&nexts) {
            let carry = match induction.linear(parameter) {
                Some(linear) => Carry::Step(linear.step),
                None => this.total(induction, &body, &nexts, parameter, next)?,
            };
            this.carries.push(carry);
        }
        let mut starts = Vec::new();
        for &access in &accesses {
            let Instruction { op, arguments, .. } = induction.code.function[access].clone();
            let (Op::Load(number, offset) | Op::Store(number, offset)) = op else { return None };
            let address = induction.linear(arguments[0])?;
            (number.size() == width && induction.code.function.as_constant(address.step)? == u64::from(width))
                .then_some(())?;
            arguments[1..].iter().try_for_each(|&stored| this.demand(induction, stored))?;
            starts.push(induction.code.fold_with(Binary::Add, address.start, offset));
        }
        for (later, earlier) in (0..accesses.len()).flat_map(|later| (0..later).map(move |earlier| (later, earlier))) {
            this.keep_apart(module, induction.code, [earlier, later].map(|index| (accesses[index], starts[index])))?;
        }
        (this.tests.len() <= MOST_TESTS).then_some(this)
    }

    fn total(
        &mut self,
        induction: &mut Induction,
        body: &[Value],
        nexts: &[Value],
        parameter: Value,
        next: Value,
    ) -> Option<Carry> {
        let function = &induction.code.function;
        let Instruction { op: Op::Binary(op @ (Binary::Add | Binary::Xor | Binary::Or)), arguments, ty, .. } =
            &function[next]
        else {
            return None;
        };
        let (op, term) = (*op, arguments[1 - arguments.iter().position(|&operand| operand == parameter)?]);
        let operands = || body.iter().flat_map(|&value| &function[value].arguments).chain(nexts);
        let is_used_once = |value: Value| operands().filter(|&&operand| operand == value).count() == 1;
        (!ty.is_float() && ty.bits() == 8 * self.width && is_used_once(parameter) && is_used_once(next))
            .then_some(())?;
        self.demand(induction, term).map(|()| Carry::Total(op, term))
    }

    /// An access must not lie just ahead of an earlier one, if either writes. A later round of the earlier
    /// one would then come first.
    fn keep_apart(&mut self, module: &Module, code: &mut Builder, [earlier, later]: [(Value, Value); 2]) -> Option<()> {
        let function = &code.function;
        let writes = |access: Value| function[access].op.has_effect();
        if (writes(earlier.0) || writes(later.0))
            && place(function, earlier.0)?.may_be(module, place(function, later.0)?)
        {
            let known = Sum::of_access(function, earlier.0)?.distance_to(function, &Sum::of_access(function, later.0)?);
            if let Some(distance) = known {
                return (!(1..VECTOR_BYTES).contains(&distance)).then_some(());
            }
            let (distance, least) = (code.fold(Binary::Sub, later.1, earlier.1), code.word(VECTOR_BYTES - 1));
            let beyond = code.fold_with(Binary::Sub, distance, 1u32);
            self.tests.push(code.fold(Binary::LeU, least, beyond));
        }
        Some(())
    }

    /// The type of a lane that holds a value. Narrow lanes hold only the low bits of an `I32`.
    fn lane(&self, ty: Ty) -> Option<Number> {
        match (ty.machine(), self.width) {
            (Ty::I32, 1) => Some(Number::Uchar),
            (Ty::I32, 2) => Some(Number::Ushort),
            (Ty::I32, 4) => Some(Number::Uint),
            (Ty::F32, 4) => Some(Number::Float),
            (Ty::I64, 8) => Some(Number::Uint64),
            (Ty::F64, 8) => Some(Number::Double),
            _ => None,
        }
    }

    /// Notes that the value is needed as a vector, if it can be one.
    fn demand(&mut self, induction: &mut Induction, value: Value) -> Option<()> {
        use Binary::*;
        if self.sources.contains_key(&value) {
            return Some(());
        }
        let Instruction { op, arguments, ty, .. } = induction.code.function[value].clone();
        let (lane, is_whole) = (self.lane(ty)?, self.width >= 4);
        if let Some(source) = induction
            .is_fixed(value)
            .then_some(Source::Fixed)
            .or_else(|| Some(Source::Stepped(induction.linear(value)?.step)))
        {
            self.sources.insert(value, source);
            return Some(());
        }
        let operands = match op {
            Op::Load(..) => &[][..],
            Op::Cast | Op::Binary(Add | Sub | And | Or | Xor) => &arguments,
            Op::Binary(Mul) if !matches!(lane, Number::Uchar | Number::Uint64) => &arguments,
            Op::Binary(DivS) if ty.is_float() => &arguments,
            Op::Binary(Shl | ShrS | ShrU) if lane == Number::Uint && induction.is_fixed(arguments[1]) => {
                &arguments[..1]
            }
            Op::Unary(Unary::Negate | Unary::Abs | Unary::Sqrt) => &arguments,
            Op::Unary(Unary::ConvertS) if self.width == 4 => &arguments,
            Op::Unary(Unary::Extend8) if self.width == 1 => &arguments,
            Op::Unary(Unary::Extend16) if !is_whole => &arguments,
            Op::Select if is_whole => {
                let Instruction { op: Op::Binary(op), arguments: sides, .. } =
                    induction.code.function[arguments[0]].clone()
                else {
                    return None;
                };
                (op.is_comparison() && induction.code.ty(sides[0]) != Ty::I64).then_some(())?;
                sides.iter().try_for_each(|&side| self.demand(induction, side))?;
                &arguments[1..]
            }
            _ => return None,
        };
        operands.iter().try_for_each(|&operand| self.demand(induction, operand))?;
        self.sources.insert(value, Source::Computed);
        Some(())
    }

    fn splat(&self, code: &mut Builder, value: Value) -> Value {
        let (lane, raw) = (self.lane_of(code, value), code.raw(value));
        code.add(Op::Vector(Vector::Splat(lane)), Ty::V128, &[raw])
    }

    fn lane_of(&self, code: &Builder, value: Value) -> Number {
        self.lane(code.ty(value)).expect("the plan has seen it")
    }

    /// The first values of the vector loop's parameters.
    pub fn enter(&self, code: &mut Builder, firsts: &[Value]) -> Operands {
        let first = |(&first, carry): (&Value, &Carry)| match carry {
            Carry::Step(_) => first,
            Carry::Total(..) => {
                let zero = code.constant(code.ty(first), 0);
                self.splat(code, zero)
            }
        };
        firsts.iter().zip(&self.carries).map(first).collect()
    }

    /// Writes the vector loop's body, and returns the next values of its parameters. Scalars are those of
    /// the first lane.
    pub fn write(&self, code: &mut Builder, parameters: &[Value], body: &[Value], own: &[Value]) -> Operands {
        let mut writer = Writer { plan: self, code, scalars: Copies::default(), vectors: FxHashMap::default() };
        for ((&parameter, &own), carry) in parameters.iter().zip(own).zip(&self.carries) {
            if let Carry::Step(_) = carry {
                writer.scalars.0.insert(parameter, own);
            }
        }
        body.iter().for_each(|&value| writer.instruction(value));
        let next = |(&own, &carry): (&Value, &Carry)| match carry {
            Carry::Step(step) => {
                let bytes = writer.code.with(Binary::Mul, step, self.lanes());
                let op = if writer.code.ty(own) == Ty::I32 { Op::Binary(Binary::Add) } else { Op::Offset };
                writer.code.add(op, writer.code.ty(own), &[own, bytes])
            }
            Carry::Total(op, term) => {
                let (lane, term) = (self.lane_of(writer.code, term), writer.vector(term));
                writer.code.add(Op::Vector(Vector::Binary(lane, op)), Ty::V128, &[own, term])
            }
        };
        own.iter().zip(&self.carries).map(next).collect()
    }

    /// The values with which the original loop goes on.
    pub fn leave(&self, code: &mut Builder, firsts: &[Value], lasts: &[Value]) -> Operands {
        let value = |((&first, &last), &carry): ((&Value, &Value), &Carry)| {
            let Carry::Total(op, _) = carry else { return last };
            let lane = self.lane_of(code, first);
            (0..self.lanes() as u8).fold(first, |total, index| {
                let part = code.add(Op::Vector(Vector::Extract(lane, index)), code.ty(first), &[last]);
                code.binary(op, total, part)
            })
        };
        firsts.iter().zip(lasts).zip(&self.carries).map(value).collect()
    }
}

fn accessed(function: &Function, access: Value) -> Option<Number> {
    if let Op::Load(number, _) | Op::Store(number, _) = function[access].op { Some(number) } else { None }
}

struct Writer<'a> {
    plan: &'a Vectors,
    code: &'a mut Builder,
    scalars: Copies,
    vectors: FxHashMap<Value, Value>,
}

impl Writer<'_> {
    /// Every pure instruction is copied as a scalar. The copies that mean nothing are not used.
    fn instruction(&mut self, value: Value) {
        let Instruction { op, arguments, .. } = self.code.function[value].clone();
        match op {
            Op::Load(_, offset) => {
                let vector = self.code.add(Op::LoadVector(offset), Ty::V128, &[self.scalars.of(arguments[0])]);
                self.vectors.insert(value, vector);
            }
            Op::Store(_, offset) => {
                let operands = [self.scalars.of(arguments[0]), self.vector(arguments[1])];
                self.code.add(Op::StoreVector(offset), Ty::Void, &operands);
            }
            _ => self.scalars.append(self.code, value),
        }
    }

    fn vector(&mut self, value: Value) -> Value {
        if let Some(&known) = self.vectors.get(&value) {
            return known;
        }
        let vector = match self.plan.sources[&value] {
            Source::Fixed => self.plan.splat(self.code, value),
            Source::Stepped(step) => self.stepped(value, step),
            Source::Computed => self.compute(value),
        };
        self.vectors.insert(value, vector);
        vector
    }

    fn stepped(&mut self, value: Value, step: Value) -> Value {
        let (lane, zero) = (self.plan.lane_of(self.code, value), self.code.word(0));
        let steps = (1..self.plan.lanes()).fold(self.plan.splat(self.code, zero), |steps, index| {
            let distance = self.code.with(Binary::Mul, step, index);
            self.code.add(Op::Vector(Vector::Replace(lane, index as u8)), Ty::V128, &[steps, distance])
        });
        let first = self.plan.splat(self.code, self.scalars.of(value));
        self.code.add(Op::Vector(Vector::Binary(lane, Binary::Add)), Ty::V128, &[first, steps])
    }

    fn compute(&mut self, value: Value) -> Value {
        let Instruction { op, arguments, .. } = self.code.function[value].clone();
        let lane = self.plan.lane_of(self.code, arguments[usize::from(op == Op::Select)]);
        let (op, operands) = match op {
            Op::Cast | Op::Unary(Unary::Extend8 | Unary::Extend16) => return self.vector(arguments[0]),
            Op::Unary(op) => (Vector::Unary(lane, op), vec![self.vector(arguments[0])]),
            Op::Binary(op @ (Binary::Shl | Binary::ShrS | Binary::ShrU)) => {
                (Vector::Binary(lane, op), vec![self.vector(arguments[0]), arguments[1]])
            }
            Op::Binary(op) => (Vector::Binary(lane, op), vec![self.vector(arguments[0]), self.vector(arguments[1])]),
            _ => {
                (Vector::Blend, vec![self.vector(arguments[1]), self.vector(arguments[2]), self.compute(arguments[0])])
            }
        };
        self.code.add(Op::Vector(op), Ty::V128, &operands)
    }
}
