//! Errors, warnings and fault reports.
//!
//! A stage reports a [`Problem`], which holds spans. It leaves the core as a [`Diagnostic`], which
//! holds lines, columns and its own rendering, and so outlives the sources.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::fault::Phrase;
use crate::source::{Location, Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    pub span: Option<Span>,
    /// The expected and the actual type.
    pub mismatch: Option<(String, String)>,
    pub related: Vec<(Option<Span>, String)>,
    /// Each function with the place that it has reached, innermost first.
    pub call_stack: Vec<(Option<Span>, String)>,
    pub hint: Option<String>,
}

impl Problem {
    pub fn error(code: &'static str, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Problem {
            severity: Severity::Error,
            code,
            message: message.into(),
            span: span.into(),
            mismatch: None,
            related: Vec::new(),
            call_stack: Vec::new(),
            hint: None,
        }
    }

    /// Records both types, and ends the message with them.
    pub fn mismatch(mut self, expected: impl Into<String>, actual: impl Into<String>) -> Self {
        let (expected, actual) = (expected.into(), actual.into());
        self.message = format!("{}: expected {expected}, found {actual}", self.message);
        self.mismatch = Some((expected, actual));
        self
    }

    pub fn related(mut self, span: impl Into<Option<Span>>, label: impl Into<String>) -> Self {
        self.related.push((span.into(), label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub fn resolve(self, sources: &Sources) -> Diagnostic {
        let code = self.code;
        self.resolve_as(code, sources)
    }

    /// The same with another code, such as one that a module wrote.
    pub fn resolve_as(self, code: &str, sources: &Sources) -> Diagnostic {
        let rendered = self.render(code, sources);
        let (expected, actual) = self.mismatch.unzip();
        let note = |(span, message): (Option<Span>, _)| Note { message, location: span.map(|at| sources.locate(at)) };
        Diagnostic {
            severity: self.severity,
            code: code.to_owned(),
            message: self.message,
            location: self.span.map(|span| sources.locate(span)),
            expected,
            actual,
            hint: self.hint,
            notes: self.related.into_iter().map(note).collect(),
            call_stack: self.call_stack.into_iter().map(note).collect(),
            rendered,
        }
    }

    fn render(&self, code: &str, sources: &Sources) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut groups = vec![Group::with_title(level.primary_title(&self.message).id(code))];
        if let Some(span) = self.span {
            groups[0] = groups[0].clone().element(snippet(sources, span, AnnotationKind::Primary));
        }
        if let Some(hint) = &self.hint {
            groups[0] = groups[0].clone().element(Level::HELP.with_name("hint").message(hint));
        }
        for (span, label) in &self.related {
            let snippet = span.map(|span| snippet(sources, span, AnnotationKind::Context));
            groups.push(Level::NOTE.secondary_title(label).elements(snippet));
        }
        let mut text = Renderer::plain().render(&groups);
        if !self.call_stack.is_empty() {
            text = text + NOTE + Phrase::CallStack.text();
        }
        for (span, function) in &self.call_stack {
            text = text + FRAME + function;
            if let Some(Location { file, line, column, .. }) = span.map(|span| sources.locate(span)) {
                text += &format!("{AT}{file}:{line}:{column}");
            }
        }
        text
    }
}

/// What starts each part of the report that a module prints.
pub(crate) const PLACE: &str = "\n --> ";
pub(crate) const NOTE: &str = "\nnote: ";
pub(crate) const FRAME: &str = "\n  ";
pub(crate) const AT: &str = " at ";
/// It stands for the frames that a call stack leaves out.
pub(crate) const MORE_FRAMES: &str = "...";

/// The first line of `span`, with the span marked.
fn snippet(sources: &Sources, span: Span, kind: AnnotationKind) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let file = &sources[span.file];
    let (line, column) = file.line_and_column(span.start);
    let text = file.line(line);
    let start = text.char_indices().nth(column as usize - 1).map_or(text.len(), |(offset, _)| offset);
    let end = text.floor_char_boundary(start + (span.end - span.start) as usize);
    Snippet::source(text).line_start(line as usize).path(&file.name).fold(false).annotation(kind.span(start..end))
}

/// An error, a warning or the report of a fault. It displays as the command line prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// The rule that failed, or the kind of fault. [`explain`](crate::explain) describes each.
    pub code: String,
    pub message: String,
    pub location: Option<Location>,
    pub expected: Option<String>,
    pub actual: Option<String>,
    pub hint: Option<String>,
    /// More about the cause, such as where an object was freed.
    pub notes: Vec<Note>,
    /// For a fault under exact checks: the functions by name, innermost first. A last `...` stands for more.
    pub call_stack: Vec<Note>,
    rendered: String,
}

/// A part of a [`Diagnostic`] that may have a place of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    pub message: String,
    pub location: Option<Location>,
}

impl Note {
    /// Reads a message, and the `file:line:column` that may follow the separator.
    fn read(text: &str, separator: &str) -> Note {
        let (message, place) = text.split_once(separator).unwrap_or((text, ""));
        let location = || {
            let mut parts = place.rsplitn(3, ':');
            let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
            Some(Location { file: parts.next()?.to_owned(), line, column, end_line: line, end_column: column })
        };
        Note { message: message.to_owned(), location: location() }
    }

    fn to_value(&self) -> serde_json::Value {
        Location::add_keys(self.location.as_ref(), serde_json::json!({"message": self.message}))
    }
}

impl Diagnostic {
    /// An error that has no source text to show.
    pub fn new(code: &str, message: &str) -> Self {
        Diagnostic {
            severity: Severity::Error,
            code: code.to_owned(),
            message: message.to_owned(),
            location: None,
            expected: None,
            actual: None,
            hint: None,
            notes: Vec::new(),
            call_stack: Vec::new(),
            rendered: format!("error[{code}]: {message}"),
        }
    }

    #[doc(hidden)]
    pub fn warning(code: &str, message: &str) -> Self {
        let rendered = format!("warning[{code}]: {message}");
        Diagnostic { severity: Severity::Warning, rendered, ..Self::new(code, message) }
    }

    /// Reads what a module prints when it faults: two lines, and under exact checks its notes.
    pub fn from_report(report: &str) -> Option<Self> {
        let (report, heading) = (report.trim_end(), format!("{NOTE}{}", Phrase::CallStack.text()));
        let (body, frames) = report.split_once(&heading).unwrap_or((report, ""));
        let mut notes = body.split(NOTE).map(|part| Note::read(part, PLACE));
        let Note { message: title, location } = notes.next()?;
        let (code, message) = title.strip_prefix("error[")?.split_once("]: ")?;
        Some(Diagnostic {
            location: Some(location?),
            notes: notes.collect(),
            call_stack: frames.split(FRAME).skip(1).map(|frame| Note::read(frame, AT)).collect(),
            rendered: report.to_owned(),
            ..Self::new(code, message)
        })
    }

    /// One JSON object on one line.
    pub fn to_json(&self) -> String {
        self.to_value().to_string()
    }

    pub(crate) fn to_value(&self) -> serde_json::Value {
        let others = serde_json::json!({
            "severity": if self.severity == Severity::Error { "error" } else { "warning" },
            "code": self.code,
            "message": self.message,
            "expected": self.expected,
            "actual": self.actual,
            "hint": self.hint,
            "notes": Vec::from_iter(self.notes.iter().map(Note::to_value)),
            "call_stack": Vec::from_iter(self.call_stack.iter().map(Note::to_value)),
            "rendered": self.rendered,
        });
        Location::add_keys(self.location.as_ref(), others)
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

impl std::error::Error for Diagnostic {}
