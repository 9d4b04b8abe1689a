//! Prints a syntax tree as text that parses to the same tree.
//!
//! The one exception is a number that has no literal, which prints as a constant expression: a cast
//! for the narrow types, and `@bits` for infinities and NaNs.

mod expressions;
mod origins;
mod statements;
#[cfg(test)]
mod tests;

use std::fmt::{Display, Formatter, Result, from_fn};

use self::expressions::escaped;
pub use self::origins::print_with_origins;
use self::statements::{Block, Margin};
use super::ast::{Binding, Function, Name, PointerKind, Pool, Program, Static, StaticValue, Struct, Type, TypeKind};

/// A static's items go on to a new line once they are this wide.
const ITEMS_WIDTH: usize = 96;

pub fn print(program: &Program) -> String {
    write(program, Margin { depth: 0, has_origins: false })
}

fn write(program: &Program, margin: Margin) -> String {
    let mut paragraphs: Vec<String> = program.structs.iter().map(|item| format!("{item}\n")).collect();
    paragraphs.push(program.pools.iter().map(|pool| format!("poolinit{pool};\n")).collect());
    let sets = program.sets.iter().map(|set| format!("fset {} = {};\n", set.name, commas(&set.members)));
    paragraphs.push(sets.collect());
    let globals = program.globals.iter().map(|global| {
        let keyword = if global.constant { "const" } else { "global" };
        let value = global.value.as_ref().map(|value| format!(" = {value}")).unwrap_or_default();
        format!("{}{keyword} {} {}{value};\n", margin.origin(global.name.span), global.ty, global.name)
    });
    paragraphs.push(globals.collect());
    paragraphs.push(program.statics.iter().map(|item| format!("{}{item}\n", margin.origin(item.name.span))).collect());
    paragraphs.extend(program.functions.iter().map(|item| format!("{}\n", function(item, margin))));
    paragraphs.push(from_fn(|out| statements::lines(out, &program.script, margin)).to_string());
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn commas<T: Display>(items: impl IntoIterator<Item = T> + Clone) -> impl Display {
    from_fn(move |out| {
        for (index, item) in items.clone().into_iter().enumerate() {
            write!(out, "{}{item}", if index == 0 { "" } else { ", " })?;
        }
        Ok(())
    })
}

/// `<a, b>`, or nothing if there are no regions.
fn region_list(regions: &[impl Display]) -> impl Display {
    from_fn(move |out| if regions.is_empty() { Ok(()) } else { write!(out, "<{}>", commas(regions)) })
}

impl Display for Name {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(&self.text)
    }
}

/// The element of an array of any rank, and its `[n][m]`.
fn split_dimensions(mut ty: &Type) -> (&Type, String) {
    let mut dimensions = String::new();
    while let TypeKind::Array { element, length } = &ty.kind {
        dimensions += &format!("[{}]", count(*length));
        ty = element;
    }
    (ty, dimensions)
}

fn count(value: u32) -> impl Display {
    from_fn(move |out| write!(out, "{value}{}", if value > i32::MAX as u32 { "u" } else { "" }))
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match &self.kind {
            TypeKind::Void => out.write_str("void"),
            TypeKind::Number(number) => out.write_str(number.name()),
            TypeKind::Unknown => out.write_str("Unknown"),
            TypeKind::Auto => out.write_str("auto"),
            TypeKind::Signature { parameters, variadic, result } => {
                let rest = match (parameters.is_empty(), variadic) {
                    (true, false) => "void",
                    (true, true) => "...",
                    (false, false) => "",
                    (false, true) => ", ...",
                };
                write!(out, "({}{rest} -> {result})", commas(parameters))
            }
            TypeKind::Pointer { pointee, target, kind } => match kind {
                PointerKind::Safe => write!(out, "{pointee}*{target}"),
                PointerKind::Field(offset) => write!(out, "{pointee}*({target}, {})", count(*offset)),
                PointerKind::Part(0) => write!(out, "{pointee}*({target}, ?)"),
                PointerKind::Part(offset) => write!(out, "{pointee}*({target}, ?{})", count(*offset)),
                PointerKind::Seq => write!(out, "{pointee}*seq({target})"),
                PointerKind::Tame => write!(out, "{pointee}*tame({target})"),
            },
            TypeKind::Handle { region, element } => write!(out, "handle({region}, {element})"),
            TypeKind::Struct { name, regions } => write!(out, "struct {name}{}", region_list(regions)),
            TypeKind::Array { .. } => {
                let (element, dimensions) = split_dimensions(self);
                write!(out, "{element}{dimensions}")
            }
        }
    }
}

impl Display for Binding {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let (element, dimensions) = split_dimensions(&self.ty);
        write!(out, "{element} {}{dimensions}", self.name)
    }
}

impl Display for Pool {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "({}, {}) {}", self.region, self.element, self.handle)
    }
}

impl Display for Struct {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "struct {}{} {{", self.name, region_list(&self.regions))?;
        self.fields.iter().try_for_each(|field| writeln!(out, "  {field};"))?;
        out.write_str("};")
    }
}

impl Display for Static {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "static {} {}[{}]", self.ty, self.name, count(self.count))?;
        let mut lines: Vec<String> = Vec::new();
        for item in &self.items {
            let offset = item.offset.map(|offset| format!("[{}] = ", count(offset))).unwrap_or_default();
            let text = match &item.value {
                StaticValue::Expr(value) => format!("{offset}{value}"),
                StaticValue::Bytes(bytes, _) => format!("{offset}\"{}\"", escaped(bytes, b'"')),
            };
            match lines.last_mut() {
                Some(line) if line.len() + text.len() < ITEMS_WIDTH => line.extend([", ", &text]),
                _ => lines.push(text),
            }
        }
        match &lines[..] {
            [] => out.write_str(";"),
            [line] => write!(out, " = {{ {line} }};"),
            _ => write!(out, " = {{\n  {},\n}};", lines.join(",\n  ")),
        }
    }
}

fn function(item: &Function, margin: Margin) -> String {
    let margin = Margin { has_origins: margin.has_origins && !item.library, ..margin };
    let (origin, library) = (margin.origin(item.name.span), if item.library { "library " } else { "" });
    let regions: Vec<_> = item.regions.iter().map(|region| format!("{}: {}", region.name, region.ty)).collect();
    let rest = item.rest.iter().map(|name| format!("...{name}"));
    let parameters = commas(item.parameters.iter().map(Binding::to_string).chain(rest));
    let (result, name, body) = (&item.result, &item.name, Block(&item.body, margin));
    format!("{origin}{library}{result} {name}{}({parameters}) {body}", region_list(&regions))
}
