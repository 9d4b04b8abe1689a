//! The reference interpreter: the operational rules R1-R40, one small step at a time.
//!
//! It defines what a checked program means, and is the oracle for compiled code, so it shares nothing
//! with the back end or its allocator. Start with [`Program::interpreter`].

mod allocation;
mod arithmetic;
mod blocks;
mod control;
mod dependence;
mod describe;
mod expressions;
mod host;
mod machine;
mod memory;
mod objects;
mod pointers;
mod report;
mod slots;
pub(crate) mod snapshot;
mod varargs;

pub use host::Host;

use crate::source::Sources;
use crate::{Diagnostic, Location, Program};
use machine::{Machine, Stop};

impl Program {
    /// An interpreter that is about to start this program. Its pools may take up `max_memory` bytes.
    /// It makes exact checks if the program was checked with them.
    ///
    /// ```
    /// use poolc_core::interpret::{Host, Outcome};
    /// use poolc_core::{Options, Source, check};
    ///
    /// struct Output(Vec<u8>);
    ///
    /// impl Host for Output {
    ///     fn write(&mut self, _descriptor: u32, bytes: &[u8]) -> Result<(), u16> {
    ///         self.0.extend(bytes);
    ///         Ok(())
    ///     }
    /// }
    ///
    /// let program = check(&[Source::new("sum.pool", "print(40 + 2);")], &Options::default()).unwrap();
    /// let mut output = Output(Vec::new());
    /// let mut interpreter = program.interpreter(&mut output, 1 << 20);
    /// while let Some(step) = interpreter.step() {
    ///     println!("{} on line {}: {}", step.rule, step.location.line, step.description);
    /// }
    /// assert_eq!(interpreter.outcome(), Some(&Outcome::Exit(0)));
    /// assert_eq!(output.0, b"42\n");
    /// ```
    pub fn interpreter<'a>(&'a self, host: &'a mut dyn Host, max_memory: u64) -> Interpreter<'a> {
        let machine =
            Machine { objects: self.is_exact.then(Default::default), ..Machine::new(&self.checked, host, max_memory) };
        Interpreter { machine, sources: &self.sources, outcome: None }
    }
}

/// One run of a program.
pub struct Interpreter<'a> {
    machine: Machine<'a>,
    sources: &'a Sources,
    outcome: Option<Outcome>,
}

/// One application of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// `R1` to `R40`, or a word such as `call` for a form that those rules lack.
    pub rule: &'static str,
    pub location: Location,
    pub description: String,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Exit(u8),
    Fault(Box<Diagnostic>),
}

/// The first step of a run whose effect could differ under another valid allocator.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Dependence {
    pub rule: &'static str,
    pub location: Location,
    /// How many bytes had gone to standard output before it.
    pub output: usize,
}

impl Interpreter<'_> {
    /// Takes one step, unless the run has ended. A fault's step names the rule whose check failed.
    pub fn step(&mut self) -> Option<Step> {
        if self.outcome.is_some() {
            return None;
        }
        self.run(1);
        Some(self.latest_step())
    }

    pub(crate) fn latest_step(&self) -> Step {
        let description = match &self.outcome {
            None => describe::describe(&self.machine, self.sources),
            Some(Outcome::Exit(status)) => format!("exit with status {status}"),
            Some(Outcome::Fault(fault)) => format!("fault: {}", fault.code),
        };
        Step { rule: self.machine.rule, location: self.sources.locate(self.machine.span), description }
    }

    /// Takes up to `fuel` steps without describing them. If that yields no outcome, the run can go on.
    pub fn run(&mut self, fuel: u64) -> Option<&Outcome> {
        if self.outcome.is_none() {
            self.outcome = self.machine.run(fuel).err().map(|stop| match stop {
                Stop::Exit(status) => Outcome::Exit(status),
                Stop::Fault(fault) => Outcome::Fault(Box::new(self.machine.report(fault).resolve(self.sources))),
            });
        }
        self.outcome()
    }

    /// `None` until the run has ended.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Makes [`Self::dependence`] meaningful. Call it before the first step.
    #[doc(hidden)]
    pub fn track_dependence(&mut self) {
        self.machine.tracker = Some(dependence::Tracker::default());
    }

    /// `None` if every valid allocator gives the run so far.
    #[doc(hidden)]
    pub fn dependence(&self) -> Option<Dependence> {
        let (rule, span, output) = self.machine.dependence?;
        Some(Dependence { rule, location: self.sources.locate(span), output })
    }
}
