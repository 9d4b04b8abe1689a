//! Parses and types one translation unit, in one pass of recursive descent.
//!
//! C cannot be parsed without knowing which names are types, so each construct is typed as soon as it
//! is read. A type error yields an invalid expression or type, about which nothing more is said. A
//! syntax error unwinds, as [`Stop`], to the statement or declaration around it, which is skipped.

mod attributes;
mod builtins;
mod calls;
mod conversions;
mod cursor;
mod declarations;
mod declarators;
mod enums;
mod errors;
mod expressions;
mod formats;
mod functions;
mod initialisers;
mod jumps;
mod labels;
mod numeric_builtins;
mod operators;
mod places;
mod primaries;
mod records;
mod scopes;
mod specifiers;
mod standard;
mod statements;
mod symbols;

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use self::cursor::Cursor;
use self::errors::Reports;
use self::expressions::Measure;
use self::functions::Body;
use self::scopes::Scope;
use self::symbols::History;
use super::token::Token;
use super::tree::{Expr, ExprKind, LocalId, SymbolId, Unit};
use super::types::RecordId;
use crate::diagnostic::Problem;
use crate::source::Span;

/// A syntax error has been reported, and the construct is given up.
struct Stop;

type Parsed<T> = Result<T, Stop>;

#[derive(Clone)]
struct Name {
    text: Rc<str>,
    span: Span,
}

impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "`{}`", self.text)
    }
}

#[derive(Default)]
struct Parser {
    cursor: Cursor,
    reports: Reports,
    unit: Unit,
    /// The predeclared names, the file's scope, and then the blocks.
    scopes: Vec<Scope>,
    /// Every name with linkage, in scope or not.
    linked: FxHashMap<Rc<str>, SymbolId>,
    /// The functions that builtins stand for.
    library_symbols: FxHashMap<Rc<str>, SymbolId>,
    histories: SecondaryMap<SymbolId, History>,
    /// For each name in a record, the member that has it or the anonymous member that contains it.
    members: FxHashMap<(RecordId, Rc<str>), u32>,
    /// The records whose closing brace has not been reached.
    open_records: Vec<RecordId>,
    /// The values of the `const` numbers that have a constant initialiser.
    constant_locals: FxHashMap<LocalId, ExprKind>,
    /// The function that is being defined.
    body: Option<Body>,
    /// Assignments to the lengths of variable arrays, which wait for the declaration or the expression
    /// that their type is written in.
    lengths: Vec<Expr>,
    keeps_labels: bool,
    /// Inside a choice of `_Generic` or `__builtin_choose_expr`, which may be meant for other types.
    in_choice: bool,
    in_parameters: bool,
    in_static_initialiser: bool,
    last_measure: Option<Measure>,
    nesting: u32,
    /// The greatest height of an expression in the innermost statement expression.
    tallest: u32,
}

/// `tokens` ends with an `End`. Only with `keeps_labels` has the tree any `$name` qualifiers or [`ExprKind::Claim`]s.
pub fn parse(tokens: Vec<Token>, keeps_labels: bool, problems: &mut Vec<Problem>) -> Unit {
    let mut parser = Parser { cursor: Cursor::new(tokens), keeps_labels, ..Parser::default() };
    parser.predeclare();
    while !parser.at_end() {
        let start = parser.cursor.position;
        if parser.external_declaration().is_err() {
            parser.recover(start);
            parser.eat("}");
        }
    }
    parser.finish_symbols();
    problems.append(&mut parser.reports.problems);
    parser.unit
}
