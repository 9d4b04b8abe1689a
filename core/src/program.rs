//! The way in: source files become a checked [`Program`].

use std::sync::Arc;

use crate::check::{self, Checked, derivation};
use crate::diagnostic::{Diagnostic, Problem, Severity};
use crate::infer::{Inferred, Precision, UnknownPool, infer};
use crate::input::{Source, language_of};
use crate::options::Options;
use crate::order::Order;
use crate::pooled::{self, ast};
use crate::source::Sources;
use crate::stats::{Stats, UnknownCause};
use crate::text::Decoded;
use crate::{c, plain};

/// A program that has passed the type checker.
pub struct Program {
    pub(crate) sources: Arc<Sources>,
    pub(crate) syntax: ast::Program,
    pub(crate) checked: Checked,
    pub(crate) stats: Stats,
    /// Whether it was checked for exact checks, and whether it is C that was not, and so has no `@bound`s.
    pub(crate) is_exact: bool,
    pub(crate) lacks_bounds: bool,
    warnings: Vec<Diagnostic>,
}

/// Type-checks a program: one `.pool` file, or any number of `.c` files with the headers that they may include.
///
/// ```
/// use poolc_core::{Options, Source, check};
///
/// let source = Source::new("early.pool", "int*r p;");
/// let errors = check(&[source], &Options::default()).unwrap_err();
/// assert_eq!(errors[0].code, "SS21");
/// ```
pub fn check(sources: &[Source], options: &Options) -> Result<Program, Vec<Diagnostic>> {
    let mut front = FrontEnd { options, files: Sources::default(), stats: Stats::default(), problems: Vec::new() };
    let result = match language_of(sources) {
        Ok(Some(source)) => front.pooled(source),
        Ok(None) => front.c(sources),
        Err(problem) => front.succeed(Err(vec![problem])),
    };
    let FrontEnd { files, mut stats, problems, .. } = front;
    let warnings = problems.into_iter().map(|problem| problem.resolve(&files)).collect();
    let Some((syntax, checked)) = result else { return Err(warnings) };
    count_pools(&checked, &mut stats);
    let is_exact = options.is_exact();
    let lacks_bounds = !is_exact && sources.iter().any(|source| source.has_extension("c"));
    Ok(Program { sources: Arc::new(files), syntax, checked, stats, is_exact, lacks_bounds, warnings })
}

/// The stages up to the checker. One that yields nothing has left an error in `problems`.
struct FrontEnd<'a> {
    options: &'a Options,
    files: Sources,
    stats: Stats,
    problems: Vec<Problem>,
}

impl FrontEnd<'_> {
    fn succeed<T>(&mut self, result: Result<T, Vec<Problem>>) -> Option<T> {
        result.map_err(|problems| self.problems.extend(problems)).ok()
    }

    fn pooled(&mut self, Source { name, bytes, .. }: &Source) -> Option<(ast::Program, Checked)> {
        let text = self.succeed(Decoded::from_bytes(name, bytes).map_err(|problem| vec![problem]))?;
        let file = self.files.add_decoded(name, text);
        let syntax = self.stats.time(self.options, "parse", || pooled::parse(&self.files, file));
        let mut syntax = self.succeed(syntax)?;
        if self.options.exports.is_some() {
            self.add_buffers(&mut syntax)?;
        }
        let checked = self.stats.time(self.options, "check", || check::check(&syntax));
        Some((syntax, self.succeed(checked)?))
    }

    /// Gives a library the pool of its host's buffers, and their functions, unless it has its own.
    fn add_buffers(&mut self, syntax: &mut ast::Program) -> Option<()> {
        let file = self.files.add("<library>", include_str!("pooled/buffers.pool"));
        let ast::Program { mut pools, mut functions, .. } = self.succeed(pooled::parse(&self.files, file))?;
        functions.retain(|added| syntax.functions.iter().all(|own| own.name.text != added.name.text));
        pools.retain(|added| syntax.pools.iter().all(|own| own.region.text != added.region.text));
        syntax.functions.append(&mut functions);
        syntax.pools.append(&mut pools);
        Some(())
    }

    fn c(&mut self, sources: &[Source]) -> Option<(ast::Program, Checked)> {
        let program = c::translate(sources, self.options, &mut self.files, &mut self.stats, &mut self.problems)?;
        let precision = if self.options.single_heap { Precision::SingleHeap } else { Precision::Typed };
        let mut result = self.infer(&program, precision);
        // Coarser pools cost speed, which is better than refusing a program for a fault of poolc's own.
        if let Err(problems) = &result
            && precision == Precision::Typed
            && let Ok(untyped) = self.infer(&program, Precision::Untyped)
        {
            let message =
                format!("every pool is `Unknown`, because the inferred types do not check: {}", problems[0].message);
            let warning = Problem::error("inference", problems[0].span, message)
                .hint("this is a fault in poolc; the program is still safe");
            self.problems.push(Problem { severity: Severity::Warning, ..warning });
            result = Ok(untyped);
        }
        self.succeed(result)
    }

    fn infer(
        &mut self,
        program: &plain::Program,
        precision: Precision,
    ) -> Result<(ast::Program, Checked), Vec<Problem>> {
        let Inferred { syntax, mut unknown_pools } = infer(program, precision, self.options, &mut self.stats);
        let checked = self.stats.time(self.options, "check", || check::check(&syntax))?;
        // Clones repeat their pools.
        unknown_pools.order_with(|a, b| (a.span, &a.region).cmp(&(b.span, &b.region)));
        let cause =
            |UnknownPool { region, span, reason }| UnknownCause { region, location: self.files.locate(span), reason };
        self.stats.unknown_causes = unknown_pools.into_iter().map(cause).collect();
        self.stats.unknown_causes.dedup();
        Ok((syntax, checked))
    }
}

fn count_pools(checked: &Checked, stats: &mut Stats) {
    let scopes = checked.functions.values().flat_map(|function| function.scopes.values());
    for &region in checked.pools.iter().chain(scopes.flat_map(|scope| &scope.pools)) {
        *if checked.types.is_unknown(region) { &mut stats.unknown_pools } else { &mut stats.typed_pools } += 1;
    }
}

impl Program {
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The number of pools, and the time that checking took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The program in the pooled language, as text that checks and runs with the same result.
    pub fn to_pool_text(&self) -> String {
        pooled::print(&self.syntax)
    }

    /// The typing rules that the checker applied, one to a line, each above its premises.
    pub fn derivation(&self) -> String {
        derivation::render(&check::derive(&self.syntax), &self.sources)
    }
}

impl std::fmt::Debug for Program {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Program").field("stats", &self.stats).finish_non_exhaustive()
    }
}
