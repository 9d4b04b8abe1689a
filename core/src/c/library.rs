//! The C library's files, which `build.rs` embeds from `libc/`.

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// What the name of a library file begins with in messages. Its path from `libc/` follows.
pub const PREFIX: &str = "<libc>/";

/// The text of a file, by its path from `libc/`.
pub fn file(path: &str) -> Option<&'static str> {
    FILES.binary_search_by_key(&path, |entry| entry.0).ok().map(|index| FILES[index].1)
}

/// The text of a public header, such as `sys/stat.h`.
pub fn header(name: &str) -> Option<&'static str> {
    file(&format!("include/{name}"))
}

/// The path and text of the source file whose `// provides:` lines name `symbol`.
pub fn source_defining(symbol: &str) -> Option<(&'static str, &'static str)> {
    SYMBOLS.binary_search_by_key(&symbol, |entry| entry.0).ok().map(|index| FILES[SYMBOLS[index].1 as usize])
}
