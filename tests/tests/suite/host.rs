//! The host library, with our own modules and with others'.

use std::fs;
use std::process::Command;
use std::time::Duration;

use poolc::{Checks, Host, Module, Options, Outcome, Run, Source};
use poolc_tests::process;

const NULL_LOAD: &str = "poolinit(r, int) h {\n  int*r p;\n  print(1);\n  print(load p);\n}";

/// Copies the file `PATH` from the first directory to stdout, or exits with the errno.
pub const CAT: &str = r#"
    poolinit(c, char) chars;
    poolinit(i, int) ints;
    static char*c path[64] = { "PATH" };
    static int*i result[1] = { 0 };
    int main() {
      int length = 0;
      while (loadc (chars, &path[length])) length++;
      int error = @wasi_path_open(3, 1, path, length, 0, 2ll, 0ll, 0, result);
      if (error) return error;
      @wasi_fd_read(load result, path, 64, result);
      return @wasi_fd_write(1, path, load result, result);
    }"#;

fn compile_with(text: &str, options: &Options) -> Module {
    poolc::compile(&[Source::new("main.pool", text.as_bytes())], options).unwrap()
}

fn compile(text: &str) -> Module {
    compile_with(text, &Options::default())
}

/// It does not validate, so that tests can make invalid modules.
pub fn assemble(text: &str) -> Vec<u8> {
    let mut wat2wasm = Command::new("wat2wasm");
    let run = process::run(wat2wasm.args(["--enable-multi-memory", "--no-check", "--output=-", "-"]), text.as_bytes());
    let run = run.expect("wat2wasm is installed, as tests/run sees to");
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}

fn run_wat(host: &Host, text: &str) -> Result<Run, poolc::Diagnostic> {
    host.run_wasm(&assemble(text))
}

/// The variant and the code of an outcome that has a report.
fn kind(run: &Run) -> (&'static str, &str) {
    match &run.outcome {
        Outcome::Fault(report) => ("fault", &report.code),
        Outcome::Limit(report) => ("limit", &report.code),
        Outcome::Trap(report) => ("trap", &report.code),
        other => panic!("{other:?} has no report"),
    }
}

#[test]
fn input_is_given_and_output_captured_afresh_in_each_run() {
    let echo = compile("for (int c = getchar(); c != -1; c = getchar()) putchar(c);");
    let input: Vec<u8> = (0..=255).cycle().take(300_000).collect();
    let host = Host::new().stdin(input.clone());
    for _ in 0..2 {
        let run = host.run(&echo).unwrap();
        assert_eq!(run.outcome, Outcome::Exit(0));
        assert!(run.stdout == input && run.stderr.is_empty());
    }
    assert_eq!(Host::new().run(&echo).unwrap().stdout, b"");
}

#[test]
fn every_exit_status_comes_through() {
    let module = compile("int main() { return getchar() + 256; }");
    for status in [0, 1, 124, 125, 126, 134, 255] {
        assert_eq!(Host::new().stdin([status]).run(&module).unwrap().outcome, Outcome::Exit(status));
    }
}

#[test]
fn a_fault_has_its_place_and_is_not_printed() {
    let module = compile(NULL_LOAD);
    for (run, has_source) in [(Host::new().run(&module), true), (Host::new().run_wasm(module.wasm()), false)] {
        let run = run.unwrap();
        assert_eq!(kind(&run), ("fault", "uninit-pointer"));
        assert_eq!((&run.stdout[..], &run.stderr[..]), (&b"1\n"[..], &b""[..]));
        let report = run.outcome.diagnostic().unwrap();
        assert_eq!(report.location.as_ref().map(|at| (at.file.as_str(), at.line)), Some(("main.pool", 4)));
        assert_eq!(report.to_string().contains("print(load p);"), has_source);
    }
}

#[test]
fn limits_end_an_endless_loop_and_keep_its_output() {
    let module = compile("print(1); for (;;) {}");
    let limits = [(Host::new().fuel(100_000), "out-of-fuel"), (Host::new().timeout(Duration::from_secs(1)), "timeout")];
    for (host, code) in limits {
        for run in [host.run(&module).unwrap(), host.run_wasm(module.wasm()).unwrap()] {
            assert_eq!((kind(&run), run.outcome.status(), &run.stdout[..]), (("limit", code), 124, &b"1\n"[..]));
        }
    }
}

#[test]
fn fuel_runs_out_at_the_same_point() {
    let module = compile("for (int i = 0; ; i++) print(i);");
    let [first, second] = [(); 2].map(|()| Host::new().fuel(200_000).run(&module).unwrap().stdout);
    assert!(first.starts_with(b"0\n1\n2\n") && first == second);
}

#[test]
fn a_timeout_ends_a_sleep() {
    let module = compile("@wasi_sleep(3600000000000ll);");
    assert_eq!(kind(&Host::new().timeout(Duration::from_millis(50)).run(&module).unwrap()), ("limit", "timeout"));
}

#[test]
fn captured_output_is_bounded() {
    let run = Host::new().max_output(5).run(&compile("for (;;) print(12);")).unwrap();
    assert_eq!((kind(&run), &run.stdout[..]), (("limit", "io"), &b"12\n12"[..]));
}

#[test]
fn runaway_recursion_is_a_fault_with_a_place() {
    let module = compile("print(1);\nprint(down(0));\nint down(int n) { return down(n + 1) / 3; }");
    let run = Host::new().run(&module).unwrap();
    assert_eq!((kind(&run), &run.stdout[..]), (("fault", "stack-overflow"), &b"1\n"[..]));
    assert_eq!(run.outcome.diagnostic().unwrap().location.as_ref().unwrap().line, 3);

    let bare = Host::new().run_wasm(module.wasm()).unwrap();
    assert_eq!((kind(&bare), &bare.stdout[..]), (("fault", "stack-overflow"), &b"1\n"[..]));
}

