//! Errors, warnings and fault reports.
//!
//! A stage reports a [`Problem`], which holds spans. It leaves the core as a [`Diagnostic`], which
//! holds lines, columns and its own rendering, and so outlives the sources.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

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
    pub related: Vec<(Span, String)>,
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

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub fn resolve(self, sources: &Sources) -> Diagnostic {
        let rendered = self.render(sources);
        let (expected, actual) = self.mismatch.unzip();
        Diagnostic {
            severity: self.severity,
            code: self.code.to_owned(),
            message: self.message,
            location: self.span.map(|span| sources.locate(span)),
            expected,
            actual,
            hint: self.hint,
            rendered,
        }
    }

    fn render(&self, sources: &Sources) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut groups = vec![Group::with_title(level.primary_title(&self.message).id(self.code))];
        if let Some(span) = self.span {
            groups[0] = groups[0].clone().element(snippet(sources, span, AnnotationKind::Primary));
        }
        if let Some(hint) = &self.hint {
            groups[0] = groups[0].clone().element(Level::HELP.with_name("hint").message(hint));
        }
        for (span, label) in &self.related {
            groups.push(Level::NOTE.secondary_title(label).element(snippet(sources, *span, AnnotationKind::Context)));
        }
        Renderer::plain().render(&groups)
    }
}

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
    rendered: String,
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
            rendered: format!("error[{code}]: {message}"),
        }
    }

    #[doc(hidden)]
    pub fn warning(code: &str, message: &str) -> Self {
        let rendered = format!("warning[{code}]: {message}");
        Diagnostic { severity: Severity::Warning, rendered, ..Self::new(code, message) }
    }

    /// Reads the two lines that a module prints when it faults.
    pub fn from_report(report: &str) -> Option<Self> {
        let (title, place) = report.trim_end().split_once("\n --> ")?;
        let (code, message) = title.strip_prefix("error[")?.split_once("]: ")?;
        let mut parts = place.rsplitn(3, ':');
        let column = parts.next()?.parse().ok()?;
        let line = parts.next()?.parse().ok()?;
        let location = Location { file: parts.next()?.to_owned(), line, column, end_line: line, end_column: column };
        Some(Diagnostic {
            location: Some(location),
            rendered: report.trim_end().to_owned(),
            ..Self::new(code, message)
        })
    }

    /// One JSON object on one line.
    pub fn to_json(&self) -> String {
        self.to_value().to_string()
    }

    pub(crate) fn to_value(&self) -> serde_json::Value {
        let location = self.location.as_ref();
        serde_json::json!({
            "severity": if self.severity == Severity::Error { "error" } else { "warning" },
            "code": self.code,
            "message": self.message,
            "file": location.map(|at| &at.file),
            "line": location.map(|at| at.line),
            "column": location.map(|at| at.column),
            "end_line": location.map(|at| at.end_line),
            "end_column": location.map(|at| at.end_column),
            "expected": self.expected,
            "actual": self.actual,
            "hint": self.hint,
            "rendered": self.rendered,
        })
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

impl std::error::Error for Diagnostic {}
