//! `check --agents` and `check --optimal`, which fail a valid plan for its cost.

use clap::Args;

use super::stop::Stop;
use crate::contest::Instance;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::pipeline::report::Figures;
use crate::pipeline::solve::SolverRun;
use crate::solve::SolveOptions;

#[derive(Args)]
pub(super) struct Marking {
    /// Fail a plan that takes more agents than this, in any case
    #[arg(long, value_name = "N")]
    agents: Option<u32>,
    /// Fail a plan where the solver finds a cheaper one
    #[arg(long)]
    optimal: bool,
}

impl Marking {
    /// # Errors
    /// If the plan costs too much.
    pub fn mark(&self, instance: &Instance, figures: &Figures<'_>) -> Result<(), Stop> {
        if let Some(allowed) = self.agents {
            within_agents(instance, &figures.costs, allowed)?;
        }
        if self.optimal && !figures.is_optimal() {
            unbeaten(instance, &figures.costs)?;
        }
        Ok(())
    }
}

fn within_agents(instance: &Instance, costs: &[u128], allowed: u32) -> Result<(), Stop> {
    if !instance.target.is_search() {
        let message = format!("`--agents` means nothing under `{}`", instance.target);
        return Err(Stop::usage(message, "`--optimal` marks the cost under any target"));
    }
    let Some(case) = costs.iter().position(|&cost| cost > allowed.into()) else { return Ok(()) };
    let message = format!(
        "the plan takes {}{}, and `--agents` allows {allowed}",
        count(costs[case], "agent"),
        in_case(instance, case)
    );
    Err(Stop::wrong(Diagnostic::error(Code::OverBudget, message)))
}

/// A bound below the cost shows nothing, as no plan may reach it. Only a replayed plan does.
fn unbeaten(instance: &Instance, costs: &[u128]) -> Result<(), Stop> {
    let solved = SolverRun::solve(instance, &SolveOptions::default()).map_err(Stop::wrong)?;
    let solvers = solved.compiled.costs();
    let Some(case) = (0..costs.len()).find(|&case| solvers[case] < costs[case]) else {
        return Ok(());
    };
    let verb = if instance.target.is_search() { "takes" } else { "has" };
    let message = format!(
        "the plan {verb} {}{}, where the solver's {verb} {}",
        instance.target.cost_words(costs[case]),
        in_case(instance, case),
        solvers[case]
    );
    Err(Stop::wrong(Diagnostic::error(Code::NotBest, message)))
}

fn in_case(instance: &Instance, case: usize) -> String {
    if instance.case_count() == 1 { String::new() } else { format!(" in case {}", case + 1) }
}
