//! What each error code and fault kind means, with an example and its fix.

/// One `## CODE` section for each. The tests check every example in it.
const CODES: &str = include_str!("codes.md");

fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    CODES.split("\n## ").skip(1).filter_map(|section| section.split_once('\n')).map(|(code, text)| (code.trim(), text))
}

/// The explanation of an error code or a fault kind, as Markdown. Case does not matter.
///
/// ```
/// assert!(poolc_core::explain("ss13").unwrap().contains("variable"));
/// assert_eq!(poolc_core::explain("SS99"), None);
/// ```
pub fn explain(code: &str) -> Option<&'static str> {
    sections().find(|(known, _)| known.eq_ignore_ascii_case(code)).map(|(_, text)| text.trim())
}

/// Every code that [`explain`] knows: the typing rules, the other errors, the faults, then the host's errors.
pub fn explained_codes() -> impl Iterator<Item = &'static str> {
    sections().map(|(code, _)| code)
}
