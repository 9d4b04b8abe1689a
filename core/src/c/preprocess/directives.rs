//! Reading through files, and obeying the directives in them.

use std::rc::Rc;

use super::definition::{Definition, Macro};
use super::file::LexedFile;
use super::lexeme::{Kind, Lexeme};
use super::search::{Found, Header};
use super::{Input, MAX_INCLUDE_DEPTH, Result, Unit, condition, error, messages};
use crate::c::literal;
use crate::diagnostic::{Problem, Severity};
use crate::source::Span;

/// The search for a header takes about as long as this many steps of expansion.
const INCLUDE_COST: usize = 64;

impl Unit<'_, '_> {
    /// The next lexeme that is not part of a directive or of a skipped group.
    pub fn next_in_file(&mut self) -> Result<Option<Lexeme>> {
        loop {
            let Some(&lexeme) = self.input.file.lexemes.get(self.input.position) else {
                let Some(includer) = self.includers.pop() else { return Ok(None) };
                self.input = includer;
                continue;
            };
            if !lexeme.starts_directive() {
                self.input.position += 1;
                self.spend(1, lexeme.span)?;
                return Ok(Some(lexeme));
            }
            if let Some(left_behind) = self.directive(&self.input.file.clone(), self.input.position)? {
                return Ok(Some(left_behind));
            }
        }
    }

