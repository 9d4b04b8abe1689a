//! Answers the requests of the byte interface.

use std::cell::OnceCell;

use poolc_core::{Diagnostic, Module, Options, Program, Source};
use serde_json::{Value, json};

use crate::request::{self, Result};
use crate::views;

#[derive(Default)]
pub struct Reply {
    pub json: String,
    /// Empty unless the request compiled a module.
    pub wasm: Vec<u8>,
}

/// An editor asks many things about one text, so the latest program is kept.
#[derive(Default)]
pub struct Session {
    latest: Option<Build>,
}

pub struct Build {
    /// The files and the options, as the request gave them.
    input: [Value; 2],
    pub sources: Vec<Source>,
    pub options: Options,
    program: OnceCell<std::result::Result<Program, Vec<Diagnostic>>>,
    module: OnceCell<std::result::Result<Module, Diagnostic>>,
}

impl Build {
    pub fn program(&self) -> &std::result::Result<Program, Vec<Diagnostic>> {
        self.program.get_or_init(|| poolc_core::check(&self.sources, &self.options))
    }

    pub fn module(&self) -> Option<&Module> {
        let program = self.program().as_ref().ok()?;
        self.module.get_or_init(|| program.compile(&self.options)).as_ref().ok()
    }

    fn front_end_diagnostics(&self) -> &[Diagnostic] {
        self.program().as_ref().map_or_else(Vec::as_slice, Program::warnings)
    }
}

impl Session {
    pub fn answer(&mut self, request: &[u8]) -> Reply {
        let mut wasm = Vec::new();
        let request = serde_json::from_slice(request).map_err(|error| format!("the request is not JSON: {error}"));
        let json = match request.and_then(|request| self.perform(&request, &mut wasm)) {
            Ok(result) => format!(r#"{{"result":{result}}}"#),
            Err(error) => json!({"error": error}).to_string(),
        };
        Reply { json, wasm }
    }

    /// Yields the result as JSON.
    fn perform(&mut self, request: &Value, wasm: &mut Vec<u8>) -> Result<String> {
        let or_null = |report: Option<Diagnostic>| report.map_or("null".to_owned(), |report| report.to_json());
        Ok(match request["action"].as_str().unwrap_or_default() {
            "check" => array(self.build(request)?.front_end_diagnostics()),
            "compile" => {
                let build = self.build(request)?;
                wasm.extend(build.module().map_or(&[][..], Module::wasm));
                let error = build.module.get().and_then(|module| module.as_ref().err());
                array(build.front_end_diagnostics().iter().chain(error))
            }
            // The other actions serve the npm package, and are not stable.
            "fault" => {
                let [site, caller] = ["site", "caller"].map(|name| request::number(name, &request[name]));
                let (site, caller) = (site?, caller?);
                let written = request["report"].as_str().and_then(Diagnostic::from_report);
                let module = self.build(request)?.module();
                or_null(module.zip(written).and_then(|(module, written)| module.fault(&written, site, caller)))
            }
            "stack-overflow" => {
                let frames = request::strings("frames", &request["frames"])?;
                let frames = Vec::from_iter(frames.iter().map(String::as_str));
                or_null(self.build(request)?.module().map(|module| module.stack_overflow(&frames)))
            }
            "inspect" => {
                let name = request["view"].as_str().unwrap_or_default();
                views::view(self.build(request)?, name, &request["details"])?.to_string()
            }
            "explain" => json!(request["code"].as_str().and_then(poolc_core::explain)).to_string(),
            _ => return Err(r#"action must be "check" or "compile""#.to_owned()),
        })
    }

    fn build(&mut self, request: &Value) -> Result<&Build> {
        let input = [&request["files"], &request["options"]];
        let build = match self.latest.take().filter(|build| build.input.each_ref() == input) {
            Some(build) => build,
            None => {
                let (sources, options) = (request::sources("files", input[0])?, request::options(input[1])?);
                let input = input.map(Value::clone);
                Build { input, sources, options, program: OnceCell::new(), module: OnceCell::new() }
            }
        };
        Ok(self.latest.insert(build))
    }
}

fn array<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    format!("[{}]", Vec::from_iter(diagnostics.into_iter().map(Diagnostic::to_json)).join(","))
}
