//! How a run ended.

use poolc_core::Diagnostic;

/// A finished run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub outcome: Outcome,
    /// What it wrote to standard output. Empty if the stream was inherited.
    pub stdout: Vec<u8>,
    /// What it wrote to standard error. Empty if the stream was inherited. A fault's report is not in it.
    pub stderr: Vec<u8>,
}

/// The ways in which a run can end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The program ended by itself, with the low 8 bits of its status.
    Exit(u8),
    /// A check failed, or the program ran out of stack or memory. The code is the kind of fault.
    Fault(Diagnostic),
    /// The host stopped the program. The code is `timeout`, `out-of-fuel`, or `io` for too much captured output.
    Limit(Diagnostic),
    /// The engine stopped the program. The code is `trap`. A module built with checks does not trap.
    Trap(Diagnostic),
    /// The program wrote to an inherited pipe that has no reader left.
    OutputClosed,
}

impl Outcome {
    /// The exit status of `poolc run`.
    pub fn status(&self) -> u8 {
        match self {
            Outcome::Exit(status) => *status,
            Outcome::Limit(_) => 124,
            Outcome::Fault(_) | Outcome::Trap(_) => 134,
            // What a shell shows for a native program that SIGPIPE ended.
            Outcome::OutputClosed => 141,
        }
    }

    /// The report, for an outcome that has one.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match self {
            Outcome::Fault(report) | Outcome::Limit(report) | Outcome::Trap(report) => Some(report),
            Outcome::Exit(_) | Outcome::OutputClosed => None,
        }
    }
}

/// The error by which a host function ends the run.
#[derive(Debug)]
pub(crate) struct Stop(pub Outcome);

impl std::fmt::Display for Stop {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "the host ended the run with status {}", self.0.status())
    }
}

impl std::error::Error for Stop {}
