//! Runs a program on the interpreter and as compiled code, and compares what happens.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;

use poolc_core::interpret::{Host, Outcome};
use poolc_core::{CheckKind, Checks, Diagnostic, Note, Options, Program, Source};

use crate::sandbox::{Ending, Run, Sandbox};

const STDIN: &[u8] = b"input\n\xff";
const INTERPRETER_STEPS: u64 = 50_000_000;
const INTERPRETER_MEMORY: u64 = 1 << 30;
/// For a run that depends on addresses, and so may not end as the interpreter's did.
const FUEL: u64 = 300_000_000;
const FAULT_STATUS: u8 = 134;

/// What the interpreter says about a program.
pub struct Reference {
    program: Program,
    checks: Checks,
    pub stdout: Vec<u8>,
    pub outcome: Outcome,
    /// If the outcome depends on addresses: the step at which it first did, and how much output came before.
    pub dependence: Option<(&'static str, usize)>,
}

struct Streams {
    stdin: &'static [u8],
    stdout: Vec<u8>,
}

impl Host for Streams {
    fn write(&mut self, _: u32, bytes: &[u8]) -> Result<(), u16> {
        self.stdout.extend_from_slice(bytes);
        Ok(())
    }

    fn read(&mut self, _: u32, buffer: &mut [u8]) -> Result<usize, u16> {
        Ok(self.stdin.read(buffer).unwrap_or(0))
    }
}

impl Reference {
    pub fn new(text: &str) -> Result<Self, String> {
        Self::with(text, Checks::Pool)
    }

    pub fn with(text: &str, checks: Checks) -> Result<Self, String> {
        let mut options = Options::default();
        options.checks = checks;
        let program = poolc_core::check(&[Source::new("generated.pool", text)], &options)
            .map_err(|errors| format!("the checker rejects it: {}", errors[0]))?;
        let mut streams = Streams { stdin: STDIN, stdout: Vec::new() };
        let mut interpreter = program.interpreter(&mut streams, INTERPRETER_MEMORY);
        interpreter.track_dependence();
        let outcome = interpreter.run(INTERPRETER_STEPS).ok_or("the interpreter does not finish it")?.clone();
        let dependence = interpreter.dependence().map(|dependence| (dependence.rule, dependence.output));
        Ok(Reference { stdout: streams.stdout, program, checks, outcome, dependence })
    }

    /// Compiles and runs the program, and yields how many accesses were audited.
    pub fn compare(&self, sandbox: &Sandbox, build: Build) -> Result<u64, String> {
        let mut options = Options::default();
        options.checks = self.checks;
        options.optimise = build.optimise;
        options.testing.verify = true;
        options.testing.audit = build.audit;
        options.testing.omit = build.omit;
        let module = self.program.compile(&options).map_err(|error| format!("{build:?} fails: {error}"))?;
        let run = sandbox.run(module.wasm(), STDIN, self.dependence.and(Some(FUEL)));
        self.judge(&run).map_err(|difference| format!("{build:?} {difference}"))?;
        Ok(run.audited_accesses)
    }

