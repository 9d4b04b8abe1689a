//! Puts the Wasm module together. Imports, globals and the table exist only if some code uses them.

use cranelift_entity::SecondaryMap;
use walrus::{
    ConstExpr, DataKind, ElementItems, ElementKind, FunctionBuilder, FunctionKind, ModuleConfig, RefType, ir,
};
use wasmparser::{Parser, Payload};

use super::hints::Hints;
use super::{code, opcodes};
use crate::check::types::SetId;
use crate::diagnostic::Problem;
use crate::lower::Lowered;
use crate::order::Order;
use crate::ssa::{FuncId, GlobalId, ImportId, SiteId, Ty};

const WASM_PAGE: u32 = 1 << 16;

/// A gap of zeros shorter than this costs less than a new data segment, of which engines take 100,000.
const SEGMENT_GAP: usize = 12;
const MOST_SEGMENTS: usize = 50_000;
const MOST_BODY_BYTES: usize = 7_654_321;

pub struct Assembler<'a> {
    pub lowered: &'a Lowered,
    pub wasm: walrus::Module,
    pub memory: walrus::MemoryId,
    pub hints: Hints,
    site_numbers: &'a SecondaryMap<SiteId, u32>,
    functions: SecondaryMap<FuncId, Option<walrus::FunctionId>>,
    globals: SecondaryMap<GlobalId, Option<walrus::GlobalId>>,
    imports: SecondaryMap<ImportId, Option<walrus::FunctionId>>,
    table: Option<walrus::TableId>,
    called_sets: Vec<SetId>,
    pending: Vec<FuncId>,
}

pub fn assemble(lowered: &Lowered, site_numbers: &SecondaryMap<SiteId, u32>) -> Result<Vec<u8>, Problem> {
    let mut config = ModuleConfig::new();
    config.generate_producers_section(false).preserve_code_transform(true);
    let mut wasm = walrus::Module::with_config(config);
    let memory = wasm.memories.add_local(false, false, lowered.memory.end().div_ceil(WASM_PAGE).into(), None, None);
    wasm.exports.add("memory", memory);
    let (functions, globals, imports, called_sets, pending) = Default::default();
    let mut assembler = Assembler {
        lowered,
        wasm,
        memory,
        hints: Hints::default(),
        site_numbers,
        functions,
        globals,
        imports,
        table: None,
        called_sets,
        pending,
    };
    for (name, function) in &lowered.module.exports {
        let function = assembler.function(*function);
        assembler.wasm.exports.add(name, function);
    }
    while let Some(id) = assembler.pending.pop() {
        let (code, function) = (code::write(&mut assembler, &lowered.module.functions[id])?, assembler.function(id));
        assembler.wasm.funcs.get_mut(function).kind = FunctionKind::Local(code);
    }
    assembler.fill_table();
    assembler.fill_memory();
    let wasm = assembler.hints.emit(&mut assembler.wasm);
    let written =
        assembler.functions.iter().filter(|(_, id)| id.is_some()).map(|(id, _)| &lowered.module.functions[id]);
    match written.max_by_key(|function| function.values.len()).filter(|_| has_huge_body(&wasm)) {
        Some(largest) => Err(code::too_large(lowered, largest, "7,654,321 bytes of code")),
        None => Ok(wasm),
    }
}

fn has_huge_body(wasm: &[u8]) -> bool {
    let is_huge = |payload| matches!(payload, Payload::CodeSectionEntry(body) if body.range().len() > MOST_BODY_BYTES);
    wasm.len() > MOST_BODY_BYTES && Parser::new(0).parse_all(wasm).flatten().any(is_huge)
}

fn address(word: u32) -> ConstExpr {
    ConstExpr::Value(ir::Value::I32(word as i32))
}

