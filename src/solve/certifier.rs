//! Has the trusted checker confirm the bounds that a search finds for one graph.
//!
//! The proof goes to the checker as words and numbers, and is never printed. Most take time in
//! proportion to what they name. An exhaustive search or a routing is run again for it, which can
//! take as long as finding it did, so those obey the stop flag.
//!
//! Invariant: `best` is the highest bound that has been checked. `waiting` has, in rising order,
//! those offered since that have not been. When the search is called off, they are tried from the
//! top with a little more work, and each that cannot be confirmed gives way to the one below.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::bound::{Bound, UncheckedBound};
use super::budget::Budget;
use super::lower::argument;
use super::options::SolveOptions;
use crate::graph::Graph;
use crate::proof::connected::{self, Refutation};
use crate::proof::{Checked, ClaimsChecker, Measure, ProofFault};
use crate::solve::proof_writer::ProofSink;
use crate::solve::witness::Witness;
use crate::target::Target;

/// Up to this effort a search takes a second or two. Checking each of its rising bounds would cost
/// about three times as much as checking the last, so the dear ones wait for the end.
const LONGEST_SHORT_EFFORT: u32 = 100;
/// The work, in the units of `Budget`, within which a check counts as cheap.
const CHEAP_WORK: u64 = 500_000;
/// The work for the first check after the stop flag is raised, shared among all graphs. Each further
/// check gets half as much, so all take about a tenth of a second.
const WORK_AFTER_STOP: u64 = 30_000_000;
/// Enough for a proof of a few lines, such as that of a tree from its entrance.
const LEAST_WORK: u64 = 20_000;
const WORK_OF_AN_ENTRANCE_LINE: usize = 300;

static NEVER_STOPPED: AtomicBool = AtomicBool::new(false);

pub(crate) struct Certifier<'g> {
    graph: &'g Graph,
    target: Target,
    measure: Measure,
    best: Option<Bound>,
    waiting: Vec<UncheckedBound>,
    highest_offered: Option<u32>,
}

impl<'g> Certifier<'g> {
    /// For pathwidth the target makes no difference.
    pub fn new(graph: &'g Graph, target: Target, measure: Measure) -> Self {
        Self { graph, target, measure, best: None, waiting: Vec::new(), highest_offered: None }
    }

    /// Whether this is higher than any bound that has been offered.
    pub fn wants(&self, value: u32) -> bool {
        Some(value) > self.highest_offered
    }

    /// Takes a bound that it [`wants`](Self::wants).
    pub fn offer(&mut self, offered: UncheckedBound, options: &SolveOptions) {
        debug_assert!(self.wants(offered.value));
        self.highest_offered = Some(offered.value);
        if options.stop.load(Relaxed) {
            return self.waiting.push(offered);
        }
        let is_short = options.effort.is_some_and(|effort| effort <= LONGEST_SHORT_EFFORT);
        let work = if is_short { CHEAP_WORK } else { u64::MAX };
        match self.check(&offered, &mut Budget::new(work, 0, &options.stop)) {
            Some(checked) => {
                self.best = Some(offered.confirmed_by(checked));
                self.waiting.clear();
            }
            None => self.waiting.push(offered),
        }
    }

    /// Takes a bound on the same graph that has been checked already.
    pub fn adopt(&mut self, bound: Bound) {
        if self.best.as_ref().is_some_and(|best| best.value() >= bound.value()) {
            return;
        }
        self.highest_offered = self.highest_offered.max(Some(bound.value() as u32));
        self.waiting.retain(|waiting| u128::from(waiting.value) >= bound.value());
        self.best = Some(bound);
    }

    /// The highest bound that has been checked so far.
    pub fn checked(&self) -> u32 {
        let value = self.best.as_ref().map_or_else(|| self.by_shape().value(), Bound::value);
        value as u32
    }

    /// The highest bound that can be confirmed. This is one of `graphs` that share the time left.
    pub fn finish(mut self, options: &SolveOptions, graphs: usize) -> Bound {
        let mut late_work = WORK_AFTER_STOP / graphs.max(1) as u64;
        while let Some(offered) = self.waiting.pop() {
            let mut budget = Budget::new(u64::MAX, 0, &options.stop);
            let mut checked = None;
            if !budget.is_stopped() {
                checked = self.check(&offered, &mut budget);
            }
            if checked.is_none() && budget.is_stopped() {
                let mut budget = Budget::new(late_work.max(LEAST_WORK), 0, &NEVER_STOPPED);
                checked = self.check(&offered, &mut budget);
                late_work /= 2;
            }
            if let Some(checked) = checked {
                return offered.confirmed_by(checked);
            }
        }
        self.best.take().unwrap_or_else(|| self.by_shape())
    }

