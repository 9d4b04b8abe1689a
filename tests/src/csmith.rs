//! Csmith's random C programs must print the same checksum with poolc as with clang for wasm32.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process;

const INCLUDE: &str = "-I/usr/include/csmith";
/// Some programs never end. Fuel stops the same ones on every machine, which a clock would not.
const FUEL: &str = "500000000";
const OUT_OF_FUEL: i32 = 124;

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    /// Clang's build does not finish.
    Skipped,
}

/// Runs the seed's program with each of `levels`, such as `-O2` or `--checks=exact`. The program and clang's output stay in
/// `folder` as `SEED.c` and `SEED.out`, and are used again if they are there.
pub fn compare(poolc: &Path, folder: &Path, seed: u64, levels: &[&str]) -> Result<Verdict, Box<dyn Error>> {
    let (source, reference) = (format!("{seed}.c"), folder.join(format!("{seed}.out")));
    if !reference.exists() {
        // Csmith reads the target's sizes from this file.
        fs::write(folder.join("platform.info"), "integer size = 4\npointer size = 4\n")?;
        fs::write(folder.join(&source), output(folder, "csmith", &["--seed", &seed.to_string()])?)?;
        fs::write(&reference, clang_output(poolc, folder, &source)?)?;
    }
    let expected = fs::read(reference)?;
    if expected.is_empty() {
        return Ok(Verdict::Skipped);
    }
    for level in levels {
        let actual = output(folder, poolc, &["run", level, INCLUDE, &source])?;
        if actual != expected {
            let [actual, expected] = [&actual, &expected].map(|bytes| bytes.trim_ascii().escape_ascii());
            return Err(format!("{level} prints \"{actual}\", and clang's build \"{expected}\"").into());
        }
    }
    Ok(Verdict::Agrees)
}

/// It is empty if the program does not finish.
fn clang_output(poolc: &Path, folder: &Path, source: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let module = tempfile::Builder::new().suffix(".wasm").tempfile()?.into_temp_path();
    output(
        folder,
        "clang-19",
        &["--target=wasm32-wasi", "-O0", "-w", INCLUDE, source, "-o", &module.to_string_lossy()],
    )?;
    let run = process::run(Command::new(poolc).args(["run", "--fuel", FUEL]).arg(&module), b"")?;
    match run.status {
        0 => Ok(run.stdout),
        OUT_OF_FUEL => Ok(Vec::new()),
        status => Err(format!("clang's build exits with {status}\n{}", run.stderr).into()),
    }
}

fn output(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> Result<Vec<u8>, String> {
    let command = format!("`{} {}`", program.as_ref().display(), arguments.join(" "));
    let run = process::run(Command::new(program.as_ref()).args(arguments).current_dir(folder), b"");
    match run.map_err(|error| format!("{command}: {error}"))? {
        run if run.status == 0 => Ok(run.stdout),
        run => Err(format!("{command} exits with {}\n{}", run.status, run.stderr)),
    }
}
