//! The wasm-bindgen API.
//!
//! Arguments and results are plain objects, so they need no `free` and can be posted to a worker.
//! An error in the program is a result. Only a malformed argument throws.

use js_sys::{Array, JSON, Object, Reflect, TypeError, Uint8Array};
use poolc_core::{Checks, Diagnostic, Options, Source};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// Checks a program's types, and yields its errors and warnings.
#[wasm_bindgen(unchecked_return_type = "Diagnostic[]")]
pub fn check(#[wasm_bindgen(unchecked_param_type = "SourceFile[]")] files: &JsValue) -> Result<Array, JsValue> {
    match poolc_core::check(&sources(files)?, &Options::default()) {
        Ok(program) => to_objects(program.warnings()),
        Err(errors) => to_objects(&errors),
    }
}

/// Compiles a program to a WASI preview 1 command.
#[wasm_bindgen(unchecked_return_type = "Compilation")]
pub fn compile(
    #[wasm_bindgen(unchecked_param_type = "SourceFile[]")] files: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "CompileOptions")] options: &JsValue,
) -> Result<Object, JsValue> {
    let options = compile_options(options)?;
    let (wasm, diagnostics) = match poolc_core::check(&sources(files)?, &options) {
        Err(errors) => (JsValue::NULL, errors),
        Ok(program) => match program.compile(&options) {
            Ok(module) => (Uint8Array::from(module.wasm()).into(), program.warnings().to_vec()),
            Err(error) => (JsValue::NULL, [program.warnings(), &[error]].concat()),
        },
    };
    let result = Object::new();
    Reflect::set(&result, &"wasm".into(), &wasm)?;
    Reflect::set(&result, &"diagnostics".into(), &to_objects(&diagnostics)?.into())?;
    Ok(result)
}

fn sources(files: &JsValue) -> Result<Vec<Source>, JsValue> {
    let malformed = || TypeError::new("files must be an array of { name: string, text: string }").into();
    let source = |file: JsValue| {
        let string = |key| property(&file, key)?.as_string();
        Some(Source::new(string("name")?, string("text")?.into_bytes()))
    };
    files.dyn_ref::<Array>().and_then(|files| files.iter().map(source).collect()).ok_or_else(malformed)
}

fn compile_options(object: &JsValue) -> Result<Options, JsValue> {
    let mut options = Options::default();
    if let Some(optimise) = property(object, "optimise") {
        options.optimise = optimise.as_bool().ok_or_else(|| TypeError::new("optimise must be true or false"))?;
    }
    if let Some(checks) = property(object, "checks") {
        options.checks = match checks.as_string().as_deref() {
            Some("pool") => Checks::Pool,
            Some("none") => Checks::None,
            Some("exact") => Checks::Exact,
            _ => return Err(TypeError::new(r#"checks must be "pool", "exact" or "none""#).into()),
        };
    }
    Ok(options)
}

fn property(object: &JsValue, key: &str) -> Option<JsValue> {
    Reflect::get(object, &key.into()).ok().filter(|value| !value.is_undefined())
}

fn to_objects(diagnostics: &[Diagnostic]) -> Result<Array, JsValue> {
    diagnostics.iter().map(|diagnostic| JSON::parse(&diagnostic.to_json())).collect()
}
