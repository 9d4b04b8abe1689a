//! Γ, which says what each name stands for.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::items::Meaning;
use crate::check::types::RegionId;
use crate::check::{Checker, Reported, Result};
use crate::pooled::{MAX_PROBLEMS, ast};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Variables<'a> {
    /// The declarations in scope, innermost last.
    declared: Vec<Declared<'a>>,
    /// The position of the innermost declaration of each name.
    visible: FxHashMap<&'a str, usize>,
    /// The position at which the current block's declarations start.
    block: usize,
    /// The unknown names that have been reported.
    missing: FxHashSet<&'a str>,
}

struct Declared<'a> {
    name: &'a ast::Name,
    meaning: Result<Meaning>,
    shadows: Option<usize>,
}

impl<'a> Checker<'a> {
    pub(super) fn in_block(&mut self, check: impl FnOnce(&mut Self)) {
        let start = self.body.variables.declared.len();
        let outer = std::mem::replace(&mut self.body.variables.block, start);
        check(self);
        let Variables { declared, visible, block, .. } = &mut self.body.variables;
        for Declared { name, shadows, .. } in declared.drain(start..).rev() {
            match shadows {
                Some(position) => visible.insert(&name.text, position),
                None => visible.remove(&*name.text),
            };
        }
        *block = outer;
    }

    /// A variable may hide a name from an outer block, as in C.
    pub(super) fn bind(&mut self, name: &'a ast::Name, meaning: Result<Meaning>) {
        if let Some(first) = self.declare(name, meaning, self.body.variables.block) {
            self.duplicate("name", name, first);
        }
    }

    /// SS17's x ∉ Γ. A handle may hide only a global name.
    pub(super) fn bind_handle(&mut self, name: &'a ast::Name, region: RegionId) {
        if let Some(first) = self.declare(name, Ok(Meaning::Handle(region)), 0) {
            self.duplicate("SS17", name, first);
        }
    }

    /// Yields the place of the declaration that this one hides, if that is at position `since` or later.
    fn declare(&mut self, name: &'a ast::Name, meaning: Result<Meaning>, since: usize) -> Option<Span> {
        let Variables { declared, visible, .. } = &mut self.body.variables;
        let shadows = visible.insert(&name.text, declared.len());
        declared.push(Declared { name, meaning, shadows });
        shadows.filter(|&position| position >= since).map(|position| declared[position].name.span)
    }

    pub(in crate::check) fn find_name(&self, name: &str) -> Option<Result<Meaning>> {
        let Variables { declared, visible, .. } = &self.body.variables;
        visible.get(name).map(|&position| declared[position].meaning).or_else(|| self.find_item(name))
    }

    pub(in crate::check) fn meaning(&mut self, name: &'a ast::Name) -> Result<Meaning> {
        self.find_name(&name.text).unwrap_or_else(|| Err(self.unknown_name(name)))
    }

    #[cold]
    fn unknown_name(&mut self, name: &'a ast::Name) -> Reported {
        let text = &*name.text;
        if !self.body.variables.missing.insert(text) {
            return Reported;
        }
        let declares =
            |stmt: &ast::Stmt| matches!(&stmt.kind, ast::StmtKind::Declare { name, .. } if *name.text == *text);
        let hint = if self.find_region(text, &self.body.env).is_some() {
            Some(format!("`{text}` is a region; its handle is `handle({text})`"))
        } else if matches!(text, "NULL" | "null" | "nullptr") {
            Some("the null pointer is `Uninit`".to_owned())
        } else if !self.body.is_script && self.problems.len() < MAX_PROBLEMS && self.syntax.script.iter().any(declares)
        {
            Some("in a file with no `main`, functions see only the variables declared `global`".to_owned())
        } else {
            None
        };
        self.error("SS0", name.span, &format!("`{text}` is not declared"), hint.as_deref())
    }
}
