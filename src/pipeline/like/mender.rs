//! Mends the faults of a text one after another, each with as small a window as will do.
//!
//! Invariant: an attempt is kept only if the compiler gets through its window. It then gets further
//! than before, or a guard waits for stray edges no longer; and the trials are counted besides.

use std::cmp::Reverse;

use super::trial::{Bench, Progress, Trial, statements_of};
use crate::emit::edits::{Edits, changed_lines, extent};
use crate::emit::mend::{Intent, Start, is_action, is_plain, prune, windows};
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Plan, Statement};
use crate::pipeline::compile::attempt;
use crate::solve::Unfold;

/// The edges that all trials together may go over, which takes a few seconds; and the trials that
/// even the largest graph gets.
const WORK: usize = 4_000_000;
const FEWEST_TRIALS: usize = 12;
/// What a trial costs apart from its edges, in the same unit.
const TRIAL_OVERHEAD: usize = 1_000;
/// After an attempt that leaves a later fault, or changes more than a few lines, this many more
/// windows may do better.
const PATIENCE: usize = 40;
const SMALL_CHANGE: usize = 2;

/// A text that is sound up to the statement at `offset`.
pub(super) struct Stuck {
    pub text: String,
    pub offset: usize,
}

pub(super) struct Mender<'a> {
    bench: &'a Bench<'a>,
    unfold: Unfold,
    trials_left: usize,
}

impl<'a> Mender<'a> {
    pub fn new(bench: &'a Bench<'a>, unfold: Unfold) -> Self {
        let edges: usize = bench.instance.cases().map(|case| case.edge_count()).sum();
        let trials_left = FEWEST_TRIALS.max(WORK / (edges + TRIAL_OVERHEAD));
        Self { bench, unfold, trials_left }
    }

    pub fn mend(mut self, old: &str) -> Result<String, Stuck> {
        let mut text = old.to_owned();
        while let Some(pruned) = self.pruned(&text, &[]) {
            text = pruned;
        }
        let Some(mut trial) = self.bench.trial(&text) else {
            return Err(Stuck { text, offset: 0 });
        };
        while let Some(offset) = trial.fault {
            (text, trial) = self.mend_first_fault(&text, &trial).ok_or(Stuck { text, offset })?;
        }
        // What the change has made idle goes, if the plan does without it.
        while !trial.idle.is_empty()
            && self.spend_a_trial()
            && let Some(shorter) = self.pruned(&text, &trial.idle)
            && let Some(next) = self.bench.trial(&shorter).filter(|next| next.fault.is_none())
        {
            text = shorter;
            trial = next;
        }
        Ok(text)
    }

    fn spend_a_trial(&mut self) -> bool {
        let has_one = self.trials_left > 0;
        self.trials_left = self.trials_left.saturating_sub(1);
        has_one
    }

    fn graph(&self, case: usize) -> Option<&'a Graph> {
        let instance = self.bench.instance;
        instance.case(case).graph().filter(|_| instance.target.is_search())
    }

    /// The text after one round of pruning, if that changes it.
    fn pruned(&self, text: &str, idle: &[usize]) -> Option<String> {
        let plan = (self.bench.parse)(text)?;
        let mut edits = Edits::of(text);
        for (case, own) in statements_of(&plan, self.bench.budgets.len()).into_iter().enumerate() {
            prune(self.graph(case)?, own, idle, &mut edits);
        }
        Some(edits.apply()).filter(|pruned| pruned != text)
    }

    fn mend_first_fault(&mut self, text: &str, trial: &Trial) -> Option<(String, Trial)> {
        let case = trial.progress.case;
        let graph = self.graph(case)?;
        let fault = trial.fault?;
        let own = statements_of(&trial.plan, self.bench.budgets.len())[case];
        let (start, statements) = self.after_last_call(&trial.plan, own, case, fault)?;
        let intent = Intent::of(graph, statements, &start);
        let wait = intent.first_wait().filter(|&wait| wait < fault);
        let budget = u32::try_from(self.bench.budgets[case]).ok()?;

        let mut best = None;
        let mut best_merit = None;
        let mut patience = PATIENCE;
        for window in windows(text, statements, wait.unwrap_or(fault)) {
            patience -= usize::from(best.is_some());
            if patience == 0 || !self.spend_a_trial() {
                break;
            }
            let Some(attempt) = window.rewrite(text, &intent, budget, self.unfold) else {
                continue;
            };
            let Some(next) = self.bench.trial(&attempt.text) else { continue };
            let is_through = next.progress >= Progress { case, clean_edges: attempt.clean_edges };
            let is_a_gain = wait.is_some() || next.progress > trial.progress;
            let changed = changed_lines(text, &attempt.text);
            let merit = Some((next.progress, Reverse(changed)));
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
    /// The text of those does not tell what they do, so the compiler is asked.
    fn after_last_call<'p>(
        &self,
        plan: &Plan,
        own: &'p [Statement],
        case: usize,
        fault: usize,
    ) -> Option<(Start, &'p [Statement])> {
        let is_passed_call = |statement: &Statement| {
            is_action(statement) && !is_plain(statement) && extent(statement).start <= fault
        };
        let Some(last) = own.iter().rposition(is_passed_call) else {
            let is_dirty = vec![true; self.graph(case)?.edge_count()];
            return Some((Start { is_dirty, guards: Vec::new(), fixed: Vec::new() }, own));
        };
        let mut opening = plan.clone();
        let end = extent(&own[last]).end;
        opening
            .statements
            .retain(|statement| !is_action(statement) || extent(statement).end <= end);
        let options = CompileOptions { opening: true, ..self.bench.compiling.clone() };
        let build = attempt(&opening, self.bench.instance, &options);
        let is_usable = build.errors.is_empty() && build.cases.len() == 1;
        let position = build.cases.into_iter().next().filter(|_| is_usable)?.leftovers.search?;
        let start =
            Start { is_dirty: position.dirty, guards: position.guards, fixed: position.raw };
        Some((start, &own[last + 1..]))
    }
}
