//! Groups each agent's legs into numbered orders.

use foldhash::{HashMap, HashSet};

use super::legs::{Arrival, Itinerary, Leg, LegKind};

pub(super) struct Numbering<'i> {
    itinerary: &'i Itinerary,
    /// For each agent and leg, the number of its order.
    pub numbers: Vec<Vec<usize>>,
    /// The agents who must hear of each arrival by radio.
    pub listeners: HashMap<(usize, usize), Vec<usize>>,
}

/// Whether an order to hold comes before the leg.
pub(super) fn is_held(leg: &Leg) -> bool {
    !leg.waits.is_empty() || !leg.meets.is_empty()
}

impl<'i> Numbering<'i> {
    /// An order runs on until the kind of leg or the agent followed changes, or its agent waits or is
    /// waited for.
    pub fn of(itinerary: &'i Itinerary) -> Self {
        let mut listeners: HashMap<_, Vec<usize>> = HashMap::default();
        let mut awaited = HashSet::default();
        for (listener, agent) in itinerary.agents.iter().enumerate() {
            for leg in &agent.legs {
                for wait in &leg.waits {
                    listeners.entry((wait.agent, wait.leg)).or_default().push(listener);
                }
                awaited.extend(leg.waits.iter().chain(&leg.meets).map(|it| (it.agent, it.leg)));
            }
        }
        let manner = |leg: &Leg| (leg.kind, leg.follows.map(|leader| leader.agent));
        let mut numbers = Vec::new();
        for (agent, walker) in itinerary.agents.iter().enumerate() {
            // The first order says where to start.
            let mut number = 1;
            let mut own = Vec::with_capacity(walker.legs.len());
            for (index, leg) in walker.legs.iter().enumerate() {
                let runs_on = index > 0
                    && leg.kind != LegKind::Outside
                    && manner(leg) == manner(&walker.legs[index - 1])
                    && !is_held(leg)
                    && !awaited.contains(&(agent, index - 1));
                number += usize::from(!runs_on) + usize::from(is_held(leg));
                own.push(number);
            }
            numbers.push(own);
        }
        Self { itinerary, numbers, listeners }
    }

    /// The order that has this leg, as `B4`.
    pub fn cite(&self, leg: Arrival) -> String {
        format!("{}{}", self.itinerary.agents[leg.agent].name, self.numbers[leg.agent][leg.leg])
    }
}
