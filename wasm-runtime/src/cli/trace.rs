//! `poolc trace`

use std::io::{self, BufReader, BufWriter, IsTerminal, Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant, SystemTime};

use clap::Args;
use poolc::{Diagnostic, Outcome};
use poolc_core::interpret::{self, Host, Interpreter, Step};

use super::messages::{Failure, MessageFormat};
use super::options::{CompileOptions, RunOptions};

/// All that a module can address.
const DEFAULT_MAX_MEMORY: u64 = 1 << 32;
/// With `--quiet`, the limits are looked at this often.
const STEPS_AT_A_TIME: u64 = 1 << 14;
/// How long after its timeout a run may stay in a read, a write or a sleep.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Args)]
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
            let step = serde_json::json!({
                "rule": rule,
                "description": description,
                "file": at.file,
                "line": at.line,
                "column": at.column,
                "end_line": at.end_line,
                "end_column": at.end_column,
            });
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

/// Whether the reader of standard output or standard error has gone.
type Closed = std::cell::Cell<bool>;

type Errno = u16;
const BADF: Errno = 8;
const INVAL: Errno = 28;
const IO: Errno = 29;
const RANGE: Errno = 68;
const SPIPE: Errno = 70;

const CHARACTER_DEVICE: u8 = 2;
const RIGHT_TO_READ: u8 = 1 << 1;
const RIGHT_TO_WRITE: u8 = 1 << 6;

fn errno<T>(result: io::Result<T>, closed: &Closed) -> Result<T, Errno> {
    result.map_err(|error| {
        closed.set(closed.get() || error.kind() == io::ErrorKind::BrokenPipe);
        IO
    })
}

/// WASI without files: the standard streams, arguments, environment, clocks and random bytes.
struct World<'a> {
    arguments: Vec<String>,
    environment: Vec<String>,
    stdin: BufReader<io::Stdin>,
    stdout: BufWriter<io::Stdout>,
    /// Output must keep pace with the steps, and with a person at a terminal.
    flushes_at_once: bool,
    open: [bool; 3],
    start: Instant,
    closed: &'a Closed,
}

impl<'a> World<'a> {
    fn new(arguments: Vec<String>, variables: &[(String, String)], shows_steps: bool, closed: &'a Closed) -> Self {
        let is_last = |index: usize, name: &str| variables[index + 1..].iter().all(|(later, _)| later != name);
        let variables = variables.iter().enumerate().filter(|(index, (name, _))| is_last(*index, name));
        World {
            arguments,
            environment: variables.map(|(_, (name, value))| format!("{name}={value}")).collect(),
            stdin: BufReader::new(io::stdin()),
            stdout: BufWriter::new(io::stdout()),
            flushes_at_once: shows_steps || io::stdout().is_terminal(),
            open: [true; 3],
            start: Instant::now(),
            closed,
        }
    }

    fn stream(&self, descriptor: u64) -> Result<usize, Errno> {
        (0..3).find(|&stream| stream as u64 == descriptor && self.open[stream]).ok_or(BADF)
    }

    fn file_type(&self, descriptor: u64) -> Result<u8, Errno> {
        let terminals = [io::stdin().is_terminal(), io::stdout().is_terminal(), io::stderr().is_terminal()];
        Ok(if terminals[self.stream(descriptor)?] { CHARACTER_DEVICE } else { 0 })
    }

    fn nanoseconds(&self, clock: u64) -> Result<u64, Errno> {
        match clock {
            0 => Ok(SystemTime::UNIX_EPOCH.elapsed().map_err(|_| IO)?.as_nanos() as u64),
            1..=3 => Ok(self.start.elapsed().as_nanos() as u64),
            _ => Err(INVAL),
        }
    }
}

impl Host for World<'_> {
    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> Result<(), Errno> {
        let written = match self.stream(descriptor.into())? {
            1 if self.flushes_at_once => self.stdout.write_all(bytes).and_then(|()| self.stdout.flush()),
            1 => self.stdout.write_all(bytes),
            2 => self.stdout.flush().and_then(|()| io::stderr().write_all(bytes)),
            _ => return Err(BADF),
        };
        errno(written, self.closed)
    }

    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> Result<usize, Errno> {
        if self.stream(descriptor.into())? != 0 {
            return Err(BADF);
        }
        if buffer.is_empty() {
            return Ok(0);
        }
        if self.stdin.buffer().is_empty() {
            self.flush();
        }
        errno(self.stdin.read(buffer), self.closed)
    }

    fn flush(&mut self) {
        errno(self.stdout.flush(), self.closed).ok();
    }

    fn call(&mut self, name: &str, numbers: &[u64], buffers: &mut [&mut [u8]]) -> Result<(), Errno> {
        let strings = if name.starts_with("args") { &self.arguments } else { &self.environment };
        let joined = || Vec::from_iter(strings.iter().flat_map(|string| string.bytes().chain([0])));
        match (name, numbers, buffers) {
            ("args_sizes_get" | "environ_sizes_get", [], [count, size]) => {
                count.copy_from_slice(&(strings.len() as u32).to_le_bytes());
                size.copy_from_slice(&(joined().len() as u32).to_le_bytes());
            }
            ("args_get" | "environ_get", [], [buffer]) => {
                let bytes = joined();
                buffer.get_mut(..bytes.len()).ok_or(RANGE)?.copy_from_slice(&bytes);
            }
            ("clock_res_get", &[clock], [time]) => {
                time.copy_from_slice(&self.nanoseconds(clock).and(Ok(1u64))?.to_le_bytes())
            }
            ("clock_time_get", &[clock, _], [time]) => time.copy_from_slice(&self.nanoseconds(clock)?.to_le_bytes()),
            ("random_get", [], [buffer]) => getrandom::fill(buffer).map_err(|_| IO)?,
            ("sleep", &[nanoseconds], []) => {
                self.flush();
                std::thread::sleep(Duration::from_nanos(nanoseconds));
            }
            ("fd_close", &[descriptor], []) => {
                self.flush();
                self.open[self.stream(descriptor)?] = false;
            }
            ("fd_fdstat_get", &[descriptor], [status]) => {
                let file_type = self.file_type(descriptor)?;
                status.fill(0);
                status[0] = file_type;
                status[8] = if descriptor == 0 { RIGHT_TO_READ } else { RIGHT_TO_WRITE };
            }
            ("fd_filestat_get", &[descriptor], [status]) => {
                let file_type = self.file_type(descriptor)?;
                status.fill(0);
                status[16] = file_type;
            }
            ("fd_seek", &[descriptor, ..], _) => return self.stream(descriptor).and(Err(SPIPE)),
            // Every other call needs a file or a directory.
            _ => return Err(BADF),
        }
        Ok(())
    }
}
