//! A linear order of all the junctions, with its cost.
//!
//! Every layout is made by the *greedy closure*: a junction that does not widen the boundary is
//! appended at once. That never raises a later step's cost, since the size of the boundary is
//! submodular in the set of placed junctions (`docs/theory.md`).

use super::graph::{Junction, Reduced};
use super::position::LayoutPosition;
use crate::proof::step_cost;

/// What a step at the peak adds to the strain. Each agent less halves it.
const STRAIN_AT_PEAK: u64 = 1 << 24;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub junctions: Vec<Junction>,
    /// The cost of its dearest step.
    pub agents: u32,
    /// How much of the layout is at or near its peak. It breaks ties between layouts of equal cost.
    pub strain: u64,
}

impl Layout {
    /// Follows `sequence`, which names every junction, and takes each greedy step on the way.
    pub fn greedy_closure(graph: &Reduced, sequence: &[Junction]) -> Self {
        let source = graph.has_source().then_some(Junction::SOURCE);
        let mut sequence = source.into_iter().chain(sequence.iter().copied());
        let mut position = LayoutPosition::new(graph);
        let mut junctions = Vec::with_capacity(graph.len());
        let mut costs = Vec::with_capacity(graph.len());
        let mut peak = 0;
        let mut greedy = Vec::new();
        // A greedy step without an exit may raise the peak. It waits here until it would not.
        let mut waiting = Vec::new();
        loop {
            if step_cost(position.boundary(), false) <= peak {
                greedy.append(&mut waiting);
            }
            let is_greedy = !greedy.is_empty();
            let Some(v) = greedy.pop().or_else(|| sequence.next()) else { break };
            if position.is_placed(v) {
                continue;
            }
            let cost = position.cost(graph, v);
            if is_greedy && cost > peak {
                waiting.push(v);
                continue;
            }
            peak = peak.max(cost);
            costs.push(cost);
            junctions.push(v);
            position.append(graph, v, |near, unreached| {
                if unreached <= 1 {
                    greedy.push(near);
                }
            });
        }
        debug_assert_eq!(junctions.len(), graph.len(), "the sequence names every junction");
        debug_assert_eq!(position.boundary(), 0);
        let strain = costs.iter().map(|cost| STRAIN_AT_PEAK >> (peak - cost).min(63)).sum();
        Self { junctions, agents: peak, strain }
    }

    /// The lower, the better.
    pub fn rank(&self) -> (u32, u64) {
        (self.agents, self.strain)
    }

    /// How many steps go by before one needs more than `agents`.
    pub fn steps_within(&self, graph: &Reduced, agents: u32) -> usize {
        let mut position = LayoutPosition::new(graph);
        for (steps, &v) in self.junctions.iter().enumerate() {
            if position.cost(graph, v) > agents {
                return steps;
            }
            position.append(graph, v, |_, _| {});
        }
        self.junctions.len()
    }

    /// The junction whose step is the first to take all the agents.
    pub fn peak_junction(&self, graph: &Reduced) -> Junction {
        self.junctions[self.steps_within(graph, self.agents - 1)]
    }

    /// The same search run backwards, which has the same boundaries: junctions are placed in the
    /// reverse of the order in which they were reached.
    pub fn mirrored(&self, graph: &Reduced) -> Self {
        let mut is_reached = vec![false; graph.len()];
        let mut sequence = Vec::with_capacity(graph.len());
        for &v in &self.junctions {
            for near in graph.neighbourhood(v) {
                if !is_reached[near] {
                    is_reached[near] = true;
                    sequence.push(near);
                }
            }
        }
        sequence.reverse();
        Self::greedy_closure(graph, &sequence)
    }
}
