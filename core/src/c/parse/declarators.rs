//! Declarators: the pointers, arrays and parameter lists around a name.
//!
//! A declarator is read into a list of steps from the name outwards. Applying them in reverse to the
//! base type gives the name's type.

use std::rc::Rc;

use super::attributes::Attributes;
use super::scopes::{Meaning, Scope};
use super::specifiers::{Specifiers, Storage, qualifier};
use super::{Name, Parsed, Parser};
use crate::c::constant;
use crate::c::tree::{Expr, LocalId};
use crate::c::types::{
    Basic, Labels, Length, MAX_OBJECT_BYTES, MAX_TYPE_DEPTH, MAX_TYPE_PARTS, Qualifiers, Signature, Type, TypeKind,
    Types,
};
use crate::source::Span;

pub struct Declarator {
    pub name: Option<Name>,
    pub span: Span,
    pub ty: Type,
    /// Those of the specifiers, and its own.
    pub attributes: Attributes,
    /// If the name is followed by a parameter list.
    pub parameters: Option<Box<Parameters>>,
    /// If the name is followed by brackets, the qualifiers in them.
    array_qualifiers: Qualifiers,
}

#[derive(Default)]
pub struct Parameters {
    pub locals: Vec<LocalId>,
    /// A K&R list, which has only names.
    pub names: Vec<Name>,
    pub lengths: Vec<Expr>,
    pub scope: Scope,
    variadic: bool,
    rest_labels: Labels,
    prototyped: bool,
}

enum Step {
    Pointer(Qualifiers, Labels),
    Array(Length, Qualifiers),
    Function(Box<Parameters>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    Required,
    Optional,
    Absent,
}

impl Parser {
    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        let (mut specifiers, mut labels) = (self.plain_specifiers("a type")?, Labels::NONE);
        while self.take_label(&mut labels, true) {}
        specifiers.ty = self.unit.types.labelled(specifiers.ty, labels);
        Ok(self.declarator(&specifiers, Naming::Absent)?.ty)
    }

    pub(super) fn declarator(&mut self, specifiers: &Specifiers, naming: Naming) -> Parsed<Declarator> {
        let (start, position) = (self.span(), self.cursor.position);
        let (mut steps, mut attributes) = (Vec::new(), specifiers.attributes.clone());
        let name = self.steps(naming, &mut steps, &mut attributes)?;
        let whole = if self.cursor.position == position { specifiers.span } else { self.since(start) };
        let span = name.as_ref().map_or(whole, |name| name.span);
        self.trailing_attributes(&mut attributes)?;
        let mut ty = self.apply_mode(specifiers.ty, &attributes);
        for step in steps.iter().rev() {
            ty = self.apply_step(ty, step, span);
            if self.unit.types.is_too_complex(ty) {
                let message = format!("this type has more than {MAX_TYPE_DEPTH} layers or {MAX_TYPE_PARTS} parts");
                return Err(self.limit(span, message));
            }
        }
        let (parameters, array_qualifiers) = match steps.into_iter().next() {
            Some(Step::Function(parameters)) => (Some(parameters), Qualifiers::NONE),
            Some(Step::Array(_, qualifiers)) => (None, qualifiers),
            _ => (None, Qualifiers::NONE),
        };
        Ok(Declarator { name, span, ty, attributes, parameters, array_qualifiers })
    }

    fn steps(&mut self, naming: Naming, steps: &mut Vec<Step>, attributes: &mut Attributes) -> Parsed<Option<Name>> {
        self.attributes(attributes)?;
        let mut pointers = Vec::new();
        while self.eat("*") {
            let (mut qualifiers, mut labels) = (self.qualifiers(attributes)?, Labels::NONE);
            while self.take_label(&mut labels, naming == Naming::Absent) {
                qualifiers = qualifiers | self.qualifiers(attributes)?;
            }
            pointers.push(Step::Pointer(qualifiers, labels));
        }
        let name = if self.at("(") && (naming == Naming::Required || self.opens_inner_declarator(naming)) {
            self.nested(|parser| parser.parenthesised(|parser| parser.steps(naming, steps, attributes)))?
        } else {
            match naming {
                Naming::Required => Some(self.name("a name")?),
                Naming::Optional => self.optional_name(),
                Naming::Absent => None,
            }
        };
        loop {
            self.attributes(attributes)?;
            let step = match self.word() {
                "[" => self.array_step()?,
                "(" => Step::Function(self.nested(|parser| parser.parenthesised(Self::parameters))?),
                _ => break,
            };
            steps.push(step);
        }
        steps.extend(pointers.into_iter().rev());
        Ok(name)
    }

