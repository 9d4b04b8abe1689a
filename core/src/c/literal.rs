//! The values of C's literals, from their spellings. `#if` and the parser share these.
//!
//! An `Err` is a message, to which the caller adds the token's place.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(Integer),
    /// A `float`'s value has been rounded once, to `float`.
    Float(f64, FloatKind),
}

/// The value, and the first type of C17 6.4.4.1's list that holds it on this target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    pub value: u64,
    pub unsigned: bool,
    /// 0 for `int`, 1 for `long` and 2 for `long long`.
    pub longs: u8,
    pub has_unsigned_suffix: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatKind {
    Float,
    Double,
    LongDouble,
}

/// The prefix of a character constant or a string: none, `u8`, `u`, `U` or `L`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Plain,
    Utf8,
    Utf16,
    Utf32,
    Wide,
}

impl Encoding {
    /// The size of one code unit, in bytes.
    pub fn size(self) -> u32 {
        match self {
            Encoding::Plain | Encoding::Utf8 => 1,
            Encoding::Utf16 => 2,
            Encoding::Utf32 | Encoding::Wide => 4,
        }
    }
}

/// Decodes a preprocessing number.
pub fn number(spelling: &str) -> Result<Number, String> {
    let text = spelling.replace('\'', "").to_ascii_lowercase();
    let (radix, body) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        _ => (10, &text[..]),
    };
    let (digits, rest) = split_digits(body, radix.max(10));
    let is_float = radix != 2 && rest.starts_with(['.', if radix == 16 { 'p' } else { 'e' }]);
    let decoded = if is_float { float(body, radix) } else { integer(digits, radix, rest) };
    decoded.map_err(|cause| format!("`{spelling}` {cause}"))
}

fn split_digits(text: &str, radix: u32) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len()))
}

fn bad_suffix(suffix: &str) -> String {
    if matches!(suffix.trim_matches(['f', 'l', 'u']), "i" | "j") {
        "is an imaginary number, and complex numbers are not supported".to_owned()
    } else {
        format!("is not a number: it ends in `{suffix}`")
    }
}

fn integer(digits: &str, radix: u32, suffix: &str) -> Result<Number, String> {
    let radix = if radix == 10 && digits.starts_with('0') { 8 } else { radix };
    let (has_unsigned_suffix, least) = match suffix {
        "" => (false, 0),
        "l" => (false, 1),
        "ll" => (false, 2),
        "u" => (true, 0),
        "ul" | "lu" => (true, 1),
        "ull" | "llu" => (true, 2),
        _ => return Err(bad_suffix(suffix)),
    };
    if digits.is_empty() {
        return Err("has no digits".to_owned());
    }
    if let Some(digit) = digits.chars().find(|digit| !digit.is_digit(radix)) {
        return Err(format!(
            "is {} number, and cannot have the digit {digit}",
            if radix == 8 { "an octal" } else { "a binary" }
        ));
    }
    let value = u64::from_str_radix(digits, radix).map_err(|_| "is too large for any integer type")?;
    let may_be_unsigned = has_unsigned_suffix || radix != 10;
    let narrow = least < 2 && value <= if may_be_unsigned { u32::MAX as u64 } else { i32::MAX as u64 };
    let (longs, most) = if narrow { (least, i32::MAX as u64) } else { (2, i64::MAX as u64) };
    Ok(Number::Integer(Integer { value, unsigned: has_unsigned_suffix || value > most, longs, has_unsigned_suffix }))
}

fn float(text: &str, radix: u32) -> Result<Number, String> {
    let (whole, rest) = split_digits(text, radix);
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), |rest| split_digits(rest, radix));
    let (exponent, suffix) = match rest.strip_prefix(if radix == 16 { 'p' } else { 'e' }) {
        Some(signed) => {
            let (digits, suffix) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
            if digits.is_empty() {
                return Err("has an exponent with no digits".to_owned());
            }
            let size = digits.parse::<i32>().unwrap_or(i32::MAX) as i64;
            (if signed.starts_with('-') { -size } else { size }, suffix)
        }
        None if radix == 16 => return Err("is a hexadecimal float, and needs an exponent such as `p0`".to_owned()),
        None => (0, rest),
    };
    let kind = match suffix {
        "" | "f64" => FloatKind::Double,
        "f" | "f32" => FloatKind::Float,
        "l" => FloatKind::LongDouble,
        _ => return Err(bad_suffix(suffix)),
    };
    let decimal = &text[..text.len() - suffix.len()];
    let value = match (radix, kind) {
        (16, _) if whole.is_empty() && fraction.is_empty() => None,
        (16, FloatKind::Float) => Some(f32::from_bits(hex_float(whole, fraction, exponent, 24, 127) as u32) as f64),
        (16, _) => Some(f64::from_bits(hex_float(whole, fraction, exponent, 53, 1023))),
        (_, FloatKind::Float) => decimal.parse::<f32>().ok().map(f64::from),
        _ => decimal.parse().ok(),
    };
    Ok(Number::Float(value.ok_or("has no digits")?, kind))
}

