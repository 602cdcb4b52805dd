//! The graph as a crew walks it: lengths, and distances that guide the search for a way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use super::tuning::MOST_VERTICES_TABLED;
use crate::graph::{Edge, Graph, Link, Vertex};

/// The time of what cannot happen.
pub(super) const NEVER: f64 = f64::INFINITY;

/// A dirty edge, and the way in which it is walked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clear {
    pub from: Vertex,
    pub to: Vertex,
    pub edge: Edge,
}

impl Clear {
    /// The two must be neighbours.
    pub fn between(graph: &Graph, from: Vertex, to: Vertex) -> Self {
        Self { from, to, edge: graph.edge(from, to).expect("the two are neighbours") }
    }

    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, edge: self.edge }
    }
}

pub(crate) struct Network<'g> {
    pub graph: &'g Graph,
    /// The length that counts as 1 here. It is a power of two near the longest edge, so that scaling
    /// is exact and no sum overflows.
    pub unit: f64,
    lengths: Vec<f64>,
    is_entrance: Vec<bool>,
    /// For each vertex, its distance from every other, made when it is first wanted. Empty if the
    /// graph is too large.
    distances: Vec<OnceLock<Box<[f32]>>>,
}

impl<'g> Network<'g> {
    pub fn of(graph: &'g Graph) -> Self {
        let length = |edge| graph.length(edge).unwrap_or(1.0).clamp(0.0, f64::MAX);
        let longest = graph.edges().map(length).fold(f64::MIN_POSITIVE, f64::max);
        let unit = f64::from_bits(longest.to_bits() & f64::INFINITY.to_bits());
        let mut is_entrance = vec![false; graph.vertex_count()];
        for &entrance in graph.entrances() {
            is_entrance[entrance] = true;
        }
        let is_tabled = graph.vertex_count() <= MOST_VERTICES_TABLED;
        let rows = if is_tabled { graph.vertex_count() } else { 0 };
        Self {
            graph,
            unit,
            lengths: graph.edges().map(|edge| length(edge) / unit).collect(),
            is_entrance,
            distances: vec![OnceLock::new(); rows],
        }
    }

    #[inline]
    pub fn length(&self, edge: Edge) -> f64 {
        self.lengths[edge]
    }

    #[inline]
    pub(super) fn is_entrance(&self, v: Vertex) -> bool {
        self.is_entrance[v]
    }

    /// Whether `next` goes straight on from `last`, through a vertex that offers no choice.
    #[inline]
    pub fn runs_on(&self, last: Clear, next: Clear) -> bool {
        last.to == next.from && self.graph.degree(last.to) == 2 && !self.is_entrance[last.to]
    }

    /// Each vertex's distance from `goal` by any edges, unless the graph is too large.
    #[inline]
    pub(super) fn distances_to(&self, goal: Vertex) -> Option<&[f32]> {
        let row = || self.ways_to(&[goal]).0.into_iter().map(|far| far as f32).collect();
        Some(self.distances.get(goal.index())?.get_or_init(row))
    }

    /// Each vertex's distance from the nearest of `goals`, and its first link on the way there, by
    /// Dijkstra's algorithm.
    pub fn ways_to(&self, goals: &[Vertex]) -> (Vec<f64>, Vec<Option<Link>>) {
        let mut distances = vec![NEVER; self.graph.vertex_count()];
        let mut first_links = vec![None; self.graph.vertex_count()];
        // Floats that are not negative are in the order of their bits.
        let mut heap: BinaryHeap<_> = goals.iter().map(|&v| Reverse((0_u64, v))).collect();
        for &goal in goals {
            distances[goal] = 0.0;
        }
        while let Some(Reverse((bits, v))) = heap.pop() {
            if f64::from_bits(bits) > distances[v] {
                continue;
            }
            for &Link { to, edge } in self.graph.links(v) {
                let further = distances[v] + self.length(edge);
                if further < distances[to] {
                    distances[to] = further;
                    first_links[to] = Some(Link { to: v, edge });
                    heap.push(Reverse((further.to_bits(), to)));
                }
            }
        }
        (distances, first_links)
    }
}
