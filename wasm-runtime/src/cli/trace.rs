//! `poolc trace`

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use clap::Args;
use poolc::{Diagnostic, Location, Outcome};
use poolc_core::interpret::{self, Host, Interpreter, Step};

use super::messages::{Failure, MessageFormat};
use super::options::{CompileOptions, RunOptions};
use super::world::{Closed, World, errno};

/// All that a module can address.
const DEFAULT_MAX_MEMORY: u64 = 1 << 32;
/// With `--quiet`, the limits are looked at this often.
const STEPS_AT_A_TIME: u64 = 1 << 14;
/// How long after its timeout a run may stay in a read, a write or a sleep.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Args)]
#[command(mut_arg("directories", |option| option.hide(true)))]
pub struct Arguments {
    #[command(flatten)]
    program: CompileOptions,
    #[command(flatten)]
    run: RunOptions,

    /// Do not print the steps
    #[arg(short, long)]
    quiet: bool,
}

pub fn run(arguments: &Arguments, messages: MessageFormat) -> Result<u8, Failure> {
    let Arguments { program: files, run, quiet } = arguments;
    if !run.directories.is_empty() {
        return Err(Failure::Usage(
            "`poolc trace` gives a program no files, so it takes no --dir. Use `poolc run`".into(),
        ));
    }
    let program = files.check(messages)?;
    files.print_stats(program.stats(), messages);

    let closed = Closed::default();
    let mut world = World::new(run.arguments(files), &run.environment, !quiet, &closed);
    let mut interpreter = program.interpreter(&mut world, run.max_memory_bytes.unwrap_or(DEFAULT_MAX_MEMORY));
    let _watchdog = run.timeout.map(|timeout| watchdog(timeout, messages));
    let outcome = drive(&mut interpreter, run, (!quiet).then_some(messages), &closed);
    world.flush();
    Ok(messages.outcome(if closed.get() { &Outcome::OutputClosed } else { &outcome }))
}

/// Runs to the end or to a limit. One step takes one unit of fuel.
fn drive(interpreter: &mut Interpreter, run: &RunOptions, steps: Option<MessageFormat>, closed: &Closed) -> Outcome {
    let (start, limit) = (Instant::now(), run.fuel.unwrap_or(u64::MAX));
    let mut fuel = limit;
    while !closed.get() {
        match interpreter.outcome() {
            Some(interpret::Outcome::Exit(status)) => return Outcome::Exit(*status),
            Some(interpret::Outcome::Fault(fault)) => {
                return Outcome::Fault(Diagnostic::clone(fault));
            }
            None if fuel == 0 => {
                let message = format!("the program used up its {limit} units of fuel");
                return Outcome::Limit(Diagnostic::new("out-of-fuel", &message));
            }
            None => {}
        }
        if let Some(timeout) = run.timeout.filter(|&timeout| start.elapsed() >= timeout) {
            return timed_out(timeout);
        }
        let count = if steps.is_some() { 1 } else { fuel.min(STEPS_AT_A_TIME) };
        fuel -= count;
        if let Some(format) = steps {
            let line = interpreter.step().map(|step| step_line(&step, format)).unwrap_or_default();
            errno(io::stderr().write_all(line.as_bytes()), closed).ok();
        } else {
            interpreter.run(count);
        }
    }
    Outcome::OutputClosed
}

fn step_line(Step { rule, location: at, description, .. }: &Step, format: MessageFormat) -> String {
    match format {
        MessageFormat::Human => format!("{rule:<8}{}:{}:{}: {description}\n", at.file, at.line, at.column),
        MessageFormat::Json => {
            let step = Location::add_keys(Some(at), serde_json::json!({"rule": rule, "description": description}));
            format!("{step}\n")
        }
    }
}

fn timed_out(timeout: Duration) -> Outcome {
    let message = format!("the program ran past its time limit of {} s", timeout.as_secs_f64());
    Outcome::Limit(Diagnostic::new("timeout", &message))
}

/// Ends the process if the run is still waiting in a host call after its timeout. Dropping the result calls it off.
fn watchdog(timeout: Duration, messages: MessageFormat) -> mpsc::Sender<()> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        if receiver.recv_timeout(timeout.saturating_add(GRACE)) == Err(RecvTimeoutError::Timeout) {
            std::process::exit(messages.outcome(&timed_out(timeout)).into());
        }
    });
    sender
}
