//! The position as a writer of plans sees it, with the two things that can be done in it.
//!
//! Invariant: between tasks, a guard stands wherever clean and dirty edges meet, and no agent is
//! spare. So the position depends on which tasks are done and not on their order. Every change is
//! logged and can be taken back, which is how other orders are tried.
//!
//! The agents that `play` counts are never fewer than the compiler needs for the statements that
//! are written for the task, nor more than the solver counts for closing the junction.

use crate::graph::{Edge, Graph, Link, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Cleans every chain that is left at a junction, and guards their far ends.
    Close(Vertex),
    /// Cleans the untouched tree beyond a link, which takes `need` agents and has `size` edges.
    Tree { at: Vertex, link: Link, need: u32, size: u32 },
}

impl Task {
    pub fn place(self) -> Vertex {
        match self {
            Self::Close(at) | Self::Tree { at, .. } => at,
        }
    }
}

/// What a chain is to the closing of its junction. The cheap ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// The guard at its far end has no other dirt, and walks in.
    Homeward,
    /// It ends at a guard, at a dead end, or where it began.
    Enclosed,
    /// Its far end gets a guard beforehand.
    Posted,
    /// Its far end is the one that the junction's own guard can walk on to.
    Onward,
}

/// A path from a junction through unguarded vertices of two edges each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    pub first: Link,
    pub end: Vertex,
    pub role: Role,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    Cleaned(Edge),
    Posted(Vertex),
    Freed(Vertex),
}

pub(crate) struct Ground<'g> {
    pub graph: &'g Graph,
    /// The dirty edges that this writer is to clean, and how many of them each vertex has.
    is_due: Vec<bool>,
    due_at: Vec<u32>,
    /// Where an agent, once there, stays to the end: for dirt that is not due, or by the author's will.
    is_pinned: Vec<bool>,
    has_guard: Vec<bool>,
    guards: u32,
    clean_edges: usize,
    log: Vec<Change>,
    /// Links looked at, for callers who limit their work.
    pub work: u64,
}

impl<'g> Ground<'g> {
    pub fn whole(graph: &'g Graph) -> Self {
        let all = vec![true; graph.edge_count()];
        Self::new(graph, &all, all.clone(), &[])
    }

    /// `fixed` has a vertex for each agent who stays whatever is cleaned. Guards are posted wherever
    /// else they are needed.
    pub fn new(graph: &'g Graph, is_dirty: &[bool], is_due: Vec<bool>, fixed: &[Vertex]) -> Self {
        let mut ground = Self {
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
            ground.has_guard[v] = true;
            ground.is_pinned[v] = true;
        }
        let edges = || Edge::all(graph.edge_count());
        for edge in edges().filter(|&edge| is_dirty[edge]) {
            for v in graph.ends()[edge] {
                ground.due_at[v] += u32::from(ground.is_due[edge]);
                ground.is_pinned[v] |= !ground.is_due[edge];
            }
        }
        for edge in edges().filter(|&edge| !is_dirty[edge]) {
            ground.clean_edges += 1;
            for v in graph.ends()[edge] {
                ground.post(v);
            }
        }
        ground
    }

    /// The agents who stand.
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
    pub fn is_within_reach(&self, v: Vertex) -> bool {
        self.may_land() || self.has_guard[v] || self.graph.entrances().contains(&v)
    }

    pub fn is_free_to_walk(&self, v: Vertex) -> bool {
        self.has_guard[v] && self.due_at[v] == 1 && !self.is_pinned[v]
    }

