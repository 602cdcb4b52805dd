//! The search for narrow orders, beside the search for plans on the same graphs.
//!
//! The search for a plan leaves chains and dead ends out, and so often gets further. The order in
//! which a plan first visits the vertices is no wider than the plan has agents, since each visited
//! vertex with an unvisited neighbour holds one. That order joins the pool of narrow orders.
//!
//! Invariant: at a given effort the search for a plan is the very one that `solve` makes, so the
//! width is never above that plan's agents.

use std::cmp::Reverse;
use std::sync::atomic::Ordering::Relaxed;

use super::component::LayoutSearch;
use super::goal::{Found, Goal, order_of};
use super::searches::Searches;
use crate::graph::{Graph, Vertex};
use crate::solve::options::SolveOptions;
use crate::solve::reduced::{Junction, Layout};
use crate::solve::rounds::{self, ComponentSearch};
use crate::solve::tuning;
use crate::target::Target;

/// Makes a plan of an order of the junctions, and gives the step at which it first comes to each vertex.
type FirstVisits<'a> = &'a dyn Fn(&Graph, &[Vertex]) -> Vec<u32>;

/// For each graph, the narrowest order and the best bound that are found.
pub(crate) fn search_widths(
    graphs: &[&Graph],
    first_visits: FirstVisits<'_>,
    options: &SolveOptions,
) -> Vec<Found> {
    let goals = graphs.iter().map(|graph| Goal::pathwidth(graph)).collect();
    let mut widths = Searches::start(goals, options);
    let mut effort = options.effort.unwrap_or(tuning::DEFAULT_EFFORT);
    widths.run(Some(effort.div_ceil(tuning::WIDTH_HEAD_START)), options);
    let is_over = |widths: &Searches<'_>| widths.is_settled() || options.stop.load(Relaxed);
    if is_over(&widths) {
        return widths.finish(options);
    }

    let mut plans = Plans::start(graphs, &widths, first_visits, options);
    let plans_lead = plans.lend(effort, &mut widths);
    // With no limit on effort they take turns, for as long as a better plan could help.
    while plans_lead && options.effort.is_none() && !plans.searches.is_settled() {
        widths.run(Some(effort), options);
        if is_over(&widths) || has_narrow_gap(&widths) {
            break;
        }
        effort = effort.saturating_mul(2);
        plans.lend(effort, &mut widths);
    }
    drop(plans);
    widths.run(options.effort, options);
    widths.finish(options)
}

/// Whether proofs are in reach, which only the search for widths can give.
fn has_narrow_gap(widths: &Searches<'_>) -> bool {
    widths.graphs.iter().all(|graph| graph.cost() <= graph.lower_bound() + tuning::NARROW_GAP)
}

/// The searches for plans, on the graphs whose width is open.
struct Plans<'g> {
    /// Each graph, with its index among the searches for widths.
    graphs: Vec<(usize, &'g Graph)>,
    searches: Searches<'g>,
    first_visits: FirstVisits<'g>,
    options: SolveOptions,
}

impl<'g> Plans<'g> {
    fn start(
        graphs: &[&'g Graph],
        widths: &Searches<'_>,
        first_visits: FirstVisits<'g>,
        options: &SolveOptions,
    ) -> Self {
        let is_open = |(index, _): &(usize, &Graph)| !widths.graphs[*index].is_settled();
        let graphs: Vec<_> = graphs.iter().copied().enumerate().filter(is_open).collect();
        let goals = graphs.iter().map(|(_, graph)| Goal::agents(graph, Target::Arm)).collect();
        // Their agents are not the progress that the caller wants to see.
        let options = SolveOptions { progress: Default::default(), ..options.clone() };
        Self { searches: Searches::start(goals, &options), graphs, first_visits, options }
    }

    /// Searches on, and gives each plan's order to the search for widths. Tells whether any was the
    /// narrowest so far.
    fn lend(&mut self, effort: u32, widths: &mut Searches<'_>) -> bool {
        // Nobody is shown these searches' bounds, so they need no checking.
        rounds::run(&mut self.searches.graphs, Some(effort), &self.options, |_, _| 0);
        let mut has_gained = false;
        for (&(index, graph), plan) in self.graphs.iter().zip(&self.searches.graphs) {
            let visited_at = (self.first_visits)(graph, &order_of(plan));
            let width = &mut widths.graphs[index];
            let before = width.cost();
            for component in &mut width.components {
                offer(&visited_at, component);
            }
            has_gained |= width.cost() < before;
        }
        has_gained
    }
}

/// A layout counts the junctions that are yet to come, so it is the visits backwards.
fn offer(visited_at: &[u32], component: &mut LayoutSearch) {
    if component.agents() > component.lower_bound() {
        let mut sequence: Vec<Junction> = component.graph.junctions().collect();
        sequence.sort_by_key(|&v| Reverse(visited_at[component.vertices[v]]));
        component.state.add(Layout::greedy_closure(&component.graph, &sequence));
    }
}
