//! Structs and unions: their tags, their members and their layout.

use std::rc::Rc;

use super::attributes::Attributes;
use super::declarators::Naming;
use super::errors::type_error;
use super::{Name, Parsed, Parser};
use crate::c::types::{
    BitField, Length, MAX_OBJECT_BYTES, MAX_TYPE_DEPTH, Member, Record, RecordId, Type, TypeKind, Types,
};
use crate::diagnostic::Problem;
use crate::source::Span;

/// A member as it is declared.
struct Field {
    name: Option<Rc<str>>,
    span: Span,
    ty: Type,
    width: Option<u8>,
    packed: bool,
    align: Option<u32>,
}

impl Parser {
    pub(super) fn lookup_tag(&self, tag: &str) -> Option<Type> {
        self.scopes.iter().rev().find_map(|scope| scope.tags.get(tag)).copied()
    }

    /// The type that `keyword tag` already means. A definition, or `struct tag;`, looks only in its own scope.
    pub(super) fn existing_tag(&mut self, keyword: &str, tag: &Name, declares: bool) -> Option<Type> {
        let ty = if declares { *self.scope().tags.get(&tag.text)? } else { self.lookup_tag(&tag.text)? };
        let declared =
            self.unit.types.record(ty).map_or("enum", |record| if record.is_union { "union" } else { "struct" });
        if declared != keyword {
            self.error(tag.span, format!("{tag} is the tag of {}, so `{keyword}` cannot go before it", self.show(ty)));
        }
        (declared == keyword).then_some(ty)
    }

    pub(super) fn record_specifier(&mut self) -> Parsed<Type> {
        let keyword = self.word();
        let start = self.advance();
        let mut attributes = Attributes::default();
        self.attributes(&mut attributes)?;
        let tag = if self.at("{") { None } else { Some(self.name("a tag or `{`")?) };
        let (defines, span) = (self.at("{"), self.since(start));
        let mut existing = tag.as_ref().and_then(|tag| self.existing_tag(keyword, tag, defines || self.at(";")));
        if let Some(id) = existing.and_then(|ty| self.unit.types.record_id(ty)).filter(|_| defines) {
            let record = &self.unit.types.records[id];
            if record.complete || self.open_records.contains(&id) {
                let message = format!("`{}` is defined twice", record.name());
                self.report(type_error(span, message).related(record.span, "the first definition"));
                existing = None;
            }
        }
        let ty = existing.unwrap_or_else(|| self.new_record(keyword == "union", tag, span));
        if let Some(id) = self.unit.types.record_id(ty).filter(|_| defines) {
            let packing = self.cursor.packing();
            self.unit.types.records[id].span = span;
            self.open_records.push(id);
            let fields = self.fields();
            self.open_records.pop();
            self.attributes(&mut attributes)?;
            self.complete_record(id, fields?, &attributes, packing)?;
        }
        Ok(ty)
    }

    fn new_record(&mut self, is_union: bool, tag: Option<Name>, span: Span) -> Type {
        let tag = tag.map(|tag| tag.text);
        let id = self.unit.types.records.push(Record { tag: tag.clone(), span, is_union, ..Record::default() });
        let ty = self.unit.types.intern(TypeKind::Record(id));
        self.scope().tags.extend(tag.map(|tag| (tag, ty)));
        ty
    }

    fn fields(&mut self) -> Parsed<Vec<Field>> {
        self.expect("{")?;
        let mut fields = Vec::new();
        while !self.at("}") && !self.at_end() {
            let start = self.cursor.position;
            if self.field_declaration(&mut fields).is_err() {
                self.recover(start);
            }
        }
        self.expect("}")?;
        Ok(fields)
    }

