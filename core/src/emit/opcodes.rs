//! The Wasm instruction for each SSA operation and type.

use walrus::ValType;
use walrus::ir::{self, BinaryOp as B, ExtendedLoad, LoadKind, StoreKind, UnaryOp as U};

use crate::pooled::number::Number;
use crate::ssa::{Binary, Ty, Unary, Vector};

/// The variant for `I32`, `I64`, `F32` or `F64`.
fn by_type<T: Copy>(ty: Ty, variants: [T; 4]) -> T {
    variants[usize::from(ty.is_float()) * 2 + usize::from(ty.bits() == 64)]
}

fn by_width<T>(ty: Ty, narrow: T, wide: T) -> T {
    if ty.bits() == 32 { narrow } else { wide }
}

pub fn value_type(ty: Ty) -> ValType {
    if ty == Ty::V128 { ValType::V128 } else { by_type(ty, [ValType::I32, ValType::I64, ValType::F32, ValType::F64]) }
}

pub fn constant(ty: Ty, bits: u64) -> ir::Value {
    use ir::Value::*;
    by_type(ty, [I32(bits as i32), I64(bits as i64), F32(f32::from_bits(bits as u32)), F64(f64::from_bits(bits))])
}

pub fn binary(op: Binary, ty: Ty) -> B {
    match op {
        Binary::Add => by_type(ty, [B::I32Add, B::I64Add, B::F32Add, B::F64Add]),
        Binary::Sub => by_type(ty, [B::I32Sub, B::I64Sub, B::F32Sub, B::F64Sub]),
        Binary::Mul => by_type(ty, [B::I32Mul, B::I64Mul, B::F32Mul, B::F64Mul]),
        Binary::DivS => by_type(ty, [B::I32DivS, B::I64DivS, B::F32Div, B::F64Div]),
        Binary::DivU => by_width(ty, B::I32DivU, B::I64DivU),
        Binary::RemS => by_width(ty, B::I32RemS, B::I64RemS),
        Binary::RemU => by_width(ty, B::I32RemU, B::I64RemU),
        Binary::And => by_width(ty, B::I32And, B::I64And),
        Binary::Or => by_width(ty, B::I32Or, B::I64Or),
        Binary::Xor => by_width(ty, B::I32Xor, B::I64Xor),
        Binary::Shl => by_width(ty, B::I32Shl, B::I64Shl),
        Binary::ShrS => by_width(ty, B::I32ShrS, B::I64ShrS),
        Binary::ShrU => by_width(ty, B::I32ShrU, B::I64ShrU),
        Binary::RotateRight => by_width(ty, B::I32Rotr, B::I64Rotr),
        Binary::CopySign => by_width(ty, B::F32Copysign, B::F64Copysign),
        Binary::Eq => by_type(ty, [B::I32Eq, B::I64Eq, B::F32Eq, B::F64Eq]),
        Binary::Ne => by_type(ty, [B::I32Ne, B::I64Ne, B::F32Ne, B::F64Ne]),
        Binary::LtS => by_type(ty, [B::I32LtS, B::I64LtS, B::F32Lt, B::F64Lt]),
        Binary::LtU => by_width(ty, B::I32LtU, B::I64LtU),
        Binary::LeS => by_type(ty, [B::I32LeS, B::I64LeS, B::F32Le, B::F64Le]),
        Binary::LeU => by_width(ty, B::I32LeU, B::I64LeU),
    }
}

/// The integer comparison with the opposite result.
pub fn opposite(op: Binary, ty: Ty) -> B {
    match op {
        Binary::Eq => binary(Binary::Ne, ty),
        Binary::Ne => binary(Binary::Eq, ty),
        Binary::LtS => by_width(ty, B::I32GeS, B::I64GeS),
        Binary::LtU => by_width(ty, B::I32GeU, B::I64GeU),
        Binary::LeS => by_width(ty, B::I32GtS, B::I64GtS),
        _ => by_width(ty, B::I32GtU, B::I64GtU),
    }
}

pub fn unary(op: Unary, from: Ty, to: Ty) -> U {
    match op {
        Unary::Negate => by_width(from, U::F32Neg, U::F64Neg),
        Unary::Abs => by_width(from, U::F32Abs, U::F64Abs),
        Unary::Sqrt => by_width(from, U::F32Sqrt, U::F64Sqrt),
        Unary::Floor => by_width(from, U::F32Floor, U::F64Floor),
        Unary::Ceil => by_width(from, U::F32Ceil, U::F64Ceil),
        Unary::Trunc => by_width(from, U::F32Trunc, U::F64Trunc),
        Unary::Nearest => by_width(from, U::F32Nearest, U::F64Nearest),
        Unary::Clz => by_width(from, U::I32Clz, U::I64Clz),
        Unary::Ctz => by_width(from, U::I32Ctz, U::I64Ctz),
        Unary::PopCount => by_width(from, U::I32Popcnt, U::I64Popcnt),
        Unary::Extend8 => U::I32Extend8S,
        Unary::Extend16 => U::I32Extend16S,
        Unary::Bits => {
            by_type(from, [U::F32ReinterpretI32, U::F64ReinterpretI64, U::I32ReinterpretF32, U::I64ReinterpretF64])
        }
        Unary::ConvertS | Unary::ConvertU => {
            let (signed, unsigned) = conversions(from, to);
            if op == Unary::ConvertS { signed } else { unsigned }
        }
    }
}

