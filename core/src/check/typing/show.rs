//! Types as a program would write them, for messages.

use crate::check::Checker;
use crate::check::types::{PointerKind, RegionId, Type, TypeId};

impl Checker<'_> {
    pub(in crate::check) fn show(&mut self, ty: TypeId) -> String {
        self.show_type(ty, true)
    }

    /// `types` holds the parameters, then the result.
    pub(in crate::check) fn show_signature(&mut self, types: &[TypeId], variadic: bool) -> String {
        let mut shown: Vec<_> = types.iter().map(|&ty| self.show_type(ty, false)).collect();
        let result = shown.pop().unwrap_or_default();
        shown.extend(variadic.then(|| "...".to_owned()));
        format!("({} -> {result})", if shown.is_empty() { "void".to_owned() } else { shown.join(", ") })
    }

    pub(in crate::check) fn show_regions(&self, regions: &[RegionId]) -> String {
        let names: Vec<_> = regions.iter().map(|&region| &*self.types.regions[region].name).collect();
        if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
    }

    /// A signature can mention its own set, so the signatures within one are left out.
    fn show_type(&mut self, mut ty: TypeId, with_signature: bool) -> String {
        let mut suffixes: Vec<String> = Vec::new();
        let base = loop {
            ty = match self.types[ty].clone() {
                Type::Void => break "void".to_owned(),
                Type::Unknown => break "Unknown".to_owned(),
                Type::Number(number) => break number.name().to_owned(),
                Type::Struct(id, regions) => {
                    break format!("struct {}{}", self.types.structs[id].name, self.show_regions(&regions));
                }
                Type::Handle(region) => {
                    let element = self.show_type(self.types.element(region), with_signature);
                    break format!("handle({}, {element})", self.types.regions[region].name);
                }
                Type::Function { set, regions, seq } => {
                    let pointee = match (regions, self.known_signature(set)) {
                        (None, _) => "auto".to_owned(),
                        (Some(regions), Some(signature)) if with_signature => {
                            let types = signature.types().map(|ty| self.substitute(ty, &signature.regions, &regions));
                            let types: Vec<_> = types.collect();
                            self.show_signature(&types, signature.variadic)
                        }
                        _ => "(...)".to_owned(),
                    };
                    let kind = if seq { PointerKind::Seq } else { PointerKind::Safe };
                    break pointee + &pointer_suffix(kind, &self.output.sets[set].name);
                }
                Type::Pointer(pointer) => {
                    suffixes.push(pointer_suffix(pointer.kind, &self.types.regions[pointer.region].name));
                    pointer.pointee
                }
                Type::Array(element, length) => {
                    let outer = suffixes.pop_if(|suffix| suffix.starts_with('[')).unwrap_or_default();
                    suffixes.push(format!("{outer}[{length}]"));
                    element
                }
            };
        };
        suffixes.iter().rev().fold(base, |text, suffix| text + suffix)
    }
}

pub fn pointer_suffix(kind: PointerKind, target: &str) -> String {
    match kind {
        PointerKind::Safe => format!("*{target}"),
        PointerKind::Field(offset) => format!("*({target}, {offset})"),
        PointerKind::Part(_) => format!("*({target}, ?)"),
        PointerKind::Seq => format!("*seq({target})"),
        PointerKind::Tame => format!("*tame({target})"),
    }
}
