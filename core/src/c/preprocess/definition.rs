//! `#define`: a macro's body is parsed once, into the parts that substitution fills in.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::builtins::Builtin;
use super::lexeme::{Kind, Lexeme, Spellings, Symbol};
use super::{Result, error};
use crate::source::Span;

pub enum Macro {
    Defined(Definition),
    Builtin(Builtin),
}

pub struct Definition {
    pub name: Span,
    /// The number of parameters of a function-like macro, with `...` counted as one.
    pub parameters: Option<usize>,
    pub is_variadic: bool,
    pub body: Vec<Part>,
}

pub struct Part {
    pub item: Item,
    /// The lexeme that the part begins with.
    pub lexeme: Lexeme,
    /// Whether `#` applies to it.
    pub is_stringised: bool,
    /// Whether `##` comes before it.
    pub is_pasted: bool,
}

pub enum Item {
    Lexeme,
    Parameter(usize),
    /// `__VA_OPT__(...)`.
    Optional(Vec<Part>),
}

type Parameters = IndexSet<Symbol, FxBuildHasher>;

impl Definition {
    /// `rest` is what follows the macro's name on its line.
    pub fn parse(name: &Lexeme, mut rest: &[Lexeme], spellings: &mut Spellings) -> Result<Self> {
        let (mut names, mut is_variadic) = (None, false);
        if let [open @ Lexeme { kind: Kind::Open, after_space: false, .. }, after @ ..] = rest {
            let close = closing(after).ok_or_else(|| error(open.span, "this list of parameters has no `)`"))?;
            is_variadic =
                parameters(&after[..close], after[close].span, names.insert(Parameters::default()), spellings)?;
            rest = &after[close + 1..];
        }
        let body = parts(rest, names.as_ref(), is_variadic, spellings)?;
        Ok(Definition { name: name.span, parameters: names.map(|names| names.len()), is_variadic, body })
    }

    /// Whether the two always expand alike.
    pub fn agrees_with(&self, other: &Definition) -> bool {
        (self.parameters, self.is_variadic) == (other.parameters, other.is_variadic) && same(&self.body, &other.body)
    }
}

fn same(left: &[Part], right: &[Part]) -> bool {
    let same_part = |(left, right): (&Part, &Part)| {
        (left.is_stringised, left.is_pasted) == (right.is_stringised, right.is_pasted)
            && match (&left.item, &right.item) {
                (Item::Lexeme, Item::Lexeme) => left.lexeme.symbol == right.lexeme.symbol,
                (Item::Parameter(left), Item::Parameter(right)) => left == right,
                (Item::Optional(left), Item::Optional(right)) => same(left, right),
                _ => false,
            }
    };
    left.len() == right.len() && left.iter().zip(right).all(same_part)
}

/// The index of the `)` that closes a `(` just before `lexemes`.
fn closing(lexemes: &[Lexeme]) -> Option<usize> {
    let mut depth = 1;
    lexemes.iter().position(|lexeme| {
        depth += (lexeme.kind == Kind::Open) as i32 - (lexeme.kind == Kind::Close) as i32;
        depth == 0
    })
}

/// Fills `names`, and tells whether the last is variadic.
fn parameters(list: &[Lexeme], close: Span, names: &mut Parameters, spellings: &mut Spellings) -> Result<bool> {
    let mut is_variadic = false;
    for parameter in list.split(|lexeme| lexeme.kind == Kind::Comma).filter(|_| !list.is_empty()) {
        let span = parameter.first().map_or(close, |first| first.span);
        if is_variadic {
            return Err(error(span, "`...` must be a macro's last parameter"));
        }
        is_variadic = parameter.last().is_some_and(|last| spellings.of(last) == "...");
        let name = match parameter[..parameter.len() - is_variadic as usize] {
            [] if is_variadic => spellings.intern("__VA_ARGS__"),
            [Lexeme { kind: Kind::Identifier, symbol, .. }] => symbol,
            _ => return Err(error(span, "a macro's parameter must be one name")),
        };
        if !names.insert(name) {
            return Err(error(span, format!("the macro has two parameters named `{}`", spellings.of(&parameter[0]))));
        }
    }
    Ok(is_variadic)
}

/// `__VA_OPT__` does not nest, so this recurses once at most.
fn parts(
    mut rest: &[Lexeme],
    names: Option<&Parameters>,
    allows_optional: bool,
    spellings: &Spellings,
) -> Result<Vec<Part>> {
    if let Some(paste) = [rest.first(), rest.last()].into_iter().flatten().find(|end| end.kind == Kind::Paste) {
        return Err(error(paste.span, "`##` needs something to join on each side"));
    }
    let mut body = Vec::with_capacity(rest.len());
    let mut is_pasted = false;
    while let Some(&lexeme) = rest.split_off_first() {
        if lexeme.kind == Kind::Paste {
            is_pasted = true;
            continue;
        }
        let is_stringised = lexeme.kind == Kind::Hash && names.is_some();
        let operand = if is_stringised { rest.split_off_first().unwrap_or(&lexeme) } else { &lexeme };
        let item = match names.and_then(|names| names.get_index_of(&operand.symbol)) {
            Some(index) => Item::Parameter(index),
            None if allows_optional && spellings.of(operand) == "__VA_OPT__" => {
                let close = rest.split_off_first().filter(|open| open.kind == Kind::Open).and_then(|_| closing(rest));
                let close = close.ok_or_else(|| error(operand.span, "`__VA_OPT__` needs its text in parentheses"))?;
                let inner = parts(&rest[..close], names, false, spellings)?;
                rest = &rest[close + 1..];
                Item::Optional(inner)
            }
            None if is_stringised => {
                return Err(error(lexeme.span, "`#` must be followed by a parameter of the macro"));
            }
            None => Item::Lexeme,
        };
        body.push(Part { item, lexeme, is_stringised, is_pasted: std::mem::take(&mut is_pasted) });
    }
    Ok(body)
}
