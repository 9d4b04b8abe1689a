//! Reads tokens, and knows the keywords.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Name, Parsed, Parser};
use crate::c::token::{Token, TokenKind};
use crate::source::Span;

/// How deep brackets, statements and operators may nest.
const MAX_NESTING: u32 = 500;

/// Keywords and punctuators. Those joined by `@` are spellings of the first.
const WORDS: &str = "auto break case char const@__const@__const__ continue default do double else enum extern float \
    for goto if inline@__inline@__inline__ int long register restrict@__restrict@__restrict__ return short \
    signed@__signed@__signed__ sizeof static struct switch typedef union unsigned void \
    volatile@__volatile@__volatile__ while _Alignas _Alignof@__alignof@__alignof__ _Atomic _Bool \
    _Complex@__complex@__complex__@_Imaginary _Generic _Noreturn _Static_assert _Thread_local@__thread \
    __asm__@__asm __attribute__@__attribute __auto_type __extension__ __int128@__int128_t@__uint128_t __label__ \
    __real__@__real@__imag@__imag__ __typeof__@__typeof __typeof_unqual__ \
    [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : :: ; ... \
    = *= /= %= += -= <<= >>= &= ^= |= ,";

static SPELLINGS: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let spellings = |group: &'static str| group.split('@').zip(group.split('@').take(1).cycle());
    WORDS.split_whitespace().flat_map(spellings).collect()
});

#[derive(Default)]
pub struct Cursor {
    pub tokens: Vec<Token>,
    /// For each token, the keyword or punctuator that it is, or "".
    pub words: Vec<&'static str>,
    pub position: usize,
    /// Each `#pragma pack`, with the position of the token after it.
    packings: Vec<(usize, u8)>,
}

impl Cursor {
    pub fn new(mut tokens: Vec<Token>) -> Self {
        let (mut words, mut packings) = (Vec::with_capacity(tokens.len()), Vec::new());
        tokens.retain(|token| {
            match token.kind {
                TokenKind::Pack(bytes) => packings.push((words.len(), bytes)),
                TokenKind::Identifier | TokenKind::Punctuator => {
                    words.push(*SPELLINGS.get(&*token.text).unwrap_or(&""))
                }
                _ => words.push(""),
            }
            !matches!(token.kind, TokenKind::Pack(_))
        });
        Cursor { tokens, words, position: 0, packings }
    }

    /// The most that `#pragma pack` lets a member be aligned to here.
    pub fn packing(&self) -> Option<u32> {
        let passed = self.packings.partition_point(|&(position, _)| position <= self.position);
        self.packings[..passed].last().map(|&(_, bytes)| bytes as u32).filter(|&bytes| bytes != 0)
    }

    fn index(&self, ahead: usize) -> usize {
        (self.position + ahead).min(self.tokens.len() - 1)
    }
}

impl Parser {
    pub(super) fn token(&self) -> &Token {
        self.token_at(0)
    }

    pub(super) fn token_at(&self, ahead: usize) -> &Token {
        &self.cursor.tokens[self.cursor.index(ahead)]
    }

    pub(super) fn word(&self) -> &'static str {
        self.word_at(0)
    }

    pub(super) fn word_at(&self, ahead: usize) -> &'static str {
        self.cursor.words[self.cursor.index(ahead)]
    }

    /// Like `word_at`, but it also knows the keywords of C23 and GNU C that older programs may use as
    /// names. These count only while they are undeclared.
    pub(super) fn keyword_at(&self, ahead: usize) -> &'static str {
        if !self.is_name_at(ahead) {
            return self.word_at(ahead);
        }
        let text = &*self.token_at(ahead).text;
        let (before_bracket, before_word) =
            (self.word_at(ahead + 1) == "(", self.token_at(ahead + 1).kind == TokenKind::Identifier);
        let keyword = match text {
            "alignas" if before_bracket => "_Alignas",
            "alignof" if before_bracket => "_Alignof",
            "static_assert" if before_bracket => "_Static_assert",
            "typeof" if before_bracket => "__typeof__",
            "typeof_unqual" if before_bracket => "__typeof_unqual__",
            "asm" if before_bracket || before_word => "__asm__",
            "constexpr" if before_word => "constexpr",
            "thread_local" if before_word => "_Thread_local",
            _ => return "",
        };
        if self.lookup(text).is_none() { keyword } else { "" }
    }

    pub(super) fn is_name_at(&self, ahead: usize) -> bool {
        self.token_at(ahead).kind == TokenKind::Identifier && self.word_at(ahead).is_empty()
    }

    pub(super) fn at(&self, word: &str) -> bool {
        self.word() == word
    }

    pub(super) fn at_end(&self) -> bool {
        self.token().kind == TokenKind::End
    }

    pub(super) fn span(&self) -> Span {
        self.token().span
    }

    pub(super) fn previous_span(&self) -> Span {
        self.cursor.tokens[self.cursor.position.saturating_sub(1)].span
    }

    /// From `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    /// Takes a token, and yields its span.
    pub(super) fn advance(&mut self) -> Span {
        let span = self.span();
        self.cursor.position = self.cursor.index(1);
        span
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        let found = self.at(word);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, word: &str) -> Parsed<Span> {
        if self.at(word) { Ok(self.advance()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub(super) fn optional_name(&mut self) -> Option<Name> {
        self.is_name_at(0).then(|| Name { text: self.token().text.clone(), span: self.advance() })
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        self.optional_name().ok_or_else(|| self.expected(what))
    }

    pub(super) fn parenthesised<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let result = inside(self)?;
        self.expect(")")?;
        Ok(result)
    }

    /// Skips from an opening parenthesis to the one that closes it.
    pub(super) fn skip_parentheses(&mut self) -> Parsed<()> {
        self.expect("(")?;
        let mut open = 1usize;
        while open > 0 {
            match self.word() {
                "(" => open += 1,
                ")" => open -= 1,
                _ if self.at_end() => return Err(self.expected("`)`")),
                _ => {}
            }
            self.advance();
        }
        Ok(())
    }

    /// Every cycle of calls in the grammar passes through here, which bounds the stack.
    pub(super) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting >= MAX_NESTING {
            return Err(self.limit(self.span(), format!("this is nested more than {MAX_NESTING} deep")));
        }
        self.nesting += 1;
        let result = inside(self);
        self.nesting -= 1;
        result
    }
}
