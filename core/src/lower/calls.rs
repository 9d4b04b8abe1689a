//! Lowers calls: direct and indirect, with handles and variadic lists.

use std::rc::Rc;

use super::Unit;
use super::exact::Reach;
use super::function::{Arm, Lowering};
use super::shapes::Pick;
use crate::check::tree::{Call, Callee, Expr, FunctionId};
use crate::check::types::{RegionId, SetId, Type};
use crate::fault::{Fault, Use};
use crate::options::CheckKind;
use crate::order::Order;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::source::Span;
use crate::ssa::{Binary, Op, SiteId, Ty, Unary, Value};

/// A set whose addresses form more rows than this is tested against a table.
const INLINE_ROWS: usize = 4;

/// The members of a set up to this size are called directly, which is quicker and lets them be inlined.
const DIRECT_MEMBERS: usize = 8;

impl Lowering<'_, '_> {
    pub fn call(&mut self, call: &Call, expr: &Expr) -> Value {
        let program = self.link.unit(self.unit);
        let (callees, indirect) = match &call.callee {
            Callee::Direct(callee) => (std::slice::from_ref(callee), None),
            Callee::Indirect(pointer) => {
                let (set, seq) = self.function_type(pointer);
                (&program.sets[set].members[..], Some((set, seq, self.expression(pointer))))
            }
        };
        let mut operands = Vec::new();
        for argument in &call.arguments {
            let value = self.expression(argument);
            operands.extend(self.with_tags(value, argument.ty));
        }
        operands.retain(|&operand| self.code.ty(operand) != Ty::Void);
        let rest = call.rest.as_ref().map(|rest| (rest, self.expressions(rest)));
        if let Some((set, seq, address)) = indirect {
            self.check_initialised(address, Fault::UninitCall, expr.span);
            if seq {
                self.check_in_set(address, set, expr.span);
            }
        }

        // The runtime's globals that the call changes, with what to put back after it.
        let mut saved = Vec::new();
        if let Some((rest, values)) = rest {
            let outer = self.read_runtime("argument_lists");
            operands.push(self.push_list(rest, &values, outer));
            saved.push(("argument_lists", outer));
        }
        if self.source.library && callees.iter().any(|&callee| self.reenters_library(callee)) {
            saved.push(("caller_site", self.read_runtime("caller_site")));
        }
        for (&parameter, &argument) in program.functions[callees[0]].regions.iter().zip(&call.regions) {
            if self.link.survey.needs_handle(parameter) {
                operands.push(self.handle(argument));
            }
        }
        let result = match indirect {
            Some((_, _, address)) if callees.len() <= DIRECT_MEMBERS && self.link.options.optimise => {
                self.call_one_of(callees, address, call, &operands, expr)
            }
            Some((set, _, address)) if callees.len() > 1 => self.call_member(set, address, call, operands, expr),
            _ => self.call_directly(callees[0], call, &operands, expr),
        };
        saved.into_iter().for_each(|(global, value)| self.write_runtime(global, value));
        if call.rest.is_some() && self.link.survey.follows_arguments {
            self.runtime("forget_arguments", &[]);
        }
        if self.unit == Unit::Program && callees.iter().any(|&callee| self.link.survey.may_jump(callee)) {
            self.unwind_if_jumping();
        }
        result
    }

    fn reenters_library(&self, callee: FunctionId) -> bool {
        self.unit == Unit::Program
            && !self.link.program.functions[callee].library
            && self.link.survey.enters_library(callee)
    }

    fn regions_of(&self, call: &Call) -> Rc<[RegionId]> {
        call.regions.iter().map(|&region| self.link.survey.regions.resolve(region)).collect()
    }

    /// The address is known to be that of one of the members.
    fn call_one_of(
        &mut self,
        members: &[FunctionId],
        address: Value,
        call: &Call,
        operands: &[Value],
        expr: &Expr,
    ) -> Value {
        let (after, result) = (self.code.block(), self.temporary(expr.ty));
        let mut cases: Vec<_> = members.iter().map(|&member| (member.address(), self.code.block())).collect();
        let before = self.code.current;
        for (&member, &(_, block)) in members.iter().zip(&cases) {
            self.code.current = block;
            let value = self.call_directly(member, call, operands, expr);
            self.set(result, value);
            self.code.jump(after);
        }
        cases.order();
        let cases: Vec<_> = cases.into_iter().map(|(address, target)| Arm::single(address, target)).collect();
        self.code.current = before;
        self.switch(address, Binary::LtU, &cases[1..], cases[0].target);
        self.code.current = after;
        self.get(result)
    }

