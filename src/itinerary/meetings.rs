//! Finds the meetings at which the first sight of the other agent may not be the right one.

use foldhash::{HashMap, HashSet};

use super::legs::{Agent, Arrival, Itinerary};

/// The `step` of each leg that waits to see an arrival, with that arrival, if its agent has been at
/// the place before and is not known to have left it since.
pub(super) fn mistakable(itinerary: &Itinerary) -> HashSet<(usize, Arrival)> {
    let departures: Vec<_> = itinerary.agents.iter().map(earlier_departures).collect();
    let mut mistakable = HashSet::default();
    for agent in &itinerary.agents {
        // For other agents, the latest leg that this one has heard or seen the end of.
        let mut known: HashMap<usize, usize> = HashMap::default();
        for leg in &agent.legs {
            for &arrival in &leg.meets {
                if departures[arrival.agent][arrival.leg] > known.get(&arrival.agent).copied() {
                    mistakable.insert((leg.step, arrival));
                }
            }
            for arrival in leg.waits.iter().chain(&leg.meets).chain(&leg.follows) {
                let latest = known.entry(arrival.agent).or_default();
                *latest = arrival.leg.max(*latest);
            }
        }
    }
    mistakable
}

/// For each leg, the last one before it by which the agent left the place where it ends.
fn earlier_departures(agent: &Agent) -> Vec<Option<usize>> {
    let mut left_by = HashMap::default();
    let mut departures = Vec::with_capacity(agent.legs.len());
    for (index, leg) in agent.legs.iter().enumerate() {
        left_by.insert(leg.from, index);
        departures.push(left_by.get(&leg.to).copied());
    }
    departures
}
