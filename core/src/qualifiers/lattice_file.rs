//! Reads a lattice file. docs/qualifiers.md gives the format.

use super::lattice::{Flow, Lattice, MAX_ORDER, Qualifier, QualifierId, Sign, variable_numbers};
use crate::diagnostic::Problem;
use crate::source::{FileId, Sources, Span};
use crate::text::look_alike;

type Result<T> = std::result::Result<T, Box<Problem>>;

/// Adds the file's orders to the lattice.
pub fn read(files: &Sources, file: FileId, is_built_in: bool, lattice: &mut Lattice) -> Result<()> {
    let mut reader = Reader { text: &files[file].text, file, position: 0, is_built_in, lattice };
    if let Token { text: "", span } = reader.peek()? {
        let problem = Problem::error("lattice", span, format!("the lattice file `{}` is empty", files[file].name));
        return Err(problem.hint("declare qualifiers in it, as in `partial order { $low $high $low < $high }`").into());
    }
    loop {
        reader.order()?;
        if reader.peek()?.text.is_empty() {
            return Ok(());
        }
    }
}

/// A word, a string with its quotes, or one other character. At the end of the file it is empty.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    span: Span,
}

fn error(span: Span, message: impl Into<String>) -> Box<Problem> {
    Box::new(Problem::error("lattice", span, message))
}

fn expected(what: &str, found: Token) -> Box<Problem> {
    let message = match found.text.chars().next() {
        None => format!("expected {what}, found the end of the file"),
        Some(first) => look_alike(first).unwrap_or_else(|| format!("expected {what}, found `{}`", found.text)),
    };
    error(found.span, message)
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    position: usize,
    is_built_in: bool,
    lattice: &'a mut Lattice,
}