    fn field_declaration(&mut self, fields: &mut Vec<Field>) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        } else if self.keyword_at(0) == "_Static_assert" {
            return self.static_assertion();
        }
        let specifiers = self.plain_specifiers("a member")?;
        if self.eat(";") {
            let (ty, span, Attributes { packed, align, .. }) = (specifiers.ty, specifiers.span, specifiers.attributes);
            match self.unit.types.record(ty) {
                Some(record) if record.tag.is_none() && ty.typedef.is_none() => {
                    fields.push(Field { name: None, span, ty, width: None, packed, align });
                }
                _ if matches!(self.unit.types[ty], TypeKind::Enum(_)) => {}
                _ => self.warn(span, "this declares no member"),
            }
            return Ok(());
        }
        loop {
            let mut declarator =
                self.declarator(&specifiers, if self.at(":") { Naming::Absent } else { Naming::Required })?;
            let (name, span) = (declarator.name.map(|name| name.text), declarator.span);
            if self.at("{") && self.unit.types.is_function(declarator.ty) {
                let problem = Problem::error("unsupported", span, "a function inside a struct is C++, and not C");
                return Err(self.syntax_error(problem.hint("move it out, or end the struct before it with `};`")));
            }
            let ty = self.field_type(declarator.ty, span);
            let width = if self.eat(":") { self.bit_width(ty, name.is_some(), span)? } else { None };
            self.attributes(&mut declarator.attributes)?;
            let Attributes { packed, align, .. } = declarator.attributes;
            fields.push(Field { name, span, ty, width, packed, align });
            if !self.eat(",") {
                // gcc lets the last member go without its semicolon.
                return if self.at("}") { Ok(()) } else { self.semicolon() };
            }
        }
    }

    fn field_type(&mut self, ty: Type, span: Span) -> Type {
        let types = &self.unit.types;
        if types.is_function(ty) {
            self.report(type_error(span, "a member cannot be a function").hint("declare a pointer to a function"));
        } else if types.is_variable_array(ty) {
            self.unsupported(span, "a member that is a variable-length array is");
        } else if !types.is_complete(ty) && !types.is_array(ty) {
            let mut problem = type_error(span, format!("a member cannot have the incomplete type {}", self.show(ty)));
            if types.record_id(ty).is_some_and(|id| self.open_records.contains(&id)) {
                problem = problem.hint("it cannot contain itself, but it can contain a pointer to its own type");
            }
            self.report(problem);
        } else {
            return ty;
        }
        Types::invalid()
    }

    fn bit_width(&mut self, ty: Type, named: bool, span: Span) -> Parsed<Option<u8>> {
        let Some(width) = self.integer_constant("a bit-field's width")? else { return Ok(None) };
        let types = &self.unit.types;
        let most = if types.is_bool(ty) { 1 } else { 8 * types.size(ty).unwrap_or(0) as i128 };
        let message = match width {
            _ if types.is_invalid(ty) => return Ok(None),
            _ if !types.is_integer(ty) => format!("a bit-field must have an integer type, not {}", self.show(ty)),
            0 if named => "a bit-field with a name cannot have the width 0".to_owned(),
            _ if (0..=most).contains(&width) => return Ok(Some(width as u8)),
            _ => format!("a bit-field of type {} can have up to {most} bits, not {width}", self.show(ty)),
        };
        self.error(span, message);
        Ok(None)
    }

    fn complete_record(
        &mut self,
        id: RecordId,
        mut fields: Vec<Field>,
        attributes: &Attributes,
        packing: Option<u32>,
    ) -> Parsed<()> {
        let Record { is_union, span, .. } = self.unit.types.records[id];
        let count = fields.len();
        for (index, field) in fields.iter_mut().enumerate() {
            field.packed |= attributes.packed;
            if matches!(self.unit.types[field.ty], TypeKind::Array(_, Length::Unknown))
                && index + 1 < count
                && !is_union
            {
                self.error(field.span, "only the last member of a struct can be an array without a length");
                field.ty = Types::invalid();
            }
        }
        let types = &self.unit.types;
        let (members, bits, align) = lay_out(types, fields, is_union, packing);
        let align = align.max(attributes.align.unwrap_or(1));
        let size = bits.div_ceil(8).next_multiple_of(align as u64);
        let has_const_member = members.iter().any(|member| {
            types.is_const(member.ty)
                || types.record(types.innermost(member.ty)).is_some_and(|inner| inner.has_const_member)
        });
        let depth = members.iter().map(|member| object_depth(types, member.ty) + 1).max().unwrap_or(1);
        if depth > MAX_TYPE_DEPTH {
            return Err(
                self.limit(span, format!("structs and arrays nest more than {MAX_TYPE_DEPTH} deep in this type"))
            );
        } else if size > MAX_OBJECT_BYTES as u64 {
            self.error(span, "this type is too large for a 32-bit address space");
        }
        for (index, member) in members.iter().enumerate() {
            self.index_member(id, index as u32, member);
        }
        let record = &mut self.unit.types.records[id];
        let size = if size > MAX_OBJECT_BYTES as u64 { align } else { size as u32 };
        *record = Record { complete: true, members, size, align, has_const_member, depth, ..std::mem::take(record) };
        Ok(())
    }

    fn index_member(&mut self, id: RecordId, index: u32, member: &Member) {
        if let Some(name) = &member.name {
            if self.members.insert((id, name.clone()), index).is_some() {
                self.error(member.span, format!("there is already a member called `{name}`"));
            }
        } else if let Some(inner) = self.unit.types.record(member.ty) {
            inner.members.clone().iter().for_each(|inner| self.index_member(id, index, inner));
        }
    }

    /// The indices that lead to a member, through any anonymous ones. Reports it if there is none.
    pub(super) fn member_path(&mut self, outer: Type, name: &Name) -> Option<Vec<u32>> {
        let (mut ty, mut path) = (outer, Vec::new());
        while let Some(id) = self.unit.types.record_id(ty) {
            let Some(&index) = self.members.get(&(id, name.text.clone())) else { break };
            let member = &self.unit.types.records[id].members[index as usize];
            path.push(index);
            if member.name.is_some() {
                return Some(path);
            }
            ty = member.ty;
        }
        let shown = self.show(outer.unqualified());
        let problem = match self.unit.types.record(outer) {
            _ if self.unit.types.is_invalid(outer) => return None,
            None => type_error(name.span, format!("{shown} is not a struct or a union, so it has no member {name}")),
            Some(record) if !record.complete => {
                type_error(name.span, format!("{shown} is not defined here, so its member {name} is unknown"))
            }
            Some(_) if self.reports.skipped => return None,
            Some(record) => {
                let mut problem = type_error(name.span, format!("{shown} has no member {name}"));
                let names = record.members.iter().filter_map(|member| member.name.as_deref());
                problem.hint = super::scopes::closest(&name.text, names);
                problem
            }
        };
        self.report(problem);
        None
    }
}

