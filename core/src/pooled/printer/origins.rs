//! Tells which source each printed line comes from. The printer writes spans into the text, between
//! marks that it escapes everywhere else, and they are taken out again here.

use std::fmt::{Display, from_fn};

use super::statements::Margin;
use crate::pooled::ast::{Program, Stmt, StmtKind};
use crate::source::{FileId, Span};

const MARK: char = '\u{1}';

/// The text that [`print`](super::print) gives, and the origin of each line that has one.
pub fn print_with_origins(program: &Program) -> (String, Vec<Option<Span>>) {
    let (mut text, mut origins) = (String::new(), Vec::new());
    for line in super::write(program, Margin { depth: 0, has_origins: true }).split_inclusive('\n') {
        text.extend(line.split(MARK).step_by(2));
        origins.push(line.split(MARK).nth(1).and_then(read_span));
    }
    (text, origins)
}

impl Margin {
    pub fn origin(self, Span { file, start, end }: Span) -> impl Display {
        from_fn(move |out| match self.has_origins {
            true => write!(out, "{MARK}{} {start} {end}{MARK}", file.as_u32()),
            false => Ok(()),
        })
    }
}

fn read_span(text: &str) -> Option<Span> {
    let mut numbers = text.split(' ').flat_map(str::parse::<u32>);
    Some(Span { file: FileId::from_u32(numbers.next()?), start: numbers.next()?, end: numbers.next()? })
}

/// What stands for a statement's first line, since the span of the whole would cover its body too.
pub fn head(stmt: &Stmt) -> Span {
    match &stmt.kind {
        StmtKind::Declare { name, .. } => name.span,
        StmtKind::If { arms, .. } => arms.first().map_or(stmt.span, |(condition, _)| condition.span),
        StmtKind::Loop { condition: Some(value), .. } | StmtKind::Switch { value, .. } => value.span,
        StmtKind::Pools { pools, .. } => pools.first().map_or(stmt.span, |pool| pool.region.span),
        _ => stmt.span,
    }
}
