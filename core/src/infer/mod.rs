//! Infers the pools of a C program, and writes the program in the pooled language.
//!
//! None of this is trusted: the result goes through the checker like any other pooled program. A
//! mistake here can make a correct program fault, but cannot break the guarantee.

mod analysis;
mod carriers;
mod constraints;
mod demands;
mod exports;
mod generate;
mod graph;
mod kinds;
mod parts;
mod plan;
mod pools;

use cranelift_entity::EntitySet;

use self::analysis::Analysis;
use self::plan::Plan;
use crate::options::Options;
use crate::plain;
use crate::pooled::ast;
use crate::source::Span;
use crate::stats::Stats;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    Typed,
    /// The same pools, all `Unknown`.
    Untyped,
    SingleHeap,
}

pub struct Inferred {
    pub syntax: ast::Program,
    pub unknown_pools: Vec<UnknownPool>,
}

/// A pool that has no type, with the code that is to blame.
pub struct UnknownPool {
    pub region: String,
    pub span: Span,
    pub reason: String,
}

pub fn infer(program: &plain::Program, precision: Precision, options: &Options, stats: &mut Stats) -> Inferred {
    let mut monomorphic = EntitySet::new();
    loop {
        let analysis = stats.time(options, "points-to", || Analysis::new(program, &monomorphic));
        match stats.time(options, "place pools", || Plan::new(&analysis, precision)) {
            Ok(plan) => return stats.time(options, "generate", || generate::generate(&plan)),
            Err(functions) => functions.into_iter().for_each(|function| _ = monomorphic.insert(function)),
        }
    }
}
