//! Text as people's editors save it: its encodings, and the characters that word processors put in.

use crate::diagnostic::Problem;

/// Places in a file are 32-bit offsets, and a token takes many times the memory of its text.
const MAX_FILE_SIZE: usize = 256 << 20;

/// The characters of the bytes 0x80 to 0x9f in Windows-1252. The bytes above are as in Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// A file's contents, with no byte-order mark and with LF line ends.
#[derive(Default)]
pub(crate) struct Decoded {
    pub text: String,
    /// Each byte that was not UTF-8, with the offset of the Windows-1252 character that stands for it.
    pub foreign_bytes: Vec<(u32, u8)>,
}

impl Decoded {
    pub fn from_text(text: &str) -> Self {
        let mut decoded = Decoded::default();
        decoded.push(text.strip_prefix('\u{feff}').unwrap_or(text));
        decoded
    }

    /// Reads UTF-8, or UTF-16 with its mark.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Problem> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(Problem::error("limit", None, format!("`{name}` is larger than 256 MiB")));
        }
        let decoded = match bytes {
            [0xff, 0xfe, rest @ ..] => Self::from_utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => Self::from_utf16(rest, u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, rest @ ..] | rest => Some(Self::from_utf8(rest)),
        };
        let broken = || Problem::error("input", None, format!("`{name}` begins as UTF-16, but is not"));
        let decoded = decoded.ok_or_else(|| broken().hint("save the file as UTF-8"))?;
        match decoded.text.find('\0') {
            Some(offset) => Err(decoded.not_text(name, offset)),
            None => Ok(decoded),
        }
    }

    fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Self> {
        let (pairs, []) = bytes.as_chunks() else { return None };
        let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
        Some(Self::from_text(&text.ok()?))
    }

    fn from_utf8(bytes: &[u8]) -> Self {
        let mut decoded = Decoded::default();
        for chunk in bytes.utf8_chunks() {
            decoded.push(chunk.valid());
            for &byte in chunk.invalid() {
                decoded.foreign_bytes.push((decoded.text.len() as u32, byte));
                decoded.text.push(WINDOWS_1252.chars().nth(byte as usize - 0x80).unwrap_or(byte as char));
            }
        }
        decoded
    }

    fn push(&mut self, text: &str) {
        for (index, piece) in text.split('\r').enumerate() {
            if index > 0 && !piece.starts_with('\n') {
                self.text.push('\n');
            }
            self.text.push_str(piece);
        }
    }

    fn not_text(&self, name: &str, offset: usize) -> Problem {
        let line = self.text[..offset].matches('\n').count() + 1;
        Problem::error("input", None, format!("`{name}` is not text: line {line} has the byte 0x00"))
            .hint("save the file as UTF-8")
    }
}

/// The message for a character that passes for ASCII, or for nothing, on the screen.
pub(crate) fn look_alike(character: char) -> Option<String> {
    let code = format!("U+{:04X}", character as u32);
    Some(match character {
        '“' | '”' | '„' | '″' => format!("`{character}` is a smart quote: write a plain `\"`"),
        '‘' | '’' | '‚' | '′' => format!("`{character}` is a smart quote: write a plain `'`"),
        '‐'..='―' | '−' => format!("`{character}` is a typographic dash: write a plain `-`"),
        '\u{a0}' | '\u{202f}' => format!("this is a no-break space ({code}): write a plain space"),
        '\u{80}'.. if character.is_whitespace() => format!("this is a special space ({code}): write a plain space"),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}' => {
            format!("there is an invisible character here ({code}): delete it")
        }
        _ => return None,
    })
}
