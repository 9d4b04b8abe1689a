//! `poolc trace`: its steps, its limits and its host calls.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};

use poolc_tests::process::{self, Finished};

use crate::poolc;

fn invoke(arguments: &[&str], program: &str, stdin: &str) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.pool"), program).unwrap();
    let mut command = Command::new(poolc());
    command.current_dir(folder.path()).args([arguments[0], "a.pool"]).args(&arguments[1..]);
    process::run(&mut command, stdin.as_bytes()).unwrap()
}

/// Runs the program compiled and interpreted, which must look the same from outside.
fn same_as_run(options: &[&str], program: &str, stdin: &str) -> Finished {
    let traced = invoke(&[&["trace", "--quiet"], options].concat(), program, stdin);
    assert_eq!(traced, invoke(&[&["run"], options].concat(), program, stdin));
    traced
}

#[test]
fn steps_give_the_rule_the_place_and_the_effect() {
    let traced = invoke(
        &["trace"],
        "poolinit(r, int) h {\n  int*r p = poolalloc(h, 1);\n  store 6, p;\n  print(7 * load p);\n}",
        "",
    );
    assert_eq!(traced.stdout_text(), "42\n");
    for line in [
        "R35     a.pool:2:13: `poolalloc(h, 1)` is 0x",
        "R23     a.pool:4:13: `load p` is 6",
        "R21     a.pool:4:9: `7 * load p` is 42",
    ] {
        assert!(traced.stderr.contains(line), "{line} is not in\n{}", traced.stderr);
    }
}

#[test]
fn every_rule_is_named() {
    let program = "poolinit(r, int) h, (u, Unknown) bytes {
        int*r p = poolalloc(h, 1);
        poolfree(h, p);
        p = poolalloc(h, 1);
        store 1 + load p, (h, &p[0]);
        p = castint2ptr h, cast p to int to int*r;
        Unknown*u raw = poolalloc(bytes, 8);
        storeToU bytes, loadFromU bytes, (cast raw to int*u), (cast raw to int*u);
        storecToU bytes, loadcFromU bytes, (cast raw to char*u), (cast raw to char*u);
    }";
    let traced = invoke(&["trace", "--message-format", "json"], program, "");
    let steps = traced.stderr.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let rules = BTreeSet::from_iter(steps.filter_map(|step| step["rule"].as_str()?.strip_prefix('R')?.parse().ok()));
    assert_eq!(rules, BTreeSet::from_iter(1..=40));
}

#[test]
fn a_fault_is_the_last_step_and_is_reported_as_by_run() {
    let program = "poolinit(r, int) h { int*r p; print(1); print(load p); }";
    assert!(invoke(&["trace"], program, "").stderr.contains("R23     a.pool:1:47: fault: uninit-pointer\nerror["));
    for format in ["human", "json"] {
        let traced = same_as_run(&["--message-format", format], program, "");
        assert_eq!((traced.status, traced.stdout_text()), (134, "1\n".to_owned()));
    }
}

#[test]
fn limits_end_a_run() {
    for limit in [["--fuel", "100000"], ["--timeout", "0.5"]] {
        let traced = same_as_run(&limit, "print(1); for (;;) {}", "");
        assert_eq!((traced.status, traced.stdout_text()), (124, "1\n".to_owned()));
    }
    let traced = same_as_run(&["--max-memory", "64"], "poolinit(r, int) h { for (;;) poolalloc(h, 1000); }", "");
    assert!(traced.stderr.starts_with("error[out-of-memory]"), "{traced:?}");
}

#[test]
fn the_timeout_ends_a_wait_for_input() {
    let file = tempfile::Builder::new().suffix(".pool").tempfile().unwrap();
    std::fs::write(&file, "getchar();").unwrap();
    let mut command = Command::new(poolc());
    command.args(["trace", "--timeout", "0.1"]).arg(file.path()).stdin(Stdio::piped()).stderr(Stdio::null());
    assert_eq!(process::wait(&mut command.spawn().unwrap()).unwrap(), 124);
}

#[test]
fn ended_pools_and_freed_objects_give_their_memory_back() {
    let program = "for (int i = 0; i < 5000; i++) poolinit(r, int) h { poolalloc(h, 1000); }
                   poolinit(r, int) h { for (int i = 0; i < 5000; i++) poolfree(h, poolalloc(h, 1000)); }";
    assert_eq!(invoke(&["trace", "--quiet", "--max-memory", "1"], program, "").status, 0);
}

#[test]
fn recursion_is_deep_but_not_endless() {
    let program =
        "int down(int n) { return n ? 1 + down(n - 1) : 0; } int main() { print(down(100000)); return down(-1); }";
    let traced = invoke(&["trace", "--quiet"], program, "");
    assert_eq!((traced.status, traced.stdout_text()), (134, "100000\n".to_owned()));
    assert!(traced.stderr.starts_with("error[stack-overflow]"), "{traced:?}");
}

#[test]
fn host_calls_reach_the_streams_arguments_environment_clock_and_random_bytes() {
    let program = "poolinit(r, uchar) h, (n, uint) counts, (t, uint64) times {
        uchar*r text = poolalloc(h, 64);
        uint*n count = poolalloc(counts, 1);
        uint*n size = poolalloc(counts, 1);
        @wasi_args_sizes_get(count, size);
        print(@wasi_args_get(text, 3));
        @wasi_args_get(text, 64);
        @wasi_fd_write(1, text, load size, count);
        @wasi_environ_sizes_get(count, size);
        @wasi_environ_get(text, 64);
        @wasi_fd_write(1, text, load size, count);
        putchar(getchar());
        @wasi_fd_read(0, text, 64, size);
        @wasi_fd_write(2, text, load size, count);
        uint64*t wide = poolalloc(times, 1);
        @wasi_random_get(wide, 8);
        print(load wide != 0ull);
        @wasi_clock_time_get(0, 1ull, wide);
        print(load wide > 1500000000000000000ull);
        print(@wasi_fd_prestat_get(3, wide));
    }";
    let traced = same_as_run(&["--env", "K=old", "--env", "K=V", "--", "x"], program, "input");
    assert_eq!((traced.stdout_text().as_str(), traced.stderr.as_str()), ("68\na.pool\0x\0K=V\0i1\n1\n8\n", "nput"));
}

#[test]
fn directories_are_refused() {
    let traced = invoke(&["trace", "--dir", "."], "print(1);", "");
    assert_eq!(traced.status, 2);
    assert!(traced.stderr.contains("gives a program no files"), "{traced:?}");
}
