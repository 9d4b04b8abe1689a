//! Modules cope with all that WASI lets a host do, and keep within what every Wasm engine accepts.

use poolc::{Checks, Diagnostic, Module, Options, Source};
use poolc_tests::sandbox::{Ending, Sandbox};
use wasmparser::{Operator, Parser, Payload};

fn compile(name: &str, text: &str, options: &Options) -> Result<Module, Vec<Diagnostic>> {
    poolc::compile(&[Source::new(name, text)], options)
}

#[test]
fn short_and_interrupted_reads_and_writes_lose_nothing() {
    let echo = "#include <assert.h>\n#include <stdio.h>
        int main(void) {
          char line[16], block[4] = {0};
          int number;
          fgets(line, sizeof line, stdin), fread(block, 1, 3, stdin), scanf(\"%d\", &number);
          printf(\"%s%s %d\", line, block, number), fputs(\"careful\", stderr), fflush(stdout);
          END;
        }";
    let (steady, hesitant, mut exact) = (Sandbox::new().unwrap(), Sandbox::hesitant().unwrap(), Options::default());
    exact.checks = Checks::Exact;
    let pooled = "int c = getchar(); while (c != -1) { putchar(c); c = getchar(); } print(1 / (c + 1));";
    for (name, text, options, stdout, stderr) in [
        ("main.c", echo.replace("END", "assert(!number)"), &Options::default(), "first\nabc 42", "`!number' failed.\n"),
        ("main.c", echo.replace("END", "line[number] = 0"), &exact, "first\nabc 42", "error[object-bounds]"),
        ("main.pool", pooled.to_owned(), &Options::default(), "first\nabc42 ", "error[divide-by-zero]"),
    ] {
        let module = compile(name, &text, options).unwrap();
        let [expected, run] = [&steady, &hesitant].map(|host| host.run(module.wasm(), b"first\nabc42 ", None));
        let [printed, reported] = [&run.stdout, &run.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert_eq!((&*printed, &run.ending), (stdout, &Ending::Exit(134)), "{text}");
        assert!(reported.contains(stderr) && run.stderr == expected.stderr, "{reported}");
    }
}

#[test]
fn a_huge_switch_is_split_into_tables_that_browsers_accept() {
    let cases = String::from_iter((0..70_000).map(|case| format!("case {case}: return {};", case % 7)));
    let text = format!("int getchar(void); int main(void) {{ switch (getchar() + 69900) {{ {cases} }} return 9; }}");
    let module = compile("main.c", &text, &Options::default()).unwrap();
    let mut longest = 0;
    for payload in Parser::new(0).parse_all(module.wasm()) {
        let Payload::CodeSectionEntry(body) = payload.unwrap() else { continue };
        for operator in body.get_operators_reader().unwrap() {
            if let Operator::BrTable { targets } = operator.unwrap() {
                longest = longest.max(targets.len());
            }
        }
    }
    assert!((1000..=65_520).contains(&longest), "{longest}");
    assert_eq!(Sandbox::new().unwrap().run(module.wasm(), b"a", None).ending, Ending::Exit((69_997 % 7) as u8));
}

#[test]
fn a_function_that_no_engine_would_load_is_refused() {
    let list = |count: usize, item: &dyn Fn(usize) -> String| String::from_iter((0..count).map(item));
    let parameters = format!("int huge({} int last) {{ return last; }}", list(1000, &|index| format!("int a{index},")));
    let locals = format!(
        "int huge() {{ int sum = 0; {} {} return sum; }}",
        list(50_001, &|index| format!("int v{index} = getchar();")),
        list(50_001, &|index| format!("sum ^= v{index};"))
    );
    let step = format!("n ^= n{};", " * 0x7123456789abcdef / 0x7123456789abcdef".repeat(20));
    let code = format!("int huge() {{ unsigned long long n = getchar(); {} return n; }}", step.repeat(17_000));
    let mut options = Options::default();
    options.optimise = false;
    for (function, arguments, limit) in [
        (parameters, "0,".repeat(1000) + "0", "1,000 parameters"),
        (locals, String::new(), "50,000 locals"),
        (code, String::new(), "7,654,321 bytes"),
    ] {
        let text = format!("int getchar(void); {function} int main(void) {{ return huge({arguments}); }}");
        let error = compile("main.c", &text, &options).err().and_then(|mut errors| errors.pop()).expect(limit);
        assert!(
            error.code == "limit" && error.message.starts_with("`huge`") && error.message.contains(limit),
            "{}",
            error.message
        );
    }
}
