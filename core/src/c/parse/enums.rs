//! Enumerations.

use super::attributes::Attributes;
use super::scopes::Meaning;
use super::{Name, Parsed, Parser};
use crate::c::types::{Basic, Enum, EnumId, Type, TypeKind};

/// The types that an enum may have, in order of preference. Only a packed one takes the first four.
const CANDIDATES: [Basic; 8] = [
    Basic::UnsignedChar,
    Basic::SignedChar,
    Basic::UnsignedShort,
    Basic::Short,
    Basic::UnsignedInt,
    Basic::Int,
    Basic::UnsignedLongLong,
    Basic::LongLong,
];

fn holds(basic: Basic, value: i128) -> bool {
    let bits = basic.number().wrap(value as u64);
    value == if basic.number().is_signed() { bits as i64 as i128 } else { bits as i128 }
}

impl Parser {
    pub(super) fn enum_specifier(&mut self) -> Parsed<Type> {
        let start = self.advance();
        let mut attributes = Attributes::default();
        self.attributes(&mut attributes)?;
        let tag = if self.at("{") || self.at(":") { None } else { Some(self.name("a tag or `{`")?) };
        let (span, fixed) = (self.since(start), self.fixed_enum_type()?);
        let existing = tag.as_ref().and_then(|tag| self.existing_tag("enum", tag, self.at("{")));
        let ty = existing.unwrap_or_else(|| {
            let (tag, basic) = (tag.map(|tag| tag.text), fixed.unwrap_or(Basic::UnsignedInt));
            let id = self.unit.types.enums.push(Enum { tag: tag.clone(), basic, complete: fixed.is_some() });
            let ty = self.unit.types.intern(TypeKind::Enum(id));
            self.scope().tags.extend(tag.map(|tag| (tag, ty)));
            ty
        });
        if let TypeKind::Enum(id) = self.unit.types[ty]
            && self.eat("{")
        {
            if self.unit.types.enums[id].complete && fixed.is_none() {
                self.error(span, format!("{} is defined twice", self.show(ty)));
            }
            self.unit.types.enums[id].complete = true;
            let values = self.enumerators(fixed.map(|_| ty))?;
            self.attributes(&mut attributes)?;
            if fixed.is_none() {
                self.choose_enum_type(id, &values, attributes.packed);
            }
        }
        Ok(ty)
    }

    /// The `: type` of C23. A colon may also start a bit-field's width, or a `_Generic`'s choice.
    fn fixed_enum_type(&mut self) -> Parsed<Option<Basic>> {
        if !self.at(":") || !self.is_type_at(1) {
            return Ok(None);
        }
        self.advance();
        let specifiers = self.plain_specifiers("a type")?;
        let basic = self.unit.types.basic(specifiers.ty).filter(|&basic| basic < Basic::Float);
        if basic.is_none() && !self.unit.types.is_invalid(specifiers.ty) {
            self.error(specifiers.span, "an enum's type must be an integer type");
        }
        Ok(basic)
    }

    fn enumerators(&mut self, fixed: Option<Type>) -> Parsed<Vec<(Name, i128)>> {
        let (mut values, mut next) = (Vec::new(), 0);
        loop {
            let name = self.name("an enumerator")?;
            self.skip_attributes()?;
            let value =
                if self.eat("=") { self.integer_constant("an enumerator's value")?.unwrap_or(next) } else { next };
            let own = [Basic::Int, Basic::UnsignedInt, Basic::LongLong].into_iter().find(|&basic| holds(basic, value));
            let ty = fixed.unwrap_or(own.unwrap_or(Basic::UnsignedLongLong).ty());
            let basic = self.unit.types.basic(ty).unwrap_or(Basic::Int);
            if !holds(basic, value) {
                self.error(name.span, format!("{name} is {value}, which does not fit in `{}`", basic.name()));
            }
            self.bind(&name, Meaning::Constant(basic.number().wrap(value as u64), ty));
            values.push((name, value));
            next = value + 1;
            if self.is_name_at(0) {
                self.expected("`,` or `}`");
            } else if !self.eat(",") || self.at("}") {
                self.expect("}")?;
                return Ok(values);
            }
        }
    }

    fn choose_enum_type(&mut self, id: EnumId, values: &[(Name, i128)], packed: bool) {
        let mut candidates = CANDIDATES.into_iter().filter(|&basic| packed || basic >= Basic::Int);
        let basic =
            candidates.find(|&basic| values.iter().all(|&(_, value)| holds(basic, value))).unwrap_or(Basic::LongLong);
        self.unit.types.enums[id].basic = basic;
        for (name, value) in values.iter().filter(|&&(_, value)| !holds(Basic::Int, value)) {
            let meaning = Meaning::Constant(basic.number().wrap(*value as u64), basic.ty());
            self.scope().names.insert(name.text.clone(), (meaning, name.span));
        }
    }
}
