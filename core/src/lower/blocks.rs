//! Lowers the operations on blocks of memory: copies, fills, swaps and host calls.

use super::access::{Address, Blame};
use super::constant_count;
use super::exact::Reach;
use super::function::Lowering;
use super::shapes::Pick;
use super::survey::is_trusted;
use crate::check::tree::{Expr, Intrinsic};
use crate::check::types::{RegionId, Types};
use crate::fault::{Fault, Use};
use crate::options::CheckKind;
use crate::pooled::wasi::{HostCall, HostParameter};
use crate::runtime::layout::PAGE;
use crate::source::Span;
use crate::ssa::{Binary, Need, Op, Ty, Value};

pub const WASI: &str = "wasi_snapshot_preview1";

/// One block that an intrinsic touches. The numbers are positions among its arguments.
pub struct BlockUse {
    pub pointer: usize,
    bytes: Bytes,
    demand: Demand,
    usage: Use,
    /// The block lies within what a trusted pointer points to, and meets the demand by its type.
    pub is_evident: bool,
}

#[derive(Clone, Copy)]
enum Bytes {
    Argument(usize),
    Fixed(u32),
}

/// What a block must be, besides inside its pool.
#[derive(Clone, Copy, PartialEq)]
enum Demand {
    Nothing,
    NoPointers,
    /// No pointers, or whole ones if the second argument is 0.
    Fillable,
    /// A row of the pointee, which does not end inside a pointer.
    WholeSlots,
}

pub fn block_uses(types: &Types, intrinsic: Intrinsic, arguments: &[Expr]) -> Vec<BlockUse> {
    let holds_pointers = |index: usize| {
        types
            .pointer(arguments[index].ty)
            .is_some_and(|to| types.has_pointers(to.pointee) && !types.is_unknown(to.region))
    };
    let block = |pointer: usize, bytes: Bytes, demand: Demand| {
        let count = match bytes {
            Bytes::Argument(index) => constant_count(&arguments[index]),
            Bytes::Fixed(count) => Some(count),
        };
        let room = types.pointer(arguments[pointer].ty).map_or(0, |pointer| types.size(pointer.pointee));
        let fits = |count: u32| match demand {
            Demand::NoPointers if holds_pointers(pointer) => false,
            Demand::Fillable if holds_pointers(pointer) => {
                constant_count(&arguments[1]) == Some(0) && count.is_multiple_of(4)
            }
            Demand::WholeSlots => count.is_multiple_of(4),
            _ => true,
        };
        let is_evident =
            is_trusted(types, &arguments[pointer]) && count.is_some_and(|count| count <= room && fits(count));
        let is_read = demand == Demand::Nothing || (intrinsic, pointer) == (Intrinsic::Copy, 1);
        BlockUse { pointer, bytes, demand, usage: if is_read { Use::Read } else { Use::Write }, is_evident }
    };
    let pair = |first, second| vec![block(0, Bytes::Argument(2), first), block(1, Bytes::Argument(2), second)];
    match intrinsic {
        Intrinsic::Fill => vec![block(0, Bytes::Argument(2), Demand::Fillable)],
        Intrinsic::Copy | Intrinsic::Swap if holds_pointers(0) => pair(Demand::WholeSlots, Demand::WholeSlots),
        Intrinsic::Copy => pair(Demand::NoPointers, Demand::Nothing),
        Intrinsic::Swap => pair(Demand::NoPointers, Demand::NoPointers),
        Intrinsic::Host(call) => {
            let (mut blocks, mut next) = (Vec::new(), 0);
            for parameter in call.parameters {
                match *parameter {
                    HostParameter::Word | HostParameter::Wide => {}
                    HostParameter::Input => blocks.push(block(next, Bytes::Argument(next + 1), Demand::Nothing)),
                    HostParameter::Output => blocks.push(block(next, Bytes::Argument(next + 1), Demand::NoPointers)),
                    HostParameter::Result(bytes) => blocks.push(block(next, Bytes::Fixed(bytes), Demand::NoPointers)),
                }
                next += if matches!(parameter, HostParameter::Input | HostParameter::Output) { 2 } else { 1 };
            }
            blocks
        }
        _ => Vec::new(),
    }
}

impl Lowering<'_, '_> {
    fn block_operands(&mut self, arguments: &[Expr]) -> Vec<Address> {
        let operand = |argument: &Expr| match self.types.pointer(argument.ty) {
            Some(_) => self.address(argument),
            None => self.expression(argument).into(),
        };
        arguments.iter().map(operand).collect()
    }

    /// `@copy`, `@fill` and `@swap`.
    pub fn move_block(&mut self, intrinsic: Intrinsic, arguments: &[Expr], span: Span) {
        let operands = self.block_operands(arguments);
        let values: Vec<Value> = operands.iter().map(|operand| operand.value).collect();
        let after = self.code.only_if(values[2]);
        let blocks = block_uses(self.types, intrinsic, arguments);
        blocks.iter().for_each(|block| self.check_block(block, arguments, &operands, span));
        match intrinsic {
            Intrinsic::Copy => self.code.add(Op::Copy, Ty::Void, &values),
            Intrinsic::Fill => self.code.add(Op::Fill, Ty::Void, &values),
            _ => self.runtime("swap", &values),
        };
        self.move_tags(intrinsic, arguments, &values);
        self.code.enter(after);
    }

