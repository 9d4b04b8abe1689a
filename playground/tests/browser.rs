//! Compiles programs inside a browser, and runs the modules there. `tests/scripts/browser` starts it.

use js_sys::{Array, JSON, Object, Reflect, TypeError, Uint8Array};
use poolc_playground::{check, compile};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen(module = "/tests/wasi.test.js")]
extern "C" {
    type Run;
    fn run(wasm: &Uint8Array, stdin: &str) -> Run;
    #[wasm_bindgen(method, getter)]
    fn status(this: &Run) -> u32;
    #[wasm_bindgen(method, getter)]
    fn stdout(this: &Run) -> String;
    #[wasm_bindgen(method, getter)]
    fn stderr(this: &Run) -> String;
}

fn get(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap()
}

fn files(text: &str) -> JsValue {
    let file = Object::new();
    Reflect::set(&file, &"name".into(), &"main.pool".into()).unwrap();
    Reflect::set(&file, &"text".into(), &text.into()).unwrap();
    Array::of1(&file).into()
}

fn build(text: &str, options: &str) -> Uint8Array {
    let result = compile(&files(text), &JSON::parse(options).unwrap()).unwrap();
    get(&result, "wasm").dyn_into().unwrap_or_else(|_| panic!("{:?}", JSON::stringify(&result)))
}

#[wasm_bindgen_test]
fn a_program_compiles_and_runs() {
    for options in ["{}", r#"{"optimise": false}"#, r#"{"checks": "none"}"#] {
        let run = run(&build(include_str!("../../examples/word-count.pool"), options), "to be or not to be\n");
        assert_eq!((run.status(), run.stdout().as_str()), (0, "1\n6\n4\nbe 2\nto 2\nnot 1\n"));
    }
}

#[wasm_bindgen_test]
fn c_files_compile_with_their_headers() {
    let files = r##"[
        {"name": "main.c", "text": "#include <stdio.h>\n#include \"lib/half.h\"\nint main() { printf(\"%g\", half(5)); }"},
        {"name": "lib/half.h", "text": "double half(int);"},
        {"name": "lib/half.c", "text": "#include \"half.h\"\ndouble half(int n) { return n / 2.0; }"}
    ]"##;
    let files = JSON::parse(files).unwrap();
    assert_eq!(check(&files).unwrap().length(), 0);
    let wasm = get(&compile(&files, &JsValue::UNDEFINED).unwrap(), "wasm").dyn_into().unwrap();
    assert_eq!(run(&wasm, "").stdout(), "2.5");
}

#[wasm_bindgen_test]
fn a_module_reports_its_own_fault() {
    let run = run(&build("poolinit(r, int) h {\n  int*r p;\n  print(1);\n  print(load p);\n}", "{}"), "");
    assert_eq!((run.status(), run.stdout().as_str()), (134, "1\n"));
    assert!(run.stderr().starts_with("error[uninit-pointer]") && run.stderr().contains("main.pool:4:"));
}

#[wasm_bindgen_test]
fn errors_are_results() {
    assert_eq!(check(&files("print(1);")).unwrap().length(), 0);

    let ill_typed = files("int x;\nprint(load x);");
    let error = check(&ill_typed).unwrap().get(0);
    assert_eq!(get(&error, "code"), "SS4");
    assert_eq!(get(&error, "line"), 2);

    let result = compile(&ill_typed, &JsValue::UNDEFINED).unwrap();
    assert!(get(&result, "wasm").is_null());
    assert_eq!(get(&Array::from(&get(&result, "diagnostics")).get(0), "code"), "SS4");
}

#[wasm_bindgen_test]
fn malformed_arguments_throw() {
    for files in [r#""print(1);""#, "[null]", r#"[{"name": "main.pool"}]"#] {
        assert!(check(&JSON::parse(files).unwrap()).unwrap_err().is_instance_of::<TypeError>());
    }
    let options = JSON::parse(r#"{"checks": "some"}"#).unwrap();
    assert!(compile(&files(""), &options).unwrap_err().is_instance_of::<TypeError>());
}

#[wasm_bindgen_test]
fn the_deepest_nesting_that_is_accepted_fits_the_browsers_stack() {
    let sums = |depth: usize| format!("print({}1{});", "(0 * getchar() + ".repeat(depth), ")".repeat(depth));
    let pools = |depth: usize| {
        let openings = (0..depth).map(|n| format!("poolinit(r{n}, int) h{n} {{ if (getchar()) "));
        format!("{}print(1);{}", String::from_iter(openings), "}".repeat(depth))
    };
    let depths = Vec::from_iter(0..20_000);
    for program in [sums, pools] {
        let refused = depths.partition_point(|&depth| check(&files(&program(depth))).unwrap().length() == 0);
        assert!((32..depths.len()).contains(&refused), "the limit is {refused}");
        assert_eq!(run(&build(&program(refused - 1), "{}"), "").stdout(), "1\n");
    }
}
