//! Compatible and composite types (C17 6.2.7), and the promotions (6.3.1).

use std::rc::Rc;

use super::{Basic, Length, Qualifiers, Signature, Type, TypeKind, Types};

impl Types {
    /// Qualifying an array qualifies its items.
    pub fn qualified(&mut self, ty: Type, qualifiers: Qualifiers) -> Type {
        match self[ty] {
            _ if qualifiers == Qualifiers::NONE => ty,
            TypeKind::Array(item, length) => {
                let item = self.qualified(item, qualifiers);
                self.intern(TypeKind::Array(item, length))
            }
            TypeKind::Function(_) => ty,
            _ => Type { qualifiers: ty.qualifiers | qualifiers, ..ty },
        }
    }

    pub fn is_const(&self, ty: Type) -> bool {
        self.innermost(ty).qualifiers.contains(Qualifiers::CONST)
    }

    /// Whether objects of this type can be made.
    pub fn is_complete(&self, ty: Type) -> bool {
        match self[ty] {
            TypeKind::Array(_, length) => length != Length::Unknown,
            _ => self.size(ty).is_some(),
        }
    }

    pub fn compatible(&self, left: Type, right: Type) -> bool {
        left.qualifiers == right.qualifiers && self.compatible_unqualified(left, right)
    }

    /// Ignores the qualifiers at the top, which for an array are those of its items.
    pub fn compatible_unqualified(&self, left: Type, right: Type) -> bool {
        use TypeKind::*;
        match (&self[left], &self[right]) {
            _ if left.id == right.id => true,
            (Invalid, _) | (_, Invalid) => true,
            (Enum(id), Basic(basic)) | (Basic(basic), Enum(id)) => self.enums[*id].basic == *basic,
            (Pointer(left), Pointer(right)) => {
                self.innermost(*left).qualifiers == self.innermost(*right).qualifiers
                    && self.compatible_unqualified(*left, *right)
            }
            (Array(_, Length::Fixed(left)), Array(_, Length::Fixed(right))) if left != right => false,
            (Array(left, _), Array(right, _)) => self.compatible_unqualified(*left, *right),
            (Function(left), Function(right)) => self.compatible_signatures(left, right),
            _ => false,
        }
    }

    fn compatible_signatures(&self, left: &Signature, right: &Signature) -> bool {
        let survives_promotion = |signature: &Signature| {
            let unchanged = |&ty: &Type| self.compatible_unqualified(ty, self.promoted_argument(ty));
            !signature.variadic && signature.parameters.iter().all(unchanged)
        };
        self.compatible_unqualified(left.result, right.result)
            && if left.prototyped && right.prototyped {
                let mut pairs = left.parameters.iter().zip(&right.parameters);
                (left.variadic, left.parameters.len()) == (right.variadic, right.parameters.len())
                    && pairs.all(|(&left, &right)| self.compatible_unqualified(left, right))
            } else {
                survives_promotion(left) && survives_promotion(right)
            }
    }

    /// All that two compatible types say together.
    pub fn composite(&mut self, left: Type, right: Type) -> Type {
        use TypeKind::*;
        let left = self.labelled(left, right.labels);
        if left.id == right.id {
            return left;
        }
        let kind = match (self[left].clone(), self[right].clone()) {
            (Pointer(left), Pointer(right)) => Pointer(self.composite(left, right)),
            (Array(left, first), Array(right, second)) => {
                let second_says_more = first == Length::Unknown || matches!(second, Length::Fixed(_));
                Array(self.composite(left, right), if second_says_more { second } else { first })
            }
            (Function(left), Function(right)) => {
                let mut signature = Signature::clone(if left.prototyped { &left } else { &right });
                signature.rest_labels = self.labels.union(left.rest_labels, right.rest_labels);
                signature.result = self.composite(left.result, right.result);
                for (parameter, &other) in signature.parameters.iter_mut().zip(&right.parameters) {
                    *parameter = self.composite(*parameter, other);
                }
                Function(Rc::new(signature))
            }
            _ => return left,
        };
        let id = self.intern(kind).id;
        if id == left.id { left } else { Type { id, typedef: None.into(), ..left } }
    }

    /// The integer promotions.
    pub fn promoted(&self, ty: Type) -> Type {
        match self.basic(ty) {
            Some(basic) if basic < Basic::Int => Basic::Int.ty(),
            Some(basic) if basic.ty().id != ty.id => basic.ty(),
            _ => ty.unqualified(),
        }
    }

    /// The default argument promotions.
    pub fn promoted_argument(&self, ty: Type) -> Type {
        if self.basic(ty) == Some(Basic::Float) { Basic::Double.ty() } else { self.promoted(ty) }
    }

    /// The usual arithmetic conversions, of two promoted types.
    pub fn common(&self, left: Type, right: Type) -> Type {
        match (self.basic(left), self.basic(right)) {
            // A `long` cannot hold every `unsigned int`.
            (Some(Basic::Long), Some(Basic::UnsignedInt)) | (Some(Basic::UnsignedInt), Some(Basic::Long)) => {
                Basic::UnsignedLong.ty()
            }
            (first, second) if first < second => right,
            _ => left,
        }
    }
}
