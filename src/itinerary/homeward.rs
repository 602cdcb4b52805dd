//! Brings everyone back to the nearest entrance, each as soon as their part is done and the way is clean.
//!
//! The orders before that stay as they are, so that `solve --after` means the same by them with or
//! without the return. So an agent on its way back waits only for arrivals that end an order anyway.

use std::collections::BTreeSet;

use super::legs::{Arrival, Itinerary, Leg, LegKind};
use super::numbering::Numbering;
use super::signals::Needs;
use crate::solve::crew::Network;

/// Times are in the network's unit.
pub(super) fn bring_back(itinerary: &mut Itinerary, network: &Network<'_>, needs: &Needs) {
    let (_, first_links) = network.ways_to(network.graph.entrances());
    let order_ends = order_ends(itinerary);
    let mut rank = itinerary.agents.iter().map(|agent| agent.legs.len()).sum();
    for agent in 0..itinerary.agents.len() {
        let mut heard = vec![None; itinerary.agents.len()];
        for leg in &itinerary.agents[agent].legs {
            for known in leg.waits.iter().chain(&leg.meets).chain(&leg.follows) {
                heard[known.agent] = heard[known.agent].max(Some(known.leg));
            }
        }
        let mut needed = needs.of_legs[agent].last().cloned().unwrap_or_default();
        let mut now = itinerary.agents[agent].legs.last().map_or(0.0, |leg| leg.end);
        while let from = itinerary.agents[agent].last_place()
            && let Some(link) = first_links[from]
        {
            needed.extend(needs.cleared_by[link.edge]);
            let mut waits = Vec::new();
            for need in needed.drain(..) {
                if need.agent != agent && heard[need.agent] < Some(need.leg) {
                    let call = *order_ends.range(need..).next().expect("a last leg ends an order");
                    heard[call.agent] = Some(call.leg);
                    now = itinerary.leg(call).end.max(now);
                    waits.push(call);
                }
            }
            let end = now + network.length(link.edge);
            let mut leg = Leg { waits, ..Leg::new(from, link.to, LegKind::Walk, now..end, rank) };
            leg.drop_repeated_waits();
            itinerary.agents[agent].legs.push(leg);
            now = end;
            rank += 1;
        }
    }
}

fn order_ends(itinerary: &Itinerary) -> BTreeSet<Arrival> {
    let mut ends = BTreeSet::new();
    for (agent, numbers) in Numbering::of(itinerary).numbers.iter().enumerate() {
        let ends_order = |&leg: &usize| numbers.get(leg + 1) != Some(&numbers[leg]);
        ends.extend((0..numbers.len()).filter(ends_order).map(|leg| Arrival { agent, leg }));
    }
    ends
}