impl Assembler<'_> {
    pub fn site_number(&self, site: Option<SiteId>) -> u32 {
        self.site_numbers[site.expect("a check has a site")]
    }

    /// Declares the function. Its code is written later.
    pub fn function(&mut self, id: FuncId) -> walrus::FunctionId {
        *self.functions[id].get_or_insert_with(|| {
            self.pending.push(id);
            let mut builder = FunctionBuilder::new(&mut self.wasm.types, &[], &[]);
            builder.name(self.lowered.module.functions[id].name.to_string());
            builder.finish(Vec::new(), &mut self.wasm.funcs)
        })
    }

    pub fn global(&mut self, id: GlobalId) -> walrus::GlobalId {
        *self.globals[id].get_or_insert_with(|| {
            let global = &self.lowered.module.globals[id];
            let value = ConstExpr::Value(opcodes::constant(global.ty, global.bits));
            let added = self.wasm.globals.add_local(opcodes::value_type(global.ty), true, false, value);
            self.wasm.globals.get_mut(added).name = Some(global.name.to_string());
            added
        })
    }

    pub fn import(&mut self, id: ImportId) -> walrus::FunctionId {
        *self.imports[id].get_or_insert_with(|| {
            let import = &self.lowered.module.imports[id];
            let parameters: Vec<_> = import.parameters.iter().copied().map(opcodes::value_type).collect();
            let results: &[_] = if import.result == Ty::Void { &[] } else { &[opcodes::value_type(import.result)] };
            let ty = self.wasm.types.add(&parameters, results);
            let (added, _) = self.wasm.add_import_func(import.module, import.name, ty);
            self.wasm.funcs.get_mut(added).name = Some(import.name.to_owned());
            added
        })
    }

    pub fn call_through(&mut self, set: SetId) -> ir::CallIndirect {
        let module = &self.lowered.module;
        if !self.called_sets.contains(&set) {
            self.called_sets.push(set);
            module.sets[set].iter().for_each(|&(_, member)| _ = self.function(member));
        }
        let (parameters, results) = code::signature(&module.functions[module.sets[set][0].1]);
        let table = *self.table.get_or_insert_with(|| self.wasm.tables.add_local(false, 0, None, RefType::FUNCREF));
        ir::CallIndirect { ty: self.wasm.types.add(&parameters, &results), table }
    }

    /// A function's address is its index in the table.
    fn fill_table(&mut self) {
        let Some(table) = self.table else { return };
        let mut members: Vec<(u32, FuncId)> =
            self.called_sets.iter().flat_map(|&set| self.lowered.module.sets[set].clone()).collect();
        members.order();
        members.dedup();
        for row in members.chunk_by(|a, b| a.0 + 1 == b.0) {
            let functions = ElementItems::Functions(row.iter().map(|&(_, member)| self.function(member)).collect());
            self.wasm.elements.add(ElementKind::Active { table, offset: address(row[0].0) }, functions);
        }
        let (table, size) = (self.wasm.tables.get_mut(table), members.last().map_or(0, |last| u64::from(last.0) + 1));
        (table.initial, table.maximum) = (size, Some(size));
    }

    fn fill_memory(&mut self) {
        let mut contents: Vec<_> = self.lowered.memory.contents.iter().collect();
        contents.order_by(|(start, _)| *start);
        let mut gap = SEGMENT_GAP;
        let segments = loop {
            let mut segments: Vec<(usize, Vec<u8>)> = Vec::new();
            let bytes = contents.iter().flat_map(|(start, bytes)| (*start as usize..).zip(bytes));
            for (place, &byte) in bytes.filter(|(_, byte)| **byte != 0) {
                match segments.last_mut() {
                    Some((start, bytes)) if place - *start < bytes.len() + gap => {
                        bytes.resize(place - *start, 0);
                        bytes.push(byte);
                    }
                    _ => segments.push((place, vec![byte])),
                }
            }
            if segments.len() <= MOST_SEGMENTS {
                break segments;
            }
            gap *= 4;
        };
        for (start, bytes) in segments {
            self.wasm.data.add(DataKind::Active { memory: self.memory, offset: address(start as u32) }, bytes);
        }
    }
}
