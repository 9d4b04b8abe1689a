//! What stands at the top level of a file.

use super::{Parser, Result};
use crate::order::Order;
use crate::pooled::ast::{
    Binding, Function, FunctionSet, Global, Program, Static, StaticItem, StaticValue, Stmt, StmtKind, Struct, Type,
};
use crate::pooled::lexer::Kind;

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Program {
        let mut program = Program { span: self.previous, ..Program::default() };
        while !self.at_end() {
            let start = self.position;
            if self.item(&mut program).is_err() {
                self.recover(start);
            }
        }
        if program.functions.iter().any(|function| &*function.name.text == "main") {
            let declarations = program.script.extract_if(.., |stmt| matches!(stmt.kind, StmtKind::Declare { .. }));
            program.globals.extend(globals(declarations, false));
            program.globals.order_by(|global| global.name.span);
        }
        program
    }

    fn item(&mut self, program: &mut Program) -> Result<()> {
        let start = self.span();
        match self.text(0) {
            ";" => self.expect(";")?,
            "struct" if self.at_struct_definition() => program.structs.push(self.struct_definition()?),
            "fset" if self.is_name(1) => program.sets.push(self.function_set()?),
            "static" if self.is_type(1) => program.statics.push(self.static_object()?),
            "global" | "const" if self.is_type(1) => {
                let constant = self.advance().text == "const";
                let (ty, mut declarations) = (self.ty()?, Vec::new());
                self.declarators(&ty, &mut declarations)?;
                self.semicolon()?;
                program.globals.extend(globals(declarations.into_iter(), constant));
            }
            "library" if self.is_type(1) => {
                self.advance();
                let result = self.ty()?;
                program.functions.push(self.function(result, true)?);
            }
            "poolinit" => {
                let pools = self.pools()?;
                if self.eat(";") {
                    program.pools.extend(pools);
                } else {
                    program.script.push(Stmt { kind: self.pool_block(pools)?, span: self.since(start) });
                }
            }
            _ if self.is_type(0) => {
                let ty = self.ty()?;
                if matches!(self.text(1), "(" | "<") {
                    program.functions.push(self.function(ty, false)?);
                } else {
                    self.declarators(&ty, &mut program.script)?;
                    self.semicolon()?;
                }
            }
            _ => self.statement(&mut program.script)?,
        }
        Ok(())
    }

    fn at_struct_definition(&self) -> bool {
        let in_region_list = |&at: &usize| self.is_name(at) || self.text(at) == ",";
        let regions = if self.text(2) == "<" { (3..).take_while(in_region_list).count() + 2 } else { 0 };
        self.text(2 + regions) == "{"
    }

    fn struct_definition(&mut self) -> Result<Struct> {
        self.advance();
        let name = self.name()?;
        let regions = self.region_list()?.unwrap_or_default();
        let mut fields = Vec::new();
        self.braced(|parser| {
            let ty = parser.ty()?;
            loop {
                parser.require_declared_name(&ty)?;
                fields.push(Binding { name: parser.word()?, ty: parser.dimensions(ty.clone())? });
                if !parser.eat(",") {
                    return parser.semicolon();
                }
            }
        })?;
        Ok(Struct { name, regions, fields })
    }

    fn function_set(&mut self) -> Result<FunctionSet> {
        self.advance();
        let name = self.name()?;
        self.expect("=")?;
        Ok(FunctionSet { name, members: self.list(";", Self::name)? })
    }

    fn static_object(&mut self) -> Result<Static> {
        self.advance();
        let ty = self.ty()?;
        let name = self.name()?;
        if !self.eat("[") {
            return Err(self.expected("`[`", Some("a static is an object in a global pool: `static int*r x[4];`")));
        }
        let count = self.count()?;
        self.expect("]")?;
        let items = if !self.eat("=") {
            Vec::new()
        } else if self.peek(0).kind == Kind::String {
            vec![self.static_item()?]
        } else {
            self.expect("{")?;
            self.list("}", Self::static_item)?
        };
        self.semicolon()?;
        Ok(Static { name, ty, count, items })
    }

    fn static_item(&mut self) -> Result<StaticItem> {
        let mut offset = None;
        if self.eat("[") {
            offset = Some(self.count()?);
            self.expect("]")?;
            self.expect("=")?;
        }
        if self.peek(0).kind != Kind::String {
            return Ok(StaticItem { offset, value: StaticValue::Expr(*self.expression()?) });
        }
        let (start, mut bytes) = (self.span(), Vec::new());
        while self.peek(0).kind == Kind::String {
            bytes.extend(self.quoted_bytes()?);
        }
        Ok(StaticItem { offset, value: StaticValue::Bytes(bytes, self.since(start)) })
    }

    fn function(&mut self, result: Type, library: bool) -> Result<Function> {
        let script_names = std::mem::take(&mut self.local);
        let function = self.function_after_result(result, library);
        self.local = script_names;
        function
    }

    fn function_after_result(&mut self, result: Type, library: bool) -> Result<Function> {
        if self.at("handle") {
            return Err(self.expected("a function's name", Some("`handle(r)` already means the handle of a region")));
        }
        let name = self.name()?;
        let regions = if self.eat("<") { self.list(">", Self::region_parameter)? } else { Vec::new() };
        self.expect("(")?;
        if self.at("void") && self.text(1) == ")" {
            self.advance();
        }
        let (mut parameters, mut rest) = (Vec::new(), None);
        self.list(")", |parser| {
            if rest.is_some() {
                return Err(parser.expected("`)`", Some("the variadic list comes last")));
            }
            if parser.eat("...") {
                rest = Some(parser.variable_name()?);
            } else {
                let ty = parser.ty()?;
                parser.require_declared_name(&ty)?;
                parameters.push(Binding { name: parser.variable_name()?, ty: parser.dimensions(ty)? });
            }
            Ok(())
        })?;
        if self.at(";") {
            return Err(self.expected("`{`", Some("functions come in any order, so they need no prototypes")));
        }
        Ok(Function { name, library, regions, parameters, rest, result, body: self.block()? })
    }

    fn region_parameter(&mut self) -> Result<Binding> {
        let name = self.region_name()?;
        if !self.eat(":") {
            return Err(self.expected("`:`", Some("a function says what each region holds, as in `f<r: int>`")));
        }
        Ok(Binding { name, ty: self.ty()? })
    }
}

fn globals(declarations: impl Iterator<Item = Stmt>, constant: bool) -> impl Iterator<Item = Global> {
    declarations.filter_map(move |stmt| match stmt.kind {
        StmtKind::Declare { name, ty, value } => Some(Global { name, ty, value, constant }),
        _ => None,
    })
}