    fn call_directly(&mut self, callee: FunctionId, call: &Call, operands: &[Value], expr: &Expr) -> Value {
        let op = Op::Call(self.link.function(self.unit, callee), self.regions_of(call));
        let site = self.call_site(Some(callee), expr.span);
        self.make_call(site, op, operands, expr)
    }

    fn make_call(&mut self, site: Option<SiteId>, op: Op, operands: &[Value], expr: &Expr) -> Value {
        let result = self.code.add_at(site, op, self.value_type(expr.ty), operands);
        self.tagged_from(result, &self.result_globals(expr.ty))
    }

    /// A call's site names one library function, so a set's other library functions are called directly.
    fn call_member(&mut self, set: SetId, address: Value, call: &Call, mut operands: Vec<Value>, expr: &Expr) -> Value {
        let (program, is_outside) = (self.link.unit(self.unit), !self.source.library);
        let members = program.sets[set].members.iter().copied();
        let mut entries = members.filter(|&member| is_outside && program.functions[member].library);
        let site = self.call_site(entries.next(), expr.span);
        let (after, result) = (self.code.block(), self.temporary(expr.ty));
        for member in entries {
            let is_member = self.code.with(Binary::Eq, address, member.address());
            let otherwise = self.code.only_if(is_member);
            let value = self.call_directly(member, call, &operands, expr);
            self.set(result, value);
            self.code.jump(after);
            self.code.current = otherwise;
        }
        self.link.link_set(set);
        operands.push(address);
        let value = self.make_call(site, Op::CallIndirect(set, self.regions_of(call)), &operands, expr);
        self.set(result, value);
        self.code.enter(after);
        self.get(result)
    }

    /// A call has a site if it enters the library, or belongs in a call stack. One that stands at its own
    /// function's name is made up, as in the adapters of C's function pointers, and is left out of that.
    fn call_site(&mut self, callee: Option<FunctionId>, span: Span) -> Option<SiteId> {
        let callee = callee.map(|callee| &self.link.unit(self.unit).functions[callee]);
        let library = callee.filter(|callee| callee.library).map(|callee| callee.shown_name().into());
        let is_listed = self.is_exact() && span != self.source.span;
        let id = (!self.source.library && (library.is_some() || is_listed)).then(|| self.place(span))?;
        let site = &mut self.link.module.sites[id];
        site.library = library;
        site.function.take_if(|_| !is_listed);
        Some(id)
    }

    fn function_type(&self, expr: &Expr) -> (SetId, bool) {
        let Type::Function { set, seq, .. } = self.types[expr.ty] else { unreachable!("it was checked") };
        (set, seq)
    }

    pub fn int_to_function(&mut self, integer: &Expr, expr: &Expr) -> Value {
        let value = self.expression(integer);
        let address = self.convert(value, integer.ty, expr.ty);
        let after = self.code.only_if(address);
        self.check_in_set(address, self.function_type(expr).0, expr.span);
        self.code.enter(after);
        address
    }

    fn check_in_set(&mut self, address: Value, set: SetId, span: Span) {
        let mut members: Vec<u32> = self.link.program.sets[set].members.iter().map(|member| member.address()).collect();
        members.order();
        let rows: Vec<&[u32]> = members.chunk_by(|a, b| a + 1 == *b).collect();
        let mut is_member = self.code.word(0);
        if rows.len() <= INLINE_ROWS {
            for row in rows {
                let in_row = self.is_between(address, row[0].into(), row[row.len() - 1].into());
                is_member = self.code.binary(Binary::Or, is_member, in_row);
            }
        } else {
            // A bit for each address. Any address beyond the table reads bit 0, which is clear.
            let last = members[members.len() - 1];
            let mut words = vec![0; last as usize / 32 + 1];
            members.iter().for_each(|member| words[*member as usize / 32] |= 1 << (member % 32));
            let table = self.link.shapes.table(words, &mut self.link.memory);
            let inside = self.code.with(Binary::LeU, address, last);
            let bit = self.code.select(inside, address, is_member);
            let (byte, shift) = (self.code.with(Binary::ShrU, bit, 3u32), self.code.with(Binary::And, bit, 7u32));
            let byte = self.code.load(Number::Uchar, byte, table);
            let shifted = self.code.binary(Binary::ShrU, byte, shift);
            is_member = self.code.with(Binary::And, shifted, 1u32);
        }
        self.check(Op::Guard, CheckKind::FunctionSet, Fault::BadCall, span, &[is_member]);
    }