    fn judge(&self, run: &Run) -> Result<(), String> {
        let status = match &run.ending {
            Ending::Exit(status) => *status,
            // Its output may still be in its buffer.
            Ending::OutOfFuel => return Ok(()),
            Ending::Breach(breach) => return Err(format!("breaks the guarantee: {breach}")),
            Ending::Crash(error) => return Err(format!("crashes: {error}")),
        };
        if let Some((_, length)) = self.dependence {
            return same_output(&self.stdout[..length], &run.stdout[..length.min(run.stdout.len())]);
        }
        let actual = match Diagnostic::from_report(&String::from_utf8_lossy(&run.stderr)) {
            Some(report) if status == FAULT_STATUS => Outcome::Fault(Box::new(report)),
            _ => Outcome::Exit(status),
        };
        let (actual, expected) = (summary(&actual), summary(&self.outcome));
        if !agrees(&actual, &expected) {
            return Err(format!("ends with {actual}, and the interpreter with {expected}"));
        }
        same_output(&self.stdout, &run.stdout)
    }
}

/// Compares a module's summary with the interpreter's. A module remembers fewer of the objects that have ended.
pub fn agrees(actual: &str, expected: &str) -> bool {
    actual == expected
        || (actual.contains("no longer exists") && actual.split('(').next() == expected.split('(').next())
}

pub fn summary(outcome: &Outcome) -> String {
    let place =
        |at: &Option<poolc_core::Location>| at.as_ref().map_or("-".into(), |at| format!("{}:{}", at.line, at.column));
    match outcome {
        Outcome::Exit(status) => format!("status {status}"),
        Outcome::Fault(fault) => {
            let note = |Note { message, location, .. }: &Note| format!("; {message} {}", place(location));
            let notes: String = fault.notes.iter().chain(&fault.call_stack).map(note).collect();
            format!("{} at {} ({}{notes})", fault.code, place(&fault.location), fault.message)
        }
    }
}

fn same_output(expected: &[u8], actual: &[u8]) -> Result<(), String> {
    if expected == actual {
        return Ok(());
    }
    let same = expected.iter().zip(actual).take_while(|(expected, actual)| expected == actual).count();
    let line = expected[..same].iter().filter(|&&byte| byte == b'\n').count();
    let [expected, actual] = [expected, actual]
        .map(|output| output.split(|&byte| byte == b'\n').nth(line).unwrap_or_default().escape_ascii());
    Err(format!("prints `{actual}` on line {}, and the interpreter `{expected}`", line + 1))
}

#[derive(Clone, Copy, Debug)]
pub struct Build {
    pub optimise: bool,
    pub audit: bool,
    pub omit: Option<CheckKind>,
}

/// What a series of programs did. It displays as a report.
#[derive(Default)]
pub struct Tally {
    pub checks: Checks,
    pub programs: u64,
    pub audited_accesses: u64,
    pub output_bytes: u64,
    /// The programs that were compared in full, by `exit` or the code of their fault.
    pub endings: BTreeMap<String, u64>,
    /// The others, by the rule at which they first depended on addresses.
    pub excluded: BTreeMap<&'static str, u64>,
}

impl Tally {
    /// Compares the interpreter with -O0 and -O2, each with and without the audit. That knows only of pool checks.
    pub fn test(&mut self, sandbox: &Sandbox, text: &str) -> Result<(), String> {
        let reference = Reference::with(text, self.checks)?;
        let builds = [(false, false), (true, false), (false, true), (true, true)];
        for (optimise, audit) in builds.into_iter().filter(|build| !build.1 || self.checks == Checks::Pool) {
            self.audited_accesses += reference.compare(sandbox, Build { optimise, audit, omit: None })?;
        }
        self.programs += 1;
        self.output_bytes += reference.dependence.map_or(reference.stdout.len(), |(_, length)| length) as u64;
        *match (reference.dependence, reference.outcome) {
            (Some((rule, _)), _) => self.excluded.entry(rule).or_default(),
            (None, Outcome::Exit(_)) => self.endings.entry("exit".to_owned()).or_default(),
            (None, Outcome::Fault(fault)) => self.endings.entry(fault.code).or_default(),
        } += 1;
        Ok(())
    }

    pub fn excluded_share(&self) -> f64 {
        self.excluded.values().sum::<u64>() as f64 / self.programs.max(1) as f64
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "programs that agree: {}", self.programs)?;
        writeln!(out, "compared in full: {:?}", self.endings)?;
        writeln!(out, "depend on addresses: {:.2}% {:?}", 100.0 * self.excluded_share(), self.excluded)?;
        writeln!(out, "bytes of output compared: {}", self.output_bytes)?;
        write!(out, "accesses audited: {}", self.audited_accesses)
    }
}
