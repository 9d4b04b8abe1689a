//! The section that tells an engine which way branches usually go, so that it can move cold code aside.

use std::borrow::Cow;

use walrus::{CodeTransform, CustomSection, FunctionId, IdsToIndices, ir::InstrLocId};
use wasm_encoder::Encode;
use wasmparser::{Parser, Payload};

use crate::order::Order;

const NAME: &str = "metadata.code.branch_hint";

/// A hint rides on its instruction's location, whose lowest bit says whether the branch is taken.
#[derive(Debug, Default)]
pub struct Hints {
    count: u32,
    /// The offsets within each function.
    placed: Vec<(FunctionId, Vec<(u32, bool)>)>,
}

impl Hints {
    pub fn add(&mut self, is_taken: bool) -> InstrLocId {
        self.count += 1;
        InstrLocId::new(self.count << 1 | u32::from(is_taken))
    }

    /// Writes the module with this section, which must come before the code.
    pub fn emit(self, module: &mut walrus::Module) -> Vec<u8> {
        if self.count == 0 {
            return module.emit_wasm();
        }
        module.customs.add(self);
        let mut wasm = module.emit_wasm();
        let (mut end, mut before_code, mut before_hints) = (0, 0, 0);
        for payload in Parser::new(0).parse_all(&wasm).flatten() {
            match &payload {
                Payload::CodeSectionStart { .. } => before_code = end,
                Payload::CustomSection(section) if section.name() == NAME => before_hints = end,
                _ => {}
            }
            end = payload.as_section().map_or(end, |(_, range)| range.end);
        }
        wasm[before_code..].rotate_right(end - before_hints);
        wasm
    }
}

impl CustomSection for Hints {
    fn name(&self) -> &str {
        NAME
    }

    fn apply_code_transform(&mut self, transform: &CodeTransform) {
        let mut hints: Vec<_> =
            transform.instruction_map.iter().map(|(hint, at)| (*at, hint.data() & 1 == 1)).collect();
        hints.order();
        for (function, range) in &transform.function_ranges {
            let own = hints[hints.partition_point(|hint| hint.0 < range.start)..]
                .iter()
                .take_while(|hint| hint.0 < range.end);
            self.placed.push((*function, own.map(|&(at, is_taken)| ((at - range.start) as u32, is_taken)).collect()));
        }
        self.placed.retain(|(_, hints)| !hints.is_empty());
    }

    fn data(&self, indices: &IdsToIndices) -> Cow<'_, [u8]> {
        let mut functions: Vec<_> =
            self.placed.iter().map(|(id, hints)| (indices.get_func_index(*id), hints)).collect();
        functions.order();
        let mut bytes = Vec::new();
        functions.len().encode(&mut bytes);
        for (index, hints) in functions {
            index.encode(&mut bytes);
            hints.len().encode(&mut bytes);
            for &(offset, is_taken) in hints {
                offset.encode(&mut bytes);
                [u8::from(is_taken)].encode(&mut bytes);
            }
        }
        bytes.into()
    }
}
