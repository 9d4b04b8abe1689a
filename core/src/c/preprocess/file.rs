//! A lexed file. Its conditionals are matched up once, so skipping a group takes one step, and a
//! header with an include guard costs almost nothing the second time.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexeme::{Lexeme, Spellings};
use super::lexer;
use crate::diagnostic::Problem;
use crate::source::{FileId, Sources};

pub struct LexedFile {
    pub id: FileId,
    pub lexemes: Vec<Lexeme>,
    /// From the `#` of each `#if`, `#elif` or `#else` to the `#` of the directive that ends its group.
    pub group_ends: FxHashMap<usize, usize>,
}

impl LexedFile {
    /// The rest of the line whose `#` is at `hash`.
    pub fn directive(&self, hash: usize) -> &[Lexeme] {
        let rest = &self.lexemes[hash + 1..];
        &rest[..rest.iter().position(|lexeme| lexeme.starts_line).unwrap_or(rest.len())]
    }
}

#[derive(Default)]
pub struct LexedFiles(FxHashMap<FileId, Rc<LexedFile>>);

impl LexedFiles {
    pub fn get(&mut self, files: &Sources, id: FileId, spellings: &mut Spellings) -> Result<Rc<LexedFile>, Problem> {
        if let Some(file) = self.0.get(&id) {
            return Ok(file.clone());
        }
        let lexemes = lexer::lex(&files[id].text, &files[id].foreign_bytes, id, spellings)?;
        let group_ends = match_conditionals(&lexemes, spellings)?;
        Ok(self.0.entry(id).or_insert(Rc::new(LexedFile { id, lexemes, group_ends })).clone())
    }
}

fn match_conditionals(lexemes: &[Lexeme], spellings: &Spellings) -> Result<FxHashMap<usize, usize>, Problem> {
    let place = |hash: usize| lexemes[hash].span.to(lexemes[hash + 1].span);
    let name_at = |hash: usize| spellings.of(&lexemes[hash + 1]);
    let error = |hash, what| Problem::error("preprocess", place(hash), format!("this `#{}` {what}", name_at(hash)));
    let mut group_ends = FxHashMap::default();
    let mut open = Vec::new();
    for (hash, pair) in lexemes.windows(2).enumerate() {
        if !pair[0].starts_directive() || pair[1].starts_line {
            continue;
        }
        match name_at(hash) {
            "if" | "ifdef" | "ifndef" => open.push(hash),
            name @ ("elif" | "elifdef" | "elifndef" | "else" | "endif") => {
                let previous = open.pop().ok_or_else(|| error(hash, "has no `#if` before it"))?;
                group_ends.insert(previous, hash);
                if name == "endif" {
                    continue;
                }
                if name_at(previous) == "else" {
                    return Err(error(hash, "comes after an `#else`").related(place(previous), "the `#else` is here"));
                }
                open.push(hash);
            }
            _ => {}
        }
    }
    open.pop().map_or(Ok(group_ends), |hash| Err(error(hash, "has no `#endif`")))
}
