//! Macro expansion.
//!
//! The result of a macro goes on a stack, and is read again from there. The macro is disabled until
//! reading has moved past its result, and its name, if read in that time, is painted for good.

use super::definition::{Definition, Macro};
use super::lexeme::{Kind, Lexeme, Symbol};
use super::substitute::Invocation;
use super::{MAX_NESTING, Result, Unit, check_length, error};
use crate::diagnostic::Problem;

/// Lexemes to read before the rest of the file.
pub struct Pending {
    rest: std::vec::IntoIter<Lexeme>,
    /// The macro that they are the result of.
    disables: Option<Symbol>,
}

impl Unit<'_, '_> {
    pub fn push(&mut self, lexemes: Vec<Lexeme>, disables: Option<Symbol>) {
        if let Some(name) = disables {
            self.disabled[name] = true;
        }
        self.pending.push(Pending { rest: lexemes.into_iter(), disables });
    }

    /// The innermost pending lexemes that may be read now, after dropping those that are used up.
    fn innermost(&mut self) -> Option<&mut std::vec::IntoIter<Lexeme>> {
        let floor = self.floors.last().copied().unwrap_or(0);
        while self.pending[floor..].last()?.rest.len() == 0 {
            if let Some(name) = self.pending.pop()?.disables {
                self.disabled[name] = false;
            }
        }
        self.pending.last_mut().map(|pending| &mut pending.rest)
    }

    pub fn next_unexpanded(&mut self) -> Result<Option<Lexeme>> {
        if let Some(mut lexeme) = self.innermost().and_then(Iterator::next) {
            lexeme.painted |= self.disabled[lexeme.symbol];
            return Ok(Some(lexeme));
        }
        if self.floors.is_empty() { self.next_in_file() } else { Ok(None) }
    }

    fn next_is_open(&mut self) -> bool {
        let next = match self.innermost().map(|rest| rest.as_slice()[0]) {
            None if self.floors.is_empty() => self.input.file.lexemes.get(self.input.position).copied(),
            pending => pending,
        };
        next.is_some_and(|lexeme| lexeme.kind == Kind::Open)
    }

    pub fn next_expanded(&mut self) -> Result<Option<Lexeme>> {
        let mut after_space = false;
        while let Some(mut lexeme) = self.next_unexpanded()? {
            lexeme.after_space |= after_space;
            if lexeme.kind != Kind::Identifier || lexeme.painted {
                return Ok(Some(lexeme));
            }
            if self.in_condition && self.spellings.of(&lexeme) == "defined" {
                return self.defined(lexeme).map(Some);
            }
            match self.macros[lexeme.symbol].clone().as_deref() {
                Some(Macro::Builtin(builtin)) => return self.builtin(*builtin, lexeme).map(Some),
                Some(Macro::Defined(definition)) if definition.parameters.is_none() || self.next_is_open() => {
                    self.invoke(definition, lexeme)?;
                    after_space = lexeme.after_space;
                }
                _ => return Ok(Some(lexeme)),
            }
        }
        Ok(None)
    }

    /// Expands an argument or the rest of a directive's line, as if nothing came after it.
    pub fn expand_alone(&mut self, lexemes: &[Lexeme]) -> Result<Vec<Lexeme>> {
        let Some(first) = lexemes.first() else { return Ok(Vec::new()) };
        if self.floors.len() >= MAX_NESTING {
            let message = format!("macros are nested more than {MAX_NESTING} deep in each other's arguments");
            return Err(Problem::error("limit", first.span, message));
        }
        self.floors.push(self.pending.len());
        self.push(lexemes.to_vec(), None);
        let mut expanded = Vec::with_capacity(lexemes.len());
        while let Some(lexeme) = self.next_expanded()? {
            expanded.push(lexeme);
            check_length(expanded.len(), lexeme.span)?;
        }
        self.floors.pop();
        Ok(expanded)
    }

    fn invoke(&mut self, definition: &Definition, name: Lexeme) -> Result<()> {
        let mut invocation = Invocation::new(name.span);
        if let Some(wanted) = definition.parameters {
            let splits = if definition.is_variadic { wanted - 1 } else { usize::MAX };
            let (arguments, close) = self.arguments(&name, splits)?;
            invocation.span = name.span.to(close.span);
            // `f()` passes one empty argument, unless `f` has no named parameter.
            let is_bare = arguments.len() == 1 && arguments[0].is_empty() && wanted == definition.is_variadic as usize;
            let given = if is_bare { 0 } else { arguments.len() };
            invocation.omits_variadic = definition.is_variadic && given + 1 == wanted;
            if given != wanted && !invocation.omits_variadic {
                return Err(self.wrong_count(definition, &name, given, &invocation));
            }
            invocation.set_arguments(arguments, wanted);
        }
        let mut result = Vec::with_capacity(definition.body.len());
        self.substitute(definition, &definition.body, &mut invocation, &mut result)?;
        if let Some(first) = result.first_mut() {
            first.after_space = false;
        }
        self.push(result, Some(name.symbol));
        Ok(())
    }

    /// Reads a list in parentheses, and splits it at no more than `splits` commas. Yields the `)` too.
    pub fn arguments(&mut self, name: &Lexeme, splits: usize) -> Result<(Vec<Vec<Lexeme>>, Lexeme)> {
        if self.next_unexpanded()?.is_none_or(|open| open.kind != Kind::Open) {
            return Err(error(name.span, format!("`{}` must be followed by `(`", self.spellings.of(name))));
        }
        let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0);
        while let Some(lexeme) = self.next_unexpanded()? {
            self.spend(1, name.span)?;
            match lexeme.kind {
                Kind::Close if depth == 0 => {
                    arguments.push(argument);
                    return Ok((arguments, lexeme));
                }
                Kind::Comma if depth == 0 && arguments.len() < splits => arguments.push(std::mem::take(&mut argument)),
                kind => {
                    depth += (kind == Kind::Open) as i32 - (kind == Kind::Close) as i32;
                    argument.push(lexeme);
                }
            }
        }
        Err(error(name.span, format!("the arguments of the macro `{}` have no closing `)`", self.spellings.of(name))))
    }

    fn wrong_count(&self, definition: &Definition, name: &Lexeme, given: usize, invocation: &Invocation) -> Problem {
        let wanted = definition.parameters.unwrap_or(0) - definition.is_variadic as usize;
        let at_least = if definition.is_variadic { "at least " } else { "" };
        let plural = if wanted == 1 { "" } else { "s" };
        let name = self.spellings.of(name);
        error(
            invocation.span,
            format!("the macro `{name}` takes {at_least}{wanted} argument{plural}, but is given {given}"),
        )
        .related(definition.name, "it is defined here")
    }
}