fn conversions(from: Ty, to: Ty) -> (U, U) {
    match (from, to) {
        (Ty::I32, Ty::I64) => (U::I64ExtendSI32, U::I64ExtendUI32),
        (Ty::I32, Ty::F32) => (U::F32ConvertSI32, U::F32ConvertUI32),
        (Ty::I32, _) => (U::F64ConvertSI32, U::F64ConvertUI32),
        (Ty::I64, Ty::I32) => (U::I32WrapI64, U::I32WrapI64),
        (Ty::I64, Ty::F32) => (U::F32ConvertSI64, U::F32ConvertUI64),
        (Ty::I64, _) => (U::F64ConvertSI64, U::F64ConvertUI64),
        (Ty::F32, Ty::I32) => (U::I32TruncSSatF32, U::I32TruncUSatF32),
        (Ty::F32, Ty::I64) => (U::I64TruncSSatF32, U::I64TruncUSatF32),
        (Ty::F32, _) => (U::F64PromoteF32, U::F64PromoteF32),
        (_, Ty::I32) => (U::I32TruncSSatF64, U::I32TruncUSatF64),
        (_, Ty::I64) => (U::I64TruncSSatF64, U::I64TruncUSatF64),
        _ => (U::F32DemoteF64, U::F32DemoteF64),
    }
}

pub fn load(number: Number) -> LoadKind {
    let kind = if number.is_signed() { ExtendedLoad::SignExtend } else { ExtendedLoad::ZeroExtend };
    match number.size() {
        1 => LoadKind::I32_8 { kind },
        2 => LoadKind::I32_16 { kind },
        _ => by_type(
            Ty::of(number),
            [LoadKind::I32 { atomic: false }, LoadKind::I64 { atomic: false }, LoadKind::F32, LoadKind::F64],
        ),
    }
}

pub fn store(number: Number) -> StoreKind {
    let atomic = false;
    match number.size() {
        1 => StoreKind::I32_8 { atomic },
        2 => StoreKind::I32_16 { atomic },
        _ => by_type(
            Ty::of(number),
            [StoreKind::I32 { atomic }, StoreKind::I64 { atomic }, StoreKind::F32, StoreKind::F64],
        ),
    }
}

/// The variant for lanes of 8, 16, 32 or 64 bits, or of `float` or `double`.
fn by_lane<T: Copy>(lane: Number, variants: [T; 6]) -> T {
    variants[lane.size().ilog2() as usize + if lane.is_float() { 2 } else { 0 }]
}

/// Only what the optimiser asks for is here.
pub fn vector(op: Vector) -> ir::Instr {
    match op {
        Vector::Splat(lane) => {
            let variants = [U::I8x16Splat, U::I16x8Splat, U::I32x4Splat, U::I64x2Splat, U::F32x4Splat, U::F64x2Splat];
            ir::Unop { op: by_lane(lane, variants) }.into()
        }
        Vector::Extract(lane, idx) => {
            ir::Unop { op: by_width(Ty::of(lane), U::I32x4ExtractLane { idx }, U::I64x2ExtractLane { idx }) }.into()
        }
        Vector::Replace(lane, idx) => {
            let variants = [B::I8x16ReplaceLane { idx }, B::I16x8ReplaceLane { idx }, B::I32x4ReplaceLane { idx }];
            ir::Binop { op: variants[lane.size().ilog2() as usize] }.into()
        }
        Vector::Unary(lane, op) => ir::Unop { op: vector_unary(op, Ty::of(lane)) }.into(),
        Vector::Binary(lane, op) => ir::Binop { op: vector_binary(op, lane) }.into(),
        Vector::Blend => ir::V128Bitselect {}.into(),
    }
}

fn vector_unary(op: Unary, from: Ty) -> U {
    match op {
        Unary::Negate => by_width(from, U::F32x4Neg, U::F64x2Neg),
        Unary::Abs => by_width(from, U::F32x4Abs, U::F64x2Abs),
        Unary::Sqrt => by_width(from, U::F32x4Sqrt, U::F64x2Sqrt),
        Unary::ConvertS if from == Ty::F32 => U::I32x4TruncSatF32x4S,
        Unary::ConvertS => U::F32x4ConvertI32x4S,
        _ => unreachable!("{op:?} is not done on vectors"),
    }
}

fn vector_binary(op: Binary, lane: Number) -> B {
    let ty = Ty::of(lane);
    let by_kind = |integer: B, float: B, double: B| if ty.is_float() { by_width(ty, float, double) } else { integer };
    match op {
        Binary::Add => by_lane(lane, [B::I8x16Add, B::I16x8Add, B::I32x4Add, B::I64x2Add, B::F32x4Add, B::F64x2Add]),
        Binary::Sub => by_lane(lane, [B::I8x16Sub, B::I16x8Sub, B::I32x4Sub, B::I64x2Sub, B::F32x4Sub, B::F64x2Sub]),
        Binary::Mul if lane.size() == 2 => B::I16x8Mul,
        Binary::Mul => by_kind(B::I32x4Mul, B::F32x4Mul, B::F64x2Mul),
        Binary::DivS => by_width(ty, B::F32x4Div, B::F64x2Div),
        Binary::And => B::V128And,
        Binary::Or => B::V128Or,
        Binary::Xor => B::V128Xor,
        Binary::Shl => B::I32x4Shl,
        Binary::ShrS => B::I32x4ShrS,
        Binary::ShrU => B::I32x4ShrU,
        Binary::Eq => by_kind(B::I32x4Eq, B::F32x4Eq, B::F64x2Eq),
        Binary::Ne => by_kind(B::I32x4Ne, B::F32x4Ne, B::F64x2Ne),
        Binary::LtS => by_kind(B::I32x4LtS, B::F32x4Lt, B::F64x2Lt),
        Binary::LeS => by_kind(B::I32x4LeS, B::F32x4Le, B::F64x2Le),
        Binary::LtU => B::I32x4LtU,
        Binary::LeU => B::I32x4LeU,
        _ => unreachable!("{op:?} is not done on vectors"),
    }
}
