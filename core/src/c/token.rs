//! What the preprocessor hands to the parser.

use std::rc::Rc;

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// The spelling, with line splices removed and digraphs replaced. Literals keep their prefixes,
    /// quotes and escapes. A byte of the source that is not UTF-8 is an octal escape here.
    pub text: Rc<str>,
    /// Where the user sees it: its own place, or for a token of a macro's body, the whole invocation.
    pub span: Span,
    /// For a token of a macro's body, its place in the definition.
    pub definition: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Keywords too.
    Identifier,
    /// A preprocessing number.
    Number,
    Character,
    String,
    Punctuator,
    /// `#pragma pack`, with the packing that holds from here on. 0 is none.
    Pack(u8),
    /// The last token of every file.
    End,
}
