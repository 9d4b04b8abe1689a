//! Statements, one to a line. Every body has braces.

use std::fmt::{Display, Formatter, Result};

use super::commas;
use super::origins::head;
use crate::pooled::ast::{Stmt, StmtKind};

/// What goes before a line.
#[derive(Clone, Copy)]
pub struct Margin {
    /// The levels of indentation.
    pub depth: usize,
    pub has_origins: bool,
}

/// Statements in braces.
pub struct Block<'a>(pub &'a [Stmt], pub Margin);

impl Display for Block<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let Block(statements, margin) = *self;
        if statements.is_empty() {
            return out.write_str("{}");
        }
        out.write_str("{\n")?;
        lines(out, statements, Margin { depth: margin.depth + 1, ..margin })?;
        write!(out, "{:1$}}}", "", 2 * margin.depth)
    }
}

pub fn lines(out: &mut Formatter<'_>, statements: &[Stmt], margin: Margin) -> Result {
    for stmt in statements {
        let is_label = matches!(stmt.kind, StmtKind::Label(_) | StmtKind::Case { .. } | StmtKind::Default);
        write!(out, "{:1$}", "", 2 * margin.depth.saturating_sub(is_label.into()))?;
        margin.origin(head(stmt)).fmt(out)?;
        statement(out, &stmt.kind, margin)?;
        out.write_str(if is_simple(&stmt.kind) { ";\n" } else { "\n" })?;
    }
    Ok(())
}

/// Whether it may stand in the header of a `for`. Such a statement is printed without its `;`.
fn is_simple(kind: &StmtKind) -> bool {
    matches!(kind, StmtKind::Declare { .. } | StmtKind::Expr(_) | StmtKind::Store { .. } | StmtKind::Free { .. })
}

fn statement(out: &mut Formatter<'_>, kind: &StmtKind, margin: Margin) -> Result {
    let block = |statements| Block(statements, margin);
    match kind {
        StmtKind::Empty => out.write_str(";"),
        StmtKind::Declare { name, ty, value: None } => write!(out, "{ty} {name}"),
        StmtKind::Declare { name, ty, value: Some(value) } => write!(out, "{ty} {name} = {value}"),
        StmtKind::Expr(expr) => expr.fmt(out),
        StmtKind::Store { handle, char, value, pointer } => {
            let keyword = if *char { "storec" } else { "store" };
            match handle {
                Some(handle) => write!(out, "{keyword}ToU {handle}, {value}, {pointer}"),
                None => write!(out, "{keyword} {value}, {pointer}"),
            }
        }
        StmtKind::Free { handle, pointer } => write!(out, "poolfree({handle}, {pointer})"),
        StmtKind::Block(body) => block(body).fmt(out),
        StmtKind::Pools { pools, body } if pools.is_empty() => write!(out, "@frame {}", block(body)),
        StmtKind::Pools { pools, body } => write!(out, "poolinit{} {}", commas(pools), block(body)),
        StmtKind::If { arms, otherwise } => {
            for (index, (condition, body)) in arms.iter().enumerate() {
                let (before, origin) = (if index == 0 { "" } else { " else " }, margin.origin(condition.span));
                write!(out, "{before}{origin}if ({condition}) {}", block(body))?;
            }
            match (arms.is_empty(), otherwise.is_empty()) {
                (true, _) => block(otherwise).fmt(out),
                (false, true) => Ok(()),
                (false, false) => write!(out, " else {}", block(otherwise)),
            }
        }
        StmtKind::Loop { init, condition: Some(condition), step, body } if init.is_empty() && step.is_empty() => {
            write!(out, "while ({condition}) {}", block(body))
        }
        StmtKind::Loop { init, condition, step, body } => {
            out.write_str("for (")?;
            for_clause(out, init, margin)?;
            out.write_str(";")?;
            condition.iter().try_for_each(|condition| write!(out, " {condition}"))?;
            out.write_str(if step.is_empty() { ";" } else { "; " })?;
            for_clause(out, step, margin)?;
            write!(out, ") {}", block(body))
        }
        StmtKind::DoWhile { body, condition } => write!(out, "do {} while ({condition});", block(body)),
        StmtKind::Switch { value, body } => write!(out, "switch ({value}) {}", block(body)),
        StmtKind::Case { low, high: None } => write!(out, "case {low}:"),
        StmtKind::Case { low, high: Some(high) } => write!(out, "case {low} ... {high}:"),
        StmtKind::Default => out.write_str("default:"),
        StmtKind::Label(name) => write!(out, "{name}:"),
        StmtKind::Goto(name) => write!(out, "goto {name};"),
        StmtKind::Break => out.write_str("break;"),
        StmtKind::Continue => out.write_str("continue;"),
        StmtKind::Return(None) => out.write_str("return;"),
        StmtKind::Return(Some(value)) => write!(out, "return {value};"),
    }
}

fn for_clause(out: &mut Formatter<'_>, statements: &[Stmt], margin: Margin) -> Result {
    match statements {
        [] => Ok(()),
        [only] if is_simple(&only.kind) => statement(out, &only.kind, margin),
        _ => Block(statements, margin).fmt(out),
    }
}
