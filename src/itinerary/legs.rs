//! An itinerary as plain data.

use crate::graph::Vertex;

/// Who goes where, and after what. Times are those at which nobody is slow; safety rests only on
/// the waits.
#[derive(Clone, Debug)]
pub(crate) struct Itinerary {
    pub agents: Vec<Agent>,
    pub duration: f64,
    /// How long the sweep would take if only one agent moved at a time.
    pub one_at_a_time: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Agent {
    /// A to Z, then AA.
    pub name: String,
    /// Where it stands before anyone sets off.
    pub entrance: Vertex,
    pub legs: Vec<Leg>,
}

#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub from: Vertex,
    pub to: Vertex,
    pub kind: LegKind,
    pub start: f64,
    pub end: f64,
    /// The index of its step.
    pub step: usize,
    /// What must have happened before it starts. Each is of an earlier step, so no waits form a
    /// circle.
    pub waits: Vec<Arrival>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LegKind {
    /// Along a dirty edge, which is clean on arrival.
    Clear,
    /// Along a clean edge.
    Walk,
    /// Out by one entrance and in by another. The graph does not say how far that is, so it counts
    /// as no time.
    Outside,
}

/// The event that an agent has finished one of its legs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arrival {
    pub agent: usize,
    pub leg: usize,
}

impl Itinerary {
    /// Whether its times are numbers. Huge lengths, or a tiny speed, can make them overflow.
    pub fn has_finite_times(&self) -> bool {
        self.duration.is_finite() && self.one_at_a_time.is_finite()
    }

    pub fn leg(&self, arrival: Arrival) -> &Leg {
        &self.agents[arrival.agent].legs[arrival.leg]
    }
}

impl Agent {
    /// Where it stands after its last leg.
    pub fn last_place(&self) -> Vertex {
        self.legs.last().map_or(self.entrance, |leg| leg.to)
    }
}
