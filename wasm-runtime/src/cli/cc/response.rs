//! Response files: `@FILE` stands for the words in it.

use std::path::Path;

use crate::cli::files;
use crate::cli::messages::Failure;

/// Files may name each other, and so themselves.
const MAX_FILES: usize = 1000;

pub fn expand(mut words: Vec<String>) -> Result<Vec<String>, Failure> {
    let (mut expanded, mut count) = (Vec::new(), 0);
    words.reverse();
    while let Some(word) = words.pop() {
        let Some(name) = word.strip_prefix('@') else {
            expanded.push(word);
            continue;
        };
        count += 1;
        if count > MAX_FILES {
            return Err(Failure::Usage(format!(
                "more than {MAX_FILES} response files are read: does {name} name itself?"
            )));
        }
        let text = String::from_utf8(files::read(Path::new(name))?);
        let text = text.map_err(|_| Failure::Usage(format!("the response file {name} is not UTF-8")))?;
        words.extend(split(&text).into_iter().rev());
    }
    Ok(expanded)
}

/// Unlike a shell, gcc has no comments, and lets a backslash escape any character, even in single quotes.
fn split(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = text.trim_start_matches('\u{feff}').chars();
    while let Some(character) = characters.next() {
        match (character, quote) {
            ('\\', _) => word.get_or_insert_default().extend(characters.next()),
            ('\'' | '"', None) => {
                word.get_or_insert_default();
                quote = Some(character);
            }
            _ if quote == Some(character) => quote = None,
            (_, None) if character.is_ascii_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    words
}
