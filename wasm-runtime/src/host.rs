//! What a program is given, and what it may use up.

use std::path::PathBuf;
use std::time::Duration;

use bytes::Bytes;
use poolc_core::{Diagnostic, Module};
use wasmtime_wasi::p1::WasiP1Ctx;
use wasmtime_wasi::p2::pipe::MemoryInputPipe;
use wasmtime_wasi::{FsPerms, WasiCtxBuilder};

use crate::guest::{Guest, Limits};
use crate::outcome::Run;
use crate::streams::Sink;
use crate::supervisor::supervise;

const DEFAULT_MAX_OUTPUT: usize = 256 << 20;

/// Runs modules. One host can run any number, and each run starts afresh.
///
/// A new host gives a program no files, environment, arguments or input, captures its output, and
/// does not limit its time.
#[derive(Clone, Debug)]
#[must_use]
pub struct Host {
    arguments: Vec<String>,
    environment: Vec<(String, String)>,
    directories: Vec<(PathBuf, String)>,
    /// `None` stands for this process's own standard input.
    stdin: Option<Bytes>,
    inherit_stdout: bool,
    inherit_stderr: bool,
    max_output: usize,
    limits: Limits,
}

impl Default for Host {
    fn default() -> Self {
        Self::new()
    }
}

impl Host {
    /// A host that grants nothing.
    pub fn new() -> Self {
        Host {
            arguments: Vec::new(),
            environment: Vec::new(),
            directories: Vec::new(),
            stdin: Some(Bytes::new()),
            inherit_stdout: false,
            inherit_stderr: false,
            max_output: DEFAULT_MAX_OUTPUT,
            limits: Limits::default(),
        }
    }

    /// Adds arguments. By convention the first is the program's name.
    pub fn args(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.arguments.extend(arguments.into_iter().map(Into::into));
        self
    }

    /// Sets an environment variable.
    pub fn env(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        let name = name.into();
        self.environment.retain(|(earlier, _)| *earlier != name);
        self.environment.push((name, value.into()));
        self
    }

    /// Lets the program read and write everything under `path`, which it knows as `name`.
    pub fn dir(mut self, path: impl Into<PathBuf>, name: impl Into<String>) -> Self {
        self.directories.push((path.into(), name.into()));
        self
    }

    /// Gives the program these bytes as its standard input.
    pub fn stdin(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.stdin = Some(bytes.into().into());
        self
    }

    /// Gives the program this process's standard input.
    pub fn inherit_stdin(mut self) -> Self {
        self.stdin = None;
        self
    }

    /// Sends the program's standard output to this process's, instead of capturing it.
    pub fn inherit_stdout(mut self) -> Self {
        self.inherit_stdout = true;
        self
    }

    /// Sends the program's standard error to this process's, instead of capturing it.
    pub fn inherit_stderr(mut self) -> Self {
        self.inherit_stderr = true;
        self
    }

    /// Ends the run after this much wall-clock time, not counting compilation. It slows the code a little.
    ///
    /// If the program is then waiting in a host call, the run still ends, but its thread and memory
    /// stay until that call returns.
    pub fn timeout(mut self, time: Duration) -> Self {
        self.limits.timeout = Some(time);
        self
    }

    /// Ends the run after about this many WebAssembly instructions, at the same point every time. It slows the code.
    pub fn fuel(mut self, instructions: u64) -> Self {
        self.limits.fuel = Some(instructions);
        self
    }

    /// Refuses to let the module's memory grow beyond this many bytes.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.limits.max_memory = Some(bytes);
        self
    }

    /// Ends the run when it writes more than this many bytes to one captured stream. The default is 256 MiB.
    pub fn max_output(mut self, bytes: usize) -> Self {
        self.max_output = bytes;
        self
    }

    /// Runs a compiled program. Its faults are reported with their source lines.
    ///
    /// # Errors
    ///
    /// `io` if the run cannot be set up, as when a directory is missing.
    pub fn run(&self, module: &Module) -> Result<Run, Diagnostic> {
        self.run_module(module.wasm(), Some(module))
    }

    /// Runs any WASI preview 1 command. If poolc built it, its faults are reported with their places.
    ///
    /// # Errors
    ///
    /// `invalid-module` if the bytes are no such command, and `io` if the run cannot be set up.
    pub fn run_wasm(&self, wasm: &[u8]) -> Result<Run, Diagnostic> {
        self.run_module(wasm, None)
    }

    fn run_module(&self, wasm: &[u8], compiled: Option<&Module>) -> Result<Run, Diagnostic> {
        let stdout = if self.inherit_stdout { Sink::stdout() } else { Sink::capture(self.max_output) };
        let stderr = if self.inherit_stderr { Sink::stderr() } else { Sink::capture(self.max_output) };
        let guest = Guest::load(wasm, self.wasi(&stdout, &stderr)?, self.limits)?;
        let outcome = supervise(guest, compiled);
        let (stdout, stderr) = (stdout.close(), stderr.close());
        Ok(Run { outcome: outcome?, stdout, stderr })
    }

    fn wasi(&self, stdout: &Sink, stderr: &Sink) -> Result<WasiP1Ctx, Diagnostic> {
        let mut wasi = WasiCtxBuilder::new();
        // The guest has a thread to itself, so its file calls need not be handed to another.
        wasi.allow_blocking_current_thread(true);
        wasi.args(&self.arguments).envs(&self.environment).stdout(stdout.clone()).stderr(stderr.clone());
        match &self.stdin {
            Some(bytes) => wasi.stdin(MemoryInputPipe::new(bytes.clone())),
            None => wasi.inherit_stdin(),
        };
        for (path, name) in &self.directories {
            wasi.preopened_dir(path, name, FsPerms::ReadWrite).map_err(|error| {
                Diagnostic::new("io", &format!("cannot open the directory {}: {error:#}", path.display()))
            })?;
        }
        Ok(wasi.build_p1())
    }
}
