//! Repairs the faults of a text one after another, each with as small a window as will do.
//!
//! Invariant: an attempt is kept only if the compiler gets through its window. It then gets further
//! than before, or a guard waits for stray edges no longer. Every trial is paid for from an
//! allowance, so the repair ends in any case, and soon after `stop` is raised.

use std::cmp::Reverse;

use super::edits::{Edits, changed_lines};
use super::intent::Intent;
use super::job::Job;
use super::prune::prune;
use super::set_aside::without_broken_statement;
use super::statements::{extent, is_action, is_literal_sweep, statements_of};
use super::trial::{Reach, Trial, ValidText, trial};
use super::window::windows;
use crate::agents::OpeningEnd;
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Plan, Statement};
use crate::pipeline::compile::attempt;

/// How much a repair may try: trials are counted in edges gone over.
struct Allowance {
    edges: usize,
    /// The trials that even the largest graph gets.
    fewest_trials: usize,
}

/// A few seconds.
const USUAL: Allowance = Allowance { edges: 4_000_000, fewest_trials: 12 };
/// About a tenth of a second. Without it, a search that ran until it was stopped would always cost
/// the user the old statements.
const AFTER_STOP: Allowance = Allowance { edges: 150_000, fewest_trials: 2 };
/// What a trial costs apart from its edges, in the same unit.
const TRIAL_OVERHEAD: usize = 1_000;
/// The fuel that takes about as long as one edge of a trial. It matters for plans that compute a lot.
const FUEL_PER_EDGE: u64 = 50;
/// After an attempt that leaves a later fault, or changes more than a few lines, this many more
/// windows may do better.
const PATIENCE: usize = 40;
const SMALL_CHANGE: usize = 2;

/// A text that is sound up to the statement at `offset`.
pub(super) struct Stuck {
    pub text: String,
    pub offset: usize,
}

/// `budgets` has one for each case.
pub(super) fn repair(old: &str, budgets: &[u128], job: Job<'_>) -> Result<ValidText, Stuck> {
    let trial_cost = job.edge_count() + TRIAL_OVERHEAD;
    Repairer { job, budgets, trial_cost, trials: 0, trials_after_stop: 0 }.run(old)
}

struct Repairer<'a> {
    job: Job<'a>,
    budgets: &'a [u128],
    /// In edges.
    trial_cost: usize,
    trials: usize,
    trials_after_stop: usize,
}

impl<'a> Repairer<'a> {
    fn run(mut self, old: &str) -> Result<ValidText, Stuck> {
        let (mut text, mut trial) = self.pruned_and_tried(old.to_owned())?;
        while let Some(offset) = trial.fault {
            if let Some(shorter) = without_broken_statement(&trial)
                && self.spend_a_trial()
            {
                // With a variable gone, more statements may be literal, and name lost vertices.
                (text, trial) = self.pruned_and_tried(shorter)?;
                continue;
            }
            (text, trial) = self.repair_first_fault(&text, &trial).ok_or(Stuck { text, offset })?;
        }
        // What the change has made idle goes, if the plan does without it.
        while !trial.idle.is_empty()
            && self.spend_a_trial()
            && let Some(shorter) = self.pruned(&text, &trial.plan, &trial.idle)
            && let Some(next) = self.trial(&shorter).filter(|next| next.fault.is_none())
        {
            text = shorter;
            trial = next;
        }
        Ok(ValidText { text, costs: trial.costs })
    }

    fn spend_a_trial(&mut self) -> bool {
        self.trials += 1;
        self.trials_after_stop += usize::from(self.job.is_stopped());
        let most = |allowed: Allowance| allowed.fewest_trials.max(allowed.edges / self.trial_cost);
        self.trials <= most(USUAL) && self.trials_after_stop <= most(AFTER_STOP)
    }

    fn trial(&mut self, text: &str) -> Option<Trial> {
        let trial = trial(text, self.budgets, self.job)?;
        self.trial_cost = self.trial_cost.max((trial.fuel_used / FUEL_PER_EDGE) as usize);
        Some(trial)
    }

