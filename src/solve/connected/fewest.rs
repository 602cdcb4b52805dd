//! Finds the fewest agents for a graph with entrances.
//!
//! The cheap means come first: a short exhaustive search settles a tree or a floor plan before any
//! other solver is started. Then the search for agents who land anywhere lends its bound and its
//! order, and `rounds` improves the part that takes the most agents.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::anywhere::Anywhere;
use super::order::Order;
use super::search::PartSearch;
use super::trees::Trees;
use crate::graph::Graph;
use crate::proof::Measure;
use crate::proof::connected::{Part, Refutation};
use crate::solve::Witness;
use crate::solve::budget::Budget;
use crate::solve::rounds::{self, ComponentSearch, GraphSearch};
use crate::solve::{Argument, Bound, Certifier, SolveOptions, UncheckedBound, tuning};
use crate::target::Target;

/// An order for each component, and how good they are.
pub(crate) struct Sweep {
    pub agents: u32,
    pub bound: Bound,
    pub trees: Trees,
    pub(super) parts: Vec<Part>,
    pub(super) orders: Vec<Order>,
}

impl Sweep {
    /// Every component with an edge must have an entrance. The search ends early if the bound
    /// reaches `ceiling`, the cost of a plan that the caller has already.
    pub fn find(graph: &Graph, target: Target, ceiling: u32, options: &SolveOptions) -> Self {
        let mut budget = Budget::new(u64::MAX, options.seed, &options.stop);
        let work_after_stop = work_after_stop(graph, &budget);
        let trees = Trees::of(graph, graph.entrances());
        let parts = Part::all_of(graph, &trees.hanging, graph.entrances());
        // Under `lbm` even a vertex without edges takes a visit.
        let least = u32::from(target == Target::Lbm && graph.vertex_count() > 0);
        let components = parts.iter().map(|part| PartSearch::new(part, &budget)).collect();
        let mut solver = EntranceSolver {
            search: GraphSearch { components, floor: least, ceiling, overhead: 0 },
            certifier: Certifier::new(graph, target, Measure::Agents),
        };
        solver.open_each_part(work_after_stop, &options.stop, &mut budget);
        solver.improve(graph, target, options, &mut budget);

        let searches = solver.search.components.iter();
        let orders = searches.map(|search| search.state().best().clone()).collect();
        let agents = solver.search.cost();
        let bound = solver.certifier.finish(options, 1);
        options.progress.publish(agents.into(), bound.value() as u64, 1000);
        debug_assert!(bound.value() <= agents.into());
        Self { agents, bound, trees, parts, orders }
    }
}

/// The case that is under way at the stop gets a fixed moment more. Those after it may be many, so
/// they get work in proportion to their size.
fn work_after_stop(graph: &Graph, budget: &Budget<'_>) -> u64 {
    if !budget.is_stopped() {
        return tuning::WORK_AFTER_STOP;
    }
    tuning::work_after_stop(graph.edge_count())
}

struct EntranceSolver<'p> {
    /// Its floor is the best bound that does not rest on the entrances.
    search: GraphSearch<PartSearch<'p>>,
    certifier: Certifier<'p>,
}

impl EntranceSolver<'_> {
    /// Gives each part a short exhaustive search, and more orders if that does not settle it.
    fn open_each_part(&mut self, work_after_stop: u64, stop: &AtomicBool, budget: &mut Budget<'_>) {
        let never_stopped = AtomicBool::new(false);
        let parts = self.search.components.len().max(1) as u64;
        let share = (tuning::FIRST_EXHAUSTION / parts).max(tuning::LEAST_EXHAUSTION);
        let mut left_after_stop = work_after_stop;
        let mut needed = self.search.floor;
        for search in &mut self.search.components {
            let agents = needed..search.agents();
            if search.part.chain_count() == 0 {
                // A tree with one entrance takes a few steps, and always gets its number.
                search.exhaust(agents, &mut Budget::new(share, 0, &never_stopped));
            } else if budget.is_stopped() {
                let mut late = Budget::new(share.min(left_after_stop), 0, &never_stopped);
                search.exhaust(agents, &mut late);
                left_after_stop = left_after_stop.saturating_sub(late.spent);
            } else {
                search.exhaust(agents, &mut Budget::new(share, 0, stop));
            }
            needed = needed.max(search.lower_bound());
            if search.agents() > needed {
                search.try_directions(budget);
            }
        }
    }

    /// Without a limit on effort, the two searches take turns, at twice the effort each time.
    fn improve(
        &mut self,
        graph: &Graph,
        target: Target,
        options: &SolveOptions,
        budget: &mut Budget<'_>,
    ) {
        let mut effort = options.effort.unwrap_or(tuning::FIRST_EFFORT);
        let mut has_more_to_learn = true;
        offer_refutation(graph, &self.search, &mut self.certifier, options);
        while !self.search.is_settled() && !budget.is_stopped() {
            if has_more_to_learn {
                let cost = self.search.cost();
                options.progress.publish(cost.into(), self.certifier.checked().into(), 0);
                let anywhere = Anywhere::search(graph, target, effort, options);
                has_more_to_learn = !anywhere.is_settled;
                self.learn(anywhere, budget);
            }
            let searches = std::slice::from_mut(&mut self.search);
            rounds::run(searches, Some(effort), options, |_, search| {
                offer_refutation(graph, search, &mut self.certifier, options);
                self.certifier.checked()
            });
            if options.effort.is_some() {
                return;
            }
            effort = effort.saturating_mul(2);
        }
    }

    fn learn(&mut self, anywhere: Anywhere, budget: &mut Budget<'_>) {
        self.search.floor = self.search.floor.max(anywhere.bound.value() as u32);
        self.certifier.adopt(anywhere.bound);
        let needed = self.search.lower_bound();
        for search in &mut self.search.components {
            if search.agents() > needed {
                search.learn_from(&anywhere.turns, budget);
            }
        }
    }
}

/// Offers the highest refutation of any part for checking, if it is new.
fn offer_refutation(
    graph: &Graph,
    search: &GraphSearch<PartSearch<'_>>,
    certifier: &mut Certifier<'_>,
    options: &SolveOptions,
) {
    let value = search.lower_bound();
    let hardest = search.components.iter().find(|search| search.lower_bound() == value);
    let Some(PartSearch { part, refuted: Some((_, lines)), .. }) = hardest else { return };
    if !certifier.wants(value) {
        return;
    }
    let argument = if graph.is_tree() && part.chain_count() == 0 {
        Argument::TreeFromEntrance
    } else {
        Argument::ExhaustionFromEntrance
    };
    let refutation =
        Refutation { entrance: part.vertex(part.entrances()[0]), lines: lines.clone() };
    let witness = Witness::Connected(Arc::new(refutation));
    certifier.offer(UncheckedBound { value, argument, witness }, options);
}
