//! `check --agents` and `check --optimal`, which fail a valid plan for its cost.

use clap::Args;

use super::reading::Reading;
use super::stop::Stop;
use crate::contest::Instance;
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::Plan;
use crate::pipeline::report::Figures;
use crate::pipeline::solve::SolverRun;
use crate::solve::SolveOptions;
use crate::target::Target;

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
    pub fn is_wanted(&self) -> bool {
        self.optimal || self.agents.is_some()
    }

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

/// A note for each line of an answer that would have changed the problem that the marker has set.
pub(super) fn overruled(plan: &Plan, reading: &Reading, target: Target) -> Vec<Diagnostic> {
    let note = |message: String, span, help: String| {
        let remark = Diagnostic::remark(Code::Reading, message);
        remark.label(&plan.sources, span, "passed over").help(help)
    };
    let mut notes = Vec::new();
    if let Some(entrance) = plan.entrances().first().filter(|_| reading.entrances.is_empty()) {
        let message =
            "the plan is marked with no entrance, since the command gives none".to_owned();
        let help = format!("give `--entrance {}` to mark it from there", clip(&entrance.name));
        notes.push(note(message, entrance.span, help));
    }
    if let Some((own, span)) = plan.target_line()
        && own != target
        && reading.target.is_none()
    {
        let message = format!("the plan is marked under `{target}`, the target of `--graph`");
        notes.push(note(message, span, format!("give `--target {own}` to mark it under that")));
    }
    if let Some(option) = plan.read_options().first() {
        let message = "the graph is read as the command says, and not as the plan does".to_owned();
        let help = format!("give `--{} {}` to read it so", option.key.name(), clip(&option.value));
        notes.push(note(message, option.span, help));
    }
    notes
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
