//! The values of numeric, character and string literals.

use super::number::Number;
use crate::diagnostic::Problem;
use crate::source::Span;

type Result<T> = std::result::Result<T, Box<Problem>>;

/// The type and bits of a number. Its minus sign is read with it, so that `-2147483648` is an `int`.
pub fn number(text: &str, negative: bool, span: Span) -> Result<(Number, u64)> {
    let lower = text.to_ascii_lowercase();
    let malformed = || Box::new(Problem::error("syntax", span, "malformed number"));
    let (radix, digits) = match lower.as_bytes() {
        [b'0', b'x', ..] => (16, &lower[2..]),
        [b'0', b'b', ..] => (2, &lower[2..]),
        _ => (10, &lower[..]),
    };
    if radix != 2 && digits.contains(['.', if radix == 16 { 'p' } else { 'e' }]) {
        let (ty, bits) = float(digits, radix).ok_or_else(malformed)?;
        let infinite = if ty == Number::Float { f32::INFINITY.to_bits().into() } else { f64::INFINITY.to_bits() };
        if bits >= infinite {
            return Err(too_large(ty, span).into());
        }
        return Ok((ty, bits | u64::from(negative) << (8 * ty.size() - 1)));
    }
    let (digits, suffix) = digits.split_at(digits.find(['u', 'l']).unwrap_or(digits.len()));
    let radix = if radix == 10 && digits.starts_with('0') { 8 } else { radix };
    let ty = match suffix {
        "" | "l" => Number::Int,
        "u" | "ul" | "lu" => Number::Uint,
        "ll" => Number::Int64,
        "ull" | "llu" => Number::Uint64,
        _ => return Err(malformed()),
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(malformed());
    }
    let all_ones = u64::MAX >> (64 - 8 * ty.size());
    let largest = if ty.is_signed() && radix == 10 { all_ones / 2 + u64::from(negative) } else { all_ones };
    match u64::from_str_radix(digits, radix) {
        Ok(value) if value <= largest => Ok((ty, ty.wrap(if negative { value.wrapping_neg() } else { value }))),
        Ok(_) => Err(too_large(ty, span).hint("the suffixes `u`, `ll` and `ull` give uint, int64 and uint64").into()),
        Err(_) => Err(too_large(ty, span).into()),
    }
}

fn too_large(ty: Number, span: Span) -> Problem {
    Problem::error("SS1", span, format!("this number does not fit in {}", ty.name()))
}

fn float(digits: &str, radix: u32) -> Option<(Number, u64)> {
    let (ty, digits) = digits.strip_suffix('f').map_or((Number::Double, digits), |digits| (Number::Float, digits));
    let bits = match (radix, ty) {
        (16, Number::Float) => hex_float(digits, 23, 127)?,
        (16, _) => hex_float(digits, 52, 1023)?,
        (_, Number::Float) => digits.parse::<f32>().ok()?.to_bits().into(),
        _ => digits.parse::<f64>().ok()?.to_bits(),
    };
    Some((ty, bits))
}

/// Rounds `1.8p3` to the nearest float, ties to even. Overflow gives at least the bits of infinity.
fn hex_float(text: &str, fraction_bits: i64, bias: i64) -> Option<u64> {
    let (digits, exponent) = text.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut mantissa = 0u128;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u128::from(digit.to_digit(16)?);
        if mantissa >> 100 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits this far down only break ties.
            mantissa |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let Some(top) = mantissa.checked_ilog2() else { return Some(0) };
    let scale = (i64::from(top) + exponent).max(1 - bias);
    if scale > bias {
        return Some(u64::MAX);
    }
    let dropped = (scale - fraction_bits - exponent).min(120);
    let rounded = if dropped <= 0 {
        mantissa << -dropped
    } else {
        (mantissa + (1 << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped
    };
    // The leading one carries into the exponent, which also covers subnormals and rounding up.
    Some((((scale + bias - 1) as u64) << fraction_bits) + rounded as u64)
}

/// The bytes between the quotes of a character or string literal. Those that were not UTF-8 stay as they were.
pub fn bytes(text: &str, span: Span, foreign_bytes: &[(u32, u8)]) -> Result<Vec<u8>> {
    let mut rest = &text.as_bytes()[1..text.len() - 1];
    let mut bytes = Vec::with_capacity(rest.len());
    while let [first, after @ ..] = rest {
        let at = text.len() - 1 - rest.len();
        let (byte, length) = match foreign_bytes.binary_search_by_key(&(span.start + at as u32), |entry| entry.0) {
            Ok(index) => (foreign_bytes[index].1, text[at..].chars().next().map_or(1, char::len_utf8) - 1),
            Err(_) if *first == b'\\' => escape(after).ok_or_else(|| {
                Problem::error("syntax", span, "unknown escape sequence, or one that does not fit in a byte")
            })?,
            Err(_) => (*first, 0),
        };
        bytes.push(byte);
        rest = &after[length..];
    }
    Ok(bytes)
}

/// The byte that the text after a backslash stands for, and the length of that text.
fn escape(text: &[u8]) -> Option<(u8, usize)> {
    let (skipped, radix, most) = match *text.first()? {
        b'x' => (1, 16, usize::MAX),
        b'0'..=b'7' => (0, 8, 3),
        letter => {
            let position = b"abfnrtv\\'\"?".iter().position(|&known| known == letter)?;
            return Some((b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[position], 1));
        }
    };
    let length = text[skipped..].iter().take(most).take_while(|&&digit| char::from(digit).is_digit(radix)).count();
    let digits = std::str::from_utf8(&text[skipped..skipped + length]).ok()?;
    Some((u8::from_str_radix(digits, radix).ok()?, skipped + length))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<(Number, u64)> {
        number(text.trim_start_matches('-'), text.starts_with('-'), Span::default()).ok()
    }

    #[test]
    fn integers_fit_their_types() {
        assert_eq!(value("-2147483648"), Some((Number::Int, i32::MIN as u64)));
        assert_eq!(value("0xffffffff"), Some((Number::Int, u64::MAX)));
        assert_eq!(value("017u"), Some((Number::Uint, 15)));
        assert_eq!(value("-9223372036854775808LL"), Some((Number::Int64, 1 << 63)));
        for bad in ["2147483648", "0x100000000", "4294967296u", "08", "0x", "1uu", "12ab", "1e", "1e999", "0x1.8"] {
            assert_eq!(value(bad), None, "{bad}");
        }
    }

    #[test]
    fn hex_floats_round_to_even() {
        for (text, expected) in [
            ("0x1.8p0", 1.5),
            ("-0x.1p4", -1.0),
            ("0x1p-1074", f64::from_bits(1)),
            ("0x1p-1075", 0.0),
            ("0x1.1p-1075", f64::from_bits(1)),
            ("0x1p-99999", 0.0),
            ("0x1.00000000000008p0", 1.0),
            ("0x1.00000000000018p0", 1.0 + 2.0 * f64::EPSILON),
            ("0x1.000000000000080000000000000000000001p0", 1.0 + f64::EPSILON),
            ("0x1.fffffffffffffp1023", f64::MAX),
        ] {
            assert_eq!(value(text), Some((Number::Double, expected.to_bits())), "{text}");
        }
        assert_eq!(value("0x1.fffffep127f"), Some((Number::Float, f32::MAX.to_bits().into())));
        assert_eq!(value("0x1.ffffffp127f"), None);
    }
}
