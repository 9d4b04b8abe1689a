//! Trees that no parser would build, as the translation of C may.

use super::print;
use crate::pooled::ast::{
    Expr, ExprKind, Name, PathStep, PointerKind, Program, Static, StaticItem, StaticValue, Stmt, StmtKind, Type,
    TypeKind,
};
use crate::pooled::number::{BinaryOp, LogicalOp, Number, UnaryOp};
use crate::source::{Sources, Span};

fn parse(text: &str) -> Program {
    let mut sources = Sources::default();
    let file = sources.add("test.pool", text);
    crate::pooled::parse(&sources, file).unwrap_or_else(|problems| panic!("{text}: {problems:?}"))
}

fn without_spans(program: &Program) -> String {
    let text = format!("{program:?}");
    let mut pieces = text.split("Span {");
    let first = pieces.next();
    first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once('}')?.1))).collect()
}

fn assert_round_trip(program: &Program) {
    let text = print(program);
    assert_eq!(without_spans(&parse(&text)), without_spans(program), "{text}");
}

fn name(text: &str) -> Name {
    Name { text: text.into(), span: Span::default() }
}

fn ty(kind: TypeKind) -> Box<Type> {
    Box::new(Type { kind, span: Span::default() })
}

fn expr(kind: ExprKind) -> Box<Expr> {
    Box::new(Expr { kind, span: Span::default() })
}

fn script(value: Expr) -> Program {
    Program { script: vec![Stmt { kind: StmtKind::Expr(value), span: Span::default() }], ..Program::default() }
}

/// Every form of expression that has `inner` as one of its operands.
fn forms_around(inner: &Expr) -> Vec<Expr> {
    use ExprKind::*;
    let it = || Box::new(inner.clone());
    let x = || expr(Variable(name("x")));
    let int = || ty(TypeKind::Number(self::Number::Int));
    let pointer = || ty(TypeKind::Pointer { pointee: int(), target: name("r"), kind: PointerKind::Safe });
    let mut forms = vec![
        Unary(UnaryOp::Negate, it()),
        Unary(UnaryOp::Not, it()),
        Conditional(it(), it(), it()),
        Assign { name: name("x"), op: None, value: it(), yields_old: false },
        Assign { name: name("x"), op: Some(BinaryOp::Subtract), value: it(), yields_old: true },
        Load { handle: None, char: false, pointer: it() },
        Load { handle: Some(it()), char: true, pointer: it() },
        Cast { value: it(), ty: int() },
        IntToPointer { handle: it(), value: it(), ty: pointer() },
        Index { handle: it(), pointer: it(), index: it() },
        Field { pointer: it(), path: vec![PathStep::Field(name("a")), PathStep::Index(*x())] },
        Call { callee: it(), regions: None, arguments: vec![*it(), *x()] },
        Call { callee: it(), regions: Some(vec![name("r")]), arguments: Vec::new() },
        Logical(LogicalOp::And, it(), it()),
    ];
    for op in [BinaryOp::Multiply, BinaryOp::Subtract, BinaryOp::Less, BinaryOp::And] {
        forms.extend([Binary(op, it(), x()), Binary(op, x(), it())]);
    }
    forms.into_iter().map(|kind| *expr(kind)).collect()
}

#[test]
fn every_nesting_of_expressions_parses_back() {
    let number = |value: i64| ExprKind::Number(Number::Int, value as u64);
    let leaves = [ExprKind::Variable(name("x")), number(1), number(-1), ExprKind::FunctionAddress(name("f"))];
    let mut level: Vec<_> = leaves.into_iter().map(|kind| *expr(kind)).collect();
    for _ in 0..3 {
        level = level.iter().flat_map(forms_around).collect();
        level.iter().for_each(|value| assert_round_trip(&script(value.clone())));
    }
}

#[test]
fn extreme_numbers_parse_back() {
    let floats = [0.1, -0.0, f32::MAX, f32::from_bits(1)].map(|it| (Number::Float, it.to_bits().into()));
    let doubles = [0.1, -0.0, 1e21, f64::MIN, f64::from_bits(1)].map(|it| (Number::Double, it.to_bits()));
    let integers = [Number::Char, Number::Int, Number::Uint, Number::Int64, Number::Uint64]
        .into_iter()
        .flat_map(|number| [0, 39, 92, u64::MAX, 1 << (8 * number.size() - 1)].map(|bits| (number, number.wrap(bits))));
    for (number, bits) in integers.chain(floats).chain(doubles) {
        assert_round_trip(&script(*expr(ExprKind::Number(number, bits))));
    }
}

#[test]
fn numbers_without_a_literal_print_as_constant_expressions() {
    let printed = |number, bits| {
        let product =
            ExprKind::Binary(BinaryOp::Multiply, expr(ExprKind::Number(number, bits)), expr(ExprKind::Uninit));
        print(&script(*expr(product)))
    };
    assert_eq!(printed(Number::Short, -2i64 as u64), "(cast -2 to short) * Uninit;\n");
    assert_eq!(printed(Number::Float, 0xffc0_0001), "@bits(0xffc00001u) * Uninit;\n");
    assert_eq!(printed(Number::Double, f64::INFINITY.to_bits()), "@bits(0x7ff0000000000000ull) * Uninit;\n");
}

#[test]
fn every_byte_parses_back_before_every_other() {
    let bytes = (0..=255).flat_map(|first| (0..=255).flat_map(move |second| [first, second])).collect();
    let items = vec![StaticItem { offset: Some(u32::MAX), value: StaticValue::Bytes(bytes, Span::default()) }];
    let object = Static { name: name("s"), ty: *ty(TypeKind::Unknown), count: 1, items };
    assert_round_trip(&Program { statics: vec![object], ..Program::default() });
}

#[test]
fn unusual_statements_print_as_they_are_written() {
    let text = "\
library void f<r: int[2][3]>((... -> void)*seq(ops) g, ...rest) {
  for ({
    int i;
    store 1, p;
  };; {
    goto end;
  }) {}
  poolinit(a, int) ha, (b, auto*(a, 0)) hb {}
  ;
  if (x) {} else {
    if (y) {}
  }
  do {} while (x++);
  switch (x) {
  case -1 ... 1:
  default:
  }
end:
}
";
    assert_eq!(print(&parse(text)), text);
}
