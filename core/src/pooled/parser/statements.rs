//! Statements.

use super::{Parser, Reported, Result};
use crate::diagnostic::Problem;
use crate::pooled::ast::{Expr, Name, Pool, Stmt, StmtKind, Type, TypeKind};

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Result<Vec<Stmt>> {
        let mut statements = Vec::new();
        self.braced(|parser| parser.statement(&mut statements))?;
        Ok(statements)
    }

    /// `{`, any number of entries, and `}`. An error in one entry does not stop the others.
    pub(super) fn braced(&mut self, mut entry: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let opener = self.span();
        self.expect("{")?;
        self.nested(|parser| {
            while !parser.eat("}") {
                if parser.at_end() {
                    return Err(parser.unclosed(opener));
                }
                let start = parser.position;
                if entry(parser).is_err() {
                    parser.recover(start);
                }
            }
            Ok(())
        })
    }

    #[cold]
    fn unclosed(&mut self, opener: crate::source::Span) -> Reported {
        // An earlier error may have swallowed the brace.
        if self.problems.is_empty() {
            self.report(Problem::error("syntax", opener, "this `{` has no closing `}`"));
        }
        self.give_up()
    }

    /// What an `if`, a loop or a `switch` governs: a block, or one statement with its labels.
    fn body(&mut self) -> Result<Vec<Stmt>> {
        if self.at("{") {
            return self.block();
        }
        let is_label =
            |last: &Stmt| matches!(last.kind, StmtKind::Label(_) | StmtKind::Case { .. } | StmtKind::Default);
        let mut statements = Vec::new();
        while statements.last().is_none_or(is_label) {
            self.nested(|parser| parser.statement(&mut statements))?;
        }
        Ok(statements)
    }

    /// Appends one statement, or one for each variable of a declaration.
    pub(super) fn statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let start = self.span();
        let kind = match self.text(0) {
            "{" => self.block().map(StmtKind::Block),
            "if" => self.if_ladder(),
            "while" => self.while_loop(),
            "for" => self.for_loop(),
            "do" => self.do_loop(),
            "switch" => self.switch(),
            "poolinit" | "@frame" => self.pools().and_then(|pools| self.pool_block(pools)),
            "case" | "default" => self.case(),
            "goto" | "break" | "continue" | "return" => self.jump(),
            ";" => self.expect(";").map(|()| StmtKind::Empty),
            _ if self.is_name(0) && self.text(1) == ":" => self.label(),
            _ => return self.simple_statement(out).and_then(|()| self.end_simple_statement()),
        };
        out.push(Stmt { kind: kind?, span: self.since(start) });
        Ok(())
    }

    fn end_simple_statement(&mut self) -> Result<()> {
        let hint = match self.text(0) {
            "[" => "an element is `(h, &p[i])`; read it with `load` and write it with `store`",
            "->" | "." => "a field is `&p->name`; read it with `load` and write it with `store`",
            "," => "there is no comma operator",
            _ => return self.semicolon(),
        };
        Err(self.expected("`;`", Some(hint)))
    }

    /// A statement that may also stand in the header of a `for`, without its `;`.
    #[inline(never)]
    fn simple_statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let start = self.span();
        let kind = match self.text(0) {
            "store" | "storec" | "storeToU" | "storeU" | "storecToU" | "storecU" => self.store()?,
            "poolfree" => self.handle_and_operand().map(|(handle, pointer)| StmtKind::Free { handle, pointer })?,
            "const" | "static" | "global" if self.is_type(1) => {
                return Err(self.error(start, "this declaration cannot be local", "move it to the top level"));
            }
            _ if self.is_type(0) => {
                let ty = self.ty()?;
                return self.declarators(&ty, out);
            }
            _ if self.is_name(0) && self.is_name(1) && !self.at("call") && !self.peek(1).starts_line => {
                let hint = "the types include int, char, uint, int64, double and `struct S<r>*r`";
                return Err(self.expected("a statement or a type", Some(hint)));
            }
            _ => StmtKind::Expr(*self.expression()?),
        };
        out.push(Stmt { kind, span: self.since(start) });
        Ok(())
    }

    /// The `a = 1, b` after a type. The whole type, with its `*ρ`, applies to every name.
    pub(super) fn declarators(&mut self, ty: &Type, out: &mut Vec<Stmt>) -> Result<()> {
        let mut start = ty.span;
        loop {
            self.require_declared_name(ty)?;
            let name = self.variable_name()?;
            let ty = self.dimensions(ty.clone())?;
            let value = if self.eat("=") { Some(*self.expression()?) } else { None };
            out.push(Stmt { kind: StmtKind::Declare { name, ty, value }, span: self.since(start) });
            if !self.eat(",") {
                return Ok(());
            }
            start = self.span();
        }
    }

    /// Catches C's `int *p`, in which `p` has been read as the region.
    pub(super) fn require_declared_name(&mut self, ty: &Type) -> Result<()> {
        match &ty.kind {
            TypeKind::Pointer { target: Name { text, .. }, .. }
                if matches!(self.text(0), ";" | "=" | "," | ")" | "(") =>
            {
                Err(self.expected("a name", Some(&format!("a pointer type names its region first: `int*r {text}`"))))
            }
            _ => Ok(()),
        }
    }

    fn store(&mut self) -> Result<StmtKind> {
        let keyword = self.advance().text;
        let handle = keyword.ends_with('U').then(|| self.leading_handle()).transpose()?;
        let value = self.expression()?;
        if !self.eat(",") {
            let operands = if handle.is_some() { "handle, value, pointer" } else { "value, pointer" };
            return Err(self.expected("`,`", Some(&format!("write `{keyword} {operands};`"))));
        }
        Ok(StmtKind::Store { handle, char: keyword.starts_with("storec"), value, pointer: self.expression()? })
    }

    /// A keyword and its `(e)`.
    fn condition(&mut self) -> Result<Expr> {
        Ok(*self.enclosed(Self::expression)?)
    }

    #[inline(never)]
    fn if_ladder(&mut self) -> Result<StmtKind> {
        let mut arms = Vec::new();
        loop {
            arms.push((self.condition()?, self.body()?));
            if !self.eat("else") {
                return Ok(StmtKind::If { arms, otherwise: Vec::new() });
            }
            if !self.at("if") {
                return Ok(StmtKind::If { arms, otherwise: self.body()? });
            }
        }
    }

    #[inline(never)]
    fn while_loop(&mut self) -> Result<StmtKind> {
        let condition = Some(self.condition()?);
        Ok(StmtKind::Loop { init: Vec::new(), condition, step: Vec::new(), body: self.body()? })
    }

    #[inline(never)]
    fn for_loop(&mut self) -> Result<StmtKind> {
        self.advance();
        self.expect("(")?;
        let init = self.for_clause(";")?;
        let condition = if self.at(";") { None } else { Some(*self.expression()?) };
        self.expect(";")?;
        let step = self.for_clause(")")?;
        Ok(StmtKind::Loop { init, condition, step, body: self.body()? })
    }

    /// Simple statements between commas, or any statements between braces.
    fn for_clause(&mut self, closer: &str) -> Result<Vec<Stmt>> {
        let mut statements = Vec::new();
        if self.at("{") {
            statements = self.block()?;
            self.expect(closer)?;
        } else {
            self.list(closer, |parser| parser.simple_statement(&mut statements))?;
        }
        Ok(statements)
    }

    #[inline(never)]
    fn do_loop(&mut self) -> Result<StmtKind> {
        self.advance();
        let body = self.body()?;
        if !self.at("while") {
            return Err(self.expected("`while`", None));
        }
        let condition = self.condition()?;
        self.semicolon()?;
        Ok(StmtKind::DoWhile { body, condition })
    }

    #[inline(never)]
    fn switch(&mut self) -> Result<StmtKind> {
        Ok(StmtKind::Switch { value: self.condition()?, body: self.body()? })
    }

    #[inline(never)]
    fn case(&mut self) -> Result<StmtKind> {
        let kind = match self.advance().text {
            "default" => StmtKind::Default,
            _ => StmtKind::Case {
                low: self.expression()?,
                high: self.eat("...").then(|| self.expression()).transpose()?,
            },
        };
        self.expect(":")?;
        Ok(kind)
    }

    fn label(&mut self) -> Result<StmtKind> {
        let name = self.name()?;
        self.advance();
        Ok(StmtKind::Label(name))
    }

    #[inline(never)]
    fn jump(&mut self) -> Result<StmtKind> {
        let kind = match self.advance().text {
            "goto" => StmtKind::Goto(self.name()?),
            "break" => StmtKind::Break,
            "continue" => StmtKind::Continue,
            _ if self.at(";") || self.at("}") => StmtKind::Return(None),
            _ => StmtKind::Return(Some(*self.expression()?)),
        };
        self.end_simple_statement()?;
        Ok(kind)
    }

    /// `poolinit(a, τ) ha, (b, τ) hb`, or `@frame`.
    #[inline(never)]
    pub(super) fn pools(&mut self) -> Result<Vec<Pool>> {
        let mut pools = Vec::new();
        let mut more = self.advance().text == "poolinit";
        while more {
            self.expect("(")?;
            let region = self.region_name()?;
            self.expect(",")?;
            let element = self.ty()?;
            self.expect(")")?;
            pools.push(Pool { region, element, handle: self.variable_name()? });
            more = self.eat(",");
        }
        Ok(pools)
    }

    pub(super) fn pool_block(&mut self, pools: Vec<Pool>) -> Result<StmtKind> {
        if self.at(";") {
            return Err(self.expected("`{`", Some("only a pool at the top level may go without a block")));
        }
        let body = self.block()?;
        // The paper ends the block with `;`. On a line of its own, that is an empty statement.
        if !self.peek(0).starts_line || self.text(1) == "else" {
            self.eat(";");
        }
        Ok(StmtKind::Pools { pools, body })
    }
}
