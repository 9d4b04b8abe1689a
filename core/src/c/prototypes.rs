//! Drops the prototypes that a file of the library never uses, which are most of what its headers declare.
//! The library has no errors to find, so parsing them would only take time.

use rustc_hash::FxHashMap;

use super::token::{Token, TokenKind};

pub fn drop_unused(tokens: &mut Vec<Token>) {
    let mut mentions = FxHashMap::<&str, u32>::with_capacity_and_hasher(tokens.len() / 4, Default::default());
    for token in tokens.iter().filter(|token| token.kind == TokenKind::Identifier) {
        *mentions.entry(&token.text).or_default() += 1;
    }
    let mut is_kept = vec![true; tokens.len()];
    // Of the declaration at hand: where it starts, and whether all that it declares so far are unused functions.
    let (mut start, mut depth, mut is_unused) = (0, 0, None);
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Punctuator) {
        match &*token.text {
            "(" if depth == 0 => {
                let name = &tokens[index.saturating_sub(1)];
                let ends_declarator = |text: &str| matches!(text, ";" | ",");
                let is_lone = mentions.get(&*name.text) == Some(&1) && !name.text.starts_with("__attr");
                let closing = closing(&tokens[index..]).map(|length| &tokens[index + length + 1].text);
                is_unused =
                    Some(is_unused != Some(false) && is_lone && closing.is_some_and(|next| ends_declarator(next)));
                depth += 1;
            }
            "(" | "{" | "[" => (depth, is_unused) = (depth + 1, is_unused.filter(|_| depth > 0).or(Some(false))),
            ")" | "]" => depth -= 1,
            "," | ";" if depth == 0 && &*tokens[index - 1].text != ")" => is_unused = Some(false),
            "}" => depth -= 1,
            "=" if depth == 0 => is_unused = Some(false),
            _ => {}
        }
        if depth == 0 && matches!(&*token.text, ";" | "}") {
            is_kept[start..=index].fill(is_unused != Some(true) || &*tokens[start].text == "typedef");
            (start, is_unused) = (index + 1, None);
        }
    }
    let mut is_kept = is_kept.into_iter();
    tokens.retain(|_| is_kept.next() == Some(true));
}

/// The position of the parenthesis that closes the first token.
fn closing(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += i32::from(&*token.text == "(") - i32::from(&*token.text == ")");
        depth == 0
    })
}
