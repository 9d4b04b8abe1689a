//! What poolc itself says on stderr, and the exit status that goes with a failure.

use std::io::Write;

use clap::ValueEnum;
use poolc::{Diagnostic, Outcome, Stats};

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum MessageFormat {
    /// With the source line
    #[default]
    Human,
    /// One object per line
    Json,
}

impl MessageFormat {
    pub fn diagnostic(self, diagnostic: &Diagnostic) {
        self.diagnostics(std::slice::from_ref(diagnostic));
    }

    pub fn diagnostics(self, diagnostics: &[Diagnostic]) {
        for (index, diagnostic) in diagnostics.iter().enumerate() {
            match self {
                MessageFormat::Human if index == 0 => say(diagnostic.to_string()),
                MessageFormat::Human => say(format!("\n{diagnostic}")),
                MessageFormat::Json => say(diagnostic.to_json()),
            }
        }
    }

    pub fn stats(self, stats: &Stats) {
        say(match self {
            MessageFormat::Human => stats.to_string(),
            MessageFormat::Json => stats.to_json(),
        });
    }

    /// Prints the outcome's report, if it has one, and yields its exit status.
    pub fn outcome(self, outcome: &Outcome) -> u8 {
        if let Some(report) = outcome.diagnostic() {
            self.diagnostic(report);
        }
        outcome.status()
    }
}

/// Unlike `eprintln!`, this does not panic when stderr is closed. There is nowhere left to report that.
fn say(text: String) {
    let _ = std::io::stderr().write_all((text + "\n").as_bytes());
}

/// Why a subcommand could not do its work.
pub enum Failure {
    /// The program was rejected, or a file cannot be read or written.
    Errors(Vec<Diagnostic>),
    /// The arguments make no sense, in a way that their parser cannot see.
    Usage(String),
    /// Standard output is a pipe with no reader left.
    OutputClosed,
}

impl Failure {
    pub fn io(message: String) -> Self {
        Diagnostic::new("io", &message).into()
    }

    /// Yields the exit status.
    pub fn report(self, messages: MessageFormat) -> u8 {
        match self {
            Failure::Errors(errors) => {
                messages.diagnostics(&errors);
                1
            }
            Failure::Usage(message) => {
                say(format!("error: {message}"));
                2
            }
            Failure::OutputClosed => Outcome::OutputClosed.status(),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Failure::Errors(vec![error])
    }
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Failure::Errors(errors)
    }
}
