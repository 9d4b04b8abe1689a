//! Spells out the steps of exact checks: reading and writing tags and records, and keeping the call stack.
//!
//! A table for each plane leads from a page to the tags of its words. A page has none until a tag is
//! stored in it, and until then its entry of 0 leads to zeros that all such pages share.

use crate::lower::ExactParts;
use crate::pooled::number::Number;
use crate::runtime::layout::*;
use crate::ssa::builder::Builder;
use crate::ssa::*;

#[derive(Clone, Copy)]
pub struct Exact<'a> {
    pub module: &'a Module,
    pub parts: &'a ExactParts,
    pub caller_site: GlobalId,
}

impl Exact<'_> {
    /// Appends what stands for the instruction, if it is one of these steps, and yields its result if it has one.
    pub fn expand(self, code: &mut Builder, instruction: &Instruction) -> Option<Option<Value>> {
        let Instruction { op, arguments, lane, site, .. } = instruction;
        let table = match lane.plane {
            Plane::Tag => Some(TAG_TABLE),
            Plane::Field => Some(FIELD_TABLE),
            Plane::Data | Plane::Key => None,
        };
        Some(Some(match (op, table) {
            (Op::Touch, _) => return Some(None),
            (&Op::Load(number, offset), Some(table)) => {
                let (_, entry, inside) = look_up(code, table, arguments[0], offset);
                let place = code.binary(Binary::Add, entry, inside);
                code.load(number, place, NO_TAGS)
            }
            (&Op::Store(_, offset), Some(table)) => {
                self.store(code, table, arguments[0], offset, arguments[1]);
                return Some(None);
            }
            (&Op::Of(fact), _) => {
                let [record, key] = code.halves(arguments[0]);
                match fact {
                    Fact::Record => record,
                    Fact::Key => key,
                    Fact::Base => code.load(Number::Uint, record, RECORD_BASE),
                    Fact::Size => code.load(Number::Uint, record, RECORD_SIZE),
                }
            }
            (Op::StaticTag | Op::FrameTag, _) => {
                if let Some(site) = *site {
                    let site = self.site_number(code, site);
                    code.write_record(arguments[0], site, arguments[1], arguments[2]);
                }
                let key = code.word(KEY_FIXED);
                code.pair(arguments[0], key)
            }
            (Op::Recover, _) => self.recover(code, arguments[0], arguments[1], arguments[2]),
            (Op::SiteNumber, _) => self.site_number(code, (*site)?),
            _ => return None,
        }))
    }

    /// Inside the library, that of the call which entered it.
    fn site_number(self, code: &mut Builder, site: SiteId) -> Value {
        match self.module.sites[site].span {
            Some(_) => code.add_at(Some(site), Op::SiteNumber, Ty::I32, &[]),
            None => code.global(self.caller_site),
        }
    }

    /// Storing 0 among the shared zeros does no harm, so only a tag that is not 0 needs a page of its own.
    fn store(self, code: &mut Builder, table: u32, pointer: Value, offset: u32, tag: Value) {
        let (address, mut entry, inside) = look_up(code, table, pointer, offset);
        if code.function.as_constant(tag) != Some(0) {
            let [low, _] = code.halves(tag);
            let is_none = code.with(Binary::Eq, low, 0u32);
            // Most pointers have a tag, and few have a field.
            let is_ready = if table == FIELD_TABLE { code.binary(Binary::Or, entry, is_none) } else { entry };
            entry = seldom_replaced(code, is_ready, entry, |code| {
                let operands = [code.word(table), address, low];
                code.add(Op::Call(self.parts.make_tags, Default::default()), Ty::I32, &operands)
            });
        }
        let place = code.binary(Binary::Add, entry, inside);
        code.store(Number::Uint64, place, NO_TAGS, tag);
    }

    fn recover(self, code: &mut Builder, handle: Value, address: Value, tag: Value) -> Value {
        let find = |code: &mut Builder| {
            let operands = [code.raw(handle), address];
            code.add(Op::Call(self.parts.find_tag, Default::default()), Ty::I64, &operands)
        };
        if code.function.as_constant(tag) == Some(0) {
            return find(code);
        }
        let tag = code.or_zero(address, tag);
        let [record, _] = code.halves(tag);
        let is_null = code.with(Binary::Eq, address, 0u32);
        let is_known = code.binary(Binary::Or, record, is_null);
        seldom_replaced(code, is_known, tag, find)
    }

    /// The call's site is on the call stack while it runs. Calls that are too deep share the last place.
    pub fn noted_call(self, code: &mut Builder, call: Value, site: SiteId) {
        let (top, last) = (code.global(self.parts.call_top), code.word(CALL_STACK_BYTES));
        let fits = code.binary(Binary::LtU, top, last);
        let (place, number) = (code.select(fits, top, last), self.site_number(code, site));
        code.store(Number::Uint, place, CALL_STACK, number);
        let deeper = code.with(Binary::Add, top, 4u32);
        code.set_global(self.parts.call_top, deeper);
        code.append(call);
        code.set_global(self.parts.call_top, top);
    }
}

/// The address, its page's entry, and how far its tag is from where that leads.
fn look_up(code: &mut Builder, table: u32, pointer: Value, offset: u32) -> (Value, Value, Value) {
    let address = code.raw(pointer);
    let address = code.with(Binary::Add, address, offset);
    let page = code.with(Binary::ShrU, address, PAGE_SHIFT);
    let (entry, word) = (code.with(Binary::Shl, page, 2u32), code.with(Binary::And, address, PAGE - 4));
    (address, code.load(Number::Uint, entry, table), code.with(Binary::Shl, word, 1u32))
}

/// The usual value if the condition is not 0, and otherwise what the slow code yields.
fn seldom_replaced(
    code: &mut Builder,
    condition: Value,
    usual: Value,
    slow: impl FnOnce(&mut Builder) -> Value,
) -> Value {
    let (after, otherwise) = (code.block(), code.block());
    let result = code.function.add_parameter(after, code.ty(usual));
    let edge = |value| Edge { target: after, arguments: [value].into_iter().collect() };
    let edges = [edge(usual), otherwise.into()].into();
    code.exit(Exit { kind: ExitKind::Branch, value: Some(condition), edges });
    (code.current, code.function.blocks[otherwise].is_cold) = (otherwise, true);
    let replacement = slow(code);
    code.jump(edge(replacement));
    code.current = after;
    result
}
