//! Types. `*ρ` and `[n]` follow the type that they apply to.

use super::{Parser, Result};
use crate::pooled::ast::{Name, PointerKind, Type, TypeKind};
use crate::pooled::lexer::Kind;
use crate::pooled::{MAX_NESTING, words};

impl Parser<'_> {
    /// Whether a type, rather than an expression, starts this far ahead.
    pub(super) fn is_type(&self, ahead: usize) -> bool {
        let parentheses = (ahead..).take_while(|&at| self.text(at) == "(").count();
        let first = ahead + parentheses;
        let next = self.text(first + 1);
        match self.text(first) {
            "void" | "Unknown" | "struct" | "char" | "short" | "int" | "float" | "double" => true,
            "->" | "..." => parentheses > 0,
            "handle" => next == "(" && self.text(first + 3) == ",",
            "auto" => next == "*",
            word if words::number_type(word).is_some() => {
                self.peek(first + 1).kind == Kind::Word
                    || matches!(next, "*" | "[")
                    || parentheses > 0 && matches!(next, "," | "->")
            }
            _ => false,
        }
    }

    pub(super) fn ty(&mut self) -> Result<Type> {
        self.suffixed_type(false)
    }

    /// The type after `to`, where `*` may be a multiplication and `[` may be an index.
    pub(super) fn cast_type(&mut self) -> Result<Box<Type>> {
        self.expect("to")?;
        Ok(Box::new(self.suffixed_type(true)?))
    }

    fn suffixed_type(&mut self, in_cast: bool) -> Result<Type> {
        let mut ty = self.nested(Self::base_type)?;
        loop {
            let is_number = matches!(ty.kind, TypeKind::Number(_));
            if self.at("*") && !(in_cast && is_number && self.at_multiplication()) {
                self.advance();
                let (target, kind) = self.pointer_target()?;
                let span = self.since(ty.span);
                ty = Type { kind: TypeKind::Pointer { pointee: Box::new(ty), target, kind }, span };
                self.limit_type(&ty, 0)?;
            } else if self.at("[") && (!in_cast || self.at_array_pointer()) {
                ty = self.dimensions(ty)?;
            } else {
                return Ok(ty);
            }
        }
    }

    fn limit_type(&mut self, ty: &Type, more: usize) -> Result<()> {
        if height(ty) + more > MAX_NESTING { Err(self.too_deep("this type", MAX_NESTING)) } else { Ok(()) }
    }

    fn at_array_pointer(&self) -> bool {
        (0..).step_by(3).map(|at| self.text(at)).find(|&text| text != "[") == Some("*")
    }

    /// Whether the `*` after `cast e to int` multiplies. A name that is nothing at all counts as a region.
    fn at_multiplication(&self) -> bool {
        let name = self.text(1);
        match (name, self.text(2)) {
            ("(", _) => !(self.text(3) == "," && (self.peek(4).kind == Kind::Number || self.text(4) == "?")),
            ("seq" | "tame", "(") => false,
            _ if !self.is_name(1) => true,
            (_, "(" | "++" | "--") => true,
            ("call", next) if self.is_name(2) && next != "to" => true,
            _ => {
                let is_value = self.local.values.contains(name) || self.top_level.values.contains(name);
                let is_region = self.local.regions.contains(name) || self.top_level.regions.contains(name);
                let is_spaced = self.previous.end != self.span().start;
                is_value && (!is_region || is_spaced)
            }
        }
    }

    fn pointer_target(&mut self) -> Result<(Name, PointerKind)> {
        if self.eat("(") {
            let region = self.name()?;
            self.expect(",")?;
            let kind = match self.eat("?") {
                true if self.text(0) == ")" => PointerKind::Part(0),
                true => PointerKind::Part(self.count()?),
                false => PointerKind::Field(self.count()?),
            };
            self.expect(")")?;
            return Ok((region, kind));
        }
        let kind = match (self.text(0), self.text(1)) {
            ("seq", "(") => PointerKind::Seq,
            ("tame", "(") => PointerKind::Tame,
            _ if self.is_name(0) => return Ok((self.name()?, PointerKind::Safe)),
            _ => return Err(self.expected("a region", Some("every pointer type names its region, as in `int*r`"))),
        };
        self.advance();
        self.advance();
        let region = self.name()?;
        self.expect(")")?;
        Ok((region, kind))
    }

    /// Any number of `[n]`. As in C, the first is the outermost.
    pub(super) fn dimensions(&mut self, element: Type) -> Result<Type> {
        let mut lengths = Vec::new();
        while self.eat("[") {
            lengths.push(self.count()?);
            self.expect("]")?;
            self.limit_type(&element, lengths.len())?;
        }
        let span = self.since(element.span);
        let array = |element, length| Type { kind: TypeKind::Array { element: Box::new(element), length }, span };
        Ok(lengths.into_iter().rev().fold(element, array))
    }

    fn base_type(&mut self) -> Result<Type> {
        let start = self.span();
        let kind = if self.eat("(") {
            self.signature()?
        } else if self.eat("struct") {
            TypeKind::Struct { name: self.name()?, regions: self.region_list()?.unwrap_or_default() }
        } else if self.eat("handle") {
            self.expect("(")?;
            let region = self.name()?;
            self.expect(",")?;
            let element = Box::new(self.ty()?);
            self.expect(")")?;
            TypeKind::Handle { region, element }
        } else {
            let kind = match self.text(0) {
                "void" => TypeKind::Void,
                "Unknown" => TypeKind::Unknown,
                "auto" => TypeKind::Auto,
                word => TypeKind::Number(words::number_type(word).ok_or_else(|| self.expected("a type", None))?),
            };
            self.advance();
            kind
        };
        Ok(Type { kind, span: self.since(start) })
    }

    /// `<a, b>`, if it is there.
    pub(super) fn region_list(&mut self) -> Result<Option<Vec<Name>>> {
        self.eat("<").then(|| self.list(">", Self::name)).transpose()
    }

    fn signature(&mut self) -> Result<TypeKind> {
        if self.at("void") && self.text(1) == "->" {
            self.advance();
        }
        let mut variadic = false;
        let parameters = self.list("->", |parser| {
            variadic = parser.text(1) == "->" && parser.eat("...");
            (!variadic).then(|| parser.ty()).transpose()
        })?;
        let result = Box::new(self.ty()?);
        self.expect(")")?;
        Ok(TypeKind::Signature { parameters: parameters.into_iter().flatten().collect(), variadic, result })
    }
}

fn height(ty: &Type) -> usize {
    1 + match &ty.kind {
        TypeKind::Pointer { pointee: inner, .. }
        | TypeKind::Array { element: inner, .. }
        | TypeKind::Handle { element: inner, .. } => height(inner),
        TypeKind::Signature { parameters, result, .. } => parameters.iter().map(height).fold(height(result), Ord::max),
        _ => 0,
    }
}
