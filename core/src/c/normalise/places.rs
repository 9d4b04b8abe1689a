//! Where an lvalue is, and how it is read and written.

use super::bit_fields::Bits;
use super::body::Body;
use super::{Home, build};
use crate::c::link::{self, Entity};
use crate::c::tree::{self as c, ExprKind as C};
use crate::plain::layout::{Layout, Scalar};
use crate::plain::{Expr, ExprKind, Variable};
use crate::source::Span;

#[derive(Clone)]
pub enum Place {
    /// The expression that reads it.
    Variable(Expr),
    /// The address.
    Memory(Expr),
    Bits(Box<Bits>),
}

impl<'a> Body<'a, '_> {
    pub fn place(&mut self, expr: &'a c::Expr) -> Place {
        match &expr.without_round_trips().kind {
            C::Local(local) => self.local(*local, expr.span),
            C::Symbol(symbol) => self.symbol(*symbol, expr.span),
            C::String(bytes) => Place::Memory(self.string(bytes, expr)),
            C::Deref(pointer) => Place::Memory(self.value(pointer)),
            C::Member { base, index } => self.member(base, *index as usize, expr.span),
            C::Compound(local, initialiser) => {
                self.initialise_local(*local, initialiser, expr.span);
                self.local(*local, expr.span)
            }
            _ => Place::Memory(self.record(expr)),
        }
    }

    #[inline(never)]
    pub fn local(&mut self, local: c::LocalId, span: Span) -> Place {
        let place = self.locals.get(&local).cloned().unwrap_or_else(|| self.allocate(local));
        match place {
            Place::Variable(variable) => Place::Variable(Expr { span, ..variable }),
            Place::Memory(address) => Place::Memory(Expr { span, ..address }),
            Place::Bits(_) => place,
        }
    }

    pub fn load_local(&mut self, local: c::LocalId, span: Span) -> Expr {
        match self.local(local, span) {
            Place::Variable(variable) => variable,
            _ => unreachable!("the address of an array's length cannot be taken"),
        }
    }

    #[inline(never)]
    fn symbol(&mut self, symbol: c::SymbolId, span: Span) -> Place {
        let Some(entity) = self.unit.bindings[symbol] else {
            let c::Symbol { link_name, weak, .. } = &self.unit.tree.symbols[symbol];
            if !weak && self.program.undefined.insert(link_name.clone()) {
                self.program.problems.push(link::undefined(link_name, span));
            }
            return Place::Memory(build::zero(Scalar::Pointer, span));
        };
        self.defined(entity, span)
    }

    pub fn defined(&mut self, entity: Entity, span: Span) -> Place {
        match self.program.home(entity) {
            Home::Function(id) => Place::Memory(build::pointer(ExprKind::Function(id), span)),
            Home::Static(id, rounding) => Place::Memory(build::pointer(ExprKind::Static(id), span).rounded(rounding)),
            Home::Global(id) => Place::Variable(Expr {
                kind: ExprKind::Variable(Variable::Global(id)),
                ty: self.program.globals[id].ty,
                span,
            }),
        }
    }

    #[inline(never)]
    fn member(&mut self, base: &'a c::Expr, index: usize, span: Span) -> Place {
        let member = &self.types.record(base.ty).expect("only a record has members").members[index];
        let (record, base) = (self.block(base.ty).item, self.address(base));
        let base = self.bounded(base);
        if let Some(field) = member.bits {
            return Place::Bits(Box::new(Bits { base, record, offset: member.offset, field }));
        }
        let is_opaque = matches!(self.program.catalogue.layouts[record], Layout::Opaque { .. });
        if is_opaque || self.types.size(member.ty).is_some_and(|size| size > 0) {
            Place::Memory(build::member(base, record, member.offset, span))
        } else {
            Place::Memory(build::offset(base, member.offset as i32, span))
        }
    }

    pub fn address(&mut self, place: &'a c::Expr) -> Expr {
        let Place::Memory(address) = self.place(place) else { unreachable!("what has an address is in memory") };
        address
    }

    /// An address that is not being accessed, so that it may be a mere number.
    pub fn address_value(&mut self, place: &'a c::Expr) -> Expr {
        let address = self.address(place);
        address.fixed_address().map(|fixed| build::uint(fixed, place.span).convert(Scalar::Pointer)).unwrap_or(address)
    }

    /// Prepares a place for being both read and written. The chain of members and elements stays whole,
    /// so that both accesses are checked as they were written.
    pub fn reusable(&mut self, place: Place) -> Place {
        match place {
            Place::Variable(_) => place,
            Place::Memory(address) => Place::Memory(self.reusable_address(address)),
            Place::Bits(bits) => Place::Bits(Box::new(Bits { base: self.reusable_address(bits.base), ..*bits })),
        }
    }

    pub fn reusable_address(&mut self, address: Expr) -> Expr {
        let span = address.span;
        match address.kind {
            _ if !self.is_function => address,
            ExprKind::Member { base, record, offset, reach } => {
                let base = self.reusable_address(*base).into();
                build::pointer(ExprKind::Member { base, record, offset, reach }, span)
            }
            ExprKind::Element { base, index, stride } => {
                let base = self.reusable_address(*base);
                build::element(base, self.simple(*index), stride, span)
            }
            _ => self.simple(address),
        }
    }

    pub fn load(&mut self, source: &'a c::Expr) -> Expr {
        let place = self.place(source);
        self.read(place, source)
    }

    /// `source` is the lvalue that the place comes from.
    pub fn read(&mut self, place: Place, source: &c::Expr) -> Expr {
        match place {
            Place::Variable(variable) => variable,
            Place::Memory(address) => build::load(address, self.scalar(source.ty), source.span),
            Place::Bits(bits) => self.read_bits(*bits, self.scalar(source.ty), source.span),
        }
    }

    /// If it is `wanted`, the result is what the place then holds.
    pub fn write(&mut self, place: Place, value: Expr, source: &c::Expr, wanted: bool) -> Expr {
        let unwanted = build::zero(value.ty, source.span);
        match place {
            Place::Variable(variable) => {
                self.set(&variable, value);
                variable
            }
            Place::Memory(address) if wanted => {
                let value = self.simple(value);
                self.store(address, value.clone(), source.span);
                value
            }
            Place::Memory(address) => {
                self.store(address, value, source.span);
                unwanted
            }
            Place::Bits(bits) => self.write_bits(*bits, value, source.span, wanted),
        }
    }
}
