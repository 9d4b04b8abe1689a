//! What the playground shows of a program, as JSON. It is not part of the stable API.
//!
//! www/package/src/views.ts describes the data. Every range in it is in one of the program's own files.

mod derivation;
mod heap;
mod pointers;
mod qualifiers;
mod stepper;
mod wasm;

use serde_json::{Value, json};

pub use derivation::derivation;
pub use pointers::{graph, hovers};
pub use qualifiers::qualifiers;
pub use stepper::{Direction, Position, Stride, step};
pub use wasm::{checks, wasm_text};

use crate::check::types::{Type, TypeId};
use crate::check::{pointer_suffix, tree};
use crate::pooled::{self, ast::PointerKind};
use crate::program::Program;
use crate::source::{Location, Sources, Span};

pub fn pooled_text(program: &Program) -> Value {
    let (text, origins) = pooled::print_with_origins(&program.syntax);
    json!({"text": text, "lines": Value::from_iter(origins.into_iter().map(|span| range(&program.sources, span)))})
}

/// The C library's files and the predefined macros have names in angle brackets.
fn is_own(sources: &Sources, span: Span) -> bool {
    !sources[span.file].name.starts_with('<')
}

fn range(sources: &Sources, span: impl Into<Option<Span>>) -> Value {
    span.into().filter(|&span| is_own(sources, span)).map_or(Value::Null, |span| location(&sources.locate(span)))
}

fn location(Location { file, line, column, end_line, end_column }: &Location) -> Value {
    json!({"file": file, "line": line, "column": column, "end_line": end_line, "end_column": end_column})
}

fn text(sources: &Sources, span: Span) -> &str {
    sources[span.file].text.get(span.start as usize..span.end as usize).unwrap_or_default()
}

/// The name as the source has it at `span`. It is `None` for a name that the compiler made up.
fn written_name<'a>(sources: &'a Sources, name: &str, span: Span) -> Option<&'a str> {
    let written = text(sources, span);
    (written == name || name.split('$').next() == Some(written)).then_some(written)
}

fn is_c(program: &Program) -> bool {
    !program.sources[program.syntax.span.file].name.to_ascii_lowercase().ends_with(".pool")
}

/// A type in the pooled language, without the regions of structs and the signatures of functions.
fn type_name(program: &tree::Program, mut ty: TypeId) -> String {
    let (types, mut suffix) = (&program.types, String::new());
    let base = loop {
        let mut dimensions = String::new();
        while let Type::Array(item, length) = types[ty] {
            (ty, dimensions) = (item, format!("{dimensions}[{length}]"));
        }
        suffix.insert_str(0, &dimensions);
        match types[ty] {
            Type::Pointer(pointer) => {
                suffix.insert_str(0, &pointer_suffix(pointer.kind, &types.regions[pointer.region].name));
                ty = pointer.pointee;
            }
            Type::Function { set, seq, .. } => {
                let kind = if seq { PointerKind::Seq } else { PointerKind::Safe };
                break format!("auto{}", pointer_suffix(kind, &program.sets[set].name));
            }
            Type::Number(number) => break number.name().to_owned(),
            Type::Struct(id, _) => break format!("struct {}", types.structs[id].name),
            Type::Handle(region) => break format!("handle({})", types.regions[region].name),
            Type::Unknown => break "Unknown".to_owned(),
            Type::Void | Type::Array(..) => break "void".to_owned(),
        }
    };
    base + &suffix
}