/// The bits of the nearest IEEE number, ties to even, in a format with this precision and exponent bias.
fn hex_float(whole: &str, fraction: &str, exponent: i64, precision: i64, bias: i64) -> u64 {
    let mut exponent = exponent - 4 * fraction.len() as i64;
    let mut mantissa = 0u128;
    for digit in whole.chars().chain(fraction.chars()).filter_map(|digit| digit.to_digit(16)) {
        if mantissa >> 100 == 0 {
            mantissa = mantissa << 4 | digit as u128;
        } else {
            // This far below the last place, a digit only breaks ties.
            mantissa |= (digit != 0) as u128;
            exponent += 4;
        }
    }
    let Some(top) = mantissa.checked_ilog2() else { return 0 };
    let scale = (exponent + top as i64).max(1 - bias);
    let dropped = scale - (precision - 1) - exponent;
    let rounded = match dropped {
        ..=0 => mantissa << -dropped,
        1..128 => (mantissa + (1 << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped,
        _ => 0,
    };
    // The leading bit, and a carry out of the rounding, add themselves to the exponent field.
    let bits = (((scale + bias - 1) as u128) << (precision - 1)) + rounded;
    bits.min(((2 * bias + 1) as u128) << (precision - 1)) as u64
}

/// Decodes a character constant to the value it has in its type, which is `int` if it has no prefix.
pub fn character(spelling: &str) -> Result<(i64, Encoding), String> {
    let (encoding, body) = split_prefix(spelling);
    let mut units = Vec::new();
    decode(body, encoding, &mut units)?;
    let value = match (encoding, &units[..]) {
        (_, []) => return Err("a character constant cannot be empty".to_owned()),
        (Encoding::Plain, &[unit]) => unit as i8 as i64,
        (Encoding::Plain, _) => units.iter().fold(0, |value, unit| value << 8 | unit) as i32 as i64,
        (Encoding::Wide, &[unit]) => unit as i32 as i64,
        (_, &[unit]) => unit as i64,
        _ => return Err(format!("{spelling} does not fit in one character of its type")),
    };
    Ok((value, encoding))
}

/// Decodes and joins adjacent string literals. The code units do not include the final zero.
pub fn string<'a>(spellings: impl IntoIterator<Item = &'a str>) -> Result<(Vec<u32>, Encoding), String> {
    let parts: Vec<_> = spellings.into_iter().map(split_prefix).collect();
    let mut prefixes = parts.iter().map(|part| part.0).filter(|&prefix| prefix != Encoding::Plain);
    let encoding = prefixes.next().unwrap_or(Encoding::Plain);
    if prefixes.any(|other| other != encoding) {
        return Err("strings with different prefixes cannot be joined".to_owned());
    }
    let mut units = Vec::new();
    for (_, body) in parts {
        decode(body, encoding, &mut units)?;
    }
    Ok((units, encoding))
}

/// The encoding, and the text between the quotes.
fn split_prefix(spelling: &str) -> (Encoding, &str) {
    let (prefix, rest) = spelling.split_once(['"', '\'']).unwrap_or_default();
    let encoding = match prefix {
        "u8" => Encoding::Utf8,
        "u" => Encoding::Utf16,
        "U" => Encoding::Utf32,
        "L" => Encoding::Wide,
        _ => Encoding::Plain,
    };
    (encoding, rest.strip_suffix(['"', '\'']).unwrap_or(rest))
}

fn decode(mut rest: &str, encoding: Encoding, units: &mut Vec<u32>) -> Result<(), String> {
    let mask = u32::MAX >> (32 - 8 * encoding.size());
    while let Some(first) = take_character(&mut rest) {
        let character = match first {
            '\\' if rest.starts_with(|c: char| c.is_digit(8)) => {
                units.push(take_digits(&mut rest, 8, 3).0 & mask);
                continue;
            }
            '\\' => match take_character(&mut rest).unwrap_or('\\') {
                'x' => match take_digits(&mut rest, 16, usize::MAX) {
                    (_, 0) => return Err("`\\x` needs hexadecimal digits after it".to_owned()),
                    (value, _) => {
                        units.push(value & mask);
                        continue;
                    }
                },
                letter @ ('u' | 'U') => universal_character(&mut rest, letter)?,
                letter => simple_escape(letter),
            },
            plain => plain,
        };
        match encoding.size() {
            1 => units.extend(character.encode_utf8(&mut [0; 4]).bytes().map(u32::from)),
            2 => units.extend(character.encode_utf16(&mut [0; 2]).iter().map(|&unit| u32::from(unit))),
            _ => units.push(character as u32),
        }
    }
    Ok(())
}

/// As in gcc, an unknown escape is the character itself.
fn simple_escape(letter: char) -> char {
    match letter {
        'a' => '\x07',
        'b' => '\x08',
        'e' | 'E' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        other => other,
    }
}

/// Takes the digits that follow `\u` or `\U`.
pub fn universal_character(rest: &mut &str, letter: char) -> Result<char, String> {
    let wanted = if letter == 'u' { 4 } else { 8 };
    match take_digits(rest, 16, wanted) {
        (code, count) if count == wanted => {
            char::from_u32(code).ok_or_else(|| format!("U+{code:04X} is not a character"))
        }
        _ => Err(format!("`\\{letter}` needs {wanted} hexadecimal digits after it")),
    }
}

fn take_character(rest: &mut &str) -> Option<char> {
    let first = rest.chars().next()?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

/// The low 32 bits of the value, and the number of digits taken.
fn take_digits(rest: &mut &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = rest.chars().take(most).map_while(|digit| digit.to_digit(radix));
    let (value, count) = digits.fold((0u32, 0), |(value, count), digit| (value.wrapping_mul(radix) | digit, count + 1));
    *rest = &rest[count..];
    (value, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(spelling: &str) -> f64 {
        let Ok(Number::Float(value, _)) = number(spelling) else { panic!("{spelling} is not a float") };
        value
    }

    #[test]
    fn an_integer_has_the_first_type_that_holds_it() {
        for (spelling, expected) in [
            ("2147483647", (0x7fff_ffff, false, 0)),
            ("2147483648", (0x8000_0000, false, 2)),
            ("0x8000'0000", (0x8000_0000, true, 0)),
            ("037777777777L", (0xffff_ffff, true, 1)),
            ("0b101uLL", (5, true, 2)),
            ("18446744073709551615", (u64::MAX, true, 2)),
        ] {
            let Ok(Number::Integer(found)) = number(spelling) else { panic!("{spelling} is not an integer") };
            assert_eq!((found.value, found.unsigned, found.longs), expected, "{spelling}");
        }
        for spelling in ["09", "0x", "1x", "1e", "0x1.8", "18446744073709551616", "1.0i", "1.2.3"] {
            assert!(number(spelling).is_err(), "{spelling}");
        }
    }

    #[test]
    fn a_float_is_rounded_once() {
        assert_eq!(value("0x1.8p1"), 3.0);
        assert_eq!(value("09.5e+1"), 95.0);
        assert_eq!(value("0x1p-1074"), f64::from_bits(1));
        assert_eq!(value("0x1p-1075"), 0.0);
        assert_eq!(value("0x1.0000000000000000000000000000000001p-1075"), f64::from_bits(1));
        assert_eq!(value("0x1.fffffffffffff7p1023"), f64::MAX);
        assert_eq!(value("0x1.fffffffffffff8p1023"), f64::INFINITY);
        assert_eq!(value("0x1.000001p0f"), 1.0);
        assert_eq!(value("0x1.00000100000000001p0f"), (1.0 + f32::EPSILON) as f64);
        assert_eq!(value("1.00000005960464477539062500001f"), (1.0 + f32::EPSILON) as f64);
    }

    #[test]
    fn text_is_encoded_as_its_prefix_says() {
        assert_eq!(character(r"'\377'"), Ok((-1, Encoding::Plain)));
        assert_eq!(character("'ab'"), Ok((0x6162, Encoding::Plain)));
        assert_eq!(character("L'é'"), Ok((0xe9, Encoding::Wide)));
        assert_eq!(string([r#""é\x41\1011\"""#]), Ok((vec![0xc3, 0xa9, 65, 65, 49, 34], Encoding::Plain)));
        assert_eq!(string([r#""é""#, r#"u"\U0001F600""#]), Ok((vec![0xe9, 0xd83d, 0xde00], Encoding::Utf16)));
        assert!(string([r#"L"a""#, r#"u"b""#]).is_err());
    }
}
