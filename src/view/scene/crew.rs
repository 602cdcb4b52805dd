//! Puts an itinerary on the stage.

use super::recording::{Crew, Leg, Member};
use crate::graph::{Edge, Graph, NONE};
use crate::itinerary::{self, Itinerary, LegKind};
use crate::limits;
use crate::rules::Step;

/// The steps must be a whole sweep from the entrances, with no leak. An error is a remark.
pub(super) fn of(graph: &Graph, steps: &[Step], speed: f64) -> Result<Crew, &'static str> {
    if steps.len() > limits::VIEW_ITINERARY {
        return Err("too many steps for cards; `dragnet itinerary` prints them");
    }
    let pace = itinerary::Pace { speed, returns: false };
    let itinerary = Itinerary::of(graph, steps, &Default::default(), pace)
        .map_err(|_| "no cards; `dragnet itinerary` says why")?;
    if !itinerary.has_finite_times() {
        return Err("no cards, as their times overflow; `dragnet itinerary` says why");
    }
    if itinerary.drill(graph).is_err() {
        return Err("no cards, as they failed their check; `dragnet itinerary` says why");
    }
    let mut members = Vec::new();
    for (agent, card) in itinerary.agents.iter().zip(itinerary.cards(graph)) {
        let legs = agent.legs.iter().map(|leg| Leg {
            to: leg.to.get(),
            line: match leg.kind {
                LegKind::Outside => NONE,
                _ => graph.edge(leg.from, leg.to).map_or(NONE, Edge::get),
            },
            cleans: matches!(leg.kind, LegKind::Clear),
            start: leg.start,
            end: leg.end,
        });
        members.push(Member {
            name: agent.name.clone(),
            home: agent.entrance.get(),
            legs: legs.collect(),
            orders: card.orders.into_iter().map(|order| (order.text, order.start)).collect(),
        });
    }
    Ok(Crew { duration: itinerary.duration, members, rules: itinerary::RULES })
}