    fn graph(&self, case: usize) -> Option<&'a Graph> {
        let instance = self.job.instance;
        instance.case(case).graph().filter(|_| instance.target.is_search())
    }

    fn pruned_and_tried(&mut self, mut text: String) -> Result<(String, Trial), Stuck> {
        loop {
            let Some(trial) = self.trial(&text) else { return Err(Stuck { text, offset: 0 }) };
            match self.pruned(&text, &trial.plan, &[]) {
                Some(pruned) => text = pruned,
                None => return Ok((text, trial)),
            }
        }
    }

    /// The text after one round of pruning, if that changes it.
    fn pruned(&self, text: &str, plan: &Plan, idle: &[usize]) -> Option<String> {
        let mut edits = Edits::of(text);
        for (case, own) in statements_of(plan, self.budgets.len()).into_iter().enumerate() {
            prune(self.graph(case)?, own, idle, &mut edits);
        }
        Some(edits.apply()).filter(|pruned| pruned != text)
    }

    fn repair_first_fault(&mut self, text: &str, trial: &Trial) -> Option<(String, Trial)> {
        let case = trial.reach.case;
        let graph = self.graph(case)?;
        let fault = trial.fault?;
        let own = statements_of(&trial.plan, self.budgets.len())[case];
        let (start, statements) = self.after_last_call(&trial.plan, own, case, fault)?;
        let intent = Intent::of(graph, statements, &start);
        let wait = intent.first_wait().filter(|&wait| wait < fault);
        let budget = u32::try_from(self.budgets[case]).ok()?;
        let unfold = self.job.solving.unfold;

        let mut best = None;
        let mut best_merit = None;
        let mut patience = PATIENCE;
        for window in windows(text, statements, wait.unwrap_or(fault)) {
            patience -= usize::from(best.is_some());
            if patience == 0 || !self.spend_a_trial() {
                break;
            }
            let Some(attempt) = window.rewrite(&trial.plan, &intent, budget, unfold) else {
                continue;
            };
            let Some(next) = self.trial(&attempt.text) else { continue };
            let is_through = next.reach >= Reach { case, clean_edges: attempt.clean_edges };
            let is_a_gain = wait.is_some() || next.reach > trial.reach;
            let changed = changed_lines(text, &attempt.text);
            let merit = Some((next.reach, Reverse(changed)));
            if is_through && is_a_gain && merit > best_merit {
                if next.fault.is_none() && changed <= SMALL_CHANGE {
                    return Some((attempt.text, next));
                }
                best = Some((attempt.text, next));
                best_merit = merit;
            }
        }
        best
    }

    /// The statements after the last loop or call before a fault, and the position that they start in.
    /// What a loop or a call does depends on the board, so the plan is compiled up to there.
    fn after_last_call<'p>(
        &self,
        plan: &Plan,
        own: &'p [Statement],
        case: usize,
        fault: usize,
    ) -> Option<(OpeningEnd, &'p [Statement])> {
        let is_passed_call = |statement: &Statement| {
            is_action(statement) && !is_literal_sweep(statement) && extent(statement).start <= fault
        };
        let Some(last) = own.iter().rposition(is_passed_call) else {
            let dirty = vec![true; self.graph(case)?.edge_count()];
            return Some((OpeningEnd { dirty, guards: Vec::new(), raw: Vec::new() }, own));
        };
        let mut opening = plan.clone();
        let end = extent(&own[last]).end;
        opening
            .statements
            .retain(|statement| !is_action(statement) || extent(statement).end <= end);
        let options = CompileOptions { opening: true, ..self.job.compiling.clone() };
        let build = attempt(&opening, self.job.instance, &options);
        let is_usable = build.errors.is_empty() && build.cases.len() == 1;
        let start = build.cases.into_iter().next().filter(|_| is_usable)?.leftovers.search?;
        Some((start, &own[last + 1..]))
    }
}
