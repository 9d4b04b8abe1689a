//! The command line: its files, streams, messages and exit statuses.

use std::fs;
use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use poolc_tests::process::{self, Finished};
use poolc_tests::root;
use serde_json::Value;
use tempfile::TempDir;

use crate::host::{CAT, assemble, imitation};

const HELLO: &str = "print(42);\n";
const ILL_TYPED: &str = "int x;\nprint(load x);\nprint(load x);\n";
const FAULTY: &str = "print(1);\nprint(1 / (getchar() + 1));\n";

/// A folder that holds `main.pool`, in which commands run.
pub struct Project(TempDir);

impl Project {
    pub fn new(program: &str) -> Self {
        let project = Project(tempfile::tempdir().unwrap());
        project.write("main.pool", program);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(crate::poolc());
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn expect(&self, status: i32, arguments: &str) -> Finished {
        let run = process::run(&mut self.command(arguments), b"").unwrap();
        assert_eq!(run.status, status, "poolc {arguments}: {}", run.stderr);
        run
    }

    /// For a command whose own streams are pipes. Yields its exit status and stderr.
    fn finish(mut child: std::process::Child) -> (i32, String) {
        let status = process::wait(&mut child).unwrap();
        (status, std::io::read_to_string(child.stderr.take().unwrap()).unwrap())
    }
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"))).collect()
}

#[test]
fn bad_usage_exits_with_2() {
    let project = Project::new(HELLO);
    for arguments in [
        "",
        "run",
        "launch main.pool",
        "run -O7 main.pool",
        "run --checks some main.pool",
        "run --timeout 0 main.pool",
        "run --timeout nan main.pool",
        "run --timeout 1e99 main.pool",
        "run --max-memory lots main.pool",
        "run --env NAME main.pool",
        "run main.pool other.wasm",
        "build --emit exe main.pool",
        "check other.wasm",
        "explain no-such-code",
    ] {
        let run = project.expect(2, arguments);
        assert!(run.stdout.is_empty() && !run.stderr.is_empty(), "{arguments}");
    }
}

#[test]
fn unreadable_files_are_named() {
    let project = Project::new(HELLO);
    project.write("text.wasm", "(module)");
    for (arguments, message) in [
        ("run missing.pool", "error[io]: cannot read missing.pool: No such file"),
        ("run missing.wasm", "error[io]: cannot read missing.wasm: No such file"),
        ("check .", "error[io]: cannot read .: Is a directory"),
        ("run --dir missing main.pool", "error[io]: cannot open the directory missing"),
        ("build main.pool -o missing/out.wasm", "error[io]: cannot write missing/out.wasm: No such file"),
        ("run text.wasm", "error[invalid-module]"),
    ] {
        let stderr = project.expect(1, arguments).stderr;
        assert!(stderr.starts_with(message), "{stderr}");
    }
}

#[test]
fn a_built_module_runs_and_reports_its_fault_once() {
    let project = Project::new(FAULTY);
    project.expect(0, "build main.pool");
    let run = project.expect(134, "run main.wasm");
    assert_eq!(run.stdout, b"1\n");
    assert!(run.stderr.starts_with("error[divide-by-zero]: division by zero\n --> main.pool:2:"), "{}", run.stderr);
    assert_eq!(run.stderr.lines().count(), 2);

    let with_source = project.expect(134, "run main.pool").stderr;
    assert!(with_source.starts_with(&run.stderr) && with_source.contains("2 | print(1 /"), "{with_source}");
}

#[test]
fn build_emits_each_form() {
    let project = Project::new(HELLO);
    project.expect(0, "build main.pool -o out.wasm");
    assert_eq!(project.expect(0, "build main.pool -o -").stdout, project.read("out.wasm"));

    project.write("text.wasm", assemble(&project.expect(0, "build --emit wat main.pool").stdout_text()));
    assert_eq!(project.expect(0, "run text.wasm").stdout, b"42\n");

    project.expect(0, "build --emit pool main.pool -o again.pool");
    assert_eq!(project.expect(0, "run again.pool").stdout, b"42\n");
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let project = Project::new(&fs::read_to_string(root().join("examples/hash-table.pool")).unwrap());
    let build = |options: &str| project.expect(0, &format!("build {options} main.pool -o -")).stdout;
    let [optimised, plain, unchecked] = ["", "-O0", "--checks none"].map(build);
    assert!(optimised == build("-O0 -O2 --checks pool --stats") && plain == build("-O0"));
    assert!(optimised != plain && optimised != unchecked);
}

#[test]
fn a_failed_build_leaves_the_old_output() {
    let project = Project::new(ILL_TYPED);
    project.write("main.wasm", "old");
    project.expect(1, "build main.pool");
    assert_eq!(project.read("main.wasm"), b"old");

    project.write("main.pool", HELLO);
    project.expect(0, "build main.pool");
    assert!(project.read("main.wasm").starts_with(b"\0asm"));
    assert_eq!(fs::read_dir(project.0.path()).unwrap().count(), 2, "a temporary file is left");
}

#[cfg(unix)]
#[test]
fn an_output_never_replaces_an_input_or_a_link() {
    let project = Project::new(HELLO);
    std::os::unix::fs::symlink("main.pool", project.0.path().join("alias")).unwrap();
    for output in ["main.pool", "./main.pool", "alias"] {
        let run = project.expect(1, &format!("build --emit pool main.pool -o {output}"));
        assert!(run.stderr.contains("it is one of the input files"));
    }
    assert_eq!(project.read("main.pool"), HELLO.as_bytes());

    project.write("real.wasm", "old");
    std::os::unix::fs::symlink("real.wasm", project.0.path().join("link.wasm")).unwrap();
    project.expect(0, "build main.pool -o link.wasm");
    assert!(project.read("real.wasm").starts_with(b"\0asm"));
}

#[test]
fn check_is_silent_unless_asked() {
    let project = Project::new("poolinit(r, int) h { print(load poolalloc(h, 1)); }");
    let run = project.expect(0, "check main.pool");
    assert!(run.stdout.is_empty() && run.stderr.is_empty());
    let derivation = project.expect(0, "check --derivation main.pool").stdout_text();
    assert!(["SS4", "SS6", "SS17"].iter().all(|rule| derivation.contains(rule)), "{derivation}");
}

#[test]
fn explain_knows_rules_faults_and_the_hosts_codes() {
    let project = Project::new(HELLO);
    for code in ["SS4", "pool-bounds", "io", "timeout", "out-of-fuel", "trap", "invalid-module"] {
        assert!(project.expect(0, &format!("explain {code}")).stdout.len() > 40, "{code}");
    }
}

#[test]
fn json_messages_are_one_object_per_line() {
    let errors = json_lines(&Project::new(ILL_TYPED).expect(1, "check --message-format json main.pool").stderr);
    let summary: Vec<_> = errors.iter().map(|error| (error["code"].as_str(), error["line"].as_u64())).collect();
    assert_eq!(summary, [(Some("SS4"), Some(2)), (Some("SS4"), Some(3))]);
    assert_eq!((&errors[0]["file"], &errors[0]["actual"]), (&"main.pool".into(), &"int".into()));

    let project = Project::new(FAULTY);
    project.expect(0, "build main.pool");
    for (status, arguments, code) in [
        (134, "main.pool", "divide-by-zero"),
        (134, "main.wasm", "divide-by-zero"),
        (134, "--max-memory 1 main.pool", "out-of-memory"),
        (124, "--fuel 1 main.pool", "out-of-fuel"),
        (1, "missing.pool", "io"),
    ] {
        let messages = json_lines(&project.expect(status, &format!("run --message-format json {arguments}")).stderr);
        assert_eq!((messages.len(), messages[0]["code"].as_str()), (1, Some(code)));
    }
}

#[test]
fn stats_go_to_stderr() {
    let project = Project::new("poolinit(r, int) h, (u, Unknown) raw { print(load poolalloc(h, 1)); }");
    let run = project.expect(0, "run --stats main.pool");
    assert_eq!(run.stdout, b"0\n");
    let parts = ["pools: 2 (1 typed, 1 Unknown)", "kept", "time:"];
    assert!(parts.iter().all(|part| run.stderr.contains(part)), "{}", run.stderr);

    let stats = json_lines(&project.expect(0, "check --stats --message-format json main.pool").stderr);
    assert_eq!(stats[0]["stats"]["pools"]["unknown"], 1);
}

#[test]
fn a_program_gets_its_arguments_and_nothing_else() {
    let project = Project::new(
        "poolinit(c, char) chars, (i, int) ints {
           int*i count = poolalloc(ints, 1);
           int*i size = poolalloc(ints, 1);
           @wasi_environ_sizes_get(count, size);
           print(load count);
           @wasi_args_sizes_get(count, size);
           char*c text = poolalloc(chars, load size);
           @wasi_args_get(text, load size);
           for (int k = 0; k < load size; k++) putchar(loadc (chars, &text[k]));
         }",
    );
    let run = process::run(project.command("run main.pool -- -O0 'b c' ''").env("PRIVATE", "1"), b"").unwrap();
    assert_eq!(run.stdout_text(), "0\nmain.pool\0-O0\0b c\0\0");

