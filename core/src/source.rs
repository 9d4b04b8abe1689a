//! Source files, and places in them.

use cranelift_entity::{PrimaryMap, entity_impl};

use crate::text::Decoded;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId(u32);
entity_impl!(FileId, "file");

/// A range of bytes in one source file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of `self` to the end of `last`, where that makes one range.
    pub fn to(self, last: Span) -> Span {
        if self.file == last.file && self.start <= last.end {
            Span { end: self.end.max(last.end), ..self }
        } else {
            self
        }
    }
}

/// A range of text as an editor counts it: lines and columns start at 1, and a column is one character.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    /// The column just after the range.
    pub end_column: u32,
}

impl Location {
    /// Gives a JSON object the keys of a place, which are null if there is none.
    #[doc(hidden)]
    pub fn add_keys(place: Option<&Location>, mut object: serde_json::Value) -> serde_json::Value {
        object["file"] = place.map(|at| at.file.as_str()).into();
        object["line"] = place.map(|at| at.line).into();
        object["column"] = place.map(|at| at.column).into();
        object["end_line"] = place.map(|at| at.end_line).into();
        object["end_column"] = place.map(|at| at.end_column).into();
        object
    }
}

pub(crate) struct SourceFile {
    pub name: String,
    pub text: String,
    /// As in [`Decoded`].
    pub foreign_bytes: Vec<(u32, u8)>,
    line_starts: Vec<u32>,
}

impl SourceFile {
    pub fn line_of(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let line = self.line_of(offset);
        let start = self.line_starts[line as usize - 1] as usize;
        let before = &self.text[start..self.text.floor_char_boundary(offset as usize)];
        (line, before.chars().count() as u32 + 1)
    }

    /// The text of a line, without its line end.
    pub fn line(&self, line: u32) -> &str {
        let start = self.line_starts[line as usize - 1] as usize;
        self.text[start..].lines().next().unwrap_or("")
    }
}

#[derive(Default)]
pub(crate) struct Sources {
    files: PrimaryMap<FileId, SourceFile>,
}

impl Sources {
    pub fn add(&mut self, name: &str, text: &str) -> FileId {
        self.add_decoded(name, Decoded::from_text(text))
    }

    pub fn add_decoded(&mut self, name: &str, Decoded { text, foreign_bytes }: Decoded) -> FileId {
        let after_newlines = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        self.files.push(SourceFile { name: name.to_owned(), text, foreign_bytes, line_starts })
    }

    pub fn locate(&self, span: Span) -> Location {
        let file = &self[span.file];
        let (line, column) = file.line_and_column(span.start);
        let (end_line, end_column) = file.line_and_column(span.end);
        Location { file: file.name.clone(), line, column, end_line, end_column }
    }
}

impl std::ops::Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }
}
