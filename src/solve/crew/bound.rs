//! A time before which no crew that starts at the entrances can finish. It is the later of two
//! (lemma 23 in `docs/theory.md`):
//!
//! - Someone must walk to the farthest edge, and clear it.
//! - The crew shares all the walking. Each edge is cleared. Whoever clears the last edge of a dead end
//!   finds all of it clean behind them, so they either finish there or walk it back, and at most one
//!   dead end for each agent is spared that.

use super::network::Network;
use crate::graph::{Link, Vertex};

pub(crate) struct TimeBound {
    farthest: f64,
    total: f64,
    /// The length of each dead end, the longest first.
    dead_ends: Vec<f64>,
}

impl TimeBound {
    pub fn of(network: &Network<'_>) -> Self {
        let graph = network.graph;
        let (distances, _) = network.ways_to(graph.entrances());
        let cleared_at = |edge| {
            let [u, v]: [Vertex; 2] = graph.ends()[edge];
            distances[u].min(distances[v]) + network.length(edge)
        };
        let leaves = graph.vertices().filter(|&v| graph.degree(v) == 1 && !network.is_entrance(v));
        let mut dead_ends: Vec<f64> = leaves.map(|leaf| dead_end_length(network, leaf)).collect();
        dead_ends.sort_unstable_by(|a, b| b.total_cmp(a));
        Self {
            farthest: graph.edges().map(cleared_at).fold(0.0, f64::max),
            total: graph.edges().map(|edge| network.length(edge)).sum(),
            dead_ends,
        }
    }

    /// In the network's unit.
    pub fn for_crew(&self, crew: u32) -> f64 {
        let walked_back: f64 = self.dead_ends.iter().skip(crew as usize).sum();
        self.farthest.max((self.total + walked_back) / f64::from(crew.max(1)))
    }
}

/// From a leaf to the first fork or entrance.
fn dead_end_length(network: &Network<'_>, leaf: Vertex) -> f64 {
    let graph = network.graph;
    let onward = |link: &Link| {
        let is_bend = graph.degree(link.to) == 2 && !network.is_entrance(link.to);
        graph.links(link.to).iter().copied().find(|next| is_bend && next.edge != link.edge)
    };
    let links = std::iter::successors(graph.links(leaf).first().copied(), onward);
    links.map(|link| network.length(link.edge)).sum()
}
