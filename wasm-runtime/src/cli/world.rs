//! The interpreter's host. It is WASI without files: the standard streams, arguments, environment, clocks and
//! random bytes.

use std::io::{self, BufReader, BufWriter, IsTerminal, Read, Write};
use std::time::{Duration, Instant, SystemTime};

use poolc_core::interpret::Host;

/// Whether the reader of standard output or standard error has gone.
pub type Closed = std::cell::Cell<bool>;

type Errno = u16;
const BADF: Errno = 8;
const INVAL: Errno = 28;
const IO: Errno = 29;
const RANGE: Errno = 68;
const SPIPE: Errno = 70;

const CHARACTER_DEVICE: u8 = 2;
const RIGHT_TO_READ: u8 = 1 << 1;
const RIGHT_TO_WRITE: u8 = 1 << 6;

pub fn errno<T>(result: io::Result<T>, closed: &Closed) -> Result<T, Errno> {
    result.map_err(|error| {
        closed.set(closed.get() || error.kind() == io::ErrorKind::BrokenPipe);
        IO
    })
}

pub struct World<'a> {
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
    pub fn new(arguments: Vec<String>, variables: &[(String, String)], shows_steps: bool, closed: &'a Closed) -> Self {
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