    pub fn host_call(&mut self, call: &'static HostCall, arguments: &[Expr], span: Span) -> Value {
        let operands = self.block_operands(arguments);
        let mut values: Vec<Value> = operands.iter().map(|operand| self.code.raw(operand.value)).collect();
        for block in block_uses(self.types, Intrinsic::Host(call), arguments) {
            let bytes = self.block_bytes(&block, &operands);
            let after = self.code.only_if(bytes);
            self.check_block(&block, arguments, &operands, span);
            if block.usage == Use::Write {
                self.clear_tags(self.pointer(&arguments[block.pointer]).region, values[block.pointer], bytes);
            }
            self.code.enter(after);
            // An empty block may be anywhere, which a host would refuse.
            let nowhere = self.code.word(0);
            values[block.pointer] = self.code.select(bytes, values[block.pointer], nowhere);
        }
        let wrapper = format!("wasi_{}", call.name);
        if self.link.runtime_names.contains_key(wrapper.as_str()) {
            return self.runtime(&wrapper, &values);
        }
        if call.name.starts_with("fd_") || call.name.starts_with("path_") {
            self.runtime("flush", &[]);
        }
        self.import(call.name, &values)
    }

    pub fn import(&mut self, name: &'static str, operands: &[Value]) -> Value {
        let parameters = operands.iter().map(|&operand| self.code.ty(operand)).collect();
        let result = if name == "proc_exit" { Ty::Void } else { Ty::I32 };
        self.code.add(Op::Import(self.link.import(WASI, name, parameters, result)), result, operands)
    }

    fn block_bytes(&mut self, block: &BlockUse, operands: &[Address]) -> Value {
        match block.bytes {
            Bytes::Argument(index) => operands[index].value,
            Bytes::Fixed(bytes) => self.code.word(bytes),
        }
    }

    /// The block is not empty.
    fn check_block(&mut self, block: &BlockUse, arguments: &[Expr], operands: &[Address], span: Span) {
        let (pointer, address) = (self.pointer(&arguments[block.pointer]), operands[block.pointer]);
        let (region, start, bytes) = (pointer.region, address.value, self.block_bytes(block, operands));
        if block.is_evident {
            self.check_initialised(start, Fault::UninitAccess, span);
        }
        self.check_object(region, Reach { usage: block.usage, address: start, bytes, span }, block.is_evident);
        if block.is_evident {
            return self.audit_access(region, start, bytes, None);
        }
        let blame = Blame { fault: Fault::BlockBounds, span, access: Some(address) };
        let count = self.code.function.as_constant(bytes).map(|count| count as u32);
        if block.demand == Demand::WholeSlots && count == Some(self.types.size(pointer.pointee)) {
            self.check_slot(start, pointer, 1, blame);
            return self.audit_access(region, start, bytes, None);
        }
        let element = self.types.element(region);
        self.check_covered(region, start, bytes, pointer.pointee == element, blame);
        if block.demand != Demand::Nothing && self.types.has_pointers(element) && self.makes_checks(CheckKind::Block) {
            let (size, plain) = (self.code.word(self.element_size(region)), self.shape_table(region, Pick::Plain));
            let met = match block.demand {
                Demand::Fillable => self.runtime("can_fill", &[plain, size, start, operands[1].value, bytes]),
                Demand::WholeSlots if pointer.pointee == element => {
                    self.runtime("can_move_elements", &[plain, size, start, bytes])
                }
                Demand::WholeSlots => {
                    let row = self.shape_table(region, Pick::Type(pointer.pointee));
                    self.runtime("can_move_parts", &[row, plain, size, start, bytes])
                }
                _ => self.runtime("is_plain", &[plain, size, start, bytes]),
            };
            self.check_blaming(Op::Guard, CheckKind::Block, &[met], blame);
        }
        self.audit_access(region, start, bytes, None);
    }

    /// If elements do not divide a page, a span starts with padding, which a block must not start in.
    fn check_covered(&mut self, region: RegionId, start: Value, bytes: Value, is_of_elements: bool, blame: Blame) {
        if self.is_vouched(region, blame) {
            return;
        }
        let (handle, element) = (self.handle(region), self.element_size(region));
        let is_padded = !PAGE.is_multiple_of(element);
        if let Some(count @ 1..) =
            self.code.function.as_constant(bytes).filter(|&count| count <= Need::MOST_BYTES.into())
            && !is_padded
        {
            return self.check_member(region, start, Need::Bytes(count as u32), blame);
        }
        if !self.makes_checks(CheckKind::Block) {
            return;
        }
        let after = (is_of_elements || !is_padded).then(|| {
            let need = if is_padded { Need::Element(element) } else { Need::Bytes(1) };
            let room = self.code.add(Op::Ahead(need), Ty::I32, &[handle, start]);
            let fits = self.code.binary(Binary::LeU, bytes, room);
            self.code.seldom_unless(fits)
        });
        let element = self.code.word(element);
        let covered = if is_padded {
            self.runtime("covers_elements", &[handle, start, bytes, element])
        } else {
            self.runtime("covers", &[handle, start, bytes])
        };
        self.check_blaming(Op::Guard, CheckKind::Block, &[covered], blame);
        after.into_iter().for_each(|after| self.code.enter(after));
    }

    pub fn room(&mut self, region: RegionId, start: Value) -> Value {
        if !self.types.has_room(region) {
            return self.code.word(0);
        }
        if self.is_exact() && !self.class(region).is_doubted {
            return self.object_room(region, start);
        }
        let handle = self.handle(region);
        let in_pool = self.code.add(Op::Ahead(Need::Bytes(1)), Ty::I32, &[handle, start]);
        if !self.is_exact() {
            return in_pool;
        }
        let in_object = self.object_room(region, start);
        let is_less = self.code.binary(Binary::LtU, in_object, in_pool);
        self.code.select(is_less, in_object, in_pool)
    }

    pub fn shape_table(&mut self, region: RegionId, pick: Pick) -> Value {
        let shape = self.link.shapes.of(self.types, self.types.element(region), pick);
        self.code.word(self.link.shapes.place(&shape, &mut self.link.memory))
    }
}
