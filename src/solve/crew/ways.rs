//! Finds who can be at a place soonest, and by which way.
//!
//! It is an A* search forward in time, from every agent at once. An edge *opens* behind its clearer
//! when that agent sets off, and against them when they have arrived; a walker who comes sooner
//! waits. Of the agents who can be there by the time that they are wanted, the nearest is taken.
//!
//! The estimate of the distance left comes from the network's table, or on a large graph from the
//! trails. No vertex is expanded twice, so the way is a good one, with no claim to be the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::network::{Clear, NEVER, Network};
use super::trails::Trails;
use super::tuning::{
    DEARNESS_OF_TRAILS, MOST_LINKS_OFF_THE_TRAIL, WORK_OF_A_LINK, WORK_OF_A_WALKER,
};
use crate::graph::{Edge, Link, Vertex};

/// Someone who could be sent.
#[derive(Clone, Copy)]
pub(super) struct Walker {
    pub agent: usize,
    pub place: Vertex,
    pub ready: f64,
}

/// One edge of a way.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub link: Link,
    pub start: f64,
    pub end: f64,
}

#[derive(Clone, Copy)]
struct Visit {
    /// The search that came here. The other fields are stale if it is not the present one.
    search: u64,
    arrival: f64,
    /// The link back toward the walker's place, which itself has none.
    back: Option<Link>,
    /// The index of the walker.
    walker: u32,
    is_expanded: bool,
}

pub(super) struct Ways<'n> {
    network: &'n Network<'n>,
    /// When each edge opens from its lower end, and from its higher.
    opens: Vec<[f64; 2]>,
    pub trails: Trails,
    visits: Vec<Visit>,
    searches: u64,
    /// Packed by `entry`.
    heap: BinaryHeap<Reverse<u128>>,
    pub work: usize,
}

/// Sorts by the estimated arrival, and then by the distance left. Floats that are not negative are
/// in the order of their bits.
#[inline]
fn entry(estimate: f64, left: f64, v: Vertex) -> Reverse<u128> {
    let tie = u64::from((left as f32).to_bits()) << 32 | u64::from(v.get());
    Reverse(u128::from(estimate.to_bits()) << 64 | u128::from(tie))
}

impl<'n> Ways<'n> {
    pub fn new(network: &'n Network<'n>) -> Self {
        let graph = network.graph;
        let unseen = Visit { search: 0, arrival: NEVER, back: None, walker: 0, is_expanded: false };
        Self {
            network,
            opens: vec![[NEVER; 2]; graph.edge_count()],
            trails: Trails::new(graph),
            visits: vec![unseen; graph.vertex_count()],
            searches: 0,
            heap: BinaryHeap::new(),
            work: 0,
        }
    }

    #[inline]
    pub fn open(&mut self, clear: Clear, start: f64, end: f64) {
        self.opens[clear.edge] = if clear.from < clear.to { [start, end] } else { [end, start] };
    }

    #[inline]
    pub fn close(&mut self, edge: Edge) {
        self.opens[edge] = [NEVER; 2];
    }

    #[inline]
    fn opens_at(&self, from: Vertex, link: Link) -> f64 {
        self.opens[link.edge][usize::from(from > link.to)]
    }

    /// The walker to send to `goal`, and the time of arrival. Coming before `wanted` is of no use.
    pub fn find(&mut self, walkers: &[Walker], goal: Vertex, wanted: f64) -> Option<(Walker, f64)> {
        let table = self.network.distances_to(goal);
        let distance_left = |trails: &Trails, v: Vertex| match table {
            Some(table) => f64::from(table[v]),
            None => trails.distance(v, goal).unwrap_or(NEVER),
        };
        self.searches += 1;
        self.heap.clear();
        let dearness = if table.is_some() { 1 } else { DEARNESS_OF_TRAILS };
        self.work += dearness * WORK_OF_A_WALKER * walkers.len();
        for (index, &Walker { place, ready, .. }) in (0..).zip(walkers) {
            let left = distance_left(&self.trails, place);
            let rival = self.arrival_at(place);
            // Of two here who are both in time, the later goes: the other may be of use sooner.
            let is_better = if rival + left <= wanted {
                ready > rival && ready + left <= wanted
            } else {
                ready < rival
            };
            if is_better && left < NEVER {
                self.visit(place, ready, None, index);
                self.heap.push(entry((ready + left).max(wanted), left, place));
            }
        }

        while let Some(Reverse(packed)) = self.heap.pop() {
            let v = Vertex::new(packed as u32);
            let Visit { arrival, walker, is_expanded, .. } = self.visits[v];
            if v == goal {
                return Some((walkers[walker as usize], arrival));
            }
            if is_expanded {
                continue;
            }
            self.visits[v].is_expanded = true;
            let on_the_trail;
            let mut links = self.network.graph.links(v);
            if table.is_none() && links.len() > MOST_LINKS_OFF_THE_TRAIL {
                // Scanning a hub's edges at every visit would be quadratic.
                on_the_trail = [self.trails.first_link(v, goal)];
                links = &on_the_trail;
            }
            self.work += dearness * WORK_OF_A_LINK * links.len();
            for &link in links {
                let end = arrival.max(self.opens_at(v, link)) + self.network.length(link.edge);
                if end >= self.arrival_at(link.to) || self.is_expanded(link.to) {
                    continue;
                }
                let left = distance_left(&self.trails, link.to);
                if left < NEVER {
                    self.visit(link.to, end, Some(Link { to: v, edge: link.edge }), walker);
                    self.heap.push(entry((end + left).max(wanted), left, link.to));
                }
            }
        }
        None
    }

    #[inline]
    fn arrival_at(&self, v: Vertex) -> f64 {
        let visit = &self.visits[v];
        if visit.search == self.searches { visit.arrival } else { NEVER }
    }

    /// Such a vertex is never improved, so that the ways that pass it keep their times.
    #[inline]
    fn is_expanded(&self, v: Vertex) -> bool {
        self.visits[v].search == self.searches && self.visits[v].is_expanded
    }

    #[inline]
    fn visit(&mut self, v: Vertex, arrival: f64, back: Option<Link>, walker: u32) {
        self.visits[v] = Visit { search: self.searches, arrival, back, walker, is_expanded: false };
    }

    /// The way that was last found, which ends at `goal`.
    pub fn way_to(&self, goal: Vertex) -> Vec<Hop> {
        let mut hops = Vec::new();
        let mut v = goal;
        while let Some(back) = self.visits[v].back {
            let link = Link { to: v, edge: back.edge };
            let start = self.visits[back.to].arrival.max(self.opens_at(back.to, link));
            hops.push(Hop { link, start, end: self.visits[v].arrival });
            v = back.to;
        }
        hops.reverse();
        hops
    }
}
