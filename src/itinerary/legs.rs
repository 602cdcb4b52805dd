//! An itinerary as plain data.

use std::ops::{Range, RangeInclusive};

use crate::graph::{Edge, Vertex};

/// Who goes where, and after what. Times are those at which nobody is slow; safety rests only on
/// the waits.
#[derive(Clone, Debug)]
pub(crate) struct Itinerary {
    pub agents: Vec<Agent>,
    /// The edges that are clean before anyone sets off.
    pub cleared_before: Vec<Edge>,
    /// Whether everyone walks back to an entrance at the end.
    pub returns: bool,
    pub duration: f64,
    /// How long the sweep would take if only one agent moved at a time.
    pub one_at_a_time: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Agent {
    /// A to Z, then AA. After `resume`, letters may be missing.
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
    /// Its place in an order of all legs. It waits for, meets and follows only earlier ones, so no
    /// waits form a circle.
    pub step: usize,
    /// The arrivals that the agent must have heard of by radio before it sets off.
    pub waits: Vec<Arrival>,
    /// The arrivals at `from` that it must have seen. The two agents are sure to meet there.
    pub meets: Vec<Arrival>,
    /// The leg that clears this edge in the same direction. The agent sets off after that leg's
    /// agent, and never passes it.
    pub follows: Option<Arrival>,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Arrival {
    pub agent: usize,
    pub leg: usize,
}

/// How a crew walks its plan. [`itinerary`](crate::itinerary()) has an example.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pace {
    /// The length that an agent walks in a second, 1 by default. An edge with no length has length 1.
    pub speed: f64,
    /// Whether everyone walks back to an entrance at the end.
    pub returns: bool,
}

impl Pace {
    pub(crate) const SPEEDS: RangeInclusive<f64> = 1e-9..=1e9;
    pub(crate) const WHAT_A_SPEED_IS: &str = "a speed is a number from 1e-9 to 1e9, such as 1.4";
}

impl Default for Pace {
    fn default() -> Self {
        Self { speed: 1.0, returns: false }
    }
}

impl Itinerary {
    /// Whether its times are numbers. Huge lengths, or a tiny speed, can make them overflow.
    pub fn has_finite_times(&self) -> bool {
        self.duration.is_finite() && self.one_at_a_time.is_finite()
    }

    /// How many arrivals are called out by radio.
    pub fn calls(&self) -> usize {
        let legs = self.agents.iter().flat_map(|agent| &agent.legs);
        let mut heard: Vec<Arrival> = legs.flat_map(|leg| &leg.waits).copied().collect();
        heard.sort_unstable();
        heard.dedup();
        heard.len()
    }

    pub fn leg(&self, arrival: Arrival) -> &Leg {
        &self.agents[arrival.agent].legs[arrival.leg]
    }

    pub(super) fn leg_mut(&mut self, arrival: Arrival) -> &mut Leg {
        &mut self.agents[arrival.agent].legs[arrival.leg]
    }

    /// Every leg, after all that it waits for.
    pub(super) fn legs_in_order(&self) -> Vec<Arrival> {
        let mut legs = Vec::new();
        for (agent, walker) in self.agents.iter().enumerate() {
            legs.extend((0..walker.legs.len()).map(|leg| Arrival { agent, leg }));
        }
        legs.sort_by_key(|&leg| self.leg(leg).step);
        legs
    }
}

impl Leg {
    /// A leg that waits for nobody.
    pub(super) fn new(
        from: Vertex,
        to: Vertex,
        kind: LegKind,
        time: Range<f64>,
        step: usize,
    ) -> Self {
        let Range { start, end } = time;
        Self {
            from,
            to,
            kind,
            start,
            end,
            step,
            waits: Vec::new(),
            meets: Vec::new(),
            follows: None,
        }
    }

    /// Keeps only the latest arrival of each agent, and sorts them. One that is seen needs no call.
    pub(super) fn drop_repeated_waits(&mut self) {
        for arrivals in [&mut self.waits, &mut self.meets] {
            arrivals.sort_unstable_by(|a, b| b.cmp(a));
            arrivals.dedup_by_key(|arrival| arrival.agent);
            arrivals.reverse();
        }
        let is_implied = |arrival: &Arrival, by: &[Arrival]| {
            by.iter().any(|other| other.agent == arrival.agent && other.leg >= arrival.leg)
        };
        self.waits.retain(|wait| !is_implied(wait, &self.meets));
        self.meets.retain(|meeting| !is_implied(meeting, &self.waits));
    }
}

impl Arrival {
    /// The same agent's arrival at the start of this leg, unless it has stood there from the first.
    pub(super) fn previous(self) -> Option<Self> {
        Some(Self { leg: self.leg.checked_sub(1)?, ..self })
    }
}

impl Agent {
    /// Where it stands after its last leg.
    pub fn last_place(&self) -> Vertex {
        self.legs.last().map_or(self.entrance, |leg| leg.to)
    }
}
