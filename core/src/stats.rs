//! What a compilation did, for `--stats`.

use std::fmt;
use std::time::Duration;

use crate::options::{CheckKind, Options};
use crate::source::Location;

/// It displays as the table that `--stats` prints.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    pub typed_pools: usize,
    pub unknown_pools: usize,
    /// For C, what made each pool `Unknown`.
    pub unknown_causes: Vec<UnknownCause>,
    /// Empty until the program is compiled.
    pub checks: Vec<CheckCount>,
    /// Empty without a [clock](Options::clock).
    pub phases: Vec<(&'static str, Duration)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownCause {
    /// The region's name in the pooled text.
    pub region: String,
    pub location: Location,
    pub reason: String,
}

/// A check is kept if any copy of it is left in the module.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckCount {
    pub kind: CheckKind,
    pub kept: usize,
    pub removed: usize,
}

impl Stats {
    pub(crate) fn time<T>(&mut self, options: &Options, name: &'static str, phase: impl FnOnce() -> T) -> T {
        let Some(clock) = options.clock else { return phase() };
        let start = clock();
        let result = phase();
        let taken = clock().saturating_sub(start);
        match self.phases.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += taken,
            None => self.phases.push((name, taken)),
        }
        result
    }

    /// One JSON object on one line.
    pub fn to_json(&self) -> String {
        use serde_json::{Map, json};
        let checks = self.checks.iter().map(|n| (n.kind.name().into(), json!({"kept": n.kept, "removed": n.removed})));
        let phases = self.phases.iter().map(|(name, time)| (name.to_string(), json!(time.as_secs_f64() * 1e3)));
        let cause = |UnknownCause { region, location: at, reason }: &UnknownCause| json!({"region": region, "file": at.file, "line": at.line, "column": at.column, "reason": reason});
        json!({"stats": {
            "unknown_causes": Vec::from_iter(self.unknown_causes.iter().map(cause)),
            "pools": {"typed": self.typed_pools, "unknown": self.unknown_pools},
            "checks": Map::from_iter(checks),
            "milliseconds": Map::from_iter(phases),
        }})
        .to_string()
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (typed, unknown) = (self.typed_pools, self.unknown_pools);
        write!(out, "pools: {} ({typed} typed, {unknown} Unknown)", typed + unknown)?;
        for UnknownCause { region, location: Location { file, line, column, .. }, reason } in &self.unknown_causes {
            write!(out, "\n  {file}:{line}:{column}: `{region}` is Unknown: {reason}")?;
        }
        if !self.checks.is_empty() {
            write!(out, "\nchecks:")?;
        }
        for CheckCount { kind, kept, removed } in &self.checks {
            write!(out, "\n  {:<14}{kept:>6} kept{removed:>7} removed", kind.name())?;
        }
        if !self.phases.is_empty() {
            write!(out, "\ntime:")?;
        }
        for (name, time) in &self.phases {
            write!(out, "\n  {name:<14}{:>9.2} ms", time.as_secs_f64() * 1e3)?;
        }
        Ok(())
    }
}
