//! A recursive-descent parser. After an error it skips to the end of the statement and goes on.
//!
//! It bounds the depth of the tree that it builds, so later stages may recurse over that tree.

mod expressions;
mod items;
mod statements;
mod types;

use rustc_hash::FxHashSet;

use super::ast::{Name, Program};
use super::lexer::{self, Kind, Token};
use super::number::Number;
use super::{MAX_NESTING, MAX_PROBLEMS, literal, words};
use crate::diagnostic::Problem;
use crate::order::Order;
use crate::source::{FileId, Sources, Span};

/// The error is already in the parser's list.
struct Reported;

type Result<T> = std::result::Result<T, Reported>;

pub fn parse(sources: &Sources, file: FileId) -> std::result::Result<Program, Vec<Problem>> {
    let mut problems = Vec::new();
    let tokens = lexer::tokenize(&sources[file].text, file, &mut problems);
    let mut parser = Parser {
        closers: match_parentheses(&tokens),
        top_level: Names::at_top_level(&tokens),
        local: Names::default(),
        previous: Span { file, start: 0, end: 0 },
        tokens,
        foreign_bytes: &sources[file].foreign_bytes,
        position: 0,
        nesting: 0,
        height: 0,
        gave_up: false,
        problems,
    };
    let program = parser.program();
    parser.problems.order_by(|problem| problem.span);
    if parser.problems.is_empty() { Ok(program) } else { Err(parser.problems) }
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// As in [`Decoded`](crate::text::Decoded).
    foreign_bytes: &'a [(u32, u8)],
    /// For each `(`, the position of its `)`. For any other token, its own position.
    closers: Vec<usize>,
    position: usize,
    previous: Span,
    nesting: usize,
    /// The height of the tallest operand parsed so far for the expression being built.
    height: usize,
    top_level: Names<'a>,
    /// What the current function has declared so far.
    local: Names<'a>,
    gave_up: bool,
    problems: Vec<Problem>,
}

/// Declared names. They serve only to tell `cast c to int * n` from `cast p to int*r`.
#[derive(Default)]
struct Names<'a> {
    values: FxHashSet<&'a str>,
    regions: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    /// Items come in any order, so their names are found ahead of the parse.
    fn at_top_level(tokens: &[Token<'a>]) -> Self {
        let mut names = Names::default();
        let mut depth = 0usize;
        for window in tokens.windows(3) {
            match (window[0].text, window[1].text, window[2].text) {
                ("poolinit" | ",", "(", region) if depth == 0 => {
                    names.regions.insert(region);
                }
                ("(" | "{", ..) => depth += 1,
                (")" | "}", ..) => depth = depth.saturating_sub(1),
                _ => {}
            }
            let is_declared = window[0].text != "*" && matches!(window[2].text, "=" | ";" | ",");
            if depth == 0 && is_declared && window[1].kind == Kind::Word {
                names.values.insert(window[1].text);
            }
        }
        names
    }
}