    /// Makes a variadic list live, and returns its first place.
    fn push_list(&mut self, arguments: &[Expr], values: &[Value], outer: Value) -> Value {
        let stride = argument_bytes(self.is_exact());
        let bytes = arguments.len() as u32 * stride;
        let slots = &mut self.code.function.slots;
        let slot = *self.argument_slot.get_or_insert_with(|| slots.push(0));
        slots[slot] = slots[slot].max(LIST_ENTRIES + bytes);
        let (list, bytes) = (self.code.add(Op::Slot(slot), Ty::I32, &[]), self.code.word(bytes));
        self.code.store(Number::Uint, list, LIST_OUTER, outer);
        self.code.store(Number::Uint, list, LIST_BYTES, bytes);
        for ((argument, &value), entry) in arguments.iter().zip(values).zip((LIST_ENTRIES..).step_by(stride as usize)) {
            let (raw, number) = (self.code.raw(value), self.number(argument.ty));
            let bits = if number.is_float() {
                self.code.unary(Unary::Bits, Ty::I64, raw)
            } else {
                self.convert_number(raw, number, Number::Uint64)
            };
            self.code.store(Number::Uint64, list, entry + ARGUMENT_VALUE, bits);
            let (pool, layout) = match self.types.pointer(argument.ty) {
                Some(pointer) if self.link.survey.follows_arguments => {
                    (self.handle(pointer.region), self.layout_table(pointer.region))
                }
                _ => (self.code.word(0), self.types.number(argument.ty).is_none().into()),
            };
            let layout = self.code.word(layout);
            self.code.store(Number::Uint, list, entry + ARGUMENT_POOL, pool);
            self.code.store(Number::Uint, list, entry + ARGUMENT_LAYOUT, layout);
            if self.is_exact() && self.types.pointer(argument.ty).is_some() {
                for (part, tag) in [ARGUMENT_TAG, ARGUMENT_FIELD].into_iter().zip(self.tags_of(value)) {
                    self.code.store(Number::Uint64, list, entry + part, tag);
                }
            }
        }
        self.write_runtime("argument_lists", list);
        self.code.field(list, LIST_ENTRIES)
    }

    fn layout_table(&mut self, region: RegionId) -> u32 {
        let (element, link) = (self.types.element(region), &mut *self.link);
        let plain = self.types.has_pointers(element).then(|| link.shapes.of(self.types, element, Pick::Plain));
        let mut words = vec![0; 2];
        words[LAYOUT_ELEMENT as usize / 4] = self.types.size(element);
        words[LAYOUT_PLAIN as usize / 4] = plain.map_or(0, |plain| link.shapes.place(&plain, &mut link.memory));
        link.shapes.table(words, &mut link.memory)
    }

    /// The checked address for `@vaload` or `@vastore`.
    pub fn argument_target(&mut self, place: Value, offset: Value, bytes: u32, writes: bool, span: Span) -> Value {
        let bytes = self.code.word(bytes);
        let address = self.runtime(if writes { "argument_target" } else { "argument_source" }, &[place, offset, bytes]);
        let (refused, after) = (self.code.block(), self.code.block());
        self.code.branch(address, after, refused);
        self.code.current = refused;
        let bits = self.runtime("argument_bits", &[place]);
        let initialised = self.code.with(Binary::Ne, bits, 0u32);
        self.require(initialised, Fault::UninitAccess, span);
        if self.is_exact() {
            let [start, _] = self.code.halves(bits);
            let (usage, address) =
                (if writes { Use::Write } else { Use::Read }, self.code.binary(Binary::Add, start, offset));
            self.check_argument(place, offset, Reach { usage, address, bytes, span });
        }
        let never = self.code.word(0);
        self.require(never, Fault::ArgumentBounds, span);
        self.code.current = after;
        address
    }
}
