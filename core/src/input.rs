//! The files that are handed in, and the language that they are in.

use std::sync::Arc;

use crate::diagnostic::Problem;
use crate::separate;

/// One input file. The extension of its name says what language it is in.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
    /// Set for a C file that comes from an object, whatever its name.
    pub(crate) context: Option<Arc<separate::Context>>,
}

impl Source {
    /// The name appears in errors and in fault reports.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Source { name: name.into(), bytes: bytes.into(), context: None }
    }

    pub(crate) fn has_extension(&self, wanted: &str) -> bool {
        if self.context.is_some() {
            return wanted == "c";
        }
        self.name.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case(wanted))
    }
}

/// The one `.pool` file, or `None` for a C program.
pub(crate) fn language_of(sources: &[Source]) -> Result<Option<&Source>, Problem> {
    let has = |extension| sources.iter().any(|source| source.has_extension(extension));
    let is_cpp = |source: &&Source| ["cpp", "cc", "cxx"].iter().any(|extension| source.has_extension(extension));
    if let Some(Source { name, .. }) = sources.iter().find(is_cpp) {
        return Err(Problem::error("unsupported", None, format!("`{name}` is C++, and poolc compiles only C")));
    }
    let message = match sources {
        [only] if has("pool") => return Ok(Some(only)),
        _ if has("pool") => format!("a `.pool` file is a whole program, but there are {} files", sources.len()),
        _ if has("c") => return Ok(None),
        [first, ..] => format!("`{}` is neither a `.c` file nor a `.pool` file", first.name),
        [] => "there is no source file".to_owned(),
    };
    Err(Problem::error("input", None, message).hint("a program is one `.pool` file, or one or more `.c` files"))
}
