//! Appends instructions to a block.

use smallvec::smallvec;

use super::*;
use crate::pooled::number::Number;
use crate::runtime::layout::*;

pub struct Builder {
    pub function: Function,
    pub current: BlockId,
}

impl Builder {
    /// Starts at the end of the entry block, which it makes if there is none.
    pub fn new(mut function: Function) -> Self {
        if function.blocks.is_empty() {
            function.add_block();
        }
        Builder { function, current: ENTRY }
    }

    pub fn edit(function: &mut Function, edit: impl FnOnce(&mut Builder)) {
        let mut builder = Builder::new(std::mem::take(function));
        edit(&mut builder);
        *function = builder.function;
    }

    /// Passes each instruction of `function` to `rewrite`, which appends it or its replacement, and
    /// may start new blocks.
    pub fn rewrite(function: &mut Function, mut rewrite: impl FnMut(&mut Builder, Value)) {
        Builder::edit(function, |builder| {
            for block in builder.function.blocks.keys() {
                let Block { body, exit, .. } = &mut builder.function.blocks[block];
                let (body, exit) = (std::mem::replace(body, Vec::with_capacity(body.len())), std::mem::take(exit));
                builder.current = block;
                body.into_iter().for_each(|value| rewrite(builder, value));
                builder.exit(exit);
            }
        });
    }

    pub fn ty(&self, value: Value) -> Ty {
        self.function[value].ty
    }

    pub fn append(&mut self, value: Value) {
        self.function.blocks[self.current].body.push(value);
    }

    pub fn add(&mut self, op: Op, ty: Ty, arguments: &[Value]) -> Value {
        self.add_at(None, op, ty, arguments)
    }

    pub fn add_at(&mut self, site: Option<SiteId>, op: Op, ty: Ty, arguments: &[Value]) -> Value {
        let value = self.function.values.push(Instruction { site, ..Instruction::new(op, ty, arguments) });
        self.append(value);
        value
    }

    pub fn constant(&mut self, ty: Ty, bits: u64) -> Value {
        self.function.constant(ty, bits)
    }

    pub fn word(&mut self, value: u32) -> Value {
        self.constant(Ty::I32, value.into())
    }

    pub fn unary(&mut self, op: Unary, ty: Ty, operand: Value) -> Value {
        self.add(Op::Unary(op), ty, &[operand])
    }

