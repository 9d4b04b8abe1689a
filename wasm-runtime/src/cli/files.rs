//! Reading inputs and writing outputs, with errors that name the file and the cause.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use poolc::Source;

use super::messages::Failure;

/// An input may be a device that never ends.
const MAX_INPUT_MIB: u64 = 1024;

/// Every file that has been read, headers included.
fn inputs() -> MutexGuard<'static, Vec<PathBuf>> {
    static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// By its name or its contents, since `poolc cc` gives a module any name. Another compiler's object is not one.
pub fn is_wasm(path: &Path) -> bool {
    has_extension(path, &["wasm"]) || (first_bytes(path).starts_with(b"\0asm") && !has_extension(path, &["o", "obj"]))
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

/// Enough to hold a magic number. It is empty for a pipe, which cannot be read twice.
pub fn first_bytes(path: &Path) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file() {
        // Whoever reads the whole file reports an error.
        let _ = File::open(path).and_then(|file| file.take(16).read_to_end(&mut bytes));
    }
    bytes
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    read_limited(path).map_err(|error| Failure::io(format!("cannot read {}: {}", path.display(), cause(&error))))
}

fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    inputs().push(path.to_owned());
    read_all(File::open(path)?)
}

pub fn read_stdin() -> Result<Vec<u8>, Failure> {
    read_all(io::stdin()).map_err(|error| Failure::io(format!("cannot read standard input: {}", cause(&error))))
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take((MAX_INPUT_MIB << 20) + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_INPUT_MIB << 20 {
        return Err(io::Error::other(format!("it is larger than {MAX_INPUT_MIB} MiB")));
    }
    Ok(bytes)
}

/// A program chooses what it includes, so it is not given a pipe or a device, which might never answer.
pub fn read_header(path: &str) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    read_limited(Path::new(path)).map_err(|error| io::Error::new(error.kind(), cause(&error)))
}

pub fn read_source(path: &Path) -> Result<Source, Failure> {
    if is_wasm(path) {
        let path = path.display();
        return Err(Failure::Usage(format!(
            "{path} is a compiled module: only `poolc run` takes one, as its only file"
        )));
    }
    Ok(Source::new(path.display().to_string(), read(path)?))
}

pub fn write_stdout(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|error| cannot_write("standard output", &error))
}

/// Writes the whole file or leaves it as it was. Refuses to replace an input, or any source by what is not text.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let name = path.display().to_string();
    // A symbolic link is followed, not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if target.is_file() && inputs().iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        return Err(Failure::io(format!("cannot write {name}: it is one of the input files")));
    }
    if target.is_file()
        && has_extension(path, &["c", "h", "pool", "lattice"])
        && bytes.iter().take(16).any(|&byte| byte == 0)
    {
        return Err(Failure::io(format!("cannot write {name}: it is a source file. Does `-o` lack its value?")));
    }
    let written = match fs::metadata(&target) {
        // A device or a pipe must stay what it is.
        Ok(existing) if !existing.is_file() => fs::write(&target, bytes),
        existing => replace(&target, bytes, existing.ok().map(|existing| existing.permissions())),
    };
    written.map_err(|error| cannot_write(&name, &error))
}

fn replace(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let directory = path.parent().unwrap_or(Path::new("."));
    // Made this way, the file has the usual permissions, where a temporary file's are private.
    let mut file = tempfile::Builder::new().prefix(".poolc-").make_in(directory, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.persist(path)?;
    Ok(())
}

fn cannot_write(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::OutputClosed,
        _ => Failure::io(format!("cannot write {name}: {}", cause(error))),
    }
}

/// The system's words, without its error number.
fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
