//! Warns of a call of `printf`, `scanf` or their kin that its literal format would make misbehave.
//!
//! It goes by what the library does. Every integer is passed in 64 bits, so one may be narrower than its conversion.

use super::Parser;
use super::errors::warning;
use crate::c::tree::{Expr, ExprKind, Linkage, SymbolId};
use crate::c::types::{Basic, Type};
use crate::diagnostic::Problem;
use crate::source::Span;

/// What may stand before `printf` or `scanf` in a name.
const PREFIXES: [&str; 9] = ["", "f", "s", "sn", "d", "as", "w", "fw", "sw"];

/// One `%...` of a format.
struct Conversion<'a> {
    text: &'a str,
    /// Flags, width and precision.
    options: &'a str,
    /// Such as `ll`.
    size: &'a str,
    /// 0 if the format ends before it.
    letter: u8,
}

impl<'a> Conversion<'a> {
    /// `format` is ASCII, and starts with the `%`.
    fn read(format: &'a str, scans: bool) -> Self {
        let bytes = format.as_bytes();
        let past = |start: usize, set: &[u8]| start + bytes[start..].iter().take_while(|it| set.contains(it)).count();
        let size = past(1, if scans { b"0123456789*$'" } else { b"0123456789*$'-+ #." });
        let end = past(size, b"hljztLq");
        let (letter, mut last) = (bytes.get(end).copied().unwrap_or(0), end);
        if scans && letter == b'[' {
            // A `]` that comes first is in the set.
            let second = end + 2 + usize::from(bytes.get(end + 1) == Some(&b'^'));
            last = (second..bytes.len()).find(|&at| bytes[at] == b']').unwrap_or(bytes.len());
        }
        let text = &format[..bytes.len().min(last + 1)];
        Conversion { text, options: &format[1..size], size: &format[size..end], letter }
    }

    fn is_integer(&self) -> bool {
        b"diuoxXbBn".contains(&self.letter)
    }

    fn is_float(&self) -> bool {
        b"aefgAEFG".contains(&self.letter)
    }

    fn is_other(&self, scans: bool) -> bool {
        b"cCsSp".contains(&self.letter) || scans && self.letter == b'['
    }

    /// The size of the number or the character that it stands for.
    fn bytes(&self) -> u32 {
        match self.size.as_bytes() {
            _ if b"cs[".contains(&self.letter) && self.size != "l" => 1,
            b"ll" | b"j" | b"L" | b"q" => 8,
            b"l" if self.is_float() => 8,
            b"hh" => 1,
            b"h" => 2,
            _ => 4,
        }
    }
}

impl Parser {
    /// `arguments` are values that have not been promoted, of which the first is the format.
    pub(super) fn check_format(&mut self, function: SymbolId, arguments: &[Expr]) {
        let symbol = &self.unit.symbols[function];
        let scans = symbol.link_name.ends_with("scanf");
        let prefix = symbol.link_name.strip_suffix(if scans { "scanf" } else { "printf" });
        if !prefix.is_some_and(|it| PREFIXES.contains(&it)) || symbol.linkage == Linkage::Internal || self.in_choice {
            return;
        }
        let [format, rest @ ..] = arguments else { return };
        let Some(text) = self.literal_text(format) else { return };
        let (mut text, mut rest) = (&*text, rest.iter());
        while let Some(start) = text.bytes().position(|byte| byte == b'%') {
            let conversion = Conversion::read(&text[start..], scans);
            text = &text[start + conversion.text.len()..];
            let Conversion { options, letter, .. } = conversion;
            let shown = if scans && letter == b'[' { "%[...]" } else { conversion.text.trim_end() };
            if letter == b'%' {
                continue;
            } else if options.contains('$') {
                return;
            } else if !(conversion.is_integer() || conversion.is_float() || conversion.is_other(scans)) {
                let hint = match letter {
                    b'.' if scans => "leave the precision out: it is only for printing",
                    _ => "write one such as `%d`, `%f` or `%s`, or `%%` for a percent sign",
                };
                return self.warn_of_format(
                    function,
                    format.span,
                    format!("`{shown}` is not a conversion"),
                    hint.into(),
                );
            }
            // In `printf` a `*` takes a width, and in `scanf` it drops the value.
            let stars = options.bytes().filter(|&byte| byte == b'*').count();
            let count = if scans { usize::from(stars == 0) } else { stars + 1 };
            for left in (0..count).rev() {
                let Some(argument) = rest.next() else {
                    let (message, hint) =
                        (format!("`{shown}` has no argument"), "add one, or write `%%` for a percent sign");
                    return self.warn_of_format(function, format.span, message, hint.into());
                };
                let mistake = match left {
                    _ if self.is_invalid(argument) => None,
                    0 if scans || letter == b'n' => self.wrong_target(&conversion, argument.ty),
                    0 => self.wrong_value(&conversion, argument),
                    _ if self.unit.types.is_integer(argument.ty) => None,
                    _ => Some(("an `int` for its `*`", "pass an `int` before the value".into())),
                };
                if let Some((need, hint)) = mistake {
                    let message = format!("`{shown}` needs {need}, but this has type {}", self.show(argument.ty));
                    self.warn_of_format(function, argument.span, message, hint);
                }
            }
        }
    }