    /// Tells the parenthesis of `int (*)` from that of `int (char)`.
    fn opens_inner_declarator(&self, naming: Naming) -> bool {
        let ahead = self.past_attributes(1);
        let is_name = naming == Naming::Optional && self.is_name_at(ahead) && !self.is_type_at(ahead);
        is_name || matches!(self.word_at(ahead), "*" | "(" | "[")
    }

    fn qualifiers(&mut self, attributes: &mut Attributes) -> Parsed<Qualifiers> {
        let mut qualifiers = Qualifiers::NONE;
        loop {
            self.attributes(attributes)?;
            let Some(more) = qualifier(self.word()) else { return Ok(qualifiers) };
            qualifiers = qualifiers | more;
            self.advance();
        }
    }

    fn array_step(&mut self) -> Parsed<Step> {
        self.advance();
        self.eat("static");
        let qualifiers = self.qualifiers(&mut Attributes::default())?;
        self.eat("static");
        let length = if self.at("]") {
            Length::Unknown
        } else if self.at("*") && self.word_at(1) == "]" && self.in_parameters {
            let span = self.advance();
            Length::Variable(self.hidden_local("length", Basic::UnsignedLong.ty(), span))
        } else {
            let length = self.assignment()?;
            self.array_length(length)
        };
        self.expect("]")?;
        Ok(Step::Array(length, qualifiers))
    }

    fn array_length(&mut self, length: Expr) -> Length {
        let length = self.value(length);
        let span = length.span;
        match constant::integer(&self.unit, &length) {
            _ if !self.unit.types.is_integer(length.ty) => {
                self.reject_operand(&length, "an array's length must be an integer");
            }
            Some(count @ ..0) => self.error(span, format!("an array's length cannot be negative, but this is {count}")),
            Some(count) if count > MAX_OBJECT_BYTES as i128 => {
                self.error(span, "this array is too large for a 32-bit address space")
            }
            Some(count) => return Length::Fixed(count as u32),
            None if self.body.is_none() && !self.in_parameters => {
                self.error(span, "outside a function, an array's length must be a constant");
            }
            None => {
                let local = self.hidden_local("length", Basic::UnsignedLong.ty(), span);
                let assignment = self.assign_local(local, length);
                self.lengths.push(assignment);
                return Length::Variable(local);
            }
        }
        Length::Fixed(1)
    }

    fn apply_step(&mut self, ty: Type, step: &Step, span: Span) -> Type {
        let types = &mut self.unit.types;
        let message = match step {
            Step::Pointer(..) | Step::Array(..) if types.is_invalid(ty) => return ty,
            &Step::Pointer(qualifiers, labels) => return Type { qualifiers, labels, ..types.pointer_to(ty) },
            Step::Array(..) if types.is_function(ty) => {
                "an array cannot hold functions, only pointers to them".to_owned()
            }
            Step::Array(..) if !types.is_complete(ty) => {
                format!("an array cannot hold the incomplete type {}", self.show(ty))
            }
            Step::Array(length, _) => {
                let array = types.intern(TypeKind::Array(ty, *length));
                if types.size_factors(array).0 <= MAX_OBJECT_BYTES {
                    return array;
                }
                "this array is too large for a 32-bit address space".to_owned()
            }
            Step::Function(list) => {
                let mut result = ty.unqualified();
                if types.is_array(ty) || types.is_function(ty) {
                    self.error(span, format!("a function cannot return {}, only a pointer", self.show(ty)));
                    result = Types::invalid();
                }
                let parameters = list.locals.iter().map(|&local| self.unit.locals[local].ty.unqualified()).collect();
                let Parameters { variadic, rest_labels, prototyped, .. } = **list;
                let signature = Signature { result, parameters, variadic, rest_labels, prototyped };
                return self.unit.types.intern(TypeKind::Function(Rc::new(signature)));
            }
        };
        self.error(span, message);
        Types::invalid()
    }

