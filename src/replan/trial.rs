//! Compiles one version of the text, and finds how far it gets within the budgets.

use super::job::Job;
use crate::contest::CaseBuild;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::pipeline::compile::{Build, attempt};
use crate::rules::Board;
use crate::target::Target;

/// A text that compiles within the budgets and never lets dirt back, apart from its `agents` lines.
pub(super) struct ValidText {
    pub text: String,
    pub costs: Vec<u128>,
}

/// How far a plan gets. Further is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reach {
    pub case: usize,
    pub clean_edges: usize,
}

pub(super) struct Trial {
    /// Without its `agents` lines.
    pub plan: Plan,
    pub costs: Vec<u128>,
    /// Past the last case, if there is no fault.
    pub reach: Reach,
    /// The offset of the first statement that is wrong, leaks or is over the budget.
    pub fault: Option<usize>,
    /// The compiler's error, unless a step leaks or is over the budget before it.
    pub error: Option<Diagnostic>,
    /// Whether the plan passed the checks that come before it runs.
    pub has_started: bool,
    /// The offsets of the guards and sweeps that do nothing.
    pub idle: Vec<usize>,
    pub fuel_used: u64,
}

impl Trial {
    /// Whether the fault is one that other guards and sweeps could cure.
    pub fn is_fault_of_search(&self) -> bool {
        self.error.as_ref().is_none_or(|error| {
            matches!(error.kind(), Code::Leak | Code::Unfinished | Code::OverBudget)
                || matches!(error.kind(), Code::NotATree | Code::Unreachable)
                || matches!(error.kind(), Code::MissingRoute | Code::MissingSign)
        })
    }
}

pub(super) fn without_budgets(mut plan: Plan) -> Plan {
    let is_kept = |statement: &Statement| !matches!(statement.kind, Kind::Agents(_));
    plan.statements.retain(is_kept);
    for statement in &mut plan.statements {
        if let (Kind::Case(_), Some(block)) = (&statement.kind, &mut statement.block) {
            block.statements =
                std::mem::take(&mut block.statements).into_iter().filter(is_kept).collect();
        }
    }
    plan
}

fn offset(diagnostic: &Diagnostic) -> Option<usize> {
    diagnostic.labels().first().map(|label| label.range.start)
}

/// `budgets` has one for each case, and they stand in for the plan's own. There is no trial of a
/// text that cannot be read.
pub(super) fn trial(text: &str, budgets: &[u128], job: Job<'_>) -> Option<Trial> {
    let plan = without_budgets(job.parse(text)?);
    let build = attempt(&plan, job.instance, job.compiling);
    let is_idle =
        |warning: &&Diagnostic| matches!(warning.kind(), Code::IdleGuard | Code::IdleSweep);
    let mut trial = Trial {
        plan,
        costs: build.costs(),
        reach: Reach { case: build.cases.len(), clean_edges: 0 },
        fault: None,
        error: None,
        has_started: !build.cases.is_empty(),
        idle: build.warnings.iter().filter(is_idle).filter_map(offset).collect(),
        fuel_used: build.work,
    };
    find_first_fault(&build, budgets, &mut trial);
    Some(trial)
}

fn find_first_fault(build: &Build<'_>, budgets: &[u128], trial: &mut Trial) {
    let error = build.errors.first();
    // Under `lbm` a leak is no error, so only a replay finds it.
    let may_leak = build.instance.target == Target::Lbm;
    for (case, (built, &budget)) in build.cases.iter().zip(budgets).enumerate() {
        let is_too_costly = built.answer.cost() > budget;
        let has_error = error.is_some() && case + 1 == build.cases.len();
        if !is_too_costly && !has_error && !may_leak {
            continue;
        }
        let graph = build.instance.case(case).graph();
        let (clean_edges, bad_step) = graph.map_or((0, None), |graph| replay(graph, built, budget));
        if let Some(step) = bad_step {
            trial.fault = Some(built.origin(step).map_or(0, |span| span.range().start));
        } else if has_error {
            trial.fault = Some(error.and_then(offset).unwrap_or(0));
            trial.error = error.cloned();
        } else if is_too_costly {
            trial.fault = Some(0);
        } else {
            continue;
        }
        trial.reach = Reach { case, clean_edges };
        return;
    }
    if let Some(error) = error {
        trial.fault = Some(offset(error).unwrap_or(0));
        trial.error = Some(error.clone());
    }
}

/// The edges that are clean before the first step that leaks or is over the budget, and the index of
/// that step, if there is one.
fn replay(graph: &Graph, built: &CaseBuild, budget: u128) -> (usize, Option<usize>) {
    let mut board = Board::new(graph);
    for (index, &step) in built.answer.steps().iter().enumerate() {
        let clean_edges = graph.edge_count() - board.dirty_edges();
        let is_sound = matches!(board.play(step), Ok(false));
        if !is_sound || u128::from(board.agents()) > budget {
            return (clean_edges, Some(index));
        }
    }
    (graph.edge_count() - board.dirty_edges(), None)
}
