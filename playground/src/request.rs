//! Reads the parts of a request. An error says what is malformed.

use poolc_core::{Checks, MacroOption, Options, QualifierCheck, QualifierOptions, Source};
use serde_json::Value;

pub type Result<T> = std::result::Result<T, String>;

pub fn sources(name: &str, files: &Value) -> Result<Vec<Source>> {
    let source = |file: &Value| Some(Source::new(file["name"].as_str()?, file["text"].as_str()?));
    let sources = files.as_array().and_then(|files| files.iter().map(source).collect());
    sources.ok_or_else(|| format!("{name} must be an array of {{ name: string, text: string }}"))
}

pub fn options(object: &Value) -> Result<Options> {
    let mut options = Options::default();
    if object.is_null() {
        return Ok(options);
    }
    for (name, value) in object.as_object().ok_or("options must be an object")? {
        let flag = || value.as_bool().ok_or_else(|| format!("{name} must be true or false"));
        match name.as_str() {
            "checks" if value == "pool" => options.checks = Checks::Pool,
            "checks" if value == "none" => options.checks = Checks::None,
            "checks" if value == "exact" => options.checks = Checks::Exact,
            "checks" => return Err(r#"checks must be "pool", "exact" or "none""#.to_owned()),
            "optimise" => options.optimise = flag()?,
            "singleHeap" => options.single_heap = flag()?,
            "exports" => options.exports = Some(strings(name, value)?),
            "defines" => options.macros = strings(name, value)?.into_iter().map(MacroOption::Define).collect(),
            "includeDirectories" => options.include_directories = strings(name, value)?,
            _ => return Err(format!("there is no option `{name}`")),
        }
    }
    if options.single_heap && options.checks != Checks::None {
        return Err(r#"singleHeap needs checks: "none""#.to_owned());
    }
    Ok(options)
}

pub fn qualifier_options(object: &Value) -> Result<QualifierOptions> {
    let mut options = QualifierOptions::default();
    for name in strings("checks", &object["checks"])? {
        let check = QualifierCheck::ALL.iter().find(|check| check.name() == name);
        options.checks.push(*check.ok_or_else(|| format!("there is no qualifier check `{name}`"))?);
    }
    options.lattices = sources("lattices", &object["lattices"])?;
    Ok(options)
}

pub fn strings(name: &str, value: &Value) -> Result<Vec<String>> {
    let strings = value.as_array().and_then(|items| items.iter().map(|item| item.as_str().map(String::from)).collect());
    strings.ok_or_else(|| format!("{name} must be an array of strings"))
}

pub fn number(name: &str, value: &Value) -> Result<u32> {
    let number = value.as_u64().and_then(|number| number.try_into().ok());
    number.ok_or_else(|| format!("{name} must be a whole number of 32 bits"))
}
