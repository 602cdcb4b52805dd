//! What a crew is to do, in order, and how many agents that takes.

use super::network::{Clear, Network};
use crate::graph::Vertex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assignment {
    Clear(Clear),
    /// A guard stands here before any of the following clears starts.
    Post(Vertex),
    /// The innermost post ends, once all the clears since it began are done.
    EndPost(Vertex),
}

/// All of a plan that its schedule depends on, apart from the size of the crew.
#[derive(Clone, Debug, Default)]
pub(crate) struct Agenda {
    /// What was cleared before the clock starts, in an order that can be walked.
    pub done: Vec<Clear>,
    /// Where the agents are who have come in by then.
    pub stands: Vec<Vertex>,
    pub assignments: Vec<Assignment>,
}

impl Agenda {
    /// The smallest crew that can carry it out, or `u32::MAX` if some clear cannot be reached.
    pub fn agents(&self, network: &Network<'_>) -> u32 {
        Frontier::after(network, self).1.max(self.stands.len() as u32)
    }

    /// The most agents at work during these clears, if they follow it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn agents_after(&self, network: &Network<'_>, order: &[Clear]) -> u32 {
        let (mut frontier, _) = Frontier::after(network, self);
        let mut agents = 0;
        for &clear in order {
            agents = agents.max(frontier.agents_for(clear));
            frontier.apply(clear);
        }
        agents
    }

    /// The posts that have not ended.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn open_posts(&self) -> u32 {
        self.assignments.iter().fold(0, |open, assignment| match assignment {
            Assignment::Clear(_) => open,
            Assignment::Post(_) => open + 1,
            Assignment::EndPost(_) => open - 1,
        })
    }

    /// The agenda, and then these clears.
    pub fn followed_by(&self, order: &[Clear]) -> Self {
        let mut longer = self.clone();
        longer.assignments.extend(order.iter().copied().map(Assignment::Clear));
        longer
    }

    pub fn clears(&self) -> impl Iterator<Item = Clear> {
        self.assignments.iter().filter_map(|assignment| match *assignment {
            Assignment::Clear(clear) => Some(clear),
            _ => None,
        })
    }
}

/// The vertices that must be held, with no regard to who holds them or when.
pub(super) struct Frontier<'n> {
    network: &'n Network<'n>,
    /// The dirty edges at each vertex.
    dirt: Vec<u32>,
    is_posted: Vec<bool>,
    pub held: u32,
}

impl<'n> Frontier<'n> {
    /// The frontier that an agenda leaves, and the agents that it takes.
    pub fn after(network: &'n Network<'n>, agenda: &Agenda) -> (Self, u32) {
        let graph = network.graph;
        let dirt = graph.vertices().map(|v| graph.degree(v)).collect();
        let is_posted = vec![false; graph.vertex_count()];
        let mut frontier = Self { network, dirt, is_posted, held: 0 };
        for &clear in &agenda.done {
            frontier.apply(clear);
        }
        let mut agents = frontier.held;
        for &assignment in &agenda.assignments {
            match assignment {
                Assignment::Clear(clear) => {
                    agents = agents.max(frontier.agents_for(clear));
                    frontier.apply(clear);
                }
                Assignment::Post(v) | Assignment::EndPost(v) => {
                    frontier.held -= u32::from(frontier.is_held(v));
                    frontier.is_posted[v] = assignment == Assignment::Post(v);
                    frontier.held += u32::from(frontier.is_held(v));
                    agents = agents.max(frontier.held);
                }
            }
        }
        (frontier, agents)
    }

    #[inline]
    fn is_held(&self, v: Vertex) -> bool {
        (self.dirt[v] > 0 && self.dirt[v] < self.network.graph.degree(v)) || self.is_posted[v]
    }

    /// The agents at work while a dirty edge is cleared, or `u32::MAX` if nobody can get to its start.
    #[inline]
    pub fn agents_for(&self, Clear { from, .. }: Clear) -> u32 {
        let one_stays = u32::from(self.dirt[from] > 1 || self.is_posted[from]);
        if self.is_held(from) {
            self.held + one_stays
        } else if self.network.is_entrance(from) {
            self.held + 1 + one_stays
        } else {
            u32::MAX
        }
    }

    #[inline]
    pub fn apply(&mut self, clear: Clear) {
        for v in [clear.from, clear.to] {
            self.held -= u32::from(self.is_held(v));
            self.dirt[v] -= 1;
            self.held += u32::from(self.is_held(v));
        }
    }

    #[inline]
    pub fn undo(&mut self, clear: Clear) {
        for v in [clear.from, clear.to] {
            self.held -= u32::from(self.is_held(v));
            self.dirt[v] += 1;
            self.held += u32::from(self.is_held(v));
        }
    }
}
