//! Splits text into tokens. A token is its own text; the parser reads the values of literals.

use crate::diagnostic::Problem;
use crate::source::{FileId, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// `@name`
    Intrinsic,
    Number,
    Character,
    String,
    Punctuation,
    /// Text that the lexer has already reported.
    Invalid,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
}

/// Each takes about 100 bytes, once it is parsed and checked.
const MAX_TOKENS: usize = 16_000_000;

/// Longest first.
const OPERATORS: &[&str] = &[
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=",
    "%=", "&=", "|=", "^=",
];

/// The last token is always `End`.
pub fn tokenize<'a>(text: &'a str, file: FileId, problems: &mut Vec<Problem>) -> Vec<Token<'a>> {
    let span = |start: usize, end: usize| Span { file, start: start as u32, end: end as u32 };
    let mut tokens: Vec<Token> = Vec::new();
    let (mut start, mut starts_line) = (0, true);
    while start < text.len() {
        let rest = &text[start..];
        if let Some(length) = blank(rest) {
            starts_line |= rest[..length].contains('\n');
            start += length;
            continue;
        }
        if tokens.len() == MAX_TOKENS {
            *problems = vec![Problem::error("limit", span(start, start), "this file has more than 16 million tokens")];
            tokens.clear();
            break;
        }
        let (kind, length) = token(rest).unwrap_or_else(|(message, length)| {
            if problems.len() < super::MAX_PROBLEMS {
                problems.push(Problem::error("syntax", span(start, start + length), message));
            }
            (Kind::Invalid, length)
        });
        tokens.push(Token { kind, text: &rest[..length], span: span(start, start + length), starts_line });
        start += length;
        starts_line = false;
    }
    let end = tokens.last().map_or(0, |token| token.span.end as usize);
    tokens.push(Token { kind: Kind::End, text: "", span: span(end, end), starts_line: true });
    tokens
}

/// The length of the white space or the comment that `text` starts with.
fn blank(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b' ' | b'\t' | b'\n' | 0x0b | 0x0c, ..] => Some(1),
        [b'/', b'/', ..] => Some(line_length(text)),
        [b'/', b'*', ..] => text[2..].find("*/").map(|length| length + 4),
        _ => None,
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The kind and length of the first token, or what is wrong and how much to skip.
fn token(text: &str) -> Result<(Kind, usize), (String, usize)> {
    match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Ok((Kind::Number, number_length(text))),
        _ if text.starts_with(|first: char| first.is_alphabetic() || first == '_') => {
            Ok((Kind::Word, word_length(text)))
        }
        [b'@', next, ..] if is_word_byte(*next) => Ok((Kind::Intrinsic, 1 + word_length(&text[1..]))),
        [b'\'', ..] => quoted(text, Kind::Character),
        [b'"', ..] => quoted(text, Kind::String),
        [b'/', b'*', ..] => Err(("this comment has no closing `*/`".into(), text.len())),
        [b'#', ..] => Err(("the pooled language has no preprocessor".into(), line_length(text))),
        [b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'?' | b'~', ..] => Ok((Kind::Punctuation, 1)),
        [first, ..] if b"+-*/%&|^!<>=.".contains(first) => {
            Ok((Kind::Punctuation, OPERATORS.iter().find(|op| text.starts_with(**op)).map_or(1, |op| op.len())))
        }
        _ => {
            let stray = text.chars().next().unwrap_or_default();
            let length = text.find(|c: char| c.is_ascii()).unwrap_or(text.len()).max(1);
            let unexpected = || format!("unexpected character `{}`", stray.escape_debug());
            Err((crate::text::look_alike(stray).unwrap_or_else(unexpected), length))
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

fn word_length(text: &str) -> usize {
    text.find(|next: char| !next.is_alphanumeric() && !matches!(next, '_' | '$')).unwrap_or(text.len())
}

/// Takes all that could belong to a number, so that `12ab` is one bad literal. It stops at the dots of `1...9`.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let exponent = if matches!(bytes, [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    let continues = |at: usize| match bytes[at] {
        b'.' => !bytes[at..].starts_with(b"..."),
        b'+' | b'-' => bytes[at - 1].to_ascii_lowercase() == exponent,
        byte => is_word_byte(byte),
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

fn quoted(text: &str, kind: Kind) -> Result<(Kind, usize), (String, usize)> {
    let bytes = text.as_bytes();
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(1).take_while(|(_, byte)| **byte != b'\n') {
        if byte == bytes[0] && !escaped {
            return Ok((kind, at + 1));
        }
        escaped = byte == b'\\' && !escaped;
    }
    Err((format!("this literal has no closing {}", &text[..1]), line_length(text)))
}
