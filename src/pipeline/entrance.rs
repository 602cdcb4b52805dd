//! Solves and bounds a case that has entrances.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::emit::{self, paragraphs::Draft};
use crate::graph::{Graph, Vertex};
use crate::solve::connected::{self, Sweep};
use crate::solve::{Bound, SolveOptions};
use crate::target::Target;

/// A plan for the case, and a bound.
pub(crate) fn solve(graph: &Graph, target: Target, options: &SolveOptions) -> (Draft, Bound) {
    let sweep = Sweep::find(graph, target, u32::MAX, options);
    let duties = sweep.route(graph, options);
    let draft = emit::connected::write(graph, &sweep.trees, &duties, options.unfold);
    (draft, sweep.bound)
}

/// The agents that `solve` would take and its bound, with no plan written. The search ends early if
/// the bound reaches `ceiling`, the cost of a plan that the caller has already.
pub(crate) fn figures(
    graph: &Graph,
    target: Target,
    ceiling: u32,
    options: &SolveOptions,
) -> (u32, Bound) {
    let sweep = Sweep::find(graph, target, ceiling, options);
    (sweep.agents, sweep.bound)
}

/// An entrance for each of these components. Unless `stop` is raised, the choice is the same whatever
/// the options of the command, so that `solve` and `replay` agree on it.
pub(crate) fn best_entrances(
    graph: &Graph,
    target: Target,
    components: &[Vec<Vertex>],
    stop: &Arc<AtomicBool>,
) -> Vec<Vertex> {
    let options = SolveOptions { stop: Arc::clone(stop), ..SolveOptions::default() };
    connected::best_entrances(graph, target, components, &options)
}
