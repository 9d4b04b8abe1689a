//! The options that choose qualifier checks.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use poolc::{AliasAnalysis, QualifierCheck, QualifierOptions};

use super::files;
use super::messages::Failure;

#[derive(Args, Clone)]
pub struct Qualifiers {
    /// Look for these kinds of bug in C before it runs
    #[arg(id = "qualifiers", long, value_name = "NAME,...", value_delimiter = ',', value_parser = check_parser())]
    checks: Vec<QualifierCheck>,

    /// Check the qualifiers that this file defines
    #[arg(long = "lattice", value_name = "FILE")]
    lattices: Vec<PathBuf>,

    /// The alias analysis for flow-sensitive qualifiers
    #[arg(long, value_enum, default_value = "flow")]
    aliases: Aliases,
}

#[derive(Clone, Copy, ValueEnum)]
enum Aliases {
    /// Follow pointers from statement to statement
    Flow,
    /// Know only the points-to classes, and restrict
    Classes,
}

fn check_parser() -> impl TypedValueParser<Value = QualifierCheck> {
    let named = |name: String| QualifierCheck::ALL.iter().copied().find(|check| check.name() == name);
    PossibleValuesParser::new(QualifierCheck::ALL.iter().map(|check| check.name()))
        .try_map(move |name| named(name).ok_or("there is no such check"))
}

impl Qualifiers {
    pub fn are_chosen(&self) -> bool {
        !self.checks.is_empty() || !self.lattices.is_empty()
    }

    pub fn options(&self) -> Result<QualifierOptions, Failure> {
        let mut options = QualifierOptions::default();
        options.checks = self.checks.clone();
        options.lattices = self.lattices.iter().map(|path| files::read_source(path)).collect::<Result<_, _>>()?;
        options.aliases = match self.aliases {
            Aliases::Flow => AliasAnalysis::Flow,
            Aliases::Classes => AliasAnalysis::Classes,
        };
        Ok(options)
    }
}
