//! The words that mean something to the parser.

use super::number::Number;

/// Words that can name nothing but a field.
const KEYWORDS: &[&str] = &[
    "Uninit",
    "Unknown",
    "break",
    "case",
    "cast",
    "castint2ptr",
    "castintpointer",
    "char",
    "continue",
    "default",
    "do",
    "double",
    "else",
    "float",
    "for",
    "goto",
    "if",
    "int",
    "load",
    "loadFromU",
    "loadU",
    "loadc",
    "loadcFromU",
    "loadcU",
    "poolalloc",
    "poolfree",
    "poolinit",
    "return",
    "short",
    "sizeof",
    "store",
    "storeToU",
    "storeU",
    "storec",
    "storecToU",
    "storecU",
    "struct",
    "switch",
    "void",
    "while",
];

/// Words that are special in some places, and ordinary names elsewhere.
const CONTEXTUAL: &[&str] = &[
    "auto", "call", "const", "fset", "getchar", "global", "handle", "int64", "library", "print", "putchar", "seq",
    "static", "tame", "to", "uchar", "uint", "uint64", "ushort",
];

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// Whether a generated name must avoid this word.
pub fn is_reserved(word: &str) -> bool {
    is_keyword(word) || CONTEXTUAL.contains(&word)
}

pub fn number_type(word: &str) -> Option<Number> {
    Number::ALL.into_iter().find(|number| number.name() == word)
}

#[test]
fn keywords_are_sorted_for_the_search() {
    assert!(KEYWORDS.is_sorted());
    assert!(is_reserved("while") && is_reserved("seq") && !is_reserved("list"));
}