    let project = Project::new(&CAT.replace("PATH", "data.txt"));
    project.write("data.txt", "contents");
    const BAD_DESCRIPTOR: i32 = 8;
    assert_eq!(project.expect(BAD_DESCRIPTOR, "run main.pool").stdout, b"");
    assert_eq!(project.expect(0, "run --dir . main.pool").stdout, b"contents");
}

#[test]
fn a_timeout_ends_a_wait_for_input() {
    let project = Project::new("print(1); print(getchar());");
    let mut command = project.command("run --timeout 1 main.pool");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (_open_input, stdout) = (child.stdin.take(), child.stdout.take().unwrap());
    let (status, stderr) = Project::finish(child);
    assert!(status == 124 && stderr.starts_with("error[timeout]"), "{status}: {stderr}");
    assert_eq!(std::io::read_to_string(stdout).unwrap(), "1\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    // Every form of this program's output is larger than a pipe holds.
    let project = Project::new(&format!("for (;;) {{ {} }}", "print(123456789);\n".repeat(8000)));
    for arguments in ["run -O0 main.pool", "build -O0 --emit wat main.pool", "check --derivation main.pool"] {
        let mut child = project.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 1]).unwrap();
        assert_eq!(Project::finish(child), (141, String::new()), "{arguments}");
    }
}

#[test]
fn a_foreign_hook_that_never_returns_does_not_hang_a_run_without_limits() {
    let project = Project::new(HELLO);
    let module = imitation("unreachable", "__poolc_flush", "(loop br 0)");
    project.write("foreign.wasm", assemble(&module));
    assert!(project.expect(134, "run foreign.wasm").stderr.starts_with("error[trap]"));
}
