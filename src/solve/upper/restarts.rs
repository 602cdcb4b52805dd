//! Runs the quick methods again and again, from starts that a pool of good layouts suggests.
//!
//! The pool is never empty, and its best layout comes first.

use super::greedy::{self, Steering};
use super::{anneal, beam, elimination, spanning};
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, Reduced};
use crate::solve::tuning;

#[derive(Clone, Copy)]
enum Method {
    Elimination,
    SpanningTree,
    Sweep(Steering),
}

/// The methods to draw from. One that more often gives the best layout is listed more often.
const METHODS: [Method; 8] = [
    Method::Sweep(Steering::Axis),
    Method::Elimination,
    Method::Sweep(Steering::Axis),
    Method::SpanningTree,
    Method::Sweep(Steering::Axis),
    Method::Elimination,
    Method::Sweep(Steering::Oldest),
    Method::Sweep(Steering::Newest),
];

/// Tells whether `layout` became the best.
pub(super) fn keep_better(best: &mut Option<Layout>, layout: Option<Layout>) -> bool {
    let Some(layout) = layout else { return false };
    let is_better = best.as_ref().is_none_or(|best| layout.rank() < best.rank());
    if is_better {
        *best = Some(layout);
    }
    is_better
}

/// Builds layouts with a third of the budget, and anneals the best with the rest.
pub(crate) fn construct(
    graph: &Reduced,
    pool: &[Layout],
    turn: usize,
    budget: &mut Budget<'_>,
) -> Option<Layout> {
    let mut best = None;
    let mut leader = METHODS[turn % METHODS.len()];
    while (best.is_none() || budget.spent < budget.allowed / 3) && !budget.is_stopped() {
        // Which method suits a graph shows at once, so the best so far gets half the turns.
        let other = budget.pick(&METHODS);
        let method = if best.is_none() { leader } else { budget.pick(&[leader, other]) };
        let is_nearly_a_tree = 2 * graph.cycle_rank() <= graph.len();
        let layout = match method {
            Method::SpanningTree if is_nearly_a_tree => Some(spanning::layout(graph, budget)),
            Method::SpanningTree | Method::Elimination => {
                elimination::layout(graph, &pool[0], budget)
            }
            Method::Sweep(steering) => {
                let start = start(graph, pool, budget);
                greedy::sweep(graph, start, steering, budget)
            }
        };
        if keep_better(&mut best, layout) {
            leader = method;
        }
    }
    if budget.has_work() {
        let annealed = best.as_ref().map(|best| anneal::anneal(graph, best, budget));
        keep_better(&mut best, annealed);
    }
    best
}

/// A junction to start from: on the rim, anywhere, or where a good layout starts or ends.
fn start(graph: &Reduced, pool: &[Layout], budget: &mut Budget<'_>) -> Junction {
    let good = &pool[budget.random.below(pool.len())].junctions;
    match budget.random.below(4) {
        0 if !graph.has_source() => Junction::at(budget.random.below(graph.len())),
        1 if !graph.has_source() => budget.pick(&[good[0], good[good.len() - 1]]),
        _ => greedy::rim(graph, budget),
    }
}

/// Beam searches for one agent fewer: from new starts, and from part of the way along good layouts.
pub(crate) fn beams(graph: &Reduced, pool: &[Layout], budget: &mut Budget<'_>) -> Option<Layout> {
    let agents = pool[0].agents;
    let share = budget.allowed / budget.pick(&tuning::BEAMS_PER_TASK);
    let mut best: Option<Layout> = None;
    while budget.has_work() {
        let from_pool = &pool[budget.random.below(pool.len())];
        let good = best.as_ref().filter(|best| best.agents <= agents).unwrap_or(from_pool);
        let prefix = match budget.random.below(6) {
            0 if !graph.has_source() && graph.len() < tuning::LARGEST_FOR_EVERY_START => Vec::new(),
            0 | 1 => vec![start(graph, pool, budget)],
            2 | 3 if !graph.has_source() => {
                prefix(graph, &good.mirrored(graph), agents - 1, budget)
            }
            _ => prefix(graph, good, agents - 1, budget),
        };
        // A layout a little worse than the best is still worth annealing.
        let bearable = best.as_ref().map_or(agents + agents / 8, |best| best.agents);
        let search = |budget: &mut Budget<'_>| {
            beam::search(graph, [&prefix, &[]], agents - 1, bearable, budget)
        };
        keep_better(&mut best, budget.within(share, search));
    }
    best
}

/// Some of the steps that a layout makes before it needs more than `agents`, and one at least.
fn prefix(graph: &Reduced, layout: &Layout, agents: u32, budget: &mut Budget<'_>) -> Vec<Junction> {
    let steps = layout.steps_within(graph, agents);
    budget.spend(20 * graph.size());
    layout.junctions[..1 + budget.random.below(steps)].to_vec()
}
