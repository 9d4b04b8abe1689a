//! Answers the requests of `poolc/inspect`.

use poolc_core::Program;
use poolc_core::inspect::{self, Direction, Position, Stride};
use serde_json::Value;

use crate::request::{self, Result};
use crate::session::Build;

pub fn view(build: &Build, name: &str, details: &Value) -> Result<Value> {
    let Ok(program) = &build.program else { return Ok(Value::Null) };
    let number = |name: &str| request::number(name, &details[name]);
    Ok(match name {
        "hovers" => inspect::hovers(program),
        "pooled" => inspect::pooled_text(program),
        "graph" => inspect::graph(program),
        "derivation" => inspect::derivation(program, text(&details["file"]), number("line")?, number("column")?),
        "checks" => build.module().map_or(Value::Null, |module| inspect::checks(program, module)),
        _ => large_view(build, program, name, details)?,
    })
}

/// www/package/tools/shrink.ts finds this by its name, and cuts it out of the first download.
#[inline(never)]
fn large_view(build: &Build, program: &Program, name: &str, details: &Value) -> Result<Value> {
    match name {
        "wasm" => Ok(build.module().map_or(Value::Null, |module| inspect::wasm_text(program, module))),
        "step" => step(program, details),
        _ => Err(format!("there is no view `{name}`")),
    }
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
