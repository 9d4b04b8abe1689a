//! Lowers the `@` operations, most of them to calls of the runtime.

use super::function::Lowering;
use crate::check::tree::{Expr, Intrinsic, Math, Raw};
use crate::pooled::number::Number;
use crate::runtime::layout::TAG_TABLE;
use crate::ssa::{Binary, Op, Ty, Unary, Value};

impl Lowering<'_, '_> {
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, arguments: &[Expr], expr: &Expr) -> Value {
        match intrinsic {
            Intrinsic::Stack => return self.stack_alloc(&arguments[0], expr),
            Intrinsic::Realloc => return self.reallocate(&arguments[0], &arguments[1], expr.span),
            Intrinsic::Host(call) => return self.host_call(call, arguments, expr.span),
            Intrinsic::Free => self.free(&arguments[0], expr.span),
            Intrinsic::Copy | Intrinsic::Fill | Intrinsic::Swap => self.move_block(intrinsic, arguments, expr.span),
            _ => {
                let operands = self.expressions(arguments);
                return self.apply(intrinsic, arguments, &operands, expr);
            }
        }
        self.nothing()
    }

    /// The intrinsics that need only the values of their arguments.
    fn apply(&mut self, intrinsic: Intrinsic, arguments: &[Expr], operands: &[Value], expr: &Expr) -> Value {
        let result = self.value_type(expr.ty);
        match intrinsic {
            Intrinsic::Print => self.runtime("put_number", operands),
            Intrinsic::PutChar => self.runtime("put_byte", operands),
            Intrinsic::GetChar => self.runtime("get_byte", operands),
            Intrinsic::Flush => self.runtime("flush", operands),
            Intrinsic::Exit => self.runtime("exit", operands),
            Intrinsic::Malloc => self.allocate_bytes("allocate", expr, operands[0]),
            Intrinsic::Part(offset) => self.allocate_part(expr, offset, operands[0]),
            Intrinsic::Calloc => self.allocate_bytes("allocate_zeroed", expr, operands[0]),
            Intrinsic::LongJump => {
                self.long_jump(operands, expr.span);
                self.nothing()
            }
            Intrinsic::Room => self.room(self.pointer(&arguments[0]).region, operands[0]),
            Intrinsic::Bound | Intrinsic::Unbound => self.change_bounds(intrinsic, expr, operands[0], operands[1]),
            Intrinsic::VaNext => self.runtime("next_argument", operands),
            Intrinsic::VaInt => self.runtime("argument_bits", operands),
            Intrinsic::VaPointer => self.runtime("argument_pointer", operands),
            Intrinsic::VaDouble => {
                let bits = self.runtime("argument_bits", operands);
                self.code.unary(Unary::Bits, Ty::F64, bits)
            }
            Intrinsic::VaLoad => {
                let address = self.argument_target(operands[0], operands[1], 1, false, expr.span);
                self.code.load(Number::Uchar, address, 0)
            }
            Intrinsic::VaStore => {
                let number = self.number(arguments[2].ty);
                let address = self.argument_target(operands[0], operands[1], number.size(), true, expr.span);
                let bits = if number.is_float() {
                    self.math(Math::Bits, &operands[2..], if number.size() == 4 { Ty::I32 } else { Ty::I64 })
                } else {
                    operands[2]
                };
                let bits = if number.size() < 8 { self.code.unary(Unary::ConvertU, Ty::I64, bits) } else { bits };
                let bytes = self.code.word(number.size());
                if self.is_exact() {
                    let table = self.code.word(TAG_TABLE);
                    self.runtime("clear_tags", &[table, address, bytes]);
                }
                self.runtime("store_bytes", &[address, bits, bytes])
            }
            Intrinsic::Math(math) => self.math(math, operands, result),
            Intrinsic::Raw(raw) => self.raw(raw, operands),
            _ => unreachable!("`intrinsic` lowers the rest"),
        }
    }

    fn raw(&mut self, raw: Raw, operands: &[Value]) -> Value {
        let number = |width| match width {
            1 => Number::Uchar,
            4 => Number::Uint,
            _ => Number::Uint64,
        };
        match raw {
            Raw::Get(width) => {
                let (address, offset) = self.record_field(operands[0]);
                self.code.load(number(width), address, offset)
            }
            Raw::Set(width) => {
                let (address, offset) = self.record_field(operands[0]);
                self.code.add(Op::Store(number(width), offset), Ty::Void, &[address, operands[1]])
            }
            Raw::MemoryCopy => self.code.add(Op::Copy, Ty::Void, operands),
            Raw::MemoryFill => self.code.add(Op::Fill, Ty::Void, operands),
            Raw::MemorySize => self.code.add(Op::MemorySize, Ty::I32, operands),
            Raw::MemoryGrow => self.code.add(Op::MemoryGrow, Ty::I32, operands),
            Raw::Import(name) => self.import(name, operands),
            Raw::Unreachable => {
                self.code.current = self.code.block();
                self.nothing()
            }
        }
    }

    /// The runtime never relies on `address + CONSTANT` wrapping, so the constant goes into the access.
    fn record_field(&self, address: Value) -> (Value, u32) {
        let function = &self.code.function;
        match (&function[address].op, &function[address].arguments[..]) {
            (Op::Binary(Binary::Add), &[base, offset]) => {
                function.as_constant(offset).map_or((address, 0), |offset| (base, offset as u32))
            }
            _ => (address, 0),
        }
    }
}
