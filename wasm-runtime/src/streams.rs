//! Where a program's standard output and standard error go.
//!
//! wasmtime's own streams answer a closed pipe with an error code. Most programs ignore it, and one
//! that prints in a loop would never end. These end the run instead, as SIGPIPE does natively.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use poolc_core::Diagnostic;
use wasmtime_wasi::cli::{IsTerminal, StdoutStream};
use wasmtime_wasi::p2::{OutputStream, Pollable, StreamError, StreamResult};

use crate::outcome::{Outcome, Stop};

/// Clones of a sink share its destination.
#[derive(Clone)]
pub(crate) struct Sink {
    destination: Arc<Destination>,
    closed: Arc<AtomicBool>,
}

enum Destination {
    Capture { bytes: Mutex<Vec<u8>>, limit: usize },
    Inherit { stream: Mutex<Box<dyn Write + Send>>, is_terminal: bool },
}

impl Sink {
    pub fn capture(limit: usize) -> Self {
        Self::new(Destination::Capture { bytes: Mutex::default(), limit })
    }

    pub fn stdout() -> Self {
        Self::new(Destination::Inherit { stream: Mutex::new(raw_stdout()), is_terminal: io::stdout().is_terminal() })
    }

    pub fn stderr() -> Self {
        let stream = Mutex::new(Box::new(io::stderr()) as _);
        Self::new(Destination::Inherit { stream, is_terminal: io::stderr().is_terminal() })
    }

    fn new(destination: Destination) -> Self {
        Sink { destination: Arc::new(destination), closed: Arc::default() }
    }

    /// Yields what was captured. A guest that outlives its run can write no more.
    pub fn close(self) -> Vec<u8> {
        self.closed.store(true, Ordering::Relaxed);
        match &*self.destination {
            Destination::Capture { bytes, .. } => std::mem::take(&mut lock(bytes)),
            Destination::Inherit { .. } => Vec::new(),
        }
    }
}

/// Standard output without Rust's line buffer, which would split each write in two.
fn raw_stdout() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if io::stdout().flush().is_ok()
        && let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
    {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn stop(outcome: Outcome) -> StreamError {
    StreamError::Trap(Stop(outcome).into())
}

impl OutputStream for Sink {
    fn write(&mut self, data: Bytes) -> StreamResult<()> {
        if self.closed.load(Ordering::Relaxed) {
            return Err(stop(Outcome::OutputClosed));
        }
        match &*self.destination {
            Destination::Capture { bytes, limit } => {
                let mut bytes = lock(bytes);
                let room = limit - bytes.len();
                bytes.extend_from_slice(&data[..data.len().min(room)]);
                if data.len() > room {
                    let message = format!("the program wrote more than its limit of {limit} bytes");
                    return Err(stop(Outcome::Limit(Diagnostic::new("io", &message))));
                }
                Ok(())
            }
            Destination::Inherit { stream, .. } => {
                let mut stream = lock(stream);
                stream.write_all(&data).and_then(|()| stream.flush()).map_err(|error| match error.kind() {
                    io::ErrorKind::BrokenPipe => stop(Outcome::OutputClosed),
                    _ => StreamError::LastOperationFailed(error.into()),
                })
            }
        }
    }

    fn flush(&mut self) -> StreamResult<()> {
        Ok(())
    }

    fn check_write(&mut self) -> StreamResult<usize> {
        Ok(usize::MAX)
    }
}

#[wasmtime_wasi::async_trait]
impl Pollable for Sink {
    async fn ready(&mut self) {}
}

impl IsTerminal for Sink {
    fn is_terminal(&self) -> bool {
        matches!(*self.destination, Destination::Inherit { is_terminal: true, .. })
    }
}

impl StdoutStream for Sink {
    fn p2_stream(&self) -> Box<dyn OutputStream> {
        Box::new(self.clone())
    }

    /// Only WASI 0.3 asks for this, and the host does not link it.
    fn async_stream(&self) -> Box<dyn tokio::io::AsyncWrite + Send + Sync> {
        Box::new(tokio::io::sink())
    }
}
