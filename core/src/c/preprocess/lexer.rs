//! Translation phases 2 and 3: line splices and comments go, and the rest becomes lexemes.

use std::borrow::Cow;
use std::fmt::Write;

use super::lexeme::{Kind, Lexeme, Spellings};
use crate::c::literal;
use crate::diagnostic::Problem;
use crate::source::{FileId, Span};

/// `foreign_bytes` is as in [`Decoded`](crate::text::Decoded).
pub fn lex(
    source: &str,
    foreign_bytes: &[(u32, u8)],
    file: FileId,
    spellings: &mut Spellings,
) -> Result<Vec<Lexeme>, Problem> {
    let spliced = Spliced::new(source);
    let text = &*spliced.text;
    let span = |start, end: usize| Span { file, start: spliced.origin(start), end: spliced.origin(end - 1) + 1 };
    let mut lexemes: Vec<Lexeme> = Vec::with_capacity(text.len() / 6);
    let (mut at, mut starts_line, mut after_space) = (0, true, false);
    while at < text.len() {
        let rest = &text[at..];
        let blank = match rest.as_bytes() {
            [b'\n', ..] => {
                starts_line = true;
                1
            }
            // Ctrl-Z ends the files of some old editors.
            [b' ' | b'\t' | 0x0b | 0x0c | 0x1a, ..] => 1,
            [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(length) => length + 4,
                None => return Err(Problem::error("syntax", span(at, at + 2), "this comment has no closing `*/`")),
            },
            _ => 0,
        };
        if blank > 0 {
            at += blank;
            after_space = true;
            continue;
        }
        let may_be_header = rest.starts_with('<') && !starts_line && expects_header(&lexemes, spellings);
        let (kind, length) = may_be_header.then(|| header_name(rest)).flatten().unwrap_or_else(|| scan(rest));
        let spelling = &rest[..length];
        let symbol = match kind {
            Kind::String | Kind::Character if !foreign_bytes.is_empty() => {
                spellings.intern(&escape_foreign_bytes(spelling, foreign_bytes, |offset| spliced.origin(at + offset)))
            }
            Kind::Identifier if spelling.bytes().any(|byte| byte == b'\\') => {
                spellings.intern(&unescape_name(spelling))
            }
            _ => spellings.intern(spelling),
        };
        let span = span(at, at + length);
        lexemes.push(Lexeme { kind, symbol, starts_line, after_space, painted: false, span, definition: None });
        (at, starts_line, after_space) = (at + length, false, false);
    }
    Ok(lexemes)
}

/// A text without its line splices.
struct Spliced<'a> {
    text: Cow<'a, str>,
    /// For each splice, its offset in `text` and the bytes removed up to there.
    removed: Vec<(usize, usize)>,
}

impl<'a> Spliced<'a> {
    fn new(source: &'a str) -> Self {
        let (mut text, mut removed, mut copied) = (String::new(), Vec::new(), 0);
        for (backslash, _) in source.match_indices('\\') {
            // As in gcc, spaces may come between the backslash and the end of the line.
            if let Some(rest) = source[backslash + 1..].trim_start_matches([' ', '\t']).strip_prefix('\n') {
                text.push_str(&source[copied..backslash]);
                copied = source.len() - rest.len();
                removed.push((text.len(), copied - text.len()));
            }
        }
        let text = if removed.is_empty() { source.into() } else { (text + &source[copied..]).into() };
        Spliced { text, removed }
    }

    /// Where a byte of `text` is in the source.
    fn origin(&self, offset: usize) -> u32 {
        let before = self.removed.partition_point(|&(splice, _)| splice <= offset);
        (offset + self.removed[..before].last().map_or(0, |splice| splice.1)) as u32
    }
}

fn expects_header(before: &[Lexeme], spellings: &Spellings) -> bool {
    match before {
        [.., hash, name] if hash.starts_directive() => matches!(spellings.of(name), "include" | "include_next"),
        [.., name, open] if open.kind == Kind::Open => spellings.of(name).starts_with("__has_include"),
        _ => false,
    }
}

fn header_name(text: &str) -> Option<(Kind, usize)> {
    let end = text.find(['>', '\n'])?;
    text[end..].starts_with('>').then_some((Kind::HeaderName, end + 1))
}

