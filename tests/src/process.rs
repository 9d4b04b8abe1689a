//! Runs commands for tests: with given input, a deadline, and all cores.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

/// Only a hang takes this long. No test measures speed.
const DEADLINE: Duration = Duration::from_secs(120);

#[derive(Debug, PartialEq, Eq)]
pub struct Finished {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Finished {
    pub fn stdout_text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }
}

/// Fails if the command cannot start, hangs, or is ended by a signal.
pub fn run(command: &mut Command, stdin: &[u8]) -> io::Result<Finished> {
    // Files cannot fill up as pipes do, so nothing has to drain them while the command runs.
    let (mut input, stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    input.write_all(stdin)?;
    input.rewind()?;
    let mut child = command.stdin(input).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let status = wait(&mut child);
    let stderr = String::from_utf8_lossy(&contents(stderr)?).into_owned();
    let status = status.map_err(|error| io::Error::other(format!("{error}\n{stderr}")))?;
    Ok(Finished { status, stdout: contents(stdout)?, stderr })
}

/// Yields the exit status. Fails if the process hangs, which ends it, or is ended by a signal.
pub fn wait(child: &mut Child) -> io::Result<i32> {
    let start = Instant::now();
    while start.elapsed() < DEADLINE {
        if let Some(status) = child.try_wait()? {
            return status.code().ok_or_else(|| io::Error::other(format!("ended by {status}")));
        }
        thread::sleep(Duration::from_millis(2));
    }
    child.kill()?;
    child.wait()?;
    Err(io::Error::other(format!("no answer in {} s", DEADLINE.as_secs())))
}

fn contents(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Tests every item, one per core at a time, and yields the failures in the items' order.
pub fn failures<T: Sync>(items: &[T], test: impl Fn(&T) -> Result<(), String> + Sync) -> Vec<String> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, String)> {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < items.len())
            .filter_map(|index| Some((index, test(&items[index]).err()?)))
            .collect()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut failures: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a test panicked")).collect()
    });
    failures.sort();
    failures.into_iter().map(|(_, failure)| failure).collect()
}
