//! Filling in a macro's body: parameters, `#`, `##` and `__VA_OPT__`.

use super::definition::{Definition, Item, Part};
use super::lexeme::{Kind, Lexeme, escape};
use super::{Result, Unit, check_length, error, lexer};
use crate::source::Span;

/// One use of a macro.
pub struct Invocation {
    pub span: Span,
    /// Whether there is not even an empty argument for `...`.
    pub omits_variadic: bool,
    arguments: Vec<Argument>,
}

#[derive(Default)]
struct Argument {
    written: Vec<Lexeme>,
    /// Made on first use. It is never made if the argument holds no macro.
    expanded: Option<Vec<Lexeme>>,
}

/// Whether a run of lexemes begins, and whether it ends, with an empty operand, which `##` joins to nothing.
#[derive(Clone, Copy, Default)]
pub struct EmptyEnds {
    first: bool,
    last: bool,
}

impl Invocation {
    pub fn new(span: Span) -> Self {
        Invocation { span, omits_variadic: false, arguments: Vec::new() }
    }

    pub fn set_arguments(&mut self, arguments: Vec<Vec<Lexeme>>, count: usize) {
        self.arguments = arguments.into_iter().map(|written| Argument { written, expanded: None }).collect();
        self.arguments.resize_with(count, Argument::default);
    }

    /// A lexeme of the body, as it appears in the result.
    fn place(&self, lexeme: Lexeme) -> Lexeme {
        Lexeme { span: self.span, definition: Some(lexeme.span), ..lexeme }
    }
}

impl Unit<'_, '_> {
    pub fn substitute(
        &mut self,
        definition: &Definition,
        parts: &[Part],
        invocation: &mut Invocation,
        result: &mut Vec<Lexeme>,
    ) -> Result<EmptyEnds> {
        let (begin, mut first_is_empty) = (result.len(), false);
        // Whether the left operand of a coming `##` is empty, and whether an empty part left a space.
        let (mut left_is_empty, mut after_space) = (true, false);
        for (index, part) in parts.iter().enumerate() {
            let mut start = result.len();
            first_is_empty |= index > 0 && !part.is_pasted && start == begin;
            let mut ends = EmptyEnds::default();
            let is_operand = part.is_pasted || parts.get(index + 1).is_some_and(|next| next.is_pasted);
            match part.item {
                Item::Lexeme => result.push(invocation.place(part.lexeme)),
                Item::Parameter(parameter) if is_operand || part.is_stringised => {
                    result.extend_from_slice(&invocation.arguments[parameter].written);
                }
                Item::Parameter(parameter) => result.extend(self.expanded(&mut invocation.arguments[parameter])?),
                Item::Optional(ref inner) => {
                    if let Some(variadic) = invocation.arguments.last_mut()
                        && !self.expanded(variadic)?.is_empty()
                    {
                        ends = self.substitute(definition, inner, invocation, result)?;
                    }
                }
            }
            self.spend(1 + result.len() - start, invocation.span)?;
            check_length(result.len(), invocation.span)?;
            if part.is_stringised {
                let text = self.stringise(&result.split_off(start));
                result.push(self.make(Kind::String, &text, invocation.place(part.lexeme))?);
                ends = EmptyEnds::default();
            }
            let is_empty = result.len() == start;
            if part.is_pasted && is_gnu_comma(definition, &parts[index - 1], part) {
                if invocation.omits_variadic {
                    result.pop();
                }
                left_is_empty = is_empty;
                continue;
            }
            if part.is_pasted && !left_is_empty && !is_empty && !ends.first {
                let right = result.remove(start);
                start -= 1;
                result[start] = self.paste(result[start], right, invocation.place(part.lexeme))?;
            } else {
                after_space |= part.lexeme.after_space && !part.is_pasted;
                if let Some(first) = result.get_mut(start) {
                    first.after_space = std::mem::take(&mut after_space);
                }
            }
            left_is_empty = if is_empty { left_is_empty || !part.is_pasted } else { ends.last };
        }
        Ok(EmptyEnds { first: first_is_empty, last: left_is_empty })
    }

    fn expanded<'a>(&mut self, argument: &'a mut Argument) -> Result<&'a [Lexeme]> {
        if argument.expanded.is_none() && argument.written.iter().any(|lexeme| self.is_defined(lexeme)) {
            argument.expanded = Some(self.expand_alone(&argument.written)?);
        }
        Ok(argument.expanded.as_ref().unwrap_or(&argument.written))
    }

    fn stringise(&self, lexemes: &[Lexeme]) -> String {
        let mut text = String::from('"');
        for (index, lexeme) in lexemes.iter().enumerate() {
            if lexeme.after_space && index > 0 {
                text.push(' ');
            }
            match self.spellings.of(lexeme) {
                spelling if spelling.contains(['"', '\'']) => text.push_str(&escape(spelling)),
                spelling => text.push_str(spelling),
            }
            if self.cannot_afford(text.len()) {
                break;
            }
        }
        text + "\""
    }

    fn paste(&mut self, left: Lexeme, right: Lexeme, place: Lexeme) -> Result<Lexeme> {
        let (first, second) = (self.spellings.of(&left), self.spellings.of(&right));
        let text = format!("{first}{second}");
        let (kind, length) = lexer::scan(&text);
        if length < text.len() {
            let problem =
                error(place.span, format!("`##` joins `{first}` and `{second}`, which do not make one token"));
            return Err(problem.related(place.definition.unwrap_or(place.span), "in the macro's definition here"));
        }
        self.make(kind, &text, Lexeme { after_space: left.after_space, ..place })
    }
}

/// In GNU C, `, ## __VA_ARGS__` joins nothing, and drops the comma if there is no argument.
fn is_gnu_comma(definition: &Definition, left: &Part, right: &Part) -> bool {
    let is_last = matches!(right.item, Item::Parameter(index) if definition.parameters == Some(index + 1));
    definition.is_variadic && is_last && !right.is_stringised && left.lexeme.kind == Kind::Comma
}
