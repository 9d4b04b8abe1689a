//! The reports of the qualifier checks, and the colour of each name.

use serde_json::{Value, json};

use super::range;
use crate::input::Source;
use crate::options::Options;
use crate::qualifiers::{Findings, QualifierOptions, analyse};

pub fn qualifiers(sources: &[Source], options: &Options, qualifiers: &QualifierOptions) -> Value {
    let Findings { files, problems, colours } = analyse(sources, options, qualifiers);
    let colours = colours.into_iter().map(|(span, qualifier, colour)| {
        let mut name = range(&files, span);
        (name["qualifier"], name["colour"]) = (qualifier.into(), colour.into());
        name
    });
    let diagnostics = problems.into_iter().map(|problem| problem.resolve(&files).to_value());
    json!({"diagnostics": Value::from_iter(diagnostics), "colours": Value::from_iter(colours)})
}
