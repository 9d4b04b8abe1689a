//! Runs one command, and asks the operating system what it used.
//!
//! Linux counts a parent's peak memory towards its child's. So this process stays small, and keeps output in files.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::Result;

/// Only a hang takes this long.
const DEADLINE: Duration = Duration::from_secs(120);
/// How much of a line or message an error quotes.
const QUOTED_BYTES: usize = 1000;

pub struct Finished {
    pub status: i32,
    stdout: File,
    stderr: File,
    /// User and system time, of all its threads and children.
    pub milliseconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// Fails if the command cannot start, hangs, or is ended by a signal.
pub fn run(command: &mut Command) -> Result<Finished> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let mut child = command.spawn().map_err(|error| format!("{}: {error}", command.get_program().display()))?;
    let start = Instant::now();
    while start.elapsed() < DEADLINE {
        if let Some(used) = child.try_wait4()? {
            let status = used.status.code().ok_or_else(|| format!("ended by {}", used.status))?;
            let milliseconds = (used.rusage.utime + used.rusage.stime).as_secs_f64() * 1e3;
            return Ok(Finished { status, stdout, stderr, milliseconds, megabytes: used.rusage.maxrss as f64 / 1e6 });
        }
        thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait()?;
    Err(format!("no answer in {} s", DEADLINE.as_secs()).into())
}

impl Finished {
    /// The start of what it wrote on stderr.
    pub fn complaint(&self) -> io::Result<String> {
        let mut bytes = Vec::new();
        from_start(&self.stderr)?.take(QUOTED_BYTES as u64).read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).trim_end().to_owned())
    }

    /// Fails at the first difference in status or output.
    pub fn agree_with(&self, expected: &Finished) -> Result<()> {
        if self.status != expected.status {
            return Err(format!("the status is {}, not {}\n{}", self.status, expected.status, self.complaint()?).into());
        }
        compare("stdout", &self.stdout, &expected.stdout)?;
        compare("stderr", &self.stderr, &expected.stderr)
    }
}

fn from_start(mut file: &File) -> io::Result<BufReader<&File>> {
    file.rewind()?;
    Ok(BufReader::new(file))
}

fn compare(stream: &str, actual: &File, expected: &File) -> Result<()> {
    let mut readers = [from_start(actual)?, from_start(expected)?];
    let mut number = 0;
    loop {
        number += 1;
        let mut lines = [Vec::new(), Vec::new()];
        for (reader, line) in readers.iter_mut().zip(&mut lines) {
            reader.read_until(b'\n', line)?;
        }
        if lines[0] != lines[1] {
            let [actual, expected] = lines.map(|line| line[..line.len().min(QUOTED_BYTES)].escape_ascii().to_string());
            return Err(format!("line {number} of {stream} is \"{actual}\", not \"{expected}\"").into());
        }
        if lines[0].is_empty() {
            return Ok(());
        }
    }
}