    pub fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        let ty = if op.is_comparison() { Ty::I32 } else { self.ty(left) };
        self.add(Op::Binary(op), ty, &[left, right])
    }

    /// `left op right`, for a constant `right`.
    pub fn with(&mut self, op: Binary, left: Value, right: impl Into<u64>) -> Value {
        let right = self.constant(self.ty(left), right.into());
        self.binary(op, left, right)
    }

    pub fn select(&mut self, condition: Value, yes: Value, no: Value) -> Value {
        self.add(Op::Select, self.ty(yes), &[condition, yes, no])
    }

    /// The value if the condition is not 0, and otherwise 0.
    pub fn or_zero(&mut self, condition: Value, value: Value) -> Value {
        let zero = self.constant(self.ty(value), 0);
        self.select(condition, value, zero)
    }

    pub fn offset(&mut self, pointer: Value, bytes: Value) -> Value {
        self.add(Op::Offset, self.ty(pointer), &[pointer, bytes])
    }

    pub fn is_multiple(&mut self, value: Value, divisor: u32) -> Value {
        self.add(Op::IsMultiple(divisor), Ty::I32, &[value])
    }

    /// `value / divisor` if that leaves no remainder, and otherwise more than any quotient can be. Multiplying
    /// by the inverse of the divisor's odd part maps exactly its multiples to the smallest numbers.
    pub fn exact_quotient(&mut self, value: Value, divisor: u32) -> Value {
        let odd = divisor >> divisor.trailing_zeros();
        let inverse = (0..4).fold(odd, |guess, _| guess.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(guess))));
        let product = self.with(Binary::Mul, value, inverse);
        self.with(Binary::RotateRight, product, divisor.trailing_zeros())
    }

    /// Whether an offset in an element is on one of the shape's slots.
    pub fn is_picked(&mut self, offset: Value, shape: &Shape) -> Value {
        shape.rows.iter().fold(self.word(0), |picked, row| {
            let inside = self.with(Binary::Sub, offset, row.start);
            let on_item = match &row.inner {
                None if row.length == row.stride => self.with(Binary::Eq, offset, row.start),
                None => self.is_on_item(inside, row, Binary::LtU),
                Some(inner) => {
                    let in_row = self.with(Binary::LtU, inside, row.length);
                    let offset = self.with(Binary::RemU, inside, row.stride);
                    let is_picked = self.is_picked(offset, inner);
                    self.binary(Binary::And, in_row, is_picked)
                }
            };
            self.binary(Binary::Or, picked, on_item)
        })
    }

    pub fn is_on_item(&mut self, inside: Value, row: &Row, less: Binary) -> Value {
        let index = self.exact_quotient(inside, row.stride);
        self.with(less, index, row.length / row.stride)
    }

    /// [`Op::IsMultiple`], spelled out.
    pub fn test_multiple(&mut self, value: Value, divisor: u32) -> Value {
        if divisor.is_power_of_two() {
            let rest = self.with(Binary::And, value, divisor - 1);
            return self.with(Binary::Eq, rest, 0u32);
        }
        let quotient = self.exact_quotient(value, divisor);
        self.with(Binary::LeU, quotient, u32::MAX / divisor)
    }

    /// `count - amount`, or 0.
    pub fn less(&mut self, count: Value, amount: u32) -> Value {
        if amount == 0 {
            return count;
        }
        let (amount, rest) = (self.word(amount), self.with(Binary::Sub, count, amount));
        let is_enough = self.binary(Binary::LtU, amount, count);
        self.or_zero(is_enough, rest)
    }

    /// Two words as one `I64`.
    pub fn pair(&mut self, low: Value, high: Value) -> Value {
        let [low, high] = [low, high].map(|word| self.unary(Unary::ConvertU, Ty::I64, word));
        let high = self.with(Binary::Shl, high, 32u32);
        self.binary(Binary::Or, low, high)
    }

    pub fn halves(&mut self, pair: Value) -> [Value; 2] {
        [pair, self.with(Binary::ShrU, pair, 32u32)].map(|half| self.unary(Unary::ConvertU, Ty::I32, half))
    }

    /// Fills in the record of an object that lives as long as its pool.
    pub fn write_record(&mut self, record: Value, site: Value, base: Value, size: Value) {
        let words = [(RECORD_KEY, self.word(KEY_FIXED)), (RECORD_SITE, site), (RECORD_BASE, base), (RECORD_SIZE, size)];
        words.into_iter().for_each(|(offset, word)| self.store(Number::Uint, record, offset, word));
    }

    pub fn cast(&mut self, value: Value, ty: Ty) -> Value {
        match self.function.as_constant(value) {
            _ if self.ty(value) == ty => value,
            Some(bits) => self.constant(ty, bits),
            None => self.add(Op::Cast, ty, &[value]),
        }
    }

    /// The value without its region, if it has one.
    pub fn raw(&mut self, value: Value) -> Value {
        self.cast(value, self.ty(value).machine())
    }

    /// Brings the low bits of an `I32` into the range of a narrower type. Other types stay as they are.
    pub fn extend(&mut self, value: Value, number: Number) -> Value {
        match number {
            Number::Char => self.unary(Unary::Extend8, Ty::I32, value),
            Number::Short => self.unary(Unary::Extend16, Ty::I32, value),
            Number::Uchar | Number::Ushort => self.with(Binary::And, value, number.wrap(u64::MAX)),
            _ => value,
        }
    }

    /// The base and length of a pool's own range.
    pub fn own_range(&mut self, pool: PoolFacts, handle: Value) -> (Value, Value) {
        match (self.function[handle].clone(), pool.fixed_range) {
            (Instruction { op: Op::Begin, arguments, .. }, _) => (arguments[1], arguments[2]),
            (_, Some((base, length))) => (self.word(base), self.word(length)),
            _ if !pool.has_range => (self.word(0), self.word(0)),
            _ => (self.load(Number::Uint, handle, POOL_BASE), self.load(Number::Uint, handle, POOL_LENGTH)),
        }
    }

    pub fn field(&mut self, address: Value, offset: u32) -> Value {
        self.add(Op::Field(offset), self.ty(address), &[address])
    }

    pub fn slot(&mut self, bytes: u32) -> Value {
        let slot = self.function.slots.push(bytes);
        self.add(Op::Slot(slot), Ty::I32, &[])
    }

    pub fn load(&mut self, number: Number, address: Value, offset: u32) -> Value {
        self.add(Op::Load(number, offset), Ty::of(number), &[address])
    }

    pub fn store(&mut self, number: Number, address: Value, offset: u32, value: Value) {
        self.add(Op::Store(number, offset), Ty::Void, &[address, value]);
    }

    pub fn fill_zero(&mut self, address: Value, bytes: u32) {
        let arguments = [address, self.word(0), self.word(bytes)];
        self.add(Op::Fill, Ty::Void, &arguments);
    }

    pub fn global(&mut self, global: GlobalId) -> Value {
        self.add(Op::GlobalGet(global), Ty::I32, &[])
    }

    pub fn set_global(&mut self, global: GlobalId, value: Value) {
        self.add(Op::GlobalSet(global), Ty::Void, &[value]);
    }

    pub fn variable(&mut self, ty: Ty) -> Var {
        self.function.variables.push(ty)
    }

    pub fn get(&mut self, variable: Var) -> Value {
        self.add(Op::Get(variable), self.function.variables[variable], &[])
    }

    pub fn set(&mut self, variable: Var, value: Value) {
        self.add(Op::Set(variable), Ty::Void, &[value]);
    }

    pub fn block(&mut self) -> BlockId {
        self.function.add_block()
    }

    pub fn exit(&mut self, exit: Exit) {
        self.function.blocks[self.current].exit = exit;
    }

    pub fn jump(&mut self, edge: impl Into<Edge>) {
        self.exit(Exit::jump(edge));
    }

    /// Jumps to `block` and goes on there.
    pub fn enter(&mut self, block: BlockId) {
        self.jump(block);
        self.current = block;
    }

    pub fn branch(&mut self, condition: Value, yes: BlockId, no: BlockId) {
        self.exit(Exit { kind: ExitKind::Branch, value: Some(condition), edges: smallvec![yes.into(), no.into()] });
    }

    /// Goes to `target` if the condition is not 0, and otherwise goes on in a new block.
    pub fn leave_if(&mut self, condition: Value, target: BlockId) {
        let next = self.block();
        self.branch(condition, target, next);
        self.current = next;
    }

    /// Starts code that runs only if the condition is not 0. Entering the result ends it.
    pub fn only_if(&mut self, condition: Value) -> BlockId {
        let (then, after) = (self.block(), self.block());
        self.branch(condition, then, after);
        self.current = then;
        after
    }

    /// As `only_if`, for code that seldom runs, and only if the condition is 0.
    pub fn seldom_unless(&mut self, condition: Value) -> BlockId {
        let after = self.block();
        self.leave_if(condition, after);
        self.function.blocks[self.current].is_cold = true;
        after
    }

    pub fn switch(&mut self, selector: Value, targets: impl IntoIterator<Item = BlockId>) {
        let edges = targets.into_iter().map(Edge::from).collect();
        self.exit(Exit { kind: ExitKind::Switch, value: Some(selector), edges });
    }

    pub fn finish_with(&mut self, result: Option<Value>) {
        self.exit(Exit { kind: ExitKind::Return, value: result, edges: SmallVec::new() });
    }
}
