//! The reduced graph of an instance. Its cheapest layout costs what the instance needs (theorem 1
//! of `docs/theory.md`).
//!
//! It is never built. A junction's bundles are found by walking its chains, so a proof that names
//! little of a large graph is checked in little time.

use super::cost::CHAINS_WITHOUT_EXIT;
use super::multigraph::{Bundle, Multigraph};
use crate::graph::{Graph, Link, Vertex};

/// What is bounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Measure {
    #[default]
    Agents,
    Pathwidth,
}

impl Measure {
    /// Whether a vertex is a node of the reduced graph. Pathwidth ignores repeated edges and loops,
    /// and so the waypoints that they pass through.
    pub fn is_junction(self, graph: &Graph, v: Vertex) -> bool {
        match self {
            Self::Agents => graph.degree(v) >= 3,
            Self::Pathwidth => !graph.is_waypoint(v),
        }
    }

    /// The vertices along `first` and onward, up to a junction or a dead end.
    pub fn chain(self, graph: &Graph, first: Link) -> impl Iterator<Item = Vertex> {
        let onward = move |link: &Link| match *graph.links(link.to) {
            [one, other] if !self.is_junction(graph, link.to) => {
                Some(if one.edge == link.edge { other } else { one })
            }
            _ => None,
        };
        std::iter::successors(Some(first), onward).map(|link| link.to)
    }
}

/// Its nodes are the junctions, with the numbers that they have as vertices.
#[derive(Clone, Copy)]
pub(crate) struct ReducedGraph<'g> {
    pub graph: &'g Graph,
    pub measure: Measure,
}

impl ReducedGraph<'_> {
    pub fn is_junction(self, v: Vertex) -> bool {
        self.measure.is_junction(self.graph, v)
    }

    /// The other junctions at which the chains of the junction `v` end, once for each chain.
    pub fn neighbours(self, v: usize) -> impl Iterator<Item = usize> {
        let v = Vertex::at(v);
        debug_assert!(self.is_junction(v));
        let end_of_chain = move |&first| self.measure.chain(self.graph, first).last();
        let ends = self.graph.links(v).iter().filter_map(end_of_chain);
        ends.filter(move |&end| end != v && self.is_junction(end)).map(Vertex::index)
    }

    /// The minor whose nodes are disjoint connected `sets` of junctions. `set_of` gives each
    /// vertex's set, or `NONE`.
    pub fn minor(self, sets: &[Vec<u32>], set_of: &[u32]) -> Multigraph {
        Multigraph::contracted(sets, set_of, |v| self.bundles(v))
    }

    fn bundles(self, v: usize) -> Vec<Bundle> {
        let mut ends: Vec<usize> = self.neighbours(v).collect();
        ends.sort_unstable();
        let bundle = |chains: &[usize]| Bundle {
            to: chains[0] as u32,
            is_exit: self.measure == Measure::Agents && chains.len() < CHAINS_WITHOUT_EXIT,
        };
        ends.chunk_by(usize::eq).map(bundle).collect()
    }
}