fn match_parentheses(tokens: &[Token]) -> Vec<usize> {
    let mut closers: Vec<usize> = (0..tokens.len()).collect();
    let mut open = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        if token.text == "(" {
            open.push(position);
        } else if token.text == ")"
            && let Some(opener) = open.pop()
        {
            closers[opener] = position;
        }
    }
    closers
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &Token<'a> {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn text(&self, ahead: usize) -> &'a str {
        self.peek(ahead).text
    }

    fn at(&self, text: &str) -> bool {
        self.text(0) == text
    }

    fn at_end(&self) -> bool {
        self.peek(0).kind == Kind::End
    }

    fn is_name(&self, ahead: usize) -> bool {
        self.peek(ahead).kind == Kind::Word && !words::is_keyword(self.text(ahead))
    }

    fn span(&self) -> Span {
        self.peek(0).span
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    fn advance(&mut self) -> Token<'a> {
        let token = *self.peek(0);
        self.previous = token.span;
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"), None)) }
    }

    /// A `;` that is missing at the end of a line is reported there, and the next line is parsed as usual.
    fn semicolon(&mut self) -> Result<()> {
        if !self.at(";") && (self.peek(0).starts_line || self.at("}")) && self.peek(0).kind != Kind::Invalid {
            self.report(Problem::error("syntax", self.previous, "expected `;` after this"));
            return Ok(());
        }
        self.expect(";")
    }

    fn name(&mut self) -> Result<Name> {
        if self.is_name(0) {
            return self.word();
        }
        let hint = (self.peek(0).kind == Kind::Word).then_some("this word is reserved");
        Err(self.expected("a name", hint))
    }

    /// The name of a field, which may be a keyword.
    fn word(&mut self) -> Result<Name> {
        if self.peek(0).kind != Kind::Word {
            return Err(self.expected("a name", None));
        }
        let token = self.advance();
        Ok(Name { text: token.text.into(), span: token.span })
    }

    fn variable_name(&mut self) -> Result<Name> {
        self.local.values.insert(self.text(0));
        self.name()
    }

    fn region_name(&mut self) -> Result<Name> {
        self.local.regions.insert(self.text(0));
        self.name()
    }

    /// A length or an offset.
    fn count(&mut self) -> Result<u32> {
        let token = *self.peek(0);
        if token.kind == Kind::Number {
            let (ty, bits) = literal::number(token.text, false, token.span).map_err(|problem| self.report(*problem))?;
            if matches!(ty, Number::Int | Number::Uint) {
                self.advance();
                return Ok(bits as u32);
            }
        }
        Err(self.expected("an integer literal", None))
    }

    /// Items between commas, up to and including `closer`. A comma may follow the last.
    fn list<T>(&mut self, closer: &str, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat_closer(closer) {
            items.push(item(self)?);
            if self.eat_closer(closer) {
                break;
            }
            if !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{closer}`"), None));
            }
        }
        Ok(items)
    }

    /// Takes a single `>` from the `>>` in `f<r: struct N<r>>`.
    fn eat_closer(&mut self, closer: &str) -> bool {
        if closer == ">" && self.at(">>") {
            let token = &mut self.tokens[self.position];
            self.previous = Span { end: token.span.start + 1, ..token.span };
            token.span.start += 1;
            token.text = ">";
            return true;
        }
        self.eat(closer)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting >= MAX_NESTING {
            return Err(self.too_deep("nesting", MAX_NESTING));
        }
        self.nesting += 1;
        let result = parse(self);
        self.nesting -= 1;
        result
    }

    #[cold]
    fn too_deep(&mut self, what: &str, limit: usize) -> Reported {
        let problem = Problem::error("limit", self.span(), format!("{what} is deeper than {limit} levels"));
        self.report(problem.hint("move the inner part into a variable or a function"));
        self.give_up()
    }

    fn give_up(&mut self) -> Reported {
        self.gave_up = true;
        self.position = self.tokens.len() - 1;
        Reported
    }

    #[cold]
    fn expected(&mut self, what: &str, hint: Option<&str>) -> Reported {
        let token = *self.peek(0);
        let found = match token.kind {
            Kind::Invalid => return Reported,
            // An open comment or literal swallows what was expected.
            Kind::End if self.position > 0 && self.tokens[self.position - 1].kind == Kind::Invalid => return Reported,
            Kind::End => "the end of the file".to_owned(),
            Kind::String => "a string".to_owned(),
            _ => format!("`{}`", &token.text[..token.text.floor_char_boundary(40)]),
        };
        let problem = Problem::error("syntax", token.span, format!("expected {what}, found {found}"));
        self.report(Problem { hint: hint.map(str::to_owned), ..problem })
    }

    #[cold]
    fn error(&mut self, span: Span, message: &str, hint: &str) -> Reported {
        self.report(Problem::error("syntax", span, message).hint(hint))
    }

    fn report(&mut self, problem: Problem) -> Reported {
        if self.problems.len() >= MAX_PROBLEMS {
            return self.give_up();
        }
        if !self.gave_up && self.problems.last().is_none_or(|last| last.span != problem.span) {
            self.problems.push(problem);
        }
        Reported
    }

    /// Skips the rest of the statement or item that began at `start`: up to a `;` or the end of a block.
    fn recover(&mut self, start: usize) {
        if self.tokens[start].text == "for" {
            self.position = self.position.max(self.closers[start + 1]);
        }
        let brace = |token: &Token| isize::from(token.text == "{") - isize::from(token.text == "}");
        let mut depth: isize = self.tokens[start..self.position].iter().map(brace).sum();
        while !self.at_end() && (depth > 0 || !self.at("}") || self.position == start) {
            let token = self.advance();
            depth += brace(&token);
            if depth <= 0 && matches!(token.text, ";" | "}") && !self.at("else") {
                break;
            }
        }
    }
}
