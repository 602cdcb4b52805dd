//! Puts an itinerary on the stage.

use super::recording::{Crew, Leg, Member};
use super::stage::LONGEST_PLACE;
use crate::agents::Roster;
use crate::diagnostic::words::clip_to;
use crate::graph::{Edge, Graph, NONE};
use crate::itinerary::{Itinerary, LegKind, Pace, Places};
use crate::limits;
use crate::rules::Step;

/// The steps must be a whole sweep from the entrances, with no leak. An error is a remark.
pub(super) fn of(
    graph: &Graph,
    steps: &[Step],
    roster: &Roster,
    pace: Pace,
) -> Result<Crew, &'static str> {
    if steps.len() > limits::VIEW_ITINERARY {
        return Err("too many steps for cards; `dragnet itinerary` prints them");
    }
    let itinerary = Itinerary::of(graph, steps, roster, pace)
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
            orders: card.orders,
        });
    }
    let places = Places::of(graph);
    Ok(Crew {
        duration: itinerary.duration,
        rules: itinerary.rules(graph, pace.speed),
        names: graph.vertices().map(|v| clip_to(&places.name(v), LONGEST_PLACE)).collect(),
        cleaned: cleared_by_nobody(graph, &members),
        members,
    })
}

/// Cards that start in the middle of a sweep leave these edges alone, as they are clean by then.
fn cleared_by_nobody(graph: &Graph, members: &[Member]) -> Vec<u32> {
    let mut is_cleared = vec![false; graph.edge_count()];
    for leg in members.iter().flat_map(|member| &member.legs).filter(|leg| leg.cleans) {
        is_cleared[leg.line as usize] = true;
    }
    graph.edges().filter(|&edge| !is_cleared[edge]).map(Edge::get).collect()
}
