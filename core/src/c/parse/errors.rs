//! Reports problems, and finds a place to go on after a syntax error.

use rustc_hash::FxHashSet;

use super::{Parsed, Parser, Stop};
use crate::c::token::TokenKind;
use crate::c::tree::{Expr, ExprKind};
use crate::c::types::{Type, Types};
use crate::diagnostic::{Problem, Severity};
use crate::pooled::MAX_PROBLEMS;
use crate::source::Span;

/// After a syntax error, this many tokens must parse before another error is believed.
const QUIET_TOKENS: usize = 3;
/// How far back to look for the macro that a problem's text came from.
const MACRO_LOOKBACK: usize = 200;

#[derive(Default)]
pub struct Reports {
    pub problems: Vec<Problem>,
    errors: usize,
    warnings: usize,
    /// Each place gets one error at most, and one warning.
    places: FxHashSet<(Option<Span>, bool)>,
    quiet_until: usize,
    /// Parsing has been given up, and nothing more is reported.
    abandoned: bool,
    /// Whether any tokens were skipped, which may have declared something.
    pub skipped: bool,
    /// A function was found inside another, so a missing `}` at the end is no news.
    pub suspects_missing_brace: bool,
}

pub fn type_error(span: Span, message: impl Into<String>) -> Problem {
    Problem::error("c-type", span, message)
}

pub fn warning(span: Span, message: impl Into<String>) -> Problem {
    Problem { severity: Severity::Warning, ..Problem::error("c-warning", span, message) }
}

pub fn invalid(span: Span) -> Expr {
    Expr::new(ExprKind::Invalid, Types::invalid(), span)
}

impl Parser {
    pub(super) fn report(&mut self, mut problem: Problem) {
        let is_error = problem.severity == Severity::Error;
        let reports = &mut self.reports;
        let is_echo = reports.errors > 0 && self.cursor.position < reports.quiet_until;
        if reports.abandoned || is_echo || !reports.places.insert((problem.span, is_error)) {
            return;
        }
        let count = if is_error { &mut reports.errors } else { &mut reports.warnings };
        *count += 1;
        let count = *count;
        if is_error
            && count == 1
            && let Some(span) = self.sign_of_cpp()
        {
            let problem = Problem::error("unsupported", span, "this is C++, and poolc compiles only C");
            self.reports.problems = vec![problem];
            return self.abandon();
        }
        if count <= MAX_PROBLEMS {
            if let Some(definition) = self.macro_behind(&problem) {
                problem = problem.related(definition, "it comes from this macro");
            }
            self.reports.problems.push(problem);
        } else if is_error {
            self.abandon();
        }
    }

    fn abandon(&mut self) {
        self.reports.abandoned = true;
        self.cursor.position = self.cursor.tokens.len() - 1;
    }

    fn macro_behind(&self, problem: &Problem) -> Option<Span> {
        let end = self.cursor.position + usize::from(problem.code == "syntax");
        let recent = self.cursor.tokens[..end].iter().rev().take(MACRO_LOOKBACK);
        recent.filter(|token| Some(token.span) == problem.span).find_map(|token| token.definition)
    }

    /// The first words in the file that C++ has and C has not.
    fn sign_of_cpp(&self) -> Option<Span> {
        let found = self.cursor.tokens.windows(3).find(|tokens| {
            matches!(
                [&*tokens[0].text, &*tokens[1].text, &*tokens[2].text],
                ["using", "namespace", _]
                    | ["namespace", _, "{"]
                    | ["template", "<", "class" | "typename"]
                    | ["class", _, "{"]
                    | ["class", _, ":"]
                    | ["std", "::", _]
                    | ["std", ":", ":"]
                    | ["extern", "\"C\"", _]
                    | ["=", "new", "int" | "char" | "double"]
                    | ["int" | "char" | "float" | "double", "&", _]
                    | ["static_cast", "<", _]
            ) && (&*tokens[0].text != "class" || tokens[1].kind == TokenKind::Identifier)
        });
        found.map(|tokens| tokens[0].span.to(tokens[1].span))
    }

    pub(super) fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(type_error(span, message));
    }

    pub(super) fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.report(warning(span, message));
    }

    pub(super) fn unsupported(&mut self, span: Span, what: &str) {
        self.report(Problem::error("unsupported", span, format!("{what} not supported")));
    }

    /// Reports an error, and yields the expression that stands for it.
    pub(super) fn reject(&mut self, problem: Problem) -> Expr {
        let span = problem.span.unwrap_or_default();
        self.report(problem);
        invalid(span)
    }

    /// Rejects an operand as "`need`, but this is a `T`", unless it is invalid already.
    pub(super) fn reject_operand(&mut self, operand: &Expr, need: &str) -> Expr {
        if !self.is_invalid(operand) {
            self.error(operand.span, format!("{need}, but this has type {}", self.show(operand.ty)));
        }
        invalid(operand.span)
    }

    pub(super) fn is_invalid(&self, expr: &Expr) -> bool {
        self.unit.types.is_invalid(expr.ty)
    }

    pub(super) fn show(&self, ty: Type) -> String {
        format!("`{}`", self.unit.types.display(ty))
    }

    /// Gives up on the file.
    pub(super) fn limit(&mut self, span: Span, message: String) -> Stop {
        self.report(Problem::error("limit", span, message));
        self.abandon();
        Stop
    }

    pub(super) fn syntax_error(&mut self, problem: Problem) -> Stop {
        self.report(problem);
        self.reports.quiet_until = self.cursor.position + QUIET_TOKENS;
        Stop
    }

    pub(super) fn expected(&mut self, what: &str) -> Stop {
        let problem = if self.at_end() {
            Problem::error("syntax", self.previous_span(), format!("expected {what}, but the file ends here"))
        } else {
            Problem::error("syntax", self.span(), format!("expected {what}, found `{:.40}`", self.token().text))
        };
        self.syntax_error(problem)
    }

    /// Where the next token may well start something new, this goes on as if the `;` were there.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        }
        if self.token().kind != TokenKind::Identifier && !self.at("}") {
            return Err(self.expected("`;`"));
        }
        let message = format!("expected `;` between this and `{}`", self.token().text);
        self.syntax_error(Problem::error("syntax", self.previous_span(), message));
        Ok(())
    }

    /// Skips the rest of the statement or declaration that begins at `start`. It stops before a closing
    /// brace that belongs to something else.
    pub(super) fn recover(&mut self, start: usize) {
        self.reports.skipped = true;
        self.lengths.clear();
        if self.at_end() {
            return;
        }
        let failed = std::mem::replace(&mut self.cursor.position, start);
        let (mut braces, mut header_semicolons) = (0usize, 0u8);
        while !self.at_end() {
            let word = self.word();
            let ends = match word {
                "}" if braces == 0 => break,
                "{" | "}" => {
                    braces = if word == "{" { braces + 1 } else { braces - 1 };
                    header_semicolons = 0;
                    braces == 0 && !matches!(self.word_at(1), ";" | "," | ")")
                }
                "for" | ";" => {
                    let ends = word == ";" && braces == 0 && header_semicolons == 0;
                    header_semicolons = if word == "for" { 2 } else { header_semicolons.saturating_sub(1) };
                    ends
                }
                _ => false,
            };
            self.advance();
            if ends && self.cursor.position > failed && !self.at("else") {
                break;
            }
        }
        self.reports.quiet_until = if self.at_end() { usize::MAX } else { self.cursor.position };
    }
}