impl<'a> Reader<'a> {
    fn token(&self, length: usize) -> Token<'a> {
        let (start, end) = (self.position, self.position + length);
        Token { text: &self.text[start..end], span: Span { file: self.file, start: start as u32, end: end as u32 } }
    }

    fn peek(&mut self) -> Result<Token<'a>> {
        let is_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '$' | '-');
        loop {
            let rest = self.text[self.position..].trim_start_matches(|it: char| it.is_ascii_whitespace());
            self.position = self.text.len() - rest.len();
            let line = || rest.split('\n').next().unwrap_or("");
            let unclosed = |what| error(self.token(1).span, format!("this {what} is never closed"));
            let length = match rest.chars().next() {
                _ if rest.starts_with("//") => {
                    self.position += line().len();
                    continue;
                }
                _ if rest.starts_with("/*") => {
                    self.position += rest[2..].find("*/").ok_or_else(|| unclosed("comment"))? + 4;
                    continue;
                }
                Some('"') => match rest[1..].find(['"', '\n']) {
                    Some(end) if rest[1 + end..].starts_with('"') => end + 2,
                    _ => return Err(unclosed("string")),
                },
                Some(first) if is_word(first) => rest.find(|it| !is_word(it)).unwrap_or(rest.len()),
                first => first.map_or(0, char::len_utf8),
            };
            return Ok(self.token(length));
        }
    }

    fn next(&mut self) -> Result<Token<'a>> {
        let token = self.peek()?;
        self.position += token.text.len();
        Ok(token)
    }

    fn eat(&mut self, text: &str) -> Result<bool> {
        let found = self.peek()?.text == text;
        self.position += if found { text.len() } else { 0 };
        Ok(found)
    }

    /// Takes one of these words, and yields what it stands for.
    fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let token = self.next()?;
        let chosen = choices.iter().find(|(word, _)| *word == token.text).map(|&(_, value)| value);
        let words = || Vec::from_iter(choices.iter().map(|(word, _)| format!("`{word}`"))).join(" or ");
        chosen.ok_or_else(|| expected(&words(), token))
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        self.choice(&[(text, ())])
    }

    fn order(&mut self) -> Result<()> {
        self.expect("partial")?;
        self.expect("order")?;
        let mut flow = Flow::Insensitive;
        if self.eat("[")? {
            flow = self.choice(&[
                ("flow-insensitive", Flow::Insensitive),
                ("flow-sensitive", Flow::Sensitive),
                ("nonprop", Flow::NotPropagated),
            ])?;
            self.expect("]")?;
        }
        self.expect("{")?;
        let (order, mut relations) = (self.lattice.qualifiers.next_key(), Vec::new());
        while !self.eat("}")? {
            let mut name = self.name("a qualifier such as `$name`, or `}`")?;
            if !self.is_at_relation()? {
                self.declaration(name, order, flow)?;
            }
            while self.is_at_relation()? {
                self.next()?;
                let higher = self.name("a qualifier")?;
                relations.push((std::mem::replace(&mut name, higher), higher));
            }
        }
        relations.into_iter().try_for_each(|(lower, higher)| self.relate(lower, higher, order))
    }

    fn is_at_relation(&mut self) -> Result<bool> {
        let Token { text, span } = self.peek()?;
        let rest = &self.text[self.position..];
        match [">=", "<=", ">", "≥", "≤"].into_iter().find(|sign| rest.starts_with(sign)) {
            Some(sign) => Err(error(span, format!("only `<` is accepted, not `{sign}`: write `$lower < $higher`"))),
            None => Ok(text == "<"),
        }
    }

    fn name(&mut self, what: &str) -> Result<Token<'a>> {
        let token = self.next()?;
        match token.text {
            name if variable_numbers(name).is_some() => {
                Err(error(token.span, format!("`{name}` is a qualifier variable, and cannot be in an order")))
            }
            "const" | "volatile" | "restrict" => Ok(token),
            name if name.len() > 1 && name.starts_with('$') && !name.contains('-') => Ok(token),
            _ => Err(expected(what, token)),
        }
    }

    fn declaration(&mut self, name: Token, order: QualifierId, flow: Flow) -> Result<()> {
        let (is_built_in, index) = (self.is_built_in, self.lattice.qualifiers.len() - order.as_u32() as usize);
        if self.lattice.named(name.text).iter().any(|&other| self.lattice[other].is_built_in == is_built_in) {
            return Err(error(name.span, format!("`{}` is declared twice", name.text)));
        } else if index == MAX_ORDER {
            return Err(error(name.span, format!("an order cannot have more than {MAX_ORDER} qualifiers")));
        }
        let mut qualifier = Qualifier {
            name: name.text.to_owned(),
            order,
            flow,
            sign: Sign::Both,
            is_on_location: false,
            colour: None,
            description: None,
            is_built_in,
            above: 1 << index,
        };
        if self.eat("[")? && !self.eat("]")? {
            let mut given = Vec::new();
            self.attribute(&mut qualifier, &mut given)?;
            while self.choice(&[(",", true), ("]", false)])? {
                self.attribute(&mut qualifier, &mut given)?;
            }
        }
        if index > 0 && self.lattice[order].is_on_location != qualifier.is_on_location {
            let message =
                format!("`{}` and `{}` are in one order, but differ in `level`", name.text, self.lattice[order].name);
            return Err(error(name.span, message));
        }
        let id = self.lattice.qualifiers.push(qualifier);
        self.lattice.names.entry(name.text.to_owned()).or_default().push(id);
        Ok(())
    }

    fn attribute(&mut self, qualifier: &mut Qualifier, given: &mut Vec<&str>) -> Result<()> {
        let span = self.peek()?.span;
        let key = self.choice(&["sign", "level", "color", "description"].map(|key| (key, key)))?;
        if given.contains(&key) {
            return Err(error(span, format!("`{key}` is given twice for `{}`", qualifier.name)));
        }
        given.push(key);
        self.expect("=")?;
        match key {
            "sign" => {
                qualifier.sign = self.choice(&[("pos", Sign::Positive), ("neg", Sign::Negative), ("eq", Sign::Both)])?
            }
            "level" => qualifier.is_on_location = self.choice(&[("ref", true), ("value", false)])?,
            "color" => qualifier.colour = Some(self.string()?),
            _ => qualifier.description = Some(self.string()?),
        }
        Ok(())
    }

    fn string(&mut self) -> Result<String> {
        let token = self.next()?;
        let inside = token.text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        inside.map(str::to_owned).ok_or_else(|| expected("a string in double quotes", token))
    }

    fn relate(&mut self, lower: Token, higher: Token, order: QualifierId) -> Result<()> {
        let lattice = &mut *self.lattice;
        let member = |name: Token| {
            let found = lattice.named(name.text).iter().copied().find(|&id| lattice[id].order == order);
            found.ok_or_else(|| error(name.span, format!("`{}` is not declared in this order", name.text)))
        };
        let (low, high) = (member(lower)?, member(higher)?);
        if !lattice.exceeds(high, low) {
            let message = format!("`{} < {}` makes a cycle, so this is not a partial order", lower.text, higher.text);
            return Err(error(lower.span.to(higher.span), message));
        }
        let (bit, above) = (lattice.bit(low), lattice[high].above);
        for qualifier in lattice.qualifiers.values_mut().skip(order.as_u32() as usize) {
            qualifier.above |= if qualifier.above & bit != 0 { above } else { 0 };
        }
        Ok(())
    }
}