    /// The characters of a narrow or wide literal up to its first 0, with stand-ins for all but printable ASCII.
    fn literal_text(&self, value: &Expr) -> Option<String> {
        let ExprKind::Decay(place) = &value.kind else { return None };
        let ExprKind::String(bytes) = &place.kind else { return None };
        let size = self.unit.types.size(self.unit.types.innermost(place.ty))?;
        let mut text = String::new();
        for item in bytes.chunks(size as usize) {
            match item.iter().rev().fold(0, |code, &byte| code << 8 | u32::from(byte)) {
                0 => break,
                1..32 => text.push('\n'),
                code @ 32..127 => text.push(code as u8 as char),
                _ => text.push('?'),
            }
        }
        Some(text)
    }

    /// What a conversion that prints needs instead of this argument, and a hint.
    fn wrong_value(&self, conversion: &Conversion, argument: &Expr) -> Option<(&'static str, String)> {
        let (types, ty) = (&self.unit.types, argument.ty);
        let is_small = matches!(argument.kind, ExprKind::Integer(bits) if bits as i32 as u64 == bits);
        let is_wide = types.is_integer(ty) && types.size(self.promoted_type(argument)) == Some(8) && !is_small;
        let need = match conversion.letter {
            _ if conversion.is_float() => (!types.is_float(ty)).then_some("a `double`"),
            b's' | b'S' => (!types.is_pointer(ty)).then_some("a string"),
            b'c' | b'C' => (!types.is_integer(ty)).then_some("a character"),
            letter if types.is_float(ty) || !types.is_scalar(ty) => {
                Some(if letter == b'p' { "a pointer" } else { "an integer" })
            }
            _ => (is_wide && conversion.is_integer() && conversion.bytes() == 4).then_some("a 32-bit integer"),
        }?;
        let (size, letter) = match types.pointee(ty) {
            Some(item) => ("", if types.size(item) == Some(1) { b's' } else { b'p' }),
            None if types.is_float(ty) => ("", b'f'),
            None if is_wide => ("ll", if conversion.is_integer() { conversion.letter } else { b'd' }),
            None if types.basic(ty) == Some(Basic::Char) => ("", b'c'),
            None if types.is_integer(ty) => ("", b'd'),
            None => return Some((need, "pass one of its members".into())),
        };
        let cast = if conversion.is_float() && types.is_integer(ty) { ", or cast this to `double`" } else { "" };
        Some((need, format!("write `%{size}{}`{cast}", letter as char)))
    }

    /// The same, for a conversion that stores through its argument.
    fn wrong_target(&self, conversion: &Conversion, ty: Type) -> Option<(&'static str, String)> {
        let types = &self.unit.types;
        let Some(target) = types.pointee(ty).map(|target| types.innermost(target)) else {
            return Some(("a pointer", "put `&` before it".into()));
        };
        // Nothing is known of what a `void *` points to, and a struct's first member may fit.
        let size = types.size(target).filter(|_| types.is_scalar(target))?;
        let (bytes, is_pointer, is_float) = (conversion.bytes(), types.is_pointer(target), types.is_float(target));
        if size == bytes && is_float == conversion.is_float() && (!is_pointer || conversion.letter == b'p') {
            return None;
        }
        let need = match (conversion.is_float(), bytes) {
            (true, 8) => "a `double *`",
            (true, _) => "a `float *`",
            _ if conversion.letter == b'p' => "a `void **`",
            (_, 1) => "a `char *`",
            (_, 2) => "a `short *`",
            (_, 4) => "an `int *`",
            _ => "a `long long *`",
        };
        let letter = if conversion.is_integer() { conversion.letter } else { b'd' };
        let (size, letter) = match size {
            _ if is_pointer => return Some((need, "pass the pointer itself, without `&`".into())),
            _ if is_float => (if size == 8 { "l" } else { "" }, b'f'),
            1 => ("hh", letter),
            2 => ("h", letter),
            4 => ("", letter),
            _ => ("ll", letter),
        };
        Some((need, format!("write `%{size}{}`, or change the variable's type", letter as char)))
    }

    fn warn_of_format(&mut self, function: SymbolId, span: Span, message: String, hint: String) {
        let count = self.reports.problems.len();
        self.report(Problem { hint: Some(hint), ..warning(span, message) });
        if self.reports.problems.len() > count {
            self.unit.format_warnings.push((function, span));
        }
    }
}
