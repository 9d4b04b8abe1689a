//! Expressions, by precedence climbing.

use super::{Parser, Reported, Result};
use crate::pooled::ast::{Expr, ExprKind, Name, PathStep};
use crate::pooled::lexer::Kind;
use crate::pooled::number::{BinaryOp, Number, UnaryOp};
use crate::pooled::precedence::{CONDITIONAL, Infix};
use crate::pooled::{MAX_HEIGHT, literal};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Box<Expr>> {
        self.operand(Self::assignment)
    }

    fn unary(&mut self) -> Result<Box<Expr>> {
        self.operand(Self::prefixed)
    }

    /// Parses one operand, whose height does not depend on that of its siblings.
    fn operand(&mut self, parse: impl FnOnce(&mut Self) -> Result<Box<Expr>>) -> Result<Box<Expr>> {
        let siblings = std::mem::take(&mut self.height);
        let result = parse(self);
        self.height = self.height.max(siblings);
        result
    }

    fn inner_expression(&mut self) -> Result<Box<Expr>> {
        self.nested(Self::expression)
    }

    fn inner_unary(&mut self) -> Result<Box<Expr>> {
        self.nested(Self::unary)
    }

    /// Makes the node above the operands parsed since `start`.
    fn node(&mut self, start: Span, kind: ExprKind) -> Result<Box<Expr>> {
        self.height += 1;
        if self.height > MAX_HEIGHT {
            return Err(self.too_deep("this chain of operators", MAX_HEIGHT));
        }
        Ok(Box::new(Expr { kind, span: self.since(start) }))
    }

    fn assignment(&mut self) -> Result<Box<Expr>> {
        let start = self.span();
        let target = self.infix()?;
        if self.at("?") {
            return self.conditional(start, target);
        }
        let op = match self.text(0).strip_suffix('=').map(|symbol| (symbol, Infix::from_symbol(symbol))) {
            Some(("", _)) => None,
            Some((_, Some(Infix::Binary(op)))) => Some(op),
            _ => return Ok(target),
        };
        let name = self.assigned_name(*target)?;
        self.advance();
        let value = self.inner_expression()?;
        self.node(start, ExprKind::Assign { name, op, value, yields_old: false })
    }

    fn assigned_name(&mut self, target: Expr) -> Result<Name> {
        match target.kind {
            ExprKind::Variable(name) => Ok(name),
            _ => Err(self.error(target.span, "only a variable can be assigned", "write memory with `store v, p;`")),
        }
    }

    /// A ladder of `?:` is read in a loop, so that it counts as a chain and not as nesting.
    #[inline(never)]
    fn conditional(&mut self, mut start: Span, mut last: Box<Expr>) -> Result<Box<Expr>> {
        let mut arms = Vec::new();
        while self.eat("?") {
            let value = self.inner_expression()?;
            self.expect(":")?;
            arms.push((start, last, value, std::mem::take(&mut self.height)));
            start = self.span();
            last = self.infix()?;
        }
        while let Some((start, condition, value, height)) = arms.pop() {
            self.height = self.height.max(height);
            last = self.node(start, ExprKind::Conditional(condition, value, last))?;
        }
        Ok(last)
    }

    /// Binary operators. Those that still lack a right operand wait on a stack.
    fn infix(&mut self) -> Result<Box<Expr>> {
        let mut waiting: Vec<(Span, Box<Expr>, Infix, usize)> = Vec::new();
        let mut start = self.span();
        let mut right = self.unary()?;
        loop {
            let next = Infix::from_symbol(self.text(0));
            let next_level = next.map_or(CONDITIONAL, Infix::level);
            while let Some((from, left, op, height)) = waiting.pop_if(|(_, _, op, _)| op.level() >= next_level) {
                start = from;
                self.height = self.height.max(height);
                right = match op {
                    Infix::Binary(op) => self.node(start, ExprKind::Binary(op, left, right))?,
                    Infix::Logical(op) => self.node(start, ExprKind::Logical(op, left, right))?,
                };
            }
            let Some(op) = next else { return Ok(right) };
            self.advance();
            waiting.push((start, right, op, std::mem::take(&mut self.height)));
            start = self.span();
            right = self.unary()?;
        }
    }

    fn prefixed(&mut self) -> Result<Box<Expr>> {
        let start = self.span();
        let kind = match self.text(0) {
            "-" if self.peek(1).kind == Kind::Number => self.number(),
            "-" => self.unary_operator(UnaryOp::Negate),
            "~" => self.unary_operator(UnaryOp::Complement),
            "!" => self.unary_operator(UnaryOp::Not),
            "+" => {
                self.advance();
                return self.inner_unary();
            }
            "++" | "--" => self.pre_increment(),
            "&" => self.address(),
            "load" | "loadc" | "loadFromU" | "loadU" | "loadcFromU" | "loadcU" => self.load(),
            "cast" | "castint2ptr" | "castintpointer" => self.cast(),
            _ => return self.postfix(),
        };
        self.node(start, kind?)
    }

    fn unary_operator(&mut self, op: UnaryOp) -> Result<ExprKind> {
        self.advance();
        Ok(ExprKind::Unary(op, self.inner_unary()?))
    }

    #[inline(never)]
    fn pre_increment(&mut self) -> Result<ExprKind> {
        let operator = self.advance();
        let target = self.inner_unary()?;
        self.increment(*target, operator.text, operator.span, false)
    }

    fn increment(&mut self, target: Expr, symbol: &str, span: Span, yields_old: bool) -> Result<ExprKind> {
        let op = Some(if symbol == "++" { BinaryOp::Add } else { BinaryOp::Subtract });
        let value = Box::new(Expr { kind: ExprKind::Number(Number::Int, 1), span });
        Ok(ExprKind::Assign { name: self.assigned_name(target)?, op, value, yields_old })
    }

    fn load(&mut self) -> Result<ExprKind> {
        let keyword = self.advance().text;
        let handle = keyword.ends_with('U').then(|| self.leading_handle()).transpose()?;
        Ok(ExprKind::Load { handle, char: keyword.starts_with("loadc"), pointer: self.inner_unary()? })
    }

    /// The `h,` that several forms start with.
    pub(super) fn leading_handle(&mut self) -> Result<Box<Expr>> {
        let handle = self.inner_expression()?;
        if self.eat(",") { Ok(handle) } else { Err(self.expected("`,`", Some("the pool's handle comes first"))) }
    }

    #[inline(never)]
    fn cast(&mut self) -> Result<ExprKind> {
        let handle = (self.advance().text != "cast").then(|| self.leading_handle()).transpose()?;
        let value = self.inner_expression()?;
        let ty = self.cast_type()?;
        Ok(match handle {
            Some(handle) => ExprKind::IntToPointer { handle, value, ty },
            None => ExprKind::Cast { value, ty },
        })
    }

    /// `&f` or `&e->a.b[i]`
    #[inline(never)]
    fn address(&mut self) -> Result<ExprKind> {
        self.advance();
        if self.is_name(0) && !matches!(self.text(1), "->" | "(" | "[" | "." | "++" | "--") && !self.at_call_keyword() {
            return Ok(ExprKind::FunctionAddress(self.name()?));
        }
        let pointer = self.inner_unary()?;
        if !self.eat("->") {
            return Err(self.expected("`->`", Some("a field is `&p->name`, and an element is `(h, &p[i])`")));
        }
        let mut path = if self.at("[") { Vec::new() } else { vec![PathStep::Field(self.word()?)] };
        loop {
            if self.eat(".") {
                path.push(PathStep::Field(self.word()?));
            } else if self.eat("[") {
                path.push(PathStep::Index(*self.inner_expression()?));
                self.expect("]")?;
            } else {
                self.height += path.len();
                return Ok(ExprKind::Field { pointer, path });
            }
        }
    }

    fn postfix(&mut self) -> Result<Box<Expr>> {
        let start = self.span();
        let mut expr = if self.at("(") { self.parenthesised()? } else { self.primary()? };
        loop {
            let kind = match self.text(0) {
                "(" => ExprKind::Call { callee: expr, regions: None, arguments: self.arguments()? },
                "++" | "--" => {
                    let operator = self.advance();
                    self.increment(*expr, operator.text, operator.span, true)?
                }
                _ => return Ok(expr),
            };
            expr = self.node(start, kind)?;
        }
    }

    fn arguments(&mut self) -> Result<Vec<Expr>> {
        self.expect("(")?;
        self.list(")", |parser| Ok(*parser.inner_expression()?))
    }

    /// `(e)` or `(h, &e[i])`
    fn parenthesised(&mut self) -> Result<Box<Expr>> {
        let start = self.advance().span;
        let first = self.inner_expression()?;
        if !self.eat(",") {
            self.expect(")")?;
            return Ok(first);
        }
        if !self.eat("&") {
            return Err(self.expected("`&`", Some("there is no comma operator; an element is `(h, &p[i])`")));
        }
        let pointer = self.inner_unary()?;
        if !self.eat("[") {
            return Err(self.expected("`[`", Some("put a longer pointer in parentheses: `(h, &(load &p->a)[i])`")));
        }
        let index = self.inner_expression()?;
        self.expect("]")?;
        self.expect(")")?;
        self.node(start, ExprKind::Index { handle: first, pointer, index })
    }

    #[inline(never)]
    fn primary(&mut self) -> Result<Box<Expr>> {
        let start = self.span();
        let kind = match (self.peek(0).kind, self.text(0)) {
            (Kind::Number, _) => self.number(),
            (Kind::Character, _) => self.character(),
            (Kind::Intrinsic, _) => self.intrinsic(),
            (_, "Uninit") => self.expect("Uninit").map(|()| ExprKind::Uninit),
            (_, "sizeof") => self.enclosed(Self::ty).map(|ty| ExprKind::SizeOf(Box::new(ty))),
            (_, "handle") if self.text(1) == "(" => self.enclosed(Self::name).map(ExprKind::Handle),
            (_, "poolalloc") => self.handle_and_operand().map(|(handle, count)| ExprKind::Alloc { handle, count }),
            _ if self.at_call_keyword() => self.explicit_call(),
            _ if self.is_name(0) => self.name().map(ExprKind::Variable),
            _ => Err(self.not_an_expression()),
        };
        self.node(start, kind?)
    }

    #[cold]
    fn not_an_expression(&mut self) -> Reported {
        let hint = match self.text(0) {
            "*" => Some("read memory with `load p`, and write it with `store v, p;`"),
            _ if self.peek(0).kind == Kind::String => Some("a string can only be an item of a `static`"),
            _ if self.is_type(0) => Some("a cast is written `cast e to int`"),
            _ => None,
        };
        self.expected("an expression", hint)
    }

    /// A keyword, then something in parentheses.
    pub(super) fn enclosed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.advance();
        self.expect("(")?;
        let inside = parse(self)?;
        self.expect(")")?;
        Ok(inside)
    }

    /// `poolalloc(h, e)` or `poolfree(h, e)`
    pub(super) fn handle_and_operand(&mut self) -> Result<(Box<Expr>, Box<Expr>)> {
        self.enclosed(|parser| Ok((parser.leading_handle()?, parser.inner_expression()?)))
    }

    /// `call f(`, `call f<` or `call (e)<r>(`. Anywhere else, `call` is a name.
    fn at_call_keyword(&self) -> bool {
        if !self.at("call") {
            return false;
        }
        if self.text(1) != "(" {
            return self.is_name(1) && matches!(self.text(2), "(" | "<");
        }
        let after = self.closers[self.position + 1] + 1 - self.position;
        let names = (after + 1..).take_while(|&at| self.is_name(at) || self.text(at) == ",").count();
        self.text(after) == "<" && self.text(after + names + 1) == ">" && self.text(after + names + 2) == "("
    }

    fn explicit_call(&mut self) -> Result<ExprKind> {
        self.advance();
        let callee = self.operand(|parser| {
            if parser.at("(") {
                return parser.parenthesised();
            }
            let name = parser.name()?;
            parser.node(name.span, ExprKind::Variable(name))
        })?;
        Ok(ExprKind::Call { callee, regions: self.region_list()?, arguments: self.arguments()? })
    }

    fn intrinsic(&mut self) -> Result<ExprKind> {
        let token = self.advance();
        let name = Name { text: token.text[1..].into(), span: token.span };
        let mut arguments = self.arguments()?;
        if token.text != "@old" {
            return Ok(ExprKind::Intrinsic { name, arguments });
        }
        match arguments.pop().map(|argument| argument.kind) {
            Some(ExprKind::Assign { name, op, value, .. }) if arguments.is_empty() => {
                Ok(ExprKind::Assign { name, op, value, yields_old: true })
            }
            _ => Err(self.error(token.span, "`@old` takes one assignment", "`@old(x += 1)` means `x++`")),
        }
    }

    #[inline(never)]
    fn number(&mut self) -> Result<ExprKind> {
        let negative = self.eat("-");
        let token = self.advance();
        let (ty, bits) = literal::number(token.text, negative, token.span).map_err(|problem| self.report(*problem))?;
        Ok(ExprKind::Number(ty, bits))
    }

    #[inline(never)]
    fn character(&mut self) -> Result<ExprKind> {
        match self.quoted_bytes()?[..] {
            [byte] => Ok(ExprKind::Number(Number::Char, Number::Char.wrap(byte.into()))),
            _ => Err(self.error(self.previous, "a character literal holds exactly one byte", "write 'x' or '\\xe9'")),
        }
    }

    pub(super) fn quoted_bytes(&mut self) -> Result<Vec<u8>> {
        let token = self.advance();
        literal::bytes(token.text, token.span, self.foreign_bytes).map_err(|problem| self.report(*problem))
    }
}
