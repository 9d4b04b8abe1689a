//! Statements. Each function adds what it reads to a list, so labels and declarations need no nesting.
//! The rarer kinds are never inlined, which keeps the frames of nested statements small.

use super::conversions::Purpose;
use super::errors::warning;
use super::jumps::Switch;
use super::{Parsed, Parser, Stop};
use crate::c::tree::{Expr, Stmt, StmtKind};
use crate::c::types::Types;
use crate::diagnostic::Problem;

impl Parser {
    /// `{ ... }`, in the current scope.
    pub(super) fn braced_items(&mut self, out: &mut Vec<Stmt>) -> Parsed<()> {
        let open = self.expect("{")?;
        while !self.eat("}") {
            if self.at_end() && self.reports.suspects_missing_brace {
                return Err(Stop);
            } else if self.at_end() {
                return Err(self.syntax_error(Problem::error("syntax", open, "this `{` has no `}`")));
            }
            let start = self.cursor.position;
            if self.block_item(out).is_err() {
                self.recover(start);
            }
        }
        Ok(())
    }

    fn block_item(&mut self, out: &mut Vec<Stmt>) -> Parsed<()> {
        self.labels(out)?;
        match self.word() {
            "}" => Ok(()),
            "__label__" => self.local_labels(),
            _ if self.at_declaration() => self.declaration(out),
            _ => self.statement(out),
        }
    }

    /// Looks past any attributes, which may also stand before a statement.
    fn at_declaration(&mut self) -> bool {
        while self.eat("__extension__") {}
        let ahead = self.past_attributes(0);
        self.is_type_at(ahead) || self.is_unknown_type_at(ahead) || self.keyword_at(ahead) == "_Static_assert"
    }

    #[inline(never)]
    fn labels(&mut self, out: &mut Vec<Stmt>) -> Parsed<()> {
        loop {
            let start = self.span();
            let kind = match self.word() {
                "case" => self.case_label()?,
                "default" => Some(self.default_label()?),
                "" if self.is_name_at(0) && self.word_at(1) == ":" => {
                    let name = self.name("a label")?;
                    self.advance();
                    Some(StmtKind::Label(self.define_label(&name)))
                }
                _ => return Ok(()),
            };
            out.extend(kind.map(|kind| Stmt { kind, span: self.since(start) }));
        }
    }

    /// The statement that an `if`, a loop or a `switch` controls.
    fn controlled(&mut self) -> Parsed<Vec<Stmt>> {
        let mut body = Vec::new();
        self.nested(|parser| {
            parser.scoped(
                |parser| {
                    if parser.at("{") { parser.braced_items(&mut body) } else { parser.statement(&mut body) }
                },
            )
        })?;
        Ok(body)
    }

    fn statement(&mut self, out: &mut Vec<Stmt>) -> Parsed<()> {
        self.skip_attributes()?;
        self.labels(out)?;
        self.skip_attributes()?;
        let start = self.span();
        if self.keyword_statement(out)? {
            return Ok(());
        }
        let kind = StmtKind::Expr(self.full_expression()?);
        out.push(Stmt { kind, span: self.since(start) });
        self.semicolon()
    }

    /// Reads any statement but an expression, and yields whether there is one.
    #[inline(never)]
    fn keyword_statement(&mut self, out: &mut Vec<Stmt>) -> Parsed<bool> {
        let start = self.span();
        let kind = match self.keyword_at(0) {
            ";" => return self.semicolon().and(Ok(true)),
            "__asm__" => return self.assembly().and(Ok(true)),
            "{" => StmtKind::Block(self.controlled()?),
            "if" => self.if_statement()?,
            "switch" => self.switch_statement()?,
            "while" => {
                self.advance();
                let condition = Some(Box::new(self.parenthesised(Self::condition)?));
                StmtKind::Loop { condition, step: None, body: self.loop_body()? }
            }
            "for" => self.scoped(Self::for_statement)?,
            "else" => {
                let problem = Problem::error("syntax", start, "this `else` has no `if`");
                return Err(
                    self.syntax_error(problem.hint("look for missing braces, or a `;` too many, after the `if`"))
                );
            }
            "do" | "goto" | "break" | "continue" | "return" => {
                let kind = self.simple_statement(out)?;
                out.push(Stmt { kind, span: self.since(start) });
                return self.semicolon().and(Ok(true));
            }
            _ => return Ok(false),
        };
        out.push(Stmt { kind, span: self.since(start) });
        Ok(true)
    }

    /// One that ends in a semicolon.
    fn simple_statement(&mut self, out: &mut Vec<Stmt>) -> Parsed<StmtKind> {
        match self.word() {
            "do" => {
                self.advance();
                let body = self.loop_body()?;
                self.expect("while")?;
                Ok(StmtKind::DoWhile { body, condition: self.parenthesised(Self::condition)? })
            }
            "goto" => self.goto(),
            "break" => {
                let span = self.advance();
                if self.jumps().loops == 0 && self.jumps().switches.is_empty() {
                    self.error(span, "`break` is not inside a loop or a `switch`");
                }
                Ok(StmtKind::Break)
            }
            "continue" => {
                let span = self.advance();
                if self.jumps().loops == 0 {
                    self.error(span, "`continue` is not inside a loop");
                }
                Ok(StmtKind::Continue)
            }
            _ => self.return_statement(out),
        }
    }

