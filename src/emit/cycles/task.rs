//! The two things that a plan for a graph with cycles is made of, and the agents that each takes.
//!
//! Invariant: between tasks, a guard stands wherever clean and dirty edges meet, and no agent is
//! spare. So the board depends on which tasks are done and not on their order.
//!
//! The agents that `play` counts are never fewer than the compiler needs for the statements that
//! are written for the task, nor more than the solver counts for closing the junction.

use crate::emit::board::DraftBoard;
use crate::graph::{Link, Vertex};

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

/// How a chain is swept when its junction is closed. Those that take fewer agents come first.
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

impl DraftBoard<'_> {
    /// The links of the chain that leaves `from` by `first`.
    pub(super) fn follow(&self, from: Vertex, first: Link) -> impl Iterator<Item = Link> + '_ {
        std::iter::successors(Some(first), move |link| {
            let passes = link.to != from && self.due_at(link.to) == 2 && !self.is_barrier(link.to);
            if passes { self.due_links(link.to).find(|next| next.edge != link.edge) } else { None }
        })
    }

    /// The chains at `v`, in the order in which to sweep them.
    pub(super) fn chains(&self, v: Vertex) -> Vec<Chain> {
        let mut chains = Vec::with_capacity(self.due_at(v) as usize);
        for first in self.due_links(v) {
            let last = self.follow(v, first).last().unwrap_or(first);
            let end = last.to;
            let role = if end == v {
                // A loop is found once from each end, and must be listed only once.
                if last.edge < first.edge {
                    continue;
                }
                Role::Enclosed
            } else if self.is_free_to_walk(end) {
                Role::Homeward
            } else if self.has_guard(end) || (self.due_at(end) == 1 && !self.is_pinned(end)) {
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

    /// Does a task, and gives the most agents on the graph meanwhile, guards included.
    pub fn play(&mut self, task: Task) -> u32 {
        match task {
            Task::Close(v) => self.close(v),
            Task::Tree { at, link, need, .. } => {
                if self.due_at(at) > 1 || self.is_pinned(at) {
                    self.post(at);
                }
                let agents = self.guards() + need;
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
        let mut agents = self.guards();
        for chain in homeward {
            self.clean_chain(v, chain.first);
            self.post(v);
        }
        if self.due_at(v) > 1 || (self.due_at(v) == 1 && self.is_pinned(v)) {
            self.post(v);
        }
        for chain in outward.iter().filter(|chain| chain.role == Role::Posted) {
            self.post(chain.end);
        }
        for chain in outward {
            agents = agents.max(self.guards() + u32::from(!self.is_free_to_walk(v)));
            self.clean_chain(v, chain.first);
            self.post(chain.end);
        }
        debug_assert_eq!(self.due_at(v), 0);
        agents
    }

    fn clean_chain(&mut self, from: Vertex, first: Link) {
        let mut next = Some(first);
        while let Some(link) = next {
            next = self.follow(from, link).nth(1);
            self.clean(link.edge);
        }
    }
}