fn object_depth(types: &Types, ty: Type) -> u32 {
    match types[ty] {
        TypeKind::Array(item, _) => object_depth(types, item) + 1,
        TypeKind::Record(id) => types.records[id].depth,
        _ => 0,
    }
}

/// Yields the members, the number of bits that they take, and the alignment that they need.
fn lay_out(types: &Types, fields: Vec<Field>, is_union: bool, packing: Option<u32>) -> (Vec<Member>, u64, u32) {
    let (mut members, mut end, mut record_align) = (Vec::with_capacity(fields.len()), 0u64, 1);
    for field in fields {
        let natural = types.align(field.ty);
        let wanted = if field.packed { 1 } else { natural }.max(field.align.unwrap_or(1));
        let align = wanted.min(packing.unwrap_or(wanted));
        let type_bits = 8 * types.size(field.ty).unwrap_or(0) as u64;
        let next = if is_union { 0 } else { end };
        let aligned = |align: u32| next.next_multiple_of(8 * align as u64);
        // A bit-field follows the last one directly, unless it would then cross a unit of its type.
        let crosses = |width: u8| next % (8 * natural as u64) + width as u64 > type_bits;
        let start = match field.width {
            Some(0) => aligned(natural),
            Some(width) if field.packed || packing.is_some() || !crosses(width) => {
                field.align.map_or(next, |declared| aligned(declared.min(align)))
            }
            _ => aligned(align),
        };
        end = end.max(start + field.width.map_or(type_bits, u64::from));
        if field.name.is_some() || field.width.is_none() {
            record_align = record_align.max(align);
            let bits = field.width.map(|width| BitField { shift: (start % 8) as u8, width });
            members.push(Member {
                name: field.name,
                span: field.span,
                ty: field.ty,
                offset: (start / 8) as u32,
                align,
                bits,
            });
        }
    }
    (members, end, record_align)
}
