//! Translates copies and swaps: as mere bytes, as whole slots of one type, or failing both, word by word.

use super::Generator;
use super::pointers::Pointer;
use super::types::Form;
use crate::infer::constraints::copied_unit;
use crate::infer::parts::{Part, Position};
use crate::plain::layout::LayoutId;
use crate::plain::{Builtin, Expr};
use crate::pooled::ast;
use crate::pooled::number::{BinaryOp, LogicalOp, Number};

const WORD: u32 = 4;

impl Generator<'_> {
    pub fn move_block(&mut self, builtin: Builtin, arguments: &[Expr]) -> ast::Stmt {
        let count = arguments[2].as_number().map(|count| count as u32);
        let [to, from] = [0, 1].map(|index| self.block_start(&arguments[index], count));
        let bytes = self.value(&arguments[2]);
        let name = if matches!(builtin, Builtin::Swap) { "swap" } else { "copy" };
        let unit = self.whole(to.place.pool).and_then(|whole| match builtin {
            Builtin::Copy(None, None) | Builtin::Swap => {
                self.layouts.part_at(whole.layout, to.place.at).map(|part| part.layout)
            }
            Builtin::Copy(to, from) => copied_unit(self.layouts, [to, from]),
            _ => None,
        });
        let (to, from) = match unit.filter(|&unit| self.layouts.has_pointers(unit)) {
            None if name == "swap" => (self.plain(to), self.plain(from)),
            None => (self.plain(to), from),
            Some(unit) => match self.matching_parts(&to, &from, unit, count) {
                Some((to_part, from_part)) => (self.aimed_at(to, to_part), self.aimed_at(from, from_part)),
                None => return self.copy_words(to, from, bytes, unit),
            },
        };
        self.stmt(ast::StmtKind::Expr(self.intrinsic(name, vec![to.expr, from.expr, bytes])))
    }

    /// Only a block that cannot be empty is certainly accessed.
    fn block_start(&mut self, start: &Expr, count: Option<u32>) -> Pointer {
        if count.is_some_and(|count| count > 0) { self.address(start) } else { self.pointer(start) }
    }

    /// The pointer, with a pointee that holds no pointers.
    fn plain(&mut self, pointer: Pointer) -> Pointer {
        let Some(part) = pointer.form.part().filter(|part| self.layouts.has_pointers(part.layout)) else {
            return pointer;
        };
        let inner = self.layouts.parts_from(part.layout, 0).find(|inner| !self.layouts.has_pointers(inner.layout));
        match inner.filter(|_| !pointer.form.is_loose()) {
            Some(inner) => self.aimed_at(pointer, Part { at: part.at + inner.at, ..inner }),
            None => self.retype(pointer, Form::Loose(None)),
        }
    }

    /// Parts of one type at the starts of both blocks, of which a copy may move a row.
    fn matching_parts(
        &mut self,
        to: &Pointer,
        from: &Pointer,
        unit: LayoutId,
        count: Option<u32>,
    ) -> Option<(Part, Part)> {
        let (layouts, size) = (self.layouts, self.layouts.size(unit));
        let candidates = |pointer: &Pointer| {
            let (whole, at) = (self.whole(pointer.place.pool)?.layout, pointer.place.at);
            // Several units make a row only if each is all of an element or of an array's item.
            let parts: Vec<Part> = match count {
                Some(count) if count <= size => {
                    layouts.parts_from(whole, at.byte).filter(|part| part.at.depth >= at.depth).collect()
                }
                _ => layouts.part_at(whole, at).into_iter().collect(),
            };
            Some(parts.into_iter().filter(move |part| layouts.size(part.layout) == size))
        };
        let sources: Vec<Part> = candidates(from)?.collect();
        let (to_part, from_part) = candidates(to)?
            .find_map(|part| Some((part, *sources.iter().find(|source| source.layout == part.layout)?)))?;
        let slots = self.slots_in(to.place.pool, to_part).into_iter().zip(self.slots_in(from.place.pool, from_part));
        let slots: Vec<_> = slots.map(|(a, b)| (self.slot(to.place.pool, a), self.slot(from.place.pool, b))).collect();
        slots.iter().all(|(a, b)| a.place.pool == b.place.pool).then(|| {
            slots.iter().for_each(|(a, b)| self.tie_slots(a, b));
            (to_part, from_part)
        })
    }

    /// Copies from an `Unknown` pool, or between layouts that agree only slot by slot.
    fn copy_words(&mut self, to: Pointer, from: Pointer, bytes: ast::Expr, unit: LayoutId) -> ast::Stmt {
        let counter = self.fresh("copied");
        let done = self.named(&counter);
        let word = |this: &mut Self, block: &Pointer, offset: u32| {
            let mut word = this.advanced(block.clone(), done.clone());
            if this.whole(word.place.pool).is_some() {
                word.place.at = word.place.at + Position::bytes(offset);
            }
            word
        };
        let mut arms = Vec::new();
        for offset in self.layouts.pointer_slots(unit) {
            let (target, source) = (word(self, &to, offset), word(self, &from, offset));
            let access = self.access(target, Number::Uint);
            let slot = access.slot.as_ref().expect("the target's pool is typed, and holds the unit");
            let value = self.load_pointer(source, |_| slot.place);
            let value = self.give(value, slot);
            arms.push((
                self.is_at(self.with(BinaryOp::Remainder, done.clone(), self.layouts.size(unit)), unit, offset),
                vec![self.store(access, value)],
            ));
        }
        let left = self.binary(BinaryOp::Subtract, bytes.clone(), done.clone());
        let is_short = Box::new(self.with(BinaryOp::Less, left.clone(), WORD));
        let count =
            self.expr(ast::ExprKind::Conditional(is_short, Box::new(left), Box::new(self.literal(Number::Uint, WORD))));
        let operands = vec![word(self, &to, 0).expr, word(self, &from, 0).expr, count];
        let otherwise = vec![self.stmt(ast::StmtKind::Expr(self.intrinsic("copy", operands)))];
        self.stmt(ast::StmtKind::Loop {
            init: vec![self.declaration(&counter, self.number_type(Number::Uint), None)],
            condition: Some(self.binary(BinaryOp::Less, done.clone(), bytes)),
            step: vec![self.assignment(&counter, self.with(BinaryOp::Add, done, WORD))],
            body: vec![self.stmt(ast::StmtKind::If { arms, otherwise })],
        })
    }

    /// Whether `offset`, within a unit, is on the slot at `slot` of any item of the arrays around it.
    fn is_at(&self, mut offset: ast::Expr, unit: LayoutId, slot: u32) -> ast::Expr {
        let (mut start, mut tests) = (0, Vec::new());
        for array in self.layouts.parts_around(unit, slot.into()).filter(|part| self.layouts.is_array(part.layout)) {
            let inside = self.with(BinaryOp::Subtract, offset, array.at.byte as u32 - start);
            tests.push(self.with(BinaryOp::Less, inside.clone(), self.layouts.size(array.layout)));
            (offset, start) = (
                self.with(BinaryOp::Remainder, inside, self.layouts.size(self.layouts.item(array.layout))),
                array.at.byte as u32,
            );
        }
        let on_slot = self.with(BinaryOp::Equal, offset, slot - start);
        tests.into_iter().rfold(on_slot, |rest, test| {
            self.expr(ast::ExprKind::Logical(LogicalOp::And, Box::new(test), Box::new(rest)))
        })
    }
}