    fn by_shape(&self) -> Bound {
        Bound::of_proof(self.graph, Checked::by_shape(self.graph, self.target, self.measure))
    }

    /// Gives none if the work runs out, or the checker refuses the proof.
    fn check(&self, offered: &UncheckedBound, budget: &mut Budget<'_>) -> Option<Checked> {
        let shown = match &offered.witness {
            Witness::Shape => Ok(Checked::by_shape(self.graph, self.target, self.measure)),
            Witness::Connected(refutation) => {
                self.check_entrances(refutation, offered.value, budget)
            }
            witness => {
                let mut checker = ClaimsChecker::new(self.graph, self.measure);
                argument::write(self.graph, self.measure, witness, &mut checker, budget);
                checker.finish()
            }
        };
        let checked = shown.and_then(|shown| shown.lowered_to(offered.value.into()));
        if let Err(fault) = &checked {
            // Any other refusal is a fault in a solver. It can cost users a bound, but no truth.
            let is_past_limit = matches!(
                fault,
                ProofFault::TooManyNogoods
                    | ProofFault::Connected(connected::EntranceFault::TooLarge)
            );
            debug_assert!(is_past_limit || !budget.has_work(), "{fault:?}: {:?}", offered.argument);
        }
        checked.ok()
    }

    fn check_entrances(
        &self,
        refutation: &Refutation,
        agents: u32,
        budget: &mut Budget<'_>,
    ) -> Result<Checked, ProofFault> {
        let entrance = refutation.entrance;
        let part = connected::part_at(self.graph, self.graph.entrances(), entrance);
        let lines = refutation.lines.iter().take_while(|_| {
            budget.spend(WORK_OF_AN_ENTRANCE_LINE);
            budget.has_work()
        });
        let part = part.map_err(ProofFault::Connected)?;
        Checked::by_entrances(&part, entrance, agents, lines.copied().map(Ok))
    }
}

impl ProofSink for ClaimsChecker<'_> {
    fn line(&mut self, word: &str, numbers: &[i64]) {
        ClaimsChecker::line(self, word, numbers);
    }

    fn has_failed(&self) -> bool {
        ClaimsChecker::has_failed(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Labels, Vertex};
    use crate::proof::MinorRule;
    use crate::solve::Argument;

    /// The 6-cube. Its degrees show 7 agents at no cost, and a search of some milliseconds shows 24.
    fn cube() -> Graph {
        let edges = (0..64).flat_map(|v| (0..6).map(move |bit| [v, v ^ 1 << bit]));
        Graph::new(Labels::From(1), 64, edges.filter(|[u, v]| u < v).collect()).0
    }

    fn offer_minor(certifier: &mut Certifier, value: u32, rule: MinorRule, options: &SolveOptions) {
        let witness = Witness::Minor { sets: Vertex::all(64).map(|v| vec![v]).collect(), rule };
        let argument = Argument::Exhaustion;
        certifier.offer(UncheckedBound { value, argument, witness }, options);
    }

    #[test]
    fn a_bound_that_cannot_be_confirmed_in_time_gives_way_to_the_last_that_can() {
        let graph = cube();
        let bound_after_stop = |is_degree_late: bool, graphs: usize| {
            let options = SolveOptions::default();
            let mut certifier = Certifier::new(&graph, Target::Arm, Measure::Agents);
            options.stop.store(is_degree_late, Relaxed);
            offer_minor(&mut certifier, 7, MinorRule::Degree, &options);
            options.stop.store(true, Relaxed);
            offer_minor(&mut certifier, 24, MinorRule::Exhaustion { cost: 24 }, &options);
            assert_eq!(certifier.checked(), if is_degree_late { 2 } else { 7 });
            certifier.finish(&options, graphs).value()
        };
        // The work that is left suffices for the search, unless many graphs must share it.
        assert_eq!(bound_after_stop(false, 1), 24);
        assert_eq!(bound_after_stop(false, 1_000), 7);
        assert_eq!(bound_after_stop(true, 1_000), 7);
    }

    #[test]
    #[cfg_attr(debug_assertions, should_panic = "TooWeak")]
    fn a_solvers_boast_is_never_a_bound() {
        let graph = cube();
        let options = SolveOptions::default();
        let mut certifier = Certifier::new(&graph, Target::Arm, Measure::Agents);
        offer_minor(&mut certifier, 8, MinorRule::Degree, &options);
        assert_eq!(certifier.finish(&options, 1).value(), 2);
    }
}
