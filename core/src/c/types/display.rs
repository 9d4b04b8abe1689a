//! Writes types as C does.

use super::{Length, Qualifiers, Record, Type, TypeKind, Types};

impl Record {
    /// Such as `struct node`.
    pub fn name(&self) -> String {
        let keyword = if self.is_union { "union" } else { "struct" };
        match (&self.tag, &self.typedef_name) {
            (Some(tag), _) => format!("{keyword} {tag}"),
            (None, Some(name)) => name.to_string(),
            (None, None) => format!("{keyword} {{...}}"),
        }
    }
}

impl Types {
    /// The type as a cast would name it.
    pub fn display(&self, ty: Type) -> String {
        self.declaration(ty, String::new())
    }

    /// A declaration that gives `declarator` this type.
    pub fn declaration(&self, ty: Type, declarator: String) -> String {
        let typedef = ty.typedef.expand().map(|typedef| &self.typedefs[typedef]);
        let implied = typedef.map_or(Qualifiers::NONE, |typedef| typedef.qualifiers);
        let qualifiers: String =
            [(Qualifiers::CONST, "const "), (Qualifiers::VOLATILE, "volatile "), (Qualifiers::RESTRICT, "restrict ")]
                .into_iter()
                .filter(|&(qualifier, _)| ty.qualifiers.contains(qualifier) && !implied.contains(qualifier))
                .map(|(_, word)| word)
                .collect();
        let tight = || if declarator.starts_with('*') { format!("({declarator})") } else { declarator.clone() };
        let base = match (typedef, &self[ty]) {
            (Some(typedef), _) => typedef.name.to_string(),
            (_, TypeKind::Basic(basic)) => basic.name().to_owned(),
            (_, TypeKind::Void) => "void".to_owned(),
            (_, TypeKind::VaList) => "va_list".to_owned(),
            (_, TypeKind::Invalid) => "...".to_owned(),
            (_, TypeKind::Enum(id)) => format!("enum {}", self.enums[*id].tag.as_deref().unwrap_or("{...}")),
            (_, TypeKind::Record(id)) => self.records[*id].name(),
            (_, TypeKind::Pointer(target)) => {
                return self.declaration(*target, format!("*{qualifiers}{declarator}").trim_end().to_owned());
            }
            (_, TypeKind::Array(item, length)) => {
                let length = match length {
                    Length::Fixed(count) => count.to_string(),
                    Length::Unknown => String::new(),
                    Length::Variable(_) => "*".to_owned(),
                };
                return self.declaration(*item, format!("{}[{length}]", tight()));
            }
            (_, TypeKind::Function(signature)) => {
                let mut parameters: Vec<_> = signature.parameters.iter().map(|&ty| self.display(ty)).collect();
                if signature.variadic {
                    parameters.push("...".to_owned());
                } else if signature.prototyped && parameters.is_empty() {
                    parameters.push("void".to_owned());
                }
                return self.declaration(signature.result, format!("{}({})", tight(), parameters.join(", ")));
            }
        };
        let gap = if declarator.is_empty() || declarator.starts_with('[') { "" } else { " " };
        format!("{qualifiers}{base}{gap}{declarator}")
    }
}
