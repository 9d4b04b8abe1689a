//! Damages a sample text, a token at a time.

use std::sync::LazyLock;

use fastrand::Rng;
use regex::bytes::Regex;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Any change to the text.
    Wild,
    /// Changes that tend to keep the syntax, and so reach the later stages.
    Gentle,
}

static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?s-u)//[^\n]*|"(?:[^"\\\n]|\\.)*"|[\w$]+|[ \t]+|<<|>>|[<>=!]=|&&|\|\||->|\#\#|."#).unwrap()
});

/// The words of a group can stand for each other.
const GROUPS: [&str; 7] = [
    "0 1 2 3 7 8 31 32 33 63 64 255 256 4096 65536 1000000 2147483647 2147483648 4294967295 4294967296 \
     9223372036854775807 18446744073709551615 0x7fffffff 1e308 0.5 (-1) 'a'",
    "+ - * / % & | ^ << >> < > <= >= == != && ||",
    "int char void double float long short unsigned _Bool int64 uint Unknown",
    "load loadc store storec cast castint2ptr poolalloc poolfree Uninit",
    "static extern const volatile register typedef inline restrict",
    "break continue return",
    "pos neg eq ref value flow-sensitive nonprop",
];

const STRAYS: [&str; 30] = [
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    ",",
    ";",
    "*",
    "#",
    "##",
    "...",
    "\\\n",
    "\n#",
    "\"",
    "'",
    "/*",
    "\r",
    "\0",
    "é",
    "\u{feff}",
    "“",
    "__VA_ARGS__",
    "__VA_OPT__(",
    "defined",
    "_Pragma(",
    "\n#include __FILE__\n",
    "$",
];

pub fn mutate(random: &mut Rng, samples: &[Vec<u8>], style: Style) -> Vec<u8> {
    let [mut tokens, donor] = [(); 2].map(|()| {
        let found = TOKEN.find_iter(&samples[random.usize(..samples.len())]).map(|token| token.as_bytes().to_vec());
        Vec::from_iter(found.filter(|token| !token.starts_with(b"//")).chain([b"\n".to_vec()]))
    });
    for _ in 0..1 << random.u8(..3) {
        match style == Style::Wild && random.bool() {
            true => wildly(random, &mut tokens, &donor),
            false => gently(random, &mut tokens, &donor),
        }
        tokens.push(b"\n".to_vec());
    }
    tokens.concat()
}

fn wildly(random: &mut Rng, tokens: &mut Vec<Vec<u8>>, donor: &[Vec<u8>]) {
    let start = random.usize(..tokens.len());
    let end = tokens.len().min(start + 1 + random.usize(..6));
    match random.u8(..7) {
        0 => drop(tokens.drain(start..end)),
        1 => tokens.truncate(start),
        2 => tokens[start] = vec![random.u8(..)],
        3 => {
            tokens[start] =
                tokens[start..end].concat().repeat(1 << random.u8(1..12)).into_iter().take(1 << 16).collect()
        }
        4 => {
            tokens[start] =
                donor[random.usize(..donor.len())..].iter().take(random.usize(1..40)).flatten().copied().collect()
        }
        _ => tokens.insert(start, STRAYS[random.usize(..STRAYS.len())].into()),
    }
}

fn gently(random: &mut Rng, tokens: &mut Vec<Vec<u8>>, donor: &[Vec<u8>]) {
    let group = |token: &[u8]| match token.first() {
        Some(b'0'..=b'9') => Some(GROUPS[0]),
        _ => GROUPS.into_iter().find(|group| group.split(' ').any(|word| word.as_bytes() == token)),
    };
    let is_name = |token: &[u8]| token.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'$');
    let line = |random: &mut Rng, tokens: &[Vec<u8>]| {
        let inside = random.usize(..tokens.len());
        let start = tokens[..inside].iter().rposition(|token| token == b"\n").map_or(0, |index| index + 1);
        start..tokens[inside..].iter().position(|token| token == b"\n").map_or(tokens.len(), |index| inside + index + 1)
    };
    let (target, choice) = (line(random, tokens), random.u8(..10));
    match choice {
        0 => drop(tokens.drain(target)),
        1 => tokens.insert(target.start, tokens[line(random, tokens)].concat()),
        2 => tokens.insert(target.start, donor[line(random, donor)].concat()),
        _ => {
            let replacement = (0..50).find_map(|_| {
                let index = random.usize(..tokens.len());
                let other = &tokens[random.usize(index.saturating_sub(80)..tokens.len().min(index + 80))];
                let word = match group(&tokens[index]) {
                    Some(group) => random.choice(Vec::from_iter(group.split(' ')))?.into(),
                    None if is_name(&tokens[index]) && is_name(other) && group(other).is_none() => other.clone(),
                    None => return None,
                };
                Some((index, word))
            });
            replacement.into_iter().for_each(|(index, word)| tokens[index] = word);
        }
    }
}
