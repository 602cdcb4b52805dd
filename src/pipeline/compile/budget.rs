//! Rewords the error of a plan that goes over its budget of agents.
//!
//! A run stops at the first agent too many, which says little: the plan may need many more, and no
//! plan may do with so few. So the plan is run again without its budget, and the budget is compared
//! with a lower bound.

use super::cases::Build;
use super::optimum;
use crate::agents::{Breakpoint, Budget};
use crate::contest::back_end::Prepared;
use crate::contest::{CaseBuild, Finished, Instance};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::lang::run::CompileOptions;
#[cfg(any(test, feature = "playground"))]
use crate::lang::syntax::Kind;
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::lower_bounds;
use crate::rules::Action;
use crate::solve::Bound;

/// Rewords the build's first error, if it is a broken budget.
pub(super) fn explain(plan: &Plan, build: &mut Build<'_>, options: &CompileOptions) {
    let Some(error) = build.errors.first().filter(|error| error.kind() == Code::OverBudget) else {
        return;
    };
    let Some(case) = build.cases.len().checked_sub(1) else { return };
    let prepared = Prepared::new(plan, build.instance, options, optimum::find);
    let run = prepared.run(&prepared.context(), case, Breakpoint::IgnoreBudget);
    let peak = run.finished.build.answer.cost();
    // The judge's limit on steps has the same code.
    let Some(budget) = run.budget.filter(|budget| u128::from(budget.agents) < peak) else {
        return;
    };

    let mut error = with_peak(error.clone(), plan, budget, &run.finished);
    let bound = bound_of(build.instance, case, &run.finished);
    let enough = peak.max(peak_of_later_cases(&prepared, case, budget));
    let line = format!("agents {enough}");
    let proposal;
    if bound.value() > u128::from(budget.agents) {
        error = error.help("raise the budget").note(format!(
            "no plan can do it with {}: this graph needs at least {} ({})",
            budget.agents,
            bound.value(),
            bound.argument().words()
        ));
        proposal = format!("allow `{line}`");
    } else {
        error = error.help("end a guard's job sooner, or raise the budget");
        proposal = format!("end a guard's job sooner, or allow `{line}`");
    }
    // A plan that stops early may show a peak with which no plan can finish.
    if enough >= bound.value() {
        error = error.propose(Edit::new(proposal, budget.span, line));
    }
    build.errors[0] = error;
}

/// States the peak of the run without a budget.
fn with_peak(error: Diagnostic, plan: &Plan, budget: Budget, unbounded: &Finished) -> Diagnostic {
    let peak = unbounded.build.answer.cost();
    let at_least = if unbounded.error.is_some() { "at least " } else { "" };
    let needed = count(peak, "agent");
    let message = format!("the plan needs {at_least}{needed}, and the budget is {}", budget.agents);
    let mut error = error.with_message(message);

    // The label is at the first agent too many, which may be the peak.
    if peak > u128::from(budget.agents) + 1
        && let Some(place) = place_of_peak(plan, &unbounded.build)
    {
        error = error.note(format!("the peak of {peak} is first reached at {place}"));
    }
    if let Some(later) = &unbounded.error {
        error = error.note(format!("with more agents, it has another fault: {}", later.message()));
    }
    error
}

/// `FILE:LINE:COLUMN` of the statement at which a run first has all its agents.
fn place_of_peak(plan: &Plan, run: &CaseBuild) -> Option<String> {
    let mut agents = 0;
    for (index, step) in run.answer.steps().iter().enumerate() {
        match step.action() {
            Action::Land(_) => agents += 1,
            Action::Recall(_) => agents -= 1,
            Action::Move(..) => {}
        }
        if agents == run.answer.cost() {
            return plan.sources.place(run.origin(index)?);
        }
    }
    None
}

/// The highest peak among the cases after this one that have the same `agents` line.
fn peak_of_later_cases(prepared: &Prepared<'_>, case: usize, budget: Budget) -> u128 {
    let context = prepared.context();
    let mut peak = 0;
    for later in case + 1..prepared.instance.case_count() {
        let run = prepared.run(&context, later, Breakpoint::IgnoreBudget);
        if run.budget.is_some_and(|other| other.span == budget.span) {
            peak = peak.max(run.finished.build.answer.cost());
        }
        if run.finished.error.is_some() {
            break;
        }
    }
    peak
}

/// A quick bound for one case. The search for a bound ends at the cost that it is given.
fn bound_of(instance: &Instance, case: usize, unbounded: &Finished) -> Bound {
    let mut costs = vec![0; instance.case_count()];
    costs[case] = if unbounded.error.is_none() { unbounded.build.answer.cost() } else { u128::MAX };
    lower_bounds(instance, &costs).swap_remove(case)
}

/// The value of the plan's `agents` line in the first case, whatever its statements do.
#[cfg(any(test, feature = "playground"))]
pub(crate) fn stated_budget(plan: &Plan, instance: &Instance) -> Option<u32> {
    let mut header = plan.clone();
    header.statements.retain(|statement| {
        statement.is_header() || matches!(statement.kind, Kind::Let(_) | Kind::Function(_))
    });
    let options = CompileOptions::default();
    let prepared = Prepared::new(&header, instance, &options, optimum::find);
    if !prepared.program.errors.is_empty() {
        return None;
    }
    Some(prepared.run(&prepared.context(), 0, Breakpoint::None).budget?.agents)
}