/// The kind and length of the lexeme that `text` begins with.
pub fn scan(text: &str) -> (Kind, usize) {
    match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number(text.as_bytes())),
        [b'"' | b'\'', ..] => quoted(text.as_bytes(), 0),
        [b'L' | b'u' | b'U', b'"' | b'\'', ..] => quoted(text.as_bytes(), 1),
        [b'u', b'8', b'"' | b'\'', ..] => quoted(text.as_bytes(), 2),
        [b'(', ..] => (Kind::Open, 1),
        [b')', ..] => (Kind::Close, 1),
        [b',', ..] => (Kind::Comma, 1),
        [b'#', b'#', ..] => (Kind::Paste, 2),
        [b'#', ..] => (Kind::Hash, 1),
        [b'%', b':', b'%', b':', ..] => (Kind::Paste, 4),
        [b'%', b':', ..] => (Kind::Hash, 2),
        [b'<', b':' | b'%', ..] | [b':' | b'%', b'>', ..] => (Kind::Digraph, 2),
        [b'.', b'.', b'.', ..] | [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => (Kind::Punctuator, 3),
        [b'-', b'>', ..] => (Kind::Punctuator, 2),
        [first @ (b'+' | b'-' | b'<' | b'>' | b'&' | b'|'), second, ..] if first == second => (Kind::Punctuator, 2),
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'&' | b'|' | b'^' | b'=' | b'!', rest @ ..] => {
            (Kind::Punctuator, 1 + rest.starts_with(b"=") as usize)
        }
        [b'[' | b']' | b'{' | b'}' | b'.' | b'~' | b'?' | b':' | b';', ..] => (Kind::Punctuator, 1),
        _ => match identifier(text) {
            0 => (Kind::Stray, text.ceil_char_boundary(1)),
            length => (Kind::Identifier, length),
        },
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

fn number(text: &[u8]) -> usize {
    let mut length = 1;
    loop {
        length += match text[length..] {
            [b'e' | b'E' | b'p' | b'P', b'+' | b'-', ..] => 2,
            [b'\'', next, ..] if next.is_ascii_hexdigit() => 2,
            [byte, ..] if byte == b'.' || is_name_byte(byte) => 1,
            _ => return length,
        };
    }
}

fn quoted(text: &[u8], prefix: usize) -> (Kind, usize) {
    let quote = text[prefix];
    let mut length = prefix + 1;
    loop {
        length += match text[length..] {
            [] | [b'\n', ..] => return (Kind::Stray, length),
            [byte, ..] if byte == quote => {
                return (if quote == b'"' { Kind::String } else { Kind::Character }, length + 1);
            }
            [b'\\', next, ..] if next != b'\n' => 2,
            _ => 1,
        };
    }
}

fn identifier(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = &rest[rest.bytes().take_while(|&byte| is_name_byte(byte)).count()..];
        match extended_letter(rest) {
            Some((_, after)) => rest = after,
            None => return text.len() - rest.len(),
        }
    }
}

/// A letter beyond ASCII, written out or as `\u00e9`, and the text after it.
fn extended_letter(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = match *text.as_bytes() {
        [b'\\', form @ (b'u' | b'U'), ..] => {
            let mut rest = &text[2..];
            (literal::universal_character(&mut rest, form as char).ok()?, rest)
        }
        [0x80..=0xff, ..] => text.chars().next().map(|letter| (letter, &text[letter.len_utf8()..]))?,
        _ => return None,
    };
    let is_mark_or_emoji = matches!(letter, '·' | '\u{300}'..'\u{37e}' | '\u{483}'..'\u{1680}' | '\u{10000}'..);
    (!letter.is_ascii() && (letter.is_alphanumeric() || is_mark_or_emoji)).then_some((letter, rest))
}

/// Both ways to write a letter make the same name.
fn unescape_name(mut rest: &str) -> String {
    let mut name = String::new();
    while let Some(first) = rest.chars().next() {
        let (letter, after) = extended_letter(rest).unwrap_or((first, &rest[first.len_utf8()..]));
        name.push(letter);
        rest = after;
    }
    name
}

/// Writes the bytes of a literal that were not UTF-8 as octal escapes, so that they keep their values.
fn escape_foreign_bytes(literal: &str, foreign_bytes: &[(u32, u8)], origin: impl Fn(usize) -> u32) -> String {
    let mut text = String::new();
    let mut in_escape = false;
    for (offset, character) in literal.char_indices() {
        match foreign_bytes.binary_search_by_key(&origin(offset), |entry| entry.0) {
            Ok(index) => _ = write!(text, "{}{:o}", if in_escape { "" } else { "\\" }, foreign_bytes[index].1),
            Err(_) => text.push(character),
        }
        in_escape = character == '\\' && !in_escape;
    }
    text
}
