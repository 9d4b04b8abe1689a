//! A module needs nothing from our host: under Node's WASI it gives the same output, fault report and exit status.

use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use poolc_tests::cases::{Case, HOST_OPTIONS};
use poolc_tests::{process, root};

use crate::poolc;

/// What `tests/node/wasi.test.mjs` prints when the engine's stack, which is smaller than ours, runs out.
const NODE_STACK_OVERFLOW: &str = "Node's stack is used up\n";

/// The options of each `run` of the case that Node can repeat: its host is given no limits, files or
/// variables. A C case takes longer to build, so one of its runs has to do.
fn runs(case: &Case) -> impl Iterator<Item = &[String]> {
    let needs_our_host = |option: &String| HOST_OPTIONS.iter().any(|name| option.starts_with(name));
    let runs = case.commands.iter().filter_map(|command| command.split_first()).filter(|(name, _)| *name == "run");
    let runs = runs.map(|(_, options)| options).filter(move |options| !options.iter().any(needs_our_host));
    runs.take(if case.is_c() { 1 } else { usize::MAX })
}

/// Yields whether there was anything to compare.
fn compare(case: &Case, options: &[String]) -> Result<bool, String> {
    let scratch = tempfile::tempdir().unwrap();
    let module = scratch.path().join("case.wasm");
    let with_options = |command: &[&str]| -> Vec<String> {
        command.iter().map(|word| word.to_string()).chain(options.iter().cloned()).collect()
    };
    if case.run(poolc(), &with_options(&["build", "-o", module.to_str().unwrap()]))?.status != 0 {
        return Ok(false);
    }

    let mut node = Command::new("node");
    node.arg("--no-warnings").arg(root().join("tests/node/wasi.test.mjs")).arg(&module).args(case.path.file_name());
    let theirs = process::run(&mut node, &case.stdin).map_err(|error| format!("node: {error}"))?;
    if theirs.stderr.ends_with(NODE_STACK_OVERFLOW) {
        return Ok(false);
    }

    // Our host adds the source line to the module's two, and indents the second to match.
    let ours = case.run(poolc(), &with_options(&["run"]))?;
    let report = |stderr: &str| -> Vec<String> {
        let lines = stderr.lines().map(|line| line.trim_start().to_owned());
        lines.skip_while(|line| !line.starts_with("error[")).take(2).collect()
    };
    if (ours.status, &ours.stdout, report(&ours.stderr)) != (theirs.status, &theirs.stdout, report(&theirs.stderr)) {
        let [ours, theirs] = [ours, theirs].map(|run| (run.status, run.stdout_text(), run.stderr));
        return Err(format!("poolc run gives {ours:?}, and Node {theirs:?}"));
    }
    Ok(true)
}

#[test]
fn node_agrees_with_poolc_run() {
    let cases = crate::cases::all();
    let runs: Vec<_> = cases.iter().flat_map(|case| runs(case).map(move |options| (case, options))).collect();
    let compared = AtomicUsize::new(0);
    let failures = process::failures(&runs, |(case, options)| {
        let counts = compare(case, options).map_err(|problem| format!("{} {options:?}: {problem}", case.name()))?;
        compared.fetch_add(counts.into(), Ordering::Relaxed);
        Ok(())
    });
    assert!(failures.is_empty(), "{}\n\n{} of {} runs differ", failures.join("\n"), failures.len(), runs.len());

    let compared = compared.into_inner();
    println!("{compared} of {} runs compared", runs.len());
    assert!(compared * 2 >= runs.len(), "only {compared} of {} runs could be compared", runs.len());
}