    /// Moves past the directive whose `#` is at `hash`, and yields the rest of its line.
    fn take_directive<'f>(&mut self, file: &'f LexedFile, hash: usize) -> Result<&'f [Lexeme]> {
        let line = file.directive(hash);
        self.input.position = hash + 1 + line.len();
        self.spend(1 + line.len(), file.lexemes[hash].span)?;
        Ok(line)
    }

    fn directive(&mut self, file: &LexedFile, hash: usize) -> Result<Option<Lexeme>> {
        let line = self.take_directive(file, hash)?;
        let [name, rest @ ..] = line else { return Ok(None) };
        let whole = file.lexemes[hash].span.to(rest.last().unwrap_or(name).span);
        match &*self.spellings.shared(name) {
            "define" => self.define(name, rest)?,
            "undef" => {
                let name = self.macro_name(name, rest)?;
                self.macros[name.symbol] = None;
            }
            "include" => self.include(name, rest, false)?,
            "include_next" => self.include(name, rest, true)?,
            "if" | "ifdef" | "ifndef" => self.choose_group(file, hash)?,
            "elif" | "elifdef" | "elifndef" | "else" => {
                // The group before it was chosen, so those that remain are skipped.
                let mut end = hash;
                while let Some(&next) = file.group_ends.get(&end) {
                    end = next;
                    self.take_directive(file, end)?;
                }
            }
            "endif" | "ident" | "sccs" => {}
            "line" => self.set_line(rest, whole)?,
            _ if name.kind == Kind::Number => self.set_line(line, whole)?,
            "pragma" => return self.pragma(rest),
            "error" => return Err(error(whole, format!("#{}", self.spellings.join(line)))),
            "warning" => self.warn(error(whole, format!("#{}", self.spellings.join(line)))),
            "embed" => return Err(Problem::error("unsupported", name.span, "`#embed` is not supported")),
            other if name.kind == Kind::Stray => return Err(messages::stray(other, name.span)),
            other => return Err(error(name.span, format!("`#{other}` is not a directive"))),
        }
        Ok(None)
    }

    pub fn warn(&mut self, problem: Problem) {
        if !self.input.found.in_library {
            self.warnings.push(Problem { severity: Severity::Warning, code: "c-warning", ..problem });
        }
    }

    fn macro_name(&self, directive: &Lexeme, rest: &[Lexeme]) -> Result<Lexeme> {
        match rest.first() {
            Some(name) if name.kind == Kind::Identifier => Ok(*name),
            Some(name) if name.kind == Kind::Stray => Err(messages::stray(self.spellings.of(name), name.span)),
            other => {
                let message = format!("`#{}` must be followed by the name of a macro", self.spellings.of(directive));
                Err(error(other.unwrap_or(directive).span, message))
            }
        }
    }

    fn define(&mut self, directive: &Lexeme, rest: &[Lexeme]) -> Result<()> {
        let name = self.macro_name(directive, rest)?;
        if self.spellings.of(&name) == "defined" {
            return Err(error(name.span, "`defined` cannot be the name of a macro"));
        }
        let definition = Definition::parse(&name, &rest[1..], self.spellings)?;
        if let Some(Macro::Defined(earlier)) = self.macros[name.symbol].as_deref()
            && !earlier.agrees_with(&definition)
        {
            let message = format!("the macro `{}` is defined again, differently", self.spellings.of(&name));
            self.warn(error(name.span, message).related(earlier.name, "its earlier definition is here"));
        }
        self.macros[name.symbol] = Some(Rc::new(Macro::Defined(definition)));
        Ok(())
    }

    /// Moves into the first group of a conditional whose condition holds, or past its `#endif`.
    fn choose_group(&mut self, file: &LexedFile, mut hash: usize) -> Result<()> {
        while let [name, rest @ ..] = self.take_directive(file, hash)? {
            let is_chosen = match self.spellings.of(name) {
                "if" | "elif" => {
                    self.in_condition = true;
                    let line = self.expand_alone(rest)?;
                    self.in_condition = false;
                    condition::holds(&line, name.span, self.spellings)?
                }
                "ifdef" | "elifdef" => self.is_defined(&self.macro_name(name, rest)?),
                "ifndef" | "elifndef" => !self.is_defined(&self.macro_name(name, rest)?),
                _ => true,
            };
            if is_chosen {
                break;
            }
            hash = file.group_ends[&hash];
        }
        Ok(())
    }

    /// Reads `"name"` or `<name>`, either of which may come from macros.
    pub fn header(&mut self, operand: &[Lexeme], operator: Span) -> Result<(Header, Span)> {
        let operand = match operand.first() {
            Some(first) if matches!(first.kind, Kind::HeaderName | Kind::String) => vec![*first],
            _ => self.expand_alone(operand)?,
        };
        let span = operand.first().zip(operand.last()).map_or(operator, |(first, last)| first.span.to(last.span));
        let text = self.spellings.join(&operand);
        let between = |open, close| text.strip_prefix(open)?.split_once(close).map(|(name, _)| name.trim().to_owned());
        match between('"', '"').or_else(|| between('<', '>')) {
            Some(name) if !name.is_empty() => Ok((Header { name, is_quoted: text.starts_with('"') }, span)),
            _ if operand.first().is_some_and(|first| first.kind == Kind::Stray) => {
                Err(messages::stray(&text, operand[0].span))
            }
            _ => Err(error(span, "expected the name of a header, as `\"name.h\"` or `<name.h>`")),
        }
    }

    pub fn find(&mut self, header: &Header, span: Span, is_next: bool) -> Result<Option<Found>> {
        self.spend(INCLUDE_COST, span)?;
        let found = self.search.find(self.files, header, self.input.found, is_next);
        found.map_err(|problem| Problem { span: Some(span), ..problem })
    }

    fn include(&mut self, directive: &Lexeme, rest: &[Lexeme], is_next: bool) -> Result<()> {
        let (header, span) = self.header(rest, directive.span)?;
        let found = self.find(&header, span, is_next)?;
        let found = found.ok_or_else(|| messages::missing_header(&header, self.search.directory.as_deref(), span))?;
        if self.included_once.contains(&found.file) {
            return Ok(());
        }
        if self.includers.len() >= MAX_INCLUDE_DEPTH {
            return Err(Problem::error(
                "limit",
                span,
                format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep"),
            )
            .hint("headers that include each other need include guards or `#pragma once`"));
        }
        if self.includers.iter().chain([&self.input]).all(|open| open.file.id != found.file) {
            self.included_from.insert(found.file, span);
        }
        let input = Input::new(self.lexed.get(self.files, found.file, self.spellings)?, found);
        self.includers.push(std::mem::replace(&mut self.input, input));
        Ok(())
    }

    /// `#line` changes `__LINE__` and `__FILE__`. Errors still show the real place.
    fn set_line(&mut self, operands: &[Lexeme], whole: Span) -> Result<()> {
        let operands = self.expand_alone(operands)?;
        let number = operands.first().and_then(|number| self.spellings.of(number).parse::<u32>().ok());
        let number = number.ok_or_else(|| error(whole, "`#line` must be followed by a line number"))?;
        self.input.line_shift = number.wrapping_sub(self.files[whole.file].line_of(whole.end) + 1);
        if let Some(name) = operands.get(1) {
            self.input.presumed_name = Some(self.string_value(name)?);
        }
        Ok(())
    }

    pub fn string_value(&self, string: &Lexeme) -> Result<String> {
        let spelling = self.spellings.of(string);
        if string.kind != Kind::String {
            return Err(error(string.span, format!("expected a string, found `{spelling}`")));
        }
        let unprefixed = spelling.trim_start_matches(|c| c != '"');
        let (units, _) = literal::string([unprefixed]).map_err(|message| error(string.span, message))?;
        Ok(String::from_utf8_lossy(&units.iter().map(|&unit| unit as u8).collect::<Vec<_>>()).into_owned())
    }
}
