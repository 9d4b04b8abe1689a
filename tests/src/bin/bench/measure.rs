//! Builds one program in each way, and runs the modules.
//!
//! Every module is run by `poolc run`, so all pay the same start-up and engine.
//! The builds take turns within each round, so that a slow spell of the machine falls on all alike.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;
use crate::programs::Program;
use crate::usage::{self, Finished};

/// `-s` leaves out the debugging sections, which the engine would take time to read.
const CLANG_FLAGS: [&str; 4] = ["--target=wasm32-wasi", "-O2", "-s", "-w"];

#[derive(clap::Args)]
pub struct Method {
    /// The levels of poolc's --checks to build
    #[arg(long, value_name = "LEVEL,...", value_delimiter = ',', default_value = "none,pool")]
    pub checks: Vec<String>,
    /// How often to run each module
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
    /// How often to build each module
    #[arg(long, value_name = "ROUNDS", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub build_rounds: u32,
    /// poolc's level of optimisation. clang's is always 2
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2")]
    optimisation: String,
    /// The command line to measure [default: the poolc beside this program]
    #[arg(long, value_name = "PATH")]
    poolc: Option<PathBuf>,
}

/// The least of each figure over the rounds, since other work on the machine only ever adds to them.
pub struct Figures {
    pub run_milliseconds: f64,
    pub megabytes: f64,
    pub build_milliseconds: f64,
}

struct Build<'a> {
    /// `None` for clang's build.
    checks: Option<&'a str>,
    module: PathBuf,
    figures: Figures,
}

impl Build<'_> {
    fn blame(&self, error: impl std::fmt::Display) -> String {
        match self.checks {
            Some(level) => format!("--checks {level}: {error}"),
            None => format!("clang: {error}"),
        }
    }
}

impl Method {
    /// The figures of clang's build, and then of each level of checks. Fails unless all runs agree.
    pub fn measure(&self, program: &Program) -> Result<Vec<Figures>> {
        let poolc = self.poolc()?;
        let scratch = tempfile::tempdir()?;
        let levels = std::iter::once(None).chain(self.checks.iter().map(|level| Some(level.as_str())));
        let mut builds: Vec<_> = levels
            .enumerate()
            .map(|(index, checks)| Build {
                checks,
                module: scratch.path().join(format!("{index}.wasm")),
                figures: Figures { run_milliseconds: f64::MAX, megabytes: f64::MAX, build_milliseconds: f64::MAX },
            })
            .collect();

        for _ in 0..self.build_rounds {
            for build in &mut builds {
                let milliseconds = self.build(&poolc, program, build).map_err(|error| build.blame(error))?;
                build.figures.build_milliseconds = build.figures.build_milliseconds.min(milliseconds);
            }
        }

        // Each module runs under the same name, because a program may print its `argv[0]`.
        let module = scratch.path().join("program.wasm");
        let mut first = None;
        for _ in 0..self.rounds {
            for build in &mut builds {
                fs::copy(&build.module, &module)?;
                let finished = run(&poolc, program, &module).map_err(|error| build.blame(error))?;
                build.figures.run_milliseconds = build.figures.run_milliseconds.min(finished.milliseconds);
                build.figures.megabytes = build.figures.megabytes.min(finished.megabytes);
                match &first {
                    Some(first) => finished.agree_with(first).map_err(|error| build.blame(error))?,
                    None => first = Some(finished),
                }
            }
        }
        Ok(builds.into_iter().map(|build| build.figures).collect())
    }

    /// An absolute path, because commands run in the program's folder.
    fn poolc(&self) -> Result<PathBuf> {
        Ok(match &self.poolc {
            Some(path) => std::path::absolute(path)?,
            None => std::env::current_exe()?.with_file_name(format!("poolc{}", std::env::consts::EXE_SUFFIX)),
        })
    }

    /// Yields the time that it takes.
    fn build(&self, poolc: &Path, program: &Program, build: &Build) -> Result<f64> {
        let mut command;
        if let Some(level) = build.checks {
            command = Command::new(poolc);
            command
                .args(["build", "-w", "--checks", level])
                .arg(format!("-O{}", self.optimisation))
                .args(&program.flags);
            command.args(program.pooled_twin.as_ref().map_or(&program.sources[..], std::slice::from_ref));
        } else {
            command = Command::new("clang-19");
            command.args(CLANG_FLAGS).args(&program.flags).args(&program.sources).args(&program.clang_flags);
        }
        let finished = usage::run(command.arg("-o").arg(&build.module).current_dir(&program.folder))?;
        if finished.status != 0 {
            return Err(format!("the build fails\n{}", finished.complaint()?).into());
        }
        Ok(finished.milliseconds)
    }
}

fn run(poolc: &Path, program: &Program, module: &Path) -> Result<Finished> {
    let stdin = match &program.stdin {
        Some(path) => File::open(path).map_err(|error| format!("{}: {error}", path.display()))?.into(),
        None => Stdio::null(),
    };
    let mut command = Command::new(poolc);
    command.args(["run", "--dir", "."]).arg(module).arg("--").args(&program.arguments);
    usage::run(command.current_dir(&program.folder).stdin(stdin))
}
