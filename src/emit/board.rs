//! The dirty edges and the guards, as every writer of plans keeps track of them.
//!
//! Unlike the trusted board it has no steps and no leaks: a writer cleans edges and posts guards,
//! and the compiler later checks what was written. Every change is logged and can be undone, which
//! is how other orders are tried.
//!
//! Invariant: a guard who is not pinned stands only on a vertex that has a due edge.

use crate::graph::{Edge, Graph, Link, Vertex};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Change {
    Cleaned(Edge),
    Posted(Vertex),
    Freed(Vertex),
}

pub(crate) struct DraftBoard<'g> {
    pub graph: &'g Graph,
    /// The dirty edges that this writer is to clean, and how many of them each vertex has.
    is_due: Vec<bool>,
    due_at: Vec<u32>,
    /// Where a guard, once posted, stays to the end: the vertex has a dirty edge that is not due, or
    /// the plan's author has put an agent there.
    is_pinned: Vec<bool>,
    has_guard: Vec<bool>,
    guards: u32,
    clean_edges: usize,
    log: Vec<Change>,
    /// Links looked at, for callers who limit their work.
    pub work: u64,
}

impl<'g> DraftBoard<'g> {
    pub fn whole(graph: &'g Graph) -> Self {
        let all = vec![true; graph.edge_count()];
        Self::new(graph, &all, all.clone(), &[])
    }

    /// `fixed` has a vertex for each agent who stays whatever is cleaned. Guards are posted wherever
    /// else they are needed.
    pub fn new(graph: &'g Graph, is_dirty: &[bool], is_due: Vec<bool>, fixed: &[Vertex]) -> Self {
        let mut board = Self {
            graph,
            is_due,
            due_at: vec![0; graph.vertex_count()],
            is_pinned: vec![false; graph.vertex_count()],
            has_guard: vec![false; graph.vertex_count()],
            guards: fixed.len() as u32,
            clean_edges: 0,
            log: Vec::new(),
            work: 0,
        };
        for &v in fixed {
            board.has_guard[v] = true;
            board.is_pinned[v] = true;
        }
        let edges = || Edge::all(graph.edge_count());
        for edge in edges().filter(|&edge| is_dirty[edge]) {
            for v in graph.ends()[edge] {
                board.due_at[v] += u32::from(board.is_due[edge]);
                board.is_pinned[v] |= !board.is_due[edge];
            }
        }
        for edge in edges().filter(|&edge| !is_dirty[edge]) {
            board.clean_edges += 1;
            for v in graph.ends()[edge] {
                board.post(v);
            }
        }
        board
    }

    /// How many guards stand, with the fixed agents.
    pub fn guards(&self) -> u32 {
        self.guards
    }

    pub fn clean_edges(&self) -> usize {
        self.clean_edges
    }

    pub fn is_due(&self, edge: Edge) -> bool {
        self.is_due[edge]
    }

    pub fn due_at(&self, v: Vertex) -> u32 {
        self.due_at[v]
    }

    pub fn has_guard(&self, v: Vertex) -> bool {
        self.has_guard[v]
    }

    pub fn is_pinned(&self, v: Vertex) -> bool {
        self.is_pinned[v]
    }

    /// Whether chains and regions cannot pass through `v`.
    pub fn is_barrier(&self, v: Vertex) -> bool {
        self.has_guard[v] || self.is_pinned[v]
    }

    /// Whether agents may land anywhere. With entrances they must walk from the clean ground.
    pub fn may_land(&self) -> bool {
        self.graph.entrances().is_empty()
    }

    /// Whether an agent can come to `v` without cleaning anything.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_within_reach(&self, v: Vertex) -> bool {
        self.may_land() || self.has_guard[v] || self.graph.entrances().contains(&v)
    }

    /// Whether `v` has one due edge left, and a guard who may leave by it.
    pub fn is_free_to_walk(&self, v: Vertex) -> bool {
        self.has_guard[v] && self.due_at[v] == 1 && !self.is_pinned[v]
    }

    pub fn due_links(&self, v: Vertex) -> impl DoubleEndedIterator<Item = Link> + '_ {
        self.graph.links(v).iter().copied().filter(|link| self.is_due[link.edge])
    }

    /// Cleans an edge and all that can be reached from its far end without passing a guard.
    pub fn clean_region(&mut self, first: Link) {
        self.clean_region_within(first, Self::has_guard);
    }

    /// The same for a region that ends wherever `is_rim` holds. It may have cycles.
    pub fn clean_region_within(&mut self, first: Link, is_rim: impl Fn(&Self, Vertex) -> bool) {
        let mut open = vec![first];
        while let Some(link) = open.pop() {
            if !self.is_due[link.edge] {
                continue;
            }
            let goes_on = !is_rim(self, link.to);
            self.clean(link.edge);
            if goes_on {
                open.extend(self.due_links(link.to));
            }
        }
    }

    /// Cleans the edges of a path, as far as they exist and are due.
    pub fn clean_path(&mut self, path: &[Vertex]) {
        for hop in path.windows(2) {
            if let Some(edge) = self.graph.edge(hop[0], hop[1])
                && self.is_due[edge]
            {
                self.clean(edge);
            }
        }
    }

    /// Posts a guard if `v` has dirt and no guard yet, and tells whether it did.
    pub fn post(&mut self, v: Vertex) -> bool {
        let is_needed = !self.has_guard[v] && (self.due_at[v] > 0 || self.is_pinned[v]);
        if is_needed {
            self.has_guard[v] = true;
            self.guards += 1;
            self.log.push(Change::Posted(v));
        }
        is_needed
    }

    pub fn clean(&mut self, edge: Edge) {
        debug_assert!(self.is_due[edge]);
        self.is_due[edge] = false;
        self.clean_edges += 1;
        self.work += 1;
        self.log.push(Change::Cleaned(edge));
        for v in self.graph.ends()[edge] {
            self.due_at[v] -= 1;
            if self.due_at[v] == 0 && self.has_guard[v] && !self.is_pinned[v] {
                self.has_guard[v] = false;
                self.guards -= 1;
                self.log.push(Change::Freed(v));
            }
        }
    }

    /// The present moment, for `since` and `roll_back`.
    pub fn now(&self) -> usize {
        self.log.len()
    }

    pub fn since(&self, moment: usize) -> &[Change] {
        &self.log[moment..]
    }

    /// The ends of the edges cleaned since a moment, with repeats.
    pub fn touched_since(&self, moment: usize) -> impl Iterator<Item = Vertex> + '_ {
        let ends = self.since(moment).iter().filter_map(|change| match *change {
            Change::Cleaned(edge) => Some(self.graph.ends()[edge]),
            _ => None,
        });
        ends.flatten()
    }

    pub fn roll_back(&mut self, moment: usize) {
        for change in self.log.drain(moment..).rev() {
            match change {
                Change::Cleaned(edge) => {
                    self.is_due[edge] = true;
                    self.clean_edges -= 1;
                    for v in self.graph.ends()[edge] {
                        self.due_at[v] += 1;
                    }
                }
                Change::Posted(v) => {
                    self.has_guard[v] = false;
                    self.guards -= 1;
                }
                Change::Freed(v) => {
                    self.has_guard[v] = true;
                    self.guards += 1;
                }
            }
        }
    }
}