    fn full_expression(&mut self) -> Parsed<Expr> {
        let expr = self.expression()?;
        Ok(self.value(expr))
    }

    fn condition(&mut self) -> Parsed<Expr> {
        let expr = self.expression()?;
        Ok(self.scalar(expr, "a condition"))
    }

    #[inline(never)]
    fn if_statement(&mut self) -> Parsed<StmtKind> {
        let mut arms = Vec::new();
        while self.eat("if") {
            arms.push((self.parenthesised(Self::condition)?, self.controlled()?));
            if !self.eat("else") {
                return Ok(StmtKind::If { arms, otherwise: Vec::new() });
            }
        }
        Ok(StmtKind::If { arms, otherwise: self.controlled()? })
    }

    #[inline(never)]
    fn switch_statement(&mut self) -> Parsed<StmtKind> {
        self.advance();
        let value = self.parenthesised(Self::full_expression)?;
        let value = if self.unit.types.is_integer(value.ty) {
            self.promote(value)
        } else {
            self.reject_operand(&value, "`switch` needs an integer")
        };
        let switch = Switch::new(value.ty, self.cursor.position);
        self.jumps().switches.push(switch);
        let body = self.controlled();
        self.jumps().switches.pop();
        Ok(StmtKind::Switch { value, body: body? })
    }

    fn loop_body(&mut self) -> Parsed<Vec<Stmt>> {
        self.jumps().loops += 1;
        let body = self.controlled();
        self.jumps().loops -= 1;
        body
    }

    #[inline(never)]
    fn for_statement(&mut self) -> Parsed<StmtKind> {
        let start = self.advance();
        self.expect("(")?;
        self.mend_commas_of_for()?;
        let mut block = Vec::new();
        if self.at_declaration() {
            self.nested(|parser| parser.declaration(&mut block))?;
        } else if !self.eat(";") {
            let first = self.full_expression()?;
            block.push(Stmt { span: first.span, kind: StmtKind::Expr(first) });
            self.expect(";")?;
        }
        let condition = if self.at(";") { None } else { Some(Box::new(self.condition()?)) };
        self.expect(";")?;
        let step = if self.at(")") { None } else { Some(Box::new(self.full_expression()?)) };
        self.expect(")")?;
        let kind = StmtKind::Loop { condition, step, body: self.loop_body()? };
        if block.is_empty() {
            return Ok(kind);
        }
        block.push(Stmt { kind, span: self.since(start) });
        Ok(StmtKind::Block(block))
    }

    /// Reports a header that has commas and no semicolon. Two commas are then read as semicolons.
    fn mend_commas_of_for(&mut self) -> Parsed<()> {
        let (mut depth, mut commas) = (0, Vec::new());
        for (position, &word) in self.cursor.words.iter().enumerate().skip(self.cursor.position) {
            match word {
                ";" => return Ok(()),
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 0 => break,
                ")" | "]" | "}" => depth -= 1,
                "," if depth == 0 => commas.push(position),
                _ => {}
            }
        }
        let Some(&first) = commas.first() else { return Ok(()) };
        let message = "the three parts of a `for` are separated by `;`, not by `,`";
        let problem = Problem::error("syntax", self.cursor.tokens[first].span, message);
        let stop = self.syntax_error(problem.hint("write it as in `for (int i = 0; i < n; i++)`"));
        let [first, second] = commas[..] else { return Err(stop) };
        (self.cursor.words[first], self.cursor.words[second]) = (";", ";");
        Ok(())
    }

    #[inline(never)]
    fn return_statement(&mut self, out: &mut Vec<Stmt>) -> Parsed<StmtKind> {
        let span = self.advance();
        let (name, result) = self.body.as_ref().map(|body| (body.name.clone(), body.result)).ok_or(Stop)?;
        let types = &self.unit.types;
        let (is_void, is_invalid) = (types.is_void(result), result.id == Types::invalid().id);
        if self.at(";") {
            if !is_void && !is_invalid {
                self.report(warning(span, format!("`{name}` returns {}, but this gives no value", self.show(result))));
            }
            return Ok(StmtKind::Return(None));
        }
        let value = self.full_expression()?;
        if !is_void {
            return Ok(StmtKind::Return(Some(self.coerce(value, result, Purpose::Return))));
        }
        if !self.unit.types.is_void(value.ty) && !self.is_invalid(&value) {
            self.warn(value.span, format!("`{name}` returns `void`, so this value is dropped"));
        }
        out.push(Stmt { span: value.span, kind: StmtKind::Expr(value) });
        Ok(StmtKind::Return(None))
    }

    /// Only an empty template is accepted: programs use it to hold back an optimiser.
    #[inline(never)]
    pub(super) fn assembly(&mut self) -> Parsed<()> {
        let span = self.advance();
        while self.eat("volatile") || self.eat("inline") || self.eat("goto") {}
        let open = self.cursor.position;
        self.expect("(")?;
        let template = self.text()?;
        if !template.text.trim().is_empty() {
            let problem = Problem::error("unsupported", span, "inline assembly is not supported");
            self.report(problem.hint("write it in C"));
        }
        self.cursor.position = if self.at_end() { self.cursor.position } else { open };
        self.skip_parentheses()?;
        self.semicolon()
    }
}
