//! The preprocessor's result as text, which is what `-E` prints.

use super::builtins::Builtin;
use super::definition::Macro;
use super::lexeme::{Kind, Lexeme, quote};
use super::{Result, Unit, check_length};
use crate::order::Order;
use crate::separate::Listing;

/// A longer gap is bridged by a line marker.
const MAX_BLANK_LINES: u32 = 8;

struct Writer {
    text: String,
    has_markers: bool,
    /// The place that the line being written stands for.
    file: String,
    line: u32,
}

impl Writer {
    fn at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    fn end_line(&mut self) {
        if !self.at_line_start() {
            self.text.push('\n');
            self.line = self.line.wrapping_add(1);
        }
    }

    fn move_to(&mut self, file: &str, line: u32) {
        if file == self.file && line == self.line {
            return;
        }
        self.end_line();
        match line.checked_sub(self.line) {
            _ if !self.has_markers => {}
            Some(gap @ ..=MAX_BLANK_LINES) if file == self.file => self.text += &"\n".repeat(gap as usize),
            _ => self.text += &format!("# {line} {}\n", quote(file)),
        }
        file.clone_into(&mut self.file);
        self.line = line;
    }
}

impl Unit<'_, '_> {
    pub fn listing(&mut self, listing: Listing) -> Result<String> {
        let has_markers = listing == Listing::Marked;
        let mut out = Writer { text: String::new(), has_markers, file: String::new(), line: 0 };
        out.move_to(&self.files[self.includers.first().unwrap_or(&self.input).file.id].name, 1);
        let (mut previous, mut position, mut count) = (None::<Lexeme>, None, 0);
        while let Some(mut lexeme) = self.next_expanded()? {
            if let Some(Macro::Builtin(Builtin::Pragma)) = self.macros[lexeme.symbol].as_deref() {
                let Some(left_behind) = self.pragma_operator(&lexeme)? else { continue };
                lexeme = left_behind;
            }
            count += 1;
            check_length(count, lexeme.span)?;
            // The input stands still while a macro's result is read, which keeps that on one line.
            let here = Some((self.input.file.id, self.input.position));
            if std::mem::replace(&mut position, here) != here || self.pending.is_empty() {
                let file = &self.files[lexeme.span.file];
                let line = file.line_of(lexeme.span.start).wrapping_add(self.input.line_shift);
                out.move_to(self.input.presumed_name.as_deref().unwrap_or(&file.name), line);
            }
            if let Kind::Pack(packing) = lexeme.kind {
                out.end_line();
                out.text += &if packing == 0 { "#pragma pack()".into() } else { format!("#pragma pack({packing})") };
                out.end_line();
                continue;
            }
            if out.at_line_start() {
                out.text += self.indentation(&lexeme);
            } else if lexeme.after_space || previous.is_some_and(|previous| self.would_merge(&previous, &lexeme)) {
                out.text.push(' ');
            }
            out.text += self.spellings.of(&lexeme);
            previous = Some(lexeme);
        }
        out.end_line();
        if listing == Listing::Macros { self.definitions() } else { Ok(out.text) }
    }

    fn indentation(&self, lexeme: &Lexeme) -> &str {
        let file = &self.files[lexeme.span.file];
        let line = file.line(file.line_of(lexeme.span.start));
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Whether the two might be read as other tokens if nothing stood between them.
    fn would_merge(&self, left: &Lexeme, right: &Lexeme) -> bool {
        let [left_place, right_place] = [left, right].map(|lexeme| lexeme.definition.unwrap_or(lexeme.span));
        let (last, first) = (self.spellings.of(left).chars().next_back(), self.spellings.of(right).chars().next());
        let is_operator = |character: Option<char>| character.is_some_and(|it| "+-*/%&|^<>=!.:#".contains(it));
        let were_neighbours = left_place.file == right_place.file && left_place.end == right_place.start;
        match (left.kind, right.kind) {
            (Kind::Identifier | Kind::Number, Kind::Identifier | Kind::Number | Kind::Character | Kind::String) => true,
            (Kind::Number, _) => {
                first == Some('.') || matches!((last, first), (Some('e' | 'E' | 'p' | 'P'), Some('+' | '-')))
            }
            (_, Kind::Number) => last == Some('.'),
            _ => !were_neighbours && is_operator(last) && is_operator(first),
        }
    }

    /// The `#define` line of each macro, sorted.
    fn definitions(&mut self) -> Result<String> {
        let mut lines = Vec::new();
        for definition in self.macros.values() {
            let Some(Macro::Defined(definition)) = definition.as_deref() else { continue };
            let file = self.lexed.get(self.files, definition.name.file, self.spellings)?;
            let name = file.lexemes.partition_point(|lexeme| lexeme.span.start < definition.name.start);
            // Its name follows `#` and `define`.
            lines.push(format!("#{}\n", self.spellings.join(file.directive(name - 2))));
        }
        lines.order();
        Ok(lines.concat())
    }
}