    pub fn due_links(&self, v: Vertex) -> impl DoubleEndedIterator<Item = Link> + '_ {
        self.graph.links(v).iter().copied().filter(|link| self.is_due[link.edge])
    }

    /// The links of the chain that leaves `from` by `first`.
    pub(super) fn follow(&self, from: Vertex, first: Link) -> impl Iterator<Item = Link> + '_ {
        std::iter::successors(Some(first), move |link| {
            let passes = link.to != from && self.due_at[link.to] == 2 && !self.is_barrier(link.to);
            if passes { self.due_links(link.to).find(|next| next.edge != link.edge) } else { None }
        })
    }

    /// The chains at `v`, in the order in which to sweep them.
    pub(super) fn chains(&self, v: Vertex) -> Vec<Chain> {
        let mut chains = Vec::with_capacity(self.due_at[v] as usize);
        for first in self.due_links(v) {
            let last = self.follow(v, first).last().unwrap_or(first);
            let end = last.to;
            let role = if end == v {
                // A loop is met from both its ends.
                if last.edge < first.edge {
                    continue;
                }
                Role::Enclosed
            } else if self.is_free_to_walk(end) {
                Role::Homeward
            } else if self.has_guard[end] || (self.due_at[end] == 1 && !self.is_pinned[end]) {
                Role::Enclosed
            } else {
                Role::Posted
            };
            chains.push(Chain { first, end, role });
        }
        chains.sort_by_key(|chain| (chain.role, self.graph.names.rank(chain.end)));

        // With one or two chains to the last end, no third agent is needed between the two guards.
        let posted = chains.chunk_by_mut(|a, b| a.end == b.end);
        let posted = posted.filter(|group| group[0].role == Role::Posted);
        if let Some(onward) = posted.min_by_key(|group| group.len()) {
            for chain in onward {
                chain.role = Role::Onward;
            }
        }
        chains.sort_by_key(|chain| chain.role);
        chains
    }

    /// Does a task, and gives the most agents that it takes, with all who stand.
    pub fn play(&mut self, task: Task) -> u32 {
        match task {
            Task::Close(v) => self.close(v),
            Task::Tree { at, link, need, .. } => {
                if self.due_at[at] > 1 || self.is_pinned[at] {
                    self.post(at);
                }
                let agents = self.guards + need;
                self.clean_region(link);
                agents
            }
        }
    }

    fn close(&mut self, v: Vertex) -> u32 {
        self.work += u64::from(self.graph.degree(v));
        let chains = self.chains(v);
        let (homeward, outward) =
            chains.split_at(chains.partition_point(|c| c.role == Role::Homeward));
        let mut agents = self.guards;
        for chain in homeward {
            self.clean_chain(v, chain.first);
            self.post(v);
        }
        if self.due_at[v] > 1 || (self.due_at[v] == 1 && self.is_pinned[v]) {
            self.post(v);
        }
        for chain in outward.iter().filter(|chain| chain.role == Role::Posted) {
            self.post(chain.end);
        }
        for chain in outward {
            agents = agents.max(self.guards + u32::from(!self.is_free_to_walk(v)));
            self.clean_chain(v, chain.first);
            self.post(chain.end);
        }
        debug_assert_eq!(self.due_at[v], 0);
        agents
    }

    fn clean_chain(&mut self, from: Vertex, first: Link) {
        let mut next = Some(first);
        while let Some(link) = next {
            next = self.follow(from, link).nth(1);
            self.clean(link.edge);
        }
    }

    /// Cleans an edge and all that can be reached from its far end without passing a guard.
    pub(super) fn clean_region(&mut self, first: Link) {
        let mut open = vec![first];
        while let Some(link) = open.pop() {
            let goes_on = !self.has_guard[link.to];
            self.clean(link.edge);
            if goes_on {
                open.extend(self.due_links(link.to));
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

    pub(super) fn clean(&mut self, edge: Edge) {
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
    pub(super) fn now(&self) -> usize {
        self.log.len()
    }

    pub(super) fn since(&self, moment: usize) -> &[Change] {
        &self.log[moment..]
    }

    /// The ends of the edges cleaned since a moment, with repeats.
    pub(super) fn touched_since(&self, moment: usize) -> impl Iterator<Item = Vertex> + '_ {
        let ends = self.since(moment).iter().filter_map(|change| match *change {
            Change::Cleaned(edge) => Some(self.graph.ends()[edge]),
            _ => None,
        });
        ends.flatten()
    }

    pub(super) fn roll_back(&mut self, moment: usize) {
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