    fn parameters(&mut self) -> Parsed<Box<Parameters>> {
        let mut list = Box::<Parameters>::default();
        if self.at(")") {
            return Ok(list);
        }
        if self.is_name_at(0) && !self.is_type_at(0) && matches!(self.word_at(1), "," | ")") {
            list.names.push(self.name("a parameter")?);
            while self.eat(",") {
                list.names.push(self.name("a parameter's name")?);
            }
            return Ok(list);
        }
        list.prototyped = true;
        let outer = std::mem::replace(&mut self.in_parameters, true);
        let result = self.within(Scope::default(), |parser| parser.prototype(&mut list));
        self.in_parameters = outer;
        list.scope = result?.1;
        Ok(list)
    }

    fn prototype(&mut self, list: &mut Parameters) -> Parsed<()> {
        loop {
            list.rest_labels = self.labels_of_rest();
            if self.eat("...") {
                list.variadic = true;
                return Ok(());
            }
            if !self.is_type_at(0) && !self.is_attribute_at(0) && !self.is_name_at(0) {
                return Err(self.expected("a parameter"));
            }
            let mark = self.lengths.len();
            let specifiers = self.specifiers()?;
            let declarator = self.declarator(&specifiers, Naming::Optional)?;
            let is_alone = list.locals.is_empty() && self.at(")") && declarator.name.is_none();
            if is_alone && self.unit.types.is_void(declarator.ty) {
                return Ok(());
            }
            let local = self.parameter(&specifiers, declarator, mark, &mut list.lengths);
            list.locals.push(local);
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    /// Declares a parameter. The lengths in its type are those of `self.lengths` from `mark` on.
    pub(super) fn parameter(
        &mut self,
        specifiers: &Specifiers,
        declarator: Declarator,
        mark: usize,
        lengths: &mut Vec<Expr>,
    ) -> LocalId {
        let Declarator { name, span, ty, array_qualifiers, .. } = declarator;
        self.warn_of_implicit_int(specifiers, span);
        if specifiers.storage.is_some_and(|storage| storage != Storage::Register) {
            self.error(specifiers.span, "a parameter can have no storage class but `register`");
        }
        let ty = match self.unit.types[ty] {
            TypeKind::Array(item, _) => Type { qualifiers: array_qualifiers, ..self.unit.types.pointer_to(item) },
            TypeKind::Function(_) => self.unit.types.pointer_to(ty),
            TypeKind::Void => {
                self.error(span, "a parameter cannot have type `void`");
                Types::invalid()
            }
            _ => ty,
        };
        // The length in `int a[n]` goes with the array, unless working it out does something.
        let is_needed = self.unit.types.is_variably_modified(ty);
        lengths.extend(self.lengths.drain(mark.min(self.lengths.len())..).filter(|assignment| {
            let mut effects = false;
            assignment.for_each_operand(|operand| effects |= constant::has_effects(operand));
            is_needed || effects
        }));
        let Some(name) = name else { return self.new_local(&Name { text: "unnamed".into(), span }, ty) };
        let local = self.new_local(&name, ty);
        self.bind(&name, if specifiers.storage.is_some() { Meaning::Register(local) } else { Meaning::Local(local) });
        local
    }

    /// The assignments of lengths that have gathered since `self.lengths` had the length `mark`.
    pub(super) fn lengths_since(&mut self, mark: usize) -> Vec<Expr> {
        self.lengths.split_off(mark.min(self.lengths.len()))
    }
}

impl Declarator {
    pub fn with_type(&self, ty: Type) -> Declarator {
        Declarator { name: self.name.clone(), ty, attributes: self.attributes.clone(), parameters: None, ..*self }
    }
}
