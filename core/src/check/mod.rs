//! The type checker. It and everything after it make up the trusted base.
//!
//! Each of the paper's judgments has a folder: `typing` decides C ⊢ τ, `expressions` C ⊢ e : τ, and
//! `statements` C ⊢ s. A rule is a function that carries its name, such as `ss4_load`; docs/rules.md
//! lists them all. The syntax tree is not trusted in any way, not even to be shallow.

mod constant;
pub mod derivation;
mod expressions;
mod items;
mod statements;
mod statics;
pub mod tree;
pub mod types;
mod typing;
mod walk;

use rustc_hash::FxHashSet;

use self::derivation::{Recorder, Step};
use self::items::Items;
use self::statements::Body;
use self::types::{TypeId, Types};
use self::typing::Typing;
pub use self::typing::pointer_suffix;
use crate::diagnostic::Problem;
use crate::order::Order;
use crate::pooled::{MAX_HEIGHT, MAX_NESTING, MAX_PROBLEMS, ast};
use crate::source::Span;

/// A program that passed the checker. Nothing outside this module can make or change one.
pub struct Checked(tree::Program);

impl std::ops::Deref for Checked {
    type Target = tree::Program;

    fn deref(&self) -> &tree::Program {
        &self.0
    }
}

pub fn check(syntax: &ast::Program) -> std::result::Result<Checked, Vec<Problem>> {
    Checker::new(syntax, false).run()
}

/// Checks the runtime's own source, which has no `main`, may use the [raw](tree::Raw) intrinsics,
/// and may write a constant `int` where a `uint` is expected.
pub fn check_runtime(syntax: &ast::Program) -> std::result::Result<Checked, Vec<Problem>> {
    Checker::new(syntax, true).run()
}

/// The rules that checking this program applies.
pub fn derive(syntax: &ast::Program) -> Vec<Step> {
    let mut checker = Checker::new(syntax, false);
    checker.recorder = Some(Recorder::default());
    checker.program();
    checker.recorder.map(Recorder::finish).unwrap_or_default()
}

/// The error is already in the checker's list. Whatever depends on the failed part fails in silence.
#[derive(Clone, Copy)]
struct Reported;

type Result<T> = std::result::Result<T, Reported>;

/// Something that is worked out when it is first needed, since items come in any order.
#[derive(Clone)]
enum Lazy<T> {
    Pending,
    Working,
    Done(Result<T>),
}

/// The bound on the checker's recursion. All that the parser accepts of one function fits in it.
const MAX_DEPTH: usize = MAX_HEIGHT + 2 * MAX_NESTING;

/// What following a name to its definition counts towards that bound, since it takes several stack frames.
const DEFINITION_DEPTH: usize = 4;

struct Checker<'a> {
    syntax: &'a ast::Program,
    is_runtime: bool,
    types: Types,
    typing: Typing<'a>,
    items: Items<'a>,
    body: Body<'a>,
    /// The result so far, without its types.
    output: tree::Program,
    depth: usize,
    recorder: Option<Recorder>,
    problems: Vec<Problem>,
    reported: FxHashSet<(Option<Span>, &'static str)>,
}

impl<'a> Checker<'a> {
    fn new(syntax: &'a ast::Program, is_runtime: bool) -> Self {
        let mut types = Types::default();
        let void = types.intern(types::Type::Void);
        Checker {
            syntax,
            is_runtime,
            types,
            typing: Typing::default(),
            items: Items::default(),
            body: Body::new("".into(), syntax.span, void),
            output: tree::Program::default(),
            depth: 0,
            recorder: None,
            problems: Vec::new(),
            reported: FxHashSet::default(),
        }
    }

    fn run(mut self) -> std::result::Result<Checked, Vec<Problem>> {
        self.program();
        if self.problems.is_empty() {
            return Ok(Checked(tree::Program { types: self.types, ..self.output }));
        }
        self.problems.order_by(|problem| problem.span);
        Err(self.problems)
    }

    /// Text that is read twice, like the type in `int*r a, b;`, is reported once.
    #[cold]
    fn report(&mut self, problem: Problem) -> Reported {
        if self.problems.len() < MAX_PROBLEMS && self.reported.insert((problem.span, problem.code)) {
            self.problems.push(problem);
        }
        Reported
    }

    #[cold]
    fn error(&mut self, code: &'static str, span: Span, message: &str, hint: Option<&str>) -> Reported {
        self.report(Problem { hint: hint.map(str::to_owned), ..Problem::error(code, span, message) })
    }

    #[cold]
    fn duplicate(&mut self, code: &'static str, name: &ast::Name, first: Span) -> Reported {
        let problem = Problem::error(code, name.span, format!("`{}` is already defined", name.text));
        self.report(problem.related(first, "the first definition is here"))
    }

    /// Reports that `what` has the type `actual`, and not the kind of type that `expected` describes.
    #[cold]
    fn wrong(&mut self, premise: Premise, span: Span, expected: &str, actual: TypeId, hint: Option<&str>) -> Reported {
        let Premise(code, what) = premise;
        let problem = Problem::error(code, span, format!("{what} has the wrong type"));
        let problem = problem.mismatch(expected, self.show(actual));
        self.report(Problem { hint: hint.map(str::to_owned), ..problem })
    }

    /// Runs `check` that many levels further down, unless that is too deep for the stack.
    fn descend<T>(&mut self, levels: usize, span: Span, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth + levels > MAX_DEPTH {
            return Err(self.error(
                "limit",
                span,
                "this is nested too deeply, or ends too long a chain of definitions",
                None,
            ));
        }
        self.depth += levels;
        let result = check(self);
        self.depth -= levels;
        result
    }
}

/// The rule that demands a type, and what it demands it of.
#[derive(Clone, Copy)]
struct Premise(&'static str, &'static str);
