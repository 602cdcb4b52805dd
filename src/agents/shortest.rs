//! A search for the nearest goal over clean edges, which can be paused and taken up again.
//!
//! It is Dijkstra's algorithm. Where all edges count the same, vertices are found in order of
//! distance, so a plain queue serves for the heap.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::graph::{Edge, Graph, Vertex};
use crate::rules::Board;

/// What walking an edge costs.
pub(super) fn length_of(graph: &Graph, edge: Edge) -> f64 {
    graph.length(edge).unwrap_or(1.0).max(0.0)
}

#[derive(Clone, Copy)]
struct Visit {
    /// The search that found the vertex. The other fields are stale if it is not the present one.
    search: u32,
    /// The next vertex on the way to a start.
    toward: Vertex,
    distance: f64,
}

/// A distance and its vertex. The bits of a non-negative float sort as its value does.
type Entry = (u64, Vertex);

enum Queue {
    InOrderFound(VecDeque<Entry>),
    ByDistance(BinaryHeap<Reverse<Entry>>),
}

impl Queue {
    fn clear(&mut self) {
        match self {
            Self::InOrderFound(queue) => queue.clear(),
            Self::ByDistance(heap) => heap.clear(),
        }
    }

    fn push(&mut self, entry: Entry) {
        match self {
            Self::InOrderFound(queue) => queue.push_back(entry),
            Self::ByDistance(heap) => heap.push(Reverse(entry)),
        }
    }

    fn nearest(&self) -> Option<Entry> {
        match self {
            Self::InOrderFound(queue) => queue.front().copied(),
            Self::ByDistance(heap) => heap.peek().map(|entry| entry.0),
        }
    }

    fn remove_nearest(&mut self) {
        match self {
            Self::InOrderFound(queue) => drop(queue.pop_front()),
            Self::ByDistance(heap) => drop(heap.pop()),
        }
    }
}

pub(super) struct Search {
    /// Empty until the first search.
    visits: Vec<Visit>,
    queue: Queue,
    /// How many searches have started.
    count: u32,
    /// The links that the present search has looked at.
    pub work: usize,
}

impl Search {
    pub fn new(has_lengths: bool) -> Self {
        let queue = if has_lengths {
            Queue::ByDistance(BinaryHeap::new())
        } else {
            Queue::InOrderFound(VecDeque::new())
        };
        Self { visits: Vec::new(), queue, count: 0, work: 0 }
    }

    pub fn start(&mut self, graph: &Graph, starts: &[Vertex]) {
        let unseen = Visit { search: 0, toward: Vertex::NONE, distance: 0.0 };
        self.visits.resize(graph.vertex_count(), unseen);
        self.queue.clear();
        self.count += 1;
        self.work = 0;
        for &v in starts {
            self.visits[v] = Visit { search: self.count, ..unseen };
            self.queue.push((0f64.to_bits(), v));
        }
    }

    /// The nearest goal, if it is nearer than `bound` and found before the work passes `work_limit`.
    pub fn advance(
        &mut self,
        board: &Board<'_>,
        is_goal: impl Fn(Vertex) -> bool,
        bound: f64,
        work_limit: usize,
    ) -> Option<Vertex> {
        let graph = board.graph();
        loop {
            let (bits, v) = self.queue.nearest()?;
            let distance = f64::from_bits(bits);
            if distance > self.visits[v].distance {
                // This entry is stale: the vertex has been reached by a shorter way.
                self.queue.remove_nearest();
                continue;
            }
            if distance >= bound {
                return None;
            }
            if is_goal(v) {
                return Some(v);
            }
            let links = graph.links(v);
            if self.work + links.len() > work_limit {
                return None;
            }
            self.work += links.len();
            self.queue.remove_nearest();

            for link in links.iter().filter(|link| !board.is_dirty(link.edge)) {
                let further = distance + length_of(graph, link.edge);
                let visit = &mut self.visits[link.to];
                if visit.search != self.count || further < visit.distance {
                    *visit = Visit { search: self.count, toward: v, distance: further };
                    self.queue.push((further.to_bits(), link.to));
                }
            }
        }
    }

    /// Appends the way from a goal that was found to the nearest start.
    pub fn way_from(&self, goal: Vertex, way: &mut Vec<Vertex>) {
        let mut v = goal;
        while v != Vertex::NONE {
            way.push(v);
            v = self.visits[v].toward;
        }
    }
}