#[test]
fn a_trap_is_not_a_fault() {
    let mut options = Options::default();
    options.checks = Checks::None;
    let wild_load = "print(1); poolinit(r, int) h { print(load cast 4 * getchar() to int*seq(r)); }";
    let run = Host::new().run(&compile_with(wild_load, &options)).unwrap();
    assert_eq!((kind(&run), run.outcome.status(), &run.stdout[..]), (("trap", "trap"), 134, &b"1\n"[..]));

    for module in
        [r#"(func (export "_start") unreachable)"#, r#"(func (export "_start")) (func unreachable) (start 1)"#]
    {
        assert_eq!(kind(&run_wat(&Host::new(), module).unwrap()), ("trap", "trap"));
    }
}

#[test]
fn the_memory_limit_covers_the_start_and_all_memories() {
    let host = Host::new().max_memory(1 << 20);
    assert_eq!(kind(&host.run(&compile("print(1);")).unwrap()), ("fault", "out-of-memory"));

    let with_pages = |pages: u32| format!(r#"(memory 8) (memory {pages}) (func (export "_start"))"#);
    assert_eq!(run_wat(&host, &with_pages(8)).unwrap().outcome, Outcome::Exit(0));
    assert_eq!(kind(&run_wat(&host, &with_pages(9)).unwrap()), ("fault", "out-of-memory"));
}

#[test]
fn what_is_no_wasi_command_is_refused() {
    for module in [
        "(module)",
        r#"(func (export "_start") (param i32))"#,
        r#"(func (export "_start") i32.add)"#,
        r#"(import "env" "launch" (func)) (func (export "_start"))"#,
        r#"(table 100000000 funcref) (func (export "_start"))"#,
    ] {
        assert_eq!(run_wat(&Host::new(), module).unwrap_err().code, "invalid-module", "{module}");
    }
    assert_eq!(Host::new().run_wasm(b"print(1);").unwrap_err().code, "invalid-module");
}

#[test]
fn files_are_seen_only_in_a_granted_directory() {
    let outer = tempfile::tempdir().unwrap();
    let inner = outer.path().join("inner");
    fs::create_dir(&inner).unwrap();
    fs::write(inner.join("data.txt"), "granted").unwrap();
    fs::write(outer.path().join("data.txt"), "private").unwrap();
    let cat = |host: &Host, path: &str| {
        let run = host.run(&compile(&CAT.replace("PATH", path))).unwrap();
        (run.outcome == Outcome::Exit(0), String::from_utf8(run.stdout).unwrap())
    };

    let granting = Host::new().dir(&inner, ".");
    assert_eq!(cat(&granting, "data.txt"), (true, "granted".to_owned()));
    assert_eq!(cat(&granting, "../data.txt"), (false, String::new()));
    assert_eq!(cat(&Host::new(), "Cargo.toml"), (false, String::new()));
    assert_eq!(Host::new().dir(inner.join("missing"), ".").run(&compile("print(1);")).unwrap_err().code, "io");
}

/// A module that is not poolc's but has its hooks. `body` replaces that of the hook called `name`.
pub fn imitation(start: &str, name: &str, body: &str) -> String {
    let hook = |(hook, result, usual): (&str, &str, &str)| {
        format!(r#"(func (export "{hook}") {result} {})"#, if hook == name { body } else { usual })
    };
    let hooks = [
        ("__poolc_quiet", "", ""),
        ("__poolc_flush", "", ""),
        ("poolc_last_fault", "(result i32)", "i32.const 8"),
        ("__poolc_site", "(result i32)", "i32.const 0"),
        ("__poolc_caller", "(result i32)", "i32.const 0"),
    ];
    format!(
        r#"(import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
           (memory (export "memory") 1)
           (data (i32.const 8) "error[bad-free]: words\n --> a.c:1:2\n\00") (data (i32.const 65535) "x")
           (func (export "_start") {start}) {}"#,
        hooks.map(hook).concat()
    )
}

const EXIT_134: &str = "(call $exit (i32.const 134))";

#[test]
fn a_foreign_report_is_believed_only_if_it_is_well_formed() {
    let outcome = |body| run_wat(&Host::new(), &imitation(EXIT_134, "poolc_last_fault", body)).unwrap().outcome;
    assert_eq!(outcome("i32.const 8").diagnostic().unwrap().code, "bad-free");
    for body in ["i32.const 0", "i32.const 9", "i32.const 65535", "i32.const -1", "unreachable", "call 4"] {
        assert_eq!(outcome(body), Outcome::Exit(134), "{body}");
    }
}

#[test]
fn foreign_hooks_that_never_return_do_not_hang_the_host() {
    // Each is stopped by the engine, so that no thread spins on under the other tests.
    let forever = "(loop br 0) unreachable";
    let timed = Host::new().timeout(Duration::from_secs(3600));
    for host in [&timed, &Host::new().fuel(u64::MAX)] {
        let run = |start, name| run_wat(host, &imitation(start, name, forever)).unwrap();
        assert_eq!(run(EXIT_134, "poolc_last_fault").outcome, Outcome::Exit(134));
        assert_eq!(kind(&run("unreachable", "__poolc_flush")), ("trap", "trap"));
    }
    assert_eq!(run_wat(&timed, &imitation("", "__poolc_quiet", forever)).unwrap_err().code, "invalid-module");
}
