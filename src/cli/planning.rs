//! The options that say how a plan is run.

use std::path::PathBuf;

use clap::Args;

use super::reading::Reading;
use super::values::name_and_value;
use crate::lang::run::CompileOptions;

#[derive(Args, Clone, Default)]
pub(super) struct Planning {
    /// The instance, in place of the plan's `graph` line
    #[arg(long, value_name = "INPUT")]
    pub graph: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// A value for one of the plan's `param` lines; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value)]
    pub params: Vec<(String, String)>,
    /// The work that a plan may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,
}

impl Planning {
    /// Whether the `test` lines of a plan, which speak of its own graph and values, still apply.
    pub fn leaves_plan_as_written(&self) -> bool {
        self.graph.is_none() && self.params.is_empty()
    }

    pub fn options(&self) -> CompileOptions {
        CompileOptions { fuel: self.fuel, params: self.params.clone(), ..CompileOptions::default() }
    }
}
