//! Checks flow-sensitive qualifiers, by running the program on abstract states until they stop growing.
//!
//! A state has two parts. [`names`] knows which values are equal, and [`store`] knows the qualifiers of
//! objects. The store's rules learn of aliasing only through [`aliases::Aliases`].

mod aliases;
mod calls;
mod effects;
mod flags;
mod liveness;
mod merge;
mod names;
mod needs;
mod solver;
mod steps;
mod store;
mod trails;
mod turns;

use self::aliases::{ByClass, ByFlow};
use self::effects::Effects;
use super::AliasAnalysis;
use super::flows::Flows;
use super::report::Report;

pub fn check(flows: &Flows, analysis: AliasAnalysis, report: &mut Report) {
    let Some(effects) = Effects::new(report.world, report.lattice, flows) else { return };
    let classes = ByClass::new(report.world);
    match analysis {
        AliasAnalysis::Classes => solver::solve(&effects, &classes, report),
        AliasAnalysis::Flow => solver::solve(&effects, &ByFlow(classes), report),
    }
}
