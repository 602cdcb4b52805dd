//! What is learnt from agents who may land anywhere.
//!
//! Their bound holds with entrances too. Their order is seldom one that can be walked, but on a
//! large network it shows which way to sweep better than any local search does.

use std::collections::VecDeque;

use crate::graph::{Graph, Vertex};
use crate::solve::{self, Bound, Goal, SolveOptions};
use crate::target::Target;

pub(super) struct Anywhere {
    pub bound: Bound,
    /// Whether its own plan meets the bound, so that more effort would teach nothing.
    pub is_settled: bool,
    /// By vertex, about when its plan is done with it.
    pub turns: Vec<u32>,
}

impl Anywhere {
    pub fn search(graph: &Graph, target: Target, effort: u32, options: &SolveOptions) -> Self {
        // The progress bar shows the search from the entrances, and not this one.
        let options =
            SolveOptions { effort: Some(effort), progress: Default::default(), ..options.clone() };
        let found = solve::search(vec![Goal::agents(graph, target)], &options).remove(0);
        let is_settled = found.bound.value() >= found.cost.into();
        Self { bound: found.bound, is_settled, turns: turns(graph, &found.order) }
    }
}

/// A vertex of the order gets its index there, and any other vertex that of the nearest of those.
fn turns(graph: &Graph, order: &[Vertex]) -> Vec<u32> {
    let mut turns = vec![u32::MAX; graph.vertex_count()];
    for (turn, &v) in (0..).zip(order) {
        turns[v] = turn;
    }
    let mut queue: VecDeque<Vertex> = order.iter().copied().collect();
    while let Some(v) = queue.pop_front() {
        for link in graph.links(v) {
            if turns[link.to] == u32::MAX {
                turns[link.to] = turns[v];
                queue.push_back(link.to);
            }
        }
    }
    turns
}
