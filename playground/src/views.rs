//! Answers the requests of `poolc/inspect`.

use poolc_core::inspect::{self, Direction, Position, Stride};
use poolc_core::{Module, Program};
use serde_json::Value;

use crate::request::{self, Result};
use crate::session::Build;

pub fn view(build: &Build, name: &str, details: &Value) -> Result<Value> {
    let number = |name: &str| request::number(name, &details[name]);
    match name {
        "hovers" => of_program(build, inspect::hovers),
        "pooled" => of_program(build, inspect::pooled_text),
        "graph" => of_program(build, inspect::graph),
        "derivation" => {
            let (line, column) = (number("line")?, number("column")?);
            of_program(build, |program| inspect::derivation(program, text(&details["file"]), line, column))
        }
        "checks" => of_module(build, inspect::checks),
        _ => large_view(build, name, details),
    }
}

/// www/package/tools/shrink.ts finds this by its name, and cuts it out of the first download.
#[inline(never)]
fn large_view(build: &Build, name: &str, details: &Value) -> Result<Value> {
    match name {
        "wasm" => of_module(build, inspect::wasm_text),
        "step" => build.program().as_ref().map_or(Ok(Value::Null), |program| step(program, details)),
        "qualifiers" => Ok(inspect::qualifiers(&build.sources, &build.options, &request::qualifier_options(details)?)),
        _ => Err(format!("there is no view `{name}`")),
    }
}

fn of_program(build: &Build, view: impl FnOnce(&Program) -> Value) -> Result<Value> {
    Ok(build.program().as_ref().map_or(Value::Null, view))
}

fn of_module(build: &Build, view: impl FnOnce(&Program, &Module) -> Value) -> Result<Value> {
    of_program(build, |program| build.module().map_or(Value::Null, |module| view(program, module)))
}

fn step(program: &Program, details: &Value) -> Result<Value> {
    let stride = match text(&details["by"]) {
        "" | "rule" => Stride::Rule,
        "own" => Stride::Own,
        "line" => Stride::Line,
        other => return Err(format!("cannot step by `{other}`")),
    };
    let movement = match text(&details["direction"]) {
        "" => None,
        "forward" => Some((Direction::Forward, stride)),
        "back" => Some((Direction::Back, stride)),
        other => return Err(format!("there is no direction `{other}`")),
    };
    let (arguments, input) = (&request::strings("args", &details["args"])?, text(&details["stdin"]).as_bytes());
    let step = request::number("step", &details["step"])?;
    Ok(inspect::step(program, &Position { arguments, input, step, movement }))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
